"""One pin across a stream."""

from __future__ import annotations

import numpy as np

from finfin.core.assembly.cooling import Cooling
from finfin.core.flows.row import Flow, Setting, one_h, outside
from finfin.core.fluids.properties import properties
from finfin.core.numbers import Num
from finfin.core.values import Values

_SOURCE = "Churchill and Bernstein"


def churchill_bernstein(reynolds: Num, prandtl: Num) -> Num:
    """Nu on the diameter of a cylinder in crossflow, for Re·Pr > 0.2.

    0.3 + 0.62 √Re Pr^⅓ [1 + (0.4/Pr)^⅔]^−¼ [1 + (Re/282000)^⅝]^⅘
    """
    laminar = 0.62 * np.sqrt(reynolds) * np.cbrt(prandtl) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (reynolds / 282000) ** 0.625) ** 0.8


def _cool(at: Setting) -> Cooling:
    case, wall, _, theta = at
    celsius = case.t_ambient + theta / 2
    fluid = properties(case, celsius)
    reynolds = case.velocity * case.diameter / fluid.kinematic
    nusselt, peclet = churchill_bernstein(reynolds, fluid.prandtl), reynolds * fluid.prandtl
    cautions = outside(_SOURCE, peclet <= 0.2, "Re·Pr", peclet, "above Re·Pr = 0.2")
    cautions += outside(_SOURCE, wall.count > 1, "The count", wall.count, "for one pin, out of any other's wake")
    formula = "0.3 + 0.62 √Re Pr^(1/3) (1 + (0.4/Pr)^(2/3))^−0.25 (1 + (Re/282000)^0.625)^0.8"
    values: Values = {"reynolds": reynolds, "nusselt": nusselt}
    return one_h(at, fluid, celsius, nusselt * fluid.k / case.diameter, values, cautions, formula, "D")


FLOW = Flow("crossflow", ("pin",), _SOURCE, _cool, speeds=("velocity",), spaced=False)
