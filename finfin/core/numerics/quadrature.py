"""Gauss–Legendre nodes on [0, 1], with the matrices that integrate and analyse values at them."""

from functools import cache
from typing import NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num

ORDER = 12


@cache
def gauss(count: int) -> tuple[Num, Num]:
    """Nodes and weights on [0, 1]."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


class Rule(NamedTuple):
    """Each matrix acts on a column of values at the nodes."""

    nodes: Num
    weights: Num
    forward: Num  # integrals from 0 to each node
    backward: Num  # integrals from each node to 1
    tail: Num  # the two highest Legendre coefficients
    primitive: Num  # Legendre coefficients of the integral from 0

    def integral_to(self, values: Num, position: Num) -> Num:
        """Integrate each row of `values` from 0 to its own position."""
        basis = np.polynomial.legendre.legvander(2 * position - 1, len(self.nodes))
        return np.sum(basis * (values @ self.primitive.T), axis=-1)

    def roughness(self, values: Num) -> Num:
        """The size of what the polynomial through each row of `values` fails to resolve."""
        return np.abs(values @ self.tail.T).sum(axis=-1)


@cache
def rule(order: int = ORDER) -> Rule:
    legendre = np.polynomial.legendre
    nodes, weights = gauss(order)
    basis = legendre.legvander(2 * nodes - 1, order)
    analysis = (2 * np.arange(order) + 1)[:, None] * basis[:, :order].T * weights
    primitive = legendre.legint(analysis, lbnd=-1, scl=0.5)
    forward = basis @ primitive
    return Rule(nodes, weights, forward, weights - forward, analysis[-2:], primitive)
