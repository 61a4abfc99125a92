"""Radiation from an array, whose fins mostly see each other.

A channel's two faces and its floor are one grey surface of uniform radiosity, which sees the surroundings
only through its openings.
"""

from typing import NamedTuple

import numpy as np

from finfin.core.hardware.geometry import Geometry
from finfin.core.numerics.numbers import Num, anywhere, or_else, where


class Emissivities(NamedTuple):
    faces: Num  # apparent, and averaged over the array
    floor: Num  # apparent
    open: Num  # of what nothing shades
    view: Num = 1.0  # from a channel to its openings


def emissivities(geometry: Geometry, outer: Num) -> Emissivities:
    """`outer` is 1 if the array's two outer faces see the surroundings, and 0 if they lie against a duct."""
    emissivity = or_else(geometry.case.emissivity, 0.0)
    count = geometry.count
    if not anywhere((emissivity != 0) & (count > 1)):
        return Emissivities(emissivity, emissivity, emissivity)
    view = where(count > 1, geometry.channel_view(), 1.0)
    channel = emissivity * view / (view + emissivity * (1 - view))
    if not geometry.has_outer_faces:
        return Emissivities(channel, channel, emissivity, view)
    return Emissivities(channel + (outer * emissivity - channel) / np.maximum(count, 1), channel, emissivity, view)


def radiosity_error(emissivity: Num, view: Num, efficiency: Num) -> Num:
    """About how far one radiosity may be out, as a fraction of a channel's radiation. Fitted to zoned solutions.

    It is too high in a deep channel that is shiny, or whose fins are coldest where they are most seen. It is too
    low in a shallow one whose floor is much hotter than its fins.
    """
    droop = 1 / np.minimum(np.maximum(efficiency, 0.05), 1.0) - 1
    shiny = 0.69 * emissivity**-0.47 * (1 - emissivity) ** 1.47 / (1 + 10.6 * view / np.sqrt(emissivity)) ** 2
    over = shiny + 0.52 * emissivity**0.58 * droop**0.28 * (1 - view) ** 16.4
    return np.maximum(over / (1 + over), 0.2 * emissivity * droop**1.5)
