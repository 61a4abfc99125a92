"""What cools an assembly: an h for each of its surfaces. Every number may be an array of rows."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from finfin.core.messages import Message
from finfin.core.numerics.numbers import Num
from finfin.core.values import Values
from finfin.core.working import Line


class Coefficients(NamedTuple):
    """W/m²·K. A surface that the fluid does not touch has 0."""

    faces: Num  # those of the fins that look into a channel
    floor: Num  # the wall between the fins
    tips: Num
    edges: Num
    outer: Num  # the two faces at the sides of an array
    rim: Num = 0.0  # the plate's four sides
    back: Num = 0.0

    @classmethod
    def uniform(cls, h: Num) -> "Coefficients":
        """One h on the fins and their side of the wall."""
        return cls(h, h, h, h, h)

    def times(self, factor: Num) -> "Coefficients":
        return Coefficients(*(h * factor for h in self))


def closed_resistance(ntu: Num) -> Num:
    """A stream's mean change over its whole change, beside a wall at one temperature. It runs from a half to one."""
    safe = np.maximum(ntu, 1e-3)
    return np.where(ntu < 1e-3, 0.5 + ntu / 12, -1 / np.expm1(-safe) - 1 / safe)[()]


class Stream(NamedTuple):
    """A fluid that warms as it passes. With one, each h is against the fluid's local temperature."""

    capacity: Num  # ṁ·c_p of all of it, W/K
    # The stretches of the channels, from the inlet: each one's ṁ·c_p, and its share of their h·A.
    stretches: Sequence[tuple[Num, Num]]
    bypassed: bool = False  # the tips and outer faces lie outside the channels, and meet unwarmed fluid
    unwarmed: Num = 0.0  # the share of the channels' own h·A that meets it too, as what buoyancy adds does
    thickening: Num = 0.0  # the share by which the film's resistance at the outlet exceeds its mean
    runs_one_way: bool = True  # along the plate; one that comes down on it warms all of it alike

    @classmethod
    def closed(cls, capacity: Num) -> "Stream":
        return cls(capacity, [(capacity, 1.0)])

    def times(self, factor: Num) -> "Stream":
        """Return the stream with that many times as much fluid passing between the fins."""
        return self._replace(stretches=[(capacity * factor, share) for capacity, share in self.stretches])

    def conductance(self, ua: Num) -> Num:
        """W/K from a wall at one temperature to the inlet, given its conductance to the local fluid."""
        total, left = 0.0, 1.0
        for capacity, share in self.stretches:
            gain = -left * np.expm1(-ua * share / capacity)
            total, left = total + capacity * gain, left - gain
        return total


class Cooling(NamedTuple):
    """What a flow makes of an assembly at one wall temperature."""

    h: Coefficients
    unfinned: Num  # the h of the wall, were there no fins on it
    values: Values
    # These two are called only for the wall temperature that is settled on.
    warnings: Callable[[], list[Message]] = list
    working: Callable[[], list[Line]] = list
    stream: Stream | None = None
    capacity: Num | None = None  # ṁ·c_p of a stream whose warming each h allows for already
    drop_at: Callable[[Num], Num] | None = None  # the pressure drop at any flow rate
    centre: Num = None  # of h's likely range, if it is not the flow's own
    notes: Callable[[], list[Message]] = list
    blown_share: Num = 1.0  # of the wall's width, in its middle, to which the fluid keeps

    @classmethod
    def uniform(cls, h: Num) -> "Cooling":
        return cls(Coefficients.uniform(h), h, {})
