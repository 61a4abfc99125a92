"""A fan that blows down into the middle of a sink's top. The rest has a lid, and the air leaves by the ends."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling, Stream
from finfin.core.case import Case
from finfin.core.correlations.ducts import flat_plate
from finfin.core.correlations.impinging import Channel, with_fresh_tips
from finfin.core.flows.flow import ALONG_THE_FLOW, IN_ROWS, SIMULATIONS, Conditions, Flow
from finfin.core.flows.forced import square_pins
from finfin.core.flows.parts.fan import flow_through
from finfin.core.flows.parts.ranges import outside, too_fast, untested
from finfin.core.flows.parts.wording import fluid_line, stream_in_words
from finfin.core.fluids.properties import Fluid
from finfin.core.hardware.geometry import Geometry, Show
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.hardware.pin_sink import PinSink
from finfin.core.hardware.sink import Sink
from finfin.core.messages import Message
from finfin.core.numerics.numbers import Num, anywhere, blend, or_else
from finfin.core.values import Values
from finfin.core.working import Line, worked

_SOURCE = "finfin's fit for a fan on top"


class _Fins(NamedTuple):
    """Plate fins; or lines of pins, each as the plate fin that it acts as."""

    channel: Channel
    channels: Num  # that the fan covers
    covered: Num  # the share of all the channels that those are
    wetted: Num  # m² of all the fins, that the air acts on
    own: Num  # m² that they really have
    section: Num  # m² of all their roots, or halfway up


def opening_of(wall: FlatWall) -> tuple[Num, Num]:
    """Return the fan's opening, along and across. A fan that is larger than the sink blows through all its top."""
    side = or_else(wall.case.fan_size, np.inf)
    along, across = wall.case.fan_opening or (side, side)
    return np.minimum(along, wall.wall_length), np.minimum(across, wall.wall_width)


def _plate_fins(sink: Sink) -> _Fins:
    along, across = opening_of(sink)
    height = sink.shape.height
    gap = sink.mean_gap
    channel = Channel(gap, height, sink.wall_length, along, gap / (gap + sink.mean_thickness))
    covered = np.minimum(across / sink.finned_size[1], 1.0)
    wetted = 2 * height * ((sink.count - 1) * sink.wall_length + sink.count * sink.mean_thickness)
    return _Fins(
        channel,
        covered * (sink.count - 1),
        covered,
        wetted,
        wetted,
        sink.count * sink.mean_thickness * sink.wall_length,
    )


def _lines_of_pins(sink: PinSink) -> _Fins:
    along, across = opening_of(sink)
    height = sink.shape.height
    length = sink.rows * sink.row_pitch - sink.cut
    open_share = 1 - sink.shape.footprint / (sink.pitch * sink.row_pitch)
    channel = Channel(sink.gap, height, length, np.minimum(along, length), open_share)
    covered = np.minimum(across / (sink.columns * sink.pitch - sink.gap), 1.0)
    wetted = 2 * height * sink.columns * (length + sink.pin_width)  # the air enters the cuts too
    channels = covered * np.minimum(sink.wall_width / sink.pitch, sink.columns)
    return _Fins(channel, channels, covered, wetted, sink.pins_area, sink.count * sink.shape.section)


def _even_h(fins: _Fins, k: Num, conductance: Num) -> Num:
    """The h at which ordinary fins, all of them alike, would have that conductance."""
    height = fins.channel.height
    target = conductance * height / (k * fins.section)
    m_height = np.sqrt(target * (1 + target))
    for _ in range(6):  # Newton's method on x tanh x = target
        tanh = np.tanh(m_height)
        m_height = m_height - (m_height * tanh - target) / (tanh + m_height * (1 - tanh**2))
    return m_height**2 * k * fins.section / (height * fins.own)


def _cool(conditions: Conditions) -> Cooling:
    wall = conditions.geometry
    assert isinstance(wall, Sink | PinSink)
    fins = _lines_of_pins(wall) if isinstance(wall, PinSink) else _plate_fins(wall)
    channel = fins.channel
    fluid = conditions.stream()
    entry = fins.channels * channel.gap * channel.blown

    def drop_at(flow_rate: Num) -> Num:
        return channel.drop(fluid, flow_rate / entry)

    supply = flow_through(conditions, fluid, entry / channel.open_share, drop_at)
    speed = supply.flow_rate / entry
    capacity = fluid.density * fluid.cp * supply.flow_rate
    tips = wall.count * wall.shape.tip_area * channel.blown / channel.length
    area = fins.covered * (fins.wetted + tips + wall.bare_area)
    by_stephan = channel.h(fluid, speed)
    ntu = channel.transfer_units(by_stephan * area / capacity)
    h = ntu * capacity / area

    k = wall.case.k
    efficiency = with_fresh_tips(np.sqrt(h * fins.wetted * channel.height / (k * fins.section)), ntu)
    faces = _even_h(fins, k, fins.covered * h * efficiency * (fins.wetted + tips))
    outer = faces if isinstance(wall, PinSink) else 0.0
    values: Values = {
        "h_correlation": h,
        "reynolds": channel.exit_speed(speed) * channel.diameter / fluid.kinematic,
        "prandtl": fluid.prandtl,
        "nusselt": h * channel.gap / fluid.k,
        "gap_velocity": speed,
        "flow_rate": supply.flow_rate,
        "pressure_drop": drop_at(supply.flow_rate),
    }
    unfinned = blend(flat_plate(fluid, speed * channel.open_share, channel.length / 2), capacity / wall.area, 2)
    return Cooling(
        Coefficients(faces, fins.covered * h, tips=0.0, edges=faces, outer=outer),
        unfinned,
        values,
        lambda: [*supply.warnings, *_warnings(conditions, fins, fluid, values)],
        partial(_working, fins, fluid, values, by_stephan, faces),
        Stream.closed(capacity)._replace(runs_one_way=False),
        drop_at=drop_at,
        blown_share=np.minimum(opening_of(wall)[1] / wall.wall_width, 1.0),
    )


