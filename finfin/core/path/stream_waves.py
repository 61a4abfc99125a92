"""The temperature of a stream that warms along a plate, as a cosine series in the direction of its flow."""

from __future__ import annotations

from functools import cache

import numpy as np

from finfin.core.numerics.numbers import Num, anywhere, ramp
from finfin.core.numerics.quadrature import gauss

STREAM_WAVES = 16
_LOCKED = (5.0, 100.0)  # transfer units, over which the stream comes to follow its wall from the inlet on


def _cosines() -> tuple[Num, Num, Num, Num]:
    """Return Gauss's points, the waves' orders and values, and the weights that turn values into coefficients."""
    x, weights = gauss(64)
    order = np.arange(STREAM_WAVES)[:, None]
    cosines = np.cos(np.pi * order * x)
    return x, order, cosines, np.where(order, 2, 1) * cosines * weights


@cache
def _integrator() -> Num:
    """Return the matrix from the cosine coefficients of a function on [0, 1] to those of its integral from 0."""
    x, order, _, coefficients = _cosines()
    return coefficients @ (x * np.sinc(order * x)).T


@cache
def _upwind_integrator() -> Num:
    """The same, as the inverse of a derivative that allows a jump at the inlet.

    The plain integrator cannot follow a stream that reaches its wall's temperature within the shortest wave.
    """
    x, order, _, coefficients = _cosines()
    derivative = coefficients @ (-np.pi * order * np.sin(np.pi * order * x)).T
    return np.linalg.inv(derivative + np.where(order, 2.0, 1.0))


@cache
def _tilter() -> Num:
    """Return the matrix from a function's coefficients to those of its product with 2x − 1, less the mean of that."""
    x, order, cosines, coefficients = _cosines()
    return (order > 0) * coefficients @ ((2 * x - 1) * cosines).T


def stream_series(warming: Num, thickening: Num, given: Num, held: Num) -> Num:
    """Return the series f of a stream's rise, if the wall gives it the flux `given` − `held`·f, wave by wave.

    The last axes are the lanes across the stream, and the waves along it. `warming` and `thickening` are a `Plate`'s.
    """
    warming, thickening = np.asarray(warming)[..., None], np.asarray(thickening)[..., None]
    transfer_units = np.abs(warming * held[..., -1])
    locked = ramp(transfer_units, *_LOCKED) if anywhere(transfer_units > _LOCKED[0]) else 0.0
    weights = np.stack(np.broadcast_arrays(warming * (1 - locked), warming * locked, thickening), axis=-1)
    march = np.tensordot(weights, [_integrator(), _upwind_integrator(), _tilter()], axes=1)
    matrix = march * held[..., None, :]
    diagonal = np.arange(STREAM_WAVES)
    matrix[..., diagonal, diagonal] += 1
    return np.linalg.solve(matrix, march @ given[..., None])[..., 0]
