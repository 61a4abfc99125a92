"""What a command has to show, and the writer that sets it in the chosen format."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, Protocol, TextIO, cast

from finfin.cli.options import Options
from finfin.readers.resolve.fates import Ledger
from finfin.report.columns import apart_from, default_columns
from finfin.report.text.page import SET_BY_RICH, Item, write_page
from finfin.studies.row_block import Block
from finfin.studies.stations import Stations
from finfin.vocabulary.results import CORNERS, ENDS, LIKELY

if TYPE_CHECKING:
    from finfin.report.data.junit import Test


class Writer(Protocol):
    def add(self, block: Block) -> None: ...

    def close(self) -> None: ...


class Run(NamedTuple):
    """What a command has to show."""

    blocks: Callable[[Callable[[int], None] | None], Iterable[Block]]  # given a way to report progress
    keys: Collection[str]  # the inputs that are given
    size: int | None = 1
    pages: Callable[[Block], list[Item]] | None = None  # a full report, in place of the summary table
    leading: Sequence[str] = ()  # the summary's first columns
    trailing: Sequence[str] = ()
    above: Sequence[Item] = ()
    below: Callable[[], list[Item]] = list  # what follows the results in a report, once they are all known
    kept: Sequence[str] = ()
    samples: Stations = 0
    ledger: Ledger | None = None
    others: Sequence[Writer] = ()
    junit: str | None = None
    tests: "Sequence[Test] | None" = None  # those of its JUnit report, if they are not one for each row
    counted: bool = False  # whether it ends with a count
    usual: Sequence[str] = ()  # its columns, if they are not those of a steady case
    one_kind: bool = False  # whether every row is the same kind of hardware


class _Pages:
    def __init__(self, stream: TextIO, pages: Callable[[Block], list[Item]], markdown: bool) -> None:
        self.stream, self.pages, self.markdown = stream, pages, markdown

    def add(self, block: Block) -> None:
        write_page(self.pages(block), self.stream, self.markdown)

    def close(self) -> None:
        pass


class _Summary:
    """The table of many cases. Its columns suit the hardware, so it waits to see its first rows."""

    def __init__(self, options: Options, run: Run, columns: list[str] | None, stream: TextIO) -> None:
        self.options, self.run, self.columns, self.stream = options, run, columns, stream
        self.waiting: list[Block] = []
        self.table: Writer | None = None

    def add(self, block: Block) -> None:
        if self.table is not None:
            self.table.add(block)
            return
        self.waiting.append(block)
        rows = sum(each.size for each in self.waiting)
        if rows > SET_BY_RICH:
            self._begin(has_every_row=rows == self.run.size)

    def close(self) -> None:
        (self.table or self._begin(has_every_row=True)).close()

    def _usual(self, has_every_row: bool) -> list[str]:
        from finfin.report.usual_results import tabled_results

        run, likely = self.run, self.options.likely and "flow" in self.run.keys
        usual = list(run.usual)
        if not usual:
            telling = self.waiting if has_every_row or run.one_kind else []
            solutions = [part.solution for block in telling for part in block.parts]
            usual = [*tabled_results(run.keys, solutions, unsigned=has_every_row and not likely), *run.trailing]
            if run.samples:
                usual.append("temperatures")
        if likely:
            usual = [
                each for name in usual for each in (name, f"{name}_low", f"{name}_high") if each == name or each in ENDS
            ]
        if "worst_case" in run.keys:
            usual = [each for name in usual for each in (name, f"{name}_worst") if each == name or each in CORNERS]
        return [*run.kept, *(apart_from(run.kept, name) for name in usual)]

    def _begin(self, has_every_row: bool) -> Writer:
        from finfin.report.text.summary import SummaryWriter

        options, run = self.options, self.run
        leading = [name for name in run.leading if not (name == "case" and "name" in (self.columns or ()))]
        names = list(dict.fromkeys([*leading, *(self.columns or self._usual(has_every_row)), "status"]))
        self.table = SummaryWriter(self.stream, names, options.us, options.format != "table", run.samples, run.above)
        for block in self.waiting:
            self.table.add(block)
        self.waiting = []
        return self.table


def writer_for(options: Options, run: Run, columns: list[str] | None, stream: TextIO) -> Writer:
    if options.for_people:
        if run.pages is not None and columns is None:
            return _Pages(stream, run.pages, markdown=options.format != "table")
        return _Summary(options, run, columns, stream)
    if options.format == "json":
        from finfin.report.data.json_records import JsonWriter

        return JsonWriter(stream, columns, single=run.size == 1)
    flat = (
        columns
        or run.usual
        or default_columns([*run.keys, LIKELY] if options.likely else run.keys, run.kept, run.samples)
    )
    if options.format == "xlsx":
        from finfin.report.data.workbook import WorkbookWriter

        return WorkbookWriter(cast(BinaryIO, stream), flat, run.samples)
    from finfin.report.data.csv_rows import BareWriter, CsvWriter

    kind = BareWriter if options.format == "bare" else CsvWriter
    return kind(stream, flat, run.samples)
