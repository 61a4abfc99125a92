"""All the metal as one network of nodes: spectral elements along each member, and through the plate.

Temperatures are excesses over the ambient, and everything is that of the whole array. Node 0 is the wall's fin side.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.array import Assembly
from finfin.core.case import Case
from finfin.core.fin.members import Member, is_linear
from finfin.core.fin.shapes.base import Shape
from finfin.core.fin.shapes.constant import Constant
from finfin.core.hardware.geometry import Wall
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import NEGLIGIBLE, Num, or_else
from finfin.core.numerics.quadrature import gauss
from finfin.core.path.links import Chain
from finfin.core.views import Spreader

_DEGREE = 5
_GROWTH = 2.5  # of each element over the one before
MOST_NODES = 2500


@cache
def _basis(degree: int) -> Num:
    """The Legendre coefficients of the polynomials that are 1 at one of Lobatto's nodes, and 0 at the others."""
    legendre = np.polynomial.legendre
    # The roots are all real, but numpy 2.5 and later return them as complex numbers.
    inner_nodes = legendre.legroots(legendre.legder([0] * degree + [1])).real
    nodes = np.concatenate([[-1.0], inner_nodes, [1.0]])
    return np.linalg.inv(legendre.legvander(nodes, degree))


@cache
def _element(degree: int) -> tuple[Num, Num, Num, Num]:
    """Gauss points and weights on [0, 1], and there the values and slopes of those polynomials."""
    legendre = np.polynomial.legendre
    basis, (points, weights) = _basis(degree), gauss(degree + 3)
    slopes = 2 * legendre.legval(2 * points - 1, legendre.legder(basis)).T
    return points, weights, legendre.legvander(2 * points - 1, degree) @ basis, slopes


def _graded(length: float, first: float) -> Num:
    """Distances that grow from `first` up to a quarter of the length."""
    first = min(max(first, 1e-7 * length), length / 8)
    return first * _GROWTH ** np.arange(np.ceil(np.log(length / 4 / first) / np.log(_GROWTH)))


def _edges(member: Member, depth: float) -> Num:
    """Return the edges of a member's elements, in its plain coordinate. Heat reaches `depth` in the shortest time."""
    shape = member.shape
    near = _graded(shape.height, min(depth, 1 / member.m))
    far = near if member.theta_tip is not None or member.case.branches else near[-1:]
    edges = np.concatenate([shape.plain_locate(np.concatenate([near, shape.height - far])), [0.25, 0.5, 0.75]])
    edges = np.concatenate([edges, 1 - 0.25 ** np.arange(2, 11)]) if shape.sharp else edges
    knots = member.knots(plain=True)
    edges = np.union1d(knots, [each for each in edges if np.abs(knots - each).min() > 1e-3 * min(each, 1 - each)])
    edges = edges[np.append(True, np.diff(edges) > 1e-6 * np.minimum(edges[1:], 1 - edges[:-1]))]
    for _ in range(8):  # halve those across which the section changes much
        ends = edges[:-1, None] + np.diff(edges)[:, None] * [0.1, 0.9]
        steep = np.abs(np.diff(np.log(shape.plain_track(ends).resistance)))[:, 0] > 1
        edges = np.union1d(edges, ends.mean(axis=1)[steep & ~(shape.sharp & (edges[1:] > 0.9))])
    return edges


def wall_heat_capacity(case: Case) -> Num:
    """J/m³·K of the plate or the tube."""
    return or_else(case.wall_density, case.density) * or_else(case.wall_specific_heat, case.specific_heat)


class Piece(NamedTuple):
    """One member or the plate. Its arrays are over its own nodes, of which the first is its root."""

    nodes: Num
    conduction: Num  # W/K
    k_slope: float
    capacity: Num  # J/K
    film: Num  # W/K, or for the trunk under a flow its areas by surface: front, back, edges and tip
    emission: Num  # ε·A
    generated: Num  # W


