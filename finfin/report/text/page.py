"""A page of headings, paragraphs and tables, and its two renderings: Rich and markdown.

Whatever a user typed stays plain text in both.
"""

import base64
import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TextIO, TypeGuard

if TYPE_CHECKING:
    from rich.table import Table as RichTable


class Heading(NamedTuple):
    text: str
    level: int = 2


class Paragraph(NamedTuple):
    text: str


class Equations(NamedTuple):
    lines: Sequence[str]


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str  # a letter a column: l or r, which never wrap, or w, which does
    headed: bool = True  # whether a terminal shows the headings


class Picture(NamedTuple):
    """A picture, which only a web page shows."""

    png: bytes
    description: str


Item = Heading | Paragraph | Equations | Table | Picture

HEAD, TAIL = 40, 10  # the rows that an abridged table shows
SET_BY_RICH = 400

_SPELLINGS = (
    "η=eta ε=eps θ=theta Δ=d δ=delta λ=lambda μ=mu ξ=xi σ=sigma π=pi Γ=Gamma ν=nu ρ=rho Σ=sum Φ=Phi §=s. "
    "·=* ×=x √=sqrt −=- –=- ÷=/ ∞=inf °= █=# ─=- │=| ├=| └=` ⋮=: ±=+- ≤=<= ≥=>= ∝=~"
)
_PLAIN = {spelling[0]: spelling[2:] for spelling in _SPELLINGS.split()}
_CONTROLS = r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"


def printable(text: str, encoding: str | None = "utf-8") -> str:
    """Text with no control codes, spelt in letters that the encoding has."""
    if not text.isprintable():
        text = re.sub(_CONTROLS, " ", text)
    encoding = encoding or "utf-8"
    if text.isascii() or encoding.lower().startswith("utf"):
        return text

    def spelt(letter: str) -> str:
        if letter.encode(encoding, "ignore"):
            return letter
        bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        return _PLAIN.get(letter, bare or "?")

    return "".join(map(spelt, re.sub(r"(?<=\d)°(?![CF])", " deg", text) if not spelt("°") else text))


def _escaped(text: str) -> str:
    text = re.sub(r"([\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", printable(text))
    return " ".join(text.split("\n"))


def _escaped_line(text: str) -> str:
    """Escape text that stands on a line of its own, where its two ends could make it a heading, a list or code."""
    text = re.sub(r"^(?=[#+=-])|(?<=\s)(?=#+$)", r"\\", _escaped(text).strip())
    return re.sub(r"^(\d+)([.)](\s|$))", r"\1\\\2", text)


def markdown_row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(_escaped(cell).replace("  ", "\u00a0\u00a0") for cell in cells) + " |\n"


def markdown_head(table: Table) -> str:
    rules = "|".join("--:" if letter == "r" else "---" for letter in table.align)
    return f"{markdown_row(table.headings)}|{rules}|\n"


def as_markdown(page: Sequence[Item]) -> str:
    parts = []
    for item in page:
        if isinstance(item, Heading):
            parts.append(f"{'#' * item.level} {_escaped_line(item.text)}\n")
        elif isinstance(item, Paragraph):
            parts.append(_escaped_line(item.text) + "\n")
        elif isinstance(item, Picture):
            parts.append(
                f"![{_escaped(item.description)}](data:image/png;base64,{base64.b64encode(item.png).decode()})\n"
            )
        elif isinstance(item, Equations):
            parts.append("```text\n" + "\n".join(item.lines) + "\n```\n")
        else:
            parts.append(markdown_head(item) + "".join(map(markdown_row, item.rows)))
    return "\n".join(parts)


def plain_rows(rows: Iterable[Sequence[str]], align: str, widths: Sequence[int]) -> str:
    """Rows in aligned columns, for a table too long for Rich to set in good time."""
    pattern = "  ".join(f"{{:{'>' if side == 'r' else '<'}{width}}}" for side, width in zip(align, widths, strict=True))
    return "".join(pattern.format(*row).replace("\n", " ").rstrip() + "\n" for row in rows)


def plain_widths(table: Table) -> list[int]:
    return [max(map(len, column)) for column in zip(table.headings, *table.rows, strict=True)]


def abridged(table: Table, count: int) -> list[Item]:
    """The first and last rows of a table that has `count` in all, and a line that says so."""
    rows = [*table.rows[:HEAD], ["⋮"] + [""] * (len(table.align) - 1), *table.rows[-TAIL:]]
    note = f"Abridged: {HEAD + TAIL} of {count:,} rows are shown. Use -o FILE or --format csv for all."
    return [table._replace(rows=rows), Paragraph(note)]


