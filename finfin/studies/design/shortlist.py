"""Choosing when there is no range to search: every candidate is solved, at every operating point."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from finfin.core.hardware.rated_sink import RATINGS, is_to_be_found
from finfin.core.messages import Message
from finfin.core.needs import any_of
from finfin.core.numerics.numbers import Num, at_row
from finfin.errors import InputError
from finfin.readers.policy import VARYING
from finfin.readers.raw_case import Layer
from finfin.readers.resolve.bind import resolve
from finfin.readers.resolve.fates import Ledger
from finfin.studies.design.candidates import Candidate, Candidates, Lot
from finfin.studies.design.kept_columns import KeptCondition, kept_numbers, split_conditions
from finfin.studies.design.optimize import Found, limits_in, with_near_limits
from finfin.studies.design.problem import Goal, Limit
from finfin.studies.design.search import Design, described, judged, true_zero
from finfin.studies.evaluate import Advance, Answer, evaluate_raw, evaluate_rows
from finfin.studies.variants.operating_points import OperatingPoint

_ROUNDING = 1e-12


class _Check(NamedTuple):
    """One limit, in some rows of a lot."""

    rows: Num
    name: str
    text: Any  # it may differ from row to row
    got: Num
    shortfall: Num  # as a share of the limit


def _lacks_its_rating(row: Layer) -> bool:
    """Return whether a row's rating is empty. It must not pass on the rating of the case under it."""
    return any_of(RATINGS, row.left_blank) and not any_of(RATINGS, row.statements)


class _Judged:
    """A lot, with each candidate's goals at their worst and how far it falls short. One not solved has NaN."""

    def __init__(self, lot: Lot, goals: Sequence[Goal]) -> None:
        self.lot = lot
        self.goals = {goal.name: np.full(lot.size, goal.sign * np.inf) for goal in goals}
        self.checks: list[_Check] = []
        self.shortfall = np.zeros(lot.size)
        self.per_metre = False

    def add(self, check: _Check) -> None:
        self.checks.append(check)
        self.shortfall[check.rows] += np.where(np.isnan(check.shortfall), 1e6, check.shortfall)


