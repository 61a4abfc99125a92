"""What `size` and `optimize` share: the inputs to search over, and results as a function of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from finfin.core.balance.exchanger import is_marched
from finfin.core.devices import plain_name
from finfin.core.fin.profiles import is_per_metre
from finfin.core.hardware import hardware_of
from finfin.core.messages import Message
from finfin.core.numerics.numbers import KELVIN, Num, or_else
from finfin.core.path.sources import total_power
from finfin.core.solution import Solution
from finfin.errors import Fault, InputError
from finfin.readers import values
from finfin.readers.conversions import CONVERSIONS
from finfin.readers.policy import VARYING
from finfin.readers.ranges import Interval, with_values
from finfin.readers.raw_case import RawCase
from finfin.readers.resolve.bind import resolve
from finfin.readers.resolve.lookups import meant_by, standing_in
from finfin.readers.tolerances import nominal_value
from finfin.studies.design.effort import effort_for
from finfin.studies.design.sums import kind_of_sum, quantity_named, sum_of, terms_of
from finfin.studies.evaluate import Advance, Answer, evaluate_raw, evaluate_rows
from finfin.studies.quantities import input_of, whole_heat
from finfin.studies.variants.worst_case import furthest
from finfin.vocabulary import kinds
from finfin.vocabulary.comparisons import comparison
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.names import quoted
from finfin.vocabulary.results import CORNERS, RESULTS, kind_of, si_unit


def true_zero(name: str) -> float:
    """Return the zero from which ratios of a quantity are measured. For a temperature it is absolute zero."""
    return -KELVIN if plain_name(name) in INPUTS.keys() | RESULTS.keys() and kind_of(name) is kinds.TEMPERATURE else 0.0


class Variable(NamedTuple):
    key: str
    low: float
    high: float
    start: float | None  # the case's own value
    typed: str = ""  # its name, as it was spelt

    @property
    def whole(self) -> bool:
        return INPUTS[self.key].limits.whole

    @property
    def _origin(self) -> float | None:
        """The zero of the logarithmic scale.

        It is None if the range reaches that zero, and the scale is then linear.
        """
        origin = true_zero(self.key)
        return origin if (self.low - origin) * (self.high - origin) > 0 else None

    def at(self, fraction: Num) -> Num:
        origin = self._origin
        if origin is None:
            value = self.low + fraction * (self.high - self.low)
        else:
            value = origin + (self.low - origin) * ((self.high - origin) / (self.low - origin)) ** fraction
        return np.where(fraction <= 1e-10, self.low, np.where(fraction >= 1 - 1e-10, self.high, value))

    def fraction(self, value: Num) -> Num:
        origin = self._origin
        if self.low == self.high:
            return 0.0 * value
        if origin is None:
            return (value - self.low) / (self.high - self.low)
        return np.log((value - origin) / (self.low - origin)) / np.log((self.high - origin) / (self.low - origin))


class Rank(NamedTuple):
    """One choice, as a table of the best few shows it."""

    label: str  # of a catalogue's row
    kept: Mapping[str, str]
    inputs: Mapping[str, Any]  # those that were varied
    goals: Mapping[str, float]


class Design(NamedTuple):
    """What a search found."""

    answer: Answer
    variables: Sequence[Variable]
    before: Solution | None
    watched: Sequence[str]  # the results that the search was about
    notes: Sequence[str]
    binding: Sequence[str] = ()
    elsewhere: Sequence[Answer] = ()  # the same design at the operating points after the first
    listed: Mapping[str, Any] = {}  # the values that were chosen from lists
    kept: Mapping[str, str] = {}  # the user's own cells of a catalogue's row
    ranking: Sequence[Rank] = ()  # the best few choices, with this one first

    @property
    def answers(self) -> list[Answer]:
        return [self.answer, *self.elsewhere]

    @property
    def hardest_answer(self) -> Answer:
        """The answer at the operating point with the least margin to a limit on a temperature, or else the first."""

        def margin(answer: Answer) -> float:
            limits = [each for each in answer.verdicts if each.got is not None and each.expectation.is_limit]
            margins = [each.margin for each in limits if kind_of(each.expectation.result) is kinds.TEMPERATURE]
            return float(min(margins, default=np.inf))

        return min(self.answers, key=margin)

    @property
    def varied(self) -> list[str]:
        return [*self.listed, *(each.key for each in self.variables)]

    @property
    def solution(self) -> Solution:
        return self.answer.solution


def split_condition(text: str, example: str) -> tuple[str, str, str]:
    """The name, the comparison and the amount in `volume <= 800 cm3`."""
    read = comparison(text)
    if read is None or not (read.subject and read.amount):
        raise InputError(f'{quoted(text)} does not compare a result with a value. Write it like "{example}".')
    return quantity_named(read.subject), read.sense, read.amount


def judged(solution: Solution, name: str, worse: float) -> Num:
    """Return a quantity as a limit on it is judged: at its worst corner, if the case asks for that."""
    if solution.case.worst_case and worse and not any(term in CORNERS for _, term in terms_of(name)):
        return furthest(solution, name, worse, sum_of)
    return sum_of(solution, name)


def _own_value(solution: Solution | None, raw_case: RawCase, key: str) -> float | None:
    """The value to start from: the case's own, or the one that its other inputs come to."""
    if solution is not None:
        value = input_of(solution.case, key)
        if value is None and key == "power":
            value = or_else(total_power(solution.case), solution.values.get(whole_heat(solution)))
        elif value is None:
            value = solution.values.get(key)
        return None if value is None or not np.isfinite(value) else float(value)
    statement = standing_in(raw_case).get(key)
    try:
        return None if statement is None else nominal_value(statement.value, INPUTS[key])
    except InputError as error:
        assert statement is not None
        raise InputError(statement.fault(str(error))) from None


