"""Reading the number at the front of a quantity."""

import math
import re
import unicodedata
from typing import NamedTuple

from finfin.errors import InputError
from finfin.vocabulary.names import quoted


class Reading(NamedTuple):
    value: float
    step: float  # the worth of the last digit typed
    rest: str


_SUPERSCRIPTS = re.compile("[⁰¹²³⁴-⁹⁻⁺]+")
_FRACTION_SIGNS = re.compile("[¼-¾⅐-⅞]")
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "‐": "-", "º": "°", "˚": "°", "″": '"', "”": '"', "“": '"'}
    | {"′": "'", "’": "'", "‘": "'", "\u200b": None, "\ufeff": None}
)

_FRACTION = re.compile(r"([+-]?)(?:(\d+)(?: +|-))?(\d+) ?/ ?(\d+)(?![\d.,])")
_DECIMAL = re.compile(
    r"""([+-]?)\ ?
    ( [1-9]\d{0,2}(?:[ '_]\d{3})+(?!\d)(?:[.,]\d+)? | \d[\d.,]* | [.,]\d+ )
    (?: [eE]([+-]?\d+) | \ ?[x×*·]\ ?10(?:\^|\*\*|(?=-))\(?([+-]?\d+)\)? )?""",
    re.VERBOSE,
)
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")


def tidy(text: str) -> str:
    """The text with typographic forms replaced by their keyboard ones."""
    if not text.isascii():
        text = _SUPERSCRIPTS.sub(r"^\g<0>", text.translate(_LOOKALIKES))
        text = unicodedata.normalize("NFKC", _FRACTION_SIGNS.sub(r" \g<0>", text))
        text = text.translate(_LOOKALIKES).replace("⁄", "/")
    return " ".join(text.split())


def _plain_digits(digits: str, text: str, doubtful: str) -> str:
    """Digits with a decimal point and no grouping."""
    grouped = _COULD_BE_THOUSANDS.fullmatch(digits)
    if grouped and grouped[1] in doubtful:
        mark, decimal = ("point", digits + "0") if grouped[1] == "." else ("comma", digits.replace(",", "."))
        raise InputError(
            f"{quoted(text)} is ambiguous: the {mark} could mark thousands or decimals. "
            f"Write {digits.replace(grouped[1], '')} or {decimal}."
        )
    digits = re.sub("[ '_]", "", digits)
    if digits.count(".") + digits.count(",") <= 1:
        return digits.replace(",", ".")
    for group, point in (",.", ".,"):
        if re.fullmatch(rf"[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+(?:[{point}]\d*)?", digits):
            return digits.replace(group, "").replace(point, ".")
    raise InputError(f"{quoted(text)} is not one number. Write it like 1234.5.")


def read_number(text: str, doubtful: str = ",") -> Reading | None:
    """The number that tidied text starts with, if any.

    `doubtful` holds the marks that may stand for thousands: with a comma in it, 1,500 is refused.
    """
    if len(text) > 200:
        return None
    if fraction := _FRACTION.match(text):
        sign, whole, top, bottom = fraction.groups()
        if int(bottom) == 0:
            raise InputError(f"{quoted(text)} divides by zero. Write it like 5/16.")
        value = int(whole or 0) + int(top) / int(bottom)
        return Reading(-value if sign == "-" else value, 1 / int(bottom), text[fraction.end() :].strip())
    match = _DECIMAL.match(text)
    if not match:
        return None
    exponent = match[3] or match[4]
    digits = match[2].replace(",", ".") if exponent and re.fullmatch(r"\d[.,]\d*", match[2]) else None
    digits = digits or _plain_digits(match[2], text, doubtful)
    value = float(f"{match[1]}{digits}e{exponent or 0}")
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is too large. Check its exponent.")
    step = float(f"1e{int(exponent or 0) - len(digits.partition('.')[2])}")
    return Reading(value, step, text[match.end() :].strip())


PLUS_MINUS = re.compile(r"\+\s?/?\s?-|±")
TIMES = re.compile(r"\s*(?:[x×X*]|\bby\b)\s*(?=[\d.])(?!10(?:\^|\*\*|[-⁻]))")
