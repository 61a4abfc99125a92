"""What `size` and `optimize` do with the designs that they find."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from finfin.cli.messages import say
from finfin.cli.options import Options
from finfin.cli.output.drawing import check_plot, draw, draw_for_a_supplier, on_a_page, report_of
from finfin.cli.output.emit import chosen_columns, emit
from finfin.cli.output.writers import Run
from finfin.errors import InputError
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.lookups import name_of
from finfin.report.columns import is_numeric
from finfin.report.formatting import in_a_sentence
from finfin.report.text.page import Heading, Paragraph
from finfin.report.text.studies.design_pages import design_page, design_record
from finfin.studies.design.search import Design
from finfin.studies.quantities import input_of
from finfin.studies.row_block import Block, Part, block_of


def _block_of(design: Design, place: str = "") -> Block:
    """Return a row for the design at each operating point."""
    answers = design.answers
    label = design.ranking[0].label if design.ranking else ""
    names = [", ".join(dict.fromkeys(filter(None, (label, *(answer.name or "").split(", "))))) for answer in answers]
    block = Block(len(answers), lambda _: place, names)
    block.parts = [Part(np.array([row]), answer) for row, answer in enumerate(answers)]
    values = {**design.listed, **{each.key: input_of(design.solution.case, each.key) for each in design.variables}}
    block.varied = {key: [value] * block.size for key, value in values.items()}
    block.headings = {each.key: each.typed for each in design.variables if each.typed}
    block.kept = {name: [cell] * block.size for name, cell in design.kept.items()}
    block.extra = design_record(design)
    return block


def _run_of(designs: Sequence[Design], blocks: Sequence[Block]) -> Run:
    """Return a table of these blocks, with what was varied first and with what was aimed at."""
    keys = {key for design in designs for answer in design.answers for key in answer.solution.case.given}
    watched = [name for design in designs[:1] for name in design.watched if is_numeric(name)]
    names = {
        (block.name(row), *(cells[row] for cells in block.kept.values()))
        for block in blocks
        for row in range(block.size)
    }
    names_tell_more = len({name for name, *_ in names}) > 1 and any(name not in cells for name, *cells in names)
    return Run(
        lambda _: blocks,
        keys,
        sum(block.size for block in blocks),
        leading=[*(["case"] if names_tell_more else []), *(designs[0].varied if designs else ())],
        trailing=watched,
        kept=list(dict.fromkeys(name for block in blocks for name in block.kept)),
    )


def _say_the_notes(design: Design) -> None:
    say(*(f"note: {note}" for note in design.notes), *(f"note: binding: {each}" for each in design.binding))


class DesignFiles(NamedTuple):
    """The files that one design is written to, besides its report."""

    save: str | None
    plot: str | None
    drawing: str | None

    def check(self) -> None:
        """Refuse a picture that could not be drawn, before the search starts."""
        check_plot(self.plot)
        check_plot(self.drawing, "--drawing")


def _write_files(files: DesignFiles, found: Design, block: Block, us: bool) -> None:
    answer = found.hardest_answer
    draw(files.plot, block if "{name}" in (files.plot or "") else block_of(answer), us)
    draw_for_a_supplier(files.drawing, block_of(answer), us)
    if files.save is not None:
        from finfin.report.data.saved_case import save_case

        save_case(files.save, answer.solution.case, answer.name, found.varied)


def show_design(options: Options, found: Design, files: DesignFiles, optimised: bool) -> int:
    block = _block_of(found)
    chosen_columns(options, list(found.kept), 0)
    _write_files(files, found, block, options.us)
    run = _run_of([found], [block])
    page = design_page(found, options.us, optimised) if options.for_people else []
    if found.elsewhere:
        run = run._replace(above=[*page, Heading("At each operating point")])
    elif options.for_people:
        page += report_of(options, found.answer)
        run = run._replace(pages=lambda _: page, leading=found.varied)
    code = emit(options, run)
    if not options.for_people or (options.columns and not found.elsewhere):
        _say_the_notes(found)
    return code


def show_trade_off(options: Options, designs: Sequence[Design], plot: str | None) -> int:
    from finfin.report.pictures.trade_offs import plot_trade_off

    picture = partial(plot_trade_off, designs=designs, us=options.us)
    if plot is not None:
        picture(plot)
    first, second = map(in_a_sentence, designs[0].ranking[0].goals)
    text = f"From the best in {second} to the best in {first}. No design gains in one without losing in the other."
    above = [Heading("The trade-off", 1), Paragraph(text), *on_a_page(options, picture)]
    run = _run_of(designs, [_block_of(design, f"design {number}") for number, design in enumerate(designs, 1)])
    code = emit(options, run._replace(above=above, usual=[*run.trailing] if options.for_people else []))
    say(*dict.fromkeys(f"note: {note}" for design in designs for note in design.notes))
    return code


def show_sizes(options: Options, sized: Sequence[tuple[RawCase, Design | InputError]]) -> int:
    """Show a row for each part that was sized. One that could not be keeps its place."""
    blocks = []
    for raw_case, outcome in sized:
        if isinstance(outcome, Design):
            blocks.append(_block_of(outcome._replace(kept=raw_case.kept), raw_case.place))
            continue
        blocks.append(Block(1, lambda _: "", [name_of(raw_case)]))
        blocks[-1].errors[0] = outcome
        blocks[-1].kept = {name: [cell] for name, cell in raw_case.kept.items()}
    designs = [outcome for _, outcome in sized if isinstance(outcome, Design)]
    code = emit(options, _run_of(designs, blocks)._replace(counted=True))
    say(*dict.fromkeys(f"note: {note}" for design in designs for note in design.notes))
    return code
