"""The links between a heat source and the fin side of the wall. A new one is a function and a row here."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple, cast

import numpy as np

from finfin.core.assembly.wall import Wall
from finfin.core.case import Case
from finfin.core.numbers import Num, or_else
from finfin.core.remarks import refuse
from finfin.core.values import Values


def spreading_resistance(source: Num, area: Num, thickness: Num, k: Num, conductance: Num) -> Num:
    """From the hottest point of a centred source, K/W, over and above the plate's own thickness/(k·area).

    R = (1 − ε)Φ/(k√(π·source)), Φ = (tanh λτ + λ/Bi)/(1 + (λ/Bi) tanh λτ), λ = π + 1/(ε√π), with source
    and plate as discs of the same areas (Lee, Song, Au and Moran). `conductance` is the array's, W/K.
    """
    plate_radius, ratio = np.sqrt(area / np.pi), np.sqrt(source / area)
    eigenvalue = np.pi + 1 / (ratio * np.sqrt(np.pi))
    depth = np.tanh(eigenvalue * thickness / plate_radius)
    biot = plate_radius * conductance / (area * k)
    factor = (biot * depth + eigenvalue) / (biot + eigenvalue * depth)
    return (1 - ratio) * factor / (k * np.sqrt(np.pi * source))


class Link(NamedTuple):
    result: str
    label: str
    needs: tuple[str, ...]  # the inputs that bring it about
    formula: str
    resistance: Callable[[Case, Wall, Num], Num]  # K/W, given the array's conductance


def _source_area(case: Case, wall: Wall) -> Num:
    source = or_else(case.source_area, wall.area)
    refuse(
        source > wall.area * (1 + 1e-9),
        "source_area",
        "the source ({source:.4g} m²) is larger than the wall ({area:.4g} m²). Give the area in contact.",
        source=source,
        area=wall.area,
    )
    return np.minimum(source, wall.area)


def _interface(case: Case, wall: Wall, _: Num) -> Num:
    return case.interface_resistance / _source_area(case, wall)


def _plate(case: Case, wall: Wall, _: Num) -> Num:
    return case.wall_thickness / (or_else(case.wall_k, case.k) * wall.area)


def _spreading(case: Case, wall: Wall, conductance: Num) -> Num:
    k = or_else(case.wall_k, case.k)
    return spreading_resistance(_source_area(case, wall), wall.area, case.wall_thickness, k, conductance)


LINKS = (
    Link("resistance_interface", "Interface", ("interface_resistance",), "interface_resistance/A_source", _interface),
    Link("resistance_plate", "Plate", ("wall_thickness",), "wall_thickness/(wall_k A_wall)", _plate),
    Link(
        "resistance_spreading",
        "Spreading",
        ("source_area",),
        "Lee, Song, Au and Moran's (1 − ε)Φ/(wall_k √(π A_source))",
        _spreading,
    ),
)


def source_chain(case: Case, wall: Wall, conductance: Num) -> Values:
    present = [link for link in LINKS if not case.given.keys().isdisjoint(link.needs)]
    return cast(Values, {link.result: link.resistance(case, wall, conductance) for link in present})


def in_series(chain: Values) -> Num:
    return sum(cast(Mapping[str, Num], chain).values())
