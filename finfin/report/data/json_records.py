"""JSON, written a block at a time: SI, unrounded, and never NaN."""

from __future__ import annotations

import json
import math
from collections.abc import Sequence
from typing import Any, TextIO

import numpy as np

from finfin.core.fin.members import family_tree
from finfin.core.messages import Message
from finfin.core.numerics.numbers import Num, at_row, or_else
from finfin.core.results.performance import TRANSMISSION
from finfin.core.solution import Solution
from finfin.readers.written_inputs import written_inputs, written_tolerances
from finfin.report.columns import is_numeric
from finfin.report.data.cells import is_whole, number_texts
from finfin.studies.quantities import value_of
from finfin.studies.requirements import Verdict
from finfin.studies.row_block import OURS, Block, Part
from finfin.studies.variants.defaults import assumptions_in
from finfin.vocabulary.results import RESULTS

JSON_FORMAT = 1

_ALWAYS = ("mass", "infinite_height", "t_source")  # null, not absent, where a case has none
_SLOT = "\0finfin\0"


class _Texts:
    """JSON text for each row of a part, standing where one value would."""

    def __init__(self, texts: list[str]) -> None:
        self.texts = texts


def _number(value: Num, name: str = "") -> Any:
    if np.ndim(value) and len(value) > 1:
        return _Texts(number_texts(value, "null", is_whole(name)))
    value = float(at_row(value, 0))
    return None if not math.isfinite(value) else int(value) if is_whole(name) and value == int(value) else value + 0.0


def _each(objects: Sequence[Any]) -> Any:
    return objects[0] if len(objects) == 1 else _Texts([json.dumps(each) for each in objects])


def _matrix(solution: Solution, size: int) -> Any:
    entries = [solution.values[name] for name in TRANSMISSION]
    finite = np.isfinite(sum(np.abs(entry) / 4 for entry in entries))
    if finite.all():
        return [[_number(entry) for entry in pair] for pair in (entries[:2], entries[2:])]
    if not finite.any():
        return None
    texts = zip(*(number_texts(np.broadcast_to(entry, size), "null") for entry in entries), finite, strict=True)
    return _Texts(["[[{}, {}], [{}, {}]]".format(*row) if row[4] else "null" for row in texts])


def _messages(messages: Sequence[Message], size: int) -> Any:
    if not messages:
        return []
    found: list[list[dict[str, str]]] = [[] for _ in range(size)]
    for message in messages:
        for place in np.flatnonzero(np.broadcast_to(message.rows, size)).tolist():
            found[place].append({"code": message.code, "message": message.text(place)})
    return found[0] if size == 1 else _Texts([json.dumps(each) if each else "[]" for each in found])


def _members(solution: Solution) -> list[dict[str, Any]]:
    return [
        {"name": case.name, "profile": case.profile, "parent": parent}
        | {"count": 1 if parent is None else _number(or_else(case.count, 1), "count")}
        | {name: _number(value) for name, value in state.items()}
        for (case, parent), state in zip(family_tree(solution.case), solution.members, strict=True)
    ]


def _verdict(verdict: Verdict) -> dict[str, Any]:
    wanted = verdict.expectation
    limits = {"min": _number(wanted.low), "max": _number(wanted.high)}
    return {
        "result": wanted.result,
        "wanted": wanted.wanted,
        **limits,
        "got": _number(verdict.got),
        "passed": bool(verdict.holds),
    }


