"""The 2-D solution, the worked calculation, the audit and the pictures."""

import importlib.util
import json
import math
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import ROOT, checked_steps
from pytest import approx
from reference import BLUNT, DISC, RECT, SHAPES, fin, integrate, plane_series, power_law

import finfin
from finfin.core.fin.profiles import PROFILES

ROWS = {name: PROFILES[name.partition("/")[0]] for name in SHAPES}


@pytest.mark.parametrize("round_pin", [False, True])
@pytest.mark.parametrize(("biot", "height", "h_tip"), [(0.01, 10, 0), (1, 0.3, 1), (10, 3, 1), (10, 200, 0)])
def test_two_dimensions_match_the_exact_series(round_pin, biot, height, h_tip):
    shape = {"profile": "pin", "diameter": 2} if round_pin else {"profile": "rect", "thickness": 2}
    h = biot * (1 + round_pin)
    result = finfin.solve(
        **shape, height=height, k=1, h=h, tip="convective", h_tip=h * h_tip, t_base=1, t_ambient=0, model="2d"
    )
    error = abs(result.heat_rate / plane_series(1, height, 1, h, h * h_tip, round_pin) - 1)
    assert error <= max(result.estimated_error, 1e-7) <= 1e-3


@pytest.mark.parametrize(
    "name", [name for name, row in ROWS.items() if row.family in ("straight", "radial") or row.round]
)
def test_a_thin_fin_in_two_dimensions_is_the_sloping_one_dimensional_fin(name):
    case = fin(name, k=400.0, tip="convective", slant=True, contact_resistance=1e-5)
    case |= {} if ROWS[name].round else {"h_back": 10.0}
    result, expected = finfin.solve(**case, model="2d"), integrate(case)
    assert (result.heat_rate, result.efficiency) == approx((expected["heat_rate"], expected["efficiency"]), rel=3e-4)


def test_two_dimensions_with_no_cooling():
    result = finfin.solve(DISC, h=0, model="2d")
    assert (result.efficiency, result.heat_rate, result.t_tip) == (approx(1), 0, approx(90))


@pytest.mark.parametrize("h", [40, 4e7])
@pytest.mark.parametrize("name", [name for name, row in ROWS.items() if row.exact])
def test_the_worked_numbers_give_the_answer(name, h):
    tips = [{}, {"tip": "convective", "contact_resistance": 1e-9}, {"tip": "temperature", "t_tip": 45}][
        : 3 if name in BLUNT else 2
    ]
    tips += [{"tip": "corrected"}] * (ROWS[name].constant or name == "radial-rect") + [{"tip": "infinite"}] * ROWS[
        name
    ].constant
    for tip in tips:
        text = finfin.solve(**fin(name, h=h, **tip)).explain()
        assert {"m", "q", "η", "ε"} <= {*checked_steps(text)}
        assert "Source: " in text


def test_explaining_arrays_trees_and_numerical_fins():
    chip, tee, radiator = (
        finfin.solve(ROOT / "cases" / f"{name}.yaml").explain() for name in ("chip-sink", "t-fin", "space-radiator")
    )
    assert {"q_total", "η_overall", "T_source"} <= {*checked_steps(chip)}
    assert checked_steps(tee).count("q") == 2
    assert re.search(r"(?s)T⁴.*collocation.*changes the solution by \de-", radiator)


def effects(case):
    return {effect["code"]: effect for effect in finfin.check(case)["effects"]}


def test_each_effect_is_the_change_that_a_second_method_finds():
    case = fin("trap", k=5.0)
    found, heat = effects(case), integrate(case)["heat_rate"]
    lifted = {"tip": {"tip": "convective"}, "edges": {"edges": True}, "slant": {"slant": True}, "h-low": {"h": 32}}
    lifted |= {"radiation": {"emissivity": 0.8}, "contact": {"contact_resistance": 1e-4}, "k-high": {"k": 5.5}}
    for code, change in lifted.items():
        assert found[code]["change"] == approx(integrate(case | change)["heat_rate"] / heat - 1, abs=1e-7)
    flat = 70 * plane_series(0.004, 0.1, 0.3, 40, 0, False) / integrate({**RECT, "k": 0.3})["heat_rate"]
    assert effects({**RECT, "k": 0.3})["thickness"]["change"] == approx(flat - 1, abs=1e-4)


