"""An Excel workbook. Each sheet that names inputs becomes CSV text, and is read as any spreadsheet is."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any

from finfin.errors import InputError, need_extra
from finfin.readers.files.sheet import Sheet
from finfin.readers.files.sheet_header import known_inputs
from finfin.vocabulary.inputs import SPELLINGS
from finfin.vocabulary.names import fold

_LARGEST = 300_000_000  # bytes, unpacked
_HELD_WHOLE = 10_000_000  # up to this it is loaded whole, which merged cells need
_SEARCHED = 50  # rows, for a header


def _text(cell: Any, formula: Any) -> str:
    """A cell as it is shown, but with all its digits."""
    value = cell.value
    if value is None:
        uncalculated = formula.data_type == "f" and cell.data_type not in ("s", "str")
        return "(a formula never calculated: open and save the workbook)" if uncalculated else ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return " ".join(str(value).splitlines())
    # A format such as 0.0 "mm" shows a unit that is not in the value.
    unit = re.sub(r'["\\]', "", "".join(re.findall(r'"[^"]*"|\\.', cell.number_format.partition(";")[0]))).strip()
    return f"{value!r} {unit}" if re.search(r"[^\W\d_]", unit) else repr(value)


def _rows(values: Any, formulas: Any) -> Iterator[list[str]]:
    merged = {
        cell: (area.min_row, area.min_col)
        for area in (values.merged_cells.ranges if hasattr(values, "merged_cells") else ())
        if area.min_col == area.max_col and area.max_row - area.min_row < 100_000
        for cell in area.cells
    }
    both = zip(values.iter_rows(min_row=1, min_col=1), formulas.iter_rows(min_row=1, min_col=1), strict=False)
    for number, (cells, typed) in enumerate(both, 1):
        row = list(map(_text, cells, typed))
        for column in range(len(row)) if merged else ():
            if (top := merged.get((number, column + 1))) and fold(
                text := _text(values.cell(*top), formulas.cell(*top))
            ) not in SPELLINGS:
                row[column] = text
        yield row


@contextmanager
def opened_workbook(path: str) -> Iterator[list[tuple[str, Iterator[list[str]]]]]:
    """The title and the rows of each visible sheet."""
    need_extra("openpyxl", "xlsx", f"{path}: a workbook")
    import openpyxl

    books = []
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            with zipfile.ZipFile(path) as archive:
                size = sum(each.file_size for each in archive.infolist())
            if size > _LARGEST:
                raise InputError(f"{path}: unpacked, a workbook may be {_LARGEST // 10**6} MB at most. Save it as CSV.")
            books = [
                openpyxl.load_workbook(path, read_only=size > _HELD_WHOLE, data_only=shown) for shown in (True, False)
            ]
            pairs = list(zip(books[0].worksheets, books[1].worksheets, strict=True))
            for sheet in (sheet for pair in pairs for sheet in pair if size > _HELD_WHOLE):
                sheet.reset_dimensions()  # some writers state too small a size, which would lose rows
            yield [
                (values.title, _rows(values, formulas)) for values, formulas in pairs if values.sheet_state == "visible"
            ]
    except (InputError, OSError):
        raise
    except Exception as error:  # openpyxl has no one kind for a damaged file
        raise InputError(
            f"{path}: it is not a workbook that can be read ({type(error).__name__}). "
            "Save it again as .xlsx, with no password."
        ) from None
    finally:
        for book in books:
            book.close()


def read_workbook(path: str, keep: Sequence[str]) -> list[Sheet]:
    texts = []
    with opened_workbook(path) as sheets:
        for title, rows in sheets:
            start = list(islice(rows, _SEARCHED))
            if max(map(known_inputs, start), default=0) >= min(len(sheets), 2):
                text = io.StringIO()
                csv.writer(text, lineterminator="\n").writerows(chain(start, rows))
                texts.append((title, text.getvalue().encode()))
    if not texts:
        raise InputError(f"{path}: no sheet has a header. Name the inputs in a row, like profile, height (mm), k.")
    return [
        Sheet(io.BufferedReader(io.BytesIO(data)), path if len(texts) == 1 else f"{path}[{title}]", keep, "utf-8")
        for title, data in texts
    ]
