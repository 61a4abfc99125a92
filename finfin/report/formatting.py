"""Numbers and units as people read them."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from finfin.core.devices import DEVICE_RESULTS, device_and_key, plain_name
from finfin.vocabulary import kinds
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.results import RESULTS, kind_of
from finfin.vocabulary.units import read_unit

UNDEFINED = "–"


def significant(value: float, digits: int = 4) -> str:
    if not math.isfinite(value):
        return UNDEFINED if math.isnan(value) else "∞" if value > 0 else "-∞"
    if value == 0:
        return "0"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    if not -4 < int(exponent) < 6:
        return f"{mantissa}e{int(exponent)}"
    return f"{float(mantissa + 'e' + exponent):.{max(digits - 1 - int(exponent), 0)}f}"


def trimmed(value: float, digits: int = 6) -> str:
    """Return a number as an input is echoed, with no trailing zeros."""
    mantissa, e, exponent = significant(value, digits).partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + e + exponent


def label_of(name: str) -> str:
    if (parts := device_and_key(name)) and parts[1] in DEVICE_RESULTS:
        return f"{RESULTS[name].label} of {parts[0]}"
    return RESULTS[name].label if name in RESULTS else name


def in_a_sentence(name: str) -> str:
    label = label_of(name)
    return label[0].lower() + label[1:]


def duty_label(heat: float) -> str:
    """Return the label that says what an exchanger does to the fluid on its fins."""
    return "Cooling duty" if heat < 0 else "Heating duty"


class Units(NamedTuple):
    """The units of one table or picture."""

    us: bool = False
    per_metre: bool = False

    def symbol(self, kind: Kind) -> str:
        own, length = (kind.us, "ft") if self.us else (kind.shown, "m")
        if not (self.per_metre and kind.per_metre):
            return own
        if kind.per_metre > 0:
            return own.replace("/", f"·{length}/")
        return f"{own}·{length}" if "/" in own else f"{own}/{length}"

    def convert(self, value: Any, kind: Kind) -> Any:
        return read_unit(self.symbol(kind), kind).from_si(value)

    def number(self, name: str, value: float) -> str:
        """A result to four figures, or an input as it was given."""
        kind = kind_of(name)
        if math.isfinite(value):
            if name.endswith("efficiency") and 0.0005 <= abs(value) < 1000:
                return f"{value:.3f}"
            if name in ("radiated_share", "coverage", "bypass_share", "uncertainty", "wet_share", "humidity_outlet"):
                return f"{value:.1%}"
            if name == "estimated_error":
                return f"{value:.0e}"
        value = self.convert(float(value), kind)
        return significant(value) if plain_name(name) in RESULTS and name != "count" else trimmed(value)

    def show(self, name: str, value: float) -> str:
        kind = kind_of(name)
        return self._with_unit(self.number(name, value), kind)

    def given(self, value: float, kind: Kind, digits: int = 6) -> str:
        shown = self.convert(float(value), kind)
        return self._with_unit(trimmed(round(shown, 10) if kind is kinds.TEMPERATURE else shown, digits), kind)

    def duty(self, heat: float, whole: float) -> tuple[str, str]:
        """A number and its unit, as the trade gives a duty or a part of one: with no sign, and in kW if it is large."""
        shown = self.convert(float(heat if whole >= 0 else -heat), kinds.POWER) + 0.0
        symbol = self.symbol(kinds.POWER)
        if self.us or abs(whole) < 1000:
            return significant(shown), symbol
        return significant(shown / 1000), f"k{symbol}"

    def difference(self, kelvins: float, sign: str = "") -> str:
        """Return a difference of temperature with its unit. `sign` stands before a rise."""
        number, unit = (1.8 * kelvins, "°F") if self.us else (kelvins, "K")
        return f"{sign if kelvins > 0 else ''}{significant(number, 3)} {unit}"

    def change(self, amount: float, kind: Kind) -> str:
        """Return a margin or a tolerance, to three figures. That of a temperature is in kelvins."""
        number = trimmed(self.convert(float(amount), kind) - self.convert(0.0, kind), 3)
        is_a_temperature = kind in (kinds.TEMPERATURE, kinds.DIFFERENCE)
        return f"{number} {('°F' if self.us else 'K') if is_a_temperature else self.symbol(kind)}".strip()

    def _with_unit(self, number: str, kind: Kind) -> str:
        symbol = self.symbol(kind)
        return number if number == UNDEFINED else number + symbol if symbol in ("", "°") else f"{number} {symbol}"

    def heading(self, name: str) -> str:
        symbol = self.symbol(kind_of(name))
        return f"{label_of(name)} ({symbol})" if symbol else label_of(name)


_BAR = 28


def bar(fraction: float, full: int = _BAR) -> str:
    return "█" * round(full * min(max(fraction, 0), 1)) if math.isfinite(fraction) else ""
