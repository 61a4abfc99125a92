"""A goal and its limits as scores of a point, and the three ways in which a point is improved."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num
from finfin.studies.design.search import Search, true_zero

_INSIDE = 2e-9  # SLSQP aims this far within each limit, so that its rounding does not cross it
_ROUNDING = 1e-12
_PATIENCE = 20  # evaluations
_STALLED = 1e-8  # a step, as a fraction of a range
_SAME = 0.04  # a distance within which two runs are taken to end alike


class _ArrivedError(Exception):
    """SLSQP has reached a point from which it has nothing more to find."""

    def __init__(self, point: Num) -> None:
        self.point = point


class Limit(NamedTuple):
    name: str
    sign: float  # +1 for a least value, −1 for a greatest
    value: float
    text: str
    slack: float = 0.0
    point: int | None = None  # the one operating point at which it holds, if it does not hold at all of them

    def shortfall(self, got: Num, zero: float = 0.0) -> Num:
        """Return by how much a value misses it, as a share of the limit over that zero."""
        short = self.sign * (self.value - got) / (abs(self.value - zero) or 1.0)
        return np.where(short <= self.slack + _ROUNDING, 0.0, short)


class Goal(NamedTuple):
    name: str
    sign: float  # +1 to make it greatest, −1 to make it least


def at_their_worst(searches: Sequence[Search], values: Num, goals: Sequence[Goal], limits: Sequence[Limit]) -> Num:
    """Return each goal and each limit's result, for each design, at the operating point where it is worst."""
    names = [*(goal.name for goal in goals), *(limit.name for limit in limits)]
    signs = np.array([*(goal.sign for goal in goals), *(limit.sign for limit in limits)])
    worse = [0.0] * len(goals) + [-limit.sign for limit in limits]
    found = np.array([search.evaluate(values, names, worse) for search in searches])
    worst = np.where(signs > 0, found.min(axis=0), found.max(axis=0))
    for column, limit in enumerate(limits, len(goals)):
        if limit.point is not None:
            worst[:, column] = found[limit.point, :, column]
    return worst


def even_sample(count: int, dimensions: int) -> Num:
    """An additive recurrence on the generalised golden ratio, which fills a cube evenly."""
    ratio = 2.0
    for _ in range(40):
        ratio = (1 + ratio) ** (1 / (dimensions + 1))
    return (0.5 + np.arange(1, count + 1)[:, None] * ratio ** -np.arange(1.0, dimensions + 1)) % 1


def _is_hopeless(shortfalls: Sequence[float]) -> bool:
    earlier = min(shortfalls[:-_PATIENCE], default=0.0)
    return earlier > 1e-4 and min(shortfalls[-_PATIENCE:]) > 0.99 * earlier


