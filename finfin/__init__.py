"""Heat transfer through fins.

>>> import finfin
>>> fin = finfin.solve(profile="rect", height="10 cm", thickness="8 mm", k=30, h=40, t_base=90, t_ambient=20)
>>> round(fin.efficiency, 3)
0.52

The names in `__all__` are the public interface. The modules beneath them may change in any release.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from finfin.errors import InputError, TargetError

if TYPE_CHECKING:
    from finfin.api import chart, check, compare, fit, optimize, size, solve, sweep, table, transient
    from finfin.result import Result

__version__ = "0.4.0"

__all__ = [
    "InputError",
    "Result",
    "TargetError",
    "chart",
    "check",
    "compare",
    "fit",
    "optimize",
    "size",
    "solve",
    "sweep",
    "table",
    "transient",
]


def __getattr__(name: str) -> Any:
    """numpy is imported only when something is to be solved, which keeps `finfin --help` quick."""
    if name not in __all__:
        raise AttributeError(f"module 'finfin' has no attribute {name!r}")
    from finfin import api

    found = globals()[name] = getattr(api, name)
    return found


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
