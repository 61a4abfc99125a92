"""A sink's section and plan with their dimensions, for a supplier. It is a sketch, and states no standard."""

from __future__ import annotations

from typing import Any

import numpy as np

from finfin import __version__
from finfin.core.case import Case
from finfin.core.hardware import hardware_of
from finfin.core.hardware.parts.spacing import root_thickness
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.hardware.pin_sink import PinSink
from finfin.core.path.sources import is_localised
from finfin.core.solution import Solution
from finfin.errors import InputError
from finfin.report.formatting import Units, trimmed
from finfin.report.pictures.canvas import Target, picture, short
from finfin.report.pictures.sections import fins_across, footprints
from finfin.report.text.understood import title_of
from finfin.vocabulary import kinds
from finfin.vocabulary.materials import FINISHES

_MOST_DRAWN = 5000  # fins or pins
_METAL: dict[str, Any] = {"facecolor": "0.85", "edgecolor": "black", "linewidth": 0.7}
Point = tuple[float, float]


def _wall_to_draw(solution: Solution) -> FlatWall:
    assert solution.balance is not None
    case, wall = solution.case, solution.balance.assembly.geometry
    kind = hardware_of(case)
    problem = None
    if not isinstance(wall, FlatWall) or kind.picture != "plate":
        problem = f"it draws a sink, a pin sink or a plate, and this case is {kind.noun}. Use --plot."
    elif solution.per_metre or case.wall_thickness is None:
        problem = "a supplier needs every size. Give the sink's length and its wall_thickness."
    elif case.branches or case.tip == "infinite" or (isinstance(wall, PinSink) and wall.rows is None):
        problem = "it draws plain fins of a known height, and pins in known rows. Give those."
    elif wall.count > _MOST_DRAWN:
        problem = f"it draws at most {_MOST_DRAWN:,} fins. Draw a narrower piece."
    if problem:
        raise InputError.at("--drawing", problem)
    assert isinstance(wall, FlatWall)
    return wall


class _Dimensions:
    """Writes lengths in the drawing's unit, each with the tolerance that the case gives it."""

    def __init__(self, case: Case, units: Units) -> None:
        self.units = units
        self.tolerances = {each.key: each for each in case.origin.tolerances}

    def text(self, metres: float, key: str = "") -> str:
        text = trimmed(self.units.convert(float(metres), kinds.LENGTH), 4)
        if key in self.tolerances:
            text += f" ± {trimmed(self.units.convert(self.tolerances[key].margin(metres), kinds.LENGTH), 3)}"
        return text

    def between(self, axes: Any, start: Point, end: Point, aside: float, key: str = "") -> None:
        """Draw a level or upright dimension, which stands so far to the side of its two points."""
        is_level = start[1] == end[1]
        shift = np.array([0, aside] if is_level else [aside, 0])
        ends = np.array([start, end]) + shift
        for point, away in zip((start, end), ends, strict=True):
            axes.plot(*np.transpose([point + 0.15 * shift, away + 0.15 * shift]), color="0.3", linewidth=0.4)
        axes.plot(*ends.T, color="0.2", linewidth=0.6, marker=(2, 0, -45), markersize=6)
        offset = 7 * np.sign(shift)
        label = self.text(np.abs(ends[1] - ends[0]).sum(), key)
        style = {"ha": "center", "va": "center", "rotation": 0 if is_level else 90, "fontsize": 8}
        axes.annotate(label, ends.mean(axis=0), offset, textcoords="offset points", **style)


def _section(axes: Any, solution: Solution, wall: FlatWall, dimensions: _Dimensions) -> None:
    plate, width = wall.case.wall_thickness, wall.wall_width
    count, first, pitch = fins_across(wall)
    height = solution.reach if count else 0.0
    x = np.linspace(0, height, 25)
    half = wall.shape.half_thickness(x) if count else x
    across, up = [0.0, 0.0], [-plate, 0.0]
    for centre in first + pitch * np.arange(count):
        across += [*(centre - half), *(centre + half)[::-1]]
        up += [*x, *x[::-1]]
    axes.fill([*across, width, width], [*up, 0, -plate], **_METAL)

    aside = 0.06 * max(width, height + plate)
    dimensions.between(axes, (0, -plate), (width, -plate), -aside, "wall_width")
    dimensions.between(axes, (0, -plate), (0, 0), -aside, "wall_thickness")
    if count:
        dimensions.between(axes, (0, 0), (0, height), -aside, "height")
        dimensions.between(axes, (width, -plate), (width, height), aside, "overall_height")
    if count > 2:
        dimensions.between(axes, (first + pitch, height), (first + 2 * pitch, height), aside, "pitch")


