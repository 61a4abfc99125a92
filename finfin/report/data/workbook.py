"""Results as an Excel workbook: the columns of CSV, with numbers as numbers and text as text."""

from __future__ import annotations

import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import IO, Any

from finfin.errors import InputError, need_extra
from finfin.report.data.cells import flat_columns, flat_numbers, plain_text
from finfin.report.text.page import printable
from finfin.studies.row_block import Block
from finfin.studies.stations import Stations

TITLE = "Results, in SI and °C"
MOST_ROWS = 1_048_575
_MOST_COLUMNS = 16_384


def refuse_too_many(cases: int) -> None:
    if cases > MOST_ROWS:
        raise InputError(f"-o: a sheet holds {MOST_ROWS:,} cases at most. Write CSV, which has no limit.")


class WorkbookWriter:
    def __init__(self, stream: IO[bytes], columns: Sequence[str], samples: Stations = 0) -> None:
        need_extra("openpyxl", "xlsx", "A workbook")
        from openpyxl import Workbook
        from openpyxl.styles import Font
        from openpyxl.utils import get_column_letter

        self.stream, self.columns, self.count = stream, flat_columns(columns, samples), 0
        if len(self.columns) > _MOST_COLUMNS:
            raise InputError(f"-o: a sheet holds {_MOST_COLUMNS:,} columns at most. Write CSV.")
        self.book = Workbook(write_only=True)
        self.sheet = self.book.create_sheet(TITLE)
        self.sheet.freeze_panes = "A2"
        for number, name in enumerate(self.columns, 1):
            self.sheet.column_dimensions[get_column_letter(number)].width = max(
                len(name) + 3, 24 if name == "name" else 12
            )
        self._headings = [self._cell(name) for name in self.columns]
        for cell in self._headings:
            cell.font = Font(bold=True)

    def _cell(self, value: Any) -> Any:
        from openpyxl.cell import WriteOnlyCell

        if value is None or isinstance(value, bool | int | float):
            return None if isinstance(value, float) and not math.isfinite(value) else value
        cell = WriteOnlyCell(self.sheet, re.sub("[\ufffe\uffff]", " ", printable(plain_text(value))))
        cell.data_type = "s"  # never a formula or an error value
        return cell

    def add_rows(self, rows: Iterable[Sequence[Any]]) -> None:
        if not self.count:
            self.sheet.append(self._headings)
        for row in rows:
            self.count += 1
            self.sheet.append(list(map(self._cell, row)))

    def add(self, block: Block) -> None:
        columns = [
            block.objects(name) if (numbers := flat_numbers(block, name)) is None else numbers.tolist()
            for name in self.columns
        ]
        self.add_rows(zip(*columns, strict=True))

    def close(self) -> None:
        """Write the workbook. It is packed in memory, since a zip file that meets a full disk prints a traceback."""
        self.book.save(packed := io.BytesIO())
        self.stream.write(packed.getvalue())
