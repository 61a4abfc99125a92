"""Large sheets, the schema's corners, signals and full disks."""

import csv
import json
import os
import signal
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import jsonschema
import numpy as np
import openpyxl
import pytest

import finfin

PROGRAM = [sys.executable, "-m", "finfin"]


def test_every_number_of_a_large_sheet_reads_back_exactly(cli):
    heights = 10 ** np.random.default_rng(1).uniform(-9, 1, 3000)
    rows = "".join(f"{each!r}\n" for each in [*heights.tolist()[:5], -1.0, *heights.tolist()[5:]])
    flags = {"profile": "tri", "thickness": 0.008, "k": 30, "h": 40, "t_base": 90, "t_ambient": 20}
    cli(
        "solve a.csv -o b.csv " + " ".join(f"--{key} {value}" for key, value in flags.items()),
        {"a.csv": "height\n" + rows},
    )
    written = list(csv.DictReader(Path("b.csv").read_text("utf-8").splitlines()))
    assert written.pop(5)["heat_rate"] == ""
    expected = finfin.solve(flags, height=heights)
    for name in ("heat_rate", "efficiency", "volume", "t_tip"):
        assert [float(row[name]) for row in written] == getattr(expected, name).tolist()


@pytest.mark.parametrize("count", [3, 3000])
def test_one_odd_row_in_a_sheet_keeps_its_own_cells(cli, count):
    """A column is written once if every row has the same, and these differ only in the second."""
    rows = ["tri,40,\n"] * count
    rows[1] = "rect,55,2700\n"
    flags = "--height 0.1 --thickness 0.008 --k 30 --t-base 90 --t-ambient 20 --columns profile,h,k,mass,t_base"
    lines = cli(f"solve a.csv --format csv {flags}", {"a.csv": "profile,h,density\n" + "".join(rows)}).out.splitlines()
    profile, *numbers = lines.pop(2).split(",")
    assert (profile, list(map(float, numbers))) == ("rect", pytest.approx([55, 30, 2700 * 0.1 * 0.008, 90]))
    assert lines[1:] == ["tri,40.0,30.0,,90.0"] * (count - 1)


def test_the_schema_takes_null_and_knows_a_sources_keys(cli):
    validator = jsonschema.Draft7Validator(json.loads(cli("schema").out))
    assert validator.is_valid({"cases": [dict.fromkeys(("flow", "fan", "material", "sources", "edges", "width"))]})
    assert validator.is_valid({"sources": [{"power": "5 W +- 1 W", "size": "10 x 10 mm", "theta_jc": 1}]})
    assert not validator.is_valid({"sources": [{"power": 5, "szie": "10 x 10 mm"}]})


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGQUIT"])
def test_no_signal_leaves_a_temporary_file(cli, name):
    number = getattr(signal, name)
    command = [*PROGRAM, "sweep", "case.yaml", "--vary", "h=1:100:90000000", "-o", "out.csv"]
    with subprocess.Popen(command, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        while not any(path.stat().st_size for path in Path().glob(".finfin-*")) and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(number)
    assert (process.returncode, os.listdir()) == (130, ["case.yaml"])


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no full device")
def test_a_full_disk_under_a_workbook(cli):
    command = [*PROGRAM, "sweep", "case.yaml", "--vary", "h=1:100:500", "--format", "xlsx", "-o", "/dev/full"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr, "cannot be written" in done.stderr) == (2, False, True)


def test_a_strict_workbook_is_told_how_to_save_itself(cli):
    openpyxl.Workbook().save("plain.xlsx")
    with zipfile.ZipFile("plain.xlsx") as plain, zipfile.ZipFile("strict.xlsx", "w") as strict:
        for name in plain.namelist():
            text = plain.read(name).replace(
                b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
            )
            strict.writestr(name, text)
    assert "Save it as an Excel Workbook" in cli("solve strict.xlsx").err
