"""A fin as a list of members, each standing on the tip of an earlier one.

A branch is a member. So is the piece that a corrected tip adds, and the endless rest of an infinite fin:
the solvers need no formulas for those two tips.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Case, Points
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.shapes.base import Faces, Shape
from finfin.core.fin.shapes.constant import Constant
from finfin.core.fin.surface import Surface
from finfin.core.fin.varying_h import h_at
from finfin.core.fluids.moist_air import HUMIDITIES, is_humid
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import TINY_H, Num, anywhere, nonzero, or_else

HELD_TIPS = ("temperature", "ambient")
NONLINEAR_INPUTS = ("emissivity", "k_slope", "h_exponent", "generation", *HUMIDITIES)


@dataclass(eq=False, repr=False)
class Member:
    """One fin of a tree, or the part that is added to a corrected or an infinite fin."""

    case: Case
    shape: Shape
    parent: int  # an index into the list; −1 for the trunk
    count: Num  # on one parent
    copies: Num  # in the whole fin
    h: Num
    h_back: Num
    h_edges: Num
    h_tip: Num | None = None  # None unless the tip convects
    theta_tip: Num | None = None  # None unless the tip is held
    role: str = "real"  # or "corrected", or "endless"
    film: Num = field(init=False)  # hP at the root, W/m·K
    m: Num = field(init=False)

    def __post_init__(self) -> None:
        self.film = self.film_of(self.shape.perimeter)
        self.m = np.sqrt(self.film / (self.case.k * self.shape.section))

    def replace(self, **changes: Any) -> "Member":
        return replace(self, **changes)

    def film_of(self, faces: Faces) -> Num:
        """Areas or perimeters, each times its own h."""
        if self.h is self.h_back is self.h_edges:
            return self.h * faces.total()
        return self.h * faces.front + self.h_back * faces.back + self.h_edges * faces.edges

    @property
    def h_points(self) -> Points | None:
        """The table of h, if h varies along this member. `h` is then its mean."""
        return self.case.h_points if self.role == "real" else None

    def film_along(self, faces: Faces, t: Num, plain: bool = False) -> Num:
        """Return h times the area, as `film_of` does, for faces that lie at t."""
        if self.h_points is None:
            return self.film_of(faces)
        h = np.maximum(h_at(self.h_points, self.shape.distance(t, plain)), TINY_H)
        return h * (faces.front + faces.edges) + or_else(self.case.h_back, h) * faces.back

    def knots(self, plain: bool = False) -> Num:
        """Values of t between which both the shape and h are smooth."""
        shape = self.shape
        own = shape.plain_knots() if plain else shape.knots()
        if self.h_points is None:
            return own
        inside = np.array([x for x, _ in self.h_points if 0 < x < shape.height * (1 - 1e-12)])
        return np.union1d(own, (shape.plain_locate if plain else shape.locate)(inside))

    def emission_of(self, faces: Faces, emissivity: tuple[Num, Num]) -> Num:
        """The same, times the emissivity of the faces and of the edges. With h_back = 0 the back is insulated."""
        return emissivity[0] * (faces.front + faces.back * (self.h_back > 0)) + emissivity[1] * faces.edges

    def tuned(self, surface: Surface, emission: Num) -> "Member":
        """Return the member with its shape tuned for a numerical solver. `emission` is ε times the perimeter."""
        if type(self.shape).tuned is Shape.tuned:
            return self
        theta = surface.theta_base
        film = np.abs(surface.loss(self.film, 0.0, theta)[0] / theta) + emission * surface.radiation(theta)[1]
        return self.replace(shape=self.shape.tuned(np.sqrt(film / (self.case.k * self.shape.section))))

    @property
    def cooled_tip_area(self) -> Num:
        return 0.0 if self.h_tip is None else self.shape.tip_area

    @property
    def tip_film(self) -> Num:
        """h·A of a convective tip, W/K."""
        return 0.0 if self.h_tip is None else self.h_tip * self.shape.tip_area


class MemberState(NamedTuple):
    """One copy of a member, solved. Temperatures are excesses over the ambient."""

    theta_root: Num
    theta_tip: Num
    heat_root: Num
    heat_tip: Num
    convected: Num
    radiated: Num
    area: Num  # that which efficiency counts
    volume: Num
    theta: Callable[[Num], Num]  # at a distance from its root
    ideal: Callable[[Num], Num]  # the heat that it would shed if it were all at one θ
    latent: Num = 0.0  # a third part of what it sheds, and never above zero
    wet_area: Num = 0.0

    @property
    def shed(self) -> Num:
        return self.convected + self.radiated + self.latent


class State(NamedTuple):
    """A whole fin, solved at one wall temperature."""

    members: list[MemberState]
    transmission: tuple[Num, Num, Num, Num] | None = None  # of the trunk
    error: Num | None = None  # estimated, relative


def family_tree(case: Case) -> list[tuple[Case, int | None]]:
    """The trunk and every branch as they are written, each with the index of its parent."""
    found: list[tuple[Case, int | None]] = []
    pending: list[tuple[Case, int | None]] = [(case, None)]
    while pending:
        found.append(pending.pop())
        pending += [(branch, len(found) - 1) for branch in reversed(found[-1][0].branches)]
    return found


def each_case(case: Case) -> list[Case]:
    return [part for part, _ in family_tree(case)] if case.branches else [case]


def _nonlinear_terms(case: Case) -> tuple[Num, ...]:
    return case.emissivity, case.k_slope, case.h_exponent, case.generation


def is_linear(case: Case) -> bool:
    if not case.branches and case.given.keys().isdisjoint(NONLINEAR_INPUTS):
        return True
    terms = (term for part in each_case(case) for term in _nonlinear_terms(part))
    return not is_humid(case) and not any(term is not None and anywhere(term != 0) for term in terms)


def linear_rows(case: Case) -> Num:
    """Return the rows of a lone fin in which every nonlinear input is zero."""
    terms = (or_else(term, 0.0) != 0 for term in _nonlinear_terms(case))
    return ~np.asarray(reduce(np.logical_or, terms, is_humid(case)))


def has_closed_form(case: Case) -> bool:
    for part in each_case(case):
        profile = PROFILES[part.profile]
        if not profile.exact or (profile.sloping and (part.slant or part.edges)):
            return False
    return case.model != "2d" and case.h_points is None and is_linear(case)


def shape_of(case: Case) -> Shape:
    profile = PROFILES[case.profile]
    if case.height is not None or case.tip != "infinite" or "height" not in profile.needs:
        return profile.build(case)
    # An infinite fin with no height: any length will do for the part that is called real.
    shape = profile.build(case.replace(height=np.float64(1)))
    assert isinstance(shape, Constant)
    return shape.with_height(np.sqrt(shape.section))


def _has_a_correction(case: Case, shape: Shape) -> bool:
    """A sharp tip has no area, so it needs none. A blunt one that tapers has none that is defined."""
    if PROFILES[case.profile].constant or case.profile == "radial-rect":
        return True
    text = "corrected is defined for a constant section, a radial-rect or a sharp tip."
    refuse(np.logical_not(shape.sharp), "tip", text, "Use convective, which is exact.")
    return False


def members_of(case: Case, h: Num, h_edges: Num = None, h_tip: Num = None, trunk: Shape | None = None) -> list[Member]:
    """The trunk, and then everything that stands on it, parents before their children.

    The coefficients are the trunk's: its edges and its tip take `h` unless they are given their own. `trunk` is
    its shape, if that has been built already.
    """
    members: list[Member] = []
    pending: list[tuple[Case, int]] = [(case, -1)]
    while pending:
        part, parent = pending.pop()
        shape, tip, index = trunk if trunk and parent < 0 else shape_of(part), part.tip, len(members)
        front = nonzero(h if parent < 0 else part.h, TINY_H)
        edge = front if parent >= 0 or h_edges is None or h_edges is h else h_edges
        end = front if parent >= 0 or h_tip is None or h_tip is h else h_tip
        count = 1.0 if parent < 0 else or_else(part.count, 1.0)
        copies = count * (1.0 if parent < 0 else members[parent].copies)
        cooled = or_else(part.h_tip, end) if tip == "convective" else None
        held = or_else(part.t_tip, case.t_ambient) - case.t_ambient if tip in HELD_TIPS else None
        member = Member(part, shape, parent, count, copies, front, or_else(part.h_back, front), edge, cooled, held)
        members.append(member)
        if part.h_points is not None:  # what lies past the tip takes the h that is there
            member = member.replace(h=(last := nonzero(end, TINY_H)), h_back=or_else(part.h_back, last), h_edges=last)
        if tip == "corrected" and _has_a_correction(part, shape):
            members.append(member.replace(shape=shape.extension(), parent=index, count=1.0, role="corrected"))
        elif tip == "infinite":
            assert isinstance(shape, Constant)
            endless = shape.with_height(np.float64(np.inf))
            members.append(member.replace(shape=endless, parent=index, count=1.0, role="endless"))
        if part.branches:
            refuse(shape.sharp, "branches", "a sharp tip has no area to stand them on. Give the fin a blunt tip.")
            pending.extend((branch, index) for branch in reversed(part.branches))
    return members
