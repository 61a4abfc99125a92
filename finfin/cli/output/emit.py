"""From blocks of results to the chosen format and place, and from what happened to an exit code."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, BinaryIO, TextIO, cast

from finfin import __version__
from finfin.cli.messages import say
from finfin.cli.options import Options
from finfin.cli.output.progress import progress
from finfin.cli.output.writers import Run, Writer, writer_for
from finfin.errors import Fault, InputError
from finfin.report.columns import columns_named, is_numeric
from finfin.report.files import AbandonedError, replacing
from finfin.report.tally import Tally
from finfin.report.text.page import Heading, Item, Paragraph, write_page
from finfin.report.text.prices import MOST_ROWS, price_rows, prices_page
from finfin.studies.evaluate import Answer
from finfin.studies.quantities import value_of, with_its_corners
from finfin.studies.row_block import block_of
from finfin.studies.stations import Stations, station_count
from finfin.studies.variants.defaults import prices_of
from finfin.studies.variants.uncertainty import with_likely_ends
from finfin.vocabulary.results import RESULTS, absent

if TYPE_CHECKING:
    from finfin.report.data.junit import JunitWriter


_MOST_CELLS = {"table": 4_000_000, "markdown": 4_000_000, "xlsx": 2_000_000, "html": 200_000}


@contextmanager
def destination(options: Options) -> Iterator[TextIO]:
    """Open the stream for the results. A web page is gathered as markdown first, and a workbook takes bytes."""
    if options.format == "html":
        from finfin.report.text.web_page import web_page

        with destination(options._replace(format="markdown")) as stream:
            yield (markdown := io.StringIO())
            stream.write(web_page(markdown.getvalue(), __version__))
        return
    if options.output is not None:
        with replacing(options.output, binary=options.format == "xlsx") as file:
            yield cast(TextIO, file)
        return
    if isinstance(sys.stdout, io.TextIOWrapper):  # what a program will read is UTF-8 wherever it runs
        sys.stdout.reconfigure(encoding=sys.stdout.encoding if options.format == "table" else "utf-8", errors="replace")
    yield sys.stdout
    sys.stdout.flush()


def write_rows(options: Options, rows: Sequence[Sequence[Any]]) -> None:
    """A table that is not of cases, as CSV or a workbook."""
    from finfin.report.data.csv_rows import csv_line
    from finfin.report.data.workbook import WorkbookWriter

    with destination(options) as stream:
        if options.format == "xlsx":
            writer = WorkbookWriter(cast(BinaryIO, stream), rows[0])
            writer.add_rows(rows[1:])
            writer.close()
        else:
            stream.write("".join(map(csv_line, rows)))


def _refuse_too_long(options: Options, rows: int, samples: Stations) -> None:
    """Formats that are slow to set, or are held in memory, have a limit on their cells."""
    if options.format == "xlsx":
        from finfin.report.data.workbook import refuse_too_many

        refuse_too_many(rows)
    most = _MOST_CELLS.get(options.format)
    abridged = options.format == "table" and options.output is None and sys.stdout.isatty()
    if most and not abridged and rows * 2 * station_count(samples) + rows * 10 * (options.format == "html") > most:
        raise InputError(
            f"{rows:,} cases like these are too many for the {options.format} format. "
            "Write CSV or JSON, or ask for fewer."
        )


def chosen_columns(options: Options, kept: Sequence[str], samples: Stations) -> list[str] | None:
    flag, typed = ("--get", options.get) if options.get else ("--columns", options.columns)
    names = columns_named(typed, kept, flag) if typed else None
    if names and "temperatures" in names and not samples:
        raise InputError(f"{flag}: temperatures needs --samples N or --at. Add one.")
    return names


def _write_results(options: Options, run: Run, tally: Tally, stream: TextIO, others: Sequence[Writer]) -> list[Fault]:
    """Solve and write every block. Returns the faults that belong to the run, and to no one case."""
    columns = chosen_columns(options, run.kept, run.samples)
    writer = writer_for(options, run, columns, stream)
    unseen = {name for name in columns or () if is_numeric(name) and name not in run.kept}
    price_table: list[tuple[str, ...]] = []
    with progress(run.size, wanted=options.format == "table" or not stream.isatty()) as advance:
        for block in run.blocks(advance):
            if options.likely:
                block.parts = [part.with_solution(with_likely_ends(part.solution)) for part in block.parts]
            if options.format == "json" and columns is None:  # other formats find only the corners that they show
                block.parts = [part.with_solution(with_its_corners(part.solution)) for part in block.parts]
            if options.assumptions or options.format == "html":
                block.parts = [part._replace(prices=prices_of(part.solution)) for part in block.parts]
                price_table += (
                    price_rows(block, options.us)[: MOST_ROWS - len(price_table)] if options.for_people else []
                )
            tally.add(block)
            _refuse_too_long(options, tally.cases, run.samples)
            unseen -= {name for name in unseen for part in block.parts if value_of(part.solution, name) is not None}
            if block.parts or run.size != 1 or options.format in ("json", "csv", "xlsx"):
                writer.add(block)
            for other in others:
                other.add(block)
    if tally.solved or not options.for_people:
        writer.close()
    if tally.solved and options.for_people and (options.assumptions or price_table):
        stream.write("\n")
        write_page(prices_page(price_table, tally.many), stream, options.format != "table")
    if tally.solved and options.for_people and (below := run.below()):
        stream.write("\n")
        write_page(below, stream, options.format != "table")
    lacking = [
        absent(name) if name in RESULTS or "." in name else f"no case has the input {name}." for name in sorted(unseen)
    ]
    faults = run.ledger.faults() if run.ledger else []
    return faults + [Fault(problem) for problem in lacking if tally.solved]


@contextmanager
def _junit(options: Options, path: str | None) -> Iterator[JunitWriter | None]:
    if path is None:
        yield None
        return
    from finfin.report.data.junit import JunitWriter

    with replacing(path) as stream:
        writer = JunitWriter(cast(TextIO, stream), options.us, options.strict)
        yield writer
        writer.close()


def emit(options: Options, run: Run) -> int:
    tally = Tally(options.us, run.size != 1)
    _refuse_too_long(options, run.size or 1, run.samples)
    with _junit(options, run.junit) as junit, destination(options) as stream:
        others = [*run.others, junit] if junit and run.tests is None else run.others
        if junit and run.tests is not None:
            junit.add_tests(run.tests)
        for fault in (faults := _write_results(options, run, tally, stream, others)):
            tally.add_run_fault(fault)
            if junit:
                junit.add_error(fault.text())
        for remark in run.ledger.notes() if run.ledger else ():
            tally.add_run_note(remark)
        if tally.solved and options.for_people:
            _closing(options, run, tally, stream)
        if options.output and (faults or not tally.solved):
            raise AbandonedError
    say(*tally.warnings(), *tally.faults())
    shown = options.for_people and tally.solved and options.output is None
    if run.counted and not shown and (tally.passed or tally.failed or tally.errors):
        say(tally.closing_count())
    for other in run.others if tally.solved else ():
        other.close()
    return tally.exit_code(options.strict)


def _closing(options: Options, run: Run, tally: Tally, stream: TextIO) -> None:
    """The count; and in a document, which is read apart from standard error, the warnings and faults too."""
    page: list[Item] = []
    messages = [*tally.warnings(), *tally.faults()]
    if messages and (options.output or options.format != "table"):
        page += [Heading("Warnings and faults"), *map(Paragraph, messages)]
    if last_line := tally.last_line(run.counted):
        page.append(Paragraph(last_line))
    if page:
        stream.write("\n")
        write_page(page, stream, options.format != "table")


def end_with_warnings(options: Options, answer: Answer | None) -> int:
    """Report a case's warnings, for the commands that write something other than results."""
    tally = Tally(options.us, many=False)
    if answer is not None:
        tally.add(block_of(answer))
    say(*tally.warnings())
    return tally.exit_code(options.strict)
