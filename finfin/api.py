"""The public functions.

Each takes a case as keywords, named as in a case file, and optionally a `case` beneath them: the path of a
file, a mapping of inputs, or an earlier Result.
"""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from finfin.core.devices import device_names
from finfin.core.messages import Message
from finfin.errors import InputError
from finfin.readers import ranges
from finfin.readers.aliases import with_their_meanings
from finfin.readers.keywords import keyword_layers
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.fates import Ledger
from finfin.readers.resolve.lookups import standing_in
from finfin.result import Result
from finfin.studies.batch import Given, one_raw_case
from finfin.studies.evaluate import Answer, evaluate_raw
from finfin.vocabulary.results import RESULTS

if TYPE_CHECKING:
    from finfin.studies.design.search import Design

__all__ = ["Result", "chart", "check", "compare", "fit", "optimize", "size", "solve", "sweep", "table", "transient"]

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | Result | None
Varied: TypeAlias = str | Sequence[str] | Mapping[str, Any]

# What belongs to another function or to the command line, and would be misread as an input's name.
_NOT_INPUTS = {
    "operating_points": "only optimize takes it. Give solve an array for each input that differs between the points.",
    "candidates": "only optimize takes it. Give solve an array for each input that differs between the parts.",
    "baseline": "it is only for the command line, as `finfin solve --baseline`. In Python, compare two Results.",
}


def _raw_case(case: Source, inputs: Mapping[str, Any], may_ask_for_power: bool) -> tuple[RawCase, tuple[int, ...]]:
    for name in _NOT_INPUTS.keys() & inputs.keys():
        raise InputError(f"{name}: {_NOT_INPUTS[name]}")
    below = RawCase(())
    if isinstance(case, Result):
        case = {"name": case.name, **case._inputs(typed_only=True)}
    if isinstance(case, str | os.PathLike):
        below, case = one_raw_case(os.fspath(case), Given(), "this function"), None
    if not (case is None or isinstance(case, Mapping)):
        raise InputError("case: it must be a path, a mapping of inputs or a Result. Give inputs as keywords.")
    layers, shape = keyword_layers([inputs] if case is None else [case, inputs])
    keywords = layers[-1]._replace(is_command=True, may_ask_for_power=may_ask_for_power)
    return below.over(*layers[:-1], keywords), shape


def _single(case: Source, inputs: Mapping[str, Any], study: str) -> RawCase:
    raw_case, shape = _raw_case(case, inputs, may_ask_for_power=study == "sweep")
    if shape:
        raise InputError(f"{study} starts from one fin, so no input may be an array. Give single numbers.")
    return raw_case


def _varied(vary: Varied) -> Sequence[tuple[str, Any]]:
    if isinstance(vary, Mapping):
        return list(vary.items())
    return ranges.split_options([vary] if isinstance(vary, str) else vary)


def _records(messages: Sequence[Message]) -> list[dict[str, str]]:
    return [{"code": each.code, "message": each.text()} for each in messages]


def _messages_of(answer: Answer) -> dict[str, Any]:
    return {"warnings": _records(answer.solution.warnings), "notes": _records(answer.solution.notes)}


def _designed(design: Design) -> Result:
    return Result(design.answer, (), design.varied, design.notes, design.binding, design.kept)


def solve(case: Source = None, /, **inputs: Any) -> Result:
    """Solve a fin. Numbers are SI and °C, text carries its unit, and arrays broadcast."""
    raw_case, shape = _raw_case(case, inputs, may_ask_for_power=True)
    return Result(evaluate_raw(raw_case), shape)


def compare(
    case: Source = None, /, *, profiles: str | Sequence[str] = (), same: str | None = None, **inputs: Any
) -> list[Result]:
    """Solve several profiles under the same conditions. With no case, Kraus's Example 1.2 supplies what is left out."""
    from finfin.studies import compare as study

    ledger = Ledger()
    names = (profiles.split(",") if isinstance(profiles, str) else profiles) or study.DEFAULT_PROFILES
    block = study.compare([_single(case, inputs, "compare")], names, same, ledger, has_no_file=case is None)
    if faults := [fault for error in block.errors.values() for fault in error.faults] + ledger.faults():
        raise InputError(*faults)
    return [Result(answer) for answer in block.answers()]


