"""The two shapes of wall, flat and round, with the inputs that describe them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.profiles import PROFILES
from finfin.core.hardware.geometry import Wall
from finfin.core.hardware.parts.place import PLACE_INPUTS, PLACE_NEEDS
from finfin.core.messages import refuse
from finfin.core.needs import Conflict, Need
from finfin.core.numerics.numbers import Num, anywhere, or_else
from finfin.core.working import Step, worked

_METAL = ("wall_k", "wall_density", "wall_material", "wall_specific_heat")
SIZED_SOURCES = ("source_area", "source_size", "sources", "package")
_JOINTS = ("interface_resistance", "pad_resistance", "interface_thickness", "interface_k")
_OF_A_JUNCTION = ("junction_resistance", "junction_zth", "t_junction", "junction_to_ambient")
DEVICE_INPUTS = (*SIZED_SOURCES, *_JOINTS, *_OF_A_JUNCTION, "board_resistance", "devices")
_SPREADER_METAL = ("spreader_k", "spreader_material", "spreader_density", "spreader_specific_heat")
SPREADER_INPUTS = ("spreader_size", "spreader_thickness", *_SPREADER_METAL, "spreader_resistance")
WALL_INPUTS = ("count", "wall_thickness", *_METAL, "h_inside")
INSIDE_FLOWS = ("inside_flow", "inside_mass_flow")
INSIDE_PROPERTIES = ("inside_k", "inside_density", "inside_viscosity", "inside_cp")
INSIDE_INPUTS = (*INSIDE_FLOWS, "inside_fluid", "inside_pressure", *INSIDE_PROPERTIES)
TUBE_JOINTS = ("collar_resistance", "fouling", "inside_fouling")
PLATE_INPUTS = (*WALL_INPUTS, "overall_height", *DEVICE_INPUTS, "source_at", *SPREADER_INPUTS, *PLACE_INPUTS)

WALL_NEEDS = (Need("wall_thickness", when=_METAL),)
INSIDE_NEEDS = (Need("inside_flow", when=(*INSIDE_INPUTS, "circuits"), unless=INSIDE_FLOWS),)
JOINT_NEEDS = (
    Need("interface_k", when=("interface_thickness",), unless=("sources",)),
    Need("interface_thickness", when=("interface_k",), unless=("sources",)),
)
ASKED_OF_A_PLATE = ("interface_resistance", "junction_resistance", "t_junction")
PLATE_NEEDS = (
    Need("wall_thickness", when=(*_METAL, "overall_height", *SIZED_SOURCES, *SPREADER_INPUTS)),
    Need("source_size", ("source_area",), when=("source_at",)),
    *JOINT_NEEDS,
    Need("spreader_size", when=SPREADER_INPUTS),
    Need("spreader_thickness", when=SPREADER_INPUTS),
    Need("spreader_k", ("spreader_material",), when=SPREADER_INPUTS),
    *PLACE_NEEDS,
)
LENGTH_UNDER_A_SOURCE = Need(
    "width",
    why="a source of two sides, or a box, needs it",
    when=("source_size", "sources", "spreader_size", "package", "devices", "box_size"),
)


def unshaded_radiation(case: Case) -> list[Conflict]:
    """Refuse an emissivity on fins whose view of their surroundings is not known."""
    has_fins = case.count is None or anywhere(case.count)
    if not (has_fins and anywhere(or_else(case.emissivity, 0.0))):
        return []
    why = (
        "fins in an array shade each other, and the view factor is computed only for plain rect, trap and tri "
        "fins with a known gap, a pin sink, and one tube."
    )
    return [Conflict("emissivity", why, "Remove emissivity, or solve one fin alone.")]


@dataclass(eq=False, repr=False)
class FlatWall(Wall):
    """Fins on a plate."""

    wall_length: Num  # along the fins and the flow
    wall_width: Num  # across them

    @property
    def has_plate(self) -> bool:
        """Whether there is a plate that takes a given flux, so that its temperature varies from place to place."""
        return self.case.wall_thickness is not None and self.case.h_inside is None

    @property
    def is_extruded(self) -> bool:
        """Whether it has one section all along its length."""
        return not self.case.has_fins or PROFILES[self.case.profile].family == "straight"

    @property
    def overall_height(self) -> Num:
        return self.shape.height + or_else(self.case.wall_thickness, 0.0)

    @property
    def finned_size(self) -> tuple[Num, Num]:
        """The length and the width of the part that the fins stand on, in the middle of the wall."""
        return self.wall_length, self.wall_width

    @property
    def flange_area(self) -> Num:
        """The bare wall around that part."""
        length, width = self.finned_size
        return self.wall_length * self.wall_width - length * width

    @property
    def rim_area(self) -> Num:
        return 2 * (self.wall_width + self.wall_length) * or_else(self.case.wall_thickness, 0.0)

    @property
    def wall_volume(self) -> Num:
        return self.area * or_else(self.case.wall_thickness, 0.0)

    def assumptions(self) -> list[str]:
        case = self.case
        found = []
        if any(source.copies > 1 for source in case.sources):
            found.append("like sources evenly spaced along the plate")
        if case.devices is not None and case.devices > 1:
            found.append("devices evenly spaced on the plate")
        if case.spreader is not None and case.spreader_density is None and case.density is not None:
            found.append("a spreader as dense as the plate")
        return found

    def area_at(self, depth: Num) -> Num:
        return self.area + 0 * depth

    def conduction(self) -> Step:
        thickness = self.case.wall_thickness
        k = or_else(self.case.wall_k, self.case.k)
        resistance = thickness / (k * self.area)
        formula = "{wall_thickness}/({wall_k} × {A_wall})"
        return worked("R_plate", formula, resistance, "K/W", wall_thickness=thickness, wall_k=k, A_wall=self.area)


@dataclass(eq=False, repr=False)
class TubeWall(Wall):
    """Fins on a tube."""

    radius: Num  # of the tube's outside
    tube_length: Num

    @property
    def wall_volume(self) -> Num:
        thickness = or_else(self.case.wall_thickness, 0.0)
        return self.area * thickness * (1 - thickness / (2 * self.radius))

    def area_at(self, depth: Num) -> Num:
        return self.area * (1 - depth * (or_else(self.case.wall_thickness, 0.0) / self.radius))

    def conduction(self) -> Step:
        thickness = self.case.wall_thickness
        k = or_else(self.case.wall_k, self.case.k)
        resistance = -self.radius * np.log1p(-thickness / self.radius) / (k * self.area)
        formula = "{r} × ln({r}/({r} − {t}))/({wall_k} × {A_wall})"
        return worked("R_wall", formula, resistance, "K/W", r=self.radius, t=thickness, wall_k=k, A_wall=self.area)

    def refuse_misfits(self) -> None:
        if self.case.wall_thickness is not None:
            text = "it leaves no bore in a tube {outside:.4g} m across. Give the thickness of the tube's wall."
            text += " For a star with a solid core, give its radius." if not self.case.has_inside_fluid else ""
            has_no_bore = np.logical_and(self.case.wall_thickness >= self.radius, np.logical_not(self.is_solid))
            refuse(has_no_bore, "wall_thickness", text, outside=2 * self.radius)
        super().refuse_misfits()
