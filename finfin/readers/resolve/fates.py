"""What becomes of each statement, and how the user is told of those that are not used."""

from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple, TypeAlias

from finfin.core.case import Remark
from finfin.errors import Fault
from finfin.readers.raw_case import Statement, placed
from finfin.readers.resolve.outline import Word
from finfin.vocabulary.names import listed

SET_ASIDE = "set-aside"  # the code of the notes


class Slot(NamedTuple):
    """A statement as a plan knows it: where it stands, but not its number."""

    key: str
    written: str
    flag: str
    word: Word
    rank: int  # of its layer
    shared: bool
    is_command: bool

    @property
    def label(self) -> str:
        return self.flag or self.written or self.key


class Outcome(Enum):
    USED = "used"  # it is an input of the case
    CHECKED = "checked"  # it is held against the case, as `expect` is
    CLEARED = "cleared"  # the user took it away, with null
    RESTATED = "restated"  # a higher layer gives the same input
    OVERRIDDEN = "overridden"  # another input takes its place
    NOT_APPLICABLE = "not applicable"  # it is shared, and this case has no use for it
    REFUSED = "refused"


class Fate(NamedTuple):
    outcome: Outcome
    by: Slot | None = None  # what restated or overrode it
    why: str = ""  # of a refusal, or of one that is not applicable; of one that is overridden, more to tell

    @property
    def is_by_a_command(self) -> bool:
        return self.by is not None and self.by.is_command


USED, CHECKED, CLEARED = Fate(Outcome.USED), Fate(Outcome.CHECKED), Fate(Outcome.CLEARED)


def is_judged_over_the_run(slot: Slot, fate: Fate) -> bool:
    """Return whether this case passed over a shared statement that another case may yet use."""
    if fate.outcome in (Outcome.RESTATED, Outcome.OVERRIDDEN):
        return slot.shared and not fate.is_by_a_command
    return fate.outcome is Outcome.NOT_APPLICABLE


def set_aside_notes(fates: Mapping[Slot, Fate]) -> tuple[Remark, ...]:
    """Return the notes on one case's own statements that it does not use.

    A flag that gives the same input again needs none, since that is what the flag was typed for.
    """
    sentences = []
    overridden: dict[tuple[str, str], list[str]] = {}
    for slot, fate in fates.items():
        if fate.by is None or is_judged_over_the_run(slot, fate):
            continue
        if fate.outcome is Outcome.OVERRIDDEN:
            overridden.setdefault((fate.by.label, fate.why), []).append(slot.flag or slot.key)
        elif not fate.is_by_a_command:
            sentences.append(f"The shared {slot.key} is not used, because the case gives its own.")
    for (label, more), keys in overridden.items():
        verb, pronoun = ("is", "it") if len(keys) == 1 else ("are", "them")
        sentences.append(f"{listed(keys)} {verb} not used, because {label} overrides {pronoun}. {more}".rstrip())
    return tuple(Remark(SET_ASIDE, sentence, is_said_once=True) for sentence in dict.fromkeys(sentences))


_Identity: TypeAlias = tuple[str, str, str]


def _identity(statement: Statement) -> _Identity:
    """A file on one line has all its statements at one place, so their text tells them apart too."""
    return statement.place, statement.key, statement.value if isinstance(statement.value, str) else ""


class Ledger:
    """The shared statements of a whole run. One is idle only if no case used it."""

    def __init__(self) -> None:
        self._used: set[_Identity] = set()
        self._passed_over: dict[_Identity, tuple[Statement, Fate]] = {}

    def record_use(self, statement: Statement) -> None:
        self._used.add(_identity(statement))

    def record_passing_over(self, statement: Statement, fate: Fate) -> None:
        where = _identity(statement)
        if where not in self._passed_over or self._passed_over[where][1].outcome is not Outcome.NOT_APPLICABLE:
            self._passed_over[where] = statement, fate

    def _idle(self) -> list[tuple[Statement, Fate]]:
        return [pair for where, pair in self._passed_over.items() if where not in self._used]

    def faults(self) -> list[Fault]:
        """Return a fault for each statement that no case had a use for."""
        return [each.fault(fate.why) for each, fate in self._idle() if fate.outcome is Outcome.NOT_APPLICABLE]

    def notes(self) -> list[Remark]:
        """Return a note for each statement that every case overrode."""
        notes = []
        for statement, fate in self._idle():
            if fate.by is not None:
                name = statement.flag or statement.key
                text = f"{name} is not used, because each case overrides it with its own {fate.by.key}."
                notes.append(Remark(SET_ASIDE, placed(statement.place, text)))
        return notes
