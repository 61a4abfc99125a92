"""The named results of a balanced case."""

from __future__ import annotations

from collections.abc import Callable, Mapping

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.assembly.cooling import Stream
from finfin.core.balance.search import Balance
from finfin.core.case import Case
from finfin.core.devices import has_limits_of_their_own
from finfin.core.fin.members import Member, MemberState, each_case, is_linear
from finfin.core.fin.profiles import PROFILES
from finfin.core.flows import flow_of
from finfin.core.hardware import hardware_of
from finfin.core.hardware.geometry import Wall
from finfin.core.hardware.parts.walls import FlatWall, TubeWall
from finfin.core.hardware.rated_sink import is_a_bare_part
from finfin.core.hardware.tube import is_a_star
from finfin.core.numerics.numbers import NEGLIGIBLE, TINY_H, Num, anywhere, nonzero, or_else, where
from finfin.core.path.stream_heating import Warming
from finfin.core.results.fin_warnings import INFINITE, biot
from finfin.core.values import Values

TRANSMISSION = ("transmission_11", "transmission_12", "transmission_21", "transmission_22")


# What a plate and a rated sink lack, having no fins; and what the second lacks besides.
_OF_FINS = """efficiency heat_rate heat_tip effectiveness resistance t_root t_tip surface_area volume mass m m_height
biot infinite_height estimated_error heat_convected heat_radiated heat_generated heat_latent wet_share count gap
coverage overall_efficiency overall_effectiveness overall_height"""
OF_FINS = frozenset(_OF_FINS.split())
_OF_METAL = frozenset(("total_surface_area", "total_volume", "total_mass", "ua"))


def with_no_fins(case: Case, values: Mapping[str, Num]) -> dict[str, Num]:
    lacking = OF_FINS if hardware_of(case).has_metal else OF_FINS | _OF_METAL
    kept = {name: value for name, value in values.items() if name not in lacking}
    if case.sink_resistance is not None:  # as it was typed, without the rounding of two divisions
        kept["sink_resistance"] = case.sink_resistance
    if case.sink_mass is not None:
        kept["total_mass"] = case.sink_mass
    return kept | dict.fromkeys(TRANSMISSION, np.nan)


def is_unbounded(case: Case) -> bool:
    """An infinite fin that was given no height."""
    return (
        case.tip == "infinite"
        and case.height is None
        and case.overall_height is None
        and "height" in PROFILES[case.profile].needs
    )


def _total(balance: Balance, value: Callable[[Member, MemberState], Num], *roles: str) -> Num:
    members, states = balance.assembly.fin.members, balance.duty.state.members
    if len(members) == 1:
        return value(members[0], states[0])
    pairs = zip(members, states, strict=True)
    return sum(
        member.copies * (np.nan if is_unbounded(member.case) else value(member, solved))
        for member, solved in pairs
        if member.role in roles
    )


def _ideal(balance: Balance, theta: Num) -> Num:
    return _total(balance, lambda _, solved: solved.ideal(theta), "real", "corrected")


def _efficiency(case: Case, balance: Balance) -> Num:
    members, solved = balance.assembly.fin.members, balance.duty.state.members
    # All that passes the real tip of an infinite fin is shed somewhere beyond it.
    shed = sum(
        member.copies * (state.heat_root if member.role == "endless" else state.shed)
        for member, state in zip(members, solved, strict=True)
    )
    root = solved[0].theta_root
    ideal = _ideal(balance, root)
    if not is_linear(case):
        # At equilibrium with the surroundings both heats are only rounding.
        return where(np.abs(ideal) <= np.abs(_ideal(balance, root * (1 + 1e-9)) - ideal), np.nan, shed / ideal)
    if all(member.theta_tip is None and member.role != "endless" for member in members):
        return np.minimum(shed / ideal, 1.0)  # only rounding could take it higher
    return shed / ideal


