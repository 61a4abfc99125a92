"""What a case must say before it can be solved, and what it may not say together."""

from collections.abc import Collection, Iterable
from typing import NamedTuple


def any_of(names: Iterable[str], given: Collection[str]) -> bool:
    return any(map(given.__contains__, names))


class Need(NamedTuple):
    """An input that must be given."""

    name: str
    others: tuple[str, ...] = ()  # any of which will do in its place
    why: str = ""
    when: tuple[str, ...] = ()  # it is needed only beside one of these
    unless: tuple[str, ...] = ()  # these will do too, but are not suggested
    advised: bool = False  # the case can do without it, so it is asked for only among others

    def is_unmet(self, given: Collection[str]) -> bool:
        if self.when and not any_of(self.when, given):
            return False
        return not any_of((self.name, *self.others, *self.unless), given)


class Conflict(NamedTuple):
    """Inputs that cannot be solved together."""

    key: str  # the one to blame
    why: str
    hint: str = ""  # the cure, if it is kept apart from the cause
