"""The worked calculation of what surrounds the fin: the flow, the shade, the array and the way from its source."""

from __future__ import annotations

from typing import cast

import numpy as np

from finfin.core.balance.exchanger import is_marched
from finfin.core.fin.shapes.sheet import Sheet
from finfin.core.flows import flow_of
from finfin.core.fluids.moist_air import MoistAir, is_humid, latent_heat, saturated
from finfin.core.hardware.rated_sink import is_to_be_found
from finfin.core.numerics.numbers import or_else
from finfin.core.path.links import JUNCTION, Chain
from finfin.core.path.plate import series_of
from finfin.core.results.performance import heat_shed
from finfin.core.solution import Solution
from finfin.core.working import Line, worked
from finfin.report.text.page import Equations, Heading, Item
from finfin.report.working.equations import n, set_out
from finfin.studies.quantities import device_name


def flow_working(solution: Solution) -> list[Item]:
    assert solution.balance is not None
    case, assembly = solution.case, solution.balance.assembly
    if case.flow is None:
        return []
    with np.errstate(all="ignore"):
        lines, h = assembly.cooling.working(), assembly.cooling.h
    if case.h_factor is not None:
        lines.append(worked("h", "every h above, times h_factor", h.faces, "W/m²·K"))
    if assembly.geometry.count > 1 and h.outer != h.faces:
        lines.append("One fin stands for all, at the mean h of their faces:")
        formula, mean = "{h} + ({h_outer} − {h})/{N}", assembly.fin.members[0].h
        lines.append(worked("h_fin", formula, mean, "W/m²·K", h=h.faces, h_outer=h.outer, N=assembly.geometry.count))
    return [Heading(f"The film coefficient, by {flow_of(case).source(case)}"), Equations(set_out(lines))]


def shading_working(solution: Solution) -> list[Item]:
    assert solution.balance is not None
    geometry, seen = solution.balance.assembly.geometry, solution.balance.assembly.emissivities
    if seen.view == 1:
        return []
    lines = [
        *geometry.view_working(),
        worked("ε_channel", "1/(1/{ε} − 1 + 1/{F})", seen.floor, ε=seen.open, F=seen.view),
        worked("ε_faces", "its mean with the outer faces'", seen.faces),
    ]
    return [Heading("Radiation from between the fins"), Equations(set_out(lines))]


def stream_working(solution: Solution) -> list[Item]:
    assert solution.balance is not None
    assembly, duty, warming, _ = solution.balance
    if warming is None:
        return []
    lines: list[Line] = [worked("UA", "from the wall to the fluid beside it", warming.ua, "W/K")]
    lines.append(worked("C", "ṁ c_p, of what passes the fins", warming.capacity, "W/K"))
    if warming.ntu is None:
        how = (
            "its mean rise for each watt, by that march"
            if is_marched(solution.case)
            else "marched along the plate, under its sources"
        )
        lines.append(worked("R_stream", how, warming.resistance, "K/W"))
    else:
        lines.append(worked("NTU", "UA/C, with all that lies in series", warming.ntu))
        formula = "(1/(1 − exp(−{NTU})) − 1/{NTU})/{C}"
        lines.append(worked("R_stream", formula, warming.resistance, "K/W", NTU=warming.ntu, C=warming.capacity))
    lines += [
        worked(
            "θ_fluid",
            "{R_stream} × {q_convected}",
            duty.warming,
            "K",
            R_stream=warming.resistance,
            q_convected=duty.convected,
        ),
        "From here on, the fin's θ and T_ambient are those of that warmer fluid:",
        worked("θ_base", "{θ_wall} − {θ_fluid}", duty.excess, "K", θ_wall=duty.theta, θ_fluid=duty.warming),
    ]
    if "t_outlet" in solution.values and assembly.cooling.stream and not is_humid(solution.case):
        numbers = {
            "T_inlet": solution.case.t_ambient,
            "q_convected": duty.convected,
            "C_all": assembly.cooling.stream.capacity,
        }
        lines.append(
            worked("T_outlet", "{T_inlet} + {q_convected}/{C_all}", solution.values["t_outlet"], "°C", **numbers)
        )
    return [Heading("The stream's warming"), Equations(set_out(lines))]


