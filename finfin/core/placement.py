"""Where the hardware is: in a box, downstream of other heat, or behind a fan that its own condensate slows.

Each is a loop round the plain solver, which is given the case as the fins meet it.
"""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Mapping
from typing import TypeAlias

import numpy as np

from finfin.core.balance.box import Box, Heat, Temperatures
from finfin.core.case import Case
from finfin.core.flows import flow_of
from finfin.core.fluids.properties import properties
from finfin.core.hardware import geometry_of, hardware_of
from finfin.core.hardware.parts.place import PLACE_INPUTS
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.hardware.rated_sink import is_to_be_found
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import KELVIN, Num, or_else, where
from finfin.core.numerics.roots import fixed_point
from finfin.core.path.sources import total_power
from finfin.core.results.condensate import wet_drop
from finfin.core.results.performance import TRANSMISSION
from finfin.core.solution import Solution
from finfin.core.values import Values

Solver: TypeAlias = Callable[[Case], Solution]


def _placed(case: Case, local: Solution, values: Values) -> Solution:
    """Return the solution of the case as it was typed, from that of the case as its fins meet it."""
    more: Mapping[str, Num] = values
    everything = ChainMap(dict(more), local.values)  # type: ignore[arg-type]
    return local._replace(case=case, values=everything, local_case=local.local_case or local.case)


def _refuse_a_sink_that_does_not_fit(case: Case, inside: Case) -> None:
    sink = geometry_of(inside)
    if not isinstance(sink, FlatWall):
        return
    sides = np.sort(np.broadcast_arrays(sink.wall_length, sink.wall_width, sink.overall_height), axis=0)
    room = np.sort(np.array(case.box_size))
    text = (
        "the box is too small for a sink of {length:.3g} by {width:.3g} by {height:.3g} m. Check both, and their units."
    )
    too_large = np.any(room < sides.T, axis=-1)
    refuse(too_large, "box_size", text, length=sink.wall_length, width=sink.wall_width, height=sink.overall_height)


def _refuse_vents_that_do_not_fit(case: Case) -> None:
    assert case.box_size is not None
    width, depth, height = case.box_size
    sides = 2 * (width + depth) * height
    text = "two vents of {vent:.3g} m² do not fit in the box's sides, which have {sides:.3g} m². Check its unit."
    refuse(2 * or_else(case.vent_area, 0.0) >= sides, "vent_area", text, vent=case.vent_area, sides=sides)


def heat_into_the_box(sink: Solution, at: Temperatures) -> Heat:
    """A board's heat, and that from upstream, warm the air. So does all of a rated sink's."""
    case, values, radiated = sink.case, sink.values, sink.radiated
    convected = values["total_heat_rate"] - radiated + values.get("heat_board", 0.0)
    heat = Heat(convected + or_else(case.upstream_power, 0.0), radiated)
    if total_power(case) is not None:
        return heat
    held = KELVIN + or_else(case.t_base, or_else(case.t_source, case.t_junction))
    by_the_air, by_the_walls = np.nan_to_num(np.abs([convected / (held - at.air), radiated / (held - at.inner)]))
    return heat._replace(by_the_air=by_the_air, by_the_walls=by_the_walls)


def _heated_evenly(case: Case) -> Case:
    """Return a case that gives its box the same heat, and is quicker to solve, since it has no hot spots.

    A given power leaves the sink in the same way wherever it enters, unless a board or a warming stream shares in it.
    """
    has_a_stream = case.flow is not None and flow_of(case).warms(case)
    if total_power(case) is None or case.board_resistance is not None or has_a_stream:
        return case
    places = dict.fromkeys(("sources", "devices", "source_size", "source_area", "source_at", "spreader_size"))
    return case.replace(power=total_power(case), **places)


def is_stirred(case: Case) -> bool:
    return case.box_flow is not None or (case.flow is not None and not flow_of(case).is_buoyant)


