"""Conduction across the thickness as well as along the fin, by finite elements.

Straight fins are solved in the plane; radial fins and round spines about their axis. The base is
isothermal and the faces have their true slope. Quadratic triangles are graded into the corners, and the
mesh is doubled until the heat settles.
"""

from __future__ import annotations

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from finfin.core.fin.members import Member, MemberState, State
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.profiles.profile import inner_radius
from finfin.core.fin.shapes.polyline import Polyline
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import NEGLIGIBLE, Num, or_else
from finfin.errors import need_extra

_SETTLED = 5e-4
_MOST_CORNERS = 1200
_LEVELS = (1, 2, 4, 8)


class Field(NamedTuple):
    """The solution for θ_root = 1."""

    x: Num  # from the root, at each vertex
    y: Num  # from the mid-plane or the axis
    triangles: Num
    theta: Num
    conductance: Num
    tip_conductance: Num
    film: Num  # h·A of all the cooled surface
    area: Num
    volume: Num
    line: tuple[Num, Num]  # distances, and θ on the mid-plane or the axis


def _corners(shape: Polyline) -> Num:
    """The knots that a mesh must follow: the outline between them is straight to a ten-thousandth of its thickness."""
    knots, sizes = shape.knots(), np.asarray(shape.thicknesses)
    kept, pending = {0, len(knots) - 1}, [(0, len(knots) - 1)]
    while pending and len(kept) <= _MOST_CORNERS:
        start, end = pending.pop()
        inner = slice(start + 1, end)
        stray = np.abs(np.interp(knots[inner], knots[[start, end]], sizes[[start, end]]) / sizes[inner] - 1)
        if stray.max(initial=0) > 1e-4:
            kept.add(middle := start + 1 + int(stray.argmax()))
            pending += [(start, middle), (middle, end)]
    text = f"2d follows an outline of {_MOST_CORNERS:,} corners at most. Smooth the table or thin it out, or use 1d."
    refuse(len(kept) > _MOST_CORNERS, "model", text)
    return knots[sorted(kept)]


def _stations(member: Member, level: int) -> Num:
    """Distances from the root, at equal steps of a measure that is dense wherever something happens."""
    shape = member.shape
    near = np.geomspace(1e-9, 0.5, 400)
    knots = _corners(shape) if isinstance(shape, Polyline) else np.array([0.0, 1.0])
    x = np.unique(np.concatenate([near, 1 - near, np.linspace(0, 1, 801), knots])) * shape.height
    half = shape.half_thickness(x)
    corner = min(half[0], shape.height, member.case.k / max(member.h, member.h_back))
    finest = min(corner, 1 / member.m) / 60
    if member.case.inner_radius is not None or member.case.inner_diameter is not None:
        finest = min(finest, inner_radius(member.case) / 3)
    tip = max(min(half[-1], shape.height) / 4, shape.height / 200)
    measure = 2.5 * np.log1p(x / finest) - 1.5 * np.log(tip + shape.height - x) + 10 * x / shape.height
    measure += 10 * np.concatenate([[0.0], np.cumsum(np.abs(np.diff(half)))]) / half.max()
    at_knots = np.interp(knots * shape.height, x, measure)
    pieces = [
        np.linspace(start, end, level * int(np.ceil(end - start)), endpoint=False) for start, end in pairwise(at_knots)
    ]
    stations = np.interp(np.concatenate(pieces), measure, x)
    # Under a nearly square nose the stations crowd the tip, and cells so thin would lose their digits.
    return np.append(stations[shape.height - stations > 1e-6 * min(half[0], shape.height)], shape.height)


def _grid(member: Member, level: int, axial: bool) -> tuple[Num, Num, Num]:
    """Points, the number of the point at each station and layer, and triangles."""
    x = _stations(member, level)
    layers = 1 - np.linspace(1, 0, 5 * level + 1) ** 3
    if not axial:
        layers = np.concatenate([-layers[:0:-1], layers])
    y = member.shape.half_thickness(x)[:, None] * layers
    numbers = np.arange(y.size).reshape(y.shape)
    if member.shape.sharp:
        numbers[-1] = numbers[-1, 0]
    points = np.array([np.repeat(x, len(layers)), y.ravel()])[:, : numbers.max() + 1]
    a, b, c, d = numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]
    # Each cell is cut along its shorter diagonal, which keeps the angles small under a steep face.
    rising = np.hypot(*(points[:, a] - points[:, c])) <= np.hypot(*(points[:, b] - points[:, d]))
    halves = [np.where(rising, [a, b, c], [a, b, d]), np.where(rising, [a, c, d], [b, c, d])]
    triangles = np.concatenate([half.reshape(3, -1) for half in halves], axis=1)
    return points, numbers, triangles[:, np.all(triangles != np.roll(triangles, 1, axis=0), axis=0)]


