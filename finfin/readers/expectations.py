"""What a result is expected to be: the forms of `expect`, and of a study's constraints."""

import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Remark
from finfin.core.numerics.numbers import Num, where
from finfin.errors import Fault, InputError
from finfin.readers.raw_case import Pairs, Statement, items_of, with_merged
from finfin.readers.rules.mixed_units import mixed_unit_notes
from finfin.readers.tolerances import band_of, has_a_tolerance
from finfin.readers.values import quantity, text
from finfin.vocabulary.comparisons import comparison
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import fold, quoted
from finfin.vocabulary.numbers import PLUS_MINUS, tidy
from finfin.vocabulary.results import RESULTS, result_named
from finfin.vocabulary.units import Quantity, Unit, read_quantity

_FORMS = 'Write it like 0.52, 291 W +- 1%, "<= 85 C" or {min: 2, max: 5}.'


class Expectation(NamedTuple):
    """A requirement on one result. In a case of arrays, `low`, `high`, `wanted` and `place` may be arrays too."""

    result: str
    low: Num
    high: Num
    wanted: Any  # the text, as it was typed
    place: Any
    is_limit: bool = True  # False for a value with a tolerance
    rounding: float = 0.0  # by which a result may pass a bound
    is_unsigned: Any = False  # a duty's bounds are on its size, whichever way the heat goes

    def measured(self, value: Any) -> Any:
        """Return a result as it is compared with the bounds."""
        return value if value is None else where(self.is_unsigned, np.abs(value), value)

    def as_a_duty(self) -> "Expectation":
        """Return it with no regard to sign, if its bounds are all positive."""
        return self._replace(is_unsigned=bool(self.high > 0 and (self.low > 0 or self.low == -math.inf)))

    def at_rows(self, rows: Any) -> "Expectation":
        fields: list[Any] = [field[rows] if isinstance(field, np.ndarray) else field for field in self]
        return Expectation(*fields)

    def holds(self, value: Any) -> Any:
        value = self.measured(value)
        slack = self.rounding + 1e-14 * np.minimum(np.abs(value), 1e300)  # a limit's own rounding
        return (self.low - slack <= value) & (value <= self.high + slack)


class ExpectedCell(NamedTuple):
    """A cell of an `expect.` column. Its bare numbers are in the unit of its heading."""

    text: str
    unit: Unit | None
    unit_text: str
    is_a_duty: bool = False


def amount(raw: Any, kind: Kind, per_metre: bool, unit: Unit | None = None) -> Quantity:
    """Return a quantity to compare a result with. A bare number is in `unit`, if there is one."""
    read = quantity(raw, kind) if unit is None else read_quantity(raw, kind, unit)
    if read.unit.per_metre and not per_metre:
        raise InputError(f"{quoted(raw)} is per metre, but this fin has a width. Write it like {kind.example}.")
    return read


def _around(typed: str, kind: Kind, per_metre: bool, unit: Unit | None) -> tuple[float, float]:
    if not has_a_tolerance(typed):
        centre = amount(typed, kind, per_metre, unit)
        margin = centre.step / 2 * centre.unit.size
    else:
        for part in PLUS_MINUS.split(typed)[:2]:
            if not part.rstrip().endswith("%"):
                amount(part, kind, per_metre, unit)  # which refuses one that is per metre
        centre, margin, _ = band_of(typed, kind, unit)
    return centre.value - margin, centre.value + margin


def _bounds(raw: Pairs | Mapping[Any, Any], kind: Kind, per_metre: bool) -> tuple[float, float, str]:
    bounds, words = {}, {}
    for mapping in with_merged(raw):
        own = set()
        for key, value, _ in items_of(mapping):
            side = fold(key).removesuffix("imum")
            if side not in ("min", "max") or side in own:
                raise InputError(f"{quoted(key)} is not min or max, or is repeated. {_FORMS}")
            own.add(side)
            if value is not None:
                bounds[side] = amount(value, kind, per_metre).value
                words[side] = f"{'>=' if side == 'min' else '<='} {value}"
    low, high = bounds.get("min", -math.inf), bounds.get("max", math.inf)
    if not bounds or low > high:
        raise InputError(f"no value lies between min and max. {_FORMS}")
    return low, high, " and ".join(words.values())


