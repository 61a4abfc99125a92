"""finfin sweep"""

from __future__ import annotations

from typing import Annotated

import typer

from finfin.cli.options import At, CaseFile, Junit, Keep, Options, Plot, Samples, With, split_lists, stations_of
from finfin.cli.output.drift import AllowedDrift, BaselineFile, with_baseline
from finfin.cli.output.emit import chosen_columns, emit
from finfin.cli.output.writers import Run
from finfin.cli.safeguards import the_case
from finfin.errors import InputError
from finfin.readers import ranges
from finfin.readers.aliases import with_their_meanings
from finfin.readers.resolve.lookups import standing_in
from finfin.report.columns import refuse_clashes
from finfin.studies.sweep import Sweep
from finfin.studies.variants.operating_points import operating_points, refuse_unknown_columns


def command(
    options: Options,
    case: CaseFile = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            "--vary", metavar="NAME=VALUES", help="LOW:HIGH:N, LOW:HIGH:N:log or a list. The last changes fastest."
        ),
    ] = None,
    samples: Samples = None,
    at: At = None,
    plot: Plot = None,
    junit: Junit = None,
    point_files: With = None,
    keep: Keep = None,
    baseline: BaselineFile = None,
    drift: AllowedDrift = None,
) -> int:
    """Solve every combination of some inputs' values.

    finfin sweep case.yaml --vary h=10:100:10 --vary height=1cm,2cm,5cm
    finfin sweep case.yaml --vary profile=rect,tri --vary h=1:1000:31:log -o sweep.csv
    """

    stations = stations_of(samples, at)

    axes = [ranges.axis(name, spec or "") for name, spec in ranges.split_options(vary or [])]
    if point_files and plot:
        raise InputError("--plot draws one sweep, and --with gives one for each row. Drop one of the two.")
    if not point_files:
        options = options.that_may_ask_for_power()
    options, raw_case = the_case(options, case, "sweep", plot, junit, sheets=point_files or ())
    points = operating_points(point_files or (), split_lists(keep), options.encoding)
    kept = list(points[0].kept)
    refuse_unknown_columns(split_lists(keep), kept)
    refuse_clashes(kept)
    grid, varied = Sweep(raw_case, axes, points), [axis.key for axis in axes]
    keys = with_their_meanings({*varied, *(key for each in grid.raw_cases for key in standing_in(each))})
    run = Run(
        lambda advance: grid.blocks(stations, advance),
        keys,
        grid.size,
        leading=["case", *varied] if point_files else varied,
        kept=kept,
        samples=stations,
        ledger=grid.ledger,
        junit=junit,
        one_kind=not point_files and not {"profile", "hardware"} & set(varied),
    )
    if plot is not None:
        from finfin.report.pictures.sweeps import SweepPlot
        from finfin.report.usual_results import plotted_results

        names = chosen_columns(options, (), stations) or plotted_results(keys)
        run = run._replace(others=[SweepPlot(plot, axes, names, options.us)])
    return emit(options, with_baseline(run, options, baseline, drift))