def _is_long(item: Item) -> TypeGuard[Table]:
    return isinstance(item, Table) and len(item.rows) > SET_BY_RICH


def _column_widths(table: Table, encoding: str | None, room: int) -> tuple[list[int | None], int]:
    """Each column's width, None for one that wraps, and the least room that the table needs."""
    from rich.cells import cell_len

    def widest(texts: Iterable[str]) -> int:
        return max((cell_len(line) for text in texts for line in printable(text, encoding).split("\n")), default=1)

    headings = table.headings if table.headed else [""] * len(table.align)
    cells = [widest(row[column] for row in table.rows) for column in range(len(headings))]
    whole = [max(cell, widest([heading]), 1) for cell, heading in zip(cells, headings, strict=True)]
    if sum(whole) + 2 * len(whole) <= room:
        return list(whole), room
    least = [
        max(min(cell, 14) if letter == "w" else cell, widest(heading.split()))
        for cell, heading, letter in zip(cells, headings, table.align, strict=True)
    ]
    widths = [None if letter == "w" else width for width, letter in zip(least, table.align, strict=True)]
    return widths, sum(least) + 2 * len(least)


def _as_a_list(table: Table, encoding: str | None, room: int) -> str:
    """Return the lines of a table that has no headings and needs no wrapping; nothing for any other.

    A textbook fin's report has only such tables, and Rich would spend longer on them than the fin takes to solve.
    """
    from rich.cells import cell_len

    rows = [[printable(cell, encoding) for cell in row] for row in table.rows]
    is_plain = not table.headed and all(
        cell.isprintable() and cell_len(cell) == len(cell) for row in rows for cell in row
    )
    widths = [max(1, *map(len, column)) for column in zip(*rows, strict=True)]
    if not (is_plain and rows) or sum(widths) + 2 * len(widths) > room:
        return ""
    return "".join(f"  {line}" for line in plain_rows(rows, table.align, widths).splitlines(keepends=True))


def show(page: Sequence[Item], stream: TextIO) -> None:
    """Set the page with Rich. A table is never cut: if it must be wider than the terminal, it is."""
    from rich.console import Console
    from rich.padding import Padding
    from rich.text import Text

    # A file is never coloured, and Rich heeds a width on a dumb terminal only if it has a height too.
    console = Console(
        file=stream, highlight=False, emoji=False, markup=False, force_terminal=None if stream is sys.stdout else False
    )
    console.height = console.height
    columns = os.environ.get("COLUMNS", "")
    room = console.width if stream.isatty() or (columns.isdigit() and int(columns)) else 80

    def text(content: str, style: str = "") -> Text:
        return Text(printable(content, stream.encoding), style)

    def table(item: Table) -> "RichTable":
        from rich import box
        from rich.table import Table as RichTable

        rule, indent = (box.SIMPLE_HEAD, 1) if item.headed else (None, 2)
        built = RichTable(box=rule, show_header=item.headed, show_edge=False, padding=(0, 0, 0, indent))
        widths, needed = _column_widths(item, stream.encoding, room)
        console.width = max(room, needed)
        for heading, letter, width in zip(item.headings, item.align, widths, strict=True):
            built.add_column(text(heading), justify="right" if letter == "r" else "left", width=width, overflow="fold")
        for row in item.rows:
            built.add_row(*map(text, row))
        return built

    if stream.isatty():
        page = [part for item in page for part in (abridged(item, len(item.rows)) if _is_long(item) else [item])]
    with console.capture() as capture:
        for before, item in zip([None, *page], page, strict=False):
            if before is not None and (isinstance(item, Heading) or not isinstance(before, Heading)):
                console.print()
            console.width = room
            if isinstance(item, Heading):
                console.print(text(item.text, "bold" if item.level == 1 else "bold cyan"))
            elif isinstance(item, Paragraph):
                console.print(text(item.text))
            elif isinstance(item, Equations):
                for line in item.lines:
                    console.print(Padding.indent(text(line.lstrip()), 2 + len(line) - len(line.lstrip())))
            elif isinstance(item, Picture):
                continue
            elif len(item.rows) > SET_BY_RICH:
                lines = plain_rows([item.headings, *item.rows], item.align, plain_widths(item))
                console.out(printable(lines, stream.encoding), end="")
            elif lines := _as_a_list(item, stream.encoding, room):
                console.out(lines, end="")
            else:
                console.print(table(item))
    stream.write("".join(line.rstrip(" ") + "\n" for line in capture.get().removesuffix("\n").split("\n")))


def write_page(page: Sequence[Item], stream: TextIO, markdown: bool) -> None:
    if markdown:
        stream.write(as_markdown(page))
    elif page:
        show(page, stream)
