"""Metal drawn to scale: a sink's section and its plan, a star, and which way is up."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from finfin.core.case import Case
from finfin.core.flows import flow_of
from finfin.core.flows.forced.fan_down import opening_of
from finfin.core.hardware.parts.spacing import root_thickness
from finfin.core.hardware.parts.walls import FlatWall
from finfin.core.hardware.pin_sink import PinSink
from finfin.core.hardware.tube import LengthwiseTube
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.path.sources import is_localised
from finfin.core.solution import Solution
from finfin.report.formatting import Units
from finfin.report.pictures.canvas import COLOUR_MAP, Target, picture, short
from finfin.report.pictures.plates import wall_of
from finfin.vocabulary import kinds

_MOST_DRAWN = 120  # fins, or pins in a line
_AIR = "#0072B2"


def _lengths(units: Units) -> Any:
    return partial(units.convert, kind=kinds.LENGTH)


def _label(way: str, units: Units) -> str:
    return f"{way} ({units.symbol(kinds.LENGTH)})"


def _arrow(axes: Any, tail: tuple[Num, Num], head: tuple[Num, Num]) -> None:
    axes.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": _AIR}, annotation_clip=False)


def colour_scale(solution: Solution, units: Units) -> dict[str, Any]:
    low, high = sorted(units.convert(solution.values[name], kinds.TEMPERATURE) for name in ("t_tip", "t_base"))
    return {"vmin": low, "vmax": high, "cmap": COLOUR_MAP}


def has_a_fan_on_top(case: Case) -> bool:
    return case.flow is not None and "fan_size" in flow_of(case).takes


def _mark_up(axes: Any, case: Case) -> None:
    """Show which way is up on a section, if gravity matters. Fins that face down are drawn hanging."""
    if case.flow is None or "orientation" not in flow_of(case).takes:
        return
    ways = {"upright": "Up is along the fins, out of the page", "sideways": "Up →"}
    axes.set_title(ways.get(case.orientation, "↑ Up"), loc="right", fontsize=10)
    if case.orientation == "fins-down":
        axes.invert_yaxis()


def fins_across(wall: FlatWall) -> tuple[int, Num, Num]:
    """Return how many fins stand in a section, the centre of the first, and their pitch."""
    if isinstance(wall, PinSink):
        count = round(wall.columns) if wall.rows is not None else int(np.ceil(np.sqrt(wall.count)))
    else:
        count = int(np.ceil(wall.count))
    pitch = wall.wall_width / max(count, 1) if np.isnan(wall.gap) else wall.gap + root_thickness(wall.shape)
    return count, (wall.wall_width - (count - 1) * pitch) / 2, pitch


def _under_the_fins(axes: Any, solution: Solution, units: Units, width: Num) -> None:
    """The plate, a spreader and the sources."""
    assert solution.balance is not None
    wall = wall_of(solution)
    case = wall.case
    size = _lengths(units)
    depth = or_else(case.wall_thickness, root_thickness(wall.shape) / 4)
    base = units.convert(solution.values["t_base"], kinds.TEMPERATURE)
    corners = size(np.array([[0, width], [-depth, 0]]))
    axes.pcolormesh(*corners, [[base]], edgecolor="black", linewidth=0.4, **colour_scale(solution, units))
    if case.spreader:
        ends = size((wall.wall_width + case.spreader.size[1] * np.array([-1, 1])) / 2)
        below = depth + case.spreader.thickness
        axes.fill_between(ends, size(-below), size(-depth), facecolor="0.75", edgecolor="black")
        depth = below
    for patch in solution.balance.chain.patches if is_localised(case) else ():
        ends = size(patch.y + patch.width / 2 * np.array([-1, 1]))
        axes.fill_between(ends, size(-depth - solution.reach / 15), size(-depth), color="0.2")


def _duct(axes: Any, wall: FlatWall, units: Units, drawn_width: Num) -> None:
    left = (wall.wall_width - or_else(wall.case.duct_width, wall.wall_width)) / 2
    right = wall.wall_width - left if drawn_width == wall.wall_width else drawn_width
    top = or_else(wall.case.duct_height, wall.shape.height)
    corners = np.array([[0, left, left, right, right, drawn_width], [0, 0, top, top, 0, 0]])
    axes.plot(*_lengths(units)(corners), "--", color="0.4")


def _fan_over(axes: Any, wall: FlatWall, units: Units) -> None:
    """Draw a fan over the fins. Only its opening is to scale."""
    size = _lengths(units)
    _, across = opening_of(wall)
    left, right = size((wall.wall_width + across * np.array([-1, 1])) / 2)
    tips = size(wall.shape.height)
    top = tips + size(0.3 * np.minimum(across, wall.shape.height))
    axes.plot(size(np.array([0, wall.wall_width])), [tips, tips], color="0.4")
    axes.fill_between([left, right], tips, top, facecolor="0.93", edgecolor="0.4", zorder=2.5)
    axes.text((left + right) / 2, (tips + top) / 2, "↓  fan  ↓", ha="center", va="center", color=_AIR)


def section(axes: Any, solution: Solution, units: Units) -> None:
    wall = wall_of(solution)
    case = wall.case
    size = _lengths(units)
    count, first, pitch = fins_across(wall)
    drawn = min(count, _MOST_DRAWN)
    width = wall.wall_width if drawn == count else first + (drawn - 0.5) * pitch
    x = np.linspace(0, solution.reach, 25)
    half = wall.shape.half_thickness(x)
    t = units.convert(solution.temperature(x), kinds.TEMPERATURE)
    scale = colour_scale(solution, units)
    for centre in first + pitch * np.arange(drawn):
        sides = size(np.array([centre - half, centre + half]))
        axes.pcolormesh(sides, size(np.array([x, x])), [t, t], shading="gouraud", rasterized=True, **scale)
        axes.fill_betweenx(size(x), *sides, facecolor="none", edgecolor="black", linewidth=0.4)
    _under_the_fins(axes, solution, units, width)
    if case.duct_height is not None or case.duct_width is not None:
        _duct(axes, wall, units, width)
    if has_a_fan_on_top(case) and drawn == count:
        _fan_over(axes, wall, units)
    axes.use_sticky_edges = False
    axes.set_aspect("equal")
    axes.margins(0.02, 0.08)
    part = f", the first {drawn} of {count:,} fins" if drawn < count else ""
    axes.set(xlabel=_label("Across", units) + part, ylabel=_label("Height", units))
    _mark_up(axes, case)


def has_a_plan(wall: FlatWall) -> bool:
    """Return whether the view from the tips shows more than the section does."""
    if fins_across(wall)[0] > _MOST_DRAWN:
        return False
    if isinstance(wall, PinSink):
        return wall.rows is not None and bool(wall.rows <= _MOST_DRAWN) and wall.case.profile in ("pin", "bar")
    return has_a_fan_on_top(wall.case)


def footprints(wall: FlatWall) -> list[tuple[Num, Num, Num, Num]]:
    """The centre of each fin or pin, across and along, and its two sizes."""
    count, first, pitch = fins_across(wall)
    centres = first + pitch * np.arange(count)
    if not isinstance(wall, PinSink):
        return [(x, wall.wall_length / 2, root_thickness(wall.shape), wall.wall_length) for x in centres]
    found = []
    for row in range(round(wall.rows)):
        y = wall.wall_length / 2 + (row - (wall.rows - 1) / 2) * wall.row_pitch
        shift = (row % 2 - 0.5) * pitch / 2 if wall.staggered else 0.0
        found += [(x + shift, y, wall.pin_width, wall.pin_length) for x in centres]
    return found


def _air_in_plan(axes: Any, wall: FlatWall, units: Units) -> None:
    from matplotlib.patches import Rectangle

    case = wall.case
    size = _lengths(units)
    length = size(wall.wall_length)
    middle = size(wall.wall_width) / 2
    if has_a_fan_on_top(case):
        along, across = size(np.array(opening_of(wall)))
        corner = (middle - across / 2, (length - along) / 2)
        axes.add_patch(Rectangle(corner, across, along, facecolor=_AIR, edgecolor=_AIR, alpha=0.25))
        _arrow(axes, (middle, length), (middle, 1.14 * length))
        _arrow(axes, (middle, 0), (middle, -0.14 * length))
    elif case.flow is not None and (not flow_of(case).is_buoyant or case.orientation == "upright"):
        _arrow(axes, (middle, -0.14 * length), (middle, 0))


def plan(axes: Any, solution: Solution, units: Units) -> None:
    """Draw the sink as it is seen from the tips, with a fan's opening shaded."""
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Ellipse, Rectangle

    wall = wall_of(solution)
    size = _lengths(units)
    width, length = size(np.array([wall.wall_width, wall.wall_length]))
    axes.add_patch(Rectangle((0, 0), width, length, facecolor="0.93", edgecolor="black", linewidth=0.6))
    shapes = [
        Ellipse((x, y), across, along)
        if wall.case.profile == "pin"
        else Rectangle((x - across / 2, y - along / 2), across, along)
        for x, y, across, along in size(np.reshape(footprints(wall), (-1, 4)))
    ]
    axes.add_collection(PatchCollection(shapes, facecolor="0.35"))
    _air_in_plan(axes, wall, units)
    axes.set(xlim=(-0.04 * width, 1.04 * width), ylim=(-0.15 * length, 1.15 * length), aspect="equal")
    axes.set(xlabel=_label("Across", units), ylabel=_label("Along", units))


