"""Units as engineers type them.

The kind of quantity is always known, which settles what a general parser must guess: `W/mK` is per metre
and kelvin, everything after a slash is below the line, and `C` is Celsius.
"""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product
from typing import Any, NamedTuple

import numpy as np

from finfin.errors import InputError
from finfin.vocabulary import kinds
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import quoted
from finfin.vocabulary.numbers import PLUS_MINUS, read_number, tidy

# A dimension is one integer, with two decimal places for the power of each base quantity.
_M, _KG, _S, _K, _DEGREE = (100**place for place in range(5))
_J, _PA = _KG + 2 * _M - 2 * _S, _KG - _M - 2 * _S
_W = _J - _S

_INCH, _FOOT, _POUND, _GRAVITY = 0.0254, 0.3048, 0.45359237, 9.80665
_BTU, _CALORIE, _GALLON = 1055.05585262, 4.1868, 231 * _INCH**3  # International Table; US liquid
_STANDARD_AIR = 0.075 * _POUND / _FOOT**3  # kg/m³, as ASHRAE defines it
_OUNCE_OF_COPPER = 35e-6  # m, as makers of circuit boards round an ounce on a square foot

_ATOMS: dict[str, tuple[float, int]] = {
    spelling: (size, dimension)
    for dimension, sizes in {
        _M: {
            "m meter meters metre metres": 1.0,
            "cm centimeter centimeters centimetre centimetres": 1e-2,
            "mm millimeter millimeters millimetre millimetres": 1e-3,
            "um μm micron microns micrometer micrometers micrometre micrometres": 1e-6,
            "nm": 1e-9,
            "dm": 0.1,
            "km": 1e3,
            "in inch inches": _INCH,
            "ft foot feet": _FOOT,
            "yd": 3 * _FOOT,
            "mil mils thou": _INCH / 1000,
        },
        3 * _M: {"L liter liters litre litres": 1e-3, "mL cc": 1e-6, "gal": _GALLON},
        _KG: {"kg": 1.0, "g gram grams": 1e-3, "lb lbm lbs": _POUND, "oz": _POUND / 16},
        _S: {
            "s sec secs second seconds": 1.0,
            "ms": 1e-3,
            "us μs": 1e-6,
            "min mins minute minutes": 60.0,
            "h hr hrs hour hours": 3600.0,
        },
        _K: {"K C kelvin celsius centigrade": 1.0, "F R fahrenheit rankine": 5 / 9},
        _DEGREE: {"deg degree degrees": 1.0, "rad radian radians": 180 / math.pi},
        _J: {"J": 1.0, "kJ": 1e3, "cal": _CALORIE, "kcal": 1e3 * _CALORIE, "Btu": _BTU, "kBtu": 1e3 * _BTU},
        _W: {"W watt watts": 1.0, "mW": 1e-3, "kW kilowatt kilowatts": 1e3, "MW": 1e6, "Btuh": _BTU / 3600},
        _J - _M: {"N": 1.0},
        _PA: {
            "Pa": 1.0,
            "mPa": 1e-3,
            "uPa μPa": 1e-6,
            "hPa mbar": 100.0,
            "kPa": 1e3,
            "MPa": 1e6,
            "bar bara": 1e5,
            "atm": 101325.0,
            "psi psia": _POUND * _GRAVITY / _INCH**2,
            "inwater": 1e3 * _GRAVITY * _INCH,
            "mmwater": _GRAVITY,
            "cmwater": 10 * _GRAVITY,
            "mmHg torr": 101325 / 760,
        },
        _PA + _S: {"cP": 1e-3},
        _M - _S: {"LFM fpm": _FOOT / 60, "fps": _FOOT, "mph": 5280 * _FOOT / 3600, "kph": 1 / 3.6},
        3 * _M - _S: {
            "CFM": _FOOT**3 / 60,
            "CMM": 1 / 60,
            "CMH": 1 / 3600,
            "lpm": 1e-3 / 60,
            "ccm": 1e-6 / 60,
            "gpm": _GALLON / 60,
        },
        0: {"percent": 1e-2, "ppm": 1e-6},
    }.items()
    for names, size in sizes.items()
    for spelling in names.split()
}
_ANY_CASE: dict[str, list[tuple[float, int]]] = {}
for _spelling, _atom in _ATOMS.items():
    _ANY_CASE.setdefault(_spelling.lower(), []).append(_atom)

