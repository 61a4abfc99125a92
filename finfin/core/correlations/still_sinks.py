"""Whole sinks in still air, by finfin's own composite. Its constants were fitted to simulations.

A sink sheds what its outline would as a solid block. Its fins add the lesser of what a developed draught between
them can carry, and what they would shed beyond the block if each stood alone.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from finfin.core.correlations.still_air import draught, laminar_plate, level_fin, level_rod
from finfin.core.fluids.properties import Fluid
from finfin.core.numerics.numbers import Num, blend, where


class Fit(NamedTuple):
    path: float  # how much a block's level sides lengthen the air's path over it
    corners: float  # conduction from its edges and corners, over k·√area
    draught: float = 0.0  # what the channels carry, over what parallel plates would
    blend: float = 1.0  # the power with which the two limits are joined
    shelter: float = 0.0  # how much of the fins lies in air that is already warm
    mouths: float = 0.0  # how much less the open mouth of a channel sheds than a solid face


PLATE_FINS = {
    "upright": Fit(path=4.88, corners=4.07, draught=1.07, blend=2.0, shelter=0.651, mouths=0.166),
    "fins-up": Fit(path=2.6, corners=2.35, draught=1.67, blend=1.49, shelter=0.386),
    "fins-down": Fit(path=1.53, corners=1.96, draught=0.852, blend=1.6, shelter=4.14),
    "sideways": Fit(path=3.56, corners=2.74, draught=0.000991, blend=1.0, shelter=0.0, mouths=0.178),
}
PINS = {
    "upright": Fit(path=9.07, corners=3.2, draught=1.79, blend=0.676, shelter=0.506),
    "fins-up": Fit(path=3.6, corners=2.84, draught=1.56, blend=1.14, shelter=1.66),
    "fins-down": Fit(path=1.63, corners=1.1, draught=1.85, blend=0.767, shelter=2.47),
}


COOLED_ALL_OVER = {"upright": Fit(path=3.24, corners=2.29), "level": Fit(path=4.58, corners=2.29)}


class CutsFit(NamedTuple):
    """The smaller one of these is, the narrower a cross-cut sink's cuts must be before it acts as plate fins."""

    open_channels: float
    shelves: float  # fins on their side, whose trapped air escapes by the finest cut. This one was chosen, not fitted


CUTS = CutsFit(open_channels=1.09, shelves=0.05)


class StarFit(NamedTuple):
    draught: float
    blend: float


STAR = StarFit(draught=0.88, blend=1.01)


class Sizes(NamedTuple):
    length: Num  # along the fins
    width: Num
    plate: Num  # its thickness
    height: Num
    gap: Num
    thickness: Num
    count: Num


class Composite(NamedTuple):
    """W/K, from metal at one temperature with an insulated back."""

    plate: Num  # with no fins on it
    block: Num  # as high as the fins
    h_alone: Num  # W/m²·K of a fin with no neighbour
    fins_area: Num  # m²
    mouths: Num  # m of the mouths of ideal channels that would carry the same draught
    carried: Num  # by the draught
    exposed: Num  # the share of the fins that fresh air would reach, were they far apart
    blend_power: Num

    @property
    def alone(self) -> Num:
        """Return the conductance that the fins would have as lone surfaces."""
        return self.h_alone * self.fins_area

    @property
    def outline(self) -> Num:
        """Return the conductance that the fins' outline adds to the plate, even with no draught between them."""
        return np.minimum(self.block - self.plate, self.alone)

    @property
    def conductance(self) -> Num:
        between = blend(self.carried, (self.alone - self.outline) * self.exposed, self.blend_power)
        return self.plate + self.outline + between


def block_area(sizes: Sizes, depth: Num) -> Num:
    return sizes.width * sizes.length + 2 * depth * (sizes.width + sizes.length)


