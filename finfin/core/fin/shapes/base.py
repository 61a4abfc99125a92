"""What the solvers ask of a fin's geometry."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from finfin.core.fin.exact.port import Port
from finfin.core.numerics.numbers import Num, where


class Faces(NamedTuple):
    """Perimeters or areas, by how they are cooled."""

    front: Num  # by h
    back: Num = 0.0  # by h_back
    edges: Num = 0.0  # by h_edges, and never shaded by a neighbour

    def total(self) -> Num:
        return self.front + self.back + self.edges

    def times(self, factor: Num) -> "Faces":
        return Faces(self.front * factor, self.back * factor, self.edges * factor)


class Track(NamedTuple):
    """The geometry per unit of a coordinate t that runs from 0 at the root to 1 at the tip.

    A shape with a `drift` has divided its faces and its metal by e^(−drift·t), and multiplied its
    resistance by the same, so that it can follow a sharp tip far past the range of floating point.
    """

    resistance: Num  # ds/A
    faces: Faces  # P ds
    metal: Num  # A ds


class Shape(ABC):
    """A fin's geometry. `track` and `knots` are asked of one row at a time, and the `plain` ones of whole arrays."""

    height: Num
    section: Num  # the area that conducts, at the root
    perimeter: Faces  # at the root
    footprint: Num
    tip_area: Num
    scaling: Num = 1.0  # of the resistance, in a shape that was `tuned`
    cusp: Num = False  # the tip is so fine that it takes the temperature of its surroundings

    @property
    def sharp(self) -> Num:
        return self.tip_area == 0

    @abstractmethod
    def track(self, t: Num) -> Track: ...

    @abstractmethod
    def half_thickness(self, distance: Num) -> Num:
        """Half the thickness or diameter at a distance from the root."""

    def plain_track(self, t: Num) -> Track:
        """Return the track for a column of t and every row at once, in a coordinate that has no drift."""
        return self.track(t)

    def plain_knots(self) -> Num:
        return np.array([0.0, 1.0])

    def plain_locate(self, distance: Num) -> Num:
        return self.locate(distance)

    def tuned(self, m: Num) -> "Shape":
        """The shape for a numerical solver that will meet about this m. Only a sheet's depends on it."""
        return self

    def drift(self) -> float:
        """See `Track`."""
        return 0.0

    def knots(self) -> Num:
        """Values of t between which the track is smooth."""
        return np.array([0.0, 1.0])

    def locate(self, distance: Num) -> Num:
        """t at a distance from the root."""
        return distance / self.height

    def distance(self, t: Num, plain: bool = False) -> Num:
        """Return the distance from the root. This is the inverse of `locate`, or of `plain_locate`."""
        return t * self.height

    def widest(self) -> Num:
        """The greatest thickness."""
        return 2 * np.maximum(self.half_thickness(0 * self.height), self.half_thickness(self.height))

    def extension(self) -> "Shape":
        """The piece that a corrected tip adds."""
        raise TypeError("only a constant section or a flat disc has a corrected tip")


class ExactShape(Shape):
    """A shape that has a closed form, as long as its slope and its edges are left out.

    `m` is √(hP/kA) at the root, and conductances are in units of √(hPkA) there.
    """

    @abstractmethod
    def totals(self) -> tuple[Faces, Num]:
        """The areas of the faces, and the volume."""

    @abstractmethod
    def port(self, m: Num) -> Port: ...

    @abstractmethod
    def field(self, m: Num, theta_root: Num, theta_tip: Num, distance: Num) -> Num:
        """θ strictly between the root and the tip."""

    def theta(self, m: Num, theta_root: Num, theta_tip: Num, distance: Num) -> Num:
        inside = (distance > 0) & (distance < self.height)
        theta = self.field(m, theta_root, theta_tip, where(inside, distance, np.minimum(self.height / 2, 1)))
        return where(inside, theta, where(distance > 0, theta_tip, theta_root))
