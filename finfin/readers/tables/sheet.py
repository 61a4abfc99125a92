"""A sheet of cases, read a chunk at a time, with like rows gathered into one case of arrays."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Remark
from finfin.core.devices import plain_name
from finfin.core.numerics.numbers import Num, at_row
from finfin.errors import InputError
from finfin.readers.expectations import ExpectedCell, expectation
from finfin.readers.raw_case import Layer, RawCase, Statement, by_unit
from finfin.readers.tables.case_columns import Column, Header
from finfin.readers.tables.header import Row
from finfin.readers.tables.tolerance_cells import in_si_with_tolerances
from finfin.readers.tolerances import has_a_tolerance, sides_with_tolerances
from finfin.readers.values import finish_or, sides_of
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS, TWINS
from finfin.vocabulary.names import quoted
from finfin.vocabulary.units import read_quantity

CHUNK = 16_384
_MOST_SINGLY = 10_000
SAMPLE = 2000  # rows that the decimal mark is judged from
_EMPTY, _WHOLE, _PER_METRE, _BARE, _TWIN = range(5)  # what a cell holds; a twin is in the unit of its input's twin


class Cells(NamedTuple):
    """Some rows under a header, as text."""

    columns: list[list[str]]
    lines: Sequence[int]
    faults: dict[int, str]  # by row, why it cannot be read

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]

    def only(self, rows: Sequence[int]) -> Cells:
        faults = {new: self.faults[old] for new, old in enumerate(rows) if old in self.faults}
        return Cells(
            [[column[row] for row in rows] for column in self.columns], [self.lines[row] for row in rows], faults
        )

    def without_empty_rows(self) -> Cells:
        if all(map(str.strip, self.columns[0])) and "\x1a" not in self.columns[0][-1]:
            return self
        filled = ["".join(row).strip("\x1a\0 \t\n\u00a0") for row in zip(*self.columns, strict=True)]
        return self.only([row for row, text in enumerate(filled) if text or row in self.faults])


class Chunk(NamedTuple):
    lines: Sequence[int]
    groups: list[tuple[Num, Layer]]  # rows that differ only in their numbers; statements have no place yet
    faults: dict[int, str]
    names: Sequence[str] | None
    kept: dict[str, Sequence[str]]


class Sheet:
    def __init__(
        self,
        name: str,
        header: Header,
        cells: Callable[[int], Iterator[Cells]],
        first_rows: Sequence[Row],
        notes: tuple[Remark, ...] = (),
    ) -> None:
        """`cells` gives the rows under the header, so many at a time."""
        self.name = name
        self.header = header
        self.is_tentative = False  # a workbook's tab that holds cases only if they are complete
        self._cells = cells
        self._notes = notes
        self._second_header: int | None = None  # its line, once one has been met
        self._first_rows = first_rows

    def first_statements(self, key: str) -> list[Statement]:
        """Return the distinct values that the sheet's first rows give for an input."""
        positions = [column.position for column in self.header.inputs if column.key == key]
        below = [row for row in self._first_rows if row.line > self.header.last_line] if positions else []
        cells = {row.cell(position).strip() for position in positions for row in below} - {""}
        return [Statement(key, cell, "", folder=os.path.dirname(self.name)) for cell in cells]

    def _numbers(self, column: Column, cells: list[str], faults: dict[int, str]) -> tuple[Num, Num]:
        """A column in SI, and for each cell whether it is empty, whole or per metre."""
        kind, unit, doubtful = INPUTS[column.key].kind, column.unit, self.header.doubtful
        assert kind is not None
        if cells[0] != cells[-1] or cells.count(cells[0]) < len(cells):
            try:
                joined = "\n".join(cells)
                if "_" not in joined and not ("." in doubtful and "." in joined):
                    plain = joined.replace(",", ".").split("\n") if "," not in doubtful else cells
                    values = np.fromiter(map(float, plain), float)
                    if len(values) == len(cells) and np.isfinite(values).all():
                        state = _BARE if unit is None else _PER_METRE if unit.per_metre else _WHOLE
                        return (unit.to_si(values) if unit else values), np.full(len(cells), state)
            except ValueError:
                pass
        distinct, codes = _coded(cells)
        values, states, problems = np.zeros(len(distinct)), np.full(len(distinct), _EMPTY), {}
        for code, cell in enumerate(distinct):
            if cell.strip():
                try:
                    row = INPUTS[by_unit(column.key, cell)]
                    text = str(finish_or(cell.strip().removeprefix("'"), row))
                    if row.kind is None:
                        raise InputError(f"{quoted(cell)} is two sides, not an area. Head the column {row.name}.")
                    read = read_quantity(text, row.kind, unit, doubtful if text in cell else "")
                    state = _BARE if read.bare and unit is None else _PER_METRE if read.unit.per_metre else _WHOLE
                    values[code], states[code] = read.value, state if row.name == column.key else _TWIN
                except InputError as error:
                    problems[code] = f"{column.key}: {error}"
        _blame_rows(codes, problems, faults)
        return values[codes], states[codes]

    def _numbers_or_tolerances(self, column: Column, cells: list[str], faults: dict[int, str]) -> tuple[Any, Num]:
        """A cell with a tolerance is no plain number, so tolerances are looked for only where that has failed."""
        own_faults: dict[int, str] = {}
        read: tuple[Any, Num] = self._numbers(column, cells, own_faults)
        if any(has_a_tolerance(cells[row]) for row in own_faults):
            own_faults = {}
            distinct, codes = _coded(cells)
            texts, problems = in_si_with_tolerances(column, distinct, self.header.doubtful)
            read = texts, codes
            _blame_rows(codes, problems, own_faults)
        for row, fault in own_faults.items():
            faults.setdefault(row, fault)
        return read

    def _words(self, column: Column, cells: list[str]) -> tuple[list[Any], Num]:
        distinct, codes = _coded(cells)
        words: list[Any] = [cell.strip() for cell in distinct]
        if column.unit is not None:  # a list of lengths, in the heading's unit
            words = [_in_unit(word, column) for word in words]
        return words, codes

    def _expected(self, column: Column, cells: list[str], faults: dict[int, str]) -> tuple[Num, Num]:
        """Return each row's cell as it is to be read, and whether it is empty, a value or a limit."""
        distinct, codes = _coded(cells)
        read, states = np.full(len(distinct), None), np.zeros(len(distinct), int)
        problems = {}
        for code, cell in enumerate(distinct):
            if cell.strip():
                read[code] = ExpectedCell(
                    cell.strip().removeprefix("'"), column.unit, column.unit_text, column.is_a_duty
                )
                try:
                    states[code] = 1 + expectation(column.key, read[code], "", per_metre=True).is_limit
                except InputError as error:
                    problems[code] = f"expect.{column.key}: {error}"
        _blame_rows(codes, problems, faults)
        return read[codes], states[codes]

    def _refuse_unheaded_cells(self, cells: Cells) -> None:
        header = self.header
        headed = {column.position for column in header.inputs + header.expected + header.kept}
        for column in (each for position, each in enumerate(cells.columns) if position not in headed and any(each)):
            for row, cell in enumerate(column):
                if cell.strip():
                    cells.faults.setdefault(row, f"{quoted(cell)} stands in a column with no heading. Give it one.")

    def _refuse_a_second_table(self, cells: Cells) -> None:
        """Refuse the rows under a second header, which would be read by the first one's headings and units."""
        if self._second_header is None:
            rows = (row for row in sorted(cells.faults) if not self.header.is_repeated_by(cells.row(row)))
            lines = (cells.lines[row] for row in rows if self.header.is_replaced_by(cells.row(row)))
            self._second_header = next(lines, None)
        if self._second_header is not None:
            problem = (
                f"line {self._second_header} starts a second table, whose headings or units differ from the first's. "
                "Give each table a file or a tab of its own."
            )
            cells.faults.update({row: problem for row, line in enumerate(cells.lines) if line >= self._second_header})

    def _chunk(self, cells: Cells) -> Chunk:
        header, faults = self.header, cells.faults
        self._refuse_unheaded_cells(cells)
        names = None
        read: dict[str, tuple[Any, Num]] = {}
        for column in header.inputs:
            own = cells.columns[column.position]
            if column.key == "name":
                names = list(map(str.strip, own))
            elif _is_of_numbers(column, own):
                read[column.key] = self._numbers_or_tolerances(column, own, faults)
            else:
                read[column.key] = self._words(column, own)
        expected = {each.key: self._expected(each, cells.columns[each.position], faults) for each in header.expected}
        repeats = {row for row in faults if header.is_repeated_by(cells.row(row))}
        if repeats and len(repeats) < len(cells.lines):  # as where two files were joined
            return self._chunk(cells.only([row for row in range(len(cells.lines)) if row not in repeats]))
        self._refuse_a_second_table(cells)
        groups = []
        for rows in _like_rows([codes for _, codes in (*read.values(), *expected.values())], len(cells.lines), faults):
            layer = _layer(read, rows, os.path.dirname(self.name))
            layer.statements.update(_expectations(expected, rows))
            groups.append((rows, layer._replace(notes=self._notes, spelt=header.spelt, read_as=header.read_as)))
        kept = {column.key: cells.columns[column.position] for column in header.kept}
        return Chunk(cells.lines, groups, faults, names, dict(kept))

    def row_as_a_case(self, chunk: Chunk, layer: Layer, at: int, row: int) -> RawCase:
        """`at` is its place in the layer's arrays."""
        place = f"{self.name}:{chunk.lines[row]}"
        statements = {
            key: statement._replace(value=at_row(statement.value, at), place=place)
            for key, statement in layer.statements.items()
        }
        if chunk.names:
            statements["name"] = Statement("name", chunk.names[row], place)
        kept = {name: cells[row] for name, cells in chunk.kept.items()}
        return RawCase((layer._replace(statements=statements),), place, kept)

    def raw_cases(self, picks: Callable[[str | None], bool] = lambda name: True) -> list[RawCase | InputError]:
        """Return the rows as single cases, for the commands that look at each in turn. `picks` is given each name."""
        found: dict[int, RawCase | InputError] = {}
        for chunk in self.chunks():
            is_picked = [picks(name) for name in chunk.names] if chunk.names else [picks(None)] * len(chunk.lines)
            for row, fault in chunk.faults.items():
                if is_picked[row]:
                    found[chunk.lines[row]] = InputError.at(f"{self.name}:{chunk.lines[row]}", fault)
            for rows, layer in chunk.groups:
                for at, row in enumerate(rows.tolist()):
                    if is_picked[row]:
                        found[chunk.lines[row]] = self.row_as_a_case(chunk, layer, at, row)
            if len(found) > _MOST_SINGLY:
                raise InputError.at(
                    self.name, f"{_MOST_SINGLY:,} rows is the limit here. Plain `finfin solve` has none."
                )
        return [found[line] for line in sorted(found)]

    def chunks(self, most: int = CHUNK) -> Iterator[Chunk]:
        is_empty = True
        self._second_header = None
        for cells in map(Cells.without_empty_rows, self._cells(min(CHUNK, most))):
            if cells.lines:
                is_empty = False
                yield self._chunk(cells)
        if is_empty:
            raise InputError.at(self.name, "there is no case under the header. Add a row for each.")


