"""Read the numbers that a plan lets stand, and make the question. Every fault that can be seen is reported at once."""

from collections.abc import Mapping
from itertools import count
from typing import Any, NamedTuple, cast

import numpy as np

from finfin.core.case import NO_FINS, Case, Origin, Remark, Tolerance, steady_resistance
from finfin.core.fin.profiles import PROFILES, is_per_metre
from finfin.core.needs import any_of
from finfin.errors import Fault, InputError
from finfin.readers import values
from finfin.readers.aliases import in_main_inputs, settle_words
from finfin.readers.conversions import CONVERSIONS, Conversion
from finfin.readers.expectations import Expectation, expectations_of
from finfin.readers.raw_case import Pairs, RawCase, Statement, layers_of
from finfin.readers.resolve.fates import SET_ASIDE, Fate, Ledger, Outcome, Slot, set_aside_notes
from finfin.readers.resolve.outline import DECIDERS, outline_of
from finfin.readers.resolve.plan import METALS, Plan, plan
from finfin.readers.resolve.question import Question
from finfin.readers.rules.conflicts import conflicts
from finfin.readers.rules.mixed_units import notes_on_statement
from finfin.readers.rules.notes import notes_on
from finfin.readers.rules.unused import could_take, overridden_by_every_source
from finfin.readers.tolerances import has_a_tolerance, value_and_tolerance
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.materials import MATERIALS, MELTING
from finfin.vocabulary.names import listed
from finfin.vocabulary.packages import PACKAGES
from finfin.vocabulary.units import Quantity

DEEPEST_BRANCH = 200
MOST_BRANCHES = 10_000
_ORDER = {name: position for position, name in enumerate(INPUTS)}
_READ_ELSEWHERE = frozenset((*DECIDERS, "branches", "fan_units"))


class _Trunk(NamedTuple):
    """The fin that a branch stands on."""

    inputs: Mapping[str, Any]
    per_metre: bool
    depth: int  # 0 for the one on the wall


class _Run:
    """What a trunk and all its branches share while they are bound."""

    def __init__(self, ledger: Ledger | None) -> None:
        self.ledger = ledger
        self.faults: list[Fault] = []
        self.notes: list[Remark] = []
        self.branch_numbers = count(1)


