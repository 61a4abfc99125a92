"""From a name as it was typed to its input, or to advice that does not lead to a wrong answer."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from finfin.core.devices import DEVICE_NUMBERS, device_and_key
from finfin.errors import Fault, InputError
from finfin.vocabulary.inputs import INPUTS, SPELLINGS, TWINS
from finfin.vocabulary.names import fold, listed, nearest, quoted
from finfin.vocabulary.results import RESULT_SPELLINGS
from finfin.vocabulary.units import fits

UNKNOWN_NAME = "unknown-name"  # the code of that fault
LISTING = "`finfin hardware` leads to each kind's inputs, and `finfin manual input-list` lists them all."
_AMBIGUOUS = {
    "H": "height, or h (the heat transfer coefficient)",
    "T": "t_base, t_ambient or thickness",
    "t": "thickness, t_base or t_ambient",
    "id": "name or inner_diameter",
}
_SPACING = "gap (the clear space between fins) or pitch (centre to centre), and trades use it for either"
_AMBIGUOUS |= dict.fromkeys(("spacing", "finspacing"), _SPACING)
_A_RESULT = "is a result. Hold it to a value with expect, or aim at a value with `finfin size`."
_UNIT_AT_THE_END = r"(?i)(.+?)[\s_-]+(mm|cm|m|in|inch|ft|deg_?[cf]|[cfk]|k?w|cfm|lfm|gpm|lpm|pa|psi)"


def refuse_ambiguous(typed: str) -> None:
    meanings = _AMBIGUOUS.get(typed.strip()) or (len(fold(typed)) > 1 and _AMBIGUOUS.get(fold(typed)))
    if meanings:
        raise InputError(f"{quoted(typed)} is ambiguous: it may mean {meanings}. Write one of those.")


def _takes(name: str, value: Any) -> bool:
    """Return whether the input could have this value, going by its unit. A value with no unit suits any input."""
    kinds = [INPUTS[each].kind for each in (name, TWINS.get(name, name))]
    return not isinstance(value, str) or any(kind is None or fits(value, kind) for kind in kinds)


def meanings_of(typed: str, value: Any = None) -> list[str]:
    """Return the inputs that a name may mean. The unit of its value may tell two of them apart."""
    if name := SPELLINGS.get(fold(typed)):
        return [name]
    if fold(typed) in RESULT_SPELLINGS:
        return []
    if parts := device_and_key(typed):
        return [f"sources.{parts[0]}.{key}" for key in meanings_of(parts[1], value) if key in DEVICE_NUMBERS]
    from finfin.vocabulary.name_parts import ideas_in, inputs_meant_by

    names = inputs_meant_by(ideas_in(typed))
    return [name for name in names if _takes(name, value)] or names


def name_and_unit(typed: str) -> tuple[str, str]:
    """Split a name such as height_mm. The `in` of diameter_in may mean the inner one, so that is not split."""
    found = None if fold(typed) in SPELLINGS else re.fullmatch(_UNIT_AT_THE_END, typed)
    if found and len(names := meanings_of(found[1])) == 1 and (kind := INPUTS[names[0]].kind) and kind.si:
        may_be_inner = found[2].lower() == "in" and names[0].endswith(("diameter", "radius"))
        if fits(f"1 {found[2]}", kind) and not may_be_inner:
            return found[1], found[2]
    return typed, ""


def suggestion_for(typed: str, value: Any = None) -> str:
    """Return the input that an unknown name is a slip for, or that it would name without one of its words."""
    from finfin.vocabulary.name_parts import ideas_in, inputs_meant_by

    suited = {spelling: name for spelling, name in SPELLINGS.items() if _takes(name, value)}
    ideas = ideas_in(typed)
    spare = ideas if len(ideas) > 2 else ()  # one word alone says too little: a die's area is not a fin's
    shorter = {name for idea in spare for name in inputs_meant_by(ideas - {idea})} & set(suited.values())
    slip = nearest(typed, suited) if len(fold(typed)) > 2 else None
    return slip or (shorter.pop() if len(shorter) == 1 else "")


def meaning_of(typed: str) -> str | None:
    """Return advice on a name that is no input's, if finfin knows what the name means."""
    from finfin.vocabulary.name_parts import ideas_in

    if device_and_key(typed):
        return f"A source's own numbers are {listed(DEVICE_NUMBERS)}."
    ideas = ideas_in(typed)
    if {"surface", "area"} <= ideas:
        return "finfin works that out from the sizes. A sink that is known only by its area and an h is sink_area."
    if result := RESULT_SPELLINGS.get(fold(typed)) or RESULT_SPELLINGS.get(fold(typed).removeprefix("fin")):
        return f"{result} {_A_RESULT}"
    if "leaving" in ideas and ideas & {"liquid", "air", "temperature"}:
        return f"{'t_inside_outlet, or in a cold plate t_outlet,' if 'liquid' in ideas else 't_outlet'} {_A_RESULT}"
    return next((text for needed, text in _ADVICE.items() if ideas == set(needed.split())), None)


_ADVICE = {
    "junction sink resistance": "Give it in two parts, as junction_resistance and interface_resistance.",
    "plate size": "Give the two sides of the plate as wall_length and wall_width.",
    "fin per metre": "Write it like pitch: 200 fins/m.",
    "max temperature": "A junction's limit is t_junction. Any other limit goes in expect.",
    "number tube": "Give the number in each row as tubes, and the number of rows as rows.",
    "passes": "Give circuits, which is the number of all the tubes divided by the number of passes.",
    "liquid speed": "In tubes, give inside_flow. Between the fins of a cold plate, give channel_velocity.",
    "cfm": "Write it like flow_rate: 40 cfm.",
    "gpm": "Write it like inside_flow: 8 gpm.",
}


def advice(typed: str, value: Any = None) -> str:
    """Return advice on a name that is no input's: by its meaning, or else by its spelling."""
    if meaning := meaning_of(typed):
        return meaning
    suggestion = "".join(meanings_of(typed)[:1]) or suggestion_for(typed, value)
    return f"Did you mean {suggestion}?" if suggestion else LISTING


@lru_cache(maxsize=1024)
def input_named(typed: str, value: str | None = None) -> str:
    """Return the main name of an input, however it was spelt. Only an unknown name needs its `value`."""
    refuse_ambiguous(typed)
    names = meanings_of(typed, value)
    if len(names) == 1:
        return names[0]
    if names:
        raise InputError(f"{quoted(typed)} is ambiguous: it may mean {listed(names, 'or')}. Write one of those.")
    suggestion = "" if meaning_of(typed) else suggestion_for(typed, value)
    raise InputError(Fault(f"{quoted(typed)} is not an input.", advice(typed, value), "", "", UNKNOWN_NAME, suggestion))