def _like_rows(codes: Sequence[Num], size: int, faults: dict[int, str]) -> list[Num]:
    """Return the groups of rows that have the same code in every column, leaving out the rows with faults."""
    signature = np.zeros(size, int)
    for column in codes:
        if column.min() != column.max():
            signature = np.unique(signature * (column.max() + 1) + column, return_inverse=True)[1]
    signature[list(faults)] = -1
    order = np.argsort(signature, kind="stable")
    alike = np.split(order, np.flatnonzero(np.diff(signature[order])) + 1)
    return [rows for rows in alike if signature[rows[0]] >= 0]


def _blame_rows(codes: Num, problems: dict[int, str], faults: dict[int, str]) -> None:
    """`problems` are those of a column's distinct cells, by their codes."""
    if problems:
        for row in np.flatnonzero(np.isin(codes, list(problems))).tolist():
            faults.setdefault(row, problems[codes[row]])


def _expectations(expected: dict[str, tuple[Num, Num]], rows: Num) -> dict[str, Statement]:
    """Return the `expect` of like rows, which holds a mapping for each row."""
    filled = {result: cells[rows] for result, (cells, states) in expected.items() if states[rows[0]]}
    if not filled:
        return {}
    mappings = np.fromiter((dict(zip(filled, own, strict=True)) for own in zip(*filled.values(), strict=True)), object)
    return {"expect": Statement("expect", mappings, "")}


