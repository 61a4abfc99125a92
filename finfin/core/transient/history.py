"""A case's results in time."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import cast

import numpy as np

from finfin.core.assembly.array import Assembly
from finfin.core.balance.runaway import RunawayError
from finfin.core.balance.trial import cooling_at
from finfin.core.case import Case, Points, Source
from finfin.core.devices import device_names, has_limits_of_their_own
from finfin.core.flows import flow_of
from finfin.core.fluids.moist_air import is_humid
from finfin.core.fluids.steam import with_its_steam
from finfin.core.hardware import geometry_of, hardware_of
from finfin.core.hardware.rated_sink import is_to_be_found
from finfin.core.messages import Message, refuse
from finfin.core.numerics.numbers import KELVIN, TINY_THETA, Num, nonzero, or_else
from finfin.core.path.links import JUNCTION, Chain
from finfin.core.path.sources import is_junction_held, is_localised, power_of_each, with_the_joints_of
from finfin.core.results.performance import is_unbounded
from finfin.core.solution import Solution
from finfin.core.solve import solve
from finfin.core.transient.body import Body
from finfin.core.transient.marching import by_modes, by_steps
from finfin.core.transient.network import Network
from finfin.core.transient.schedule import Schedule
from finfin.core.transient.spreading import spreading_in_time
from finfin.core.values import Values

_FOR_EVER = 1e12  # s
_HOTTEST = 4000.0  # K over the ambient, up to which a flow is worked out


def refuse_unsuited(case: Case) -> None:
    text = "in time, the air around the sink must be at t_ambient. Give that as the sink meets it, and remove this."
    refuse(case.box_size is not None, "box_size", text)
    refuse(case.upstream_power is not None, "upstream_power", text)
    text = "a rating says nothing of a sink's heat capacity. Give sink_mass and a material, or the sink's sizes."
    refuse(not hardware_of(case).has_metal and case.sink_mass is None, "sink_resistance", text)
    refuse(is_to_be_found(case), "sink_mass", "in time, the sink must be known. Give its sink_resistance.")
    text = "it is for a case that is driven by a power. Give power or power_steps, or t_initial in its place."
    refuse(case.initial_power is not None and or_else(case.t_base, case.t_source) is not None, "initial_power", text)
    text = "in time, the board is not covered, since its heat capacity is not known. Remove it, which errs hot."
    refuse(case.board_resistance is not None, "board_resistance", text)
    refuse(is_junction_held(case), "t_junction", "in time, a junction cannot be held. Give power, and it is a limit.")
    text = "in time, a fluid that flows inside is not covered. Give its mean t_inside and h_inside, and remove it."
    if case.inside_stream:
        refuse(True, case.inside_stream.key, text)
    refuse(case.model == "2d", "model", "transient is for one-dimensional fins. Use model: 1d.")
    text = "transient is for one-dimensional fins, which a continuous sheet is not. Use a radial-rect of the same area."
    refuse(case.profile == "continuous", "profile", text)
    text = "in time, a source smaller than its plate needs its power. Give power or power_steps."
    refuse(case.t_source is not None and is_localised(case), "t_source", text)
    text = "in time, a stream that dries is not covered. Leave the humidity out, or give h."
    warms = case.flow is not None and flow_of(case).warms(case)
    refuse(warms and is_humid(case), "flow", text)
    text = "in time, it is not covered in a stream that warms. Remove it; a forced flow's h hardly follows θ."
    refuse(warms and case.h_exponent is not None and case.h_exponent != 0, "h_exponent", text)


def _lagged(zth: Points, schedule: Schedule, times: Num) -> Num:
    """Return the steady power that would give the rise which these Foster terms have at each time."""
    resistances, constants = np.array(zth).T
    return schedule.filtered(1 / constants, times) @ (resistances / constants) / resistances.sum()


class Transient:
    """One row of a case, each of whose members has a density and a specific heat."""

    def __init__(self, case: Case, times: Num | None = None) -> None:
        """The model resolves the earliest of the `times`, or without them a thousandth of the time constant."""
        case = with_its_steam(case)
        self.case, self.schedule = case, Schedule.of(case)
        self.powered = case.t_base is None and case.t_source is None
        self.steady: Solution | None = None
        self.known: Solution  # the steady state; or if there is none, that at some wall temperature
        with np.errstate(all="ignore"):
            assembly, self.chain, self.theta = self._typical()
            self.initial = or_else(case.t_initial, case.t_ambient) - case.t_ambient
            self.power_before = float(or_else(case.initial_power, 0.0) * or_else(case.devices, 1.0))
            if case.initial_power is not None:
                self.initial = float(solve(self._steadily_at(case.initial_power)).values["t_base"] - case.t_ambient)
            self.longest = 1e9 if times is None else max(times.max(), 1e-9)
            span = self._span()
            self._build(assembly, span, np.inf)
            wanted = [
                self.time_constant / 1000,
                *self.schedule.spans / 10,
                *([] if times is None else times[times > 0]),
            ]
            self._build(assembly, span, min(*wanted, self.longest))

    def _steadily_at(self, power: Num) -> Case:
        return self.case.replace(power_steps=None, period=None, power=power)

    def _at(self, power: float) -> Case:
        if self.case.power_steps is None:
            return self.case
        return self._steadily_at(power_of_each(self.case, np.float64(power)))

    def _settled(self, theta: Num, power: float, rounds: int) -> Num:
        """Return the nodes' steady temperatures at this power, by Newton's method from `theta`."""
        network, theta = self.network, theta.copy()
        for _ in range(rounds):
            theta[network.free] += np.linalg.solve(network.stiffness(theta), network.gains(theta, power)[network.free])
        return theta

    def _typical(self) -> tuple[Assembly, Chain, float]:
        """The assembly, its chain and its wall temperature in the steady state that the load tends to."""
        case = self._at(self.schedule.typical)
        geometry = geometry_of(case)
        with suppress(RunawayError):
            self.steady = solve(case)
        known = self.steady or solve(case.replace(t_base=case.t_ambient + 50, power=None, t_source=None))
        assert known.balance is not None
        self.known = known
        theta = float(known.balance.duty.theta)
        return Assembly(geometry, cooling_at(geometry, np.float64(theta))), known.balance.chain, theta

    def _span(self) -> tuple[float, float]:
        """Bounds on the wall's temperature. Cooling grows at least in proportion to it."""
        case, powers = self.case, self.schedule.powers
        reached = [0.0, self.initial, self.theta, or_else(case.t_surroundings, case.t_ambient) - case.t_ambient]
        reached += list(self.theta * powers / self.schedule.typical) if self.powered and self.schedule.typical else []
        reached += [or_else(case.t_source, case.t_ambient) - case.t_ambient]
        return max(1.3 * min(reached) - 1e-3, 1 - KELVIN - case.t_ambient), min(1.3 * max(reached) + 1e-3, _HOTTEST)

    def _build(self, assembly: Assembly, span: tuple[float, float], shortest: float) -> None:
        self.network = network = Network(Body(assembly, self.chain, shortest), self.chain, self.theta, span)
        self.start = np.full(network.body.size, self.initial)
        self.start[list(network.fixed)] = list(network.fixed.values())
        if self.case.initial_power is not None:
            self.start = self._settled(self.start, self.power_before, 2 if network.is_linear else 20)
        about = np.full(network.body.size, self.theta)
        if not network.is_linear and self.steady is not None:  # about the steady state, where the fin is cooler
            typical = np.where(np.isin(np.arange(len(self.start)), network.free), self.theta, self.start)
            typical = self._settled(typical, self.schedule.typical * self.powered, 8)
            about = typical if np.isfinite(typical).all() else about
        self.modes = network.modes(about, self.longest)
        slowest = self.modes.rates.min()
        self.time_constant = float(1 / slowest) if self.steady is not None and slowest > 1e-200 else np.inf

    @property
    def hottest(self) -> str:
        """The name of the temperature that a design is judged by."""
        if self.chain.has_junction or self.case.t_junction is not None or has_limits_of_their_own(self.case):
            return "t_junction"
        return "t_source" if self.network.body.assembly.geometry.has_wall else "t_base"

    def _sources(self, theta: Num, times: Num, total: Num) -> Values:
        chain, ambient = self.chain, self.case.t_ambient
        power = self.schedule.at(times) if self.powered else total
        if self.case.t_source is not None:
            surfaces = [self.case.t_source + 0 * times]
        elif not self.powered:  # behind a held wall, the links are taken to store nothing
            surfaces = [self.case.t_base + total * rise for rise in chain.rises]
        else:
            stored = ("resistance_plate", "resistance_spreading", "resistance_spreader", JUNCTION.result)
            direct = np.array(
                [sum(step.value for link, step in own.items() if link.result not in stored) for own in chain.steps]
            )
            rises = theta[:, self.network.body.back, None] + power[:, None] * direct
            if chain.plate is not None:
                spreading = partial(spreading_in_time, self.case, chain, self.time_constant)
                rises = rises + self._from_its_start(spreading, times)
            surfaces = list(ambient + rises.T)

        values: dict[str, Num] = {"total_heat_rate": total, "t_source": np.max(surfaces, axis=0)}
        junctions = [surface + self._across_a_junction(index, times, power) for index, surface in enumerate(surfaces)]
        if self.hottest == "t_junction":
            values["t_junction"] = np.max(junctions, axis=0)
        for name, surface, junction in zip(device_names(self.case.sources), surfaces, junctions, strict=False):
            values |= {f"sources.{name}.t_source": surface, f"sources.{name}.t_junction": junction}
        return cast(Values, values)

    def _from_its_start(self, response: Callable[[Schedule, Num], Num], times: Num) -> Num:
        """Return a linear response to the power, as the steady one to the initial power plus that to the change."""
        if not self.power_before:
            return response(self.schedule, times)
        steady = response(Schedule(np.zeros(1), np.array([self.power_before])), np.array([_FOR_EVER]))
        return steady + response(self.schedule._replace(powers=self.schedule.powers - self.power_before), times)

    def _across_a_junction(self, index: int, times: Num, power: Num) -> Num:
        """Return the rise from a source's case to its junction. Without Foster terms it follows the power at once."""
        steps = self.chain.steps[index]
        if JUNCTION not in steps:
            return 0.0
        zth = with_the_joints_of(self.case, (self.case.sources or [Source()])[index]).junction_zth
        if zth is not None and self.powered:
            power = self._from_its_start(partial(_lagged, zth), times)
        return steps[JUNCTION].value * power

    @np.errstate(all="ignore")
    def _nodes_at(self, times: Num) -> Num:
        """Return each node's excess temperature, by times and nodes."""
        network, schedule = self.network, self.schedule
        if network.is_linear:
            theta = by_modes(network, self.modes, self.start, schedule, times)
        else:
            theta = by_steps(
                network, self.modes, self.start, schedule, times, max(abs(self.theta), abs(self.initial), 1e-6)
            )
        theta[times == 0] = self.start
        self._refuse_unphysical(theta)
        return theta

    @np.errstate(all="ignore")
    def temperatures(self, times: Num, distances: Num) -> Num:
        """Return °C along the fin, by distances and times."""
        weights = np.array([self.network.body.weights_at(distance) for distance in distances])
        return self.case.t_ambient + weights @ self._nodes_at(times).T

    @np.errstate(all="ignore")
    def at(self, times: Num) -> Values:
        network, case = self.network, self.case
        body, schedule = network.body, self.schedule
        theta = self._nodes_at(times)
        heat, total = network.heats(theta, schedule.at(times))
        if self.powered and not body.assembly.geometry.has_wall:
            heat = schedule.at(times)
        elif not self.powered:  # at the instant of a step in temperature, the heat has no finite value
            sudden = (times == 0) & (body.fins[0].nodes[0] in network.fixed)
            heat, total = np.where(sudden, np.nan, heat), np.where(sudden, np.nan, total)
        trunk = body.assembly.fin.members[0]
        tip = theta[:, body.fins[is_unbounded(case)].nodes[-1]]
        if trunk.shape.cusp and self.steady is not None:  # it has no metal, so it is always as it ends
            tip = np.where(times > 0, self.steady.values["t_tip"] - case.t_ambient, tip)
        at_first = self.initial if case.initial_power is None else self.start
        values: Values = {
            "time": times,
            "t_base": case.t_ambient + theta[:, 0],
            "t_root": case.t_ambient + theta[:, body.fins[0].nodes[0]],
            "t_tip": case.t_ambient + tip,
            "heat_rate": heat,
            "stored_energy": (theta - at_first) @ body.capacity * (times > 0),
        }
        if not case.has_fins:
            values = {"time": times, "t_base": values["t_base"], "stored_energy": values["stored_energy"]}
        if (capacity := self._stream_capacity(theta)) is not None:
            values["t_outlet"] = case.t_ambient + network.convected(theta) / capacity
        return values | self._sources(theta, times, total) if body.assembly.geometry.has_wall else values

    def warnings_at(self, t_base: Num) -> list[Message]:
        """The flow's, with the wall at the least and at the greatest of these temperatures."""
        case = self.case
        geometry = self.network.body.assembly.geometry
        found: list[Message] = []
        with np.errstate(all="ignore"):
            for wall in (t_base.max(), t_base.min()):
                if abs(wall - case.t_ambient) > 0.1 * max(abs(self.theta), 1.0):  # nearer, the flow hardly matters
                    found += cooling_at(geometry, wall - case.t_ambient).warnings()
        return found

    def _stream_capacity(self, theta: Num) -> Num | None:
        """ṁ·c_p at each time, if the case has an outlet."""
        if self.steady is None or "t_outlet" not in self.steady.values:
            return None
        cooling = cooling_at(self.network.body.assembly.geometry, nonzero(theta[:, 0], TINY_THETA))
        return cooling.capacity if cooling.stream is None else cooling.stream.capacity

    def _refuse_unphysical(self, theta: Num) -> None:
        case, key = self.case, "power" if self.case.power_steps is None else "power_steps"
        refuse(
            theta.min() < -(case.t_ambient + KELVIN),
            key,
            "it takes the metal below absolute zero. Check its size and its sign.",
        )
        text = "k falls to zero within this history. Use a smaller slope; it is per kelvin."
        refuse(
            any((1 + piece.k_slope * theta[:, piece.nodes]).min() <= 0 for piece in self.network.body.pieces),
            "k_slope",
            text,
        )
        if is_humid(case):
            refuse(
                theta.min() + case.t_ambient < 0,
                "t_initial",
                "the metal is below 0 °C in humid air, and finfin has no model of frost.",
            )
