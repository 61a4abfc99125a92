"""Following a history closely enough to find its peaks, and when it first leaves a range."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import cast

import numpy as np

from finfin.core.numerics.numbers import Num
from finfin.core.transient.history import Transient

Course = Mapping[str, Num]  # results, with their times in order
_MOST_SAMPLES = 24_000
_AFTER_A_CHANGE = 48  # samples, where there is room for so many


def _cycles(first: int, last: int, few: int) -> Num:
    """All, if they are few. Otherwise a selection that is closest at the start, and has the last two."""
    if last - first <= few:
        return np.arange(first, last + 1)
    spread = np.concatenate([np.geomspace(1, last - first, few // 2) - 1, np.linspace(0, last - first, few // 2)])
    return first + np.unique(np.append(np.round(spread), [last - first - 1, last - first]))


def _times_in(model: Transient, cycles: Num, end: float) -> Num:
    """Both sides of each change of power, and ever wider steps after it: a far point peaks long after its pulse."""
    schedule = model.schedule
    beginnings = cycles * schedule.period if schedule.repeats else np.zeros(1)
    changes = np.add.outer(beginnings, schedule.starts).ravel()
    spans = np.minimum(np.tile(schedule.spans, len(beginnings)), end - changes)
    changes, spans = changes[spans >= 0], np.maximum(spans[spans >= 0], 1e-300)
    soonest = np.minimum(np.minimum(spans, schedule.spans.min()), model.time_constant) / 300
    samples = min(max(_MOST_SAMPLES // len(changes), 2), _AFTER_A_CHANGE)
    after = changes + np.geomspace(soonest, spans * (1 - 1e-12), samples)
    return np.concatenate([changes * (1 - 1e-12), changes, after.ravel()])


def _few(model: Transient) -> int:
    """The cycles that are watched at once."""
    return max(min(200, _MOST_SAMPLES // (12 * len(model.schedule.starts))), 8)


def _course(model: Transient, times: Num) -> Course:
    return cast(Course, model.at(np.unique(times)))


def course_of(model: Transient, times: Num, watched: Iterable[str]) -> Course:
    """Return the history at the `times`, at enough others to show its shape, and closely about its extremes."""
    end = float(times.max())
    cycles = _cycles(0, int(end / model.schedule.period), _few(model))
    even = [np.linspace(0, end, 200), end * np.geomspace(1e-4, 1, 40)]
    every = np.concatenate([times, *even, _times_in(model, cycles, end)])
    course = _course(model, every[every <= end])
    every = course["time"]
    extremes = {int(find(course[name])) for name in watched if name in course for find in (np.argmax, np.argmin)}
    closer = [np.linspace(every[place - 1], every[place + 1], 41) for place in extremes if 0 < place < len(every) - 1]
    if not closer:
        return course
    more = _course(model, np.concatenate(closer))
    _, order = np.unique(np.append(every, more["time"]), return_index=True)
    return {name: np.append(column, more[name])[order] for name, column in course.items()}


def first_time(model: Transient, course: Course, excess: Callable[[Course], Num]) -> float | None:
    """Return the time at which an `excess` over some limit first becomes positive, or None if it never does."""
    if not np.any(excess(course) > 0):
        return None
    period = model.schedule.period
    watched = _cycles(0, int(course["time"][-1] / period), _few(model))
    while True:
        place = int(np.argmax(excess(course) > 0))
        before, time = course["time"][max(place - 1, 0)], course["time"][place]
        cycle = int(time / period)
        safe = int(watched[watched < cycle].max(initial=-1))
        if cycle - safe <= 1 and cycle in watched:
            break
        watched = _cycles(max(safe, 0), cycle, _few(model))  # it may have been in one that was skipped
        course = _course(model, np.append(_times_in(model, watched, time), time))
    close = np.linspace(before, time, 201)
    return float(np.interp(0, np.maximum.accumulate(excess(cast(Course, model.at(close)))), close))