def _plan(axes: Any, solution: Solution, wall: FlatWall, dimensions: _Dimensions) -> None:
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Ellipse, Rectangle

    assert solution.balance is not None
    width, length = wall.wall_width, wall.wall_length
    axes.fill([0, width, width, 0], [0, 0, length, length], **_METAL | {"facecolor": "white"})
    shapes = [
        Ellipse((x, y), across, along)
        if wall.case.profile == "pin"
        else Rectangle((x - across / 2, y - along / 2), across, along)
        for x, y, across, along in footprints(wall)
    ]
    axes.add_collection(PatchCollection(shapes, **_METAL))
    for patch in solution.balance.chain.patches if is_localised(wall.case) else ():
        corner = (patch.y - patch.width / 2, patch.x - patch.length / 2)
        axes.add_patch(Rectangle(corner, patch.width, patch.length, fill=False, linestyle="--", linewidth=0.8))
    aside = 0.06 * max(width, length)
    dimensions.between(axes, (0, 0), (width, 0), -aside, "wall_width")
    dimensions.between(
        axes, (width, 0), (width, length), aside, "width" if wall.is_extruded and wall.count else "wall_length"
    )


def _finish(case: Case) -> str:
    if case.emissivity is None:
        return "not stated"
    names = [each.name for each in FINISHES if each.emissivity == case.emissivity]
    return f"{' or '.join(names)}, emissivity {case.emissivity:g}".removeprefix(", ")


def _title_block(solution: Solution, wall: FlatWall, dimensions: _Dimensions) -> list[tuple[str, str]]:
    case, units = solution.case, dimensions.units
    rows = [
        (
            "Material",
            case.material or case.wall_material or f"not stated; k = {units.given(case.k, kinds.CONDUCTIVITY)}",
        )
    ]
    if case.material and case.wall_material:
        rows.append(("Plate", case.wall_material))
    rows.append(("Finish", _finish(case)))
    if wall.count:
        size = dimensions.text(root_thickness(wall.shape), "thickness" if case.diameter is None else "diameter")
        tip = 2 * wall.shape.half_thickness(np.float64(solution.reach))
        if np.isclose(tip, root_thickness(wall.shape), atol=0):
            size += " thick"
        else:
            size += f" at the root and {dimensions.text(tip)} at the tip"
        rows.append(("Fins", f"{wall.fins_in_words(wall.count)}, {size}"))
    if isinstance(wall, PinSink):
        along = f"{dimensions.text(wall.pin_length)} long, " if case.profile != "pin" else ""
        rows.append(("Rows", f"{wall.rows:g}, {along}at a pitch of {dimensions.text(wall.row_pitch, 'row_pitch')}"))
    if case.side_margin:
        rows.append(("Margin", f"{dimensions.text(case.side_margin, 'side_margin')} outside each outer fin"))
    for label, name in (("Mass", "total_mass"), ("Mass per length", "mass_per_length")):
        if name in solution.values:
            rows.append((label, units.show(name, solution.values[name])))
    if is_localised(case):
        rows.append(("Dashed", "where the devices sit, on the flat side"))
    if case.spreader:
        rows.append(("Spreader", "not drawn; the mass includes it"))
    return [*rows, ("Sizes", f"in {units.symbol(kinds.LENGTH)}. Do not scale. Drawn by finfin {__version__}")]


@np.errstate(all="ignore")
def draw_with_dimensions(target: Target, solution: Solution, name: str | None, us: bool) -> None:
    wall = _wall_to_draw(solution)
    dimensions = _Dimensions(solution.case, Units(us))
    with picture(target, 10) as figure:
        section, plan, block = figure.subplots(3, height_ratios=(3, 5, 1.8))
        _section(section, solution, wall, dimensions)
        _plan(plan, solution, wall, dimensions)
        for axes, title in ((section, "Section"), (plan, "Plan, from the fins' side")):
            axes.set_aspect("equal", adjustable="datalim")
            axes.margins(0.1)
            axes.set_title(title, loc="left", fontsize=10)
        table = block.table(
            _title_block(solution, wall, dimensions), cellLoc="left", colWidths=(1, 4), bbox=(0, 0, 1, 1)
        )
        table.auto_set_font_size(False)
        table.set_fontsize(9)
        for axes in (section, plan, block):
            axes.set_axis_off()
        figure.suptitle(short(title_of(solution, name)), x=0.02, ha="left")
