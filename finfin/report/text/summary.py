"""One table of many cases. It is abridged on a terminal, and streamed elsewhere once it is long."""

from __future__ import annotations

import math
import re
from collections import deque
from collections.abc import Sequence
from typing import TextIO

import numpy as np

from finfin.core.devices import device_and_key, plain_name
from finfin.core.fin.profiles import PROFILES
from finfin.core.numerics.numbers import Num
from finfin.errors import MissedTargetError
from finfin.report.columns import is_numeric
from finfin.report.data.cells import flat_columns, flat_numbers, plain_text
from finfin.report.formatting import UNDEFINED, Units, label_of
from finfin.report.text.describe import input_text
from finfin.report.text.page import (
    HEAD,
    SET_BY_RICH,
    TAIL,
    Item,
    Table,
    abridged,
    markdown_head,
    markdown_row,
    plain_rows,
    plain_widths,
    printable,
    write_page,
)
from finfin.report.usual_results import DUTY
from finfin.studies.quantities import is_exchanger
from finfin.studies.row_block import OURS, Block
from finfin.studies.stations import Stations
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.results import RESULTS

_HEADINGS = {
    "case": "Case",
    "fin": "Profile",
    "status": "Status",
    "t_tip": "Tip",
    "t_base": "Base",
    "t_source": "Source",
    "t_junction": "Junction",
    "total_heat_rate": "Total heat",
    "sink_resistance": "Sink",
    DUTY: "Duty",
}


def _status(block: Block) -> list[str]:
    status = ["warning" if codes else "" for codes in block.objects("warnings")]
    for row, passed in enumerate(block.passes()):
        if passed is not None:
            status[row] = f"{'pass' if passed else 'FAIL'} {status[row]}".strip()
    for row, error in block.errors.items():
        status[row] = "FAIL" if isinstance(error, MissedTargetError) else "ERROR"
    return status


def _per_metre(block: Block) -> Num:
    per_metre = np.zeros(block.size, bool)
    for part in block.parts:
        per_metre[part.rows] = part.solution.per_metre
    return per_metre