def _spreading(chain: Chain, index: int) -> list[Line]:
    own = [place for place, owner in enumerate(chain.owners) if owner == index]
    hottest = max(own, key=lambda place: chain.spots[place][0])
    plate, patch, (rise, x, y) = chain.plate, chain.patches[hottest], chain.spots[hottest]
    assert plate is not None
    with np.errstate(all="ignore"):
        series = series_of(plate, chain.patches)
    along, across = (
        np.cos(np.pi * np.arange(count) * at)
        for count, at in zip(series.shape, (x / plate.length, y / plate.width), strict=True)
    )
    terms = series * along[:, None] * across
    parts = {"along": terms[1:, 0].sum(), "across": terms[0, 1:].sum(), "both": terms[1:, 1:].sum()}
    parts["local"] = rise - terms.sum()
    return [
        f"A plate L × W = {n(plate.length)} × {n(plate.width)} m, t = {n(plate.thickness)} m, k = {n(plate.k)} W/m·K.",
        f"A source c × d = {n(patch.length)} × {n(patch.width)} m at (X, Y) = ({n(patch.x)}, {n(patch.y)}) m.",
        "With λ = mπ/L, δ = nπ/W, z² = λ² + δ² and μ² = m_fin² + λ²,",
        f"  U = {n(plate.fin_k)} μ tanh({n(plate.height)} μ) + {n(plate.floor)} W/m²·K"
        f", which is {n(plate.film + plate.floor)} at λ = 0",
        "  Z = (1/U + tanh(zt)/(kz))/(1 + kz tanh(zt)/U)",
        "  θ/q = Σ e_m e_n Z cos λX sinc(λc/2) cos δY sinc(δd/2) cos λx cos δy/(LW)",
        f"over {series.shape[0]} × {series.shape[1]} terms but the first"
        + (", with the stream's own." if plate.warming else "."),
        f"It is greatest at ({n(x)}, {n(y)}) m. By the way that its terms wave:",
        worked(
            "R_spreading",
            "{along} + {across} + {both}" + (" + {local}" if abs(parts["local"]) > 1e-6 * abs(rise) else ""),
            rise,
            "K/W",
            **parts,
        ),
    ]


def _way(solution: Solution, chain: Chain) -> list[Line]:
    """Return the working of the path from the hottest source."""
    values, index = solution.values, chain.hottest()
    t_source = values["t_base"] + values["total_heat_rate"] * chain.rises[index]
    steps, lines = chain.steps[index], list[Line]()
    if len(chain.steps) > 1:
        lines.append(f"This follows source {device_name(solution, index)}, the hottest device.")
    for link, own in steps.items():
        by_its_series = link.result == "resistance_spreading" and chain.spots and solution.case.spreader is None
        lines += _spreading(chain, index) if by_its_series else [own]
    links = {own.symbol: own.value for link, own in steps.items() if link is not JUNCTION}
    heat = {"q_total": values["total_heat_rate"]}
    if links:
        formula = "{T_base} + {q_total} × (" + " + ".join(f"{{{symbol}}}" for symbol in links) + ")"
        lines.append(worked("T_source", formula, t_source, "°C", T_base=values["t_base"], **heat, **links))
    if JUNCTION in steps:
        junction = t_source + heat["q_total"] * steps[JUNCTION].value
        formula = "{T_source} + {q_total} × {R_junction}"
        lines.append(
            worked(
                "T_junction",
                formula,
                junction,
                "°C",
                T_source=t_source,
                R_junction=steps[JUNCTION].value,
                **heat,
            )
        )
    if "heat_board" in values:
        numbers = {"T_device": values.get("t_junction", t_source), "T_ambient": solution.case.t_ambient}
        numbers["R_board"] = solution.case.board_resistance
        lines.append(worked("q_board", "({T_device} − {T_ambient})/{R_board}", values["heat_board"], "W", **numbers))
    return lines


