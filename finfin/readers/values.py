"""From one input's text, or its Python value, to what the core takes."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from numbers import Real
from typing import Any

import numpy as np

from finfin.core.case import STEAM
from finfin.core.fin.profiles import PROFILES
from finfin.core.numerics.numbers import Num
from finfin.errors import InputError
from finfin.readers.raw_case import Pairs
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import ANY, INPUTS, NOT_NEGATIVE, POSITIVE, Input, Limits
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.materials import FINISH_SPELLINGS, FINISHES, material_named
from finfin.vocabulary.names import did_you_mean, fold, listed, quoted, spellings
from finfin.vocabulary.numbers import PLUS_MINUS, TIMES
from finfin.vocabulary.units import Quantity, Unit, read_quantity

MOST_POINTS = 10_000

_SWITCH = dict.fromkeys(("true", "yes", "on", "y", "1", "1.0", "wahr", "vrai"), True)
_SWITCH |= dict.fromkeys(("false", "no", "off", "n", "0", "0.0", "falsch", "faux"), False)
_LONG_FORMS = {"rectangular": "rect", "triangular": "tri", "trapezoidal": "trap", "hyperbolic": "hyper"}
_LONG_FORMS |= {"annular": "radial", "straight": "", "longitudinal": ""}
_GLYCOLS = dict.fromkeys(("ethyleneglycol", "meg", "eg", "egw"), "MEG") | dict.fromkeys(
    ("propyleneglycol", "mpg", "pg", "pgw"), "MPG"
)
_COORDINATES = {"η": "eta", "ψ": "psi", "θ": "theta", "μ": "mu", "ν": "nu"}


def outside(value: Num, limits: Limits) -> Num:
    """Return where a number breaks its limits, or is not finite."""
    above = value > limits.low if limits.low_open or limits.low == -math.inf else value >= limits.low
    below = value < limits.high if limits.high_open or limits.high == math.inf else value <= limits.high
    inside = above & below
    return ~(inside & (value == np.floor(value)) if limits.whole else inside)


def is_list(raw: Any) -> bool:
    return isinstance(raw, list | tuple | range | np.ndarray) and not isinstance(raw, Pairs)


def carries_unit(raw: Any) -> bool:
    """A units library's quantity, whose unit numpy would strip without a word."""
    return hasattr(raw, "units") or hasattr(raw, "unit")


def quantity(raw: Any, kind: Kind) -> Quantity:
    """One number, from text or from Python."""
    if isinstance(raw, str):
        return read_quantity(raw, kind)
    if carries_unit(raw):
        raise InputError(f"a units library's quantity is not read. Give text like {kind.example}, or SI numbers.")
    if isinstance(raw, bool | np.bool_) or not (isinstance(raw, Real) or type(raw).__name__ == "Decimal"):
        raise InputError(f"one number is needed here. Write it like {kind.example}.")
    return read_quantity(repr(int(raw)) if isinstance(raw, int | np.integer) else repr(float(raw)), kind)


def one_of_many(raw: Any, kind: Kind) -> Quantity:
    """An item of an array or a range, which is read before it is known whether the fin has a width."""
    read = quantity(raw, kind)
    if read.unit.per_metre:
        raise InputError(
            f"{quoted(raw)} is per metre. In a list or a range write {kind.si}; with no width that is per metre."
        )
    return read


def limited(raw: Any, kind: Kind, limits: Limits) -> Quantity:
    read = quantity(raw, kind)
    if outside(np.float64(read.value), limits):
        raise InputError(f"{quoted(raw)} is out of range: it must be {limits.phrase}.")
    return read


def finish_or(raw: Any, row: Input) -> Any:
    """The emissivity of a named finish; anything else as it is."""
    if not row.name.endswith("emissivity") or not (isinstance(raw, str) and raw.strip()[:1].isalpha()):
        return raw
    if fold(raw) not in FINISH_SPELLINGS:
        raise InputError(
            f"{quoted(raw)} is not a finish. Use "
            f"{listed([each.name for each in FINISHES], 'or')}, or a number like 0.8."
        )
    return FINISH_SPELLINGS[fold(raw)]


def number(raw: Any, row: Input) -> tuple[Num, Quantity | None]:
    """The number in SI, and how it was typed if it was text. The rows of an array are checked later."""
    assert row.kind is not None
    limits = row.limits
    is_plain = type(raw) in (float, int) and abs(raw) < 1e300
    if is_plain and limits.low < raw < limits.high and not (limits.whole and raw % 1):
        return np.float64(raw), None
    if isinstance(raw, np.ndarray):
        return raw, None
    if isinstance(raw, str):
        return _number_typed(raw, row.name)
    if isinstance(raw, float) and not outside(value := np.float64(raw), row.limits):
        return value, None
    if is_list(raw):
        raise InputError("one number is needed here, not a list. `finfin sweep` runs several values.")
    return np.float64(limited(raw, row.kind, row.limits).value), None


