"""How a forced flow divides between a sink's channels and the room around them, and what it loses.

The air that enters between the fins slows as they resist it, and leaves through their open tops. That is
marched along the sink, with constants that were fitted to simulations.
"""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from finfin.core.correlations.ducts import duct_friction, gnielinski, petukhov, stephan
from finfin.core.fluids.properties import Fluid
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.hardware.sink import Sink
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num, anywhere, or_else, ramp, where

_STATIONS = np.linspace(0, 1, 13) ** 2  # fractions of the sink's length


class BypassFit(NamedTuple):
    entry: float  # the length of channel, in fin heights, whose friction turns air away before it enters
    spill: float  # how much more turns away from a narrow sink that has room at its sides
    leak: float  # the share of the friction that slows the air inside, as it leaves by the top
    swerve: float  # the loss of the air that is pushed round the sink, in velocity heads of what it gains
    slot: float  # what can get away over the tips, over speed × clearance × width
    slot_friction: float  # and how much a thin slot's friction lessens that
    wake: float  # the drop that is not recovered until the two streams have mixed


BYPASS = BypassFit(entry=0.197, spill=0.283, leak=0.831, swerve=2.92, slot=6.54, slot_friction=20.4, wake=1.49)
_THICKENING = 0.75  # by Lévêque's solutions: 0.24 at the outlet, where the mean h falls as x^−⅓
TRANSITION = (2000.0, 3500.0)  # Re
_TIGHT = 1e-4  # a bypass under this share of the sink's front is none


class Passage(NamedTuple):
    area: Num
    diameter: Num  # hydraulic
    developed: Num  # Fanning f·Re

    def drag(self, fluid: Fluid, speed: Num, x: Num) -> Num:
        """4fx/D up to x, times the speed: laminar and developing (Muzychka and Yovanovich), and then turbulent."""
        rate = fluid.kinematic / self.diameter
        reynolds = speed / rate
        slenderness = x / self.diameter
        drag = np.sqrt(3.44**2 * reynolds / slenderness + self.developed**2) * (4 * rate)
        if anywhere(reynolds > 2000):
            drag = drag + ramp(reynolds, 2000, 4500) * np.maximum(petukhov(reynolds) * speed - drag, 0.0)
        return drag * slenderness

    def drag_between(self, fluid: Fluid, speed: Num, start: float, end: float, length: Num) -> Num:
        if start == 0:
            return self.drag(fluid, speed, end * length)
        ends = np.array([[start], [end]] if np.ndim(speed) or np.ndim(length) else [start, end])
        before, after = self.drag(fluid, speed, ends * length)
        return after - before


class Stretch(NamedTuple):
    """One step along the channels."""

    speed: Num  # the mean between the fins
    h_part: Num  # what it adds to the mean h of the whole length


class _Division(NamedTuple):
    """How one flow was found to divide. A fan tries many that are much alike, and each starts from the last."""

    flow: Num
    speed: Num
    viscosity: Num = np.nan
    relaxation: Num = 0.75


class Duct(NamedTuple):
    height: Num
    width: Num


def duct_of(wall: FlatWall) -> Duct:
    """Return the duct as it was typed, or else one that fits the fins."""
    height = wall.shape.height
    width = wall.wall_width
    duct = Duct(or_else(wall.case.duct_height, height), or_else(wall.case.duct_width, width))
    text = "the duct ({duct:.4g} m) is smaller than the fins ({own:.4g} m). Measure it "
    too_low = duct.height < height * (1 - 1e-9)
    refuse(too_low, "duct_height", text + "from the plate's fin side.", duct=duct.height, own=height)
    refuse(duct.width < width * (1 - 1e-9), "duct_width", text + "across them.", duct=duct.width, own=width)
    return duct


def slots(count: Num, gap: Num, height: Num) -> Passage:
    """Return the passage that `count` rectangular channels make, side by side."""
    developed = duct_friction(np.minimum(gap, height) / np.maximum(gap, height))
    return Passage(count * gap * height, 2 * gap * height / (gap + height), developed)


