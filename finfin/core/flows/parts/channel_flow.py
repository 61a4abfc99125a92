"""Plate fins in a forced flow, surface by surface: what `ducted` and `open` share."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling, Stream
from finfin.core.correlations.ducts import flat_plate
from finfin.core.flows.parts.channels import Channels, Stretch
from finfin.core.fluids.properties import Fluid
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.numerics.numbers import Num, blend, where
from finfin.core.values import Values


class ChannelFlow(NamedTuple):
    channels: Channels
    fluid: Fluid
    flow_rate: Num  # the duct's
    entering: Num  # the speed between the fins, at their entry
    stretches: list[Stretch]
    passing: Num  # the mean speed outside the fins
    h: Coefficients

    @property
    def approach(self) -> Num:
        return self.flow_rate / self.channels.section

    @property
    def reynolds(self) -> Num:
        """Re on the hydraulic diameter."""
        return self.entering * self.channels.inside.diameter / self.fluid.kinematic

    @property
    def channel_reynolds(self) -> Num:
        """Re*, on the gap and scaled by gap over length."""
        return self.entering * self.channels.gap**2 / (self.fluid.kinematic * self.channels.length)


def channel_flow(sink: FlatWall, channels: Channels, fluid: Fluid, flow_rate: Num) -> ChannelFlow:
    entering, stretches = channels.march(fluid, flow_rate)
    h = sum(stretch.h_part for stretch in stretches)
    if not channels.bypassed:
        # A tip that is typed as cooled, in a duct with no stated height, is taken to be in the channels' stream.
        tips = h if sink.case.duct_height is None else 0.0
        return ChannelFlow(channels, fluid, flow_rate, entering, stretches, 0.0, Coefficients(h, h, tips, h, 0.0))

    # The tips and the outer faces are flat plates in the stream that passes by, which warms too.
    passing = channels.speed_around(flow_rate, sum(stretch.speed for stretch in stretches) / len(stretches))
    plate = flat_plate(fluid, passing, channels.length)
    area = channels.top * sink.count * sink.shape.tip_area + channels.sides * 2 * channels.height * channels.length
    capacity = fluid.density * fluid.cp * channels.speed_around(flow_rate, entering) * channels.around.area
    ntu = plate * area / capacity
    plate = where(ntu > 1e-12, -plate * np.expm1(-ntu) / ntu, plate)
    surfaces = Coefficients(faces=h, floor=h, tips=plate * channels.top, edges=h, outer=plate * channels.sides)
    return ChannelFlow(channels, fluid, flow_rate, entering, stretches, passing, surfaces)


def channel_cooling(sink: FlatWall, flow: ChannelFlow) -> Cooling:
    """The flow that asks adds its own warnings and working."""
    channels = flow.channels
    fluid = flow.fluid
    h = flow.h.faces
    per_volume = fluid.density * fluid.cp
    stretches = [(per_volume * each.speed * channels.inside.area, each.h_part / h) for each in flow.stretches]
    thickening = channels.thickening(fluid, flow.entering) if sink.has_plate else 0.0
    stream = Stream(per_volume * flow.flow_rate, stretches, channels.bypassed, thickening=thickening)
    values: Values = {
        "h_correlation": h,
        "reynolds": flow.channel_reynolds,
        "channel_reynolds": flow.reynolds,
        "prandtl": fluid.prandtl,
        "nusselt": h * channels.gap / fluid.k,
        "gap_velocity": flow.entering,
        "flow_rate": flow.flow_rate,
        "bypass_share": where(channels.around.area > 0, 1 - flow.entering * channels.inside.area / flow.flow_rate, 0.0),
    }
    unfinned = blend(flat_plate(fluid, flow.approach, channels.length), stream.capacity / sink.area, 2)
    return Cooling(flow.h, unfinned, values, stream=stream)
