"""The report of one case."""

from __future__ import annotations

import math

from finfin.core.flows import flow_of
from finfin.core.hardware import hardware_of
from finfin.core.solution import Solution
from finfin.report.formatting import Units, bar
from finfin.report.text.describe import assumptions, inputs_table, member_label
from finfin.report.text.page import Heading, Item, Paragraph, Table
from finfin.report.text.understood import opening, title_of
from finfin.studies.quantities import has_surroundings, headline_of, is_rated
from finfin.studies.stations import Stations, sampled
from finfin.vocabulary import kinds
from finfin.vocabulary.results import RESULTS

MORE_IN_FULL = Paragraph("--full adds every input, each surface's heat, and one fin's figures.")
_METHODS = {"exact": "exact solution", "numerical": "numerical solution", "2d": "2-D finite elements"}


def _worth_showing(solution: Solution, name: str) -> bool:
    case = solution.case
    values = solution.values
    if name not in values or (math.isnan(values[name]) and name != "efficiency"):
        return False
    if is_rated(solution) and name in headline_of(case):
        return False
    redundant = {
        "t_base": case.t_base is not None,
        "t_root": not case.has_contact,
        "heat_tip": values.get("heat_tip") == 0,
        "count": case.count is not None,
        "ua": not has_surroundings(solution),
        "gap": case.gap is not None and case.count is None,
        "bypass_share": values.get("bypass_share") == 0,
        "t_source": values.get("t_source") == values["t_base"],
        "source_resistance": values.get("source_resistance") == values.get("total_resistance"),
        "t_channel_outlet": math.isclose(values.get("t_channel_outlet", 0), values.get("t_outlet", 0)),
        "h_correlation": values.get("h_correlation") == values.get("h"),
    }
    return not redundant.get(name, False)


def _results(solution: Solution, group: str, units: Units) -> Table:
    rows = []
    for name, row in RESULTS.items():
        if row.group != group or not _worth_showing(solution, name):
            continue
        value = float(solution.values[name])
        if name == "count":  # a pitch need not go into a tube's length evenly
            value = round(value)
        if name == "reynolds" and flow_of(solution.case).reynolds != row.symbol:
            row = row._replace(label="Channel Reynolds number", symbol=flow_of(solution.case).reynolds)
        rows.append((row.label, row.symbol, units.number(name, value), units.symbol(row.kind)))
    return Table(("Result", "Symbol", "Value", "Unit"), rows, "llrl", headed=False)


def _tree(solution: Solution, units: Units) -> list[Item]:
    if not solution.members:
        return []
    rows, pending, states = [], [(solution.case, "", "")], iter(solution.members)
    while pending:
        case, lead, below = pending.pop()
        state, indent = next(states), lead if len(lead) <= 24 else "⋮ " + lead[-21:]
        label = indent + member_label(case, not lead)
        rows.append((label, *(units.show(name, state[name]) for name in ("heat_rate", "t_root", "t_tip"))))
        for position, branch in enumerate(reversed(case.branches)):
            pending.append((branch, below + ("├─ " if position else "└─ "), below + ("│  " if position else "   ")))
    return [Heading("Members"), Table(("Member", "Heat, each", "Root", "Tip"), rows, "lrrr")]


def _temperatures(solution: Solution, units: Units, samples: Stations) -> list[Item]:
    distances, temperatures = (each.ravel() for each in sampled(solution, samples or 6))
    excess = abs(temperatures - solution.case.t_ambient)
    rows = [
        (units.given(x, kinds.LENGTH, 4), units.show("t_tip", t), bar(size / (excess.max() or math.nan)))
        for x, t, size in zip(distances.tolist(), temperatures.tolist(), excess.tolist(), strict=True)
    ]
    what = "trunk" if solution.members else "fin"
    table = Table(("From the base", "Temperature", "Excess over ambient"), rows, "rrl", headed=False)
    return [Heading(f"Temperature along the {what}, from the base"), table]


def _long_report(solution: Solution, units: Units, samples: Stations) -> list[Item]:
    case = solution.case
    page: list[Item] = [inputs_table(solution, units), Paragraph(assumptions(solution))]
    if case.flow is not None:
        page += [Heading(f"The flow, by {flow_of(case).source(case)}"), _results(solution, "The flow", units)]
    if not hardware_of(case).has_a_load:
        return page
    if not case.has_fins:
        return [*page, Heading("The whole"), _results(solution, "The array", units)]
    alone = not hardware_of(case).has_wall
    title = f"{'Results' if alone else 'One fin'}, by {_METHODS[solution.method]}"
    page += [Heading(title), _results(solution, "One fin", units)]
    if not alone:
        page += [Heading("The array"), _results(solution, "The array", units)]
    if case.has_inside_fluid and not case.inside_stream:
        page += [Heading("The fluid inside"), _results(solution, "Inside the tubes", units)]
    return page + _tree(solution, units) + _temperatures(solution, units, samples)


def detail(solution: Solution, name: str | None, us: bool, samples: Stations = 0, full: bool = True) -> list[Item]:
    """A textbook's fin has only the long report. Unless it is to be `full`, a rated thing's fits a screen."""
    units = Units(us, solution.per_metre)
    page = opening(solution, title_of(solution, name), us)
    if not is_rated(solution):
        return page + _long_report(solution, units, samples)

    from finfin.report.text.rating import fins_in_brief, rating, surfaces

    page += rating(solution, units)
    if full:
        return [*page, *surfaces(solution, units), Heading("The case"), *_long_report(solution, units, samples)]
    page += [*fins_in_brief(solution, units), Paragraph(assumptions(solution))]
    if samples:
        page += _temperatures(solution, units, samples)
    if not solution.case.has_fins:
        return page
    return [*page, MORE_IN_FULL]
