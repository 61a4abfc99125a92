"""Fins and their wall, under one set of coefficients."""

from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling
from finfin.core.assembly.shading import emissivities
from finfin.core.case import Case
from finfin.core.fin.exact.network import ClosedFormFin
from finfin.core.fin.members import Member, State, has_closed_form, members_of
from finfin.core.fin.numerical.grid import Grid, GridFin
from finfin.core.fin.shapes.base import ExactShape
from finfin.core.fin.surface import Surface
from finfin.core.fluids.moist_air import is_humid, relative_humidity
from finfin.core.fluids.properties import pressure_of
from finfin.core.hardware.geometry import Geometry
from finfin.core.numerics.numbers import TINY_H, TINY_THETA, Num, anywhere, nonzero, or_else, where


class Fin(Protocol):
    """What the solvers have in common."""

    method: str
    members: list[Member]

    @property
    def affine(self) -> tuple[Num, Num] | None:
        """(conductance, offset) in heat = conductance·θ_base − offset, where that is known outright."""

    def state(self, theta_base: Num) -> State: ...


class Duty(NamedTuple):
    """An assembly at one wall temperature. Heats are those of the whole array."""

    theta: Num  # of the wall, over the ambient
    excess: Num  # of the wall over the fluid that the fins meet, which is what `state` is measured from
    state: State
    total: Num
    convected: Num
    radiated: Num
    bare: Num  # the part of the total that the wall itself sheds
    black: Num  # W/m² that a black surface at the wall's temperature would radiate
    latent: Num = 0.0
    bare_latent: Num = 0.0
    sun: Num = 0.0  # that the wall absorbs. `total` is what reaches the wall from behind, so it leaves this out

    @property
    def shed(self) -> Num:
        """All that the fins and the wall give off."""
        return self.total + self.sun

    @property
    def warming(self) -> Num:
        return self.theta - self.excess


def _local(case: Case, warming: Num, content: Num | None) -> Case:
    """The case as its fins meet it, in fluid that has warmed, and perhaps dried to that content."""
    local = case.replace(
        t_ambient=case.t_ambient + warming, t_surroundings=or_else(case.t_surroundings, case.t_ambient)
    )
    if case.tip == "ambient":
        local = local.replace(t_tip=case.t_ambient)
    if content is not None:
        humidity = relative_humidity(content, local.t_ambient, pressure_of(case))
        # It may be over 1. Fog would not change the enthalpy, which is what drives a wet fin.
        local = local.replace(humidity=np.minimum(np.maximum(humidity, 0.0), 2.0), dew_point=None, wet_bulb=None)
    if case.k_slope is None:
        return local
    growth = 1 + case.k_slope * warming
    return local.replace(k=case.k * growth, k_slope=case.k_slope / growth)