class _Binder:
    """Binds one case, or one branch."""

    def __init__(self, raw_case: RawCase, run: _Run, trunk: _Trunk | None = None) -> None:
        self.layers = in_main_inputs(raw_case.layers)
        self.place = raw_case.place
        self.run = run
        self.trunk = trunk
        self.plan: Plan = plan(tuple(map(outline_of, self.layers)), trunk and frozenset(trunk.inputs))
        self.statements = {key: self.statement(slot) for key, slot in self.plan.standing.items()}
        self.inputs: dict[str, Any] = dict(self.plan.words)
        self.bare: list[str] = []
        self.tolerances: dict[str, Tolerance] = {}
        self.melting: list[tuple[float, str]] = []
        self.typed_per_metre: list[Statement] = []

    def statement(self, slot: Slot) -> Statement:
        return self.layers[slot.rank].statements[slot.key]

    def _refuse(self, key: str, problem: str, hint: str = "") -> None:
        statement = self.statements.get(key, Statement(key, None, self.place))
        self.run.faults.append(statement.fault(problem, hint))

    def _typed_under(self, varied: Statement) -> Statement | None:
        """Return the highest statement that a study's value replaces."""
        alike = (layer.statements.get(varied.key) for layer in reversed(self.layers))
        return next((each for each in alike if each and not each.is_varied and each.written == varied.written), None)

    def _read_the_sources_by_name(self) -> None:
        """Lay statements such as sources.Q1.power over the list of sources."""
        for statement in (each for layer in self.layers for key, each in layer.statements.items() if "." in key):
            from finfin.readers.heat_sources import with_named_value

            try:
                self.inputs["sources"] = with_named_value(self.inputs.get("sources", ()), statement, self.tolerances)
            except InputError as error:
                self.run.faults.append(statement.fault(str(error)))

    def _read_number(self, key: str, statement: Statement) -> None:
        row = INPUTS[statement.written if statement.written in CONVERSIONS else key]
        if isinstance(statement.value, str) and has_a_tolerance(statement.value):
            centre, self.tolerances[key] = value_and_tolerance(statement.value, row)
            self.inputs[key], typed = np.float64(centre.value), cast(Quantity | None, centre)
        else:
            self.inputs[key], typed = values.number(statement.value, row)
        if statement.is_varied and (below := self._typed_under(statement)) and has_a_tolerance(below.value):
            self.tolerances[key] = value_and_tolerance(below.value, row)[1]
        if statement.bare or (typed and typed.bare):
            self.bare.append(key)
        if statement.per_metre or (typed and typed.unit.per_metre):
            self.typed_per_metre.append(statement)

    def _read(self, key: str, statement: Statement) -> None:
        if key == "name":
            if name := values.text(statement.value):
                self.inputs[key] = name
            return
        if isinstance(statement.value, str):
            values.refuse_blank(statement.value)
        if INPUTS[key].form == "number":
            self._read_number(key, statement)
            return
        if key == "sources":
            from finfin.readers.heat_sources import read_sources

            self.inputs[key] = read_sources(statement.value, self.tolerances)
        elif key == "fan":
            from finfin.readers.fan_curve import read_fan

            self.inputs[key] = read_fan(statement, self.statements.get("fan_units"))
        else:
            self.inputs[key] = values.other(statement.value, INPUTS[key])
        if not (key == "fan" and "fan_units" in self.statements):
            self.run.notes += notes_on_statement(key, statement)

    def _supply(self) -> None:
        """Add what the trunk and the materials imply."""
        inputs = self.inputs
        if self.trunk is not None:
            inputs |= {key: self.trunk.inputs[key] for key in self.plan.inherited}
        if "package" in inputs:
            self._supply_the_package()
        for metal in METALS:
            if f"{metal}material" in inputs:
                material = MATERIALS[inputs[f"{metal}material"]]
                inputs.setdefault(f"{metal}k", np.float64(material.k))
                inputs.setdefault(f"{metal}density", np.float64(material.density))
                if material.name in MELTING:
                    self.melting.append(MELTING[material.name])
        if "box_material" in inputs:
            inputs.setdefault("box_k", np.float64(MATERIALS[inputs["box_material"]].k))
        if "junction_zth" in inputs:
            inputs.setdefault("junction_resistance", np.float64(steady_resistance(inputs["junction_zth"])))
        if inputs.get("profile") == NO_FINS:
            for key in ("k", "density"):
                if f"wall_{key}" in inputs:
                    inputs.setdefault(key, inputs[f"wall_{key}"])

    def _share_the_power(self) -> None:
        """A power from a flag or a study scales the sources. One that stands beside them can only confirm them."""
        sources, power = self.inputs["sources"], self.inputs["power"]
        total = sum(source.power * source.copies for source in sources)
        if np.any(total == 0) or not (self.plan.power_scales_sources or np.all(np.abs(power / total - 1) < 1e-9)):
            hint = "Change their own powers, or remove them; a study may vary power."
            self._refuse("power", "sources fix the load already.", hint)
        elif np.ndim(power / total) == 0:
            self.inputs["sources"] = tuple(each._replace(power=float(each.power * power / total)) for each in sources)

    def _branches(self, trunk: _Trunk) -> tuple[Case, ...]:
        statement = self.statements["branches"]
        items = [statement.value] if isinstance(statement.value, Pairs | Mapping) else statement.value
        if not isinstance(items, list | tuple) or not all(isinstance(item, Pairs | Mapping) for item in items):
            self._refuse("branches", "it takes a list of fins, like [{profile: pin, height: 2 cm, ...}].")
            return ()
        branches = []
        for item in items:
            if trunk.depth >= DEEPEST_BRANCH or next(self.run.branch_numbers) > MOST_BRANCHES:
                problem = f"the limits are {DEEPEST_BRANCH} levels and {MOST_BRANCHES:,} branches."
                raise InputError(statement.fault(problem, "Use count for copies, or a table profile."))
            place = getattr(item, "place", statement.place)
            branches.append(_Binder(RawCase(settle_words(layers_of(item, place)), place), self.run, trunk).case())
        return tuple(branches)

    def _convert(self, key: str, conversion: Conversion) -> None:
        try:
            typed = self.inputs[key]
            self.inputs[key] = conversion.convert(typed, self.inputs)
            if key in self.tolerances:
                end = conversion.convert(typed + self.tolerances[key].margin(typed), self.inputs)
                self.tolerances[key] = Tolerance(key, float(np.max(np.abs(end - self.inputs[key]))))
        except InputError as error:
            self._refuse(key, str(error))

    def _check_the_whole(self) -> None:
        """Run the checks that need every input, and then bind the branches."""
        for key, statement in self.statements.items():
            if statement.written in CONVERSIONS:
                self._convert(key, CONVERSIONS[statement.written])
        if "sources" in self.inputs and "power" in self.inputs:
            self._share_the_power()
        if not (self.typed_per_metre or self.trunk or "branches" in self.statements):
            return
        per_metre = is_per_metre(Case(self.inputs))
        if not per_metre:
            problem = "it is given per metre, but this fin has its own size."
            self.run.faults += [each.fault(problem, "Give the whole amount.") for each in self.typed_per_metre]
        if self.trunk is not None and per_metre != self.trunk.per_metre:
            problem = "a fin solved per metre cannot be joined to one that is not."
            self.run.faults.append(Fault(problem, "Give each straight fin a width.", "branches", self.place))
        if "branches" in self.statements:
            depth = 0 if self.trunk is None else self.trunk.depth + 1
            if branches := self._branches(_Trunk(self.inputs, per_metre, depth)):
                self.inputs["branches"] = branches

    def _fates_by_the_sources(self) -> dict[Slot, Fate]:
        """Return the fates that depend on a value: each of the sources may give its own of an input."""
        if "sources" not in self.inputs:
            return {}
        fate = Fate(Outcome.OVERRIDDEN, self.plan.standing["sources"]._replace(is_command=False), "Each has its own.")
        keys = overridden_by_every_source(self.inputs["sources"])
        return {self.plan.standing[key]: fate for key in keys if key in self.plan.standing}

    def _account_for_statements(self) -> list[Remark]:
        """Enter each statement in the run's ledger, and return the notes on those that this case does not use."""
        by_the_sources = self._fates_by_the_sources()
        notes = list(self.plan.notes)
        passed_over = {slot: self.plan.fates[slot] for slot in self.plan.passed_over}
        if by_the_sources:
            notes += set_aside_notes(by_the_sources)
            passed_over |= {slot: fate for slot, fate in by_the_sources.items() if slot.shared}
        if self.run.ledger is None and not passed_over:
            return notes
        ledger = self.run.ledger or Ledger()
        for key, slot in self.plan.standing.items():
            if slot not in by_the_sources:
                ledger.record_use(self.statements[key])
        for slot, fate in passed_over.items():
            if not self.layers[slot.rank].serves_others:
                ledger.record_passing_over(self.statement(slot), fate)
        if self.run.ledger is None:  # this case is the whole run
            notes += ledger.notes() + [Remark(SET_ASIDE, fault.text()) for fault in ledger.faults()]
        return notes

    def _suited_to_the_hardware(self, fault: Fault) -> Fault:
        """Return the fault without a suggestion that this kind of hardware would only refuse in turn."""
        kind = self.plan.kind
        if not fault.suggestion or kind is None or "profile" not in self.plan.words:
            return fault
        if could_take(kind, fault.suggestion, PROFILES[self.plan.words["profile"]]):
            return fault
        return fault._replace(hint=f"`finfin hardware {kind.name}` lists the inputs of {kind.noun}.")

    def _supply_the_package(self) -> None:
        package, inputs = PACKAGES[self.inputs["package"]], self.inputs
        typical = []
        if "junction_to_ambient" not in inputs:
            inputs["junction_to_ambient"] = np.float64(package.junction_to_ambient)
            typical.append(f"a junction_to_ambient of {package.junction_to_ambient:g} K/W")
        if not any_of(("source_size", "source_area", "sources"), inputs):
            inputs["source_size"] = package.tab
            typical.append("a source_size of {:g} × {:g} mm".format(*(1000 * side for side in package.tab)))
        if typical:
            text = (
                f"A {package.name} is assumed to have {listed(typical)}, which is typical. Your data sheet is better."
            )
            self.run.notes.append(Remark("typical-package", text, is_said_once=True))

    def case(self) -> Case:
        """Return the case, which is incomplete if faults were found."""
        faults, is_branch = self.run.faults, self.trunk is not None
        faults_before = len(faults)
        for layer in self.layers:
            faults += map(self._suited_to_the_hardware, layer.faults)
        faults += [self.statement(slot).fault(self.plan.fates[slot].why) for slot in self.plan.refused]
        for key, statement in self.statements.items():
            if key not in _READ_ELSEWHERE:
                try:
                    self._read(key, statement)
                except InputError as error:
                    faults.append(statement.fault(str(error)))
        if "sources" in self.inputs or "sources" not in self.statements:
            self._read_the_sources_by_name()
        self._supply()
        if self.plan.missing:
            faults.append(Fault(self.plan.missing, place=self.place))
        self.run.notes += self._account_for_statements()
        is_complete = len(faults) == faults_before
        if is_complete:
            self._check_the_whole()
        origin = Origin(
            implied=frozenset(self.inputs.keys() - self.statements.keys()),
            bare=frozenset(self.bare),
            melting=tuple(self.melting),
            tolerances=tuple(each._replace(key=key) for key, each in self.tolerances.items()),
            hardware=self.plan.kind.name if self.plan.kind and not is_branch else "fin",
        )
        case = Case({key: self.inputs[key] for key in sorted(self.inputs, key=_ORDER.__getitem__)}, origin)
        if not is_complete:
            return case
        for conflict in conflicts(case, is_branch):
            self._refuse(*conflict)
        return case if is_branch else case.with_notes(*notes_on(self.layers, case, self.statements), *self.run.notes)