def record(block: Block, part: Part, columns: Sequence[str] | None = None) -> dict[str, Any]:
    """One JSON result. For a part of several rows, what differs between them stands as a `_Texts`."""
    solution, rows, size = part.solution, part.rows.tolist(), len(part.rows)

    def kept(name: str) -> Any:
        return _each([block.kept[name][row] for row in rows])

    def field(name: str) -> Any:
        if name == "name":
            return _each(list(map(block.name, rows))) if block.names else None
        if name == "temperatures":
            stations = zip(*part.samples, strict=True) if part.samples else None
            return stations and [[_number(distance), _number(temperature)] for distance, temperature in stations]
        if name == "passed":
            passed = part.answer.passed
            return None if passed is None else _each(np.broadcast_to(passed, size).tolist())
        if name in ("transmission_matrix", "warnings"):
            return _messages(solution.warnings, size) if name == "warnings" else _matrix(solution, size)
        value = value_of(solution, name)
        return _number(value, name) if is_numeric(name) and value is not None else value

    priced = {}
    if part.prices is not None:
        priced["assumptions"] = _each([assumptions_in(part.prices, place) for place in range(size)])
    if columns is not None:
        chosen = {name: kept(name) if name in block.kept else field(name.removeprefix(OURS)) for name in columns}
        return chosen | priced
    found = {name: field(name) for name in ("name", "profile", "hardware")}
    if block.kept:
        found["kept"] = {name: kept(name) for name in block.kept}
    found["inputs"] = written_inputs(solution.case, block.varied, _number)
    if solution.case.origin.tolerances:
        found["tolerances"] = written_tolerances(solution.case, _number)
    names = ["per_metre", "method", *(name for name in RESULTS if name in solution.values or name in _ALWAYS)]
    names.append("transmission_matrix")
    if part.samples:
        names.append("temperatures")
    found |= {name: field(name) for name in names}
    if solution.members:
        found["members"] = _members(solution)
    if solution.sources:
        found["sources"] = [
            {"name": source.name} | {name: _number(value) for name, value in own.items()}
            for source, own in zip(solution.case.sources, solution.sources, strict=True)
        ]
    if solution.case.worst_case and solution.case.origin.tolerances:
        from finfin.report.text.signoff import worst_case_record

        found["worst_case"] = _each([worst_case_record(solution, place) for place in range(size)])
    if solution.notes:
        found["notes"] = _messages(solution.notes, size)
    if part.answer.deciding_verdicts:
        found["expectations"] = _each([list(map(_verdict, part.verdicts_at(place))) for place in range(size)])
        found["passed"] = field("passed")
    return found | priced | block.extra | {"warnings": field("warnings")}


def _failure(block: Block, row: int) -> dict[str, Any]:
    found: dict[str, Any] = {"name": block.name(row)}
    if block.kept:
        found["kept"] = {name: cells[row] for name, cells in block.kept.items()}
    if block.varied:
        found["inputs"] = {
            key: _number(each[row], key) if is_numeric(key) else each[row] for key, each in block.varied.items()
        }
    return found | {"error": str(block.errors[row]), "warnings": []}


class JsonWriter:
    """One result a line; a lone result is indented."""

    def __init__(self, stream: TextIO, columns: Sequence[str] | None = None, single: bool = False) -> None:
        self.stream, self.columns, self.indent, self.separator = stream, columns, 2 if single else None, ""
        stream.write(f'{{"format": {JSON_FORMAT}, "results": [')

    def _lines(self, block: Block, part: Part) -> list[str]:
        slots: list[list[str]] = []

        def slot(texts: _Texts) -> str:
            slots.append(texts.texts)
            return _SLOT

        text = json.dumps(record(block, part, self.columns), default=slot, indent=self.indent, allow_nan=False)
        if not slots:
            return [text] * len(part.rows)
        template = text.replace("%", "%%").replace(json.dumps(_SLOT), "%s")
        return list(map(template.__mod__, zip(*slots, strict=True)))

    def add(self, block: Block) -> None:
        lines = [""] * block.size
        for part in block.parts:
            for row, line in zip(part.rows.tolist(), self._lines(block, part), strict=True):
                lines[row] = line
        for row in block.errors:
            lines[row] = json.dumps(_failure(block, row), indent=self.indent)
        self.stream.write(self.separator + "\n")
        self.stream.write(",\n".join(lines))
        self.separator = ","

    def close(self) -> None:
        self.stream.write("\n]}\n")