class SummaryWriter:
    """Besides results and inputs, the columns may be `case`, `fin` and `status`, which are left out if empty."""

    def __init__(
        self,
        stream: TextIO,
        columns: Sequence[str],
        us: bool,
        markdown: bool,
        samples: Stations = 0,
        above: Sequence[Item] = (),
    ) -> None:
        self.stream, self.us, self.markdown, self.above = stream, us, markdown, list(above)
        self.columns = flat_columns(columns, samples)
        self.typed: dict[str, str] = {}  # headings that say what was typed: a varied input, or a distance
        if isinstance(samples, tuple):  # every row has the same distances
            self.columns = [name for name in self.columns if not re.fullmatch(r"distance_\d+", name)]
            for number, distance in enumerate(samples, 1):
                self.typed[f"temperature_{number}"] = f"At {Units(us).given(distance, kinds.LENGTH, 4)}"
        self.abridged = stream.isatty() and not markdown
        self.rows: list[Sequence[str]] = []
        self.tail: deque[Sequence[str]] = deque(maxlen=TAIL)
        self.kept: set[str] = set()  # the user's own columns, whose headings stay as they are
        self.count = 0
        self.of_exchangers = True  # until another kind is seen
        self.widths: list[int] | None = None  # set once the table is being streamed

    def _cells(self, block: Block, name: str, rows: list[int]) -> list[str]:
        if name in block.kept:
            return [block.kept[name][row] for row in rows]
        if name == "case":
            return [block.label(row) for row in rows]
        if name == "fin":
            titles = [PROFILES[each].title if each else "" for each in block.objects("profile")]
            labels = [block.label(row) for row in rows]
            if len(set(labels)) == 1 and block.size > 1:
                return [titles[row] for row in rows]
            return [
                f"{label}: {titles[row].lower()}".strip(": ") if label else titles[row]
                for label, row in zip(labels, rows, strict=True)
            ]
        if name == DUTY:
            return self._duties(block, rows)
        numbers = flat_numbers(block, name)
        if numbers is None:
            objects = _status(block) if name == "status" else block.objects(name)
            return [plain_text(objects[row]) for row in rows]
        name = name.removeprefix(OURS)
        units = (Units(self.us), Units(self.us, True))
        pairs = zip(numbers[rows].tolist(), _per_metre(block)[rows].tolist(), strict=True)
        if name == "time":
            return [units[0].given(value, RESULTS[name].kind) for value, _ in pairs]
        if plain_name(name) in INPUTS and (plain_name(name) not in RESULTS or name in block.varied):
            return [UNDEFINED if math.isnan(value) else input_text(name, value, units[per]) for value, per in pairs]
        like = name if is_numeric(name) else "gap" if name.startswith("distance") else "t_tip"
        return [units[per].show(like if plain_name(like) in RESULTS else "m_height", value) for value, per in pairs]

    def _duties(self, block: Block, rows: list[int]) -> list[str]:
        heats = block.numbers("total_heat_rate")[rows].tolist()
        per_metre = _per_metre(block)[rows].tolist()
        return [
            UNDEFINED if math.isnan(heat) else " ".join(Units(self.us, per).duty(heat, heat))
            for heat, per in zip(heats, per_metre, strict=True)
        ]

    def add(self, block: Block) -> None:
        rows = list(range(block.size))
        if self.abridged and block.size > HEAD + 2 * TAIL:
            rows = rows[: HEAD + TAIL] + rows[-TAIL:]
        cells = list(zip(*(self._cells(block, name, rows) for name in self.columns), strict=True))
        self.kept |= block.kept.keys()
        self.typed |= block.headings
        self.count += block.size
        self.of_exchangers &= all(is_exchanger(part.solution.case) for part in block.parts)
        self.tail.extend(cells)
        self.rows += cells
        if self.abridged:
            del self.rows[HEAD + TAIL :]
        elif self.widths is not None or len(self.rows) > SET_BY_RICH:
            self._stream_rows()

    def _table(self, rows: Sequence[Sequence[str]], prune: bool) -> Table:
        shown = [
            index
            for index, name in enumerate(self.columns)
            if not prune or name not in ("case", "status") or any(row[index] for row in rows)
        ]
        headings, align = zip(*(self._heading(self.columns[index]) for index in shown), strict=True)
        return Table(headings, [[row[index] for index in shown] for row in rows], "".join(align))

    def _heading(self, name: str) -> tuple[str, str]:
        """Return a column's heading and its alignment."""
        if name in self.kept:
            return name, "w"
        name = name.removeprefix(OURS)
        heading = self.typed.get(name) or _HEADINGS.get(name, label_of(name))
        if (parts := device_and_key(name)) and parts[1] in _HEADINGS:
            heading = f"{_HEADINGS[parts[1]]} of {parts[0]}"
        if name == "t_source" and self.of_exchangers:
            heading = "Inside"
        if is_numeric(name) or name.startswith(("distance_", "temperature_", DUTY)):
            return heading, "r"
        return heading, "l" if name == "profile" else "w"

    def _stream_rows(self) -> None:
        table, first = self._table(self.rows, prune=False), self.widths is None
        if self.widths is None:
            self.widths = plain_widths(table)
            if self.above:
                write_page(self.above, self.stream, self.markdown)
                self.stream.write("\n")
        if self.markdown:
            self.stream.write((markdown_head(table) if first else "") + "".join(map(markdown_row, table.rows)))
        else:
            lines = plain_rows([table.headings, *table.rows] if first else table.rows, table.align, self.widths)
            self.stream.write(printable(lines, self.stream.encoding))
        self.rows = []

    def close(self) -> None:
        if self.widths is not None:
            return
        if self.count == len(self.rows):
            shown: list[Item] = [self._table(self.rows, prune=True)]
        else:
            shown = abridged(self._table([*self.rows, *self.tail], prune=True), self.count)
        write_page([*self.above, *shown], self.stream, self.markdown)
