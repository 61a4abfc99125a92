"""The flags that every computing command takes: those of the output, and one for each input."""

import inspect
import os
from collections.abc import Callable, Sequence
from typing import Annotated, Any, NamedTuple

import typer

from finfin.cli.help import RARER
from finfin.cli.messages import say
from finfin.errors import InputError
from finfin.readers.aliases import settle_words
from finfin.readers.files.encoding import encoding_named
from finfin.readers.raw_case import BASE_THICKNESS, FLAGS, TELLING, Layer, layer_of
from finfin.readers.rules.mixed_units import mixed_unit_notes
from finfin.studies.batch import Given
from finfin.studies.stations import Stations
from finfin.vocabulary import kinds
from finfin.vocabulary.hints import meanings_of, name_and_unit, refuse_ambiguous
from finfin.vocabulary.inputs import COMMONEST, INPUTS, SPELLINGS, Input
from finfin.vocabulary.names import fold, listed, quoted, spellings

FORMATS = ("table", "json", "csv", "markdown")
_SUFFIXES = {".json": "json", ".csv": "csv", ".md": "markdown", ".xlsx": "xlsx", ".html": "html", ".htm": "html"}
_NOT_WRITTEN = ".pdf .png .svg .jpg .jpeg .gif .xls .xlsm .ods .doc .docx .odt .pptx .parquet .zip .gz"
# Synonyms that have hidden flags of their own, so that the checks can see how they were spelt.
_KEPT_APART = spellings({BASE_THICKNESS: (), **TELLING})
_METAVARS = {
    "sink_curve": "POINTS",
    "junction_zth": "TERMS",
    "system_loss": "FLOW,DROP",
    "box_size": "WxDxH",
    "sink_size": "LxWxH",
}
_OWN_SPELLINGS = {"subjectto": "subject-to", "maximise": "maximize", "minimise": "minimize"}


class Options(NamedTuple):
    flags: Layer
    format: str
    output: str | None
    units: str | None  # si or us, if a flag says which
    columns: list[str]
    get: list[str]
    strict: bool
    encoding: str | None = None
    full: bool = False
    likely: bool = False
    only: tuple[str, ...] = ()
    assumptions: bool = False
    flag_order: tuple[str, ...] = ()  # the long flags, as they were typed

    @property
    def us(self) -> bool:
        return self.units == "us"

    def suited_to(self, asks_for_us_units: bool) -> "Options":
        """Return the options with the units that the cases ask for. A flag overrides them."""
        return self._replace(units=self.units or ("us" if asks_for_us_units else "si"))

    @property
    def given(self) -> Given:
        return Given(self.flags, self.encoding, self.only)

    def that_may_ask_for_power(self) -> "Options":
        """Return options under which --t-junction, over one case that has a power, finds the most power."""
        return self._replace(flags=self.flags._replace(may_ask_for_power=True))

    @property
    def for_people(self) -> bool:
        return self.format in ("table", "markdown", "html")


def normalise(token: str) -> str:
    """A flag is spelt as freely as a key: --T_inf is --t-ambient."""
    refuse_ambiguous(token)
    if fold(token) in _KEPT_APART:
        return _KEPT_APART[fold(token)].replace("_", "-")
    key = SPELLINGS.get(fold(token))
    return key.replace("_", "-") if key else _OWN_SPELLINGS.get(fold(token), token.lower().replace("_", "-"))


def flags_among(arguments: Sequence[str]) -> list[str]:
    """Return the long flags as they were spelt, without their values."""
    return [argument.partition("=")[0] for argument in arguments if argument.startswith("--")]


def choice(typed: str, flag: str, choices: tuple[str, ...], others: dict[str, str]) -> str:
    word = others.get(fold(typed), fold(typed))
    if word not in choices:
        raise InputError(f"{flag}: {quoted(typed)} is not known. Use {listed(choices, 'or')}.")
    return word


def is_us(units: str) -> bool:
    return choice(units, "--units", ("si", "us"), {"metric": "si", "imperial": "us", "ip": "us"}) == "us"


def format_named(typed: str, more: tuple[str, ...] = ()) -> str:
    return choice(typed, "--format", FORMATS + more, {"md": "markdown", "text": "table"})


def _completer(words: Callable[[], list[str]]) -> Callable[[str], list[str]]:
    def complete(incomplete: str) -> list[str]:
        return [word for word in words() if word.startswith(incomplete)]

    return complete


