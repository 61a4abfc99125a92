"""From a question to its answer. Every command, and every Python function, gets its answers here."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case, row_count
from finfin.core.messages import Message, RefusalError, refuse
from finfin.core.numerics.numbers import Num, at_row
from finfin.core.solution import Solution
from finfin.core.solve import rows_together, solve
from finfin.errors import Fault, InputError
from finfin.readers import values
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.bind import resolve
from finfin.readers.resolve.question import Question
from finfin.studies.advisories import with_advisories
from finfin.studies.requirements import Verdict, verdicts_on
from finfin.studies.stations import Stations, refuse_beyond_the_tip
from finfin.vocabulary.inputs import INPUTS, NOT_NEGATIVE
from finfin.vocabulary.results import absent

Advance = Callable[[int], None]  # is told of each lot of rows that has been solved
_NUMERICAL_ROWS = 32  # solved one by one between reports of progress


class Answer(NamedTuple):
    """A solution, with its warnings and notes, and the verdict on each requirement."""

    question: Question
    solution: Solution
    verdicts: tuple[Verdict, ...] = ()

    @property
    def name(self) -> str | None:
        return self.question.name

    @property
    def deciding_verdicts(self) -> list[Verdict]:
        """The verdicts that pass or fail the case."""
        return [each for each in self.verdicts if each.consequence == "fail" and each.got is not None]

    @property
    def passed(self) -> Num | None:
        """Whether each row passes; None if nothing could fail it."""
        holds = [verdict.holds for verdict in self.deciding_verdicts]
        return reduce(np.logical_and, holds) if holds else None

    @property
    def meets_every_requirement(self) -> bool:
        """Whether all hold in every row, including those that only get a note or a warning."""
        return all(each.got is not None and np.all(each.holds) for each in self.verdicts)

    def faults(self, row: int = 0) -> list[Fault]:
        """Return a fault for each result that must be checked, and that the case does not have."""
        lacking = [each.expectation for each in self.verdicts if each.consequence == "fail" and each.got is None]
        return [Fault(absent(each.result), key="expect", place=at_row(each.place, row)) for each in lacking]

    def adding(self, warnings: Sequence[Message] = (), notes: Sequence[Message] = ()) -> "Answer":
        """Return the answer with a study's own messages."""
        solution = self.solution
        solution = solution._replace(warnings=[*solution.warnings, *warnings], notes=[*solution.notes, *notes])
        return self._replace(solution=solution)


def _refuse_rows_out_of_range(case: Case) -> None:
    if row_count(case) is None:
        return
    of_sources = [
        (f"sources.{n}.{key}", each) for n, own in enumerate(case.sources, 1) for key, each in own._asdict().items()
    ]
    for key, value in (*case.given.items(), *of_sources):
        if isinstance(value, np.ndarray):
            limits = NOT_NEGATIVE if key.endswith(".power") else INPUTS[key].limits
            text = "{value:.10g} is out of range: it must be {phrase}."
            refuse(values.outside(value, limits), key, text, value=value, phrase=limits.phrase)
    for branch in case.branches:
        _refuse_rows_out_of_range(branch)


def _answer(question: Question, checks_ranges: bool = True) -> Answer:
    """Raises RefusalError, which says which rows are at fault."""
    if checks_ranges:
        _refuse_rows_out_of_range(question.case)
    solution = solve(question.case)
    verdicts = verdicts_on(solution, question)
    return Answer(question, with_advisories(solution, verdicts), verdicts)


def _blamed(question: Question, message: Message) -> InputError:
    row = int(np.argmax(message.rows))
    fault = question.blame(message, row)
    if np.ndim(message.rows):
        fault = fault._replace(hint=f"{fault.hint} (at index {row} of the flattened arrays)".lstrip())
    return InputError(fault)


@contextmanager
def blaming(question: Question) -> Iterator[None]:
    """Turn a refusal into an InputError that names the place of the input at fault."""
    try:
        yield
    except RefusalError as error:
        raise _blamed(question, error.message) from None


def evaluate(question: Question) -> Answer:
    """Answer a question whole. Raises InputError if any row is refused."""
    try:
        answer = _answer(question)
    except RefusalError as error:
        raise _blamed(question, error.message) from None
    if answer.verdicts and (faults := answer.faults()):
        raise InputError(*faults)
    return answer


def evaluate_raw(raw_case: RawCase) -> Answer:
    return evaluate(resolve(raw_case))


def evaluate_rows(
    question: Question,
    rows: Num,
    refused: Callable[[Message, Num, Num], None],
    stations: Stations = 0,
    checks_ranges: bool = True,
) -> Iterator[tuple[Num, Answer]]:
    """Answer a question of arrays in pieces, each with its rows, and set aside the rows that are refused.

    `refused` is told the message, the rows' places in its arrays, and the rows themselves.
    A search tries counts that are not whole, so it turns `checks_ranges` off.
    """
    case = question.case
    step = len(rows) if row_count(case) is None else max(2 * rows_together(case), _NUMERICAL_ROWS)
    for start in range(0, len(rows), step):
        left, piece = rows[start : start + step], question.at_rows(slice(start, start + step))
        while len(left):
            try:
                answer = _answer(piece, checks_ranges)
                refuse_beyond_the_tip(answer.solution, stations)
            except RefusalError as error:
                bad = np.broadcast_to(error.message.rows, len(left))
                refused(error.message, np.flatnonzero(bad), left[bad])
                left, piece = left[~bad], piece.at_rows(~bad)
            else:
                yield left, answer
                break