def variable_of(key: str, ends: tuple[float, float] | None, start: float | None) -> Variable:
    limits, origin = INPUTS[key].limits, true_zero(key)
    if ends is None:
        if start is None or start == origin:
            problem = f"the case has no {key}" if start is None else f"{key} is zero"
            raise InputError(f"--vary {key}: {problem}, so there is nowhere to start. Give a range: {key}=LOW:HIGH.")
        low, high = sorted(origin + (start - origin) * factor for factor in (0.01, 100))
    else:
        low, high = ends
    low, high = max(low, limits.low), min(high, limits.high)
    margin = 1e-9 * (high - low)
    if values.outside(np.float64(low), limits._replace(whole=False)):
        low += margin
    if values.outside(np.float64(high), limits._replace(whole=False)):
        high -= margin
    if limits.whole:
        low, high = float(np.ceil(low - 1e-9)), float(np.floor(high + 1e-9))
        if low > high:
            raise InputError(f"--vary {key}: there is no whole number in the range. Widen it.")
    return Variable(key, low, high, start)


class Search:
    def __init__(
        self,
        raw_case: RawCase,
        ranges: Sequence[Interval],
        advance: Advance | None = None,
    ) -> None:
        self.ranges = [each._replace(key=meant_by(each.key, raw_case)) for each in ranges]
        keys = [each.key for each in self.ranges]
        if not keys or len(set(keys)) < len(keys):
            raise InputError(
                "--vary: name each input to search over once, like --vary height or --vary height=1cm:20cm."
            )
        self.raw_case, self.advance = raw_case.judged_by(VARYING), advance
        self.refusal: Fault | None = None  # the first that a trial met
        try:  # the case may lack what is varied, or be impossible as it stands
            self.before: Solution | None = evaluate_raw(self.raw_case).solution
        except InputError:
            self.before = None
        self.variables = [
            variable_of(each.key, each.ends, _own_value(self.before, raw_case, each.key))._replace(typed=each.typed)
            for each in self.ranges
        ]
        self.question = resolve(self._at([np.array([each.low, each.high]) for each in self.variables]))
        case = self.question.case
        self.per_metre = is_per_metre(case)
        is_by_circuitry = is_marched(case) and not {"rows", "circuits"}.isdisjoint(keys)
        self.effort = effort_for(case, len(keys), is_by_circuitry)
        self.is_array = hardware_of(case).has_wall and case.has_fins
        # Otherwise a branch may inherit what is varied, or another input may be converted from it.
        is_converted = any(each.written in CONVERSIONS for each in self.question.statements.values())
        self._sets_fields_alone = not (case.branches or is_converted or any("." in key for key in keys))

    def _at(self, columns: Sequence[Any]) -> RawCase:
        chosen = {each.key: column for each, column in zip(self.ranges, columns, strict=True)}
        return with_values(self.raw_case, chosen, self.ranges)

    def evaluate(self, points: Num, names: Sequence[str], worse: Sequence[float] = ()) -> Num:
        """Return a row of results for each row of inputs, with NaN where the design is impossible.

        `worse` is the way in which tolerances make each result worse, or 0 if it is wanted at its nominal value.
        """
        columns = list(np.array(points, dtype=float).T)
        if not self._sets_fields_alone:
            question = resolve(self._at(columns))
        else:
            keys = [each.key for each in self.variables]
            question = self.question.changed(**dict(zip(keys, columns, strict=True)))
        question = question._replace(expectations=())  # only the design that is found is held to them

        def refused(message: Message, places: Num, _: Num) -> None:
            self.refusal = self.refusal or self.question.blame(message, int(places[0]))

        found = np.full((len(points), len(names)), np.nan)
        for rows, answer in evaluate_rows(question, np.arange(len(points)), refused, checks_ranges=False):
            for column, name in enumerate(names):
                found[rows, column] = judged(answer.solution, name, worse[column] if worse else 0.0)
            if self.advance is not None:
                self.advance(len(rows))
        return np.where(np.isfinite(found), found, np.nan)

    def hopeless(self, name: str) -> InputError:
        return InputError(self.refusal or f"{name} has no value anywhere in the range. Aim at another result.")

    def design(
        self, point: Sequence[float], watched: Sequence[str], notes: Sequence[str], binding: Sequence[str] = ()
    ) -> Design:
        answer = evaluate_raw(self._at([float(value) for value in point]))
        return Design(answer, self.variables, self.before, watched, notes, binding)


def in_si(name: str, value: float, per_metre: bool = False) -> str:
    """Return a quantity's number and unit, for a message."""
    kind = kind_of(name) if plain_name(name) in INPUTS else kind_of_sum(name)
    return f"{value:.6g} {si_unit(kind, per_metre)}".rstrip()


def described(name: str, value: float, per_metre: bool = False) -> str:
    return f"{name} = {in_si(name, value, per_metre)}"