# The reading of each scale at 0 °C.
_FREEZING = {"c": 0.0, "celsius": 0.0, "centigrade": 0.0, "k": 273.15, "kelvin": 273.15}
_FREEZING |= {"f": 32.0, "fahrenheit": 32.0, "r": 491.67, "rankine": 491.67}

_OF_DEGREES = (
    (r"(?:°|deg(?:rees?)?[. _]?|\bo)\s*(?=[CFKR]\b|cel|cen|fah|kel|ran|[CFKR][-^/\d])", " "),
    (r"°\s*([CFKR])(?=[cm]?m|in|ft|h)", r" \1 "),
    (r"°", " deg"),
)
_OF_WORDS = (
    (r"%", " percent "),
    (r"\"|''", " in"),
    (r"'", " ft"),
    (r"\b(in|mm|cm)(?:ch(?:es)?)?[. -]*(?:of )?(?:H2O|water|w\.?[gc]\.?|Aq)", r"\1water"),
    (r"\bsq(?:uare)?[. ]*([a-z]+)", r"\g<1>2"),
    (r"\bcu(?:bic)?[. ]*([a-z]+)", r"\g<1>3"),
    (r"\bper\b|\\", "/"),
)
_OF_POWERS = (
    (r"\s*(?:\^|\*\*)\s*[({]?\+?(-?\d)[)}]?", r"\1"),
    (r"^1\s*/", "/"),
)
_SI_SYMBOLS = frozenset("ckmgsCKW°·/^123 ")
_TOKEN = re.compile(r"([^\W\d_]+)(-?\d(?!\d))?|(/)|[\s.·⋅∙•×*()\[\]_-]")


class Unit(NamedTuple):
    size: float = 1.0  # in SI
    zero: float = 0.0  # its reading at 0 °C
    per_metre: bool = False
    reciprocal: bool = False  # fins to the inch, for a pitch

    def to_si(self, reading: Any) -> Any:
        if self.reciprocal:
            with np.errstate(divide="ignore"):
                return np.float64(1) / (reading * self.size)
        inverse = round(1 / self.size, 9)  # dividing by 1000 is exact more often than multiplying by 0.001
        moved = reading - self.zero if self.zero else reading
        return moved / inverse if inverse * self.size == 1 else moved * self.size

    def from_si(self, value: Any) -> Any:
        return value / self.size + self.zero


def _splits(word: str, apart: bool, previous: int | None = None) -> Iterator[list[tuple[float, int]]]:
    """The ways to read letters run together, as in `mK`.

    A known word is taken `apart` only on request, and then only by its exact capitals: `Km` may be K·m, `km` never.
    """
    if not word:
        yield []
        return
    for end in range(len(word), 0, -1):
        head = word[:end]
        for atom in [_ATOMS[head]] if head in _ATOMS else [] if apart else _ANY_CASE.get(head.lower(), []):
            if atom[1] != previous:
                yield from ([atom, *rest] for rest in _splits(word[end:], apart, atom[1]))
        if previous is None and word.lower() in _ANY_CASE and not apart:
            return


def _plain(text: str) -> str:
    """Return a unit in symbols alone. Most are in SI's symbols already, and have no words to rewrite."""
    has_words = not _SI_SYMBOLS.issuperset(text)
    for pattern, replacement in (*_OF_DEGREES, *(_OF_WORDS if has_words else ()), *_OF_POWERS):
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    return text.strip()


