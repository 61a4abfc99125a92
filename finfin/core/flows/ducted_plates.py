"""Plate fins in a duct."""

from __future__ import annotations

import numpy as np

from finfin.core.assembly.cooling import Cooling
from finfin.core.flows.fan import operating_point
from finfin.core.flows.row import Flow, Setting, along_the_flow, one_h, outside, stream_capacity
from finfin.core.fluids.properties import properties
from finfin.core.numbers import Num
from finfin.core.remarks import Remark
from finfin.core.values import Values

_SOURCE = "Teertstra, Yovanovich and Culham"


def teertstra(reynolds: Num, prandtl: Num) -> Num:
    """Nu on the gap of a shrouded channel, against the inlet temperature (Teertstra, Yovanovich and Culham).

    [(Re*·Pr/2)⁻³ + (0.664 √Re* Pr^⅓ √(1 + 3.65/√Re*))⁻³]^−⅓ with Re* = V·s²/(νL), from 0.1 to 100.
    """
    developing = 0.664 * np.sqrt(reynolds + 3.65 * np.sqrt(reynolds)) * np.cbrt(prandtl)
    return ((reynolds * prandtl / 2) ** -3 + developing**-3) ** (-1 / 3)


def duct_friction(aspect: Num) -> Num:
    """Fanning f·Re of developed laminar flow in a rectangle, short side over long, from its Fourier series."""
    odd_fifth_powers = 1.0045237627951396  # Σ 1/n⁵ over odd n
    series = odd_fifth_powers - sum((1 - np.tanh(n * np.pi / (2 * aspect))) / n**5 for n in (1, 3, 5))
    return 24 / ((1 + aspect) ** 2 * (1 - 192 * aspect / np.pi**5 * series))


def channel_loss(reynolds: Num, slenderness: Num, developed: Num, open_fraction: Num) -> Num:
    """Δp ÷ ρV²/2 through a plate array (Muzychka and Yovanovich): K_c + 4fL/D_h + K_e. Laminar.

    Re is on D_h, `slenderness` is L/D_h and `developed` is the duct's f·Re.
    """
    friction = np.sqrt(3.44**2 * reynolds / slenderness + developed**2) / reynolds
    blocked = 1 - open_fraction**2
    return 0.42 * blocked + 4 * friction * slenderness + blocked**2


def _cool(at: Setting) -> Cooling:
    case, wall, shape, theta = at
    celsius = case.t_ambient + theta / 2
    fluid = properties(case, celsius)
    length, gap, height = case.width, wall.gap, shape.height
    passage, hydraulic = (wall.count - 1) * gap * height, 2 * gap * height / (gap + height)
    developed = duct_friction(np.minimum(gap, height) / np.maximum(gap, height))
    open_fraction = 1 - wall.count * case.thickness / wall.length

    def drop(flow: Num) -> Num:
        speed = flow / passage
        loss = channel_loss(speed * hydraulic / fluid.kinematic, length / hydraulic, developed, open_fraction)
        return loss * fluid.density * speed**2 / 2

    cautions: list[Remark] = []
    if case.fan is not None:
        flow, cautions = operating_point(case.fan, drop)
    else:
        flow = case.flow_rate if case.flow_rate is not None else case.velocity * wall.length * height
    speed = flow / passage
    reynolds, duct_reynolds = speed * gap**2 / (fluid.kinematic * length), speed * hydraulic / fluid.kinematic
    nusselt = teertstra(reynolds, fluid.prandtl)
    cautions += outside(_SOURCE, (reynolds < 0.1) | (reynolds > 100), "Re*", reynolds, "from Re* = 0.1 to 100")
    cautions += outside(
        _SOURCE, duct_reynolds > 2300, "Re on the hydraulic diameter", duct_reynolds, "in laminar flow, up to 2300"
    )
    numbers: Values = {"reynolds": reynolds, "nusselt": nusselt, "pressure_drop": drop(flow), "flow_rate": flow}
    formula = "((Re* Pr/2)^−3 + (0.664 √Re* Pr^(1/3) √(1 + 3.65/√Re*))^−3)^(−1/3)"
    cooling = one_h(
        at, fluid, celsius, nusselt * fluid.k / gap, numbers | {"gap_velocity": speed}, cautions, formula, "gap"
    )
    return cooling._replace(capacity=stream_capacity(case, fluid, flow))


FLOW = Flow(
    "ducted",
    ("rect",),
    _SOURCE,
    _cool,
    speeds=("flow_rate", "velocity", "fan"),
    missing=along_the_flow,
    symbols={"reynolds": "Re*"},
)
