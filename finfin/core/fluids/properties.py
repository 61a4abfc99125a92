"""Properties of the fluid.

Air and liquid water are least-squares fits, made for finfin, to values from CoolProp 8.1. Any other fluid
is asked of CoolProp itself.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fluids.coolprop import coolprop_warnings, looked_up, phase_limits
from finfin.core.messages import Message, warning
from finfin.core.numerics.numbers import KELVIN, Num, or_else

ATMOSPHERE = 101325.0


class Fluid(NamedTuple):
    density: Num  # kg/m³
    viscosity: Num  # Pa·s
    k: Num  # W/m·K
    cp: Num  # J/kg·K
    expansion: Num  # 1/K

    @property
    def prandtl(self) -> Num:
        return self.viscosity * self.cp / self.k

    @property
    def is_gas(self) -> Num:
        return self.density < 200

    @property
    def kinematic(self) -> Num:
        return self.viscosity / self.density


# ln(property) is a polynomial in ln(T/400 K), plus the pressure in MPa times a polynomial in 300 K/T.
# The first property is density·T/p. Fitted from 200 to 1300 K and up to 2 MPa.
_AIR = (
    (
        (-5.65956, -0.000277589, -6.2315e-05, 0.000509832, -0.000246534),
        (5.14051e-05, -0.0142774, 0.0104449, 0.00635237),
    ),
    ((-10.6782, 0.738428, -0.0701252, 0.0135569, 0.00292297), (-0.000389647, 0.00385953, 0.00490935, 3.81472e-06)),
    ((-3.39843, 0.808686, -0.0609135, 0.0187083, 0.00147275), (-0.000602312, 0.0043509, 0.00484398, 0.00455222)),
    ((6.92083, 0.0511705, 0.0906802, 0.0332889, -0.0422764), (-0.00253272, 0.0128586, -0.0110713, 0.0161064)),
)
# ln(property) as a polynomial in ln(T/350 K), from 0 to 200 °C, at 1 atm or just above saturation.
_WATER = (
    (6.881129, -0.2182157, -0.4559652, -0.197075, -0.5628167, 0.003970025, -2.013819),
    (-7.906086, -4.502567, 4.985039, -4.920003, 10.12492, -35.79301, 50.22981),
    (-0.408129, 0.3673015, -1.242441, -0.129924, -0.6920121, 7.412781, -19.0901),
    (8.34153, 0.0579938, 0.271548, 0.6273306, 1.560961, -4.736634, 11.88707),
)
_WATER_EXPANSION = (0.6236251, 1.992038, -0.548831, 6.324507, -2.577556, 28.15954, -83.83384, 200.1201)  # ×1000
_WATER_SATURATION = (10.63781, 14.46591, -9.352053, 3.984571, -0.146705)  # ln(Pa)


def polynomial(coefficients: Sequence[float], x: Num) -> Num:
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def air(kelvin: Num, pressure: Num) -> Fluid:
    """Return the properties of air. It expands as an ideal gas, as the natural-convection correlations assume."""
    fitted = np.clip(kelvin, 150.0, 2000.0)
    x, cold, megapascals = np.log(fitted / 400), 300 / fitted, np.minimum(pressure, 5e6) / 1e6
    density, viscosity, k, cp = (
        np.exp(polynomial(dilute, x) + megapascals * polynomial(dense, cold)) for dilute, dense in _AIR
    )
    return Fluid(density * pressure / kelvin, viscosity, k, cp, 1 / kelvin)


def _water_scale(kelvin: Num) -> Num:
    return np.log(np.clip(kelvin, KELVIN, KELVIN + 200) / 350)


def water(kelvin: Num, _pressure: Num) -> Fluid:
    x = _water_scale(kelvin)
    density, viscosity, k, cp = (np.exp(polynomial(fit, x)) for fit in _WATER)
    return Fluid(density, viscosity, k, cp, polynomial(_WATER_EXPANSION, x) / 1000)


_BUILT_IN = {"air": air, "water": water}


def is_built_in(name: str) -> bool:
    return name in _BUILT_IN


def fluid_named(name: str) -> str:
    """Return a fluid's name as people write it, and not as CoolProp does."""
    for code, glycol in (("INCOMP::MEG-", "ethylene glycol"), ("INCOMP::MPG-", "propylene glycol")):
        if name.startswith(code):
            return f"{name.removeprefix(code)} {glycol}"
    return name


