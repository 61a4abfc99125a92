"""One root a row, for the balances that the core must iterate.

scipy's root finders take one row at a time, or (in its newest versions only) spend longer on each step
than a whole fin takes, and importing them costs more than the rest of a run.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from finfin.core.numbers import Num, where


def increasing_root(residual: Callable[[Num], Num], guess: Num, low: Num, high: Num) -> Num:
    """Where an increasing function crosses zero between `low` and `high`; NaN in rows where it does not.

    Secant steps, kept inside the tightest bracket so far. The limits themselves are never evaluated.
    """
    old, old_value = guess, residual(guess)
    floor, ceiling = where(old_value < 0, old, low), where(old_value > 0, old, high)
    root = where(old_value == 0, old, np.nan)
    trial = old - 0.2 * np.abs(old) * np.sign(old_value)
    for step in range(120):
        found = ~np.isnan(root)
        if np.all(found | (ceiling - floor <= 1e-13 * np.abs(old))):
            break
        inside = (trial > floor) & (trial < ceiling)
        new = where(found, root, where(inside, trial, (floor + ceiling) / 2))
        value = residual(new)
        floor, ceiling = where(value < 0, new, floor), where(value > 0, new, ceiling)
        move = where(value == 0, 0.0, -value * (new - old) / (value - old_value))
        root = where(~found & (np.abs(move) <= 1e-11 * np.abs(new)), new + move, root)
        bracketed = (floor > low) & (ceiling < high)
        reach = 9 * np.maximum(np.abs(new), np.abs(guess))
        move = where(move * value < 0, np.clip(move, -reach, reach), -np.sign(value) * reach)
        trial = where(bracketed & (step % 6 == 5), np.nan, new + move)
        old, old_value = new, value
    closed = (floor > low) & (ceiling < high) & (ceiling - floor <= 1e-9 * np.abs(guess))
    return where(np.isnan(root) & closed, (floor + ceiling) / 2, root)
