"""A fin as a list of members, each standing on the tip of an earlier one.

A branch is a member. So is the piece that a corrected tip adds, and the endless rest of an infinite fin:
the solvers need no formulas for those two tips.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.profiles import PROFILES
from finfin.core.fin.shapes.base import Faces, Shape
from finfin.core.fin.shapes.constant import Constant
from finfin.core.fin.surface import Surface
from finfin.core.fluids.moist_air import is_humid
from finfin.core.numbers import TINY_H, Num, anywhere, nonzero, or_else
from finfin.core.remarks import refuse

HELD_TIPS = ("temperature", "ambient")
NONLINEAR_INPUTS = ("emissivity", "k_slope", "h_exponent", "generation", "humidity", "dew_point")


class Member(NamedTuple):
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

    def film_of(self, faces: Faces) -> Num:
        """Areas or perimeters, each times its own h."""
        return self.h * faces.front + self.h_back * faces.back + self.h_edges * faces.edges

    @property
    def film(self) -> Num:
        """hP at the root, W/m·K."""
        return self.film_of(self.shape.perimeter)

    @property
    def m(self) -> Num:
        return np.sqrt(self.film / (self.case.k * self.shape.section))

    def tuned(self, surface: Surface, emission: Num) -> Member:
        """For a numerical solver, with a perimeter of that ε·P."""
        if type(self.shape).tuned is Shape.tuned:
            return self
        theta = surface.theta_base
        film = np.abs(surface.loss(self.film, 0.0, theta)[0] / theta) + emission * surface.radiation(theta)[1]
        return self._replace(shape=self.shape.tuned(np.sqrt(film / (self.case.k * self.shape.section))))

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


def is_linear(case: Case) -> bool:
    terms = (
        term for part in each_case(case) for term in (part.emissivity, part.k_slope, part.h_exponent, part.generation)
    )
    return not is_humid(case) and not any(term is not None and anywhere(term != 0) for term in terms)


def has_closed_form(case: Case) -> bool:
    def closed(part: Case) -> bool:
        profile = PROFILES[part.profile]
        return profile.exact and not (profile.sloping and (part.slant or part.edges))

    return case.model != "2d" and is_linear(case) and all(map(closed, each_case(case)))


def shape_of(case: Case) -> Shape:
    profile = PROFILES[case.profile]
    if case.height is not None or case.tip != "infinite" or "height" not in profile.needs:
        return profile.build(case)
    # An infinite fin with no height: any length will do for the part that is called real.
    shape = profile.build(case.but(height=np.float64(1)))
    assert isinstance(shape, Constant)
    return shape.with_height(np.sqrt(shape.section))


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
        edge, end = (or_else(own, front) if parent < 0 else front for own in (h_edges, h_tip))
        count = 1.0 if parent < 0 else or_else(part.count, 1.0)
        copies = count * (1.0 if parent < 0 else members[parent].copies)
        member = Member(part, shape, parent, count, copies, front, or_else(part.h_back, front), edge)
        if tip == "convective":
            member = member._replace(h_tip=or_else(part.h_tip, end))
        elif tip in HELD_TIPS:
            member = member._replace(theta_tip=or_else(part.t_tip, case.t_ambient) - case.t_ambient)
        members.append(member)
        if tip == "corrected":
            members.append(member._replace(shape=shape.extension(), parent=index, count=1.0, role="corrected"))
        elif tip == "infinite":
            assert isinstance(shape, Constant)
            endless = shape.with_height(np.float64(np.inf))
            members.append(member._replace(shape=endless, parent=index, count=1.0, role="endless"))
        if part.branches:
            refuse(shape.sharp, "branches", "a sharp tip has no area to stand them on. Give the fin a blunt tip.")
            pending.extend((branch, index) for branch in reversed(part.branches))
    return members