def fin_results(case: Case, balance: Balance) -> Values:
    assembly, duty = balance.assembly, balance.duty
    trunk, solved, ambient = assembly.fin.members[0], duty.state.members[0], case.t_ambient + duty.warming
    heat, unbounded = solved.heat_root, is_unbounded(case)
    t_base = or_else(case.t_base, case.t_ambient + duty.theta)
    t_tip = ambient + (duty.state.members[1] if unbounded else solved).theta_tip
    values: Values = {
        "efficiency": _efficiency(case, balance),
        "heat_rate": heat,
        "heat_tip": np.float64(0) if unbounded else solved.heat_tip,
        "effectiveness": heat / (assembly.h * trunk.shape.footprint * duty.excess),
        "resistance": duty.theta / heat,
        "t_base": t_base,
        "t_root": ambient + solved.theta_root if case.has_contact else t_base,
        "t_tip": where(trunk.shape.sharp, t_tip, case.t_tip) if case.t_tip is not None else t_tip,
        "surface_area": _total(balance, lambda _, state: state.area, "real", "corrected"),
        "volume": _total(balance, lambda _, state: state.volume, "real"),
        "m": trunk.m,
        "m_height": np.float64(np.nan) if unbounded else trunk.m * trunk.shape.height,
        "biot": biot(trunk),
    }
    if all(part.density is not None for part in each_case(case)):
        values["mass"] = _total(balance, lambda member, state: member.case.density * state.volume, "real")
    if PROFILES[case.profile].constant:
        values["infinite_height"] = INFINITE / trunk.m
    first, second, third, fourth = (not unbounded and duty.state.transmission) or [np.float64(np.nan)] * 4
    if case.has_contact:  # the matrix starts from the wall, as θ_base does
        second, fourth = second - first * assembly.contact, fourth - third * assembly.contact
    values |= {"transmission_11": first, "transmission_12": second, "transmission_21": third, "transmission_22": fourth}
    if duty.state.error is not None:
        values["estimated_error"] = duty.state.error
    return values


def share_results(case: Case, balance: Balance) -> Values:
    """Return where the heat of a radiating or generating fin goes."""
    values: Values = {}
    if case.emissivity is None and case.generation is None and not case.branches:
        return values
    members, duty = balance.assembly.fin.members, balance.duty
    pairs = list(zip(members, duty.state.members, strict=True))
    generating = any(member.case.generation is not None for member in members)
    if generating:
        values["heat_generated"] = _total(
            balance, lambda member, state: or_else(member.case.generation, 0.0) * state.volume, "real"
        )
    if case.emissivity is not None:
        # Far along an infinite fin, generation or unequal surroundings keep both flows going for ever.
        endless = any(member.role == "endless" for member in members)
        unequal = or_else(case.t_surroundings, case.t_ambient) != case.t_ambient
        known = where(endless & (generating | (unequal & (balance.assembly.h > NEGLIGIBLE))), np.nan, 1.0)
        values["heat_convected"] = known * sum(member.copies * state.convected for member, state in pairs)
        values["heat_radiated"] = known * sum(member.copies * state.radiated for member, state in pairs)
        values["radiated_share"] = known * duty.radiated / (duty.radiated + duty.convected + duty.latent)
    return values


def heat_shed(balance: Balance) -> Num:
    """Return an array's heat, less what passes through held tips into whatever holds them."""
    pairs = zip(balance.assembly.fin.members, balance.duty.state.members, strict=True)
    held = [member.copies * state.heat_tip for member, state in pairs if member.theta_tip is not None]
    return balance.duty.shed - balance.assembly.geometry.count * sum(held) if held else balance.duty.shed


def array_results(case: Case, balance: Balance, fin: Values) -> Values:
    assembly, duty, warming, chain = balance
    wall = assembly.geometry
    if not isinstance(wall, Wall):
        return {"t_source": case.t_source} if case.t_source is not None else {}
    total_resistance = duty.theta / duty.shed
    ideal = where(wall.count > 0, wall.count * _ideal(balance, duty.excess), 0.0) + duty.bare
    plate = wall.wall_volume
    links = chain.links()
    values: Values = {
        "count": wall.stated_count,
        "ua": duty.shed / (duty.excess + duty.shed * (chain.series - links.get("resistance_inside_stream", 0.0))),
        "total_heat_rate": duty.total,
        "overall_efficiency": heat_shed(balance) / ideal,
        "overall_effectiveness": duty.shed / assembly.unfinned(duty),
        "total_resistance": total_resistance,
        "gap": wall.gap,
        "coverage": 1 - wall.bare_area / wall.area,
        "total_surface_area": wall.count * fin["surface_area"] + wall.bare_area,
        "total_volume": wall.count * fin["volume"] + plate,
        "t_source": or_else(case.t_source, fin["t_base"] + duty.total * chain.series),
        "source_resistance": total_resistance + chain.series,
    }
    if "mass" in fin:
        values["total_mass"] = wall.count * fin["mass"] + plate * or_else(case.wall_density, case.density)
        if isinstance(wall, FlatWall) and wall.is_extruded:
            values["mass_per_length"] = values["total_mass"] / wall.wall_length
    if case.sunlight is not None:
        values["sun_heat_rate"] = duty.sun
    if case.wall_thickness is not None and isinstance(wall, FlatWall) and not is_unbounded(case):
        values["overall_height"] = wall.overall_height
    if spreader := case.spreader:
        values["total_volume"] = values["total_volume"] + spreader.volume
        if "mass" in fin:
            values["total_mass"] = values["total_mass"] + spreader.volume * spreader.density
    if not case.has_inside_fluid and (is_a_star(case) or not isinstance(wall, TubeWall)):
        values["sink_resistance"] = total_resistance + chain.under_the_pads
    device = duty.theta + duty.total * chain.to_the_device
    if chain.has_junction or case.t_junction is not None or has_limits_of_their_own(case) or is_a_bare_part(case):
        values["t_junction"] = fin["t_base"] + duty.total * chain.to_the_device
    if case.board_resistance is not None:
        values["heat_board"] = device / case.board_resistance
    bonded = total_resistance
    if case.has_contact:
        bonded = _without_contact(assembly, duty, warming)
        links["resistance_contact"] = total_resistance - bonded
    if links:
        links["resistance_fins"] = bonded
    return values | links