def pressure_of(case: Case) -> Num:
    """Return the fluid's pressure. The standard atmosphere is 6.5 K/km colder up to 11 km, and isothermal above."""
    if case.altitude is None:
        return or_else(case.pressure, ATMOSPHERE)
    troposphere = ATMOSPHERE * (1 - 2.25577e-5 * np.minimum(case.altitude, 11e3)) ** 5.25588
    return troposphere * np.exp(-np.maximum(case.altitude - 11e3, 0.0) / 6341.62)


def _overrides(case: Case) -> dict[str, Num]:
    typed = Fluid(case.fluid_density, case.fluid_viscosity, case.fluid_k, case.fluid_cp, case.fluid_expansion)
    return {field: value for field, value in typed._asdict().items() if value is not None}


def properties(case: Case, celsius: Num, buoyant: bool = False) -> Fluid:
    """The case's fluid at a temperature, with whatever the case overrides."""
    name, kelvin, pressure = case.fluid, celsius + KELVIN, pressure_of(case)
    given = _overrides(case)
    if name in _BUILT_IN:
        return _BUILT_IN[name](kelvin, pressure)._replace(**given)
    if not buoyant:
        given.setdefault("expansion", np.nan)
    wanted = [field for field in Fluid._fields if field not in given]
    return Fluid(**given, **(looked_up(name, kelvin, case.t_ambient + KELVIN, pressure, wanted) if wanted else {}))


def _boils(celsius: Num, pressure: Num) -> Num:
    """Return whether water boils at that temperature and pressure."""
    return np.exp(polynomial(_WATER_SATURATION, _water_scale(celsius + KELVIN))) > pressure


def keeps_its_phase(case: Case, celsius: Num) -> Num:
    """Return whether the case's fluid is, at that temperature, in the phase that it arrives in and within its data."""
    pressure = pressure_of(case)
    if case.fluid == "air":
        return np.logical_and(celsius >= -73, celsius <= 1026)
    if case.fluid == "water":
        return (celsius >= 0) & (celsius <= 200) & ~_boils(celsius, pressure)
    low, high = phase_limits(case.fluid, case.t_ambient + KELVIN, pressure)
    return (celsius + KELVIN >= low) & (celsius + KELVIN <= high)


def range_warnings(case: Case, celsius: Num, t_wall: Num) -> list[Message]:
    """Warnings where the properties at `celsius` are outside their fits, or the fluid changes phase."""
    name, pressure = case.fluid, pressure_of(case)
    if _overrides(case).keys() >= set(Fluid._fields[:4]):
        return []
    hottest, coldest = np.maximum(t_wall, case.t_ambient), np.minimum(t_wall, case.t_ambient)
    if name == "air":
        return warning(
            "out-of-range",
            (celsius < -73) | (celsius > 1026) | (pressure > 2e6),
            "The properties of air are fitted from -73 to 1026 °C and up to 20 bar, "
            "not at {t:.4g} °C and {bar:.3g} bar.",
            t=celsius,
            bar=pressure / 1e5,
        )
    if name != "water":
        return coolprop_warnings(name, case.t_ambient + KELVIN, t_wall + KELVIN, pressure)
    return warning(
        "out-of-range",
        _boils(hottest, pressure) | (coldest < 0) | (hottest > 200) | (pressure > 5e6),
        "Water is taken as a liquid from 0 to 200 °C, below its boiling point and up to 50 bar"
        "; here it meets {low:.4g} to {high:.4g} °C at {bar:.3g} bar.",
        low=coldest,
        high=hottest,
        bar=pressure / 1e5,
    )
