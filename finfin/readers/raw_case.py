"""Inputs as they were typed, with where, in layers of which the later override the earlier."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import Remark
from finfin.core.devices import plain_name
from finfin.errors import Fault, InputError
from finfin.readers.policy import SOLVING, Policy
from finfin.vocabulary.hints import input_named, name_and_unit
from finfin.vocabulary.inputs import INPUTS, SPELLINGS, TWINS
from finfin.vocabulary.names import fold, spellings
from finfin.vocabulary.numbers import PLUS_MINUS, TIMES
from finfin.vocabulary.units import read_quantity

# The one spelling that is settled by what stands beside it, like `length`, though it is a synonym.
BASE_THICKNESS = "base_thickness"
# Synonyms that say more than their main names do, so that a note may ask whether that was meant.
TELLING = {"t_inside": ("inside_temperature",), "coolant": (), "t_air": ("air_temperature",)}
_TWO_LENGTHS = rf"{TIMES.pattern}|^\s*\[|;|[^\d],|\.\d+,"  # but not a decimal comma
_FINS_A_LENGTH = "(?i)fins|fpi"  # which leaves no doubt of what a spacing is
_TELLING = spellings(TELLING)


FLAGS = "--"  # the place of what was typed as a flag


class Statement(NamedTuple):
    """One thing that the user wrote: a key in a file, a flag, a column or a keyword."""

    key: str
    value: Any  # text, numbers in SI, or lists and mappings of those
    place: str  # file and line; FLAGS for a flag; empty in Python
    bare: bool = False  # numbers from a spreadsheet that had no unit
    per_metre: bool = False  # numbers that were typed as W/m and the like
    folder: str = ""  # of a spreadsheet, whose statements have no place
    written: str = ""  # the input that was typed, if this one was worked out from it
    flag: str = ""  # as it was spelt
    is_varied: bool = False  # a study's value, which keeps any tolerance that the case gives the input

    def fault(self, problem: str, hint: str = "") -> Fault:
        if self.flag:
            return Fault(problem, hint, self.flag)
        return Fault(problem, hint, self.written or self.key, self.place)


class Layer(NamedTuple):
    """Statements that were made together, such as one case of a file, or the flags."""

    statements: dict[str, Statement]
    faults: tuple[Fault, ...] = ()
    meant: tuple[str, ...] = ()  # inputs that misspelt keys probably stood for
    shared: bool = False  # several cases are given it, and each statement need only serve one of them
    cleared: tuple[str, ...] = ()  # inputs given as null, which leaves out what the layers below say
    notes: tuple[Remark, ...] = ()
    spelt: tuple[str, ...] = ()  # telling synonyms, and words that were taken as the fin's own
    read_as: tuple[tuple[str, str], ...] = ()  # each name that was read by its parts or the hardware, and its input
    left_blank: tuple[str, ...] = ()  # the columns in which a spreadsheet's row has an empty cell
    serves_others: bool = False  # it is shared with cases that are not in this run
    is_command: bool = False  # flags, keywords or a study's values, which are typed in order to override a case
    may_ask_for_power: bool = False  # a t_junction here sets the case's own power aside, to find the most power


class RawCase(NamedTuple):
    """A case as it was typed, and what the command makes of its requirements."""

    layers: tuple[Layer, ...]
    place: str = ""
    kept: Mapping[str, str] = {}  # the user's own cells, from a spreadsheet's row
    policy: Policy = SOLVING

    def over(self, *layers: Layer) -> "RawCase":
        return self._replace(layers=self.layers + layers)

    def under_its_flags(self, *layers: Layer) -> "RawCase":
        """Return the case with more layers over its own, but under its last, which holds the flags or keywords."""
        overriding = (layer._replace(is_command=True) for layer in layers)
        return self._replace(layers=(*self.layers[:-1], *overriding, *self.layers[-1:]))

    def having(self, values: Mapping[str, Any], place: str = "") -> "RawCase":
        """Return the case with some inputs, under their main names, overridden."""
        statements = {key: Statement(key, value, place) for key, value in values.items()}
        return self.over(Layer(statements, is_command=True))

    def judged_by(self, policy: Policy) -> "RawCase":
        return self._replace(policy=policy)

    def at_rows(self, rows: Any) -> "RawCase":
        """Return some rows of a case whose numbers may be arrays."""

        def own(statement: Statement) -> Statement:
            if isinstance(statement.value, np.ndarray):
                return statement._replace(value=statement.value[rows])
            return statement

        layers = [
            layer._replace(statements={key: own(each) for key, each in layer.statements.items()})
            for layer in self.layers
        ]
        return self._replace(layers=tuple(layers))

    def shared(self) -> "RawCase":
        return RawCase(tuple(layer._replace(shared=True) for layer in self.layers), self.place, policy=self.policy)


class Pairs(list[tuple[str, Any, str]]):
    """A mapping from a file, as (key, value, place): repeated keys are kept, to be refused."""

    place = ""
    merged: "Sequence[Pairs]" = ()  # brought in by `<<`, the weakest first
    aliased = False
    is_merged = False  # into some other mapping


def placed(place: str, message: str) -> str:
    return f"{place}: {message}" if place and place != FLAGS else message


def items_of(mapping: Pairs | Mapping[Any, Any], place: str = "") -> list[tuple[str, Any, str]]:
    if isinstance(mapping, Pairs):
        return mapping
    return [(str(key), value, place) for key, value in mapping.items() if value is not None]


def with_merged(mapping: Pairs | Mapping[Any, Any]) -> list[Pairs | Mapping[Any, Any]]:
    """Return the mappings that this one merges in with `<<`, the weakest first, and then this one."""
    merged = mapping.merged if isinstance(mapping, Pairs) else ()
    return [*(each for other in merged for each in with_merged(other)), mapping]


def by_unit(key: str, value: Any) -> str:
    """The input that a value is for: its twin, if the value has the twin's unit. Of many, the first decides."""
    if key not in TWINS:
        plain = plain_name(key)
        return key if plain == key else key.removesuffix(plain) + by_unit(plain, value)
    if isinstance(value, str) and PLUS_MINUS.search(value):
        return next((twin for part in PLUS_MINUS.split(value) if (twin := by_unit(key, part)) != key), key)
    if key == "source_area":
        return TWINS[key] if isinstance(value, str) and TIMES.search(value) else key
    if key == "fan_size":
        is_two = isinstance(value, list | tuple) and len(value) == 2
        return TWINS[key] if is_two or (isinstance(value, str) and re.search(_TWO_LENGTHS, value)) else key
    if key == "sink_resistance":
        is_nested = isinstance(value, list | tuple) and all(isinstance(each, list | tuple) for each in value)
        return TWINS[key] if is_nested or (isinstance(value, str) and value.lstrip().startswith("[")) else key
    while isinstance(value, list | tuple) and value and not isinstance(value, Pairs):
        value = value[0]
    kind = INPUTS[TWINS[key]].kind
    with suppress(InputError):
        if (
            isinstance(value, str)
            and kind
            and not (read := read_quantity(value, kind)).bare
            and not read.unit.per_metre
        ):
            return TWINS[key]
    return key


