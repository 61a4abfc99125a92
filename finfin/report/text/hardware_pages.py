"""The kinds of hardware, and the inputs of each, listed from their own rows."""

from __future__ import annotations

from typing import Any

from finfin.core.fin.profiles import PROFILES
from finfin.core.flows import all_flows
from finfin.core.flows.flow import Flow
from finfin.core.hardware import HARDWARE
from finfin.core.hardware.kind import Hardware
from finfin.core.needs import Need
from finfin.readers.aliases import SINK_SIZE
from finfin.readers.rules.needs import needs_of, unmet
from finfin.readers.rules.stated import Stated
from finfin.report.text.page import Equations, Heading, Item, Paragraph, Table
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.names import listed

_OF_ANY_FIN = ("tip", "emissivity", "contact_resistance", "humidity", "expect")


def _needed(kind: Hardware) -> list[Need]:
    """Return what a kind needs under its default profile. If it has none, it needs a profile first."""
    if kind.default_profile is not None:
        return unmet(needs_of(Stated(PROFILES[kind.default_profile], {"tip": "adiabatic"}, ()), kind), ())
    return unmet(needs_of(None, kind), ())


def _optional(kind: Hardware) -> list[str]:
    needed = {name for need in _needed(kind) for name in (need.name, *need.others)}
    profile = PROFILES[kind.default_profile or "rect"]
    names = ["profile", *kind.takes_under(profile), *_OF_ANY_FIN]
    if not kind.has_fins:
        names = [*kind.takes, *kind.also, "expect"]
    if set(SINK_SIZE) <= set(names):
        names.insert(0, "sink_size")
    if not kind.has_wall:
        names.append("branches")
    return [name for name in dict.fromkeys(names) if name not in needed]


def _flows(kind: Hardware) -> list[Flow]:
    return [flow for flow in all_flows() if kind.name in flow.hardware]


def kind_record(kind: Hardware) -> dict[str, Any]:
    return {
        "name": kind.name,
        "purpose": kind.purpose,
        "default_profile": kind.default_profile if kind.has_fins else None,
        "needs": tuple(need.name for need in _needed(kind) if not need.advised),
        "takes": (*(need.name for need in _needed(kind) if need.advised), *_optional(kind)),
        "flows": tuple(dict.fromkeys(flow.name for flow in _flows(kind))),
        "example": kind.example,
    }


def kinds_page() -> list[Item]:
    rows = [(kind.name, kind.purpose, kind.example) for kind in HARDWARE.values()]
    closing = "A case's inputs say which it is, or `hardware` may name it. For one kind's inputs: finfin hardware sink"
    return [Table(("Hardware", "What it is", "Example"), rows, "lwl"), Paragraph(closing)]


def _meaning(kind: Hardware, name: str) -> str:
    if name == "profile" and kind.default_profile is not None:
        return f"Default: {kind.default_profile}. `finfin profiles` lists the others."
    if name == "profile":
        return "With its sizes, which `finfin profiles` lists."
    return INPUTS[name].help


def _need_row(kind: Hardware, need: Need) -> tuple[str, str]:
    meaning = f"{need.why[0].upper()}{need.why[1:]}." if need.why else _meaning(kind, need.name)
    return need.name, f"{meaning} Or give {listed(need.others, 'or')}." if need.others else meaning


def _flow_row(flow: Flow) -> tuple[str, str]:
    text = f"{flow.purpose}."
    if flow.speeds:
        text += f" It needs {listed(flow.speeds, 'or')}."
    if flow.takes:
        text += f" It takes {listed(flow.takes)}."
    return f"flow: {flow.name}", text


def kind_page(kind: Hardware, example: str) -> list[Item]:
    sections = {
        "It needs": [_need_row(kind, need) for need in _needed(kind)],
        "It may have": [(name, _meaning(kind, name)) for name in _optional(kind)],
        "In place of h": [_flow_row(flow) for flow in _flows(kind)],
    }
    page: list[Item] = [
        Heading(f"hardware: {kind.name}", 1),
        Paragraph(f"{kind.purpose}. Each input is a key of a case file, or a flag."),
    ]
    for title, rows in sections.items():
        if rows:
            page += [Heading(title), Table(("Input", "Meaning"), rows, "lw", headed=False)]
    return [*page, Heading(f"finfin example {kind.example}"), Equations(example.splitlines())]
