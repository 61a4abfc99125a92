"""A layer without its numbers: all that a plan may depend on."""

from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.raw_case import Layer, Statement
from finfin.vocabulary.inputs import INPUTS

# The words that decide which other inputs a case takes.
DECIDERS = ("hardware", "profile", "tip", "flow", "edges", "inside_fluid")


class Unreadable(NamedTuple):
    """A deciding word that is not known."""

    problem: str


Word: TypeAlias = str | bool | Unreadable | None


class Outline(NamedTuple):
    """The fields after the first are the layer's own."""

    statements: tuple[tuple[str, str, str, Word], ...]  # each one's key, written, flag and word
    cleared: tuple[str, ...]
    meant: tuple[str, ...]
    shared: bool
    is_command: bool
    may_ask_for_power: bool


def _read(key: str, raw: Any) -> Word:
    try:
        values.refuse_blank(raw)
        word: str | bool = values.other(raw, INPUTS[key])
    except InputError as error:
        return Unreadable(str(error))
    return word


_read_text = lru_cache(maxsize=256)(_read)


def _word(statement: Statement) -> Word:
    read = _read_text if isinstance(statement.value, str) else _read
    return read(statement.key, statement.value)


def outline_of(layer: Layer) -> Outline:
    statements = [
        (key, statement.written, statement.flag, _word(statement) if key in DECIDERS else None)
        for key, statement in layer.statements.items()
        if "." not in key  # that of one source, which decides nothing
    ]
    return Outline(
        tuple(statements), layer.cleared, layer.meant, layer.shared, layer.is_command, layer.may_ask_for_power
    )