@lru_cache(maxsize=8192)
def _number_typed(raw: str, name: str) -> tuple[Num, Quantity]:
    row = INPUTS[name]
    assert row.kind is not None
    read = limited(finish_or(raw, row), row.kind, row.limits)
    return np.float64(read.value), read


@cache
def _spellings(name: str) -> dict[str, str]:
    if name == "profile":
        return spellings({row.name: (row.title, *row.aliases) for row in PROFILES.values()})
    return spellings({word[0]: word[1:] for word in INPUTS[name].words})


def is_merely_straight(raw: Any) -> bool:
    """A family's name in place of a profile's."""
    return fold(str(raw)).removesuffix("fins").removesuffix("fin") in ("straight", "longitudinal")


def word(raw: Any, row: Input) -> str:
    known, folded = _spellings(row.name), fold(text(raw))
    if folded not in known and row.name == "profile":
        folded = re.sub("|".join(_LONG_FORMS), lambda match: _LONG_FORMS[match[0]], folded).removesuffix("fin")
    if folded in known:
        return known[folded]
    if row.name == "orientation" and folded in ("horizontal", "level", "flat"):
        raise InputError(f"{quoted(raw)} may be any of fins-up, fins-down and sideways. Write one of those.")
    if row.name == "profile" and folded in ("thermowell", "thermometerpocket", "thermometerwell"):
        raise InputError("a thermowell is a tube with a dry bore. Write profile: tube and h_back: 0.")
    if row.name == "profile" and is_merely_straight(raw):
        return "rect"
    choices = f"Use {listed(row.choices, 'or')}." if row.words else "`finfin profiles` lists them."
    raise InputError(f"{quoted(raw)} is not known. {did_you_mean(str(raw), known, '')} {choices}".replace("  ", " "))


def refuse_blank(raw: Any) -> None:
    if isinstance(raw, str) and not raw.strip():
        raise InputError("it has no value. Give one, or remove it.")


def text(raw: Any) -> str:
    if is_list(raw) or isinstance(raw, Pairs | Mapping):
        raise InputError("plain text is needed here. If it starts with a bracket or a brace, put it in quotes.")
    return str(raw).strip()


def _switch(raw: Any) -> bool:
    if text(raw).casefold() not in _SWITCH:
        raise InputError(f"{quoted(raw)} is neither true nor false. Write one of those.")
    return _SWITCH[text(raw).casefold()]


def split_list(text: str) -> list[str]:
    return [item.strip() for item in text.strip("[]() ").split(";" if ";" in text else ",")]


def split_pairs(text: str) -> list[list[str]]:
    """Return the points of a curve that was typed on one line, like [[0, 50 Pa], [20 CFM, 0]]."""
    return [pair.split(",") for pair in re.findall(r"\[([^][]*)\]", text)]


def _items(raw: Any, count: int, example: str) -> list[Any]:
    if isinstance(raw, str):
        raw = split_list(raw)
    if not is_list(raw) or len(raw) != count:
        raise InputError(f"{count} items are needed, like {example}. Within a list, write decimals with a point.")
    return list(raw)


def _sides(raw: Any) -> tuple[float, ...]:
    read = [limited(item, kinds.LENGTH, POSITIVE) for item in _items(raw, 3, "3mm,4mm,5mm")]
    return tuple(each.value for each in read)


def sides_of(raw: Any) -> Any:
    """Return the sides of a size that is typed on one line, as in 20 x 15 mm or 20mm,15mm."""
    if not isinstance(raw, str):
        return raw
    return TIMES.split(raw) if TIMES.search(raw) else split_list(raw)


def _lengths(raw: Any, count: int, example: str, limits: Limits) -> tuple[float, ...]:
    """Read a size with several sides. In `20 × 15 mm` the last one's unit serves those before it."""
    items = _items(sides_of(raw), count, example)
    if any(isinstance(item, str) and PLUS_MINUS.search(item) for item in items):
        raise InputError("its sides take no tolerance. Type their worst values; a source_area may have one.")
    *earlier, last = (limited(item, kinds.LENGTH, limits) for item in items)
    if isinstance(raw, str) and last.unit.size != 1:
        earlier = [read_quantity(item, kinds.LENGTH, last.unit) for item in items[:-1]]
    return (*(each.value for each in earlier), last.value)


def couple(raw: Any, place: bool = False) -> tuple[float, ...]:
    """Two lengths, along and across."""
    return _lengths(raw, 2, "20mm,15mm or 20 x 15 mm", NOT_NEGATIVE if place else POSITIVE)


def box(raw: Any) -> tuple[float, ...]:
    """Three: along, across and high."""
    return _lengths(raw, 3, "100 x 60 x 29 mm: along the fins, across them, and high", POSITIVE)


def _flow_and_pressure(raw: Any) -> tuple[float, float]:
    flow, pressure = _items(raw, 2, "[20 CFM, 15 Pa]")
    return limited(flow, kinds.FLOW, POSITIVE).value, limited(pressure, kinds.PRESSURE, NOT_NEGATIVE).value


