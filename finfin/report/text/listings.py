"""What the program knows, listed from its own tables: profiles and materials."""

from __future__ import annotations

from finfin.core.case import NO_FINS
from finfin.core.fin.profiles import PROFILES
from finfin.core.flows import all_flows
from finfin.core.flows.flow import Flow
from finfin.report.formatting import UNDEFINED, Units, trimmed
from finfin.report.text.page import Heading, Item, Paragraph, Table
from finfin.vocabulary import kinds
from finfin.vocabulary.materials import FINISHES, MATERIALS, SOURCES

_FAMILIES = {"straight": "Straight fins", "radial": "Radial fins", "spine": "Spines", "shell": "Shells"}


def profiles_page() -> list[Item]:
    page: list[Item] = []
    for family, title in _FAMILIES.items():
        rows = [
            (
                row.name,
                ", ".join([*row.needs, *(f"[{key}]" for key in row.takes if key not in ("h_back", "edges"))]),
                row.outline,
            )
            for row in PROFILES.values()
            if row.family == family
        ]
        page += [Heading(title), Table(("Profile", "Dimensions", "Shape"), rows, "lww")]
    note = "[Bracketed] dimensions may be left out. A diameter may stand for a radius, a radial fin's height for its "
    return [*page, Paragraph(note + "outer radius, and a pyramid's side and faces for its sides.")]


def materials_page(us: bool = False) -> list[Item]:
    units = Units(us)
    rows = [
        (
            row.name,
            trimmed(units.convert(row.k, kinds.CONDUCTIVITY), 4),
            trimmed(units.convert(row.density, kinds.DENSITY), 4),
            UNDEFINED
            if row.specific_heat is None
            else trimmed(units.convert(row.specific_heat, kinds.HEAT_CAPACITY), 4),
            "; ".join(dict.fromkeys(filter(None, (row.source, row.specific_heat_source)))),
            ", ".join(row.synonyms),
        )
        for row in MATERIALS.values()
    ]
    headings = (
        "Material",
        units.heading("k"),
        units.heading("density"),
        f"c ({units.symbol(kinds.HEAT_CAPACITY)})",
        "Source",
        "Also called",
    )
    return [
        Table(headings, rows, "lrrrww"),
        Paragraph(
            "Typical values near room temperature. Temper and purity can move k by a tenth or more. "
            "A second source is that of the specific heat, c, which for an alloy is its family's or its base metal's."
        ),
        Table(("Source", "Where"), list(SOURCES.items()), "lw"),
        Table(
            ("Finish", "Emissivity", "Source"),
            [(each.name, f"{each.emissivity:g}", each.source) for each in FINISHES],
            "lrw",
        ),
        Paragraph("Oxide, oil and roughness raise a bare metal's emissivity, often several times."),
    ]


def likely_h(flow: Flow) -> str:
    """Return where the true h lies about the flow's, and what that rests on."""
    least, most = (flow.centre + way * flow.uncertainty - 1 for way in (-1, 1))
    return f"{least:+.0%} to {most:+.0%}: {flow.evidence}"


def flows_page() -> list[Item]:
    page: list[Item] = []
    for flow in all_flows():
        rows = [
            ("For", flow.purpose + ("" if NO_FINS in flow.profiles else f" ({', '.join(flow.profiles)})")),
            ("Needs", " or ".join(flow.speeds)),
            ("Takes", ", ".join(flow.takes)),
            ("Correlation", "; ".join(f"{name}, by {source}" for name, source in flow.correlations.items())),
            ("Range", flow.holds),
            (
                "Likely h",
                likely_h(flow),
            ),
        ]
        page += [Heading(f"flow: {flow.name}"), Table(("", ""), [row for row in rows if row[1]], "lw", headed=False)]
    return [*page, Paragraph("The first correlation is the default. `finfin manual validation` has the comparisons.")]
