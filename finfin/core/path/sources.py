"""A case's heat sources, placed on its plate."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.case import Case, Source
from finfin.core.fin.profiles import PROFILES, is_per_metre
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import KELVIN, Num, anywhere, nonzero, or_else, ramp, where
from finfin.core.path.plate import Patch, Plate


def total_power(case: Case) -> Num | None:
    if case.devices is not None and case.power is not None:
        return case.power * case.devices
    if case.power is None and case.sources:
        return sum((source.power * source.copies for source in case.sources), np.float64(0))
    return case.power


def power_of_each(case: Case, total: Num) -> Num:
    """Return the value of the input `power` that gives this total."""
    return total / or_else(case.devices, 1.0)


def is_localised(case: Case) -> bool:
    """Return whether the heat enters by less than the whole plate."""
    sizes = (case.source_size, case.source_area, case.spreader)
    return bool(case.sources) or any(size is not None for size in sizes)


def is_junction_held(case: Case) -> bool:
    """Beside any other load, t_junction is a limit, or else asks for the sink."""
    if case.t_junction is None:
        return False
    return all(load is None for load in (total_power(case), case.power_steps, case.t_base, case.t_source))


def is_held_evenly(case: Case) -> bool:
    """Return whether the plate is at one temperature.

    Otherwise it takes a given flux, and a stream warms its far end.
    """
    return case.t_base is not None and not is_localised(case)


def _under_the_sources(wall: FlatWall) -> tuple[Num, Num]:
    """Return the two sides of what the sources are fixed to."""
    spreader = wall.case.spreader
    return spreader.size if spreader else (wall.wall_length, wall.wall_width)


def _columns_of_devices(wall: FlatWall) -> Num:
    """Return how many identical devices stand side by side, in the full grid whose cells are nearest to squares."""
    if wall.case.devices is None:
        return 1.0
    count = Source(count=wall.case.devices).copies
    length, width = _under_the_sources(wall)
    choices = np.array([each for each in range(1, count + 1) if count % each == 0])
    misses = np.abs(np.log(choices / np.sqrt(count * np.asarray(width / length)[..., None])))
    return choices[misses.argmin(axis=-1)]


def _only_size(wall: FlatWall) -> tuple[Num, Num]:
    """An area alone is a square, or as near one as fits; without a width it is a strip along the fins."""
    case = wall.case
    if case.source_area is None:
        length, width = _under_the_sources(wall)
        columns = _columns_of_devices(wall)
        return case.source_size or (length * columns / or_else(case.devices, 1.0), width / columns)
    text = "the source ({source:.4g} m²) is larger than the wall ({area:.4g} m²). Give the area in contact."
    refuse(case.source_area > wall.area * (1 + 1e-9), "source_area", text, source=case.source_area, area=wall.area)
    area = np.minimum(case.source_area, wall.area)
    square = np.minimum(np.maximum(np.sqrt(area), area / wall.wall_width), wall.wall_length)
    along = where(is_per_metre(case) & (wall.wall_length == 1), wall.wall_length, square)
    return along, area / along


def with_the_joints_of(case: Case, source: Source) -> Source:
    """Return the source with the case's interface and junction, unless it has its own."""
    if not source.has_interface:
        source = source._replace(
            interface_resistance=case.interface_resistance,
            pad_resistance=case.pad_resistance,
            interface_thickness=case.interface_thickness,
        )
    return source._replace(
        junction_zth=case.junction_zth if source.junction_resistance is None else source.junction_zth,
        interface_k=or_else(source.interface_k, case.interface_k),
        junction_resistance=or_else(source.junction_resistance, case.junction_resistance),
    )


def shares_of(sources: Sequence[Source]) -> list[Num]:
    """Return the share of the whole load that one copy of each source gives."""
    total = sum(source.power * source.copies for source in sources)
    evenly = 1 / sum(each.copies for each in sources)
    return [where(total != 0, source.power / nonzero(total, 1.0), evenly) for source in sources]


def sources_of(wall: FlatWall) -> list[Source]:
    """One or more, each with its size and its joints."""
    case = wall.case
    sources = case.sources or [Source(power=1.0, size=_only_size(wall), at=case.source_at, count=case.devices)]
    return [with_the_joints_of(case, source) for source in sources]


def _places(wall: FlatWall, source: Source) -> list[tuple[Num, Num]]:
    """Several alike are evenly spaced along the middle of the plate, or of its spreader."""
    if source.at is not None:
        return [(wall.wall_length / 2 if is_per_metre(wall.case) else source.at[0], source.at[1])]
    length, width = _under_the_sources(wall)
    if wall.case.devices is not None:
        columns = _columns_of_devices(wall)
        cells = [divmod(index, columns) for index in range(source.copies)]
        shares = [((row + 0.5) * columns / source.copies, (column + 0.5) / columns) for row, column in cells]
        return [
            (wall.wall_length / 2 + length * (along - 0.5), wall.wall_width / 2 + width * (across - 0.5))
            for along, across in shares
        ]
    offsets = (np.arange(source.copies) + 0.5) / source.copies - 0.5
    return [(wall.wall_length / 2 + length * offset, wall.wall_width / 2) for offset in offsets]


def owners_of(sources: Sequence[Source]) -> list[int]:
    """Return the index of each patch's source."""
    return [index for index, source in enumerate(sources) for _ in range(source.copies)]


