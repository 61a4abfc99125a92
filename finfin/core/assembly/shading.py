"""Radiation from the channels of a plate array.

A channel's two faces and its floor are one grey surface of uniform radiosity, which sees the surroundings
only through its top and its two ends.
"""

from __future__ import annotations

import numpy as np

from finfin.core.assembly.wall import Wall
from finfin.core.case import Case
from finfin.core.numbers import Num, or_else


def _facing(a: Num, b: Num, apart: Num) -> Num:
    """Area × view factor between two aligned parallel rectangles a × b."""
    x, y = a / apart, b / apart
    x1, y1 = np.hypot(1, x), np.hypot(1, y)
    terms = 0.5 * np.log1p((x * y) ** 2 / (1 + x * x + y * y))
    terms += x * (y1 * np.arctan(x / y1) - np.arctan(x)) + y * (x1 * np.arctan(y / x1) - np.arctan(y))
    return 2 * apart**2 / np.pi * terms


def view_factor(gap: Num, height: Num, length: Num | None) -> Num:
    """From the faces and floor of a channel to its openings. With no length, the channel has no ends."""
    if length is None:
        return gap / (2 * height + gap)
    # The channel is a box. Each side sees the opposite one and four neighbours, which fixes the exchange
    # between any two neighbours from the three exchanges between opposite sides.
    top_rest, end_rest, face_rest = (
        a * b - _facing(a, b, apart)
        for a, b, apart in ((gap, length, height), (gap, height, length), (height, length, gap))
    )
    top_to_end = (top_rest + end_rest - face_rest) / 4
    escaping = gap * length + 2 * end_rest - 4 * top_to_end
    return escaping / ((2 * height + gap) * length)


def emissivities(case: Case, wall: Wall | None) -> tuple[Num, Num]:
    """The apparent emissivity of the fins' faces, averaged over the array, and that of the bare wall."""
    emissivity = or_else(case.emissivity, 0.0)
    if wall is None or not emissivity or wall.count < 2:
        return emissivity, emissivity
    view = view_factor(wall.gap, case.height, case.width)
    channel = 1 / (1 / emissivity - 1 + 1 / view)
    return (channel * (wall.count - 1) + emissivity) / wall.count, channel
