"""Fins and their wall under one set of coefficients."""

from __future__ import annotations

from typing import NamedTuple, Protocol

from finfin.core.assembly.cooling import Coefficients
from finfin.core.assembly.links import source_chain
from finfin.core.assembly.wall import is_array, wall_of
from finfin.core.case import Case
from finfin.core.fin.exact.network import ClosedFormFin
from finfin.core.fin.members import Member, State, has_closed_form, members_of
from finfin.core.numbers import Num, or_else
from finfin.core.values import Values


class Fin(Protocol):
    """What the three solvers have in common."""

    method: str
    members: list[Member]

    @property
    def affine(self) -> tuple[Num, Num] | None:
        """(conductance, offset) in heat = conductance·θ_base − offset, where that is known outright."""

    def state(self, theta_base: Num) -> State: ...


class Load(NamedTuple):
    """An assembly at one wall temperature. Heats are those of the whole array."""

    theta: Num
    state: State
    total: Num
    convected: Num
    radiated: Num
    bare: Num  # the part of the total that the bare wall sheds
    unfinned: Num  # what the wall would shed with no fins


class Assembly:
    def __init__(self, case: Case, h: Coefficients) -> None:
        self.case, self.coefficients, members = case, h, members_of(case, h.faces, h.edges, h.tips)
        trunk = members[0]
        self.h, self.wall = trunk.h, wall_of(case, trunk.shape) if is_array(case.given) else None
        self.count: Num = self.wall.count if self.wall else 1.0
        self.bare: Num = self.wall.bare if self.wall else 0.0
        self.contact = contact = or_else(case.contact_resistance, 0.0) / trunk.shape.footprint
        self.fin: Fin
        self.floor_emissivity = 0.0
        if has_closed_form(case):
            self.fin = ClosedFormFin(members, contact)
        elif case.model == "2d":
            from finfin.core.fin.two_dimensional import PlaneFin

            self.fin = PlaneFin(members, contact)
        else:
            from finfin.core.assembly.shading import emissivities
            from finfin.core.fin.numerical.adaptive import NumericalFin

            faces, self.floor_emissivity = emissivities(case, self.wall)
            self.fin = NumericalFin(case, members, contact, (faces, or_else(case.emissivity, 0.0)))

    def affine(self) -> tuple[Num, Num] | None:
        """As `Fin.affine`, for the whole array."""
        if self.fin.affine is None:
            return None
        conductance, offset = self.fin.affine
        return self.count * conductance + self.coefficients.floor * self.bare, self.count * offset

    def load(self, theta: Num) -> Load:
        state = self.fin.state(theta)
        pairs = list(zip(self.fin.members, state.members, strict=True))
        convected = sum(member.copies * solved.convected for member, solved in pairs)
        radiated = sum(member.copies * solved.radiated for member, solved in pairs)
        heat = state.members[0].heat_root
        if self.wall is None:
            return Load(theta, state, heat, convected, radiated, 0.0, 0.0)
        black = 0.0
        if self.floor_emissivity:
            from finfin.core.fin.surface import Surface

            black = Surface.of(self.case, theta).radiation(theta)[0]
        bare_convected, bare_radiated = (
            self.bare * self.coefficients.floor * theta,
            self.bare * self.floor_emissivity * black,
        )
        bare = bare_convected + bare_radiated
        return Load(
            theta,
            state,
            self.count * heat + bare,
            self.count * convected + bare_convected,
            self.count * radiated + bare_radiated,
            bare,
            self.wall.area * (self.h * theta + or_else(self.case.emissivity, 0.0) * black),
        )

    def chain(self, load: Load | None = None) -> Values:
        """The resistances between the source and the wall. Only a nonlinear array needs its load."""
        if self.wall is None:
            return {}
        affine = self.affine()
        if affine is not None:
            return source_chain(self.case, self.wall, affine[0])
        assert load is not None
        return source_chain(self.case, self.wall, abs(load.total / load.theta))
