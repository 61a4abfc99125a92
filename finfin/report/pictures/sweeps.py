"""A sweep as curves, as a family of curves, or as a contour map."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from finfin.errors import InputError
from finfin.readers.ranges import Axis
from finfin.report.columns import is_numeric
from finfin.report.formatting import Units
from finfin.report.pictures.canvas import COLOUR_MAP, MOST_FINS, check_picture, legend, pen, picture, short
from finfin.report.text.describe import input_text
from finfin.studies.row_block import Block
from finfin.vocabulary.results import kind_of

_MOST_POINTS = 2_000_000
_MOST_CURVES = 7
_MOST_PANELS = 4


class SweepPlot:
    """Gathers the results from a sweep's blocks, and draws a panel for each when it is closed."""

    def __init__(self, path: str | os.PathLike[str], axes: Sequence[Axis], names: Sequence[str], us: bool) -> None:
        check_picture(path)
        self.path, self.us, self.per_metre = path, us, set[bool]()
        self.axes = [axis for axis in axes if axis.size > 1] or list(axes[:1])
        keys = [axis.key for axis in axes]
        self.columns: dict[str, list[Any]] = {name: [] for name in names if is_numeric(name) and name not in keys}
        if not 0 < len(self.columns) <= _MOST_PANELS:
            raise InputError(f"--plot: a picture shows from one to {_MOST_PANELS} results. Choose them with --columns.")
        if len(self.axes) > 2 or np.prod([axis.size for axis in axes]) > _MOST_POINTS:
            raise InputError(
                f"--plot: a picture shows one or two varied inputs, at up to {_MOST_POINTS:,} points. Vary fewer."
            )
        if len(self.axes) == 2 and not self._is_map() and self._roles()[1].size > MOST_FINS:
            raise InputError(f"--plot: a picture holds {MOST_FINS} curves at most. List fewer choices.")

    def _is_map(self) -> bool:
        return len(self.axes) == 2 and all(axis.numeric and axis.size > _MOST_CURVES for axis in self.axes)

    def _roles(self) -> list[Axis]:
        """The axis that runs across the picture, and then the other."""
        return sorted(self.axes, key=lambda axis: (not axis.numeric, -axis.size))

    def add(self, block: Block) -> None:
        self.per_metre |= {part.solution.per_metre for part in block.parts}
        for name, pieces in self.columns.items():
            pieces.append(block.numbers(name))

    def close(self) -> None:
        units = Units(self.us, self.per_metre == {True})
        roles = self._roles()
        ticks = [
            units.convert(axis.at(np.arange(axis.size)), kind_of(axis.key))
            if axis.numeric
            else list(map(str, axis.listed))
            for axis in roles
        ]
        with picture(self.path, 1.6 + (3.2 if self._is_map() else 2.3) * len(self.columns)) as figure:
            panels = figure.subplots(len(self.columns), sharex=True, squeeze=False)[:, 0]
            for panel, (name, pieces) in zip(panels, self.columns.items(), strict=True):
                kind = kind_of(name)
                grid = units.convert(np.concatenate(pieces), kind).reshape([axis.size for axis in self.axes])
                grid = np.ma.masked_invalid(grid if roles[0] is self.axes[-1] else grid.T)
                label = units.heading(name) + (
                    "\n(per metre where no width)" if len(self.per_metre) > 1 and kind.per_metre else ""
                )
                if self._is_map():
                    across, up = np.argsort(ticks[0]), np.argsort(ticks[1])
                    filled = panel.contourf(ticks[0][across], ticks[1][up], grid[up][:, across], 14, cmap=COLOUR_MAP)
                    figure.colorbar(filled, ax=panel, label=label)
                    panel.set(ylabel=units.heading(roles[1].key), yscale="log" if roles[1].log else "linear")
                else:
                    self._curves(panel, roles[0], ticks[0], np.ma.atleast_2d(grid))
                    panel.set_ylabel(label)
                if roles[0].log:
                    panel.set_xscale("log")
            if len(roles) == 2 and not self._is_map():
                labels = [short(input_text(roles[1].key, roles[1].at(index), units)) for index in range(roles[1].size)]
                legend(panels[0], labels, title=roles[1].key, loc="upper left", bbox_to_anchor=(1, 1))
            panels[-1].set_xlabel(units.heading(roles[0].key))

    @staticmethod
    def _curves(panel: Any, across: Axis, ticks: Any, grid: Any) -> None:
        order = np.argsort(ticks) if across.numeric else np.arange(across.size)
        for index, row in enumerate(grid):
            style = pen(index) | {"marker": "osD^v<>"[index % 7] if across.size <= 12 else ""}
            panel.plot(np.asarray(ticks)[order], row[order], **style | ({} if across.numeric else {"linestyle": ""}))
        panel.grid()
