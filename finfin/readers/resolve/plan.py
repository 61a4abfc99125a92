"""What a case's keys and deciding words settle: its kind, the fate of each statement, and what is missing."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from finfin.core.case import NO_FINS, Remark
from finfin.core.fin.profiles import PROFILES
from finfin.core.flows import flow_for
from finfin.core.hardware import HARDWARE
from finfin.core.hardware.kind import Hardware
from finfin.core.hardware.parts.walls import INSIDE_FLOWS
from finfin.core.hardware.rated_sink import is_rated
from finfin.core.needs import Need, any_of
from finfin.readers.resolve.fates import (
    CHECKED,
    USED,
    Fate,
    Outcome,
    Slot,
    is_judged_over_the_run,
    set_aside_notes,
)
from finfin.readers.resolve.outline import DECIDERS, Outline, Unreadable
from finfin.readers.resolve.precedence import Precedence
from finfin.readers.rules.fitting_flows import choices_in_words, fitting_flows
from finfin.readers.rules.needs import missing_text, needs_of, unmet
from finfin.readers.rules.stated import IN_BRANCHES, Stated, default_profile, dimensions_of
from finfin.readers.rules.unused import Unused, unused_by, unused_by_any_hardware, unused_with_no_fins
from finfin.vocabulary.names import listed

if TYPE_CHECKING:
    from finfin.core.flows.flow import Flow

METALS = ("", "wall_", "spreader_")  # each stands before material, k and density


class Plan(NamedTuple):
    """Plans are cached and shared, so nothing in one is ever changed."""

    kind: Hardware | None  # None if the words do not tell
    words: Mapping[str, Any]  # the deciding words, with the defaults and what the flow implies
    standing: Mapping[str, Slot]  # by the input that each gives
    expectations: tuple[Slot, ...]
    fates: Mapping[Slot, Fate]  # of every statement
    refused: tuple[Slot, ...]
    passed_over: tuple[Slot, ...]  # shared statements that this case does not use
    inherited: tuple[str, ...]  # what a branch takes from its trunk
    power_scales_sources: bool
    needs: tuple[Need, ...]  # the inputs that are still needed
    missing: str  # a sentence that lists them
    notes: tuple[Remark, ...]


def _profile_implied(standing: Mapping[str, Slot]) -> str | None:
    """Return the profile of a case that gives none. An unknown hardware is refused later, with the other faults."""
    named = standing["hardware"].word if "hardware" in standing else None
    return default_profile(named, standing) if isinstance(named, str | None) else None


class _Planner:
    def __init__(self, outlines: tuple[Outline, ...], trunk: frozenset[str] | None) -> None:
        self.precedence = Precedence(outlines)
        self.standing = self.precedence.standing
        self.trunk = trunk
        self.meant = {key for outline in outlines for key in outline.meant}
        self.words: dict[str, Any] = {"tip": "adiabatic"}
        self.fitting: Sequence[Flow] = ()  # the flows that fit a case which names none

    @property
    def stated(self) -> Stated:
        return Stated(PROFILES[self.words["profile"]], self.words, self.standing)

    def _keep_to_a_branch(self) -> None:
        why = "it holds for the whole fin. Give it on the trunk."
        for key in [key for key in self.standing if key not in IN_BRANCHES]:
            self.precedence.refuse(key, why)
        self.precedence.fates |= dict.fromkeys(self.precedence.expectations, Fate(Outcome.REFUSED, why=why))

    def _refuse_word(self, key: str, why: str) -> None:
        """The word still counts as given, so that it is not asked for as well."""
        self.precedence.fates[self.standing[key]] = Fate(Outcome.REFUSED, why=why)

    def _read_words(self) -> bool:
        """Return whether every deciding word is known."""
        all_known = True
        for key in (key for key in DECIDERS if key in self.standing):
            word = self.standing[key].word
            if isinstance(word, Unreadable):
                self._refuse_word(key, word.problem)
                all_known = False
            else:
                self.words[key] = word
        return all_known

    def _decide(self) -> Hardware | None:
        """Return the kind that the case is, and drop what that kind has no use for."""
        if self.trunk is not None:
            self._keep_to_a_branch()
        elif "profile" not in self.standing and (profile := _profile_implied(self.standing)):
            self.words["profile"] = profile
        all_known = self._read_words()
        named = HARDWARE.get(self.words.get("hardware", ""))
        if not all_known or "profile" not in self.words:
            return named
        if named is not None and self.words["profile"] not in named.profiles:
            profile = self.words.pop("profile")
            able = [kind.name for kind in HARDWARE.values() if profile in kind.profiles]
            why = f"{named.noun} cannot have {profile} fins, which are for hardware: {listed(able, 'or')}."
            self._refuse_word("hardware", f"{why} Change one of the two.")
            return None
        if self.trunk is None and "flow" not in self.standing:
            self._infer_the_flow()
        kind = self._settle_with_no_fins() if self.words["profile"] == NO_FINS else self._settle_with_fins()
        has_a_device = "t_junction" in kind.takes_under(self.stated.profile)
        if has_a_device and not any_of(("h_inside", *INSIDE_FLOWS), self.standing):
            self.precedence.restore_the_limit()
        return kind

    def _infer_the_flow(self) -> None:
        """Take the flow that fits.

        If several do, the first stands in, so that the case is refused only for the choice.
        """
        own = [key for key, slot in self.standing.items() if not slot.shared]
        if not self.precedence.has_overridden("flow"):
            self.fitting = fitting_flows(self.stated, own)
        if self.fitting:
            self.words["flow"] = self.fitting[0].name

    def _notes(self) -> tuple[Remark, ...]:
        notes = set_aside_notes(self.precedence.fates)
        if len(self.fitting) != 1:
            return notes
        text = f"No flow is given, so finfin takes flow: {self.fitting[0].name}, which is the only one that fits."
        return (*notes, Remark("inferred-flow", text, is_said_once=True))

    def _settle_with_fins(self) -> Hardware:
        stated = self.stated
        if "wall_length" in self.standing and stated.profile.family == "straight":
            self._take_wall_length_as_width()
        if stated.flow and "tip" not in self.standing:
            self.words["tip"] = stated.flow.wetted(self.standing).get("tip", self.words["tip"])
        self._drop_unused(unused_by_any_hardware)
        kind = stated.hardware()
        self._drop_unused(partial(unused_by, kind))
        self.precedence.drop_rivals(stated.profile)
        self.precedence.drop_outdated_spacing(stated.profile)
        self.precedence.drop_the_power_if_asked_for()
        return kind

    def _settle_with_no_fins(self) -> Hardware:
        kind = self.stated.hardware()
        for word, key in kind.renamed.items():
            if self.precedence.clash(word, key):
                self.precedence.refuse(word, f"on {kind.noun} it means {key}, which is given too. Keep one.")
            elif word in self.standing:
                self.precedence.rename(word, key)
        self._drop_unused(partial(unused_with_no_fins, kind))
        self.precedence.drop_rivals(self.stated.profile)
        asks_for_the_sink = "sink_resistance" in kind.takes and not is_rated(self.standing)
        if not asks_for_the_sink:
            self.precedence.drop_the_power_if_asked_for()
        return kind

    def _take_wall_length_as_width(self) -> None:
        if not self.precedence.clash("wall_length", "width"):
            self.precedence.rename("wall_length", "width")
        elif written := self.standing["wall_length"].written:
            self.precedence.refuse("width", f"it is the length along the fins, which {written} gives too. Keep one.")
            self.precedence.rename("wall_length", "width")
        else:
            why = "on straight fins it means width, which is given too. Across them, write wall_width."
            self.precedence.refuse("wall_length", why)

    def _fate_of_unused(self, key: str, unused: Unused) -> Fate:
        slot = self.standing[key]
        if slot.word is False:  # a switch that is off asks for nothing
            return CHECKED
        if outdated := self.precedence.fate_if_outdated(key, unused.decider):
            return outdated
        return Fate(Outcome.NOT_APPLICABLE if slot.shared else Outcome.REFUSED, why=unused.why)

    def _drop_unused(self, rule: Callable[[str, Stated], Unused | None]) -> None:
        stated = self.stated
        for key in list(self.standing):
            if unused := rule(key, stated):
                self.precedence.remove(key, self._fate_of_unused(key, unused))
                self.words.pop(key, None)
                self.words.setdefault("tip", "adiabatic")

    def _inherited(self) -> tuple[str, ...]:
        if self.trunk is None:
            return ()
        keys = ["h", "k_slope", "generation"]
        if "material" not in self.standing:
            keys += ["material", "k", "density", "specific_heat"]
        if "profile" in self.words and "width" in dimensions_of(PROFILES[self.words["profile"]]):
            keys.append("width")
        return tuple(key for key in keys if key in self.trunk and key not in self.standing)

    def _missing(self, kind: Hardware | None) -> tuple[tuple[Need, ...], str]:
        given = {*self.standing, *self.words, *self._inherited(), *self.meant}
        for metal in METALS:
            if f"{metal}material" in self.standing:
                given |= {f"{metal}k", f"{metal}density"}
        if self.words.get("profile") == NO_FINS and "wall_k" in given:
            given.add("k")
        if self.trunk is not None and "flow" in self.trunk:
            given.add("h")
        stated = self.stated._replace(given=given) if "profile" in self.words else None
        is_branch = self.trunk is not None
        needs = unmet(needs_of(stated, kind, is_branch), given)
        if len(self.fitting) > 1:
            return (Need("flow"), *needs), choices_in_words(self.fitting)
        return tuple(needs), missing_text(needs, kind, given, is_branch) if needs else ""

    def plan(self) -> Plan:
        kind = self._decide()
        if flow := flow_for(self.words.get("flow"), self.words.get("profile", ""), kind.name if kind else None):
            self.words |= {key: word for key, word in flow.wetted(self.standing).items() if key not in self.standing}
        fates = self.precedence.fates
        for slot in self.precedence.expectations:
            fates.setdefault(slot, CHECKED)
        for slot in self.standing.values():
            fates.setdefault(slot, USED)
        needs, missing = self._missing(kind)
        return Plan(
            kind=kind,
            words=self.words,
            standing=self.standing,
            expectations=tuple(self.precedence.expectations),
            fates=fates,
            refused=tuple(slot for slot, fate in fates.items() if fate.outcome is Outcome.REFUSED),
            passed_over=tuple(slot for slot, fate in fates.items() if is_judged_over_the_run(slot, fate)),
            inherited=self._inherited(),
            power_scales_sources=self.precedence.is_above("power", "sources"),
            needs=needs,
            missing=missing,
            notes=self._notes(),
        )


@lru_cache(maxsize=512)
def plan(outlines: tuple[Outline, ...], trunk: frozenset[str] | None = None) -> Plan:
    """Return the plan for these layers. For a branch, `trunk` holds the inputs of the fin that it stands on."""
    return _Planner(outlines, trunk).plan()


def profile_of(outlines: tuple[Outline, ...]) -> str | None:
    """Return the profile as it was typed, or else by default; None if it cannot be told."""
    standing = Precedence(outlines).standing
    word = standing["profile"].word if "profile" in standing else _profile_implied(standing)
    return word if isinstance(word, str) else None
