"""Matching names as people type them."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, TypeVar, cast

from finfin.core.devices import plain_name

Row = TypeVar("Row")

_NO_DASHES = str.maketrans("", "", "_-‐‑–—")
_LONGEST_QUOTE = 60


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The form in which names are compared: no case and no separators."""
    plain = name if name.isascii() else unicodedata.normalize("NFKC", name)
    return "".join(plain.split()).translate(_NO_DASHES).casefold()


def without_its_unit(heading: str) -> str:
    """Return a heading such as "Price ($/m)" as "Price"."""
    for opening, closing in ("()", "[]"):
        if heading.endswith(closing) and opening in heading[1:]:
            return heading[: heading.rindex(opening)].rstrip()
    return heading


class Table(dict[str, Row]):
    """Rows by their names. A name such as sources.Q1.power finds the row of power, under that longer name."""

    def __missing__(self, name: str) -> Row:
        if plain_name(name) == name:
            raise KeyError(name)
        row: Any = self[plain_name(name)]
        return cast(Row, row._replace(name=name))


def spellings(names: Mapping[str, Iterable[str]]) -> dict[str, str]:
    """Return a look-up from each folded spelling to its main name, given the main names and their synonyms."""
    return {fold(spelling): name for name, others in names.items() for spelling in (*others, name)}


def nearest(name: str, known: Mapping[str, str]) -> str | None:
    """The main name that `name` is a slip of the fingers for. Another word for another thing is not one."""
    from difflib import SequenceMatcher, get_close_matches

    typed = fold(name)[:_LONGEST_QUOTE]
    for match in get_close_matches(typed, known, n=3, cutoff=0.7):
        shared = sum(block.size for block in SequenceMatcher(None, typed, match).get_matching_blocks())
        if len(typed) + len(match) - 2 * shared <= (3 if len(typed) > 9 and abs(len(typed) - len(match)) < 2 else 2):
            return known[match]
    return None


def did_you_mean(name: str, known: Mapping[str, str], otherwise: str) -> str:
    match = nearest(name, known)
    return f"Did you mean {match}?" if match else otherwise


def quoted(text: object) -> str:
    """Someone's text, cut short and with nothing in it that could drive a terminal."""
    shown = "".join(letter if letter.isprintable() else " " for letter in str(text)[: _LONGEST_QUOTE + 1])
    return f'"{shown[:_LONGEST_QUOTE]}..."' if len(shown) > _LONGEST_QUOTE else f'"{shown}"'


def listed(words: Iterable[str], last: str = "and") -> str:
    *most, final = words
    return f"{', '.join(most)} {last} {final}" if most else final
