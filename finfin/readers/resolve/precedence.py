"""Which statements stand, when several layers speak of one thing. Each that falls is given its fate."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from finfin.core.fin.profiles import Profile
from finfin.core.hardware.parts.spacing import SPACINGS
from finfin.core.needs import any_of
from finfin.readers.resolve.fates import CLEARED, Fate, Outcome, Slot
from finfin.readers.resolve.outline import Outline
from finfin.readers.rules.fitting_flows import RATES
from finfin.vocabulary.inputs import ALTERNATIVES

_WALL_SIZES = ("wall_width", "tube_length")
_HELD_LOADS = ("t_base", "t_source")
_ASKS_FOR_POWER = "This is the most power that the junction allows. To check a power instead, give both as flags."
# What each input takes the place of, in the layers below its own.
_OVERRIDES: dict[str, list[str]] = {
    "material": ["k", "density", "specific_heat"],
    "wall_material": ["wall_k", "wall_density", "wall_specific_heat"],
    "spreader_material": ["spreader_k", "spreader_density", "spreader_specific_heat"],
    "box_material": ["box_k"],
    "junction_zth": ["junction_resistance"],
    "interface_resistance": ["interface_k"],
    "pad_resistance": ["interface_k"],
    "t_junction": list(_HELD_LOADS),
}
for _group in ALTERNATIVES:
    for _key in _group:
        _OVERRIDES.setdefault(_key, []).extend(_group)


class Precedence:
    """Every statement is in `standing`, in `expectations` or in `fates`, so none can be lost."""

    def __init__(self, outlines: Sequence[Outline]) -> None:
        self.outlines = outlines
        self.standing: dict[str, Slot] = {}  # by the input that each gives
        self.expectations: list[Slot] = []  # those of every layer hold together
        self.fates: dict[Slot, Fate] = {}
        self.waiting_limit: Slot | None = None  # a t_junction under a held temperature; see `restore_the_limit`
        for rank, outline in enumerate(outlines):
            self._lay(rank, outline)

    def remove(self, key: str, fate: Fate) -> None:
        self.fates[self.standing.pop(key)] = fate

    def refuse(self, key: str, why: str) -> None:
        self.remove(key, Fate(Outcome.REFUSED, why=why))

    def _override(self, key: str, by: Slot, more: str = "") -> None:
        self.remove(key, Fate(Outcome.RESTATED if key == by.key else Outcome.OVERRIDDEN, by, more))

    def _lay(self, rank: int, outline: Outline) -> None:
        """Lay one layer over those below it."""
        slots = [Slot(*statement, rank, outline.shared, outline.is_command) for statement in outline.statements]
        for key in outline.cleared:
            if key in self.standing:
                self.remove(key, CLEARED)
        if "expect" in outline.cleared:
            self.fates |= dict.fromkeys(self.expectations, CLEARED)
            self.expectations = []
        own = {slot.key: slot for slot in slots}
        for slot in slots:
            for key in _OVERRIDES.get(slot.key, ()):
                if key in self.standing and not (
                    self._only_changes_a_limit(slot, key) or self._only_changes_h(slot, key)
                ):
                    self._override(key, own.get(key, slot))
        if "t_junction" in own or "t_junction" in outline.cleared:
            self.waiting_limit = None
        elif "t_junction" in self.standing and (held := [own[key] for key in _HELD_LOADS if key in own]):
            self.waiting_limit = self.standing["t_junction"]
            self._override("t_junction", held[0])
        for slot in slots:
            if slot.key == "expect":
                self.expectations.append(slot)
                continue
            if slot.key in self.standing:
                self.fates[self.standing[slot.key]] = Fate(Outcome.RESTATED, slot)
            self.standing[slot.key] = slot

    def _only_changes_a_limit(self, slot: Slot, load: str) -> bool:
        """Return whether the slot is a t_junction, and this load had a limit beside it already."""
        return slot.key == "t_junction" and self._was_given_under("t_junction", self.standing[load])

    def _only_changes_h(self, slot: Slot, key: str) -> bool:
        """Return whether the slot is an h, and this flow had one beside it already."""
        if (slot.key, key) != ("h", "flow"):
            return False
        return any(each[0] == "h" for each in self.outlines[self.standing[key].rank].statements)

    def has_overridden(self, key: str) -> bool:
        return any(slot.key == key for slot in self.fates)

    def restore_the_limit(self) -> None:
        """Let a t_junction stand again under a higher layer's t_base or t_source.

        It waits until the hardware is known, so that a shared limit does not turn a lone fin into a sink.
        """
        if self.waiting_limit is not None:
            del self.fates[self.waiting_limit]
            self.standing["t_junction"], self.waiting_limit = self.waiting_limit, None

    def _was_given_under(self, key: str, slot: Slot) -> bool:
        """Return whether an input stood in that slot's layer or below it, whatever has overridden it since."""
        return any(key == each[0] for outline in self.outlines[: slot.rank + 1] for each in outline.statements)

    def _is_above(self, key: str, slot: Slot) -> bool:
        return key in self.standing and self.standing[key].rank > slot.rank

    def is_above(self, key: str, other: str) -> bool:
        """Return whether both inputs stand, the first in the higher layer."""
        return other in self.standing and self._is_above(key, self.standing[other])

    def clash(self, word: str, key: str) -> bool:
        """Return whether both inputs stand in one layer."""
        return word in self.standing and key in self.standing and self.standing[word].rank == self.standing[key].rank

    def rename(self, word: str, key: str) -> None:
        """Let `word` give the input `key`, unless a higher layer gives that already."""
        if self.is_above(key, word):
            self.remove(word, Fate(Outcome.RESTATED, self.standing[key]))
            return
        if key in self.standing:
            self.fates[self.standing[key]] = Fate(Outcome.RESTATED, self.standing[word])
        self.standing[key] = self.standing.pop(word)

    def _fate_of_a_companion(self, key: str) -> Fate:
        """Return the fate of what only served `key`, now that `key` has gone."""
        by = next((fate.by for slot, fate in reversed(self.fates.items()) if slot.key == key), None)
        return CLEARED if by is None else Fate(Outcome.OVERRIDDEN, by)

    def fate_if_outdated(self, key: str, decider: str) -> Fate | None:
        """Return the fate of an input that was of use until a higher layer changed the profile, the tip or the flow.

        It is None if the input never was of use.
        """
        slot = self.standing[key]
        if key == "period":
            had_steps = any(each[0] == "power_steps" for outline in self.outlines for each in outline.statements)
            return self._fate_of_a_companion("power_steps") if had_steps else None
        if key == "velocity" and decider == "sink_resistance":
            return self._fate_of_a_companion("sink_curve") if self._was_given_under("sink_curve", slot) else None
        if key in SPACINGS and "wall_area" in self.standing and "count" in self.standing:
            return Fate(Outcome.OVERRIDDEN, self.standing["count"]) if self._is_above("count", slot) else None
        changed = "flow" if decider == "h" else decider
        if self._is_above(decider, slot) and not slot.shared and self._was_given_under(changed, slot):
            return Fate(Outcome.OVERRIDDEN, self.standing[decider])
        return None

    def _rival_groups(self, profile: Profile) -> Iterator[tuple[str, ...]]:
        h_stands_in = "h" in self.standing and "h_points" not in self.standing and any_of(RATES, self.standing)
        yield from (group for group in ALTERNATIVES if not (h_stands_in and "flow" in group))
        if profile.family == "radial":
            yield "outer_radius", "height"
            yield "outer_diameter", "height"
        # Pins need not fill their plate, so their count, their gap and the plate's size are all free.
        fins_fill_the_wall = profile.family == "radial" or ("wall_width" in self.standing and profile.family != "spine")
        if "count" in self.standing and fins_fill_the_wall:
            for spacing in SPACINGS:
                if spacing in self.standing and not self.clash(spacing, "count"):
                    yield "count", spacing
                    break

    def drop_rivals(self, profile: Profile) -> None:
        """Among inputs that say the same thing, keep the one from the highest layer."""
        for group in self._rival_groups(profile):
            rivals = [key for key in group if key in self.standing]
            if len(rivals) < 2:
                continue
            best = max(rivals, key=lambda key: self.standing[key].rank)
            rivals.remove(best)
            for key in rivals:
                rival = self.standing[key]
                if self.clash(key, best) and not (rival.shared and key == "height"):
                    self.refuse(key, _rivalry(rival, best, profile))
                else:
                    self._override(key, self.standing[best])

    def drop_outdated_spacing(self, profile: Profile) -> None:
        """Beside a count and the wall's size, a gap only confirms them. It cannot once a flag has changed a size."""
        if "count" not in self.standing or not any_of(_WALL_SIZES, self.standing) or profile.family == "spine":
            return
        for spacing in [key for key in SPACINGS if key in self.standing]:
            slot = self.standing[spacing]
            for size in ("thickness", *_WALL_SIZES):
                if self._is_above(size, slot) and self._was_given_under(size, slot):
                    self._override(spacing, self.standing[size])
                    break

    def drop_the_power_if_asked_for(self) -> None:
        """Beside a power, t_junction is a limit. The one exception is a flag for it over a single case's own power."""
        if not self.is_above("t_junction", "power"):
            return
        power, junction = self.standing["power"], self.standing["t_junction"]
        asks = self.outlines[junction.rank].may_ask_for_power and not junction.shared
        if asks and not (power.is_command or power.shared or self._only_changes_a_limit(junction, "power")):
            self._override("power", junction, _ASKS_FOR_POWER)


def _rivalry(rival: Slot, best: str, profile: Profile) -> str:
    if rival.written == "length" and profile.family == "radial":
        return f"it is taken as the fin's height, which {best} fixes. The tube's length is tube_length."
    if rival.written == "sink_size":
        return f"{best} is given too, though the sink's height less its plate fixes it. Remove {best}."
    if {rival.key, best} == {"h", "flow"}:
        return f"{best} is given too, and a flow works out h. Keep one; or give a flow_rate, and h then stands."
    return f"{best} is given too, and each fixes the other. Keep one."
