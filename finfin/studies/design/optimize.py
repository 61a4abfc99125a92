"""The best design under constraints.

An even, fixed sample of the whole range gives the starting points. SLSQP refines them on logarithmic
scales, with whole numbers free to take any value; those are then stepped through their neighbours, the
rest being optimised again at each. The answer is the best design evaluated that meets every constraint.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from finfin.core.messages import Message, note, warning
from finfin.core.numerics.numbers import Num
from finfin.core.solution import Solution
from finfin.errors import InputError
from finfin.readers.expectations import Expectation, amount, expectation
from finfin.readers.ranges import Interval
from finfin.readers.raw_case import RawCase
from finfin.studies.advisories import near_limit_notes
from finfin.studies.design.problem import Goal, Limit, Problem, at_their_worst, even_sample
from finfin.studies.design.search import Design, Search, described, split_condition
from finfin.studies.design.sums import kind_of_sum
from finfin.studies.evaluate import Advance
from finfin.studies.quantities import value_of
from finfin.studies.requirements import Verdict, junction_limits
from finfin.vocabulary.names import listed

_EQUAL = 1e-8
_BINDS = 1e-6


def limits_in(condition: str, per_metre: bool) -> list[Limit]:
    try:
        name, sense, raw = split_condition(condition, "volume <= 800 cm3")
        text, kind = f"{name} {sense} {raw}", kind_of_sum(name)
        if sense == "=" and any(sign in raw for sign in ("+-", "+/-", "±")):
            band = expectation(name, raw, "", per_metre, kind)
            return [Limit(name, 1, band.low, text), Limit(name, -1, band.high, text)]
        value = amount(raw, kind, per_metre).value
    except InputError as error:
        raise InputError(f"--subject-to: {error}") from None
    signs = {"<=": [-1], ">=": [1], "=": [1, -1]}[sense]
    return [Limit(name, sign, value, text, _EQUAL * (sense == "=")) for sign in signs]


def _own_limits(search: Search, point: int, holds_expect: bool) -> Iterator[Limit]:
    """Yield the case's own limits as constraints. If a limit itself is varied, only the answer is held to it."""
    question = search.question
    where = f" at {question.name}" if holds_expect and question.name else ""
    expected = [each for each in question.expectations if each.is_limit and holds_expect]
    for limit in (each for each in (*junction_limits(question.case), *expected) if not np.ndim(each.high)):
        is_negative = limit.is_unsigned and search.before and value_of(search.before, limit.result) < 0
        turn = -1 if is_negative else 1
        for sign, bound in ((1, limit.low), (-1, limit.high)):
            if np.isfinite(bound):
                yield Limit(
                    limit.result, turn * sign, turn * float(bound), f"{limit.result} {limit.wanted}{where}", point=point
                )


