"""Solving many cases: from files, folders and spreadsheets, in blocks that keep their order."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fin.members import is_linear
from finfin.core.messages import Message
from finfin.core.numerics.numbers import Num
from finfin.core.solve import rows_together
from finfin.errors import Fault, InputError
from finfin.readers.aliases import with_their_meanings
from finfin.readers.expectations import stacked
from finfin.readers.files.guard import protect, same_file
from finfin.readers.files.paths import find_files, open_file
from finfin.readers.raw_case import Layer, RawCase
from finfin.readers.resolve.bind import resolve
from finfin.readers.resolve.fates import Ledger
from finfin.readers.resolve.lookups import name_of, units_of
from finfin.readers.resolve.question import Question
from finfin.studies.evaluate import Advance
from finfin.studies.row_block import Block
from finfin.studies.stations import Stations, rows_at_once
from finfin.studies.variants.operating_points import (
    OperatingPoint,
    operating_points,
    refuse_too_many,
    refuse_unknown_columns,
)
from finfin.vocabulary.hints import meanings_of
from finfin.vocabulary.names import quoted

if TYPE_CHECKING:
    from finfin.readers.tables.sheet import Chunk, Sheet
    from finfin.studies.selection import Selection

_ALONE_UP_TO = 12  # so few cases are solved one by one, which keeps their working
_CASES_A_BLOCK = 2048
_NAME_IT = "Name a workbook outright if it holds cases."


class Given(NamedTuple):
    """What a command line says of every file."""

    flags: Layer = Layer({})
    encoding: str | None = None
    only: Sequence[str] = ()


def _likeness(question: Question) -> tuple[Any, ...]:
    """Return what questions must have in common to be evaluated as one, whose numbers are arrays."""
    case = question.case
    return (
        case.origin,
        is_linear(case),
        question.policy,
        *[(each.result, each.is_limit) for each in question.expectations],
        *[key if isinstance(value, float) else (key, value) for key, value in case.given.items()],
    )


def _stacked(alike: Sequence[Question]) -> Question:
    first = alike[0]
    inputs = dict(first.case.given)
    for key, value in inputs.items():
        if isinstance(value, float) and any(each.case.given[key] != value for each in alike):
            inputs[key] = np.array([each.case.given[key] for each in alike])
    expectations = tuple(map(stacked, zip(*(each.expectations for each in alike), strict=True)))
    return first._replace(case=Case(inputs, first.case.origin), expectations=expectations)


def _place_of(item: RawCase | InputError) -> str:
    return item.place if isinstance(item, RawCase) else item.faults[0].place


def solve_raw_cases(
    raw_cases: Sequence[RawCase | InputError],
    ledger: Ledger,
    samples: Stations = 0,
    alone: bool = False,
    advance: Advance | None = None,
) -> Block:
    """A file that could not be read stands as its error, so that it keeps its place."""
    names: list[str | None] = [None] * len(raw_cases)
    block = Block(len(raw_cases), lambda row: _place_of(raw_cases[row]), names)
    own = [raw_case.kept if isinstance(raw_case, RawCase) else {} for raw_case in raw_cases]
    block.kept = {name: [cells.get(name, "") for cells in own] for name in {name for cells in own for name in cells}}
    alone = alone or len(raw_cases) <= _ALONE_UP_TO
    questions: dict[int, Question] = {}
    groups: dict[Any, list[int]] = {}
    for row, raw_case in enumerate(raw_cases):
        if isinstance(raw_case, InputError):
            block.errors[row] = raw_case
            continue
        try:
            question = questions[row] = resolve(raw_case, ledger)
        except InputError as error:
            block.errors[row] = error
            names[row] = name_of(raw_case)
            continue
        names[row] = question.name
        is_single = alone or bool(question.case.branches) or rows_together(question.case) == 1
        groups.setdefault(row if is_single else _likeness(question), []).append(row)

    def blame(message: Message, place: int, row: int) -> Fault:
        return questions[row].blame(message, place)

    for rows in groups.values():
        try:
            block.evaluate(_stacked([questions[row] for row in rows]), np.array(rows), blame, samples, advance)
        except InputError as error:  # a missing extra
            block.errors.update({row: error.within(block.place(row)) for row in rows})
    return block


def _partly_zero(raw_case: RawCase) -> Num | None:
    """The rows in which some input is zero, if in others it is not."""
    columns = (statement.value for layer in raw_case.layers for statement in layer.statements.values())
    numbers = (each for each in columns if isinstance(each, np.ndarray) and each.dtype != object)
    return next((each == 0 for each in numbers if each.any() and not each.all()), None)


def solve_group(
    block: Block, raw_case: RawCase, rows: Any, ledger: Ledger, samples: Stations, advance: Advance | None
) -> None:
    """Add rows that are one raw case of arrays. Each message starts with its row's place."""

    def blame(message: Message, place: int, row: int) -> Fault:
        return question.blame(message, place).within(block.place(row))

    try:
        question = resolve(raw_case, ledger)
        block.evaluate(question, rows, blame, samples, advance)
    except InputError as error:
        if (zero := _partly_zero(raw_case)) is not None:  # a zero may be allowed where no other value is
            for own in (zero, ~zero):
                solve_group(block, raw_case.at_rows(own), rows[own], ledger, samples, advance)
            return
        block.errors.update({row: error.within(block.place(row)) for row in rows.tolist()})


