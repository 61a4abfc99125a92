"""An earlier run's JSON, against which each case of this run is held."""

from __future__ import annotations

import json
import math
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from finfin.core.case import take
from finfin.core.devices import device_and_key, device_names
from finfin.core.messages import note, warning
from finfin.core.numerics.numbers import or_else
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.expectations import Expectation
from finfin.readers.files.encoding import decode, unreadable
from finfin.readers.files.guard import protect
from finfin.readers.written_inputs import written_inputs, written_tolerances
from finfin.studies.quantities import answer_of, value_of
from finfin.studies.requirements import Verdict
from finfin.studies.row_block import Block, Part
from finfin.vocabulary import kinds
from finfin.vocabulary.inputs import NOT_NEGATIVE
from finfin.vocabulary.names import quoted
from finfin.vocabulary.results import CORNERS, kind_of

_USUAL_SHARE = 0.01
_ROUNDING = 1e-9
MOST_CHANGES = 400  # that are kept for the report


class Drift(NamedTuple):
    """How far a result may move. A drift in kelvins is for temperatures, and leaves a heat its usual share."""

    share: float = _USUAL_SHARE  # of a rise or a heat
    kelvins: float | None = None

    @classmethod
    def of(cls, typed: str | None) -> Drift:
        if typed is None:
            return cls()
        is_a_share = typed.rstrip().endswith("%")
        try:
            read = values.limited(typed, kinds.NUMBER if is_a_share else kinds.DIFFERENCE, NOT_NEGATIVE)
        except InputError:
            read = None
        if read is None or (read.bare and read.value):
            raise InputError(f"--drift: {quoted(typed)} is not a change of temperature or a share. Write 1K or 2%.")
        return cls(share=read.value) if is_a_share or read.bare else cls(kelvins=read.value)

    def allowed(self, name: str, earlier: Mapping[str, Any]) -> float:
        if kind_of(name) is not kinds.TEMPERATURE:
            return self.share * abs(float(earlier[name]))
        if self.kelvins is not None:
            return self.kelvins
        return self.share * abs(float(earlier[name] - earlier["inputs"]["t_ambient"]))


class Change(NamedTuple):
    case: str
    key: str
    was: Any  # None if it was left out
    now: Any
    is_of_a_tolerance: bool = False

    @property
    def subject(self) -> str:
        return f"the tolerance of {self.key}" if self.is_of_a_tolerance else self.key


def _in_words(change: Change) -> str:
    return f"{change.subject} from {or_else(change.was, 'nothing')} to {or_else(change.now, 'nothing')}"


def _is_a_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _results_in(path: str) -> list[dict[str, Any]]:
    cure = "Write one with `finfin solve CASES -o baseline.json`, and no --columns."
    try:
        with open(path, "rb") as stream:
            document = json.loads(decode(stream.read(), path))
    except OSError as error:
        raise unreadable(path, error) from None
    except (ValueError, RecursionError):
        raise InputError.at(path, f"it is not JSON, or it is cut short. {cure}") from None
    results = document.get("results") if isinstance(document, dict) else None
    if not isinstance(results, list) or not all(isinstance(each, dict) for each in results):
        raise InputError.at(path, f"it does not hold finfin's results. {cure}")
    for each in (each for each in results if "error" not in each):
        if not (isinstance(each.get("inputs"), dict) and _is_a_number(each["inputs"].get("t_ambient"))):
            raise InputError.at(path, f"its results have no inputs. {cure}")
    return results


