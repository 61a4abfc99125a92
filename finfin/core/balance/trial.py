"""The unknowns of a case, and what its hardware does at one guess of them."""

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.assembly.cooling import Coefficients, Cooling, closed_resistance
from finfin.core.case import Case
from finfin.core.fin.members import HELD_TIPS, each_case, has_closed_form
from finfin.core.fin.numerical.grid import Grid
from finfin.core.fin.varying_h import h_at
from finfin.core.flows import flow_of
from finfin.core.fluids.moist_air import MoistAir, is_humid
from finfin.core.hardware.geometry import Geometry, Wall
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import TINY_H, TINY_THETA, Num, nonzero, or_else, where
from finfin.core.path.links import Chain, chain_of, chain_of_a_tube
from finfin.core.path.stream_heating import Warming, transfer_units_inside, warming_of
from finfin.core.working import worked

if TYPE_CHECKING:
    from finfin.core.flows.flow import Conditions

_KELVINS = 2400.0  # latent heat over c_p, nearly
_DRY = 1e-3  # added to a content, so that the unknown is never zero


class Unknowns(NamedTuple):
    """All are in kelvins, so that one tolerance serves them. The last two are None where they follow outright."""

    theta: Num  # of the wall, over the ambient
    excess: Num | None = None  # of the wall, over the warmed fluid that its fins meet
    vapour: Num | None = None  # the water left in that fluid, as the rise that its latent heat would give it

    def listed(self) -> list[Num]:
        return [each for each in self if each is not None]


def as_vapour(content: Num) -> Num:
    return (content + _DRY) * _KELVINS


class Trial(NamedTuple):
    assembly: Assembly
    duty: Duty
    warming: Warming | None

    def chain(self) -> Chain:
        geometry = self.assembly.geometry
        if geometry.case.inside_capacity is not None:
            if self.warming is not None:
                return chain_of_a_tube(geometry, self.warming.inside)
            ntu = transfer_units_inside(self.assembly, self.duty)
            return chain_of_a_tube(geometry, closed_resistance(ntu) / geometry.case.inside_capacity)
        if self.warming is not None and self.warming.ntu is None:  # the stream warms along a plate
            return chain_of(self.assembly, self.duty, self.warming.capacity)
        return chain_of(self.assembly, self.duty)


def cooling_at(geometry: Geometry, theta: Num, before: Cooling | None = None) -> Cooling:
    """`before` is the cooling at a nearby temperature, from which a fan's point is sooner found."""
    cooling = _when_clean(geometry, theta, before)
    fouling = geometry.case.fouling
    if fouling is None:
        return cooling

    def fouled(h: Num) -> Num:
        return h / (1 + h * fouling)

    h = Coefficients(*map(fouled, cooling.h))
    if cooling.h.outer is cooling.h.faces:
        h = h._replace(outer=h.faces)
    line = worked("h_fouled", "1/(1/{h} + {fouling})", h.faces, "W/m²·K", h=cooling.h.faces, fouling=fouling)
    return cooling._replace(h=h, unfinned=fouled(cooling.unfinned), working=lambda: [*cooling.working(), line])


def _when_clean(geometry: Geometry, theta: Num, before: Cooling | None) -> Cooling:
    case = geometry.case
    if case.h_points is not None:
        base, tip = h_at(case.h_points, np.array([0.0, geometry.shape.height]))
        return Cooling(Coefficients.uniform(case.h)._replace(floor=base, tips=tip), base, {})
    if case.flow is None and case.back == "exposed":  # with no h, the back still radiates
        return Cooling(Coefficients.uniform(case.h)._replace(back=nonzero(case.h, TINY_H)), case.h, {})
    if case.flow is None:
        return Cooling.uniform(case.h)
    from finfin.core.flows.flow import Conditions
    from finfin.core.flows.perturbation import perturbed

    flow = flow_of(case)
    if flow.needs_neighbours and isinstance(geometry, Wall):
        text = f"flow: {flow.name} needs a gap between fins."
        refuse(np.isnan(geometry.gap), "count", text, "Use more fins, or give h. With no fins, write hardware: plate.")
    if case.velocity is not None and not flow.may_be_still:
        refuse(case.velocity == 0, "velocity", "nothing would flow. Give a speed, or use flow: natural for still air.")
    conditions = Conditions(geometry, theta, before, or_else(case.wet_drop, 1.0))
    cooling = flow.cool(conditions) if case.perturbation is None else perturbed(flow, conditions, case.perturbation)
    if case.h is not None:
        cooling = _with_the_given_h(cooling, conditions)
    return cooling if case.h_factor is None else cooling._replace(h=cooling.h.times(case.h_factor))


def _with_the_given_h(cooling: Cooling, conditions: "Conditions") -> Cooling:
    """Return the cooling with the case's own h on each surface that the stream wets. The stream still warms."""
    h = nonzero(conditions.case.h, TINY_H)
    return cooling._replace(
        h=Coefficients(*(where(own > 0, h, 0.0) for own in cooling.h)),
        values=cooling.values | {"uncertainty": 0.0},
        stream=cooling.stream and cooling.stream._replace(thickening=0.0),
        working=lambda: [worked("h", "as given, on every surface that the stream wets", h, "W/m²·K")],
    )


def is_driven(case: Case) -> bool:
    """Return whether something besides the wall heats the fin."""
    return any(part.tip in HELD_TIPS or part.generation is not None for part in each_case(case))


class Trials:
    """Solves the hardware at each guess in turn, keeping what the next can start from."""

    def __init__(self, geometry: Geometry, grid: Grid | None) -> None:
        self.geometry = geometry
        self.grid = grid
        # With a given h, one assembly serves every wall temperature.
        self.fixed = None if geometry.case.flow else Assembly(geometry, cooling_at(geometry, 0.0), grid=grid)
        self._cooling: Cooling | None = None
        self.last: Trial

    @cached_property
    def coupled(self) -> bool:
        """Whether the fins must be told how far a stream has warmed before they can be solved."""
        case = self.geometry.case
        return is_driven(case) or not (has_closed_form(case) or case.model == "2d")

    def first_guess(self, theta: Num) -> Unknowns:
        case = self.geometry.case
        if self.fixed is not None or not self.coupled or not flow_of(case).warms(case):
            return Unknowns(theta)
        return Unknowns(theta, theta / 2, as_vapour(MoistAir.of(case).content) if is_humid(case) else None)

    def at(self, guess: Unknowns) -> Trial:
        theta = nonzero(guess.theta, TINY_THETA)
        if self.fixed is not None:
            self.last = Trial(self.fixed, self.fixed.duty(theta), None)
        else:
            self.last = self._under_a_flow(theta, guess)
        return self.last

    def _under_a_flow(self, theta: Num, guess: Unknowns) -> Trial:
        cooling = self._cooling = cooling_at(self.geometry, theta, self._cooling)
        if cooling.stream is None:
            assembly = Assembly(self.geometry, cooling, grid=self.grid)
            return Trial(assembly, assembly.duty(theta), None)
        if self.coupled:
            content = None if guess.vapour is None else guess.vapour / _KELVINS - _DRY
            assembly = Assembly(self.geometry, cooling, theta - or_else(guess.excess, theta), content, self.grid)
            warming = warming_of(assembly)
            return Trial(assembly, assembly.duty(theta, guess.excess), warming)
        assembly = Assembly(self.geometry, cooling, grid=self.grid)
        warming = warming_of(assembly)
        excess = theta / (1 + warming.resistance * warming.ua)
        return Trial(assembly, assembly.duty(theta, excess), warming)
