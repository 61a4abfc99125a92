"""Square or oblong pins in line, as on a cross-cut sink, in a duct or a free stream.

The air skims over the cuts, so each line of pins acts as one plate fin that is a little shorter than it.
"""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling
from finfin.core.case import Case
from finfin.core.flows.flow import A_CATALOGUE, IN_ROWS, SIMULATIONS, Conditions, Flow
from finfin.core.flows.parts.channel_flow import ChannelFlow, channel_cooling, channel_flow
from finfin.core.flows.parts.channel_report import channel_warnings, channel_working
from finfin.core.flows.parts.channels import Channels, Duct, duct_of, slots
from finfin.core.flows.parts.ducted import in_a_duct
from finfin.core.flows.parts.fan import DUCT_SPEEDS
from finfin.core.flows.parts.flange import with_its_flange
from finfin.core.flows.parts.free_stream import as_a_free_stream, boundless, flow_past, without_the_duct
from finfin.core.flows.parts.mixed_convection import better_in_still_air, with_buoyancy
from finfin.core.flows.parts.surfaces import areas_of
from finfin.core.flows.parts.wording import duct_in_words
from finfin.core.flows.still.pin_sink import in_still_air
from finfin.core.hardware.pin_sink import PinSink
from finfin.core.messages import Message, refuse, warning
from finfin.core.needs import Conflict
from finfin.core.numerics.numbers import Num, where
from finfin.core.working import Line, worked


class Skimming(NamedTuple):
    cut: float  # how much less than its length a cut counts for, as it grows beside the gap


SKIMMING = Skimming(cut=1.13)  # fitted to simulations
_SHEDS_FROM = 60  # Re on a pin's thickness


def _as_a_plate_fin(sink: PinSink) -> Num:
    """The length of the plate fin that a line of pins acts as."""
    return sink.rows * sink.pin_length + (sink.rows - 1) * sink.cut / (1 + SKIMMING.cut * sink.cut / sink.gap)


def _channels(sink: PinSink, duct: Duct) -> Channels:
    """Return the channels between the pins.

    Up to half a gap at each side counts with them, and any more is a bypass.
    """
    refuse(sink.columns < 2, "rows", "a row needs two pins or more, for the air to pass between. Use fewer rows.")
    width = sink.columns * sink.pitch - sink.gap
    margins = np.maximum(duct.width - width, 0.0)
    joined = margins * np.clip(2 - margins / sink.gap, 0, 1)
    inside = slots(sink.columns - 1 + joined / sink.gap, sink.gap, sink.shape.height)
    return Channels(inside, sink.gap, sink.shape.height, _as_a_plate_fin(sink), width + joined, duct)


def _on_the_pins(conditions: Conditions, sink: PinSink, flow: ChannelFlow) -> Cooling:
    """Return the cooling of the equivalent plate fins, as an h on the pins' own sides."""
    cooling = channel_cooling(sink, flow)
    assert cooling.stream is not None
    channels = flow.channels
    two_faces = 2 * channels.height * channels.length
    faces = two_faces * channels.inside.area / (channels.gap * channels.height)
    between = flow.h.faces * (faces + 2 * sink.columns * sink.pin_width * channels.height)
    outer = flow.h.outer * two_faces
    h = (between + outer) / sink.pins_area
    among_the_pins = sink.bare_area - sink.flange_area
    floor = flow.h.floor * np.minimum(faces * channels.gap / (2 * channels.height * among_the_pins), 1.0)
    on_the_pins = cooling._replace(
        h=Coefficients(h, floor, flow.h.tips, edges=h, outer=h),
        stream=cooling.stream._replace(unwarmed=outer / (between + outer + floor * among_the_pins)),
        warnings=lambda: (
            channel_warnings(conditions, flow) + shedding_warning(sink, flow.entering / flow.fluid.kinematic)
        ),
        working=partial(_working, sink, flow, h),
    )
    return with_its_flange(sink, flow, on_the_pins)