def _without_contact(assembly: Assembly, duty: Duty, warming: Warming | None) -> Num:
    """The array's resistance with its fins bonded perfectly, under the same cooling."""
    if warming is not None and warming.wet is not None:
        # Less the joints' drop, by the share of the heat that passes them.
        fin = duty.state.members[0]
        return (duty.theta - (duty.excess - fin.theta_root) * (1 - duty.bare / duty.total)) / duty.total
    geometry = assembly.geometry.with_case(
        assembly.geometry.case.replace(contact_resistance=None, collar_resistance=None)
    )
    perfect = Assembly(
        geometry, assembly.cooling, None if warming is None else duty.warming, assembly.content, assembly.grid
    )
    return duty.excess / perfect.duty(duty.theta, duty.excess).shed + duty.warming / duty.shed


def flow_results(case: Case, balance: Balance) -> Values:
    cooling = balance.assembly.cooling
    if case.flow is None:
        return {}
    values: Values = {"uncertainty": flow_of(case).uncertainty, "h": balance.assembly.h}
    values |= cooling.values
    capacity = cooling.capacity if cooling.stream is None else cooling.stream.capacity
    if capacity is not None and anywhere(np.isfinite(capacity)):
        values["t_outlet"] = case.t_ambient + balance.duty.convected / capacity
    if cooling.stream is not None and case.has_fins and isinstance(balance.assembly.geometry, FlatWall):
        values["t_channel_outlet"] = case.t_ambient + _rise_between_the_fins(balance, cooling.stream)
    return values


def _rise_between_the_fins(balance: Balance, stream: Stream) -> Num:
    """Return the rise of the fluid that leaves the channels, before it mixes with what has passed them by."""
    assert balance.warming is not None
    films = balance.assembly.films()
    in_the_channels = 1.0
    if stream.bypassed:
        in_the_channels = (films.faces + films.floor + films.edges) / sum(films)
    ua = balance.warming.ua * in_the_channels * (1 - stream.unwarmed)
    heat = balance.duty.convected - balance.duty.theta * (balance.warming.ua - ua)
    transfer_units = sum(ua * share / capacity for capacity, share in stream.stretches)
    return -np.expm1(-transfer_units) * heat / stream.conductance(ua)


def source_results(case: Case, balance: Balance, t_base: Num) -> list[Values]:
    """Return the temperatures of each of several sources."""
    total, chain = balance.duty.total, balance.chain
    return [
        {"t_source": t_base + total * rise, "t_junction": t_base + total * or_else(junction, np.nan)}
        for rise, junction, _ in zip(chain.rises, chain.junctions(), case.sources, strict=False)
    ]


def member_results(case: Case, balance: Balance) -> list[Values]:
    """One copy of the trunk and of each branch, in the order of the case; nothing for a lone fin."""
    if not case.branches:
        return []
    return [
        {
            "heat_rate": state.heat_root,
            "heat_tip": state.heat_tip,
            "t_root": case.t_ambient + state.theta_root,
            "t_tip": case.t_ambient + state.theta_tip,
        }
        for member, state in zip(balance.assembly.fin.members, balance.duty.state.members, strict=True)
        if member.role == "real"
    ]


def heat_by_surface(balance: Balance) -> dict[str, Num]:
    """Return where an array under a flow sheds its heat. A fin's faces and edges are parted by their h·A."""
    assembly, duty = balance.assembly, balance.duty
    films, fin = assembly.films(), duty.state.members[0]
    tips = films.tips * fin.theta_tip
    rest = duty.convected - assembly.wall_film * duty.excess - tips
    each = rest / nonzero(films.faces + films.edges + films.outer, TINY_H)
    return {
        "Faces between the fins": each * films.faces,
        "Outer faces": each * films.outer,
        "Tips": tips,
        "Edges": each * films.edges,
        "Wall between the fins": films.floor * duty.excess,
        "Rim of the plate": films.rim * duty.excess,
        "Back of the plate": films.back * duty.excess,
        "Radiation, from all of them": duty.radiated,
        "Condensation, on all of them": duty.latent,
    }
