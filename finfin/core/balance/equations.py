"""The three equations that the unknowns must meet, and one step towards meeting them.

    the load      total heat = power,  or  θ + R_path × total heat = θ_source
    the stream    θ − excess = R_stream × convected heat
    the water     content = the inlet's + R_stream × latent heat × c_p/h_fg

A step takes the hardware to be linear about its last trial, and solves the three together.
"""

from typing import NamedTuple

import numpy as np

from finfin.core.assembly.array import Duty
from finfin.core.balance.runaway import search_range
from finfin.core.balance.trial import Trial, Unknowns, as_vapour
from finfin.core.case import Case
from finfin.core.fin.surface import Surface
from finfin.core.fluids.moist_air import MoistAir, is_humid, latent_heat
from finfin.core.numerics.numbers import TINY_THETA, Num, nonzero, or_else, where
from finfin.core.path.links import Chain
from finfin.core.path.sources import is_junction_held, total_power


class Demand(NamedTuple):
    """What the case holds: a power, or the excess over the ambient of its wall, its source or its junction.

    A power that may also leave by a board acts as a junction held at power × R_board, behind R_board (Thévenin).
    """

    power: Num | None
    theta: Num | None
    at_the_junction: bool = False
    behind: Num = 0.0  # K/W

    @classmethod
    def of(cls, case: Case) -> "Demand":
        if is_junction_held(case):
            return cls(None, case.t_junction - case.t_ambient, at_the_junction=True)
        if case.t_base is not None or case.t_source is not None:
            return cls(None, or_else(case.t_base, case.t_source) - case.t_ambient)
        if case.board_resistance is not None:
            theta = total_power(case) * case.board_resistance
            return cls(None, theta, at_the_junction=True, behind=case.board_resistance)
        return cls(total_power(case), None)

    @property
    def value(self) -> Num:
        return or_else(self.power, self.theta)

    def path(self, chain: Chain) -> Num:
        """K/W from what is held to the wall."""
        return self.behind + (chain.to_the_device if self.at_the_junction else chain.series)

    def miss(self, trial: Trial, theta: Num) -> Num:
        """Return the residual of the load's equation. It rises with the wall's temperature."""
        if self.power is not None:
            return trial.duty.total - self.power
        return theta + trial.duty.total * self.path(trial.chain()) - self.theta


class _Slopes(NamedTuple):
    """The hardware, taken as linear."""

    ua: Num  # W/K convected, for each kelvin of excess
    r_stream: Num  # K that the stream warms, for each watt
    wet_ua: Num  # W/K of latent heat, for each kelvin of vapour
    saturation: Num  # K of vapour that the surface holds, for each kelvin that it warms


def _slopes(trial: Trial) -> _Slopes:
    assembly, duty, warming = trial
    ua = np.abs(duty.convected / duty.excess) if warming is None else warming.ua
    r_stream = 0.0 if warming is None else warming.resistance
    if not is_humid(assembly.local):
        return _Slopes(ua, r_stream, 0.0, 0.0)
    flux, saturation = Surface.of(assembly.local, duty.excess).condensation(duty.excess)
    return _Slopes(ua, r_stream, where(flux < 0, duty.latent / flux, 0.0), saturation)


def _excess_step(duty: Duty, slopes: _Slopes) -> Num:
    """Return Newton's step in the wall's excess, by the stream's equation with the wall held."""
    return (duty.warming - slopes.r_stream * duty.convected) / (1 + slopes.r_stream * slopes.ua)


def _vapour_step(case: Case, duty: Duty, slopes: _Slopes, vapour: Num | None) -> Num:
    """Return Newton's step in the vapour, by the water's equation with the wall held."""
    if vapour is None:
        return 0.0
    inlet = MoistAir.of(case)
    left = inlet.content + slopes.r_stream * duty.latent * inlet.cp / latent_heat(case.t_ambient + duty.theta)
    return (as_vapour(left) - vapour) / (1 + slopes.r_stream * slopes.wet_ua)


def _heat_slope(case: Case, trial: Trial, slopes: _Slopes) -> Num:
    """W/K by which the total heat follows the wall, with the stream in step."""
    ua, r_stream, wet_ua, saturation = slopes
    slope = ua / (1 + r_stream * ua) + wet_ua * saturation / (1 + r_stream * wet_ua)
    if case.emissivity is None:
        return slope
    duty = trial.duty
    fins, wall = trial.assembly.conductances(duty)
    surface = Surface.of(case, duty.theta)
    # Radiation's tangent over its secant.
    steeper = surface.radiation(duty.theta)[1] * nonzero(duty.theta - surface.surroundings, TINY_THETA) / duty.black
    return slope + np.abs(fins + wall - ua) * where(np.isfinite(steeper), steeper, 1.0)


def _wall_step(demand: Demand, trial: Trial, heat: Num, slope: Num) -> Num:
    """Return Newton's step in the wall's temperature, by the load's equation."""
    if demand.power is not None:
        return (demand.power - heat) / slope
    r_path = demand.path(trial.chain())
    return (demand.theta - trial.duty.theta - r_path * heat) / (1 + r_path * slope)


def _restrained(case: Case, theta: Num, step: Num) -> Num:
    """A step goes only part of the way to either end of the search."""
    low, high = search_range(case)
    step = np.minimum(np.maximum(step, 0.7 * (low - theta)), np.minimum(0.7 * (high - theta), 3 * (theta - low)))
    if case.t_surroundings is not None:
        return step
    # In still air h vanishes with the temperature difference, so that is never stepped across.
    short_of_zero = np.maximum(np.minimum(step, 0.9 * np.abs(theta)), -0.9 * np.abs(theta))
    return where((theta + step) * theta < 0, short_of_zero, step)


def improved(case: Case, guess: Unknowns, trial: Trial, demand: Demand | None) -> Unknowns:
    """Return where the unknowns would lie if the hardware were linear from here on.

    With no demand, the wall is held.
    """
    duty = trial.duty
    slopes = _slopes(trial)
    excess_step = _excess_step(duty, slopes)
    vapour_step = _vapour_step(case, duty, slopes, guess.vapour)

    wall_step = 0.0
    if demand is not None:
        heat = duty.total + slopes.ua * excess_step - slopes.wet_ua * vapour_step
        wall_step = _restrained(case, duty.theta, _wall_step(demand, trial, heat, _heat_slope(case, trial, slopes)))

    # The stream and its water follow the wall part of the way.
    ua, r_stream, wet_ua, saturation = slopes
    excess = vapour = None
    if guess.excess is not None:
        excess = duty.excess + excess_step + wall_step / (1 + r_stream * ua)
    if guess.vapour is not None:
        vapour = guess.vapour + vapour_step + r_stream * wet_ua * saturation * wall_step / (1 + r_stream * wet_ua)
    return Unknowns(duty.theta + wall_step, excess, vapour)
