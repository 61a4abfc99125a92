"""A fin bounded by the surfaces of an orthogonal coordinate system.

With scale factors h₁ (along), h₂ (across) and h₃ (span), the conductance of a slice is k∬h₂h₃/h₁ and each
face's area is ∫h₁h₃. Source: Yovanovich, Formulation of One-Dimensional Conduction with Convection in
Orthogonal Curvilinear Coordinates, eq. 6.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from finfin.core.fin.shapes.base import Faces, Shape, Track
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num
from finfin.core.numerics.quadrature import gauss, rule

Interval = tuple[str, float, float]


class System(NamedTuple):
    names: tuple[str, str, str]
    factors: Callable[[Num, Num], tuple[Num, Num, Num]]  # none depends on the third coordinate
    revolved: bool = False  # the third coordinate is an angle about an axis


def _cylinder(names: tuple[str, str], factor: Callable[[Num, Num], Num]) -> System:
    def factors(u: Num, v: Num) -> tuple[Num, Num, Num]:
        shared = factor(u, v)
        return shared, shared, np.ones_like(shared)

    return System((*names, "z"), factors)


def _spheroid(focal: Callable[[Num], Num], radial: Callable[[Num], Num]) -> System:
    def factors(eta: Num, theta: Num) -> tuple[Num, Num, Num]:
        shared = np.hypot(np.sinh(eta), focal(theta))
        return shared, shared, radial(eta) * np.sin(theta)

    return System(("eta", "theta", "psi"), factors, revolved=True)


SYSTEMS = {
    "elliptic-cylinder": _cylinder(("eta", "psi"), lambda eta, psi: np.hypot(np.sinh(eta), np.sin(psi))),
    "parabolic-cylinder": _cylinder(("mu", "nu"), np.hypot),
    "bicylinder": _cylinder(
        ("eta", "theta"), lambda eta, theta: 0.5 / (np.sinh(eta / 2) ** 2 + np.sin(theta / 2) ** 2)
    ),
    "prolate-spheroid": _spheroid(np.sin, np.sinh),
    "oblate-spheroid": _spheroid(np.cos, np.cosh),
}
SPHERICAL = System(("r", "theta", "psi"), lambda r, theta: (1 + 0 * r, r, r * np.sin(theta)), revolved=True)

_PANELS = 64


class Curvilinear(Shape):
    """`intervals` are along, across and span, with angles in radians."""

    def __init__(self, system: System, scale: float, intervals: tuple[Interval, Interval, Interval]) -> None:
        self.system, self.scale, self.intervals = system, scale, intervals
        self.order = self._converged_order()
        steps = np.linspace(0, 1, _PANELS + 1)
        self._speeds = self._speed(steps[:-1, None] + rule().nodes / _PANELS) / _PANELS
        self._distances = np.concatenate([[0.0], np.cumsum(self._speeds @ rule().weights)])
        self.height = self._distances[-1]
        ends = np.array([0.0, 1.0])
        conductance, faces, _, (self.footprint, tip_area) = self._slices(ends, self.order)
        refuse(
            not self.footprint > 1e-12 * faces.total().max(),
            "along",
            "the base lies on the axis, where the fin has no section. Start it off the axis.",
        )
        self.tip_area = tip_area if tip_area > 1e-12 * self.footprint else np.float64(0)
        speed = self._speed(ends)[0]
        self.section = conductance[0] * speed
        self.perimeter = Faces(faces.front[0] / speed, faces.back[0] / speed)

    def _factors(self, *fractions: Num) -> list[Num]:
        """h₁, h₂ and h₃ per unit fraction of each interval."""
        at = {
            name: start + (end - start) * fraction
            for (name, start, end), fraction in zip(self.intervals, fractions, strict=True)
        }
        first, second, _ = np.broadcast_arrays(*(at[name] for name in self.system.names))
        factors = dict(zip(self.system.names, self.system.factors(first, second), strict=True))
        return [
            factors[name] * abs(end - start) * (1.0 if name == "z" else self.scale)
            for name, start, end in self.intervals
        ]

    def _speed(self, t: Num) -> Num:
        """Distance per unit t along the middle of the fin."""
        return self._factors(t, 0.5, 0.5)[0]

    def _slices(self, t: Num, order: int) -> tuple[Num, Faces, Num, Num]:
        """Return four things at each t: ∬h₂h₃/h₁, the faces, the metal and the true area of the section."""
        (across, across_weights), (span, span_weights) = (
            gauss(1 if name == self.system.names[2] else order) for name, _, _ in self.intervals[1:]
        )
        along = t[..., None, None]
        h1, h2, h3 = self._factors(along, across[:, None], span)
        conductance, metal, area = ((h2 * h3 * factor) @ span_weights @ across_weights for factor in (1 / h1, h1, 1.0))
        h1, _, h3 = self._factors(along, np.array([[1.0], [0.0]]), span)
        faces = (h1 * h3) @ span_weights
        return conductance, Faces(faces[..., 0], faces[..., 1], 0 * area), metal, area

    def _converged_order(self) -> int:
        probes = np.linspace(1e-3, 1 - 1e-3, 25)

        def integrals(order: int) -> Num:
            conductance, faces, metal, _ = self._slices(probes, order)
            return np.array([conductance, faces.total(), metal])

        coarse = integrals(6)
        for order in (12, 24, 48, 96, 192, 384):
            fine = integrals(order)
            if np.all(np.abs(fine - coarse) <= 1e-9 * fine):
                return order
            coarse = fine
        refuse(
            True,
            "span",
            "the section reaches, or nearly reaches, an axis or a focus of the coordinates, where its "
            "conductance has no finite value. Move across or span away from it.",
        )
        return order

    def track(self, t: Num) -> Track:
        if t.ndim > 1 and len(t) > 1 and t.size * self.order**2 > 4e6:
            near, far = self.track(t[: len(t) // 2]), self.track(t[len(t) // 2 :])
            faces = Faces(*map(np.concatenate, zip(near.faces, far.faces, strict=True)))
            return Track(np.concatenate([near[0], far[0]]), faces, np.concatenate([near[2], far[2]]))
        conductance, faces, metal, _ = self._slices(t, self.order)
        return Track(1 / conductance, faces, metal)

    def locate(self, distance: Num) -> Num:
        distance = np.atleast_1d(distance)
        panel = np.searchsorted(self._distances[1:-1], distance)
        rest, part = distance - self._distances[panel], np.full(distance.shape, 0.5)
        for _ in range(8):
            miss = rule().integral_to(self._speeds[panel], part) - rest
            part = np.clip(part - miss * _PANELS / self._speed((panel + part) / _PANELS), 0, 1)
        return (panel + part) / _PANELS

    def distance(self, t: Num, plain: bool = False) -> Num:
        panel = np.minimum((t * _PANELS).astype(int), _PANELS - 1)
        return self._distances[panel] + rule().integral_to(self._speeds[panel], t * _PANELS - panel)

    def half_thickness(self, distance: Num) -> Num:
        return self._factors(self.locate(distance), 0.5, 0.5)[1].reshape(np.shape(distance)) / 2
