"""Lift the Murray–Gardner assumptions one at a time, and measure what each does to the heat."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from finfin.core.fin.members import NONLINEAR_INPUTS, each_case
from finfin.core.fin.profiles import PROFILES
from finfin.core.solve import Solution
from finfin.errors import InputError, MissingExtraError
from finfin.readers.draft import Draft
from finfin.readers.echo import understood
from finfin.studies.quantities import whole_heat
from finfin.studies.solving import solve_draft
from finfin.vocabulary.inputs import INPUTS

EMISSIVITY = 0.8
CONTACT = 1e-4  # m²·K/W

Inputs = dict[str, Any]


class Effect(NamedTuple):
    """`change` is the relative change in the heat; None if the effect was not measured."""

    code: str
    label: str
    status: str  # measured, included, not-applicable or needs-extra
    change: float | None = None
    note: str = ""
    assumed: float | None = None


class Audit(NamedTuple):
    solution: Solution
    name: str | None
    measure: str  # the result that the changes are of
    effects: list[Effect]
    verdict: str


def _everywhere(inputs: Inputs, change: Callable[[Inputs], Inputs]) -> Inputs:
    """The inputs with `change` merged into the trunk and into each branch."""
    changed = {**inputs, **change(inputs)}
    if "branches" in inputs:
        changed["branches"] = [_everywhere(branch, change) for branch in inputs["branches"]]
    return changed


def _scaled(inputs: Inputs, keys: tuple[str, ...], factor: float) -> Inputs:
    return _everywhere(inputs, lambda part: {key: part[key] * factor for key in keys if key in part})


def _frozen(solution: Solution) -> Inputs:
    """The case at its solved wall temperature and h, so that only the heat is left to change."""
    inputs = {
        key: value
        for key, value in understood(solution.case).items()
        if key not in ("power", "t_source", "model") and INPUTS[key].group != INPUTS["flow"].group
    }
    inputs |= {key: float(solution.values[key]) for key in ("t_base", "h") if key in solution.values}
    return inputs | ({"slant": True} if solution.method == "2d" else {})


class _Auditor:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.inputs = solution, _frozen(solution)
        self.measure = whole_heat(solution)
        self.parts = [part.given for part in each_case(solution.case)]
        self.heat = self._heat(self.inputs)

    def _heat(self, inputs: Inputs) -> float:
        return float(solve_draft(Draft(()).having(inputs))[0].values[self.measure])

    def _measured(self, effect: Effect, lifted: Inputs, before: Inputs | None = None) -> Effect:
        try:
            heat = self.heat if before is None else self._heat(before)
            if heat == 0:
                return effect._replace(note="No heat flows, so there is nothing to compare with.", assumed=None)
            return effect._replace(status="measured", change=self._heat(lifted) / heat - 1)
        except MissingExtraError as error:
            return effect._replace(status="needs-extra", note=str(error))
        except InputError as error:
            why = str(error).partition(": ")[2].partition(". ")[0]
            return effect._replace(note=f"{why[:1].upper()}{why[1:]}.", assumed=None)

    def _across(self) -> Effect:
        effect = Effect("thickness", "Gradient across the thickness (2-D)", "not-applicable")
        if self.solution.method == "2d":
            return effect._replace(status="included", note="The case is solved in 2-D; the rest is measured in 1-D.")
        if "branches" in self.inputs or self.inputs["tip"] in ("temperature", "ambient"):
            return effect._replace(note="The 2-D model covers neither branches nor a held tip.")
        dropped = (*NONLINEAR_INPUTS, "t_surroundings", "edges")
        plain: Inputs = {key: value for key, value in self.inputs.items() if key not in dropped} | {"slant": True}
        note = "Against 1-D with the same sloping area."
        if len(plain) < len(self.inputs | {"slant": True}):
            note = "Measured on the fin without its edges and nonlinear inputs."
        if plain["tip"] != "adiabatic":
            if plain["tip"] == "infinite" and "height" in PROFILES[plain["profile"]].needs:
                plain["height"] = 4 * float(self.solution.values["infinite_height"])
            plain["tip"] = "convective"
        return self._measured(effect._replace(note=note), plain | {"model": "2d"}, plain)

    def _switched(self, effect: Effect, change: Callable[[Inputs], Inputs], included: bool, otherwise: str) -> Effect:
        lifted = _everywhere(self.inputs, change)
        if lifted != self.inputs:
            return self._measured(effect, lifted)
        if included:
            return effect._replace(status="included", note="The case counts it already.")
        return effect._replace(note=otherwise)

    def _tip(self) -> Effect:
        effect = Effect("tip", "Heat lost through the tip", "not-applicable", note="The tip convects at h.")
        assert self.solution.balance is not None
        if all(member.shape.sharp for member in self.solution.balance.assembly.fin.members):
            return effect._replace(note="A sharp tip has no area.")
        return self._switched(
            effect,
            lambda part: {"tip": "convective"} if part["tip"] == "adiabatic" and "branches" not in part else {},
            True,
            "",
        )

    def _assumed(self, effect: Effect, key: str) -> Effect:
        if self.inputs.get(key):
            return effect._replace(status="included", note="The case counts it already.", assumed=None)
        return self._measured(effect, self.inputs | {key: effect.assumed})

    def effects(self) -> Iterator[Effect]:
        yield self._across()
        yield self._tip()
        straight = PROFILES[self.inputs["profile"]].family == "straight"
        yield self._switched(
            Effect("edges", "Heat lost from the edges", "not-applicable", note="Both edges convect at h."),
            lambda part: {"edges": True} if PROFILES[part["profile"]].family == "straight" and "width" in part else {},
            any(part.get("edges") for part in self.parts),
            "A fin solved per metre has none; give width." if straight else "Only a straight fin has them.",
        )
        sloping = [part for part in self.parts if PROFILES[part["profile"]].sloping]
        yield self._switched(
            Effect("slant", "True sloping area", "not-applicable"),
            lambda part: {"slant": True} if PROFILES[part["profile"]].sloping else {},
            bool(sloping),
            "Its area is exact already.",
        )
        note = f"Assumes emissivity {EMISSIVITY}, a painted or oxidised surface."
        yield self._assumed(Effect("radiation", "Radiation", "not-applicable", None, note, EMISSIVITY), "emissivity")
        note = f"Assumes {CONTACT:g} m²·K/W, a pressed joint; none if the fin is integral."
        yield self._assumed(
            Effect("contact", "Contact at the root", "not-applicable", None, note, CONTACT), "contact_resistance"
        )
        for name, keys, percent in (("h", ("h", "h_back", "h_tip"), 20), ("k", ("k",), 10)):
            for word, sign in (("high", 1), ("low", -1)):
                effect = Effect(f"{name}-{word}", f"{name} {percent}% {word}er", "not-applicable")
                yield self._measured(effect, _scaled(self.inputs, keys, 1 + sign * percent / 100))


def _verdict(effects: list[Effect]) -> str:
    measured = sorted((each for each in effects if each.change is not None), key=lambda each: -abs(each.change or 0))
    if not measured:
        return "No heat flows in this case, so no assumption changes it."
    first = measured[0]
    size = f"{abs(first.change or 0):.1%}"
    if first.code[:2] in ("h-", "k-"):
        name, percent, _ = first.label.split()
        return f"What matters most for this fin is how well {name} is known: {percent} in it moves the heat by {size}."
    label = first.label[0].lower() + first.label[1:]
    verb = "add" if (first.change or 0) > 0 else "take away"
    return f"What matters most for this fin is {label}, which the case leaves out: it would {verb} {size} of the heat."


def check(draft: Draft) -> Audit:
    solution, name = solve_draft(draft)
    auditor = _Auditor(solution)
    effects = list(auditor.effects())
    return Audit(solution, name, auditor.measure, effects, _verdict(effects))
