"""Rows of tubes across a stream: what a bank and a coil share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Self

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.profiles.profile import inner_radius
from finfin.core.fin.shapes.base import Shape
from finfin.core.hardware.geometry import counted
from finfin.core.hardware.parts.spacing import SPACINGS, along_a_tube, length_is_assumed
from finfin.core.hardware.parts.walls import INSIDE_INPUTS, TUBE_JOINTS, WALL_INPUTS, TubeWall
from finfin.core.numerics.numbers import Num, or_else

BORE = ("inner_radius", "inner_diameter")
DISC_SIZES = ("height", "outer_radius", "outer_diameter")
GRID = ("rows", "tubes", "tube_pitch", "row_pitch", "layout")
TUBE_INPUTS = (*WALL_INPUTS, *SPACINGS, "tube_length")
ASKED_OF_ROWS = ("tube_od", "tube_wall", "face_width", "tubes", "rows", "tube_pitch", "row_pitch", "t_inside")
ASKED_OF_STREAMS = ("inside_flow", "inside_fluid", "circuits", "humidity")
ROWS_INPUTS = (*GRID, *TUBE_INPUTS, *INSIDE_INPUTS, "circuits", *TUBE_JOINTS)


@dataclass(eq=False, repr=False)
class TubeRows(TubeWall):
    """`count` and the areas cover all the tubes."""

    rows: Num  # along the flow
    tubes: Num  # in each row
    tube_pitch: Num  # across the flow; None in a bank with a given h, which has no need of it
    row_pitch: Num
    staggered: bool

    @classmethod
    def of(cls, case: Case, shape: Shape) -> Self:
        one_tube = along_a_tube(case, shape)
        radius = inner_radius(case)
        rows = or_else(case.rows, 1.0)
        tubes = or_else(case.tubes, 1.0)
        staggered = case.layout != "inline"
        row_pitch = case.row_pitch
        if row_pitch is None and case.tube_pitch is not None:  # each tube is as far from the next row as from its own
            row_pitch = case.tube_pitch * (np.sqrt(0.75) if staggered else 1.0)
        return cls(
            case,
            shape,
            count=one_tube.count * (rows * tubes),
            area=2 * np.pi * radius * one_tube.tube_length * (rows * tubes),
            gap=one_tube.gap,
            radius=radius,
            tube_length=one_tube.tube_length,
            rows=rows,
            tubes=tubes,
            tube_pitch=case.tube_pitch,
            row_pitch=row_pitch,
            staggered=staggered,
        )

    @property
    def stated_count(self) -> Num:
        """The number of fins on one tube."""
        return self.count / (self.rows * self.tubes)

    def tubes_in_words(self) -> str:
        if self.case.rows is None:
            return counted(self.tubes, "tube")
        return f"{counted(self.rows, 'row')} of {counted(self.tubes, 'tube')}"

    def assumptions(self) -> list[str]:
        case = self.case
        found = []
        if case.tube_pitch is not None and case.flow is not None:
            if case.rows is None:
                found.append("one tube deep in a bank")
            if case.row_pitch is None:
                found.append("rows as far apart as the tubes are")
        if case.tube_pitch is not None and case.layout is None:
            found.append("staggered tubes")
        if case.inside_stream and case.circuits is None and self.tubes > 1:
            found.append("one circuit for each tube of a row")
        if length_is_assumed(case):
            found.append("1 m of tube")
        return found
