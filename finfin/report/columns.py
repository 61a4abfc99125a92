"""The names that `--columns` and `--get` take, and the columns that CSV has by default."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from finfin.core.devices import DEVICE_NUMBERS, DEVICE_RESULTS, device_and_key, plain_name
from finfin.core.hardware.parts.spacing import is_array
from finfin.core.hardware.rated_sink import RATINGS
from finfin.core.needs import any_of
from finfin.core.results.performance import OF_FINS, TRANSMISSION
from finfin.errors import InputError
from finfin.readers.by_hardware import READINGS
from finfin.report.released_columns import age_of
from finfin.studies.row_block import OURS
from finfin.studies.stations import Stations
from finfin.vocabulary.inputs import INPUTS, SPELLINGS
from finfin.vocabulary.names import did_you_mean, fold, quoted, spellings, without_its_unit
from finfin.vocabulary.results import RESULT_SPELLINGS, RESULTS

_OTHERS = ("per_metre", "method", "warnings", "error", "passed", "transmission_matrix", "temperatures")
_FLAT_INPUTS = [
    name
    for name, row in INPUTS.items()
    if not row.nests and name not in ("length", "fan_units", "sink_size", "face_size", *READINGS)
]


def apart_from(kept: Collection[str], name: str) -> str:
    """Return the name of one of finfin's columns, which must differ from those that the user keeps."""
    return OURS + name if name in kept else name


def columns_named(typed: Sequence[str], kept: Sequence[str], option: str) -> list[str]:
    known = {spelling: name for spelling, name in SPELLINGS.items() if name in _FLAT_INPUTS}
    known |= RESULT_SPELLINGS | spellings(dict.fromkeys(_OTHERS, ()))
    known = {spelling: apart_from(kept, name) for spelling, name in known.items()}
    known |= spellings(dict.fromkeys((*(OURS + name for name in kept if name in RESULTS), *kept), ()))
    known = {fold(without_its_unit(name)): name for name in kept} | known
    names = []
    for text in (name.strip() for group in typed for name in group.split(",") if name.strip()):
        name = known.get(fold(text).removeprefix("inputs."))
        if name is None and (parts := device_and_key(text)):
            own = known.get(fold(parts[1]))
            name = f"sources.{parts[0]}.{own}" if own in (*DEVICE_RESULTS, *DEVICE_NUMBERS) else None
        if name is None:
            cure = did_you_mean(text, known, "`finfin manual results` lists them.")
            raise InputError(f"{option}: {quoted(text)} is neither a result nor an input. {cure}")
        names.append(name)
    if not names:
        raise InputError(f"{option}: it names nothing. Write it like {option} heat_rate.")
    return list(dict.fromkeys(names))


def refuse_clashes(kept: Sequence[str]) -> None:
    """A column of 0.1.0 keeps its name. A later one gives way to the user's own."""
    for name in kept:
        is_of_the_first = name in RESULTS and name not in INPUTS and age_of(name, INPUTS) == 0
        if is_of_the_first or name in (*_OTHERS, *TRANSMISSION, "case", "fin", "status"):
            raise InputError(f"--keep: {quoted(name)} is the name of a column that finfin writes. Rename yours.")


def is_numeric(name: str) -> bool:
    name = plain_name(name)
    return name in RESULTS or (name in INPUTS and INPUTS[name].form == "number") or name in TRANSMISSION


def has_no_fins(keys: Collection[str]) -> bool:
    """Return whether cases with these inputs, which are yet to be checked, are all plates or rated sinks."""
    telling = ("hardware", "wall_thickness", "t_junction", "junction_to_ambient", "package", "box_size", *RATINGS)
    return any_of(telling, keys) and "profile" not in keys and not is_array(keys)


def default_columns(keys: Collection[str], kept: Sequence[str], samples: Stations) -> list[str]:
    """A stream's header comes before its rows, so it is worked out from the inputs that are given."""
    keys = {*keys, *(["k", "density"] if "material" in keys else [])}
    lacking = OF_FINS if has_no_fins(keys) else ()
    keys = {*keys, "count"} if lacking or any_of(RATINGS, keys) else keys
    array = is_array(keys)
    results = [
        name
        for name, row in RESULTS.items()
        if (not row.needs or any(key in keys for key in row.needs))
        and name not in lacking
        and (array or not name.startswith(("total_", "resistance_", "mass_per_", "shr")))
    ]
    inputs = [
        name
        for name in _FLAT_INPUTS
        if name in keys and name not in (*results, *lacking, "name", "hardware", "profile", "fan")
    ]
    closing = ["warnings", "error"]
    if "expect" in keys or ("t_junction" in keys and any_of(("power", "sources"), keys)):
        closing.insert(0, "passed")
    if samples:
        closing.insert(0, "temperatures")
    columns = ["profile", *inputs, "per_metre", "method", *results, *closing, "hardware"]
    columns.sort(key=lambda name: age_of(name, keys))
    may_have_a_limit = "sources" in keys or ("t_junction" in keys and any_of(("t_base", "t_source"), keys))
    if "passed" not in columns and may_have_a_limit:
        columns.append("passed")
    return ["name", *kept, *(apart_from(kept, name) for name in columns)]
