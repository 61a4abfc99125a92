"""The core's one entry: a checked case in, a solution out."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np

from finfin.core.balance.exchanger import has_rows_in_a_stream, is_marched, is_marched_wet
from finfin.core.balance.search import HardRowsError
from finfin.core.case import Case, row_count, take
from finfin.core.fin.members import has_closed_form, is_linear, linear_rows
from finfin.core.fin.numerical.grid import ORDERS, suits_a_grid
from finfin.core.fluids.moist_air import is_humid
from finfin.core.fluids.steam import with_its_steam
from finfin.core.messages import Message, RefusalError
from finfin.core.numerics.numbers import Num, at_row
from finfin.core.path.sources import is_localised
from finfin.core.results.deferred import DeferredValues
from finfin.core.solution import Solution, solve_together

_PIECE = 65_536


def _join(pieces: Sequence[Num], sizes: Sequence[int]) -> Num:
    if all(
        np.ndim(piece) == 0 and (piece == pieces[0] or (piece != piece and pieces[0] != pieces[0])) for piece in pieces
    ):
        return pieces[0]
    return np.concatenate([np.broadcast_to(piece, size) for piece, size in zip(pieces, sizes, strict=True)])


def _join_values(pieces: Sequence[Mapping[str, Num]], sizes: Sequence[int]) -> dict[str, Num]:
    names = dict.fromkeys(name for piece in pieces for name in piece)
    return {name: _join([piece.get(name, np.nan) for piece in pieces], sizes) for name in names}


def _likeness(message: Message) -> tuple[str, ...]:
    """Return what one message has in common in every piece of a case."""
    return message.code, message.template, message.subject


def _join_messages(pieces: Sequence[Sequence[Message]], sizes: Sequence[int]) -> list[Message]:
    joined = []
    for first in {_likeness(message): message for piece in pieces for message in piece}.values():
        absent = first._replace(rows=False, values={name: at_row(value, 0) for name, value in first.values.items()})
        alike = [next((each for each in piece if _likeness(each) == _likeness(first)), absent) for piece in pieces]
        values = _join_values([each.values for each in alike], sizes)
        joined.append(first._replace(rows=_join([each.rows for each in alike], sizes), values=values))
    return joined


Outcome: TypeAlias = tuple[Num, Solution | RefusalError]  # with its rows


def _gathered(case: Case, outcomes: Sequence[Outcome]) -> Solution:
    """Pieces of a case put back in the order of its rows."""
    places, sizes = [rows for rows, _ in outcomes], [len(rows) for rows, _ in outcomes]
    joined = np.concatenate(places)
    order = None if np.all(np.diff(joined) > 0) else np.argsort(joined)

    def placed(value: Num) -> Num:
        return value if order is None or np.ndim(value) == 0 else value[order]

    def values(pieces: Sequence[Mapping[str, Num]]) -> Mapping[str, Num]:
        names = (name for piece in pieces for name in piece)
        return DeferredValues(names, lambda name: placed(_join([piece.get(name, np.nan) for piece in pieces], sizes)))

    def messages(pieces: Sequence[Sequence[Message]]) -> list[Message]:
        return [
            each._replace(rows=placed(each.rows), values={name: placed(value) for name, value in each.values.items()})
            for each in _join_messages(pieces, sizes)
        ]

    solved = [each for _, each in outcomes if isinstance(each, Solution)]
    if len(solved) < len(outcomes):
        first = next(each for _, each in outcomes if isinstance(each, RefusalError))
        refusals = messages([[each.message] if isinstance(each, RefusalError) else [] for _, each in outcomes])
        raise type(first)(refusals[0])
    fields = [each.temperature for each in solved]

    def temperature(distance: Num) -> Num:
        distance = np.broadcast_to(distance, np.broadcast_shapes(np.shape(distance), joined.shape))
        found = np.empty(distance.shape)
        for rows, field in zip(places, fields, strict=True):
            found[..., rows] = field(distance[..., rows])
        return found

    return Solution(
        case,
        max((each.method for each in solved), key=lambda method: method != "exact"),
        values([each.values for each in solved]),
        [values(member) for member in zip(*(each.members for each in solved), strict=True)],
        [values(source) for source in zip(*(each.sources for each in solved), strict=True)],
        messages([each.warnings for each in solved]),
        messages([each.notes for each in solved]),
        placed(_join([each.reach for each in solved], sizes)),
        temperature,
        None,
        placed(_join([each.radiated for each in solved], sizes)),
    )


def _attempt(job: Callable[[], Solution]) -> Solution | RefusalError:
    try:
        return job()
    except RefusalError as error:
        return error


def _numerically(case: Case, orders: Sequence[int]) -> Solution:
    """Solve each row on the first grid that is fine enough for it, or else by the adaptive solver."""
    count = row_count(case)
    if not orders:
        if count is None:
            return solve_together(case)
        return _gathered(
            case, [(np.array([row]), _attempt(partial(solve_together, take(case, row)))) for row in range(count)]
        )
    try:
        return solve_together(case, orders[0])
    except HardRowsError as error:
        hard = error.rows
    if count is None or np.all(hard):
        return _numerically(case, orders[1:])
    parts = ((np.flatnonzero(~hard), orders), (np.flatnonzero(hard), orders[1:]))
    return _gathered(case, [(rows, _attempt(partial(_numerically, take(case, rows), left))) for rows, left in parts])


def rows_together(case: Case) -> int:
    """Return how many of a case's rows are solved at once: few enough to stay in the processor's cache."""
    if is_marched_wet(case):
        return _PIECE // 512
    if has_closed_form(case):
        return _PIECE if case.flow is None and case.profile != "continuous" and not is_localised(case) else _PIECE // 32
    return _PIECE // 32 // (len(case.points or ()) or 1) if suits_a_grid(case) else 1


def _by_layout(case: Case, count: int) -> list[Num]:
    """Return the groups of rows that have the same number of devices, or the same rows of tubes and passes."""
    if np.ndim(case.devices):
        return [np.flatnonzero(case.devices == each) for each in np.unique(case.devices)]
    if not is_marched(case):
        return []
    from finfin.core.path.two_streams import MOST_ROWS, rows_and_passes

    rows, passes = rows_and_passes(case)
    kinds = np.broadcast_to(rows * (MOST_ROWS + 1) + passes, count)
    return [np.flatnonzero(kinds == kind) for kind in np.unique(kinds)]


def solve(case: Case) -> Solution:
    """Raises RefusalError, which says which rows are at fault."""
    case = with_its_steam(case)
    has_a_wet_fan = case.fan is not None and case.wet_drop is None and is_humid(case) and has_rows_in_a_stream(case)
    if case.box_size is None and case.upstream_power is None and not has_a_wet_fan:
        return _solve_in_the_open(case)

    from finfin.core import placement

    if case.box_size is not None:
        return placement.in_a_box(case, solve)
    return (placement.behind_a_wet_fan if has_a_wet_fan else placement.downstream)(case, solve)


def _solve_in_the_open(case: Case) -> Solution:
    count = row_count(case)
    if count is not None and len(groups := _by_layout(case, count)) > 1:
        return _gathered(case, [(rows, _attempt(partial(solve, take(case, rows)))) for rows in groups])
    if count is not None and suits_a_grid(case) and not is_linear(case) and np.any(plain := linear_rows(case)):
        # A row whose nonlinear inputs are all zero has the answer that it would have alone.
        parts = (np.flatnonzero(plain), np.flatnonzero(~plain))
        return _gathered(case, [(rows, _attempt(partial(solve, take(case, rows)))) for rows in parts])
    is_direct = has_closed_form(case) or is_marched_wet(case)
    whole = solve_together if is_direct else partial(_numerically, orders=ORDERS if suits_a_grid(case) else ())
    if count is None or not 1 < (step := rows_together(case)) < count:
        return whole(case)

    def piece(start: int) -> Outcome:
        own = take(case, slice(start, start + step))
        outcome = _attempt(partial(whole, own))
        if isinstance(outcome, Solution):  # the working costs more to keep than to do again for the few who ask
            outcome = outcome.slimmed(lambda distance: whole(own).temperature(distance))
        return np.arange(start, min(start + step, count)), outcome

    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
    try:
        return _gathered(case, list(pool.map(piece, range(0, count, step))))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
