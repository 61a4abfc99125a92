"""The Typer application. Only the command that is being run is given its flags."""

import os
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Annotated, Any

import typer

from finfin import __version__
from finfin.cli.help import Command, Group

# Each command's panel in the help and its summary. Its file in commands/ is loaded only when it is called.
COMMANDS = {
    "new": ("Solve", "Answer some questions, to write a case file and solve it."),
    "solve": ("Solve", "Solve a fin, a sink or a coil, from flags, files, folders or sheets."),
    "compare": ("Solve", "Set profiles or cases side by side."),
    "sweep": ("Solve", "Solve every combination of some inputs' values."),
    "transient": ("Solve", "Follow a fin or a sink in time, after a step or through pulses."),
    "size": ("Design", "Find the value of one input that makes a result hit a target."),
    "optimize": ("Design", "Find the best design under constraints."),
    "fit": ("Design", "Find h, k or another input from your own measurements."),
    "check": ("See and trust", "Measure what each of the model's assumptions costs."),
    "chart": ("See and trust", "Redraw Gardner's efficiency charts, or print their values."),
    "hardware": ("Look up", "List the kinds of hardware, or one kind's inputs and its example."),
    "profiles": ("Look up", "List the profiles, each with its dimensions."),
    "flows": ("Look up", "List the flows, each with its range and its measured error."),
    "materials": ("Look up", "List the built-in materials, with their sources."),
    "example": ("Look up", "List the bundled cases, or print one to start from."),
    "schema": ("Look up", "Print a JSON Schema, for editors to complete and check case files."),
    "manual": ("Look up", "Show the manual."),
}


def _version(wanted: bool) -> None:
    if wanted:
        print(f"finfin {__version__}")
        raise typer.Exit


def _finfin(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Heat transfer through fins: one fin, a heat sink, a finned tube or a coil.

    finfin compare --profiles rect,tri,para,convex
    finfin new my-case.yaml
    finfin example
    finfin example steel-fin > case.yaml
    finfin solve case.yaml
    finfin size case.yaml --vary height --target "heat_rate=250 W"
    """


def _stand_in() -> None:
    pass


def command_named(name: str) -> Any:
    folder = "commands.lookup" if COMMANDS[name][0] == "Look up" else "commands"
    return import_module(f"finfin.cli.{folder}.{name}").command


def build(arguments: Sequence[str], only_typed: bool = False) -> typer.Typer:
    completing = "_FINFIN_COMPLETE" in os.environ
    wanted = next((argument for argument in arguments if not argument.startswith("-")), None)
    # A run that opens with its command has no use for the others, or for the shell's completion.
    is_alone = only_typed and not completing and wanted in COMMANDS and arguments[0] == wanted
    app = typer.Typer(
        cls=Group,
        add_completion=not is_alone,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["--help", "-h"]},
    )
    app.callback()(_finfin)

    for name, (panel, text) in COMMANDS.items():
        if is_alone and name != wanted:
            continue
        function: Callable[..., Any] = _stand_in
        spelling = {}
        if completing or name == wanted:
            from finfin.cli.options import normalise, with_options

            function = command_named(name)
            spelling = {"token_normalize_func": normalise}
            text = function.__doc__ or ""
            if "options" in function.__annotations__:
                function = with_options(function, arguments, only_typed and not completing)
        app.command(name, cls=Command, help=text, rich_help_panel=panel, context_settings=spelling)(function)
    return app
