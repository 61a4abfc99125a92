"""Words whose meaning depends on the words beside them: `length`, `base_thickness`, and sizes with several sides."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any

from finfin.core.hardware.parts.spacing import is_array
from finfin.core.hardware.parts.tube_rows import BORE
from finfin.core.needs import any_of
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.by_hardware import NEEDS_THE_HARDWARE, READINGS, read_by_hardware
from finfin.readers.conversions import CONVERSIONS, with_conversions
from finfin.readers.raw_case import BASE_THICKNESS, Layer
from finfin.readers.rules.mixed_units import notes_on_lengths
from finfin.readers.tolerances import any_side_has_a_tolerance, nominal_value, sides_with_tolerances
from finfin.vocabulary.inputs import INPUTS

SINK_SIZE = ("wall_length", "wall_width", "overall_height")
_SIDES = {"sink_size": SINK_SIZE, "face_size": ("tube_length", "face_height")}
_TO_SETTLE = frozenset((*_SIDES, *CONVERSIONS, *NEEDS_THE_HARDWARE))


def _renamed(layer: Layer, old: str, new: str, clash: str) -> Layer:
    statements = dict(layer.statements)
    statement = statements.pop(old)
    if new in statements:
        return layer._replace(statements=statements, faults=(*layer.faults, statement.fault(clash)))
    return layer._replace(statements=statements | {new: statement._replace(key=new, written=old)})


def _length_and_width(keys: Collection[str]) -> str:
    """Neither may simply be dropped: one of them is some other size."""
    clash = "beside a height it means the same as width, which is given too."
    if any_of(BORE, keys):
        return f"{clash} The length of a tube with discs on it is tube_length."
    if is_array(keys) or any_of(("hardware", "wall_thickness", BASE_THICKNESS, *SINK_SIZE), keys):
        return f"{clash} For a sink's two sides, write sink_length (along the fins) and sink_width (across them)."
    return (
        f"{clash} A lone fin's three sizes are height (from base to tip), width (along the wall) and thickness. "
        "A sink's plate is sink_length (along the fins) by sink_width."
    )


def _with_length(layer: Layer, keys: Collection[str]) -> Layer:
    if any_of(("height", "overall_height", "sink_size"), keys):
        return _renamed(layer, "length", "width", _length_and_width(keys))
    return _renamed(layer, "length", "height", "")._replace(spelt=(*layer.spelt, "length"))


def _with_base_thickness(layer: Layer, keys: Collection[str]) -> Layer:
    if "thickness" in layer.statements:
        of_the_plate = True
    elif "thickness" in keys:
        of_the_plate = is_array(keys) and "wall_thickness" not in keys
    else:
        of_the_plate = is_array(keys) and "diameter" in layer.statements
    clash = "beside thickness it means wall_thickness, which is given too. Keep one."
    if of_the_plate:
        return _renamed(layer, BASE_THICKNESS, "wall_thickness", clash)
    return _renamed(layer, BASE_THICKNESS, "thickness", clash)._replace(spelt=(*layer.spelt, BASE_THICKNESS))


def settle_words(layers: Sequence[Layer]) -> tuple[Layer, ...]:
    """Settle `length` and `base_thickness`, within the layers of one file or one set of flags."""
    keys = {key for layer in layers for key in layer.statements}
    if "length" not in keys and BASE_THICKNESS not in keys:
        return tuple(layers)
    settled = []
    for layer in layers:
        if "length" in layer.statements:
            layer = _with_length(layer, keys)
        if BASE_THICKNESS in layer.statements:
            layer = _with_base_thickness(layer, keys)
        settled.append(layer)
    return tuple(settled)


def _sides_in_si(raw: Any, read: Callable[[Any], tuple[float, ...]]) -> Sequence[Any]:
    if not any_side_has_a_tolerance(raw):
        return read(raw)
    sides = sides_with_tolerances(raw)
    read([nominal_value(side, INPUTS["wall_length"]) for side in sides])  # it refuses too few sides, or too many
    return sides


def _with_sizes_apart(layer: Layer, whole_key: str, read: Callable[[Any], tuple[float, ...]]) -> Layer:
    """Return the layer with each side as an input of its own, so that a flag or a study may change any one of them."""
    keys = _SIDES[whole_key]
    if whole_key in layer.cleared:
        layer = layer._replace(cleared=(*layer.cleared, *keys))
    if whole_key not in layer.statements:
        return layer
    statements = dict(layer.statements)
    whole = statements.pop(whole_key)
    faults = list(layer.faults)
    try:
        sizes = _sides_in_si(whole.value, read)
    except InputError as error:
        return layer._replace(
            statements=statements, faults=(*faults, whole.fault(str(error))), meant=(*layer.meant, *keys, "width")
        )
    for key, size in zip(keys, sizes, strict=True):
        if key in statements:
            faults.append(statements[key].fault(f"{whole_key} gives it too. Keep one."))
        statements[key] = whole._replace(key=key, value=size, written=whole_key)
    notes = (*layer.notes, *notes_on_lengths(whole_key, whole.value))
    return layer._replace(statements=statements, faults=tuple(faults), notes=notes)


def in_main_inputs(layers: Sequence[Layer]) -> Sequence[Layer]:
    """Return a case's layers as a plan is to see them."""
    if all(_TO_SETTLE.isdisjoint(layer.statements) and not layer.cleared for layer in layers):
        return layers
    apart = [_with_sizes_apart(layer, "sink_size", values.box) for layer in layers]
    apart = [_with_sizes_apart(layer, "face_size", values.couple) for layer in apart]
    return [with_conversions(layer) for layer in read_by_hardware(apart)]


def with_their_meanings(keys: Collection[str]) -> set[str]:
    """Return the inputs as they were typed, with those that any of them may stand for."""
    meanings = {**_SIDES, **READINGS, "sink_size": (*SINK_SIZE, "width")}
    return {each for key in keys for each in meanings.get(key, (key,))}
