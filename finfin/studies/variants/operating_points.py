"""Operating points: the rows of a sheet, each of which is laid over a case."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from finfin.errors import InputError
from finfin.readers.files.guard import protect
from finfin.readers.files.paths import open_file
from finfin.readers.raw_case import Layer, RawCase, Statement
from finfin.readers.resolve.lookups import name_of
from finfin.vocabulary.inputs import SPELLINGS
from finfin.vocabulary.names import fold, quoted, without_its_unit

MOST_CASES = 200_000  # that cases and operating points may make together


class OperatingPoint(NamedTuple):
    name: str = ""  # its own, or else its place
    layers: tuple[Layer, ...] = ()
    kept: Mapping[str, str] = {}
    place: str = ""

    def over(self, raw_case: RawCase, label: str | None = None) -> RawCase:
        """Return the case at this point, under the name of both. The case must end with its flags."""
        if not self.layers:
            return raw_case
        name = ", ".join(filter(None, (name_of(raw_case) or label, self.name)))
        named = Layer({"name": Statement("name", name, self.place)})
        both = raw_case.under_its_flags(*self.layers, named)
        return both._replace(place=raw_case.place or self.place, kept={**raw_case.kept, **self.kept})


def _points_in(path: str, keep: Sequence[str], encoding: str | None) -> list[OperatingPoint]:
    protect(path)
    raw_cases, sheets, _ = open_file(path, keep, encoding)
    rows = [*raw_cases, *(row for sheet in sheets for row in sheet.raw_cases())]
    if faults := [fault for row in rows if isinstance(row, InputError) for fault in row.faults]:
        raise InputError(*faults)
    return [
        OperatingPoint(name_of(row) or next(iter(row.kept.values()), "") or row.place, row.layers, row.kept, row.place)
        for row in rows
        if isinstance(row, RawCase)
    ]


def refuse_too_many(count: int) -> None:
    if count > MOST_CASES:
        raise InputError(f"--with: that makes {count:,} cases, and the limit is {MOST_CASES:,}. Use fewer rows.")


def refuse_unknown_columns(keep: Sequence[str], kept: Iterable[str]) -> None:
    """Refuse a column that is to be kept, and that no sheet has as its own."""
    present = {fold(each) for name in kept for each in (name, without_its_unit(name))} | SPELLINGS.keys()
    for name in (name for name in keep if fold(name) not in present):
        raise InputError(f"--keep: no spreadsheet has a column {quoted(name)}. Spell it as its heading is.")


def operating_points(
    paths: Sequence[str], keep: Sequence[str] = (), encoding: str | None = None
) -> list[OperatingPoint]:
    """Return every row of each file with every row of the next. The last file changes fastest."""
    files = [_points_in(path, keep, encoding) for path in paths]
    refuse_too_many(math.prod(map(len, files)))
    return [
        OperatingPoint(
            ", ".join(row.name for row in rows),
            tuple(layer for row in rows for layer in row.layers),
            {name: cell for row in rows for name, cell in row.kept.items()},
            rows[-1].place if rows else "",
        )
        for rows in product(*files)
    ]
