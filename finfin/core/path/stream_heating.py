"""A stream that warms as it passes, as one more resistance in series: its mean rise for each watt it takes up."""

from typing import NamedTuple

import numpy as np

from finfin.core.assembly.array import Assembly, Duty
from finfin.core.assembly.cooling import Stream, closed_resistance
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.numerics.numbers import Num
from finfin.core.path.links import chain_of
from finfin.core.path.plate import stream_rise
from finfin.core.path.sources import entry_of, is_held_evenly, plate_of


class Course(NamedTuple):
    """The means of each row of tubes, for the report."""

    air: Num  # as it leaves
    inside: Num
    wall: Num
    tip: Num
    heat: Num  # of the whole row
    wet_share: Num = None


class Wet(NamedTuple):
    """What the march through a wet bank found, besides its means."""

    course: Course
    t_outlet: Num  # °C, before any fog clears
    content: Num
    coldest: Num  # °C, of any metal


class Warming(NamedTuple):
    resistance: Num  # K/W
    ua: Num  # W/K from the wall to the local fluid
    capacity: Num  # ṁ·c_p of the closed stream that would warm as much
    ntu: Num | None = None  # None if the stream was marched, along a plate or through rows of tubes
    inside: Num | None = None  # K/W from the inlet of a fluid in those tubes to its mean
    wet: Wet | None = None


def _equivalent_capacity(assembly: Assembly, stream: Stream, ua: Num) -> Num:
    """ṁ·c_p of the closed stream that would take up as much heat as one that leaks from the channels."""
    films = assembly.films()
    in_the_channels = (films.faces + films.floor + films.edges) * (1 - stream.unwarmed)
    outside = ua * (1 - in_the_channels / sum(films))
    kept = (stream.conductance(ua - outside) + outside) / ua
    ntu = np.maximum(1 / kept - kept, 1e-7)
    for _ in range(4):  # Newton's method on (1 − e^−NTU)/NTU = kept
        ntu = np.maximum(ntu - (kept * ntu + np.expm1(-ntu)) / (kept - np.exp(-ntu)), 1e-7)
    return ua / ntu


def warming_of(assembly: Assembly) -> Warming:
    stream = assembly.cooling.stream
    wall = assembly.geometry
    assert stream is not None
    fins = wall.count * assembly.linear_fin
    ua = fins + assembly.wall_film
    capacity = _equivalent_capacity(assembly, stream, ua) if stream.bypassed else stream.capacity
    is_marched = stream.runs_one_way and not is_held_evenly(wall.case)
    if isinstance(wall, FlatWall) and wall.has_plate and is_marched:  # where the heat enters matters
        plate = plate_of(assembly, fins, assembly.wall_film, capacity)
        return Warming(stream_rise(plate, entry_of(wall)), ua, capacity)
    # Otherwise it is the source, or else the wall, that is at one temperature.
    behind = 0.0 if isinstance(wall, FlatWall) and wall.has_plate else chain_of(assembly).series
    overall_ua = 1 / (1 / ua + behind)
    if wall.case.inside_capacity is None:
        ntu = overall_ua / capacity
        return Warming(closed_resistance(ntu) / capacity, ua, capacity, ntu)
    from finfin.core.path.two_streams import Circuitry, dry_streams, overall

    streams = dry_streams(Circuitry.of(wall.case), overall_ua, capacity, wall.case.inside_capacity)
    heat = overall(streams.heat, np.sum)
    return Warming(overall(streams.air) / heat, ua, capacity, inside=(1 - overall(streams.inside)) / heat)


def transfer_units_inside(assembly: Assembly, duty: Duty) -> Num:
    """Return the NTU of a fluid in tubes whose outside fluid does not warm. A nonlinear tube counts by its secant."""
    line = assembly.affine()
    ua = np.abs(duty.total / duty.theta) if line is None else line[0]
    return 1 / (assembly.geometry.case.inside_capacity * (1 / ua + chain_of(assembly).series))
