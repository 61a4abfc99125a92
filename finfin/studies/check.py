"""Lift the Murray–Gardner assumptions one at a time, and measure what each does to the heat."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from finfin.core.fin.members import NONLINEAR_INPUTS, each_case
from finfin.core.fin.profiles import PROFILES
from finfin.core.fluids.moist_air import is_humid
from finfin.core.hardware import hardware_of
from finfin.core.hardware.parts.walls import SPREADER_INPUTS
from finfin.core.messages import RefusalError
from finfin.core.path.sources import power_of_each
from finfin.core.results.performance import is_unbounded
from finfin.core.solution import Solution
from finfin.core.transient.history import Transient
from finfin.errors import InputError, MissingExtraError
from finfin.readers.policy import INSPECTING
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.bind import resolve
from finfin.readers.written_inputs import written_inputs
from finfin.studies.check_summary import Effect, fin_verdict, sink_verdict
from finfin.studies.evaluate import Answer, evaluate, evaluate_raw
from finfin.studies.quantities import followed_device, has_surroundings, whole_heat
from finfin.studies.transient import with_heat_capacities
from finfin.vocabulary.inputs import INPUTS

EMISSIVITY = 0.8
CONTACT = 1e-4  # m²·K/W
CLEARANCE = 0.1
K_SLOPE = 0.001  # 1/K

_LEFT_OUT = ("model", "power", "t_source", "t_junction", "board_resistance")  # each effect sets its own load
_COUNTED = "The case counts it already."

Inputs = dict[str, Any]


class Audit(NamedTuple):
    answer: Answer
    measure: str  # the result that the changes are of
    effects: list[Effect]
    verdict: str
    time_constant: float | None = None


def _everywhere(inputs: Inputs, change: Callable[[Inputs], Inputs]) -> Inputs:
    """The inputs with `change` merged into the trunk and into each branch."""
    changed = {**inputs, **change(inputs)}
    if "branches" in inputs:
        changed["branches"] = [_everywhere(branch, change) for branch in inputs["branches"]]
    return changed


def _scaled(inputs: Inputs, keys: tuple[str, ...], factor: float) -> Inputs:
    return _everywhere(
        inputs,
        lambda part: {
            key: [[x, h * factor] for x, h in part[key]] if key == "h_points" else part[key] * factor
            for key in keys
            if key in part
        },
    )


class _Auditor:
    def __init__(self, solution: Solution) -> None:
        self.solution, case = solution, solution.case
        self.inputs = {key: value for key, value in written_inputs(case).items() if key not in _LEFT_OUT}
        self.inputs["t_base"] = float(solution.values["t_base"])
        if case.has_steam:  # its pressure would hold the load
            self.inputs.pop("inside_pressure", None)
        if case.sources:
            del self.inputs["t_base"]
        self.inputs |= {"slant": True} if solution.method == "2d" else {}
        if case.flow is not None and not hardware_of(case).has_wall:  # a lone fin keeps the h that was found
            self.inputs = {
                key: value
                for key, value in self.inputs.items()
                if INPUTS[key].group != INPUTS["flow"].group or (key in ("pressure", "altitude") and is_humid(case))
            }
            self.inputs["h"] = float(solution.values["h"])
        self.measure = whole_heat(solution)
        self.device = followed_device(solution)
        self.is_sink = has_surroundings(solution)
        self.parts = [part.given for part in each_case(case)]
        self.doubts = {"h": round(100 * (solution.values.get("uncertainty") or 0.2)), "k": 10}  # per cent
        self.own = self._outcome(self.inputs)
        self.time_constant: float | None = None
        try:
            constant = Transient(with_heat_capacities(case.replace(model=None))).time_constant
            self.time_constant, self.why_untimed = constant if math.isfinite(constant) else None, "It never settles."
        except RefusalError as error:
            self.why_untimed = f"No time constant: {error.message.text()}"

    def _outcome(self, inputs: Inputs) -> tuple[float, float]:
        """The heat at the solved wall temperature; and of a sink, the source's temperature at the solved heat."""
        question, values = resolve(RawCase(()).having(inputs)), self.solution.values

        def under(**load: Any) -> Solution:
            loads = {"t_base": None, "power": None, "t_source": None, **load}
            return evaluate(question.changed(**loads)).solution

        heat = float(under(t_base=values["t_base"]).values[self.measure])
        if not self.is_sink:
            return heat, 0.0
        powered = under(power=power_of_each(question.case, values[self.measure]))
        return heat, float((powered.values if self.device is None else powered.sources[self.device])["t_source"])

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
            why = error.faults[0].problem
            return effect._replace(note=f"{why[:1].upper()}{why[1:]}", assumed=None)

    def _across(self) -> Effect:
        effect = Effect("thickness", "Gradient across the thickness (2-D)", "not-applicable")
        if "h_points" in self.inputs:
            return effect._replace(note="The 2-D model has one h.")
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
            return effect._replace(status="included", note=_COUNTED)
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
        if self.inputs.get(key) or (key == "contact_resistance" and self.inputs.get("collar_resistance")):
            return effect._replace(status="included", note=_COUNTED, assumed=None)
        return self._measured(effect, self.inputs | {key: effect.assumed})

    def _of_the_fins_shape(self) -> Iterator[Effect]:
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

    def effects(self) -> Iterator[Effect]:
        has_fins = self.solution.case.has_fins
        if has_fins:
            yield from self._of_the_fins_shape()
        note = f"Assumes emissivity {EMISSIVITY}, a painted or oxidised surface."
        yield self._assumed(Effect("radiation", "Radiation", "not-applicable", None, note, EMISSIVITY), "emissivity")
        note = f"Assumes {CONTACT:g} m²·K/W, a pressed joint; none if the fin is integral."
        if has_fins:
            contact = Effect("contact", "Contact at the root", "not-applicable", None, note, CONTACT)
            yield self._assumed(contact, "contact_resistance")
        inputs = {"h_factor": 1.0, **self.inputs} if "h" not in self.inputs and "flow" in self.inputs else self.inputs
        for name, keys in (("h", ("h", "h_points", "h_factor", "h_back", "h_tip")), ("k", ("k",))):
            percent = self.doubts[name]
            for word, sign in (("high", 1), ("low", -1)):
                effect = Effect(f"{name}-{word}", f"{name} {percent}% {word}er", "not-applicable")
                yield self._measured(effect, _scaled(inputs, keys, 1 + sign * percent / 100))
        if self.is_sink:
            yield from self._path()
        if has_fins:
            yield from self._rest()
        if self.solution.case.spreader is not None:
            without = {key: value for key, value in self.inputs.items() if key not in SPREADER_INPUTS}
            note = "The case counts it; this is with the sources on the plate itself."
            yield self._measured(Effect("spreader", "No spreader", "not-applicable", note=note), without)

    def _rising(self) -> Effect:
        effect, inputs = Effect("h-rising", "h rising from base to tip", "not-applicable"), self.inputs
        if "h_points" in inputs:
            return effect._replace(status="included", note=_COUNTED)
        if is_unbounded(self.solution.case):
            return effect._replace(note="An infinite fin with no height has no tip.")
        if "flow" in inputs:
            return effect._replace(note="The flow's h is a mean over the fin; give h_points to try another.")
        assert self.solution.balance is not None
        h, height = inputs["h"], float(self.solution.balance.assembly.geometry.shape.height)
        lifted = {key: value for key, value in inputs.items() if key != "h"} | {
            "h_points": [[0, h / 2], [height, 1.5 * h]]
        }
        return self._measured(
            effect._replace(note="Assumes half of h at the base, and the same mean.", assumed=0.5), lifted
        )

    def _rest(self) -> Iterator[Effect]:
        """The assumptions that are left. One that cannot be measured says why."""
        values, balance = self.solution.values, self.solution.balance
        assert balance is not None
        yield self._rising()
        note = f"Assumes k changes by {K_SLOPE:.1%} a kelvin, as a steel's may."
        effect = Effect("k-slope", "k varying with temperature", "not-applicable", None, note, K_SLOPE)
        if "k_slope" in self.inputs:
            yield effect._replace(status="included", note=_COUNTED, assumed=None)
        else:
            yield self._measured(
                effect, _everywhere(self.inputs, lambda part: {} if "k_slope" in part else {"k_slope": K_SLOPE})
            )
        for code, label, counted, otherwise in (
            (
                "fluid",
                "The fluid warming",
                balance.warming is not None,
                "It takes a stream of known size; give a flow in a duct or a bank.",
            ),
            (
                "base",
                "An uneven base temperature",
                "resistance_spreading" in values,
                "It takes a plate and a source; give wall_thickness and source_size.",
            ),
            (
                "generation",
                "Heat released in the fin",
                "heat_generated" in values,
                "None is known of; give generation if there is any.",
            ),
        ):
            yield Effect(
                code, label, "included" if counted else "not-applicable", note=_COUNTED if counted else otherwise
            )
        note = (
            f"Its time constant is {self.time_constant:.3g} s; a quicker load needs `finfin transient`."
            if self.time_constant
            else self.why_untimed
        )
        yield Effect("steady", "Warming up", "not-applicable", note=note)

    def _link(self, code: str, label: str, note: str, otherwise: str) -> Effect:
        """Return what the source would gain if a link that the case counts were perfect."""
        values = self.solution.values
        if f"resistance_{code}" not in values:
            return Effect(code, label, "not-applicable", note=otherwise)
        resistance = values[f"resistance_{code}"]
        if self.device is not None:
            assert self.solution.balance is not None
            steps = self.solution.balance.chain.steps[self.device]
            resistance = sum(step.value for link, step in steps.items() if link.result == f"resistance_{code}")
        kelvins = -float(resistance * values[self.measure])
        return Effect(code, label, "measured", 0.0, note, kelvins=kelvins)

    def _path(self) -> Iterator[Effect]:
        if self.solution.case.has_inside_fluid:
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
            dropped = ("duct_height", "duct_width", "tip", "h_tip", "orientation", "back")
            tight = {key: value for key, value in self.inputs.items() if key not in dropped} | {"flow": "ducted"}
            has_a_duct = case.duct_height is not None or case.duct_width is not None
            if has_a_duct and case.velocity is not None:  # the same flow, in a smaller duct
                del tight["velocity"]
                tight["flow_rate"] = float(self.solution.values["flow_rate"])
            yield self._measured(effect._replace(note="The case counts it; a duct that fits would stop it."), tight)
        else:
            assert self.solution.balance is not None
            note = f"Assumes {CLEARANCE:.0%} of the fins' height is left clear above them."
            loose = self.inputs | {
                "duct_height": float((1 + CLEARANCE) * self.solution.balance.assembly.geometry.shape.height)
            }
            loose = {key: value for key, value in loose.items() if key not in ("velocity", "correlation", "tip")}
            if case.fan is None:
                loose["flow_rate"] = float(self.solution.values["flow_rate"])
            loose.pop("mass_flow", None)
            yield self._measured(effect._replace(label="Bypass over the tips", note=note, assumed=CLEARANCE), loose)


def check(raw_case: RawCase) -> Audit:
    answer = evaluate_raw(raw_case.judged_by(INSPECTING))
    solution = answer.solution.as_the_fins_meet_it()
    if not (kind := hardware_of(solution.case)).has_metal:
        raise InputError(f"check weighs what is assumed about fins, and {kind.noun} has none. Use `finfin solve`.")
    auditor = _Auditor(solution)
    effects = list(auditor.effects())
    return Audit(
        answer,
        auditor.measure,
        effects,
        (sink_verdict if auditor.is_sink else fin_verdict)(effects, auditor.doubts),
        auditor.time_constant,
    )
