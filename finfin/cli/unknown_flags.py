"""The refusal of flags that a command does not have. Typer stops at the first, and guesses by spelling alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import typer

from finfin.cli.app import COMMANDS, build
from finfin.cli.options import flags_among, normalise
from finfin.errors import Fault, InputError
from finfin.vocabulary.hints import advice, meaning_of
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.names import fold, listed, nearest


def _commands_with(flag: str) -> list[str]:
    """Return the commands that have this flag as one of their own."""
    found = []
    for name in (name for name, (panel, _) in COMMANDS.items() if panel != "Look up"):
        group: Any = typer.main.get_command(build([name], only_typed=True))
        if any(fold(each) == fold(flag) for parameter in group.commands[name].params for each in parameter.opts):
            found.append(name)
    return found


def _hint(flag: str, known: Mapping[str, str]) -> str:
    takes_inputs = "profile" in known
    if takes_inputs and (commands := _commands_with(flag)):
        return f"It is only for finfin {listed(commands)}."
    only_in_files = {fold(name): name for name in INPUTS if fold(name) not in known}
    if takes_inputs and fold(flag) in only_in_files:
        return f"Write {only_in_files[fold(flag)]} in a case file."
    if takes_inputs and (meaning := meaning_of(flag)):
        return meaning
    if match := nearest(flag, known):
        return f"Did you mean {match}?"
    return advice(flag) if takes_inputs else ""


def refusal_of_unknown_flags(error: Any, arguments: Sequence[str]) -> InputError:
    """`error` is Typer's, on the first of them."""
    parameters = error.ctx.command.params
    known = {fold(flag): flag for each in parameters for flag in each.opts if flag.startswith("--")}
    taken = {*known, *(fold(flag) for each in parameters for flag in each.secondary_opts), "help", ""}
    faults = []
    for flag in flags_among(arguments):
        try:
            if fold(normalise(flag[2:])) not in taken or fold(flag) == fold(error.option_name):
                faults.append(Fault(f"No such option: {flag}.", _hint(flag, known)))
        except InputError as ambiguous:
            faults += ambiguous.faults
    last = faults.pop() if faults else Fault(f"No such option: {error.option_name}.")
    return InputError(*faults, last._replace(hint=f"{last.hint} See `{error.ctx.command_path} --help`.".lstrip()))
