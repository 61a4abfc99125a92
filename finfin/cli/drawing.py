"""What `--plot` draws of solved cases. matplotlib is not touched unless it is asked for."""

from __future__ import annotations

from finfin.core.fin.profiles import PROFILES
from finfin.studies.row_block import Block


def draw(path: str | None, block: Block, us: bool) -> None:
    if path is None or not block.parts:
        return
    from finfin.report.pictures.fins import plot_fins

    solved = block.in_order()
    if len(solved) == 1:
        from finfin.report.pictures.solved import plot_solution

        plot_solution(path, solved[0][1], block.name(solved[0][0]), us)
        return
    labels = [block.name(row) or PROFILES[solution.case.profile].title for row, solution in solved]
    if len(set(labels)) < len(labels):
        labels = [PROFILES[solution.case.profile].title for _, solution in solved]
    if len(set(labels)) < len(labels):
        labels = [f"{block.label(row)} {solution.case.profile}" for row, solution in solved]
    plot_fins(path, [(label, solution) for label, (_, solution) in zip(labels, solved, strict=True)], us)


def check_plot(path: str | None) -> None:
    if path is not None:
        from finfin.report.pictures.canvas import check_picture

        check_picture(path)