class Shortlist:
    def __init__(
        self,
        candidates: Candidates,
        points: Sequence[OperatingPoint],
        goals: Sequence[Goal],
        conditions: Sequence[str],
        holds_expect: bool,
        advance: Advance | None,
    ) -> None:
        self.candidates, self.points, self.holds_expect, self.advance = candidates, points, holds_expect, advance
        self.goals = goals
        self.ledger = Ledger()
        self.lots = [_Judged(lot, goals) for lot in candidates.lots]
        on_columns, self.conditions = split_conditions(candidates, conditions)
        for condition in on_columns:
            self._hold_to(condition)
        self.typed: list[Limit] = []
        for judged_lot in self.lots:
            for point in points:
                self._solve(judged_lot, point)
        for goal in goals:
            self._finish(goal.name)

    def _hold_to(self, condition: KeptCondition) -> None:
        for each, shortfall in zip(self.lots, condition.shortfalls, strict=True):
            cells = np.array(each.lot.cells_of(condition.name), object)
            each.add(_Check(np.arange(each.lot.size), condition.name, condition.text, cells, shortfall))

    def _skip(self, each: _Judged, rows: Num, why: str) -> None:
        for row in (row for row in rows.tolist() if not np.isnan(each.shortfall[row])):
            is_first = not self.candidates.skipped
            self.candidates.skipped.append(f"{in_words(each.lot.one(row))}: {why}" if is_first else why)
        each.shortfall[rows] = np.nan

    def _solve(self, each: _Judged, point: OperatingPoint) -> None:
        lot, rows = each.lot, np.arange(each.lot.size)

        def refused(message: Message, places: Num, bad: Num) -> None:
            self._skip(each, bad, question.blame(message, int(places[0]))._replace(place="").text())

        try:
            raw_case = self.candidates.having(point.over(lot.raw_case), lot.listed)
            question = resolve(raw_case.judged_by(VARYING), self.ledger)
        except InputError as error:
            self._skip(each, rows, " ".join(fault.text() for fault in error.faults))
            return
        if self.candidates.has_a_catalogue and (
            is_to_be_found(question.case) or any(map(_lacks_its_rating, raw_case.layers))
        ):
            self._skip(each, rows, "it has no sink_resistance.")
            return
        for solved, answer in evaluate_rows(question, rows, refused):
            self.typed = [limit for text in self.conditions for limit in limits_in(text, answer.solution.per_metre)]
            try:
                self._take_in(each, solved, answer, f" at {point.name}" if point.name else "")
            except InputError as error:  # it lacks one of the results
                self._skip(each, solved, str(error))
            if self.advance is not None:
                self.advance(len(solved))

    def _take_in(self, each: _Judged, rows: Num, answer: Answer, where: str) -> None:
        solution = answer.solution
        each.per_metre = solution.per_metre
        for name, sign in (goal for goal in self.goals if goal.name not in self.candidates.kept):
            worse = np.minimum if sign > 0 else np.maximum
            each.goals[name][rows] = worse(each.goals[name][rows], judged(solution, name, 0.0))
        for limit in self.typed:
            got = judged(solution, limit.name, -limit.sign)
            each.add(_Check(rows, limit.name, limit.text + where, got, limit.shortfall(got, true_zero(limit.name))))
        for verdict in answer.verdicts:
            wanted = verdict.expectation
            if verdict.got is not None and (verdict.consequence == "fail" or (self.holds_expect and wanted.is_limit)):
                size = np.abs(verdict.got + verdict.margin - true_zero(wanted.result)) + _ROUNDING
                shortfall = np.where(verdict.holds, 0.0, -verdict.margin / size)
                each.add(_Check(rows, wanted.result, wanted.wanted + where, verdict.got, shortfall))

    def _finish(self, name: str) -> None:
        """Fill in a goal that is a kept column, and set aside the candidates that have no value of a goal."""
        if name in self.candidates.kept:
            for each, numbers in zip(self.lots, kept_numbers(self.candidates, name), strict=True):
                each.goals[name] = numbers
        for each in self.lots:
            self._skip(each, np.flatnonzero(~np.isfinite(each.goals[name])), f"it has no number for {name}.")

    def _misses(self, each: _Judged, row: int) -> Iterator[str]:
        for check in each.checks:
            for place in np.flatnonzero(check.rows == row).tolist():
                if at_row(check.shortfall, place) != 0:
                    got = at_row(check.got, place)
                    if check.name in self.candidates.kept:
                        value = f"{check.name} = {got or 'nothing'}"
                    else:
                        value = described(check.name, float(got), each.per_metre)
                    yield f"{value} against {at_row(check.text, place)}"

    def _design(self, candidate: Candidate) -> Design:
        cases = (self.candidates.having(point.over(candidate.raw_case), candidate.listed) for point in self.points)
        answer, *others = (evaluate_raw(each.judged_by(VARYING)) for each in cases)
        names = [*(goal.name for goal in self.goals), *(limit.name for limit in self.typed)]
        watched = [name for name in dict.fromkeys(names) if name not in self.candidates.kept]
        return with_near_limits(Design(answer, [], None, watched, [], elsewhere=others), self.typed)

    def _in_order(self, goals: Sequence[Goal]) -> Iterator[tuple[_Judged, int]]:
        """Yield each candidate that could be judged. Those that meet every limit come first, by the goals in turn."""
        owners = np.concatenate([np.full(each.lot.size, index) for index, each in enumerate(self.lots)])
        rows = np.concatenate([np.arange(each.lot.size) for each in self.lots])
        costs = [-sign * np.concatenate([each.goals[name] for each in self.lots]) for name, sign in goals]
        shortfall = np.concatenate([each.shortfall for each in self.lots])
        order = np.lexsort([*reversed(costs), shortfall])
        for place in order[~np.isnan(shortfall[order])].tolist():
            yield self.lots[owners[place]], int(rows[place])

    def _found(self, each: _Judged, row: int, goals: Sequence[Goal]) -> tuple[Candidate, Found]:
        candidate = each.lot.one(row)
        reached = {goal.name: float(each.goals[goal.name][row]) for goal in goals}
        misses = "; ".join(self._misses(each, row))
        return candidate, Found(each.shortfall[row], reached, {}, misses, partial(self._design, candidate))

    def ranked(self, goals: Sequence[Goal], how_many: int) -> list[tuple[Candidate, Found]]:
        """Return the best few in the first goal, of which those that meet every limit come first."""
        return [self._found(each, row, goals) for each, row in islice(self._in_order(goals), how_many)]

    def front(self, first: Goal, second: Goal, how_many: int) -> list[tuple[Candidate, Found]]:
        """Return candidates that pass, and that no other beats in both goals, from the best in the second goal on.

        If there are too many, they are taken at even steps, with both ends.
        """
        unbeaten, best = [], -np.inf
        for each, row in self._in_order([second, first]):
            merit = first.sign * each.goals[first.name][row]
            if each.shortfall[row] == 0 and merit > best:
                unbeaten.append((each, row))
                best = merit + _ROUNDING * abs(merit)
        places = np.linspace(0, len(unbeaten) - 1, min(how_many, len(unbeaten))).round().astype(int)
        return [self._found(*unbeaten[place], [first, second]) for place in places]


def in_words(candidate: Candidate, inputs: dict[str, Any] | None = None) -> str:
    """Return what tells a candidate from the others: its row, and the values of the varied inputs."""
    values = {**candidate.listed, **(inputs or {})}
    texts = [described(key, value) if isinstance(value, float) else f"{key} = {value}" for key, value in values.items()]
    return ", ".join(filter(None, [candidate.label, *texts]))
