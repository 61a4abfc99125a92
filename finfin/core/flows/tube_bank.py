"""Discs on tubes, in a bank."""

from __future__ import annotations

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling, Stream
from finfin.core.fin.profiles.row import inner_radius
from finfin.core.flows.row import Flow, Setting, outside
from finfin.core.fluids.properties import properties
from finfin.core.numbers import Num
from finfin.core.remarks import refuse
from finfin.core.values import Values
from finfin.core.working import Line, worked

_SOURCE = "Briggs and Young"


def briggs_young(reynolds: Num, prandtl: Num, gap: Num, height: Num, thickness: Num) -> Num:
    """Nu on the tube's diameter in a staggered bank: 0.134 Re^0.681 Pr^⅓ (s/H)^0.2 (s/t)^0.1134.

    Re is at the speed in the narrowest gap, from 1,000 to 18,000.
    """
    return 0.134 * reynolds**0.681 * np.cbrt(prandtl) * (gap / height) ** 0.2 * (gap / thickness) ** 0.1134


def _cool(at: Setting) -> Cooling:
    case, shape, wall = at.site
    fluid, diameter, speed, stream = properties(case, case.t_ambient), 2 * inner_radius(case), case.max_velocity, None
    values = Values()
    if case.tube_pitch is not None:
        pitch, outer = case.tube_pitch, diameter + 2 * shape.height
        text = "fins {outer:.4g} m across do not fit on tubes {pitch:.4g} m apart. Widen the pitch."
        refuse(pitch < outer * (1 - 1e-12), "tube_pitch", text, outer=outer, pitch=pitch)
        opening = pitch - diameter - 2 * shape.height * case.thickness / (wall.gap + case.thickness)
        speed = case.velocity * pitch / opening if speed is None else speed
        values["flow_rate"] = speed * opening * wall.length
        stream = Stream.closed(values["flow_rate"] * fluid.density * fluid.cp)
    reynolds = speed * diameter / fluid.kinematic
    nusselt = briggs_young(reynolds, fluid.prandtl, wall.gap, shape.height, case.thickness)
    h = nusselt * fluid.k / diameter
    values |= {
        "h_correlation": h,
        "reynolds": reynolds,
        "nusselt": nusselt,
        "prandtl": fluid.prandtl,
        "gap_velocity": speed,
        "uncertainty": 0.3,
    }
    cautions = outside(_SOURCE, (reynolds < 1000) | (reynolds > 18000), "Re", reynolds, "from Re = 1,000 to 18,000")
    working: list[Line] = [worked("h", "{Nu} × {k_fluid}/{D}", h, "W/m²·K", Nu=nusselt, k_fluid=fluid.k, D=diameter)]
    return Cooling(Coefficients.uniform(h), h, values, lambda: cautions + at.fluid_cautions(), lambda: working, stream)


FLOW = Flow(
    "tube-bank",
    ("radial-rect",),
    "Discs on tubes in a bank",
    {"briggs-young": _SOURCE},
    "Re from 1,000 to 18,000",
    0.3,
    "Kays and London's measurements",
    _cool,
    speeds=("max_velocity", "velocity"),
    takes=("tube_pitch",),
    warms=lambda case: case.tube_pitch is not None,
    missing=lambda given: ["tube_pitch"] * ("velocity" in given and "tube_pitch" not in given),
)