@lru_cache(maxsize=512)
def _meanings(text: str, apart: bool = False) -> frozenset[tuple[float, int]]:
    """Every (size, dimension) that the text could stand for."""
    text = _plain(tidy(text))
    if len(text) > 60:
        return frozenset()
    factors, side, position = [], 1, 0
    while position < len(text):
        token = _TOKEN.match(text, position)
        if not token:
            return frozenset()
        position = token.end()
        if token[3]:
            side = -1
        elif token[1]:
            last = int(token[2] or 1)
            factors.append(
                [
                    [(size, dimension, side * (last if place == len(split) else 1))
                     for place, (size, dimension) in enumerate(split, 1)]
                    for split in islice(_splits(token[1], apart), 8)
                ]
            )  # fmt: skip
    meanings = set()
    for choice in islice(product(*factors), 256):
        atoms = [atom for split in choice for atom in split]
        size = math.prod(size**power for size, _, power in atoms)
        meanings.add((float(f"{size:.15g}"), sum(dimension * power for _, dimension, power in atoms)))
    return frozenset(meanings)


def is_a_unit(text: str) -> bool:
    """Return whether the text names a unit of any kind."""
    return bool(text.strip()) and bool(_meanings(text))


def _dimension(kind: Kind) -> int:
    return next(iter(_meanings(kind.si)))[1]


def _trade_unit(text: str, kind: Kind, whole: str) -> Unit | None:
    """Units that are not what their letters say."""
    plain = tidy(text)
    if kind is kinds.POWER and re.fullmatch(r"(?i)tons?( of refrigeration)?|tr|rt|mbh", plain):
        return Unit((1000 if plain.lower() == "mbh" else 12_000) * _BTU / 3600)
    if kind is kinds.MASS_FLOW and plain.lower() == "scfm":
        return Unit(_STANDARD_AIR * _FOOT**3 / 60)
    if kind is kinds.NUMBER and plain.lower() in ("rpm", "r/min", "rev/min"):
        raise InputError(
            f"{quoted(whole)} is not a share of the rated speed. Divide it by that speed, and write it like 70%."
        )
    if kind is kinds.FLOW and re.match(r"(?i)[ns]\.? ?(m\^?3|l\b|lpm|cf[mh]|ccm)", plain):
        raise InputError(
            f"{quoted(whole)} is a volume at standard conditions, of which there are several. "
            "Give the mass flow, like 0.1 kg/s, or the actual volume at the inlet, like 9 m3/h."
        )
    if re.search(r"\bNm(?![a-zA-Z])", plain) and kind in (kinds.LENGTH, kinds.PITCH, kinds.AREA, kinds.VOLUME):
        raise InputError(f"{quoted(whole)} is not {kind.noun}. Write it like {kind.example}.")
    if kind is kinds.LENGTH and re.fullmatch(
        r"(?i)(oz|ounces?)\.?( ?/ ?(ft\^?2|sq\.? ?ft))?( (of )?(cu|copper))?", plain
    ):
        return Unit(_OUNCE_OF_COPPER)
    gauge = kind is kinds.ABSOLUTE_PRESSURE and re.fullmatch(r"(?i)(psi|bar|[km]pa) ?(?:g|\(g\)|gauge|gage)", plain)
    if gauge:  # over the standard atmosphere
        size = read_unit(gauge[1], kind).size
        return Unit(size, zero=-_ATOMS["atm"][0] / size)
    if kind is kinds.PITCH:
        each = re.sub(
            r"(?i)^(fins?|f(?=/))\s*", "", {"fpi": "/in", "fpm": "/m", "fpf": "/ft"}.get(plain.lower(), plain)
        )
        return next((Unit(size, reciprocal=True) for size, dimension in _meanings(each) if dimension == -_M), None)
    return None


