"""What went wrong in a run: its errors, failed expectations and warnings, summarised once they repeat."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from finfin.core.case import Remark
from finfin.core.messages import Message
from finfin.core.numerics.numbers import Num
from finfin.errors import Fault, MissedTargetError
from finfin.readers.raw_case import placed
from finfin.report.formatting import Units
from finfin.studies.advisories import BREAKS_AT_ITS_WORST
from finfin.studies.requirements import Verdict
from finfin.studies.row_block import Block
from finfin.studies.variants.defaults import BREAKS_A_LIMIT
from finfin.vocabulary.names import listed
from finfin.vocabulary.results import RESULTS

_MOST_FAULTS = 200
_MOST_OF_A_WARNING = 5


def verdict_text(verdict: Verdict, us: bool) -> str:
    """Return what was wanted, what was got, and how far that is from the nearer bound."""
    assert verdict.got is not None
    wanted, got, units = verdict.expectation, verdict.got, Units(us, verdict.per_metre)
    kind, start = RESULTS[wanted.result].kind, f"{wanted.result}: wanted {wanted.wanted}"
    corner = " at the worst corner" if verdict.is_at_the_worst_corner else ""
    if not math.isfinite(got):
        return f"{start}, got {'no value' if math.isnan(got) else 'an infinite value'}{corner}."
    edge = wanted.low if got - wanted.low < wanted.high - got else wanted.high
    side = "below" if got < edge else "above"
    miss = units.change(abs(got - edge), kind)
    return f"{start}, got {units.given(got, kind)}{corner}: {miss} {side} the limit of {units.given(edge, kind)}."


class _Topic(NamedTuple):
    """What messages have in common, if they are counted together."""

    kind: str  # warning or note
    code: str
    subject: str


class Tally:
    def __init__(self, us: bool, many: bool) -> None:
        self.us, self.many = us, many
        self.cases = self.errors = self.failed = self.passed = self.warned = self.unlisted = 0
        self.missed = 0  # of the errors, the searches that found nothing
        self.has_run_faults = False
        self.all_requirements_hold = True
        self._faults: dict[str, None] = {}
        self._examples: dict[_Topic, list[tuple[str, str]]] = {}  # each one's place and text
        self._counts: Counter[_Topic] = Counter()

    @property
    def solved(self) -> int:
        return self.cases - self.errors

    def _note(self, line: str) -> None:
        if len(self._faults) < _MOST_FAULTS:
            self._faults[line] = None
        elif line not in self._faults:
            self.unlisted += 1

    def add_run_fault(self, fault: Fault) -> None:
        """Add a fault that belongs to no one case."""
        self.has_run_faults = True
        self._note(f"error: {fault.text()}")

    def add(self, block: Block) -> None:
        self.cases += block.size
        self.errors += len(block.errors)
        self.missed += sum(isinstance(error, MissedTargetError) for error in block.errors.values())
        failures = block.failures()
        self.failed += len(failures)
        self.passed += block.passes().count(True)
        for row in sorted({*block.errors, *failures}):
            for fault in block.errors[row].faults if row in block.errors else ():
                word = "failed" if isinstance(block.errors[row], MissedTargetError) else "error"
                self._note(f"{word}: {fault.text()}")
            name = f"{block.name(row)}: " if self.many and block.name(row) else ""
            for verdict in failures.get(row, ()):
                place = verdict.expectation.place or block.place(row)
                self._note(f"failed: {placed(place, name + verdict_text(verdict, self.us))}")
        self.all_requirements_hold &= all(part.answer.meets_every_requirement for part in block.parts)
        warned = np.zeros(block.size, bool)
        for message, places, rows in block.warnings():
            warned[rows] = True
            self._add_message("warning", message, places, rows, block)
        self.warned += int(warned.sum())
        for message, places, rows in block.warnings(notes=True):
            self._add_message("note", message, places, rows, block)

    def _where(self, block: Block, row: int) -> str:
        if not self.many:
            return ""
        where = block.place(row) or block.label(row)
        if block.compares_profiles:
            return f"{where} {block.varied['profile'][row]}".strip()
        return where

    def _add_message(self, kind: str, message: Message, places: Num, rows: Num, block: Block) -> None:
        topic = _Topic(kind, message.code, message.subject)
        self._counts[topic] += len(rows)
        examples = self._examples.setdefault(topic, [])
        for place, row in zip(places[: _MOST_OF_A_WARNING - len(examples)], rows, strict=False):
            examples.append((self._where(block, row), message.text(place)))

    def add_run_note(self, remark: Remark) -> None:
        """Add a note that belongs to no one case."""
        topic = _Topic("note", remark.code, remark.text)
        self._counts[topic] = 1
        self._examples[topic] = [("", remark.text)]

    def _lines_on(self, topic: _Topic) -> list[str]:
        kind, code, subject = topic
        count, examples = self._counts[topic], self._examples[topic]
        if subject and count == self.cases:
            examples = [("", examples[0][1])]
        elif subject and count > 1:
            where, text = examples[0]
            examples = [(f"{where} and {count - 1:,} more" if where else f"{count:,} cases", text)]
        lines = [f"{kind}: {placed(where, text)} ({code})" for where, text in examples]
        if subject or count == len(lines):
            return lines
        marked = "CSV and JSON mark" if kind == "warning" else "JSON marks"
        return [lines[0], f"{kind}: {code} applies {count - 1:,} more times; {marked} each."]

    def warnings(self) -> list[str]:
        """Notes too."""
        return [line for topic in self._examples for line in self._lines_on(topic)]

    def faults(self) -> list[str]:
        lines = list(self._faults)
        if self.unlisted:
            lines.append(f"error: {self.unlisted:,} more faults are not listed; CSV, JSON and --junit hold each.")
        return lines

    def closing_count(self) -> str:
        counts = [f"{self.solved:,} solved"]
        if self.passed or self.failed:
            counts += [f"{self.passed:,} passed", f"{self.failed:,} failed"]
        if self.warned:
            counts.append(f"{self.warned:,} with warnings")
        if self.missed:
            counts.append(f"{self.missed:,} with no value that meets the target")
        if self.errors > self.missed:
            counts.append(f"{self.errors - self.missed:,} with errors")
        return f"{self.cases:,} {'case' if self.cases == 1 else 'cases'}: {', '.join(counts)}."

    def last_line(self, counted: bool) -> str:
        """Return the line that ends a report, which may be empty. With `counted`, it is always the count."""
        is_mixed = self.many and (self.failed or (self.passed and self.errors))
        if counted or is_mixed:
            return f"{self.closing_count()} {self._proviso()}".rstrip()
        if not self.passed or self.has_run_faults:
            return ""
        if self.all_requirements_hold:
            return f"Every expectation holds. {self._proviso()}".rstrip()
        return f"The junction is within its limit, but `expect` is not met. {self._proviso()}".rstrip()

    def _proviso(self) -> str:
        """Return what a pass rests on, if anything."""
        defaults = [topic.subject for topic in self._counts if topic.code == BREAKS_A_LIMIT]
        sentences = []
        if defaults:
            sentences.append(f"But a limit holds only by the default for {listed(defaults)}: give it, to be sure.")
        if any(topic.code == BREAKS_AT_ITS_WORST for topic in self._counts):
            sentences.append("But the tolerances can break a limit: see --worst-case.")
        return " ".join(sentences)

    def exit_code(self, strict: bool) -> int:
        if self.errors > self.missed or self.has_run_faults:
            return 2
        return int(bool(self.failed or self.missed or (strict and self.warned)))
