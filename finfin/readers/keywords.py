"""Keyword arguments to a raw case. Arrays are broadcast together and flattened into rows."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from finfin.core.case import Remark
from finfin.core.numerics.numbers import Num
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.aliases import settle_words
from finfin.readers.raw_case import Layer, by_unit, layers_of
from finfin.readers.resolve.bind import DEEPEST_BRANCH
from finfin.readers.rules.mixed_units import mixed_unit_notes
from finfin.vocabulary.hints import meanings_of
from finfin.vocabulary.inputs import INPUTS, Input

_SINGLE = (float, int, str, np.generic)


def _array(raw: Any, row: Input) -> Num:
    assert row.kind is not None
    try:
        if values.carries_unit(raw):
            values.quantity(raw, row.kind)
        if isinstance(raw, np.ndarray) and np.any(getattr(raw, "mask", False)):
            raise InputError("some of the array is masked. Fill or drop those values.")
        array = raw if isinstance(raw, np.ndarray) or hasattr(raw, "__array__") else np.array(raw, dtype=object)
        array = np.asarray(array)
        if array.size == 0:
            raise InputError("the array is empty. Give at least one value.")
        if array.dtype.kind in "fiu" or all(type(item) in (float, int) for item in array.flat):
            return np.array(array, dtype=float)
        return np.reshape(
            [values.one_of_many(values.finish_or(item, row), row.kind).value for item in array.flat], array.shape
        )
    except InputError as error:
        raise InputError(f"{row.name}: {error}") from None


def _mapped(inputs: Mapping[Any, Any], change: Callable[[Any, Input], Any], depth: int = 0) -> dict[Any, Any]:
    """The inputs with `change` applied to each number that is given as many."""
    changed = dict(inputs)
    for key, raw in inputs.items():
        if isinstance(raw, _SINGLE) or len(names := meanings_of(str(key))) != 1:
            continue
        row = INPUTS[names[0]]
        if row.name in ("sink_resistance", "fan_size") and by_unit(row.name, raw) != row.name:
            continue  # a curve, or two sides
        if row.form == "number" and (isinstance(raw, list | tuple | range) or hasattr(raw, "__array__")):
            twin = by_unit(row.name, raw)
            if twin == row.name or INPUTS[twin].form != "number":
                changed[key] = change(raw, row)
            else:
                changed[twin] = change(changed.pop(key), INPUTS[twin])
        elif row.form == "branches" and depth <= DEEPEST_BRANCH and isinstance(raw, list | tuple | Mapping):
            branches = [raw] if isinstance(raw, Mapping) else raw
            changed[key] = [
                _mapped(each, change, depth + 1) if isinstance(each, Mapping) else each for each in branches
            ]
    return changed


def keyword_layers(sources: Sequence[Mapping[str, Any]]) -> tuple[tuple[Layer, ...], tuple[int, ...]]:
    """The layers of each mapping in turn, and the shape that results are to have."""
    shapes: dict[tuple[int, ...], str] = {}
    notes: list[Remark] = []

    def convert(raw: Any, row: Input) -> Num:
        array = _array(raw, row)
        if row.kind is not None and isinstance(raw, list | tuple) and any(isinstance(item, str) for item in raw):
            notes.extend(mixed_unit_notes(row.name, raw, row.kind))
        shapes.setdefault(array.shape, row.name)
        return array if array.ndim else float(array)

    sources = [_mapped(inputs, convert) for inputs in sources]
    try:
        shape = np.broadcast_shapes(*shapes) if shapes else ()
    except ValueError:
        found = ", ".join(f"{name} {shape}" for shape, name in shapes.items())
        raise InputError(f"the arrays do not broadcast together: {found}. For a grid, use finfin.sweep.") from None
    if shape:
        sources = [_mapped(inputs, lambda array, _: np.broadcast_to(array, shape).ravel()) for inputs in sources]
    layers = [layer for inputs in sources for layer in settle_words(layers_of(inputs))]
    if notes:
        layers[-1] = layers[-1]._replace(notes=tuple(notes))
    return tuple(layers), shape