def shedding_warning(sink: PinSink, reynolds_a_metre: Num) -> list[Message]:
    is_sparse = (sink.gap >= 1.7 * sink.pin_width) | (sink.cut >= 1.5 * sink.pin_width)
    text = (
        "Square pins this far apart shed eddies, which the model leaves out. In simulations they raised the heat 1.2 "
        "to 2.3 times, and the pressure drop 1.5 to 4.5 times. Treat both as low."
    )
    sheds = is_sparse & (sink.rows > 1) & (reynolds_a_metre * sink.pin_width > _SHEDS_FROM)
    return warning("out-of-range", sheds, text, beyond=where(sheds, 3.0, 1.0))


def _working(sink: PinSink, flow: ChannelFlow, h: Num) -> list[Line]:
    sizes = {"n": sink.rows, "a": sink.pin_length, "c": sink.cut, "s": sink.gap, "κ": SKIMMING.cut}
    return [
        "The air skims over the cuts, so each line of pins is taken as a plate fin:",
        worked("L", "{n} × {a} + ({n} − 1) × {c}/(1 + {κ} × {c}/{s})", flow.channels.length, "m", **sizes),
        *channel_working(flow),
        worked("h_pins", "what that fin sheds, over the pins' own sides", h, "W/m²·K"),
    ]


def _drop_working(flow: ChannelFlow, drop: Num) -> list[Line]:
    return [worked("Δp", "that of those fins", drop, "Pa")]


def _in_a_duct(conditions: Conditions) -> Cooling:
    sink = conditions.geometry_as(PinSink)
    channels = _channels(sink, duct_of(sink))
    cooling = in_a_duct(conditions, sink, channels, partial(_on_the_pins, conditions, sink), _drop_working)
    return cooling._replace(
        notes=lambda: (
            better_in_still_air(cooling, in_still_air(conditions), areas_of(sink)) if sink.case.fluid == "air" else []
        ),
    )


def _in_the_open(conditions: Conditions) -> Cooling:
    sink = conditions.geometry_as(PinSink)
    channels = _channels(sink, boundless(sink))
    flow = channel_flow(sink, channels, conditions.stream(), flow_past(sink, channels))
    forced = without_the_duct(sink, flow, _on_the_pins(conditions, sink, flow))
    return with_buoyancy(forced, in_still_air(conditions), areas_of(sink), OPEN)


def only_in_line(case: Case) -> list[Conflict]:
    if case.layout == "staggered":
        return [Conflict("layout", "finfin has no sound model of staggered square pins in a stream. Give h.")]
    return []


DUCTED = Flow(
    name="ducted",
    hardware=("pin-sink",),
    profiles=("bar",),
    purpose="A cross-cut sink in a duct, tight or with a bypass",
    correlations={"stephan-gnielinski": "Stephan and Gnielinski"},
    holds="as for plate fins, with pins in line, gaps under 1.7 thicknesses and cuts under 1.5",
    uncertainty=0.22,
    evidence="simulations only",
    cool=_in_a_duct,
    described=duct_in_words,
    covers_the_tips=True,
    speeds=DUCT_SPEEDS,
    takes=("duct_height", "duct_width", "fan_density"),
    needs=(IN_ROWS,),
    conflicts=only_in_line,
    compared_with=lambda case: SIMULATIONS,
    wetted=lambda given: {"tip": "convective" if "duct_height" in given else "adiabatic"},
    warms=lambda case: True,
    reynolds="Re*",
)
OPEN = as_a_free_stream(DUCTED)._replace(
    purpose="A cross-cut sink in a free stream, down to still air",
    uncertainty=0.27,
    centre=1.12,
    evidence="simulations in ducts, and one maker's catalogue, which gives more",
    cool=_in_the_open,
    compared_with=lambda case: A_CATALOGUE,
)
