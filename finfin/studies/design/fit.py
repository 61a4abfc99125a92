"""The inputs at which a case agrees best with some measurements, by least squares."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from finfin.core.messages import Message, warning
from finfin.core.numerics.numbers import Num
from finfin.errors import InputError
from finfin.readers.policy import FITTING
from finfin.readers.ranges import Interval, with_values
from finfin.readers.raw_case import Layer, RawCase, placed
from finfin.readers.resolve.lookups import meant_by, standing_in
from finfin.readers.tables.measurements import Measurement, read_measurements
from finfin.readers.tolerances import nominal_value
from finfin.studies.design.fit_model import predict
from finfin.studies.design.search import Variable, true_zero, variable_of
from finfin.studies.evaluate import Answer, evaluate_raw
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS, TWINS
from finfin.vocabulary.names import listed
from finfin.vocabulary.results import kind_of

_STARTS = {"h": 20.0, "k": 50.0, "h_factor": 1.0, "emissivity": 0.5, "pad_resistance": 0.3, "junction_resistance": 1.0}
_STARTS |= {"interface_resistance": 1e-4, "contact_resistance": 1e-4, "collar_resistance": 1e-4}
_STARTS |= {"sink_resistance": 5.0, "board_resistance": 30.0}
_STEP = 1e-4  # of a variable's range, for its slopes
_FEWEST_FOR_SCATTER = 5  # measurements, beyond one for each unknown
_INDISTINCT = 1e-3  # the least singular value over the greatest, of slopes that are scaled alike


class Residual(NamedTuple):
    measurement: Measurement
    run: int
    model: float

    @property
    def miss(self) -> float:
        return self.measurement.value - self.model


class Fitted(NamedTuple):
    values: dict[str, float]
    errors: dict[str, float | None]  # standard; None where the data cannot say
    residuals: list[Residual]
    runs: list[Answer]
    calibrated: Answer  # the case as it was given, with the values found; or else the first run
    warnings: list[Message]


def is_a_temperature(name: str) -> bool:
    return name == "temperature" or kind_of(name) is kinds.TEMPERATURE


def _variable(raw_case: RawCase, key: str, ends: tuple[float, float] | None) -> Variable:
    statements = standing_in(raw_case)
    key = meant_by(key, raw_case)
    key = TWINS[key] if TWINS.get(key) in statements and ends is None else key
    if INPUTS[key].limits.whole:
        raise InputError(f"--vary {key}: a whole number cannot be fitted. `finfin sweep` tries each in turn.")
    start = nominal_value(statements[key].value, INPUTS[key]) if key in statements else None
    if start is None or start == true_zero(key):
        start = _STARTS.get(key)
    if ends is None and start is not None and INPUTS[key].kind is kinds.TEMPERATURE:
        ends = start - 100, start + 100
    elif ends is None and start is not None and start > 0:
        ends = start / 1000, start * 1000
    return variable_of(key, ends, start)


class _Problem:
    """A least-squares problem, whose unknowns are fractions of the variables' ranges."""

    def __init__(self, raw_case: RawCase, variables: Sequence[Variable], measurements: Sequence[Measurement]) -> None:
        self.raw_case = raw_case
        self.variables = variables
        self.measurements = measurements
        settings = [tuple(each.inputs.items()) for each in measurements]
        distinct = list(dict.fromkeys(settings))
        numbers = {setting: number for number, setting in enumerate(distinct)}
        self.run_of = [numbers[each] for each in settings]
        self.rows_of = [np.flatnonzero(np.equal(self.run_of, run)) for run in range(len(distinct))]
        self.measured = np.array([each.value for each in measurements])
        self.scales = np.ones(len(measurements))

    def values(self, point: Num) -> dict[str, float]:
        return {each.key: float(each.at(fraction)) for each, fraction in zip(self.variables, point, strict=True)}

    def predicted(self, point: Num) -> tuple[list[Answer], Num]:
        """Return each run's answer, and the model's value for each measurement."""
        answers, modelled = [], np.empty(len(self.measurements))
        for rows in self.rows_of:
            own = [self.measurements[row] for row in rows.tolist()]
            answer, modelled[rows] = predict(
                self.raw_case.having(own[0].inputs, own[0].place).having(self.values(point)), own
            )
            answers.append(answer)
        return answers, modelled

    def weigh(self, answers: Sequence[Answer]) -> None:
        """Temperatures count against their typical rise, and each other result against its typical size."""
        groups = np.array(["t" if is_a_temperature(each.name) else each.name for each in self.measurements])
        ambient = np.array([answers[run].solution.case.t_ambient for run in self.run_of])
        sizes = self.measured - ambient * (groups == "t")
        for group in set(groups):
            self.scales[groups == group] = np.sqrt(np.mean(sizes[groups == group] ** 2)) or 1.0

    def misses(self, point: Num) -> Num:
        try:
            misses = (self.predicted(point)[1] - self.measured) / self.scales
        except InputError:  # an impossible trial
            misses = np.full(len(self.measured), np.nan)
        return np.where(np.isfinite(misses), misses, 1e3)

    def typical_miss(self, point: Num) -> float:
        return float(np.sqrt(np.mean(self.misses(point) ** 2)))

    def slopes(self, point: Num) -> Num:
        columns = []
        for step in _STEP * np.eye(len(point)):
            below, above = np.maximum(point - step, 0), np.minimum(point + step, 1)
            columns.append((self.misses(above) - self.misses(below)) / (above - below).max())
        return np.column_stack(columns)