def sweep(
    case: Source = None, /, *, vary: Varied, columns: Sequence[str] | None = None, **inputs: Any
) -> dict[str, Any]:
    """Solve every combination of the varied inputs' values.

    Returns arrays with an axis for each varied input: those inputs, the results, `warnings` (their codes)
    and `error`. A point that cannot be solved has its message in `error` and NaN for its results.
    """
    from finfin.report.columns import columns_named, default_columns, is_numeric
    from finfin.studies.sweep import Sweep

    raw_case = _single(case, inputs, "sweep")
    grid = Sweep(raw_case, [ranges.axis(name, spec) for name, spec in _varied(vary)])
    keys = [axis.key for axis in grid.axes]
    names = (
        columns_named(columns, (), "columns")
        if columns
        else default_columns(with_their_meanings({*standing_in(raw_case), *keys}), (), 0)[1:]
    )
    pieces: dict[str, list[Any]] = {name: [] for name in (*keys, *names, "error")}
    for block in grid.blocks():
        for name, column in pieces.items():
            column.append(block.numbers(name) if is_numeric(name) else np.fromiter(block.objects(name), object))
    return {name: np.concatenate(column).reshape(grid.shape) for name, column in pieces.items()}


def size(case: Source = None, /, *, vary: Varied, target: str | Mapping[str, Any], **inputs: Any) -> Result:
    """Find the input that makes a result hit a target, as in `vary="height", target="heat_rate=250 W"`.

    Raises TargetError if no value does.
    """
    from finfin.studies.design import size as study
    from finfin.studies.design.search import split_condition
    from finfin.studies.design.sums import quantity_named

    varied = _varied(vary)
    if len(varied) != 1 or (isinstance(target, Mapping) and len(target) != 1):
        raise InputError("size varies one input to meet one target. For more, use optimize.")
    if isinstance(target, Mapping):
        ((name, value),) = target.items()
        condition = (quantity_named(name), "=", value)
    else:
        condition = split_condition(target, "heat_rate=250 W")
    return _designed(study.size(_single(case, inputs, "size"), ranges.interval(*varied[0]), *condition))


def _several(given: Any) -> list[str]:
    """Return one text or path, or several, as a list."""
    return [os.fspath(each) for each in ([given] if isinstance(given, str | os.PathLike) else given or ())]


def optimize(
    case: Source = None,
    /,
    *,
    vary: Varied = (),
    maximize: str | Sequence[str] | None = None,
    minimize: str | Sequence[str] | None = None,
    subject_to: str | Sequence[str] = (),
    candidates: str | os.PathLike[str] | None = None,
    operating_points: str | os.PathLike[str] | Sequence[str] = (),
    keep: str | Sequence[str] = (),
    designs: int | None = None,
    **inputs: Any,
) -> Any:
    """Return the best design under constraints such as `"volume <= 800 cm3"`, as a Result.

    `candidates` and `operating_points` are the sheets of `--from` and `--with`. Two goals give a list of Results, of
    which there are `designs`. Raises TargetError if no design meets the constraints.
    """
    from finfin.studies.design.choose import Brief, choose
    from finfin.studies.design.problem import Goal

    goals = [Goal(name, sign) for names, sign in ((maximize, 1.0), (minimize, -1.0)) for name in _several(names or ())]
    brief = Brief(
        _single(case, inputs, "optimize"),
        [ranges.range_or_list(name, spec) for name, spec in _varied(vary)],
        goals,
        _several(subject_to),
        None if candidates is None else os.fspath(candidates),
        _several(operating_points),
        _several(keep),
        designs=designs,
    )
    found = [_designed(design) for design in choose(brief)]
    return found if len(goals) == 2 else found[0]


def fit(
    case: Source = None, /, *, vary: Varied, measured: str | os.PathLike[str] | Mapping[str, Any], **inputs: Any
) -> dict[str, Any]:
    """Find inputs from measurements: a sheet, or columns like `{"distance (mm)": [...], "temperature": [...]}`.

    Returns `values`, `standard_errors`, `residuals` and `warnings` as JSON has them, and the calibrated `result`.
    """
    from finfin.report.text.studies.fit_page import fit_record
    from finfin.studies.design import fit as study

    intervals = [ranges.interval(name, spec) for name, spec in _varied(vary)]
    source = measured if isinstance(measured, Mapping) else os.fspath(measured)
    fitted = study.fit(_single(case, inputs, "fit"), intervals, source)
    return fit_record(fitted) | {
        "warnings": _records(fitted.warnings),
        "result": Result(fitted.calibrated, (), list(fitted.values)),
    }


