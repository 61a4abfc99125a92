"""What each column of a sheet of cases is: an input, an expectation, or the user's own."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from finfin.core.devices import plain_name
from finfin.errors import Fault, InputError
from finfin.readers.aliases import settle_words
from finfin.readers.raw_case import by_unit, layer_of
from finfin.readers.tables.header import (
    LONGEST_PREAMBLE,
    Row,
    doubtful_marks,
    find_header,
    first_row_of_words,
    split_heading,
)
from finfin.vocabulary import kinds
from finfin.vocabulary.hints import UNKNOWN_NAME, meanings_of, name_and_unit
from finfin.vocabulary.inputs import INPUTS, SPELLINGS
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import fold, listed, quoted, without_its_unit
from finfin.vocabulary.reserved import is_reserved
from finfin.vocabulary.results import RESULTS, result_named
from finfin.vocabulary.units import Unit, is_a_unit, read_unit

_EXPECTED = re.compile(r"(?i)expect(?:ed)?\s*[.:]\s*(.+)", re.DOTALL)


class Column(NamedTuple):
    position: int
    key: str  # an input's main name, or an expected result's; for a kept column, its heading
    unit: Unit | None = None
    unit_text: str = ""
    is_a_duty: bool = False  # an expected one


class Header(NamedTuple):
    rows: list[Row]  # the headings, and the row of units if there is one
    inputs: list[Column]
    expected: list[Column]
    kept: list[Column]
    doubtful: str  # the marks that may stand for thousands in this file
    spelt: tuple[str, ...] = ()  # as a layer has it
    read_as: tuple[tuple[str, str], ...] = ()

    @property
    def last_line(self) -> int:
        return self.rows[-1].line

    @property
    def width(self) -> int:
        return len(self.rows[0].cells)

    def is_repeated_by(self, cells: Sequence[str]) -> bool:
        texts = [cell.strip() for cell in cells]
        return any(texts == [row.cell(place).strip() for place in range(len(texts))] for row in self.rows)

    def is_replaced_by(self, cells: list[str]) -> bool:
        """Return whether a row further down is the header, or the units, of another table."""
        row = Row(0, cells)
        if row.numbers:
            return False
        without_units = [column._replace(unit=None) for column in self.inputs]
        has_units = any(map(is_a_unit, cells)) and _with_units(row, without_units) is not None
        return has_units or known_inputs(cells) >= max(min(2, len(self.inputs)), row.filled / 2)


def is_a_column_of_cases(name: str) -> bool:
    return fold(name) in SPELLINGS or _EXPECTED.fullmatch(name) is not None


def known_inputs(cells: Sequence[str]) -> int:
    """Return how many of a row's cells name an input."""
    return sum(fold(plain_name(split_heading(cell)[0])) in SPELLINGS for cell in cells if len(cell) < 200)


def _inputs_by_their_parts(cells: Sequence[str]) -> int:
    return sum(len(meanings_of(name_and_unit(split_heading(cell)[0])[0])) == 1 for cell in cells if len(cell) < 200)


def _with_the_keep_hint(fault: Fault) -> Fault:
    if fault.code != UNKNOWN_NAME:
        return fault
    return fault._replace(hint=f"{fault.hint} To carry a column of your own to the output, name it in --keep.")


def _kept_columns(cells: list[str], keep: Sequence[str]) -> list[Column]:
    """Return those that --keep names, unless they are reserved. A heading that repeats is numbered."""
    wanted = {fold(name) for name in keep}
    seen: Counter[str] = Counter()
    kept = []
    for position, cell in enumerate(cells):
        heading = " ".join(cell.strip().splitlines())
        short = without_its_unit(heading)
        is_named = fold(heading) in wanted or (fold(short) in wanted and not meanings_of(short))
        if is_named and not is_reserved(heading):
            seen[heading] += 1
            kept.append(Column(position, heading if seen[heading] == 1 else f"{heading} ({seen[heading]})"))
    return kept


def _input_column(key: str, position: int, unit: str) -> Column:
    if INPUTS[key].nests:
        cure = "Head a column like expect.heat_rate (W)." if key == "expect" else "Put this case in a YAML file."
        raise InputError(f"it does not fit in a cell. {cure}")
    key = by_unit(key, f"1 {unit}")
    kind = INPUTS[key].kind
    if unit and kind is None and INPUTS[key].form not in ("list", "couple", "box"):
        raise InputError(f"it takes no unit, but its heading has {quoted(unit)}. Remove that.")
    return Column(position, key, read_unit(unit, kind or kinds.LENGTH) if unit else None)


