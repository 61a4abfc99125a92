"""What there is to choose from: every row of a catalogue, with every combination of the listed values."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num
from finfin.errors import InputError
from finfin.readers.files.guard import protect
from finfin.readers.files.paths import open_file
from finfin.readers.ranges import Axis, with_values
from finfin.readers.raw_case import Layer, RawCase
from finfin.readers.resolve.lookups import name_of
from finfin.readers.tables.sheet import Chunk, Sheet

MOST_CANDIDATES = 1_000_000
_MOST_LOTS = 20_000


class Candidate(NamedTuple):
    raw_case: RawCase  # which ends with its flags
    listed: Mapping[str, Any] = {}  # its value of each input that is chosen from a list
    label: str = ""  # of a catalogue's row

    @property
    def kept(self) -> Mapping[str, str]:
        return self.raw_case.kept


class Lot(NamedTuple):
    """Candidates that are solved together, since they differ only in numbers."""

    raw_case: RawCase
    size: int
    one: Callable[[int], Candidate]
    listed: Mapping[str, Any] = {}
    kept: Mapping[str, Sequence[str]] = {}
    doubtful: str = ","  # the marks that may stand for thousands in its cells

    def cells_of(self, name: str) -> Sequence[str]:
        return self.kept.get(name, [""] * self.size)


def _as_a_candidate(case: RawCase, row: RawCase) -> Candidate:
    label = name_of(row) or next((cell for cell in row.kept.values() if cell.strip()), row.place)
    return Candidate(case.under_its_flags(*row.layers)._replace(place=row.place, kept=row.kept), label=label)


def _one_row(case: RawCase, sheet: Sheet, chunk: Chunk, layer: Layer, rows: Num, at: int) -> Candidate:
    return _as_a_candidate(case, sheet.row_as_a_case(chunk, layer, at, int(rows[at])))


def _alone(candidate: Candidate) -> Lot:
    kept = {name: [cell] for name, cell in candidate.kept.items()}
    return Lot(candidate.raw_case, 1, lambda _: candidate, kept=kept)


def _combinations(lists: Sequence[Axis]) -> Iterator[dict[str, Any]]:
    for values in product(*(each.at(np.arange(each.size)).tolist() if each.numeric else each.listed for each in lists)):
        yield {each.key: value for each, value in zip(lists, values, strict=True)}


def _with_choices(lot: Lot, listed: Mapping[str, Any], size: int) -> Lot:
    """The lot is one candidate, or the choices are single values."""

    def one(row: int) -> Candidate:
        own = {key: float(value[row]) if np.ndim(value) else value for key, value in listed.items()}
        return lot.one(row if lot.size > 1 else 0)._replace(listed=own)

    return lot._replace(size=size, one=one, listed=listed)


class Candidates:
    def __init__(
        self, case: RawCase, lists: Sequence[Axis], catalogue: str | None, keep: Sequence[str], encoding: str | None
    ) -> None:
        self.lists = lists
        self.has_a_catalogue = catalogue is not None
        self.skipped: list[str] = []  # why each candidate that could not be judged was left out
        # Where a profile or a flow is chosen, each choice takes the inputs that it uses.
        self._is_shared = any(each.key in ("profile", "tip", "flow") for each in lists)
        case = case.shared() if self._is_shared else case
        parts = (
            [_alone(Candidate(case))] if catalogue is None else list(self._parts_in(catalogue, case, keep, encoding))
        )
        self.size = sum(lot.size for lot in parts) * math.prod(each.size for each in lists)
        if self.size > MOST_CANDIDATES:
            raise InputError(
                f"--vary: there are {self.size:,} choices, and the limit is {MOST_CANDIDATES:,}. List fewer."
            )
        self.lots = list(self._with_the_lists(parts))
        self.kept = list(dict.fromkeys(name for lot in parts for name in lot.kept))

    def _parts_in(self, path: str, case: RawCase, keep: Sequence[str], encoding: str | None) -> Iterator[Lot]:
        protect(path)
        rows, sheets, _ = open_file(path, keep, encoding)
        yield from (_alone(_as_a_candidate(case, row)) for row in rows)
        for sheet, chunk in ((each, chunk) for each in sheets for chunk in each.chunks()):
            self.skipped += [f"{sheet.name}:{chunk.lines[row]}: {fault}" for row, fault in chunk.faults.items()]
            for alike, layer in chunk.groups:
                kept = {name: [cells[row] for row in alike.tolist()] for name, cells in chunk.kept.items()}
                one = partial(_one_row, case, sheet, chunk, layer, alike)
                yield Lot(case.under_its_flags(layer), len(alike), one, kept=kept, doubtful=sheet.header.doubtful)

    def _with_the_lists(self, parts: Sequence[Lot]) -> Iterator[Lot]:
        as_arrays = [] if self.has_a_catalogue else [each for each in self.lists if each.numeric]
        one_by_one = [each for each in self.lists if all(each is not other for other in as_arrays)]
        if math.prod(each.size for each in one_by_one) > _MOST_LOTS:
            raise InputError(f"--vary: these lists may make at most {_MOST_LOTS:,} choices. List fewer.")
        grids = np.meshgrid(*(each.at(np.arange(each.size)) for each in as_arrays), indexing="ij")
        arrays = {each.key: grid.ravel() for each, grid in zip(as_arrays, grids, strict=True)}
        for lot, choice in product(parts, _combinations(one_by_one)):
            listed = {each.key: (choice | arrays)[each.key] for each in self.lists}
            yield _with_choices(lot, listed, grids[0].size if arrays else lot.size)

    def having(self, raw_case: RawCase, listed: Mapping[str, Any]) -> RawCase:
        """Return a case with the values that were chosen from the lists."""
        return with_values(raw_case, listed, self.lists, shared=self._is_shared) if listed else raw_case

    def cells_of(self, name: str) -> list[str]:
        return [cell for lot in self.lots for cell in lot.cells_of(name)]
