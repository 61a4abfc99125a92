"""One tube's share of a continuous sheet, solved in its plane.

θ is a sum of the Bessel modes that keep the collar at θ = 1, fitted by least squares to the cell's edge. The heat
is taken from the energy of that sum, whose error is the square of the fit's.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num, where
from finfin.core.numerics.quadrature import gauss

_TERMS = 14  # even harmonics
_POINTS = 16  # on each of the two edges of a quarter cell
_SLOWEST, _FASTEST = 1e-2, 150.0  # m × the cell's reach: beyond these its limits are exact enough


class Cell(NamedTuple):
    """A quarter of it is bounded by x = `side`, up to y = `corner`, and by a line from there to (0, `top`)."""

    radius: Num
    side: Num
    corner: Num
    top: Num
    staggered: bool

    @classmethod
    def of(cls, radius: Num, tube_pitch: Num, row_pitch: Num, staggered: bool) -> Cell:
        pair = tube_pitch / 2, row_pitch if staggered else row_pitch / 2
        a, b = np.minimum(*pair), np.maximum(*pair)
        if staggered:
            return cls(radius, a, (b * b - a * a) / (2 * b), (b * b + a * a) / (2 * b), True)
        return cls(radius, a, b, b, False)

    @property
    def reach(self) -> Num:
        """The distance from the tube's axis to the farthest corner."""
        return np.hypot(self.side, self.corner)

    @property
    def nearest(self) -> Num:
        """The distance from the tube's axis to the nearest edge."""
        return np.minimum(self.side, np.hypot(self.side, self.corner + self.top) / 2) if self.staggered else self.side

    @property
    def area(self) -> Num:
        """The area of one face."""
        return 2 * self.side * (self.corner + self.top) - np.pi * self.radius**2


def _bessels(z: Num) -> tuple[Num, Num]:
    """e^−z·I_n and e^z·K_n along a new last axis, each by its recurrence in the direction that is stable."""
    from scipy import special

    most = 2 * _TERMS + 1
    i, k = [special.ive(most, z), special.ive(most - 1, z)], [special.k0e(z), special.k1e(z)]
    for n in range(1, most):
        i.append(i[-2] + 2 * (most - n) / z * i[-1])
        k.append(k[-2] + 2 * n / z * k[-1])
    return np.stack(i[::-1], axis=-1), np.stack(k, axis=-1)


def _modes(collar: Num, reach: Num, x: Num, y: Num) -> tuple[Num, Num, Num]:
    """Each mode and its gradient, at points in units of 1/m. The first is 1 on the collar, and the rest 0."""
    z, angle, order = np.hypot(x, y), np.arctan2(y, x)[..., None], 2 * np.arange(_TERMS + 1)
    (i, k), (i_collar, k_collar), (i_reach, _) = (_bessels(each) for each in (z, collar, reach))
    z, collar, reach = z[..., None], collar[..., None], reach[..., None]
    rising = np.exp(z - reach) / i_reach[..., ::2]
    falling = np.exp(collar - z) / k_collar[..., ::2]
    k_value, k_slope = falling * k[..., ::2], falling * (order / z * k[..., ::2] - k[..., 1::2])
    held = np.exp(collar - reach) * i_collar[..., ::2] / i_reach[..., ::2]
    value = rising * i[..., ::2] - held * k_value
    slope = rising * (i[..., 1::2] + order / z * i[..., ::2]) - held * k_slope
    value, slope = (
        np.concatenate([first[..., :1], rest], axis=-1) for first, rest in ((k_value, value), (k_slope, slope))
    )
    order = np.append(0, order)
    outward, around = slope * np.cos(order * angle), -order / z * value * np.sin(order * angle)
    return (
        value * np.cos(order * angle),
        outward * np.cos(angle) - around * np.sin(angle),
        outward * np.sin(angle) + around * np.cos(angle),
    )


class Fit(NamedTuple):
    cell: Cell
    m: Num  # that of the fit, which is kept within its limits
    weights: Num
    efficiency: Num
    doubt: Num  # about the relative error of the efficiency

    def theta(self, m: Num, x: Num, y: Num) -> Num:
        """θ/θ_collar, at points whose last axis is the rows."""
        m, x, y = np.broadcast_arrays(m, x, y)
        cell, slow = self.cell, np.minimum(m / self.m, 1.0) ** 2
        modes = _modes(np.asarray(self.m * cell.radius), np.asarray(self.m * cell.reach), self.m * x, self.m * y)[0]
        fitted = 1 - slow * (1 - (modes * self.weights).sum(axis=-1))
        steeper = np.exp(-np.maximum(m - self.m, 0) * (np.hypot(x, y) - cell.radius))
        return np.clip(fitted * steeper, 0, 1)[()]


def fit(cell: Cell, m: Num) -> Fit:
    from scipy.special import k0e, k1e

    kept = np.minimum(np.maximum(m, _SLOWEST / cell.reach), _FASTEST / (cell.reach - cell.radius))
    radius, side, corner, top, reach = (
        np.asarray(each * kept + 0 * cell.area)[..., None] for each in (*cell[:4], cell.reach)
    )
    nodes, shares = gauss(_POINTS)
    slant = np.hypot(side, top - corner)
    x = np.concatenate([side + 0 * nodes, side * (1 - nodes)], axis=-1)
    y = np.concatenate([corner * nodes, corner + (top - corner) * nodes], axis=-1)
    lengths = np.concatenate([corner * shares, slant * shares], axis=-1)
    value, along_x, along_y = _modes(radius, reach, x, y)
    across = (
        along_x[..., _POINTS:, :] * ((top - corner) / slant)[..., None]
        + along_y[..., _POINTS:, :] * (side / slant)[..., None]
    )
    flux = miss = np.concatenate([along_x[..., :_POINTS, :], across], axis=-2)
    if cell.staggered:  # the slanting edge is no mirror: turned about its middle, it meets the next tube's
        near = value[..., _POINTS:, :]
        miss = np.concatenate(
            [
                flux[..., :_POINTS, :],
                (across + across[..., ::-1, :]) / 2 + (near - near[..., ::-1, :]) * (2 / side[..., None]),
            ],
            axis=-2,
        )
    miss = miss * np.sqrt(lengths)[..., None]
    scale = np.linalg.norm(miss[..., 1:], axis=-2, keepdims=True)
    q, r = np.linalg.qr(miss[..., 1:] / scale)
    free = np.linalg.solve(r, -np.swapaxes(q, -1, -2) @ miss[..., :1])[..., 0] / scale[..., 0, :]
    weights = np.concatenate([np.ones_like(free[..., :1]), free], axis=-1)
    edge, leak = ((each @ weights[..., None])[..., 0] for each in (value, flux))
    _, slope, _ = _modes(radius, reach, radius, 0 * radius)
    collar = -2 * np.pi * radius[..., 0] * (slope[..., 0, :2] * weights[..., :2]).sum(axis=-1)
    heat = collar + 4 * (edge * leak * lengths).sum(axis=-1)
    doubt = 4 * ((miss @ weights[..., None]) ** 2).sum(axis=(-1, -2)) * np.minimum(side[..., 0], 1) / heat
    efficiency = 1 - (1 - heat / (kept**2 * cell.area)) * np.minimum(m / kept, 1.0) ** 2
    endless = 2 * np.pi * cell.radius / (m * cell.area) * k1e(m * cell.radius) / k0e(m * cell.radius)
    return Fit(cell, kept, weights, where(m > kept, endless, efficiency[()]), doubt[()])
