"""What fins are made of. Values are typical, near room temperature; a supplier's own figure is better."""

import re
from typing import NamedTuple

from finfin.errors import InputError
from finfin.vocabulary.names import did_you_mean, fold, quoted, spellings


class Material(NamedTuple):
    name: str
    k: float  # W/m·K
    density: float  # kg/m³
    source: str
    synonyms: tuple[str, ...] = ()
    specific_heat: float | None = None  # J/kg·K
    specific_heat_source: str | None = None


SOURCES = {
    "mendeleev": "the element tables of the Python package mendeleev 1.3",
    "EN 12524": "design values of DIN EN 12524, as tabulated in the Python package ht 1.2",
    "tubingchina": "tubingchina.com, physical properties of aluminium alloys (converted from US units) and of 316",
    "AA": "the Aluminum Association's typical values, in the 6063-T5 data sheet at ratnamsteels.com",
    "odmetals": "odmetals.com, The Best Aluminum Alloys for Extruded Heat Sinks; the density is pure aluminium's",
    "NADCA": "the NADCA handbook's values, in a heat sink study at diecastingdesign.org",
    "alloysintl": "the type 304 data sheet at alloysintl.com",
    "plastics": "table 1.8 of the book Plastics Engineering; other tables give ABS a k as low as 0.17",
    "laminates": "k from the abstract of PCB Glass-Fibre Laminates: Thermal Conductivity Measurements "
    "(doi 10.1007/BF02662823); the density from oem-pcb.com",
}

_ROWS = (
    Material("aluminium", 237, 2700, "mendeleev", ("al", "alu")),
    Material("aluminium-1050", 229, 2700, "odmetals", ("1050", "1050A")),
    Material("aluminium-1100", 219, 2710, "tubingchina", ("1100",)),
    Material("aluminium-3003", 173, 2740, "tubingchina", ("3003",)),
    Material("aluminium-6061-t6", 167, 2710, "tubingchina", ("6061", "6061-T6")),
    Material("aluminium-6063-t5", 209, 2700, "AA", ("6063", "6063-T5")),
    Material("aluminium-a380", 96.2, 2740, "NADCA", ("A380", "380", "die-cast", "die-casting")),
    Material("copper", 401, 8960, "mendeleev", ("cu",)),
    Material("brass", 120, 8400, "EN 12524"),
    Material("bronze", 65, 8700, "EN 12524"),
    Material("carbon-steel", 50, 7800, "EN 12524", ("steel", "mild-steel")),
    Material("stainless-304", 16.2, 8030, "alloysintl", ("304", "304L", "stainless", "stainless-steel", "ss")),
    Material("stainless-316", 14.6, 8027, "tubingchina", ("316", "316L")),
    Material("cast-iron", 50, 7500, "EN 12524"),
    Material("titanium", 21.9, 4506, "mendeleev", ("ti",)),
    Material("nickel", 90.9, 8900, "mendeleev", ("ni",)),
    Material("magnesium", 156, 1740, "mendeleev", ("mg",)),
    Material("magnesium-az91d", 72, 1810, "NADCA", ("AZ91D", "AZ91")),
    Material("zamak-3", 113, 6600, "NADCA", ("zamak",)),
    Material("silver", 429, 10500, "mendeleev", ("ag",)),
    Material("nylon", 0.25, 1150, "EN 12524", ("polyamide",)),
    Material("polypropylene", 0.22, 910, "EN 12524", ("pp",)),
    Material("polycarbonate", 0.2, 1200, "EN 12524", ("pc",)),
    Material("abs", 0.25, 1040, "plastics"),
    Material("ptfe", 0.25, 2200, "EN 12524", ("teflon",)),
    Material("fr4", 0.343, 1850, "laminates", ("fr4-through",)),
    Material("fr4-in-plane", 1.059, 1850, "laminates"),
)
# An alloy that has no specific heat of its own in these sources takes that of its family, or of its base metal.
_SPECIFIC_HEATS = {
    "mendeleev": {"aluminium": 897, "copper": 385, "titanium": 523, "nickel": 444, "magnesium": 1023, "silver": 235},
    "EN 12524": {
        "aluminium-3003": 880,
        "aluminium-6061-t6": 880,
        "aluminium-6063-t5": 880,
        "aluminium-a380": 880,
        "brass": 380,
        "bronze": 380,
        "carbon-steel": 450,
        "stainless-304": 460,
        "stainless-316": 460,
        "cast-iron": 450,
        "zamak-3": 380,
        "nylon": 1600,
        "polypropylene": 1800,
        "polycarbonate": 1200,
        "ptfe": 1000,
    },
    "plastics": {"abs": 1300},
}
_SPECIFIC_HEATS["mendeleev"] |= {"aluminium-1050": 897, "aluminium-1100": 897, "magnesium-az91d": 1023}
_HEATS = {name: (heat, source) for source, heats in _SPECIFIC_HEATS.items() for name, heat in heats.items()}
MATERIALS = {row.name: Material(*row[:5], *_HEATS.get(row.name, (None, None))) for row in _ROWS}
_SPELLINGS = spellings({row.name: row.synonyms for row in _ROWS})

