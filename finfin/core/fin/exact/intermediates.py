"""The intermediate values of a closed-form solution, read back from the solver that used them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.fin.exact import bessel, gardner
from finfin.core.fin.exact.network import ClosedFormFin
from finfin.core.fin.exact.port import Port
from finfin.core.fin.shapes.constant import Constant
from finfin.core.fin.shapes.power_law import PowerLaw
from finfin.core.numerics.numbers import Num


class BesselValues(NamedTuple):
    """The Bessel functions at one end. Where they would overflow, the I are times e^−z and the K times e^z."""

    z: Num
    i: Num
    i_next: Num
    k: Num
    k_next: Num
    scaled: bool


class Working(NamedTuple):
    form: str  # hyperbolic, bessel, euler or series
    m: Num
    admittance: Num  # √(hPkA) at the root
    port: Port
    load: Num  # W/K on the tip
    source: Num  # W that held tips further out send back, at θ_tip = 0
    order: Num = 0.0
    rate: Num = 0.0
    ends: tuple[BesselValues, ...] = ()  # root, and tip unless it is sharp; none if they are out of range
    tip_admittance: Num = 0.0


def _bessel_values(order: Num, z: Num) -> BesselValues:
    i, i_next, k, k_next = bessel.scaled(order, z)
    growth = np.exp(z) if z < 300 else 1.0
    return BesselValues(z, i * growth, i_next * growth, k / growth, k_next / growth, bool(z >= 300))


def working_of(fin: ClosedFormFin, index: int) -> Working:
    """Return the intermediate values of one member, in a case that has one row."""
    member, m = fin.members[index], fin.ms[index]
    shape = member.shape
    working = Working("hyperbolic", m, member.film / m, fin.ports[index], *fin.loads[index])
    if not isinstance(shape, PowerLaw):
        return working if isinstance(shape, Constant) else working._replace(form="series")
    area, perimeter, _ = shape.powers
    a, g = gardner.exponents(area, perimeter)
    if shape.tip_area == shape.section and abs(perimeter * shape.reach) < 1e-20:
        return working  # a taper of none
    if g == 0:
        return working._replace(form="euler")
    with np.errstate(all="ignore"):
        z = m * shape.apex / g
        arguments = [z] if shape.sharp else [z, z * np.exp(g * shape.reach)]
        ends = tuple(_bessel_values(a / g, each) for each in arguments)
        usable = all(1e-300 < value < 1e300 for end in ends for value in end[:5])
        tip_admittance = working.admittance * np.exp((area + perimeter) / 2 * shape.reach)
    return working._replace(form="bessel", order=a / g, rate=g, ends=ends * usable, tip_admittance=tip_admittance)
