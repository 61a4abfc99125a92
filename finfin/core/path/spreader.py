"""A block between the sources and the plate, centred on it. Its free faces are insulated.

The flux through their joint is a short cosine series over the block. Its terms are those at which block and plate
agree on the temperature there, wave by wave (Galerkin's method). Everything is per watt.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num, where
from finfin.core.path.plate import (
    Patch,
    Plate,
    answer_to,
    cells_of,
    flux_of,
    hottest_points,
    impedance_of,
    in_pieces,
    wave_numbers,
)
from finfin.core.views import Spreader

_TERMS = 9  # each way, of the flux through the joint
_SMALLEST = 16  # a block smaller than its plate by more than this is given no more of the plate's waves


class Joint(NamedTuple):
    resistance: Num  # m²·K/W


class Spread(NamedTuple):
    """The resistances that a spreader and the plate under it add, in K/W."""

    in_the_plate: Num  # the mean under the block, over the mean of the plate's back
    spots: list[tuple[Num, Num, Num]]  # each source's hottest point over that, and its x and y on the block


def block_of(spreader: Spreader, plate: Plate) -> Plate:
    """The spreader as a plate with nothing on it, which is how one that gave up its heat evenly would behave."""
    length, width = spreader.size
    text = "it is larger than its plate, {along:.4g} m along the fins by {across:.4g} m across. Write [along, across]."
    too_large = (length > plate.length * (1 + 1e-9)) | (width > plate.width * (1 + 1e-9))
    refuse(too_large, "spreader_size", text, along=plate.length, across=plate.width)
    return Plate(length, width, spreader.thickness, spreader.k, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0)


def on_the_block(plate: Plate, block: Plate, patches: Sequence[Patch]) -> list[Patch]:
    """The sources, from the block's own corner."""
    moved = []
    for patch in patches:
        x = patch.x - (plate.length - block.length) / 2
        y = patch.y - (plate.width - block.width) / 2
        along = (np.abs(2 * x - block.length) + patch.length) / block.length
        across = (np.abs(2 * y - block.width) + patch.width) / block.width
        text = "a source overhangs it. It is centred on the plate, and places are from the plate's corner. Enlarge it."
        refuse(np.maximum(along, across) > 1 + 1e-9, "spreader_size", text)
        moved.append(patch._replace(x=x, y=y))
    return moved


def _overlaps(side: Num, own_side: Num) -> Num:
    """The mean over the block of each of its waves times each of the plate's. The plate's fade out smoothly."""
    share = np.asarray(own_side / side)[..., None, None]
    reach = 3 * _TERMS / np.maximum(share, 1 / _SMALLEST) + 24
    own = np.arange(_TERMS)[:, None]
    plates = np.arange(int(reach.max()))
    start = np.pi * plates * (1 - share) / 2
    means = sum(
        np.cos(start + np.pi * turn / 2) * np.sinc(turn / 2) for turn in (plates * share + own, plates * share - own)
    )
    return means / 2 * np.exp(-15 * (plates / reach) ** 6)


def _doubled(count: int) -> Num:
    return np.where(np.arange(count), 2.0, 1.0)


