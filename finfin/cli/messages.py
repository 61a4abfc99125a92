"""Writing to standard error."""

from __future__ import annotations

import sys


def say(*lines: str) -> None:
    """Write to standard error, after whatever standard output holds."""
    from finfin.report.text.page import printable

    if sys.stderr is None or not lines:
        return
    text = printable("\n".join(lines), sys.stderr.encoding)
    if sys.stderr.isatty():
        import shutil
        import textwrap

        width = shutil.get_terminal_size().columns
        wrapped = (
            textwrap.fill(line, width, subsequent_indent="  ", break_on_hyphens=False, break_long_words=False)
            for line in text.split("\n")
        )
        text = "\n".join(wrapped)
    print(text, file=sys.stderr, flush=True)
