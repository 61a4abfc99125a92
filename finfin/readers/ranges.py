"""What `--vary` takes: an input's name, alone or with a range or a list."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Remark
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.files.guard import protect
from finfin.readers.raw_case import Layer, RawCase, Statement, by_unit
from finfin.readers.rules.mixed_units import mixed_unit_notes
from finfin.vocabulary import kinds
from finfin.vocabulary.hints import input_named
from finfin.vocabulary.inputs import INPUTS, Input
from finfin.vocabulary.names import fold, quoted
from finfin.vocabulary.units import Quantity, Unit

_FORMS = "Write it like h=10:100:10, h=1:1000:4:log or height=1cm,2cm,5cm."


class Spelling(NamedTuple):
    """How the values of a varied input were typed."""

    bare: bool = False  # whether they were text with no unit
    notes: tuple[Remark, ...] = ()


class Interval(NamedTuple):
    """An input to search over, with its two ends if they are given."""

    key: str
    ends: tuple[float, float] | None
    spelling: Spelling = Spelling()
    typed: str = ""  # its name, as it was spelt


class Axis(NamedTuple):
    """The values of one input in a sweep: listed, or spaced between two ends and made when needed."""

    key: str
    size: int
    listed: Any = ()  # an array of numbers, or a list of words
    ends: tuple[float, float] = (0.0, 0.0)
    log: bool = False
    spelling: Spelling = Spelling()

    @property
    def numeric(self) -> bool:
        return INPUTS[self.key].form == "number"

    def at(self, index: Any) -> Any:
        if len(self.listed):
            return np.asarray(self.listed)[index] if self.numeric else self.listed[index]
        spaced = self.spaced(index)
        return (
            np.where(np.abs(spaced - np.round(spaced)) < 1e-9, np.round(spaced), spaced)
            if INPUTS[self.key].limits.whole
            else spaced
        )

    def spaced(self, index: Any) -> Any:
        low, high = self.ends
        steps = max(self.size - 1, 1)
        if self.log:
            spaced = 10 ** (np.log10(abs(low)) + index * (np.log10(high / low) / steps)) * np.sign(low)
        else:
            spaced = low + index * ((high - low) / steps)
        return np.where(index == 0, low, np.where(index == steps, high, spaced))


def varied(typed: str, spec: Any = None) -> Input:
    name = input_named(typed)
    items = re.split("[:,]", spec) if isinstance(spec, str) else [] if spec is None else np.ravel(spec).tolist()
    row = INPUTS[next((twin for item in items[:3] if (twin := by_unit(name, item)) != name), name)]
    if row.name == "length":
        raise InputError("length could mean height or width here. Name the one that you mean.")
    is_one_value = row.form in ("number", "word", "switch", "text") and row.name not in ("name", "fan_units")
    if not (is_one_value or row.name == "fan"):
        raise InputError(f"{row.name} cannot be varied. Put its variants in a file of cases.")
    return row


def amounts(items: Sequence[Any], row: Input) -> list[float]:
    assert row.kind is not None
    read: list[Quantity] = [values.one_of_many(values.finish_or(item, row), row.kind) for item in items]
    *earlier, last = read
    # In 10,20,30mm the bare numbers would be metres, which nobody means.
    bare = [each.typed for each in earlier if each.bare and (each.typed or last.unit.zero)]
    if bare and not last.bare and all(each.bare for each in earlier) and last.unit != Unit():
        raise InputError(f"only the last value has a unit, so {bare[0]:g} would be in SI. Give each its unit.")
    return [each.value for each in read]


def distances(items: Sequence[Any]) -> tuple[float, ...]:
    """Return those of `--at`."""
    try:
        found = amounts(items or [""], INPUTS["height"])
    except InputError as error:
        raise InputError(f"--at: {error}") from None
    if min(found) < 0:
        raise InputError("--at: a distance from the base cannot be negative. Write it like 3cm,5cm.")
    return tuple(found)


def spelling_of(items: Sequence[Any], row: Input) -> Spelling:
    """Return how these values were typed. `amounts` must have read them already."""
    assert row.kind is not None
    texts = [item for item in items if isinstance(item, str) and values.finish_or(item, row) is item]
    if not texts:
        return Spelling()
    bare = all(values.quantity(text, row.kind).bare for text in texts)
    return Spelling(bare, mixed_unit_notes(row.name, items, row.kind))


def with_values(
    raw_case: RawCase, values: Mapping[str, Any], varied: Sequence[Axis | Interval], **traits: Any
) -> RawCase:
    """Return the case with a study's values, which are in SI, and with what was noted of how they were typed."""
    bare = {each.key for each in varied if each.spelling.bare}
    statements = {key: Statement(key, value, "", bare=key in bare, is_varied=True) for key, value in values.items()}
    notes = tuple(note for each in varied for note in each.spelling.notes)
    return raw_case.over(Layer(statements, notes=notes, is_command=True, **traits))


