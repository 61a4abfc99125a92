"""Fins in outline, above their temperatures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from finfin.core.fin.profiles import PROFILES
from finfin.core.numerics.numbers import Num
from finfin.core.solution import Solution
from finfin.errors import InputError
from finfin.report.formatting import Units
from finfin.report.pictures.canvas import COLOUR_MAP, MOST_FINS, Target, legend, pen, picture, short
from finfin.report.text.describe import member_label
from finfin.vocabulary import kinds

_MOST_MEMBERS = 60
_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 241))) / 2


@np.errstate(all="ignore")
def _pieces(solution: Solution, units: Units) -> list[tuple[Num, Num, Num, Num]]:
    """Return each member's distances from the base, its two faces and its temperatures, in the units shown."""
    assert solution.balance is not None
    members, states = solution.balance.assembly.fin.members, solution.balance.duty.state.members
    real = [index for index, member in enumerate(members) if member.role == "real"][:_MOST_MEMBERS]
    lane = 1.6 * max(float(members[index].shape.widest()) for index in real)
    starts, lanes, pieces = {0: 0.0}, {0: 0}, []
    for index in real:
        member = members[index]
        x = _STATIONS * (member.shape.height if index else solution.reach)
        if index:  # a branch is drawn in line with its parent, or in the next free lane
            starts[index] = starts[member.parent] + members[member.parent].shape.height
            lanes[index] = lanes[member.parent] if member.parent == index - 1 else max(lanes.values()) + 1
        half = member.shape.half_thickness(x)
        t = solution.case.t_ambient + states[index].theta(x) if index else solution.temperature(x)
        lengths = (starts[index] + x, -lanes[index] * lane - half, -lanes[index] * lane + half)
        x, low, high = (units.convert(each, kinds.LENGTH) for each in lengths)
        pieces.append((x, low, high, units.convert(t, kinds.TEMPERATURE)))
    return pieces


def _temperature_axes(axes: Any, ambients: set[float], units: Units) -> None:
    for ambient in ambients:
        level = units.convert(ambient, kinds.TEMPERATURE)
        axes.axhline(level, color="0.45", linewidth=0.8)
        axes.annotate("ambient", (0.01, level), xycoords=("axes fraction", "data"), va="bottom", color="0.35")
    axes.set_xlabel(f"Distance from the base ({units.symbol(kinds.LENGTH)})")
    axes.set_ylabel(f"Temperature ({units.symbol(kinds.TEMPERATURE)})")
    axes.grid()


def _paint_field(axes: Any, solution: Solution, units: Units) -> Any:
    from finfin.core.fin.two_dimensional import PlaneFin

    assert solution.balance is not None
    fin, root = solution.balance.assembly.fin, solution.balance.duty.state.members[0].theta_root
    assert isinstance(fin, PlaneFin)
    x, y = (units.convert(each, kinds.LENGTH) for each in fin.field[:2])
    t = units.convert(solution.case.t_ambient + root * fin.field.theta, kinds.TEMPERATURE)
    for side in (1, -1) if y.min() >= 0 else (1,):
        painted = axes.tripcolor(
            x, side * y, fin.field.triangles, t, cmap=COLOUR_MAP, shading="gouraud", rasterized=True
        )
        if np.ptp(t) > 1e-9:
            axes.tricontour(x, side * y, fin.field.triangles, t, 14, colors="white", linewidths=0.5, linestyles="-")
    return painted


def plot_fin(path: Target, solution: Solution, title: str, us: bool) -> None:
    """The outline coloured by temperature, above the temperature curve."""
    units = Units(us)
    pieces = _pieces(solution, units)
    with picture(path, 5.6) as figure:
        outline, curve = figure.subplots(2, sharex=True, height_ratios=(2, 3))
        temperatures = np.concatenate([piece[3] for piece in pieces])
        scale = {"vmin": temperatures.min(), "vmax": temperatures.max(), "cmap": COLOUR_MAP}
        for index, (x, low, high, t) in enumerate(pieces):
            if solution.method == "2d":
                painted = _paint_field(outline, solution, units)
            else:
                painted = outline.pcolormesh([x, x], [low, high], [t, t], shading="gouraud", rasterized=True, **scale)
            outline.fill_between(x, low, high, facecolor="none", edgecolor="black", linewidth=0.8)
            curve.plot(x, t, **pen(index))
        if solution.members:
            assert solution.balance is not None
            cases = [member.case for member in solution.balance.assembly.fin.members if member.role == "real"]
            legend(curve, [short(member_label(case, not index), 30) for index, case in enumerate(cases[:MOST_FINS])])
        outline.use_sticky_edges = False
        outline.margins(0.02, 0.15)
        flattened = ", laid flat" if solution.members or PROFILES[solution.case.profile].family == "shell" else ""
        outline.set_ylabel(f"Across{flattened} ({units.symbol(kinds.LENGTH)})")
        outline.set_title(short(title), loc="left")
        figure.colorbar(
            painted, ax=outline, label=f"Temperature ({units.symbol(kinds.TEMPERATURE)})", aspect=10, pad=0.02
        )
        _temperature_axes(curve, {float(solution.case.t_ambient)}, units)


def plot_fins(path: Target, fins: Sequence[tuple[str, Solution]], us: bool) -> None:
    """Outlines and curves together. Of a branched fin, the trunk is drawn."""
    if len(fins) > MOST_FINS:
        raise InputError.at(
            "--plot", f"a picture holds {MOST_FINS} fins at most, not {len(fins)}. Choose fewer, or use sweep."
        )
    units = Units(us)
    with picture(path, 5.6) as figure:
        outline, curve = figure.subplots(2, sharex=True, height_ratios=(2, 3))
        for index, (_, solution) in enumerate(fins):
            x, low, high, t = _pieces(solution, units)[0]
            outline.plot(np.r_[x, x[::-1], x[0]], np.r_[high, low[::-1], high[0]], **pen(index) | {"linewidth": 1.5})
            curve.plot(x, t, **pen(index))
        outline.set_ylabel(f"Across ({units.symbol(kinds.LENGTH)})")
        legend(
            curve,
            [
                f"{short(label, 28)}, η = {units.number('efficiency', each.values['efficiency'])}"
                for label, each in fins
            ],
        )
        _temperature_axes(curve, {float(solution.case.t_ambient) for _, solution in fins}, units)
