"""Discs on tubes, in a bank. Properties are the inlet's."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling, Stream
from finfin.core.correlations.finned_tubes import (
    briggs_young,
    esdu,
    esdu_loss,
    esdu_rows,
)
from finfin.core.flows.flow import Conditions, Flow
from finfin.core.flows.parts.air_way import BANK_NEEDS, BANK_SPEEDS, AirWay
from finfin.core.flows.parts.ranges import outside, too_fast, untested
from finfin.core.flows.parts.wording import fluid_line, stream_in_words
from finfin.core.fluids.properties import Fluid
from finfin.core.hardware.bank import Bank
from finfin.core.hardware.parts.walls import TubeWall
from finfin.core.messages import Message, warning
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.values import Values
from finfin.core.working import Line, worked

_SOURCES = {"briggs-young": "Briggs and Young", "esdu": "ESDU"}
_IN_LINE = 2 / 3  # of a staggered bank's h. It is a rule of thumb, and unconfirmed.


class _Rows(NamedTuple):
    """What the rows of a bank cost the air."""

    way: AirWay
    fluid: Fluid
    extension: Num  # the whole area over a bare tube's

    @classmethod
    def of(cls, bank: Bank, fluid: Fluid) -> _Rows:
        diameter = 2 * bank.radius
        height = bank.shape.height
        thickness = bank.case.thickness
        way = AirWay.of(bank, blocked=diameter + 2 * height * thickness / (bank.gap + thickness), open_share=1.0)
        rim = 2 * np.pi * (bank.radius + height) * thickness
        extension = (bank.count * (2 * np.pi * height * (diameter + height) + rim) + bank.bare_area) / bank.area
        return cls(way, fluid, extension)

    @property
    def pitches(self) -> tuple[Num, Num]:
        """Across and along, in diameters."""
        bank = self.way.bank
        return bank.tube_pitch / (2 * bank.radius), bank.row_pitch / (2 * bank.radius)

    @property
    def entrance_loss(self) -> Num:
        """One tube deep in a bank has none."""
        bank = self.way.bank
        return 0.0 if bank.case.rows is None else 1 + (self.way.opening / bank.tube_pitch) ** 2

    def fitted_loss(self, flow_rate: Num) -> Num:
        return esdu_loss(self.way.reynolds(self.fluid, flow_rate), self.extension, *self.pitches)

    def row_loss(self, flow_rate: Num) -> Num:
        """The fit knows nothing of very narrow gaps, where the fins' laminar friction alone is greater."""
        bank = self.way.bank
        laminar = 48 * self.fluid.kinematic * bank.shape.height / (self.way.speed(flow_rate) * bank.gap**2)
        return np.maximum(self.fitted_loss(flow_rate), laminar)

    def drop(self, flow_rate: Num) -> Num:
        loss = self.entrance_loss + self.way.bank.rows * self.row_loss(flow_rate)
        return loss * self.fluid.density * self.way.speed(flow_rate) ** 2 / 2


def _esdu_layout(tube: TubeWall) -> tuple[Num, Num]:
    """The ratio of the pitches, and the rows. With neither known, the tube lies deep in an equilateral bank."""
    rows = or_else(tube.case.rows, 4.0)
    if isinstance(tube, Bank) and tube.tube_pitch is not None:
        return tube.tube_pitch / tube.row_pitch, rows
    return 1 / np.sqrt(0.75), rows


def _film(tube: TubeWall, fluid: Fluid, speed: Num) -> Values:
    case = tube.case
    diameter = 2 * tube.radius
    reynolds = speed * diameter / fluid.kinematic
    if case.correlation == "esdu":
        nusselt = esdu(reynolds, fluid.prandtl, tube.gap, tube.shape.height, *_esdu_layout(tube))
    else:
        nusselt = briggs_young(reynolds, fluid.prandtl, tube.gap, tube.shape.height, case.thickness)
    if case.layout == "inline":
        nusselt = nusselt * _IN_LINE
    return {
        "h_correlation": nusselt * fluid.k / diameter,
        "reynolds": reynolds,
        "nusselt": nusselt,
        "prandtl": fluid.prandtl,
        "gap_velocity": speed,
    }


def _cool_one_tube(conditions: Conditions) -> Cooling:
    """Return the cooling of one tube.

    With no pitches there is no flow rate, so the air neither warms nor loses pressure.
    """
    tube = conditions.geometry
    assert isinstance(tube, TubeWall)
    fluid = conditions.inlet()
    values = _film(tube, fluid, tube.case.max_velocity)
    h = values["h_correlation"]
    warnings = partial(_warnings, conditions, fluid, values)
    return Cooling(
        Coefficients.uniform(h), h, values, warnings, lambda: [fluid_line(fluid), *_film_working(tube, fluid, values)]
    )


