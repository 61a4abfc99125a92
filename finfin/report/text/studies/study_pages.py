"""Pages for the studies: a comparison's conditions, an audit, a history and a chart."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from finfin.core.devices import device_names
from finfin.core.solution import Solution
from finfin.report.formatting import Units, duty_label, in_a_sentence, label_of
from finfin.report.text.describe import input_text
from finfin.report.text.page import Heading, Item, Paragraph, Table
from finfin.report.text.understood import opening, title_of
from finfin.studies.quantities import device_name, followed_device, has_surroundings, is_exchanger, whole_heat
from finfin.studies.row_block import Block
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import INPUTS

if TYPE_CHECKING:
    from finfin.studies.chart import Chart
    from finfin.studies.check import Audit
    from finfin.studies.transient import History


def common_conditions(block: Block, us: bool, textbook: bool) -> list[Item]:
    """The inputs on which all the compared fins that use them agree."""
    solutions = [solution for _, solution in block.in_order()]
    words = []
    for key in INPUTS:
        given = [solution.case.given[key] for solution in solutions if key in solution.case.given]
        shared = len(given) == len(solutions) or "profile" in block.varied
        if (
            given
            and shared
            and key not in ("profile", "branches", "points", "fan", "sources", "h_points")
            and all(each == given[0] for each in given)
        ):
            words.append(f"{key} {input_text(key, given[0], Units(us))}")
    lead = "Kraus, Aziz and Welty's Example 1.2" if textbook else "In common"
    text = f"{lead}: {', '.join(words)}." if words else ""
    if any(solution.per_metre for solution in solutions):
        text += f" With no width, results are per {'foot' if us else 'metre'} along the wall."
    return [Paragraph(text.strip())] if text else []


def audit_record(audit: Audit) -> dict[str, Any]:
    return {
        "check": {
            "measure": audit.measure,
            "effects": [each._asdict() for each in audit.effects],
            "verdict": audit.verdict,
            "time_constant": audit.time_constant,
        }
    }


def _percent(change: float) -> str:
    return f"{change:+.2%}" if abs(change) >= 5e-5 else "under 0.01%"


def _source_followed(solution: Solution, units: Units) -> str:
    device = followed_device(solution)
    if device is None:
        return f"Source: {units.show('t_source', solution.values['t_source'])}."
    celsius = units.show("t_source", solution.sources[device]["t_source"])
    return f"Source {device_name(solution, device)}, the hottest device: {celsius}."


def audit_page(audit: Audit, us: bool) -> list[Item]:
    solution, units = audit.answer.solution, Units(us, audit.answer.solution.per_metre)
    heat = f"{label_of(audit.measure)}: {units.show(audit.measure, solution.values[audit.measure])}."
    if is_exchanger(solution.case):
        whole = solution.values[audit.measure]
        heat = f"{duty_label(whole)}: {' '.join(units.duty(whole, whole))}."
    words = {"included": "included", "not-applicable": "n/a", "needs-extra": "not run"}
    rows = [(each.label, words.get(each.status) or _percent(each.change or 0.0), each.note) for each in audit.effects]
    if has_surroundings(solution):
        lead = f"{_source_followed(solution, units)} {heat} Each row changes one thing, and "
        lead += "gives the change at the source for the same power, and in the heat for the same wall temperature."
        weighed = [
            (label, change, "", note)
            if each.kelvins is None
            else (
                label,
                units.difference(each.kelvins, "+") if abs(each.kelvins) >= 0.005 else "nil",
                change if each.change else "",
                note,
            )
            for (label, change, note), each in zip(rows, audit.effects, strict=True)
        ]
        table = Table(("Effect", "Source", "Heat", "Note"), weighed, "wrrw")
    else:
        held = "the wall temperature and h" if solution.case.flow else "the wall temperature"
        lead = f"{heat} Each row changes one thing, with {held} held."
        table = Table(("Effect", "Change", "Note"), rows, "wrw")
    return [
        *opening(solution, title_of(solution, audit.answer.name), us),
        Paragraph(lead),
        table,
        Paragraph(audit.verdict),
    ]


def history_record(history: History) -> dict[str, Any]:
    constant, (time, peak) = history.model.time_constant, history.peak
    return {
        "time_constant": constant if math.isfinite(constant) else None,
        "peak": {"result": history.model.hottest, "time": time, "value": peak},
        "limits": [limit._asdict() for limit in history.limits],
    } | ({"source_peaks": peaks} if (peaks := _source_peaks(history)) else {})


def _source_peaks(history: History) -> list[dict[str, Any]]:
    from finfin.studies.transient import peak_of

    case = history.solution.case
    peaks = {name: peak_of(history.course, f"sources.{name}.t_junction", case) for name in device_names(case.sources)}
    return [{"name": name, "time": time, "value": value} for name, (time, value) in peaks.items()]


def history_page(history: History, us: bool) -> list[Item]:
    model, units, (time, peak) = history.model, Units(us, history.solution.per_metre), history.peak
    name = model.hottest
    rows = [("Time constant", units.show("time", model.time_constant), "of the slowest change")]
    if model.powered or name != "t_base":
        rows.append(
            (f"Peak {label_of(name).lower()}", units.show(name, peak), f"at {units.given(time, kinds.TIME, 4)}")
        )
    for each in _source_peaks(history) if len(history.solution.sources) > 1 else ():
        at = f"at {units.given(each['time'], kinds.TIME, 4)}"
        rows.append((f"Peak of {each['name']}", units.show("t_junction", each["value"]), at))
    for limit in history.limits:
        when = "not reached" if limit.time is None else f"passed at {units.given(limit.time, kinds.TIME, 4)}"
        which = "Limit" if limit.side == "max" else "Lower limit"
        rows.append((f"{which} on the {in_a_sentence(limit.result)}", units.show(limit.result, limit.value), when))
    if model.steady is None:
        rows.append(("Steady state", "none", "nothing carries this heat away"))
    else:
        name = name if model.powered else whole_heat(model.steady)
        at = f"at {units.given(model.schedule.typical, kinds.POWER, 4)}" if model.powered else ""
        rows.append((f"Steady {label_of(name).lower()}", units.show(name, model.steady.values[name]), at))
    return [
        *opening(history.solution, title_of(history.solution, history.answer.name) + ", in time", us),
        Table(("", "", ""), rows, "lrw", headed=False),
    ]


def chart_page(chart: Chart) -> list[Item]:
    rows = [
        (f"{length:.2f}", *(f"{curve[row]:.3f}" for curve in chart.curves.values()))
        for row, length in enumerate(chart.m_height)
    ]
    page: list[Item] = [
        Heading(chart.title, 1),
        Paragraph("Efficiency with an adiabatic tip, where m = √(hP/kA) at the base."),
        Table(("m·height", *chart.curves), rows, "r" * (1 + len(chart.curves))),
    ]
    if chart.mark:
        page.append(Paragraph("{}: m·height {:.3f}, efficiency {:.3f}.".format(*chart.mark)))
    return page


def chart_text(chart: Chart, format: str) -> str:
    """Return a chart's values as JSON, or as bare numbers."""
    import json

    from finfin.report.data.json_records import JSON_FORMAT

    curves = {name: curve.tolist() for name, curve in chart.curves.items()}
    if format == "json":
        mark = chart.mark and dict(zip(("name", "m_height", "efficiency"), chart.mark, strict=True))
        record = {"chart": chart.family, "m_height": chart.m_height.tolist(), "curves": curves, "case": mark}
        return json.dumps({"format": JSON_FORMAT, **record}) + "\n"
    rows = list(zip(chart.m_height.tolist(), *curves.values(), strict=True))
    return "".join(f"{value!r}\n" for row in rows for value in row[1:])
