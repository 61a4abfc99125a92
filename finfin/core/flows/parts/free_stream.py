"""A free stream, which is a duct too large to matter."""

from __future__ import annotations

import numpy as np

from finfin.core.assembly.cooling import Cooling
from finfin.core.correlations.ducts import flat_plate
from finfin.core.flows.flow import Flow
from finfin.core.flows.parts.channel_flow import ChannelFlow
from finfin.core.flows.parts.channels import Channels, Duct
from finfin.core.flows.parts.mixed_convection import SLOWEST
from finfin.core.flows.parts.wording import free_stream_in_words
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.numerics.numbers import Num

_FAR = 1e4  # the duct's sides, in those of the sink


def boundless(wall: FlatWall) -> Duct:
    return Duct(_FAR * wall.shape.height, _FAR * wall.wall_width)


def flow_past(wall: FlatWall, channels: Channels) -> Num:
    return np.maximum(wall.case.velocity, SLOWEST) * channels.section


def without_the_duct(wall: FlatWall, flow: ChannelFlow, cooling: Cooling) -> Cooling:
    """Return the cooling in a free stream.

    Its flow is what enters the fins, it has no outlet, and it may cool the back.
    """
    assert cooling.stream is not None
    moves = wall.case.velocity > 0
    entering = flow.entering * flow.channels.inside.area
    values = cooling.values.copy()
    values["bypass_share"] = 1 - entering / (flow.approach * flow.channels.frontal)
    values["flow_rate"] = entering * moves
    values["gap_velocity"] = flow.entering * moves
    values["reynolds"] = values["reynolds"] * moves
    values["channel_reynolds"] = values["channel_reynolds"] * moves
    back = flat_plate(flow.fluid, flow.approach, wall.wall_length) if wall.case.back == "exposed" else 0.0
    return cooling._replace(
        h=cooling.h._replace(back=back), values=values, stream=cooling.stream._replace(capacity=np.inf)
    )


def as_a_free_stream(ducted: Flow) -> Flow:
    """The row of pins in a duct, with the inputs and the words of a free stream."""
    return ducted._replace(
        name="open",
        described=free_stream_in_words,
        speeds=("velocity",),
        may_be_still=True,
        covers_the_tips=False,
        takes=("orientation", "back"),
        wetted=lambda given: {"tip": "convective"},
    )
