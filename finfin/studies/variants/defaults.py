"""Defaults that matter. Each has one other ordinary value, which is solved too when the input was left out."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Case, row_count, take
from finfin.core.fin.profiles import PROFILES
from finfin.core.flows import flow_of
from finfin.core.hardware import geometry_of, hardware_of
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.messages import Message, note
from finfin.core.numerics.numbers import Num, at_row, or_else
from finfin.core.path.sources import is_junction_held, is_localised
from finfin.core.solution import Solution
from finfin.studies.quantities import answer_of, value_of
from finfin.studies.requirements import Verdict
from finfin.studies.variants.rerun import results_with, spread_over
from finfin.studies.variants.sample import limits_met, sample_of
from finfin.vocabulary import kinds
from finfin.vocabulary.results import kind_of, si_unit_of

MATTERS = 0.05  # of the heat or the rise
BREAKS_A_LIMIT = "default-breaks-limit"  # the code of that note
_DEVICE = 0.01  # m, the side of an ordinary source


class Default(NamedTuple):
    input: str
    is_taken: Callable[[Case], bool]
    taken: Callable[[Case], Any]
    other: Callable[[Case], Any]
    taken_in_words: str  # completes "so ..."
    other_in_words: str  # completes "With ..."
    question: str  # that `finfin new` asks


def _has_a_free_tip(case: Case) -> bool:
    is_left_out = case.tip == "adiabatic" and "tip" in case.origin.implied
    is_under_a_lid = case.flow is not None and flow_of(case).covers_the_tips
    return is_left_out and case.has_fins and case.profile != "continuous" and not (case.branches or is_under_a_lid)


def _has_free_edges(case: Case) -> bool:
    is_left_out = "edges" not in case.given and case.flow is None and case.model != "2d"
    return is_left_out and case.width is not None and PROFILES[case.profile].family == "straight"


def _is_hollow(case: Case) -> bool:
    return case.h_back is None and PROFILES[case.profile].is_hollow


def _heats_the_whole_plate(case: Case) -> bool:
    has_a_device = case.power is not None or is_junction_held(case)
    has_a_plate = case.wall_thickness is not None and "source_size" in hardware_of(case).takes
    has_two_sides = case.width is not None or PROFILES[case.profile].family != "straight"
    return has_a_device and has_a_plate and has_two_sides and not (is_localised(case) or case.has_inside_fluid)


def _plate_size(case: Case) -> tuple[Num, Num]:
    with np.errstate(all="ignore"):
        wall = geometry_of(case)
    assert isinstance(wall, FlatWall)
    return wall.wall_length, wall.wall_width


def _device_size(case: Case) -> tuple[float, ...]:
    return tuple(min(float(np.min(side)), _DEVICE) for side in _plate_size(case))


DEFAULTS = (
    Default(
        "tip",
        _has_a_free_tip,
        lambda case: "adiabatic",
        lambda case: "convective",
        "the tip is taken to lose no heat",
        "tip: convective",
        "Is the tip insulated (adiabatic), or cooled like the faces (convective)?",
    ),
    Default(
        "edges",
        _has_free_edges,
        lambda case: False,
        lambda case: True,
        "the fin's two edges are taken to lose no heat",
        "edges: true",
        "Do the fin's two narrow edges lose heat too? Answer yes or no.",
    ),
    Default(
        "h_back",
        _is_hollow,
        lambda case: or_else(case.h, np.nan),
        lambda case: np.float64(0),
        "the inner face is cooled as the outer one is",
        "h_back: 0, a dry bore",
        "What is h on the inner face? Give 0 for a dry bore.",
    ),
    Default(
        "source_size",
        _heats_the_whole_plate,
        _plate_size,
        _device_size,
        "the heat is taken to enter evenly over the whole plate",
        "a device of 10 × 10 mm",
        "How large is the device's contact, such as 10 x 15 mm? With none, the heat enters over the whole plate.",
    ),
)


class Price(NamedTuple):
    """What a default costs, in each row of a case. A row that was not tried has NaN."""

    default: Default
    case: Case
    result: str
    value: Num  # with the other value of the input
    change: Num  # of the heat or the rise, as a share
    limits: list[tuple[Verdict, Num]]  # each limit that is met, with what the other value gives for its result

    def record(self, row: int = 0) -> dict[str, Any]:
        """Return one row's entry in the list `assumptions`."""

        def plain(value: Any) -> Any:
            if isinstance(value, tuple):
                return [plain(each) for each in value]
            if isinstance(value, str | bool):
                return value
            return None if np.isnan(number := float(at_row(value, row))) else number

        found = {"taken": self.default.taken(self.case), "other": self.default.other(self.case)}
        return (
            {"input": self.default.input}
            | {key: plain(value) for key, value in found.items()}
            | {
                "result": self.result,
                "value": plain(self.value),
                "change": plain(self.change),
            }
        )


