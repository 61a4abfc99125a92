"""The table of hardware. A new kind is a file that ends in a `HARDWARE`, and its name here."""

from __future__ import annotations

from collections.abc import Collection

from finfin.core.case import Case
from finfin.core.fin.members import shape_of
from finfin.core.fin.profiles import Profile
from finfin.core.fin.varying_h import mean_h
from finfin.core.hardware import array, bank, coil, enclosure, lone_fin, pin_sink, plate, rated_sink, sink, tube
from finfin.core.hardware.geometry import Geometry
from finfin.core.hardware.kind import Hardware
from finfin.core.messages import refuse

_FILES = (lone_fin, array, sink, pin_sink, rated_sink, plate, tube, bank, coil, enclosure)
HARDWARE: dict[str, Hardware] = {each.HARDWARE.name: each.HARDWARE for each in _FILES}


def recognised(profile: Profile, given: Collection[str]) -> Hardware:
    """The kind that these inputs describe. Fins that stand on nothing are a lone fin."""
    for kind in HARDWARE.values():
        if profile.name in kind.profiles and kind.recognises(profile, given):
            return kind
    return lone_fin.HARDWARE


def hardware_of(case: Case) -> Hardware:
    """Return the kind of hardware that a checked case is."""
    return HARDWARE[case.origin.hardware]


def geometry_of(case: Case) -> Geometry:
    """Raises RefusalError for the rows whose parts do not fit together."""
    if case.overall_height is not None:
        height = case.overall_height - case.wall_thickness
        text = "the plate alone is {plate:.4g} m thick, which leaves no fins. Give the height of both together."
        refuse(height <= 0, "overall_height", text, plate=case.wall_thickness)
        case = case.replace(height=height)
    shape = shape_of(case)
    if case.h_points is not None:
        case = case.replace(h=mean_h(case.h_points, shape.height))
    geometry = hardware_of(case).build(case, shape)
    geometry.refuse_misfits()
    return geometry