def _expected_column(typed: str, position: int, unit: str, earlier: Sequence[Column]) -> Column:
    result = result_named(typed)
    if any(column.key == result for column in earlier):
        raise InputError("it is given twice. For two limits, write a value and its tolerance, like 60 +- 20.")
    return Column(
        position, result, read_unit(unit, RESULTS[result].kind) if unit else None, unit, fold(typed) == "duty"
    )


def _header_of(row: Row, place: str, keep: Sequence[str]) -> Header:
    kept = _kept_columns(row.cells, keep)
    carried = {column.position for column in kept}
    named = [(at, *split_heading(cell)) for at, cell in enumerate(row.cells) if cell.strip()]
    names = [name for _, name, _ in named]
    if "".join(names).isupper() and "HEIGHT" in names:  # in a heading that is all capitals, H can then only be h
        named = [(at, "h" if name == "H" else name, unit) for at, name, unit in named]
    named = [each for each in named if each[0] not in carried]
    named = [(at, *((name, unit) if unit else name_and_unit(name))) for at, name, unit in named]
    items = [(name, (at, unit), place) for at, name, unit in named if not _EXPECTED.fullmatch(name)]
    (layer,) = settle_words([layer_of(items)])
    header = Header([row], [], [], kept, "", layer.spelt, layer.read_as)
    faults = [_with_the_keep_hint(fault) for fault in layer.faults]
    for key, statement in layer.statements.items():
        try:
            header.inputs.append(_input_column(key, *statement.value))
        except InputError as error:
            faults.append(statement.fault(str(error)))
    for at, name, unit in named:
        try:
            if expected := _EXPECTED.fullmatch(name):
                header.expected.append(_expected_column(expected[1], at, unit, header.expected))
        except InputError as error:
            faults.append(Fault(str(error), key=quoted(name), place=place))
    if faults:
        raise InputError(*faults)
    return header


def _unit_under(row: Row, column: Column) -> str:
    text = row.cell(column.position).strip()
    return text[1:-1] if text[:1] + text[-1:] in ("()", "[]") else text


def _with_unit(column: Column, kind: Kind | None, text: str) -> Column:
    """Raises InputError unless the text is blank, or a unit that suits the column."""
    if text in ("", "-", "–"):
        return column
    if kind is None or column.unit not in (None, read_unit(text, kind)):
        raise InputError(f"{quoted(text)} is not this column's unit.")
    return column._replace(unit=read_unit(text, kind), unit_text=text)


def _with_units(row: Row, inputs: list[Column]) -> list[Column] | None:
    """Return the columns with the units of a row that holds nothing else; None if this is no such row."""
    texts = [_unit_under(row, column) for column in inputs]
    with_units = []
    for column, text in zip(inputs, texts, strict=True):
        if column.unit is None and text:
            column = column._replace(key=by_unit(column.key, f"1 {text}"))
        try:
            with_units.append(_with_unit(column, INPUTS[column.key].kind, text))
        except InputError:
            return None
    return with_units if any(texts) else None


def _over_units(header: Header, row: Row, place: str) -> Header:
    """Return the header with the row under it, if that is a row of units."""
    inputs = _with_units(row, header.inputs)
    if inputs is None:
        return header
    try:
        expected = [_with_unit(each, RESULTS[each.key].kind, _unit_under(row, each)) for each in header.expected]
    except InputError as error:
        raise error.within(place) from None
    return header._replace(rows=[*header.rows, row], inputs=inputs, expected=expected)


def read_header(rows: Sequence[Row], name: str, keep: Sequence[str], separator: str = ",") -> Header:
    """`rows` are the first of the sheet, which show its decimal mark too."""
    start = rows[:LONGEST_PREAMBLE]
    top = find_header(start, known_inputs) or find_header(start, _inputs_by_their_parts)
    hint = "Name the inputs in a row, like profile,height (mm),k."
    if top is None:
        words = first_row_of_words(rows)
        cause = (
            "there is no header." if words is None else f"none of {listed(map(quoted, words.cells[:8]))} is an input."
        )
        raise InputError(Fault(cause, hint, place=f"{name}:{1 if words is None else words.line}"))
    header = _header_of(top, f"{name}:{top.line}", keep)
    below = [row for row in rows if row.line > top.line]
    if below:
        header = _over_units(header, below[0], f"{name}:{below[0].line}")
    numeric = [column.position for column in header.inputs if INPUTS[column.key].form == "number"]
    return header._replace(doubtful=doubtful_marks(below, numeric, separator))