def _heat_shed(solution: Solution) -> str:
    return "{q_total}" if solution.case.sunlight is None else "({q_total} + {q_sun})"


def _sun(solution: Solution) -> list[Line]:
    assert solution.balance is not None
    case, wall = solution.case, solution.balance.assembly.geometry
    if case.sunlight is None:
        return []
    numbers = {"sunlight": case.sunlight, "α": case.absorptivity, "A_sunlit": or_else(case.sunlit_area, wall.area)}
    return [worked("q_sun", "{sunlight} × {α} × {A_sunlit}", wall.sun, "W", **numbers)]


def rated_working(solution: Solution) -> list[Item]:
    assert solution.balance is not None
    case, values, chain = solution.case, solution.values, solution.balance.chain
    numbers = {"q_total": values["total_heat_rate"], "R_sink": values["sink_resistance"], "T_ambient": case.t_ambient}
    numbers["q_sun"] = solution.balance.duty.sun
    lines: list[Line] = [worked("q_total", "the heat through the sink", numbers["q_total"], "W"), *_sun(solution)]
    if is_to_be_found(case):
        formula = "({T_junction} − {T_ambient} − {q_total} × {R_path})/" + _heat_shed(solution)
        path = {"T_junction": values["t_junction"], "R_path": chain.to_the_device}
        lines.append(worked("R_path", "the links below, added", path["R_path"], "K/W"))
        lines.append(worked("R_sink", formula, numbers["R_sink"], "K/W", **numbers, **path))
    else:
        lines.append(worked("R_sink", "its rating", numbers["R_sink"], "K/W"))
    formula = "{T_ambient} + " + _heat_shed(solution) + " × {R_sink}"
    lines.append(worked("T_base", formula, values["t_base"], "°C", **numbers))
    return [Equations(set_out(lines + _way(solution, chain)))]


def _with_its_fins(solution: Solution, watts: str) -> list[Line]:
    assert solution.balance is not None
    values, (assembly, duty, _, _) = solution.values, solution.balance
    total = values["total_heat_rate"]
    shed = heat_shed(solution.balance)
    numbers = {"N": assembly.geometry.count, "q": values["heat_rate"], "q_bare": duty.bare, "q_total": total}
    numbers["(heat with all at θ_base)"] = shed / values["overall_efficiency"]
    numbers["(heat shed)"] = shed
    shed_named = "{q_total}" if shed == total else "{(heat shed)}"
    numbers["(heat with no fins)"] = assembly.unfinned(duty)
    numbers["q_sun"] = duty.sun
    less_the_sun = "" if solution.case.sunlight is None else " − {q_sun}"
    effectiveness = _heat_shed(solution) + "/{(heat with no fins)}"
    return [
        worked("q_total", "{N} × {q} + {q_bare}" + less_the_sun, total, watts, **numbers),
        worked("η_overall", shed_named + "/{(heat with all at θ_base)}", values["overall_efficiency"], **numbers),
        worked("ε_overall", effectiveness, values["overall_effectiveness"], **numbers),
    ]


