"""The fluid that runs through the tubes, in one phase. Its properties are those of its mean temperature."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.correlations.tubes import LAMINAR, TURBULENT, tube_friction, tube_nusselt, turbulent_share
from finfin.core.fluids.coolprop import critical_temperature, guessed_properties
from finfin.core.fluids.properties import ATMOSPHERE, Fluid, is_built_in, keeps_its_phase, properties
from finfin.core.fluids.steam import saturation_temperature
from finfin.core.hardware.geometry import Geometry
from finfin.core.hardware.parts.tube_rows import TubeRows
from finfin.core.hardware.parts.walls import INSIDE_PROPERTIES, TubeWall
from finfin.core.messages import Message, RefusalError, note, refuse, warning
from finfin.core.numerics.numbers import KELVIN, Num, or_else
from finfin.core.values import Values
from finfin.core.working import Line, worked

# In velocity heads. Both are assumed, and headers are left out.
BEND = 0.7
IN_AND_OUT = 1.5
_DOUBT = (0.35, 0.12)  # of a computed h, in laminar flow and in turbulent. Both are assumed.
_LOST = (
    "The fluid inside loses {drop:.3g} bar, which is more than its pressure of {bar:.3g} bar. "
    "Give the inside_pressure at its inlet, or use more circuits."
)


def _as_a_fluid(case: Case, inlet: Num) -> Case:
    """The inside, as the table of properties wants to be asked."""
    pressure = or_else(case.inside_pressure, ATMOSPHERE)
    return Case({"fluid": case.inside_fluid, "pressure": pressure, "t_ambient": inlet}).replace(
        fluid_k=case.inside_k,
        fluid_density=case.inside_density,
        fluid_viscosity=case.inside_viscosity,
        fluid_cp=case.inside_cp,
    )


def is_known_by_its_properties(case: Case) -> bool:
    """Return whether the case gives every property of the fluid inside, and does not name it."""
    return all(key in case.given for key in INSIDE_PROPERTIES) and "inside_fluid" not in case.given


def _properties(case: Case, inlet: Num, celsius: Num) -> Fluid:
    try:
        return properties(_as_a_fluid(case, inlet), celsius)
    except RefusalError as error:
        text = 'CoolProp gives no {field} for "{name}" at {t:.4g} °C. Use water, a glycol or one of CoolProp\'s names.'
        raise RefusalError(error.message._replace(code="inside_fluid", template=text)) from None


def _circuits(tube: TubeWall) -> tuple[Num, Num]:
    """Return the number of circuits, and the number of tubes that each runs through."""
    if not isinstance(tube, TubeRows):
        return 1.0, 1.0
    circuits = or_else(tube.case.circuits, tube.tubes)
    every = tube.rows * tube.tubes
    refuse(circuits > every, "circuits", "there are only {every:g} tubes in all. Use fewer.", every=every)
    return circuits, every / circuits


class InsideStream(NamedTuple):
    tube: TubeWall
    inlet: Num  # °C
    outlet: Num
    fluid: Fluid
    mass_flow: Num  # through all the circuits
    circuits: Num
    in_series: Num  # tubes

    @classmethod
    def of(cls, tube: Geometry, inlet: Num, outlet: Num) -> InsideStream:
        assert isinstance(tube, TubeWall)
        case = tube.case
        assert case.inside_stream is not None
        mass_flow = case.inside_stream.amount
        if not case.inside_stream.is_by_mass:
            mass_flow = mass_flow * _properties(case, inlet, inlet).density
        return cls(tube, inlet, outlet, _properties(case, inlet, (inlet + outlet) / 2), mass_flow, *_circuits(tube))

    @property
    def capacity(self) -> Num:
        return self.mass_flow * self.fluid.cp

    @property
    def bore(self) -> Num:
        return 2 * (self.tube.radius - or_else(self.tube.case.wall_thickness, 0.0))

    @property
    def speed(self) -> Num:
        return self.mass_flow / (self.circuits * self.fluid.density * np.pi * self.bore**2 / 4)

    @property
    def reynolds(self) -> Num:
        return self.speed * self.bore / self.fluid.kinematic

    @property
    def nusselt(self) -> Num:
        """The mean Nu in the bore. The flow develops afresh in each tube, since a bend mixes it."""
        return tube_nusselt(self.reynolds, self.fluid.prandtl, self.tube.tube_length / self.bore)

    @property
    def h(self) -> Num:
        return or_else(self.tube.case.h_inside, self.nusselt * self.fluid.k / self.bore)

    @property
    def doubt(self) -> Num:
        if self.tube.case.h_inside is not None:
            return 0.0
        return _DOUBT[0] + (_DOUBT[1] - _DOUBT[0]) * turbulent_share(self.reynolds)

    @property
    def fittings(self) -> Num:
        """Velocity heads. One tube is taken as part of a longer pipe."""
        has_several = self.circuits * self.in_series > 1
        return has_several * (BEND * (self.in_series - 1) + IN_AND_OUT)

    @property
    def drop(self) -> Num:
        friction = tube_friction(self.reynolds) * self.in_series * self.tube.tube_length / self.bore
        return (friction + self.fittings) * self.fluid.density * self.speed**2 / 2

    def results(self) -> Values:
        return {
            "t_inside_outlet": self.outlet,
            "inside_velocity": self.speed,
            "inside_reynolds": self.reynolds,
            "inside_pressure_drop": self.drop,
        }

    def warnings(self, wall_at_the_outlet: Num, wall_at_the_inlet: Num) -> list[Message]:
        """Return the inside fluid's warnings, given the bore's temperatures at its two ends."""
        case = self.tube.case
        pressure = or_else(case.inside_pressure, ATMOSPHERE)
        met = np.broadcast_arrays(self.inlet, self.outlet, wall_at_the_outlet, wall_at_the_inlet)
        coldest, hottest = np.min(met, axis=0), np.max(met, axis=0)
        too_cold, too_hot = (~keeps_its_phase(_as_a_fluid(case, self.inlet), each) for each in (coldest, hottest))
        too_cold = too_cold & ((coldest < self.inlet) | (coldest < 0)) & ~(too_hot & (coldest > 0))
        if is_known_by_its_properties(case):  # nothing is known of where it boils or freezes
            too_cold = too_hot = np.False_
        cold = (
            "The fluid inside meets {t:.3g} °C, where it would freeze or condense; it is taken to stay as it is. "
            "Give it more flow, or use a glycol."
        )
        hot = (
            "The fluid inside meets {t:.4g} °C, where at {bar:.3g} bar it would boil, or is beyond its data. If it is "
            "under pressure, give inside_pressure. For steam, write inside_fluid: steam. For a refrigerant that "
            "boils or condenses, give h_inside and no inside_flow."
        )
        fast = "The fluid inside moves at {speed:.3g} m/s, and loses {bar:.3g} bar. Check its flow's unit."
        too_fast = np.where(self.fluid.is_gas, (self.speed > 100) | (self.drop > 0.1 * pressure), self.speed > 10)[()]
        return [
            *warning("inside-phase", too_cold, cold, t=coldest),
            *warning("inside-phase", too_hot & ~too_cold, hot, t=hottest, bar=pressure / 1e5),
            *warning("out-of-range", too_fast, fast, speed=self.speed, bar=self.drop / 1e5),
            *warning(
                "out-of-range", case.inside_pressure is not None and ~too_fast & self._loses_it_all, _LOST, **self._bars
            ),
            *self._of_a_listed_fluid(),
        ]

    @property
    def _bars(self) -> dict[str, Num]:
        return {"drop": self.drop / 1e5, "bar": or_else(self.tube.case.inside_pressure, ATMOSPHERE) / 1e5}

    @property
    def _loses_it_all(self) -> Num:
        return self._bars["drop"] > self._bars["bar"]

    def _of_a_listed_fluid(self) -> list[Message]:
        case = self.tube.case
        if is_built_in(case.inside_fluid):
            return []
        ends = np.minimum(self.inlet, self.outlet) + KELVIN, np.maximum(self.inlet, self.outlet) + KELVIN
        found = guessed_properties(case.inside_fluid, *ends, or_else(case.inside_pressure, ATMOSPHERE))
        text = (
            "With no inside_pressure, {name} is at 1 atm, where it is a vapour. If it boils or condenses in the tubes, "
            "give its saturation temperature as t_inside, an h_inside, and no inside_flow. "
            "If it is a vapour, give its inside_pressure."
        )
        could_be_liquid = self.fluid.is_gas & (ends[0] < critical_temperature(case.inside_fluid))
        return found + warning(
            "inside-phase", case.inside_pressure is None and could_be_liquid, text, name=case.inside_fluid
        )

    def notes(self) -> list[Message]:
        case = self.tube.case
        found = note("low-pressure", case.inside_pressure is None and self._loses_it_all, _LOST, **self._bars)
        text = (
            "The flow in the tubes is laminar (Re = {reynolds:.0f}), so its film is poor. Fewer circuits would make "
            "it faster: there are {circuits:g}."
        )
        could_be_faster = (self.reynolds < LAMINAR) & (self.circuits > 1) & (case.h_inside is None)
        found += note("laminar-inside", could_be_faster, text, reynolds=self.reynolds, circuits=self.circuits)
        if case.inside_fluid != "water" or is_known_by_its_properties(case):
            return found
        boiling = saturation_temperature(or_else(case.inside_pressure, ATMOSPHERE))
        text = (
            "The water enters at its boiling point, {boiling:.4g} °C, and is taken as a liquid. If it is steam, which "
            "gives far more heat, write inside_fluid: steam."
        )
        return found + note("may-be-steam", np.abs(self.inlet - boiling) < 2, text, boiling=boiling)

    def working(self) -> list[Line]:
        fluid = self.fluid
        numbers = {"ṁ": self.mass_flow, "c_p": fluid.cp, "ρ": fluid.density, "ν": fluid.kinematic, "k_fluid": fluid.k}
        numbers |= {"circuits": self.circuits, "d": self.bore, "u": self.speed, "Nu": self.nusselt}
        numbers |= {"f": tube_friction(self.reynolds), "L": self.in_series * self.tube.tube_length, "K": self.fittings}
        lines: list[Line] = [
            f"Its properties are those at {(self.inlet + self.outlet) / 2:.4g} °C, halfway along it.",
            worked("C_inside", "{ṁ} × {c_p}", self.capacity, "W/K", **numbers),
            worked("u", "{ṁ}/({circuits} × {ρ} × 0.7854 × {d}^2)", self.speed, "m/s", **numbers),
            worked("Re", "{u} × {d}/{ν}", self.reynolds, **numbers),
        ]
        if self.tube.case.h_inside is None:
            source = "Baehr and Stephan's" if self.reynolds <= LAMINAR else "Gnielinski's"
            if LAMINAR < self.reynolds < TURBULENT:
                source = "between Baehr and Stephan's and Gnielinski's"
            lines.append(worked("Nu", f"{source}, at Pr {fluid.prandtl:.3g}", self.nusselt))
            lines.append(worked("h_inside", "{Nu} × {k_fluid}/{d}", self.h, "W/m²·K", **numbers))
        return [*lines, worked("Δp", "({f} × {L}/{d} + {K}) × {ρ} × {u}^2/2", self.drop, "Pa", **numbers)]
