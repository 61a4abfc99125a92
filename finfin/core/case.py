"""A checked case: the one record that the core reads."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, NoReturn, TypeAlias

import numpy as np

from finfin.core.numerics.numbers import Num, or_else
from finfin.core.views import InsideFlow, Spreader

NO_FINS = "none"  # the profile of hardware that has none
STEAM = "steam"  # the inside_fluid that condenses
Points: TypeAlias = tuple[tuple[float, float], ...]


class Source(NamedTuple):
    """One source of heat on the plate. Pairs are (along, across). What is None is the case's own."""

    name: str | None = None
    power: Num = None
    size: tuple[Num, Num] | None = None
    at: tuple[Num, Num] | None = None
    interface_resistance: Num = None
    pad_resistance: Num = None
    interface_thickness: Num = None
    interface_k: Num = None
    junction_resistance: Num = None
    count: Num = None  # so many alike, each with that power
    t_junction: Num = None  # its own limit
    junction_zth: Points | None = None

    def at_rows(self, rows: Any) -> "Source":
        fields: list[Any] = [field[rows] if isinstance(field, np.ndarray) else field for field in self]
        return Source(*fields)

    @property
    def copies(self) -> int:
        return 1 if self.count is None else int(np.max(self.count))

    @property
    def has_interface(self) -> bool:
        return any(
            way is not None for way in (self.interface_resistance, self.pad_resistance, self.interface_thickness)
        )


def steady_resistance(zth: Points) -> float:
    """Return the sum of a data sheet's Foster terms."""
    return sum(resistance for resistance, _ in zth)


class Tolerance(NamedTuple):
    """How far one input may lie to either side of its value."""

    key: str  # the input, or one of a source's such as sources.2.power
    absolute: float = 0.0
    relative: float = 0.0

    def margin(self, value: Num) -> Num:
        return self.absolute + self.relative * np.abs(value)


class Remark(NamedTuple):
    """A note on how a case was typed."""

    code: str
    text: str
    is_said_once: bool = False  # in a run of many cases, however many it applies to


class Origin(NamedTuple):
    """What was settled when a case was checked, and what it remembers of how it was typed."""

    implied: frozenset[str] = frozenset()  # defaults, and what a material or a trunk supplied
    bare: frozenset[str] = frozenset()  # numbers that were typed with no unit
    notes: tuple[Remark, ...] = ()
    melting: tuple[tuple[float, str], ...] = ()  # of each material: the °C at which it melts, and what it is mostly
    tolerances: tuple[Tolerance, ...] = ()
    hardware: str = "fin"  # the kind that it is, whether named or recognised


_UNKNOWN = Origin()