def block_path(sizes: Sizes, depth: Num, orientation: str, fit: Fit) -> Num:
    """Return the length of the air's path over a block: z + c₁xy/(x + y), where z is its upright side."""
    upright, one, other = {
        "upright": (sizes.length, depth, sizes.width),
        "sideways": (sizes.width, depth, sizes.length),
    }.get(orientation, (depth, sizes.length, sizes.width))
    return upright + fit.path * one * other / (one + other)


def block(fluid: Fluid, rise: Num, sizes: Sizes, depth: Num, orientation: str, fit: Fit, back: Num = 0.0) -> Num:
    """Return W/K from a solid block: A·h_v(path) + c₂k√A. `back` is the area of its back, if that is cooled too."""
    area = block_area(sizes, depth) + back
    h = laminar_plate(fluid, rise, block_path(sizes, depth, orientation, fit))
    return area * h + fit.corners * fluid.k * np.sqrt(area)


def bare_block(fluid: Fluid, rise: Num, sizes: Sizes, orientation: str, back_is_cooled: bool) -> Num:
    """Return the mean h of a plate, a bar or a block with no fins."""
    area = block_area(sizes, sizes.plate)
    if not back_is_cooled:
        return block(fluid, rise, sizes, sizes.plate, orientation, PLATE_FINS[orientation]) / area
    back = sizes.length * sizes.width
    fit = COOLED_ALL_OVER["upright" if orientation in ("upright", "sideways") else "level"]
    return block(fluid, rise, sizes, sizes.plate, orientation, fit, back) / (area + back)


def _beyond_the_layer(fluid: Fluid, rise: Num, height: Num, length: Num, shelter: float) -> Num:
    """The share of a fin's height outside the boundary layer of a plate of that length: 1 − tanh(x)/x."""
    layers = height * laminar_plate(fluid, rise, length) / (shelter * fluid.k)
    return 1 - np.tanh(layers) / layers


def plate_fins(fluid: Fluid, rise: Num, sizes: Sizes, orientation: str) -> Composite:
    fit = PLATE_FINS[orientation]
    length, height, gap = sizes.length, sizes.height, sizes.gap
    plate = block(fluid, rise, sizes, sizes.plate, orientation, fit)
    solid = block(fluid, rise, sizes, sizes.plate + height, orientation, fit)
    slotted = plate + (solid - plate) * (1 - fit.mouths * gap / (gap + sizes.thickness))
    by_the_ends = length * np.tanh(height / length)
    if orientation == "upright":  # the air rises along the channels
        h = laminar_plate(fluid, rise, length)
        mouth = height
        exposed = _beyond_the_layer(fluid, rise, height, length, fit.shelter)
    elif orientation == "fins-up":  # it comes in by their two ends, and leaves by the top
        h = laminar_plate(fluid, rise, height)
        mouth = by_the_ends / (1 + gap / height) ** 2
        exposed = 1 / np.sqrt(1 + fit.shelter * length * height / (height**2 + gap**2))
    elif orientation == "fins-down":  # it comes in from below, and leaves by the ends
        h = laminar_plate(fluid, rise, height)
        mouth = by_the_ends / (1 + gap / height)
        exposed = _beyond_the_layer(fluid, rise, height, length, fit.shelter)
    else:  # it lies almost still between shelves
        h = level_fin(fluid, rise, height, length)
        mouth = (length + 2 * height) / (1 + gap / height)
        exposed = np.float64(1)
    area = 2 * sizes.count * height * (length + sizes.thickness)
    mouths = fit.draught * (sizes.count - 1) * mouth
    return Composite(plate, slotted, h, area, mouths, draught(fluid, rise, gap, height, mouths), exposed, fit.blend)


def share_as_pins(narrowness: Num, orientation: str) -> Num:
    """Return how far a cross-cut sink acts as pins, and not as plate fins that stand in that `orientation`.

    (1 + c²) r²/(r² + c²), where the `narrowness` r is its narrow passage over its wide one.
    """
    c = CUTS.shelves if orientation == "sideways" else CUTS.open_channels
    return (1 + c**2) * narrowness**2 / (narrowness**2 + c**2)


