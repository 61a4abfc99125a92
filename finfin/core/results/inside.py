"""The results and the warnings of a fluid that runs through the tubes, and of a wet bank."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from finfin.core.balance.exchanger import has_rows_in_a_stream, inside_ends, keeps_from_marching
from finfin.core.balance.search import Balance
from finfin.core.balance.trial import Trial
from finfin.core.case import Case
from finfin.core.fluids.moist_air import is_humid
from finfin.core.fluids.steam import heat_of_condensing
from finfin.core.messages import Message, warning
from finfin.core.numerics.numbers import TINY_THETA, Num, nonzero
from finfin.core.path.stream_heating import Course, transfer_units_inside
from finfin.core.results.fin_gain import fin_gain
from finfin.core.values import Values

if TYPE_CHECKING:
    from finfin.core.path.inside import InsideStream

_MOST_NTU = 1.5  # up to which one mean state holds for a tube that is not linear


def inside_stream_of(case: Case, balance: Balance) -> InsideStream:
    from finfin.core.path.inside import InsideStream

    assembly, duty, warming, _ = balance
    return InsideStream.of(assembly.geometry.with_case(case), *inside_ends(Trial(assembly, duty, warming)))


def _condensate(case: Case, balance: Balance) -> Num:
    """Return kg/s of steam."""
    duty = balance.duty
    return duty.total / heat_of_condensing(case.t_ambient + duty.theta + duty.total * balance.chain.series)


def inside_results(case: Case, balance: Balance) -> Values:
    if not case.has_inside_fluid:
        return {}
    values: Values = {"fin_gain": fin_gain(balance)} if case.has_fins else {}
    if case.has_steam:
        values["inside_condensate"] = _condensate(case, balance)
    if case.inside_stream:
        values |= inside_stream_of(case, balance).results()
        values["h_inside"] = balance.assembly.geometry.case.h_inside
    return values


def _of_the_steam(case: Case, balance: Balance) -> list[Message]:
    condensate = _condensate(case, balance)
    text = "The air is warmer than the steam, so none would condense. Check t_ambient and the steam's pressure."
    found = warning("inside-phase", condensate < 0, text)
    if case.steam_supply is not None:
        text = (
            "This heat would condense {needed:.3g} kg/h of steam, and only {supply:.3g} kg/h are supplied. The real "
            "heat is about {share:.0%} of that shown. For an ample supply, leave inside_flow out."
        )
        supply = case.steam_supply
        numbers = {"needed": 3600 * condensate, "supply": 3600 * supply, "share": supply / condensate}
        found += warning("inside-phase", condensate > supply, text, **numbers)
    return found


def inside_notes(case: Case, balance: Balance) -> list[Message]:
    return inside_stream_of(case, balance).notes() if case.inside_stream else []


def _of_the_inside(case: Case, balance: Balance) -> list[Message]:
    assembly, duty, warming, chain = balance
    stream = inside_stream_of(case, balance)
    links = chain.links()
    mean = (case.t_ambient + duty.theta) + duty.total * (chain.series - links["resistance_inside_stream"])
    to_the_air = nonzero(mean - case.t_ambient - duty.warming, TINY_THETA)
    # The share of the way from the fluid to the air at which the bore lies.
    film = np.clip(duty.total * links["resistance_inside"] / to_the_air, 0, 1)
    found = stream.warnings(*(end + film * (case.t_ambient - end) for end in (stream.outlet, stream.inlet)))
    if warming is None and (case.flow is not None or assembly.affine() is None):
        text = (
            "The fluid inside comes so near the ambient that h, radiation or condensation differ much along the tube. "
            "They are taken at its mean, which may put the heat out by 5% or more. Solve it as two shorter tubes."
        )
        found += warning("mean-state", transfer_units_inside(assembly, duty) > _MOST_NTU, text)
    return found


def exchanger_warnings(case: Case, balance: Balance) -> list[Message]:
    found = _of_the_inside(case, balance) if case.inside_stream else []
    if case.has_steam:
        found += _of_the_steam(case, balance)
    if is_humid(case) and has_rows_in_a_stream(case) and (obstacle := keeps_from_marching(case)):
        text = (
            f"With {obstacle}, a humid bank is solved in one mean state, and not row by row. If it is partly wet, its "
            "duty may be 14% low and its condensate half. Remove that, if you can."
        )
        found += warning("mean-state", balance.duty.total < 0, text)
    return found


def course_of(case: Case, balance: Balance) -> Course:
    """Return the temperatures and the heat row by row, for one bank whose air warms."""
    from finfin.core.path.two_streams import Circuitry, dry_streams

    assembly, duty, warming, chain = balance
    assert warming is not None
    if warming.wet is not None:
        return Course(*(each[:, 0] for each in warming.wet.course))
    behind = chain.series - (warming.inside or 0.0)
    ua = 1 / (1 / warming.ua + behind)
    streams = dry_streams(Circuitry.of(case), ua, warming.capacity, assembly.geometry.case.inside_capacity or np.inf)
    span = duty.theta + duty.total * chain.series
    heat = span * streams.heat.sum(axis=(0, 2, 3))
    air = span * streams.air.mean(axis=(0, 2, 3))
    inside = span * streams.inside.mean(axis=(1, 2))
    wall = inside - heat * behind * len(heat)
    tip = air + (wall - air) * duty.state.members[0].theta_tip / duty.excess
    return Course(np.cumsum(heat) / warming.capacity, inside, wall, tip, heat)