def _is_of_numbers(column: Column, cells: list[str]) -> bool:
    """A source or a fan may be written as its two sides, and a sink's rating as a curve."""
    if column.key in ("source_area", "sink_resistance", "fan_size") and column.unit is None:
        return all(by_unit(column.key, cell) == column.key for cell in set(cells))
    return INPUTS[column.key].form == "number"


def _coded(cells: list[str]) -> tuple[list[str], Num]:
    """The distinct cells, and each row's index among them."""
    if cells[0] == cells[-1] and cells.count(cells[0]) == len(cells):
        return cells[:1], np.zeros(len(cells), int)
    codes = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
    return list(codes), np.fromiter(map(codes.__getitem__, cells), int, len(cells))


def _in_unit(cell: str, column: Column) -> Any:
    try:
        if has_a_tolerance(cell):
            return sides_with_tolerances(cell, column.unit)
        return [read_quantity(side, kinds.LENGTH, column.unit).value for side in sides_of(cell)]
    except InputError:
        return cell  # it is refused with the rest of its case


def _layer(read: dict[str, tuple[Any, Num]], rows: Num, folder: str) -> Layer:
    statements = {}
    for key, (values, codes) in read.items():
        code = codes[rows[0]]
        if isinstance(values, list):
            if values[code]:
                key = by_unit(key, values[code])
                statements[key] = Statement(key, values[code], "", folder=folder)
        elif code != _EMPTY:
            key = key.removesuffix(plain_name(key)) + TWINS[plain_name(key)] if code == _TWIN else key
            statements[key] = Statement(key, values[rows], "", bare=code == _BARE, per_metre=code == _PER_METRE)
    return Layer(
        statements, left_blank=tuple(key for key in read if statements.keys().isdisjoint((key, TWINS.get(key))))
    )