class Problem:
    """Points are fractions of each variable's range. A score is [cost, margin to each limit, ...]."""

    def __init__(self, searches: Sequence[Search], goal: Goal, limits: Sequence[Limit]) -> None:
        """There is a search for each operating point."""
        self.searches, self.goal, self.limits = searches, goal, limits
        self.search = searches[0]
        self.names = [goal.name, *(limit.name for limit in limits)]
        self.variables = self.search.variables
        self.whole = np.array([each.whole for each in self.variables])
        self.offsets = np.array([-true_zero(name) for name in self.names])
        self.floors: Num = None
        self.unmoved: Num = None  # for the goal and each limit, whether it was the same in every design sampled
        self.best: tuple[tuple[float, float], Num, Num, Num] | None = None  # rank, point, results, score

    def values(self, points: Num) -> Num:
        values = np.column_stack([each.at(points[:, i]) for i, each in enumerate(self.variables)])
        return np.where(self.whole & (np.abs(values - np.round(values)) < 1e-9), np.round(values), values)

    def fractions(self, values: Num) -> Num:
        return np.clip([each.fraction(values[..., i]) for i, each in enumerate(self.variables)], 0, 1).T

    def rounded(self, points: Num) -> Num:
        values = self.values(points)
        return self.fractions(np.where(self.whole, np.round(values), values))

    def ranks(self, scores: Num) -> list[tuple[float, float]]:
        """Return how far each design is from meeting the limits, and then its cost."""
        short = np.maximum(-scores[:, 1:], 0).sum(axis=1)
        possible = ~np.isnan(scores).any(axis=1)
        return list(zip(np.where(possible, short, np.inf).tolist(), np.nan_to_num(scores[:, 0]).tolist(), strict=True))

    def score(self, points: Num) -> Num:
        values = self.values(points)
        results = at_their_worst(self.searches, values, [self.goal], self.limits)
        shifted, marks = results + self.offsets, np.array([0.0, *(each.value for each in self.limits)])
        if self.floors is None:
            if np.isnan(results).any(axis=1).all():
                raise next((each for each in self.searches if each.refusal), self.search).hopeless(self.names[0])
            # arcsinh(x/floor) is a logarithm for sizes well over the floor, and still passes through zero.
            signed = np.nanmin(shifted, axis=0) * np.nanmax(shifted, axis=0) <= 0
            typical = np.where(signed, np.nanmedian(np.abs(shifted), axis=0), np.nanmin(np.abs(shifted), axis=0) / 100)
            self.floors = np.where(typical > 0, typical, 1.0)
            spread = np.nanmax(shifted, axis=0) - np.nanmin(shifted, axis=0)
            self.unmoved = (spread <= 1e-9 * np.nanmax(np.abs(shifted), axis=0)) & (
                np.isfinite(results).all(axis=1).sum() > 1
            )
        scores = np.arcsinh(shifted / self.floors)
        scores[:, 1:] -= np.arcsinh((marks + self.offsets) / self.floors)[1:]
        scores = scores * [-self.goal.sign, *(each.sign for each in self.limits)] + [
            0,
            *(each.slack for each in self.limits),
        ]
        real = np.flatnonzero(np.all(~self.whole | (values == np.round(values)), axis=1))
        if len(real):
            rank, row = min(zip(self.ranks(scores[real]), real.tolist(), strict=True))
            if self.best is None or rank < self.best[0]:
                self.best = rank, points[row].copy(), results[row], scores[row]
        return scores

    def refine(self, start: Num, free: Num, known: Sequence[Num] = ()) -> tuple[tuple[float, float], Num]:
        """Run SLSQP over the free variables. Returns the rank and the point that it ends at.

        It stops early near a `known` end of another run, once its steps are lost in rounding, or when it
        comes no nearer to limits that it has never met.
        """
        from scipy.optimize import minimize

        step, moves = self.search.effort.difference_step, np.eye(len(start))[free]
        cache: dict[bytes, tuple[Num, Num]] = {}

        def at(x: Num) -> tuple[Num, Num]:
            if x.tobytes() not in cache:
                point = start.copy()
                point[free] = np.clip(x, 0, 1)
                points = np.clip(np.vstack([point, point + step * moves, point - step * moves]), 0, 1)
                scores = self.score(points)
                lost = np.isnan(scores).any(axis=1)
                if lost[0]:  # impossible: a poor score sends the line search back
                    cache[x.tobytes()] = (
                        np.append(1e3, np.full(len(self.limits), -10.0)),
                        0 * np.nan_to_num(scores[1 : len(x) + 1]),
                    )
                else:
                    points[lost], scores[lost] = points[0], scores[0]
                    ahead, behind = np.split(np.arange(1, len(points)), 2)
                    spans = np.maximum((points[ahead] - points[behind]).sum(axis=1, keepdims=True), 1e-300)
                    cache[x.tobytes()] = scores[0], (scores[ahead] - scores[behind]) / spans
            return cache[x.tobytes()]

        shortfalls: list[float] = []

        def cost(x: Num) -> tuple[float, Num]:
            is_new = x.tobytes() not in cache
            last = np.frombuffer(next(reversed(cache), b""))
            score, slopes = at(x)
            has_stalled = is_new and len(last) and np.abs(x - last).max() < _STALLED and np.all(score[1:] >= 0)
            shortfalls.append(np.maximum(-score[1:], 0).sum())
            if has_stalled or _is_hopeless(shortfalls) or any(np.abs(x - other[free]).max() < _SAME for other in known):
                raise _ArrivedError(x.copy())
            return score[0], slopes[:, 0].copy()

        end = start.copy()
        tolerance = 1e-8 if (free & self.whole).any() else 1e-10  # the first only shows which whole numbers to try
        if free.any():
            constraint = {"type": "ineq", "fun": lambda x: at(x)[0][1:] - _INSIDE, "jac": lambda x: at(x)[1][:, 1:].T}
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", RuntimeWarning)  # it reports clipping its own steps to the bounds
                try:
                    found = minimize(
                        cost,
                        start[free],
                        jac=True,
                        method="SLSQP",
                        bounds=[(0, 1)] * len(moves),
                        constraints=[constraint] if self.limits else [],
                        options={"ftol": tolerance, "maxiter": self.search.effort.iterations},
                    ).x
                except _ArrivedError as arrived:
                    found = arrived.point
            end[free] = np.clip(found, 0, 1)
        short, least = self.ranks(at(end[free])[0][None])[0]
        return (short if short > 1e-7 else 0.0, least), end

    def step_whole_numbers(self, relaxed: Num) -> None:
        """Walk from a relaxed optimum to the best of the whole-numbered designs around it."""
        tried: dict[tuple[float, ...], tuple[tuple[float, float], Num]] = {}
        lows, highs = (np.array([each[side] for each in self.variables])[self.whole] for side in (1, 2))

        def visit(numbers: tuple[float, ...], near: Num) -> None:
            if numbers not in tried and np.all((lows <= numbers) & (numbers <= highs)):
                values = self.values(near[None])[0]
                values[self.whole] = numbers
                tried[numbers] = self.refine(self.fractions(values), ~self.whole)

        for numbers in product(*({math.floor(x), math.ceil(x)} for x in self.values(relaxed[None])[0][self.whole])):
            visit(numbers, relaxed)
        stride = 1
        while stride and len(tried) < 80:
            best = min(tried, key=lambda numbers: tried[numbers][0])
            for move in np.vstack([np.eye(len(best)), -np.eye(len(best))]):
                visit(tuple((best + stride * move).tolist()), tried[best][1])
            improved = min(rank for rank, _ in tried.values()) < tried[best][0]
            stride = stride * 2 if improved else stride // 2

    def polish(self) -> bool:
        """Search without gradients, which fail at the edge of what is possible. True if that edge is near."""
        effort = self.search.effort
        directions = np.where(self.whole, 0.0, 2 * even_sample(effort.polish_directions, len(self.whole)) - 1)
        reach = 1e-4
        for attempt in range(effort.polish_attempts):
            assert self.best is not None
            rank, point = self.best[:2]
            scores = self.score(np.clip(point + reach * directions, 0, 1))
            gain = max(rank[0] - self.best[0][0], rank[1] - self.best[0][1])
            if attempt == 0 and gain < 1e-8 and not np.isnan(scores).any():
                return False
            reach = min(reach * 2, 0.2) if gain > 1e-3 * reach else reach / 4
            if reach < 1e-10:
                break
        assert self.best is not None
        return bool(np.isnan(self.score(np.clip(self.best[1] + 1e-6 * directions, 0, 1))).any())
