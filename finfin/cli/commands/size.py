"""finfin size"""

from __future__ import annotations

from typing import Annotated

import typer

from finfin.cli.options import CaseFile, Drawing, Keep, Options, Plot, Ranges, Save, With, split_lists
from finfin.cli.output.designs import DesignFiles, show_design, show_sizes
from finfin.cli.output.progress import progress
from finfin.cli.safeguards import the_case
from finfin.errors import InputError
from finfin.readers import ranges
from finfin.studies.design import size as study
from finfin.studies.design.search import split_condition
from finfin.studies.variants.operating_points import operating_points, refuse_unknown_columns


def command(
    options: Options,
    case: CaseFile = None,
    vary: Ranges = None,
    target: Annotated[list[str] | None, typer.Option("--target", metavar="RESULT=VALUE", help="What to hit.")] = None,
    point_files: With = None,
    keep: Keep = None,
    save: Save = None,
    plot: Plot = None,
    drawing: Drawing = None,
) -> int:
    """Find the value of one input that makes a result hit a target.

    If several values do, it gives the smallest. If none does, it says how near one comes, and exits 1.

    finfin size case.yaml --vary height --target "heat_rate=250 W"
    finfin size case.yaml --vary k=1:400 --target "t_tip=55 C" --save found.yaml
    """

    if not vary or not target or len(vary) + len(target) > 2:
        raise InputError('size takes one --vary and one --target, like --vary height --target "heat_rate=250 W".')
    files = DesignFiles(save, plot, drawing)
    if point_files and any(files):
        raise InputError("--with gives a design for each row, and --save, --plot and --drawing take one. Drop them.")
    files.check()
    options, raw_case = the_case(options, case, "size", plot, drawing, save=save, sheets=point_files or ())
    interval = ranges.interval(*ranges.split_options(vary)[0])
    condition = split_condition(target[0], "heat_rate=250 W")
    points = operating_points(point_files or (), split_lists(keep), options.encoding)
    refuse_unknown_columns(split_lists(keep), points[0].kept)
    if point_files:
        with progress(None, searching=True) as advance:
            sized = study.size_each([point.over(raw_case) for point in points], interval, condition, advance)
        return show_sizes(options, sized)
    with progress(None, searching=True) as advance:
        design = study.size(raw_case, interval, *condition, advance)
    return show_design(options, design, files, optimised=False)
