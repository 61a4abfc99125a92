"""Inputs that cannot be solved together. Each rule is asked about a whole case."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from finfin.core.case import NO_FINS, STEAM, Case, Source, steady_resistance
from finfin.core.devices import plain_name
from finfin.core.fin.members import NONLINEAR_INPUTS, each_case
from finfin.core.fin.profiles import PROFILES
from finfin.core.flows import all_flows, flow_for, flows_named
from finfin.core.fluids.moist_air import HUMIDITIES, humidity_key, is_humid
from finfin.core.hardware import HARDWARE, hardware_of
from finfin.core.hardware.parts.walls import INSIDE_PROPERTIES
from finfin.core.hardware.rated_sink import is_to_be_found
from finfin.core.needs import Conflict
from finfin.core.numerics.numbers import anywhere, or_else
from finfin.core.path.sources import is_junction_held
from finfin.vocabulary.names import listed

_OF_A_DEVICE = ["source_area", "source_size", "sources", "junction_resistance", "t_junction", "board_resistance"]
_OF_A_DEVICE += ["spreader_size", "devices", "junction_to_ambient"]
_ROUNDING = 0.03  # by which a data sheet's Foster terms may miss its steady resistance


def _of_the_tip(case: Case) -> Iterator[Conflict]:
    profile = PROFILES[case.profile]
    if profile.name == "continuous" and (case.tip != "adiabatic" or case.branches):
        yield Conflict(
            "tip", "a continuous sheet has no tip: it ends where it meets the next tube's share.", "Remove it."
        )
    elif case.branches and case.tip != "adiabatic":
        yield Conflict("tip", "the branches are this tip's only load.", "Put the tip condition on the branches.")
    elif case.tip == "infinite" and not profile.constant:
        why = f"infinite needs a constant section, which a {profile.name} lacks. Use convective, which is exact."
        yield Conflict("tip", why)


def _of_two_dimensions(case: Case) -> Iterator[Conflict]:
    if case.model != "2d":
        return
    profile = PROFILES[case.profile]
    if (profile.family not in ("straight", "radial") and not profile.round) or profile.name == "continuous":
        yield Conflict(
            "model", f"2d covers straight fins, radial fins and round spines, not a {profile.name}.", "Use 1d."
        )
    if case.tip not in ("adiabatic", "convective"):
        yield Conflict("tip", "model: 2d takes an adiabatic or a convective tip.", "Use one of those, or model: 1d.")
    for key in (*NONLINEAR_INPUTS, "branches", "edges", "h_points"):
        if key in case.given and not (key == "edges" and case.flow):
            counts = key in HUMIDITIES or anywhere(case.given[key])
            if counts:
                yield Conflict(key, "model: 2d cannot include it.", "Remove it, or use model: 1d.")


def _unserved(case: Case) -> Conflict:
    """Return the refusal of a flow that has no model of this hardware. Its cure says if the hardware would change."""
    kind = hardware_of(case)
    flow = flow_for(case.flow, case.profile, case.origin.hardware)
    if flow is not None and case.wall_area is not None and any(HARDWARE[each].has_wall for each in flow.hardware):
        laid_out = HARDWARE[flow.hardware[0]]
        sizes = listed(key for key in ("wall_length", "wall_width", "tube_length") if key in laid_out.takes)
        why = f"flow: {flow.name} needs the gap between the fins. Give {sizes} in its place, for {laid_out.noun}."
        return Conflict("wall_area", why)
    others = [each.name for each in all_flows() if kind.name in each.hardware and case.profile in each.profiles]
    cure = f"Use flow: {listed(others, 'or')}, or give h." if others else "Give h."
    if not case.has_fins:
        what = kind.noun
    elif flow is None:
        profiles = dict.fromkeys(name for each in flows_named(case.flow) for name in each.profiles)
        served = listed(name for name in profiles if name != NO_FINS)
        what = f"{case.profile} fins, only on {served} fins"
    elif case.profile == kind.default_profile:
        what = kind.noun
    else:
        what = f"{kind.noun} with {case.profile} fins"
    return Conflict("flow", f"finfin has no sound model for flow: {case.flow} on {what}. {cure}")


def _of_the_flow(case: Case) -> Iterator[Conflict]:
    if case.flow is None:
        return
    flow = flow_for(case.flow, case.profile, case.origin.hardware)
    if flow is None or hardware_of(case).name not in flow.hardware:
        yield _unserved(case)
    elif case.branches or case.tip == "infinite":
        yield Conflict("flow", "no correlation covers a branched or an infinite fin.", "Give h.")
    elif case.h is not None and case.correlation is not None:
        yield Conflict("correlation", "the given h stands in for the correlation.", "Keep one of the two.")
    elif case.correlation is not None and case.correlation not in flow.correlations:
        why = f"it is not for flow: {flow.name} on a {case.profile}. Use {listed(flow.correlations, 'or')}."
        yield Conflict("correlation", why)
    else:
        yield from flow.conflicts(case)


def _of_the_films(case: Case) -> Iterator[Conflict]:
    if case.h_points is not None and case.profile == "continuous":
        yield Conflict("h_points", "a sheet is solved in its plane, where one distance does not fix h.", "Give h.")
    for key in ("h_points", "h_back", "h_tip", "h_exponent") if case.fouling is not None else ():
        if key in case.given:
            yield Conflict("fouling", f"it cannot be added to {key}.", "Remove it, and count it in each h.")
    if case.has_inside_fluid and (devices := [key for key in _OF_A_DEVICE if key in case.given]):
        why = f"a fluid on the wall's other side cannot go with a device's {devices[0]}. Keep one."
        yield Conflict("h_inside" if case.h_inside is not None else devices[0], why)
    if case.fluid != "air" and is_humid(case):
        yield Conflict("fluid", "humidity is for air.", "Remove one of the two.")


def _of_steam(case: Case) -> Iterator[Conflict]:
    if case.fluid == STEAM:
        yield Conflict(
            "fluid", "this is what flows over the fins.", "For steam in the tubes, write inside_fluid: steam."
        )
    if not case.has_steam:
        return
    if case.inside_flow is not None:
        yield Conflict(
            "inside_flow", "steam needs no flow.", "Remove it, or give the supply as a mass flow, like 5 kg/h."
        )
    for key in (key for key in INSIDE_PROPERTIES if key in case.given):
        yield Conflict(key, "steam's properties follow from its pressure.", "Remove it.")
    if case.circuits is not None:
        yield Conflict("circuits", "steam is at one temperature in every tube, however they are joined.", "Remove it.")
    for key in ("power", "t_base", "power_steps"):
        if key in case.given and case.inside_pressure is not None:
            yield Conflict(key, "the steam's inside_pressure fixes the load already.", "Keep one of the two.")


def _of_several_sources(case: Case) -> Iterator[Conflict]:
    if case.devices is not None:
        for key in (key for key in ("sources", "source_at", "board_resistance") if key in case.given):
            yield Conflict(key, "it is not for identical devices, which are spaced evenly.", "List each under sources.")
    if not case.sources:
        return
    for key in ("package", "junction_to_ambient"):
        if key in case.given and key not in case.origin.implied:
            yield Conflict(
                key, "it describes one kind of device.", "Give each of sources its own size and resistances."
            )
    for key in ("t_base", "t_source"):
        if key in case.given:
            yield Conflict(key, "sources fix the load already.", "Change their own powers, or remove them.")
    for key in ("source_area", "source_size", "source_at"):
        if key in case.given:
            yield Conflict(key, "each of sources has its own size and place.", "Remove it.")
    if case.board_resistance is not None and sum(source.copies for source in case.sources) > 1:
        yield Conflict(
            "board_resistance", "it is one device's way to the air. Solve each of several alone, or remove it."
        )
    for number, source in enumerate(case.sources, 1):
        if hardware_of(case).has_metal and source.size is None:
            yield Conflict("sources", f"source {number}: it is missing size. Write it like size: 10 x 15 mm.")
        if hardware_of(case).has_metal and source.copies > 1 and source.at is not None:
            why = (
                f"source {number} has one place and a count. List each with its own at; or leave at out, to space them."
            )
            yield Conflict("sources", why)
        thickness = source.interface_thickness if source.has_interface else case.interface_thickness
        lacks_thickness = thickness is None and source.interface_k is not None
        lacks_k = thickness is not None and or_else(source.interface_k, case.interface_k) is None
        if lacks_thickness or lacks_k:
            why = f"source {number} has only one of interface_thickness and interface_k. Give both."
            yield Conflict("sources", why)


def _of_the_zth(case: Case) -> Iterator[Conflict]:
    if case.junction_zth is None and not case.sources:
        return
    owners = [
        ("junction_zth", "", case),
        *(("sources", f"source {n}: ", each) for n, each in enumerate(case.sources, 1)),
    ]
    for key, whose, owner in owners:
        assert isinstance(owner, Case | Source)
        if owner.junction_zth is None:
            continue
        total = steady_resistance(owner.junction_zth)
        if min(min(term) for term in owner.junction_zth) <= 0:
            yield Conflict(key, f"{whose}each Foster term needs a K/W and a time constant above zero.")
        elif anywhere(abs(owner.junction_resistance / total - 1) > _ROUNDING):
            why = f"{whose}the Foster terms add up to {total:.4g} K/W, which is not junction_resistance."
            yield Conflict(key, why, "Check them against the data sheet, or leave junction_resistance out.")


def _of_the_tolerances(case: Case) -> Iterator[Conflict]:
    if case.branches and any(part.origin.tolerances for part in each_case(case)):
        yield Conflict("branches", "tolerances are not followed through branches.", "Use `finfin sweep`.")
    for key in (each.key for each in case.origin.tolerances):
        if plain_name(key) == "t_junction" and not (is_junction_held(case) or is_to_be_found(case)):
            blamed = key.partition(".")[0]
            yield Conflict(blamed, "a junction's limit takes no tolerance.", "Give its lower end.")


def _of_the_place(case: Case) -> Iterator[Conflict]:
    """Yield what cannot go with a box, or with heat upstream."""
    if is_humid(case) and (case.box_size is not None or case.upstream_power is not None):
        place = "upstream_power" if case.box_size is None else "box_size"
        yield Conflict(humidity_key(case), f"it cannot go with {place}, which warms the air.", "Remove one of the two.")
    if case.box_size is not None and (case.fluid != "air" or case.has_inside_fluid):
        yield Conflict("box_size", "a box is modelled only round a device that air cools.", "Remove it.")


def _of_the_hardware(case: Case) -> Iterable[Conflict]:
    return hardware_of(case).conflicts(case)


_RULES = (
    _of_the_tip,
    _of_two_dimensions,
    _of_the_flow,
    _of_the_films,
    _of_steam,
    _of_several_sources,
    _of_the_zth,
    _of_the_tolerances,
    _of_the_place,
    _of_the_hardware,
)


def conflicts(case: Case, branch: bool) -> list[Conflict]:
    rules = (_of_the_tip,) if branch else _RULES
    return [conflict for rule in rules for conflict in rule(case)]
