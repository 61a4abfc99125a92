"""Help in panels, set with Rich directly: Typer's own formatter takes longer to import than the rest."""

from __future__ import annotations

import inspect
import re
import sys
from collections import Counter
from typing import Any

from typer.core import TyperCommand, TyperGroup

from finfin.errors import InputError
from finfin.report.text.page import printable

RARER = "More: "  # before the title of a panel that only --help-all shows
_EVERY_FLAG = "--help-all"
_WHERE_THE_REST_ARE = (
    "Every other input is a flag too, as --inner-diameter is. `finfin hardware NAME` lists those of a sink, a tube "
    f"or a coil, and {_EVERY_FLAG} lists every flag."
)


def _parameter_row(parameter: Any) -> tuple[str, str]:
    if parameter.param_type_name == "argument":
        return str(parameter.metavar or parameter.name.upper()), parameter.help or ""
    names = ", ".join([*sorted(parameter.opts), *parameter.secondary_opts])
    return names if parameter.is_flag else f"{names} {parameter.metavar or ''}".strip(), parameter.help or ""


def _place(title: str) -> int:
    """Return a panel's place in the help: what a command reads, then how it answers, and last the rarer inputs."""
    if title == "Arguments":
        return 0
    return 3 if title.startswith(RARER) else 2 if title in ("Options", "Output") else 1


def _show(command: Any, context: Any, usage: str, panels: dict[str, list[tuple[str, str]]]) -> None:
    """A docstring's first paragraphs describe the command; its last, of lines that start with finfin, are examples."""
    from rich.console import Console
    from rich.panel import Panel
    from rich.table import Table
    from rich.text import Text

    def text(content: str, style: str = "") -> Text:
        return Text(printable(content, sys.stdout.encoding), style)

    for parameter in (each for each in command.get_params(context) if not getattr(each, "hidden", False)):
        default = "Arguments" if parameter.param_type_name == "argument" else "Options"
        panel = getattr(parameter, "rich_help_panel", None)
        panels.setdefault(panel if isinstance(panel, str) else default, []).append(_parameter_row(parameter))
    *paragraphs, examples = inspect.cleandoc(command.help or "").split("\n\n")
    console = Console(highlight=False, emoji=False, markup=False)
    console.size = min(console.width, 110), console.height
    console.print(text(f"Usage: {context.command_path} {usage}", "bold"))
    for paragraph in paragraphs:
        console.print(text("\n" + " ".join(paragraph.split())))
    console.print(text("\nExamples", "bold"))
    console.print(text("".join(f"  {line}\n" for line in examples.split("\n"))), soft_wrap=True)
    shown = [title for title in panels if context.meta.get(_EVERY_FLAG) or not title.startswith(RARER)]
    for title in sorted(shown, key=_place):
        grid = Table.grid(padding=(0, 2))
        grid.add_column(style="cyan", no_wrap=True)
        grid.add_column(overflow="fold")
        for name, description in panels[title]:
            grid.add_row(text(name), text(description))
        console.print(Panel(grid, title=title.removeprefix(RARER), title_align="left", border_style="dim"))
    if len(shown) < len(panels):
        console.print(text(_WHERE_THE_REST_ARE))


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Refuse what would otherwise be dropped without a word."""
        for flag, following in zip(args, [*args[1:], ""], strict=False):
            if not ctx.resilient_parsing and flag.startswith("-h") and re.match(r"=?[\d.]", flag[2:] or following):
                raise InputError("-h asks for help. For the heat transfer coefficient, write --h.")
        if _EVERY_FLAG in args:
            ctx.meta[_EVERY_FLAG] = True
            args = ["--help"]
        seen = Counter(self.make_parser(ctx).parse_args(list(args))[2])
        for parameter, times in seen.items():
            # A script may well override a format or the units that it was given, and loses nothing by it.
            once = (
                not getattr(parameter, "is_flag", True)
                and not parameter.multiple
                and parameter.name not in ("format", "units")
            )
            if times > 1 and once and not ctx.resilient_parsing:
                raise InputError(f"{parameter.opts[0]} is given {times} times, and only one can count. Keep one.")
        return super().parse_args(ctx, args)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        arguments = [_parameter_row(each)[0] for each in self.params if each.param_type_name == "argument"]
        _show(self, ctx, " ".join([*arguments, "[OPTIONS]"]), {})


class Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        panels: dict[str, list[tuple[str, str]]] = {}
        for name, command in self.commands.items():
            summary = (command.help or "").split("\n")[0]
            panels.setdefault(getattr(command, "rich_help_panel", ""), []).append((name, summary))
        _show(self, ctx, "COMMAND [ARGUMENTS]", panels)