def prices_of(solution: Solution, verdicts: Sequence[Verdict] = (), rows: Num = None) -> list[Price]:
    """Return the price of each default that the case takes, in those rows or in all."""
    case = solution.case
    defaults = [each for each in DEFAULTS if each.is_taken(case)]
    if not defaults or "time" in solution.values:
        return []
    count = row_count(case)
    rows = np.arange(count or 1) if rows is None else rows
    result = answer_of(solution)
    limits = limits_met(verdicts)
    names = [result, *(each.expectation.result for each in limits)]
    zero = case.t_ambient if kind_of(result) is kinds.TEMPERATURE else 0.0
    tried = take(case, rows)
    prices = []
    for default in defaults:
        found = results_with(tried, {default.input: default.other(tried)}, names, value_of)
        other = {name: spread_over(count, rows, values) for name, values in found.items()}
        with np.errstate(all="ignore"):
            change = (other[result] - zero) / (solution.values[result] - zero) - 1
        against = [(each, other[each.expectation.result]) for each in limits]
        prices.append(Price(default, case, result, other[result], change, against))
    return prices


def assumptions_in(prices: Sequence[Price], row: int = 0) -> list[dict[str, Any]]:
    """Return one row's list `assumptions`, largest first. A default that changes nothing is left out."""
    records = [price.record(row) for price in prices]
    return sorted((each for each in records if abs(each["change"] or 0) > 1e-9), key=lambda each: -abs(each["change"]))


def _notes_on(price: Price, solution: Solution, is_a_sample: bool) -> list[Message]:
    default, result = price.default, price.result
    unit = si_unit_of(result, solution.per_metre)
    text = (
        f"{default.input} is not given, so {default.taken_in_words}. With {default.other_in_words}, "
        f"{result} would be {{other:.4g}} {unit} in place of {{own:.4g}} {unit}."
    )
    cure = f" Give {default.input}." + (" Only a sample of the rows was tried." if is_a_sample else "")
    numbers = {"other": price.value, "own": solution.values[result]}
    found: list[Message] = []
    is_said = np.False_
    for verdict, got in price.limits:
        limit = verdict.expectation
        breaks = verdict.holds & np.isfinite(got) & ~limit.holds(got) & ~is_said
        broken = " That would break the limit on {limited} ({wanted})."
        found += note(
            BREAKS_A_LIMIT, breaks, text + broken + cure, limited=limit.result, wanted=limit.wanted, **numbers
        )
        is_said = is_said | breaks
    found += note("default-matters", (np.abs(price.change) > MATTERS) & ~is_said, text + cure, **numbers)
    return [each._replace(subject=default.input) for each in found]


def default_notes(solution: Solution, verdicts: Sequence[Verdict]) -> list[Message]:
    if not any(each.is_taken(solution.case) for each in DEFAULTS):
        return []
    rows = sample_of(solution, verdicts)
    is_a_sample = len(rows) < (row_count(solution.case) or 1)
    return [each for price in prices_of(solution, verdicts, rows) for each in _notes_on(price, solution, is_a_sample)]
