"""Roots and fixed points, one a row, for the balances that the core must iterate.

scipy's root finders take one row at a time, or (in its newest versions only) spend longer on each step
than a whole fin takes, and importing them costs more than the rest of a run.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

import numpy as np

from finfin.core.numerics.numbers import Num, anywhere, where


def increasing_root(residual: Callable[[Num], Num], guess: Num, low: Num, high: Num, opening: float = 0.2) -> Num:
    """Return where an increasing function crosses zero between `low` and `high`; NaN in rows where it does not.

    Secant steps, kept inside the tightest bracket so far. The limits themselves are never evaluated.
    The first step is the fraction `opening` of the guess.
    """
    old, old_value = guess, residual(guess)
    floor, ceiling = where(old_value < 0, old, low), where(old_value > 0, old, high)
    root = where(old_value == 0, old, np.nan)
    trial = old - opening * np.abs(old) * np.sign(old_value)
    for step in range(120):
        found = ~np.isnan(root)
        if not anywhere(~(found | (ceiling - floor <= 1e-13 * np.abs(old)))):
            break
        inside = (trial > floor) & (trial < ceiling)
        new = where(found, root, where(inside, trial, (floor + ceiling) / 2))
        value = residual(new)
        floor, ceiling = where(value < 0, new, floor), where(value > 0, new, ceiling)
        move = where(value == 0, 0.0, -value * (new - old) / (value - old_value))
        # It is found once the secant points at either of its own two points: the guess may have been right.
        is_near = np.minimum(np.abs(move), np.abs(new + move - old) if step == 0 else np.inf) <= 1e-11 * np.abs(new)
        root = where(~found & is_near, new + move, root)
        bracketed = (floor > low) & (ceiling < high)
        reach = 9 * np.maximum(np.abs(new), np.abs(guess))
        move = where(move * value < 0, np.minimum(np.maximum(move, -reach), reach), -np.sign(value) * reach)
        trial = where(bracketed & (step % 6 == 5), np.nan, new + move)
        old, old_value = new, value
    closed = (floor > low) & (ceiling < high) & (ceiling - floor <= 1e-9 * np.abs(guess))
    return where(np.isnan(root) & closed, (floor + ceiling) / 2, root)


def _is_a_safe_stride(point: list[Num], miss: list[Num], moves: list[Num]) -> Num:
    """A longer step the same way, and short beside the point itself: what ends a slow creep."""
    safe = (
        (move * plain >= 0) & (np.abs(move) <= np.minimum(8 * np.abs(plain), 0.5 * np.abs(own)))
        for own, plain, move in zip(point, miss, moves, strict=True)
    )
    return reduce(np.logical_and, safe)


def fixed_point(
    improve: Callable[[list[Num]], list[Num]], start: list[Num], steps: int = 30, within: float = 1e-11
) -> Num:
    """Call `improve` until it returns what it is given, and say in which rows it did.

    Broyden's method learns how the improvements err, so a few calls do. The last call is at the answer.
    """
    point, size = start, range(len(start))
    inverse = [[float(i == j) for j in size] for i in size]
    before: tuple[list[Num], list[Num]] | None = None
    for step in range(steps):
        miss = [new - old for new, old in zip(improve(point), point, strict=True)]
        error = reduce(np.maximum, (np.abs(miss[i]) / (np.abs(point[i]) + 1e-45) for i in size))
        settled = error <= (within if step < 12 else 1e-8)  # a solver's own rounding may allow no better
        if not anywhere(~settled & np.isfinite(error)):
            break
        if before is not None:
            moved, fall = before[0], [old - new for old, new in zip(before[1], miss, strict=True)]
            norm = sum(each * each for each in fall)
            for i in size:
                wrong = where(norm > 0, (moved[i] - sum(inverse[i][j] * fall[j] for j in size)) / norm, 0.0)
                inverse[i] = [inverse[i][j] + wrong * fall[j] for j in size]
        moves = [sum(inverse[i][j] * miss[j] for j in size) for i in size]
        # A step far from the plain improvement is not trusted, and what was learnt is dropped.
        doubt = sum((moves[i] - miss[i]) ** 2 for i in size) > 0.8 * sum(each * each for each in miss)
        if step >= 3 and anywhere(doubt):
            doubt = doubt & ~_is_a_safe_stride(point, miss, moves)
        if anywhere(doubt):
            moves = [where(doubt, miss[i], moves[i]) for i in size]
            inverse = [[where(doubt, float(i == j), inverse[i][j]) for j in size] for i in size]
        moves = [where(settled | ~np.isfinite(error), 0.0, move) for move in moves]
        point, before = [old + move for old, move in zip(point, moves, strict=True)], (moves, miss)
    return settled