class Channels:
    """The way between fins, whose outline is `width` across, and the room around them in a duct."""

    has_walls = True  # whose friction makes the drop, as against the drag of pins

    def __init__(self, inside: Passage, gap: Num, height: Num, length: Num, width: Num, duct: Duct) -> None:
        self.inside = inside
        self.gap = gap
        self.height = height
        self.length = length
        self.width = width
        above = np.maximum(duct.height - height, 0.0)
        beside = np.maximum(duct.width - width, 0.0)
        area = above * duct.width + beside * height
        area = where(area > _TIGHT * width * height, area, 0.0)
        self.clearance = above * (area > 0)  # over the tips
        # From 0 to 1: how freely the fluid passes over the tips, and by the outer faces.
        self.top = -np.expm1(-4 * above / gap) * (area > 0)
        self.sides = -np.expm1(-4 * (beside / 2) / gap) * (area > 0)
        wetted = 2 * (beside + above) + 2 * width * self.top + 4 * height * self.sides
        self.around = Passage(area, 4 * area / wetted, 24.0)
        self._last = _Division(flow=np.nan, speed=np.nan)

    @classmethod
    def of(cls, sink: Sink, duct: Duct) -> Channels:
        """Tapered fins count at their mean thickness."""
        height = sink.shape.height
        return cls(slots(sink.count - 1, sink.mean_gap, height), sink.mean_gap, height, *sink.finned_size, duct)

    @property
    def frontal(self) -> Num:
        """The area of the sink's outline."""
        return self.width * self.height

    @cached_property
    def bypassed(self) -> bool:
        return anywhere(self.around.area > 0)

    @cached_property
    def _is_all_bypassed(self) -> bool:
        return bool(np.all(self.around.area > 0))

    def _if_bypassed(self, value: Num, otherwise: Num) -> Num:
        return value if self._is_all_bypassed else where(self.around.area > 0, value, otherwise)

    @cached_property
    def _area_ratio(self) -> Num:
        return self.inside.area / self.around.area

    @cached_property
    def section(self) -> Num:
        """The area of the duct's section."""
        return self.frontal + self.around.area

    @cached_property
    def losses(self) -> Num:
        """K_c + K_e, of the entrance and the exit."""
        blocked = 1 - (self.inside.area / self.frontal) ** 2
        return 0.42 * blocked + blocked**2

    def drag(self, fluid: Fluid, speed: Num, start: float = 0.0, end: float = 1.0) -> Num:
        """Return the drag between the fins, from one share of their length to another, as `Passage.drag` gives it."""
        return self.inside.drag_between(fluid, speed, start, end, self.length)

    def steady_drag(self, fluid: Fluid, speed: Num) -> Num:
        """The same for each metre, far from the entry."""
        return 4 * self.inside.developed * fluid.kinematic / self.inside.diameter**2

    def reach(self, fluid: Fluid, speed: Num, x: Num) -> Num:
        """Return how far the temperatures have developed at x, as Stephan measures it."""
        return fluid.kinematic * x / (4 * self.gap**2 * speed * fluid.prandtl)

    def h(self, fluid: Fluid, speed: Num, x: Num) -> Num:
        """The mean up to x, against the local fluid: laminar, and rising to turbulent if that is greater."""
        diameter = self.inside.diameter
        reynolds = speed * diameter / fluid.kinematic
        h = fluid.k * stephan(self.reach(fluid, speed, x), fluid.prandtl) / (2 * self.gap)
        if anywhere(reynolds > TRANSITION[0]):
            turbulent = fluid.k * gnielinski(reynolds, fluid.prandtl, x / diameter) / diameter
            h = h + ramp(reynolds, *TRANSITION) * np.maximum(turbulent - h, 0.0)
        return h

    def thickening(self, fluid: Fluid, speed: Num) -> Num:
        """The share by which the film's resistance at the outlet exceeds its mean, under an even flux."""
        mean, sooner = (self.h(fluid, speed, share * self.length) for share in (1.0, 0.99))
        return _THICKENING * np.log(sooner / mean) / -np.log(0.99)

    def speed_around(self, flow: Num, speed: Num) -> Num:
        return self._if_bypassed(np.maximum(flow - speed * self.inside.area, 0.0) / self.around.area, 0.0)

    def _divide(self, flow: Num, lead: Num, inner: Num, outer: Num) -> Num:
        """The speed u inside at which V² − u² = lead + inner·u − outer·V, where V = a − b·u is the speed around."""
        a = flow / self.around.area
        b = self._area_ratio
        both = inner + b * outer
        root = np.sqrt(both * both + 4 * (a * (b * inner + a + outer) + (b * b - 1) * lead))
        speed = 2 * (a * (a + outer) - lead) / (2 * a * b + both + root)
        most = flow / self.inside.area
        return self._if_bypassed(np.minimum(np.maximum(speed, 1e-12 * most), most), most)

    def _closed_speed_after(self, fluid: Fluid, flow: Num, speed: Num) -> Num:
        """The speed inside, with each path's losses taken at that earlier one."""
        passing = self.speed_around(flow, speed)
        gained = np.maximum(passing - flow / self.section, 0.0)
        inner = self.drag(fluid, speed) + self.losses * speed
        outer = self.around.drag(fluid, passing, self.length) + BYPASS.swerve * gained**2 / (passing + 1e-300)
        return self._divide(flow, 0.0, inner, outer)

    def parallel_speed(self, fluid: Fluid, flow: Num) -> Num:
        """The speed inside if the two paths were closed from each other, and lost the same total pressure."""
        if not self.bypassed:
            return flow / self.inside.area
        last = self._last
        if last.flow is flow and last.viscosity is fluid.viscosity:
            return last.speed
        is_alike = np.shape(last.flow) == np.shape(flow) and np.all(np.abs(flow / last.flow - 1) < 0.1)
        speed = flow * last.speed / last.flow if is_alike else flow / (self.inside.area + self.around.area)
        relaxation = last.relaxation if is_alike else 0.75
        miss = np.log(self._closed_speed_after(fluid, flow, speed) / speed)
        for _ in range(100):  # secant steps in its logarithm, each of which leaves an error far less than itself
            step = relaxation * miss
            speed = speed * np.exp(step)
            if not anywhere(np.abs(step) > 1e-9):
                break
            before, miss = miss, np.log(self._closed_speed_after(fluid, flow, speed) / speed)
            learnt = np.minimum(np.maximum(step / (before - miss), 0.1), 1.5)
            relaxation = where(np.abs(step) > 1e-12, learnt, relaxation)
        self._last = _Division(flow, speed, fluid.viscosity, relaxation)
        return speed

    def pressure_drop(self, fluid: Fluid, flow: Num) -> Num:
        """Return the drop to the trailing edges.

        With a bypass, each path counts by its share of the section, and their wake is added.
        """
        speed = self.parallel_speed(fluid, flow)
        drop = (self.drag(fluid, speed) + self.losses * speed) * speed * fluid.density / 2
        if not self.bypassed:
            return drop
        passing = self.speed_around(flow, speed)
        share = self.around.area / self.section
        around = self.around.drag(fluid, passing, self.length) * passing * fluid.density / 4
        slip = passing - speed * self.inside.area / self.frontal
        wake = BYPASS.wake * fluid.density * share * (1 - share) * slip**2
        return where(share > 0, drop + share * (around - drop) + wake, drop)

    def _leaking_speeds(self, fluid: Fluid, flow: Num) -> list[Num]:
        """Return the speed between the fins at each station, if their tops are fully open."""
        depth = BYPASS.entry * self.height * (1 + BYPASS.spill * self.sides * self.height / self.width)
        entry = self.steady_drag(fluid, flow / self.section) * depth * self.around.area / self.section
        speed = self._divide(flow, 0.0, entry, 0.0)
        lead = entry * speed  # V² − u², so far
        speeds = [speed]
        passing = self.speed_around(flow, speed)
        for start, end in pairwise(_STATIONS):
            inner = BYPASS.leak * self.drag(fluid, speed, start, end)
            outer = BYPASS.leak * self.around.drag_between(fluid, passing, start, end, self.length)
            speed = self._divide(flow, lead, inner, outer)
            passing = self.speed_around(flow, speed)
            lead = lead + inner * speed - outer * passing
            speeds.append(speed)
        return speeds

    def _freedom(self, fluid: Fluid, flow: Num, closed: Num, entering: Num) -> Num:
        """Return the share of the air that would leave by the top which can get away over the tips.

        It is 0 under a lid.
        """
        passing = self.speed_around(flow, closed)
        friction = BYPASS.slot_friction * fluid.kinematic * self.height / (passing * self.clearance**2)
        can_pass = BYPASS.slot * passing * self.clearance * self.width / (1 + friction)
        would_leave = np.maximum(entering - closed, 1e-9 * closed) * self.inside.area
        return where(self.clearance > 0, -np.expm1(-can_pass / would_leave), 0.0)

    def march(self, fluid: Fluid, flow: Num) -> tuple[Num, list[Stretch]]:
        """The speed at the entry, and the stretches from there on."""
        closed = self.parallel_speed(fluid, flow)
        if not self.bypassed:
            return closed, [Stretch(closed, self.h(fluid, closed, self.length))]
        leaking = self._leaking_speeds(fluid, flow)
        freedom = self._freedom(fluid, flow, closed, leaking[0])
        speeds = [closed + freedom * (speed - closed) for speed in leaking]
        means = np.array(np.broadcast_arrays(*((first + last) / 2 for first, last in pairwise(speeds))))
        stations = _STATIONS.reshape(-1, *[1] * (means.ndim - 1))
        parts = stations[1:] * self.h(fluid, means, stations[1:] * self.length)
        parts[1:] -= stations[1:-1] * self.h(fluid, means[1:], stations[1:-1] * self.length)
        return speeds[0], [Stretch(*each) for each in zip(means, parts, strict=True)]
