"""Every combination of some inputs' values, made and solved a chunk at a time."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import Any

import numpy as np

from finfin.errors import InputError
from finfin.readers.policy import VARYING
from finfin.readers.ranges import Axis, with_values
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.bind import resolve
from finfin.readers.resolve.fates import Ledger
from finfin.readers.resolve.lookups import name_of
from finfin.studies.batch import solve_group
from finfin.studies.evaluate import Advance
from finfin.studies.row_block import Block
from finfin.studies.stations import Stations, rows_at_once
from finfin.studies.variants.operating_points import OperatingPoint

MOST_POINTS = 100_000_000
_CHUNK = 16_384


def _trials(axis: Axis) -> Sequence[Any]:
    """Each word; or the two ends, and a zero apart, since that may be allowed where no other value is."""
    if not axis.numeric:
        return list(axis.listed)
    ends = axis.at(np.array([0, axis.size - 1]))
    return [ends, np.zeros(1)] if 0 in ends or 0 in axis.listed else [ends]


class Sweep:
    """The last axis changes fastest. Any operating points are one more axis, which changes slowest."""

    def __init__(
        self, raw_case: RawCase, axes: Sequence[Axis], points: Sequence[OperatingPoint] = (OperatingPoint(),)
    ) -> None:
        keys = [axis.key for axis in axes]
        if not keys:
            raise InputError("a sweep needs something to vary. Add --vary, like --vary h=10:100:10.")
        if len(set(keys)) < len(keys):
            raise InputError(f"--vary: {max(keys, key=keys.count)} is varied twice. Put its values in one list.")
        self.axes, self.shape = axes, tuple(axis.size for axis in axes)
        self.size = math.prod(self.shape) * len(points)
        if self.size > MOST_POINTS:
            raise InputError(
                f"--vary: the grid has {self.size:.3g} points, and the limit is {MOST_POINTS:,}. Use fewer steps."
            )
        self.shared = any(key in keys for key in ("profile", "tip", "flow"))
        at_each_point = (point.over(raw_case).judged_by(VARYING) for point in points)
        self.raw_cases = [each.shared()._replace(kept=each.kept) if self.shared else each for each in at_each_point]
        self.ledger = Ledger()
        self._refuse_if_hopeless()

    def _having(self, raw_case: RawCase, values: dict[str, Any]) -> RawCase:
        may_ask = any(layer.may_ask_for_power for layer in raw_case.layers)
        return with_values(raw_case, values, self.axes, shared=self.shared, may_ask_for_power=may_ask)

    def _refuse_if_hopeless(self) -> None:
        """A fault in every point is reported once, before anything is solved."""
        errors, tried = [], 0
        choices = [_trials(axis) for axis in self.axes]
        for raw_case, *choice in islice(product(self.raw_cases, *choices), 5000):
            tried += 1
            try:
                resolve(self._having(raw_case, dict(zip(self.axes_by_key, choice, strict=True))), self.ledger)
            except InputError as error:
                errors.append(error)
        if len(errors) == tried:
            raise errors[0]
        if faults := self.ledger.faults():
            raise InputError(*faults)

    def _block(self, point: int, start: int, stop: int, samples: Stations, advance: Advance | None) -> Block:
        raw_case, first = self.raw_cases[point], point * math.prod(self.shape) + start + 1
        indices = dict(zip(self.axes_by_key, np.unravel_index(np.arange(start, stop), self.shape), strict=True))
        block = Block(stop - start, lambda row: f"point {first + row}", [name_of(raw_case)] * (stop - start))
        block.kept = {name: [cell] * block.size for name, cell in raw_case.kept.items()}
        choice = np.zeros(block.size, int)
        for key, axis in self.axes_by_key.items():
            if axis.numeric:
                block.varied[key] = axis.at(indices[key])
            else:
                block.varied[key] = [axis.listed[index] for index in indices[key].tolist()]
                choice = choice * axis.size + indices[key]
        for code in np.unique(choice):
            rows = np.flatnonzero(choice == code)
            values = {
                key: column[rows if self.axes_by_key[key].numeric else rows[0]] for key, column in block.varied.items()
            }
            solve_group(block, self._having(raw_case, values)._replace(place=""), rows, self.ledger, samples, advance)
        return block

    @property
    def axes_by_key(self) -> dict[str, Axis]:
        return {axis.key: axis for axis in self.axes}

    def blocks(self, samples: Stations = 0, advance: Advance | None = None) -> Iterator[Block]:
        step, size = min(_CHUNK, rows_at_once(samples)), math.prod(self.shape)
        for point, start in product(range(len(self.raw_cases)), range(0, size, step)):
            yield self._block(point, start, min(start + step, size), samples, advance)
