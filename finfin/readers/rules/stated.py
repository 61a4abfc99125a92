"""What a case says before its numbers are read, and the kind of hardware that this makes it."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from finfin.core.fin.profiles import PROFILES, Profile
from finfin.core.flows import flow_for
from finfin.core.hardware import HARDWARE, recognised
from finfin.core.hardware.kind import Hardware

if TYPE_CHECKING:
    from finfin.core.flows.flow import Flow

STAND_INS = {"inner_radius": ("inner_diameter",), "outer_radius": ("outer_diameter",), "sides": ("side", "faces")}
DIMENSIONS = {key for row in PROFILES.values() for key in row.needs + row.takes}
DIMENSIONS |= {key for keys in STAND_INS.values() for key in keys}
IN_BRANCHES = DIMENSIONS | {"name", "profile", "material", "k", "density", "h", "tip", "h_tip", "t_tip"}
IN_BRANCHES |= {"slant", "count", "branches", "k_slope", "generation", "specific_heat"}


def dimensions_of(profile: Profile) -> set[str]:
    keys = {*profile.needs, *profile.takes}
    for key in profile.needs:
        keys.update(STAND_INS.get(key, ()))
    if profile.family == "radial" and "outer_radius" in keys:
        keys.add("height")
    return keys


def default_profile(named: str | None, given: Collection[str]) -> str | None:
    """Return the profile of a case that gives none: that of the hardware which it names or suggests."""
    if named is not None:
        return HARDWARE[named].default_profile
    without_fins_first = sorted(HARDWARE.values(), key=lambda kind: kind.has_fins)
    return next((kind.default_profile for kind in without_fins_first if kind.suggested_by(given)), None)


class Stated(NamedTuple):
    profile: Profile
    words: Mapping[str, Any]  # its tip, and any flow, edges and hardware
    given: Collection[str]

    @property
    def flow_name(self) -> str | None:
        return self.words.get("flow")

    @property
    def flow(self) -> "Flow | None":
        """The flow. It is None if the case has none, or if no flow of that name serves the profile."""
        if self.flow_name is None:
            return None
        return flow_for(
            self.flow_name, self.profile.name, self.words.get("hardware") or recognised(self.profile, self.given).name
        )

    def hardware(self) -> Hardware:
        if "hardware" in self.words:
            return HARDWARE[self.words["hardware"]]
        kind = recognised(self.profile, self.given)
        flow = self.flow
        if flow and flow.needs_neighbours and kind.name not in flow.hardware:
            # Where the wall is not described yet, a flow between fins says what it must be.
            undescribed = not kind.has_wall or ("wall_area" in kind.takes and "wall_area" not in self.given)
            return HARDWARE[flow.hardware[0]] if undescribed else kind
        return kind
