"""Gauss collocation on one fixed grid, for every row of a case at once.

It is the method of `elements.py` with nothing adapted: the fall in Kirchhoff's U at each node is a Green's matrix
times the losses, and Newton's method solves that for all the rows together. A coarser grid measures the error, and
a row that is not accurate enough goes on to a finer grid, and at last to the adaptive solver.

Values along a fin have a row for each node and a last one for the tip, and a column for each row of the case.
"""

from __future__ import annotations

from functools import partial, reduce

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.members import Member, MemberState, State, is_linear
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.shapes.base import Shape
from finfin.core.fin.surface import Surface
from finfin.core.numerics.numbers import NEGLIGIBLE, Num, anywhere, or_else
from finfin.core.numerics.quadrature import rule

ORDERS = (12, 24, 48)  # nodes between two knots; each is measured against two thirds as many
_ACCEPTED = 3e-9
_MOST_KNOTS = 6
_STEPS = 25


def suits_a_grid(case: Case) -> bool:
    """Return whether a case that has no closed form can be solved on whole arrays."""
    if case.branches or case.h_points or case.model == "2d" or case.tip not in ("adiabatic", "convective"):
        return False
    searched = case.t_base is None and case.generation is not None  # that search needs a bracket
    return PROFILES[case.profile].arrays and len(case.points or ()) <= _MOST_KNOTS and not searched


class Grid:
    """A shape's geometry at the nodes, and the last solution on it, from which the next starts."""

    def __init__(self, shape: Shape, order: int) -> None:
        self.shape, self.order, self.rule, self.knots = shape, order, rule(order), shape.plain_knots()
        widths = np.diff(self.knots)
        self.t = (self.knots[:-1, None] + widths[:, None] * self.rule.nodes).reshape(-1, 1)
        self.weights = np.append(np.outer(widths, self.rule.weights), 1.0)
        # Integrals from the root to each node and the tip; and the heat past each node, from each loss beyond it.
        earlier = np.tri(len(widths), k=-1) * widths
        forward = np.kron(earlier, np.tile(self.rule.weights, (order, 1))) + np.kron(np.diag(widths), self.rule.forward)
        self.forward = np.vstack([forward, self.weights[:-1]])
        self.passing = np.hstack([self.weights[:-1] - forward, np.ones((len(forward), 1))])
        self.track = shape.plain_track(self.t)
        self.green = (self.forward * self.track.resistance.T[:, None, :]) @ self.passing
        self.last: Num | None = None  # U over the wall's

    def with_tip(self, along: Num, tip: Num) -> Num:
        rows = np.broadcast_shapes(np.shape(along)[1:], np.shape(tip), (1,))
        joined = np.empty((len(self.weights), *rows))
        joined[:-1], joined[-1] = along, tip
        return joined


def _squeezed(value: Num) -> Num:
    return value[0] if value.shape == (1,) else value


