"""A short cut for a draft that differs from an earlier one only in its numbers and its name.

Which inputs a case needs, drops and implies depends on its keys and its words. So once one such draft has passed
every check, the next needs only its numbers read. At any doubt the draft goes the long way, which words the fault.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from finfin.core.assembly.wall import is_array
from finfin.core.case import Case, Origin
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.draft import Draft, Entry, Usage, merge
from finfin.vocabulary.inputs import INPUTS

Pattern: TypeAlias = tuple[Any, ...]

_MOST = 512
_FREE = frozenset(name for name, row in INPUTS.items() if row.form == "number") | {"name"}
_LONG_WAY = frozenset({"model", "expect", "branches", "sources", "fan", "wall_length"})


class _Known(NamedTuple):
    case: Case
    places: list[tuple[str, int]]  # each input that stands, and its layer


_known: dict[Pattern, _Known] = {}


def pattern_of(draft: Draft) -> Pattern | None:
    parts: list[Any] = []
    for layer in draft.layers:
        if layer.faults or not _LONG_WAY.isdisjoint(layer.entries):
            return None
        words = [entry.value for key, entry in layer.entries.items() if key not in _FREE]
        if not all(isinstance(word, str | bool) for word in words):
            return None
        parts += [(*layer.entries, *words), layer.shared, layer.cleared, layer.notes]
    return tuple(parts)


def remember(pattern: Pattern, draft: Draft, case: Case, entries: Mapping[str, Entry]) -> None:
    # Some rules turn on a number: those of an array that radiates, and the note on a material that is overridden.
    by_value = (case.emissivity is not None and is_array(case.given)) or {"material", "density"} <= entries.keys()
    if not by_value and merge(draft.layers).keys() == entries.keys():
        if len(_known) >= _MOST:
            _known.clear()
        numbers = {key: None for key in entries if key in _FREE}
        template = Case({key: value for key, value in {**case.given, **numbers}.items() if key != "name"}, case.origin)
        _known[pattern] = _Known(template, [(key, entry.rank) for key, entry in entries.items()])


def recall(pattern: Pattern, draft: Draft, usage: Usage | None) -> tuple[Case, dict[str, Entry], str | None] | None:
    """The case, the entries that stand, and the name."""
    known = _known.get(pattern)
    if known is None:
        return None
    given, entries, bare, name = dict(known.case.given), {}, [], None
    try:
        for key, rank in known.places:
            entry = entries[key] = draft.layers[rank].entries[key]
            if key == "name":
                name = values.text(entry.value) or None
            elif key in _FREE:
                given[key], typed = values.number(entry.value, INPUTS[key])
                if entry.per_metre or (typed and typed.unit.per_metre):
                    return None
                if entry.bare or (typed and typed.bare):
                    bare.append(key)
            if usage is not None and draft.layers[rank].shared:
                usage.served(entry)
    except InputError:
        return None
    origin = known.case.origin
    return Case(given, Origin(origin.implied, frozenset(bare), origin.notes)), entries, name