def _words(row: Input) -> list[str]:
    from finfin.core.fin.profiles import PROFILES
    from finfin.vocabulary.materials import MATERIALS

    return {"profile": list(PROFILES), "material": list(MATERIALS), "wall_material": list(MATERIALS)}.get(
        row.name.replace("spreader_", "wall_").replace("box_", "wall_"), row.choices
    )


def _parameter(name: str, annotation: Any, option: Any) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=option)


def _panel(row: Input) -> str:
    return next((title for title, names in COMMONEST.items() if row.name in names.split()), RARER + row.group)


def _input_parameter(row: Input) -> inspect.Parameter:
    text = row.help + (f" One of {', '.join(row.choices)}." if row.words else "")
    if row.form == "switch":
        switch = typer.Option(None, f"{row.flag}/--no-{row.flag[2:]}", help=text, rich_help_panel=_panel(row))
        return _parameter(f"input_{row.name}", bool | None, switch)
    metavar = (
        f"[{row.kind.si}]"
        if row.kind and row.kind.si
        else {"number": "NUMBER", "word": "NAME", "text": "TEXT", "pairs": "FILE", "couple": "A,B"}.get(
            row.form, "A,B,C"
        )
    )
    metavar = _METAVARS.get(row.name, metavar)
    complete = _completer(lambda: _words(row)) if row.form == "word" or row.name.endswith("material") else None
    option = typer.Option(
        None,
        row.flag,
        help=text,
        metavar=metavar,
        rich_help_panel=_panel(row),
        autocompletion=complete,
    )
    return _parameter(f"input_{row.name}", list[str] | None, option)


def _output_parameters() -> list[inspect.Parameter]:
    def option(*names: str, **settings: Any) -> Any:
        return typer.Option(settings.pop("default", None), *names, rich_help_panel="Output", **settings)

    formats = _completer(lambda: list(FORMATS))
    # fmt: off
    return [
        _parameter("format", str | None, option("--format", metavar="NAME", autocompletion=formats,
                   help="table, json, csv, markdown, html or xlsx. Default: by the ending of -o, or table.")),
        _parameter("output", str | None, option("--output", "-o", metavar="FILE",
                   help="Write here. A failed run leaves an existing file intact.")),
        _parameter("units", str | None, option("--units", metavar="si|us",
                   help="Of tables and pictures. JSON, CSV and --get are always SI.")),
        _parameter("columns", list[str] | None, option("--columns", metavar="A,B",
                   help="Show only these results or inputs.")),
        _parameter("get", list[str] | None, option("--get", metavar="RESULT",
                   help="Print bare numbers, one a line.")),
        _parameter("full", bool, option("--full", default=False,
                   help="The long report, with one fin's figures and every input.")),
        _parameter("likely", bool, option("--likely", default=False,
                   help="Add both ends of each likely range, as t_source_low and t_source_high.")),
        _parameter("assumptions", bool, option("--assumptions", default=False,
                   help="List the defaults that were taken, each with the answer that its other value gives.")),
        _parameter("only", list[str] | None, option("--only", metavar="NAME",
                   help="Take only the cases of this name, or of a pattern like 2*.")),
        _parameter("strict", bool, option("--strict", default=False, help="Exit 1 on any warning.")),
        _parameter("encoding", str | None, option("--encoding", metavar="NAME",
                   help="Of the files read, like cp1251. Default: UTF-8, UTF-16 or Windows-1252.")),
        *(_parameter(f"input_{name}", list[str] | None, option(f"--{name.replace('_', '-')}", hidden=True))
          for name in (BASE_THICKNESS, *TELLING)),
    ]
    # fmt: on


def _flags(given: dict[str, Any], arguments: Sequence[str], in_own_words: Sequence[str]) -> Layer:
    """Take the inputs out of what Typer has parsed. Each keeps the spelling that it has among the `arguments`."""
    spelt: dict[str | None, list[str]] = {}
    for flag in flags_among(arguments):
        spelt.setdefault(_KEPT_APART.get(fold(flag)) or SPELLINGS.get(fold(flag)), []).append(flag)
    items = []
    for key in (*INPUTS, BASE_THICKNESS, *TELLING):
        value = given.pop(f"input_{key}", None)
        for each in [value] if isinstance(value, bool) else value or []:
            flag = spelt[key].pop(0) if spelt.get(key) else "--" + key.replace("_", "-")
            items.append((flag, each, FLAGS))
    for number, flag in enumerate(in_own_words):
        items += [(flag, each, FLAGS) for each in given.pop(f"own_word_{number}") or []]
    (layer,) = settle_words([layer_of(items)])
    return layer._replace(is_command=True)


