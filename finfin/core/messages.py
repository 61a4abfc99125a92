"""Warnings, notes and refusals, each with the rows that it applies to."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from finfin.core.numerics.numbers import Num, anywhere, at_row
from finfin.errors import Fault, InputError


class Message(NamedTuple):
    """A warning, a note or a refusal, with the rows that it applies to and the numbers that it quotes."""

    code: str  # a warning's code, or the input that a refusal blames
    rows: Num
    template: str
    values: Mapping[str, Any]
    hint: str = ""  # a refusal's cure, if it is kept apart from its cause. It may quote the values too
    subject: str = ""  # what it is about, if a run should say it only once for all its rows

    def text(self, row: int = 0) -> str:
        return self.fault(row).text()

    def fault(self, row: int = 0) -> Fault:
        """Return the message with one row's numbers put in."""
        values = {name: at_row(value, row) for name, value in self.values.items()}
        return Fault(self.template.format(**values), self.hint.format(**values))


class RefusalError(InputError):
    """Some rows of a case cannot be solved. The caller knows where they were typed."""

    def __init__(self, message: Message) -> None:
        super().__init__(message.fault(int(np.argmax(message.rows)))._replace(key=message.code))
        self.message = message


def refuse(rows: Num, key: str, template: str, hint: str = "", **values: Any) -> None:
    """Refuse the rows where `rows` is true, blaming the input `key`."""
    if anywhere(rows):
        raise RefusalError(Message(key, rows, template, values, hint))


def warning(code: str, rows: Num, template: str, **values: Any) -> list[Message]:
    """A warning on the rows where `rows` is true, in a list that is empty if there are none."""
    return [Message(code, rows, template, values)] if anywhere(rows) else []


def note(code: str, rows: Num, template: str, **values: Any) -> list[Message]:
    """A guess that something else was meant. It is built as a warning is, but does not fail `--strict`."""
    return warning(code, rows, template, **values)
