"""The water that an assembly takes out of humid air."""

from __future__ import annotations

from functools import reduce

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.case import Case
from finfin.core.fluids.moist_air import MoistAir, humidity_key, is_humid, latent_heat, relative_humidity, saturated
from finfin.core.hardware import hardware_of
from finfin.core.messages import Message, refuse, warning
from finfin.core.numerics.numbers import Num, anywhere, or_else, where
from finfin.core.path.stream_heating import Warming
from finfin.core.values import Values

# The share by which condensate adds to the pressure drop of fins that are all wet: the least, the usual and the most.
# These are the trade's rule of thumb, and are unconfirmed.
_WET_DROP = (0.2, 0.4, 0.6)


def wet_drop(case: Case, wet_share: Num) -> Num:
    """Return the pressure drop of rows of tubes over their drop when dry."""
    return 1 + wet_share * np.interp(-or_else(case.perturbation, 0.0), (-1, 0, 1), _WET_DROP)


def _frosts(case: Case, celsius: Num) -> Num:
    air = MoistAir.of(case)
    # Ice holds less vapour over it than water does, by about 1% for each degree of frost.
    over_ice = saturated(celsius, air.pressure)[0] * np.exp(0.0098 * np.minimum(celsius, 0.0))
    return (celsius < -1e-9) & (air.content > over_ice)


def frost_warnings(case: Case, warming: Warming | None) -> list[Message]:
    """Return a warning for a bank that frosts only where it is coldest."""
    if warming is None or warming.wet is None:
        return []
    text = "The coldest metal is at {coldest:.3g} °C, so frost may grow on it. finfin takes that water as draining."
    return warning("some-frost", _frosts(case, warming.wet.coldest), text, coldest=warming.wet.coldest)


def refuse_frost(assembly: Assembly, duty: Duty) -> None:
    case = assembly.geometry.case
    if not is_humid(case):
        return
    ends = [end for state in duty.state.members for end in (state.theta_root, state.theta_tip)]
    coldest = assembly.local.t_ambient + reduce(np.minimum, ends, duty.excess)
    refuse(
        _frosts(case, coldest),
        humidity_key(case),
        "the metal reaches {coldest:.3g} °C, so frost would grow on it, and finfin has no model of frost.",
        "Keep it above 0 °C, or leave the humidity out for the dry start.",
        coldest=coldest,
    )


def wet_results(assembly: Assembly, duty: Duty, warming: Warming | None) -> Values:
    case, stream = assembly.geometry.case, assembly.cooling.stream
    if not is_humid(case):
        return {}
    pairs = list(zip(assembly.fin.members, duty.state.members, strict=True))
    real = [(member.copies, state) for member, state in pairs if member.role != "endless"]
    values: Values = {
        "heat_latent": sum(member.copies * state.latent for member, state in pairs) + 0.0,
        "wet_share": sum(copies * state.wet_area for copies, state in real)
        / sum(copies * state.area for copies, state in real),
    }
    heat = latent_heat(case.t_ambient + duty.theta)
    water = -duty.latent / heat
    if stream is not None and anywhere(np.isfinite(stream.capacity)):
        inlet = MoistAir.of(case)
        flow, sensible = stream.capacity / inlet.cp, case.t_ambient + duty.convected / stream.capacity
        if warming is not None and warming.wet is not None:
            sensible = warming.wet.t_outlet
            water = where(duty.latent == 0, 0.0, flow * (inlet.content - warming.wet.content))
        outlet = inlet._replace(content=inlet.content - water / flow)
        # The straight way from the inlet's state towards the wall's may cross saturation. That fog is counted too.
        values["t_outlet"], content = outlet.cleared(sensible)
        values["humidity_outlet"] = np.minimum(relative_humidity(content, values["t_outlet"], inlet.pressure), 1.0)
        values["wet_bulb_outlet"] = outlet._replace(content=content).wet_bulb(values["t_outlet"])
        water = water + flow * (outlet.content - content)
    values["condensate_rate"] = water + 0.0
    if assembly.geometry.has_wall:
        values["total_heat_latent"] = -water * heat + 0.0
        values["total_heat_sensible"] = duty.total - values["total_heat_latent"]
        values["shr"] = values["total_heat_sensible"] / duty.total
    if "pressure_drop" in assembly.cooling.values and hardware_of(case).has_rows:
        values["pressure_drop"] = assembly.cooling.values["pressure_drop"] * wet_drop(case, values["wet_share"])
    return values
