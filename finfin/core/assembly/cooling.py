"""What cools an assembly: an h for each of its surfaces. Every number may be an array of rows."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from finfin.core.numbers import Num
from finfin.core.remarks import Remark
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
    def uniform(cls, h: Num) -> Coefficients:
        """One h on the fins and their side of the wall."""
        return cls(h, h, h, h, h)


class Cooling(NamedTuple):
    """What a flow makes of an assembly at one wall temperature."""

    h: Coefficients
    values: Values
    cautions: list[Remark]
    working: Callable[[], list[Line]]
    capacity: Num | None = None  # ṁ·c_p of a stream of known size, W/K
