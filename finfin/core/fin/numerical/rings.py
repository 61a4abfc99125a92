"""A disc in humid air as a ladder of rings, with its share of the bare tube: quick enough for every slice of a bank.

The first node is the tube's outside, the second the disc's root, and the last its rim. An array's first axis is the
nodes. Temperatures are rises over the air that enters the bank.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from finfin.core.fluids.moist_air import humid_cp, latent_heat, saturated
from finfin.core.numerics.numbers import Num, where
from finfin.core.numerics.roots import increasing_root

_CROWDING = 1.5  # the nodes lie closer towards the root, by this power


class Air(NamedTuple):
    """What the metal meets."""

    rise: Num
    content: Num
    inlet: Num  # °C
    pressure: Num


class Step(NamedTuple):
    """One of Newton's steps. Heats are those that pass into the air."""

    metal: Num
    latent: Num  # of each node, for each unit of its h·A
    wetness: Num  # the share of each that is wet
    heat: Num
    by_inside: Num  # how that follows the fluid inside
    by_air: Num  # and the air's temperature, against it


class Condensation(NamedTuple):
    flux: Num  # for each unit of h
    slope: Num
    wetness: Num
    dew_point: Num  # nearly, as a rise


def condensation(metal: Num, air: Air, inside: Num) -> Condensation:
    """The wet edge is blurred over a hundredth of the rise `inside`, so that a node turns wet with no jump."""
    celsius = air.inlet + metal
    held, slope = saturated(celsius, air.pressure)
    kelvins = latent_heat(celsius) / humid_cp(air.content)
    drive = kelvins * (air.content - held)
    blur = np.minimum(0.01 * np.abs(inside), 0.1 * kelvins * air.content) + 1e-9
    wetness = np.clip(0.5 + drive / blur, 0.0, 1.0)
    flux = -np.where(wetness < 1, blur * wetness**2 / 2, drive)
    dew_point = metal + np.log(air.content / held) * held / slope
    return Condensation(flux, wetness * kelvins * slope, wetness, dew_point)


class Rings(NamedTuple):
    films: list[Num]  # h·A of each node
    resistances: list[Num]  # to each from the one before; to the first, from the fluid inside
    shares: list[Num]  # of the disc's faces, at each node

    @classmethod
    def of(
        cls, count: int, inner: Num, outer: Num, sheet: Num, films: tuple[Num, Num, Num], joints: tuple[Num, Num]
    ) -> Rings:
        """`sheet` is k·thickness. `films` are of the bare tube, the faces and the rim; `joints` the first two links."""
        radii = [inner + (outer - inner) * each**_CROWDING for each in np.linspace(0, 1, count + 1)]
        borders = [inner, *((near + far) / 2 for near, far in pairwise(radii)), outer]
        shares = [(far**2 - near**2) / (outer**2 - inner**2) for near, far in pairwise(borders)]
        bare, faces, rim = films
        return cls(
            [bare, *(faces * share for share in shares[:-1]), faces * shares[-1] + rim],
            [*joints, *(np.log(far / near) / (2 * np.pi * sheet) for near, far in pairwise(radii))],
            [0.0, *shares],
        )

    def _dry_conductance(self, scaling: Num) -> Num:
        """Return the dry disc's conductance, as the tube sees it."""
        beyond = 0.0
        for film, resistance in zip(self.films[:1:-1], self.resistances[:1:-1], strict=True):
            beyond = 1 / (1 / (film + beyond) + scaling * resistance)
        return 1 / (1 / (self.films[1] + beyond) + self.resistances[1])

    def matched_to(self, conductance: Num) -> Rings:
        """Return the rings with their metal scaled, so that the dry disc has the exact conductance that is given."""
        start = np.ones_like(conductance * self._dry_conductance(1.0))[()]
        scaling = increasing_root(lambda each: conductance - self._dry_conductance(each), start, 0.0, 1e3)
        scaling = where(np.isnan(scaling), 1.0, scaling)  # metal so good, or so poor, that it makes no difference
        return self._replace(resistances=[*self.resistances[:2], *(scaling * each for each in self.resistances[2:])])

    def improved(self, metal: Num, inside: Num, air: Air) -> Step:
        """Take one Newton step.

        Each node's loss is linear about `metal`, and the ladder is solved from the rim inwards.
        """
        latent, slope, wetness, dew_point = condensation(metal, air, inside)
        # What passes into a node and all beyond it is admittance × the one before + offset.
        admittance = offset = by_air = 0.0
        beyond = []
        for node in reversed(range(len(self.films))):
            film = self.films[node]
            admittance = admittance + film * (1 + slope[node])
            divisor = 1 + self.resistances[node] * admittance
            admittance = admittance / divisor
            offset = (offset + film * (latent[node] - slope[node] * metal[node] - air.rise)) / divisor
            by_air = (by_air + film) / divisor
            beyond.append((admittance, offset))
        found = np.empty_like(metal)
        before = inside
        for node, (own, more) in enumerate(reversed(beyond)):
            before = found[node] = before - self.resistances[node] * (own * before + more)
        latent = latent + slope * (found - metal)
        # A wet node stops at the dew point, or the steps could swing from far on one side of it to far on the other.
        found = np.where(wetness == 1, np.minimum(found, dew_point), found)
        return Step(found, latent, wetness, admittance * inside + offset, admittance, by_air)


def weighted(weights: Sequence[Num], values: Num) -> Num:
    """Summed over the nodes."""
    return sum(weight * value for weight, value in zip(weights, values, strict=True))


def at_distance(rises: Sequence[Num], height: Num, distance: Num) -> Num:
    """Return the rise at a distance from the root, by straight lines between the disc's nodes."""
    nodes = np.linspace(0, 1, len(rises)) ** _CROWDING
    share = np.clip(distance / height, 0.0, 1.0)
    return weighted([np.interp(share, nodes, own) for own in np.eye(len(rises))], rises)
