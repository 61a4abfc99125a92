"""How a surface loses heat: convection, perhaps with h a power of θ, grey radiation, and condensation."""

from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fluids.moist_air import MoistAir, is_humid, latent_heat, saturated
from finfin.core.numerics.numbers import KELVIN, NEGLIGIBLE, TINY_THETA, Num, anywhere, nonzero, or_else
from finfin.core.numerics.roots import increasing_root

STEFAN_BOLTZMANN = 5.670374419e-8  # W/m²·K⁴

# Below this fraction of θ_base, |θ|^n is rounded off, so that its slope stays finite where θ reaches zero.
_ROUNDING = 1e-12


class Surface(NamedTuple):
    """Fluxes at θ, the excess over the ambient."""

    ambient: Num  # K
    surroundings: Num  # θ of the surroundings
    exponent: Num
    theta_base: Num
    air: MoistAir | None = None  # if it is humid

    @classmethod
    def of(cls, case: Case, theta_base: Num) -> "Surface":
        ambient = case.t_ambient
        surroundings = or_else(case.t_surroundings, ambient) - ambient
        return cls(
            ambient + KELVIN,
            surroundings,
            or_else(case.h_exponent, 0.0),
            theta_base,
            MoistAir.of(case) if is_humid(case) else None,
        )

    def convection(self, theta: Num) -> tuple[Num, Num]:
        """The flux per unit of h, and its slope."""
        if not anywhere(self.exponent != 0):
            return theta, 1.0
        squared = (theta / self.theta_base) ** 2
        factor = (squared + _ROUNDING**2) ** (self.exponent / 2)
        return factor * theta, factor * (1 + self.exponent * squared / (squared + _ROUNDING**2))

    def condensation(self, theta: Num) -> tuple[Num, Num]:
        """The latent flux per unit of h, which is a gain, and its slope.

        The Lewis number is 1, and there is no film.
        """
        if self.air is None:
            return 0.0, 0.0
        celsius = self.ambient - KELVIN
        held, slope = saturated(celsius + theta, self.air.pressure)
        rate = (held < self.air.content) * latent_heat(celsius + self.theta_base) / self.air.cp
        if anywhere(self.exponent != 0):
            rate = rate * self.convection(theta)[0] / nonzero(theta, TINY_THETA)
        return rate * (held - self.air.content), rate * slope

    def radiation(self, theta: Num) -> tuple[Num, Num]:
        """The flux per unit of emissivity, and its slope."""
        own, far = self.ambient + theta, self.ambient + self.surroundings
        flux = STEFAN_BOLTZMANN * (theta - self.surroundings) * (own + far) * (own * own + far * far)
        return flux, 4 * STEFAN_BOLTZMANN * own * own * own

    def loss(self, film: Num, emission: Num, theta: Num) -> tuple[Num, Num]:
        """The heat lost by surfaces of h·A = `film` and ε·A = `emission`, and its slope."""
        (convected, first), (radiated, second) = self.convection(theta), self.radiation(theta)
        if self.air is not None:
            latent, third = self.condensation(theta)
            convected, first = convected + latent, first + third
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
