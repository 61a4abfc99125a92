"""The viscosity that sets a liquid's friction in heated channels. It is much lower by a hot wall than at the inlet."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from finfin.core.flows.flow import Conditions
from finfin.core.flows.parts.channels import Channels
from finfin.core.fluids.properties import Fluid, properties
from finfin.core.numerics.numbers import Num, anywhere, or_else, where
from finfin.core.numerics.quadrature import gauss

# Laminar friction goes as μ_bulk·(μ_wall/μ_bulk)^m. The exponents are Shah and Sekulić's, as python-hvac has them.
_HEATED, _COOLED = 0.58, 0.54


def fluid_for_friction(conditions: Conditions, channels: Channels, fluid: Fluid) -> Callable[[Num], Fluid]:
    """Return that fluid with its mean effective viscosity, as a function of the flow rate. A gas is left as it is."""
    case = conditions.case
    if not anywhere(~fluid.is_gas):
        return lambda flow_rate: fluid
    inlet, film, wall = (
        np.log(properties(case, case.t_ambient + share * conditions.rise).viscosity) for share in (0, 0.5, 1)
    )
    exponent = where(conditions.rise > 0, _HEATED, _COOLED)
    wetted = 4 * channels.inside.area * channels.length / channels.inside.diameter

    def log_viscosity(share: Num) -> Num:
        """Return ln μ at that share of the wall's rise, by a parabola through the inlet, the film and the wall."""
        return inlet + share * (4 * film - 3 * inlet - wall) + 2 * share**2 * (inlet + wall - 2 * film)

    def at(flow_rate: Num) -> Fluid:
        speed = flow_rate / (channels.inside.area + channels.around.area)
        h = channels.h(fluid, speed, channels.length) * or_else(case.h_factor, 1.0)
        transfer_units = h * wetted / (fluid.density * fluid.cp * speed * channels.inside.area)
        viscosity = sum(
            weight * np.exp((1 - exponent) * log_viscosity(-np.expm1(-transfer_units * place)) + exponent * wall)
            for place, weight in zip(*gauss(3), strict=True)
        )
        return fluid._replace(viscosity=where(fluid.is_gas, fluid.viscosity, viscosity))

    return at
