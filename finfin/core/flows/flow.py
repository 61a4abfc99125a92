"""One row of the table of flows, and what a flow is asked about."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from finfin.core.assembly.cooling import Cooling
from finfin.core.case import Case
from finfin.core.fluids.properties import Fluid, properties, range_warnings
from finfin.core.hardware.geometry import Geometry, Show
from finfin.core.messages import Message
from finfin.core.needs import Conflict, Need
from finfin.core.numerics.numbers import Num

AnyGeometry = TypeVar("AnyGeometry", bound=Geometry)
IN_ROWS = Need("rows", why="along the flow")
ALONG_THE_FLOW = Need("width", why="the length along the flow")
SIMULATIONS = "simulations only"
A_CATALOGUE = "simulations and one maker's catalogue"


class Conditions(NamedTuple):
    geometry: Geometry
    rise: Num  # of the wall over the ambient
    before: Cooling | None = None  # at a nearby temperature
    resistance: Num = 1.0  # to a fan, over what the flow works out: more at the bad end of the likely range

    @property
    def case(self) -> Case:
        return self.geometry.case

    def geometry_as(self, kind: type[AnyGeometry]) -> AnyGeometry:
        """A flow is asked only about the hardware that it serves."""
        assert isinstance(self.geometry, kind)
        return self.geometry

    def inlet(self) -> Fluid:
        return properties(self.case, self.case.t_ambient)

    def film(self, buoyant: bool = False) -> Fluid:
        """The fluid halfway between the wall's temperature and the ambient."""
        return properties(self.case, self.case.t_ambient + self.rise / 2, buoyant)

    def stream(self) -> Fluid:
        """Return the film's properties, but with the density and c_p of the inlet, where the flow rate is measured."""
        inlet = self.inlet()
        return self.film()._replace(density=inlet.density, cp=inlet.cp)

    def fluid_warnings(self) -> list[Message]:
        ambient = self.case.t_ambient
        return range_warnings(self.case, ambient + self.rise / 2, ambient + self.rise)


class Flow(NamedTuple):
    name: str  # the word that `flow` takes
    hardware: tuple[str, ...]  # the kinds that it serves
    profiles: tuple[str, ...]
    purpose: str
    correlations: Mapping[str, str]  # each one's name and its source; the first is the default
    holds: str  # its range
    uncertainty: float  # of its h, unless its cooling gives another
    evidence: str  # what that figure rests on
    cool: Callable[[Conditions], Cooling]
    described: Callable[[Case, Show], str]  # how the hardware stands in it, to end the report's first sentence
    centre: float = 1.0  # the multiple of its h that the truth lies about, if it is known to lean
    drop_range: tuple[float, float] = (0.75, 1.3)  # the multiples of its pressure drop that the truth lies between
    covers_the_tips: bool = False  # with a duct or a lid, unless the case leaves room over them
    may_be_still: bool = False  # whether it takes velocity: 0
    speeds: tuple[str, ...] = ()  # inputs of which it needs one
    takes: tuple[str, ...] = ()  # its other inputs
    needs: tuple[Need, ...] = ()
    conflicts: Callable[[Case], Iterable[Conflict]] = lambda case: ()
    assumptions: Callable[[Geometry], list[str]] = lambda geometry: []
    wetted: Callable[[Collection[str]], dict[str, Any]] = lambda given: {}  # `tip` and the like, unless typed
    warms: Callable[[Case], bool] = lambda case: False  # whether its cooling has a stream
    aided_by: Callable[[Case], str | None] = lambda case: None  # a second source, in the cases that use one
    compared_with: Callable[[Case], str | None] = lambda case: None  # if not with measurements: said in the report
    reynolds: str = "Re"  # the symbol of its Reynolds number

    @property
    def needs_neighbours(self) -> bool:
        """Whether it is a flow between fins, which one fin alone cannot have."""
        return not any(kind in self.hardware for kind in ("fin", "plate"))

    @property
    def is_buoyant(self) -> bool:
        return not self.speeds

    def source(self, case: Case) -> str:
        if case.h is not None:
            return "the value that was given"
        source = self.correlations[case.correlation or next(iter(self.correlations))]
        aid = self.aided_by(case)
        return source if aid is None else f"{source}, with {aid}"
