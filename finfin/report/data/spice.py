"""A Foster network as a SPICE subcircuit, in which amperes are watts and volts are kelvins."""

from __future__ import annotations

from finfin.core.transient.foster import Foster
from finfin.report.text.page import printable


def subcircuit(network: Foster, name: str | None, point: str, watts: str) -> str:
    nodes = ["hot", *(f"n{number}" for number in range(1, len(network.resistances))), "ambient"]
    point = " ".join(printable(point, "ascii").split())
    lines = [
        f"* Foster network from finfin: {' '.join(printable(name or 'case', 'ascii').split())}",
        f"* Put the heat in at hot, 1 A to the watt. V(hot, ambient) is the rise of {point}, 1 V to the kelvin.",
        f"* It is within {network.error:.2%} of the response to a step of {watts},",
        "* from {:.3g} s to {:.3g} s after it. Sooner than that, it may be far out.".format(*network.span),
        "* Its inner nodes are no places in the metal, so do not chain it to another network.",
        *(["* Some terms are negative, because the cooling is not linear."] if network.resistances.min() < 0 else []),
        ".subckt finfin hot ambient",
    ]
    for number, (resistance, constant) in enumerate(zip(network.resistances, network.constants, strict=True), 1):
        ends = f"{nodes[number - 1]} {nodes[number]}"
        lines += [f"R{number} {ends} {resistance:.10g}", f"C{number} {ends} {constant / resistance:.10g}"]
    return "\n".join([*lines, ".ends finfin", ""])
