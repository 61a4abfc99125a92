"""Inputs that a case has no use for. Each rule is asked about one input at a time."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from finfin.core.case import NO_FINS, Source
from finfin.core.fin.profiles import Profile
from finfin.core.flows import all_flows, flows_named
from finfin.core.fluids.moist_air import HUMIDITIES
from finfin.core.hardware import HARDWARE
from finfin.core.hardware.kind import Hardware
from finfin.core.hardware.parts.spacing import SPACINGS, is_array
from finfin.core.hardware.parts.tube_rows import BORE, GRID
from finfin.core.hardware.rated_sink import OF_A_LUMP, RATINGS
from finfin.core.needs import any_of
from finfin.readers.rules.stated import DIMENSIONS, Stated, dimensions_of
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.names import listed

_OF_A_FAN = ("fan_density", "fan_units", "fans", "fan_speed", "system_loss")
_OF_SOME_HARDWARE = {key for kind in HARDWARE.values() for key in kind.takes}
_LOADS = ("t_base", "power", "t_source", "power_steps")
_OF_EVERY_CASE = ("name", "units", "hardware", "t_ambient", *_LOADS, "expect", "worst_case")
_OF_THE_FLOW = {name for name, row in INPUTS.items() if row.group == INPUTS["flow"].group} - {"flow", *GRID}

# A size that a fin lacks may have been meant for what it stands on. Removing it would lose that.
_LENGTHS = ("wall_length", "tube_length")
_PLATE_SIDES = "A plate under pins is wall_length by wall_width."
_ALONG_A_TUBE = "For fins along a tube, give the tube's outside (not its bore) as {}, and its wall_thickness."
_OF_ITS_WALL = {
    ("radial", "width"): "The length of its tube is tube_length.",
    ("radial", "diameter"): "Its tube's outside is inner_diameter or inner_radius, and its rim outer_diameter.",
    ("spine", "width"): _PLATE_SIDES,
    ("spine", "thickness"): "That of a plate under pins is wall_thickness.",
    ("straight", "tip_thickness"): "profile: trap takes it.",
    ("straight", "outer_radius"): _ALONG_A_TUBE.format("inner_radius"),
    ("straight", "outer_diameter"): _ALONG_A_TUBE.format("inner_diameter"),
}


class Unused(NamedTuple):
    decider: str  # the input whose value makes it so
    why: str


def _cure(key: str, removal: str) -> str:
    """A size or a count describes something real, so taking it out would give the answer for other hardware."""
    row = INPUTS[key]
    is_a_size = row.kind in (kinds.LENGTH, kinds.PITCH, kinds.AREA) or row.limits.whole or row.form == "couple"
    return "Give it the name of what it measures" if is_a_size else removal


def _by_the_profile(key: str, stated: Stated) -> Unused | None:
    profile = stated.profile
    if key == "overall_height" and "height" not in profile.needs:
        return Unused(
            "profile",
            f"a {profile.name} fin has no height for it to set. Give the fin's own sizes, and wall_thickness.",
        )
    of_a_wall = key in GRID or (key in BORE and profile.family == "straight")
    if key not in DIMENSIONS or of_a_wall:
        return None
    cure = _OF_ITS_WALL.get((profile.family, key), f"{_cure(key, 'Remove it')}, or change the profile.")
    return Unused(
        "profile", f"a {profile.name} fin does not use it; it takes {listed(profile.needs + profile.takes)}. {cure}"
    )


def _by_the_tip(key: str, stated: Stated) -> Unused | None:
    tip = {"h_tip": "convective", "t_tip": "temperature"}.get(key)
    if tip is None or stated.words["tip"] == tip:
        return None
    return Unused("tip", f"it needs tip: {tip}. Add that, or remove {key}.")


def _by_its_companion(key: str, stated: Stated) -> Unused | None:
    if key in _OF_A_FAN and stated.flow_name and "fan" not in stated.given:
        return Unused("fan", "it only changes how much a fan delivers. Give fan, or remove it.")
    if key == "period" and "power_steps" not in stated.given:
        return Unused("power", "it repeats power_steps. Give those, or remove it.")
    if key == "t_surroundings" and not any_of(("emissivity", "box_size"), stated.given):
        return Unused("emissivity", "it matters only to radiation. Add emissivity, or remove it.")
    if key == "back" and stated.flow_name and not is_array(stated.given) and stated.profile.name != NO_FINS:
        why = "it is the other side of a sink's plate, and this fin stands alone. Remove it, or make a sink with count."
        return Unused("count", why)
    return None


def _flows_that_take(key: str, stated: Stated) -> str:
    """Return the flows that take this input. For a tube, only those that a tube can have are named."""
    profile = stated.profile
    is_on_a_tube = profile.family == "straight" and any_of(BORE, stated.given)
    able = [row for row in all_flows() if profile.name in row.profiles and key in row.speeds + row.takes]
    names = dict.fromkeys(row.name for row in able if "tube" in row.hardware or not is_on_a_tube)
    return f"flow: {listed(names, 'or')}" if names else ""


def _without_a_flow(key: str, stated: Stated) -> Unused:
    flow = _flows_that_take(key, stated) or "flow"
    if flow == "flow" and key in ("velocity", "flow_rate", "mass_flow", "fan"):
        return Unused("h", "finfin has no model of a forced flow over fins like these. Give h, and remove it.")
    return Unused("h", f"it matters only when h comes from the flow. Give {flow} in place of h, or remove it.")


def _by_the_flow(key: str, stated: Stated) -> Unused | None:
    if key not in _OF_THE_FLOW:
        return None
    if key in ("pressure", "altitude") and any_of((*HUMIDITIES, "box_size"), stated.given):
        return None
    if stated.flow_name is None:
        return _without_a_flow(key, stated)
    flow = stated.flow or flows_named(stated.flow_name)[0]
    if key in flow.speeds + flow.takes or not any(key in each.speeds + each.takes for each in all_flows()):
        return None
    what = "plate" if stated.profile.name == NO_FINS else stated.profile.name
    takes = f"; it takes {listed(flow.speeds, 'or')}" if flow.speeds else ""
    others = _flows_that_take(key, stated)
    cure = f"Remove it, or use {others}." if others else "Remove it."
    if key.startswith("duct_") and stated.flow and not others:
        cure = f"Remove it only if this is {flow.purpose[0].lower()}{flow.purpose[1:]}."
    return Unused("flow", f"flow: {flow.name} does not use it on a {what}{takes}. {cure}")


def _by_the_flow_through_a_bank(key: str, stated: Stated) -> Unused | None:
    if key not in GRID or stated.profile.family != "radial":
        return None
    flow = stated.flow
    if key in ("rows", "tubes"):
        if flow is None or any(HARDWARE[name].has_rows for name in flow.hardware):
            return None
        why = f"finfin has no sound model for a bank of tubes with flow: {flow.name}. Without it, one tube is solved."
        return Unused("flow", why)
    if stated.flow_name is None:
        return _without_a_flow(key, stated)
    if flow is None or key in flow.takes:
        return None
    return Unused("flow", f"flow: {flow.name} does not use it. Remove it.")


_RULES = (_by_the_profile, _by_the_tip, _by_its_companion, _by_the_flow, _by_the_flow_through_a_bank)


def unused_by_any_hardware(key: str, stated: Stated) -> Unused | None:
    """Return why no hardware has a use for the input. Such inputs are dropped first, and have no say in the kind."""
    if key in dimensions_of(stated.profile):
        return None
    return next((verdict for rule in _RULES if (verdict := rule(key, stated))), None)


def unused_with_no_fins(kind: Hardware, key: str, stated: Stated) -> Unused | None:
    if key in ("pressure", "altitude", "t_surroundings") and "box_size" in stated.given:
        return None
    if key in OF_A_LUMP and "sink_mass" in kind.takes and "sink_mass" not in stated.given:
        return Unused("hardware", "on a rated sink it is only for warming up. Give sink_mass too, or remove it.")
    if key in _OF_THE_FLOW and key not in kind.also and "flow" in kind.also:
        return _by_its_companion(key, stated) or _by_the_flow(key, stated)
    if key == "velocity" and key in kind.also and "sink_curve" not in stated.given:
        return Unused(
            "sink_resistance", "one rating holds at one speed. Give sink_resistance as [[velocity, K/W], ...]."
        )
    if key in (*kind.takes, *kind.also, *_OF_EVERY_CASE) or (key == "h" and "sink_area" in stated.given):
        return _by_its_companion(key, stated)
    if key == "count":
        cure = "For several identical devices on it, write devices in its place, with each one's power."
        return Unused("hardware", f"it is the number of fins, and {kind.noun} has none. {cure}")
    why = f"this case is {kind.noun}, which has no use for it."
    if "hardware" not in stated.words and any_of(RATINGS, stated.given):
        why = "a sink with a sink_resistance is known by that alone."
    if key == "wall_area":
        why += " A sink that is known by its area and an h is sink_area."
    return Unused("hardware", f"{why} {_cure(key, 'Remove it')}; `finfin hardware {kind.name}` lists what that takes.")


def unused_by(kind: Hardware, key: str, stated: Stated) -> Unused | None:
    if kind.only_without.get(key) in stated.given:
        return Unused(
            "profile", f"on {kind.noun} it only gives {kind.only_without[key]}, which is given too. Keep one."
        )
    if key not in _OF_SOME_HARDWARE or key in kind.takes_under(stated.profile) or key in dimensions_of(stated.profile):
        return None
    listing = f"`finfin hardware {kind.name}` lists what that takes"
    if key in kind.takes:
        cure = "Its length is the fins' width" if key == "tube_length" else _cure(key, "Remove it")
        return Unused("profile", f"{kind.noun} with {stated.profile.name} fins has no use for it. {cure}; {listing}.")
    takers = listed([each.noun for each in HARDWARE.values() if key in each.takes], "or")
    if "hardware" in stated.words:
        return Unused("profile", f"it is for {takers}, and hardware is {kind.name}. Change one of the two.")
    if "wall_area" in kind.takes and "wall_area" in stated.given:
        return Unused("profile", f"it is for {takers}, and wall_area makes it an array. Keep one of the two.")
    lengths = [name for name in _LENGTHS if key in _LENGTHS and name in kind.takes_under(stated.profile)]
    cure = f"Its length is {lengths[0]}" if lengths else _cure(key, "If so, remove it")
    return Unused("profile", f"it is for {takers}, and this case is {kind.noun}. {cure}; {listing}.")


def could_take(kind: Hardware, key: str, profile: Profile) -> bool:
    """Return whether some case of this kind and profile could use the input."""
    if not kind.has_fins:
        return key in (*kind.takes, *kind.also, *kind.renamed, *_OF_EVERY_CASE) or "flow" in kind.also
    if key in DIMENSIONS and key not in (*GRID, *BORE):
        return key in dimensions_of(profile)
    could_be_an_array = not kind.has_wall and key in ("count", *SPACINGS)
    return key not in _OF_SOME_HARDWARE or key in (*kind.takes, *dimensions_of(profile)) or could_be_an_array


def overridden_by_every_source(sources: Sequence[Source]) -> list[str]:
    """Return the case's inputs that none of these sources would take, since each has its own."""
    keys = []
    if all(source.junction_resistance is not None for source in sources):
        keys.append("junction_resistance")
    if all(source.has_interface for source in sources):
        keys += ["interface_resistance", "pad_resistance", "interface_thickness"]
    in_layers = [source for source in sources if source.interface_thickness is not None or not source.has_interface]
    if all(source.interface_k is not None for source in in_layers):
        keys.append("interface_k")
    return keys