@np.errstate(all="ignore")
def plot_star(target: Target, solution: Solution, title: str, us: bool) -> None:
    """Seen along its core."""
    from matplotlib.patches import Circle

    assert solution.balance is not None
    star = solution.balance.assembly.geometry
    assert isinstance(star, LengthwiseTube)
    units = Units(us)
    size = _lengths(units)
    x = np.linspace(0, solution.reach, 25)
    t = units.convert(solution.temperature(x), kinds.TEMPERATURE)
    half = star.shape.half_thickness(x)
    faces = size(star.radius + x) + 1j * size(np.array([-half, half]))  # of one fin, as points in the complex plane
    count = round(star.count)
    scale = colour_scale(solution, units)
    with picture(target, 5.2) as figure:
        axes = figure.subplots()
        for number in range(min(count, 3 * _MOST_DRAWN)):
            turned = faces * np.exp(2j * np.pi * number / count)
            painted = axes.pcolormesh(turned.real, turned.imag, [t, t], shading="gouraud", rasterized=True, **scale)
            outline = np.r_[turned[0], turned[1, ::-1]]
            axes.plot(outline.real, outline.imag, color="black", linewidth=0.4)
        core = painted.to_rgba(units.convert(solution.values["t_base"], kinds.TEMPERATURE))
        axes.add_patch(Circle((0, 0), size(star.radius), facecolor=core, edgecolor="black", linewidth=0.4, zorder=3))
        axes.use_sticky_edges = False
        axes.set(xlabel=_label("Across", units), ylabel=_label("Across", units), aspect="equal")
        _mark_up(axes, star.case)
        figure.suptitle(short(title), x=0.02, ha="left")
        figure.colorbar(painted, ax=axes, label=f"Temperature ({units.symbol(kinds.TEMPERATURE)})", shrink=0.7)
