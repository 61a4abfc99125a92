"""Notes on how a case was typed, where its words suggest that something else was meant."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case, Remark
from finfin.core.fin.profiles import PROFILES
from finfin.core.hardware import hardware_of
from finfin.core.hardware.rated_sink import RATINGS, is_to_be_found
from finfin.core.needs import any_of
from finfin.readers.raw_case import BASE_THICKNESS, Layer, Statement
from finfin.readers.values import is_merely_straight
from finfin.vocabulary.materials import MATERIALS
from finfin.vocabulary.names import listed
from finfin.vocabulary.results import kind_of


class Typed(NamedTuple):
    case: Case
    statements: Mapping[str, Statement]
    spelt: Collection[str]
    layers: Sequence[Layer]


def _base_thickness(typed: Typed) -> str | None:
    if BASE_THICKNESS in typed.spelt and hardware_of(typed.case).has_wall:
        return "base_thickness is taken as the fin's, at its root. For the plate, write wall_thickness."
    return None


def _length(typed: Typed) -> str | None:
    if "length" not in typed.spelt:
        return None
    if PROFILES[typed.case.profile].family == "straight" and "wall_length" in hardware_of(typed.case).takes:
        return "length is taken as the fins' height, since none is given. Along the fins, write sink_length."
    return None


def _overridden_material(typed: Typed) -> str | None:
    case = typed.case
    if (
        case.material is None
        or not {"k", "density"} <= typed.statements.keys()
        or np.ndim(case.k)
        or np.ndim(case.density)
    ):
        return None
    own = MATERIALS[case.material]
    for other in MATERIALS.values():
        if (other.k, other.density) == (case.k, case.density) != (own.k, own.density):
            return (
                f"k and density are those of {other.name}, and override the material, {own.name}. "
                "Remove them to use its own."
            )
    return None


def _no_inside_film(typed: Typed) -> str | None:
    if "t_inside" in typed.spelt and "t_source" in typed.statements and not typed.case.has_inside_fluid:
        return (
            "t_inside has no film, so the wall's inner face is taken to be at that temperature, which overstates "
            "the heat. Give h_inside, or for a tube inside_flow; or write t_source, if it is the metal's."
        )
    return None


def _coolant_on_the_fins(typed: Typed) -> str | None:
    case = typed.case
    telling = ("t_air", "t_inside") if "coolant" in typed.spelt else ("t_air",)
    beside = [word for word in telling if word in typed.spelt]
    if "coolant" in typed.spelt and case.has_inside_fluid:
        beside.append("inside_flow" if case.inside_stream else "h_inside")
    if not beside or case.fluid == "air":
        return None
    word = "coolant" if "coolant" in typed.spelt else "fluid"
    return (
        f"{word} is what flows over the fins, so they are in {case.fluid} and not in air, though {beside[0]} is given. "
        f"For a fluid inside, remove {word}; with an inside_flow, that is inside_fluid."
    )


def _taken_as_a_coil(typed: Typed) -> str | None:
    if typed.case.profile == "continuous" and not any_of(("profile", "hardware"), typed.statements):
        return "With no height, the fins are taken as sheets. For discs on each tube give one; or write hardware: coil."
    return None


def _taken_as_rect(typed: Typed) -> str | None:
    if "profile" in typed.statements and is_merely_straight(typed.statements["profile"].value):
        return "A straight fin is taken to be of even thickness, which is rect. One that tapers is tri, trap or para."
    return None


def _one_face(typed: Typed) -> str | None:
    if "back" in hardware_of(typed.case).also and "back" not in typed.statements:
        return "Only one face of the plate is cooled. For both, give back: exposed; or else back: insulated."
    return None


def _straight_fan(typed: Typed) -> str | None:
    if "fan" not in typed.statements:
        return None
    from finfin.readers.fan_curve import two_ends

    if two_ends(typed.statements["fan"].value) is None:
        return None
    return (
        "The fan is taken as a straight line between its two figures. A real one may give a third more or less "
        "pressure in the middle; give points from its curve if the margin is small."
    )


def _no_rating(typed: Typed) -> str | None:
    if is_to_be_found(typed.case) and any(any_of(RATINGS, layer.left_blank) for layer in typed.layers):
        return (
            "sink_resistance is empty in this row, so the part is not judged. "
            "The sink_resistance shown is the greatest that would do."
        )
    return None


def _read_as(typed: Typed) -> str | None:
    shown = {"t_source": "t_inside" if "t_inside" in typed.spelt else "t_source"}
    if typed.case.profile == "continuous":
        shown["inner_diameter"] = "tube_od"
    pairs = [f"{name} as {shown.get(key, key)}" for layer in typed.layers for name, key in layer.read_as]
    return f"finfin reads {listed(pairs)}." if pairs else None


def _bare_in_us_units(typed: Typed) -> str | None:
    if typed.case.units != "us":
        return None
    bare = [key for key in typed.statements if key in typed.case.origin.bare and kind_of(key).si != kind_of(key).us]
    if not bare:
        return None
    return f"units: us sets only the report's units. These have no unit, so they are read in SI: {', '.join(bare)}."


RULES_OF_NOTES = {
    "read-as": _read_as,
    "bare-numbers": _bare_in_us_units,
    "no-rating": _no_rating,
    "straight-fan": _straight_fan,
    "base-thickness": _base_thickness,
    "length-as-height": _length,
    "overridden-material": _overridden_material,
    "no-inside-film": _no_inside_film,
    "coolant-on-the-fins": _coolant_on_the_fins,
    "taken-as-a-coil": _taken_as_a_coil,
    "one-face": _one_face,
    "taken-as-rect": _taken_as_rect,
}


def notes_on(layers: Sequence[Layer], case: Case, statements: Mapping[str, Statement]) -> list[Remark]:
    typed = Typed(case, statements, {word for layer in layers for word in layer.spelt}, layers)
    of_its_files = [note for layer in layers for note in layer.notes]
    return of_its_files + [
        Remark(code, text, code == "read-as") for code, rule in RULES_OF_NOTES.items() if (text := rule(typed))
    ]
