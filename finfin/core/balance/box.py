"""A box in still room air: its inside air, and the two faces of its walls.

air:     convected = G_in (T_air − T_inner) + G_vent (T_air − T_room)
inner:   radiated + G_in (T_air − T_inner) = (T_inner − T_outer)/R_wall
outer:   (T_inner − T_outer)/R_wall + sun = G_out (T_outer − T_room) + G_rad (T_outer − T_surroundings)
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.correlations.still_air import GRAVITY, level_plate, upright_plate
from finfin.core.fin.surface import STEFAN_BOLTZMANN
from finfin.core.flows.perturbation import factor
from finfin.core.fluids.properties import Fluid, air, pressure_of
from finfin.core.numerics.numbers import KELVIN, Num, or_else, where

RADIATED = 0.35  # the share of box_power that goes straight to the walls
_DISCHARGE = 0.6  # of a vent
_STACK = 0.8  # the distance between the vents, over the box's height
_AT_THE_TOP = 1.5  # the rise of the air that leaves by the upper vent, over the mean rise
_DOUBT = (0.9, 1.3)  # the multiples of every conductance at the two ends of the likely range
_STIRRED = 3.0  # and of the inside film at the good end, if a fan stirs the air. It is assumed


class Temperatures(NamedTuple):
    """The temperatures of a box and around it, in kelvins."""

    air: Num
    inner: Num
    outer: Num


class Heat(NamedTuple):
    """What a sink gives off in the box, and the W/K by which each part falls as the air or the walls warm."""

    convected: Num = 0.0
    radiated: Num = 0.0
    by_the_air: Num = 0.0
    by_the_walls: Num = 0.0


class Conductances(NamedTuple):
    """The conductances of a box, in W/K."""

    inside: Num
    outside: Num
    radiation: Num
    vent: Num


class Box:
    def __init__(self, case: Case) -> None:
        assert case.box_size is not None
        self.case = case
        self.room = case.t_ambient + KELVIN
        self.surroundings = or_else(case.t_surroundings, case.t_ambient) + KELVIN
        width, depth, self.height = case.box_size
        self.sides = ((1 if case.box_mounting == "wall" else 2) * width + 2 * depth) * self.height
        self.top = width * depth
        self.bottom = 0.0 if case.box_mounting == "floor" else self.top
        self.area = self.sides + self.top + self.bottom
        self.level_length = self.top / (2 * (width + depth))
        self.largest_outline = np.linalg.norm([self.top, width * self.height, depth * self.height])

    @property
    def sun(self) -> Num:
        case = self.case
        if case.sunlight is None:
            return 0.0
        return case.sunlight * case.absorptivity * or_else(case.sunlit_area, self.largest_outline)

    @property
    def is_unheated(self) -> Num:
        """Whether nothing but its sink could warm or cool it."""
        return (or_else(self.case.box_power, 0.0) == 0) & (self.sun == 0) & (self.surroundings == self.room)

    @property
    def wall_resistance(self) -> Num:
        return 0.0 if self.case.box_k is None else self.case.box_thickness / (self.case.box_k * self.area)

    def _air_at(self, kelvin: Num) -> Fluid:
        return air(kelvin, pressure_of(self.case))

    def _convection(self, below: Num, above: Num) -> Num:
        """Return h·A of the walls. `below` and `above` are the temperatures on the two sides of the top's film."""
        fluid, rise = self._air_at((below + above) / 2), below - above
        top = level_plate(fluid, rise, self.level_length, rise > 0)
        bottom = level_plate(fluid, rise, self.level_length, rise < 0)
        return upright_plate(fluid, rise, self.height) * self.sides + top * self.top + bottom * self.bottom

    def _vent(self, inside: Num) -> Num:
        room = self._air_at(self.room)
        if self.case.box_flow is not None:
            return room.density * room.cp * self.case.box_flow
        speed = np.sqrt(2 * GRAVITY * _STACK * self.height * np.abs(inside - self.room) / self.room)
        flow = _DISCHARGE * or_else(self.case.vent_area, 0.0) / np.sqrt(2) * speed
        return _AT_THE_TOP * room.density * room.cp * flow

    def conductances(self, at: Temperatures, is_stirred: bool) -> Conductances:
        secant = (at.outer**2 + self.surroundings**2) * (at.outer + self.surroundings)
        found = Conductances(
            inside=self._convection(at.air, at.inner),
            outside=self._convection(at.outer, self.room),
            radiation=self.case.box_emissivity * STEFAN_BOLTZMANN * self.area * secant,
            vent=self._vent(at.air),
        )
        perturbation = self.case.perturbation
        if perturbation is None:
            return found
        stirring = where((perturbation > 0) & is_stirred, _STIRRED, 1.0)
        found = found._replace(inside=found.inside * stirring)
        return Conductances(*(each * factor(perturbation, *_DOUBT) for each in found))

    def improved(self, at: Temperatures, sink: Heat, is_stirred: bool) -> Temperatures:
        """Return the temperatures that would balance, if every conductance stayed as it is at these."""
        inside, outside, radiation, vent = self.conductances(at, is_stirred)
        others = or_else(self.case.box_power, 0.0)
        # The wall and its outside act as one conductance to one temperature.
        beyond = (outside * self.room + radiation * self.surroundings + self.sun) / (outside + radiation)
        through = 1 / (self.wall_resistance + 1 / (outside + radiation))

        to_the_air = (1 - RADIATED) * others + sink.convected + sink.by_the_air * at.air + vent * self.room
        to_the_wall = RADIATED * others + sink.radiated + sink.by_the_walls * at.inner + through * beyond
        of_the_air = inside + vent + sink.by_the_air
        of_the_wall = inside + through + sink.by_the_walls
        inner = (to_the_wall + inside * to_the_air / of_the_air) / (of_the_wall - inside**2 / of_the_air)
        outer = inner - self.wall_resistance * through * (inner - beyond)
        return Temperatures((to_the_air + inside * inner) / of_the_air, inner, outer)
