"""The tabs of an Excel workbook, as the text that their cells show. Only the cells that exist are read."""

from __future__ import annotations

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, suppress
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from finfin.errors import InputError, need_extra
from finfin.readers.tables.cell_formats import as_a_label, as_shown
from finfin.readers.tables.header import Row

_LARGEST = 300_000_000  # bytes, unpacked
# A program that writes formulas without working them out stores 0 for each, and asks Excel to do it.
_ASKS_TO_BE_CALCULATED = re.compile(rb'<(\w+:)?calcPr[^>]*(fullCalcOnLoad="(1|true)"|calcOnSave="(0|false)")')
_UNCALCULATED = "its formula was never calculated. Open the workbook in Excel, and save it."


class Merge(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int


class Tab(NamedTuple):
    """Rows and columns count from 1."""

    title: str
    rows: dict[int, dict[int, str]]  # those with anything in them
    faults: dict[tuple[int, int], str]  # by row and column, why a cell cannot be read
    merges: list[Merge]

    def columns_from(self, first_row: int) -> list[int]:
        return sorted({column for row, cells in self.rows.items() if row >= first_row for column in cells})

    def as_rows(self, first_row: int = 1) -> list[Row]:
        """Return the rows from that one on, without the columns that are empty in all of them."""
        columns = self.columns_from(first_row)
        rows = ((row, cells) for row, cells in self.rows.items() if row >= first_row)
        return [Row(row, [cells.get(column, "") for column in columns]) for row, cells in rows]

    def add_fault(self, row: int, column: int, why: str, shown: str = "(unreadable)") -> None:
        from openpyxl.utils import get_column_letter

        self.rows.setdefault(row, {})[column] = shown
        self.faults[row, column] = f"cell {get_column_letter(column)}{row}: {why}"

    def spread_merges(self, header: int) -> None:
        """Give a merged value to each headed column and each row under the header that it covers.

        A heading that is merged downwards or across stays one heading.
        """
        headings = self.rows[header]
        for left, top, right, bottom in sorted(self.merges, key=lambda merge: merge.top):
            value = self.rows.get(top, {}).get(left)
            if value is None or bottom < header or top == header:
                continue
            if top < header:
                headings[left] = value
                continue
            columns = [column for column in headings if left <= column <= right]
            covered = range(top, bottom + 1) if bottom - top < len(self.rows) else list(self.rows)
            for row in (row for row in covered if top <= row <= bottom and row in self.rows):
                self.rows[row] |= dict.fromkeys(columns, value)
                if (top, left) in self.faults:
                    self.faults.update({(row, column): self.faults[top, left] for column in columns})


def _parser(book: Any, sheet: Any, source: Any) -> Any:
    """openpyxl's own, which fills no gaps between cells, made to say which of them hold a formula."""
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    formats = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
    parser = WorkSheetParser(source, sheet._shared_strings, data_only=True, epoch=book.epoch, **formats)
    parse_cell = parser.parse_cell
    parser.parse_cell = lambda element: parse_cell(element) | {"formula": element.find(FORMULA_TAG)}
    return parser


def _is_uncalculated(cell: dict[str, Any], trusts_zero: bool) -> bool:
    value = cell["value"]
    has_no_result = value is None or (value == 0 and not trusts_zero)
    return cell["formula"] is not None and cell["data_type"] == "n" and has_no_result


def _add_cell(tab: Tab, row: int, column: int, value: Any, format: str) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float):
        text = "\n".join(str(value).replace("_x000D_", "").splitlines())
    else:
        try:
            text = as_shown(value, format)
        except InputError as error:  # it is no input, but it may be a label of the user's
            tab.add_fault(row, column, str(error), as_a_label(value, format))
            return
    if text.strip():
        tab.rows.setdefault(row, {})[column] = text


def _mark_array_formula(tab: Tab, span: str) -> None:
    """Mark every cell of an array formula as not calculated. Only the first cell holds the formula itself."""
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(span)
    for row, column in product(range(top, bottom + 1), range(left, min(right, left + 255) + 1)):
        if row in tab.rows:
            tab.add_fault(row, column, _UNCALCULATED)


def _tab(book: Any, sheet: Any, trusts_zero: bool) -> Tab:
    from openpyxl.cell.read_only import ReadOnlyCell

    @cache
    def format_of(style: int) -> str:
        with suppress(IndexError):
            return str(ReadOnlyCell(sheet, 1, 1, None, style_id=style or 0).number_format or "General")
        return "General"

    tab = Tab(sheet.title, {}, {}, [])
    array_formulas = []
    with sheet._get_source() as source:
        parser = _parser(book, sheet, source)
        for row, cells in parser.parse():
            for cell in cells:
                if _is_uncalculated(cell, trusts_zero):
                    tab.add_fault(row, cell["column"], _UNCALCULATED)
                    if cell["formula"].get("t") == "array" and cell["formula"].get("ref"):
                        array_formulas.append(cell["formula"].get("ref"))
                elif cell["value"] is not None:
                    _add_cell(tab, row, cell["column"], cell["value"], format_of(cell["style_id"]))
    for span in array_formulas:
        _mark_array_formula(tab, span)
    tab.merges.extend(Merge(*each.bounds) for each in getattr(parser.merged_cells, "mergeCell", ()))
    return tab


def _tabs(path: str, hidden_too: bool) -> Iterator[Tab]:
    import openpyxl

    with zipfile.ZipFile(path) as archive:
        if sum(each.file_size for each in archive.infolist()) > _LARGEST:
            raise InputError.at(path, f"unpacked, a workbook may be {_LARGEST // 10**6} MB at most. Save it as CSV.")
        settings = b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
    if b"purl.oclc.org/ooxml" in settings:
        raise InputError.at(
            path, "it was saved as a Strict Open XML Spreadsheet. Save it as an Excel Workbook (.xlsx)."
        )
    with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
        for sheet in book.worksheets:
            if hidden_too or sheet.sheet_state == "visible":
                yield _tab(book, sheet, trusts_zero=not _ASKS_TO_BE_CALCULATED.search(settings))


def tabs_of(path: str, hidden_too: bool = False) -> list[Tab]:
    need_extra("openpyxl", "xlsx", "a workbook", place=path)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            return list(_tabs(path, hidden_too))
    except (InputError, OSError):
        raise
    except Exception as error:  # openpyxl has no one kind for a damaged file
        raise InputError.at(
            path,
            f"it is not a workbook that can be read ({type(error).__name__}). "
            "Save it again as .xlsx, with no password.",
        ) from None