def _explore(problem: Problem, hints: Sequence[Num]) -> None:
    """`hints` are the best points of like problems. With them, a small sample and one start are enough."""
    search, count = problem.search, len(problem.variables)
    size = search.effort.samples
    own = [
        each.at(np.float64(0.5)) if each.start is None else min(max(each.start, each.low), each.high)
        for each in problem.variables
    ]
    sample = even_sample(size // 8 if hints else size, count)
    points = problem.rounded(np.vstack([problem.fractions(np.array(own)), *hints, sample]))
    ranks = problem.ranks(problem.score(points))
    most_starts = 1 if hints else search.effort.starts
    starts: list[Num] = []
    for row in sorted(range(len(points)), key=ranks.__getitem__):
        if ranks[row][0] < np.inf and all(np.abs(points[row] - other).max() > 0.15 for other in starts):
            starts.append(points[row])
        if len(starts) == most_starts:
            break
    free = np.array([each.low < each.high for each in problem.variables])
    ends: list[tuple[tuple[float, float], Num]] = []
    for start in starts:
        ends.append(problem.refine(start, free, [point for rank, point in ends if rank[0] == 0]))
    rank, relaxed = min(ends, key=lambda end: end[0])
    if problem.whole.any():
        problem.step_whole_numbers(relaxed if rank[1] < 1e3 else starts[0])


class Found(NamedTuple):
    """The best that one choice can do. It will do only if it has no shortfall."""

    shortfall: float
    goals: dict[str, float]
    inputs: dict[str, Any]
    misses: str  # each limit that it breaks, in words
    design: Callable[[], Design]


class Optimiser:
    """Searches the ranges of one case, which must meet its limits at each of its operating points."""

    def __init__(
        self,
        at_each_point: Sequence[RawCase],
        ranges: Sequence[Interval],
        conditions: Sequence[str],
        holds_expect: bool,
        advance: Advance | None,
    ) -> None:
        self.searches = [Search(raw_case, ranges, advance) for raw_case in at_each_point]
        self.per_metre = self.searches[0].per_metre
        self.typed = [limit for condition in conditions for limit in limits_in(condition, self.per_metre)]
        own = (limit for point, each in enumerate(self.searches) for limit in _own_limits(each, point, holds_expect))
        self.limits = [*self.typed, *own]
        self._hints: list[Num] = []

    def best(self, goals: Sequence[Goal], more: Sequence[Limit] = ()) -> Found:
        """Return the best design in the first goal. `more` limits make a trade-off, whose searches start warm."""
        limits = [*self.limits, *more]
        if self.searches[0].is_array:  # told where the fins stop fitting, SLSQP can follow that edge
            limits.append(Limit("coverage", -1, 1 - _EQUAL, "the fins must fit on their wall"))
        problem = Problem(self.searches, goals[0], limits)
        _explore(problem, self._hints if more else ())
        at_edge = not problem.whole.all() and problem.polish()
        assert problem.best is not None
        (shortfall, _), point, results, score = problem.best
        self._hints.append(point)

        values = problem.values(point[None])[0]
        reached = results[:1] if len(goals) == 1 else at_their_worst(self.searches, values[None], goals, [])[0]
        misses = "; ".join(
            f"{described(limit.name, got, self.per_metre)} against {limit.text}"
            + (", which the varied inputs cannot move" if unmoved else "")
            for limit, got, margin, unmoved in zip(limits, results[1:], score[1:], problem.unmoved[1:], strict=True)
            if margin < 0
        )
        return Found(
            shortfall,
            {goal.name: float(value) for goal, value in zip(goals, reached, strict=True)},
            {each.key: float(value) for each, value in zip(problem.variables, values, strict=True)},
            misses,
            partial(self._design, problem, goals, values, score, at_edge),
        )

    def _design(self, problem: Problem, goals: Sequence[Goal], values: Num, score: Num, at_edge: bool) -> Design:
        edge = "The best design lies at the edge of what is possible: a little further, the case is refused."
        watched = list(dict.fromkeys([*(goal.name for goal in goals), *(limit.name for limit in self.limits)]))
        binding = _binding(problem, values, score)
        design, *others = (each.design(values, watched, [edge] if at_edge else [], binding) for each in self.searches)

        text = "{name} is the same whatever the " + listed([each.key for each in problem.variables], "or") + ", so "
        cure = "no design is better than another. Aim at a result that they change."
        unmoved = warning("no-effect", problem.unmoved[0], text + cure, name=goals[0].name)
        typed = {limit.name for limit in self.typed} - {goals[0].name}
        idle = sorted(name for name in typed if problem.unmoved[problem.names.index(name)])
        notes = [
            each for name in idle for each in note("no-effect", True, text + "that constraint does nothing.", name=name)
        ]
        design = design._replace(
            answer=design.answer.adding(unmoved, notes), elsewhere=[each.answer for each in others]
        )
        return with_near_limits(design, self.typed)


def with_near_limits(design: Design, limits: Sequence[Limit]) -> Design:
    """Return the design with a note on each constraint that its likely range would break."""
    first, *others = (
        answer.adding(notes=[each for limit in limits for each in _near_limit_notes(answer.solution, limit)])
        for answer in design.answers
    )
    return design._replace(answer=first, elsewhere=others)


def _near_limit_notes(solution: Solution, limit: Limit) -> list[Message]:
    if limit.slack or limit.name not in solution.values:
        return []
    low, high = (limit.value, np.inf) if limit.sign > 0 else (-np.inf, limit.value)
    wanted = Expectation(limit.name, low, high, limit.text, place="")
    verdict = Verdict(wanted, "note", solution.values[limit.name], solution.per_metre)
    return near_limit_notes(verdict, solution)


def _binding(problem: Problem, values: Num, score: Num) -> list[str]:
    """The bounds and constraints that hold the design back."""
    binds = score[1:] < _BINDS
    if problem.whole.all():  # no limit is met exactly, so ask which stop a better neighbour
        steps = np.vstack([np.eye(len(values)), -np.eye(len(values))])
        bounds = np.array([(each.low, each.high) for each in problem.variables]).T
        scores = problem.score(problem.fractions(np.clip(values + steps, *bounds)))
        binds |= (scores[scores[:, 0] < score[0], 1:] < 0).any(axis=0)
    found = [limit.text for limit, bound in zip(problem.limits, binds, strict=True) if bound]
    for each, value in zip(problem.variables, values, strict=True):
        if each.low < each.high and not _BINDS < (fraction := each.fraction(value)) < 1 - _BINDS:
            found.append(f"{described(each.key, value)}, its {'lower' if fraction < 0.5 else 'upper'} bound")
    return list(dict.fromkeys(found))