def pins(fluid: Fluid, rise: Num, sizes: Sizes, plate: Sizes, side: Num, orientation: str) -> Composite:
    """Return the model of pins in line.

    `sizes` is their outline, and the `plate` may be larger than that. `side` is a quarter of one pin's perimeter.
    """
    fit = PINS[orientation]
    length, width, height, gap = sizes.length, sizes.width, sizes.height, sizes.gap
    if orientation == "upright":  # each is a level rod
        h = level_rod(fluid, rise, side)
        mouth = width * height
        layer = length
    else:  # the air passes all four sides of the array
        h = laminar_plate(fluid, rise, height) + 0.5 * fluid.k / side
        mouth = width * length * np.tanh(1.485 * height * (1 / width + 1 / length))
        layer = 2 * width * length / (width + length)
    mouths = fit.draught * mouth / ((sizes.thickness + 0.6 * gap) * (1 + gap / height))
    carried = draught(fluid, rise, gap, height, mouths)
    bare = block(fluid, rise, plate, plate.plate, orientation, fit)
    under, over = (block(fluid, rise, sizes, sizes.plate + each, orientation, fit) for each in (0.0, height))
    exposed = _beyond_the_layer(fluid, rise, height, layer, fit.shelter)
    area = 4 * sizes.count * side * height
    return Composite(bare, bare + over - under, h, area, mouths, carried, exposed, fit.blend)


def star(fluid: Fluid, rise: Num, sizes: Sizes, core: Num, root_gap: Num) -> Composite:
    """Fins along an upright core of that diameter. A channel widens from its root's gap, and `sizes` has the mean."""
    length, height, gap = sizes.length, sizes.height, sizes.gap
    h = laminar_plate(fluid, rise, length)
    bare = np.pi * core * length * h
    solid = bare + 2 * np.pi * height * (length + core + height) * h
    widening = (root_gap**2 + (2 * gap - root_gap) ** 2) / (2 * gap**2)
    mouths = STAR.draught * sizes.count * widening * height
    area = 2 * sizes.count * height * (length + sizes.thickness)
    carried = draught(fluid, rise, gap, height, mouths)
    return Composite(bare, solid, h, area, mouths, carried, np.float64(1), STAR.blend)


class ElementFit(NamedTuple):
    outline: float  # what a solid bar of it sheds, over what a rod of the same perimeter would
    draught: float
    blockage: float  # of the draught, by the tube
    blend: float


ELEMENT = ElementFit(outline=0.803, draught=1.26, blockage=0.778, blend=1.63)


def element(fluid: Fluid, rise: Num, sizes: Sizes, tube: Num) -> Composite:
    """One pitch of oblong fins, `length` high and `width` wide, on a level tube of that diameter."""
    pitch = sizes.gap + sizes.thickness
    perimeter = 2 * (sizes.width + sizes.length)
    bare = np.pi * tube * sizes.gap * level_rod(fluid, rise, tube)
    solid = ELEMENT.outline * perimeter * pitch * level_rod(fluid, rise, perimeter / np.pi)
    faces = 2 * sizes.width * sizes.length - np.pi * tube**2 / 2
    mouths = ELEMENT.draught * (1 - tube / sizes.width) ** ELEMENT.blockage * sizes.width
    carried = draught(fluid, rise, sizes.gap, sizes.width, mouths)
    h = laminar_plate(fluid, rise, sizes.length)
    return Composite(bare, np.maximum(solid, bare), h, faces, mouths, carried, np.float64(1), ELEMENT.blend)


def upside_down(orientation: str) -> str:
    return {"fins-up": "fins-down", "fins-down": "fins-up"}.get(orientation, orientation)


def hot_or_cold(model: Callable[[str], Composite], orientation: str, rises: Num) -> Composite:
    """Air falls from a cold sink, which therefore acts as a hot one the other way up."""
    other = upside_down(orientation)
    if other == orientation or np.all(rises):
        return model(orientation)
    return Composite(*(where(rises, *pair) for pair in zip(model(orientation), model(other), strict=True)))
