"""How far apart fins stand: side by side, along a tube, or in a grid."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.shapes.base import Shape
from finfin.core.messages import refuse
from finfin.core.needs import Need, any_of
from finfin.core.numerics.numbers import Num, or_else, where

SPACINGS = ("pitch", "gap", "fins_per_inch")
COUNT_OR_SPACING = Need("count", ("gap", "pitch"), unless=("fins_per_inch",))
INCH = 0.0254


def is_array(given: Collection[str]) -> bool:
    """Return whether any case with these inputs has a wall.

    It serves before the cases are checked, as for a CSV's header.
    """
    return "count" in given or any_of(SPACINGS, given)


def spacing_key(case: Case) -> str:
    """The input that says how close the fins are."""
    return next((key for key in SPACINGS if key in case.given), "count")


def root_thickness(shape: Shape) -> Num:
    return 2 * shape.half_thickness(np.float64(0))


def typed_pitch(case: Case, shape: Shape) -> Num:
    """Return the pitch that the case's spacing gives, or None if it has no spacing."""
    if case.gap is not None:
        return case.gap + root_thickness(shape)
    if case.fins_per_inch is not None:
        return INCH / case.fins_per_inch
    return case.pitch


def gap_between(case: Case, shape: Shape, count: Num, pitch: Num, span: Num, widest: Num) -> Num:
    """Return the gap between fins that stand side by side over a `span`. Fins that would touch are refused."""
    refuse(
        pitch <= widest * (1 + 1e-12),
        spacing_key(case),
        "{count:.6g} fins {widest:.4g} m thick do not fit in {length:.4g} m: they would touch or overlap. "
        "Use fewer or thinner fins, or a longer wall_width or tube_length.",
        count=count,
        widest=widest,
        length=span,
    )
    return where(np.isinf(pitch), np.nan, pitch - root_thickness(shape))


def _rounding(value: Num, most: float, units: tuple[float, ...] = (1e-3, INCH)) -> Num:
    """Return how far rounding may have moved a number: half its last digit, but at most that share of it."""
    half_digit = 0.0
    for unit in units:
        for step in unit * np.array([0.001, 0.01, 0.1, 1.0]):
            steps = value / step
            half_digit = where(np.abs(steps - np.round(steps)) < 1e-6, np.maximum(half_digit, step / 2), half_digit)
    return np.minimum(half_digit, most * value)


def refuse_disagreement(case: Case, shape: Shape, size: str, span: Num, pitches: Num, slack: float = 0.0) -> None:
    """Refuse a count, a spacing and a wall's `size` that disagree.

    The `span` holds that many `pitches`, within `slack`.
    """
    key = spacing_key(case)
    typed = typed_pitch(case, shape)
    thickness = root_thickness(shape)
    whole = or_else(case.tube_length, case.wall_width)
    if case.gap is not None:
        allowed = _rounding(case.gap, 0.1) + _rounding(thickness, 0.1)
    elif case.fins_per_inch is not None:
        allowed = typed * _rounding(case.fins_per_inch, 0.1, units=(1.0,)) / case.fins_per_inch
    else:  # it may have been typed in fins to the inch
        allowed = np.maximum(_rounding(typed, 0.1), typed * typed / INCH * _rounding(INCH / typed, 0.1, units=(1.0,)))
    allowed = allowed + (_rounding(whole, 0.01) + slack * typed) / pitches
    refuse(
        (pitches <= 0) | (np.abs(span / pitches - typed) > allowed * (1 + 1e-9)),
        key,
        f"count, {key} and {size} do not agree. With {size}, {{count:.6g}} fins have a gap of {{gap:.3g}} mm, and "
        f"this {key} leaves room for {{room:.4g}}; together the two need a {size} of {{needed:.4g}} mm. "
        "Correct one of the three, or leave it out.",
        count=case.count,
        gap=1000 * (span / pitches - thickness),
        room=span / typed + case.count - pitches,
        needed=1000 * (whole - span + pitches * typed),
    )


class AlongATube(NamedTuple):
    count: Num  # whole or not
    tube_length: Num
    gap: Num


def along_a_tube(case: Case, shape: Shape) -> AlongATube:
    """Each disc or sheet has one pitch of the tube, which is a metre long unless the case tells its length."""
    pitch = typed_pitch(case, shape)
    count = case.count
    if pitch is not None and count is not None and case.tube_length is not None:
        length = case.tube_length
        refuse_disagreement(case, shape, "tube_length", span=length, pitches=count, slack=0.5)
    elif pitch is not None and count is not None:
        refuse(count == 0, "count", "with zero fins, the pitch cannot set the tube's length. Give tube_length.")
        length = count * pitch
    else:
        length = or_else(case.tube_length, np.float64(1))
        if count is None:
            count = length / pitch
    return AlongATube(count, length, gap_between(case, shape, count, length / count, length, shape.widest()))


def length_is_assumed(case: Case) -> bool:
    counted_and_spaced = case.count is not None and any_of(SPACINGS, case.given)
    return case.tube_length is None and not counted_and_spaced


def nearest_neighbour(across: Num, along: Num, rows: Num, staggered: bool) -> Num:
    """The least distance between centres, in a grid of these pitches."""
    if not staggered:
        return np.minimum(across, where(rows > 1, along, np.inf))
    in_the_next_row = where(rows > 1, np.hypot(across / 2, along), np.inf)
    two_rows_on = where(rows > 2, 2 * along, np.inf)
    return np.minimum(np.minimum(across, in_the_next_row), two_rows_on)
