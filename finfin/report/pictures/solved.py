"""The picture that suits one solved case."""

from __future__ import annotations

from finfin.core.solution import Solution
from finfin.report.pictures.canvas import Target
from finfin.report.pictures.exchangers import has_exchanger_picture, plot_exchanger
from finfin.report.pictures.fins import plot_fin
from finfin.report.pictures.sinks import plot_sink
from finfin.report.text.detail import title_of
from finfin.studies.quantities import is_sink


def plot_solution(target: Target, solution: Solution, name: str | None, us: bool) -> None:
    case = solution.case
    on_a_plate = (
        solution.balance is not None and solution.balance.assembly.wall.radius is None and case.wall_area is None
    )
    draw = plot_sink if is_sink(solution) and on_a_plate and not case.branches else plot_fin
    draw = plot_exchanger if has_exchanger_picture(solution) else draw
    draw(target, solution, title_of(solution, name), us)
