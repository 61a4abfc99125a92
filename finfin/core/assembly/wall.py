"""The wall or tube that an array of fins stands on."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.profiles.row import inner_radius
from finfin.core.fin.shapes.base import Shape
from finfin.core.numbers import Num, or_else, where
from finfin.core.remarks import refuse


class Wall(NamedTuple):
    count: Num
    area: Num  # footprints included
    bare: Num
    gap: Num  # between neighbouring roots; NaN where the layout is not known
    length: Num  # across the fins: the wall's width or the tube's length


def is_array(keys: Collection[str]) -> bool:
    return "count" in keys or "pitch" in keys


def _on_tube(case: Case, shape: Shape) -> tuple[Num, Num, Num, Num]:
    if case.pitch is not None and case.count is not None:
        count, length = case.count, case.count * case.pitch
        refuse(count == 0, "count", "no fins at a pitch make a tube of no length. Give tube_length, not pitch.")
    else:
        length = or_else(case.tube_length, np.float64(1))
        count = case.count if case.count is not None else length / case.pitch
    return count, 2 * np.pi * inner_radius(case) * length, length / count, length


def _across_wall(case: Case, shape: Shape) -> tuple[Num, Num, Num, Num]:
    thickness = 2 * shape.half_thickness(np.float64(0))
    if case.wall_width is None:
        count, pitch = case.count, case.pitch
        refuse(count == 0, "count", "no fins at a pitch make a wall of no width. Give wall_width, not pitch.")
        length = (count - 1) * pitch + thickness
    elif case.pitch is not None:
        length, pitch = case.wall_width, case.pitch
        count = np.maximum(np.floor((length - thickness) / pitch + 1e-9) + 1, 1)
    else:
        length, count = case.wall_width, case.count
        pitch = (length - thickness) / (count - 1)
    return count, length * or_else(case.width, 1.0), where(count > 1, pitch, np.inf), length


def wall_of(case: Case, shape: Shape) -> Wall:
    gap = length = np.float64(np.nan)
    if case.wall_area is not None:
        count, area = case.count, case.wall_area
    else:
        layout = _on_tube if PROFILES[case.profile].family == "radial" else _across_wall
        count, area, pitch, length = layout(case, shape)
        widest = shape.widest()
        refuse(
            pitch <= widest * (1 + 1e-12),
            "pitch" if case.pitch is not None else "count",
            "{count:.6g} fins {widest:.4g} m thick do not fit in {length:.4g} m: they would touch or overlap. "
            "Use fewer or thinner fins, or a longer wall_width or tube_length.",
            count=count,
            widest=widest,
            length=length,
        )
        gap = where(np.isinf(pitch), np.nan, pitch - 2 * shape.half_thickness(np.float64(0)))
    covered = count * shape.footprint
    refuse(
        covered > area * (1 + 1e-12),
        "count",
        "the fins do not fit: their roots cover {covered:.4g} m² of a wall of {area:.4g} m². "
        "Use fewer or thinner fins, or a larger wall.",
        covered=covered,
        area=area,
    )
    return Wall(count, area, np.maximum(area - covered, 0.0), gap, length)


# What a fin that stands alone is taken to stand on.
NO_WALL = Wall(1.0, 0.0, 0.0, np.float64(np.nan), np.float64(np.nan))
