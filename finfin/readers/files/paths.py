"""From the paths on a command line to the files that hold cases."""

import glob
import io
import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from finfin.errors import InputError
from finfin.readers.files.encoding import decode, unreadable
from finfin.readers.files.guard import protect
from finfin.readers.raw_case import RawCase

if TYPE_CHECKING:
    from finfin.readers.tables.sheet import Sheet

_CASE_FILES, _SHEETS = (".yaml", ".yml"), (".csv", ".tsv", ".tab")
WORKBOOKS = (".xlsx", ".xlsm")
_SNIFFED = 65_536


class Opened(NamedTuple):
    """A file as the cases that it holds, or as a spreadsheet that is yet to be read."""

    raw_cases: list[RawCase]
    sheets: "Sequence[Sheet]" = ()
    notes: Sequence[str] = ()  # on what was left unread


class _Rewound(io.RawIOBase):
    """A stream with the bytes that were read from its start put back."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: memoryview) -> int:  # type: ignore[override]
        data = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def close(self) -> None:
        self._rest.close()
        super().close()


def _natural(name: str) -> tuple[list[tuple[str, int]], str]:
    """An order that is the same on every system, with case2 before case10."""
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d*)", name.casefold())], name


def _walk(folder: str, seen: set[str]) -> Iterator[str]:
    """Links are followed, but no folder is searched twice."""
    if os.path.realpath(folder) in seen:
        return
    seen.add(os.path.realpath(folder))
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: _natural(entry.name))
    except OSError:
        yield folder  # opening it will say why
        return
    for entry in entries:
        if entry.name.startswith((".", "~$")):
            continue
        if os.path.isdir(entry.path):
            yield from _walk(entry.path, seen)
        elif entry.name.lower().endswith(_CASE_FILES + _SHEETS + WORKBOOKS) or (
            not os.path.exists(entry.path) and "." not in entry.name
        ):
            yield entry.path


class Found(NamedTuple):
    files: list[str]
    passed_over: list[str]  # workbooks that lie among a folder's cases


def find_files(paths: Sequence[str], is_output: Callable[[str], bool] = lambda path: False) -> Found:
    """Files as given, and those in each folder or pattern, but for what an earlier run like this one wrote."""
    found = Found([], [])
    for typed in paths:
        matches = [] if os.path.lexists(typed) or not re.search(r"[*?[]", typed) else glob.glob(typed, recursive=True)
        for path in [each for each in sorted(matches, key=_natural) if not is_output(each)] or [typed]:
            inside = [each for each in _walk(path, set()) if not is_output(each)] if os.path.isdir(path) else []
            plain = [each for each in inside if not each.lower().endswith(WORKBOOKS)]
            found.files.extend(plain or inside or [path])
            found.passed_over.extend(each for each in inside if plain and each.lower().endswith(WORKBOOKS))
    for path in (*found.files, *found.passed_over):
        protect(path)
    return found


def _looks_like_a_sheet(start: bytes, name: str, encoding: str | None) -> bool:
    lines = [line for line in decode(start, name, encoding).splitlines() if line.strip() and not line.startswith("#")]
    if not lines or lines[0].lstrip().startswith(("{", "[", "- ", "---", "%")):
        return False
    keyed = sum(bool(re.match(r"\s*[\w -]+:(\s|$)", line)) for line in lines[:6])
    return keyed < min(2, len(lines)) and any(re.search("[,;\t]", line) for line in lines[:6])


def open_file(path: str, keep: Sequence[str] = (), encoding: str | None = None) -> Opened:
    """Raises InputError if none of the file can be read."""
    name, suffix = "stdin" if path == "-" else path, os.path.splitext(path)[1].lower()
    try:
        if path != "-" and os.path.isdir(path):
            os.listdir(path)
            raise InputError.at(
                name, "there is no case in this folder. It is searched for .yaml, .yml, .csv, .tsv and .xlsx."
            )
        if path == "-" and sys.stdin is None:
            raise InputError("stdin: it is closed. Pipe a case in, or name a file.")
        if suffix in WORKBOOKS:
            from finfin.readers.tables.workbook import read_workbook

            return Opened([], *read_workbook(path, keep))
        stream: BinaryIO = sys.stdin.buffer if path == "-" else open(path, "rb")  # noqa: SIM115
        start = stream.read(_SNIFFED)
        if suffix in _SHEETS or (suffix not in (*_CASE_FILES, ".json") and _looks_like_a_sheet(start, name, encoding)):
            from finfin.readers.tables.csv_cells import read_csv

            again = (lambda: open(path, "rb")) if path != "-" and os.path.isfile(path) else None  # noqa: SIM115
            rewound = io.BufferedReader(_Rewound(start, stream), 4 * _SNIFFED)
            return Opened([], [read_csv(rewound, name, keep, encoding, again)])
        from finfin.readers.files.case_file import read_cases
        from finfin.readers.files.yaml_tree import LARGEST_FILE

        with stream:
            data = start + (stream.read(LARGEST_FILE) if len(start) == _SNIFFED else b"")
        return Opened(read_cases(data, name, encoding))
    except OSError as error:
        raise unreadable(name, error) from None
