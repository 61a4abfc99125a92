"""Which inputs a case needs, which it has no use for, and which cannot go together."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from finfin.core.assembly.wall import SPACINGS, is_array
from finfin.core.fin.members import NONLINEAR_INPUTS
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.profiles.row import Profile
from finfin.core.flows import FLOWS, flow_for, flows_named
from finfin.core.flows.row import Flow
from finfin.core.numbers import anywhere, or_else
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.names import listed

_STAND_INS = {"inner_radius": ("inner_diameter",), "outer_radius": ("outer_diameter",), "sides": ("side", "faces")}
DIMENSIONS = {key for row in PROFILES.values() for key in row.needs + row.takes}
DIMENSIONS |= {key for keys in _STAND_INS.values() for key in keys}

_WALLS = ("wall_area", "wall_width", "tube_length")
_ON_THE_PLATE = ("wall_k", "wall_density", "wall_material", "overall_height", "source_area", "source_size", "sources")
_INTERFACES = ("interface_resistance", "pad_resistance", "interface_thickness", "interface_k", "junction_resistance")
_PLATE = ("wall_thickness", "source_at", *_ON_THE_PLATE, *_INTERFACES)
_OF_SOME_FLOWS = {key for flow in FLOWS for key in flow.speeds + flow.takes}

IN_BRANCHES = DIMENSIONS | {"name", "profile", "material", "k", "density", "h", "tip", "h_tip", "t_tip"}
IN_BRANCHES |= {"slant", "count", "branches", "k_slope", "generation"}


def dimensions_of(profile: Profile) -> set[str]:
    keys = {*profile.needs, *profile.takes}
    keys.update(*(_STAND_INS.get(key, ()) for key in profile.needs))
    return keys | ({"height"} if profile.family == "radial" and "outer_radius" in keys else set())


def unused(key: str, words: Mapping[str, Any], given: Collection[str]) -> tuple[str, str] | None:
    """If the case has no use for an input: the input whose value decides that, and why."""
    profile, flow = PROFILES[words["profile"]], words.get("flow")
    if key in DIMENSIONS:
        if key in dimensions_of(profile):
            return None
        takes = listed(profile.needs + profile.takes)
        return ("profile", f"a {profile.name} fin does not use it; it takes {takes}. Remove it or change the profile.")
    if key == "overall_height" and "height" not in profile.needs:
        return "profile", f"a {profile.name} fin has no height for it to set. Remove it."
    if key in ("fan_density", "fan_units") and flow and "fan" not in given:
        return "fan", "it describes a fan. Give fan, or remove it."
    if key == "back" and flow and not is_array(given):
        return "count", "it is the other side of an array's wall, and this fin stands alone. Give count, or remove it."
    if key in ("h_tip", "t_tip"):
        tip = "convective" if key == "h_tip" else "temperature"
        return None if words["tip"] == tip else ("tip", f"it needs tip: {tip}. Add that, or remove {key}.")
    if key == "t_surroundings" and "emissivity" not in given:
        return "emissivity", "it matters only to radiation. Add emissivity, or remove it."
    families = {"wall_width": ("straight",), "tube_length": ("radial",), "wall_length": ("straight", "spine")}
    families |= dict.fromkeys(SPACINGS, ("straight", "radial"))
    if profile.family not in families.get(key, (profile.family,)):
        return ("profile", f"it is for {listed(families[key])} fins. Give count and wall_area for a {profile.name}.")
    if key in _PLATE and profile.family == "radial" and "wall_area" not in given:
        return "profile", "it is for a flat wall, and radial fins stand on a tube. Remove it."
    if key != "flow" and INPUTS[key].group == INPUTS["flow"].group:
        if flow is None:
            return "h", "it matters only when h comes from the flow. Give flow in place of h, or remove it."
        row = flow_for(flow, profile.name) or flows_named(flow)[0]
        if key in _OF_SOME_FLOWS and key not in row.speeds + row.takes:
            takes = f"; it takes {listed(row.speeds, 'or')}" if row.speeds else ""
            return "flow", f"flow: {flow} does not use it{takes}. Remove it."
    return None


def _missing_dimensions(profile: Profile, tip: str, given: Collection[str]) -> Iterator[str]:
    for key in profile.needs:
        if key in given or (key == "height" and (tip == "infinite" or "overall_height" in given)):
            continue
        if key == "sides":
            if not ("side" in given and "faces" in given):
                yield ("faces" if "side" in given else "side" if "faces" in given else "sides (or side and faces)")
            continue
        others = _STAND_INS.get(key, ()) + (("height",) if key == "outer_radius" and profile.family == "radial" else ())
        if not any(other in given for other in others):
            yield f"{key} (or {listed(others, 'or')})" if others else key


def _missing_for_array(profile: Profile, flow: Flow | None, given: Collection[str]) -> Iterator[str]:
    radial, straight = profile.family == "radial", profile.family == "straight"
    wanted = (flow is not None and flow.spaced) or any(key in given for key in _WALLS + _PLATE)
    counted, spaced = "count" in given, any(key in given for key in SPACINGS) and "wall_area" not in given
    if wanted and not (counted or spaced):
        yield "count"
    placed = radial or any(key in given for key in _WALLS) or (counted and spaced)
    if (wanted or counted or spaced) and not placed:
        yield "wall_width (or wall_area)" if straight else "wall_area"
    if "wall_thickness" not in given and any(key in given for key in _ON_THE_PLATE):
        yield "wall_thickness"
    if "source_at" in given and "source_area" not in given and "source_size" not in given:
        yield "source_size (or source_area)"
    if straight and "width" not in given and ("source_size" in given or "sources" in given):
        yield "width (a source of two sides needs it)"
    if "sources" not in given and ("interface_k" in given) != ("interface_thickness" in given):
        yield "interface_k" if "interface_thickness" in given else "interface_thickness"


def missing(words: Mapping[str, Any], given: Collection[str], branch: bool) -> list[str]:
    """What must be added, each entry starting with an input's name."""
    found, flow = [], flow_for(words.get("flow"), words.get("profile", ""))
    if "profile" not in words:
        found.append("profile")
    else:
        profile = PROFILES[words["profile"]]
        found += _missing_dimensions(profile, words["tip"], given)
        if "width" not in given and profile.family == "straight" and words.get("edges"):
            found.append("width (edges needs it)")
        elif flow:
            found += flow.missing(given)
        if not branch and (flow or "flow" not in words):
            found += _missing_for_array(profile, flow, given)
    alternatives: list[tuple[str, ...]] = [("k", "material"), ("h", "flow")]
    alternatives += [] if branch else [*[("t_base", "power", "t_source")] * ("sources" not in given), ("t_ambient",)]
    alternatives += [("t_tip",)] if words["tip"] == "temperature" else []
    alternatives += [flow.speeds] if flow and flow.speeds else []
    for first, *others in alternatives:
        if first not in given and not any(other in given for other in others):
            found.append(f"{first} (or {listed(others, 'or')})" if others else first)
    return found


