"""What a reviewer signs: each limit with its margin, the worst case, and what has changed since a baseline."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from finfin.core.devices import as_named_in, plain_name
from finfin.core.numerics.numbers import at_row
from finfin.core.solution import Solution
from finfin.readers.tolerances import nominal_of
from finfin.report.data.saved_case import case_text
from finfin.report.formatting import UNDEFINED, Units, in_a_sentence, label_of
from finfin.report.text.describe import input_text
from finfin.report.text.page import Equations, Heading, Item, Paragraph, Table
from finfin.studies.evaluate import Answer
from finfin.studies.quantities import answer_of, value_of, worse_way
from finfin.studies.variants.worst_case import corner_of, moved
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.results import kind_of

if TYPE_CHECKING:
    from finfin.studies.variants.baseline import Change


def limits_page(answer: Answer, us: bool) -> list[Item]:
    units = Units(us, answer.solution.per_metre)
    verdicts = [each.at_row(0) for each in answer.verdicts if each.got is not None]
    rows = []
    for verdict in verdicts:
        name = verdict.expectation.result
        margin = units.change(verdict.margin, kind_of(name)) if math.isfinite(verdict.margin) else UNDEFINED
        got = units.show(name, verdict.got or 0.0)
        rows.append((label_of(name), verdict.expectation.wanted, got, margin, "pass" if verdict.holds else "FAIL"))
    if not rows:
        return []
    are_at_their_worst = any(each.is_at_the_worst_corner for each in verdicts)
    title = "The limits, each at its own worst corner" if are_at_their_worst else "The limits"
    return [Heading(title), Table(("Result", "Wanted", "Got", "Margin", "Status"), rows, "wwrrl")]


def worst_case_record(solution: Solution, row: int = 0) -> dict[str, Any]:
    """Return what each tolerance costs in one row's answer, largest first. What is not known is None."""
    case, name = solution.case, answer_of(solution)
    corner = corner_of(case, name, float(at_row(worse_way(solution, name), row)), value_of)

    def number(value: Any) -> float | None:
        return found if math.isfinite(found := float(at_row(value, row))) else None

    costs: list[dict[str, Any]] = [
        {
            "input": as_named_in(case, tolerance.key),
            "nominal": number(nominal_of(case, tolerance)),
            "tolerance": number(tolerance.margin(nominal_of(case, tolerance))),
            "worst": number(moved(case, tolerance, offsets[row])),
            "is_inside": bool(abs(offsets[row]) < 1 and cost[row] > 0),
            "cost": number(cost),
        }
        for tolerance, offsets, cost in zip(case.origin.tolerances, corner.offsets, corner.costs, strict=True)
    ]
    return {
        "result": name,
        "nominal": number(corner.nominal),
        "worst": number(corner.value),
        "root_sum_of_squares": number(corner.root_sum_of_squares),
        "costs": sorted(costs, key=lambda each: -(each["cost"] or 0.0)),
    }


def worst_case_page(solution: Solution, us: bool) -> list[Item]:
    if not solution.case.origin.tolerances:
        return []
    units, record = Units(us, solution.per_metre), worst_case_record(solution)
    name = record["result"]

    def change(amount: float | None) -> str:
        return UNDEFINED if amount is None else units.change(amount, kind_of(name))

    rows = []
    for each in record["costs"]:
        key = each["input"]
        band = f"{input_text(key, each['nominal'], units)} ± {Units(us).change(each['tolerance'], kind_of(key))}"
        worst = input_text(key, each["worst"], units) + (" (inside its range)" if each["is_inside"] else "")
        rows.append((key, band, worst, change(each["cost"])))
    table = Table(("Input", "Tolerance", "At its worst", "Costs"), rows, "lwwr")
    if record["worst"] is None:
        return [Heading("The worst case"), table]
    closing = (
        f"With all of them at their worst, the {in_a_sentence(name)} is {units.show(name, record['worst'])} in place "
        f"of {units.show(name, record['nominal'])}. The root sum of squares of the costs is "
        f"{change(record['root_sum_of_squares'])}. The model's own likely range is not included."
    )
    return [Heading("The worst case"), table, Paragraph(closing)]


def case_page(answer: Answer) -> list[Item]:
    text = case_text(answer.solution.case, answer.name, expectations=answer.question.expectations)
    lead = "Save these lines as case.yaml, and run: finfin solve case.yaml"
    return [Heading("To redo this run", 1), Paragraph(lead), Equations(text.splitlines())]


def changes_page(changes: Sequence[Change], us: bool) -> list[Item]:
    title = Heading("Inputs that have changed since the baseline")
    if not changes:
        return [Paragraph("No input has changed since the baseline.")]

    def shown(change: Change, value: Any) -> str:
        key = change.key
        is_a_number = isinstance(value, int | float) and not isinstance(value, bool)
        if is_a_number and plain_name(key) in INPUTS and INPUTS[key].kind:
            if change.is_of_a_tolerance:
                return f"± {Units(us).change(value, kind_of(key))}"
            return input_text(key, value, Units(us))
        return "left out" if value is None else str(value)[:200]

    rows = [(each.case, each.subject, shown(each, each.was), shown(each, each.now)) for each in changes]
    return [title, Table(("Case", "Input", "Was", "Now"), rows, "wlww")]
