"""The few results that a table or a picture of many cases shows, unless others are named."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np

from finfin.core.hardware.parts.spacing import is_array
from finfin.core.hardware.parts.walls import INSIDE_FLOWS
from finfin.core.needs import any_of
from finfin.core.solution import Solution
from finfin.report.columns import has_no_fins
from finfin.studies.quantities import is_exchanger, is_rated

DUTY = "(duty)"  # the total heat, as an exchanger is rated


def _by_inputs(keys: Collection[str]) -> list[str]:
    """Return the results that suit any mixture of hardware with these inputs among them."""
    if "box_size" in keys and not any_of(("power", "sources", "t_junction", "t_base", "t_source"), keys):
        return ["t_box_air", "t_box_wall"]
    if has_no_fins(keys):
        has_a_junction = any_of(
            ("junction_resistance", "junction_zth", "t_junction", "junction_to_ambient", "package"), keys
        )
        return ["sink_resistance", "total_heat_rate", "t_junction" if has_a_junction else "t_source"]
    names = ["efficiency", "heat_rate", "t_tip"]
    if is_array(keys):
        names.append("total_heat_rate")
    if "power" in keys or "sources" in keys:
        names.append(_hottest(keys))
    return names


def _hottest(keys: Collection[str]) -> str:
    if "junction_resistance" in keys:
        return "t_junction"
    return "t_source" if is_array(keys) and "wall_thickness" in keys else "t_base"


def _that_any_has(names: Sequence[str], solutions: Sequence[Solution]) -> list[str]:
    return [name for name in names if any(name in solution.values for solution in solutions)]


def _are_rated(solutions: Sequence[Solution]) -> bool:
    return bool(solutions) and all(map(is_rated, solutions))


def _are_exchangers(solutions: Sequence[Solution]) -> bool:
    return all(is_exchanger(solution.case) for solution in solutions)


def compared_results(solutions: Sequence[Solution]) -> list[str]:
    """Return the results that whole sinks or exchangers are chosen by. There are none if any case is one fin."""
    if not _are_rated(solutions):
        return []
    if _are_exchangers(solutions):
        return [DUTY, *_that_any_has(["ua", "t_outlet", "t_inside_outlet", "pressure_drop", "total_mass"], solutions)]
    names = ["t_junction", "t_source", "total_heat_rate", "source_resistance", "pressure_drop", "total_mass"]
    return _that_any_has(names, solutions)


def tabled_results(keys: Collection[str], solutions: Sequence[Solution], unsigned: bool) -> list[str]:
    """`solutions` show every kind of hardware in the table, and are empty if that is not known.

    With `unsigned`, exchangers that all heat, or all cool, are given by their duty.
    """
    if has_no_fins(keys) and _that_any_has(["t_junction"], solutions):  # its sources may be all that have one
        return _by_inputs([*keys, "t_junction"])
    if has_no_fins(keys) or not _are_rated(solutions):
        return _by_inputs(keys)
    if _are_exchangers(solutions):
        heats = np.concatenate([np.ravel(solution.values["total_heat_rate"]) for solution in solutions])
        go_both_ways = np.any(heats < 0) and np.any(heats > 0)
        heat = DUTY if unsigned and not go_both_ways else "total_heat_rate"
        streams = ["t_outlet", "pressure_drop", "t_inside_outlet", "inside_pressure_drop"]
        return [heat, *(_that_any_has(streams, solutions) or _that_any_has(["efficiency", "ua"], solutions))]
    metal = "t_source" if all("t_source" in solution.values for solution in solutions) else "t_base"
    return _that_any_has(
        ["t_junction", metal, "total_heat_rate", "sink_resistance", "pressure_drop", "t_box_air"], solutions
    )


def plotted_results(keys: Collection[str]) -> list[str]:
    """A panel each, for a sweep of one case with these inputs."""
    if has_no_fins(keys):
        return _by_inputs(keys)
    if any_of(INSIDE_FLOWS, keys):
        return ["total_heat_rate", "t_inside_outlet", "inside_pressure_drop"]
    if "power" in keys or "sources" in keys:
        return ["efficiency", _hottest(keys)]
    return ["efficiency", "total_heat_rate" if is_array(keys) else "heat_rate"]