class Assembly:
    """One fin stands for all, at the mean h of their faces. `warming` is that of the fluid around it, and
    `content` the water left in it. With a `grid`, a numerical fin is solved for all the rows at once. A `fin` is one
    that has been solved already.
    """

    def __init__(
        self,
        geometry: Geometry,
        cooling: Cooling,
        warming: Num | None = None,
        content: Num | None = None,
        grid: Grid | None = None,
        fin: Fin | None = None,
    ) -> None:
        case = geometry.case
        h = cooling.h
        self.geometry = geometry
        self.cooling = cooling
        self.content = content
        self.grid = grid
        self.local = case if warming is None else _local(case, warming, content)
        self.h = nonzero(h.faces, TINY_H)
        self.contact = geometry.contact
        self.emissivities = emissivities(geometry, h.outer > 0 if case.flow else 1.0)

        # h·A and ε·A of the wall itself: round its rim and back, and with what lies between the fins.
        self.surround = 0.0
        self.surround_emission = 0.0
        if geometry.has_wall and anywhere(h.rim + h.back > 0):
            self.surround = h.rim * geometry.rim_area + h.back * geometry.area
            cooled = (h.rim > 0) * geometry.rim_area + (h.back > 0) * geometry.area
            self.surround_emission = self.emissivities.open * cooled
        self.wall_film = nonzero(h.floor, TINY_H) * geometry.bare_area + self.surround
        self.wall_emission = self.emissivities.floor * geometry.bare_area + self.surround_emission
        self.fin = fin or self._solver()

    @property
    def _has_outer_film(self) -> bool:
        """Whether the array has two outer faces with an h of their own."""
        return self.geometry.has_outer_faces and self.cooling.h.outer is not self.cooling.h.faces

    def _solver(self) -> Fin:
        case = self.local
        geometry = self.geometry
        h = self.cooling.h
        faces = h.faces
        if self._has_outer_film:
            faces = faces + (h.outer - h.faces) / np.maximum(geometry.count, 1)
        if case.model == "2d" and case.edges:  # the plane has no edges, so their heat is given to the faces
            faces = faces + h.edges * geometry.mean_thickness / case.width
            members = members_of(case.replace(edges=None), faces, h.edges, h.tips)
        else:
            members = members_of(case, faces, h.edges, h.tips, geometry.shape)
        emissivity = (self.emissivities.faces, self.emissivities.open)
        if self.grid is not None:
            return GridFin(case, members, self.contact, emissivity, self.grid)
        if has_closed_form(case):
            return ClosedFormFin(members, self.contact)
        if case.model == "2d":
            from finfin.core.fin.two_dimensional import PlaneFin

            return PlaneFin(members, self.contact)
        from finfin.core.fin.numerical.adaptive import NumericalFin

        return NumericalFin(case, members, self.contact, emissivity)

    def affine(self) -> tuple[Num, Num] | None:
        """Return the whole array's conductance and offset, as `Fin.affine` gives one fin's."""
        if self.fin.affine is None:
            return None
        conductance, offset = self.fin.affine
        return self.geometry.count * conductance + self.wall_film, self.geometry.count * offset + self.geometry.sun

    @cached_property
    def linear_fin(self) -> Num:
        """One fin's conductance by convection alone, W/K. Only for the profiles that flows serve."""
        trunk = self.fin.members[0]
        if trunk.theta_tip is None:
            return (self.fin.affine or ClosedFormFin(self.fin.members, self.contact).affine)[0]
        # What passes through to a held tip never meets the fluid, so both ends are taken a kelvin above it.
        both_warm = ClosedFormFin([trunk.replace(theta_tip=np.float64(1))], self.contact)
        return both_warm.state(np.float64(1)).members[0].convected

    def duty(self, theta: Num, excess: Num | None = None) -> Duty:
        case = self.geometry.case
        excess = or_else(excess, theta)
        state = self.fin.state(excess)
        trunk = state.members[0]
        convected = trunk.convected
        radiated = trunk.radiated
        latent = trunk.latent
        for member, solved in zip(self.fin.members[1:], state.members[1:], strict=True):
            convected = convected + member.copies * solved.convected
            radiated = radiated + member.copies * solved.radiated
            latent = latent + member.copies * solved.latent
        black = 0.0 if case.emissivity is None else Surface.of(case, theta).radiation(theta)[0]
        if not self.geometry.has_wall:
            return Duty(theta, excess, state, trunk.heat_root, convected, radiated, 0.0, black, latent)

        count = self.geometry.count
        wall_convected = self.wall_film * excess
        wall_radiated = self.wall_emission * black
        wall_latent = 0.0
        if is_humid(self.local):
            wall_latent = self.wall_film * Surface.of(self.local, excess).condensation(excess)[0]
        bare = wall_convected + wall_radiated + wall_latent
        return Duty(
            theta,
            excess,
            state,
            total=count * trunk.heat_root + bare - self.geometry.sun,
            convected=count * convected + wall_convected,
            radiated=count * radiated + wall_radiated,
            bare=bare,
            black=black,
            latent=count * latent + wall_latent,
            bare_latent=wall_latent,
            sun=self.geometry.sun,
        )

    def conductances(self, duty: Duty | None) -> tuple[Num, Num]:
        """Return the conductances of all the fins and of the wall, W/K.

        A nonlinear array has its secants at the duty.
        """
        count = self.geometry.count
        if self.fin.affine is not None:
            return count * self.fin.affine[0], self.wall_film
        assert duty is not None
        surface = Surface.of(self.geometry.case, duty.theta)
        drive = nonzero(duty.theta - surface.surroundings, TINY_THETA)
        if self.cooling.stream is None:
            # With no fins the difference is only rounding, which the plate would take for a fin with no metal.
            convecting = where(count > 0, np.abs(duty.convected / duty.excess - self.wall_film), 0.0)
        else:
            convecting = count * self.linear_fin
        glow = self.wall_emission * duty.black
        radiating = np.minimum(np.abs((duty.radiated - glow) / drive), count * self._blackest(duty, surface))
        return convecting + radiating, self.wall_film + glow / drive

    def _blackest(self, duty: Duty, surface: Surface) -> Num:
        """The most that one fin's radiation can add to its conductance."""
        pairs = zip(self.fin.members, duty.state.members, strict=True)
        area = sum(member.copies * solved.area for member, solved in pairs)
        return area * surface.radiation(np.maximum(duty.theta, surface.surroundings))[1]

    def unfinned(self, duty: Duty) -> Num:
        """Return the heat that the wall would shed with no fins."""
        case = self.geometry.case
        area = self.geometry.area
        drive = duty.theta
        if is_humid(case):
            drive = drive + Surface.of(case, drive).condensation(drive)[0]
        convected = (nonzero(self.cooling.unfinned, TINY_H) * area + self.surround) * drive
        return convected + (self.emissivities.open * area + self.surround_emission) * duty.black

    def films(self) -> Coefficients:
        """Each h times the area of its surface, W/K."""
        geometry = self.geometry
        h = self.cooling.h
        trunk = self.fin.members[0]
        assert isinstance(trunk.shape, ExactShape)
        areas = trunk.shape.totals()[0]
        sides = areas.front + areas.back
        edges = 2 * geometry.mean_thickness * trunk.shape.height if trunk.case.edges else 0.0
        tip = trunk.h * trunk.shape.tip_area if trunk.case.tip == "corrected" else trunk.tip_film
        # The array's two outer faces together make up one fin's sides.
        outer_fins = np.minimum(geometry.count, 1) if self._has_outer_film else 0.0
        return Coefficients(
            faces=(geometry.count - outer_fins) * h.faces * sides,
            floor=h.floor * geometry.bare_area,
            tips=geometry.count * tip,
            edges=geometry.count * h.edges * edges,
            outer=outer_fins * h.outer * sides,
            rim=h.rim * geometry.rim_area,
            back=h.back * geometry.area,
        )
