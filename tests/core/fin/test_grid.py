"""Whole arrays of numerical fins, against the adaptive solver that takes them one by one."""

import math
import os
import pty
import select
import signal
import subprocess
import sys

import numpy as np
import pytest
from conftest import ROOT
from pytest import approx
from reference import RECT, SHAPES, fin

import finfin
from finfin.core import solve

NAMES = ("heat_rate", "efficiency", "t_tip", "t_root", "heat_tip", "heat_radiated", "volume")


def both_ways(monkeypatch, case):
    whole = finfin.solve(case)
    monkeypatch.setattr(solve, "ORDERS", ())
    return whole, finfin.solve(case)


@pytest.mark.parametrize("name", SHAPES)
def test_every_profile_from_easy_rows_to_hard(monkeypatch, name):
    rng = np.random.default_rng(5)
    rows = {"h": np.geomspace(0.1, 1e6, 12), "emissivity": rng.random(12), "t_base": rng.uniform(-100, 900, 12)}
    rows |= {"k_slope": rng.uniform(-5e-4, 2e-3, 12), "contact_resistance": 1e-5 * rng.random(12), "tip": "convective"}
    whole, singly = both_ways(monkeypatch, fin(name, **rows))
    for result in NAMES:
        assert getattr(whole, result) == approx(getattr(singly, result), rel=1e-7, abs=1e-6)
    distance = (whole.m_height / whole.m)[0] * np.array([[0], [0.013], [0.6]])
    assert whole.temperature(distance) == approx(singly.temperature(distance), abs=3e-5)
    assert whole.estimated_error.max() < 1e-7


@pytest.mark.parametrize(
    "case",
    [
        fin("trap", edges=True, slant=True, tip_thickness=[1e-3, 2e-3, 8e-3], contact_resistance=1e-4),
        fin("radial-trap", height=None, outer_radius=[0.06, 0.09, 0.2], tip_thickness=[1e-3, 2e-3, 1e-4]),
    ],
)
def test_linear_fins_keep_their_transmission_matrix(monkeypatch, case):
    whole, singly = both_ways(monkeypatch, case)
    assert whole.transmission_matrix == approx(singly.transmission_matrix, rel=1e-7)


@pytest.mark.parametrize("name", ["amplifier", "server-sink", "evaporator-coil"])
def test_the_wall_the_flow_and_the_fins_are_solved_together(monkeypatch, name):
    more = {"humidity": [0.1, 0.35, 0.9]} if "coil" in name else {"emissivity": [0.1, 0.5, 0.9]}
    case = {**finfin.solve(ROOT / "cases" / f"{name}.yaml").inputs, **more, "k": [20, 200, 400]}
    whole, singly = both_ways(monkeypatch, case)
    for result in ("t_base", "t_source", "h", "total_heat_rate"):
        assert getattr(whole, result) == approx(getattr(singly, result), rel=1e-7)


def test_a_row_with_no_answer_costs_the_others_nothing():
    grid = finfin.sweep(RECT, emissivity=0.8, vary={"k_slope": [0.001, -0.02, 0], "h": [40, 4e6]})
    assert [[bool(error) for error in row] for row in grid["error"]] == [[False] * 2, [True] * 2, [False] * 2]
    assert grid["heat_rate"][2, 0] == approx(finfin.solve(RECT, emissivity=0.8).heat_rate, rel=1e-12)


def test_a_loop_of_single_fins_is_still_checked():
    heats = [finfin.solve(**{**RECT, "h": h}).heat_rate for h in (10, 40.0, 90)]
    assert heats == approx(finfin.solve(RECT, h=[10, 40, 90]).heat_rate, rel=1e-14)
    for h in (-1, math.nan, math.inf):
        with pytest.raises(finfin.InputError, match="h: "):
            finfin.solve(**{**RECT, "h": h})


@pytest.mark.parametrize(("vary", "target"), [("height", "t_source=75"), ("count=5:30", "t_source=75")])
def test_size_in_two_dimensions_meets_its_target(vary, target):
    found = finfin.size(ROOT / "cases" / "fan-sink.yaml", model="2d", vary=vary, target=target)
    assert found.method == "2d"
    if vary == "height":
        assert found.t_source == approx(75, rel=1e-6)
    else:
        assert found.t_source <= 75 < finfin.solve(found, count=found.count - 1).t_source


def test_a_long_search_shows_progress_and_stops_cleanly(cli):
    reader, terminal = pty.openpty()
    search = "optimize case.yaml --tip ambient --emissivity 1 --humidity 0.5 --maximize heat_rate --save best.yaml"
    varied = [f"--vary={name}" for name in ("height", "thickness", "k", "h", "emissivity", "t_base")]
    process = subprocess.Popen(
        [sys.executable, "-m", "finfin", *search.split(), *varied], stderr=terminal, env=os.environ | {"TERM": "xterm"}
    )
    os.close(terminal)
    seen = b""
    while b"designs tried" not in seen and select.select([reader], [], [], 60)[0]:
        seen += os.read(reader, 4096)
    process.send_signal(signal.SIGINT)
    assert (b"Searching" in seen, process.wait(60), os.listdir()) == (True, 130, ["case.yaml"])
    os.close(reader)
