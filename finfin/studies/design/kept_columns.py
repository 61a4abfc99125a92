"""The user's own columns of a catalogue, such as a price, as goals and as constraints."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num
from finfin.errors import InputError
from finfin.studies.design.candidates import Candidates
from finfin.studies.design.problem import Limit
from finfin.vocabulary.comparisons import Comparison, comparison
from finfin.vocabulary.names import fold, quoted, without_its_unit
from finfin.vocabulary.numbers import read_number, tidy
from finfin.vocabulary.results import RESULT_SPELLINGS


class KeptCondition(NamedTuple):
    """A constraint on a kept column."""

    name: str
    text: str  # as it was typed
    shortfalls: Sequence[Num]  # for each lot, how far each candidate is from meeting it. An empty cell has NaN


def kept_named(candidates: Candidates, typed: str) -> str | None:
    """Return the column of that name. Its unit may be left out, unless the name is then a result's."""
    names = [name for name in candidates.kept if fold(name) == fold(typed)]
    if not names and fold(typed) not in RESULT_SPELLINGS:
        names = [name for name in candidates.kept if fold(without_its_unit(name)) == fold(typed)]
    if len(names) > 1:
        raise InputError(f"{quoted(typed)} may mean {quoted(names[0])} or {quoted(names[1])}. Write one of those.")
    return names[0] if names else None


def _number_in(cell: str, doubtful: str, signs: set[str]) -> float:
    """Return the number in a cell such as $4.50 or 12 kg, and add its currency or its unit to `signs`."""
    currency = "".join(letter for letter in cell if unicodedata.category(letter) == "Sc")
    try:
        reading = read_number(tidy(re.sub(f"[{re.escape(currency)}]", "", cell) if currency else cell), doubtful)
    except InputError:
        return math.nan
    if reading is None:
        return math.nan
    signs.add(currency + reading.rest)
    return float(reading[0])


def _numbers_and_their_sign(candidates: Candidates, name: str) -> tuple[list[Num], str]:
    signs: set[str] = set()
    columns = [
        np.array([_number_in(cell, lot.doubtful, signs) for cell in lot.cells_of(name)]) for lot in candidates.lots
    ]
    if len(signs := signs - {""}) > 1:
        first, second, *_ = sorted(signs)
        raise InputError(f"--keep: {quoted(name)} has both {quoted(first)} and {quoted(second)}. Use one unit.")
    return columns, "".join(signs)


def kept_numbers(candidates: Candidates, name: str) -> list[Num]:
    """Return a column such as a price, for each lot. A cell with no number is NaN."""
    return _numbers_and_their_sign(candidates, name)[0]


def _shortfalls(candidates: Candidates, name: str, read: Comparison) -> list[Num]:
    signs: set[str] = set()
    value = _number_in(read.amount, ",", signs)
    is_a_word = math.isnan(value) or any(fold(read.amount) == fold(cell) for cell in candidates.cells_of(name))
    if read.sense == "=" and is_a_word:
        return [
            np.array([float(fold(cell) != fold(read.amount)) for cell in lot.cells_of(name)]) for lot in candidates.lots
        ]
    if math.isnan(value):
        raise InputError(f'--subject-to: {name} must be compared with a number, like "{name} <= 5".')
    columns, of_the_cells = _numbers_and_their_sign(candidates, name)
    of_the_heading = name.removeprefix(without_its_unit(name)).strip(" ()[]")
    if (typed := signs.pop()) not in ("", of_the_cells or of_the_heading, of_the_heading.partition("/")[0]):
        problem = f"finfin does not convert a column of your own, so it cannot compare {name} with {quoted(typed)}."
        raise InputError(f"--subject-to: {problem} Write a bare number, in the column's unit.")
    limits = [Limit(name, sign, value, "") for sign in {"<=": [-1], ">=": [1], "=": [1, -1]}[read.sense]]
    return [sum(limit.shortfall(numbers) for limit in limits) for numbers in columns]


def split_conditions(candidates: Candidates, conditions: Sequence[str]) -> tuple[list[KeptCondition], list[str]]:
    """Return the constraints on kept columns, and the others as they were typed."""
    on_columns, others = [], []
    for text in conditions:
        read = comparison(text)
        if read and (name := kept_named(candidates, read.subject)):
            on_columns.append(KeptCondition(name, text, _shortfalls(candidates, name, read)))
        else:
            others.append(text)
    return on_columns, others
