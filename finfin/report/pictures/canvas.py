"""What every picture shares. It uses matplotlib's figures alone, so no display is needed."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from functools import partial
from typing import Any, TypeAlias

from finfin.errors import InputError, need_extra
from finfin.report.files import replacing
from finfin.report.text.page import printable

# Okabe and Ito's colours, each with a dash of its own, and a map whose lightness rises steadily.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")


_DASHES = ("-", "--", "-.", ":")


COLOUR_MAP = "plasma"


MOST_FINS = 12


_STYLE: Any = {
    "text.usetex": False,
    "text.parse_math": True,
    "svg.fonttype": "none",
    "svg.hashsalt": "finfin",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "grid.alpha": 0.3,
    "legend.frameon": False,
}


class Figures(list[Any]):
    """A target that keeps the figure itself, for a notebook."""


Target: TypeAlias = str | os.PathLike[str] | io.BytesIO | Figures  # a file; or memory, for a png


def check_picture(path: str | os.PathLike[str], flag: str = "--plot") -> str:
    """The picture's format. Call it before a long run, to fail early."""
    suffix = os.path.splitext(path)[1].lower().lstrip(".")
    if suffix not in ("png", "svg", "pdf"):
        raise InputError(f"{flag}: {os.fspath(path)} must end in .png, .svg or .pdf. Rename it.")
    need_extra("matplotlib", "plot", "drawing a picture")
    return suffix


def _matplotlib() -> Any:
    """Import matplotlib. No backend is used, so one that a notebook left in the environment must not stop that."""
    backend = os.environ.pop("MPLBACKEND", None) if "matplotlib" not in sys.modules else None
    try:
        import matplotlib
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    with suppress(ValueError):
        if backend:
            matplotlib.rcParams["backend"] = backend
    return matplotlib


def _as_png(figure: Any) -> bytes:
    figure.savefig(png := io.BytesIO(), format="png", dpi=100)
    return png.getvalue()


@contextmanager
def picture(target: Target, height: float) -> Iterator[Any]:
    suffix = check_picture("page.png" if isinstance(target, io.BytesIO | Figures) else target)
    matplotlib = _matplotlib()
    from matplotlib.figure import Figure

    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(7.5, height), layout="constrained")
        yield figure
        if isinstance(target, Figures):
            figure._repr_png_ = partial(_as_png, figure)  # type: ignore[attr-defined]  # so that a notebook shows it
            target.append(figure)
            return
        with nullcontext(target) if isinstance(target, io.BytesIO) else replacing(target, binary=True) as stream:
            figure.savefig(stream, format=suffix, dpi=140)


def pen(index: int) -> dict[str, Any]:
    return {"color": _COLOURS[index % len(_COLOURS)], "linestyle": _DASHES[index % len(_DASHES)], "linewidth": 2}


def short(text: str, most: int = 60) -> str:
    """Someone's text as a label: on one line, and never read as mathematics."""
    text = " ".join(printable(text).split())
    return (text if len(text) <= most else text[: most - 1] + "…").replace("$", r"\$")


def legend(axes: Any, labels: Sequence[str], **options: Any) -> None:
    """Labels are passed outright, and padded, because matplotlib hides one that starts with an underscore."""
    axes.legend(axes.get_lines()[: len(labels)], [f" {label}" for label in labels], **options)