def coordinate_kind(name: str) -> Kind:
    return kinds.ANGLE if name in ("psi", "theta") else kinds.LENGTH if name == "z" else kinds.NUMBER


def _interval(raw: Any) -> tuple[str, float, float]:
    typed, *ends = _items(raw, 3, "theta,90,20")
    name = _COORDINATES.get(fold(text(typed)), fold(text(typed)))
    start, end = (limited(each, coordinate_kind(name), ANY).value for each in ends)
    return name, start, end


_PAIRS = {
    "points": (kinds.LENGTH, kinds.LENGTH, "[[0, 8 mm], [10 cm, 2 mm]]"),
    "fan": (kinds.FLOW, kinds.PRESSURE, "[[0, 50 Pa], [20 CFM, 0]]"),
    "sink_curve": (kinds.SPEED, kinds.RESISTANCE, "[[200 LFM, 6 K/W], [400 LFM, 4 K/W]]"),
    "h_points": (kinds.LENGTH, kinds.FILM, "[[0, 20], [10 cm, 60]]"),
    "junction_zth": (kinds.RESISTANCE, kinds.TIME, "[[0.05 K/W, 1 ms], [0.3 K/W, 0.1 s]]"),
    "power_steps": (kinds.TIME, kinds.POWER, "[[0, 300 W], [20 s, 0]]"),
}


def fewest_pairs(name: str) -> int:
    return 1 if name in ("power_steps", "junction_zth") else 2


def pair_kinds(name: str) -> tuple[Kind, Kind]:
    return _PAIRS[name][:2]


def pairs(raw: Any, row: Input, units: Sequence[Unit | None] = (None, None)) -> tuple[tuple[float, ...], ...]:
    example = _PAIRS[row.name][2]
    if isinstance(raw, str) and not row.nests:  # a flag or a cell
        raw = split_pairs(raw)
    if not is_list(raw) or len(raw) < fewest_pairs(row.name):
        raise InputError(f"two or more points are needed, like {example}.")
    if len(raw) > MOST_POINTS:
        raise InputError(f"there are {len(raw):,} points, and the limit is {MOST_POINTS:,}. Thin them out.")
    points = []
    for position, point in enumerate(raw, 1):
        try:
            if isinstance(point, str):
                raise InputError(f"each point is a pair in brackets, like {example}.")
            pair = zip(_items(point, 2, example), pair_kinds(row.name), units, strict=True)
            read = [
                (limited(item, kind, ANY if row.name == "fan" or kind is kinds.POWER else NOT_NEGATIVE), unit)
                for item, kind, unit in pair
            ]
            points.append(tuple(unit.to_si(each.typed) if unit and each.bare else each.value for each, unit in read))
        except InputError as error:
            raise InputError(f"point {position}: {error}") from None
    return tuple(points)


def _fluid(raw: Any) -> str:
    name = text(raw)
    if name.upper().startswith("REFPROP"):
        raise InputError("REFPROP is not used. Give the fluid by CoolProp's own name for it.")
    words = re.sub(
        r"(?i)\b(water|in|with|and|by|mass|weight|wt|solution|mix(ture)?)\b|[-/+,()_ ]",
        "",
        re.sub(r"\d+(\.\d+)? ?%", " ", name),
    )
    shares = re.findall(r"(\d+(?:\.\d+)?) ?%", name)
    if (
        len(shares) == 1
        and (glycol := _GLYCOLS.get(words.lower().removeprefix("mono")))
        and not re.search(r"(?i)% ?water", name)
    ):
        if not 0 <= float(shares[0]) <= 60:
            raise InputError(
                f"{quoted(raw)} is stronger than CoolProp's data, which go up to 60% by mass. "
                "Give fluid_k and the rest."
            )
        return f"INCOMP::{glycol}-{shares[0]}%"
    return {
        "air": "air",
        "dryair": "air",
        "water": "water",
        "h2o": "water",
        "steam": STEAM,
        "saturatedsteam": STEAM,
    }.get(fold(name), name)


def other(raw: Any, row: Input) -> Any:
    """The value of any input that is not one number and does not hold cases."""
    if row.name in ("material", "wall_material", "spreader_material", "box_material"):
        return material_named(text(raw), in_its_place=row.name.replace("material", "k")).name
    if row.name in ("fluid", "inside_fluid"):
        return _fluid(raw)
    if row.form == "word":
        return word(raw, row)
    if row.form == "pairs":
        return pairs(raw, row)
    return {
        "text": text,
        "switch": _switch,
        "list": _sides,
        "couple": lambda raw: couple(raw, row.name == "source_at"),
        "box": lambda raw: _lengths(raw, 3, "300 x 200 x 400 mm: its width, depth and height", POSITIVE),
        "point": _flow_and_pressure,
        "interval": _interval,
    }[row.form](raw)
