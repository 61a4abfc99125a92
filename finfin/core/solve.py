"""The core's one entry: a checked case in, a solution out."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.condensate import wet_results
from finfin.core.balance import Balance, balance
from finfin.core.case import Case, row_count, take
from finfin.core.cautions import INFINITE, cautions_of
from finfin.core.fin.members import has_closed_form
from finfin.core.fin.profiles import is_per_metre
from finfin.core.notes import notes_of
from finfin.core.numbers import KELVIN, NEGLIGIBLE, Num, anywhere, at_row, where
from finfin.core.performance import (
    array_results,
    fin_results,
    flow_results,
    is_unbounded,
    member_results,
    share_results,
    source_results,
)
from finfin.core.remarks import RefusalError, Remark, refuse
from finfin.core.values import Values

# Rows solved together: few enough to stay in the processor's cache, and to share among its cores.
_PIECE = 16_384


class Solution(NamedTuple):
    """Each number is a scalar, or has a value for every row of the case. NaN means undefined."""

    case: Case
    method: str  # exact, numerical or 2d
    values: Mapping[str, Num]
    members: Sequence[Mapping[str, Num]]
    sources: Sequence[Mapping[str, Num]]
    cautions: Sequence[Remark]  # that a result may be wrong
    notes: Sequence[Remark]  # that something else may have been meant
    reach: Num  # the height; of an infinite fin with none, the length that does 99% of its work
    temperature: Callable[[Num], Num]  # °C at distances from the base, whose last axis is the rows
    balance: Balance | None  # the working; None if the rows were solved in pieces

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


def _solve_together(case: Case) -> Solution:
    with np.errstate(all="ignore"):
        balanced = balance(case)
        assembly, load = balanced.assembly, balanced.load
        values = fin_results(case, balanced)
        refuse(
            ~np.isfinite(values["heat_rate"] + values["t_tip"]),
            "profile",
            "these sizes are beyond the range of the arithmetic. Check their exponents and units.",
        )
        values |= share_results(case, balanced) | array_results(case, balanced, values)
        values |= flow_results(case, balanced) | wet_results(assembly, load)
        sources = source_results(case, balanced, values["t_base"])
        _refuse_below_absolute_zero(case, values, sources)
        trunk, states = assembly.fin.members[0], load.state.members
        zero = (assembly.h < NEGLIGIBLE) | (np.abs(load.theta) < NEGLIGIBLE)
        named = _at_limits(values, zero)
        members = [_at_limits(member, zero) for member in member_results(case, balanced)]
        cautions = cautions_of(case, balanced, named["effectiveness"])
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
            return case.t_ambient + _limit(theta + load.warming)

    return Solution(
        case,
        assembly.fin.method,
        named,
        members,
        [dict(each) for each in sources],
        cautions,
        notes_of(assembly.site),
        reach,
        temperature,
        balanced,
    )


def _join(pieces: Sequence[Num], sizes: Sequence[int]) -> Num:
    if all(np.ndim(piece) == 0 and piece == pieces[0] for piece in pieces):
        return pieces[0]
    return np.concatenate([np.broadcast_to(piece, size) for piece, size in zip(pieces, sizes, strict=True)])


def _join_values(pieces: Sequence[Mapping[str, Num]], sizes: Sequence[int]) -> dict[str, Num]:
    names = dict.fromkeys(name for piece in pieces for name in piece)
    return {name: _join([piece.get(name, np.nan) for piece in pieces], sizes) for name in names}


def _join_remarks(pieces: Sequence[Sequence[Remark]], sizes: Sequence[int]) -> list[Remark]:
    joined = []
    for first in {remark.template: remark for piece in pieces for remark in piece}.values():
        absent = first._replace(rows=False, values={name: at_row(value, 0) for name, value in first.values.items()})
        alike = [next((each for each in piece if each.template == first.template), absent) for piece in pieces]
        values = _join_values([each.values for each in alike], sizes)
        joined.append(first._replace(rows=_join([each.rows for each in alike], sizes), values=values))
    return joined


def solve(case: Case) -> Solution:
    """Raises RefusalError, which says which rows are at fault."""
    rows, closed = row_count(case), has_closed_form(case)
    if rows is None or (closed and rows <= _PIECE):
        return _solve_together(case)
    step = _PIECE if closed else 1
    starts = range(0, rows, step)
    sizes = [min(step, rows - start) for start in starts]

    def solve_piece(start: int) -> Solution:
        return _solve_together(take(case, slice(start, start + step) if closed else start))

    def piece(start: int) -> Solution | RefusalError:
        try:
            solution = solve_piece(start)
        except RefusalError as error:
            return error
        if not closed:
            return solution
        # The working of a million rows costs more to keep than to do again for the few who ask.
        return solution._replace(balance=None, temperature=lambda distance: solve_piece(start).temperature(distance))

    if closed:
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(min(os.cpu_count() or 1, 8)) as pool:
            outcomes = list(pool.map(piece, starts))
    else:
        outcomes = [piece(start) for start in starts]
    solved = [outcome for outcome in outcomes if isinstance(outcome, Solution)]
    if len(solved) < len(outcomes):
        refusals = [[outcome.remark] if isinstance(outcome, RefusalError) else [] for outcome in outcomes]
        raise RefusalError(_join_remarks(refusals, sizes)[0])
    fields = [each.temperature for each in solved]

    def temperature(distance: Num) -> Num:
        distance = np.broadcast_to(distance, np.broadcast_shapes(np.shape(distance), (rows,)))
        return np.concatenate(
            [field(distance[..., start : start + step]) for field, start in zip(fields, starts, strict=True)], axis=-1
        )

    return Solution(
        case,
        max((each.method for each in solved), key=lambda method: method != "exact"),
        _join_values([each.values for each in solved], sizes),
        [_join_values(member, sizes) for member in zip(*(each.members for each in solved), strict=True)],
        [_join_values(source, sizes) for source in zip(*(each.sources for each in solved), strict=True)],
        _join_remarks([each.cautions for each in solved], sizes),
        _join_remarks([each.notes for each in solved], sizes),
        _join([each.reach for each in solved], sizes),
        temperature,
        None,
    )
