"""One row of the table of flows."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling
from finfin.core.assembly.wall import Wall
from finfin.core.case import Case
from finfin.core.fin.shapes.base import Shape
from finfin.core.fluids.properties import Fluid, properties, range_cautions
from finfin.core.numbers import TINY_H, Num
from finfin.core.remarks import Remark, caution
from finfin.core.values import Values
from finfin.core.working import Line, worked

GRAVITY = 9.80665


class Setting(NamedTuple):
    """What a flow is asked about."""

    case: Case
    wall: Wall
    shape: Shape
    theta: Num  # the wall's excess over the ambient


class Flow(NamedTuple):
    name: str  # the word that `flow` takes
    profiles: tuple[str, ...]
    source: str
    cool: Callable[[Setting], Cooling]
    aliases: tuple[str, ...] = ()
    speeds: tuple[str, ...] = ()  # inputs of which it needs one
    takes: tuple[str, ...] = ()  # its other inputs
    missing: Callable[[Collection[str]], list[str]] = lambda given: []  # what else the given inputs call for
    spaced: bool = True  # it needs an array with a known gap
    symbols: Mapping[str, str] = {}  # for results that it defines in its own way


def outside(source: str, rows: Num, symbol: str, value: Num, limits: str) -> list[Remark]:
    text = f"{symbol} is {{value:.3g}}, but the correlation of {source} holds {limits}. Treat h as a rough guess."
    return caution("out-of-range", rows, text, value=value)


def along_the_flow(given: Collection[str]) -> list[str]:
    return ["width (the length along the flow)"] * ("width" not in given)


def stream_capacity(case: Case, fluid: Fluid, flow: Num) -> Num:
    """ṁ·c_p, by the smaller of the inlet's properties and the film's."""
    inlet = properties(case, case.t_ambient)
    return flow * np.minimum(inlet.density * inlet.cp, fluid.density * fluid.cp)


def one_h(
    at: Setting, fluid: Fluid, celsius: Num, h: Num, values: Values, cautions: list[Remark], nusselt: str, size: str
) -> Cooling:
    """Every surface at the same h. `nusselt` is the formula for Nu, which is on the length `size`."""
    h = np.maximum(h, TINY_H)
    lines: list[Line] = [worked("Nu", nusselt, values["nusselt"]), worked("h", f"Nu k_fluid/{size}", h, "W/m²·K")]
    cautions = cautions + range_cautions(at.case, celsius, at.case.t_ambient + at.theta)
    return Cooling(
        Coefficients.uniform(h), values | {"prandtl": fluid.prandtl, "h_correlation": h}, cautions, lambda: lines
    )