def _box_results(box: Box, at: Temperatures) -> Values:
    values: Values = {"t_box_air": at.air - KELVIN, "box_rise": at.air - box.room, "t_box_wall": at.outer - KELVIN}
    if box.case.sunlight is not None:
        values["sun_heat_rate"] = box.sun
    return values


@np.errstate(all="ignore")
def in_a_box(case: Case, solve: Solver) -> Solution:
    _refuse_vents_that_do_not_fit(case)
    box = Box(case)
    inside = case.replace(**dict.fromkeys(PLACE_INPUTS), t_surroundings=None)
    if not hardware_of(case).has_a_load:
        inside = inside.replace(power=np.float64(0))
    _refuse_a_sink_that_does_not_fit(case, inside)
    load_is_all_convected = total_power(inside) is not None and case.emissivity is None

    evenly = _heated_evenly(inside)

    def solved_at(at: Temperatures, sink: Case) -> Solution:
        walls = None if case.emissivity is None else at.inner - KELVIN
        return solve(sink.replace(t_ambient=at.air - KELVIN, t_surroundings=walls))

    def heat_at(at: Temperatures) -> Heat:
        if load_is_all_convected or is_to_be_found(case):
            return Heat(total_power(inside) + or_else(case.upstream_power, 0.0))
        return heat_into_the_box(solved_at(at, evenly), at)

    tried: list[Temperatures] = []

    def improve(kelvins: list[Num]) -> list[Num]:
        at = Temperatures(*kelvins)
        tried[:] = [at]
        return [
            np.clip(each, 0.5 * old, 1.5 * old)
            for each, old in zip(box.improved(at, heat_at(at), is_stirred(case)), at, strict=True)
        ]

    # With no heat at all the answer is the room's temperature, which a search would only creep up to.
    is_idle = (or_else(total_power(inside), 1.0) == 0) & (or_else(case.upstream_power, 0.0) == 0) & box.is_unheated
    rise = where(is_idle, 0.0, 10.0)
    settled = fixed_point(improve, [box.room + rise, box.room + rise / 2, box.room + rise / 2], steps=80)
    refuse(~settled, "box_size", "the box's temperatures did not settle. Check its size and the heat in it.")
    sink = solved_at(tried[0], inside)
    if not hardware_of(case).has_a_load:
        sink = sink._replace(values=dict.fromkeys(TRANSMISSION, np.nan), method="numerical")
    return _placed(case, sink, _box_results(box, tried[0]))


@np.errstate(all="ignore")
def downstream(case: Case, solve: Solver) -> Solution:
    tried: list[Solution] = []

    def improve(kelvins: list[Num]) -> list[Num]:
        local = case.replace(upstream_power=None, t_ambient=kelvins[0] - KELVIN)
        tried[:] = [solve(local)]
        values = tried[0].values
        text = "this flow has no known amount of fluid for it to warm. Add the warming to t_ambient, and remove it."
        refuse("t_outlet" not in values or "flow_rate" not in values, "upstream_power", text)
        fluid = properties(local, local.t_ambient)
        return [case.t_ambient + KELVIN + case.upstream_power / (values["flow_rate"] * fluid.density * fluid.cp)]

    settled = fixed_point(improve, [case.t_ambient + KELVIN], steps=60)
    refuse(~settled, "upstream_power", "it is more heat than this stream can carry. Check its size, and the flow.")
    return _placed(case, tried[0], {})


@np.errstate(all="ignore")
def behind_a_wet_fan(case: Case, solve: Solver) -> Solution:
    tried: list[Solution] = []

    def improve(drop: list[Num]) -> list[Num]:
        tried[:] = [solve(case.replace(wet_drop=drop[0]))]
        return [wet_drop(case, tried[0].values["wet_share"])]

    settled = fixed_point(improve, [np.float64(1)], within=1e-7)
    refuse(~settled, "fan", "its flow through the wet fins did not settle. Give flow_rate in its place.")
    return tried[0]._replace(case=case)