class Case:
    """Inputs in SI, °C and degrees. One that was left out is None.

    Each number is a float64 scalar or a one-dimensional array, and all the arrays have one length: they
    are the case's rows. The physics reads attributes, so that mypy sees a misspelt name. `given` holds the
    same values by name, for code that walks the table of inputs.
    """

    given: Mapping[str, Any]
    origin: Origin

    name: str | None
    hardware: str | None  # as it was typed; `origin` has what the case is
    profile: str
    height: Num
    thickness: Num
    width: Num
    diameter: Num
    tip_thickness: Num
    tip_diameter: Num
    exponent: Num
    inner_radius: Num
    outer_radius: Num
    inner_diameter: Num
    outer_diameter: Num
    points: Points

    area: Num
    perimeter: Num
    sides: tuple[float, ...] | None
    side: Num
    faces: Num
    angle: Num
    half_angle: Num
    polar_start: Num
    polar_end: Num
    coordinates: str
    scale: Num
    along: tuple[str, float, float]
    across: tuple[str, float, float]
    span: tuple[str, float, float]

    material: str | None
    k: Num
    density: Num
    h: Num
    h_back: Num
    t_ambient: Num
    t_base: Num
    power: Num
    t_source: Num
    tip: str
    h_tip: Num
    t_tip: Num
    contact_resistance: Num

    edges: bool = False
    slant: bool = False
    emissivity: Num
    t_surroundings: Num
    k_slope: Num
    h_exponent: Num
    generation: Num
    model: str = "1d"
    branches: "tuple[Case, ...]" = ()

    count: Num
    pitch: Num
    wall_area: Num
    wall_width: Num
    tube_length: Num
    wall_thickness: Num
    wall_k: Num
    wall_density: Num
    interface_resistance: Num
    source_area: Num
    gap: Num
    fins_per_inch: Num
    wall_length: Num
    overall_height: Num
    wall_material: str | None
    source_size: tuple[float, float] | None
    source_at: tuple[float, float] | None
    sources: tuple[Source, ...] = ()
    pad_resistance: Num
    interface_thickness: Num
    interface_k: Num
    junction_resistance: Num

    sink_resistance: Num
    sink_curve: Points | None
    t_junction: Num
    board_resistance: Num
    spreader_size: tuple[float, float] | None
    spreader_thickness: Num
    spreader_material: str | None
    spreader_k: Num
    spreader_resistance: Num
    spreader_density: Num
    spreader_specific_heat: Num

    flow: str | None
    velocity: Num
    max_velocity: Num
    flow_rate: Num
    fan: Points | None
    tube_pitch: Num
    fluid: str = "air"
    pressure: Num
    fluid_k: Num
    fluid_density: Num
    fluid_viscosity: Num
    fluid_cp: Num
    fluid_expansion: Num
    orientation: str = "upright"
    back: str = "insulated"
    duct_height: Num
    duct_width: Num
    correlation: str | None
    h_factor: Num
    fan_size: Num
    fan_opening: tuple[float, float] | None
    fan_density: Num
    mass_flow: Num

    rows: Num
    tubes: Num
    row_pitch: Num
    layout: str | None
    h_inside: Num
    humidity: Num
    dew_point: Num
    wet_bulb: Num
    inside_flow: Num
    inside_mass_flow: Num
    inside_fluid: str = "water"
    inside_pressure: Num
    circuits: Num
    collar_resistance: Num

    units: str | None  # of the report; the physics never reads it
    side_margin: Num
    sink_area: Num
    junction_to_ambient: Num
    package: str | None
    devices: Num
    channel_velocity: Num
    fans: Num
    fan_speed: Num
    system_loss: tuple[float, float] | None
    fouling: Num
    inside_fouling: Num
    inside_k: Num
    inside_density: Num
    inside_viscosity: Num
    inside_cp: Num
    sunlight: Num
    absorptivity: Num
    sunlit_area: Num
    upstream_power: Num
    box_size: tuple[float, float, float] | None
    box_emissivity: Num
    box_material: str | None
    box_k: Num
    box_thickness: Num
    box_power: Num
    vent_area: Num
    box_flow: Num
    box_mounting: str = "floor"
    junction_zth: Points | None
    initial_power: Num
    sink_mass: Num
    worst_case: bool = False
    # No input: ṁ·c_p of the fluid inside, at one guess of its temperatures.
    inside_capacity: Num
    # No input: the multiple of the dry pressure drop that a fan meets, at one guess of how wet the fins are.
    wet_drop: Num
    # No input: −1 and 1 give the two ends of the likely range, and more than 1 widens it.
    perturbation: Num

    h_points: Points | None
    specific_heat: Num
    wall_specific_heat: Num
    t_initial: Num
    power_steps: Points | None
    period: Num
    altitude: Num

    def __init__(self, given: Mapping[str, Any], origin: Origin = _UNKNOWN) -> None:
        if not given.keys() <= FIELDS:
            raise TypeError(f"a case has no {', '.join(given.keys() - FIELDS)}")
        self.__dict__.update(given, given=given, origin=origin)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a case is never changed; `replace` makes another")

    @property
    def has_fins(self) -> bool:
        """False for a bare plate and for a sink that is known by its rating."""
        return self.profile != NO_FINS

    @property
    def spreader(self) -> Spreader | None:
        if self.spreader_size is None:
            return None
        return Spreader(
            self.spreader_size,
            self.spreader_thickness,
            self.spreader_k,
            joint=or_else(self.spreader_resistance, 0.0),
            density=or_else(self.spreader_density, or_else(self.wall_density, self.density)),
            specific_heat=or_else(self.spreader_specific_heat, or_else(self.wall_specific_heat, self.specific_heat)),
        )

    @property
    def has_steam(self) -> bool:
        return self.inside_fluid == STEAM

    @property
    def steam_supply(self) -> Num | None:
        """kg/s, if the case limits it."""
        return self.inside_mass_flow if self.has_steam else None

    @property
    def has_contact(self) -> bool:
        """Whether a joint lies between the fins and their wall."""
        return self.contact_resistance is not None or self.collar_resistance is not None

    @property
    def inside_stream(self) -> InsideFlow | None:
        if self.has_steam:
            return None
        if self.inside_mass_flow is not None:
            return InsideFlow("inside_mass_flow", self.inside_mass_flow, self.inside_fluid)
        if self.inside_flow is not None:
            return InsideFlow("inside_flow", self.inside_flow, self.inside_fluid)
        return None

    @property
    def has_inside_fluid(self) -> bool:
        """One that flows, or one at a single temperature."""
        return self.h_inside is not None or self.has_steam or self.inside_stream is not None

    def replace(self, **changes: Any) -> "Case":
        """A copy with other values. None leaves an input out."""
        given = {**self.given, **changes}
        for key, value in changes.items():
            if value is None and key in FIELDS:
                del given[key]
        implied = self.origin.implied
        return Case(
            given,
            self.origin if implied.isdisjoint(changes) else self.origin._replace(implied=implied.difference(changes)),
        )

    def with_notes(self, *notes: Remark) -> "Case":
        if not notes:
            return self
        return Case(self.given, self.origin._replace(notes=(*self.origin.notes, *notes)))


FIELDS = frozenset(Case.__annotations__) - {"given", "origin"}
for _field in FIELDS - vars(Case).keys():
    setattr(Case, _field, None)


def _arrays(case: Case) -> Iterator[Num]:
    yield from (value for value in case.given.values() if isinstance(value, np.ndarray))
    for source in case.sources:
        yield from (value for value in source if isinstance(value, np.ndarray))
    for part in case.branches:
        yield from _arrays(part)


def row_count(case: Case) -> int | None:
    """The length of the case's arrays, or None if it holds only single numbers."""
    if not (case.sources or case.branches or np.ndarray in map(type, case.given.values())):
        return None
    return next((len(array) for array in _arrays(case)), None)


def take(case: Case, rows: Any) -> Case:
    """The case at one row, a slice of rows or a mask."""
    given = {key: value[rows] if isinstance(value, np.ndarray) else value for key, value in case.given.items()}
    if case.sources:
        given["sources"] = tuple([source.at_rows(rows) for source in case.sources])
    if case.branches:
        given["branches"] = tuple([take(branch, rows) for branch in case.branches])
    return Case(given, case.origin)
