"""Lift the Murray–Gardner assumptions one at a time, and measure what each does to the heat."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from finfin.core.fin.members import NONLINEAR_INPUTS, each_case
from finfin.core.fin.profiles import PROFILES
from finfin.core.fluids.moist_air import is_humid
from finfin.core.solution import Solution
from finfin.errors import InputError, MissingExtraError
from finfin.readers.checking import check_draft
from finfin.readers.draft import Draft
from finfin.readers.echo import understood
from finfin.studies.quantities import is_sink, whole_heat
from finfin.studies.solving import solve_checked, solve_draft
from finfin.vocabulary.inputs import INPUTS

EMISSIVITY = 0.8
CONTACT = 1e-4  # m²·K/W
CLEARANCE = 0.1

Inputs = dict[str, Any]


class Effect(NamedTuple):
    """`change` is the relative change in the heat; None if the effect was not measured."""

    code: str
    label: str
    status: str  # measured, included, not-applicable or needs-extra
    change: float | None = None
    note: str = ""
    assumed: float | None = None
    kelvins: float | None = None  # of a sink: the change at its source, for the same power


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


class _Auditor:
    def __init__(self, solution: Solution) -> None:
        self.solution, case = solution, solution.case
        self.inputs = {key: value for key, value in understood(case).items() if key != "model"}
        self.inputs |= {"slant": True} if solution.method == "2d" else {}
        if "count" not in solution.values and case.flow is not None:  # a lone fin keeps the h that it was found to have
            self.inputs = {
                key: value
                for key, value in self.inputs.items()
                if INPUTS[key].group != INPUTS["flow"].group or (key in ("pressure", "altitude") and is_humid(case))
            }
            self.inputs["h"] = float(solution.values["h"])
        self.measure = whole_heat(solution)
        self.is_sink = is_sink(solution)
        self.parts = [part.given for part in each_case(case)]
        self.own = self._outcome(self.inputs)

    def _outcome(self, inputs: Inputs) -> tuple[float, float]:
        """The heat at the solved wall temperature; and of a sink, the source's temperature at the solved heat."""
        checked, values = check_draft(Draft(()).having(inputs)), self.solution.values

        def under(**load: Any) -> Mapping[str, Any]:
            case = checked.case.but(**{"t_base": None, "power": None, "t_source": None, **load})
            return solve_checked(checked._replace(case=case)).values

        heat = float(under(t_base=values["t_base"])[self.measure])
        if not self.is_sink:
            return heat, 0.0
        return heat, float(under(power=None if checked.case.sources else values[self.measure])["t_source"])

    def _measured(self, effect: Effect, lifted: Inputs, before: Inputs | None = None) -> Effect:
        try:
            heat, celsius = self.own if before is None else self._outcome(before)
            if heat == 0:
                return effect._replace(note="No heat flows, so there is nothing to compare with.", assumed=None)
            after = self._outcome(lifted)
            return effect._replace(
                status="measured", change=after[0] / heat - 1, kelvins=after[1] - celsius if self.is_sink else None
            )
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
        plain |= {"edges": False} if "flow" in plain else {}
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
        if "flow" in self.inputs and "tip" in self.solution.case.origin.implied and self.inputs["tip"] == "adiabatic":
            return effect._replace(note="The fluid does not reach the tips.")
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
        doubt = round(100 * self.solution.values.get("uncertainty", 0.2))
        inputs = {"h_factor": 1.0, **self.inputs} if "flow" in self.inputs else self.inputs
        for name, keys, percent in (("h", ("h", "h_factor", "h_back", "h_tip"), doubt), ("k", ("k",), 10)):
            for word, sign in (("high", 1), ("low", -1)):
                effect = Effect(f"{name}-{word}", f"{name} {percent}% {word}er", "not-applicable")
                yield self._measured(effect, _scaled(inputs, keys, 1 + sign * percent / 100))
        if self.is_sink:
            yield from self._path()

    def _link(self, code: str, label: str, note: str, otherwise: str) -> Effect:
        """What the source would gain if a link that the case counts were perfect."""
        values = self.solution.values
        if f"resistance_{code}" not in values:
            return Effect(code, label, "not-applicable", note=otherwise)
        kelvins = -float(values[f"resistance_{code}"] * values[self.measure])
        return Effect(code, label, "measured", 0.0, note, kelvins=kelvins)

    def _path(self) -> Iterator[Effect]:
        if self.solution.case.h_inside is not None:
            yield self._link("inside", "A perfect inside film", "The case counts the real one.", "")
        yield self._link(
            "interface",
            "A perfect interface",
            "The case counts the real one.",
            "None is given; a real paste or pad adds to the source's temperature.",
        )
        yield self._link(
            "spreading",
            "No spreading in the plate",
            "The case counts it; a thicker plate lessens it.",
            "The heat is taken to enter evenly; give source_size and wall_thickness.",
        )
        effect, case = (
            Effect("bypass", "No bypass", "not-applicable", note="Only plate fins in a forced flow have one."),
            self.solution.case,
        )
        if "bypass_share" not in self.solution.values:
            yield effect
        elif self.solution.values["bypass_share"] > 0:
            dropped = ("duct_height", "duct_width", "tip", "h_tip")
            tight = {key: value for key, value in self.inputs.items() if key not in dropped} | {"flow": "ducted"}
            if case.duct_height is not None or case.duct_width is not None:
                tight |= {"flow_rate": float(self.solution.values["flow_rate"])} if tight.pop("velocity", None) else {}
            yield self._measured(effect._replace(note="The case counts it; a duct that fits would stop it."), tight)
        else:
            assert self.solution.balance is not None
            note = f"Assumes {CLEARANCE:.0%} of the fins' height is left clear above them."
            loose = self.inputs | {
                "duct_height": float((1 + CLEARANCE) * self.solution.balance.assembly.site.shape.height)
            }
            loose = {key: value for key, value in loose.items() if key not in ("velocity", "correlation", "tip")}
            loose |= {} if case.fan else {"flow_rate": float(self.solution.values["flow_rate"])}
            loose.pop("mass_flow", None)
            yield self._measured(effect._replace(label="Bypass over the tips", note=note, assumed=CLEARANCE), loose)


def _sink_verdict(effects: list[Effect]) -> str:
    """A joint or a clearance that is only supposed is not the verdict: most sinks have neither."""
    real = [
        each
        for each in effects
        if each.kelvins and each.code != "contact" and not (each.code == "bypass" and each.assumed)
    ]
    if not real:
        return "No heat flows in this case, so no assumption changes it."
    first = max(real, key=lambda each: abs(each.kelvins or 0))
    size = f"{abs(first.kelvins or 0):.3g} K"
    if first.code[:2] in ("h-", "k-"):
        name, percent, _ = first.label.split()
        return (
            f"What matters most for this sink is how well {name} is known: {percent} in it moves the source by {size}."
        )
    if first.code in ("inside", "interface", "spreading", "bypass"):
        return (
            f"What matters most for this sink is the {first.code.replace('inside', 'inside film')}: "
            f"it costs {size} at the source."
        )
    label = first.label[0].lower() + first.label[1:]
    return f"What matters most for this sink is {label}, which the case leaves out: it moves the source by {size}."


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
    return Audit(solution, name, auditor.measure, effects, (_sink_verdict if auditor.is_sink else _verdict)(effects))
