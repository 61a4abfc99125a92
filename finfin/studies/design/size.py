"""Find the value of one input at which one result meets a target."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from finfin.core.numerics.numbers import Num
from finfin.errors import InputError, MissedTargetError, TargetError
from finfin.readers.expectations import amount
from finfin.readers.ranges import Interval
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.lookups import name_of
from finfin.studies.design.search import Design, Search, described, in_si
from finfin.studies.design.sums import kind_of_sum
from finfin.studies.evaluate import Advance
from finfin.studies.quantities import input_of
from finfin.vocabulary import kinds

_MORE_IS_BETTER = (
    "heat_rate",
    "total_heat_rate",
    "total_heat_sensible",
    "total_heat_latent",
    "effectiveness",
    "overall_effectiveness",
)
_LESS_IS_BETTER = ("resistance", "total_resistance", "source_resistance")
_DUTIES = ("total_heat_rate", "total_heat_sensible", "total_heat_latent")
_REVERSED = {"=": "=", "<=": ">=", ">=": "<="}


class _Curve:
    """The result less its target, sampled along the input and refined wherever a crossing could hide."""

    def __init__(self, search: Search, name: str, target: float) -> None:
        self.search, self.name, self.target = search, name, target
        self.variable = variable = search.variables[0]
        self.x, self.y = np.empty(0), np.empty(0)
        grid = [variable.at(np.linspace(0, 1, search.effort.scan))]
        if variable.low <= 0 <= variable.high:  # a linear scale would step over the small values
            grid += [end * np.geomspace(1e-8, 1, search.effort.scan // 3) for end in (variable.low, variable.high)]
        if variable.whole and variable.high - variable.low < search.effort.whole_numbers:
            grid.append(np.arange(variable.low, variable.high + 1))
        if variable.start is not None and variable.low < variable.start < variable.high:
            grid.append(np.array([variable.start]))
        self.add(np.concatenate(grid))
        if np.isnan(self.y).all():
            raise search.hopeless(name)

    def aim_at(self, target: float) -> None:
        self.y = self.y + self.target - target
        self.target = target

    def miss(self, x: Num) -> Num:
        return self.search.evaluate(np.reshape(x, (-1, 1)), [self.name])[:, 0] - self.target

    def add(self, x: Num) -> bool:
        x = np.array(sorted({*np.ravel(np.round(x) if self.variable.whole else x).tolist()} - {*self.x.tolist()}))
        if len(x):
            order = np.argsort(np.append(self.x, x))
            self.x, self.y = np.append(self.x, x)[order], np.append(self.y, self.miss(x))[order]
        return bool(len(x))

    def zoom(self) -> None:
        """Close in on the edges of what is possible, on near misses, and for a count on crossings."""
        inner, rounds = self.search.effort.zoom_points, self.search.effort.zoom_rounds
        for _ in range(rounds):
            y, possible = self.y, ~np.isnan(self.y)
            chosen = possible[:-1] != possible[1:]
            if self.variable.whole:
                chosen |= y[:-1] * y[1:] <= 0
            size = np.abs(y)
            dips = (size[1:-1] < size[:-2]) & (size[1:-1] <= size[2:]) & (y[:-2] * y[2:] > 0) & (y[1:-1] * y[2:] > 0)
            dips &= np.maximum(size[:-2], size[2:]) - size[1:-1] > 1e-11 * np.abs(y[1:-1] + self.target)
            for dip in sorted(np.flatnonzero(dips), key=lambda index: size[index + 1])[:3]:
                chosen[dip : dip + 2] = True
            gaps = np.flatnonzero(chosen)[:16]
            if not self.add(np.linspace(self.x[gaps], self.x[gaps + 1], inner + 2)[1:-1].ravel()):
                return

    def roots(self) -> list[float]:
        """Return the first few values that meet the target, in order."""
        from scipy.optimize import brentq

        scale = max(abs(self.target), 1.0 if kind_of_sum(self.name) is kinds.TEMPERATURE else 0.0)
        scale = scale or float(np.nanmedian(np.abs(self.y)))
        found = []
        crossings = (self.y == 0) | np.append(self.y[:-1] * self.y[1:] < 0, False)
        for index in np.flatnonzero(crossings)[:6]:
            x = self.x[index]
            if self.y[index] != 0:
                low, high = self.x[index : index + 2]
                try:
                    x = brentq(
                        lambda at: self.miss(at)[0], low, high, xtol=1e-14 * (high - low), rtol=1e-14, disp=False
                    )
                except ValueError:
                    continue  # an impossible design lies between
            if abs(self.miss(x)[0]) <= 1e-6 * scale:  # not a pole, nor a step
                found.append(float(x))
        nearest = np.nanargmin(np.abs(self.y))
        return found or ([float(self.x[nearest])] if abs(self.y[nearest]) <= 1e-9 * scale else [])

    def direction(self, sense: str, ambient: float) -> float:
        """+1 if a count meets the target by reaching or passing it, −1 if by staying at or under it."""
        if sense != "=":
            return 1.0 if sense == ">=" else -1.0
        if self.name in _MORE_IS_BETTER + _LESS_IS_BETTER:
            return (1.0 if self.name in _MORE_IS_BETTER else -1.0) * (np.sign(self.target) or 1.0)
        if self.name in ("t_junction", "t_source", "t_base"):
            return -1.0 if self.target > ambient else 1.0
        return -float(np.sign(self.y[~np.isnan(self.y)][0])) or 1.0


def _from_one_dimension(search: Search, name: str, sense: str, raw: Any, target: float) -> Design | None:
    """Finish in 2-D from the answer in 1-D, which is usually close. None if it is not, or if there is none."""
    (variable,), raw_case = search.variables, search.raw_case.having({"model": "1d"})
    ends = Interval(variable.key, (variable.low, variable.high))
    try:
        near, flat = size(raw_case, ends, name, sense, raw, search.advance), Search(raw_case, [ends])
    except (InputError, TargetError):
        return None
    x = float(input_of(near.solution.case, variable.key))
    if variable.whole:  # the same count, if the target still lies between it and the one before
        before, own = (
            each.evaluate([[max(x - 1, variable.low)], [x]], [name])[:, 0] - target for each in (flat, search)
        )
        return search.design([x], [name], near.notes) if np.all(before * own > 0) else None
    step = 1e-5 * (abs(x) or variable.high - variable.low)
    slope, old = float(np.diff(flat.evaluate([[x], [x + step]], [name])[:, 0])[0]) / step, None
    for _ in range(8):
        if not variable.low <= x <= variable.high:
            break
        miss = search.evaluate([[x]], [name])[0, 0] - target
        if abs(miss) <= 1e-7 * abs(target):
            return search.design([x], [name], near.notes)
        slope = slope if old is None else (miss - old[1]) / (x - old[0])
        old, x = (x, miss), x - miss / slope if slope else np.nan
    return None


def size(
    raw_case: RawCase,
    vary: Interval,
    name: str,
    sense: str,
    raw: Any,
    advance: Advance | None = None,
) -> Design:
    """Raises TargetError if nothing in the range meets the target."""
    search = Search(raw_case, [vary], advance)
    try:
        target = amount(raw, kind_of_sum(name), search.per_metre).value
    except InputError as error:
        raise InputError(f"--target: {error}") from None
    is_slow = search.question.case.model == "2d"
    if is_slow and (design := _from_one_dimension(search, name, sense, raw, target)) is not None:
        return design
    curve, variable = _Curve(search, name, target), search.variables[0]
    notes = []
    if name in _DUTIES and target > 0 and np.nanmax(curve.y + target) < 0:  # heat flows in, whatever the input
        target = -target
        sense = _REVERSED[sense]
        curve.aim_at(target)
        notes.append(f"The target was taken as a cooling duty, so {name} is negative.")
    spread, nearest = np.nanmax(curve.y) - np.nanmin(curve.y), np.nanmin(np.abs(curve.y))
    if sense == "=" and not variable.whole and spread < 1e-12 * nearest:
        fixed = described(name, np.nanmax(curve.y) + target, search.per_metre)
        raise TargetError(f"The target cannot be met: {fixed} whatever the {variable.key}. Vary another input.")
    curve.zoom()
    if variable.whole:
        ambient = float(search.question.case.t_ambient)
        meeting = curve.y * curve.direction(sense, ambient) >= -1e-12 * abs(target)
        found = curve.x[meeting][:1].tolist()
        notes.append(f"This is the smallest whole number for {variable.key} that meets the target.")
    else:
        found = curve.roots()
        holds = curve.y * (1.0 if sense == ">=" else -1.0) >= 0
        if not found and sense != "=" and holds.any():
            found = [float(curve.x[holds][0])]
            notes.append("The target is met throughout the range; this is its smallest value.")
        elif len(found) > 1:
            following = described(variable.key, found[1])
            notes.append(f"Several values meet the target. This is the smallest; the next is {following}.")
    if not found:
        best = np.nanargmin(np.abs(curve.y))
        ends = " to ".join(in_si(variable.key, end) for end in (variable.low, variable.high))
        wanted, reached = (described(name, target + miss, search.per_metre) for miss in (0, curve.y[best]))
        raise TargetError(
            f"No {variable.key} from {ends} gives {wanted}. The best reachable is {reached}, "
            f"at {described(variable.key, curve.x[best])}. Widen the range, or change another input."
        )
    return search.design(found[:1], [name], notes)


def size_each(
    raw_cases: Sequence[RawCase], vary: Interval, condition: tuple[str, str, Any], advance: Advance | None = None
) -> list[tuple[RawCase, Design | InputError]]:
    """Return each case with its design, or with the reason why it has none."""
    sized: list[tuple[RawCase, Design | InputError]] = []
    for raw_case in raw_cases:
        label = name_of(raw_case) or raw_case.place
        try:
            sized.append((raw_case, size(raw_case, vary, *condition, advance)))
        except TargetError as error:
            sized.append((raw_case, MissedTargetError(f"{label}: {error}")))
        except InputError as error:
            sized.append((raw_case, error.within(label)))
    return sized
