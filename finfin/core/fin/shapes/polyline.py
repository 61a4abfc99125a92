"""A fin whose thickness runs in straight lines between points."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from finfin.core.fin.exact import ring
from finfin.core.fin.exact.port import Port
from finfin.core.fin.shapes.base import ExactShape, Faces, Shape, Track
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num, where

# The section and the perimeter, from the distance from the root and the thickness there.
Section = Callable[[Num, Num], tuple[Num, Faces]]


def checked_points(points: Sequence[tuple[float, float]]) -> tuple[Num, Num]:
    """The distances and the thicknesses of a table."""
    distances, thicknesses = np.array(points, dtype=float).T
    refuse(distances[0] != 0, "points", "the first point is the base, so its distance must be 0.")
    backward = np.diff(distances) <= 0
    refuse(
        backward.any(),
        "points",
        "distances must increase, but point {number} is no farther out than the one before. "
        "For a step, put the two points a hair apart, or use branches.",
        number=int(backward.argmax()) + 2,
    )
    pinched = thicknesses[:-1] == 0
    refuse(
        pinched.any(),
        "points",
        "point {number} has no thickness, so no heat could pass it. Only the last point may be 0.",
        number=int(pinched.argmax()) + 1,
    )
    return distances, thicknesses


class Polyline(Shape):
    def __init__(self, distances: Num, thicknesses: Num, section_at: Section, slant: bool) -> None:
        self.distances, self.thicknesses, self.section_at = distances, thicknesses, section_at
        self.slant, self.height = slant, distances[-1]
        self.section, self.perimeter = section_at(0.0, thicknesses[0])
        self.footprint, self.tip_area = self.section, section_at(self.height, thicknesses[-1])[0]

    def knots(self) -> Num:
        return np.asarray(self.distances) / self.height if len(self.distances) > 2 else super().knots()

    def plain_knots(self) -> Num:
        return self.knots()

    def _thickness(self, t: Num) -> Num:
        """Return the thickness at t. It may differ from row to row only if there are just two points."""
        if len(self.distances) > 2:
            return np.interp(t, self.knots(), self.thicknesses)
        return self.thicknesses[0] * (1 - t) + self.thicknesses[1] * t

    def half_thickness(self, distance: Num) -> Num:
        return self._thickness(np.clip(distance / self.height, 0, 1)) / 2

    def widest(self) -> Num:
        return np.max(self.thicknesses) if len(self.distances) > 2 else np.maximum(*self.thicknesses)

    def track(self, t: Num) -> Track:
        section, (front, back, edges) = self.section_at(t * self.height, self._thickness(t))
        face = length = self.height + 0 * t
        if self.slant and len(self.distances) == 2:
            face = np.hypot(length, (self.thicknesses[1] - self.thicknesses[0]) / 2)
        elif self.slant:
            slopes = np.diff(self.thicknesses) / np.diff(self.distances) / 2
            face = length * np.hypot(1, slopes)[np.searchsorted(self.knots()[1:-1], t)]
        return Track(length / section, Faces(front * face, back * face, edges * length), section * length)


class TriangularRing(Polyline, ExactShape):
    """The one radial polyline with a closed form."""

    def __init__(self, radius: Num, height: Num, thickness: Num, section_at: Section, slant: bool) -> None:
        super().__init__((0.0, height), (thickness, 0 * thickness), section_at, slant)
        self.bore = radius / height

    def totals(self) -> tuple[Faces, Num]:
        faces = self.perimeter.times(self.height * (1 + 0.5 / self.bore))
        return faces, self.section * self.height * (1 / 2 + 1 / (6 * self.bore))

    def port(self, m: Num) -> Port:
        length = m * self.height
        slope, theta = ring.march(self.bore, length, 0.0)
        return Port(np.float64(0), slope / length, np.float64(0), where(ring.reaches_rim(length), 1 / theta, 0.0))

    def field(self, m: Num, theta_root: Num, theta_tip: Num, distance: Num) -> Num:
        length = m * self.height
        here, root = (ring.march(self.bore, length, stop)[1] for stop in (distance / self.height, 0.0))
        return theta_root * here / root
