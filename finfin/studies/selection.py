"""Which cases `--only` picks."""

from __future__ import annotations

from collections.abc import Sequence
from fnmatch import fnmatchcase

from finfin.errors import InputError
from finfin.vocabulary.names import listed, quoted

_MOST_LISTED = 8


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


class Selection:
    """The cases that --only picks. It remembers the names seen, so that it can refuse a pattern which matched none."""

    def __init__(self, patterns: Sequence[str]) -> None:
        self.patterns = patterns
        self._unmatched = list(patterns)
        self._names: dict[str, None] = {}

    def picks(self, name: str | None) -> bool:
        if not self.patterns:
            return True
        if not name:
            return False
        if len(self._names) < _MOST_LISTED:
            self._names[name] = None
        own = _plain(name)
        matching = [each for each in self.patterns if own == _plain(each) or fnmatchcase(own, _plain(each))]
        self._unmatched = [each for each in self._unmatched if each not in matching]
        return bool(matching)

    def refuse_unmatched(self) -> None:
        if self._unmatched:
            hint = f"The names include {listed(map(quoted, self._names))}." if self._names else "Give the cases names."
            raise InputError(f"--only: no case is named {listed(map(quoted, self._unmatched), 'or')}. {hint}")
