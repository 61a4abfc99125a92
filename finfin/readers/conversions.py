"""Inputs that are another input said in another way, such as a pin's radius for its diameter.

Each is given the other's key before the layers are compared, so the two override each other as one input would. Its
number is converted once all the numbers have been read.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.profiles.profile import inner_radius
from finfin.core.hardware.parts.tube_rows import BORE
from finfin.core.needs import any_of
from finfin.core.numerics.numbers import Num
from finfin.errors import InputError
from finfin.readers.raw_case import Layer


class Conversion(NamedTuple):
    target: str
    convert: Callable[[Num, Mapping[str, Any]], Num]  # given its own value, and the case's other inputs
    recover: Callable[[Case], Num]  # its own value, from a case that has the target
    needs: tuple[str, ...] = ()  # and one of these


def _wall_round_a_bore(bore: Num, inputs: Mapping[str, Any]) -> Num:
    if "inner_diameter" not in inputs and "inner_radius" not in inputs:
        raise InputError("a bore needs the tube's outside too. Give tube_od.")
    outside = inputs["inner_diameter"] if "inner_diameter" in inputs else 2 * inputs["inner_radius"]
    if np.ndim(outside - bore) == 0 and bore >= outside:
        raise InputError("the bore must be smaller than the tube's outside, which is tube_od. Check both.")
    return (outside - bore) / 2


def _tubes_in_a_face(height: Num, inputs: Mapping[str, Any]) -> Num:
    if "tube_pitch" not in inputs:
        raise InputError("a face's height gives the number of tubes by their pitch. Give tube_pitch.")
    return np.maximum(np.floor(height / inputs["tube_pitch"] + 0.25), 1.0)


CONVERSIONS = {
    "tube_id": Conversion(
        "wall_thickness", _wall_round_a_bore, lambda case: 2 * (inner_radius(case) - case.wall_thickness), BORE
    ),
    "face_height": Conversion("tubes", _tubes_in_a_face, lambda case: case.tubes * case.tube_pitch, ("tube_pitch",)),
    "radius": Conversion("diameter", lambda radius, _: 2 * radius, lambda case: case.diameter / 2),
}


def with_conversions(layer: Layer) -> Layer:
    """Return the layer with each such input under the key of the one that it stands for."""
    if CONVERSIONS.keys().isdisjoint((*layer.statements, *layer.cleared)):
        return layer
    statements, faults = dict(layer.statements), list(layer.faults)
    for key in [key for key in statements if key in CONVERSIONS]:
        statement, target = statements.pop(key), CONVERSIONS[key].target
        if target in statements:
            other = statements[target].written or target
            faults.append(statement.fault(f"{other} is given too, and each fixes the other.", "Keep one."))
        else:
            statements[target] = statement._replace(key=target, written=key)
    cleared = tuple(CONVERSIONS[key].target if key in CONVERSIONS else key for key in layer.cleared)
    return layer._replace(statements=statements, faults=tuple(faults), cleared=cleared)


def recovered(case: Case, name: str) -> Num | None:
    """Return what such an input would be for this case; None if the case has no such thing."""
    conversion = CONVERSIONS[name]
    has_it = conversion.target in case.given and (not conversion.needs or any_of(conversion.needs, case.given))
    return conversion.recover(case) if has_it else None
