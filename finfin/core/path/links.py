"""The links between a heat source and the fin side of the wall. A new one is a function and a row here."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple, cast

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.case import Source
from finfin.core.hardware.geometry import Geometry, Wall
from finfin.core.hardware.parts.walls import INSIDE_FLOWS, FlatWall
from finfin.core.hardware.rated_sink import RatedSink
from finfin.core.numerics.numbers import Num, or_else, where
from finfin.core.path.plate import Patch, Plate, hot_spots
from finfin.core.path.sources import (
    is_cooled_unevenly,
    is_held_evenly,
    is_localised,
    owners_of,
    patches_of,
    plate_of,
    shares_of,
    sources_of,
    with_local_radiation,
    with_the_joints_of,
)
from finfin.core.values import Values
from finfin.core.working import Step, worked


class HeatPath(NamedTuple):
    """The path of the heat from one source to the wall."""

    wall: Wall
    source: Source
    share: Num  # of the whole load
    area: Num  # the source's
    spreading: Num | None = None
    spreader: Num | None = None
    inside_stream: Num | None = None  # from the inlet of the fluid inside to its mean


class Link(NamedTuple):
    result: str
    label: str
    needs: tuple[str, ...]  # the inputs that bring it about
    resistance: Callable[[HeatPath], Step | None]  # K for each watt of the whole load; None if it is not there
    carries_one_source: bool = False  # so that its own resistance is that over the source's share


def _own_link(path: HeatPath, symbol: str, formula: str, resistance: Num, **numbers: Num) -> Step:
    """Return the step of a link that carries only this source's share of the heat."""
    if path.wall.case.sources or path.wall.case.devices is not None:
        return worked(symbol, "{share} × " + formula, path.share * resistance, "K/W", share=path.share, **numbers)
    return worked(symbol, formula, resistance, "K/W", **numbers)


def _junction(path: HeatPath) -> Step | None:
    resistance = path.source.junction_resistance
    if resistance is None:
        return None
    return _own_link(path, "R_junction", "{junction_resistance}", resistance, junction_resistance=resistance)


def _inside(path: HeatPath) -> Step | None:
    h = path.wall.case.h_inside
    if h is None:
        return None
    area = path.wall.area_at(1.0)
    return worked("R_inside", "1/({h_inside} × {A_inside})", 1 / (h * area), "K/W", h_inside=h, A_inside=area)


def _inside_fouling(path: HeatPath) -> Step | None:
    fouling = path.wall.case.inside_fouling
    if fouling is None:
        return None
    area = path.wall.area_at(1.0)
    return worked(
        "R_scale", "{inside_fouling}/{A_inside}", fouling / area, "K/W", inside_fouling=fouling, A_inside=area
    )


def _inside_stream(path: HeatPath) -> Step | None:
    if path.inside_stream is None:
        return None
    return worked("R_stream_inside", "from its inlet to its mean, for each watt", path.inside_stream, "K/W")


def _interface(path: HeatPath) -> Step | None:
    source = path.source
    if source.pad_resistance is not None:
        formula = "{pad_resistance}"
        resistance = source.pad_resistance
    elif source.interface_thickness is not None:
        formula = "{interface_thickness}/({interface_k} × {A_source})"
        resistance = source.interface_thickness / (source.interface_k * path.area)
    elif source.interface_resistance is not None:
        formula = "{interface_resistance}/{A_source}"
        resistance = source.interface_resistance / path.area
    else:
        return None
    named = {key: value for key, value in source._asdict().items() if f"{{{key}}}" in formula}
    area = {"A_source": path.area} if "A_source" in formula else {}
    return _own_link(path, "R_interface", formula, resistance, **area, **named)


def _plate(path: HeatPath) -> Step | None:
    return None if path.wall.case.wall_thickness is None else path.wall.conduction()


def _spreader(path: HeatPath) -> Step | None:
    if path.spreader is None:
        return None
    return worked("R_spreader", "through it, across it and over its joint, by its series", path.spreader, "K/W")


def _spreading(path: HeatPath) -> Step | None:
    if path.spreading is None:
        return None
    return worked("R_spreading", "the series at its hottest point", path.spreading, "K/W")


JUNCTION = Link(
    "resistance_junction",
    "Junction to case",
    ("junction_resistance", "junction_zth", "sources"),
    _junction,
    carries_one_source=True,
)
_PADS = ("interface_resistance", "pad_resistance", "interface_thickness", "sources")
INTERFACE = Link("resistance_interface", "Interface", _PADS, _interface, carries_one_source=True)
# From the source to the wall. These add up to source_resistance, with the array's own.
LINKS = (
    Link("resistance_inside_stream", "Change of the inside stream", INSIDE_FLOWS, _inside_stream),
    Link("resistance_inside", "Inside film", ("h_inside", "inside_fluid", *INSIDE_FLOWS), _inside),
    Link("resistance_inside_fouling", "Inside fouling", ("inside_fouling",), _inside_fouling),
    INTERFACE,
    Link("resistance_spreader", "Spreader", ("spreader_size",), _spreader),
    Link("resistance_plate", "Plate or tube wall", ("wall_thickness",), _plate),
    Link(
        "resistance_spreading",
        "Spreading",
        ("source_area", "source_size", "sources", "flow", "spreader_size"),
        _spreading,
    ),
)


