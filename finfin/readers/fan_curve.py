"""A fan's curve, from a list of points or a file, as a data sheet or a digitiser gives it."""

from __future__ import annotations

import csv
import itertools
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.draft import Entry
from finfin.readers.files.encoding import decode
from finfin.readers.files.sheet_header import split_heading
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.units import Unit, read_quantity, read_unit

_SLIP = 0.03  # of the greatest flow or pressure: how far below zero a digitised point may stray
_KINDS = (kinds.FLOW, kinds.PRESSURE)
_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_LARGEST = 2_000_000  # bytes


def fan_path(entry: Entry) -> str | None:
    """The file that a `fan` names, from the folder of the file that names it."""
    if not isinstance(entry.value, str | os.PathLike) or str(entry.value).lstrip().startswith("["):
        return None
    folder = entry.folder or os.path.dirname(entry.place.rpartition(":")[0])
    return os.path.join(folder, os.fspath(entry.value).strip())


def _named_units(raw: Any) -> list[Unit]:
    names = re.split("[,;]", raw.strip("[] ")) if isinstance(raw, str) else raw
    if not isinstance(names, list | tuple) or len(names) != 2:
        raise InputError("fan_units takes two, like [CFM, inH2O].")
    return [read_unit(values.text(name), kind) for name, kind in zip(names, _KINDS, strict=True)]


def _unit_in(heading: str, kind: Kind) -> Unit | None:
    words = heading.replace("_", " ").split()
    for text in (split_heading(heading)[1], *(" ".join(words[start:]) for start in range(len(words)))):
        with suppress(InputError):
            if text.strip("()[] "):
                return read_unit(text, kind)
    return None


def _cells(text: str) -> list[tuple[int, list[str]]]:
    """Each line's number and cells, by whichever separator parts the most lines of numbers."""
    lines = [(number, line) for number, line in enumerate(text.splitlines(), 1) if line.strip(" \t,;\x1a\0")]

    def parted(mark: str) -> list[tuple[int, list[str]]]:
        rows = (
            (number, next(csv.reader([line.strip(" \t,;")], delimiter=mark, skipinitialspace=True)))
            for number, line in lines
        )
        return [(number, [cell.strip() for cell in row]) for number, row in rows]

    return max(
        map(parted, ";\t|, "),
        key=lambda rows: sum(len(row) > 1 and not re.match("[A-Za-z]{2}", row[0]) for _, row in rows),
    )


def _from_file(path: str, named: list[Unit] | None) -> tuple[tuple[float, ...], ...]:
    try:
        with open(path, "rb") as stream:
            data = stream.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(
            f"{path} cannot be read ({error.strerror}). Its path is from the case file's folder."
        ) from None
    if len(data) > _LARGEST:
        raise InputError(f"{path} is over {_LARGEST // 10**6} MB. Thin its points out.")
    units, width, points = named, 2, list[list[float]]()
    order: tuple[int, ...] = (0, 1)
    rows = _cells(decode(data, path))
    doubtful = "," * any("." in cell for _, row in rows for cell in row if cell[:1].isdigit())
    for number, row in rows:
        try:
            if (
                not points
                and sum(bool(_NUMBER.match(cell)) for cell in row) < 2
                and not (units and _NUMBER.match(row[0]))
            ):
                choices = 0
                for places in itertools.permutations(range(len(row[:12])), 2):
                    headed = [
                        unit for place, kind in zip(places, _KINDS, strict=True) if (unit := _unit_in(row[place], kind))
                    ]
                    if len(headed) == 2 and named not in (None, headed):
                        raise InputError("these units are not those of fan_units. Keep one of the two.")
                    if len(headed) == 2:
                        units, order, width, choices = headed, places, len(row), choices + 1
                if choices > 1:
                    raise InputError("it has several flows or pressures. Keep one of each.")
                if len(row) == 2 and re.match("(?i)(static|press)", row[0]):
                    order = (1, 0)
                continue
            if row[0].startswith("#"):
                continue
            if not max(order) < len(row) <= width:
                raise InputError(
                    "this line is not a flow and a pressure. Give two columns, or head each with its unit."
                )
            read = [
                read_quantity(row[place], kind, units[index] if units else None, doubtful)
                for index, (place, kind) in enumerate(zip(order, _KINDS, strict=True))
            ]
            if units is None and any(each.bare and each.typed for each in read):
                raise InputError("it has no units. Head the columns like Flow (CFM),Pressure (Pa), or give fan_units.")
            points.append([each.value for each in read])
        except InputError as error:
            raise InputError(f"{path}:{number}: {error}") from None
    if len(points) < 2:
        raise InputError(f"{path} has fewer than two points. Give a flow and a pressure on each line.")
    return values.pairs(points, INPUTS["fan"])


def _tidied(points: Sequence[Sequence[float]]) -> tuple[tuple[float, float], ...]:
    """In order of flow, with small negatives at zero.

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


def read_fan(entry: Entry, units: Entry | None) -> tuple[tuple[float, float], ...]:
    named, raw = None if units is None else _named_units(units.value), entry.value
    if (path := fan_path(entry)) is not None:
        return _tidied(_from_file(path, named))
    if isinstance(raw, str):  # a flag or a cell
        raw = [pair.split(",") for pair in re.findall(r"\[([^][]*)\]", raw)]
    return _tidied(values.pairs(raw, INPUTS["fan"], named or (None, None)))