def test_the_audit_says_what_it_cannot_measure_and_what_matters(cli):
    found = effects(fin("cone", emissivity=0.5))
    assert [found[code]["status"] for code in ("tip", "edges", "radiation")] == ["not-applicable"] * 2 + ["included"]
    assert "shade each other" in effects({**DISC, "pitch": 0.01, "rows": 2})["radiation"]["note"]
    assert "radiation" in cli("check case.yaml --h 5 --t-base 400 --format json").results[0]["check"]["verdict"]
    assert "No heat flows" in cli("check case.yaml --t-base 20").out
    assert cli("check case.yaml --format csv").out.count("\n") == 17


@pytest.mark.parametrize("name", SHAPES)
def test_any_fin_can_be_audited(name):
    found = effects(fin(name, power=3, t_base=None))
    assert found["h-high"]["change"] > 0 > found["k-low"]["change"]


def test_a_missing_extra_is_one_line(cli, monkeypatch):
    find = importlib.util.find_spec
    monkeypatch.setattr(
        importlib.util, "find_spec", lambda name: None if name in ("skfem", "matplotlib", "CoolProp") else find(name)
    )
    oil = "--profile pin --D 5mm --flow crossflow --velocity 1 --fluid Helium"
    for flags, extra in (("--model 2d", "fem"), ("--plot a.png", "plot"), (oil, "fluids")):
        run = cli(f"solve case.yaml {flags}")
        assert (run.code, run.err.count("\n"), f'pip install ".[{extra}]"' in run.err) == (2, 1, True)
    assert cli("check case.yaml --format json").results[0]["check"]["effects"][0]["status"] == "needs-extra"


def test_the_charts_values(cli):
    spines = json.loads(cli("chart spines --format json").out)
    assert spines["curves"]["Conical"][8] == approx(power_law(2, 1, spines["m_height"][8], 0)[0])
    assert finfin.chart("straight")["Rectangular"][[0, 4]] == approx([1, math.tanh(1)])
    assert finfin.chart("radial")["3"][8] == approx(power_law(1, 1, 1, 3)[0])
    assert "m·height 1.826, efficiency 0.520" in cli("chart straight case.yaml").out


@pytest.mark.parametrize(
    ("command", "texts"),
    [
        ("solve case.yaml --profile tri --units us --name '_a $x^$ <b>'", ["(°F)", "(in)", "_a $x^$ <b>"]),
        ("solve case.yaml --profile cone --D 2cm --model 2d", ["(°C)", "(mm)"]),
        (f"solve {ROOT}/cases/t-fin.yaml", ["2 × arm"]),
        (f"solve {ROOT}/cases/long-rod.yaml", ["ambient"]),
        (f"solve {ROOT}/cases/dome.yaml", ["laid flat"]),
        ("solve case.yaml --t-base 20", ["(°C)"]),
        ("compare", ["Concave parabolic, η = 0.418"]),
        ("sweep case.yaml --vary h=1:100:5:log", ["Heat rate (W/m)", "(W/m²·K)"]),
        ("sweep case.yaml --vary profile=rect,tri --vary height=1cm:9cm:9 --units us", ["tri", "height (in)"]),
        ("sweep case.yaml --vary h=10:90:9 --vary k=10:90:9 --columns t_tip", ["Tip temperature (°C)", "k (W/m·K)"]),
        ("sweep case.yaml --vary tip=adiabatic,convective", ["convective"]),
        ("chart straight case.yaml", ["η = 0.520"]),
    ],
)
def test_pictures_carry_their_labels(cli, command, texts):
    assert cli(f"{command} --plot out.svg").code == 0
    shown = " ".join(ElementTree.parse("out.svg").getroot().itertext())
    assert [text for text in texts if text not in shown] == []
    assert "mathdefault" not in shown


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF")])
def test_picture_formats(cli, suffix, start):
    cli(f"chart radial --plot out.{suffix}")
    assert Path(f"out.{suffix}").read_bytes().startswith(start)
