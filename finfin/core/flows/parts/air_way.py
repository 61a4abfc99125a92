"""The way of the air through rows of finned tubes: what banks and coils share."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from finfin.core.flows.flow import Conditions
from finfin.core.flows.parts.fan import Supply, flow_through
from finfin.core.flows.parts.wording import fluid_line
from finfin.core.fluids.properties import Fluid
from finfin.core.hardware.parts.tube_rows import TubeRows
from finfin.core.needs import Need
from finfin.core.numerics.numbers import Num, or_else, where
from finfin.core.working import Line, worked

BANK_SPEEDS = ("max_velocity", "velocity", "flow_rate", "fan", "mass_flow")
BANK_NEEDS = (
    Need("tube_pitch", why="across the flow", when=(*BANK_SPEEDS[1:], "rows", "tubes", "row_pitch")),
    Need("rows", why="a fan needs the whole bank", when=("fan",)),
)


class AirWay(NamedTuple):
    bank: TubeRows
    opening: Num  # the narrowest width for each tube, less the fins' share of it
    front: Num  # m² that the air approaches

    @classmethod
    def of(cls, bank: TubeRows, blocked: Num, open_share: Num) -> AirWay:
        """A tube blocks the width `blocked`, and only `open_share` of the rest is open."""
        has_a_next_row = bank.staggered & (or_else(bank.case.rows, np.inf) > 1)
        diagonally = where(has_a_next_row, 2 * (np.hypot(bank.tube_pitch / 2, bank.row_pitch) - blocked), np.inf)
        opening = np.minimum(bank.tube_pitch - blocked, diagonally) * open_share
        return cls(bank, opening, front=bank.tube_pitch * bank.tube_length * bank.tubes)

    def speed(self, flow_rate: Num) -> Num:
        """Return the speed in the narrowest gap."""
        return flow_rate / self.front * self.bank.tube_pitch / self.opening

    def reynolds(self, fluid: Fluid, flow_rate: Num) -> Num:
        return self.speed(flow_rate) * (2 * self.bank.radius) / fluid.kinematic

    def supply(self, conditions: Conditions, fluid: Fluid, drop: Callable[[Num], Num]) -> Supply:
        if conditions.case.max_velocity is not None:
            return Supply(conditions.case.max_velocity / self.speed(1.0))
        return flow_through(conditions, fluid, self.front, drop)

    def working(self, fluid: Fluid, flow_rate: Num) -> list[Line]:
        speed = self.speed(flow_rate)
        way = {"V": flow_rate / self.front, "tube_pitch": self.bank.tube_pitch, "opening": self.opening}
        tube = {"V_max": speed, "D": 2 * self.bank.radius, "ν": fluid.kinematic}
        return [
            fluid_line(fluid),
            worked("V_max", "{V} × {tube_pitch}/{opening}", speed, "m/s", **way),
            worked("Re", "{V_max} × {D}/{ν}", self.reynolds(fluid, flow_rate), **tube),
        ]
