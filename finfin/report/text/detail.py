"""The full report of one case."""

from __future__ import annotations

import math

from finfin.core.fin.profiles import PROFILES
from finfin.core.flows import flow_of
from finfin.core.solution import Solution
from finfin.report.formatting import Units, bar
from finfin.report.text.describe import assumptions, inputs_table, member_label
from finfin.report.text.page import Heading, Item, Paragraph, Table
from finfin.report.text.sink import opened_with, opening
from finfin.studies.quantities import is_sink
from finfin.studies.stations import Stations, sampled
from finfin.vocabulary import kinds
from finfin.vocabulary.results import RESULTS

_METHODS = {"exact": "exact solution", "numerical": "numerical solution", "2d": "2-D finite elements"}


def title_of(solution: Solution, name: str | None) -> str:
    profile = PROFILES[solution.case.profile]
    what = profile.title + (" fin" if profile.family in ("straight", "radial") else "")
    return f"{name}: {what[0].lower()}{what[1:]}" if name else what


def _worth_showing(solution: Solution, name: str) -> bool:
    case, values = solution.case, solution.values
    if (
        name not in values
        or (is_sink(solution) and name in opened_with(solution))
        or (math.isnan(values[name]) and name != "efficiency")
    ):
        return False
    redundant = {
        "t_base": case.t_base is not None,
        "t_root": case.contact_resistance is None,
        "heat_tip": values["heat_tip"] == 0,
        "count": case.count is not None,
        "ua": not is_sink(solution),
        "gap": case.gap is not None,
        "bypass_share": values.get("bypass_share") == 0,
        "t_source": values.get("t_source") == values["t_base"],
        "source_resistance": values.get("source_resistance") == values.get("total_resistance"),
        "h_correlation": values.get("h_correlation") == values.get("h"),
    }
    return not redundant.get(name, False)


def _results(solution: Solution, group: str, units: Units) -> Table:
    rows = []
    for name, row in RESULTS.items():
        if row.group == group and _worth_showing(solution, name):
            value = float(solution.values[name])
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


def detail(solution: Solution, name: str | None, us: bool, samples: Stations = 0) -> list[Item]:
    units, case = Units(us, solution.per_metre), solution.case
    page: list[Item] = [Heading(title_of(solution, name), 1)]
    if is_sink(solution):
        page += [*opening(solution, units), Heading("The case")]
    page += [inputs_table(solution, units), Paragraph(assumptions(solution))]
    if case.flow is not None:
        page += [Heading(f"The flow, by {flow_of(case).source(case)}"), _results(solution, "The flow", units)]
    array = "count" in solution.values
    page += [
        Heading(f"{'One fin' if array else 'Results'}, by {_METHODS[solution.method]}"),
        _results(solution, "One fin", units),
    ]
    if array:
        page += [Heading("The array"), _results(solution, "The array", units)]
    return page + _tree(solution, units) + _temperatures(solution, units, samples)
