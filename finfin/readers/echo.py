"""A case written back out: the `inputs` of a result."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from finfin.core.case import Case
from finfin.core.numbers import Num
from finfin.vocabulary.inputs import INPUTS


def plain_number(value: Num, key: str) -> Any:
    """A Python number; an int if the input is a count."""
    if isinstance(value, np.ndarray):
        return value
    return int(value) if INPUTS[key].limits.whole else float(value)


def understood(
    case: Case, varied: Collection[str] = (), number: Callable[[Num, str], Any] = plain_number
) -> dict[str, Any]:
    """The case as plain dicts and lists. A diameter becomes a radius unless a study varied it."""
    written: dict[str, Any] = {}
    for key, value in case.given.items():
        if key in ("inner_diameter", "outer_diameter") and key not in varied:
            written[key.replace("diameter", "radius")] = number(value / 2, key)
        elif key == "branches":
            written[key] = [understood(branch, (), number) for branch in value]
        elif isinstance(value, tuple):
            written[key] = [list(item) if isinstance(item, tuple) else item for item in value]
        else:
            written[key] = value if isinstance(value, str | bool) else number(value, key)
    return written
