"""A solved case: its results, named and taken to their limits."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from finfin.core.balance.search import Balance, balance
from finfin.core.case import Case
from finfin.core.fin.profiles import is_per_metre
from finfin.core.messages import Message, refuse
from finfin.core.numerics.numbers import KELVIN, NEGLIGIBLE, Num, anywhere, where
from finfin.core.results.condensate import refuse_frost, wet_results
from finfin.core.results.deferred import DeferredMessages
from finfin.core.results.fin_warnings import INFINITE, warnings_of
from finfin.core.results.inside import inside_results
from finfin.core.results.notes import notes_of
from finfin.core.results.performance import (
    array_results,
    fin_results,
    flow_results,
    is_unbounded,
    member_results,
    share_results,
    source_results,
    with_no_fins,
)
from finfin.core.values import Values


class Solution(NamedTuple):
    """Each number is a scalar, or has a value for every row of the case. NaN means undefined."""

    case: Case
    method: str  # exact, numerical or 2d
    values: Mapping[str, Num]
    members: Sequence[Mapping[str, Num]]
    sources: Sequence[Mapping[str, Num]]
    warnings: Sequence[Message]  # that a result may be wrong
    notes: Sequence[Message]  # that something else may have been meant
    reach: Num  # the height; of an infinite fin with none, the length that does 99% of its work
    temperature: Callable[[Num], Num]  # °C at distances from the base, whose last axis is the rows
    balance: Balance | None  # the working; None if the rows were solved in pieces
    radiated: Num = 0.0  # W from the fins and their wall together, which a box's walls would take
    local_case: Case | None = None  # if a box or heat upstream changes the air that the fins meet

    def as_the_fins_meet_it(self) -> "Solution":
        """Return it as the solution of a case whose ambient is the air at the fins."""
        return self if self.local_case is None else self._replace(case=self.local_case, local_case=None)

    def slimmed(self, temperature: Callable[[Num], Num]) -> "Solution":
        """Return the solution without its working, which may be large."""
        return self._replace(
            balance=None, temperature=temperature, warnings=list(self.warnings), notes=list(self.notes)
        )

    @property
    def per_metre(self) -> bool:
        return is_per_metre(self.case)


def _limit(value: Num) -> Num:
    """Undo the stand-ins for zero."""
    size = np.abs(value)
    return where(size < NEGLIGIBLE, 0.0, where(size > 1 / NEGLIGIBLE, np.copysign(np.inf, value), value))


def _at_limits(values: Values, rows: Num) -> dict[str, Num]:
    if not anywhere(rows):
        return dict(values)
    return {name: where(rows, _limit(value), value) for name, value in values.items()}


def _refuse_below_absolute_zero(case: Case, values: Values, sources: Sequence[Values]) -> None:
    for each in (values, *sources):
        for place, celsius in (("source", each.get("t_source")), ("junction", each.get("t_junction"))):
            refuse(
                celsius is not None and celsius < -KELVIN,
                "power" if case.t_base is None else "t_base",
                f"to draw this much heat in, the {place} would have to be at {{celsius:.4g}} °C, below absolute zero. "
                "Ask for less heat, or give t_source.",
                celsius=celsius,
            )


def solve_together(case: Case, order: int | None = None) -> Solution:
    """All the rows in one pass, which only a closed form or a grid of that `order` can do."""
    with np.errstate(all="ignore"):
        balanced = balance(case, order)
        assembly, duty = balanced.assembly, balanced.duty
        refuse_frost(assembly, duty)
        values = fin_results(case, balanced)
        refuse(
            ~np.isfinite(values["heat_rate"] + values["t_tip"]),
            "profile",
            "these sizes are beyond the range of the arithmetic. Check their exponents and units.",
        )
        values |= share_results(case, balanced)
        values |= array_results(case, balanced, values)
        values |= flow_results(case, balanced)
        values |= wet_results(assembly, duty, balanced.warming)
        values |= inside_results(case, balanced)
        sources = source_results(case, balanced, values["t_base"]) if case.sources else []
        if assembly.geometry.has_wall:
            _refuse_below_absolute_zero(case, values, sources)
        trunk, states = assembly.fin.members[0], duty.state.members
        zero = (assembly.h < NEGLIGIBLE) | (abs(duty.theta) < NEGLIGIBLE)
        named = _at_limits(values, zero)
        members = [_at_limits(member, zero) for member in member_results(case, balanced)]
        warnings = DeferredMessages(partial(warnings_of, case, balanced, named))
        notes = DeferredMessages(partial(notes_of, case, balanced, named["t_base"]))
        if not case.has_fins:
            named = with_no_fins(case, named)
        reach = height = trunk.shape.height
        if unbounded := is_unbounded(case):
            fall = np.abs(states[0].theta_root - states[1].theta_tip)
            reach = INFINITE * case.k * trunk.shape.section * fall / np.abs(states[0].heat_root)
            reach = where(reach < 1 / NEGLIGIBLE, reach, 1.0)

    def temperature(distance: Num) -> Num:
        with np.errstate(all="ignore"):
            theta = states[0].theta(distance)
            if unbounded:
                theta = where(distance > height, states[1].theta(distance - height), theta)
            return case.t_ambient + _limit(theta + duty.warming)

    return Solution(
        case,
        assembly.fin.method,
        named,
        members,
        [dict(each) for each in sources],
        warnings,
        notes,
        reach,
        temperature,
        balanced,
        duty.radiated,
    )