def _solve(member: Member, level: int) -> Field:
    import skfem
    from scipy.sparse import coo_matrix
    from skfem.helpers import dot, grad

    case, family = member.case, PROFILES[member.case.profile].family
    points, numbers, triangles = _grid(member, level, family == "spine")
    mesh = skfem.MeshTri(np.ascontiguousarray(points), np.ascontiguousarray(triangles))
    basis = skfem.Basis(mesh, skfem.ElementTriP2())

    def depth(at: Num) -> Num:
        if family == "straight":
            return or_else(case.width, 1.0) + 0 * at[0]
        return 2 * np.pi * (at[1] if family == "spine" else inner_radius(case) + at[0])

    def facets(vertices: Num) -> Num:
        boundary = mesh.boundary_facets()
        return boundary[np.isin(mesh.facets[:, boundary], vertices).all(axis=0)]

    def overlap(vertices: Num) -> Any:
        # Integrated along each facet directly: mapping points back into a sliver loses all their digits.
        chosen = facets(vertices)
        s, weights = np.polynomial.legendre.leggauss(3)
        s = (s + 1) / 2
        start, end = (mesh.p[:, mesh.facets[side, chosen], None] for side in (0, 1))
        measure = depth(start + (end - start) * s) * np.hypot(*(end - start)) * weights / 2
        shapes = np.array([(1 - s) * (1 - 2 * s), s * (2 * s - 1), 4 * s * (1 - s)])
        dofs = np.array([*basis.nodal_dofs[0, mesh.facets[:, chosen]], basis.facet_dofs[0, chosen]])
        blocks = np.einsum("fq,iq,jq->ijf", measure, shapes, shapes)
        rows, columns = (np.broadcast_to(index, blocks.shape).ravel() for index in (dofs[:, None], dofs[None]))
        return coo_matrix((blocks.ravel(), (rows, columns)), shape=(basis.N, basis.N)).tocsr()

    surfaces = [(member.h, overlap(numbers[:, -1]))]
    if family != "spine":
        surfaces.append((member.h_back, overlap(numbers[:, 0])))
    cooled_tip = member.h_tip is not None and not member.shape.sharp
    if cooled_tip:
        surfaces.append((member.h_tip, overlap(numbers[-1])))
    film = sum((h * matrix for h, matrix in surfaces[1:]), surfaces[0][0] * surfaces[0][1])
    stiffness = skfem.BilinearForm(lambda u, v, w: dot(grad(u), grad(v)) * depth(w.x)).assemble(basis)
    # Solving for the fall from the root's temperature keeps its digits when the fin is nearly isothermal.
    load = film @ np.ones(basis.N)
    system = skfem.condense(case.k * stiffness + film, load, D=basis.get_dofs(facets(numbers[0])))
    theta = 1 - skfem.solve(*system)
    vertices = theta[basis.nodal_dofs[0]]
    middle = numbers[:, 0 if family == "spine" else numbers.shape[1] // 2]
    return Field(
        mesh.p[0],
        mesh.p[1],
        mesh.t.T,
        vertices,
        load @ theta,
        member.h_tip * np.sum(surfaces[-1][1] @ theta) if cooled_tip else np.float64(0),
        load.sum(),
        sum(matrix.sum() for _, matrix in surfaces),
        skfem.Functional(lambda w: depth(w.x)).assemble(basis),
        (mesh.p[0, middle], vertices[middle]),
    )


class PlaneFin:
    """One row of a linear case with no branches."""

    method = "2d"

    def __init__(self, members: list[Member], contact: Num) -> None:
        need_extra("skfem", "fem", "model: 2d")
        self.members, self.contact = members, contact
        self.field = _solve(members[0], _LEVELS[0])
        for level in _LEVELS[1:]:
            coarse, self.field = self.field, _solve(members[0], level)
            self.error = max(abs(coarse.conductance / self.field.conductance - 1), 1e-9)
            if self.error <= _SETTLED or len(self.field.x) > 30_000:
                break
        refuse(
            not self.error <= 1e-3,
            "model",
            "the 2-D solution did not settle to 0.1%, so there is no number to trust. Use model: 1d.",
        )
        self.affine = 1 / (contact + 1 / self.field.conductance), 0.0

    def state(self, theta_base: Num) -> State:
        field = self.field
        heat = self.affine[0] * theta_base
        root = heat / field.conductance
        is_tip_at_the_ambient = self.members[0].shape.cusp and field.film >= NEGLIGIBLE
        member = MemberState(
            root,
            0.0 * root if is_tip_at_the_ambient else root * field.line[1][-1],
            heat,
            root * field.tip_conductance,
            heat,
            0.0,
            field.area,
            np.float64(field.volume),
            lambda distance: root * np.interp(distance, *field.line),
            lambda theta: field.film * theta,
        )
        return State([member], None, np.float64(self.error))
