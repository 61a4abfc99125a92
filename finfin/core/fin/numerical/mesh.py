"""A member cut into elements, with its geometry at each element's Gauss nodes."""

from __future__ import annotations

import numpy as np

from finfin.core.fin.members import Member
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.numerics.quadrature import Rule

_SMALLEST = 1e-14
_RESOLVED = 1e-10

# A transmission matrix overflows beyond this ∫m ds, so there is no need to resolve a longer fin all along.
LONGEST_TRANSMISSION = 750


class Mesh:
    """Arrays have a row for each element and a column for each node, and are per unit of the element.

    `emissivity` is that of the two faces, which neighbours may shade, and that of the edges and the tip.
    """

    def __init__(self, member: Member, emissivity: tuple[Num, Num], edges: Num, rule: Rule) -> None:
        self.member, self.emissivity, self.edges, self.rule = member, emissivity, edges, rule
        self.widths = np.diff(edges)
        widths = self.widths[:, None]
        self.t = edges[:-1, None] + widths * rule.nodes
        track = member.shape.track(self.t)
        faces = track.faces.times(widths)
        self.resistance = track.resistance * widths / member.case.k
        self.area, self.metal = faces.total(), track.metal * widths
        self.film = member.film_along(faces, self.t)
        self.emission = member.emission_of(faces, emissivity)
        self.tip_emission = emissivity[1] * member.cooled_tip_area
        self.generation = or_else(member.case.generation, 0.0) if member.role != "corrected" else 0.0
        self.drift = member.shape.drift()
        self.scale = np.exp(-self.drift * self.t) if self.drift else np.ones((1, 1))

    def total(self, values: Num) -> Num:
        """The integral over the member of something that scales as its faces do."""
        return np.sum((values * self.scale) @ self.rule.weights)

    def split(self, chosen: Num) -> Mesh:
        """Return this mesh with the chosen elements halved, or the same mesh if none of them can be."""
        chosen = chosen & (self.widths > _SMALLEST)
        if not chosen.any():
            return self
        edges = np.sort(np.concatenate([self.edges, (self.edges[:-1] + self.widths / 2)[chosen]]))
        return Mesh(self.member, self.emissivity, edges, self.rule)

    def decay(self, radiative: Num) -> Num:
        """∫m ds over each element, with a radiative coefficient of `radiative` per unit emissivity."""
        return np.sqrt(self.resistance * (self.film + radiative * self.emission)) @ self.rule.weights

    def resolved(self, radiative: Num, all_along: bool) -> Mesh:
        """Refined until the geometry is smooth in each element, and graded into the layers at both ends."""
        mesh = self
        while True:
            decay = mesh.decay(radiative)
            after = np.cumsum(decay)
            from_an_end = np.minimum(after - decay, after[-1] - after)
            uniform = all_along and after[-1] < LONGEST_TRANSMISSION
            rough = decay > (3 if uniform else np.maximum(3, 1.1 * from_an_end))
            for values in (mesh.area * mesh.scale, mesh.metal * mesh.scale):
                rough |= mesh.rule.roughness(values) > _RESOLVED * np.sum(values @ mesh.rule.weights)
            if not mesh.member.shape.sharp:
                resistance = np.sum(mesh.resistance @ mesh.rule.weights)
                rough |= mesh.rule.roughness(mesh.resistance) > 10 * _RESOLVED * resistance
            finer = mesh.split(rough) if len(decay) < 100_000 else mesh
            if finer is mesh:
                return mesh
            mesh = finer