def _flat(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Return the inputs with each source's apart, as sources.Q1.power."""
    flat = dict(inputs)
    if isinstance(sources := flat.get("sources"), list) and all(isinstance(each, dict) for each in sources):
        for number, source in enumerate(flat.pop("sources"), 1):
            name = source.get("name") or number
            flat |= {f"sources.{name}.{key}": value for key, value in source.items() if key != "name"}
    return flat


def _junctions_in(result: Mapping[str, Any]) -> dict[str, Any]:
    """Return the junction temperature of each of a result's sources, by names such as sources.Q1.t_junction."""
    sources = result.get("sources")
    return {
        f"sources.{each.get('name') or number}.t_junction": or_else(each.get("t_junction"), each.get("t_source"))
        for number, each in enumerate(sources if isinstance(sources, list) else (), 1)
        if isinstance(each, dict)
    }


def _is_the_same(was: Any, now: Any) -> bool:
    return math.isclose(was, now, rel_tol=1e-12) if _is_a_number(was) and _is_a_number(now) else bool(was == now)


def _differences(was: Mapping[str, Any], now: Mapping[str, Any]) -> list[tuple[str, Any, Any]]:
    keys = sorted(was.keys() | now.keys(), key=lambda key: (bool(device_and_key(key)), key))
    return [(key, was.get(key), now.get(key)) for key in keys if not _is_the_same(was.get(key), now.get(key))]


class Baseline:
    """Cases are matched by name. Those that share a name, or have none, are matched in their order."""

    def __init__(self, path: str, drift: Drift, notes_changes: bool) -> None:
        protect(path)
        self.path, self.drift, self.notes_changes = path, drift, notes_changes
        self.changes: list[Change] = []
        self.compared = 0
        self._waiting: dict[str, deque[dict[str, Any]]] = defaultdict(deque)
        for result in _results_in(path):
            self._waiting[str(result.get("name") or "")].append(result)

    def unmatched(self) -> list[str]:
        """Return the names of the baseline's cases that this run has not had."""
        return [name or "one with no name" for name, left in self._waiting.items() for _ in left]

    def _namesake(self, name: str | None) -> dict[str, Any]:
        left = self._waiting[name or ""]
        found = left.popleft() if left else {}
        return {} if "error" in found else found | _junctions_in(found)

    def _changes(self, part: Part, place: int, label: str, earlier: Mapping[str, Any]) -> Iterator[Change]:
        was = _flat(earlier["inputs"])
        varied = [key for key in was if key.endswith("_diameter")]
        case = take(part.solution.case, place)
        now = _flat(json.loads(json.dumps(written_inputs(case, varied))))
        yield from (Change(label, *each) for each in _differences(was, now))
        tolerances = earlier.get("tolerances")
        for each in _differences(tolerances if isinstance(tolerances, dict) else {}, written_tolerances(case)):
            yield Change(label, *each, is_of_a_tolerance=True)

    def _verdict(self, part: Part, name: str, earlier: list[dict[str, Any]]) -> Verdict | None:
        known = [_is_a_number(each.get(name)) for each in earlier]
        if not any(known):
            return None
        pairs = list(zip(earlier, known, strict=True))
        centre = np.array([each[name] if has_it else 0.0 for each, has_it in pairs])
        margin = np.array([self.drift.allowed(name, each) if has_it else np.inf for each, has_it in pairs])
        unit = kind_of(name).si
        texts = [f"the baseline's {value:.6g} {unit} ± {most:.3g}" for value, most in zip(centre, margin, strict=True)]
        margin = margin + _ROUNDING * np.abs(centre)
        wanted = Expectation(name, centre - margin, centre + margin, np.array(texts, object), "", is_limit=False)
        return Verdict(wanted, "fail", value_of(part.solution, name), part.solution.per_metre)

    def _judged(self, block: Block, part: Part, earlier: list[dict[str, Any]]) -> Part:
        devices = [f"sources.{name}.t_junction" for name in device_names(part.solution.case.sources)]
        names = [answer_of(part.solution), *(devices if len(devices) > 1 else ())]
        if part.solution.case.worst_case and f"{names[0]}_worst" in CORNERS:
            names.append(f"{names[0]}_worst")
        verdicts = list(filter(None, (self._verdict(part, name, earlier) for name in names)))
        texts = []
        for place, (row, own) in enumerate(zip(part.rows.tolist(), earlier, strict=True)):
            changes = list(self._changes(part, place, block.label(row), own)) if own else []
            self.changes += changes[: MOST_CHANGES - len(self.changes)]
            texts.append("; ".join(map(_in_words, changes)))
        is_new = np.array([not _is_a_number(own.get(names[0])) for own in earlier])
        self.compared += int(np.sum(~is_new))
        text = "{path} has no {answer} for a case of this name, so its drift is not checked."
        warnings = warning("not-in-baseline", is_new, text, path=self.path, answer=names[0])
        has_changed = np.array(list(map(bool, texts))) & self.notes_changes
        notes = note("changed-inputs", has_changed, "Since the baseline: {text}.", text=np.array(texts, object))
        answer = part.answer.adding(warnings, notes)
        return part._replace(answer=answer._replace(verdicts=(*answer.verdicts, *verdicts)))

    def judge(self, block: Block) -> None:
        """Add to each of the block's answers a verdict on its drift."""
        earlier = [self._namesake(block.name(row)) for row in range(block.size)]
        block.parts = [self._judged(block, part, [earlier[row] for row in part.rows]) for part in block.parts]