def _cool(conditions: Conditions) -> Cooling:
    if conditions.case.tube_pitch is None:
        return _cool_one_tube(conditions)
    bank = conditions.geometry_as(Bank)
    fluid = conditions.inlet()
    rows = _Rows.of(bank, fluid)
    supply = rows.way.supply(conditions, fluid, rows.drop)
    values: Values = {"flow_rate": supply.flow_rate, "pressure_drop": rows.drop(supply.flow_rate)}
    values |= _film(bank, fluid, rows.way.speed(supply.flow_rate))
    h = values["h_correlation"]
    stream = Stream.closed(supply.flow_rate * fluid.density * fluid.cp)
    return Cooling(
        Coefficients.uniform(h),
        stream.conductance(h * bank.area) / bank.area,
        values,
        lambda: [*supply.warnings, *_warnings(conditions, fluid, values)],
        partial(_working, rows, values),
        stream,
        drop_at=rows.drop,
    )


def _warnings(conditions: Conditions, fluid: Fluid, values: Values) -> list[Message]:
    tube = conditions.geometry
    assert isinstance(tube, TubeWall)
    case = tube.case
    source = FLOW.source(case)
    reynolds = values["reynolds"]
    found = [
        *outside(source, (reynolds < 1000) | (reynolds > 18000), "Re", reynolds, "from Re = 1,000 to 18,000"),
        *untested(source, "tube's diameter", 2 * tube.radius, 9.6, 41),
        *untested(source, "height", tube.shape.height, 1.4, 17),
        *untested(source, "thickness", case.thickness, 0.33, 2),
        *untested(source, "pitch", tube.gap + case.thickness, 1.3, 4.1),
    ]
    if case.tube_pitch is not None:
        clear = case.tube_pitch / (2 * tube.radius + 2 * tube.shape.height)
        holds = "where little air passes between the tubes' fins"
        found += outside(source, clear > 2, "tube_pitch ÷ the fins' diameter", clear, holds)
    if case.rows is not None and case.correlation != "esdu":
        holds = "from four up; correlation: esdu covers fewer"
        found += outside(source, case.rows < 4, "The number of rows", case.rows, holds)
    in_line = (
        "The correlations are for staggered banks. In line, h is taken as two thirds of theirs, and the "
        "pressure drop as theirs: both are rough guesses."
    )
    found += warning("out-of-range", case.layout == "inline", in_line)
    return found + too_fast(fluid, values["gap_velocity"]) + conditions.fluid_warnings()


def _film_working(tube: TubeWall, fluid: Fluid, values: Values) -> list[Line]:
    case = tube.case
    numbers = {"Re": values["reynolds"], "Pr": fluid.prandtl, "k_fluid": fluid.k, "D": 2 * tube.radius}
    numbers |= {"s": tube.gap, "H": tube.shape.height, "t": case.thickness}
    formula = "0.134 × {Re}^0.681 × {Pr}^(1/3) × ({s}/{H})^0.2 × ({s}/{t})^0.1134"
    if case.correlation == "esdu":
        ratio, rows = _esdu_layout(tube)
        numbers |= {"(across/along)": ratio, "F_rows": esdu_rows(rows)}
        formula = "0.242 × {Re}^0.658 × {Pr}^(1/3) × ({s}/{H})^0.297 × {(across/along)}^−0.091 × {F_rows}"
    if case.layout == "inline":
        formula += " × 2/3"
    return [
        worked("Nu", formula, values["nusselt"], **numbers),
        worked("h", "{Nu} × {k_fluid}/{D}", values["h_correlation"], "W/m²·K", Nu=values["nusselt"], **numbers),
    ]


def _working(rows: _Rows, values: Values) -> list[Line]:
    flow_rate = values["flow_rate"]
    loss = rows.row_loss(flow_rate)
    across, along = rows.pitches
    numbers = {"Re": values["reynolds"], "(A/A_bare)": rows.extension, "a": across, "b": along, "K_row": loss}
    numbers |= {"K_entrance": rows.entrance_loss, "rows": rows.way.bank.rows}
    numbers |= {"ρ": rows.fluid.density, "V_max": values["gap_velocity"]}
    row = "4.567 × {Re}^−0.242 × {(A/A_bare)}^0.504 × {a}^−0.376 × {b}^−0.546"
    if loss > rows.fitted_loss(flow_rate):
        row = "the laminar friction between the fins"
    drop = "({K_entrance} + {rows} × {K_row}) × {ρ} × {V_max}^2/2"
    return [
        *rows.way.working(rows.fluid, flow_rate),
        *_film_working(rows.way.bank, rows.fluid, values),
        worked("K_row", row, loss, **numbers),
        worked("Δp", drop, values["pressure_drop"], "Pa", **numbers),
    ]


FLOW = Flow(
    name="tube-bank",
    hardware=("tube", "bank"),
    profiles=("radial-rect",),
    purpose="Discs on tubes in a bank: an air cooler",
    correlations=_SOURCES,
    holds="staggered; Re from 1,000 to 18,000; "
    "tubes 9.6 to 41 mm, fins 1.4 to 17 mm high, 0.33 to 2 mm thick, 1.3 to 4.1 mm apart",
    uncertainty=0.3,
    centre=1.15,
    drop_range=(0.65, 1.05),
    evidence="Kays and London's measurements, which it falls short of",
    cool=_cool,
    described=lambda case, show: f"in {stream_in_words(case, show)}",
    speeds=BANK_SPEEDS,
    takes=("tube_pitch", "row_pitch", "layout", "fan_density"),
    needs=BANK_NEEDS,
    warms=lambda case: case.tube_pitch is not None,
)
