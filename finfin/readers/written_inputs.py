"""A case written back out: the `inputs` of a result."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any

import numpy as np

from finfin.core.case import Case
from finfin.core.devices import as_named_in
from finfin.core.numerics.numbers import Num
from finfin.readers.tolerances import nominal_of, written_with
from finfin.vocabulary.inputs import INPUTS


def plain_number(value: Num, key: str) -> Any:
    """A Python number; an int if the input is a count."""
    if isinstance(value, np.ndarray):
        return value
    return int(value) if INPUTS[key].limits.whole else float(value)


def _listed(value: Any) -> Any:
    return [_listed(item) for item in value] if isinstance(value, tuple) else value


def written_tolerances(case: Case, number: Callable[[Num], Any] = float) -> dict[str, Any]:
    """Return how far each input that has a tolerance may lie to either side, in SI."""
    return {as_named_in(case, each.key): number(each.margin(nominal_of(case, each))) for each in case.origin.tolerances}


def written_inputs(
    case: Case, varied: Collection[str] = (), number: Callable[[Num, str], Any] = plain_number, typed_only: bool = False
) -> dict[str, Any]:
    """The case as plain dicts and lists. A diameter becomes a radius unless a study varied it.

    `typed_only` leaves out what was implied, so that it follows a later change to what implied it. It
    also writes each tolerance beside its number.
    """
    written: dict[str, Any] = {}
    tolerances = {each.key: each for each in case.origin.tolerances if typed_only}

    def plain(value: Any, key: str) -> Any:
        if key in tolerances and np.ndim(value) == 0:
            return written_with(value, tolerances[key])
        return _listed(value) if isinstance(value, str | bool | tuple) else number(value, key)

    for key, value in case.given.items():
        if (typed_only and key in case.origin.implied) or (key in ("profile", "tip") and not case.has_fins):
            continue
        if key in ("inner_diameter", "outer_diameter") and key not in (*varied, *tolerances):
            written[key.replace("diameter", "radius")] = number(value / 2, key)
        elif key == "branches":
            written[key] = [written_inputs(branch, (), number, typed_only) for branch in value]
        elif key == "sources":
            written[key] = [
                {
                    own: plain(each, f"sources.{place}.{own}")
                    for own, each in source._asdict().items()
                    if each is not None
                }
                for place, source in enumerate(value, 1)
            ]
        else:
            written[key] = plain(value, key)
    return written
