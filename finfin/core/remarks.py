"""Warnings and refusals, each with the rows that it applies to."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from finfin.core.numbers import Num, anywhere, at_row
from finfin.errors import InputError


class Remark(NamedTuple):
    """A warning or a refusal, with the rows it applies to and the numbers that its message quotes."""

    code: str  # a warning's code, or the input that a refusal blames
    rows: Num
    template: str
    values: Mapping[str, Any]

    def message(self, row: int = 0) -> str:
        return self.template.format(**{name: at_row(value, row) for name, value in self.values.items()})


class RefusalError(InputError):
    """Some rows of a case cannot be solved. The caller knows where they were typed."""

    def __init__(self, remark: Remark) -> None:
        super().__init__(f"{remark.code}: {remark.message(int(np.argmax(remark.rows)))}")
        self.remark = remark


def refuse(rows: Num, key: str, template: str, **values: Any) -> None:
    """Refuse the rows where `rows` is true, blaming the input `key`."""
    if anywhere(rows):
        raise RefusalError(Remark(key, rows, template, values))


def caution(code: str, rows: Num, template: str, **values: Any) -> list[Remark]:
    """A warning on the rows where `rows` is true, in a list that is empty if there are none."""
    return [Remark(code, rows, template, values)] if anywhere(rows) else []