def _starts(problem: _Problem) -> list[Num]:
    """Return the case's own values; and, if it differs, the best of a few tried across each range in turn."""
    own = np.array(
        [0.5 if each.start is None else np.clip(each.fraction(each.start), 0, 1) for each in problem.variables]
    )
    problem.weigh(problem.predicted(own)[0])
    point = own
    for index in range(len(point)):
        trials = [
            np.where(np.arange(len(point)) == index, each, point)
            for each in (point[index], *np.linspace(0.05, 0.95, 10))
        ]
        point = min(trials, key=problem.typical_miss)
    return [own] if np.array_equal(own, point) else [own, point]


def _rival_warnings(problem: _Problem, best: Num, other: Num) -> list[Message]:
    """Return a warning if another start ended far from the best, and fits about as well."""
    as_well = problem.typical_miss(other) < 2 * problem.typical_miss(best) + 1e-4
    halfway = problem.typical_miss((best + other) / 2)
    is_apart = np.abs(best - other).max() > 0.02 and halfway > 2 * problem.typical_miss(other) + 1e-4
    values = listed(f"{key} = {value:.4g}" for key, value in problem.values(other).items())
    text = "Another start ended at {values}, which fits about as well. Give a range that holds only the right one."
    return warning("unfixed-input", as_well and is_apart, text, values=values)


def _pattern_warnings(problem: _Problem, point: Num) -> list[Message]:
    """Return a warning if the residuals are far larger than the data's scatter.

    The scatter is taken from the differences between neighbouring residuals, which a smooth misfit hardly enters.
    """
    measurements = problem.measurements

    def position(row: int) -> tuple[Any, ...]:
        each = measurements[row]
        settings = [value for value in each.inputs.values() if isinstance(value, float)]
        return each.name, settings, each.distance or 0.0, each.time or 0.0

    misses = problem.misses(point)[sorted(range(len(measurements)), key=position)]
    if len(misses) < _FEWEST_FOR_SCATTER + len(point):
        return []
    scatter = np.median(np.abs(np.diff(misses, 2))) / (0.6745 * np.sqrt(6))
    typical = problem.typical_miss(point)
    text = (
        "The fit misses by {typical:.1%} of what was measured, though the measurements scatter by only {scatter:.1%}. "
        "The model lacks something, so the values and their errors may be wrong. Check the tip and the sizes."
    )
    return warning("poor-fit", typical > max(4 * scatter, 0.01), text, typical=typical, scatter=scatter)


def _indistinct(slopes: Num) -> tuple[Num, Num]:
    """Return the variables that move nothing that was measured, and those that can be traded against another."""
    sizes = np.linalg.norm(slopes, axis=0)
    idle = sizes < 1e-7
    padded = np.vstack([slopes / np.where(idle, 1.0, sizes), np.diag(idle), np.zeros((len(sizes), len(sizes)))])
    _, singular, directions = np.linalg.svd(padded, full_matrices=False)
    return idle, np.any(np.abs(directions[singular < _INDISTINCT * singular[0]]) > 0.1, axis=0)


