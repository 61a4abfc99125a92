"""One finned tube: with discs on it, or with straight fins that run along it."""

from __future__ import annotations

from collections.abc import Collection
from typing import ClassVar

import numpy as np

from finfin.core.case import Case
from finfin.core.correlations.view_factors import ring_view, view_factor
from finfin.core.fin.profiles import PROFILES, Profile
from finfin.core.fin.profiles.profile import inner_radius
from finfin.core.fin.shapes.base import Shape
from finfin.core.hardware.geometry import Show
from finfin.core.hardware.kind import EXCHANGER_RATING, Hardware, profiles_of
from finfin.core.hardware.parts.spacing import (
    COUNT_OR_SPACING,
    SPACINGS,
    along_a_tube,
    gap_between,
    length_is_assumed,
    root_thickness,
)
from finfin.core.hardware.parts.tube_rows import BORE, GRID, TUBE_INPUTS
from finfin.core.hardware.parts.walls import (
    INSIDE_FLOWS,
    INSIDE_INPUTS,
    INSIDE_NEEDS,
    TUBE_JOINTS,
    WALL_NEEDS,
    TubeWall,
    unshaded_radiation,
)
from finfin.core.needs import Conflict, Need, any_of
from finfin.core.numerics.numbers import Num, anywhere, or_else, where
from finfin.core.working import Line, Step, worked

_OF_A_DEVICE = ("pad_resistance", "junction_resistance", "t_junction")  # on the core of a star


class DiscTube(TubeWall):
    def channel_view(self) -> Num:
        return ring_view(self.gap, self.radius, self.radius + self.shape.height)

    def view_working(self) -> list[Line]:
        return [worked("F", "from two discs and their tube to the open rim", self.channel_view())]

    def assumptions(self) -> list[str]:
        return ["1 m of tube"] if length_is_assumed(self.case) else []

    def described(self, show: Show) -> str:
        tube = f"A tube {show('diameter', 2 * self.radius)} across and {show('tube_length', self.tube_length)} long"
        if self.count == 0:
            return f"{tube}, with no fins"
        fins = f"{self.fins_in_words(self.count)} {show('height', self.shape.height)} high"
        return f"{tube}, with {fins} and {show('gap', self.gap)} apart"


class LengthwiseTube(TubeWall):
    """A star. Its length is the fins' width."""

    has_outer_faces: ClassVar[bool] = False

    @property
    def tip_gap(self) -> Num:
        around = 2 * np.pi * (self.radius + self.shape.height)
        return around / self.count - self.shape.tip_area / self.tube_length

    @property
    def mean_gap(self) -> Num:
        return (self.gap + self.tip_gap) / 2

    def channel_view(self) -> Num:
        """Return the view factor of a box of the mean gap, corrected for the channel's wider mouth."""
        height = self.shape.height
        escaping = view_factor(self.mean_gap, height, self.case.width) * (2 * height + self.mean_gap)
        mouth = self.tip_gap * np.sinc(1 / self.count)  # as a chord
        return np.minimum((escaping + mouth - self.mean_gap) / (2 * height + self.gap), 1.0)

    def view_working(self) -> list[Line]:
        return [worked("F", "from between two fins to their mouth and their ends", self.channel_view())]

    def assumptions(self) -> list[str]:
        is_weighed = is_a_star(self.case) and self.case.density is not None
        return ["no mass in the core"] if is_weighed and self.case.wall_thickness is None else []

    @property
    def is_solid(self) -> Num:
        if self.case.has_inside_fluid or self.case.wall_thickness is None:
            return False
        return np.abs(self.case.wall_thickness / self.radius - 1) < 1e-9

    def conduction(self) -> Step:
        """A solid core has no bore. Its heat is taken to enter all through it, and its axis is the hottest."""
        hollow = super().conduction()
        if not anywhere(self.is_solid):
            return hollow
        k = or_else(self.case.wall_k, self.case.k)
        resistance = where(self.is_solid, 1 / (4 * np.pi * k * self.tube_length), hollow.value)
        return worked("R_core", "1/(4 × π × {wall_k} × {L})", resistance, "K/W", wall_k=k, L=self.tube_length)

    def described(self, show: Show) -> str:
        length = "of no stated length" if self.case.width is None else f"{show('width', self.tube_length)} long"
        fins = f"{self.fins_in_words(self.count)} {show('height', self.shape.height)} high"
        what = "A star on a core" if is_a_star(self.case) else "A tube"
        return f"{what} {show('diameter', 2 * self.radius)} across and {length}, with {fins} along it"


