"""A sheet of measurements. Each row is one run, or one point of one: its inputs, and what was measured."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from finfin.core.case import Remark
from finfin.core.numerics.numbers import or_else
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.files.encoding import unreadable
from finfin.readers.raw_case import by_unit
from finfin.readers.resolve.fates import SET_ASIDE
from finfin.readers.tables.header import Row, find_header, first_row_of_words, is_number, split_heading
from finfin.readers.tables.table import Table, tables_in
from finfin.vocabulary import kinds
from finfin.vocabulary.hints import advice
from finfin.vocabulary.inputs import INPUTS, SPELLINGS
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import fold, quoted, spellings
from finfin.vocabulary.results import RESULT_SPELLINGS, kind_of
from finfin.vocabulary.units import Unit, read_quantity, read_unit

_ALONG_THE_FIN = spellings({"distance": ("x", "position", "location"), "temperature": ("t", "temp")})
_ALONG_THE_FIN |= spellings({"time": ("elapsed", "elapsed_time", "seconds")})
_THERMOCOUPLE = re.compile(
    r"(?i)(?:(?:t|tc|temp|temperature|thermocouple)(?:\s*\d{1,2}(?=[\s(@]))?)?(?:[\s_(@=,x]|at)*([\d.].*?)\)?"
)
_HELD = ("t_base", "t_source", "t_junction")
_SET_ON_A_BENCH = ("flow_rate", "count", "gap", "overall_height")
_LABELS = re.compile(r"(remark|note|comment|date|run|test|trial|sensor|channel|point|no|nr|id|#)(s|no|id|number)?\.?")
_EXAMPLE = (
    "Head the columns like distance (mm), temperature (C); or power (W), t_source (C); or time (s), T at 5 cm (C)."
)


class Measurement(NamedTuple):
    place: str
    inputs: dict[str, Any]  # that differed in its run
    name: str  # a result, or temperature
    distance: float | None
    value: float
    time: float | None = None  # since the load was applied; None in the steady state


class Measured(NamedTuple):
    measurements: list[Measurement]
    notes: list[Remark]


class _Column(NamedTuple):
    position: int
    name: str
    is_input: bool
    unit: Unit | None
    distance: float | None = None  # of a thermocouple that has a column of its own


def _kind(name: str) -> Kind:
    return {"distance": kinds.LENGTH, "temperature": kinds.TEMPERATURE}.get(name) or kind_of(name)


def _thermocouple(heading: str) -> tuple[float, str] | None:
    """Return the distance and the unit in a heading like `T at 5 cm (C)`, `TC1 @ 50 mm` or `T_5cm`."""
    name, unit = split_heading(heading)
    for text, own_unit in ((name, unit), (heading, "")):  # the brackets may hold the distance
        found = _THERMOCOUPLE.fullmatch(text.strip())
        with suppress(InputError):
            if found and not (distance := read_quantity(found[1], kinds.LENGTH)).bare:
                return distance.value, own_unit
    return None


def _seconds(cell: str, unit: Unit | None, doubtful: str) -> float:
    clock = re.fullmatch(r"(\d+):(\d\d):(\d\d(?:[.,]\d+)?)", cell)
    if clock:
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + float(clock[3].replace(",", "."))
    if ":" in cell:
        raise InputError(f"{quoted(cell)} is not a time since the load was applied. Write seconds, or h:mm:ss.")
    seconds = read_quantity(cell, kinds.TIME, unit, doubtful).value
    if seconds < 0:
        raise InputError("a time cannot be negative. Count it from when the load was applied, and remove earlier rows.")
    return seconds


def _named(heading: str) -> str | None:
    if _thermocouple(heading) is not None:
        return "temperature"
    folded = fold(split_heading(heading)[0])
    return _ALONG_THE_FIN.get(folded) or RESULT_SPELLINGS.get(folded) or SPELLINGS.get(folded)


def _known_headings(cells: Sequence[str]) -> int:
    return sum(_named(cell) is not None for cell in cells)


def _is_a_label(heading: str, cells: Iterable[str]) -> bool:
    """Return whether a column that finfin does not know only describes its rows. Other numbers may be meant."""
    return bool(_LABELS.fullmatch(fold(split_heading(heading)[0]))) or not any(map(is_number, cells))


def _is_input(name: str, beside: Collection[str | None], given: Collection[str]) -> bool:
    """Return whether a name such as t_base is an input here. It is, if the case has it and no power displaces it."""
    if name not in INPUTS or fold(name) not in RESULT_SPELLINGS:
        return name in INPUTS
    if name not in _HELD:
        return name in given or name in _SET_ON_A_BENCH
    if any(load in beside or load in given for load in ("power", "sources")):
        return False
    held = [each for each in _HELD if each in given] or [each for each in _HELD if each in beside]
    return name == held[0]


def _columns(header: Row, units: Row | None, labels: Collection[int], given: Collection[str]) -> list[_Column]:
    names = [_named(cell) for cell in header.cells]
    columns = []
    for position, (cell, name) in enumerate(zip(header.cells, names, strict=True)):
        if not cell or name == "name" or position in labels:
            continue
        if name is None:
            raise InputError(f"{quoted(cell)} is neither a measurement nor an input. {advice(cell)} {_EXAMPLE}")
        unit = split_heading(cell)[1] or (units.cell(position).strip("()[]-") if units else "")
        if thermocouple := _thermocouple(cell):
            distance, own = thermocouple
            unit = own or (units.cell(position).strip("()[]-") if units else "")
            columns.append(_Column(position, name, False, read_unit(unit, _kind(name)) if unit else None, distance))
            continue
        if name == "temperature" and unit in ("s", "sec", "min"):  # t, for time
            name = "time"
        is_input = _is_input(name, names, given)
        name = by_unit(name, f"1 {unit}") if is_input else name
        columns.append(_Column(position, name, is_input, read_unit(unit, _kind(name)) if unit else None))
    unplaced = {column.name for column in columns if column.distance is None}
    if ("distance" in unplaced) != ("temperature" in unplaced):
        raise InputError(f"a temperature along the fin needs its distance from the base. {_EXAMPLE}")
    if all(column.is_input or column.name == "time" for column in columns):
        raise InputError(f"every column is an input, so nothing was measured. {_EXAMPLE}")
    return columns


def _of_a_row(row: Row, columns: Sequence[_Column], width: int, place: str, doubtful: str) -> list[Measurement]:
    if row.fault:
        raise InputError(row.fault)
    if any(map(is_number, row.cells[width:])):
        raise InputError("the row has more cells than the header. Put quotes round a decimal comma.")
    inputs: dict[str, Any] = {}
    measured: list[tuple[_Column, float]] = []
    time = None
    for column in (each for each in columns if row.cell(each.position)):
        cell = row.cell(column.position)
        if column.name == "time":
            time = _seconds(cell, column.unit, doubtful)
            continue
        if column.is_input and INPUTS[column.name].form != "number":
            inputs[column.name] = cell
            continue
        text = str(values.finish_or(cell, INPUTS[column.name])) if column.is_input else cell
        value = read_quantity(text, _kind(column.name), column.unit, doubtful).value
        if column.is_input:
            inputs[column.name] = value
        else:
            measured.append((column, value))
    if measured and time is None and any(column.name == "time" for column in columns):
        raise InputError("this row has no time. Give one, or remove the row.")
    in_the_row = next((value for column, value in measured if column.name == "distance"), None)
    found = []
    for column, value in measured:
        distance = or_else(column.distance, in_the_row) if column.name == "temperature" else None
        if column.name == "temperature" and distance is None:
            raise InputError("this temperature has no distance. Give one, or remove the row.")
        if column.name != "distance":
            found.append(Measurement(place, inputs, column.name, distance, value, time))
    return found


def _of_a_table(table: Table, given: Collection[str]) -> Measured:
    header = find_header(table.rows, _known_headings) or first_row_of_words(table.rows) or table.rows[0]
    rows = [row for row in table.rows if row.line > header.line and not row.cells[0].startswith("# ")]
    units = rows.pop(0) if rows and not rows[0].numbers else None
    rows = [row for row in rows if row.cells != header.cells and (units is None or row.cells != units.cells)]
    labels = {
        position: heading
        for position, heading in enumerate(header.cells)
        if heading and _named(heading) is None and _is_a_label(heading, (row.cell(position) for row in rows))
    }
    width = max(position + 1 for position, heading in enumerate(header.cells) if heading)
    line = header.line
    found = []
    try:
        columns = _columns(header, units, labels, given)
        doubtful = table.doubtful([column.position for column in columns])
        for row in rows:
            line = row.line
            if not row.numbers and _known_headings(row.cells) > 1:
                raise InputError("a second table starts here. Give each table a file or a tab of its own.")
            found += _of_a_row(row, columns, width, f"{table.name}:{line}", doubtful)
    except InputError as error:
        raise InputError.at(f"{table.name}:{line}", f"{error}") from None
    text = "{}: the column {} is neither a measurement nor an input, so it is not used."
    notes = [Remark(SET_ASIDE, text.format(table.name, quoted(each)), True) for each in labels.values()]
    clocks = [rows[0].cell(each.position) for each in columns if each.name == "time" and found]
    if clocks and re.match(r"0*[1-9]\d*:", clocks[0]):  # the time of day
        start = found[0].time or 0.0
        found = [each._replace(time=((each.time or 0.0) - start) % 86400) for each in found]
        notes.append(
            Remark("clock-time", f"{table.name}: the load is taken to start at the first row, {clocks[0]}.", True)
        )
    return Measured(found, notes)


def read_measurements(source: str | Mapping[str, Sequence[Any]], given: Collection[str]) -> Measured:
    """Read measurements from a file, or from columns by their headings. `given` are the case's own inputs."""
    if isinstance(source, Mapping):
        if len({len(column) for column in source.values()}) != 1:
            raise InputError("measured: its columns must be equally long. Use None for what was not measured.")
        rows = [list(source), *zip(*source.values(), strict=True)]
        cells = [["" if cell is None else str(cell) for cell in row] for row in rows]
        tables = [Table("measured", [Row(line, row) for line, row in enumerate(cells)], ",")]
    else:
        try:
            tables = [table for table in tables_in(source, _known_headings) if table.rows]
        except OSError as error:
            raise unreadable(source, error) from None
        if len(tables) > 1:
            raise InputError(f"{source} has several tabs. Name one, like {tables[0].name}.")
    found = _of_a_table(tables[0], given) if tables else Measured([], [])
    if not found.measurements:
        raise InputError(f"{tables[0].name if tables else source}: there is no measurement in it. {_EXAMPLE}")
    return found
