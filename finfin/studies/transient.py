"""How a case warms or cools: its results at given times, its peak, and its step response."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from finfin.core.case import Case
from finfin.core.devices import DEVICE_RESULTS, as_named_in, device_names
from finfin.core.fin.members import HELD_TIPS, each_case
from finfin.core.fluids.moist_air import is_humid
from finfin.core.hardware.tube import is_a_star
from finfin.core.messages import Message, note, refuse, warning
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.path.sources import power_of_each
from finfin.core.results.fin_warnings import melting_warnings
from finfin.core.results.performance import TRANSMISSION
from finfin.core.solution import Solution
from finfin.core.transient.events import Course, course_of, first_time
from finfin.core.transient.foster import Foster, foster_of
from finfin.core.transient.history import Transient, refuse_unsuited
from finfin.errors import InputError
from finfin.readers.expectations import Expectation
from finfin.readers.ranges import Axis, axis_of, with_values
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.bind import resolve
from finfin.studies.evaluate import Answer, blaming
from finfin.studies.quantities import followed_device, whole_heat
from finfin.studies.requirements import requirements_of
from finfin.studies.stations import Stations, refuse_beyond_the_tip, sampled
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import NOT_NEGATIVE, Input
from finfin.vocabulary.materials import MATERIALS
from finfin.vocabulary.names import listed
from finfin.vocabulary.results import RESULTS, absent

MOST_TIMES = 10_000
_FORMS = "Write it like 1s,10s,2min or 0.1s:10min:50:log."
_TIME = Input("times", "", "", kinds.TIME, NOT_NEGATIVE)


class Limit(NamedTuple):
    """A limit on a temperature, from `expect`."""

    result: str
    value: float
    time: float | None  # at which it is first passed
    side: str = "max"  # or min


class History(NamedTuple):
    answer: Answer  # with a row for each time
    model: Transient
    course: Mapping[str, Num]  # at many more times, in order, up to the last
    peak: tuple[float, float]  # the time and the value of `model.hottest`, where it is greatest
    limits: list[Limit]
    samples: tuple[Num, Num] | None  # distances and temperatures along the fin, each stations × times

    @property
    def solution(self) -> Solution:
        return self.answer.solution


def _times_of(spec: Any) -> tuple[Num, Axis]:
    try:
        axis = axis_of(_TIME, spec, _FORMS)
        if axis.size > MOST_TIMES:
            raise InputError(f"there are {axis.size:,}, and the limit is {MOST_TIMES:,}. Ask for fewer.")
        times = np.asarray(axis.listed if len(axis.listed) else axis.spaced(np.arange(axis.size)), float)
        if times.min() < 0:
            raise InputError("a time cannot be negative. The change is made at 0.")
    except InputError as error:
        raise error.within("--times") from None
    return times, axis


def with_heat_capacities(case: Case) -> Case:
    """Raises RefusalError if a member has no density or specific heat, given or from its material."""
    own, wall = (MATERIALS[name].specific_heat if name else None for name in (case.material, case.wall_material))
    case = case.replace(
        specific_heat=or_else(case.specific_heat, own), wall_specific_heat=or_else(case.wall_specific_heat, wall)
    )
    refuse_unsuited(case)
    if case.spreader_material is not None:
        own = or_else(case.spreader_specific_heat, MATERIALS[case.spreader_material].specific_heat)
        refuse(own is None, "spreader_specific_heat", "in time, it is needed, and the material has none. Give it.")
        case = case.replace(spreader_specific_heat=own)
    if not case.has_fins:
        case = case.replace(specific_heat=or_else(case.specific_heat, case.wall_specific_heat))
    if case.sink_mass is not None:  # it has no volume, so any density will do
        case = case.replace(density=np.float64(1))
    lacking = [key for key in ("density", "specific_heat") if key not in case.given]
    cure = "Give it" if case.material else "Give a material, or " + " and ".join(lacking)
    refuse(bool(lacking), (*lacking, "")[0], f"in time, the metal's heat capacity is needed. {cure}.")
    text = "in time, the plate's heat capacity is needed, and its material has none. Give it."
    refuse(case.wall_material is not None and case.wall_specific_heat is None, "wall_specific_heat", text)
    return case.replace(branches=tuple(map(with_heat_capacities, case.branches))) if case.branches else case


def _watched_as(wanted: Expectation, course: Course) -> str | None:
    """The temperature that a limit is held against. A junction that is not described is at least at its source's."""
    if not wanted.is_limit or RESULTS[wanted.result].kind is not kinds.TEMPERATURE:
        return None
    stand_ins = ("t_source", "t_base") if wanted.result in ("t_junction", "t_source") else ()
    return next((name for name in (wanted.result, *stand_ins) if name in course), None)


