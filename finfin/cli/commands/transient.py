"""finfin transient"""

from __future__ import annotations

from functools import partial
from typing import Annotated

import numpy as np
import typer

from finfin.cli.options import At, CaseFile, Junit, Options, Plot, Samples, stations_of
from finfin.cli.output.drawing import check_plot, on_a_page
from finfin.cli.output.emit import chosen_columns, emit
from finfin.cli.output.writers import Run
from finfin.cli.safeguards import the_case
from finfin.core.devices import device_names
from finfin.errors import InputError
from finfin.report.data.history_tests import history_tests
from finfin.report.data.spice import subcircuit
from finfin.report.files import replacing
from finfin.report.pictures.histories import plot_history
from finfin.report.text.studies.study_pages import history_page, history_record
from finfin.report.text.understood import title_of
from finfin.studies import transient as study
from finfin.studies.row_block import Block, Part

_SHOWN = ("time", "t_junction", "t_source", "t_base", "t_tip", "heat_rate", "total_heat_rate")


def command(
    options: Options,
    case: CaseFile = None,
    times: Annotated[
        str | None, typer.Option("--times", metavar="TIMES", help="A list like 1s,10s,2min, or LOW:HIGH:N[:log].")
    ] = None,
    samples: Samples = None,
    at: At = None,
    plot: Plot = None,
    spice: Annotated[
        str | None, typer.Option("--spice", metavar="FILE", help="Write a Foster network for a circuit simulator.")
    ] = None,
    junit: Junit = None,
) -> int:
    """Follow a fin or a sink in time, after a step or through pulses.

    finfin transient case.yaml --material copper --times 1s,10s,2min --at 3cm,6cm
    finfin transient case.yaml --material 6061 --power 300 --times 0:10min:21 --spice fin.cir
    """
    if times is None:
        raise InputError(
            "transient needs the times to report. Add --times, like --times 1s,10s,2min or --times 0:10min:21."
        )
    check_plot(plot)
    stations = stations_of(samples, at)
    chosen_columns(options, (), stations)
    options, raw_case = the_case(options, case, "transient", plot, spice, junit)
    history = study.transient(raw_case, times, stations)
    solution, size, above = history.solution, len(history.solution.values["time"]), history_page(history, options.us)
    if spice is not None:
        network, point, power = study.step_network(history)
        load = f"{power:.4g} {'W/m' if solution.per_metre else 'W'}"
        with replacing(spice) as stream:
            stream.write(subcircuit(network, history.answer.name, point, load))
    draw = partial(plot_history, history=history, title=title_of(solution, history.answer.name), us=options.us)
    if plot is not None:
        draw(plot)
    above += on_a_page(options, draw)
    block = Block(size, lambda _: "", [history.answer.name] * size)
    block.parts.append(Part(np.arange(size), history.answer, history.samples))
    block.extra = history_record(history)
    shown = [name for name in _SHOWN if name in solution.values]
    usual = (
        shown if options.for_people else ["name", *shown, "stored_energy", "per_metre", "method", "warnings", "error"]
    )
    if stations:
        usual.append("temperatures")
    if len(solution.sources) > 1:
        usual += [f"sources.{name}.{history.model.hottest}" for name in device_names(solution.case.sources)]
    run = Run(lambda _: [block], solution.case.given, size, above=above, usual=usual, samples=stations)
    return emit(options, run._replace(junit=junit, tests=history_tests(history, options.us)))