def check(case: Source = None, /, **inputs: Any) -> dict[str, Any]:
    """Measure what each assumption costs.

    Returns `measure`, `effects`, `verdict`, `time_constant`, `warnings` and `notes`, as JSON has them.
    """
    from finfin.report.text.studies.study_pages import audit_record
    from finfin.studies import check as study

    audit = study.check(_single(case, inputs, "check"))
    return dict(audit_record(audit)["check"]) | _messages_of(audit.answer)


def transient(case: Source = None, /, *, times: Any, at: Any = None, **inputs: Any) -> dict[str, Any]:
    """Follow a case in time. `times` are seconds, or text such as `"1s,10s,2min"` or `"1s:1h:50:log"`.

    Returns an array for each result, and `time_constant`, `peak`, `limits`, `warnings` and `notes` as JSON has them.
    With `at`, distances from the base, `temperatures` has a row for each time and a column for each distance.
    """
    from finfin.report.text.studies.study_pages import history_record
    from finfin.studies import transient as study

    stations = 0 if at is None else ranges.distances(at.split(",") if isinstance(at, str) else np.ravel(at).tolist())
    history = study.transient(_single(case, inputs, "transient"), times, stations)
    values = {name: history.solution.values[name] for name in history.course}
    if history.samples is not None:
        values["temperatures"] = history.samples[1].T
    return values | history_record(history) | _messages_of(history.answer)


def chart(family: str, points: int = 21) -> dict[str, Any]:
    """Gardner's chart for straight, spines or radial: `m_height`, and an array of efficiencies for each curve."""
    from finfin.studies import chart as study

    if not isinstance(points, int) or points < 2:
        raise InputError("points: it must be a whole number, 2 or more.")
    drawn = study.chart(family, points)
    return {"m_height": drawn.m_height, **drawn.curves}


def _columns_of(result: Result) -> dict[str, list[Any]]:
    inputs = {key: value for key, value in result.inputs.items() if not isinstance(value, list)}
    values = {name: getattr(result, name) for name in result._solution.values if name in RESULTS}
    for device, own in zip(device_names(result._solution.case.sources), result.sources, strict=True):
        values |= {f"sources.{device}.{name}": value for name, value in own.items() if name != "name"}
    labels = {"name": result.name, **result.kept, "hardware": result.hardware}
    closing = {} if result.passed is None else {"passed": result.passed}
    columns = {
        name: np.broadcast_to(np.asarray(value, object), result._shape).ravel().tolist()
        for name, value in (labels | inputs | values | closing).items()
    }
    marks = [(each.code, np.ravel(each.where)) for each in result.warnings]
    rows = range(len(columns["name"]))
    return columns | {
        "warnings": [" ".join(dict.fromkeys(code for code, where in marks if where[row])) for row in rows]
    }


def table(results: Result | Sequence[Result] | Mapping[str, Any]) -> dict[str, list[Any]]:
    """Return a sweep, a history, a comparison or other results as flat columns, which `pandas.DataFrame` accepts."""
    if isinstance(results, Mapping):
        arrays = {name: value for name, value in results.items() if isinstance(value, np.ndarray)}
        if not arrays:
            raise InputError(
                "table: this holds no arrays. Give what sweep, transient, chart, compare or solve returns."
            )
        shape = next(iter(arrays.values())).shape
        columns = {name: value.ravel().tolist() for name, value in arrays.items() if value.shape == shape}
        stations = enumerate(arrays["temperatures"].T if "temperatures" in arrays.keys() - columns.keys() else (), 1)
        return columns | {f"temperature_{number}": column.tolist() for number, column in stations}
    several = [results] if isinstance(results, Result) else list(results)
    if not all(isinstance(each, Result) for each in several):
        raise InputError("table: it takes Results, or what sweep, transient or chart returns.")
    pieces = [_columns_of(each) for each in several]
    names = dict.fromkeys(name for piece in pieces for name in piece)
    return {name: [cell for piece in pieces for cell in piece.get(name, [None] * len(piece["name"]))] for name in names}
