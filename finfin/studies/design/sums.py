"""What a search aims at: a result or an input, or a sum of multiples of them."""

from __future__ import annotations

import re
from functools import lru_cache

from finfin.core.devices import device_and_key
from finfin.core.numerics.numbers import Num
from finfin.core.solution import Solution
from finfin.errors import InputError
from finfin.studies.quantities import value_of
from finfin.vocabulary import kinds
from finfin.vocabulary.hints import input_named
from finfin.vocabulary.inputs import INPUTS, SPELLINGS
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import fold, quoted
from finfin.vocabulary.results import RESULT_SPELLINGS, RESULTS, absent, kind_of, result_named

_TERM = re.compile(
    r"\s*(?:((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*[*×]?\s*)?([^\d*×/][^*×/]*?)\s*(?:([*×/])\s*(\d+\.?\d*|\.\d+))?\s*"
)
_EXAMPLE = "height + 2*wall_thickness"


def _name(typed: str) -> str:
    if (parts := device_and_key(typed)) and fold(parts[1]) not in RESULT_SPELLINGS:
        return input_named(typed)
    key = SPELLINGS.get(fold(typed))
    if fold(typed) not in RESULT_SPELLINGS and key is not None and INPUTS[key].form == "number":
        return key
    return result_named(typed)


def _term(text: str, whole: str) -> tuple[float, str]:
    match = _TERM.fullmatch(text)
    if match is None or (match[3] == "/" and not float(match[4])):
        raise InputError(f'{quoted(whole)} is not a sum of multiples. Write it like "{_EXAMPLE}".')
    return float(match[1] or 1) * float(match[4] or 1) ** (-1 if match[3] == "/" else 1), _name(match[2])


@lru_cache(maxsize=256)
def terms_of(typed: str) -> tuple[tuple[float, str], ...]:
    """A hyphen may be part of a name, as in t-base, so it is a minus only where it cannot be that."""
    terms: list[tuple[float, str]] = []
    for part in re.split(r"(?<![\d.][eE])\+", typed.replace("−", "-")):
        pieces = re.split(r"(?<![\d.][eE])-", part)
        start = 0 if pieces[0].strip() or len(pieces) == 1 else 1
        while start < len(pieces):
            for end in range(len(pieces), start, -1):
                try:
                    factor, name = _term("-".join(pieces[start:end]), typed)
                    break
                except InputError:
                    if end == start + 1:
                        raise
            terms.append((-factor if start else factor, name))
            start = end
    nouns = list(dict.fromkeys(kind_of(name).noun for _, name in terms))
    if len(nouns) > 1:
        raise InputError(f"{quoted(typed)} adds {nouns[0]} to {nouns[1]}. Sum quantities of one kind.")
    return tuple(terms)


def quantity_named(typed: str) -> str:
    """Return a quantity's one spelling, by which the rest of this file knows it."""
    words = [
        f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):.15g}*'}{name}"
        for factor, name in terms_of(typed)
    ]
    return " ".join(words).removeprefix("+ ")


def kind_of_sum(name: str) -> Kind:
    terms = terms_of(name)
    kind = kind_of(terms[0][1])
    return kinds.DIFFERENCE if kind is kinds.TEMPERATURE and abs(sum(factor for factor, _ in terms)) < 1e-9 else kind


def sum_of(solution: Solution, name: str) -> Num:
    """Raises InputError if the case lacks a term."""
    total = 0.0
    for factor, term in terms_of(name):
        value = value_of(solution, term)
        if value is None:
            raise InputError(
                absent(term) if term in RESULTS or device_and_key(term) else f"this case has no {term}. Give it one."
            )
        total = total + factor * value
    return total