@lru_cache(maxsize=512)
def read_unit(text: str, kind: Kind, whole: str = "") -> Unit:
    """The unit that `text` names. Errors quote `whole`, the quantity that it came from, if there is one."""
    if not text:
        return Unit()
    if PLUS_MINUS.search(text):
        raise InputError(
            f"{quoted(whole or text)} has a tolerance, which a list, a range, a curve or a target cannot take. "
            "Give the tolerance to the input in the case: a study that varies the input keeps it."
        )
    meanings, wanted = _meanings(text), _dimension(kind)
    if unit := _trade_unit(text, kind, whole or text):
        return unit
    if all(dimension != wanted for _, dimension in meanings):
        meanings |= {meaning for meaning in _meanings(text, True) if meaning[1] == wanted}
    # An area per metre has the dimension of a length, so it must be written out, as cm2/m.
    for shift in {0, kind.per_metre} if kind is not kinds.AREA or "/" in text else {0}:
        sizes = {size for size, dimension in meanings if dimension == wanted + shift * _M}
        if len(sizes) > 1:
            raise InputError(f"{quoted(whole or text)} could be milli or mega. Write mW or MW, mPa or MPa.")
        scale = _plain(tidy(text)).lower().strip(".()[] ")
        if sizes and (kind is not kinds.TEMPERATURE or scale in _FREEZING):
            zero = _FREEZING[scale] if kind is kinds.TEMPERATURE else 0.0
            return Unit(5 / 9 if zero in (32.0, 491.67) else sizes.pop(), zero, shift != 0)
    found = {dimension for _, dimension in meanings}
    other = next((other.noun for other in kinds.KINDS if other.noun != kind.noun and _dimension(other) in found), None)
    if other:
        problem = f"is {other}, not {kind.noun}"
    else:
        problem = f"is not {kind.noun}" if meanings else f"has a unit that finfin does not know, {quoted(text)}"
    raise InputError(f"{quoted(whole or text)} {problem}. Write it like {kind.example}.")


class Quantity(NamedTuple):
    value: float  # SI
    typed: float
    step: float  # the worth of the last digit typed, in its own unit
    unit: Unit
    bare: bool


def read_quantity(text: str, kind: Kind, default: Unit | None = None, doubtful: str = ",") -> Quantity:
    """A number with its unit. A bare number is in `default`, or else SI."""
    clean = tidy(text)
    if len(clean) > 2 and clean[0] == clean[-1] and clean[0] in "\"'":
        clean = clean[1:-1]
    reading = read_number(clean, doubtful)
    if reading is None:
        raise InputError(f"{quoted(text)} does not start with a number. Write it like {kind.example}.")
    typed, step, rest = reading
    if kind is kinds.TEMPERATURE and re.search(r"[¼-¾]\s*[CFK]?$", text):
        raise InputError(f"{quoted(text)} may be a degree sign from another code page. Name that with --encoding.")
    inches = re.fullmatch(r"(?:ft\.?|feet|foot|')[ -]?(\d.*(?:\"|in\.?|inch(?:es)?))", rest) if rest else None
    if inches and kind in (kinds.LENGTH, kinds.PITCH):
        part = read_quantity(inches[1], kind)
        return part._replace(value=typed * _FOOT + part.value, typed=typed * 12 + part.typed)
    try:
        unit = read_unit(rest, kind) if rest else default or Unit()
    except InputError:
        unit = read_unit(rest, kind, text)
    value = unit.to_si(typed)
    if unit.size != 1 or unit.zero or unit.reciprocal:  # so that 9.525 mm is 0.009525 and 293.15 K is 20
        value = round(value, 11) if kind is kinds.TEMPERATURE else float(f"{value:.15g}")
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is too large. Check its exponent.")
    return Quantity(value, typed, step, unit, not rest)


def fits(text: str, kind: Kind) -> bool:
    """Return whether the text could be a quantity of this kind. Only a number with another unit could not."""
    try:
        if (reading := read_number(tidy(text), "")) is not None:
            read_unit(reading.rest, kind)
    except InputError:
        return False
    return True