def _build(case: Case, shape: Shape) -> DiscTube | LengthwiseTube:
    radius = inner_radius(case)
    circumference = 2 * np.pi * radius
    if PROFILES[case.profile].family == "radial":
        count, length, gap = along_a_tube(case, shape)
        return DiscTube(case, shape, count, circumference * length, gap, radius, length)
    length = or_else(case.width, 1.0)
    # These fins fan out, so only their roots can touch.
    gap = gap_between(case, shape, case.count, circumference / case.count, circumference, root_thickness(shape))
    return LengthwiseTube(case, shape, case.count, circumference * length, gap, radius, length)


def runs_along_a_tube(given: Collection[str]) -> bool:
    """Return whether these inputs put straight fins along a tube."""
    return "count" in given and any_of(BORE, given) and not any_of(("wall_area", "wall_width", *SPACINGS), given)


def is_a_star(case: Case) -> bool:
    """Straight fins on a core, with a device or still air to show that it is a sink and no exchanger."""
    is_lengthwise = case.origin.hardware == "tube" and PROFILES[case.profile].family == "straight"
    return is_lengthwise and not case.has_inside_fluid and any_of(("flow", *_OF_A_DEVICE), case.given)


def _recognises(profile: Profile, given: Collection[str]) -> bool:
    if profile.family == "straight":
        return runs_along_a_tube(given)
    return any_of(TUBE_INPUTS, given) and not any_of(("wall_area", *GRID), given)


def _needs(profile: Profile, given: Collection[str]) -> list[Need]:
    if profile.family == "straight":
        core = Need("inner_diameter", why="the tube's outside", unless=BORE)
        length = Need("width", why="the tube's length", when=INSIDE_FLOWS)
        return [core, Need("count"), length, *WALL_NEEDS, *INSIDE_NEEDS]
    return [COUNT_OR_SPACING, *WALL_NEEDS, *INSIDE_NEEDS]


def _conflicts(case: Case) -> list[Conflict]:
    flat_discs = case.profile == "radial-rect" and case.max_velocity is None and not case.branches
    flat_along_it = case.profile in ("rect", "trap", "tri") and case.tip != "infinite" and not case.branches
    return [] if flat_discs or flat_along_it else unshaded_radiation(case)


def _is_suggested(given: Collection[str]) -> bool:
    """Return whether these inputs suggest discs on a tube. With a width, the fins may run along it instead."""
    return any_of(BORE, given) and any_of(TUBE_INPUTS, given) and not any_of(("wall_area", "width", *GRID), given)


HARDWARE = Hardware(
    name="tube",
    title="Finned tube",
    noun="a finned tube",
    purpose="One finned tube; or a star, with straight fins along its core",
    example="engine-cylinder",
    profiles=tuple(name for name in profiles_of("radial", "straight") if name != "continuous"),
    recognises=_recognises,
    build=_build,
    takes=(*BORE, *TUBE_INPUTS, *INSIDE_INPUTS, *TUBE_JOINTS, *_OF_A_DEVICE),
    needs=_needs,
    conflicts=_conflicts,
    default_profile="radial-rect",
    suggested_by=_is_suggested,
    headline=EXCHANGER_RATING,
    textbook=True,
    opens_with=("tube_od", "tube_wall", "height", "tube_length", "t_inside"),
    asks=("inside_fluid", "inside_flow", "h_inside"),
    aliases=("finned-tube", "star"),
    only_under=dict.fromkeys(("tube_length", "collar_resistance", *SPACINGS), "radial")
    | dict.fromkeys(_OF_A_DEVICE, "straight"),
)
