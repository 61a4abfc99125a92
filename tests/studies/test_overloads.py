"""A data sheet's Zth, a start from steady running, and a rated sink that warms up."""

import json
from pathlib import Path

import numpy as np
import pytest
from junitparser import JUnitXml
from pytest import approx

import finfin

LUMP = {"sink_resistance": 2, "sink_mass": 0.1, "specific_heat": 900, "t_ambient": 25}
ZTH = [[0.05, 0.001], [0.15, 0.01], [0.3, 0.1]]
SINK = {"sink_size": "60 x 60 x 29 mm", "count": 10, "thickness": 0.001, "wall_thickness": 0.004, "material": "6063"}
SINK |= {"t_ambient": 25, "source_size": [0.01, 0.01], "junction_zth": ZTH}


def foster(terms, times):
    return sum(resistance * -np.expm1(-np.maximum(times, 0) / constant) for resistance, constant in terms)


def test_a_pulse_is_two_steps():
    times = np.array([0.001, 0.009, 0.02, 1, 100])
    history = finfin.transient(
        LUMP, junction_zth=ZTH, power_steps=[[0, 500], [0.01, 10]], initial_power=10, times=times
    )
    terms = [*ZTH, [2, 180]]
    assert history["t_junction"] == approx(25 + 25 + 490 * (foster(terms, times) - foster(terms, times - 0.01)))
    assert history["peak"]["time"] == approx(0.01)


@pytest.mark.parametrize(
    "cooling", [{"h": 20}, {"flow": "natural", "emissivity": 0.85}, {"h": 20, "sunlight": 900, "absorptivity": 0.9}]
)
def test_a_history_runs_from_one_steady_state_to_another(cooling):
    history = finfin.transient(SINK | cooling, initial_power=5, power=12, times=[0, 1e5])
    steady = finfin.solve(SINK | cooling, power=[5, 12])
    assert history["t_base"] == approx(steady.t_base, abs=0.02)
    assert history["t_junction"] == approx(steady.t_junction, abs=0.3)
    assert history["total_heat_rate"] == approx([5, 12], rel=1e-3)


def test_each_device_has_its_own_history_and_limit(cli):
    sources = [{"name": "Q", "power": 20, "junction_zth": ZTH}, {"name": "D", "power": 10, "t_junction": 60}]
    run = cli(
        "transient a.yaml --times 1,600 --junit r.xml --format json",
        {"a.yaml": json.dumps(LUMP | {"sources": sources})},
    )
    base = 25 + 30 * foster([[2, 180]], 1)
    assert [each["t_junction"] for each in run.results[0]["sources"]] == approx([base + 20 * foster(ZTH, 1), base])
    assert run.results[0]["limits"][0]["time"] == approx(-180 * np.log(1 - 35 / 60), rel=1e-4)
    assert (JUnitXml.fromfile("r.xml").failures, run.code) == (1, 0)


def test_foster_terms_must_add_up():
    assert finfin.solve(LUMP, power=10, junction_zth=ZTH).t_junction == approx(50)
    with pytest.raises(finfin.InputError, match=r"add up to 0\.5 K/W"):
        finfin.solve(LUMP, power=10, junction_zth=ZTH, junction_resistance=0.7)


def test_times_that_end_before_a_change():
    notes = finfin.transient(LUMP, power_steps=[[0, 5], [60, 90]], times=[30])["notes"]
    assert [(each["code"], "60 s" in each["message"]) for each in notes] == [("ends-before-a-change", True)]


def test_a_steady_answer_says_that_it_leaves_the_start_out(cli):
    files = {"a.yaml": cli("example motor-drive").out}
    assert "initial_power is for `finfin transient`" in cli("solve a.yaml", files).err
    assert "steady-state" not in cli("transient a.yaml --times 1s").err


def test_a_network_follows_one_device_though_another_is_hotter_at_first(cli):
    cli("transient a.yaml --times 1s --spice a.cir", {"a.yaml": cli("example motor-drive").out})
    text = Path("a.cir").read_text()
    resistances = [float(line.split()[3]) for line in text.splitlines() if line.startswith("R")]
    assert ("sources.IGBT.t_junction" in text, min(resistances) > 0) == (True, True)
    assert sum(resistances) == approx(0.9 + 45 / 60 * (0.3 + 0.45), rel=1e-3)


def test_foster_terms_may_be_a_flag_or_a_cell(cli):
    device, terms = "--power 10 --sink-resistance 2 --t-ambient 25 --get t_junction", "[[0.1, 1 ms], [0.4, 0.1 s]]"
    assert float(cli(f"solve --junction-zth '{terms}' {device}").out) == approx(25 + 10 * 2.5)
    sheet = f'name,junction_zth\nQ1,"{terms}"\nQ2,"[[1, 5 ms]]"\n'
    assert list(map(float, cli(f"solve p.csv {device}", {"p.csv": sheet}).out.split())) == approx([50, 55])
