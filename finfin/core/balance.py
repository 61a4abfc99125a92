"""Find the wall temperature, and with a flow the h, at which a case is consistent with itself."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.assembly.array import Assembly, Load
from finfin.core.assembly.cooling import Coefficients, Cooling
from finfin.core.assembly.links import in_series
from finfin.core.assembly.wall import NO_WALL
from finfin.core.case import Case
from finfin.core.fin.members import each_case
from finfin.core.flows import flow_of
from finfin.core.flows.row import Setting
from finfin.core.numbers import KELVIN, NEGLIGIBLE, TINY_THETA, Num, anywhere, nonzero, or_else, where
from finfin.core.remarks import refuse
from finfin.core.roots import increasing_root

_HOTTEST = 1e7  # K over the ambient: where the search for a steady state gives up


class Balance(NamedTuple):
    assembly: Assembly
    load: Load
    film: Cooling | None


def _in_flow(case: Case, dry: Assembly, theta: Num) -> Balance:
    flow, wall = flow_of(case), dry.wall or NO_WALL
    refuse(
        flow.spaced & np.isnan(wall.gap),
        "count",
        "flow: {flow} needs a gap between fins. Use more of them.",
        flow=flow.name,
    )
    film = flow.cool(Setting(case, wall, dry.fin.members[0].shape, theta))
    assembly = Assembly(case, film.h)
    load = assembly.load(theta)
    if film.capacity is not None and anywhere(over := load.convected / theta > film.capacity):
        # The stream cannot leave hotter than the wall, so h is lowered until it does not.
        def excess(h: Num) -> Num:
            return where(
                over, Assembly(case, Coefficients.uniform(h)).load(theta).convected / theta - film.capacity, 0.0
            )

        h = increasing_root(excess, film.h.faces + 0 * over, 0.0, 2 * film.h.faces)
        refuse(np.isnan(h), "flow", "h_back or h_tip alone sheds more heat than the stream can carry. Lower it.")
        assembly = Assembly(case, Coefficients.uniform(h))
        load = assembly.load(theta)
    return Balance(assembly, load, film)


def _search_range(case: Case) -> tuple[Num, Num]:
    """The range of θ_base in which the temperature and k are positive."""
    low, high = -(case.t_ambient + KELVIN), _HOTTEST
    for part in each_case(case):
        slope = or_else(part.k_slope, 0.0)
        low = where(slope > 0, np.maximum(low, -0.99 / np.float64(slope)), low)
        high = where(slope < 0, np.minimum(high, -0.99 / np.float64(slope)), high)
    return low, high


def balance(case: Case) -> Balance:
    # Under a flow, this assembly gives only the geometry, so the cheapest solver will do for it.
    fixed = Assembly(case.but(model="1d") if case.flow else case, Coefficients.uniform(or_else(case.h, np.float64(1))))

    def at(theta: Num) -> Balance:
        theta = nonzero(theta, TINY_THETA)
        return _in_flow(case, fixed, theta) if case.flow is not None else Balance(fixed, fixed.load(theta), None)

    if case.t_base is not None:
        return at(case.t_base - case.t_ambient)
    key = "power" if case.power is not None else "t_source"
    demand = case.power if key == "power" else case.t_source - case.t_ambient
    affine = None if case.flow is not None else fixed.affine()
    if affine is not None:
        conductance, offset = affine
        series = in_series(fixed.chain())
        if key == "power":
            theta = (demand + offset) / conductance
        else:
            theta = (demand + series * offset) / (1 + series * conductance)
    else:
        driven = any(part.t_tip is not None or part.generation is not None for part in each_case(case))
        idle = (demand == 0) & (not driven and case.t_surroundings is None)

        def residual(theta: Num) -> Num:
            assembly, load, _ = at(theta)
            met = load.total if key == "power" else theta + load.total * in_series(assembly.chain(load))
            return where(idle, 0.0, met - demand)

        low, high = _search_range(case)
        size = 30.0 if key == "power" else where(demand == 0, 1.0, np.abs(demand))
        guess = np.clip(where(demand < 0, -1.0, 1.0) * size, low / 2, high / 2)
        theta = increasing_root(residual, where(idle, TINY_THETA, guess), low, high)
    refuse(
        ~(np.abs(theta) < 1 / NEGLIGIBLE) | (theta < -(case.t_ambient + KELVIN)),
        key,
        "no wall temperature above absolute zero gives this in the steady state. "
        "Check its size and its sign, and that the fin is cooled (h or emissivity above 0).",
    )
    return at(theta)
