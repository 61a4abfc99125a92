"""Discs on tubes, in a bank."""

from __future__ import annotations

import numpy as np

from finfin.core.assembly.cooling import Cooling
from finfin.core.fin.profiles.row import inner_radius
from finfin.core.flows.row import Flow, Setting, one_h, outside, stream_capacity
from finfin.core.fluids.properties import properties
from finfin.core.numbers import Num
from finfin.core.remarks import refuse
from finfin.core.values import Values

_SOURCE = "Briggs and Young"


def briggs_young(reynolds: Num, prandtl: Num, gap: Num, height: Num, thickness: Num) -> Num:
    """Nu on the tube's diameter in a staggered bank: 0.134 Re^0.681 Pr^⅓ (s/H)^0.2 (s/t)^0.1134.

    Re is at the speed in the narrowest gap, from 1,000 to 18,000.
    """
    return 0.134 * reynolds**0.681 * np.cbrt(prandtl) * (gap / height) ** 0.2 * (gap / thickness) ** 0.1134


def _cool(at: Setting) -> Cooling:
    case, wall, shape, _ = at
    celsius = case.t_ambient
    fluid = properties(case, celsius)
    diameter, height, thickness = 2 * inner_radius(case), shape.height, case.thickness
    speed, numbers, capacity = case.max_velocity, Values(), None
    if case.tube_pitch is not None:
        pitch, outer = case.tube_pitch, diameter + 2 * height
        refuse(
            pitch < outer * (1 - 1e-12),
            "tube_pitch",
            "fins {outer:.4g} m across do not fit on tubes {pitch:.4g} m apart. Widen the pitch.",
            outer=outer,
            pitch=pitch,
        )
        opening = pitch - diameter - 2 * height * thickness / (wall.gap + thickness)
        speed = case.velocity * pitch / opening if speed is None else speed
        numbers["flow_rate"] = speed * opening * wall.length
        capacity = stream_capacity(case, fluid, numbers["flow_rate"])
    reynolds = speed * diameter / fluid.kinematic
    nusselt = briggs_young(reynolds, fluid.prandtl, wall.gap, height, thickness)
    cautions = outside(_SOURCE, (reynolds < 1000) | (reynolds > 18000), "Re", reynolds, "from Re = 1,000 to 18,000")
    numbers |= {"reynolds": reynolds, "nusselt": nusselt, "gap_velocity": speed}
    formula = "0.134 Re^0.681 Pr^(1/3) (gap/H)^0.2 (gap/thickness)^0.1134"
    return one_h(at, fluid, celsius, nusselt * fluid.k / diameter, numbers, cautions, formula, "D")._replace(
        capacity=capacity
    )


FLOW = Flow(
    "tube-bank",
    ("radial-rect",),
    _SOURCE,
    _cool,
    speeds=("max_velocity", "velocity"),
    takes=("tube_pitch",),
    missing=lambda given: ["tube_pitch"] * ("velocity" in given and "tube_pitch" not in given),
)
