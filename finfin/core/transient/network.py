"""The heat balance of a body's nodes, with the cooling that goes with its wall's temperature."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.array import Assembly
from finfin.core.balance.trial import cooling_at
from finfin.core.fin.members import is_linear
from finfin.core.fin.surface import Surface
from finfin.core.numerics.numbers import TINY_THETA, Num, nonzero, or_else
from finfin.core.path.links import Chain
from finfin.core.path.stream_heating import warming_of
from finfin.core.transient.body import Body, Piece

_TABLE = 1025  # wall temperatures at which a flow is worked out
# A held source is the plate's hottest point, which a stream keeps above its mean as it does when steady.
_BEHIND_THE_WALL = ("resistance_inside", "resistance_inside_fouling", "resistance_interface", "resistance_spreading")


class Modes(NamedTuple):
    """The modes of a linear network's free nodes: θ = shapes·y, and dy/dt = −rates·y + gains·heat."""

    rates: Num
    shapes: Num
    gains: Num
    weigh: Num  # from temperatures to y


class Network:
    def __init__(self, body: Body, chain: Chain, theta_base: float, span: tuple[float, float]) -> None:
        """`theta_base` is what h_exponent is scaled by, and `span` bounds the wall's temperature."""
        case, assembly = body.case, body.assembly
        self.body, self.surface, self.fixed = (
            body,
            Surface.of(case, nonzero(np.float64(theta_base), TINY_THETA)),
            dict(body.held),
        )
        if case.t_base is not None:
            self.fixed[0] = case.t_base - case.t_ambient
        elif case.t_source is not None:
            outer = sum(step.value for link, step in chain.steps[0].items() if link.result in _BEHIND_THE_WALL)
            self.fixed[body.behind(outer)] = case.t_source - case.t_ambient
        self.free = np.setdiff1d(np.arange(body.size), list(self.fixed))
        self.is_linear = is_linear(case) and case.flow is None
        self.conduction: dict[float, Num] = {}
        for piece in body.pieces:
            self.conduction.setdefault(piece.k_slope, np.zeros((body.size,) * 2))[np.ix_(piece.nodes, piece.nodes)] += (
                piece.conduction
            )
        self._paths = _paths(self.conduction, body.size)
        # A node's film is a sum of weights, which may follow the wall's temperature, times these.
        wall = np.eye(1, body.size)[0]
        if case.flow is None:
            self._areas, self._root_areas = (
                np.array([body.summed(lambda piece: piece.film), wall]),
                np.array([body.fins[0].film[0], 0]),
            )
            self._roots, self._table = np.array([0.0, 1.0]), np.array([[1.0, assembly.wall_film, 0.0]] * 2)
        else:
            self._areas = np.array([*(body.summed(partial(_row, row), body.fins) for row in range(4)), wall])
            self._root_areas = np.append(body.fins[0].film[:, 0], 0)
            self._tabulate(span)

    def _tabulate(self, span: tuple[float, float]) -> None:
        """Each h and the stream's resistance, against the fourth root of the wall's temperature."""
        geometry = self.body.assembly.geometry
        low, high = np.sign(span) * np.abs(span) ** 0.25
        self._roots = np.linspace(low, high, _TABLE)
        theta = nonzero(np.sign(self._roots) * self._roots**4, TINY_THETA)
        assembly = Assembly(geometry, cooling_at(geometry, theta))
        trunk = assembly.fin.members[0]
        air = 0.0 if assembly.cooling.stream is None else warming_of(assembly).resistance
        columns = (trunk.h, trunk.h_back, trunk.h_edges, or_else(trunk.h_tip, 0.0), assembly.wall_film, air, theta)
        self._table = np.column_stack(np.broadcast_arrays(*columns)[:-1])

    def _weights(self, wall: Num) -> Num:
        place = np.interp(np.sign(wall) * np.abs(wall) ** 0.25, self._roots, np.arange(len(self._roots)))
        low = np.minimum(np.floor(place).astype(int), len(self._roots) - 2)
        return self._table[low] + (place - low)[..., None] * (self._table[low + 1] - self._table[low])

    def _fluxes(self, theta: Num) -> tuple[Num, Num, Num, Num, Num]:
        """The weights; the flux per unit of h and its slope; and per unit of ε. The nodes are the last axis."""
        weights = self._weights(theta[..., 0])
        film, air = weights[..., :-1] @ self._areas, weights[..., -1:]
        local = theta - air * (film * theta).sum(axis=-1, keepdims=True) / (1 + air * film.sum(axis=-1, keepdims=True))
        return weights, *self.surface.loss(1.0, 0.0, local), *self.surface.radiation(theta)

    def convected(self, theta: Num) -> Num:
        """W that the fluid takes up."""
        weights, convected, *_ = self._fluxes(theta)
        return ((weights[..., :-1] @ self._areas) * convected).sum(axis=-1)

    def gains(self, theta: Num, power: Num) -> Num:
        """W into each node."""
        weights, convected, _, radiated, _ = self._fluxes(theta)
        heat = self.body.generated - (weights[..., :-1] @ self._areas) * convected - self.body.emission * radiated
        ones, others, conductance, slope, ends = self._paths
        near, far = theta[..., ones], theta[..., others]
        heat = heat + (ends @ (conductance * (near - far) * (1 + slope * (near + far) / 2)).T).T
        heat[..., self.body.back] += power
        return heat

    def stiffness(self, theta: Num) -> Num:
        """−d(gains)/dθ over the free nodes. A flow's h is taken to follow each node as it does the wall."""
        weights, _, convecting, _, radiating = self._fluxes(theta)
        film = (self._weights(1.001 * theta[0])[:-1] * 1.001 - weights[:-1]) / 0.001 @ self._areas
        matrix = np.diag(film * convecting + self.body.emission * radiating)
        matrix -= np.outer(film, film) * weights[-1] / (1 + weights[-1] * film.sum())
        matrix += sum(conduction * (1 + slope * theta) for slope, conduction in self.conduction.items())
        return matrix[np.ix_(self.free, self.free)]

    def modes(self, theta: Num, longest: float) -> Modes:
        """Return the modes of the network, made linear about θ.

        The slow ones are found as the largest, so they are exact.
        """
        matrix, capacity = self.stiffness(theta), self.body.capacity[self.free]
        shift = 0.0 if self.fixed or matrix.sum() * longest > 1e-3 * capacity.sum() else 1 / longest
        inverse = np.linalg.inv(np.linalg.cholesky((matrix + matrix.T) / 2 + shift * np.diag(capacity)))
        lags, vectors = np.linalg.eigh((inverse * capacity) @ inverse.T)
        lags, shapes = np.maximum(lags, 1e-15 * lags[-1]), inverse.T @ vectors
        return Modes(
            np.maximum(1 / lags - shift, 1e-300), shapes, shapes.T / lags[:, None], shapes.T * capacity / lags[:, None]
        )

    def heats(self, theta: Num, power: Num) -> tuple[Num, Num]:
        """Into one fin at its base; and into all of them and the bare wall."""
        body, trunk = self.body, self.body.fins[0]
        weights, convected, _, radiated, _ = self._fluxes(theta)
        root, own = trunk.nodes[0], theta[:, trunk.nodes]
        u = own * (1 + trunk.k_slope * own / 2)
        stored = (
            0.0 if root in self.fixed else self.gains(theta, power)[:, root] * trunk.capacity[0] / body.capacity[root]
        )
        shed = weights[:, :-1] @ self._root_areas * convected[:, root] + trunk.emission[0] * radiated[:, root]
        fins = (u - u[:, :1]) @ trunk.conduction[0] + stored + shed - trunk.generated[0]
        bare = weights[:, -2] * convected[:, 0] + body.assembly.wall_emission * radiated[:, 0]
        return fins / body.count, fins + bare - body.assembly.geometry.sun


def _paths(conduction: dict[float, Num], size: int) -> tuple[Num, Num, Num, Num, Num]:
    """Each pair of joined nodes, its conductance and k_slope, and the matrix that moves its heat between them.

    Heat worked out pair by pair is conserved, and keeps its digits in the smallest elements.
    """
    from scipy.sparse import csr_array

    found = []
    for slope, matrix in conduction.items():
        ones, others = np.nonzero(np.triu(matrix, 1))
        found.append((ones, others, -matrix[ones, others], np.full(len(ones), slope)))
    ones, others, conductance, slopes = map(np.concatenate, zip(*found, strict=True))
    places = (np.append(ones, others), np.tile(np.arange(len(ones)), 2))
    ends = csr_array((np.repeat([-1.0, 1.0], len(ones)), places), shape=(size, len(ones)))
    return ones, others, conductance, slopes, ends


def _row(row: int, piece: Piece) -> Num:
    return piece.film[row]