def _key_of(typed: str, value: Any) -> str:
    if fold(typed).endswith("spacing") and re.search(_FINS_A_LENGTH, str(value)):
        return "pitch"
    is_known = fold(typed) in SPELLINGS
    return input_named(typed, value if isinstance(value, str) and not is_known else None)


def _with_the_unit_of_its_name(typed: str, value: Any) -> tuple[str, Any]:
    """Return `height_mm: 25` as `height: 25 mm`."""
    if fold(typed) in SPELLINGS or not isinstance(value, str | int | float):
        return typed, value
    name, unit = name_and_unit(typed)
    is_bare = re.fullmatch(r"[\d\s.,+/-]+([eE][-+]?\d+)?", str(value))
    return name, f"{value} {unit}" if unit and is_bare else value


def layer_of(items: Iterable[tuple[str, Any, str]], shared: bool = False) -> Layer:
    statements: dict[str, Statement] = {}
    faults: list[Fault] = []
    meant, cleared, spelt, read_as = [], [], [], []
    for typed, value, place in items:
        if typed in INPUTS and typed not in statements and type(value) in (float, int) and place != FLAGS:
            statements[typed] = Statement(typed, value, place)  # a number under a main name needs no reading
            continue
        name, value = _with_the_unit_of_its_name(typed, value)
        try:
            key = _key_of(name, value)
        except InputError as error:
            faults += [fault.within(place) for fault in error.faults]
            meant.append(error.faults[0].suggestion)
            continue
        if value is None:
            cleared += [key, TWINS.get(key, key)]
            continue
        if fold(name) in _TELLING:
            spelt.append(_TELLING[fold(name)])
        key = BASE_THICKNESS if key == "thickness" and fold(name) == "basethickness" else by_unit(key, value)
        if fold(typed) not in SPELLINGS and "." not in key:
            read_as.append((typed, key))
        statement = Statement(key, value, place, flag=typed if place == FLAGS else "")
        if key in statements:
            first = statements[key].place
            at = f" (first at {first})" if first not in ("", FLAGS, place) else ""
            faults.append(statement.fault(f"it is given twice{at}. Keep one."))
        else:
            statements[key] = statement
    return Layer(
        statements, tuple(faults), tuple(meant), shared, tuple(cleared), spelt=tuple(spelt), read_as=tuple(read_as)
    )


def layers_of(mapping: Pairs | Mapping[Any, Any], place: str = "", shared: bool = False) -> list[Layer]:
    """A mapping's own layer, above those of whatever it merges in."""
    merged = mapping.merged if isinstance(mapping, Pairs) else ()
    below = [layer for other in merged for layer in layers_of(other, shared=True)]
    return [*below, layer_of(items_of(mapping, place), shared)]
