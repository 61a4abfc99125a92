"""The flags that every computing command takes: those of the output, and one for each input."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

import typer

from finfin.errors import InputError
from finfin.readers.draft import Layer, layer_of, settle_length
from finfin.vocabulary.inputs import INPUTS, SPELLINGS, Input, input_named
from finfin.vocabulary.names import fold, listed, quoted

FORMATS = ("table", "json", "csv", "markdown")
_SUFFIXES = {".json": "json", ".csv": "csv", ".md": "markdown"}
_OWN_SPELLINGS = {"subjectto": "subject-to", "maximise": "maximize", "minimise": "minimize"}


class Options(NamedTuple):
    flags: Layer
    format: str
    output: str | None
    us: bool
    columns: list[str]
    get: list[str]
    strict: bool

    @property
    def for_people(self) -> bool:
        return self.format in ("table", "markdown")


def normalise(token: str) -> str:
    """A flag is spelt as freely as a key: --T_inf is --t-ambient."""
    if token in ("H", "T", "t"):
        input_named(token)
    key = SPELLINGS.get(fold(token))
    return key.replace("_", "-") if key else _OWN_SPELLINGS.get(fold(token), token.lower().replace("_", "-"))


def choice(typed: str, flag: str, choices: tuple[str, ...], others: dict[str, str]) -> str:
    word = others.get(fold(typed), fold(typed))
    if word not in choices:
        raise InputError(f"{flag}: {quoted(typed)} is not known. Use {listed(choices, 'or')}.")
    return word


def is_us(units: str) -> bool:
    return choice(units, "--units", ("si", "us"), {"metric": "si", "imperial": "us", "ip": "us"}) == "us"


def format_named(typed: str) -> str:
    return choice(typed, "--format", FORMATS, {"md": "markdown", "text": "table"})


def _completer(words: Callable[[], list[str]]) -> Callable[[str], list[str]]:
    def complete(incomplete: str) -> list[str]:
        return [word for word in words() if word.startswith(incomplete)]

    return complete


def _words(row: Input) -> list[str]:
    from finfin.core.fin.profiles import PROFILES
    from finfin.vocabulary.materials import MATERIALS

    return {"profile": list(PROFILES), "material": list(MATERIALS)}.get(row.name, row.choices)


def _parameter(name: str, annotation: Any, option: Any) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=option)


def _input_parameter(row: Input) -> inspect.Parameter:
    text = row.help + (f" One of {', '.join(row.choices)}." if row.words else "")
    if row.form == "switch":
        switch = typer.Option(None, f"{row.flag}/--no-{row.name}", help=text, rich_help_panel=row.group)
        return _parameter(f"input_{row.name}", bool | None, switch)
    metavar = (
        f"[{row.kind.si}]"
        if row.kind and row.kind.si
        else {"number": "NUMBER", "word": "NAME", "text": "TEXT"}.get(row.form, "A,B,C")
    )
    complete = _completer(lambda: _words(row)) if row.form == "word" or row.name == "material" else None
    option = typer.Option(
        None, row.flag, help=text, metavar=metavar, rich_help_panel=row.group, autocompletion=complete
    )
    return _parameter(f"input_{row.name}", list[str] | None, option)


def _output_parameters() -> list[inspect.Parameter]:
    def option(*names: str, **settings: Any) -> Any:
        return typer.Option(settings.pop("default", None), *names, rich_help_panel="Output", **settings)

    formats = _completer(lambda: list(FORMATS))
    # fmt: off
    return [
        _parameter("format", str | None, option("--format", metavar="NAME", autocompletion=formats,
                   help="table, json, csv or markdown. Default: by the ending of -o, or table.")),
        _parameter("output", str | None, option("--output", "-o", metavar="FILE",
                   help="Write here. A failed run leaves an existing file intact.")),
        _parameter("units", str, option("--units", default="si", metavar="si|us",
                   help="Of tables and pictures. JSON, CSV and --get are always SI.")),
        _parameter("columns", list[str] | None, option("--columns", metavar="A,B",
                   help="Show only these results or inputs.")),
        _parameter("get", list[str] | None, option("--get", metavar="RESULT",
                   help="Print bare numbers, one a line.")),
        _parameter("strict", bool, option("--strict", default=False, help="Exit 1 on any warning.")),
    ]
    # fmt: on


def _options(given: dict[str, Any]) -> Options:
    items = []
    for key in INPUTS:
        value = given.pop(f"input_{key}", None)
        values = [value] if isinstance(value, bool) else value or []
        items += [(key, each, "--") for each in values]
    output, format, columns, get = (given.pop(name) for name in ("output", "format", "columns", "get"))
    output = None if output == "-" else output
    if get and (columns or format):
        raise InputError("--get prints bare numbers, so it takes neither --format nor --columns. Drop one.")
    format = format_named(format or _SUFFIXES.get(os.path.splitext(output or "")[1].lower(), "table"))
    (flags,) = settle_length([layer_of(items)])
    return Options(
        flags,
        "bare" if get else format,
        output,
        is_us(given.pop("units")),
        columns or [],
        get or [],
        given.pop("strict"),
    )


def with_options(command: Callable[..., int]) -> Callable[..., int]:
    """The command as Typer sees it: with flags in place of its first argument, an `Options`."""

    def called(**given: Any) -> int:
        return command(_options(given), **given)

    own = list(inspect.signature(command, eval_str=True).parameters.values())[1:]
    parameters = own + _output_parameters() + [_input_parameter(row) for row in INPUTS.values() if not row.nests]
    called.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    called.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return called


CaseFile = Annotated[str | None, typer.Argument(metavar="[CASE]", help="A case file, or - for standard input.")]
Plot = Annotated[str | None, typer.Option("--plot", metavar="FILE", help="Draw a png, svg or pdf.")]
Save = Annotated[str | None, typer.Option("--save", metavar="FILE", help="Write the design as a case file.")]
Samples = Annotated[
    int | None,
    typer.Option("--samples", metavar="N", min=2, max=100_000, help="Temperatures at N points from base to tip."),
]


Cases = Annotated[
    list[str] | None,
    typer.Argument(metavar="[CASE...]", help="Case files, CSV files, folders, or - for standard input."),
]


Ranges = Annotated[
    list[str] | None,
    typer.Option(
        "--vary", metavar="NAME[=LOW:HIGH]", help="An input to search over. Default: 1/100 to 100 times its value."
    ),
]


def split_lists(lists: list[str] | None) -> list[str]:
    return [item.strip() for items in lists or () for item in items.split(",") if item.strip()]
