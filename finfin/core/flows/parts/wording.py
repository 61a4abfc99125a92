"""Lines of the working, and phrases of the report, that several flows share."""

from __future__ import annotations

import numpy as np

from finfin.core.case import Case
from finfin.core.correlations.still_air import (
    GRAVITY,
    rayleigh,
)
from finfin.core.fluids.properties import Fluid, fluid_named
from finfin.core.hardware.geometry import Show
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.working import Line, worked


def fluid_line(fluid: Fluid) -> Line:
    formula = "{μ} × {c_p}/{k_fluid}"
    return worked("Pr", formula, fluid.prandtl, μ=fluid.viscosity, c_p=fluid.cp, k_fluid=fluid.k)


def rayleigh_line(fluid: Fluid, rise: Num, length: Num) -> Line:
    numbers = {"g": GRAVITY, "β": fluid.expansion, "θ": np.abs(rise), "L": length, "ν": fluid.kinematic}
    formula = "{g} × {β} × {θ} × {L}^3 × {Pr}/{ν}^2"
    return worked("Ra", formula, rayleigh(fluid, rise, length), Pr=fluid.prandtl, **numbers)


def fluid_in_words(case: Case, show: Show) -> str:
    """Return a phrase such as "air at 25 °C"."""
    return f"{fluid_named(case.fluid)} at {show('t_ambient', case.t_ambient)}"


def _fans_in_words(case: Case, show: Show) -> str:
    """Return a phrase such as "2 fans at 70% of their rated speed"."""
    is_one = or_else(case.fans, 1) == 1
    if case.fluid == "air":
        text = "a fan" if is_one else f"{case.fans:g} fans"
    else:
        text = "a fan or pump" if is_one else f"{case.fans:g} fans or pumps"
    if case.fan_speed is not None:
        text += f" at {100 * case.fan_speed:.3g}% of {'its' if is_one else 'their'} rated speed"
    if case.system_loss is not None:
        flow, drop = case.system_loss
        text += f", through a system that loses {show('pressure_drop', drop)} at {show('flow_rate', flow)}"
    return text


def stream_in_words(case: Case, show: Show) -> str:
    """Return a phrase such as "2 L/s of air at 25 °C"."""
    fluid = fluid_in_words(case, show)
    if case.fan is not None:
        return f"{fluid} from {_fans_in_words(case, show)}"
    if case.flow_rate is not None:
        return f"{show('flow_rate', case.flow_rate)} of {fluid}"
    if case.mass_flow is not None:
        return f"{show('mass_flow', case.mass_flow)} of {fluid}"
    if case.channel_velocity is not None:
        return f"{fluid} that passes between the fins at {show('velocity', case.channel_velocity)}"
    if case.max_velocity is not None:
        return f"{fluid} that passes at {show('velocity', case.max_velocity)}"
    return f"{fluid} that comes at {show('velocity', case.velocity)}"


def duct_in_words(case: Case, show: Show) -> str:
    sizes = []
    if case.duct_width is not None:
        sizes.append(f"{show('duct_width', case.duct_width)} wide")
    if case.duct_height is not None:
        sizes.append(f"{show('duct_height', case.duct_height)} high")
    return f"in a duct {' and '.join(sizes) or 'that fits it'}, with {stream_in_words(case, show)}"


def free_stream_in_words(case: Case, show: Show) -> str:
    return f"with no duct, in {stream_in_words(case, show)}"
