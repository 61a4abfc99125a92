"""Inputs that a case must be given."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence

from finfin.core.case import STEAM
from finfin.core.fin.profiles import PROFILES
from finfin.core.hardware.kind import Hardware
from finfin.core.hardware.parts.spacing import is_array
from finfin.core.hardware.parts.tube_rows import BORE
from finfin.core.hardware.parts.walls import INSIDE_NEEDS
from finfin.core.needs import Need
from finfin.readers.rules.stated import STAND_INS, Stated
from finfin.vocabulary.names import listed

_PROFILE = Need("profile", why="or hardware, for a sink, a tube or a coil")
_OF_ANY_FIN = (Need("k", ("material",)), Need("h", ("flow",), unless=("h_points",)))
_LOAD = Need("t_base", ("power", "t_source"), unless=("sources", "power_steps", "t_junction"))
_OF_A_WHOLE_CASE = (_LOAD, Need("t_ambient"))


def _of_a_dimension(key: str, stated: Stated) -> list[Need]:
    if key == "height":
        endless = stated.words["tip"] == "infinite" and "h_points" not in stated.given
        return [] if endless else [Need("height", unless=("overall_height",))]
    if key == "sides":
        regular = ("side", "faces")
        either = Need("sides", why="or side and faces", unless=regular)
        return [either, *(Need(each, when=regular, unless=("sides",)) for each in regular)]
    if key == "outer_radius" and stated.profile.family == "radial":
        return [Need(key, (*STAND_INS[key], "height"))]
    return [Need(key, STAND_INS.get(key, ()))]


def _of_the_fin(stated: Stated) -> Iterator[Need]:
    for key in stated.profile.needs:
        yield from _of_a_dimension(key, stated)
    if stated.profile.family == "straight" and stated.words.get("edges") and stated.flow is None:
        yield Need("width", why="edges needs it")


def needs_of(stated: Stated | None, kind: Hardware | None, branch: bool = False) -> Iterator[Need]:
    """Met or not. Without a profile nothing is `stated`, and only what every case needs is known."""
    if stated is None:
        yield Need("profile") if kind or branch else _PROFILE
        if kind is not None:  # what it needs under plain fins, it needs under any
            yield from kind.needs(PROFILES["rect"], ())
    else:
        yield from _of_the_fin(stated)
        flow = stated.flow
        if flow and kind and kind.name in flow.hardware:
            yield from flow.needs
        if kind and not branch:
            has_steam = stated.words.get("inside_fluid") == STEAM
            yield from (
                each for each in kind.needs(stated.profile, stated.given) if not (has_steam and each in INSIDE_NEEDS)
            )
    if kind is None or kind.has_fins or "h" in kind.also:
        yield from _OF_ANY_FIN
    if stated is not None and stated.words.get("inside_fluid") == STEAM:
        yield Need("inside_pressure", ("t_inside",), why="of the steam", unless=(_LOAD.name, *_LOAD.others))
        yield Need("t_ambient")
    elif kind is not None and not kind.has_a_load:
        yield Need("t_ambient")
    elif not branch:
        yield from _OF_A_WHOLE_CASE
    if stated is not None and stated.words["tip"] == "temperature":
        yield Need("t_tip")
    if stated is not None and stated.flow and stated.flow.speeds:
        yield Need(stated.flow.speeds[0], stated.flow.speeds[1:])


def unmet(needs: Iterable[Need], given: Collection[str]) -> list[Need]:
    """Each input once. One that is only advised is listed only if another is missing too."""
    found: dict[str, Need] = {}
    for need in needs:
        if need.is_unmet(given):
            found.setdefault(need.name, need)
    return [] if all(need.advised for need in found.values()) else list(found.values())


def in_words(need: Need) -> str:
    remarks = [f"or {listed(need.others, 'or')}"] if need.others else []
    if need.why:
        remarks.append(need.why)
    return f"{need.name} ({'; '.join(remarks)})" if remarks else need.name


def missing_text(needs: Sequence[Need], kind: Hardware | None, given: Collection[str], branch: bool) -> str:
    """Return the sentence that lists what is missing. It names the hardware, and if need be what made it that kind."""
    missing = f"is missing {listed(map(in_words, needs))}. Add {'them' if len(needs) > 1 else 'it'}."
    if branch:
        return f"a branch {missing}"
    if kind is None and any(need.name == "profile" for need in needs):
        if "wall_area" in given:
            return f"the case {missing} For a sink that is known only by its area and an h, write sink_area."
        return f"the case {missing} `finfin new case.yaml` asks for a case, and `finfin hardware` lists the kinds."
    if kind is None or not kind.has_wall:
        return f"the case {missing}"
    because = ""
    if "hardware" not in given and not is_array(given):
        because = next(
            (f", since it has {key}" for key in (*kind.takes, "flow") if key in given and key not in BORE), ""
        )
        because = because if kind.has_fins else ", since it has no fins"
    return f"the case is {kind.noun}{because}, and {missing} `finfin hardware {kind.name}` lists its inputs."
