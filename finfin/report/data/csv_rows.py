"""CSV and bare numbers, written a block at a time."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, TextIO

import numpy as np

from finfin.core.numerics.numbers import Num
from finfin.report.data.cells import (
    MANY_ROWS,
    flat_columns,
    flat_numbers,
    is_uniform,
    is_whole,
    number_texts,
    plain_text,
    quick_text,
)
from finfin.studies.row_block import Block
from finfin.studies.stations import Stations

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")


_NUMBER = re.compile(r"\s*[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?\s*")


def csv_cell(value: Any) -> str:
    """Text that a spreadsheet would run as a formula gains an apostrophe; a number stays a number."""
    text = plain_text(value)
    if _FORMULA.match(text) and not _NUMBER.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if re.search('[",;\t\r\n]', text) else text


def csv_line(cells: Sequence[Any]) -> str:
    return (
        ",".join("" if isinstance(cell, float) and not math.isfinite(cell) else csv_cell(cell) for cell in cells) + "\n"
    )


class CsvWriter:
    def __init__(self, stream: TextIO, columns: Sequence[str], samples: Stations = 0) -> None:
        self.stream, self.columns = stream, flat_columns(columns, samples)
        self.missing = '""' if len(self.columns) == 1 else ""  # an empty line would be skipped by a reader
        stream.write(csv_line(self.columns))

    def _column(self, block: Block, name: str) -> str | list[str] | Num:
        """Return the one cell that every row has, or each row's cell, or numbers that are yet to be written."""
        numbers = flat_numbers(block, name)
        if numbers is None:
            objects = block.objects(name)
            cells = {value: csv_cell(value) or self.missing for value in set(objects)}
            return cells[objects[0]] if len(cells) == 1 else list(map(cells.__getitem__, objects))
        if is_uniform(numbers):
            return number_texts(numbers[:1], self.missing, is_whole(name))[0]
        if block.size < MANY_ROWS or is_whole(name):
            return number_texts(numbers, self.missing, is_whole(name))
        return numbers

    def _side_by_side(self, columns: list[Num]) -> list[str]:
        """Return, for each row, the cells of neighbouring columns of numbers. They are written in one call."""
        text = quick_text(np.column_stack(columns))
        return (text.replace("null", self.missing) if "n" in text else text)[1:-1].split("],[")

    def _pieces(self, block: Block) -> Iterator[list[str]]:
        """Yield the text of one or more columns at a time, for each row."""
        for form, neighbours in groupby((self._column(block, name) for name in self.columns), type):
            columns: list[Any] = list(neighbours)
            if form is str:
                yield [",".join(columns)] * block.size
            elif form is list:
                yield from columns
            else:
                yield self._side_by_side(columns)

    def add(self, block: Block) -> None:
        rows = zip(*self._pieces(block), strict=True)
        self.stream.write("\n".join(map(",".join, rows)) + "\n")

    def close(self) -> None:
        pass


class BareWriter:
    """One value a line. A row that has none keeps its place with `null`."""

    def __init__(self, stream: TextIO, columns: Sequence[str], samples: Stations = 0) -> None:
        self.stream, self.columns = stream, flat_columns(columns, samples)

    def add(self, block: Block) -> None:
        columns = []
        for name in self.columns:
            numbers = flat_numbers(block, name)
            if numbers is None:
                columns.append([" ".join(plain_text(each).split()) or "null" for each in block.objects(name)])
            else:
                columns.append(number_texts(numbers, "null", is_whole(name)))
        self.stream.write("".join(text + "\n" for row in zip(*columns, strict=True) for text in row))

    def close(self) -> None:
        pass
