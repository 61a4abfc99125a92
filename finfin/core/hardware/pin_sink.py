"""Spines on a flat plate, in rows: each in the middle of its own cell, or at a given gap and centred."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from finfin.core.case import Case
from finfin.core.correlations.view_factors import pin_view
from finfin.core.fin.profiles import Profile
from finfin.core.fin.shapes.base import Shape
from finfin.core.hardware.geometry import Show, counted
from finfin.core.hardware.kind import SINK_RATING, Hardware, profiles_of
from finfin.core.hardware.parts.spacing import (
    SPACINGS,
    nearest_neighbour,
    root_thickness,
    spacing_key,
    typed_pitch,
)
from finfin.core.hardware.parts.walls import (
    ASKED_OF_A_PLATE,
    PLATE_INPUTS,
    PLATE_NEEDS,
    FlatWall,
    unshaded_radiation,
)
from finfin.core.messages import refuse
from finfin.core.needs import Conflict, Need, any_of
from finfin.core.numerics.numbers import Num, or_else, where
from finfin.core.working import Line, worked

LAYOUT_OF_PINS = ("wall_length", "wall_width", "rows", "layout")
_PITCHES = (*SPACINGS, "row_pitch")
_ROUNDING = 0.01  # of the plate's size, by which a catalogue's pins may seem to overhang it


@dataclass(eq=False, repr=False)
class PinSink(FlatWall):
    """Pins on a plate. Without `rows`, their places are not known: there are no pitches, and no gap."""

    rows: Num = None  # along the flow
    pitch: Num = None  # across it
    row_pitch: Num = None

    has_outer_faces: ClassVar[bool] = False

    @property
    def staggered(self) -> bool:
        return self.case.layout == "staggered"

    @property
    def columns(self) -> Num:
        return self.count / self.rows

    @property
    def pin_width(self) -> Num:
        """Across the flow."""
        return root_thickness(self.shape)

    @property
    def pin_length(self) -> Num:
        """A pin's length along the flow."""
        return _pin_length(self.case, self.shape)

    @property
    def cut(self) -> Num:
        """The clear space between rows."""
        return self.row_pitch - self.pin_length

    @property
    def pins_area(self) -> Num:
        """The area of all the pins' sides, if their section is constant."""
        return self.count * self.shape.perimeter.total() * self.shape.height

    @property
    def finned_size(self) -> tuple[Num, Num]:
        """Each pin has one pitch each way. A margin of a further pitch in all is not yet a flange."""
        if self.rows is None:
            return self.wall_length, self.wall_width
        return _under(self.rows, self.row_pitch, self.wall_length), _under(self.columns, self.pitch, self.wall_width)

    def channel_view(self) -> Num:
        return pin_view(self.pins_area, self.bare_area, self.wall_length, self.wall_width, self.shape.height)

    def view_working(self) -> list[Line]:
        return [worked("F", "from the pins and their floor, out through the top and the sides", self.channel_view())]

    def assumptions(self) -> list[str]:
        return (["pins in line"] if self.rows is not None and self.case.layout is None else []) + super().assumptions()

    def described(self, show: Show) -> str:
        along = f"{show('wall_length', self.wall_length)} {'along the flow' if self.case.flow else 'long'}"
        size = f"{along}, {show('wall_width', self.wall_width)} across and {show('height', self.overall_height)} high"
        if self.case.profile != "bar":
            pins = f"{self.fins_in_words(self.count)} {show('diameter', self.pin_width)} thick"
        elif self.pin_length == self.pin_width:
            pins = f"{counted(self.count, 'pin')} {show('thickness', self.pin_width)} square"
        else:
            sides = f"{show('thickness', self.pin_width)} across by {show('width', self.pin_length)} along"
            pins = f"{counted(self.count, 'pin')} {sides}"
        if self.rows is not None:
            pins += f" in {counted(self.rows, 'staggered row' if self.staggered else 'row')}"
            pins += f", {show('gap', self.gap)} apart"
        return f"A pin sink {size}, with {pins}"


def _under(count: Num, pitch: Num, side: Num) -> Num:
    """Return how much of a plate's side lies under so many pins. It passes smoothly from all of it to their pitches."""
    spare = side / pitch - count
    return where(spare > 1, (count + np.maximum(2 - spare, 0.0)) * pitch, side)


