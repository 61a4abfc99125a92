"""finfin new"""

from __future__ import annotations

import os
import shutil
import sys
from textwrap import fill
from typing import Annotated

import typer

from finfin.cli.commands import solve
from finfin.cli.interview import Interview, Question, case_file
from finfin.cli.options import Options
from finfin.errors import InputError
from finfin.readers.raw_case import Layer
from finfin.report.files import replacing
from finfin.report.text.page import printable


def _show(text: str) -> None:
    width = min(shutil.get_terminal_size().columns, 100) - 1
    lines = (fill(line, width, subsequent_indent=" " * 14 if line.startswith(" ") else "") for line in text.split("\n"))
    print(printable("\n".join(lines), sys.stdout.encoding))


def _ask(question: Question) -> str:
    _show(f"\n{question.explanation}")
    try:
        return input(f"{question.name} [{question.default}]: " if question.default else f"{question.name}: ").strip()
    except EOFError:
        raise InputError("the input ended before the last answer, so no file was written.") from None


def command(file: Annotated[str, typer.Argument(metavar="FILE", help="The case file to write.")]) -> int:
    """Answer some questions, to write a case file and solve it.

    Enter takes the default, or passes on to another way of saying the same thing. Ctrl-C stops, and writes nothing.

    finfin new my-case.yaml
    """
    if sys.stdin is None or not sys.stdin.isatty():
        raise InputError("new asks questions, so it needs a terminal. In a script, start from `finfin example`.")
    if os.path.lexists(file):
        raise InputError.at(file, "it exists already. Give a new name, or run `finfin solve` on it.")
    if not os.access(os.path.dirname(file) or ".", os.W_OK):
        raise InputError.at(file, "its folder does not exist or cannot be written to. Give another name.")
    answers = Interview(file, _ask, lambda why: _show(f"That cannot be used: {why}")).run()
    with replacing(file) as stream:
        stream.write(case_file(answers))
    _show(f"\n{file} is written. `finfin solve {file}` gives:\n")
    return solve.command(Options(Layer({}), "table", None, None, [], [], strict=False), [file])