def _joint_flux(plate: Plate, block: Plate, joint: Joint, top: Num, along: Num, across: Num) -> Num:
    """Return the series of the flux through the joint, given the flux on the block's top.

    A stream's warming is left out.
    """
    covered = np.asarray(block.length * block.width / (plate.length * plate.width))[..., None, None]
    weights = np.outer(_doubled(along.shape[-1]), _doubled(across.shape[-1]))
    impedance = covered * weights * impedance_of(plate, *weights.shape)
    plates_mean = impedance[..., 0, 0].copy()
    impedance[..., 0, 0] = 0
    pairs_along, pairs_across = (
        (each[..., :, None, :] * each[..., None, :, :]).reshape(*each.shape[:-2], _TERMS**2, -1)
        for each in (along, across)
    )
    matrix = pairs_along @ impedance @ np.swapaxes(pairs_across, -1, -2)
    rows = matrix.shape[:-2]
    matrix = np.swapaxes(matrix.reshape(*rows, *[_TERMS] * 4), -2, -3).reshape(*rows, _TERMS**2, _TERMS**2)

    matrix[..., 0, 0] += plates_mean
    z = wave_numbers(block, _TERMS, _TERMS)[1].reshape(*rows, -1)
    depth = z * np.asarray(block.thickness)[..., None]
    stiffness = z * np.asarray(block.k)[..., None]
    mean_square = 1 / np.outer(_doubled(_TERMS), _doubled(_TERMS)).ravel()
    own = (1 / (stiffness * np.tanh(depth)) + np.asarray(joint.resistance)[..., None]) * mean_square
    driving = top.reshape(*rows, -1) * np.exp(-depth) * (1 + 1 / np.tanh(depth)) / stiffness * mean_square
    waves = np.linalg.solve(matrix + own[..., None] * np.eye(_TERMS**2), driving[..., None])[..., 0]
    return waves.reshape(*rows, _TERMS, _TERMS)


def both_series(plate: Plate, block: Plate, joint: Joint, patches: Sequence[Patch]) -> tuple[Num, Num, Num]:
    """Return the series of the plate's back, less its mean; that of the block's top; and the first's mean under it.

    The mean of the block's top has a meaning only in time, when the block stores heat.
    """
    along, across = _overlaps(plate.length, block.length), _overlaps(plate.width, block.width)
    low = (..., slice(_TERMS), slice(_TERMS))
    flux = flux_of(block, patches)
    through = _joint_flux(plate, block, joint, flux[low], along, across)
    covered = np.asarray(block.length * block.width / (plate.length * plate.width))[..., None, None]
    weights = np.outer(_doubled(along.shape[-1]), _doubled(across.shape[-1]))
    footprint = Patch(1.0, plate.length / 2, plate.width / 2, block.length, block.width)
    back = answer_to(plate, covered * weights * (np.swapaxes(along, -1, -2) @ through @ across), [footprint])
    under = (along[..., :1, :] @ back @ np.swapaxes(across[..., :1, :], -1, -2))[..., 0, 0]

    # Finer waves than those hardly feel the block's edges, so each meets the plate as if the two were one size.
    z = wave_numbers(block, *flux.shape[-2:])[1]
    thickness, k, resistance = (np.asarray(each)[..., None, None] for each in (block.thickness, block.k, *joint))
    beneath = impedance_of(plate._replace(length=block.length, width=block.width), *flux.shape[-2:])
    tanh = np.tanh(z * thickness)
    in_the_block = 1 / (k * z * tanh)
    across_it = in_the_block * np.exp(-z * thickness) * (1 + tanh)
    leaving = flux * across_it / (in_the_block + resistance + beneath)
    leaving[low] = through
    top = flux * in_the_block - leaving * across_it
    top[..., 0, 0] = where(np.asarray(block.plate_lag) == 0, 0.0, top[..., 0, 0])
    return back, top, under


def spread(spreader: Spreader, plate: Plate, patches: Sequence[Patch]) -> Spread:
    block = block_of(spreader, plate)
    moved = on_the_block(plate, block, patches)
    joint = Joint(spreader.joint)

    def work(plate: Plate, block: Plate, joint: Joint, *own: Patch) -> Num:
        _, top, under = both_series(plate, block, joint, own)
        return [(under, under, under), *hottest_points(block, top, own)]

    of_the_plate = _overlaps(plate.length, block.length).shape[-1] * _overlaps(plate.width, block.width).shape[-1]
    cells = max(cells_of(block, moved), of_the_plate, _TERMS**4)
    (under, _, _), *spots = in_pieces(work, cells, plate, block, joint, *moved)
    straight_through = (block.thickness / block.k + joint.resistance) / (block.length * block.width)
    return Spread(under, [(rise + straight_through, x, y) for rise, x, y in spots])
