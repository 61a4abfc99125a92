"""Air that crosses rows of tubes, and a fluid that runs through them from the last row to the first.

Each row is cut into cells along its tubes, and each cell into slices along the air. The air does not mix. The fluid
inside mixes between its passes, and turns back at each. Temperatures are rises over the air's inlet.

An array's axes are the slices, the rows, the cells, and last the rows of the case. Some lack the first.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.cooling import closed_resistance
from finfin.core.case import Case
from finfin.core.numerics.numbers import Num, or_else

MOST_ROWS = 32  # a deeper bank is marched as so many thicker ones
CELLS = 6


def rows_and_passes(case: Case) -> tuple[Num, Num]:
    """Return the rows and the passes that are marched.

    A pass takes whole rows, and a circuit that winds within a row makes one pass of it.
    """
    rows = or_else(case.rows, 1.0)
    tubes = or_else(case.tubes, 1.0)
    marched = np.minimum(np.round(rows), MOST_ROWS)  # the optimiser tries rows that are not whole
    return marched, np.clip(np.floor(rows * tubes / or_else(case.circuits, tubes) + 0.5), 1, marched)


class Circuitry(NamedTuple):
    rows: int
    passes: int
    cells: int

    @classmethod
    def of(cls, case: Case) -> Circuitry:
        """Return the circuitry of a case whose rows all have the same one."""
        rows, passes = (int(np.max(each)) for each in rows_and_passes(case))
        return cls(rows, passes, CELLS) if case.inside_stream else cls(rows, 1, 1)

    def pass_of_each_row(self) -> list[int]:
        return [int((self.rows - row - 0.5) * self.passes / self.rows) for row in range(self.rows)]


class Tangent(NamedTuple):
    """The heat that passes into the air is offset + by_inside × T_inside − by_air × T_air."""

    offset: Num
    by_inside: Num
    by_air: Num

    def heat(self, inside: Num, air: Num) -> Num:
        return self.offset + self.by_inside * inside - self.by_air * air

    def over(self, divisor: Num) -> Tangent:
        return Tangent(*(each / divisor for each in self))


class Held(NamedTuple):
    """What the case holds: value = of_inlet × T_inlet + of_mean × the mean T_inside + of_heat × the whole heat."""

    value: Num
    of_inlet: float = 0.0
    of_mean: float = 0.0
    of_heat: Num = 0.0


class Streams(NamedTuple):
    inlet: Num  # of the fluid inside
    inside: Num  # its mean in each cell
    air: Num  # its mean in each slice. Of humid air, this is its enthalpy over its c_p.
    heat: Num  # of each slice


def _of_whole_cells(slices: Tangent, strip: Num) -> Tangent:
    """Join a cell's slices, each against the air that enters it. `strip` is ṁ·c_p of the air through one cell."""
    whole = Tangent(0.0, 0.0, 0.0)
    for own in map(Tangent._make, zip(*slices, strict=True)):
        kept = 1 - own.by_air / strip  # since what the earlier ones gave the air lessens this one's heat
        whole = Tangent(*(before * kept + more for before, more in zip(whole, own, strict=True)))
    return whole


def _through_the_rows(
    circuitry: Circuitry, cells: Tangent, strip: Num, inside_capacity: Num, held: Held
) -> tuple[Num, Num, Num]:
    """The inlet of the fluid inside, its mean in each cell, and the air that enters each.

    What enters each pass is not known yet, so every temperature is carried as its multiples of those and of 1.
    """
    count = circuitry.passes
    passes = circuitry.pass_of_each_row()
    capacities = np.array([np.atleast_1d(inside_capacity) / passes.count(own) for own in passes])  # of each row
    lags = closed_resistance(cells.by_inside / capacities[:, None]) / capacities[:, None]  # K/W, to a cell's mean
    cells = cells.over(1 + cells.by_inside * lags)
    *entering, one = np.eye(count + 1)[:, :, None]

    air = np.zeros((circuitry.rows + 1, circuitry.cells, count + 1, cells.offset.shape[-1]))
    means = np.zeros_like(air[1:])
    leaving = np.zeros((count, *air.shape[2:]))  # each pass, mixed
    for row, own in enumerate(passes):
        fluid = entering[own]
        for cell in range(circuitry.cells)[:: -1 if own % 2 else 1]:
            offset, by_inside, by_air = (each[row, cell] for each in cells)
            heat = offset * one + by_inside * fluid - by_air * air[row, cell]
            air[row + 1, cell] = air[row, cell] + heat / strip
            means[row, cell] = fluid - heat * lags[row, cell]
            fluid = fluid - heat / capacities[row]
        leaving[own] += fluid / passes.count(own)

    whole_heat = air[-1].sum(axis=0) * strip
    load = held.of_inlet * entering[0] + held.of_mean * means.mean(axis=(0, 1)) + held.of_heat * whole_heat
    equations = [load - held.value * one, *(leaving[own - 1] - entering[own] for own in range(1, count))]
    matrices = np.moveaxis(np.array(equations), -1, 0)
    matrices = np.where(np.isfinite(matrices).all(axis=(1, 2), keepdims=True), matrices, np.nan)
    found = np.linalg.solve(matrices[..., :count], -matrices[..., count:])[..., 0].T
    found = np.concatenate([found, np.ones_like(found[:1])])
    return found[0], (means * found).sum(axis=2), (air[:-1] * found).sum(axis=2)


def streams_through(
    circuitry: Circuitry, slices: Tangent, air_capacity: Num, inside_capacity: Num, held: Held
) -> Streams:
    """`slices` are against the mean of each stream there. Within a cell each stream follows its exponential."""
    strip = air_capacity / circuitry.cells
    lags = closed_resistance(slices.by_air / strip) / strip
    slices = slices.over(1 + slices.by_air * lags)
    inlet, inside, entering = _through_the_rows(circuitry, _of_whole_cells(slices, strip), strip, inside_capacity, held)
    air = []
    heats = []
    for own, lag in zip(map(Tangent._make, zip(*slices, strict=True)), lags, strict=True):
        heats.append(own.heat(inside, entering))
        air.append(entering + heats[-1] * lag)
        entering = entering + heats[-1] / strip
    return Streams(inlet, inside, np.array(air), np.array(heats))


def dry_streams(circuitry: Circuitry, ua: Num, air_capacity: Num, inside_capacity: Num) -> Streams:
    """Solve a dry bank whose two inlets are a kelvin apart. `ua` is the whole bank's, from one stream to the other."""
    size = np.broadcast(ua, air_capacity, inside_capacity).size
    each = np.broadcast_to(ua / (circuitry.rows * circuitry.cells), (1, circuitry.rows, circuitry.cells, size))
    return streams_through(circuitry, Tangent(0 * each, each, each), air_capacity, inside_capacity, Held(1.0, 1.0))


def overall(values: Num, combine: Callable[..., Num] = np.mean) -> Num:
    """Combine the values over the whole bank. The result is a scalar, unless the case has several rows."""
    found = combine(values.reshape(-1, values.shape[-1]), axis=0)
    return found[0] if len(found) == 1 else found
