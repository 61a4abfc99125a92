"""Round pins and bare tubes across a stream. Re and Nu are on the diameter."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num, ramp, where

# These two were chosen to fit Kays and London's measurements of pins between plates.
FLOOR = 0.4  # its h, over the pins'
IN_LINE_AND_SLOW = 0.8

# Zukauskas's factors for a shallow bank, as the package ht tabulates them.
_ROWS = (1, 2, 3, 4, 5, 7, 10, 14, 20)
_IN_LINE = (0.6768, 0.8089, 0.8687, 0.9054, 0.9303, 0.9569, 0.9766, 0.99, 1.0)
_STAGGERED_SLOW = (0.8295, 0.8792, 0.9151, 0.9402, 0.957, 0.9745, 0.9823, 0.9891, 1.0)
_STAGGERED_FAST = (0.6273, 0.7689, 0.8473, 0.8942, 0.9254, 0.957, 0.9765, 0.989, 1.0)


def churchill_bernstein(reynolds: Num, prandtl: Num) -> Num:
    """Nu of one cylinder, by Churchill and Bernstein, for Re·Pr over 0.2.

    0.3 + 0.62 √Re Pr^⅓ [1 + (0.4/Pr)^⅔]^−¼ [1 + (Re/282000)^⅝]^⅘
    """
    laminar = 0.62 * np.sqrt(reynolds) * np.cbrt(prandtl) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25
    return 0.3 + laminar * (1 + (reynolds / 282000) ** 0.625) ** 0.8


class PinGrid(NamedTuple):
    """Pitches are in diameters. In a grid, Re is at the speed in the narrowest gap."""

    across: Num
    along: Num
    rows: Num
    staggered: bool

    @property
    def diagonal(self) -> Num:
        return np.hypot(self.across / 2, self.along)

    @property
    def opening(self) -> Num:
        """The narrowest way past each pin."""
        diagonally = where(self.staggered & (self.rows > 1), 2 * (self.diagonal - 1), np.inf)
        return np.minimum(self.across - 1, diagonally)


def zukauskas(reynolds: Num, prandtl: Num, grid: PinGrid) -> Num:
    """Mean Nu in a bank of long tubes, by Zukauskas, for Re from 10 to 300,000.

    C Re^m Pr^0.36, times a factor for few rows. His steps in C and m between ranges of Re are smoothed over.
    """
    towards_fast = ramp(reynolds, 500, 2000)
    if grid.staggered:
        pitches = np.minimum(grid.across / grid.along, 2.0) ** 0.2
        slow = np.maximum(1.04 * reynolds**0.4, 0.71 * np.sqrt(reynolds))
        slow = slow * np.interp(grid.rows, _ROWS, _STAGGERED_SLOW)
        fast = np.maximum(0.35 * reynolds**0.6, 0.031 * reynolds**0.8) * pitches
        fast = fast * np.interp(grid.rows, _ROWS, _STAGGERED_FAST)
        return (slow + towards_fast * (fast - slow)) * prandtl**0.36
    creeping = 0.9 * reynolds**0.4
    slow = creeping + ramp(reynolds, 50, 200) * (0.52 * np.sqrt(reynolds) - creeping)
    fast = np.maximum(0.27 * reynolds**0.63, 0.033 * reynolds**0.8)
    return (slow + towards_fast * (fast - slow)) * np.interp(grid.rows, _ROWS, _IN_LINE) * prandtl**0.36


def on_a_wall(reynolds: Num, grid: PinGrid) -> Num:
    """Return the share of Zukauskas's h that pins keep. In line they lie in each other's wakes, up to Re = 6,000."""
    return 1.0 if grid.staggered else IN_LINE_AND_SLOW + (1 - IN_LINE_AND_SLOW) * ramp(reynolds, 2000, 6000)


def gaddis_gnielinski(reynolds: Num, grid: PinGrid) -> Num:
    """Δp ÷ ρV²/2 of all the rows, by Gaddis and Gnielinski, for pitches a and b of about 1.2 to 3.5.

    Each row loses a laminar part, and a form drag and end losses that come in as Re rises.
    """
    a = grid.across
    b = grid.along
    ratio = np.clip(b / a, 0.25, 2.5)
    narrowest_is_diagonal = grid.opening < a - 1
    pitch = where(narrowest_is_diagonal, grid.diagonal, a)
    laminar = 280 * np.pi * ((np.sqrt(b) - 0.6) ** 2 + 0.75) / (pitch**1.6 * (4 * a * b - np.pi) * reynolds)
    ends = (grid.opening / (a * (a - 1))) ** 2 * np.clip(1 / grid.rows - 0.1, 0.0, 0.1)
    if grid.staggered:
        form = 2.5 + 1.2 / (a - 0.85) ** 1.08 + 0.4 * (ratio - 1) ** 3 - 0.01 * (1 / ratio - 1) ** 3
        form = form / reynolds**0.25
        narrows = grid.rows - narrowest_is_diagonal
        return (laminar - (form + ends) * np.expm1(-(reynolds + 200) / 1000)) * narrows
    form = (0.22 + 1.2 * np.maximum(1 - 0.94 / b, 0.0) ** 0.6 / (a - 0.85) ** 1.3) * 10 ** (0.47 * (ratio - 1.5))
    form = (form + 0.03 * (np.minimum(a, 4.0) - 1) * (np.minimum(b, 4.0) - 1)) / reynolds ** (0.1 * ratio)
    return (laminar - (form + ends) * np.expm1(-(reynolds + 1000) / 2000)) * grid.rows
