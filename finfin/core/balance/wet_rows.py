"""A bank or a coil in humid air, marched along the air so that each slice finds for itself whether it is wet.

Each round takes one of Newton's steps in every slice, finds both streams from the slices' tangents, and then
carries the air's water through them. Arrays are laid out as in `path/two_streams.py`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.assembly.cooling import closed_resistance
from finfin.core.balance.equations import Demand
from finfin.core.balance.trial import Trial, cooling_at
from finfin.core.case import Case, row_count
from finfin.core.fin.members import NONLINEAR_INPUTS, Member, MemberState, State
from finfin.core.fin.numerical.rings import Air, Rings, Step, at_distance, condensation, weighted
from finfin.core.fin.shapes.base import ExactShape
from finfin.core.fluids.moist_air import MoistAir, humid_cp, latent_heat
from finfin.core.hardware.geometry import Geometry
from finfin.core.hardware.parts.tube_rows import TubeRows
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import TINY_THETA, Num, nonzero, or_else
from finfin.core.path.links import chain_of_a_tube
from finfin.core.path.stream_heating import Course, Warming, Wet
from finfin.core.path.two_streams import (
    Circuitry,
    Held,
    Streams,
    Tangent,
    overall,
    streams_through,
)

_SLICES = 12  # in all the rows together, but at least two in each
_RINGS = 8
_BOLD_ROUNDS = 25  # after which each goes only part of the way, as very humid air in slow flows needs
_MOST_ROUNDS = 300


@dataclass
class MeanFin:
    """The mean of the fins of all the slices. It is at one state, which the march has found."""

    members: list[Member]
    mean: State
    method: str = "numerical"
    affine: None = None

    def state(self, theta_base: Num) -> State:
        return self.mean


def _held(case: Case, series: Num) -> Held:
    demand = Demand.of(case)
    value = nonzero(demand.value, TINY_THETA)
    if demand.power is not None:
        return Held(value, of_heat=1.0)
    if case.t_base is not None:
        return Held(value, of_mean=1.0, of_heat=-series)
    return Held(value, of_inlet=1.0)


class WetRows:
    """The march through a wet bank. Each answer starts from the last, and a `coarse` march measures the error."""

    def __init__(self, bank: Geometry, coarse: bool = False) -> None:
        assert isinstance(bank, TubeRows)
        case = bank.case
        self.bank = bank
        self.inlet = MoistAir.of(case)
        self.cooling = cooling_at(bank, 0.0)  # which is that of the inlet, whatever the metal's temperature
        assert self.cooling.stream is not None
        self.capacity = self.cooling.stream.capacity
        self.dry = Assembly(bank.with_case(case.replace(**dict.fromkeys(NONLINEAR_INPUTS))), self.cooling)

        halved = 2 if coarse else 1
        circuitry = Circuitry.of(case)
        self.circuitry = circuitry._replace(cells=max(circuitry.cells // halved, 1))
        slices = max(-(-_SLICES // circuitry.rows), 2) // halved
        shape = (slices, circuitry.rows, self.circuitry.cells, row_count(case) or 1)
        self.fins = bank.count / np.prod(shape[:-1])  # in one slice
        self.rings = self._rings(_RINGS // halved)

        start = 0.0 if Demand.of(case).power is not None else Demand.of(case).value
        self.inside = np.zeros(shape[1:]) + start
        self.metal = np.zeros((len(self.rings.films), *shape)) + start / 2
        self.air = Air(np.zeros(shape), np.zeros(shape) + self.inlet.content, case.t_ambient, self.inlet.pressure)
        self.enthalpy = np.zeros(shape)
        self.leaving = np.zeros((2, *shape[1:]))  # each row: the air's rise and its content

    def _rings(self, count: int) -> Rings:
        """A sheet is a disc of the same area, and a corrected tip counts as a cooled rim."""
        bank = self.bank
        assert isinstance(bank.shape, ExactShape)
        h = self.cooling.h.faces
        faces = bank.shape.totals()[0].total()
        outer = np.sqrt(bank.radius**2 + faces / (2 * np.pi))
        films = (self.dry.wall_film / bank.count, h * faces, self.dry.films().tips / bank.count)
        rings = Rings.of(count, bank.radius, outer, bank.case.k * bank.case.thickness, films, (0.0, self.dry.contact))
        return rings.matched_to(self.dry.linear_fin)

    def _carry_the_water(self, step: Step, streams: Streams) -> Air:
        """The air in each slice. Where that is wet, its content closes on the metal's by an exponential."""
        strip = self.capacity / self.circuitry.cells
        dry_air = strip / self.inlet.cp  # kg/s
        films = [self.fins * film for film in self.rings.films]
        per_kg = latent_heat(self.air.inlet + step.metal)
        water = weighted(films, step.latent / per_kg) / dry_air  # added to the content
        heat_of_it = latent_heat(self.air.inlet + weighted(films, step.metal) / sum(films))
        latent = weighted(films, step.latent)
        ntu = weighted(films, step.wetness) / (dry_air * humid_cp(self.air.content))
        lag = closed_resistance(ntu)
        heat_lag = closed_resistance(self.fins * step.by_air / strip)

        rises, contents = np.empty_like(water), np.empty_like(water)
        rise, content = 0.0, self.inlet.content
        for row in range(self.circuitry.rows):
            for here in ((each, row) for each in range(len(water))):
                added = (water[here] - ntu[here] * (content - self.air.content[here])) / (1 + ntu[here] * lag[here])
                own_latent = latent[here] + (added - water[here]) * dry_air * heat_of_it[here]
                contents[here] = np.clip(content + lag[here] * added, 0.0, self.inlet.content)
                capacity = dry_air * humid_cp(contents[here])
                rises[here] = rise + (heat_lag[here] * streams.heat[here] - lag[here] * own_latent) / capacity
                rise = rise + (streams.heat[here] - own_latent) / capacity
                content = content + added
            self.leaving[:, row] = rise, content
        return self.air._replace(rise=rises, content=contents)

    def _move_towards(self, metal: Num, air: Air, share: float) -> None:
        def moved(old: Num, new: Num) -> Num:
            return new if share == 1 else old + share * (new - old)

        self.metal = moved(self.metal, metal)
        self.inside = moved(self.inside, self.streams.inside)
        self.enthalpy = moved(self.enthalpy, self.streams.air)
        self.air = air._replace(rise=moved(self.air.rise, air.rise), content=moved(self.air.content, air.content))

    def settle(self, bank: Geometry, within: float = 1e-10) -> Step:
        """`bank` has the film and the capacity of any fluid inside."""
        series = chain_of_a_tube(bank).series
        rings = self.rings._replace(resistances=[series * bank.count, *self.rings.resistances[1:]])
        held = _held(bank.case, series)
        for round_ in range(_MOST_ROUNDS):
            step = rings.improved(self.metal, self.inside, self.air)
            offset = step.heat - step.by_inside * self.inside + step.by_air * self.enthalpy
            slices = Tangent(*(self.fins * each for each in (offset, step.by_inside, step.by_air)))
            self.streams = streams_through(
                self.circuitry, slices, self.capacity, or_else(bank.case.inside_capacity, np.inf), held
            )
            air = self._carry_the_water(step, self.streams)
            changes = (step.metal - self.metal, self.streams.inside - self.inside, air.rise - self.air.rise)
            change = np.max([overall(np.abs(each), np.max) for each in changes], axis=0)
            self._move_towards(step.metal, air, 1.0 if round_ < _BOLD_ROUNDS else 0.4)
            allowed = within if round_ < _MOST_ROUNDS / 2 else max(within, 1e-6)
            unsettled = ~(change <= allowed * overall(np.abs(self.inside), np.max) + 1e-11)
            if not np.any(unsettled & np.isfinite(change)):
                break
        refuse(
            unsettled, "flow", "the air and its water did not settle. Check the flow's size and its unit, and the load."
        )
        return step

    def _mean_fin(self, step: Step, air: Num) -> MemberState:
        """`air` is the mean rise of the air, which its temperatures are measured from."""
        shape = self.bank.shape
        assert isinstance(shape, ExactShape)
        trunk = self.dry.fin.members[0]
        films = self.rings.films[1:]
        convected = overall(weighted(films, step.metal[1:] - self.air.rise))
        latent = overall(weighted(films, step.latent[1:]))
        faces, volume = shape.totals()
        area = faces.total() + (0.0 if trunk.case.tip == "adiabatic" else shape.tip_area)
        rises = [overall(each) - air for each in step.metal[1:]]
        at_the_rim = overall(step.metal[-1] - self.air.rise + step.latent[-1])
        root = step.metal[1]
        met = self.air

        def ideal(theta: Num) -> Num:
            """Were every fin all at one temperature, that far on average from its air."""
            metal = root + theta - rises[0]
            return sum(films) * overall(metal - met.rise + condensation(metal, met, self.inside).flux)

        return MemberState(
            theta_root=rises[0],
            theta_tip=rises[-1],
            heat_root=convected + latent,
            heat_tip=trunk.tip_film * at_the_rim,
            convected=convected,
            radiated=0.0,
            area=area,
            volume=volume,
            theta=partial(at_distance, rises, shape.height),
            ideal=ideal,
            latent=latent,
            wet_area=area * overall(weighted(self.rings.shares, step.wetness)),
        )

    def _wet(self, step: Step) -> Wet:
        def by_row(values: Num) -> Num:
            return values.mean(axis=(0, 2))

        rise, content = self.leaving
        course = Course(
            air=rise.mean(axis=1),
            inside=self.inside.mean(axis=1),
            wall=by_row(step.metal[0]),
            tip=by_row(step.metal[-1]),
            heat=self.streams.heat.sum(axis=(0, 2)),
            wet_share=by_row(weighted(self.rings.shares, step.wetness)),
        )
        ambient = self.air.inlet
        return Wet(course, ambient + overall(rise[-1]), overall(content[-1]), ambient + overall(step.metal, np.min))

    def trial(self, bank: Geometry) -> Trial:
        """The whole bank, as the means of its slices."""
        step = self.settle(bank)
        air = overall(self.air.rise)
        wall = overall(step.metal[0])
        fin = self._mean_fin(step, air)
        bare_latent = self.dry.wall_film * overall(step.latent[0])
        bare = self.dry.wall_film * (wall - air) + bare_latent
        total = bank.count * fin.heat_root + bare
        latent = bank.count * fin.latent + bare_latent
        state = State([fin])
        duty = Duty(wall, wall - air, state, total, total - latent, 0.0, bare, 0.0, latent, bare_latent)
        mean = MeanFin(self.dry.fin.members[:1], state)
        assembly = Assembly(bank, self.cooling, air, overall(self.air.content), fin=mean)
        inside = (overall(self.streams.inlet[None]) - overall(self.inside)) / total
        ua = bank.count * self.dry.linear_fin + self.dry.wall_film
        return Trial(assembly, duty, Warming(air / duty.convected, ua, self.capacity, None, inside, self._wet(step)))


def with_its_error(trial: Trial) -> Trial:
    """Return the trial with its error, which is found by a march with half as many slices, cells and rings."""
    bank = trial.assembly.geometry
    coarse = WetRows(bank, coarse=True)
    coarse.settle(bank, within=1e-5)
    error = np.maximum(np.abs(overall(coarse.streams.heat, np.sum) / trial.duty.total - 1), 1e-5)
    return trial._replace(duty=trial.duty._replace(state=trial.duty.state._replace(error=error)))
