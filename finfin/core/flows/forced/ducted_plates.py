"""Plate fins in a duct, which may be larger than they are."""

from __future__ import annotations

from functools import partial

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling
from finfin.core.correlations.ducts import teertstra
from finfin.core.flows.flow import ALONG_THE_FLOW, Conditions, Flow
from finfin.core.flows.parts.channel_flow import ChannelFlow, channel_cooling
from finfin.core.flows.parts.channel_report import channel_warnings, channel_working, drop_working
from finfin.core.flows.parts.channels import Channels, duct_of
from finfin.core.flows.parts.ducted import in_a_duct
from finfin.core.flows.parts.fan import DUCT_SPEEDS
from finfin.core.flows.parts.flange import with_its_flange
from finfin.core.flows.parts.mixed_convection import better_in_still_air
from finfin.core.flows.parts.ranges import outside
from finfin.core.flows.parts.surfaces import areas_of
from finfin.core.flows.parts.wording import duct_in_words, fluid_line
from finfin.core.flows.still.plates import in_still_air
from finfin.core.hardware.sink import Sink
from finfin.core.messages import Message, refuse
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.values import Values
from finfin.core.working import Line, worked

_TEERTSTRA = "Teertstra, Yovanovich and Culham"


def _on_the_fins(conditions: Conditions, flow: ChannelFlow) -> Cooling:
    sink = conditions.geometry_as(Sink)
    cooling = channel_cooling(sink, flow)
    if conditions.case.correlation == "teertstra":
        return _by_teertstra(conditions, flow, cooling)
    cooling = cooling._replace(
        warnings=partial(channel_warnings, conditions, flow), working=partial(channel_working, flow)
    )
    return with_its_flange(sink, flow, cooling)


def _cool(conditions: Conditions) -> Cooling:
    sink = conditions.geometry_as(Sink)
    channels = Channels.of(sink, duct_of(sink))
    cooling = in_a_duct(conditions, sink, channels, partial(_on_the_fins, conditions), drop_working)
    return cooling._replace(notes=partial(_notes, conditions, cooling))


def _notes(conditions: Conditions, cooling: Cooling) -> list[Message]:
    if conditions.case.fluid != "air" or conditions.case.correlation == "teertstra":
        return []
    return better_in_still_air(cooling, in_still_air(conditions), areas_of(conditions.geometry_as(Sink)))


def _by_teertstra(conditions: Conditions, flow: ChannelFlow, usual: Cooling) -> Cooling:
    """Return Teertstra's cooling.

    His h is against the inlet, so it is lowered where the stream could not carry the heat.
    """
    sink = conditions.geometry_as(Sink)
    case = sink.case
    channels = flow.channels
    refuse(channels.bypassed, "correlation", "teertstra is for a duct that fits tightly. Leave it out with a bypass.")
    assert usual.stream is not None
    nusselt = teertstra(flow.channel_reynolds, flow.fluid.prandtl)
    h_correlation = nusselt * flow.fluid.k / channels.gap
    edges = 2 * sink.mean_thickness * channels.height if case.edges else 0.0
    tip = 0.0 if case.tip == "adiabatic" else sink.shape.tip_area
    area = 2 * (sink.count - 1) * channels.height * channels.length + sink.bare_area + sink.count * (edges + tip)
    h = np.minimum(h_correlation, usual.stream.capacity / (area * or_else(case.h_factor, 1.0)))
    values = usual.values | {"h_correlation": h_correlation, "nusselt": nusselt}
    return Cooling(
        Coefficients(h, h, h, h, outer=0.0),
        usual.unfinned,
        values,
        partial(_teertstra_warnings, conditions, flow),
        partial(_teertstra_working, flow, values, h),
        capacity=usual.stream.capacity,
    )


def _teertstra_warnings(conditions: Conditions, flow: ChannelFlow) -> list[Message]:
    scaled = flow.channel_reynolds
    turbulent = flow.reynolds > 2300
    return [
        *outside(_TEERTSTRA, (scaled < 0.1) | (scaled > 100), "Re*", scaled, "from Re* = 0.1 to 100"),
        *outside(_TEERTSTRA, turbulent, "Re on the hydraulic diameter", flow.reynolds, "in laminar flow, up to 2300"),
        *conditions.fluid_warnings(),
    ]


def _teertstra_working(flow: ChannelFlow, values: Values, h: Num) -> list[Line]:
    fluid = flow.fluid
    numbers = {"Re*": flow.channel_reynolds, "Pr": fluid.prandtl, "k_fluid": fluid.k, "s": flow.channels.gap}
    formula = "(({Re*} × {Pr}/2)^−3 + (0.664 × √({Re*} + 3.65 × √{Re*}) × {Pr}^(1/3))^−3)^(−1/3)"
    lines = [
        fluid_line(fluid),
        worked("Nu", formula, values["nusselt"], **numbers),
        worked("h", "{Nu} × {k_fluid}/{s}", values["h_correlation"], "W/m²·K", Nu=values["nusselt"], **numbers),
    ]
    if h < values["h_correlation"]:
        lines += ["That would shed more than the stream can carry, so it is lowered:", worked("h", "", h, "W/m²·K")]
    return lines


FLOW = Flow(
    name="ducted",
    hardware=("sink",),
    profiles=("rect", "trap", "tri"),
    purpose="Plate fins in a duct, tight or with a bypass; a cold plate",
    correlations={"stephan-gnielinski": "Stephan and Gnielinski", "teertstra": _TEERTSTRA},
    holds="channels deeper than wide, up to Re = 100,000; "
    "with a bypass, gaps from 0.8 mm, fins 5 to 100 mm high and 12 to 600 mm long, laminar if it is wide",
    uncertainty=0.22,
    centre=0.9,
    evidence="simulations, channels measured by Kays and London, and one measured sink; a wide bypass only simulated",
    cool=_cool,
    described=duct_in_words,
    covers_the_tips=True,
    speeds=DUCT_SPEEDS,
    takes=("duct_height", "duct_width", "fan_density"),
    needs=(ALONG_THE_FLOW,),
    wetted=lambda given: {"tip": "convective" if "duct_height" in given else "adiabatic", "edges": True},
    warms=lambda case: case.correlation != "teertstra",
    reynolds="Re*",
)
