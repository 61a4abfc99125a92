"""Each of several sources by its name: sources.Q1.power is an input, and sources.Q1.t_junction a result."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from finfin.core.case import Case, Source
from finfin.core.numerics.numbers import Num, or_else

INTERFACES = ("interface_resistance", "pad_resistance", "interface_thickness")
DEVICE_NUMBERS = ("power", "junction_resistance", *INTERFACES, "interface_k", "t_junction")
DEVICE_RESULTS = ("t_source", "t_junction")
_DOTTED = re.compile(r"-*sources?\.(.+)\.([^.]+)", re.IGNORECASE)


def device_and_key(name: str) -> tuple[str, str] | None:
    """Split a name such as sources.Q1.power. Return None for any other name."""
    found = _DOTTED.fullmatch(name.strip()) if "." in name else None
    return (found[1], found[2]) if found else None


def plain_name(name: str) -> str:
    """Return the name of an input or a result without that of its source."""
    parts = device_and_key(name)
    return name if parts is None else parts[1]


def device_names(sources: Sequence[Source]) -> list[str]:
    """Return each one's name; or its number, if it has no name of its own."""
    names = [(source.name or "").casefold() for source in sources]
    return [
        source.name if source.name and names.count(name) == 1 and not name.isdigit() else str(number)
        for number, (source, name) in enumerate(zip(sources, names, strict=True), 1)
    ]


def device_index(sources: Sequence[Source], device: str) -> int | None:
    """Return the place of the source that has this name or this number."""
    names = [name.casefold() for name in device_names(sources)]
    if device.casefold() in names:
        return names.index(device.casefold())
    return int(device) - 1 if device.isdecimal() and 1 <= int(device) <= len(sources) else None


def as_named_in(case: Case, name: str) -> str:
    """Return a name such as sources.q1.t_junction with the source spelt as the case has it."""
    parts = device_and_key(name)
    index = None if parts is None else device_index(case.sources, parts[0])
    return name if parts is None or index is None else f"sources.{device_names(case.sources)[index]}.{parts[1]}"


def with_own_value(source: Source, key: str, value: Num) -> Source:
    changes: dict[str, Any] = dict.fromkeys(INTERFACES) if key in INTERFACES else {}
    return source._replace(**changes | {key: value})


def device_input(case: Case, name: str) -> Num | None:
    """Return the value of an input such as sources.Q1.power, if that source has it."""
    device, key = device_and_key(name) or ("", "")
    index = device_index(case.sources, device)
    return None if index is None else case.sources[index]._asdict().get(key)


def with_device_input(case: Case, name: str, value: Num) -> Case:
    """Return the case with another value for such an input. A power that scales all the sources follows it."""
    device, key = device_and_key(name) or ("", "")
    index = device_index(case.sources, device)
    sources = tuple(
        with_own_value(each, key, value) if place == index else each for place, each in enumerate(case.sources)
    )
    if case.power is None:
        return case.replace(sources=sources)
    before, after = (sum(each.power * each.copies for each in own) for own in (case.sources, sources))
    return case.replace(sources=sources, power=case.power * after / before)


def has_limits_of_their_own(case: Case) -> bool:
    return any(source.t_junction is not None for source in case.sources)


def device_limits(case: Case) -> list[Num]:
    """Return the highest temperature of each source's junction, which is infinite if it has no limit."""
    return [or_else(source.t_junction, or_else(case.t_junction, np.inf)) for source in case.sources or [Source()]]
