"""The best design among ranges, lists and a catalogue's rows; or, with two goals, the trade-off between them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from finfin.core.messages import warning
from finfin.errors import InputError, TargetError
from finfin.readers.ranges import Axis, Interval
from finfin.readers.raw_case import RawCase
from finfin.studies.design.candidates import Candidate, Candidates, Lot
from finfin.studies.design.kept_columns import KeptCondition, kept_named, split_conditions
from finfin.studies.design.optimize import Found, Optimiser
from finfin.studies.design.problem import Goal, Limit
from finfin.studies.design.search import Design, Rank, true_zero
from finfin.studies.design.shortlist import Shortlist, in_words
from finfin.studies.design.sums import quantity_named
from finfin.studies.evaluate import Advance
from finfin.studies.variants.operating_points import operating_points, refuse_unknown_columns
from finfin.vocabulary.names import listed

MOST_SEARCHES = 500  # of the ranges: one for each candidate at each operating point
MOST_DESIGNS = 200  # in a trade-off
USUAL_DESIGNS = 7
_RANKED = 6
_LEEWAY = 1e-7  # on the second goal's level, so that the design which set that level meets it


class Brief(NamedTuple):
    """What `optimize` is asked."""

    raw_case: RawCase
    varied: Sequence[Interval | Axis]
    goals: Sequence[Goal]  # with their names as they were typed
    conditions: Sequence[str] = ()
    catalogue: str | None = None
    point_files: Sequence[str] = ()
    keep: Sequence[str] = ()
    encoding: str | None = None
    designs: int | None = None  # of a trade-off


class Choice(NamedTuple):
    candidate: Candidate
    found: Found

    def rank(self) -> Rank:
        inputs = {**self.candidate.listed, **self.found.inputs}
        return Rank(self.candidate.label, self.candidate.kept, inputs, self.found.goals)


def _refuse_a_bad_brief(brief: Brief) -> None:
    keys = [each.key for each in brief.varied]
    if not 1 <= len(brief.goals) <= 2:
        raise InputError("optimize needs one goal, or two for a trade-off. Give one like --maximize heat_rate.")
    if len(set(keys)) < len(keys) or not (keys or brief.catalogue):
        raise InputError("--vary: name each input to search over once, like --vary height or --vary height=1cm:20cm.")
    if brief.designs is not None and not (len(brief.goals) == 2 and 2 <= brief.designs <= MOST_DESIGNS):
        raise InputError(f"--points: it is the number of designs between two goals, from 2 to {MOST_DESIGNS}.")


def _rows_that_meet(conditions: Sequence[KeptCondition], candidates: Candidates) -> list[tuple[Lot, int]]:
    """Raises TargetError if no candidate meets these constraints on its own columns."""
    found: list[tuple[Lot, int]] = []
    for index, lot in enumerate(candidates.lots):
        shortfall = sum((each.shortfalls[index] for each in conditions), np.zeros(lot.size))
        found += [(lot, row) for row in np.flatnonzero(shortfall == 0).tolist()]
    if conditions and not found:
        raise TargetError(f"No choice has {listed(each.text for each in conditions)}. Relax that, or add a choice.")
    return found


class _Chooser:
    def __init__(self, brief: Brief, advance: Advance | None) -> None:
        ranges = [each for each in brief.varied if isinstance(each, Interval)]
        lists = [each for each in brief.varied if isinstance(each, Axis)]
        points = operating_points(brief.point_files, brief.keep, brief.encoding)
        self.candidates = candidates = Candidates(brief.raw_case, lists, brief.catalogue, brief.keep, brief.encoding)
        refuse_unknown_columns(brief.keep, [*candidates.kept, *points[0].kept])
        self.goals = [Goal(kept_named(candidates, name) or quantity_named(name), sign) for name, sign in brief.goals]
        if len({goal.name for goal in self.goals}) < len(self.goals):
            raise InputError("the two goals are the same result. Give two that pull against each other.")
        self.is_a_choice = bool(lists or brief.catalogue)
        holds_expect = bool(brief.catalogue or brief.point_files)

        self.shortlist = None
        self.optimisers: list[tuple[Candidate, Optimiser]] = []
        if not ranges:
            self.shortlist = Shortlist(candidates, points, self.goals, brief.conditions, holds_expect, advance)
            if faults := self.shortlist.ledger.faults():
                raise InputError(*faults)
            return
        for name in (goal.name for goal in self.goals if goal.name in candidates.kept):
            raise InputError(
                f"{name} is the same whatever the {ranges[0].key}, so it cannot be the goal of that range. List the "
                "sizes that can be bought, like 1mm,2mm,3mm; or size each row with `finfin size --with`."
            )
        on_columns, conditions = split_conditions(candidates, brief.conditions)
        allowed = _rows_that_meet(on_columns, candidates)
        if (searches := len(allowed) * len(points)) > MOST_SEARCHES:
            raise InputError(
                f"the ranges would be searched {searches:,} times, and the limit is {MOST_SEARCHES}. List fewer."
            )
        for candidate in (lot.one(row) for lot, row in allowed):
            cases = [candidates.having(point.over(candidate.raw_case), candidate.listed) for point in points]
            try:
                self.optimisers.append((candidate, Optimiser(cases, ranges, conditions, holds_expect, advance)))
            except InputError as error:
                self._skip(candidate, error)

    def _skip(self, candidate: Candidate, error: InputError) -> None:
        if not self.is_a_choice:
            raise error
        self.candidates.skipped.append(f"{in_words(candidate)}: {error.faults[0].text()}")

    def _searched(self, goals: Sequence[Goal], more: Sequence[Limit]) -> list[Choice]:
        choices = []
        for candidate, optimiser in list(self.optimisers):
            try:
                choices.append(Choice(candidate, optimiser.best(goals, more)))
            except InputError as error:
                self._skip(candidate, error)
                self.optimisers = [each for each in self.optimisers if each[1] is not optimiser]
        name, sign = goals[0]
        return sorted(choices, key=lambda each: (each.found.shortfall, -sign * each.found.goals[name]))[:_RANKED]

    def passing(self, goals: Sequence[Goal], more: Sequence[Limit] = ()) -> list[Choice]:
        """Return the best few in the first goal that meet every limit. Raises TargetError if none does.

        A search of ranges may be given `more` limits.
        """
        if self.shortlist is None:
            choices = self._searched(goals, more)
        else:
            choices = [Choice(*each) for each in self.shortlist.ranked(goals, _RANKED)]
        if not choices:
            raise InputError(f"none of the choices can be solved. The first is {self.candidates.skipped[0]}")
        candidate, nearest = choices[0]
        if nearest.shortfall > 0:
            what, cure = ("choice", "add a choice") if self.is_a_choice else ("design in the ranges", "widen a range")
            raise TargetError(
                f"No {what} meets the constraints. The nearest ({in_words(candidate, nearest.inputs)}) has "
                f"{nearest.misses}. Relax a constraint, or {cure}.{self._skipped_in_words()}"
            )
        return [each for each in choices if each.found.shortfall == 0]

    def _skipped_in_words(self) -> str:
        if not (skipped := self.candidates.skipped):
            return ""
        return f" {len(skipped):,} of the choices could not be judged. The first is {skipped[0]}"

    def design(self, choice: Choice, ranking: Sequence[Choice] = (), is_first: bool = True) -> Design:
        design = choice.found.design()
        skipped = warning(
            "skipped-choice",
            is_first and bool(self.candidates.skipped),
            "{text}",
            text=self._skipped_in_words().strip(),
        )
        return design._replace(
            answer=design.answer.adding(skipped),
            listed=choice.candidate.listed,
            kept=choice.candidate.kept,
            ranking=[each.rank() for each in ranking or [choice]],
        )

    def _by_levels(self, last: Choice, count: int) -> list[Choice]:
        """Hold the second goal to evenly spaced levels, and find the best in the first goal at each."""
        first, second = self.goals
        start, end = self.passing([second, first])[0].found.goals[second.name], last.found.goals[second.name]
        by_ratios = start * end > 0 and not true_zero(second.name)
        choices = []
        for level in (np.geomspace if by_ratios else np.linspace)(start, end, count)[:-1]:
            limit = Limit(second.name, second.sign, float(level), f"{second.name} at its level", _LEEWAY)
            choices.append(self.passing([first, second], [limit])[0])

        distinct: list[Choice] = []
        for choice in (*choices, last):
            reached = choice.found.goals[first.name]
            if not distinct or first.sign * (reached - distinct[-1].found.goals[first.name]) > 1e-6 * abs(reached):
                distinct.append(choice)
        return distinct

    def trade_off(self, asked_for: int | None) -> list[Design]:
        first, second = self.goals
        count = asked_for or USUAL_DESIGNS
        best_in_the_first = self.passing([first, second])[0]
        if self.shortlist is None:
            choices = self._by_levels(best_in_the_first, count)
        else:
            choices = [Choice(*each) for each in self.shortlist.front(first, second, count)]
        designs = [self.design(choice, is_first=choice is choices[0]) for choice in choices]
        if len(designs) < (asked_for or 2):
            text = f"Only {len(designs)} of the {count} designs that were asked for differ from each other."
            if len(designs) == 1:
                text = "One design is the best in both goals, so there is nothing to trade."
            designs[0] = designs[0]._replace(notes=[*designs[0].notes, text])
        return designs


def choose(brief: Brief, advance: Advance | None = None) -> list[Design]:
    """Return the best design; or with two goals, those from the best in the second to the best in the first.

    Raises TargetError if none meets the constraints.
    """
    _refuse_a_bad_brief(brief)
    chooser = _Chooser(brief, advance)
    if len(chooser.goals) == 2:
        return chooser.trade_off(brief.designs)
    choices = chooser.passing(chooser.goals)
    return [chooser.design(choices[0], choices)]
