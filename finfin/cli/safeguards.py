"""Keeping an output from replacing an input."""

from __future__ import annotations

import csv
import itertools
import os
import re
from collections.abc import Callable, Sequence

from finfin.cli.options import Options
from finfin.errors import InputError
from finfin.readers.draft import Draft
from finfin.readers.files.paths import WORKBOOKS, same_file
from finfin.studies.batch import one_draft
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.results import RESULTS


def _is_device(path: str) -> bool:
    return path.startswith(("/dev/fd/", "/dev/std")) or (os.path.exists(path) and not os.path.isfile(path))


def refuse_overwriting(sources: Sequence[str], *outputs: str | None) -> None:
    written = [path for path in outputs if path and not _is_device(path)]
    if any(same_file(first, second) for first, second in itertools.combinations(written, 2)):
        raise InputError("two outputs have the same name. Give each its own.")
    written = [path for path in written if os.path.exists(path)]
    for path in sources if written else ():
        if any(same_file(path, output) for output in written):
            raise InputError(f"{path}: it is an input, and the output would replace it. Write to another name.")


def _first_row(path: str) -> list[str]:
    if path.lower().endswith(WORKBOOKS):
        from finfin.readers.files.workbook import opened_workbook

        with opened_workbook(path) as sheets:
            return next(sheets[0][1], []) if len(sheets) == 1 else ["?"]
    with open(path, encoding="utf-8", errors="replace", newline="") as stream:
        return next(csv.reader([stream.readline(1_000_000)]), [])


def _written_by_finfin(path: str, columns: Sequence[str]) -> bool:
    try:
        row = _first_row(path)
    except (OSError, InputError, csv.Error):
        return False
    if not row:
        return os.path.getsize(path) == 0
    if row[0].startswith(('{"format": 1', "<?xml", "<!DOCTYPE")):
        return row[0].startswith("<") or row[1:2] == [' "results": [']
    if {"per_metre", "method", "error"} <= {*row} or (len(row) == 1 and re.fullmatch(r"null|[-+.e\d]+", row[0])):
        return True
    # Chosen columns: those of this run, or any that no sheet of cases could have.
    named = [name for name in row if not re.fullmatch(r"(distance|temperature|transmission)_\d+", name)]
    if named == [name for name in columns if name not in ("temperatures", "transmission_matrix")]:
        return len(named) < len(row) or any(name not in INPUTS or name in RESULTS for name in named)
    return "profile" not in row and {*named} <= {*INPUTS, *RESULTS} and not {*named} <= {*INPUTS}


def earlier_output(outputs: Sequence[str | None], columns: Sequence[str]) -> Callable[[str], bool]:
    """Tells whether a file in a folder is where this run writes, and holds only what an earlier one wrote there."""
    there = [path for path in outputs if path and os.path.isfile(path)]
    return lambda path: any(same_file(path, output) for output in there) and _written_by_finfin(path, columns)


def the_case(options: Options, path: str | None, command: str, *others: str | None) -> Draft:
    """The one case of a study, none of whose files the run may write over."""
    return one_draft(path, options.given, command, lambda files: refuse_overwriting(files, options.output, *others))
