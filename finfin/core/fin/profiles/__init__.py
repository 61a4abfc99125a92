"""The table of profiles. A new one is a builder and a row in its family's file."""

from __future__ import annotations

import numpy as np

from finfin.core.case import NO_FINS, Case
from finfin.core.fin.profiles import radial, shells, spines, straight
from finfin.core.fin.profiles.profile import Profile
from finfin.core.fin.shapes.base import Faces
from finfin.core.fin.shapes.constant import Constant

# A plate and a rated sink are solved as arrays of none of these, so its sizes never count.
_STAND_IN = Constant(np.float64(1e-3), np.float64(1e-6), Faces(np.float64(4e-3)), np.float64(5e-4))
_NONE = Profile(NO_FINS, "No fins", NO_FINS, "", needs=(), build=lambda case: _STAND_IN, sloping=False)


class _Profiles(dict[str, Profile]):
    """The table of profiles. It knows the profile of hardware that has no fins too, but never lists it."""

    def __missing__(self, name: str) -> Profile:
        return {NO_FINS: _NONE}[name]


PROFILES = _Profiles({each.name: each for family in (straight, radial, spines, shells) for each in family.PROFILES})

__all__ = ["PROFILES", "Profile", "is_per_metre"]


def is_per_metre(case: Case) -> bool:
    return "width" in PROFILES[case.profile].takes and case.width is None
