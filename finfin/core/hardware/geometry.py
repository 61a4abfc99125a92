"""What the solvers and the report ask of any hardware. Each kind's own record is in its own file."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self, TypeAlias

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.shapes.base import Shape
from finfin.core.messages import Message, refuse
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.working import Line, Step

# Sets a number out for people, in the unit of the input or the result that is named.
Show: TypeAlias = Callable[[str, Num], str]


@dataclass(eq=False, repr=False)
class Geometry(ABC):
    """The sizes of a case, which no temperature changes. Every number may be an array of rows."""

    case: Case  # with its height worked out
    shape: Shape  # of one fin; of a tree, its trunk
    count: Num  # of all the fins
    area: Num  # of the wall that they stand on, with their footprints

    has_wall: ClassVar[bool] = False
    has_outer_faces: ClassVar[bool] = True  # two, which no neighbour shades

    @property
    def bare_area(self) -> Num:
        """The area of the wall between the fins."""
        return 0.0

    @property
    def rim_area(self) -> Num:
        """The area of the wall's own sides."""
        return 0.0

    @property
    def mean_thickness(self) -> Num:
        """The mean thickness of a straight fin whose faces are flat."""
        return (self.shape.section + self.shape.tip_area) / (2 * or_else(self.case.width, 1.0))

    @property
    def contact(self) -> Num:
        """K/W between one fin and its wall. A collar covers the fin's whole share of the tube."""
        at_the_root = or_else(self.case.contact_resistance, 0.0) / self.shape.footprint
        if self.case.collar_resistance is None:
            return at_the_root
        return at_the_root + self.case.collar_resistance * self.count / self.area

    @property
    def sun(self) -> Num:
        """The sunlight that the wall absorbs, in watts."""
        case = self.case
        if case.sunlight is None:
            return 0.0
        return case.sunlight * case.absorptivity * or_else(case.sunlit_area, self.area)

    def with_case(self, case: Case) -> Self:
        """The same sizes, under a case that differs in something else."""
        return replace(self, case=case)

    def refuse_misfits(self) -> None:
        """Refuse the rows whose fins do not fit on their wall. A lone fin has none."""
        return

    def channel_view(self) -> Num:
        """The view factor from between two fins to the surroundings. A kind that has none refuses `emissivity`."""
        raise NotImplementedError

    def view_working(self) -> list[Line]:
        raise NotImplementedError

    def warnings(self) -> list[Message]:
        return []

    def assumptions(self) -> list[str]:
        """Return what was assumed about the hardware, because an input was left out."""
        return []

    @abstractmethod
    def described(self, show: Show) -> str:
        """Return a sentence that says what the hardware is. The report ends it with how it is cooled."""

    def fins_in_words(self, count: Num) -> str:
        """Return a phrase such as "24 fins", or "3 triangular fins" if the profile is not the usual one."""
        profile = PROFILES[self.case.profile]
        noun = profile.title.lower()
        if profile.name in ("rect", "radial-rect", "continuous"):
            noun = "fin"
        elif profile.name == "pin":
            noun = "pin"
        elif not noun.endswith(("spine", "shell", "cone", "cylinder", "wedge", "band")):
            noun += " fin"
        if self.case.branches:
            noun = f"branched {noun}"
        return counted(count, noun)


@dataclass(eq=False, repr=False)
class Wall(Geometry):
    """Fins in an array."""

    gap: Num  # between neighbouring roots; NaN where a fin has no neighbour that is known of

    has_wall: ClassVar[bool] = True

    @cached_property
    def bare_area(self) -> Num:
        return np.maximum(self.area - self.count * self.shape.footprint, 0.0)

    @property
    def is_solid(self) -> Num:
        """Whether it is a round core with no bore."""
        return False

    @property
    def stated_count(self) -> Num:
        """The number that the input and the result `count` stand for."""
        return self.count

    @property
    @abstractmethod
    def wall_volume(self) -> Num: ...

    @abstractmethod
    def area_at(self, depth: Num) -> Num:
        """Return the area that the heat passes through, at that fraction of the wall's depth from the fins' side."""

    @abstractmethod
    def conduction(self) -> Step:
        """The wall's resistance straight through its thickness."""

    def refuse_misfits(self) -> None:
        covered = self.count * self.shape.footprint
        refuse(
            covered > self.area * (1 + 1e-12),
            "count",
            "the fins do not fit: their roots cover {covered:.4g} m² of a wall of {area:.4g} m². "
            "Use fewer or thinner fins, or a larger wall.",
            covered=covered,
            area=self.area,
        )


def counted(count: Num, noun: str) -> str:
    whole = round(float(count))
    if whole == 0:
        return f"no {noun}s"
    return f"1 {noun}" if whole == 1 else f"{whole:,} {noun}s"
