"""A solved linear fin as a two-port between its root and its tip.

    q_root = root·θ_root + through·(θ_root − θ_tip)
    q_tip  = through·(θ_root − θ_tip) − tip·θ_tip

The three conductances are never negative, so joining and loading them takes no differences, and they
stay finite where the entries of a transmission matrix overflow.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num, where


class Port(NamedTuple):
    through: Num  # W/K from root to tip
    root: Num  # W/K from the root to the fluid
    tip: Num  # W/K from the tip to the fluid
    ratio: Num  # θ_tip/θ_root with no load. A sharp tip has one too, though nothing flows through it.

    def times(self, factor: Num) -> Port:
        return Port(self.through * factor, self.root * factor, self.tip * factor, self.ratio)

    def then(self, other: Port) -> Port:
        """Return the two-port of this fin with `other` standing on its tip."""
        shunt = self.tip + other.root
        total = self.through + other.through + shunt
        near, far = self.through / total, other.through / total
        return blunt(near * other.through, self.root + near * shunt, other.tip + far * shunt)

    def junction(self, other: Port, theta_root: Num, theta_tip: Num) -> Num:
        """θ where `other` stands on this fin, given θ at the two outer ends."""
        total = self.through + other.through + self.tip + other.root
        return (self.through * theta_root + other.through * theta_tip) / total

    def tip_share(self, load: Num) -> Num:
        """The factor by which a load of that many W/K lowers θ_tip."""
        return where(load > 0, (self.through + self.tip) / (self.through + self.tip + load), 1.0)

    def transmission(self) -> tuple[Num, Num, Num, Num]:
        """Γ₁₁, Γ₁₂, Γ₂₁ and Γ₂₂ in [θ_tip, q_tip] = Γ [θ_root, q_root]."""
        near, far = 1 + self.root / self.through, 1 + self.tip / self.through
        return near, -1 / self.through, -(self.root + self.tip * near), far


def blunt(through: Num, root: Num, tip: Num) -> Port:
    return Port(through, root, tip, through / (through + tip))


def uniform_port(length: Num) -> Port:
    """A constant section, in units of √(hPkA), from m·height."""
    shunt = np.tanh(length / 2)
    return blunt(1 / np.sinh(length), shunt, shunt)
