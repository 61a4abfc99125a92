"""finfin solve"""

from contextlib import suppress

from finfin.cli.messages import say
from finfin.cli.options import (
    At,
    Cases,
    Drawing,
    Explain,
    Junit,
    Keep,
    Options,
    Plot,
    Samples,
    With,
    split_lists,
    stations_of,
)
from finfin.cli.output.drawing import check_plot, draw, draw_for_a_supplier, report_of
from finfin.cli.output.drift import AllowedDrift, BaselineFile, with_baseline
from finfin.cli.output.emit import chosen_columns, emit
from finfin.cli.output.writers import Run
from finfin.cli.safeguards import earlier_output
from finfin.errors import InputError
from finfin.readers.files.guard import refuse_overwriting
from finfin.report.columns import refuse_clashes
from finfin.report.text.page import Item, Paragraph
from finfin.studies.batch import Batch, solve_raw_cases
from finfin.studies.row_block import Block

_MOST_ON_A_PAGE = 12  # cases that a web page reports in full


def command(
    options: Options,
    cases: Cases = None,
    samples: Samples = None,
    at: At = None,
    plot: Plot = None,
    explain: Explain = False,
    drawing: Drawing = None,
    junit: Junit = None,
    keep: Keep = None,
    point_files: With = None,
    baseline: BaselineFile = None,
    drift: AllowedDrift = None,
) -> int:
    """Solve a fin, a sink or a coil, from flags, files, folders or sheets.

    Flags override files. A bare number is SI or °C; anything else carries its unit.

    finfin solve case.yaml
    finfin solve --profile pin --L 8cm --D 5mm --material copper --h 50 --Tb 85 --T-inf 30
    finfin solve case.yaml --h "7 Btu/hr-ft2-F" --get heat_rate
    finfin solve cases/ --junit report.xml
    """

    if not (cases or point_files or options.flags.statements):
        raise InputError(
            "there is nothing to solve. Name a case file or give flags; `finfin example` lists cases to start from."
        )
    paths, stations, keep = cases or [], stations_of(samples, at), split_lists(keep)
    if explain and (not options.for_people or options.columns):
        raise InputError("--explain writes a whole report, as a table or as markdown. Drop the other output flags.")
    check_plot(plot)
    check_plot(drawing, "--drawing")
    named: list[str] = []
    with suppress(InputError):  # it is refused below, once the spreadsheets' own columns are known
        named = chosen_columns(options, keep, stations) or []
    is_output = earlier_output(paths, [options.output, junit], named, keep)
    batch = Batch(paths, options.that_may_ask_for_power().given, keep, is_output, point_files or ())
    refuse_overwriting(options.output, junit, plot, drawing)
    batch.refuse_unknown(keep)
    refuse_clashes(batch.kept())
    say(*batch.notes())
    options = options.suited_to(batch.asks_for_us_units())
    in_full = options.full and options.for_people and not options.columns
    whole = explain or in_full or (options.format == "html" and 0 < (batch.size() or 0) <= _MOST_ON_A_PAGE)

    def pages(block: Block) -> list[Item]:
        page: list[Item] = []
        for (row, _), answer in zip(block.in_order(), block.answers(), strict=True):
            report = report_of(options, answer, stations, explain)
            own = "; ".join(f"{name}: {cells[row]}" for name, cells in block.kept.items())
            if own:
                report.insert(1, Paragraph(own))
            page += report
        return page

    run = Run(
        lambda advance: batch.blocks(stations, advance),
        batch.keys(),
        batch.size(),
        pages if batch.single or whole else None,
        leading=[] if batch.single else ["case"],
        kept=batch.kept(),
        samples=stations,
        ledger=batch.ledger,
        junit=junit,
        counted=not batch.single,
    )
    if plot is None and drawing is None and not whole:
        return emit(options, with_baseline(run, options, baseline, drift))
    block = solve_raw_cases(batch.raw_cases(), batch.ledger, stations, alone=True)
    run = with_baseline(run._replace(blocks=lambda _: [block]), options, baseline, drift)
    draw(plot, block, options.us)
    draw_for_a_supplier(drawing, block, options.us)
    return emit(options, run)