def _options(given: dict[str, Any], flags: Layer) -> Options:
    output, format, columns, get = (given.pop(name) for name in ("output", "format", "columns", "get"))
    output = None if output == "-" else output
    if get and (columns or format):
        raise InputError("--get prints bare numbers, so it takes neither --format nor --columns. Drop one.")
    suffix, encoding = os.path.splitext(output or "")[1].lower(), given.pop("encoding")
    if suffix in _NOT_WRITTEN.split() and not (format or get):
        raise InputError(
            f"-o: finfin does not write {suffix}. Use .html, .xlsx, .csv, .json, .md or .txt; --plot draws pictures."
        )
    format = format_named(format or _SUFFIXES.get(suffix, "table"), ("html", "xlsx"))
    if format == "xlsx" and output is None:
        raise InputError("--format: a workbook needs a file. Add -o results.xlsx.")
    assumptions = given.pop("assumptions")
    if assumptions and (get or format in ("csv", "xlsx")):
        raise InputError("--assumptions gives a list for each case, which needs a report or JSON. Add --format json.")
    return Options(
        flags,
        "bare" if get else format,
        output,
        (units := given.pop("units")) and ("us" if is_us(units) else "si"),
        columns or [],
        get or [],
        given.pop("strict"),
        encoding and encoding_named(encoding),
        given.pop("full"),
        given.pop("likely"),
        tuple(given.pop("only") or ()),
        assumptions,
    )


def _in_own_words(arguments: Sequence[str]) -> list[str]:
    """Return the flags that name an input by its parts, such as --air-temp."""
    flags = [flag for flag in flags_among(arguments) if fold(flag) not in SPELLINGS]
    named = [flag for flag in flags if meanings_of(name_and_unit(flag)[0])]
    return list({normalise(flag[2:]): flag for flag in named}.values())


def with_options(command: Callable[..., int], arguments: Sequence[str], only_typed: bool) -> Callable[..., int]:
    """The command as Typer sees it: with flags in place of its first argument, an `Options`.

    Each flag takes time to build, so with `only_typed`, only the inputs among the `arguments` have one.
    """

    def called(**given: Any) -> int:
        options = _options(given, _flags(given, arguments, in_own_words))
        return command(options._replace(flag_order=tuple(flags_among(arguments))), **given)

    own = list(inspect.signature(command, eval_str=True).parameters.values())[1:]
    named = {SPELLINGS.get(fold(flag)) for flag in flags_among(arguments)}
    in_own_words = [] if only_typed else _in_own_words(arguments)
    rows = [row for row in INPUTS.values() if row.has_a_flag and (row.name in named or not only_typed)]
    parameters = own + _output_parameters() + [_input_parameter(row) for row in rows]
    parameters += [
        _parameter(f"own_word_{number}", list[str] | None, typer.Option(None, f"--{normalise(flag[2:])}", hidden=True))
        for number, flag in enumerate(in_own_words)
    ]
    called.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    called.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return called


CaseFile = Annotated[str | None, typer.Argument(metavar="[CASE]", help="A case file, or - for standard input.")]
Plot = Annotated[str | None, typer.Option("--plot", metavar="FILE", help="Draw a png, svg or pdf.")]
Junit = Annotated[str | None, typer.Option("--junit", metavar="FILE", help="Write a test report for CI.")]
Keep = Annotated[
    list[str] | None,
    typer.Option("--keep", metavar="A,B", help="Carry these columns of your own through from a sheet."),
]
With = Annotated[
    list[str] | None, typer.Option("--with", metavar="FILE", help="A sheet whose rows are each laid over the case.")
]
Drawing = Annotated[
    str | None,
    typer.Option(
        "--drawing",
        metavar="FILE",
        help="Draw a sink with its dimensions, for a supplier.",
        rich_help_panel=RARER + "Drawings",
    ),
]
Explain = Annotated[bool, typer.Option("--explain", help="Show the calculation, step by step.")]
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


At = Annotated[
    list[str] | None, typer.Option("--at", metavar="A,B", help="Temperatures at these distances from the base.")
]


def stations_of(samples: int | None, at: list[str] | None) -> Stations:
    if not at:
        return samples or 0
    if samples:
        raise InputError("--at and --samples each choose the distances. Keep one.")
    from finfin.readers.ranges import distances

    stations = distances(split_lists(at))
    say(*(f"note: {each.text} ({each.code})" for each in mixed_unit_notes("--at", split_lists(at), kinds.LENGTH)))
    return stations
