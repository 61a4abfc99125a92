"""A sink that is known only by its K/W, as a catalogue gives it. It is solved as a square metre under an h of 1/R."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import numpy as np

from finfin.core.case import NO_FINS, Case, Points
from finfin.core.fin.profiles import Profile
from finfin.core.fin.shapes.base import Shape
from finfin.core.hardware.geometry import Show, Wall
from finfin.core.hardware.kind import AROUND_A_SINK, Hardware
from finfin.core.hardware.parts.place import PLACE_INPUTS, PLACE_NEEDS
from finfin.core.hardware.parts.walls import DEVICE_INPUTS, JOINT_NEEDS, SIZED_SOURCES
from finfin.core.hardware.plate import OF_FINS
from finfin.core.messages import Message, refuse, warning
from finfin.core.needs import Conflict, Need, any_of
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.working import Step, worked

RATINGS = ("sink_resistance", "sink_curve", "sink_area")
OF_A_LUMP = ("material", "specific_heat", "t_initial", "initial_power", "period")  # of use with a sink_mass
_OF_A_BARE_PART = ("junction_to_ambient", "package")
_OF_A_MOUNTING = (
    "interface_resistance",
    "pad_resistance",
    "interface_thickness",
    "board_resistance",
    "sources",
    "devices",
)
OF_A_REAL_SINK = (*OF_FINS, "width", "wall_length", "wall_width", "wall_area", "k", "material", "h", "flow")


def _has_no_sink(given: Collection[str]) -> bool:
    """Return whether the case is a bare part. If it has all that is needed to size a sink, it is not one."""
    sizes_a_sink = all(key in given for key in ("power", "t_junction")) and any_of(
        ("junction_resistance", "junction_zth"), given
    )
    return any_of(_OF_A_BARE_PART, given) and not (any_of(RATINGS, given) or sizes_a_sink)


def is_rated(given: Collection[str]) -> bool:
    """Return whether these inputs give the resistance to the ambient, and do not ask for it."""
    return any_of(RATINGS, given) or _has_no_sink(given)


def is_a_bare_part(case: Case) -> bool:
    return case.origin.hardware == "rated-sink" and _has_no_sink(case.given)


def is_to_be_found(case: Case) -> bool:
    """Return whether the case asks what rating it needs."""
    return case.origin.hardware == "rated-sink" and not is_rated(case.given)


def _on_the_curve(curve: Points, velocity: Num) -> Num:
    """A power law between points, or a straight line if one is for still air. Beyond the fastest, its rating holds."""
    speeds, ratings = np.array(sorted(curve)).T
    is_bad = np.any(np.diff(speeds) == 0) | np.any(np.diff(ratings) > 0) | (ratings.min() == 0)
    refuse(is_bad, "sink_curve", "a rating falls as the air speeds up. Write each point once, as [velocity, K/W].")
    text = "the sink's curve starts at {slowest:.3g} m/s, so it says nothing of still air. Add its rating at 0."
    refuse((velocity == 0) & (speeds[0] > 0), "velocity", text, slowest=speeds[0])
    velocity = np.minimum(velocity, speeds[-1])
    first = np.clip(np.searchsorted(speeds, velocity) - 1, 0, len(speeds) - 2)
    power = np.log(ratings[first + 1] / ratings[first]) / np.log(speeds[first + 1] / speeds[first])
    along_a_line = np.interp(velocity, speeds, ratings)
    return np.where(speeds[first] > 0, ratings[first] * (velocity / speeds[first]) ** power, along_a_line)[()]


class RatedSink(Wall):
    @property
    def wall_volume(self) -> Num:
        return 0.0

    def area_at(self, depth: Num) -> Num:
        return self.area

    def conduction(self) -> Step:
        return worked("R_plate", "none, since the rating counts it", 0.0, "K/W")

    def warnings(self) -> list[Message]:
        if self.case.sink_curve is None:
            return []
        (slowest, _), *_, (fastest, _) = sorted(self.case.sink_curve)
        velocity = self.case.velocity
        beyond = (velocity < slowest * (1 - 1e-9)) | (velocity > fastest * (1 + 1e-9))
        text = (
            "The air comes at {velocity:.3g} m/s, outside the sink's curve ({slowest:.3g} to {fastest:.3g} m/s). "
            "Below it the curve is extended, and above it the last rating is kept."
        )
        return warning("out-of-range", beyond, text, velocity=velocity, slowest=slowest, fastest=fastest)

    def assumptions(self) -> list[str]:
        if is_a_bare_part(self.case):
            return ["a part that is mounted as it was when junction_to_ambient was measured, in still air"]
        if self.case.sink_area is not None:
            return ["all of the area at one temperature, so fins that are 100% efficient"]
        found = ["a face at one temperature", "a sink that is mounted and blown on as it was when rated"]
        if self.case.sink_curve is None:
            found.append(
                "a rating that holds at this rise. One for still air holds near the rise at which it was measured, "
                "often 75 K; at 25 K the sink may be a third worse"
            )
        return found

    def described(self, show: Show) -> str:
        if is_to_be_found(self.case):
            return f"The sink that keeps a junction at {show('t_junction', self.case.t_junction)}"
        if is_a_bare_part(self.case):
            return f"A part with no sink, of {show('junction_to_ambient', self.case.junction_to_ambient)} in all"
        sink = f"A sink rated at {show('sink_resistance', 1 / self.case.h)}"
        return sink if self.case.velocity is None else f"{sink} by its curve at {show('velocity', self.case.velocity)}"


def _build(case: Case, shape: Shape) -> RatedSink:
    """A rating that is yet to be found stands at 1 K/W."""
    rating = or_else(case.sink_resistance, np.float64(1))
    if case.sink_curve is not None:
        rating = _on_the_curve(case.sink_curve, case.velocity)
    elif case.sink_area is not None:
        refuse(case.h == 0, "h", "with h = 0 nothing cools the sink. Give the h on its surface.")
        rating = 1 / (case.h * case.sink_area)
    elif is_a_bare_part(case):
        rating = case.junction_to_ambient - or_else(case.junction_resistance, 0.0)
        text = "it includes junction_resistance, so it must be the greater of the two. Check both."
        refuse(rating <= 0, "junction_to_ambient", text)
    return RatedSink(
        case.replace(h=1 / rating, k=np.float64(1)), shape, np.float64(0), np.float64(1), np.float64(np.nan)
    )


def _needs(profile: Profile, given: Collection[str]) -> list[Need]:
    needs = [*JOINT_NEEDS, Need("velocity", why="at which to read its curve", when=("sink_curve",))]
    per_area = ("interface_resistance", "interface_thickness")
    why = "the interface is per area; for the whole pad, write interface_resistance in K/W"
    needs.append(Need("source_area", why=why, when=per_area, unless=SIZED_SOURCES))
    needs += [*PLACE_NEEDS, Need("sunlit_area", why="a rating has no size", when=("sunlight",), unless=("box_size",))]
    needs.append(Need("h", why="on that area", when=("sink_area",)))
    if _has_no_sink(given) or ("t_junction" in given and any_of(("power", "sources"), given)):
        return needs
    why = "or give both power and t_junction, to find it"
    if "board_resistance" in given:
        why += "; with no sink, the device's own K/W is junction_to_ambient, and not board_resistance"
    return [Need("sink_resistance", why=why, unless=RATINGS), *needs]


def _conflicts(case: Case) -> Iterator[Conflict]:
    for key in (key for key in _OF_A_MOUNTING if key in case.given and is_a_bare_part(case)):
        yield Conflict(key, "it needs a sink, and this part has only its junction_to_ambient.", "Give sink_resistance.")
    for number, source in enumerate(case.sources, 1):
        own = source if source.has_interface else case
        if source.size is None and or_else(own.interface_resistance, own.interface_thickness) is not None:
            yield Conflict("sources", f"source {number} has an interface per area. Give it an area, or its pad in K/W.")


def _is_suggested(given: Collection[str]) -> bool:
    return any_of(RATINGS, given) or (any_of(DEVICE_INPUTS, given) and not any_of(OF_A_REAL_SINK, given))


HARDWARE = Hardware(
    name="rated-sink",
    title="Rated sink",
    noun="a rated sink",
    purpose="A sink that is known only by its K/W",
    example="transistor",
    profiles=(NO_FINS,),
    recognises=lambda profile, given: _is_suggested(given),
    build=_build,
    takes=(*RATINGS, *DEVICE_INPUTS, "sink_mass", *PLACE_INPUTS),
    also=("velocity", *OF_A_LUMP),
    needs=_needs,
    conflicts=_conflicts,
    default_profile=NO_FINS,
    suggested_by=_is_suggested,
    headline=("t_junction", "t_source", "t_base", "total_heat_rate", "heat_board", "sink_resistance", *AROUND_A_SINK),
    picture="path",
    shedding="The sink",
    has_metal=False,
    other_title=lambda case: "Bare part" if is_a_bare_part(case) else None,
    opens_with=("power", "t_junction", "junction_resistance", "interface_resistance", "sink_resistance"),
    aliases=("rated", "catalogue-sink"),
)