def _fan_files(items: Sequence[RawCase | InputError | Sheet]) -> list[str]:
    """Return the fans' files that these cases name. They are protected from now on, though they are read later."""
    layers = [layer for item in items if isinstance(item, RawCase) for layer in item.layers]
    statements = [layer.statements["fan"] for layer in layers if "fan" in layer.statements]
    statements += [
        statement
        for item in items
        if not isinstance(item, RawCase | InputError)
        for statement in item.first_statements("fan")
    ]
    if not statements:
        return []
    from finfin.readers.fan_curve import fan_path
    from finfin.readers.tables.table import file_and_tab

    files = list({file_and_tab(path)[0] for statement in statements if (path := fan_path(statement))})
    for path in files:
        protect(path)
    return files


def _picked(items: Sequence[RawCase | InputError | Sheet], selection: Selection) -> list[RawCase | InputError | Sheet]:
    """Return the cases that are picked, and the files that could not be read. A sheet gives its rows one by one."""
    picked: list[RawCase | InputError | Sheet] = []
    for item in items:
        if isinstance(item, InputError):
            picked.append(item)
        elif not isinstance(item, RawCase):
            picked += item.raw_cases(selection.picks)
        elif selection.picks(name_of(item)):
            picked.append(item._replace(layers=tuple(each._replace(serves_others=each.shared) for each in item.layers)))
    if not any(isinstance(item, InputError) for item in picked):
        selection.refuse_unmatched()
    return picked