def expectation(result: str, raw: Any, place: str, per_metre: bool, kind: Kind | None = None) -> Expectation:
    kind = kind or RESULTS[result].kind
    if isinstance(raw, Pairs | Mapping):
        return Expectation(result, *_bounds(raw, kind, per_metre), place)
    cell = raw if isinstance(raw, ExpectedCell) else ExpectedCell("" if raw is None else text(raw), None, "")
    typed = tidy(cell.text)
    if not typed:
        raise InputError('it has no value. A comparison needs quotes in YAML, like ">= 250".')
    wanted = f"{typed} ({cell.unit_text})" if cell.unit_text else typed
    read = comparison(typed)
    if read is None or read.subject:
        return Expectation(result, *_around(typed, kind, per_metre, cell.unit), wanted, place, is_limit=False)
    if read.sense == "=":
        return Expectation(result, *_around(read.amount, kind, per_metre, cell.unit), wanted, place, is_limit=False)
    value = amount(read.amount, kind, per_metre, cell.unit).value
    strict = 4e-14 * abs(value) + 1e-300 if read.strict else 0.0
    if read.sense == "<=":
        return Expectation(result, -math.inf, value - strict, wanted, place)
    return Expectation(result, value + strict, math.inf, wanted, place)


def stacked(alike: Sequence[Expectation]) -> Expectation:
    """Return one expectation of arrays, from those that several rows have of one result."""
    if len(alike) == 1:
        return alike[0]
    low, high, wanted, place = zip(*((each.low, each.high, each.wanted, each.place) for each in alike), strict=True)
    return (
        alike[0]
        ._replace(
            low=np.array(low), high=np.array(high), wanted=np.array(wanted, object), place=np.array(place, object)
        )
        ._replace(is_unsigned=np.array([each.is_unsigned for each in alike]))
    )


def _of_rows(mappings: Sequence[Mapping[str, ExpectedCell]], per_metre: bool) -> dict[str, Expectation]:
    """Return the expectations of a sheet's like rows, which all name the same results."""

    @cache
    def read(result: str, cell: ExpectedCell) -> Expectation:
        found = expectation(result, cell, "", per_metre)
        return found.as_a_duty() if cell.is_a_duty else found

    return {result: stacked([read(result, row[result]) for row in mappings]) for result in mappings[0]}


def _bounds_typed(raw: Any) -> list[Any]:
    if not isinstance(raw, Pairs | Mapping):
        return []
    return [value for mapping in with_merged(raw) for _, value, _ in items_of(mapping)]


def expectations_of(
    statements: list[Statement], per_metre: bool
) -> tuple[tuple[Expectation, ...], list[Fault], list[Remark]]:
    """Return those of every layer, with the faults and the notes. Of two for one result, the later stands."""
    found: dict[str, Expectation] = {}
    faults = []
    notes: dict[str, tuple[Remark, ...]] = {}

    def read(mapping: Pairs | Mapping[Any, Any], origin: str) -> None:
        own = set()
        for typed, value, place in items_of(mapping, origin):
            key = "expect"
            try:
                name = result_named(typed)
                key = f"expect: {name}"
                if name in own:
                    raise InputError("it is given twice. For two limits, write {min: ..., max: ...}.")
                own.add(name)
                found[name] = expectation(name, value, place, per_metre)
                if fold(typed) == "duty":
                    found[name] = found[name].as_a_duty()
                notes[name] = mixed_unit_notes(key, _bounds_typed(value), RESULTS[name].kind)
            except InputError as error:
                faults.append(Fault(str(error), key=key, place=place))

    for statement in statements:
        if isinstance(statement.value, Pairs | Mapping):
            for mapping in with_merged(statement.value):
                read(mapping, statement.place)
        elif isinstance(statement.value, np.ndarray) and statement.value.dtype == object:
            try:
                found |= _of_rows(statement.value.tolist(), per_metre)
            except InputError as error:
                faults.append(statement.fault(str(error)))
        else:
            faults.append(statement.fault("it takes results and their values, like {efficiency: 0.52}."))
    return tuple(found.values()), faults, [note for own in notes.values() for note in own]
