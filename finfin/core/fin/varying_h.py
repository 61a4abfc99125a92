"""An h that runs in straight lines between points along the fin."""

from __future__ import annotations

import numpy as np

from finfin.core.case import Points
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num


def h_at(points: Points, distance: Num) -> Num:
    return np.interp(distance, *np.transpose(points))


def mean_h(points: Points, height: Num) -> Num:
    """Return the mean h over the height of one row's fin."""
    distances = np.array(points)[:, 0]
    refuse(distances[0] != 0, "h_points", "the first point is at the base, so its distance must be 0.")
    text = "distances must increase from point to point. For a step, put two points a hair apart."
    refuse(np.any(np.diff(distances) <= 0), "h_points", text)
    text = "they end at {last:.6g} m, short of the tip at {height:.6g} m. Add a point at the tip or beyond it."
    refuse(distances[-1] < height * (1 - 1e-9), "h_points", text, last=distances[-1], height=height)
    x = np.append(distances[distances < height], height)
    return np.diff(x) @ h_at(points, (x[1:] + x[:-1]) / 2) / height