class Batch:
    """Everything that a command line names. Case files are read at once, spreadsheets as they are solved."""

    def __init__(
        self,
        paths: Sequence[str],
        given: Given,
        keep: Sequence[str] = (),
        is_output: Callable[[str], bool] = lambda path: False,
        point_files: Sequence[str] = (),
    ) -> None:
        self.ledger, self.flags = Ledger(), given.flags
        points = operating_points(point_files, keep, given.encoding) if point_files else []
        files, passed_over = find_files(
            paths, lambda path: is_output(path) or any(same_file(path, each) for each in point_files)
        )
        opened: list[tuple[str, Sequence[RawCase | InputError | Sheet]]] = []
        self._unread: list[str] = []
        for path in files:
            try:
                raw_cases, sheets, notes = open_file(path, keep, given.encoding)
                opened.append((path, [*raw_cases, *sheets]))
                self._unread += notes
            except InputError as error:
                opened.append((path, [error]))
        self.case_files = [path for path, items in opened if isinstance(items[0], RawCase)]

        # A fan's curve that lies among the cases is not one of them, unless it is a tab of their workbook.
        fans = set(_fan_files([RawCase((self.flags,))]))
        for path, items in opened:
            fans |= {fan for fan in _fan_files(items) if not same_file(fan, path)}

        def is_a_fan(path: str) -> bool:
            return path not in paths and any(same_file(path, fan) for fan in fans)

        self._unread += [f"{path} was not read. {_NAME_IT}" for path in passed_over if not is_a_fan(path)]
        self.items = (
            [item for path, items in opened if not is_a_fan(path) for item in items] if paths else [RawCase(())]
        )
        self.items = [item for item in self.items if isinstance(item, RawCase | InputError) or self._holds_cases(item)]
        if given.only:
            from finfin.studies.selection import Selection

            self.items = _picked(self.items, Selection(given.only))
        self.sheets = [item for item in self.items if not isinstance(item, RawCase | InputError)]
        self.single = len(self.items) == 1 and not self.sheets and len(points) <= 1
        is_one_named_file = len(paths) == 1 and files == list(paths) and not points
        may_ask_for_power = self.flags.may_ask_for_power and is_one_named_file
        self.flags = self.flags._replace(shared=not self.single, may_ask_for_power=may_ask_for_power)
        self.items = [self._flagged(item) if isinstance(item, RawCase) else item for item in self.items]
        if points:
            self._lay_over_each_case(points)

    def _lay_over_each_case(self, points: Sequence[OperatingPoint]) -> None:
        raw_cases = self.raw_cases()
        refuse_too_many(len(raw_cases) * len(points))
        items: list[RawCase | InputError | Sheet] = []
        for each in raw_cases:
            if isinstance(each, InputError):
                items.append(each)
            else:
                items += [point.over(each, each.place if len(raw_cases) > 1 else None) for point in points]
        self.sheets, self.items = [], items

    def _holds_cases(self, sheet: Sheet) -> bool:
        """A tentative tab is the user's own unless its first row makes a whole case. A note says why it does not."""
        if not sheet.is_tentative:
            return True
        try:
            chunk = next(sheet.chunks(1))
            if chunk.faults:
                raise InputError(*chunk.faults.values())
            resolve(RawCase((chunk.groups[0][1], self.flags._replace(shared=True))))
        except InputError as error:
            self._unread.append(f"{sheet.name} was not read as cases. In its first row, {error.faults[0].text()}")
            return False
        return True

    def _flagged(self, raw_case: RawCase) -> RawCase:
        layers = raw_case.layers
        if self.single:  # what is shared among one case must serve it
            layers = tuple(layer._replace(shared=layer.serves_others) for layer in layers)
        return raw_case._replace(layers=(*layers, self.flags))

    def keys(self) -> set[str]:
        """Every input that is given anywhere."""
        raw_cases = [item for item in self.items if isinstance(item, RawCase)]
        keys = {key for raw_case in raw_cases for layer in raw_case.layers for key in layer.statements}
        columns = {column.key for sheet in self.sheets for column in sheet.header.inputs}
        if any(sheet.header.expected for sheet in self.sheets):
            columns.add("expect")
        keys = with_their_meanings({*keys, *self.flags.statements, *columns})
        return keys | {"width"} if "wall_length" in keys else keys

    def asks_for_us_units(self) -> bool:
        """Return whether some case asks for a report in US units, and none asks for SI."""
        raw_cases = [item for item in self.items if isinstance(item, RawCase)]
        for sheet in self.sheets:
            raw_cases += [RawCase((Layer({"units": each}),)) for each in sheet.first_statements("units")]
        return set(map(units_of, raw_cases)) - {None} == {"us"}

    def kept(self) -> list[str]:
        of_rows = [name for item in self.items if isinstance(item, RawCase) for name in item.kept]
        return list(dict.fromkeys([*(column.key for sheet in self.sheets for column in sheet.header.kept), *of_rows]))

    def notes(self) -> list[str]:
        """Return the notes on what was not read as inputs, though it might have been meant so."""
        notes = list(self._unread)
        for name in self.kept():
            if len(names := meanings_of(name)) == 1:
                meant = names[0]
                notes.append(f"{quoted(name)} is kept as your own. To have it read as {meant}, leave it out of --keep.")
        if "name" in self.flags.statements and not self.single:
            flag = self.flags.statements["name"].flag
            notes.append(f"{flag} gives every case that name. To pick a case by its name, use --only. (several-named)")
        return [f"note: {note}" for note in notes]

    def refuse_unknown(self, keep: Sequence[str]) -> None:
        """Refuse a column that is to be kept and that no spreadsheet has."""
        if not any(isinstance(item, InputError) for item in self.items):
            refuse_unknown_columns(keep, self.kept())

    def size(self) -> int | None:
        """The number of cases, if it is known before they are solved."""
        return None if self.sheets else len(self.items)

    def raw_cases(self) -> list[RawCase | InputError]:
        """Every case, a spreadsheet's rows included, one by one."""
        found: list[RawCase | InputError] = []
        for item in self.items:
            if isinstance(item, RawCase | InputError):
                found.append(item)
            else:
                found += [each.over(self.flags) if isinstance(each, RawCase) else each for each in item.raw_cases()]
        return found

    def _chunk_block(self, sheet: Sheet, chunk: Chunk, samples: Stations, advance: Advance | None) -> Block:
        block = Block(len(chunk.lines), lambda row: f"{sheet.name}:{chunk.lines[row]}", chunk.names)
        block.kept = chunk.kept
        block.errors = {row: InputError.at(block.place(row), fault) for row, fault in chunk.faults.items()}
        if "name" in self.flags.statements:
            block.names = [self.flags.statements["name"].value] * block.size
        for rows, layer in chunk.groups:
            solve_group(block, RawCase((layer, self.flags)), rows, self.ledger, samples, advance)
        return block

    def blocks(self, samples: Stations = 0, advance: Advance | None = None) -> Iterator[Block]:
        waiting: list[RawCase | InputError] = []
        for item in [*self.items, None]:
            is_case = isinstance(item, RawCase | InputError)
            if waiting and (not is_case or len(waiting) == min(_CASES_A_BLOCK, rows_at_once(samples))):
                yield solve_raw_cases(waiting, self.ledger, samples, advance=advance)
                waiting = []
            if isinstance(item, RawCase | InputError):
                waiting.append(item)
            elif item is not None:
                try:
                    for chunk in item.chunks(rows_at_once(samples)):
                        yield self._chunk_block(item, chunk, samples, advance)
                except InputError as error:
                    waiting.append(error)


def one_raw_case(
    path: str | None, given: Given, command: str, vet: Callable[[Batch], None] = lambda batch: None
) -> RawCase:
    """The single case that a study starts from. `vet` is called once its files are known."""
    batch = Batch([path] if path else [], given)
    vet(batch)
    raw_cases = batch.raw_cases()
    if len(raw_cases) > 1:
        raise InputError(
            f"{path}: it holds {len(raw_cases)} cases, and {command} works on one. Pick one with --only NAME."
        )
    if isinstance(raw_cases[0], InputError):
        raise raw_cases[0]
    return raw_cases[0]