def _warnings(conditions: Conditions, fins: _Fins, fluid: Fluid, values: Values) -> list[Message]:
    channel = fins.channel
    wall = conditions.geometry
    assert isinstance(wall, FlatWall)
    reynolds = np.maximum(values["reynolds"], values["gap_velocity"] * 2 * channel.gap / fluid.kinematic)
    depth = channel.height / channel.gap
    tallness = channel.height / channel.length
    blown = channel.blown / channel.length
    found = [
        *untested(_SOURCE, "gap", channel.gap, 1, 4),
        *untested(_SOURCE, "length of the fins", channel.length, 15, 140),
        *outside(_SOURCE, reynolds > 2500, "Re between the fins", reynolds, "in laminar flow, up to 2,500"),
        *outside(_SOURCE, depth < 4, "Height ÷ gap", depth, "from 4 up"),
        *outside(_SOURCE, tallness > 1.5, "Height ÷ length", tallness, "up to 1.5"),
        *outside(_SOURCE, blown < 0.2, "The blown share of the length", blown, "from 0.2 up"),
        *outside(_SOURCE, fins.covered < 0.5, "The covered share of the width", fins.covered, "from 0.5 up"),
    ]
    flange = wall.flange_area / wall.area
    found += outside(_SOURCE, flange > 0.3, "The bare flange's share of the plate", flange, "up to 0.3")
    if isinstance(wall, PinSink):
        found += square_pins.shedding_warning(wall, channel.exit_speed(values["gap_velocity"]) / fluid.kinematic)
    return found + too_fast(fluid, values["gap_velocity"]) + conditions.fluid_warnings()


def _working(fins: _Fins, fluid: Fluid, values: Values, by_stephan: Num, faces: Num) -> list[Line]:
    channel = fins.channel
    numbers = {"flow_rate": values["flow_rate"], "n": fins.channels, "s": channel.gap, "w": channel.blown}
    numbers |= {"u_entry": values["gap_velocity"], "H": channel.height}
    return [
        fluid_line(fluid),
        worked("u_entry", "{flow_rate}/({n} × {s} × {w})", values["gap_velocity"], "m/s", **numbers),
        worked("u_exit", "{u_entry} × {w}/(2 × {H})", channel.exit_speed(values["gap_velocity"]), "m/s", **numbers),
        worked("h_Stephan", "over half the length, at a multiple of u_exit", by_stephan, "W/m²·K"),
        worked("h_mean", "less what the air that leaves soonest misses", values["h_correlation"], "W/m²·K"),
        worked("h", "that of even fins which shed as much, tips and all", faces, "W/m²·K"),
        worked("Δp", "of the entry, the turn, the friction and the exit", values["pressure_drop"], "Pa"),
    ]


def _assumptions(geometry: Geometry) -> list[str]:
    assert isinstance(geometry, FlatWall)
    along, across = opening_of(geometry)
    found = ["an even blast with no swirl and no dead spot under the hub, all of which enters the fins"]
    if anywhere(along < geometry.wall_length):
        found.append("a lid on the rest of the top")
    if anywhere(across < geometry.wall_width):
        found.append("no air, and so no convection, between the fins that the fan does not cover")
    return [*found, "sides that are closed"] if isinstance(geometry, PinSink) else found


def _described(case: Case, show: Show) -> str:
    sides = case.fan_opening or ([] if case.fan_size is None else [case.fan_size] * 2)
    opening = f"an opening {' by '.join(show('fan_size', side) for side in sides)}" if sides else "all its top"
    return f"with {stream_in_words(case, show)} blown down through {opening}"


ON_PLATES = Flow(
    name="fan-down",
    hardware=("sink",),
    profiles=("rect", "trap", "tri"),
    purpose="A fan that blows down into plate fins",
    correlations={"impinging": _SOURCE},
    holds="laminar; gaps of 1 to 4 mm, fins 15 to 140 mm long, from 4 gaps to 1.5 lengths high",
    uncertainty=0.32,
    centre=0.9,
    drop_range=(0.8, 1.45),
    evidence="simulations only, of an even blast; a dead hub cost up to 21% there, so the range leans",
    cool=_cool,
    described=_described,
    covers_the_tips=True,
    speeds=("fan", "flow_rate", "mass_flow"),
    takes=("fan_size", "fan_opening", "fan_density"),
    needs=(ALONG_THE_FLOW,),
    assumptions=_assumptions,
    compared_with=lambda case: SIMULATIONS,
    wetted=lambda given: {"edges": True},
    warms=lambda case: True,
)
ON_PINS = ON_PLATES._replace(
    hardware=("pin-sink",),
    profiles=("bar",),
    purpose="A fan that blows down into a cross-cut sink",
    holds="as for plate fins, with pins in line, gaps under 1.7 thicknesses and cuts under 1.5",
    evidence="twelve simulations only, with the sides closed",
    uncertainty=0.35,
    centre=0.93,
    needs=(IN_ROWS,),
    conflicts=square_pins.only_in_line,
    wetted=lambda given: {},
)
