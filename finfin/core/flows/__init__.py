"""The table of flows. A new one is a file that ends in a `Flow`, and a row here.

A flow's file is loaded only when a case names it, so that a textbook's fin waits for none of them.
"""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from finfin.core.case import Case

if TYPE_CHECKING:
    from finfin.core.flows.flow import Flow

# The word that `flow` takes, the file, and the name in it.
_ROWS = (
    ("natural", "still.plates", "FLOW"),
    ("ducted", "forced.ducted_plates", "FLOW"),
    ("open", "forced.open_plates", "FLOW"),
    ("ducted", "forced.round_pins", "DUCTED"),
    ("tube-bank", "forced.tube_bank", "FLOW"),
    ("tube-bank", "forced.coil", "FLOW"),
    ("natural", "still.tube", "FLOW"),
    ("natural", "still.pin", "FLOW"),
    ("crossflow", "forced.crossflow", "FLOW"),
    ("natural", "still.bare_plate", "FLOW"),
    ("open", "forced.bare_plate", "FLOW"),
    ("fan-down", "forced.fan_down", "ON_PLATES"),
    ("fan-down", "forced.fan_down", "ON_PINS"),
    ("natural", "still.pin_sink", "FLOW"),
    ("ducted", "forced.square_pins", "DUCTED"),
    ("open", "forced.square_pins", "OPEN"),
    ("open", "forced.round_pins", "OPEN"),
    ("natural", "still.star", "FLOW"),
    ("natural", "still.baseboard", "FLOW"),
)
# Each word with its other spellings; and the words that `correlation` takes.
WORDS = {
    "natural": ("free", "natural-convection", "free-convection", "still-air", "passive"),
    "ducted": ("duct", "shrouded"),
    "open": ("unducted", "free-stream"),
    "tube-bank": (),
    "crossflow": (),
    "fan-down": ("impinging", "impingement", "top-blow", "fan-on-top"),
}
CORRELATIONS = """composite bar-cohen-rohsenow stephan-gnielinski teertstra zukauskas briggs-young esdu wang-chi-chang
vdi churchill-chu churchill-bernstein flat-plate impinging"""


def _loaded(file: str, name: str) -> Flow:
    flow: Flow = vars(import_module(f"{__name__}.{file}"))[name]
    return flow


@cache
def all_flows() -> tuple[Flow, ...]:
    return tuple(_loaded(file, name) for _, file, name in _ROWS)


@cache
def flows_named(word: str | None) -> tuple[Flow, ...]:
    """One word may have a row for each kind of fin."""
    return tuple(_loaded(file, name) for own, file, name in _ROWS if own == word)


def flow_for(name: str | None, profile: str, hardware: str | None = None) -> Flow | None:
    """Return the flow of that name for this hardware, if there is one, or else any that serves these fins."""
    able = [flow for flow in flows_named(name) if profile in flow.profiles]
    return next((flow for flow in able if hardware in flow.hardware), able[0] if able else None)


def flow_of(case: Case) -> Flow:
    """Return the flow of a checked case that has one."""
    flow = flow_for(case.flow, case.profile, case.origin.hardware)
    assert flow is not None
    return flow
