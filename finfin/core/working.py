"""A line of a worked calculation, as the physics that made the number sets it down."""

import re
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from finfin.core.numerics.numbers import Num


class Step(NamedTuple):
    """Each {name} in the formula is shown by that name, and then by its number."""

    symbol: str
    formula: str
    value: Num
    unit: str
    numbers: Mapping[str, Num]


class Given(NamedTuple):
    """Numbers that a calculation starts from."""

    lead: str
    amounts: Mapping[str, tuple[Num, str]]


Line: TypeAlias = Step | Given | str


def worked(symbol: str, formula: str, value: Num, unit: str = "", /, **numbers: Num) -> Step:
    return Step(symbol, formula, value, unit, numbers)


class Calculation:
    """Lines of working, each of which may use only the numbers that stand above it."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.numbers: dict[str, Num] = {}

    def say(self, sentence: str) -> None:
        self.lines.append(sentence)

    def given(self, lead: str, amounts: Mapping[str, tuple[Num, str]]) -> None:
        """State some numbers, each with its unit."""
        self.numbers |= {symbol: value for symbol, (value, _) in amounts.items()}
        self.lines.append(Given(lead, amounts))

    def step(self, symbol: str, formula: str, value: Num, unit: str = "") -> Num:
        """Add a line, and return its value. Raises KeyError if the formula uses a symbol that is not yet known."""
        used = {name: self.numbers[name] for name in re.findall(r"\{(.+?)\}", formula)}
        self.lines.append(Step(symbol, formula, value, unit, used))
        self.numbers[symbol] = value
        return value
