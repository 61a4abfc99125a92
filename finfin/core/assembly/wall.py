"""The wall or tube that an array of fins stands on."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.members import shape_of
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.profiles.row import inner_radius
from finfin.core.fin.shapes.base import Shape
from finfin.core.numbers import Num, or_else, where
from finfin.core.remarks import refuse

SPACINGS = ("pitch", "gap", "fins_per_inch")


class Wall(NamedTuple):
    count: Num
    area: Num  # footprints included
    bare: Num
    gap: Num  # between neighbouring roots; NaN where the layout is not known
    length: Num  # across the fins: the wall's width or the tube's length
    along: Num  # the wall's other side, or the tube's circumference


def is_array(keys: Collection[str]) -> bool:
    return "count" in keys or any(key in keys for key in SPACINGS)


def _on_tube(case: Case, pitch: Num) -> tuple[Num, Num, Num, Num]:
    if pitch is not None and case.count is not None:
        count, length = case.count, case.count * pitch
        refuse(count == 0, "count", "no fins at a pitch make a tube of no length. Give tube_length, not pitch.")
    else:
        length = or_else(case.tube_length, np.float64(1))
        count = length / pitch if case.count is None else case.count
    return count, 2 * np.pi * inner_radius(case) * length, length / count, length


def _across_wall(case: Case, pitch: Num, thickness: Num) -> tuple[Num, Num, Num, Num]:
    if case.wall_width is None:
        count = case.count
        refuse(count == 0, "count", "no fins at a pitch make a wall of no width. Give wall_width, not pitch.")
        length = (count - 1) * pitch + thickness
    elif pitch is not None:
        length = case.wall_width
        count = np.maximum(np.floor((length - thickness) / pitch + 1e-9) + 1, 1)
    else:
        length, count = case.wall_width, case.count
        pitch = (length - thickness) / (count - 1)
    return count, length * or_else(case.width, 1.0), where(count > 1, pitch, np.inf), length


def wall_of(case: Case, shape: Shape) -> Wall:
    gap, family = np.float64(np.nan), PROFILES[case.profile].family
    if case.wall_area is not None:
        count, area = case.count, case.wall_area
        # Only straight fins tell the shape of such a wall. Any other is taken as a square.
        length = where((family == "straight") & (count > 0), area / or_else(case.width, 1.0), np.sqrt(area))
    else:
        thickness = 2 * shape.half_thickness(np.float64(0))
        pitch = case.pitch if case.gap is None else case.gap + thickness
        pitch = pitch if case.fins_per_inch is None else 0.0254 / case.fins_per_inch
        count, area, pitch, length = (
            _on_tube(case, pitch) if family == "radial" else _across_wall(case, pitch, thickness)
        )
        widest = shape.widest()
        refuse(
            pitch <= widest * (1 + 1e-12),
            next((key for key in SPACINGS if key in case.given), "count"),
            "{count:.6g} fins {widest:.4g} m thick do not fit in {length:.4g} m: they would touch or overlap. "
            "Use fewer or thinner fins, or a longer wall_width or tube_length.",
            count=count,
            widest=widest,
            length=length,
        )
        gap = where(np.isinf(pitch), np.nan, pitch - thickness)
    covered = count * shape.footprint
    refuse(
        covered > area * (1 + 1e-12),
        "count",
        "the fins do not fit: their roots cover {covered:.4g} m² of a wall of {area:.4g} m². "
        "Use fewer or thinner fins, or a larger wall.",
        covered=covered,
        area=area,
    )
    return Wall(count, area, np.maximum(area - covered, 0.0), gap, length, area / length)


# What a fin that stands alone is taken to stand on.
NO_WALL = Wall(1.0, 0.0, 0.0, *np.full(3, np.nan))


class Site(NamedTuple):
    """The geometry of a case, which no temperature changes."""

    case: Case  # with its height worked out
    shape: Shape  # the trunk's
    wall: Wall  # NO_WALL for a lone fin

    @property
    def is_array(self) -> bool:
        return self.wall is not NO_WALL

    @property
    def mean_thickness(self) -> Num:
        """Of a straight fin whose faces are flat."""
        return (self.shape.section + self.shape.tip_area) / (2 * or_else(self.case.width, 1.0))

    @property
    def mean_gap(self) -> Num:
        """Between such fins."""
        return self.wall.gap + self.case.thickness - self.mean_thickness

    @property
    def rim_area(self) -> Num:
        return 2 * (self.wall.length + self.wall.along) * or_else(self.case.wall_thickness, 0.0)


def site_of(case: Case) -> Site:
    if case.overall_height is not None:
        height = case.overall_height - case.wall_thickness
        text = "the plate alone is {plate:.4g} m thick, which leaves no fins. Give the height of both together."
        refuse(height <= 0, "overall_height", text, plate=case.wall_thickness)
        case = case.but(height=height)
    shape = shape_of(case)
    return Site(case, shape, wall_of(case, shape) if is_array(case.given) else NO_WALL)
