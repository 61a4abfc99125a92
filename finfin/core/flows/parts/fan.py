"""How much flows through a duct: as typed, or where a fan's curve meets what it blows through."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.flows.flow import Conditions
from finfin.core.fluids.properties import Fluid
from finfin.core.messages import Message, refuse, warning
from finfin.core.numerics.numbers import Num, anywhere, or_else, where
from finfin.core.numerics.roots import increasing_root

DUCT_SPEEDS = ("flow_rate", "velocity", "fan", "mass_flow", "channel_velocity")
RATED_DENSITY = 1.2  # kg/m³, that of standard air
_AT_ONCE = 8  # points of a curve at which the drop is found together


class Supply(NamedTuple):
    flow_rate: Num  # m³/s at the inlet
    warnings: tuple[Message, ...] = ()


def operating_point(fan: Num, drop: Callable[[Num], Num], guess: Num | None = None) -> Supply:
    """The lowest flow at which the fan's pressure equals the sink's, which is the safe one if it stalls."""
    flows, pressures = np.array(fan).T
    refuse(
        pressures[0] <= 0 or pressures[-1] >= pressures[0],
        "fan",
        "a fan's pressure falls as its flow rises. Write each point as [flow_rate, pressure].",
    )
    flow = np.float64(np.nan)
    if guess is not None and np.all(np.diff(pressures) < 0):  # they meet once, and most likely on the same piece
        flow = _met_on(np.searchsorted(flows[1:-1], guess), flows, pressures, drop, guess)
    if anywhere(np.isnan(flow)):
        flow = _met_on(_segment_met(flows, pressures, drop), flows, pressures, drop, guess)
    refuse(np.isnan(flow), "fan", "its curve never meets the sink's. Give points from no flow to no pressure.")
    off_the_curve = warning(
        "out-of-range",
        (flow < flows[0]) | (flow > flows[-1]),
        "The fan works at {flow:.3g} m³/s, outside its curve ({low:.3g} to {high:.3g} m³/s), "
        "which was extended in a straight line.",
        flow=flow,
        low=flows[0],
        high=flows[-1],
    )
    return Supply(flow, tuple(off_the_curve))


def _met_on(segment: Num, flows: Num, pressures: Num, drop: Callable[[Num], Num], guess: Num | None) -> Num:
    """Return the flow at which the sink's curve meets that piece of the fan's, or NaN if they do not meet on it."""
    slope = (np.diff(pressures) / np.diff(flows))[segment]
    low = np.append(0.0, flows[1:-1] * (1 - 1e-9))[segment]
    high = np.append(flows[1:-1] * (1 + 1e-9), np.inf)[segment]
    start = (flows[segment] + flows[segment + 1]) / 2
    if guess is not None:
        start = where((guess > low) & (guess < high), guess, start)

    def shortfall(flow: Num) -> Num:
        return drop(flow) - pressures[segment] - slope * (flow - flows[segment])

    if guess is None or not np.all(slope < 0):
        return increasing_root(shortfall, start, low, high, 0.2 if guess is None else 1e-3)
    flow = increasing_root(shortfall, start, 0.0, np.inf, 1e-3)
    return where((flow >= low) & (flow <= high), flow, np.nan)


def _segment_met(flows: Num, pressures: Num, drop: Callable[[Num], Num]) -> Num:
    """The index of the first straight piece of the fan's curve that ends below the sink's."""
    segment = 0
    fan_is_stronger = True
    for start in range(1, len(flows) - 1, _AT_ONCE):
        points = slice(start, min(start + _AT_ONCE, len(flows) - 1))
        for is_stronger in drop(flows[points, None]) < pressures[points, None]:
            fan_is_stronger = fan_is_stronger & (is_stronger[0] if len(is_stronger) == 1 else is_stronger)
            segment = segment + fan_is_stronger
    return segment


def fan_scale(case: Case, fluid: Fluid) -> Num:
    """Return the fan's pressure over its rated one. That goes as the square of its speed, and as a gas's density."""
    by_density = where(fluid.is_gas, fluid.density / or_else(case.fan_density, RATED_DENSITY), 1.0)
    return by_density * or_else(case.fan_speed, 1.0) ** 2


def flow_scale(case: Case) -> Num:
    """Return the flow of all the fans over the rated flow of one."""
    return or_else(case.fans, 1.0) * or_else(case.fan_speed, 1.0)


def system_drop(case: Case, fluid: Fluid, flow: Num) -> Num:
    """Return the loss in filters and grilles. In a gas, its one known point is taken to be for standard air."""
    if case.system_loss is None:
        return 0.0
    known_flow, known_drop = case.system_loss
    return known_drop * (flow / known_flow) ** 2 * where(fluid.is_gas, fluid.density / RATED_DENSITY, 1.0)


def flow_through(conditions: Conditions, fluid: Fluid, section: Num, drop: Callable[[Num], Num]) -> Supply:
    """Return the flow through a duct of that section. `drop` gives its pressure drop at any flow."""
    case = conditions.case
    if case.mass_flow is not None:
        return Supply(case.mass_flow / fluid.density)
    if case.flow_rate is not None:
        return Supply(case.flow_rate)
    if case.fan is None:
        return Supply(case.velocity * section)
    scale = fan_scale(case, fluid) / conditions.resistance
    times = flow_scale(case)
    guess = None if conditions.before is None else conditions.before.values["flow_rate"] / times

    def on_the_rated_curve(flow: Num) -> Num:
        return (drop(times * flow) + system_drop(case, fluid, times * flow)) / scale

    rated = operating_point(case.fan, on_the_rated_curve, guess)
    return rated._replace(flow_rate=times * rated.flow_rate)
