"""One phase in a smooth round tube. Between the laminar and the turbulent formula lies a power law in Re."""

from __future__ import annotations

import numpy as np

from finfin.core.correlations.ducts import gnielinski, petukhov
from finfin.core.numerics.numbers import Num

LAMINAR = 2000.0  # the greatest Re that is taken to be
TURBULENT = 4000.0  # and the least


def baehr_stephan(reynolds: Num, prandtl: Num, slenderness: Num) -> Num:
    """Mean Nu of laminar flow that develops along a wall at one temperature. `slenderness` is L/D.

    (3.657/tanh(2.264 Gz^−⅓ + 1.7 Gz^−⅔) + 0.0499 Gz tanh(1/Gz))/tanh(2.432 Pr^⅙ Gz^−⅙), with Gz = Re·Pr·D/L.
    """
    graetz = reynolds * prandtl / slenderness
    thermal = 3.657 / np.tanh(2.264 * graetz ** (-1 / 3) + 1.7 * graetz ** (-2 / 3))
    return (thermal + 0.0499 * graetz * np.tanh(1 / graetz)) / np.tanh(2.432 * (prandtl / graetz) ** (1 / 6))


def turbulent_share(reynolds: Num) -> Num:
    """Return a share that rises from 0 to 1 across the transition."""
    return np.clip(np.log(reynolds / LAMINAR) / np.log(TURBULENT / LAMINAR), 0.0, 1.0)


def tube_nusselt(reynolds: Num, prandtl: Num, slenderness: Num) -> Num:
    laminar = baehr_stephan(np.minimum(reynolds, LAMINAR), prandtl, slenderness)
    turbulent = np.maximum(gnielinski(np.maximum(reynolds, TURBULENT), prandtl, slenderness), laminar)
    return laminar * (turbulent / laminar) ** turbulent_share(reynolds)


def tube_friction(reynolds: Num) -> Num:
    """Darcy's factor, of developed flow: 64/Re, and then Petukhov's."""
    laminar = 64 / np.minimum(reynolds, LAMINAR)
    turbulent = petukhov(np.maximum(reynolds, TURBULENT))
    return laminar * (turbulent / laminar) ** turbulent_share(reynolds)
