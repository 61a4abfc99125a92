"""Warnings that a fin is outside its model, or is not what was meant."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from finfin.core.balance.search import Balance
from finfin.core.case import Case
from finfin.core.fin.members import Member
from finfin.core.fin.surface import Surface
from finfin.core.fin.varying_h import h_at
from finfin.core.hardware import hardware_of
from finfin.core.messages import Message, warning
from finfin.core.numerics.numbers import KELVIN, Num, anywhere, or_else
from finfin.core.results.array_warnings import array_warnings
from finfin.core.results.condensate import frost_warnings
from finfin.core.results.gas_warnings import gas_warnings
from finfin.core.results.inside import exchanger_warnings

INFINITE = 2.65  # the m·height at which tanh reaches 0.99
_IRON = 1538.0  # °C, at which it melts
_ALLOYED = ("aluminium", "copper", "iron", "magnesium", "zinc")
_SOFT = 0.85  # of the pure metal's melting point in kelvins, from which its alloys may start to melt


def biot(member: Member, extra: Num = 0.0) -> Num:
    """h(A/P)/k at the root, by the more strongly cooled face."""
    depth = member.shape.section / member.shape.perimeter.total()
    h = member.h if member.h_points is None else max(h_at(member.h_points, member.shape.distance(member.knots())))
    return (np.maximum(h, member.h_back) + extra) * depth / member.case.k


def _sizes(member: Member) -> list[Message]:
    shape, case = member.shape, member.case
    across = or_else(case.thickness, or_else(case.diameter, 2 * shape.section / shape.perimeter.total()))
    sizes = [("diameter" if case.diameter is not None else "thickness", across, 0.25), ("height", shape.height, 3.0)]
    sizes += [
        ("tip_thickness", case.tip_thickness, 0.25),
        ("tip_diameter", case.tip_diameter, 0.25),
        ("wall_thickness", case.wall_thickness, 0.25),
        ("inner_radius", case.inner_radius, 3.0),
        ("inner_diameter", case.inner_diameter, 6.0),
        ("pitch", case.pitch, 1.0),
        ("gap", case.gap, 1.0),
        ("width", case.width, 25.0),
        ("wall_width", case.wall_width, 25.0),
    ]
    found: list[Message] = []
    earlier = np.False_
    for name, size, limit in (each for each in sizes if each[1] is not None):
        text = f"The {name} is {{size:.4g}} m. A bare number is in metres; for millimetres, write mm."
        found += warning("implausible-size", (size > limit) & ~earlier, text, size=size)
        earlier = earlier | (size > limit)
    return found


def _of_member(case: Case, member: Member, radiative: Num, decay_rate: Num) -> list[Message]:
    found = _sizes(member)
    if case.model != "2d":
        number = biot(member, radiative)
        found += warning(
            "thick-fin",
            number > 0.1,
            "The Biot number is {biot:.3g}" + (" with radiation" if anywhere(radiative > 0) else "") + ", above "
            "0.1: the fin is not at one temperature across its thickness, so this model overstates its heat. "
            "`finfin check` measures by how much.",
            biot=number,
        )
    if member.case.tip == "infinite" and member.case.height is not None:
        length = decay_rate * member.shape.height
        found += warning(
            "not-infinite",
            length < INFINITE,
            "m·height is {length:.3g}, under 2.65, so the fin is too short to count as infinite. "
            "tip: convective is exact.",
            length=length,
        )
    if member.theta_tip is not None:
        found += warning(
            "tip-ignored",
            member.shape.sharp,
            "A sharp tip has no area, so it cannot be held at a temperature. The tip condition was ignored.",
        )
    return found


def melting_warnings(case: Case, hottest: Num) -> list[Message]:
    """Return a warning near the melting point. With no material, only a computed temperature is judged, as for iron."""
    if case.origin.melting:
        melts, what = min(case.origin.melting)
        limit = _SOFT * (melts + KELVIN) - KELVIN if what in _ALLOYED else melts
    elif case.t_base is None and case.t_source is None:
        limit, melts, what = _IRON, _IRON, "iron"
    else:
        return []
    text = (
        "The material reaches {hottest:.0f} °C, and {what} melts at {melts:.0f} °C. It may melt or sag, and its "
        "conductivity is not that of room temperature. Check the load and its unit."
    )
    return warning("too-hot", hottest > limit, text, hottest=hottest, what=what, melts=melts)


def _hottest_metal(case: Case, balance: Balance, values: Mapping[str, Num]) -> Num:
    hottest = np.fmax(values["t_base"], values["t_tip"])
    if "sink_resistance" not in values:
        return hottest
    return np.fmax(hottest, values["t_base"] + balance.duty.total * balance.chain.under_the_pads)


def warnings_of(case: Case, balance: Balance, values: Mapping[str, Num]) -> list[Message]:
    assembly, duty = balance.assembly, balance.duty
    effectiveness = values["effectiveness"]
    radiative = 0.0
    if assembly.fin.method == "numerical" and case.emissivity is not None:
        radiative = case.emissivity * Surface.of(case, duty.theta).radiation(duty.theta)[1]
    found: list[Message] = []
    for member in assembly.fin.members:
        if member.role == "real":
            rate = np.sqrt(1 + radiative * member.shape.perimeter.total() / member.film) * member.m
            own = _of_member(case, member, radiative, rate)
            if member.parent >= 0:
                own = [message._replace(template="In a branch: " + message.template) for message in own]
            found += own
    found += warning(
        "low-effectiveness",
        np.isfinite(effectiveness) & (effectiveness < 2),
        "The effectiveness is {value:.3g}, under 2: the fin does little more than the bare wall it covers.",
        value=effectiveness,
    )
    found += warning(
        "several-solutions",
        (or_else(case.h_exponent, 0.0) != 0) & (case.t_base is None) & (effectiveness < 0),
        "Heat flows against the wall's temperature difference, which also scales h, so another wall "
        "temperature may balance too. Give t_base to choose one.",
    )
    finned = assembly.geometry.count > 0
    found = [message._replace(rows=message.rows & finned) for message in found if anywhere(message.rows & finned)]
    found += assembly.geometry.warnings() + array_warnings(*balance)
    found += exchanger_warnings(case, balance) + frost_warnings(case, balance.warming)
    if hardware_of(case).has_metal:
        found += melting_warnings(case, _hottest_metal(case, balance, values))
    return found + assembly.cooling.warnings() + gas_warnings(assembly)
