"""A fan's curve, from a list of points or a file, as a data sheet or a digitiser gives it."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.raw_case import Statement
from finfin.readers.tables.fan_file import KINDS, points_in
from finfin.vocabulary.inputs import INPUTS, POSITIVE
from finfin.vocabulary.units import Unit, read_unit

_SLIP = 0.03  # of the greatest flow or pressure: how far below zero a digitised point may stray


def two_ends(raw: Any, units: Sequence[Unit | None] = (None, None)) -> list[list[float]] | None:
    """A data sheet's greatest flow and greatest pressure, in either order, as the two ends of a straight line."""
    items = re.split("[,;]", raw.strip("[] ")) if isinstance(raw, str) else raw
    if not isinstance(items, list | tuple) or len(items) != 2:
        return None
    for order in (items, items[::-1]):
        with suppress(InputError):
            read = [values.limited(item, kind, POSITIVE) for item, kind in zip(order, KINDS, strict=True)]
            flow, pressure = (
                unit.to_si(each.typed) if unit and each.bare else each.value
                for each, unit in zip(read, units, strict=True)
            )
            return [[0.0, pressure], [flow, 0.0]]
    return None


def fan_path(statement: Statement) -> str | None:
    """The file that a `fan` names, from the folder of the file that names it."""
    if not isinstance(statement.value, str | os.PathLike) or str(statement.value).lstrip().startswith("["):
        return None
    if two_ends(statement.value) is not None:
        return None
    folder = statement.folder or os.path.dirname(statement.place.rpartition(":")[0])
    return os.path.join(folder, os.fspath(statement.value).strip())


def _named_units(raw: Any) -> list[Unit]:
    names = re.split("[,;]", raw.strip("[] ")) if isinstance(raw, str) else raw
    if not isinstance(names, list | tuple) or len(names) != 2:
        raise InputError("fan_units takes two, like [CFM, inH2O].")
    return [read_unit(values.text(name), kind) for name, kind in zip(names, KINDS, strict=True)]


def _tidied(points: Sequence[Sequence[float]]) -> tuple[tuple[float, float], ...]:
    """Return the points in order of flow, with small negative values set to zero.

    A vertical stretch leans a little, so each flow has one pressure.
    """
    most = [max(column) for column in zip(*points, strict=True)]
    for number, point in enumerate(points, 1):
        if any(value < -_SLIP * top for value, top in zip(point, most, strict=True)):
            raise InputError(f"point {number} lies well below zero. Keep the curve from no flow to no pressure.")
    curve: list[tuple[float, float]] = []
    for flow, pressure in sorted(
        {(max(q, 0.0), max(p, 0.0)) for q, p in points}, key=lambda point: (point[0], -point[1])
    ):
        curve.append((curve[-1][0] + 1e-7 * most[0] if curve and flow <= curve[-1][0] else flow, pressure))
    if len(curve) < 2 or most[0] <= 0:
        raise InputError("its points are all at one flow. Give them from no flow to no pressure.")
    return tuple(curve)


def _refuse_one_figure(raw: Any) -> None:
    for kind in KINDS:
        try:
            values.quantity(raw, kind)
        except InputError:
            continue
        raise InputError(
            "one figure does not describe a fan. Give its greatest flow and its greatest pressure, like "
            "[20 CFM, 50 Pa], or its curve. If you know the flow that passes the sink, give that as flow_rate."
        )


def read_fan(statement: Statement, units: Statement | None) -> tuple[tuple[float, float], ...]:
    named, raw = None if units is None else _named_units(units.value), statement.value
    if (path := fan_path(statement)) is not None:
        if not os.path.exists(path):
            _refuse_one_figure(raw)
        return _tidied(values.pairs(points_in(path, named), INPUTS["fan"]))
    if (ends := two_ends(raw, named or (None, None))) is not None:
        return _tidied(ends)
    return _tidied(values.pairs(raw, INPUTS["fan"], named or (None, None)))
