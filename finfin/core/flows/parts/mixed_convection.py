"""Slow air, in which a sink's own warmth moves as much of it as the stream does."""

from __future__ import annotations

from functools import partial

import numpy as np

from finfin.core.assembly.cooling import Coefficients, Cooling
from finfin.core.flows.flow import Flow
from finfin.core.flows.parts.surfaces import conductance
from finfin.core.messages import Message, note
from finfin.core.numerics.numbers import Num, anywhere, or_else, ramp, where
from finfin.core.working import Line, worked

SLOWEST = 1e-9  # m/s, which stands for none
_IN_BETWEEN = 0.1  # more doubt of h, where the two are equal: neither way of joining them was tested


def _to_the_inlet(forced: Cooling, areas: Coefficients) -> Num:
    """W/K, were all the metal at one temperature."""
    whole = conductance(forced.h, areas)
    if forced.stream is None:
        return whole
    h = forced.h
    inside = (h.faces * areas.faces + h.floor * areas.floor + h.edges * areas.edges) * (1 - forced.stream.unwarmed)
    inside = inside if forced.stream.bypassed else whole
    return forced.stream.conductance(inside) + whole - inside


def _only(rows: Num, messages: list[Message]) -> list[Message]:
    return [each._replace(rows=each.rows & rows) for each in messages if anywhere(each.rows & rows)]


def _working(forced: Cooling, still: Cooling, numbers: dict[str, Num]) -> list[Line]:
    if numbers["G_forced"] < 1e-3 * numbers["G_still"]:
        return still.working()
    return [
        *forced.working(),
        "Buoyancy adds to that. For metal at one temperature:",
        worked("G_forced", "by the stream alone", numbers["G_forced"], "W/K"),
        worked("G_still", "in still air", numbers["G_still"], "W/K"),
        worked("G", "({G_forced}^3 + {G_still}^3)^(1/3)", numbers["G"], "W/K", **numbers),
        worked("h", "each h of the two, weighted by those cubes", numbers["h"], "W/m²·K"),
    ]


def _against_the_inlet(forced: Cooling, areas: Coefficients, marched: Num) -> Cooling:
    """Return the same cooling, with only that share of its stream marched. The rest is an h against the inlet.

    A stream that is weaker than the sink's own draught does not run from end to end, and so warms neither end more.
    """
    stream = forced.stream
    if stream is None or not anywhere(marched < 1):
        return forced
    h = forced.h
    channels = h.faces * areas.faces + h.floor * areas.floor + h.edges * areas.edges
    warmed = channels * (1 - stream.unwarmed)
    left = 1 - (1 - marched) * (warmed - stream.conductance(warmed)) / channels
    h = h._replace(faces=h.faces * left, floor=h.floor * left, edges=h.edges * left)
    unwarmed = 1 - marched * warmed / (channels * left)
    stream = stream.times(marched)._replace(unwarmed=unwarmed, thickening=stream.thickening * marched)
    return forced._replace(h=h, stream=stream)


def with_buoyancy(forced: Cooling, still: Cooling, areas: Coefficients, flow: Flow) -> Cooling:
    """Their conductances are joined by the cube. Each surface's h is a mixture of its two."""
    by_the_stream = _to_the_inlet(forced, areas)
    by_buoyancy = conductance(still.h, areas)
    forced = _against_the_inlet(forced, areas, np.maximum(ramp(by_the_stream / by_buoyancy, 0.4, 2.0), 1e-6))
    together = np.cbrt(by_the_stream**3 + by_buoyancy**3)
    of_still = (by_buoyancy / together) ** 2  # so that of_still·G_still + of_forced·G_forced is G
    of_forced = (by_the_stream / together) ** 2
    h = Coefficients(*(of_forced * one + of_still * other for one, other in zip(forced.h, still.h, strict=True)))

    stream = forced.stream
    if stream is not None:
        channels = areas._replace(tips=0.0, outer=0.0, rim=0.0, back=0.0)
        unwarmed = 1 - (1 - stream.unwarmed) * of_forced * conductance(forced.h, channels) / conductance(h, channels)
        stream = stream.times(of_forced)._replace(unwarmed=unwarmed, thickening=stream.thickening * of_forced)
    is_still = by_buoyancy > by_the_stream
    still_share = of_still**1.5
    doubt = flow.uncertainty + still_share * (still.values.get("uncertainty", flow.uncertainty) - flow.uncertainty)
    doubt = doubt + _IN_BETWEEN * 4 * still_share * (1 - still_share)
    numbers = {"G_forced": by_the_stream, "G_still": by_buoyancy, "G": together, "h": h.faces}
    return forced._replace(
        h=h,
        unfinned=np.cbrt(forced.unfinned**3 + still.unfinned**3),
        values=forced.values | {"uncertainty": doubt},
        warnings=lambda: _only(~is_still, forced.warnings()) + _only(is_still, still.warnings()),
        working=partial(_working, forced, still, numbers),
        stream=stream,
        centre=flow.centre + still_share * (or_else(still.centre, 1.0) - flow.centre),
    )


def better_in_still_air(ducted: Cooling, still: Cooling, areas: Coefficients) -> list[Message]:
    """Return a note if still air would cool better. In a duct the flow is given, so buoyancy cannot add to it."""
    gain = conductance(still.h, areas) / _to_the_inlet(ducted, areas)
    text = (
        "So little passes through the duct that still air would cool this sink {gain:.2g} times as well. "
        "If it stands free, use flow: open."
    )
    return note("slow-duct", where(np.isfinite(gain), gain, 0.0) > 1.2, text, gain=gain)