def _judged(problem: _Problem, point: Num) -> tuple[dict[str, float | None], list[Message]]:
    """Each value's standard error, and warnings of those that the data do not fix."""
    keys = np.array([each.key for each in problem.variables])
    found = problem.values(point)
    slopes = problem.slopes(point)
    idle, traded = _indistinct(slopes)
    at_an_end = (point < 1e-4) | (point > 1 - 1e-4)
    spare = len(problem.measured) - len(point) + int(idle.sum() + traded.any())
    variances = (
        np.diag(np.linalg.pinv(slopes.T @ slopes, rcond=1e-12)) * np.sum(problem.misses(point) ** 2) / max(spare, 1)
    )
    errors: dict[str, float | None] = {}
    for index, each in enumerate(problem.variables):
        below, above = np.clip(point[index] + np.array([-_STEP, _STEP]), 0, 1)
        error = float(np.sqrt(variances[index]) * abs(each.at(above) - each.at(below)) / (above - below))
        errors[each.key] = None if spare < 1 or idle[index] or traded[index] or at_an_end[index] else error
    loose = np.array([(errors[key] or 0) > 0.5 * abs(found[key] - true_zero(key)) for key in keys])

    in_time = ""
    if {"h", "k"} <= set(keys[traded]) and problem.measurements[0].time is None:
        in_time = " A history can tell h from k: log the temperatures as the fin warms up, with a column of time."
    warnings = []
    for which, text in (
        (idle, "Nothing that was measured depends on {names}, so the value shown means nothing."),
        (traded, "These measurements cannot tell {names} apart: many pairs of values fit as well as those shown. "
         "Fix one of them, or measure something else too, such as the heat." + in_time),
        (at_an_end & ~idle & ~traded, "The best {names} lies at an end of its range. Widen that, or check the case."),
        (loose, "The measurements hardly fix {names}: the standard error is over half the value."),
    ):  # fmt: skip
        if which.any():
            warnings += warning("unfixed-input", True, text, names=listed(keys[which].tolist()))
    return errors, warnings


def fit(raw_case: RawCase, ranges: Sequence[Interval], measured: str | Mapping[str, Sequence[Any]]) -> Fitted:
    from scipy.optimize import least_squares

    raw_case = with_values(raw_case.judged_by(FITTING), {}, ranges)
    variables = [_variable(raw_case, each.key, each.ends) for each in ranges]
    keys = [each.key for each in variables]
    if not keys or len(set(keys)) < len(keys):
        raise InputError("--vary: name each input to find once, like --vary h.")
    measurements, notes = read_measurements(measured, standing_in(raw_case))
    raw_case = raw_case.over(Layer({}, notes=tuple(notes)))
    for each in measurements:
        for key in each.inputs.keys() & set(keys):
            raise InputError(placed(each.place, f"{key} is to be found, so a run cannot set it. Remove the column."))
    problem = _Problem(raw_case, variables, measurements)
    settings = {"xtol": 1e-12, "ftol": 1e-12, "gtol": 1e-14, "max_nfev": 100}
    ends = [
        least_squares(problem.misses, each, problem.slopes, bounds=(0, 1), **settings).x for each in _starts(problem)
    ]
    point, *others = sorted(ends, key=lambda end: round(problem.typical_miss(end), 9))

    runs, modelled = problem.predicted(point)
    rows = zip(measurements, problem.run_of, modelled.tolist(), strict=True)
    errors, warnings = _judged(problem, point)
    for other in others:
        warnings += _rival_warnings(problem, point, other)
    worst = problem.typical_miss(point)
    text = "Even the best fit misses by {worst:.0%} of what was measured. Check the case, its tip and the units."
    warnings += warning("poor-fit", worst > 0.1, text, worst=worst) or _pattern_warnings(problem, point)
    try:
        calibrated = evaluate_raw(raw_case.having(problem.values(point)))
    except InputError:  # it leaves something to its runs
        calibrated = runs[0]
    return Fitted(problem.values(point), errors, [Residual(*row) for row in rows], runs, calibrated, warnings)
