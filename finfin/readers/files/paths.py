"""From the paths on a command line to the files that hold cases."""

from __future__ import annotations

import io
import os
import re
import sys
from collections.abc import Iterator, Sequence
from typing import BinaryIO, NamedTuple

from finfin.errors import InputError
from finfin.readers.draft import Draft
from finfin.readers.files.encoding import decode, unreadable

_CASE_FILES, _SHEETS = (".yaml", ".yml"), (".csv", ".tsv", ".tab")
_SNIFFED = 65_536


class Opened(NamedTuple):
    """A file as the cases that it holds, or as a spreadsheet that is yet to be read."""

    name: str
    drafts: list[Draft]
    sheet: BinaryIO | None = None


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


def _walk(folder: str, skipped: set[str]) -> Iterator[str]:
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: _natural(entry.name))
    except OSError:
        yield folder  # opening it will say why
        return
    for entry in entries:
        if entry.name.startswith((".", "~$")):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from _walk(entry.path, skipped)
        elif entry.name.lower().endswith(_CASE_FILES + _SHEETS) and os.path.abspath(entry.path) not in skipped:
            yield entry.path


def find_files(paths: Sequence[str], outputs: Sequence[str] = ()) -> list[str]:
    """Files as given, and each folder's case files and spreadsheets, but for the run's own outputs."""
    found = []
    for path in paths:
        inside = list(_walk(path, set(map(os.path.abspath, outputs)))) if os.path.isdir(path) else [path]
        found += inside or [path]
    return found


def _looks_like_a_sheet(start: bytes, name: str) -> bool:
    lines = [line for line in decode(start, name).splitlines() if line.strip() and not line.startswith("#")]
    if not lines or lines[0].lstrip().startswith(("{", "[", "- ", "---", "%")):
        return False
    keyed = sum(bool(re.match(r"\s*[\w -]+:(\s|$)", line)) for line in lines[:6])
    return keyed < min(2, len(lines)) and any(re.search("[,;\t]", line) for line in lines[:6])


def open_file(path: str) -> Opened:
    """Raises InputError if none of the file can be read."""
    name, suffix = "stdin" if path == "-" else path, os.path.splitext(path)[1].lower()
    try:
        if path != "-" and os.path.isdir(path):
            os.listdir(path)
            raise InputError(f"{name}: there is no case in this folder. It is searched for .yaml, .yml, .csv and .tsv.")
        if path == "-" and sys.stdin is None:
            raise InputError("stdin: it is closed. Pipe a case in, or name a file.")
        stream: BinaryIO = sys.stdin.buffer if path == "-" else open(path, "rb")  # noqa: SIM115
        start = stream.read(_SNIFFED)
        if suffix in _SHEETS or (suffix not in (*_CASE_FILES, ".json") and _looks_like_a_sheet(start, name)):
            return Opened(name, [], io.BufferedReader(_Rewound(start, stream), 4 * _SNIFFED))
        from finfin.readers.files.case_file import read_cases
        from finfin.readers.files.yaml_tree import LARGEST_FILE

        with stream:
            data = start + (stream.read(LARGEST_FILE) if len(start) == _SNIFFED else b"")
        return Opened(name, read_cases(data, name))
    except OSError as error:
        raise unreadable(name, error) from None
