"""Gardner's charts, drawn."""

from __future__ import annotations

import os

from finfin.report.pictures.canvas import legend, pen, picture, short
from finfin.studies.chart import Chart


def plot_chart(path: str | os.PathLike[str], chart: Chart) -> None:
    with picture(path, 5.2) as figure:
        axes = figure.subplots()
        for index, curve in enumerate(chart.curves.values()):
            axes.plot(chart.m_height, curve, **pen(index))
        legend(axes, list(chart.curves), title="Outer ÷ inner radius" if chart.family == "radial" else None)
        top = 1.0
        if chart.mark:
            label, length, efficiency = chart.mark
            axes.plot(
                length, efficiency, "o", color="black", markerfacecolor="white", markersize=8, clip_on=False, zorder=5
            )
            side = -1 if length > 0.6 * chart.m_height[-1] else 1
            text = f"{short(label, 30)}, η = {efficiency:.3f}"
            place = {"xytext": (30 * side, 30 if efficiency < 0.85 else -8), "textcoords": "offset points"}
            axes.annotate(
                text, (length, efficiency), ha="left" if side > 0 else "right", arrowprops={"arrowstyle": "-"}, **place
            )
            top = max(top, efficiency)
        axes.set(xlim=(0, chart.m_height[-1]), ylim=(0, top), ylabel="Efficiency η")
        axes.set_xlabel("m·height, with m = √(hP/kA) at the base")
        axes.set_title(chart.title, loc="left")
        axes.minorticks_on()
        axes.grid(which="both")
