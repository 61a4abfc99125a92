"""The search for the unknowns: outright if the case is linear, by steps if not, and by bracketing if those fail."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.balance.equations import Demand, improved
from finfin.core.balance.exchanger import is_marched_wet, with_its_inside_stream
from finfin.core.balance.needed_sink import with_the_rating_needed
from finfin.core.balance.runaway import refuse_runaway, search_range
from finfin.core.balance.trial import Trial, Trials, Unknowns, is_driven
from finfin.core.case import Case
from finfin.core.fin.numerical.grid import Grid, GridFin
from finfin.core.hardware import geometry_of
from finfin.core.hardware.geometry import Geometry
from finfin.core.hardware.rated_sink import is_to_be_found
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import TINY_THETA, Num, anywhere, nonzero, or_else, where
from finfin.core.numerics.roots import fixed_point, increasing_root
from finfin.core.path.links import Chain, chain_of
from finfin.core.path.stream_heating import Warming


class Balance(NamedTuple):
    assembly: Assembly
    duty: Duty
    warming: Warming | None
    chain: Chain


class HardRowsError(Exception):
    """These rows need a finer grid, or the adaptive solver."""

    def __init__(self, rows: Num) -> None:
        self.rows = rows


class _Search:
    def __init__(self, geometry: Geometry, grid: Grid | None = None) -> None:
        self.case = geometry.case
        self.demand = Demand.of(self.case)
        self.trials = Trials(geometry, grid)

    def run(self) -> Trial:
        if self.case.t_base is not None:
            return self._with_the_wall_at(self.demand.theta)
        theta = self._outright()
        if theta is None:
            guess = self._first_theta()
            lost = is_driven(self.case) or ~self._by_steps(guess)
            if not anywhere(lost):
                return self.trials.last
            self._pass_on(lost)
            theta = self._by_bracketing(guess)
        refuse_runaway(self.case, theta, self.demand.value)
        return self._with_the_wall_at(theta)

    def _outright(self) -> Num | None:
        """The wall's θ, if the heat is known to be linear in it."""
        assembly = self.trials.fixed
        line = None if assembly is None else assembly.affine()
        if assembly is None or line is None or self.case.inside_stream:
            return None
        conductance, offset = line
        if self.demand.power is not None:
            return (self.demand.power + offset) / conductance
        r_path = self.demand.path(chain_of(assembly))
        return (self.demand.theta + r_path * offset) / (1 + r_path * conductance)

    @cached_property
    def _idle(self) -> Num:
        """The rows in which no heat flows."""
        case = self.case
        is_left_alone = not is_driven(case) and or_else(case.t_surroundings, case.t_ambient) == case.t_ambient
        return (self.demand.value == 0) & (self.trials.geometry.sun == 0) & is_left_alone

    def _first_theta(self) -> Num:
        if self.case.model == "2d":  # each step costs a mesh, so it starts from the answer in 1-D
            flat = self.trials.geometry.with_case(self.case.replace(model=None, slant=None, edges=None))
            return _Search(flat).run().duty.theta
        demand = self.demand.value
        is_powered = self.demand.power is not None or anywhere(self.demand.behind > 0)
        size = 30.0 if is_powered else where(demand == 0, 1.0, np.abs(demand))
        low, high = search_range(self.case)
        return where(self._idle, TINY_THETA, np.minimum(np.maximum(where(demand < 0, -size, size), low / 2), high / 2))

    def _improve(self, guess: Unknowns, demand: Demand | None) -> list[Num]:
        return improved(self.case, guess, self.trials.at(guess), demand).listed()

    def _by_steps(self, theta: Num) -> Num:
        """The rows that settle, and not by creeping up to an end of the search."""
        start = self.trials.first_guess(theta).listed()
        settled = fixed_point(lambda guess: self._improve(Unknowns(*guess), self.demand), start)
        found = self.trials.last.duty.theta
        low, high = search_range(self.case)
        return settled & ~((found < 0.9999 * low) | (found > 0.9999 * high))

    def _by_bracketing(self, guess: Num) -> Num:
        def miss(theta: Num) -> Num:
            return where(self._idle, 0.0, self.demand.miss(self._with_the_wall_at(theta), theta))

        return increasing_root(miss, guess, *search_range(self.case))

    def _with_the_wall_at(self, theta: Num) -> Trial:
        """Solve the hardware with its wall at that excess temperature, iterating until the stream agrees."""
        guess = self.trials.first_guess(nonzero(theta, TINY_THETA))
        wall, *stream = guess.listed()
        if not stream:
            return self.trials.at(guess)
        settled = fixed_point(lambda others: self._improve(Unknowns(wall, *others), None)[1:], stream, 60)
        self._pass_on(~settled)
        refuse(~settled, "flow", "the stream's temperature did not settle. Check the flow's size and its unit.")
        return self.trials.last

    def _pass_on(self, rows: Num) -> None:
        """A fixed grid may be what keeps these rows from settling."""
        if self.trials.grid is not None and anywhere(rows):
            raise HardRowsError(rows)


def _searched(geometry: Geometry, order: int | None) -> Trial:
    grid = None if order is None else Grid(geometry.shape, order)
    if geometry.case.inside_stream:
        return with_its_inside_stream(geometry, lambda tube: _Search(tube, grid).run())
    return _Search(geometry, grid).run()


def _marched(bank: Geometry) -> Trial:
    from finfin.core.balance.wet_rows import WetRows, with_its_error

    rows = WetRows(bank)
    return with_its_error(with_its_inside_stream(bank, rows.trial) if bank.case.inside_stream else rows.trial(bank))


def balance(case: Case, order: int | None = None) -> Balance:
    """Find the temperatures that balance the case.

    With an `order`, the fins are solved on a grid of that many nodes, and HardRowsError may be raised.
    """
    text = "a schedule has no steady state. Use `finfin transient`, or give power in its place."
    refuse(case.power_steps is not None, "power_steps", text)
    geometry = geometry_of(case)
    if is_to_be_found(case):
        geometry = with_the_rating_needed(geometry)
    trial = _marched(geometry) if is_marched_wet(case) else _searched(geometry, order)
    assembly, duty, warming = trial
    if isinstance(assembly.fin, GridFin):
        state, hard = assembly.fin.vetted(duty.state, duty.excess)
        if anywhere(hard):
            raise HardRowsError(hard)
        duty = duty._replace(state=state)
    return Balance(assembly, duty, warming, trial.chain())