class Chain(NamedTuple):
    """Rises are K over the wall's fin side, for each watt of the whole load."""

    steps: list[dict[Link, Step]]  # of each source
    rises: list[Num]  # of each source's hottest point
    shares: Sequence[Num] = (1.0,)  # of the load, that one of each source gives
    plate: Plate | None = None  # if heat spreads in it
    # These three have an item for each copy of each source.
    patches: Sequence[Patch] = ()
    spots: Sequence[tuple[Num, Num, Num]] = ()  # its hottest point's rise, in the plate or else the spreader; x and y
    owners: Sequence[int] = (0,)  # the index of its source

    @property
    def series(self) -> Num:
        return reduce(np.maximum, self.rises)

    def junctions(self) -> list[Num | None]:
        return [
            rise + own[JUNCTION].value if JUNCTION in own else None
            for own, rise in zip(self.steps, self.rises, strict=True)
        ]

    @property
    def has_junction(self) -> bool:
        return any(JUNCTION in own for own in self.steps)

    def devices(self) -> list[Num]:
        """The rise of each source's junction. One that has none counts at its own temperature."""
        return [or_else(*pair) for pair in zip(self.junctions(), self.rises, strict=True)]

    def hottest(self) -> int:
        """Return the index of the source that has the hottest junction, in a case of one row."""
        return int(np.argmax(self.devices()))

    @property
    def to_the_device(self) -> Num:
        return reduce(np.maximum, self.devices())

    @property
    def under_the_pads(self) -> Num:
        """The rise of the hottest point of the sink itself."""
        pads = [own[INTERFACE].value if INTERFACE in own else 0.0 for own in self.steps]
        return reduce(np.maximum, (rise - pad for rise, pad in zip(self.rises, pads, strict=True)))

    def _of_the_highest(self, link: Link, rises: Sequence[Num]) -> Num:
        """Return, in each row, the link's resistance for the first of the sources whose rise is greatest."""
        highest = reduce(np.maximum, rises)
        *earlier, resistance = [own[link].value if link in own else 0.0 for own in self.steps]
        for value, rise in reversed(list(zip(earlier, rises, strict=False))):
            resistance = where(rise == highest, value, resistance)
        return resistance

    def links(self) -> Values:
        """The junction's is that of the hottest junction. The others are on the way from the hottest source."""
        found: dict[str, Num] = {}
        for link in (JUNCTION, *LINKS):
            if any(link in own for own in self.steps):
                found[link.result] = self._of_the_highest(link, self.devices() if link is JUNCTION else self.rises)
        return cast(Values, found)


_NO_CHAIN = Chain([{}], [0.0])


def _chain_along(paths: Sequence[HeatPath]) -> Chain:
    steps = [
        {link: step for link in (JUNCTION, *LINKS) if (step := link.resistance(path)) is not None} for path in paths
    ]
    return Chain(
        steps, [sum(own[link].value for link in LINKS if link in own) for own in steps], [path.share for path in paths]
    )


def chain_of_a_tube(wall: Geometry, inside_stream: Num | None = None) -> Chain:
    """Return the chain of a tube that is heated all over its bore."""
    assert isinstance(wall, Wall)
    source = with_the_joints_of(wall.case, Source())
    return _chain_along([HeatPath(wall, source, share=1.0, area=wall.area, inside_stream=inside_stream)])


def _paths_to_a_rated_sink(wall: RatedSink) -> list[HeatPath]:
    case = wall.case
    only = Source(power=1.0, size=case.source_size, count=case.devices)
    sources = [with_the_joints_of(case, each) for each in case.sources or [only]]
    areas = [case.source_area if each.size is None else each.size[0] * each.size[1] for each in sources]
    return [HeatPath(wall, *each) for each in zip(sources, shares_of(sources), areas, strict=True)]


def _hottest_of_each(spots: Sequence[tuple[Num, Num, Num]], owners: Sequence[int]) -> list[Num]:
    """Return the rise of each source's hottest copy."""
    pairs = list(zip(spots, owners, strict=True))
    return [reduce(np.maximum, (spot[0] for spot, owner in pairs if owner == index)) for index in range(owners[-1] + 1)]


def chain_of(assembly: Assembly, duty: Duty | None = None, capacity: Num | None = None) -> Chain:
    """Return the chain from each source to the wall.

    Only a nonlinear array needs its duty. `capacity` is that of a stream which warms along the plate.
    """
    wall = assembly.geometry
    case = wall.case
    if not isinstance(wall, Wall):
        return _NO_CHAIN
    if isinstance(wall, RatedSink):
        return _chain_along(_paths_to_a_rated_sink(wall))
    if not isinstance(wall, FlatWall):
        return chain_of_a_tube(wall)
    sources = sources_of(wall)
    patches = patches_of(wall, sources)
    owners = owners_of(sources)
    own_patches = [patches[owners.index(index)] for index in range(len(sources))]
    paths = [
        HeatPath(wall, source, each.share, each.length * each.width)
        for source, each in zip(sources, own_patches, strict=True)
    ]
    if not (wall.has_plate and (is_localised(case) or capacity is not None or is_cooled_unevenly(assembly))):
        if wall.has_plate and assembly.cooling.stream is not None and is_held_evenly(case):
            paths = [path._replace(spreading=0.0) for path in paths]
        return _chain_along(paths)._replace(patches=patches, owners=owners)

    plate = plate_of(assembly, *assembly.conductances(duty), capacity)
    if duty is not None and case.emissivity is not None and is_localised(case):
        plate = with_local_radiation(plate, case, duty)
    if case.spreader is None:
        spots = hot_spots(plate, patches)
        paths = [
            path._replace(spreading=rise) for path, rise in zip(paths, _hottest_of_each(spots, owners), strict=True)
        ]
    else:
        from finfin.core.path.spreader import spread

        under, spots = spread(case.spreader, plate, patches)
        rises = _hottest_of_each(spots, owners)
        paths = [path._replace(spreading=under, spreader=rise) for path, rise in zip(paths, rises, strict=True)]
    return _chain_along(paths)._replace(plate=plate, patches=patches, spots=spots, owners=owners)