def _limits(model: Transient, course: Course, wanted: Expectation, name: str) -> list[Limit]:
    slack = 1e-9  # K, for a temperature that starts on its limit
    limits = []
    if wanted.high < np.inf:
        limits.append(Limit(name, wanted.high, first_time(model, course, lambda at: at[name] - wanted.high - slack)))
    if wanted.low > -np.inf:
        time = first_time(model, course, lambda at: wanted.low - at[name] - slack)
        limits.append(Limit(name, wanted.low, time, "min"))
    return limits


def _breaches(limits: Sequence[Limit], times: Num) -> list[Message]:
    """Each is put on the first of the times that follow it."""
    found = []
    for limit in limits:
        how = "passes its limit" if limit.side == "max" else "is under its lower limit"
        past = times >= or_else(limit.time, np.inf)
        row = np.arange(len(times)) == np.argmin(np.where(past, times, np.inf))
        text = f"{{result}} {how} of {{value:.4g}} °C at {{time:.4g}} s."
        found += warning("over-limit", past & row, text, result=limit.result, value=limit.value, time=limit.time)
    return found


def _unchecked(expectations: Sequence[Expectation], course: Course) -> tuple[list[Message], list[Message]]:
    """Warnings of limits on a temperature that the case lacks, and a note of what is left to `solve`."""
    warnings = []
    steady = []
    for wanted in expectations:
        name = _watched_as(wanted, course)
        if not wanted.is_limit or RESULTS[wanted.result].kind is not kinds.TEMPERATURE:
            steady.append(wanted.result)
        elif name != wanted.result:
            instead = f"It is held against {name} instead" if name else "It is not checked"
            warnings += warning(
                "unchecked-limit", True, f"There is a limit on {wanted.result}, but {absent(wanted.result)} {instead}."
            )
    if not steady:
        return warnings, []
    text = f"Only limits on temperatures are checked in time. `finfin solve` checks {listed(steady)}."
    return warnings, note("unchecked-expectation", True, text)


def _solution(model: Transient, course: Course, times: Num, warnings: list[Message], notes: list[Message]) -> Solution:
    """Return a solution with a row for each of the `times`. A message that has no time is put on the first row."""
    places = np.searchsorted(course["time"], times)
    values = {name: column[places] for name, column in course.items()} | dict.fromkeys(TRANSMISSION, np.nan)
    steady = model.steady
    if steady is not None:
        values |= {name: steady.values[name] for name in ("mass", "infinite_height") if name in steady.values}
        warnings = [*steady.warnings, *warnings]
        notes = [*steady.notes, *notes]
    if all(each.code != "too-hot" for each in warnings):
        warnings = [*warnings, *melting_warnings(model.case, course["t_base"].max())]
    text = (
        "The star's core stores no heat here, since it has no wall_thickness, so the star warms up too fast. "
        "Give its wall_thickness; for a solid core, that is its radius."
    )
    notes = [*notes, *note("no-core", is_a_star(model.case) and model.case.wall_thickness is None, text)]
    told = {each.template for each in warnings}
    passing = {each.template: each for each in model.warnings_at(course["t_base"]) if each.template not in told}
    warnings += [each._replace(template=f"During the history: {template}") for template, each in passing.items()]

    def placed(messages: list[Message]) -> list[Message]:
        return [each if np.ndim(each.rows) else each._replace(rows=np.arange(len(times)) == 0) for each in messages]

    sources = [
        {key: values[f"sources.{name}.{key}"] for key in DEVICE_RESULTS} for name in device_names(model.case.sources)
    ]
    return Solution(
        model.case, "numerical", values, [], sources, placed(warnings), placed(notes), np.nan, np.zeros_like, None
    )


