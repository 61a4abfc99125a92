"""Where a fan's curve meets what it blows through."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from finfin.core.numbers import Num
from finfin.core.remarks import Remark, caution, refuse
from finfin.core.roots import increasing_root


def operating_point(fan: Num, drop: Callable[[Num], Num]) -> tuple[Num, list[Remark]]:
    """The lowest flow at which the fan's pressure equals the sink's, which is the safe one if it stalls."""
    flows, pressures = np.array(fan).T
    refuse(np.any(np.diff(flows) <= 0), "fan", "list the points from the lowest flow to the highest, each once.")
    refuse(
        pressures[0] <= 0 or pressures[-1] >= pressures[0],
        "fan",
        "a fan's pressure falls as its flow rises. Write each point as [flow_rate, pressure].",
    )
    slopes = np.diff(pressures) / np.diff(flows)
    passed, still_short = 0, True
    for flow, pressure in zip(flows[1:-1], pressures[1:-1], strict=True):
        still_short = still_short & (drop(flow) < pressure)
        passed = passed + still_short
    low, high = np.append(0.0, flows[1:-1])[passed], np.append(flows[1:-1] * (1 + 1e-9), np.inf)[passed]
    flow = increasing_root(
        lambda q: drop(q) - pressures[passed] - slopes[passed] * (q - flows[passed]),
        (flows[passed] + flows[passed + 1]) / 2,
        low,
        high,
    )
    refuse(np.isnan(flow), "fan", "its curve never meets the sink's. Give points from no flow to no pressure.")
    return flow, caution(
        "out-of-range",
        (flow < flows[0]) | (flow > flows[-1]),
        "The fan works at {flow:.3g} m³/s, outside its curve ({low:.3g} to {high:.3g} m³/s), "
        "which was extended in a straight line.",
        flow=flow,
        low=flows[0],
        high=flows[-1],
    )