def _fan_file(item: Any) -> str:
    from finfin.readers.tables.table import file_and_tab

    path = str(item).strip()
    if not os.path.exists(file_and_tab(path)[0]):
        raise InputError(f"there is no file {quoted(path)}. List the fans' files, like fan=quiet.csv,loud.csv.")
    protect(file_and_tab(path)[0])
    return path


def axis_of(row: Input, spec: Any, forms: str = _FORMS) -> Axis:
    """`forms` is the hint of a refusal."""
    if isinstance(spec, str) and ":" in spec and row.form == "number":
        parts = [part.strip() for part in spec.split(":")]
        scale = fold(parts.pop()) if len(parts) == 4 else "lin"
        whole = row.limits.whole and len(parts) == 2
        if (len(parts) != 3 and not whole) or scale not in ("log", "lin", "linear"):
            raise InputError(f"{quoted(spec)} is not LOW:HIGH:N. {forms}")
        low, high = amounts(parts[:2], row)
        size = abs(high - low) + 1 if whole else values.quantity(parts[2], kinds.NUMBER).value
        if size < 1 or size != int(size) or (size == 1 and low != high):
            raise InputError(f"the number of points must be whole, and 2 or more. {forms}")
        if scale == "log" and not low * high > 0:
            raise InputError("a logarithmic range cannot reach zero. Start it above zero.")
        return Axis(row.name, int(size), ends=(low, high), log=scale == "log", spelling=spelling_of(parts[:2], row))
    items = spec.split(",") if isinstance(spec, str) else list(spec) if np.ndim(spec) else [spec]
    if not items or any(isinstance(item, str) and not item.strip() for item in items):
        raise InputError(f"a value is missing. {forms}")
    if row.form == "number":
        return Axis(row.name, len(items), np.array(amounts(items, row)), spelling=spelling_of(items, row))
    if row.name == "fan":
        return Axis(row.name, len(items), [_fan_file(item) for item in items])
    return Axis(row.name, len(items), [values.other(item, row) for item in items])


def axis(typed: str, spec: Any) -> Axis:
    try:
        return axis_of(varied(typed, spec), spec)
    except InputError as error:
        raise InputError(f"--vary {typed}: {error}") from None


def interval(typed: str, spec: Any) -> Interval:
    try:
        row = varied(typed, spec)
        if row.form != "number":
            raise InputError("only a number can be searched for. `finfin optimize` chooses from a list, like a,b,c.")
        if spec is None:
            return Interval(row.name, None, typed=typed)
        ends = spec.split(":") if isinstance(spec, str) else list(spec) if np.ndim(spec) else []
        if len(ends) != 2:
            raise InputError(f"{quoted(spec)} is not LOW:HIGH. Write it like height=1cm:20cm.")
        low, high = sorted(amounts(ends, row))
        if low == high:
            raise InputError("its two ends are the same. Give a range.")
        if high < row.limits.low or low > row.limits.high or (row.limits.low_open and high == row.limits.low):
            raise InputError(f"the range is out of bounds: {row.name} must be {row.limits.phrase}.")
        return Interval(row.name, (low, high), spelling_of(ends, row), typed)
    except InputError as error:
        raise InputError(f"--vary {typed}: {error}") from None


def range_or_list(typed: str, spec: Any) -> Interval | Axis:
    """Read what `optimize` varies. Two numbers in Python are the ends of a range; any other list holds choices."""
    try:
        row = varied(typed, spec)
    except InputError as error:
        raise InputError(f"--vary {typed}: {error}") from None
    is_a_list = "," in spec and ":" not in spec if isinstance(spec, str) else np.ndim(spec) == 1 and len(spec) != 2
    if is_a_list or (row.form != "number" and spec is not None):
        return axis(typed, spec)
    return interval(typed, spec)


def split_options(options: Sequence[str]) -> list[tuple[str, str | None]]:
    """`name=spec` and `name`, as typed after each --vary."""
    return [(name.strip(), spec if equals else None) for name, equals, spec in (o.partition("=") for o in options)]