def _samples(model: Transient, times: Num, stations: Stations) -> tuple[Num, Num] | None:
    if not stations:
        return None
    refuse_beyond_the_tip(model.known, stations)
    distances = np.ravel(sampled(model.known, stations)[0])
    return np.repeat(distances[:, None], len(times), axis=1), model.temperatures(times, distances)


def peak_of(course: Course, name: str, case: Case) -> tuple[float, float]:
    """Return when a temperature is first at its greatest, and that value."""
    celsius = np.nan_to_num(course[name], nan=-np.inf)
    top = int(np.argmax(celsius >= celsius.max() - 1e-9 * abs(celsius.max() - case.t_ambient)))
    return float(course["time"][top]), float(celsius[top])


def transient(raw_case: RawCase, times_typed: Any, stations: Stations = 0) -> History:
    times, axis = _times_of(times_typed)
    question = resolve(with_values(raw_case, {}, [axis]))
    requirements = [
        each._replace(result=as_named_in(question.case, each.result)) for each, _ in requirements_of(question)
    ]
    with blaming(question):
        text = "tolerances are not followed in time. Type the worst values that `finfin solve --worst-case` lists."
        refuse(question.case.worst_case, "worst_case", text)
        model = Transient(with_heat_capacities(question.case), times)
        junctions = [f"sources.{name}.t_junction" for name in device_names(question.case.sources)]
        course = course_of(model, times, [model.hottest, *junctions, *(each.result for each in requirements)])
        samples = _samples(model, times, stations)
        limits = []
        for wanted in requirements:
            if name := _watched_as(wanted, course):
                limits += _limits(model, course, wanted, name)
    warnings, notes = _unchecked(requirements, course)
    change = model.schedule.first_change_after(times.max())
    text = "The last of the times comes before the power changes at {change:.4g} s, so what follows is not checked."
    notes += note("ends-before-a-change", change is not None, text, change=change)
    text = "The history is for the nominal values. The tolerances are not followed in time."
    notes += note("nominal", bool(question.case.origin.tolerances), text)
    solution = _solution(model, course, times, _breaches(limits, times) + warnings, notes)._replace(case=question.case)
    peak = peak_of(course, model.hottest, question.case)
    return History(Answer(question, solution), model, course, peak, limits, samples)


def step_network(history: History) -> tuple[Foster, str, float]:
    """Return the network to the ambient, the point that it starts from, and the step in power that it was fitted at."""
    model, case = history.model, history.model.case
    parts = each_case(case)
    if (
        model.steady is None
        or any(part.tip in HELD_TIPS or part.generation is not None for part in parts)
        or is_humid(case)
    ):
        raise InputError(
            "--spice: a Foster network needs a steady state, and no heat but the wall's. "
            "Remove any held tip, generation or humidity."
        )
    if or_else(case.t_surroundings, case.t_ambient) != case.t_ambient:
        raise InputError("--spice: a Foster network has one ambient. Leave t_surroundings out.")
    if case.sunlight is not None:
        raise InputError("--spice: a Foster network has no heat but the device's. Leave sunlight out.")
    power = float(model.steady.values[whole_heat(model.steady)]) or 1.0
    stepped = Transient(
        case.replace(
            t_base=None,
            t_source=None,
            power_steps=None,
            period=None,
            t_initial=None,
            initial_power=None,
            power=power_of_each(case, np.float64(power)),
        )
    )
    foster_terms = [
        term for owner in (case.junction_zth, *(each.junction_zth for each in case.sources)) for term in owner or ()
    ]
    soonest = min([1e-4 * stepped.time_constant, *(constant / 3 for _, constant in foster_terms)])
    times = np.geomspace(soonest, 25 * stepped.time_constant, 160)
    point = stepped.hottest
    if (device := followed_device(model.steady)) is not None:  # another may be the hotter at first
        point = f"sources.{device_names(case.sources)[device]}.{point}"
    rise = cast(Mapping[str, Num], stepped.at(times))[point] - case.t_ambient
    if not np.all(rise / power > 0) or (network := foster_of(times, rise / power)).error > 0.01:
        raise InputError("--spice: no Foster network comes within 1% of this response. Give h, and no nonlinear input.")
    return network, point, power
