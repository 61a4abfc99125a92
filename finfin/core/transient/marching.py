"""Every node's temperature at given times: by its modes if the network is linear, and by scipy's BDF if not."""

from __future__ import annotations

import numpy as np

from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num
from finfin.core.transient.network import Modes, Network
from finfin.core.transient.schedule import Schedule, gathered

MOST_CHANGES = 1000  # of power, that a nonlinear case is followed through
_QUICK = 20  # cycles in a time constant, from which they only ripple about their mean
_SETTLED = 14  # time constants, after which each cycle is like the last


def by_modes(network: Network, modes: Modes, start: Num, schedule: Schedule, times: Num) -> Num:
    free, rates = network.free, modes.rates
    rest = start.copy()
    rest[free] = 0
    y = (modes.weigh @ start[free]) * np.exp(-rates * times[:, None])
    y += (modes.gains @ network.gains(rest, 0.0)[free]) * gathered(rates, times)
    theta = np.tile(rest, (len(times), 1))
    theta[:, free] = y @ modes.shapes.T + _answer(network, modes, schedule, times)
    return theta


def _answer(network: Network, modes: Modes, schedule: Schedule, times: Num, for_ever: bool = False) -> Num:
    """Return the response of the free nodes to the power alone."""
    entry = modes.gains @ (network.free == network.body.back)
    return (entry * schedule.filtered(modes.rates, times, for_ever)) @ modes.shapes.T


def _integrated(network: Network, start: Num, schedule: Schedule, times: Num, scale: float) -> Num:
    from scipy.integrate import solve_ivp

    free, state = network.free, start.copy()
    # A node with no metal is given a trace, so that its equation is a differential one.
    capacity = np.maximum(
        network.body.capacity[free], 1e-10 * network.body.shortest * np.diag(network.stiffness(start))
    )
    cycles, steps, lasted = schedule.placed(times)
    segments, found = (cycles * len(schedule.starts) + steps).astype(int), np.tile(start, (len(times), 1))

    def whole(y: Num) -> Num:
        state[free] = y
        return state

    y, last = start[free], segments.max()
    for segment in range(last + 1):
        step, wanted = segment % len(schedule.starts), np.flatnonzero(segments == segment)
        span = lasted[wanted].max() if segment == last else schedule.spans[step]
        marks, places = np.unique(np.append(np.minimum(lasted[wanted], span), span), return_inverse=True)
        found[np.ix_(wanted, free)] = y
        if span > 0:
            solved = solve_ivp(
                lambda _, y, power: network.gains(whole(y), power)[free] / capacity,
                (0, span),
                y,
                "BDF",
                marks,
                args=(schedule.powers[step],),
                jac=lambda _, y, power: -network.stiffness(whole(y)) / capacity[:, None],
                rtol=1e-6,
                atol=1e-8 * scale,
            )
            text = (
                "the temperatures run away, so there is no history to trust. Check the load and any nonlinear inputs."
            )
            refuse(not (solved.success and np.isfinite(solved.y).all()), "profile", text)
            found[np.ix_(wanted, free)], y = solved.y.T[places[:-1]], solved.y[:, -1]
    return found


def by_steps(network: Network, modes: Modes, start: Num, schedule: Schedule, times: Num, scale: float) -> Num:
    """`modes` are those about the typical state, and `scale` is the size of its temperatures."""
    constant, period = 1 / modes.rates.min(), schedule.period
    if schedule.repeats and period * _QUICK < constant and times.max() > 10 * period:
        mean = schedule.lasting
        ripple = np.zeros((len(times) + 1, len(start)))
        ripple[:, network.free] = _answer(
            network, modes, schedule._replace(powers=schedule.powers - mean), np.append(times, 0.0), True
        )
        level = Schedule(np.zeros(1), np.array([mean]))
        return _integrated(network, start - ripple[-1], level, times, scale) + ripple[:-1]
    if schedule.repeats:
        times = times - period * np.maximum(schedule.placed(times)[0] - np.ceil(_SETTLED * constant / period) - 1, 0)
    cycles, steps, _ = schedule.placed(times)
    refuse(
        (cycles * len(schedule.starts) + steps).max() > MOST_CHANGES,
        "power_steps",
        f"with a flow or a nonlinear input, {MOST_CHANGES:,} changes of power are the most that are followed. "
        "Give h in place of the flow, merge some steps, or end sooner.",
    )
    return _integrated(network, start, schedule, times, scale)
