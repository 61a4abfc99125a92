"""Looking up a result or an input of a solved case, by its name."""

from __future__ import annotations

from typing import Any

import numpy as np

from finfin.core.case import Case
from finfin.core.devices import DEVICE_RESULTS, device_and_key, device_index, device_input
from finfin.core.fin.profiles import PROFILES
from finfin.core.hardware import hardware_of
from finfin.core.hardware.kind import EXCHANGER_RATING, SINK_RATING
from finfin.core.hardware.rated_sink import is_to_be_found
from finfin.core.hardware.tube import is_a_star
from finfin.core.numerics.numbers import Num, where
from finfin.core.path.sources import is_junction_held
from finfin.core.solution import Solution
from finfin.readers.conversions import CONVERSIONS, recovered
from finfin.studies.variants.uncertainty import likely_ends
from finfin.studies.variants.worst_case import furthest
from finfin.vocabulary.results import CORNERS, ENDS


def value_of(solution: Solution, name: str) -> Any:
    """A result, or else the input of that name; None if the case has neither."""
    if name in solution.values:
        return solution.values[name]
    if name in ENDS:
        return likely_ends(solution).get(name)
    if name in CORNERS:
        return _at_a_corner(solution, *CORNERS[name])
    if (parts := device_and_key(name)) and parts[1] in DEVICE_RESULTS:
        return _of_a_device(solution, *parts)
    if name == "hardware":
        return solution.case.origin.hardware
    if name == "profile" and not solution.case.has_fins:
        return None
    if name in ("per_metre", "method"):
        return getattr(solution, name)
    return input_of(solution.case, name)


def _of_a_device(solution: Solution, device: str, key: str) -> Num | None:
    """A source with no junction_resistance has its junction at its own temperature."""
    index = device_index(solution.case.sources, device)
    if index is None:
        return None
    own = solution.sources[index]
    return where(np.isnan(own[key]), own["t_source"], own[key])


def worse_way(solution: Solution, name: str) -> Num:
    """Return 1 where more of a result is worse, and −1 where less is. A heat that is asked for is worse if smaller."""
    if name == "sink_resistance" and is_to_be_found(solution.case):
        return -1.0
    if name in ("total_heat_rate", "heat_rate") and name == answer_of(solution):
        return where(solution.values[name] < 0, 1.0, -1.0)
    return 1.0


def _at_a_corner(solution: Solution, name: str, is_worst: bool) -> Num | None:
    if name not in solution.values or "time" in solution.values:
        return None
    way = worse_way(solution, name) * (1 if is_worst else -1)
    return furthest(solution, name, way, value_of)


def with_its_corners(solution: Solution) -> Solution:
    """Return the solution with each `_worst` and `_best` among its values, if the case asks for the worst case."""
    if not solution.case.worst_case:
        return solution
    corners = {name: value for name in CORNERS if (value := value_of(solution, name)) is not None}
    return solution._replace(values={**solution.values, **corners})


def whole_heat(solution: Solution) -> str:
    """The name of the result that is the heat through the wall."""
    return "total_heat_rate" if "total_heat_rate" in solution.values else "heat_rate"


def answer_of(solution: Solution) -> str:
    """The result that the case asks for: a temperature if it gives the load, and otherwise the heat."""
    case = solution.case
    if not hardware_of(case).has_a_load:
        return "t_box_air"
    if is_to_be_found(case):
        return "sink_resistance"
    if case.t_base is not None or case.t_source is not None or is_junction_held(case):
        return whole_heat(solution)
    return next(name for name in ("t_junction", "t_source", "t_base") if name in solution.values)


def input_of(case: Case, name: str) -> Any:
    """An input, or what it would be from the input that stands for it."""
    if device_and_key(name):
        return device_input(case, name)
    if name in CONVERSIONS:
        return recovered(case, name)
    if not case.has_fins:
        return case.given.get(hardware_of(case).renamed.get(name, name))
    side, _, measure = name.partition("_")
    if name not in case.given and side in ("inner", "outer"):
        if measure == "diameter":
            radius = input_of(case, f"{side}_radius")
            return None if radius is None else 2 * radius
        if f"{side}_diameter" in case.given:
            return case.given[f"{side}_diameter"] / 2
        if side == "outer" and case.height is not None and (inner := input_of(case, "inner_radius")) is not None:
            return inner + case.height
    if name == "height" and name not in case.given and case.profile.startswith("radial") and case.points is None:
        return input_of(case, "outer_radius") - input_of(case, "inner_radius")
    if name == "pitch" and case.fins_per_inch is not None:
        return 0.0254 / case.fins_per_inch
    if name == "wall_length" and PROFILES[case.profile].family == "straight":
        return case.width
    if name == "height" and case.overall_height is not None:
        return case.overall_height - case.wall_thickness
    return case.given.get(name)


def followed_device(solution: Solution) -> int | None:
    """Return which of several sources a report follows: the one with the hottest junction. Of one row."""
    if len(solution.sources) < 2:
        return None
    assert solution.balance is not None
    return solution.balance.chain.hottest()


def device_name(solution: Solution, index: int) -> str:
    return solution.case.sources[index].name or str(index + 1)


def has_surroundings(solution: Solution) -> bool:
    """An array with more around it than a textbook gives one: a flow, or a path from its source."""
    case = solution.case
    has_a_wall = "total_heat_rate" in solution.values
    return has_a_wall and (case.flow is not None or "resistance_fins" in solution.values or not case.has_fins)


def is_rated(solution: Solution) -> bool:
    """Return whether the case is reported as a whole thing, and not by one of its fins."""
    return not hardware_of(solution.case).textbook or has_surroundings(solution)


def is_exchanger(case: Case) -> bool:
    """One that is rated by its duty and UA, and not by a temperature and K/W."""
    return (hardware_of(case).headline == EXCHANGER_RATING and not is_a_star(case)) or case.has_inside_fluid


def headline_of(case: Case) -> tuple[str, ...]:
    if is_a_star(case):
        return SINK_RATING
    return EXCHANGER_RATING if is_exchanger(case) else hardware_of(case).headline
