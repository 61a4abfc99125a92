"""A note for a bare number that stands beside one with a unit, as in 60F:100. It is read in SI, as any bare one is."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from finfin.core.case import Remark
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.raw_case import Statement, items_of, with_merged
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.units import Quantity, Unit


def _readable(items: Iterable[Any], kind: Kind) -> Iterator[Quantity]:
    for item in items:
        with suppress(InputError):
            yield values.quantity(item, kind)


def mixed_unit_notes(label: str, items: Iterable[Any], kind: Kind) -> tuple[Remark, ...]:
    """Return the note for these values of one kind, if they need it. Those that cannot be read are left out."""
    read = list(_readable(items, kind))
    bare = [each.typed for each in read if each.bare and each.typed != 0]
    if not (kind.si and bare and any(not each.bare and each.unit != Unit() for each in read)):
        return ()
    text = (
        f"{label}: {bare[0]:g} has no unit, so it is read as {bare[0]:g} {kind.si}, though another value beside it "
        "has a unit. Give each value its own."
    )
    return (Remark("mixed-units", text, is_said_once=True),)


def _items(raw: Any) -> list[Any]:
    return values.split_list(raw) if isinstance(raw, str) else list(raw) if values.is_list(raw) else []


def notes_on_lengths(label: str, raw: Any) -> tuple[Remark, ...]:
    """Return the notes on a size with several sides. `20 x 15 mm` needs none, since its last unit serves both."""
    items = _items(values.sides_of(raw))
    if isinstance(raw, str) and not all(each.bare for each in _readable(items[-1:], kinds.LENGTH)):
        return ()
    return mixed_unit_notes(label, items, kinds.LENGTH)


def _notes_on_pairs(key: str, raw: Any) -> Iterator[Remark]:
    points = [_items(point) for point in (values.split_pairs(raw) if isinstance(raw, str) else _items(raw))]
    points = [point for point in points if len(point) == 2]
    if key == "points":  # both are lengths
        yield from mixed_unit_notes(key, (item for point in points for item in point), kinds.LENGTH)
        return
    for column, kind in enumerate(values.pair_kinds(key)):
        yield from mixed_unit_notes(key, (point[column] for point in points), kind)


def _notes_on_sources(raw: Any) -> Iterator[Remark]:
    for number, source in enumerate(raw if values.is_list(raw) else [raw], 1):
        for name, value, _ in (item for mapping in with_merged(source) for item in items_of(mapping)):
            yield from notes_on_lengths(f"source {number}: {name}", value)


def notes_on_statement(key: str, statement: Statement) -> Iterable[Remark]:
    """Return the notes on a statement that holds several numbers, and has been read without fault."""
    form, raw = INPUTS[key].form, statement.value
    if form == "pairs":
        return _notes_on_pairs(key, raw)
    if form == "sources":
        return _notes_on_sources(raw)
    if form in ("couple", "box"):
        return notes_on_lengths(key, raw)
    if form == "list":
        return mixed_unit_notes(key, _items(raw), kinds.LENGTH)
    if form == "interval":
        coordinate, _, _ = values.other(raw, INPUTS[key])
        return mixed_unit_notes(key, _items(raw)[1:], values.coordinate_kind(coordinate))
    return ()
