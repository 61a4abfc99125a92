"""finfin solve"""

from __future__ import annotations

from typing import Annotated

import typer

from finfin.cli.drawing import check_plot, draw
from finfin.cli.emit import Run, emit, refuse_overwriting
from finfin.cli.options import Cases, Options, Plot, Samples, split_lists
from finfin.errors import InputError
from finfin.report.columns import refuse_clashes
from finfin.report.text.detail import detail
from finfin.report.text.page import Item
from finfin.studies.batch import Batch, solve_drafts
from finfin.studies.row_block import Block


def command(
    options: Options,
    cases: Cases = None,
    samples: Samples = None,
    plot: Plot = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show the calculation, step by step.")] = False,
    junit: Annotated[str | None, typer.Option("--junit", metavar="FILE", help="Write a report for CI.")] = None,
    keep: Annotated[
        list[str] | None,
        typer.Option("--keep", metavar="A,B", help="Carry these columns of your own through from a CSV."),
    ] = None,
) -> int:
    """Solve fins from flags, case files, folders or spreadsheets.

    Flags override files. A bare number is SI or °C; anything else carries its unit.

    finfin solve case.yaml
    finfin solve --profile pin --L 8cm --D 5mm --material copper --h 50 --Tb 85 --T-inf 30
    finfin solve case.yaml --h "7 Btu/hr-ft2-F" --get heat_rate
    finfin solve cases/ --junit report.xml
    """

    if not cases and not options.flags.entries:
        raise InputError(
            "there is nothing to solve. Name a case file or give flags; `finfin example` lists cases to start from."
        )
    paths, samples, keep = cases or [], samples or 0, split_lists(keep)
    if explain and (not options.for_people or options.columns):
        raise InputError("--explain writes a whole report, as a table or as markdown. Drop the other output flags.")
    if keep and (explain or plot):
        raise InputError("--keep does not work with --explain or --plot. Run those apart.")
    check_plot(plot)
    batch = Batch(paths, options.flags, keep, [path for path in (options.output, junit) if path])
    refuse_overwriting(batch.files, options.output, junit, plot)
    batch.refuse_unknown(keep)
    refuse_clashes(batch.kept())

    def pages(block: Block) -> list[Item]:
        page: list[Item] = []
        for row, solution in block.in_order():
            page += detail(solution, block.name(row), options.us, samples)
            if explain:
                from finfin.report.text.explain import explain as worked

                page += worked(solution)
        return page

    run = Run(
        lambda advance: batch.blocks(samples, advance),
        batch.keys(),
        batch.size(),
        pages if batch.single or explain else None,
        leading=["case"] * (not batch.single),
        kept=batch.kept(),
        samples=samples,
        usage=batch.usage,
        junit=junit,
        counted=not batch.single,
    )
    if plot is None and not explain:
        return emit(options, run)
    block = solve_drafts(batch.drafts(), batch.usage, samples, alone=True)
    draw(plot, block, options.us)
    return emit(options, run._replace(blocks=lambda _: [block]))