def _pin_length(case: Case, shape: Shape) -> Num:
    return case.width if case.profile in ("bar", "ellipse") else root_thickness(shape)


def _pitches(case: Case, shape: Shape) -> tuple[Num, Num]:
    """Across and along. With none typed, each pin stands in the middle of its own cell."""
    columns = case.count / case.rows
    pitch = typed_pitch(case, shape)
    if pitch is None:
        pitch = case.wall_width / columns
        row_pitch = or_else(case.row_pitch, case.wall_length / case.rows)
    else:
        row_pitch = or_else(case.row_pitch, pitch - root_thickness(shape) + _pin_length(case, shape))
    if any_of(_PITCHES, case.given):
        text = "the pins then span {span:.4g} m {way} a plate of {side:.4g} m. Use fewer, or closer ones."
        across = (columns - 1) * pitch + root_thickness(shape)
        along = (case.rows - 1) * row_pitch + _pin_length(case, shape)
        row_key = spacing_key(case) if case.row_pitch is None else "row_pitch"
        for key, way, span, side in (
            (spacing_key(case), "across", across, case.wall_width),
            (row_key, "along", along, case.wall_length),
        ):
            refuse(span > side * (1 + _ROUNDING), key, text.replace("{way}", way), span=span, side=side)
    return pitch, row_pitch


def _refuse_touching(sink: PinSink) -> None:
    case = sink.case
    text = "pins {widest:.4g} m thick do not fit {apart:.4g} m apart. Use fewer or thinner pins, or a larger wall."
    if case.profile == "bar" and not sink.staggered:
        refuse(sink.gap <= 1e-12 * sink.pitch, spacing_key(case), text, widest=sink.pin_width, apart=sink.pitch)
        refuse(sink.cut < -1e-12 * sink.row_pitch, "rows", text, widest=sink.pin_length, apart=sink.row_pitch)
        return
    apart = np.minimum(nearest_neighbour(sink.pitch, sink.row_pitch, sink.rows, sink.staggered), sink.wall_length)
    refuse(apart <= sink.shape.widest() * (1 + 1e-12), "count", text, widest=sink.shape.widest(), apart=apart)


def _build(case: Case, shape: Shape) -> PinSink:
    length = case.wall_length
    width = case.wall_width
    if case.rows is None:
        return PinSink(case, shape, case.count, width * length, np.float64(np.nan), length, width)
    refuse(case.count < case.rows, "rows", "there are more rows than pins. count is that of all the pins.")
    pitch, row_pitch = _pitches(case, shape)
    gap = pitch - root_thickness(shape)
    sink = PinSink(case, shape, case.count, width * length, gap, length, width, case.rows, pitch, row_pitch)
    _refuse_touching(sink)
    return sink


def _conflicts(case: Case) -> list[Conflict]:
    is_plain = case.profile in ("pin", "bar") and case.tip != "infinite" and not case.branches
    return [] if is_plain else unshaded_radiation(case)


def _recognises(profile: Profile, given: Collection[str]) -> bool:
    return "wall_area" not in given and any_of(LAYOUT_OF_PINS, given)


def _needs(profile: Profile, given: Collection[str]) -> list[Need]:
    return [
        Need("count", why="of all the pins"),
        Need("wall_length", why="along the flow"),
        Need("wall_width", why="across it"),
        Need("rows", when=("layout", *_PITCHES)),
        *PLATE_NEEDS,
    ]


HARDWARE = Hardware(
    name="pin-sink",
    title="Pin sink",
    noun="a pin sink",
    purpose="Pins in rows on a plate: round, or square as on a cross-cut sink",
    example="pin-sink",
    profiles=profiles_of("spine"),
    recognises=_recognises,
    build=_build,
    takes=(*LAYOUT_OF_PINS, *_PITCHES, *PLATE_INPUTS),
    needs=_needs,
    conflicts=_conflicts,
    default_profile="pin",
    suggested_by=lambda given: "diameter" in given and "wall_area" not in given and any_of(LAYOUT_OF_PINS, given),
    headline=SINK_RATING,
    picture="plate",
    opens_with=("sink_size", "wall_thickness"),
    asks=ASKED_OF_A_PLATE,
    aliases=("pin-fin-sink", "cross-cut"),
)
