"""What the working of every profile starts with: the numbers that are given, and the fin parameter m."""

from __future__ import annotations

from fractions import Fraction

import numpy as np

from finfin.core.fin.members import Member, MemberState
from finfin.core.fin.profiles import PROFILES
from finfin.core.numerics.numbers import Num, or_else
from finfin.core.working import Calculation

FILM = "W/m²·K"


class Problem(Calculation):
    """One fin's working. In its formulas {θ} stands for the root's excess temperature, whatever that is called."""

    def __init__(self, member: Member, state: MemberState, root: str, per_metre: bool) -> None:
        super().__init__()
        self.member = member
        self.case = member.case
        self.theta = self.numbers[root] = state.theta_root
        self.watts = "W/m" if per_metre else "W"
        self._root = root

    def step(self, symbol: str, formula: str, value: Num, unit: str = "") -> Num:
        return super().step(symbol, formula.replace("{θ}", f"{{{self._root}}}"), value, unit)

    def give_sizes(self, **sizes: Num) -> None:
        """State k, h and these lengths. If the two faces differ in h, their mean is used."""
        member = self.member
        amounts = {"k": (self.case.k, "W/m·K")}
        if self.case.h_back is None:
            amounts["h"] = (member.h, FILM)
        else:
            amounts |= {"h_front": (member.h, FILM), "h_back": (member.h_back, FILM)}
        if self.case.tip == "infinite" and self.case.height is None:
            del sizes["b"]
        self.given("Given", amounts | {symbol: (size, "m") for symbol, size in sizes.items()})
        if self.case.h_back is not None and PROFILES[self.case.profile].family != "shell":
            self.step("h", "({h_front} + {h_back})/2", (member.h + member.h_back) / 2, FILM)

    def give_a_straight_fin(self) -> None:
        self.give_sizes(δ=self.case.thickness, b=self.member.shape.height, L=or_else(self.case.width, 1.0))

    def thin_fin_parameter(self) -> Num:
        """The book's m for a fin of thickness δ, which it uses for tapered spines too."""
        numbers = self.numbers
        return self.step(
            "m", "√(2 × {h}/({k} × {δ}))", np.sqrt(2 * numbers["h"] / (numbers["k"] * numbers["δ"])), "1/m"
        )

    def times_m(self, length: str) -> Num:
        return self.step(f"m{length}", f"{{m}} × {{{length}}}", self.numbers["m"] * self.numbers[length])

    def bessel(self, kind: str, order: str, argument: str) -> Num:
        """Add the value of I or K. It is then known by a symbol like I0(2mb), or I[2/3](u_a)."""
        from scipy.special import iv, kv

        name = f"{kind}{order}" if order.isdigit() else f"{kind}[{order}]"
        value = (iv if kind == "I" else kv)(float(Fraction(order.replace("−", "-"))), self.numbers[argument])
        return self.step(f"{name}({argument})", f"{name}({{{argument}}})", value)
