"""A block of rows, solved or failed, in the order in which they were given."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import row_count
from finfin.core.messages import Message
from finfin.core.numerics.numbers import Num
from finfin.core.solution import Solution
from finfin.errors import Fault, InputError
from finfin.readers.resolve.question import Question
from finfin.studies.evaluate import Advance, Answer, evaluate_rows
from finfin.studies.quantities import value_of
from finfin.studies.requirements import Verdict
from finfin.studies.stations import Stations, sampled
from finfin.studies.variants.defaults import Price

OURS = "finfin."  # before the name of a column of finfin's, where the user keeps one of that name


class Part(NamedTuple):
    rows: Num  # of the block
    answer: Answer
    samples: tuple[Num, Num] | None = None  # distances and temperatures, each samples × rows
    prices: Sequence[Price] | None = None  # of its defaults, if they were asked for

    @property
    def solution(self) -> Solution:
        return self.answer.solution

    def with_solution(self, solution: Solution) -> "Part":
        return self._replace(answer=self.answer._replace(solution=solution))

    def verdicts_at(self, place: int) -> list[Verdict]:
        """Return the verdicts that pass or fail one of its rows."""
        return [verdict.at_row(place) for verdict in self.answer.deciding_verdicts]


class Block:
    def __init__(self, size: int, place: Callable[[int], str], names: Sequence[str | None] | None = None) -> None:
        self.size, self.place, self.names = size, place, names
        self.parts: list[Part] = []
        self.errors: dict[int, InputError] = {}
        self.kept: dict[str, Sequence[str]] = {}  # the user's own columns
        self.varied: dict[str, Any] = {}  # the inputs that a study set, for every row
        self.headings: dict[str, str] = {}  # of the varied inputs, as they were typed
        self.compares_profiles = False  # then several rows have one place, and differ in their profile
        self.extra: dict[str, Any] = {}  # what a study adds to a JSON result

    def evaluate(
        self,
        question: Question,
        rows: Num,
        blame: Callable[[Message, int, int], Fault],
        samples: Stations = 0,
        advance: Advance | None = None,
    ) -> None:
        """Add a question's rows. `blame` places a refusal, given its place in the message's arrays and its row."""

        def refused(message: Message, places: Num, bad: Num) -> None:
            for place, row in zip(places.tolist(), bad.tolist(), strict=True):
                self.errors[row] = InputError(blame(message, place, row))

        for solved, answer in evaluate_rows(question, rows, refused, samples):
            part = Part(solved, answer, sampled(answer.solution, samples) if samples else None)
            if row_count(question.case) is not None:  # let go of the working, which may be large
                part = part.with_solution(answer.solution.slimmed(_not_kept))
            self.parts.append(part)
            if answer.faults():
                for place, row in enumerate(solved.tolist()):
                    faults = [each._replace(place=each.place or self.place(row)) for each in answer.faults(place)]
                    self.errors[row] = InputError(*faults)
            if advance is not None:
                advance(len(solved))

    def passes(self) -> list[bool | None]:
        """Return whether each row passed. It is None for one with no requirement, or with an error."""
        column = np.full(self.size, None)
        for part in self.parts:
            if (passed := part.answer.passed) is not None:
                column[part.rows] = np.broadcast_to(passed, len(part.rows)).tolist()
        column[list(self.errors)] = None
        return list(column)

    def failures(self) -> dict[int, list[Verdict]]:
        """Return the broken requirements of each row that failed."""
        found = {}
        for part in self.parts:
            if (passed := part.answer.passed) is None:
                continue
            for place in np.flatnonzero(~np.broadcast_to(passed, len(part.rows))).tolist():
                if (row := int(part.rows[place])) not in self.errors:
                    found[row] = [verdict for verdict in part.verdicts_at(place) if not verdict.holds]
        return found

    def numbers(self, name: str) -> Num:
        """A numeric column, with NaN where a row has no value."""
        column = np.full(self.size, np.nan)
        if name in self.varied:
            column[:] = self.varied[name]
        for part in self.parts:
            value = value_of(part.solution, name)
            if value is not None and not (name in self.varied and "." in name):
                column[part.rows] = value
        return column

    def objects(self, name: str) -> list[Any]:
        """Return a column that is not numeric, with None where a row has no value."""
        if name in self.kept:
            return list(self.kept[name])
        name = name.removeprefix(OURS)
        if name in self.varied:
            return list(self.varied[name])
        if name == "name":
            return [each or None for each in self.names] if self.names else [None] * self.size
        if name == "passed":
            return self.passes()
        column: list[Any] = [None] * self.size
        if name == "error":
            for row, error in self.errors.items():
                column[row] = str(error)
        elif name == "warnings":
            for message, _, rows in self.warnings():
                for row in rows.tolist():
                    if message.code not in (column[row] or ""):
                        column[row] = f"{column[row]} {message.code}" if column[row] else message.code
        else:
            for part in self.parts:
                value = value_of(part.solution, name)
                if len(part.rows) == self.size:
                    return [value] * self.size
                for row in part.rows.tolist():
                    column[row] = value
        return column

    def warnings(self, notes: bool = False) -> Iterator[tuple[Message, Num, Num]]:
        """Each warning, or each note, with the places in its arrays and the block's rows that it applies to."""
        for part in self.parts:
            for message in part.solution.notes if notes else part.solution.warnings:
                places = np.flatnonzero(np.broadcast_to(message.rows, len(part.rows)))
                yield message, places, part.rows[places]

    def in_order(self) -> list[tuple[int, Solution]]:
        """The solved rows of a block whose cases were solved one by one."""
        return sorted(((int(part.rows[0]), part.solution) for part in self.parts), key=lambda pair: pair[0])

    def answers(self) -> list[Answer]:
        """The answers of a block whose cases were solved one by one, in order."""
        return [part.answer for part in sorted(self.parts, key=lambda part: part.rows[0])]

    def name(self, row: int) -> str | None:
        return (self.names[row] or None) if self.names else None

    def label(self, row: int) -> str:
        return self.name(row) or self.place(row)


def _not_kept(_distance: Num) -> Num:
    raise RuntimeError("the temperatures of a batch are kept only if samples are asked for")


def block_of(answer: Answer) -> Block:
    block = Block(1, lambda _: "", [answer.name])
    block.parts.append(Part(np.array([0]), answer))
    return block
