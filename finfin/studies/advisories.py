"""Warnings and notes on requirements that do not fail a run, on limits that are met narrowly, and on defaults."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from finfin.core.case import row_count, take
from finfin.core.messages import Message, note, warning
from finfin.core.numerics.numbers import Num, anywhere, where
from finfin.core.results.deferred import DeferredMessages
from finfin.core.solution import Solution
from finfin.core.solve import solve
from finfin.studies.quantities import answer_of, value_of, worse_way
from finfin.studies.requirements import Verdict, nearest_to_breaking
from finfin.studies.variants.defaults import default_notes
from finfin.studies.variants.rerun import spread_over
from finfin.studies.variants.sample import ALL_UP_TO, limits_met, nearest_to
from finfin.studies.variants.uncertainty import has_a_likely_range, likely_ends, likely_ends_in, unsure_results
from finfin.studies.variants.worst_case import furthest
from finfin.vocabulary.results import absent, si_unit_of

BREAKS_AT_ITS_WORST = "tolerance-breaks-limit"  # the code of that note


def _about(subject: str, messages: list[Message]) -> list[Message]:
    return [message._replace(subject=subject) for message in messages]


def _literal(text: str) -> str:
    """Return text as part of a template. A source's name may hold braces."""
    return text.replace("{", "{{").replace("}", "}}")


def _amount(verdict: Verdict, name: str) -> str:
    """Return the part of a template that quotes one of its values, in the result's unit."""
    unit = si_unit_of(verdict.expectation.result, verdict.per_metre)
    digits = 6 if unit in ("W", "Pa") else 4  # so that 300 kW is not written 3e+05 W
    return f"{{{name}:.{digits}g}} {unit}".rstrip()


def _over_its_limit(verdict: Verdict) -> list[Message]:
    limit = verdict.expectation
    text = f"{{name}} is {_amount(verdict, 'got')}, which is over its limit of {_amount(verdict, 'limit')}."
    return warning("over-limit", ~verdict.holds, text, name=limit.result, got=verdict.got, limit=limit.high)


def _unmet(verdict: Verdict) -> list[Message]:
    result = verdict.expectation.result
    if verdict.got is None:
        text = f"expect names {result}, but {absent(result)} It is not checked."
        return _about(result, note("unchecked-expectation", True, _literal(text)))
    text = f"expect wants {_literal(result)} to be {{wanted}}, and this answer has {_amount(verdict, 'got')}."
    broken = note("unmet-expectation", ~verdict.holds, text, wanted=verdict.expectation.wanted, got=verdict.got)
    return _about(result, broken)


def _likely_range(verdict: Verdict, solution: Solution) -> tuple[Num, Num]:
    """Return both ends. Each costs a solve, so among many rows only those nearest to the limit get them."""
    limit = verdict.expectation
    count = row_count(solution.case) or 1
    if count <= ALL_UP_TO:
        ends = likely_ends(solution)
        return ends[f"{limit.result}_low"], ends[f"{limit.result}_high"]
    return likely_ends_in(solution, nearest_to(verdict, count, ALL_UP_TO), limit.result)


def near_limit_notes(verdict: Verdict, solution: Solution) -> list[Message]:
    """Return a note on the rows that meet a limit which one end of their likely range would break."""
    limit = verdict.expectation
    if not (limit.is_limit and limit.result in unsure_results(solution) and has_a_likely_range(solution)):
        return []
    if verdict.got is None or not anywhere(verdict.holds):
        return []
    ends = [limit.measured(end) for end in _likely_range(verdict, solution)]
    low, high = np.minimum(*ends), np.maximum(*ends)
    end = where(high > limit.high, high, low)
    name = _literal(limit.result)
    text = f"{name} meets its limit ({{wanted}}), but its likely range reaches {_amount(verdict, 'end')}."
    rows = verdict.holds & np.isfinite(end) & ~limit.holds(end)
    return _about(limit.result, note("near-limit", rows, text, wanted=limit.wanted, end=end))


def _breaks_at_its_worst(solution: Solution, verdict: Verdict) -> list[Message]:
    count = row_count(solution.case)
    limit = verdict.expectation
    if count is None or count <= ALL_UP_TO:
        worst = nearest_to_breaking(solution, limit)
    else:
        rows = nearest_to(verdict, count, ALL_UP_TO)
        worst = spread_over(count, rows, nearest_to_breaking(solve(take(solution.case, rows)), limit.at_rows(rows)))
    text = (
        f"{_literal(limit.result)} meets its limit ({{wanted}}), but the tolerances take it to "
        f"{_amount(verdict, 'worst')}. Add --worst-case to judge it there."
    )
    rows = verdict.holds & np.isfinite(worst) & ~limit.holds(worst)
    return _about(limit.result, note(BREAKS_AT_ITS_WORST, rows, text, wanted=limit.wanted, worst=worst))


def _tolerance_notes(solution: Solution, verdicts: Sequence[Verdict]) -> list[Message]:
    case = solution.case
    if not case.origin.tolerances:
        text = "No input has a tolerance, so the worst case is the nominal one. Write one like power: 18 W +- 10%."
        return _about("worst_case", note("no-tolerance", case.worst_case, text))
    if case.worst_case:
        return []
    found = [each for verdict in limits_met(verdicts) for each in _breaks_at_its_worst(solution, verdict)]
    text = "The results are for the nominal values. Add --worst-case to see what the tolerances cost."
    return found or _about("worst_case", note("nominal", True, text))


def _unused_start(solution: Solution) -> list[Message]:
    """Return a note if a steady answer has an input that says how a history starts."""
    text = "{key} is for `finfin transient`. This answer is the steady state, which does not depend on it."
    keys = [key for key in ("t_initial", "initial_power") if key in solution.case.given]
    return [each for key in keys for each in _about(key, note("steady-state", True, text, key=key))]


def _refused_corners(solution: Solution) -> list[Message]:
    if not (solution.case.worst_case and solution.case.origin.tolerances):
        return []
    name = answer_of(solution)
    text = (
        "Somewhere within its tolerances the case cannot be solved, so its worst case is not known. "
        "`finfin sweep` over the same range gives the reason."
    )
    return warning("refused-corner", np.isnan(furthest(solution, name, worse_way(solution, name), value_of)), text)


def with_advisories(solution: Solution, verdicts: Sequence[Verdict]) -> Solution:
    """Return the solution with these among its messages. They are worked out when they are first asked for."""

    def warnings() -> list[Message]:
        found = [*solution.warnings, *_refused_corners(solution)]
        for verdict in verdicts:
            if verdict.consequence == "warn":
                found += _over_its_limit(verdict)
        return found

    def notes() -> list[Message]:
        found = list(solution.notes)
        for verdict in verdicts:
            if verdict.consequence == "note":
                found += _unmet(verdict)
            found += near_limit_notes(verdict, solution)
        return (
            found + _unused_start(solution) + _tolerance_notes(solution, verdicts) + default_notes(solution, verdicts)
        )

    return solution._replace(warnings=DeferredMessages(warnings), notes=DeferredMessages(notes))
