"""How much of its surroundings a channel between two fins can see. All but the pins' are exact."""

from __future__ import annotations

import numpy as np

from finfin.core.numerics.numbers import Num


def _facing(a: Num, b: Num, apart: Num) -> Num:
    """Area × view factor between two aligned parallel rectangles a × b."""
    x, y = a / apart, b / apart
    x1, y1 = np.hypot(1, x), np.hypot(1, y)
    terms = 0.5 * np.log1p((x * y) ** 2 / (1 + x * x + y * y))
    terms += x * (y1 * np.arctan(x / y1) - np.arctan(x)) + y * (x1 * np.arctan(y / x1) - np.arctan(y))
    return 2 * apart**2 / np.pi * terms


def view_factor(gap: Num, height: Num, length: Num | None) -> Num:
    """Return the view factor from a channel's faces and floor to its openings. With no length, it has no ends."""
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


def pin_view(pins: Num, floor: Num, length: Num, width: Num, height: Num) -> Num:
    """Return the view factor from pins and a floor of these areas to the surroundings. Traced rays confirm it.

    Through the top they shine as the bare floor would. The open sides add what they would as solid walls, times the
    chance that a ray through one meets a pin.
    """
    sides = 2 * height * (length + width)
    by_the_sides = (sides / (sides + 2 * length * width)) ** 0.75  # the share of a lone pin's view
    return np.minimum((floor - sides * np.expm1(-pins * by_the_sides / sides)) / (floor + pins), 1.0)


def ring_view(gap: Num, inner: Num, outer: Num) -> Num:
    """Return the view factor from two discs, and the tube between them, to their open rim."""
    r, x = outer / inner, gap / inner
    root, span = np.hypot(2 * r, x) / x, 4 * (r * r - 1)
    turn = np.arccos(np.minimum((span + (x / r) ** 2 * (r * r - 2)) / (x * x + span), 1.0))
    bracket = root * (np.pi - turn) - np.arcsin(1 - 2 / r**2) - np.pi / 2
    itself = 1 - 1 / r + 2 / (np.pi * r) * np.arctan(np.sqrt(span) / x) - x / (2 * np.pi * r) * bracket
    return outer * gap * (1 - itself) / (outer**2 - inner**2 + inner * gap)
