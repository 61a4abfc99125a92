"""One row of the table of hardware."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

from finfin.core.case import NO_FINS, Case
from finfin.core.fin.profiles import PROFILES, Profile
from finfin.core.fin.shapes.base import Shape
from finfin.core.hardware.geometry import Geometry
from finfin.core.needs import Conflict, Need

# A sink is rated by its temperatures and its K/W, and an exchanger by its duty and its UA.
_OF_THE_STREAM = ("t_outlet", "pressure_drop", "flow_rate", "bypass_share")
_OF_WET_FINS = ("total_heat_latent", "condensate_rate")
AROUND_A_SINK = ("sun_heat_rate", "t_box_air", "t_box_wall")
SINK_RATING = (
    "t_junction",
    "t_source",
    "total_heat_rate",
    "heat_board",
    *AROUND_A_SINK,
    "source_resistance",
    "sink_resistance",
    *_OF_THE_STREAM,
    *_OF_WET_FINS,
    "humidity_outlet",
    "total_mass",
)
EXCHANGER_RATING = (
    "total_heat_rate",
    "total_heat_sensible",
    *_OF_WET_FINS,
    "shr",
    "inside_condensate",
    "ua",
    *_OF_THE_STREAM,
    "wet_bulb_outlet",
    "humidity_outlet",
    "total_mass",
)


class Hardware(NamedTuple):
    name: str  # the word that `hardware` takes
    title: str
    noun: str  # as it stands in a sentence
    purpose: str
    example: str  # a bundled case
    profiles: tuple[str, ...]
    recognises: Callable[[Profile, Collection[str]], bool]  # from the inputs that are given; no two kinds both do
    build: Callable[[Case, Shape], Geometry]
    takes: tuple[str, ...] = ()  # of the inputs that not every kind has a use for
    needs: Callable[[Profile, Collection[str]], Iterable[Need]] = lambda profile, given: ()
    conflicts: Callable[[Case], Iterable[Conflict]] = lambda case: ()
    default_profile: str | None = None
    suggested_by: Callable[[Collection[str]], bool] = lambda given: False  # inputs that mean it, with no profile
    headline: tuple[str, ...] = ()  # the results that head its report
    textbook: bool = False  # with a given h and no path to a source, it is reported as one fin is
    picture: str = "fin"  # or plate, or rows
    opens_with: tuple[str, ...] = ()  # what `finfin new` asks first, though the case can do without it
    asks: tuple[str, ...] = ()  # and what it asks once the case has all that it needs
    aliases: tuple[str, ...] = ()
    only_under: Mapping[str, str] = {}  # inputs that it takes only under one family of fins
    only_without: Mapping[str, str] = {}  # inputs that it takes only in place of another
    # With no fins, most inputs are of no use. These are the ones that are, besides those that it `takes`.
    also: tuple[str, ...] = ()
    renamed: Mapping[str, str] = {}  # a fin's words, which on it mean other inputs
    other_title: Callable[[Case], str | None] = lambda case: None  # for cases that the trade calls something else
    shedding: str = "Fins and bare wall"  # what the report calls the last link to the fluid
    # What it has. Code outside this folder asks these, and never which kind it is.
    has_wall: bool = True  # that is part of the case
    has_metal: bool = True  # whose sizes are known
    has_a_load: bool = True  # a device or a held wall, as all but an empty box have
    has_rows: bool = False  # of tubes, which a stream crosses in turn

    @property
    def has_fins(self) -> bool:
        return NO_FINS not in self.profiles

    def takes_under(self, profile: Profile) -> list[str]:
        return [key for key in self.takes if self.only_under.get(key, profile.family) == profile.family]


def profiles_of(*families: str) -> tuple[str, ...]:
    return tuple(name for name, profile in PROFILES.items() if profile.family in families)