def _read_expectations(binder: _Binder, raw_case: RawCase, case: Case) -> tuple[tuple[Expectation, ...], list[Remark]]:
    """Return the expectations, and the notes on them. Some commands forgive one that cannot be read."""
    statements = [binder.statement(slot) for slot in binder.plan.expectations]
    per_metre = "profile" not in case.given or is_per_metre(case)
    expectations, faults, notes = expectations_of(statements, per_metre)
    if raw_case.policy.refuses_a_bad_expect:
        binder.run.faults += faults
    else:
        notes += [Remark("unchecked-expectation", f"{each.text()} It is not checked.", True) for each in faults]
    return expectations, notes


def resolve(raw_case: RawCase, ledger: Ledger | None = None) -> Question:
    """Raises InputError. The numbers in arrays are checked when they are evaluated, so that a bad row can be set aside.

    A run of several cases keeps a `ledger` of the statements that they share.
    """
    run = _Run(ledger)
    binder = _Binder(raw_case, run)
    case = binder.case()
    expectations: tuple[Expectation, ...] = ()
    if binder.plan.expectations:
        expectations, notes = _read_expectations(binder, raw_case, case)
        case = case.with_notes(*notes)
    if run.faults:
        raise InputError(*run.faults)
    name = case.name
    if name is not None:
        case = case.replace(name=None)
    return Question(case, name, expectations, raw_case.policy, binder.statements, raw_case.place)
