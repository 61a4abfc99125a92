"""A JSON Schema of case files, made from the table of inputs."""

from __future__ import annotations

import math
from typing import Any

from finfin.core.case import Source
from finfin.core.fin.profiles import PROFILES
from finfin.readers.values import fewest_pairs
from finfin.vocabulary.inputs import INPUTS, Input
from finfin.vocabulary.materials import FINISHES, MATERIALS
from finfin.vocabulary.results import RESULTS

_OF_A_SOURCE = r"^sources\..+\.\w+$"


def _number_schema(row: Input) -> dict[str, Any]:
    limits = row.limits
    number: dict[str, Any] = {"type": "integer" if limits.whole else "number"}
    if limits.low > -math.inf:
        number["exclusiveMinimum" if limits.low_open else "minimum"] = limits.low
    if limits.high < math.inf:
        number["exclusiveMaximum" if limits.high_open else "maximum"] = limits.high
    finishes = []
    if row.name.endswith("emissivity"):
        finishes.append({"enum": [name for each in FINISHES for name in (each.name, *each.synonyms)]})
    return {"anyOf": [number, {"$ref": "#/definitions/with-unit"}, *finishes]}


def _input_schema(row: Input) -> dict[str, Any]:
    quantity = {"$ref": "#/definitions/quantity"}

    def items(each: Any, count: int) -> dict[str, Any]:
        return {"type": "array", "items": each, "minItems": count, "maxItems": count}

    if row.name == "sink_resistance":
        return {"anyOf": [_number_schema(row), {"type": "array", "items": items(quantity, 2)}]}
    if row.name == "fan_size":
        return {"anyOf": [_number_schema(row), items(quantity, 2)]}
    if row.form == "number":
        return _number_schema(row)
    if row.name in ("fan", "fan_units"):
        return {
            "anyOf": [
                {"type": "array", "items": items(quantity, 2) if row.name == "fan" else {"type": "string"}},
                items(quantity, 2),
                {"type": "string"},
            ]
        }
    if row.name == "profile":
        return {"enum": [name for each in PROFILES.values() for name in (each.name, *each.aliases)]}
    bound = {"anyOf": [quantity, {"type": "null"}]}
    limits = {
        "type": "object",
        "properties": {"min": bound, "max": bound},
        "additionalProperties": False,
    }
    expected = {"anyOf": [{"type": ["number", "string"]}, limits]}
    forms: dict[str, dict[str, Any]] = {
        "word": {"enum": [spelling for word in row.words for spelling in word]},
        "text": {"type": ["string", "number"], **({"examples": list(MATERIALS)} if row.name == "material" else {})},
        "switch": {"enum": [True, False, "yes", "no"]},
        "list": {"anyOf": [items(quantity, 3), {"type": "string"}]},
        "box": {"anyOf": [items(quantity, 3), {"type": "string"}]},
        "interval": {"anyOf": [items({"type": ["number", "string"]}, 3), {"type": "string"}]},
        "couple": {"anyOf": [items(quantity, 2), {"type": "string"}]},
        "point": {"anyOf": [items(quantity, 2), {"type": "string"}]},
        "sources": {
            "anyOf": [source := {"$ref": "#/definitions/source"}, {"type": "array", "items": source, "minItems": 1}]
        },
        "pairs": {"type": "array", "items": items(quantity, 2), "minItems": fewest_pairs(row.name)},
        "branches": {"type": "array", "items": {"$ref": "#/definitions/case"}},
        "expect": {
            "type": "object",
            "properties": dict.fromkeys((*RESULTS, "duty"), expected),
            "patternProperties": {_OF_A_SOURCE: expected},
            "additionalProperties": False,
        },
    }
    return forms[row.form]


def _source_schema() -> dict[str, Any]:
    properties: dict[str, Any] = {}
    for key in Source._fields:
        row = INPUTS[key if key in INPUTS else f"source_{key}"]
        pointer = {"$ref": f"#/definitions/case/properties/{row.name}"}
        properties |= dict.fromkeys((key, row.name, *row.synonyms), pointer)
    area = {"$ref": "#/definitions/case/properties/source_area"}
    properties |= {"area": area, "source_area": area} | dict.fromkeys(
        ("position", "centre", "center"), properties["at"]
    )
    powers = [{"required": [name]} for name in ("power", *INPUTS["power"].synonyms)]
    return {"type": "object", "properties": properties, "additionalProperties": False, "anyOf": powers}


def schema() -> dict[str, Any]:
    """Return it in Draft 7, which editors support best. It knows each name as the tables spell it."""
    case = {"$ref": "#/definitions/case"}
    properties: dict[str, Any] = {}
    for row in INPUTS.values():
        unit = f" A bare number is in {row.kind.si}." if row.kind and row.kind.si else ""
        properties[row.name] = {"description": row.help + unit, "anyOf": [_input_schema(row), {"type": "null"}]}
        pointer = {"$ref": f"#/definitions/case/properties/{row.name}"}
        properties |= dict.fromkeys(row.synonyms, pointer)
    properties["cases"] = {"description": "Cases that share the keys beside this one.", "type": "array", "items": case}
    properties |= {
        "format": {"description": "The version of the file format.", "const": 1},
        "$schema": {"type": "string"},
    }
    with_unit = {"type": "string", "pattern": r"^\s*[-+−]?[0-9.,¼½¾⅛⅜⅝⅞]"}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "finfin case file",
        "anyOf": [case, {"type": "array", "items": case}],
        "definitions": {
            "with-unit": with_unit,
            "quantity": {"anyOf": [{"type": "number"}, with_unit]},
            "source": _source_schema(),
            "case": {
                "type": "object",
                "properties": properties,
                "patternProperties": {
                    "^(defaults|common|x-.*)$": case,
                    _OF_A_SOURCE: {"$ref": "#/definitions/quantity"},
                },
                "additionalProperties": False,
            },
        },
    }