def _refuse_overhang(wall: FlatWall, patch: Patch, number: int) -> None:
    case = wall.case
    reach_along = (np.abs(2 * patch.x - wall.wall_length) + patch.length) / wall.wall_length
    reach_across = (np.abs(2 * patch.y - wall.wall_width) + patch.width) / wall.wall_width
    refuse(
        np.maximum(reach_along, reach_across) > 1 + 1e-9,
        "sources" if case.sources else "source_size" if case.source_at is None else "source_at",
        (f"source {number}" if case.sources else "the source") + ", {length:.4g} by {width:.4g} m and centred at "
        "{x:.4g}, {y:.4g} m, overhangs a plate {along:.4g} m along the fins by {across:.4g} m across. "
        "Write sizes and centres as [along, across], from the plate's corner.",
        **patch._asdict(),
        along=wall.wall_length,
        across=wall.wall_width,
    )


def _overlap(patch: Patch, other: Patch) -> Num:
    along = np.abs(patch.x - other.x) / (patch.length + other.length)
    across = np.abs(patch.y - other.y) / (patch.width + other.width)
    return np.maximum(along, across) < 0.5 - 1e-9


def patches_of(wall: FlatWall, sources: Sequence[Source]) -> list[Patch]:
    """One for each copy of each source."""
    patches: list[Patch] = []
    owners = owners_of(sources)
    for number, (source, share) in enumerate(zip(sources, shares_of(sources), strict=True), 1):
        assert source.size is not None
        for place in _places(wall, source):
            patch = Patch(share, *place, *source.size)
            _refuse_overhang(wall, patch, number)
            for owner, other in zip(owners, patches, strict=False):
                text = f"sources {owner + 1} and {number} overlap. Give each its own centre with at."
                if owner + 1 == number:
                    text = f"so many of source {number} do not fit in a line. List each with its own at."
                if wall.case.devices is not None:
                    text = "so many devices of this size do not fit in a grid on the plate. List them as sources."
                refuse(_overlap(patch, other), "sources" if wall.case.devices is None else "devices", text)
            patches.append(patch)
    return patches


def entry_of(wall: FlatWall) -> list[Patch]:
    """Return where the heat enters the plate itself, as nearly as its stream needs to know."""
    if wall.case.spreader is None:
        return patches_of(wall, sources_of(wall))
    return [Patch(1.0, wall.wall_length / 2, wall.wall_width / 2, *wall.case.spreader.size)]


def core_shares(assembly: Assembly) -> tuple[Num, Num]:
    """Return the shares of the plate's length and width that lie under cooled fins."""
    wall = assembly.geometry
    assert isinstance(wall, FlatWall)
    length, width = wall.finned_size
    return length / wall.wall_length, np.minimum(width / wall.wall_width, assembly.cooling.blown_share)


def is_cooled_unevenly(assembly: Assembly) -> bool:
    """Return whether a given flux meets a bare flange, or fins that a fan does not reach."""
    along, across = core_shares(assembly)
    return anywhere(along * across < 1) and not is_held_evenly(assembly.geometry.case)


def plate_of(assembly: Assembly, fins: Num, floor: Num, capacity: Num | None = None) -> Plate:
    """The plate under fins and a bare wall of these conductances, W/K, in a stream of that ṁ·c_p if there is one."""
    wall = assembly.geometry
    assert isinstance(wall, FlatWall)
    case = wall.case
    contact = where(wall.count > 0, assembly.contact / wall.count, 0.0)
    bonded = fins / np.maximum(1 - fins * contact, 1e-12)
    section = (wall.shape.section + wall.shape.tip_area) / 2
    stream = assembly.cooling.stream
    has_a_layer = capacity is not None and stream is not None and anywhere(stream.thickening > 0)
    along, across = core_shares(assembly)
    gathered = fins
    if anywhere(assembly.cooling.blown_share < 1):  # what radiates does so outside the fan's opening too
        convecting = np.minimum(fins, wall.count * assembly.linear_fin) + assembly.wall_film
        gathered = where(assembly.cooling.blown_share < 1, convecting, fins)
    return Plate(
        length=wall.wall_length,
        width=wall.wall_width,
        thickness=case.wall_thickness,
        k=or_else(case.wall_k, case.k),
        film=bonded / wall.area,
        floor=floor / wall.area,
        fin_k=case.k * section * wall.count / wall.area,
        height=wall.shape.height,
        contact=contact * wall.area,
        lengthwise=float(PROFILES[case.profile].family == "straight"),
        warming=0.0 if capacity is None else wall.area / capacity,
        thickening=stream.thickening * wall.area / sum(assembly.films()) if stream and has_a_layer else 0.0,
        gathered=where(along * across < 1, gathered / wall.area, 0.0),
        core_length=along,
        core_width=across,
    )


def with_local_radiation(plate: Plate, case: Case, duty: Duty) -> Plate:
    """Return the plate with each point radiating at its own temperature, in the rows where that matters."""
    kelvin = case.t_ambient + duty.theta + KELVIN
    surroundings = or_else(case.t_surroundings, case.t_ambient) + KELVIN
    emission = duty.radiated / (plate.length * plate.width * (kelvin**4 - surroundings**4))
    secant = emission * (kelvin**2 + surroundings**2) * (kelvin + surroundings)
    longest_wave = plate.k * plate.thickness * (np.pi / np.maximum(plate.length, plate.width)) ** 2
    # About the most by which it could change the spreading. It is left out under 2%, since it takes time.
    effect = np.abs(4 * emission * kelvin**3) / (plate.film + plate.floor + longest_wave)
    share = where(np.isfinite(effect) & (emission > 0), ramp(effect, 0.02, 0.06), 0.0)
    if not anywhere(share > 0):
        return plate
    emission, secant = (where(share > 0, share * each, 0.0) for each in (emission, secant))
    return plate._replace(emission=emission, radiating=secant, kelvin=kelvin, heat=duty.total)
