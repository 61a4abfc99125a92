"""How a surface loses heat: convection, perhaps with h a power of θ, and grey radiation."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.numbers import KELVIN, NEGLIGIBLE, Num, anywhere, or_else
from finfin.core.roots import increasing_root

STEFAN_BOLTZMANN = 5.670374419e-8  # W/m²·K⁴

# Below this fraction of θ_base, |θ|^n is rounded off, so that its slope stays finite where θ reaches zero.
_ROUNDING = 1e-12


class Surface(NamedTuple):
    """Fluxes at θ, the excess over the ambient."""

    ambient: Num  # K
    surroundings: Num  # θ of the surroundings
    exponent: Num
    theta_base: Num

    @classmethod
    def of(cls, case: Case, theta_base: Num) -> Surface:
        ambient = case.t_ambient
        surroundings = or_else(case.t_surroundings, ambient) - ambient
        return cls(ambient + KELVIN, surroundings, or_else(case.h_exponent, 0.0), theta_base)

    def convection(self, theta: Num) -> tuple[Num, Num]:
        """The flux per unit of h, and its slope."""
        if not anywhere(self.exponent != 0):
            return theta, 1.0
        squared = (theta / self.theta_base) ** 2
        factor = (squared + _ROUNDING**2) ** (self.exponent / 2)
        return factor * theta, factor * (1 + self.exponent * squared / (squared + _ROUNDING**2))

    def radiation(self, theta: Num) -> tuple[Num, Num]:
        """The flux per unit of emissivity, and its slope."""
        own, far = self.ambient + theta, self.ambient + self.surroundings
        flux = STEFAN_BOLTZMANN * (theta - self.surroundings) * (own + far) * (own * own + far * far)
        return flux, 4 * STEFAN_BOLTZMANN * own * own * own

    def loss(self, film: Num, emission: Num, theta: Num) -> tuple[Num, Num]:
        """The heat lost by surfaces of h·A = `film` and ε·A = `emission`, and its slope."""
        (convected, first), (radiated, second) = self.convection(theta), self.radiation(theta)
        return film * convected + emission * radiated, film * first + emission * second

    def equilibrium(self, film: Num, emission: Num, source: Num = 0.0) -> Num:
        """The θ at which such surfaces lose just the heat `source`."""
        if source == 0 and (emission == 0 or self.surroundings == 0):
            return np.float64(0)
        if source == 0 and film < NEGLIGIBLE:
            return self.surroundings
        absolute = increasing_root(
            lambda t: self.loss(film, emission, t - self.ambient)[0] - source, self.ambient + 1, -1e-9, 1e9
        )
        return absolute - self.ambient