def array_working(solution: Solution, watts: str) -> list[Item]:
    assert solution.balance is not None
    values, (assembly, duty, _, chain) = solution.values, solution.balance
    if not assembly.geometry.has_wall:
        return []
    wall, total, h = assembly.geometry, values["total_heat_rate"], assembly.cooling.h
    sizes = {"A_wall": wall.area, "N": wall.count, "A_base": wall.shape.footprint}
    covered = "{A_wall} − {N} × {A_base}" if solution.case.has_fins else "that of one face"
    lines: list[Line] = [worked("A_bare", covered, wall.bare_area, "m²", **sizes)]
    numbers = {"h_floor": h.floor, "A_bare": wall.bare_area, "θ_base": duty.excess, "hA_rim_back": assembly.surround}
    formula = (
        "({h_floor} × {A_bare} + {hA_rim_back})" if assembly.surround else "{h_floor} × {A_bare}"
    ) + " × {θ_base}"
    if assembly.wall_emission:
        formula += " + {εA} × {σΔT⁴}"
    if duty.bare_latent:
        formula += " + {q_latent}"
    numbers |= {"εA": assembly.wall_emission, "σΔT⁴": duty.black, "q_latent": duty.bare_latent}
    lines += [
        worked("q_bare", formula, duty.bare, watts, **numbers),
        *_sun(solution),
    ]
    if solution.case.has_fins:
        lines += _with_its_fins(solution, watts)
    numbers = {"θ_wall": duty.theta, "q_total": total, "q_sun": duty.sun}
    lines.append(worked("R_total", "{θ_wall}/" + _heat_shed(solution), values["total_resistance"], "K/W", **numbers))
    way, per_metre = _way(solution, chain), solution.per_metre

    def in_units(own: list[Line]) -> Equations:
        return Equations([line.replace(" K/W", " K·m/W") if per_metre else line for line in set_out(own)])

    page: list[Item] = [Heading("The array" if solution.case.has_fins else "The plate"), in_units(lines)]
    return [*page, Heading("From the source"), in_units(way)] if way else page


def wet_working(solution: Solution) -> list[Item]:
    assert solution.balance is not None
    assembly, duty, _, _ = solution.balance
    if not is_humid(solution.case):
        return []
    air, wall = MoistAir.of(assembly.local), solution.values["t_base"]
    held, heat = saturated(wall, air.pressure)[0], latent_heat(wall)
    lines = [
        worked("w_inlet", "the air's kg of vapour to each kg", MoistAir.of(solution.case).content),
        worked("w_air", "that which the fins meet, on average", air.content),
        worked("w_sat", "saturated at the wall's temperature", held),
        "Wherever w_sat(T) is under w_air, each area gains h (h_fg/c_p)(w_air − w_sat).",
        worked(
            "θ_latent",
            "{h_fg}/{c_p} × ({w_sat} − {w_air})",
            heat / air.cp * (held - air.content),
            "K",
            h_fg=heat,
            c_p=air.cp,
            w_sat=held,
            w_air=air.content,
        ),
        worked("condensate", "−{q_latent}/{h_fg}", -duty.latent / heat, "kg/s", q_latent=duty.latent, h_fg=heat),
    ]
    return [Heading("Condensation"), Equations(set_out(cast(list[Line], lines)))]


def schmidt_working(solution: Solution) -> list[Item]:
    """The handbooks' approximation to a sheet, to set beside the cell's own efficiency."""
    assert solution.balance is not None
    case, trunk = solution.case, solution.balance.assembly.fin.members[0]
    if not isinstance(trunk.shape, Sheet):
        return []
    radius, half = trunk.shape.cell.radius, case.tube_pitch / 2
    other = case.row_pitch / 2 if case.layout == "inline" else np.hypot(half, case.row_pitch) / 2
    short, long = (min(half, other), max(half, other)) if case.layout == "inline" else (half, other)
    lead, less = (1.28, 0.2) if case.layout == "inline" else (1.27, 0.3)
    ratio = lead * short / radius * np.sqrt(long / short - less)
    phi = (ratio - 1) * (1 + 0.35 * np.log(ratio))
    x = trunk.m * radius * phi
    lines: list[Line] = [
        worked("R/r", f"{lead} × {{X_M}}/{{r}} × √({{X_L}}/{{X_M}} − {less})", ratio, X_M=short, X_L=long, r=radius),
        worked("φ", "({R/r} − 1) × (1 + 0.35 × ln({R/r}))", phi, **{"R/r": ratio}),
        worked("η_Schmidt", "tanh({m} × {r} × {φ})/({m} × {r} × {φ})", np.tanh(x) / x, m=trunk.m, r=radius, φ=phi),
        worked("η_cell", "that of the cell itself, dry and linear", trunk.shape.fit(trunk.m).efficiency),
    ]
    return [Heading("Schmidt's approximation, beside it"), Equations(set_out(lines))]