def _tip_conflicts(case: Mapping[str, Any], profile: Profile) -> Iterator[tuple[str, str]]:
    tip = case["tip"]
    if case.get("branches") and tip != "adiabatic":
        yield "tip", "the branches are this tip's only load. Put the tip condition on the branches."
    elif tip == "infinite" and not profile.constant:
        yield (
            "tip",
            f"infinite needs a constant section, which a {profile.name} lacks. Use convective, which is exact.",
        )
    elif tip == "corrected" and not (profile.constant or profile.name == "radial-rect"):
        yield ("tip", "corrected is defined for a constant section or a radial-rect. Use convective, which is exact.")


def _plane_conflicts(case: Mapping[str, Any], profile: Profile) -> Iterator[tuple[str, str]]:
    if profile.family not in ("straight", "radial") and not profile.round:
        yield "model", f"2d covers straight fins, radial fins and round spines, not a {profile.name}. Use 1d."
    if case["tip"] not in ("adiabatic", "convective"):
        yield "tip", "model: 2d takes an adiabatic or a convective tip. Use one of those, or model: 1d."
    for key in (*NONLINEAR_INPUTS, "branches", "edges"):
        if anywhere(case.get(key, False)) and not (key == "edges" and "flow" in case):
            yield key, "model: 2d cannot include it. Remove it, or use model: 1d."


def _source_conflicts(case: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key in ("t_base", "power", "t_source"):
        if key in case:
            yield key, "sources fix the load already. Change their own powers, or remove them."
    for key in ("source_area", "source_size", "source_at"):
        if key in case:
            yield key, "each of sources has its own size and place. Remove it."
    for number, source in enumerate(case["sources"], 1):
        stated = source.interface_resistance is not None or source.pad_resistance is not None
        thickness = or_else(source.interface_thickness, None if stated else case.get("interface_thickness"))
        if (
            (source.interface_k is not None)
            if thickness is None
            else or_else(source.interface_k, case.get("interface_k")) is None
        ):
            yield "sources", f"source {number} has only one of interface_thickness and interface_k. Give both."


def conflicts(case: Mapping[str, Any], branch: bool) -> Iterator[tuple[str, str]]:
    """Combinations that cannot be solved correctly, as the input to blame and why."""
    profile, flow = PROFILES[case["profile"]], case.get("flow")
    yield from _tip_conflicts(case, profile)
    if branch:
        return
    if case.get("model") == "2d":
        yield from _plane_conflicts(case, profile)
    row = flow_for(flow, profile.name)
    if flow and row is None:
        served = listed(name for each in flows_named(flow) for name in each.profiles)
        yield ("flow", f"{flow} is a correlation for {served} fins, not for a {profile.name}. Give h.")
    elif flow and (case.get("branches") or case["tip"] == "infinite"):
        yield "flow", "no correlation covers a branched or an infinite fin. Give h."
    elif row and (row.spaced or profile.family != "spine") and "wall_area" in case:
        cure = "tube_length" if profile.family == "radial" else "wall_width"
        yield "wall_area", f"flow: {flow} needs the gap between the fins. Give {cure} in its place."
    if row and case.get("correlation", next(iter(row.correlations))) not in row.correlations:
        yield "correlation", f"it is not for flow: {flow} on a {profile.name}. Use {listed(row.correlations, 'or')}."
    if "sources" in case:
        yield from _source_conflicts(case)
    spacing = next((key for key in SPACINGS if key in case), "pitch")
    if spacing in case and ("wall_area" in case or ("count" in case and any(key in case for key in _WALLS))):
        yield spacing, "count and the wall's size already fix it. Leave one of the three out."
    if is_array(case) and anywhere(case.get("emissivity", 0)):
        plates = profile.name in ("rect", "trap", "tri") and "wall_area" not in case and case["tip"] != "infinite"
        if (not plates or case.get("branches")) and (spacing in case or anywhere(case["count"])):
            yield (
                "emissivity",
                "fins in an array shade each other, and the view factor is computed only for plain "
                "rect, trap and tri fins with wall_width or pitch. Remove emissivity, or solve one fin alone.",
            )