def _assembled(edges: Num, degree: int, conductance: Num, *densities: Num) -> tuple[Num, ...]:
    """The conduction matrix, and each density lumped at the nodes, from their values at the Gauss points."""
    _, weights, values, slopes = _element(degree)
    widths, size = np.diff(edges)[:, None], degree * (len(edges) - 1) + 1
    own = degree * np.arange(len(widths))[:, None] + np.arange(degree + 1)
    matrix = np.zeros((size, size))
    np.add.at(
        matrix,
        (own[:, :, None], own[:, None, :]),
        np.einsum("eq,qi,qj->eij", conductance * weights / widths, slopes, slopes),
    )
    lumps = (np.bincount(own.ravel(), ((density * weights * widths) @ values).ravel(), size) for density in densities)
    return matrix, *(np.maximum(lump, 0.0) for lump in lumps)


class Body:
    def __init__(self, assembly: Assembly, chain: Chain, shortest: float) -> None:
        """`shortest` is the least time after a change that must be resolved."""
        self.assembly, self.case, self.shortest = assembly, assembly.geometry.case, shortest
        self.size, self.pieces, self.held = 1, list[Piece](), dict[int, float]()
        self.count = max(float(assembly.geometry.count), 1e-12)
        root = self._joined(0, self.count / assembly.contact) if assembly.contact else 0
        self.fins: list[Piece] = []
        self._meshes: list[tuple[Shape, Num, int]] = []  # of each: its shape, its elements' edges and their degree
        for member in assembly.fin.members:
            self.fins.append(self._member(member, root if member.parent < 0 else self.fins[member.parent].nodes[-1]))
        self.pieces += self.fins
        self.back = self._wall() if self.case.wall_thickness is not None and self.case.t_base is None else 0
        if self.case.spreader and self.case.t_base is None:
            self.back = self._spreader(self.case.spreader, chain.links()["resistance_spreading"])
        self.capacity = self.summed(lambda piece: piece.capacity)
        self.generated = self.summed(lambda piece: piece.generated)
        self.emission = self.summed(lambda piece: piece.emission)
        self.emission[0] += assembly.wall_emission
        self.generated[0] += assembly.geometry.sun
        if self.case.sink_mass is not None:
            self.capacity[0] += self.case.sink_mass * self.case.specific_heat

    def _new(self, root: int, count: int) -> Num:
        self.size += count
        text = f"in time, a fin may have {MOST_NODES:,} nodes at most. Use fewer points, or count for like branches."
        refuse(
            self.size > MOST_NODES,
            "branches" if self.case.branches else "points" if self.case.points else "h_points",
            text,
        )
        return np.append(root, np.arange(self.size - count, self.size))

    def _joined(self, node: int, conductance: float) -> int:
        """A new node with no metal, joined to that one."""
        nothing = np.zeros(2)
        self.pieces.append(Piece(self._new(node, 1), conductance * (2 * np.eye(2) - 1), 0.0, *[nothing] * 4))
        return self.size - 1

    def behind(self, resistance: float) -> int:
        """A node that far behind the wall's other side."""
        if not resistance:
            return self.back
        node = self._joined(self.back, 1 / resistance)
        self.capacity, self.generated, self.emission = (
            np.append(each, 0.0) for each in (self.capacity, self.generated, self.emission)
        )
        return node

    def _member(self, member: Member, root: int) -> Piece:
        case, seen = member.case, self.assembly.emissivities
        if member.role == "endless":
            text = "in time, an infinite fin must be linear and cooled. Give it an end."
            refuse(not is_linear(self.case) or member.h < NEGLIGIBLE, "tip", text)
            assert isinstance(member.shape, Constant)
            member = member.replace(shape=member.shape.with_height(25 / member.m))
        per_volume = case.density * case.specific_heat
        edges = _edges(member, 0.7 * np.sqrt(case.k / per_volume * self.shortest))
        degree = _DEGREE if len(edges) < 100 else 2
        nodes = self._new(root, degree * (len(edges) - 1))
        self._meshes.append((member.shape, edges, degree))
        t = edges[:-1, None] + np.diff(edges)[:, None] * _element(degree)[0]
        track, copies = member.shape.plain_track(t), self.count * member.copies
        emissivity = (seen.open if member.role == "corrected" else seen.faces, seen.open)
        parts = (track.metal * (member.role != "corrected"), member.emission_of(track.faces, emissivity))
        matrix, metal, emission, film, *areas = _assembled(
            edges,
            degree,
            case.k / track.resistance,
            *parts,
            member.film_along(track.faces, t, plain=True),
            *track.faces,
        )
        tip = np.zeros(len(nodes))
        tip[-1] = member.cooled_tip_area
        film = film + or_else(member.h_tip, 0.0) * tip if self.case.flow is None else np.array([*areas, tip])
        if member.theta_tip is not None and not member.shape.sharp:
            self.held[nodes[-1]] = float(member.theta_tip)
        heats = (per_volume * metal, film, emission + seen.open * tip, or_else(case.generation, 0.0) * metal)
        return Piece(nodes, copies * matrix, float(or_else(case.k_slope, 0.0)), *(copies * each for each in heats))

    def _slab(self, root: int, thickness: float, k: float, per_volume: float, area_at: Callable[[Num], Num]) -> int:
        """Metal that heat passes straight through. Returns the node of its other side."""
        depth = 0.7 * np.sqrt(k / per_volume * self.shortest)
        edges = np.union1d([0, 0.5, 1], 1 - _graded(1.0, depth / thickness) if depth < thickness / 2 else [])
        area = area_at(edges[:-1, None] + np.diff(edges)[:, None] * _element(_DEGREE)[0])
        matrix, capacity = _assembled(edges, _DEGREE, k * area / thickness, per_volume * area * thickness)
        self.pieces.append(Piece(self._new(root, len(capacity) - 1), matrix, 0.0, capacity, *[0 * capacity] * 3))
        return self.size - 1

    def _wall(self) -> int:
        case = self.case
        wall = self.assembly.geometry
        assert isinstance(wall, Wall)
        if wall.is_solid:  # its mean temperature lies halfway between those of its surface and its axis
            halves = np.full(2, wall_heat_capacity(case) * wall.wall_volume / 2)
            conduction = (2 * np.eye(2) - 1) / wall.conduction().value
            self.pieces.append(Piece(self._new(0, 1), conduction, 0.0, halves, *[np.zeros(2)] * 3))
            return self.size - 1
        return self._slab(0, case.wall_thickness, or_else(case.wall_k, case.k), wall_heat_capacity(case), wall.area_at)

    def _spreader(self, block: Spreader, spreading: float) -> int:
        """Add the spreader's nodes. They stand behind its joint, and behind the plate's steady spreading resistance."""
        resistance = spreading + block.joint / block.area
        root = self._joined(self.back, 1 / resistance) if resistance > 1e-9 else self.back
        return self._slab(root, block.thickness, block.k, block.heat_capacity, lambda at: block.area + 0 * at)

    def weights_at(self, distance: float) -> Num:
        """Return the weight of each node in the temperature at that distance along the trunk."""
        index = 0
        if self.case.tip == "infinite" and distance > self._meshes[0][0].height:
            index, distance = 1, distance - self._meshes[0][0].height
        shape, edges, degree = self._meshes[index]
        t = float(np.clip(shape.plain_locate(np.float64(min(distance, shape.height))), 0, 1))
        element = min(int(np.searchsorted(edges, t, side="right")) - 1, len(edges) - 2)
        within = (t - edges[element]) / (edges[element + 1] - edges[element])
        own = np.polynomial.legendre.legvander(2 * within - 1, degree) @ _basis(degree)
        weights = np.zeros(self.size)
        weights[self.fins[index].nodes[degree * element : degree * (element + 1) + 1]] = own[0]
        return weights

    def summed(self, part: Callable[[Piece], Num], pieces: Sequence[Piece] | None = None) -> Num:
        total = np.zeros(self.size)
        for piece in pieces or self.pieces:
            total[piece.nodes] += part(piece)
        return total
