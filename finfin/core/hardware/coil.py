"""Sheets that rows of tubes pass through. A fin is one tube's share of one sheet."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from finfin.core.case import Case
from finfin.core.correlations.view_factors import ring_view
from finfin.core.fin.profiles import Profile
from finfin.core.hardware.geometry import Show
from finfin.core.hardware.kind import EXCHANGER_RATING, Hardware
from finfin.core.hardware.parts.spacing import (
    COUNT_OR_SPACING,
    length_is_assumed,
)
from finfin.core.hardware.parts.tube_rows import (
    ASKED_OF_ROWS,
    ASKED_OF_STREAMS,
    BORE,
    DISC_SIZES,
    ROWS_INPUTS,
    TUBE_INPUTS,
    TubeRows,
)
from finfin.core.hardware.parts.walls import (
    INSIDE_NEEDS,
    WALL_NEEDS,
    unshaded_radiation,
)
from finfin.core.needs import any_of
from finfin.core.numerics.numbers import Num
from finfin.core.working import Line, worked


def is_an_element(case: Case) -> bool:
    """Square fins on one tube, as in a baseboard. Still air is the only flow that takes sheets in line."""
    return case.layout == "inline" and case.flow is not None


class Coil(TubeRows):
    @property
    def fin_faces(self) -> Num:
        """m², of one fin."""
        return 2 * (self.tube_pitch * self.row_pitch - np.pi * self.radius**2)

    def channel_view(self) -> Num:
        """Return the view factor of discs of the same area, corrected for the longer rim that an oblong has."""
        outer = np.sqrt(self.tube_pitch * self.row_pitch / np.pi)
        view = ring_view(self.gap, self.radius, outer)
        longer = (self.tube_pitch + self.row_pitch) / (np.pi * outer)
        return view * (1 + (longer - 1) * (1 - view) ** 2)

    def view_working(self) -> list[Line]:
        return [worked("F", "from two fins and their tube to the four open sides", self.channel_view())]

    def assumptions(self) -> list[str]:
        if is_an_element(self.case):
            return ["1 m of tube"] if length_is_assumed(self.case) else []
        return super().assumptions()

    def _element_described(self, show: Show) -> str:
        tube = f"{show('diameter', 2 * self.radius)} across and {show('tube_length', self.tube_length)} long"
        size = f"{show('tube_pitch', self.tube_pitch)} wide by {show('row_pitch', self.row_pitch)} high"
        return f"A tube {tube}, with {self.fins_in_words(self.count)} {size} and {show('gap', self.gap)} apart"

    def described(self, show: Show) -> str:
        if is_an_element(self.case):
            return self._element_described(show)
        face = f"{show('tube_length', self.tube_length)} by {show('tube_pitch', self.tubes * self.tube_pitch)}"
        tubes = f"{self.tubes_in_words()} {show('diameter', 2 * self.radius)} across"
        fins = self.fins_in_words(self.stated_count)
        if self.count > 0:
            fins += f" {show('gap', self.gap)} apart"
        return f"A coil with a face of {face}, {tubes}, and {fins}"


def _recognises(profile: Profile, given: Collection[str]) -> bool:
    return "wall_area" not in given and any_of(("rows", "tubes", *TUBE_INPUTS), given)


def _is_suggested(given: Collection[str]) -> bool:
    """A sheet has no height of its own: it fills the room between the tubes."""
    return any_of(BORE, given) and "tube_pitch" in given and not any_of(DISC_SIZES, given)


HARDWARE = Hardware(
    name="coil",
    title="Coil",
    noun="a coil",
    purpose="Sheets that tubes pass through; or a baseboard's square fins",
    example="chilled-water-coil",
    profiles=("continuous",),
    recognises=_recognises,
    build=Coil.of,
    takes=ROWS_INPUTS,
    needs=lambda profile, given: [COUNT_OR_SPACING, *WALL_NEEDS, *INSIDE_NEEDS],
    conflicts=lambda case: [] if is_an_element(case) else unshaded_radiation(case),
    default_profile="continuous",
    suggested_by=_is_suggested,
    headline=EXCHANGER_RATING,
    picture="rows",
    opens_with=ASKED_OF_ROWS,
    asks=ASKED_OF_STREAMS,
    has_rows=True,
    other_title=lambda case: "Baseboard element" if is_an_element(case) else None,
    aliases=("baseboard", "radiator", "evaporator", "condenser"),
)
