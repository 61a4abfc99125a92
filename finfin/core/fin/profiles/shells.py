"""Fins bounded by coordinate surfaces, after Yovanovich. `h` cools the outer face, `h_back` the inner."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.exact.gardner import APEX
from finfin.core.fin.profiles.profile import Profile, radii
from finfin.core.fin.shapes.base import Faces, Shape
from finfin.core.fin.shapes.constant import Constant
from finfin.core.fin.shapes.power_law import PowerLaw, Powers
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num, or_else

if TYPE_CHECKING:
    from finfin.core.fin.shapes.curvilinear import Interval, System


def _wedge(case: Case) -> Shape:
    height, width = case.height, or_else(case.width, 1.0)
    arc = height * np.radians(case.angle)
    powers = Powers(*np.array([1.0, 0.0, 1.0]))
    return PowerLaw(height, arc * width, Faces(width, width), arc / 2, powers, np.float64(APEX))


def _tube(case: Case) -> Shape:
    inner, outer = radii(case)
    section = np.pi * (outer - inner) * (outer + inner)
    return Constant(case.height, section, Faces(2 * np.pi * outer, 2 * np.pi * inner), (outer - inner) / 2)


def _tube_arc(case: Case) -> Shape:
    inner, outer = radii(case)
    width, middle, wall = or_else(case.width, 1.0), (inner + outer) / 2, outer - inner
    section = width * middle * np.log1p(wall / inner)
    perimeter = Faces(outer, inner).times(width / middle)
    return Constant(middle * np.radians(case.angle), section, perimeter, wall / 2, wall * width, wall * width)


def _sphere_cone(case: Case) -> Shape:
    inner, outer = radii(case)
    angle = np.radians(case.half_angle)
    section, perimeter = 4 * np.pi * (inner * np.sin(angle / 2)) ** 2, 2 * np.pi * inner * np.sin(angle)
    powers, reach = Powers(*np.array([2.0, 1.0, 1.0])), np.log1p((outer - inner) / inner)
    return PowerLaw(outer - inner, section, Faces(perimeter), inner * angle, powers, reach)


def _polar_angles(case: Case) -> tuple[Num, Num]:
    start, end = case.polar_start, case.polar_end
    refuse(start == end, "polar_end", "it equals polar_start, which leaves no shell. Move one of them.")
    refuse(start % 180 == 0, "polar_start", "the shell has no section at a pole. Keep it between 0 and 180.")
    return np.radians(start), np.radians(end)


def _sphere_band(case: Case) -> Shape:
    inner, outer = radii(case)
    start, end = _polar_angles(case)
    refuse(case.polar_end % 180 == 0, "polar_end", "at a pole the base would touch the tip. Keep it between 0 and 180.")
    half, middle, wall = np.abs(end - start) / 2, (start + end) / 2, outer - inner
    arm = (inner + outer) / 2 * np.sin(middle)  # from the axis to the middle of the band
    zone = 2 * np.sin(middle) * np.sin(half)  # the difference of the two cosines
    section = arm * wall * 2 * np.arctanh(np.sin(half) / np.sin(middle))  # the logarithm of Yovanovich's eq. 79
    perimeter = Faces(outer**2, inner**2).times(zone / arm)
    metal = wall * (outer**2 + outer * inner + inner**2) / 3 * zone / arm
    height = arm * np.radians(or_else(case.angle, 180.0))
    return Constant(height, section, perimeter, wall / 2, wall * (inner + outer) * half, metal)


def _sphere_polar(case: Case) -> Shape:
    from finfin.core.fin.shapes.curvilinear import SPHERICAL, Curvilinear

    along, across = ("theta", *_polar_angles(case)), ("r", *radii(case))
    return Curvilinear(SPHERICAL, 1.0, (along, across, ("psi", 0.0, 2 * np.pi)))


def _interval(case: Case, system: System, key: str, interval: Interval) -> Interval:
    name, start, end = interval
    refuse(start == end, key, "it starts and ends at the same value. Give it a range.")
    if system.revolved and name == "theta":
        refuse(min(start, end) < 0 or max(start, end) > 180, key, "theta runs from 0 to 180 in a spheroid.")
    if name == "eta" and case.coordinates != "bicylinder":
        refuse(min(start, end) < 0, key, "eta cannot be negative in these coordinates.")
    if name not in ("psi", "theta"):
        return name, start, end
    refuse(abs(end - start) > 360, key, "it goes round more than once. Keep it within 360 degrees.")
    return name, np.radians(start), np.radians(end)


def _curvilinear(case: Case) -> Shape:
    from finfin.core.fin.shapes.curvilinear import SYSTEMS, Curvilinear

    system, intervals = SYSTEMS[case.coordinates], {"along": case.along, "across": case.across, "span": case.span}
    refuse(
        {name for name, _, _ in intervals.values()} != set(system.names),
        "along",
        "along, across and span must each name a different one of {names}.",
        names=", ".join(system.names),
    )
    if case.coordinates == "bicylinder":
        ranges = {name: sorted(ends) for name, *ends in intervals.values()}
        (low, high), (first, last) = ranges["eta"], ranges["theta"]
        refuse(
            low <= 0 <= high and np.ceil(first / 360) * 360 <= last,
            "along",
            "eta = 0 with theta = 0 lies at infinity. Keep the fin away from it.",
        )
    along, across, span = (_interval(case, system, *each) for each in intervals.items())
    return Curvilinear(system, case.scale, (along, across, span))


_RADII = ("inner_radius", "outer_radius")
_POLAR = (*_RADII, "polar_start", "polar_end")
_row = partial(Profile, family="shell", takes=("h_back",), sloping=False)

# fmt: off
PROFILES = (
    _row("wedge", "Wedge", outline="circular sector of that full angle, base on its arc", build=_wedge,
         needs=("height", "angle"), takes=("width", "h_back")),
    _row("tube", "Hollow cylinder", outline="heat flows along it", build=_tube, needs=("height", *_RADII),
         constant=True),
    _row("tube-arc", "Cylindrical shell", outline="heat flows around it", build=_tube_arc,
         needs=(*_RADII, "angle"), takes=("width", "h_back"), constant=True),
    _row("sphere-cone", "Spherical cone", outline="conical piece of a sphere, base at the inner radius",
         build=_sphere_cone, needs=(*_RADII, "half_angle"), takes=()),
    _row("sphere-band", "Spherical band", outline="heat flows in azimuth, through 180° by default",
         build=_sphere_band, needs=_POLAR, takes=("angle", "h_back"), constant=True),
    _row("sphere-polar", "Spherical shell", outline="heat flows along meridians; a tip at a pole closes it",
         build=_sphere_polar, needs=_POLAR, exact=False, arrays=False),
    _row("curvilinear", "Curvilinear", outline="a shell in one of five coordinate systems",
         build=_curvilinear, needs=("coordinates", "scale", "along", "across", "span"), exact=False,
         arrays=False),
)
# fmt: on
