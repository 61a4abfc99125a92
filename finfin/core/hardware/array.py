"""Fins of any profile on a wall of which only the area is known."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.profiles import PROFILES, Profile
from finfin.core.fin.shapes.base import Shape
from finfin.core.hardware.geometry import Show
from finfin.core.hardware.kind import SINK_RATING, Hardware
from finfin.core.hardware.parts.spacing import SPACINGS, root_thickness, spacing_key, typed_pitch
from finfin.core.hardware.parts.walls import (
    LENGTH_UNDER_A_SOURCE,
    PLATE_INPUTS,
    PLATE_NEEDS,
    FlatWall,
    unshaded_radiation,
)
from finfin.core.hardware.pin_sink import LAYOUT_OF_PINS
from finfin.core.messages import refuse
from finfin.core.needs import Need, any_of
from finfin.core.numerics.numbers import Num, or_else, where


class Array(FlatWall):
    def assumptions(self) -> list[str]:
        case = self.case
        heat_spreads = case.source_area is not None or case.source_size is not None or bool(case.sources)
        is_square = (heat_spreads or case.spreader is not None) and PROFILES[case.profile].family != "straight"
        found = ["a square plate"] if is_square else []
        if case.count is None and PROFILES[case.profile].family in ("spine", "shell"):
            found.append("fins in a square grid")
        return found + super().assumptions()

    def described(self, show: Show) -> str:
        return f"An array of {self.fins_in_words(self.count)} on a wall of {show('wall_area', self.area)}"


def _covering_count(case: Case, shape: Shape) -> Num:
    """Return how many fins cover the wall at their pitch, whole or not. Spines stand in a square grid."""
    pitch = typed_pitch(case, shape)
    text = "fins {widest:.4g} m thick would touch at a pitch of {pitch:.4g} m. Give the distance between their centres."
    refuse(pitch <= shape.widest(), spacing_key(case), text, widest=shape.widest(), pitch=pitch)
    if PROFILES[case.profile].family in ("straight", "radial"):
        along_the_root = shape.footprint / root_thickness(shape)
        return case.wall_area / (pitch * along_the_root)
    return case.wall_area / pitch**2


def _build(case: Case, shape: Shape) -> Array:
    """Build the array. Only straight fins tell the wall's shape, so any other wall is taken as a square."""
    area = case.wall_area
    count = _covering_count(case, shape) if case.count is None else case.count
    under_straight_fins = (PROFILES[case.profile].family == "straight") & (count > 0)
    width = where(under_straight_fins, area / or_else(case.width, 1.0), np.sqrt(area))
    return Array(case, shape, count, area, gap=np.float64(np.nan), wall_length=area / width, wall_width=width)


def _recognises(profile: Profile, given: Collection[str]) -> bool:
    if "wall_area" in given:
        return True
    if profile.family == "spine" and any_of(LAYOUT_OF_PINS, given):
        return False
    return profile.family in ("spine", "shell") and any_of(PLATE_INPUTS, given)


def _needs(profile: Profile, given: Collection[str]) -> list[Need]:
    needs = [Need("count", ("pitch",), unless=SPACINGS), Need("wall_area"), *PLATE_NEEDS]
    if profile.family == "spine":
        needs[1] = Need("wall_area", why="for a pin sink, give wall_length and wall_width in its place")
    if profile.family == "straight":
        needs.append(LENGTH_UNDER_A_SOURCE)
    return needs


HARDWARE = Hardware(
    name="array",
    title="Array of fins",
    noun="an array",
    purpose="Fins on a wall_area, whose layout is not known",
    example="pin-array",
    profiles=tuple(PROFILES),
    recognises=_recognises,
    build=_build,
    takes=("wall_area", *PLATE_INPUTS, *SPACINGS),
    only_without=dict.fromkeys(SPACINGS, "count"),
    needs=_needs,
    conflicts=unshaded_radiation,
    headline=SINK_RATING,
    textbook=True,
)
