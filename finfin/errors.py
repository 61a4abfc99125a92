"""The exceptions that finfin raises on purpose."""

import importlib.util
from typing import NamedTuple, Self


class Fault(NamedTuple):
    """One reason why input is refused. Code reads these fields, and never the sentence that they make."""

    problem: str
    hint: str = ""  # the cure, if it is not part of the problem's own sentences
    key: str = ""  # the input at fault, as it was typed
    place: str = ""  # a file and its line
    code: str = ""  # set only for a kind of fault that a caller treats specially
    suggestion: str = ""  # the input that the hint suggests for an unknown name

    def text(self) -> str:
        sentences = f"{self.problem} {self.hint}".rstrip()
        return ": ".join(part for part in (self.place, self.key, sentences) if part)

    def within(self, place: str) -> "Fault":
        """Return the fault as it occurs at an outer place, such as one row of a spreadsheet."""
        return self._replace(place=": ".join(part for part in (place, self.place) if part))


class InputError(ValueError):
    """The input cannot be solved as given. The message names the place, the cause and the cure."""

    def __init__(self, *faults: Fault | str) -> None:
        records = (fault if isinstance(fault, Fault) else Fault(str(fault)) for fault in faults)
        self.faults = tuple(dict.fromkeys(records))
        super().__init__("\n".join(dict.fromkeys(fault.text() for fault in self.faults)))

    @classmethod
    def at(cls, place: str, problem: str) -> Self:
        return cls(Fault(problem, place=place))

    def within(self, place: str) -> "InputError":
        return InputError(*(fault.within(place) for fault in self.faults))


class TargetError(RuntimeError):
    """No design meets the target or the constraints. The message says how near one comes."""


class MissingExtraError(InputError):
    """An optional package is needed and is not installed."""


def need_extra(module: str, extra: str, purpose: str, place: str = "") -> None:
    """Raise a one-line error that says what to install, unless `module` is there."""
    if importlib.util.find_spec(module) is None:
        hint = f'In finfin\'s folder, run: pip install ".[{extra}]"'
        raise MissingExtraError(Fault(f"{purpose} needs the {extra} extra.", hint, place=place))


class MissedTargetError(InputError):
    """One row of many for which a search found nothing. It keeps the row's place, but fails the run as a limit does."""
