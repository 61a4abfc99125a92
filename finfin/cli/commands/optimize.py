"""finfin optimize"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated

import typer

from finfin.cli.options import CaseFile, Drawing, Keep, Options, Plot, Save, With, split_lists
from finfin.cli.output.designs import DesignFiles, show_design, show_trade_off
from finfin.cli.output.progress import progress
from finfin.cli.safeguards import the_case
from finfin.errors import InputError
from finfin.readers import ranges
from finfin.studies.design.choose import Brief, choose
from finfin.studies.design.problem import Goal


def _goals(options: Options, maximize: Sequence[str], minimize: Sequence[str]) -> list[Goal]:
    """Return the goals in the order in which they were typed."""
    left = {"--maximize": [Goal(name, 1.0) for name in maximize], "--minimize": [Goal(name, -1.0) for name in minimize]}
    flags = (flag.lower().replace("ise", "ize") for flag in options.flag_order)
    return [left[flag].pop(0) for flag in flags if left.get(flag)] + [goal for rest in left.values() for goal in rest]


def command(
    options: Options,
    case: CaseFile = None,
    vary: Annotated[
        list[str] | None,
        typer.Option("--vary", metavar="NAME[=LOW:HIGH|A,B,C]", help="A range to search, or a list to choose from."),
    ] = None,
    maximize: Annotated[
        list[str] | None, typer.Option("--maximize", metavar="RESULT", help="The result to make greatest.")
    ] = None,
    minimize: Annotated[
        list[str] | None,
        typer.Option("--minimize", metavar="RESULT", help="The result, or kept column, to make least."),
    ] = None,
    subject_to: Annotated[
        list[str] | None, typer.Option("--subject-to", metavar="LIMIT", help='A constraint, like "mass <= 150 g".')
    ] = None,
    catalogue: Annotated[
        str | None, typer.Option("--from", metavar="FILE", help="A sheet of parts, one of which is to be chosen.")
    ] = None,
    point_files: With = None,
    keep: Keep = None,
    designs: Annotated[
        int | None,
        typer.Option("--points", metavar="N", help="How many designs to find between two goals. Default: 7."),
    ] = None,
    save: Save = None,
    plot: Plot = None,
    drawing: Drawing = None,
) -> int:
    """Find the best design under constraints.

    With --with, the design must meet its limits at every operating point. Two goals give the trade-off between them.

    finfin optimize case.yaml --vary height --vary thickness --maximize heat_rate --subject-to "volume <= 800 cm3"
    finfin optimize case.yaml --vary thickness=4mm,6mm,8mm --minimize volume --subject-to "heat_rate >= 250 W"
    finfin optimize case.yaml --vary height=2cm:20cm --maximize heat_rate --minimize volume --points 5
    """
    goals = _goals(options, maximize or [], minimize or [])
    if (save or drawing) and len(goals) == 2:
        flag = "--save" if save else "--drawing"
        raise InputError(f"{flag} writes one design, and two goals give several. Make one of them a constraint.")
    files = DesignFiles(save, plot, drawing)
    files.check()
    varied = [ranges.range_or_list(name, spec) for name, spec in ranges.split_options(vary or [])]
    sheets = [*filter(None, [catalogue]), *(point_files or ())]
    options, raw_case = the_case(options, case, "optimize", plot, drawing, save=save, sheets=sheets)
    brief = Brief(
        raw_case,
        varied,
        goals,
        subject_to or [],
        catalogue,
        point_files or (),
        split_lists(keep),
        options.encoding,
        designs,
    )
    with progress(None, searching=True) as advance:
        found = choose(brief, advance)
    if len(goals) == 2:
        return show_trade_off(options, found, plot)
    return show_design(options, found[0], files, optimised=True)
