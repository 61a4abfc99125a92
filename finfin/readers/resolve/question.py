"""A case that is ready to be evaluated, with its requirements and with where each input was typed."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from finfin.core.case import Case, take
from finfin.core.messages import Message
from finfin.errors import Fault
from finfin.readers.expectations import Expectation
from finfin.readers.policy import SOLVING, Policy
from finfin.readers.raw_case import Statement


class Question(NamedTuple):
    case: Case
    name: str | None = None
    expectations: tuple[Expectation, ...] = ()
    policy: Policy = SOLVING
    statements: Mapping[str, Statement] = {}  # by the input that each gives
    place: str = ""

    def blame(self, message: Message, row: int = 0) -> Fault:
        """Return a refusal as a fault at the place where its input was typed."""
        statement = self.statements.get(message.code, Statement(message.code, None, self.place))
        fault = message.fault(row)
        return statement.fault(fault.problem, fault.hint)

    def at_rows(self, rows: Any) -> "Question":
        expectations = tuple(each.at_rows(rows) for each in self.expectations)
        return self._replace(case=take(self.case, rows), expectations=expectations)

    def changed(self, **inputs: Any) -> "Question":
        """Return the same question with other values for some inputs, which must suit the same kind of case."""
        return self._replace(case=self.case.replace(**inputs))
