"""The points of a fan's curve, from a file as a data sheet or a digitiser gives it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from finfin.errors import InputError
from finfin.readers.tables.header import Row, find_header, is_number, split_heading
from finfin.readers.tables.table import Table, tables_in
from finfin.vocabulary import kinds
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import listed, quoted
from finfin.vocabulary.units import Unit, read_quantity, read_unit

KINDS = (kinds.FLOW, kinds.PRESSURE)
_NAMES = (re.compile(r"(?i)flow|volum|^[qv]\b"), re.compile(r"(?i)press|static|^[dΔ]?p_?s?\b|^head\b"))
_NO_VALUE = re.compile(r"(?i)#?n/?\.?a\.?n?|none|null|tbd|[-–—?*x.]*")
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")  # but not a spreadsheet's error
_OF_A_TITLE = re.compile(r"(?i)curve|test|model|chart|data|\S+(\s+\S+){3}")  # and so of no heading
_SPEED = re.compile(r"(?i)speed|rpm|volt|pwm|duty")
_NO_UNITS = "it has no units. Head the columns like Flow (CFM),Pressure (Pa), or give fan_units."
_ONE_CURVE = "Keep only the curve of one speed, or give each of the curves a file or a tab of its own."


class _Column(NamedTuple):
    position: int
    unit: Unit | None


def _unit_in(heading: str, kind: Kind) -> Unit | None:
    words = heading.replace("_", " ").split()
    for text in (split_heading(heading)[1], *(" ".join(words[start:]) for start in range(len(words)))):
        with suppress(InputError):
            if text.strip("()[] "):
                return read_unit(text, kind)
    return None


def _is_a_point(row: Row) -> bool:
    """Or one with a value missing."""
    missing = row.numbers == 1 and all(is_number(cell) or _NO_VALUE.fullmatch(cell) for cell in row.cells)
    return row.numbers > 1 or (missing and sum(map(bool, row.cells)) > 1)


def _is_named(heading: str, name: re.Pattern[str]) -> bool:
    words = split_heading(heading.lstrip("# "))[0]
    return bool(name.search(words)) and not _OF_A_TITLE.search(words)


def _fan_headings(cells: Sequence[str]) -> int:
    """Score a row as a fan's header. A unit is a surer sign of a flow or a pressure than a name is."""
    words = [cell for cell in cells if cell.strip()]
    if len(words) < 2 or any(map(is_number, words)):
        return 0
    score = 0
    for kind, name in zip(KINDS, _NAMES, strict=True):
        if any(_unit_in(cell, kind) for cell in words):
            score += 2
        elif any(_is_named(cell, name) for cell in words):
            score += 1
    return score


def _is_words(row: Row) -> bool:
    """Return whether the row could be part of a header. A title is one cell."""
    return not row.numbers and row.filled > 1


def _above_the_points(table: Table) -> list[Row]:
    """Return the header and all above it. A data sheet's ratings may stand there, and are no points."""
    first_point = next((row.line for row in table.rows if _is_a_point(row)), 0)
    header = find_header(table.rows, _fan_headings)
    is_sure = header is not None and (header.line < first_point or _fan_headings(header.cells) == 4)
    start = table.rows.index(header) if header and is_sure else 0
    more = takewhile(lambda row: not _is_a_point(row) or _COMMENT.match(row.cells[0]), table.rows[start:])
    return [*table.rows[:start], *more]


def _headed(above: Sequence[Row], kind: Kind, name: re.Pattern[str]) -> _Column | None:
    """The column of a kind: by its unit, in the last row that has one, or else by its name."""
    for row in reversed(above):
        found = [_Column(place, unit) for place, cell in enumerate(row.cells) if (unit := _unit_in(cell, kind))]
        if len(found) > 1:
            raise InputError("it has several flows or pressures. Keep one of each.")
        if found:
            return found[0]
    for row in reversed(above):
        places = [place for place, cell in enumerate(row.cells) if _is_named(cell, name)]
        if len(places) == 1:
            if stated := split_heading(row.cells[places[0]])[1]:
                read_unit(stated, kind)  # which says what is wrong with it
            return _Column(places[0], None)
    return None


def _columns(above: Sequence[Row], width: int, named: Sequence[Unit] | None) -> list[_Column]:
    """Return the columns of the flow and of the pressure. With two columns and no headings, the flow is the first."""
    above = [
        row for row in above if _is_words(row) and (not _COMMENT.match(row.cells[0]) or _fan_headings(row.cells) > 1)
    ]
    flow, pressure = (_headed(above, kind, name) for kind, name in zip(KINDS, _NAMES, strict=True))
    if flow is None or pressure is None or flow.position == pressure.position:
        if width > 2:
            raise InputError("this line is not a flow and a pressure. Give two columns, or head each with its unit.")
        flow = flow or _Column(int(pressure is not None and pressure.position == 0), None)
        pressure = pressure if pressure and pressure.position != flow.position else _Column(1 - flow.position, None)
    if named is None:
        return [flow, pressure]
    if flow.unit not in (None, named[0]) or pressure.unit not in (None, named[1]):
        raise InputError("these units are not those of fan_units. Keep one of the two.")
    return [flow._replace(unit=named[0]), pressure._replace(unit=named[1])]


