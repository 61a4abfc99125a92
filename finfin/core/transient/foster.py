"""A step response as a Foster network: resistances in series, each beside a capacity."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num

_CLOSE = 0.003


class Foster(NamedTuple):
    resistances: Num  # K/W
    constants: Num  # s
    error: float  # the greatest, relative, over the times that it was fitted to
    span: tuple[float, float]  # the first and the last of those


def foster_of(times: Num, impedance: Num) -> Foster:
    """Fit a Foster network with few terms. None is negative, unless the response is too far from linear for that."""
    from scipy.optimize import nnls

    decades, fits = np.log10(times[-1] / times[0]), []
    for positive, density in itertools.product((True, False), (1.5, 2, 3, 5, 12)):
        # The first lag is so short that it stands for whatever has no capacity.
        constants = np.append(times[0] / 1e3, np.geomspace(times[0] / 2, times[-1] / 8, int(density * decades)))
        terms = -np.expm1(-times[:, None] / constants) / impedance[:, None]
        terms = np.vstack([terms, 100 * terms[-1]])  # the steady state counts most
        wanted = np.append(np.ones(len(times)), 100.0)
        found = (
            nnls(terms, wanted, maxiter=100 * len(constants))[0]
            if positive
            else np.linalg.lstsq(terms, wanted, rcond=1e-7)[0]
        )
        kept = np.abs(found) > 1e-6 * impedance[0]
        error = float(np.abs(terms[:-1, kept] @ found[kept] - 1).max())
        fits.append(Foster(found[kept], constants[kept], error, (times[0], times[-1])))
        if fits[-1].error < _CLOSE:
            break
    return min(fits, key=lambda fit: fit.error)