class GridFin:
    """A lone member. `emissivity` is that of its faces, and that of its edges and tip."""

    method = "numerical"
    affine = None

    def __init__(
        self, case: Case, members: list[Member], contact: Num, emissivity: tuple[Num, Num], grid: Grid
    ) -> None:
        self.case, self.members, self.contact, self.emissivity, self.grid = case, members, contact, emissivity, grid
        (member,), faces = members, grid.track.faces
        self.slope = or_else(case.k_slope, 0.0)
        self.film = grid.with_tip(member.film_of(faces), member.tip_film)
        self.emission = grid.with_tip(member.emission_of(faces, emissivity), emissivity[1] * member.cooled_tip_area)
        self.source = 0.0 if case.generation is None else grid.with_tip(case.generation * grid.track.metal, 0.0)

    def _conductivity(self, u: Num) -> Num:
        return 1.0 if self.case.k_slope is None else np.sqrt(1 + 2 * self.slope * u)

    def _theta(self, u: Num) -> Num:
        return u if self.case.k_slope is None else 2 * u / (1 + self._conductivity(u))

    def _newton(self, surface: Surface, scale: Num) -> tuple[Num, Num, Num]:
        """U, the losses, and whether each row settled. `scale` is 1/k, or what stands for it."""
        grid, wall = self.grid, surface.theta_base
        level = wall * (1 + self.slope * wall / 2)
        u = level * (np.ones((len(grid.weights), 1)) if grid.last is None else grid.last)
        green, one = grid.green * np.reshape(scale, (-1, 1, 1)), np.eye(len(grid.weights))
        for _ in range(_STEPS):
            loss, slope = surface.loss(self.film, self.emission, self._theta(u))
            loss, slope = loss - self.source, slope / self._conductivity(u)
            root = wall - self.contact * (grid.weights @ loss)
            miss = (u - root * (1 + self.slope * root / 2)).T[..., None] + green @ loss.T[..., None]
            joint = np.reshape(self.contact * (1 + self.slope * root), (-1, 1, 1)) * grid.weights
            matrix = one + (green + joint if anywhere(self.contact > 0) else green) * slope.T[:, None, :]
            lost = ~np.isfinite(miss.sum(axis=(1, 2)) + matrix.sum(axis=(1, 2)))
            if lost.any():
                matrix = np.where(lost[:, None, None], one, matrix)
            step = np.linalg.solve(matrix, miss)[..., 0].T
            u, loss = u - step, loss - slope * step
            # The error that is left is about the square of the last step, but not where h has a kink or a root.
            smooth = self.case.h_exponent is None and surface.air is None
            settled = np.abs(step).max(axis=0) <= (1e-7 if smooth else 1e-10) * np.abs(u).max(axis=0)
            if (settled | lost).all():
                break
        grid.last = np.where(settled & (np.abs(level) > NEGLIGIBLE), u / level, 1.0)
        return u, loss, settled

    def state(self, theta_base: Num) -> State:
        grid, member, surface = self.grid, self.members[0], Surface.of(self.case, theta_base)
        shape = member.tuned(surface, member.emission_of(member.shape.perimeter, self.emissivity)).shape
        self._scale = shape.scaling / self.case.k
        u, loss, self._settled = self._newton(surface, self._scale)
        theta, self._u, self._loss = self._theta(u), u, loss

        def total(values: Num) -> Num:
            return _squeezed(grid.weights @ values)

        heat, area = total(loss), grid.with_tip(grid.track.faces.total(), member.cooled_tip_area)
        latent, root = surface.condensation(theta)[0], theta_base - self.contact * heat
        whole = total(self.film), total(self.emission)
        solved = MemberState(
            root,
            _squeezed(theta[-1]),
            heat,
            _squeezed(loss[-1]),
            total(self.film * surface.convection(theta)[0]),
            0.0 if self.case.emissivity is None else total(self.emission * surface.radiation(theta)[0]),
            total(area),
            total(grid.with_tip(grid.track.metal, 0.0)),
            partial(self._theta_at, root, theta[-1], loss, self._scale),
            lambda uniform: surface.loss(*whole, uniform)[0],
            *((0.0, 0.0) if surface.air is None else (total(self.film * latent), total(area * (latent < 0)))),
        )
        return State([solved])

    def _drops(self, loss: Num, scale: Num) -> Num:
        """The fall in U for each unit of t, by rows, elements and nodes."""
        drops = self.grid.track.resistance * scale * (self.grid.passing @ loss)
        return drops.T.reshape(-1, len(self.grid.knots) - 1, self.grid.order) * np.diff(self.grid.knots)[:, None]

    def _theta_at(self, root: Num, tip: Num, loss: Num, scale: Num, distance: Num) -> Num:
        grid, drops = self.grid, self._drops(loss, scale)
        t = grid.shape.plain_locate(np.clip(distance, 0, grid.shape.height))
        element, row = np.searchsorted(grid.knots[1:-1], t), np.arange(len(drops)) if len(drops) > 1 else 0
        falls = drops @ grid.rule.weights
        part = (t - grid.knots[element]) / np.diff(grid.knots)[element]
        fall = (np.cumsum(falls, axis=1) - falls)[row, element] + grid.rule.integral_to(drops[row, element], part)
        theta = self._theta(
            root * (1 + self.slope * root / 2) - fall.reshape(np.broadcast_shapes(np.shape(t), np.shape(row)))
        )
        return np.where(t <= 0, root, np.where(t >= 1, _squeezed(tip), theta))[()]

    def _transmission(self) -> tuple[Num, Num, Num, Num]:
        """Return a linear fin's transmission matrix, from its answers to a root temperature and to a tip heat."""
        green, film = self.grid.green * np.reshape(self._scale, (-1, 1, 1)), self.grid.with_tip(self.film[:-1], 0.0).T
        matrix = np.eye(len(self.grid.weights)) + green * film[:, None, :]
        drawn = np.broadcast_to(-green[..., -1], matrix.shape[:-1])
        u = np.linalg.solve(matrix, np.stack([np.ones_like(drawn), drawn], axis=-1))
        (ratio, sag), (shed, saved) = u[:, -1].T, ((film * self.grid.weights)[..., None] * u).sum(axis=1).T
        passed = np.where(self.grid.shape.sharp, np.nan, 1 + saved)
        first, second, third, fourth = map(
            _squeezed, (ratio - sag * shed / passed, sag / passed, -shed / passed, 1 / passed)
        )
        return first, second, third, fourth

    def vetted(self, state: State, theta_base: Num) -> tuple[State, Num]:
        """The last state with its error, and the rows in which it is not to be trusted."""
        grid, (fine,), surface = self.grid, state.members, Surface.of(self.case, theta_base)
        other = GridFin(self.case, self.members, self.contact, self.emissivity, Grid(grid.shape, 2 * grid.order // 3))
        (coarse,) = other.state(theta_base).members
        size, heat = np.abs(self._u).max(axis=0), grid.weights @ np.abs(self._loss)
        changes = [(coarse.heat_root - fine.heat_root) / heat, (coarse.theta_tip - fine.theta_tip) / size]
        changes += [coarse.area / fine.area - 1, coarse.volume / fine.volume - 1]
        error = reduce(np.maximum, map(np.abs, changes), 1e-13)
        rough = grid.rule.roughness(self._drops(self._loss, self._scale)).max(axis=1) / size
        theta = self._theta(self._u)
        sound = (error <= _ACCEPTED) & (rough <= 3e-7) & self._settled & other._settled & ~np.asarray(grid.shape.cusp)
        sound &= (
            (theta.min(axis=0) > -surface.ambient)
            & (1 + self.slope * theta > 0.01).all(axis=0)
            & (1 + self.slope * theta_base > 0.01)
        )
        if self.case.h_exponent is not None:
            sound &= np.abs(theta_base) > NEGLIGIBLE
        if surface.air is not None:  # the edge of a wet patch is a kink
            sound &= (surface.condensation(fine.theta_root)[0] < 0) == (surface.condensation(fine.theta_tip)[0] < 0)
        transmission = self._transmission() if is_linear(self.case) else None
        if transmission is not None:
            sound &= ~(np.abs(transmission[3]) > 1e3)
        return State([fine], transmission, _squeezed(error)), _squeezed(~sound)
