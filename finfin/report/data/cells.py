"""Results as the text of cells: SI, unrounded, and never NaN."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from finfin.core.devices import plain_name
from finfin.core.numerics.numbers import Num
from finfin.core.results.performance import TRANSMISSION
from finfin.report.columns import is_numeric
from finfin.studies.row_block import OURS, Block
from finfin.studies.stations import Stations, station_count
from finfin.vocabulary.inputs import INPUTS

MANY_ROWS = 2000  # from which orjson is worth loading


def quick_text(values: Num) -> str:
    """Return the numbers of a column or a table as JSON without its outer brackets. Each reads back exactly."""
    import orjson

    return orjson.dumps(np.ascontiguousarray(values + 0.0), option=orjson.OPT_SERIALIZE_NUMPY)[1:-1].decode()


def is_uniform(values: Num) -> bool:
    """Return whether every row has the same number, or no row has one."""
    return bool((values == values[0]).all() or np.isnan(values).all())


def number_texts(values: Num, missing: str, whole: bool = False) -> list[str]:
    if len(values) > 1 and is_uniform(values):
        return number_texts(values[:1], missing, whole) * len(values)
    texts = list(map(repr, (values + 0.0).tolist())) if len(values) < MANY_ROWS else quick_text(values).split(",")
    if whole:
        texts = [text.removesuffix(".0") for text in texts]
    for row in np.flatnonzero(~np.isfinite(values)).tolist():
        texts[row] = missing
    return texts


def is_whole(name: str) -> bool:
    return plain_name(name) in INPUTS and INPUTS[name].limits.whole


def plain_text(value: Any) -> str:
    if isinstance(value, tuple) and value and isinstance(value[0], tuple):
        return str([list(point) for point in value])
    if isinstance(value, tuple):
        return ",".join(map(str, value))
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def flat_columns(columns: Sequence[str], samples: Stations) -> list[str]:
    """The columns with the two nested results spread over several."""
    stations = [
        f"{word}_{number}" for number in range(1, station_count(samples) + 1) for word in ("distance", "temperature")
    ]
    spread: dict[str, Sequence[str]] = {"transmission_matrix": TRANSMISSION, "temperatures": stations}
    return [flat for name in columns for flat in spread.get(name, [name])]


def flat_numbers(block: Block, name: str) -> Num | None:
    """One of the flat columns; None if it is not numeric."""
    if name in block.kept:
        return None
    name = name.removeprefix(OURS)
    station = re.fullmatch(r"(distance|temperature)_(\d+)", name)
    if station is None:
        return block.numbers(name) if is_numeric(name) else None
    column = np.full(block.size, np.nan)
    for part in block.parts:
        if part.samples is not None:
            column[part.rows] = part.samples[station[1] == "temperature"][int(station[2]) - 1]
    return column