def _width(row: Row) -> int:
    return max(place + 1 for place, cell in enumerate(row.cells) if cell)


def _point(row: Row, columns: Sequence[_Column], width: int, doubtful: str) -> list[float]:
    if row.fault:
        raise InputError(row.fault)
    if _width(row) > width:
        raise InputError("this line is not a flow and a pressure. Give two columns, or head each with its unit.")
    point = []
    for column, kind in zip(columns, KINDS, strict=True):
        cell = row.cell(column.position)
        if _NO_VALUE.fullmatch(cell):
            raise InputError(f"{quoted(cell)} stands for a flow or a pressure. Give its value, or remove the line.")
        read = read_quantity(cell, kind, column.unit, doubtful)
        if column.unit is None and read.bare and read.typed:
            raise InputError(_NO_UNITS)
        point.append(read.value)
    return point


def _has_two_pressures_at_a_flow(points: Sequence[Sequence[float]]) -> bool:
    """Return whether the points, in order of flow, zigzag or stand far above each other."""
    if len(points) < 4:
        return False
    flows, pressures = np.array(sorted(map(tuple, points))).T
    rises = np.maximum(np.diff(pressures), 0) / (pressures.max() or 1.0)
    return bool(rises.sum() > 0.1 and np.ptp(flows) > 0)


def _starts_again(points: Sequence[Sequence[float]]) -> bool:
    """Return whether the flows, as they were written, go over the same range more than once."""
    flows = np.array([flow for flow, _ in points])
    steps = np.diff(flows) * (np.sign(np.median(np.diff(flows))) or 1.0)
    restarts = np.flatnonzero(steps < -0.2 * np.ptp(flows)) + 1
    return len(restarts) > 0 and all(len(piece) > 1 for piece in np.split(flows, restarts))


def _has_several_speeds(headers: Sequence[Row], rows: Sequence[Row]) -> bool:
    """A fan's speed changes a little along one curve, so only a difference of over 15% counts."""
    for position in (place for row in headers for place, cell in enumerate(row.cells) if _SPEED.search(cell)):
        speeds = [float(found[0]) for row in rows if (found := re.match(r"\d+(\.\d+)?", row.cell(position)))]
        if speeds and max(speeds) > 1.15 * min(speeds):
            return True
    return False


def _points(table: Table, named: Sequence[Unit] | None) -> list[list[float]]:
    above = _above_the_points(table)
    below = [row for row in table.rows[len(above) :] if not _COMMENT.match(row.cells[0])]
    if not below:
        return []
    line = above[-1].line if above else below[0].line
    points: list[list[float]] = []
    try:
        columns = _columns(above, _width(below[0]), named)
        positions = [column.position for column in columns]
        headers = [row for row in above if _is_words(row)]
        width = max([2, *map(_width, headers)])
        # A line between the header and the first whole point may hold half of one.
        halves = [row for row in above if headers and row.line > headers[-1].line and row.numbers]
        halves = [row for row in halves if not _COMMENT.match(row.cells[0])]
        doubtful = table.doubtful(positions)
        for row in halves + below:
            line = row.line
            if points and _fan_headings(row.cells) > 1:
                raise InputError(f"a second header stands here. {_ONE_CURVE}")
            if any(map(row.cell, positions)):
                points.append(_point(row, columns, width, doubtful))
    except InputError as error:
        raise InputError.at(f"{table.name}:{line}", f"{error}") from None
    if _has_two_pressures_at_a_flow(points) and (_starts_again(points) or _has_several_speeds(headers, below)):
        raise InputError.at(table.name, f"its points lie on several curves. {_ONE_CURVE}")
    return points


def _is_a_curve(table: Table) -> bool:
    """Return whether one tab among several is headed as a fan's curve is."""
    with suppress(InputError):
        above = [row for row in _above_the_points(table) if _is_words(row)]
        return all(_headed(above, kind, name) for kind, name in zip(KINDS, _NAMES, strict=True))
    return True


def points_in(path: str, named: Sequence[Unit] | None) -> list[list[float]]:
    """`named` are the units of `fan_units`."""
    try:
        tables = tables_in(path, _fan_headings)
    except OSError as error:
        raise InputError(
            f"{path} cannot be read ({error.strerror}). Its path is from the case file's folder."
        ) from None
    curves = [table for table in tables if _is_a_curve(table)] or tables
    if len(curves) > 1:
        raise InputError(f"{path} has several tabs. Name one, as {listed([each.name for each in curves], 'or')}.")
    points = _points(curves[0], named) if curves else []
    if len(points) < 2:
        raise InputError(f"{path} has fewer than two points. Give a flow and a pressure on each line.")
    return points
