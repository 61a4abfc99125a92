"""How far the tolerances can take a result.

Each tolerance has an offset, from −1 to 1. A round tries a few other offsets for each in turn, and then takes all the
changes that helped. So the work grows with the number of tolerances, and not with the number of corners. The offsets
that are tried lie inside the range too, which finds a result that peaks there.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from finfin.core.case import Case, Tolerance, row_count, take
from finfin.core.devices import device_and_key, with_device_input
from finfin.core.numerics.numbers import Num, anywhere, where
from finfin.core.solution import Solution
from finfin.readers.tolerances import nominal_of
from finfin.studies.variants.rerun import Reader, results_with
from finfin.vocabulary.inputs import INPUTS

_MOST_ROUNDS = 9
_BESIDE_AN_END = 0.02  # the step by which a peak just inside an end is looked for
_MOST_AT_ONCE = 200_000  # rows


class Corner(NamedTuple):
    """Arrays have the rows as their last axis."""

    nominal: Num
    value: Num  # NaN if the case is refused somewhere within its tolerances
    offsets: Num  # of each tolerance
    costs: Num  # the furthest that each tolerance alone moves the result this way, as a size

    @property
    def root_sum_of_squares(self) -> Num:
        return np.sqrt(np.sum(self.costs**2, axis=0))


_KNOWN: WeakKeyDictionary[Case, dict[tuple[str, float], Corner]] = WeakKeyDictionary()


def moved(case: Case, tolerance: Tolerance, offset: Num) -> Num:
    """Return an input's value at that offset."""
    nominal, limits = nominal_of(case, tolerance), INPUTS[tolerance.key].limits
    value = np.clip(nominal + offset * tolerance.margin(nominal), limits.low, limits.high)
    return np.round(value) if limits.whole else value


def _results_at(case: Case, offsets: Num, name: str, read: Reader) -> Num:
    """Return the result by trials and rows, for offsets by trials, tolerances and rows."""
    trials, _, rows = offsets.shape
    if trials > 1 and trials * rows > _MOST_AT_ONCE:
        return np.concatenate([_results_at(case, half, name, read) for half in np.array_split(offsets, 2)])
    nominal = tried = take(case, np.tile(np.arange(rows), trials))
    # The case's own power comes first, since a source's power then changes it in proportion.
    for place, tolerance in sorted(enumerate(case.origin.tolerances), key=lambda pair: "." in pair[1].key):
        value = moved(nominal, tolerance, offsets[:, place].ravel())
        if device_and_key(tolerance.key):
            tried = with_device_input(tried, tolerance.key, value)
        else:
            tried = tried.replace(**{tolerance.key: value})
    return results_with(tried, {}, [name], read)[name].reshape(trials, rows)


def _one_at_a_time(case: Case, offsets: Num, step: float, name: str, read: Reader) -> tuple[Num, Num]:
    """Return four other offsets for each tolerance, and the result with each, by tolerances, trials and rows."""
    count, rows = offsets.shape
    reach = np.where(np.abs(offsets) == 1, _BESIDE_AN_END, step)
    ends = np.ones_like(offsets)
    others = np.clip(np.stack([-ends, ends, offsets - reach, offsets + reach], axis=1), -1, 1)
    trials = np.broadcast_to(offsets, (count, 4, count, rows)).copy()
    trials[np.arange(count), :, np.arange(count)] = others
    return others, _results_at(case, trials.reshape(-1, count, rows), name, read).reshape(count, 4, rows)


def _search(case: Case, name: str, way: float, read: Reader) -> Corner:
    count, rows = len(case.origin.tolerances), row_count(case) or 1
    offsets = np.zeros((count, rows))
    nominal = _results_at(case, offsets[None], name, read)[0]
    best = way * nominal
    is_refused = np.zeros(rows, bool)
    for round_ in range(_MOST_ROUNDS):
        others, results = _one_at_a_time(case, offsets, 0.5 ** (round_ + 1), name, read)
        is_refused |= np.isnan(results).any(axis=(0, 1))
        gains = np.nan_to_num(way * results - best, nan=-np.inf)
        gain = gains.max(axis=1)
        if round_ == 0:
            costs = np.where(np.isnan(results).any(axis=1), np.nan, np.maximum(gain, 0.0))
        helps = gain > 1e-10 * np.abs(best)
        if not helps.any() and np.all((np.abs(offsets) == 1) | (costs == 0) | is_refused):
            break
        wanted = np.take_along_axis(others, gains.argmax(axis=1)[:, None], axis=1)[:, 0]
        together = np.where(helps, wanted, offsets)
        joint = way * _results_at(case, together[None], name, read)[0]
        is_refused |= np.isnan(joint)
        # Changes that each help may not help together. Then only the best of them is taken.
        alone = best + np.where(helps, gain, 0.0).max(axis=0)
        only_the_best = np.where(np.arange(count)[:, None] == gain.argmax(axis=0), together, offsets)
        offsets = np.where(joint >= alone - 1e-12 * np.abs(alone), together, only_the_best)
        best = np.fmax(joint, alone)
    return Corner(nominal, np.where(is_refused, np.nan, way * best), offsets, costs)


def corner_of(case: Case, name: str, way: float, read: Reader) -> Corner:
    """Return where a result is greatest, or with a `way` of −1 least. The case must have tolerances."""
    known = _KNOWN.setdefault(case, {})
    if (name, way) not in known:
        with np.errstate(all="ignore"):
            known[name, way] = _search(case, name, way, read)
    return known[name, way]


def furthest(solution: Solution, name: str, way: Num, read: Reader) -> Num:
    """Return a result's greatest value within the tolerances, or its least in the rows where `way` is −1."""
    case = solution.case
    found = read(solution, name)
    for each in (1.0, -1.0) if case.origin.tolerances else ():
        if anywhere(way == each):
            value = corner_of(case, name, each, read).value
            found = where(way == each, value if row_count(case) else value[0], found)
    return found
