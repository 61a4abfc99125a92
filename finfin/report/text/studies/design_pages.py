"""Pages for a design: its before and after, and the choices that came next."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from finfin.core.devices import plain_name
from finfin.core.solution import Solution
from finfin.errors import InputError
from finfin.report.formatting import UNDEFINED, Units, label_of
from finfin.report.text.describe import input_text
from finfin.report.text.page import Heading, Item, Paragraph, Table
from finfin.studies.design.sums import kind_of_sum, sum_of
from finfin.studies.quantities import input_of
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.results import RESULTS

if TYPE_CHECKING:
    from finfin.studies.design.search import Design


def _before(solution: Solution, name: str) -> float | None:
    with suppress(InputError):
        return value if math.isfinite(value := float(sum_of(solution, name))) else None
    return None


def _befores(design: Design) -> dict[str, float | None]:
    found = {each.key: each.start for each in design.variables}
    return found | {
        name: design.before and _before(design.before, name) for name in design.watched if name not in found
    }


def design_record(design: Design) -> dict[str, Any]:
    """Return the keys that a design adds to a JSON result."""
    ranges = {each.key: [each.low, each.high] for each in design.variables}
    return {
        "design": {
            "varied": ranges,
            "before": _befores(design),
            "binding": list(design.binding),
            "notes": list(design.notes),
        }
        | ({"ranking": [each._asdict() for each in design.ranking]} if is_a_choice(design) else {})
    }


def is_a_choice(design: Design) -> bool:
    return bool(design.listed or (design.ranking and design.ranking[0].label))


def goal_text(name: str, value: float, units: Units) -> str:
    if plain_name(name) in RESULTS or plain_name(name) in INPUTS:
        return units.show(name, value)
    return units.given(value, kind_of_sum(name))


def ranking_page(design: Design, us: bool) -> list[Item]:
    """Return the choices that meet every limit, with the best first."""
    units, best = Units(us, design.solution.per_metre), design.ranking[0]
    shows_labels = bool(best.label) and best.label not in best.kept.values()
    goals = [name for name in best.goals if name not in best.kept and name not in best.inputs]
    headings = ["Place", *(["Part"] if shows_labels else []), *best.kept, *best.inputs, *map(label_of, goals)]
    rows = [
        [
            str(place),
            *([rank.label] if shows_labels else []),
            *(rank.kept.get(name, "") for name in best.kept),
            *(input_text(key, value, units) for key, value in rank.inputs.items()),
            *(goal_text(name, rank.goals[name], units) for name in goals),
        ]
        for place, rank in enumerate(design.ranking, 1)
    ]
    chosen = [best.label, *(f"{key} = {input_text(key, value, units)}" for key, value in design.listed.items())]
    text = "These are the best that meet every limit." if len(rows) > 1 else "No other choice meets every limit."
    table = Table(headings, rows, "r" + "w" * (len(headings) - 1))
    return [Heading(f"The choice: {', '.join(filter(None, chosen))}", 1), table, Paragraph(text)]


def design_page(design: Design, us: bool, optimised: bool) -> list[Item]:
    units = Units(us, design.solution.per_metre)
    if is_a_choice(design):
        binding = [Paragraph(f"Binding: {'; '.join(design.binding)}.")] if design.binding else []
        return [*ranking_page(design, us), *binding, *map(Paragraph, design.notes)]
    varied = {each.key: each.typed or each.key for each in design.variables}
    rows = []
    for name, before in _befores(design).items():
        after = input_of(design.solution.case, name) if name in varied else sum_of(design.solution, name)
        shown = input_text if name in varied else goal_text
        cells = [UNDEFINED if value is None else shown(name, value, units) for value in (before, after)]
        rows.append((varied.get(name) or label_of(name), *cells))
    title = "The design" if optimised else f"The design: {rows[0][0]} = {rows[0][2]}"
    page: list[Item] = [Heading(title, 1), Table(("", "Before", "After"), rows, "lrr")]
    if optimised:
        page.append(
            Paragraph(f"Binding: {'; '.join(design.binding)}." if design.binding else "No bound or constraint binds.")
        )
    return page + [Paragraph(note) for note in design.notes]
