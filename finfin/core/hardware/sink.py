"""Straight fins on a flat plate, the outer two flush with its edges: a heat sink, or a cold plate."""

from __future__ import annotations

from collections.abc import Collection

import numpy as np

from finfin.core.case import Case
from finfin.core.correlations.view_factors import view_factor
from finfin.core.fin.profiles import Profile
from finfin.core.fin.shapes.base import Shape
from finfin.core.hardware.geometry import Show
from finfin.core.hardware.kind import SINK_RATING, Hardware, profiles_of
from finfin.core.hardware.parts.spacing import (
    COUNT_OR_SPACING,
    SPACINGS,
    gap_between,
    refuse_disagreement,
    root_thickness,
    typed_pitch,
)
from finfin.core.hardware.parts.tube_rows import BORE
from finfin.core.hardware.parts.walls import (
    ASKED_OF_A_PLATE,
    LENGTH_UNDER_A_SOURCE,
    PLATE_INPUTS,
    PLATE_NEEDS,
    FlatWall,
    unshaded_radiation,
)
from finfin.core.hardware.tube import runs_along_a_tube
from finfin.core.messages import RefusalError, refuse
from finfin.core.needs import Conflict, Need, any_of
from finfin.core.numerics.numbers import Num, anywhere, or_else, where
from finfin.core.working import Line, worked

_OF_ITS_WALL = ("wall_width", *SPACINGS, *PLATE_INPUTS)


class Sink(FlatWall):
    @property
    def mean_gap(self) -> Num:
        """Halfway up fins whose faces are flat."""
        return self.gap + self.case.thickness - self.mean_thickness

    @property
    def finned_size(self) -> tuple[Num, Num]:
        return self.wall_length, self.wall_width - 2 * or_else(self.case.side_margin, 0.0)

    def channel_view(self) -> Num:
        """A tapered channel is the box of its mean gap, with the wider mouth that it really has."""
        height = self.shape.height
        gap = self.mean_gap
        escaping = view_factor(gap, height, self.case.width) * (2 * height + gap)
        mouth = 2 * gap - self.gap
        return np.minimum((escaping + mouth - gap) / (2 * height + self.gap), 1.0)

    def view_working(self) -> list[Line]:
        height = self.shape.height
        length = or_else(self.case.width, 1.0)
        view = self.channel_view()
        channel = (2 * height + self.gap) * length
        mouth = (2 * self.mean_gap - self.gap) * length
        ends = 0.0 if self.case.width is None else 2 * self.mean_gap * height
        seen = max(mouth + ends - view * channel, 0.0)
        formula = "({A_mouth} + {A_ends} − {A_seen})/{A_channel}"
        return [
            "A_seen is what the three openings see of each other, by the view factors of a box.",
            worked("A_channel", "(2 × {H} + {s}) × {L}", channel, "m²", H=height, s=self.gap, L=length),
            worked("F", formula, view, A_mouth=mouth, A_ends=ends, A_seen=seen, A_channel=channel),
        ]

    def described(self, show: Show) -> str:
        section = f"{show('wall_width', self.wall_width)} across and {show('height', self.overall_height)} high"
        if self.case.width is None:
            size = f"{section}, of no stated length"
        else:
            size = f"{show('width', self.wall_length)} along the {'flow' if self.case.flow else 'fins'}, {section}"
        fins = self.fins_in_words(self.count)
        if self.count > 0:
            fins += f" {show('thickness', root_thickness(self.shape))} thick"
        if self.count > 1:
            fins += f" and {show('gap', self.gap)} apart"
        if self.case.side_margin:
            fins += f", {show('side_margin', self.case.side_margin)} in from each side"
        return f"A sink {size}, with {fins}"


def _check_the_spacing(case: Case, shape: Shape, spare: Num) -> None:
    """Refuse a count and a spacing that do not fit the wall. If they leave `spare` of it bare, name the margin."""
    try:
        span = case.wall_width - 2 * or_else(case.side_margin, 0.0) - root_thickness(shape)
        refuse_disagreement(case, shape, "wall_width", span=span, pitches=case.count - 1)
    except RefusalError as error:
        message = error.message
        if not anywhere(message.rows & (spare > 0)):
            raise
        margin = 1000 * (spare / 2 + or_else(case.side_margin, 0.0))
        hint = "If the outer fins stand in from the edges, give side_margin: {margin:.4g} mm."
        values = {**message.values, "margin": margin}
        raise RefusalError(message._replace(rows=message.rows & (spare > 0), hint=hint, values=values)) from None


def _build(case: Case, shape: Shape) -> Sink:
    """Build the sink.

    Any two of the count, the pitch and the width give the third. If all three agree, the count wins.
    """
    thickness = root_thickness(shape)
    pitch = typed_pitch(case, shape)
    count = case.count
    margins = 2 * or_else(case.side_margin, 0.0)
    width = None if case.wall_width is None else case.wall_width - margins
    if width is not None and case.side_margin is not None:
        refuse(
            width < thickness, "side_margin", "two such margins leave no room for fins. Give the margin on one side."
        )
    if width is None:
        refuse(count == 0, "count", "with zero fins, the pitch cannot set the wall's width. Give wall_width.")
        width = (count - 1) * pitch + thickness
    elif count is None:  # as many whole fins as fit
        count = np.maximum(np.floor((width - thickness) / pitch + 1e-9) + 1, 1)
    else:
        if pitch is not None:
            _check_the_spacing(case, shape, spare=width - thickness - (count - 1) * pitch)
        pitch = (width - thickness) / (count - 1)
    gap = gap_between(case, shape, count, where(count > 1, pitch, np.inf), width, shape.widest())
    length = or_else(case.width, 1.0)
    whole = or_else(case.wall_width, width + margins)
    return Sink(case, shape, count, whole * length, gap, wall_length=length, wall_width=whole)


def _recognises(profile: Profile, given: Collection[str]) -> bool:
    return "wall_area" not in given and any_of(_OF_ITS_WALL, given) and not runs_along_a_tube(given)


def _needs(profile: Profile, given: Collection[str]) -> list[Need]:
    needs = [COUNT_OR_SPACING]
    if not ("count" in given and any_of(SPACINGS, given)):
        needs.append(Need("wall_width", why="across the fins"))
    along = Need("width", why="the length along the fins; without it, all is per metre", advised=True)
    return [*needs, *PLATE_NEEDS, LENGTH_UNDER_A_SOURCE, along]


def _conflicts(case: Case) -> list[Conflict]:
    flat_faced = case.profile in ("rect", "trap", "tri") and case.tip != "infinite" and not case.branches
    return [] if flat_faced else unshaded_radiation(case)


def _is_suggested(given: Collection[str]) -> bool:
    return any_of(_OF_ITS_WALL, given) and not any_of(("wall_area", "diameter", *BORE, "tube_length"), given)


HARDWARE = Hardware(
    name="sink",
    title="Heat sink",
    noun="a sink",
    purpose="Straight fins on a flat plate; a cold plate too",
    example="fan-sink",
    profiles=profiles_of("straight"),
    recognises=_recognises,
    build=_build,
    takes=("wall_length", "side_margin", *_OF_ITS_WALL),
    needs=_needs,
    conflicts=_conflicts,
    default_profile="rect",
    suggested_by=_is_suggested,
    headline=SINK_RATING,
    picture="plate",
    opens_with=("sink_size", "wall_thickness"),
    asks=ASKED_OF_A_PLATE,
    aliases=("heat-sink", "plate-fin-sink", "extrusion", "cold-plate"),
)
