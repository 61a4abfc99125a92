"""A number with a tolerance, such as 18 W +- 10% or 45 C ± 5 K."""

from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Case, Tolerance
from finfin.core.devices import device_and_key, device_input
from finfin.core.numerics.numbers import Num
from finfin.errors import InputError
from finfin.readers.values import finish_or, is_list, number, outside, sides_of
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS, Input
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import quoted
from finfin.vocabulary.numbers import PLUS_MINUS
from finfin.vocabulary.units import Quantity, Unit, read_quantity


class Band(NamedTuple):
    centre: Quantity
    margin: float  # in SI
    share: float | None  # of the centre, if it was typed as one


def has_a_tolerance(raw: Any) -> bool:
    return isinstance(raw, str) and PLUS_MINUS.search(raw) is not None


def band_of(typed: str, kind: Kind, unit: Unit | None = None, doubtful: str = ",") -> Band:
    """One unit serves both numbers, except that `42 +- 1 K` is a Celsius value with a margin in kelvins."""
    centre_text, margin_text, *more = PLUS_MINUS.split(typed)
    if more:
        raise InputError(f"{quoted(typed)} has two tolerances. Write it like {kind.example.split(' or ')[0]} +- 5%.")
    centre = read_quantity(centre_text, kind, unit, doubtful)
    share = None
    if margin_text.rstrip().endswith("%"):
        share = read_quantity(margin_text, kinds.NUMBER, None, doubtful).value
        margin = share * abs(centre.typed) * centre.unit.size
    else:
        tolerance = read_quantity(margin_text, kind, None, doubtful)
        if centre.bare and unit is None and not tolerance.bare and tolerance.unit.zero != 273.15:
            centre = read_quantity(centre_text, kind, tolerance.unit, doubtful)._replace(bare=False)
        margin = tolerance.typed * (centre if tolerance.bare else tolerance).unit.size
    if margin < 0:
        raise InputError(f"{quoted(typed)} has a negative tolerance. Drop its sign.")
    return Band(centre, margin, share)


def value_and_tolerance(
    typed: str, row: Input, unit: Unit | None = None, doubtful: str = ","
) -> tuple[Quantity, Tolerance]:
    """Return an input's nominal value and its tolerance."""
    assert row.kind is not None
    nominal, *margins = PLUS_MINUS.split(typed)
    centre, margin, share = band_of(
        "±".join([str(finish_or(nominal.strip(), row)), *margins]), row.kind, unit, doubtful
    )
    if share is not None and nominal.rstrip().endswith("%"):  # 50% ± 5% is from 45% to 55%
        margin, share = share, None
    if centre.unit.reciprocal and share is None:
        raise InputError(f"{quoted(typed)} is a number of fins in a length. Give its tolerance in per cent.")
    if row.kind is kinds.TEMPERATURE:
        share = None
    limits = row.limits
    # An end past a value that is allowed, such as an emissivity of 1, stops there.
    low = centre.value - margin if limits.low_open else max(centre.value - margin, limits.low)
    high = centre.value + margin if limits.high_open else min(centre.value + margin, limits.high)
    ends = (centre.value,) if centre.unit.reciprocal else (centre.value, low, high)
    if np.any(outside(np.array(ends), limits)) or (centre.unit.reciprocal and (share or 0) >= 1):
        raise InputError(f"{quoted(typed)} reaches out of range: it must be {limits.phrase}.")
    return centre, Tolerance(row.name, margin) if share is None else Tolerance(row.name, relative=share)


def any_side_has_a_tolerance(raw: Any) -> bool:
    return any(map(has_a_tolerance, raw if is_list(raw) else [raw]))


def sides_with_tolerances(raw: Any, unit: Unit | None = None) -> list[Any]:
    """Return each side of a size in SI, as text if it has a tolerance.

    In `100 x 60 x 29 mm +- 0.5 mm`, the last side's unit and its tolerance serve the others.
    """

    def read(side: str, unit: Unit | None) -> tuple[Quantity, Tolerance | None]:
        if has_a_tolerance(side):
            return value_and_tolerance(side, INPUTS["wall_length"], unit)
        return read_quantity(side, kinds.LENGTH, unit), None

    sides = [str(side) for side in sides_of(raw)]
    of_every_side = None
    if isinstance(raw, str):
        last, its_tolerance = read(sides[-1], unit)
        if not last.bare:
            unit = last.unit
        if not any(map(has_a_tolerance, sides[:-1])):
            of_every_side = its_tolerance
    found: list[Any] = []
    for length, own in (read(side, unit) for side in sides):
        tolerance = own or of_every_side
        found.append(length.value if tolerance is None else written_with(length.value, tolerance))
    return found


def nominal_value(raw: Any, row: Input) -> float:
    """Return one number in SI, without any tolerance that it has."""
    return value_and_tolerance(raw, row)[0].value if has_a_tolerance(raw) else float(number(raw, row)[0])


def nominal_of(case: Case, tolerance: Tolerance) -> Num:
    return device_input(case, tolerance.key) if device_and_key(tolerance.key) else case.given[tolerance.key]


def written_with(value: float, tolerance: Tolerance) -> str:
    """Return the text, in SI, that reads back as this value and this tolerance."""
    margin = f"{100 * tolerance.relative:.15g}%" if tolerance.relative else repr(float(tolerance.absolute))
    return f"{float(value)!r} +- {margin}"
