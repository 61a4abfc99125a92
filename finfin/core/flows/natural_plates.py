"""Plate fins in still air."""

from __future__ import annotations

import numpy as np

from finfin.core.assembly.cooling import Cooling
from finfin.core.flows.row import GRAVITY, Flow, Setting, along_the_flow, one_h, outside
from finfin.core.fluids.properties import properties
from finfin.core.numbers import Num
from finfin.core.values import Values

_SOURCE = "Bar-Cohen and Rohsenow"


def bar_cohen_rohsenow(elenbaas: Num) -> Num:
    """Nu on the gap between vertical isothermal plates: (576/El² + 2.873/√El)^−½. Laminar."""
    return elenbaas / np.sqrt(576 + 2.873 * elenbaas**1.5)


def _cool(at: Setting) -> Cooling:
    case, wall, _, theta = at
    celsius = case.t_ambient + theta / 2
    fluid = properties(case, celsius, buoyant=True)
    length, gap = case.width, wall.gap
    rayleigh = GRAVITY * np.abs(fluid.expansion * theta) * length**3 * fluid.prandtl / fluid.kinematic**2
    elenbaas = rayleigh * (gap / length) ** 4
    nusselt = bar_cohen_rohsenow(elenbaas)
    cautions = outside(_SOURCE, rayleigh > 1e9, "Ra", rayleigh, "in laminar flow, up to Ra = 1e9")
    if case.fluid == "water":
        coldest = case.t_ambient + np.minimum(theta, 0)
        cautions += outside(_SOURCE, coldest < 4, "The water's lowest temperature", coldest, "above 4 °C")
    values: Values = {"rayleigh": rayleigh, "elenbaas": elenbaas, "nusselt": nusselt}
    return one_h(at, fluid, celsius, nusselt * fluid.k / gap, values, cautions, "(576/El^2 + 2.873/√El)^−0.5", "gap")


FLOW = Flow("natural", ("rect",), _SOURCE, _cool, ("free", "natural-convection"), missing=along_the_flow)