# °C at which each element or plastic melts, and the materials that are mostly of it. The elements' are from
# mendeleev 1.4, and the plastics' from the table of thermal properties at pslc.ws. FR4, ABS and polycarbonate
# have no melting point.
_MELTING = {
    "aluminium": (660.3, "aluminium"),
    "copper": (1084.6, "copper brass bronze"),
    "iron": (1538.0, "carbon-steel stainless cast-iron"),
    "titanium": (1670.0, "titanium"),
    "nickel": (1455.0, "nickel"),
    "magnesium": (650.0, "magnesium"),
    "zinc": (419.5, "zamak"),
    "silver": (961.8, "silver"),
    "nylon 6,6": (268.0, "nylon"),
    "polypropylene": (170.0, "polypropylene"),
    "PTFE": (335.0, "ptfe"),
}
MELTING = {
    name: (celsius, base)
    for base, (celsius, families) in _MELTING.items()
    for name in MATERIALS
    if name.startswith(tuple(families.split()))
}
# Words that may stand before or after a grade, and the family that the grade must then belong to.
_FAMILY_WORDS = (("aluminium|alloy|enaw|alu|al|aa", "aluminium"), ("stainless|steel|aisi|type|sus|ss", "stainless"))


def material_named(typed: str, in_its_place: str = "k") -> Material:
    folded = re.sub("^pure|[,()]", "", fold(typed)).replace("aluminum", "aluminium")
    name = _SPELLINGS.get(folded)
    for words, family in _FAMILY_WORDS:
        grade = _SPELLINGS.get(re.sub(f"^(?:{words})+|(?:{words})+$", "", folded[:60]), "")
        name = name or (grade if grade.startswith(family) else None)
    if name is None:
        cure = (
            f"{did_you_mean(typed, _SPELLINGS, '')} `finfin materials` lists them; or give {in_its_place} in its place."
        )
        raise InputError(f"{quoted(typed)} is not a built-in material. {cure.strip()}")
    return MATERIALS[name]


class Finish(NamedTuple):
    name: str
    emissivity: float
    source: str
    synonyms: tuple[str, ...]


FINISHES = (
    Finish(
        "anodised",
        0.85,
        "black anodised aluminium, as quoted at finishing.com/91/42",
        ("anodized", "black-anodised", "black-anodized"),
    ),
    Finish(
        "painted",
        0.9,
        "paint of any colour, in Microduino's table of emissivities",
        ("paint", "black-paint", "white-paint"),
    ),
    Finish(
        "bare",
        0.04,
        "polished copper in the same table, where aluminium foil is 0.03",
        ("polished", "bright", "bare-metal"),
    ),
)
FINISH_SPELLINGS = {fold(name): finish.emissivity for finish in FINISHES for name in (finish.name, *finish.synonyms)}
