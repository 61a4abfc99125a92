"""A question's requirements, and the verdict on each. They come from `expect` and from t_junction."""

from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.devices import device_limits, device_names, has_limits_of_their_own
from finfin.core.hardware.rated_sink import is_to_be_found
from finfin.core.numerics.numbers import Num, at_row, where
from finfin.core.path.sources import is_junction_held
from finfin.core.solution import Solution
from finfin.readers.expectations import Expectation
from finfin.readers.policy import Consequence
from finfin.readers.resolve.question import Question
from finfin.studies.quantities import value_of
from finfin.studies.variants.worst_case import furthest
from finfin.vocabulary.results import CORNERS

_ROUNDING = 1e-6  # K. A design that was sized to its limit lands on it only as nearly as the solver settles


class Verdict(NamedTuple):
    """How a solution stands against one requirement, in each of its rows."""

    expectation: Expectation
    consequence: Consequence  # of breaking it
    got: Num | None  # None if the case does not have that result
    per_metre: bool
    is_at_the_worst_corner: bool = False

    @property
    def margin(self) -> Num:
        """The amount by which the result lies within its nearer bound. It is negative outside."""
        return np.minimum(self.expectation.high - self.got, self.got - self.expectation.low)

    @property
    def holds(self) -> Num:
        return np.asarray(self.expectation.holds(self.got))[()]

    def at_row(self, row: int) -> "Verdict":
        return self._replace(expectation=self.expectation.at_rows(row), got=float(at_row(self.got, row)))


def _at_most(result: str, celsius: Num) -> Expectation:
    wanted = np.frompyfunc("<= {:g} °C".format, 1, 1)(celsius)
    return Expectation(result, -np.inf, celsius, wanted, place="", rounding=_ROUNDING)


def junction_limit(case: Case) -> Expectation | None:
    """Return the limit that t_junction sets, if the case gives both a load and a sink beside it."""
    if case.t_junction is None or is_junction_held(case) or is_to_be_found(case):
        return None
    return None if has_limits_of_their_own(case) else _at_most("t_junction", case.t_junction)


def junction_limits(case: Case) -> list[Expectation]:
    """Return that one limit; or, if any source has its own, the limit of each."""
    if not has_limits_of_their_own(case) or is_to_be_found(case):
        return list(filter(None, [junction_limit(case)]))
    limits = zip(device_names(case.sources), device_limits(case), strict=True)
    return [_at_most(f"sources.{name}.t_junction", limit) for name, limit in limits if np.all(limit < np.inf)]


def requirements_of(question: Question) -> list[tuple[Expectation, Consequence]]:
    requirements = [(each, question.policy.junction) for each in junction_limits(question.case)]
    return requirements + [(each, question.policy.expect) for each in question.expectations]


def nearest_to_breaking(solution: Solution, limit: Expectation) -> Num:
    """Return a result at the corner of the tolerances that leaves the limit the least margin."""
    sign = where(limit.is_unsigned & (value_of(solution, limit.result) < 0), -1.0, 1.0)
    greatest, least = (
        limit.measured(furthest(solution, limit.result, way * sign * np.isfinite(bound), value_of))
        for way, bound in ((1.0, limit.high), (-1.0, limit.low))
    )
    is_nearer_the_top = np.isnan(greatest) | (limit.high - greatest < least - limit.low)
    return where(is_nearer_the_top, greatest, least)


def _verdict(solution: Solution, expectation: Expectation, consequence: Consequence) -> Verdict:
    got = expectation.measured(value_of(solution, expectation.result))
    case = solution.case
    at_its_worst = case.worst_case and bool(case.origin.tolerances) and expectation.is_limit and got is not None
    if at_its_worst and expectation.result not in CORNERS:
        return Verdict(expectation, consequence, nearest_to_breaking(solution, expectation), solution.per_metre, True)
    return Verdict(expectation, consequence, got, solution.per_metre)


def verdicts_on(solution: Solution, question: Question) -> tuple[Verdict, ...]:
    return tuple([_verdict(solution, *requirement) for requirement in requirements_of(question)])
