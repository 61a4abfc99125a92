"""The files that a run reads or passes over. Nothing that it writes may replace one.

Every reader tells the guard of what it opens, and the one function that writes files asks it first.
"""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from finfin.errors import InputError

Identity = tuple[int, int]  # a file's device and its number there, which its links share
_PROTECTED: ContextVar[dict[Identity, str] | None] = ContextVar("protected", default=None)


def _identity(path: str | int) -> Identity | None:
    with suppress(OSError, ValueError):
        status = os.stat(path)
        return status.st_dev, status.st_ino
    return None


def same_file(first: str, second: str) -> bool:
    try:
        return os.path.samefile(first, second)
    except (OSError, ValueError):
        return "\0" not in first + second and os.path.realpath(first) == os.path.realpath(second)


def is_device(path: str) -> bool:
    """Or a pipe. What is written to one replaces nothing."""
    return path.startswith(("/dev/fd/", "/dev/std")) or (os.path.exists(path) and not os.path.isfile(path))


@contextmanager
def guarding() -> Iterator[None]:
    """Keep a list of protected files for the length of one command."""
    token = _PROTECTED.set({})
    try:
        yield
    finally:
        _PROTECTED.reset(token)


def protect(path: str) -> None:
    """A dash is standard input, which may have been redirected from a file."""
    protected = _PROTECTED.get()
    identity = _identity(0 if path == "-" else path)
    if protected is not None and identity is not None:
        protected.setdefault(identity, path)


def unprotect(path: str) -> None:
    """Let a file that was read be replaced after all."""
    protected = _PROTECTED.get()
    identity = _identity(path)
    if protected is not None and identity is not None:
        protected.pop(identity, None)


def refuse_overwriting(*outputs: str | None) -> None:
    written = [path for path in outputs if path and not is_device(path)]
    if any(same_file(first, second) for first, second in itertools.combinations(written, 2)):
        raise InputError("two outputs have the same name. Give each its own.")
    protected = _PROTECTED.get() or {}
    for path in written:
        if (identity := _identity(path)) in protected:
            name = path if protected[identity] == "-" else protected[identity]
            raise InputError.at(name, "it is an input, and the output would replace it. Write to another name.")
