"""Fins and sinks in time, against series, finite volumes and the energy that they store."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT
from pytest import approx
from reference import BLUNT, RECT, SHAPES, SIGMA, fin
from scipy import sparse
from scipy.integrate import simpson, solve_bvp, solve_ivp
from scipy.special import airy
from sink_references import sink_volumes

import finfin

METAL = {"density": 2700, "specific_heat": 900}
PLATE = {"profile": "rect", "height": 0.08, "thickness": 0.002, "k": 200, "t_ambient": 20, **METAL}
ALPHA = 200 / (2700 * 900)
SINK = {"profile": "rect", "height": 0.025, "thickness": 0.001, "width": 0.09, "count": 16, "wall_width": 0.06}
SINK |= {"wall_thickness": 0.004, "k": 200, "t_ambient": 0, **METAL}


def stepped_by_heat(times, h):
    """The base's rise for each W/m, from the series."""
    length, fourier = np.sqrt(h / 0.2) * 0.08, ALPHA * np.maximum(times, 0)[..., None] / 0.08**2
    rates = length**2 + (np.pi * np.arange(20_000)) ** 2
    falling = (np.where(np.arange(20_000), 2, 1) * np.exp(-rates * fourier) / rates).sum(axis=-1)
    return (times > 0) * 0.08 / 0.4 * (1 / (length * np.tanh(length)) - falling)


@pytest.mark.parametrize("h", [0.5, 50, 2e4])
def test_a_step_in_temperature_and_in_heat(h):
    length, roots = np.sqrt(h / 0.2) * 0.08, np.pi * (np.arange(20_000) + 0.5)
    rates = length**2 + roots**2
    times = 0.08**2 / ALPHA / rates[0] * np.geomspace(1e-3, 20, 25)
    falling = 2 * roots / rates * np.exp(-rates * ALPHA * times[:, None] / 0.08**2)
    held = finfin.transient(PLATE, h=h, t_base=90, times=times)
    assert held["time_constant"] == approx(times[0] * 1e3, rel=1e-6)
    assert held["t_tip"] == approx(20 + 70 * (1 / np.cosh(length) - falling @ np.sin(roots)), abs=1e-3)
    assert held["heat_rate"] == approx(0.4 * 70 / 0.08 * (length * np.tanh(length) + falling @ roots), rel=1e-4)
    times = 0.08**2 / ALPHA / length**2 * np.geomspace(1e-3, 20, 25)
    assert finfin.transient(PLATE, h=h, power=300, times=times)["t_base"] - 20 == approx(
        300 * stepped_by_heat(times, h), rel=1e-4
    )


def test_pulses_add_up_and_a_million_settle():
    times, starts = np.array([0.5, 7.9, 8.1, 55, 119]), 10 * np.arange(12)
    steps = {"h": 50, "power_steps": [["1 s", 900], ["8 s", -100]], "period": "10 s"}
    since = times[:, None] - starts
    rise = (
        900 * stepped_by_heat(since - 1, 50)
        - 1000 * stepped_by_heat(since - 8, 50)
        + 100 * stepped_by_heat(since - 10, 50)
    )
    assert finfin.transient(PLATE, **steps, times=times)["t_base"] - 20 == approx(rise.sum(axis=1), rel=1e-4, abs=1e-3)
    late = finfin.transient(PLATE, **steps, times=[2003, 1e7 + 3, 1e7 - 2 - 1e-7])
    assert late["t_base"][0] == approx(late["t_base"][1], rel=1e-8)
    assert late["peak"]["value"] == approx(late["t_base"][2], rel=1e-4)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize(
    "extra", [{}, {"emissivity": 0.9, "k_slope": 0.002, "contact_resistance": 1e-4, "generation": 1e5}]
)
def test_every_profile_ends_in_its_steady_state(name, extra):
    tips = ["convective", *["ambient"] * (name in BLUNT and not extra)]
    for case in (fin(name, **METAL, **extra, tip=tip) for tip in tips):
        steady, late = finfin.solve(case), finfin.transient(case, t_initial=-30, times=[1e6])
        assert late["heat_rate"] == approx(steady.heat_rate, rel=1e-5)
        assert late["t_tip"] == approx(steady.t_tip, abs=0.01)


@pytest.mark.parametrize(
    "name",
    [
        "t-fin",
        "long-rod",
        "amplifier",
        "server-sink",
        "pin-sink",
        "air-cooler",
        "double-pipe",
        "engine-cylinder",
        "natural-sink",
    ],
)
def test_every_assembly_ends_in_its_steady_state(name):
    case = finfin.solve(ROOT / "cases" / f"{name}.yaml", **METAL)
    late = finfin.transient(case, times=[1e6])
    for result in late.keys() & {"heat_rate", "total_heat_rate", "t_base", "t_tip", "t_source", "t_junction"}:
        assert late[result] == approx(getattr(case, result), rel=1e-5), result


def test_with_no_cooling_all_the_heat_is_stored():
    history = finfin.transient(SINK, h=0, power=40, source_area=1e-4, times=[0, 30, 300])
    capacity = 2700 * 900 * 0.09 * (16 * 25e-6 + 2.4e-4)
    assert history["stored_energy"] == approx([0, 1200, 12000], rel=1e-7)
    assert np.diff(history["t_source"][1:]) == approx(40 * 270 / capacity, rel=2e-3)
    assert history["time_constant"] is None


def test_what_enters_a_tree_is_stored():
    times = np.linspace(0, 5, 401) ** 2
    history = finfin.transient(ROOT / "cases" / "t-fin.yaml", h=0, contact_resistance=1e-3, times=times)
    assert simpson(history["heat_rate"], x=times) == approx(history["stored_energy"][-1], rel=1e-5)


def test_a_sink_under_a_source_matches_finite_volumes():
    matrix, load, volume, back, skin = sink_volumes(
        0.09, 0.06, 0.004, 200, 40, [(40, 0.03, 0.025, 0.018, 0.02)], 16, 0.001, 0.025, cells=(30, 30, 4)
    )
    rate, times = sparse.diags(1 / (2700 * 900 * volume)), np.array([0.5, 2, 10, 60])
    nodes = solve_ivp(
        lambda _, y: rate @ (load - matrix @ y), (0, 60), 0 * load, "BDF", times, jac=-rate @ matrix, rtol=1e-4
    ).y
    history = finfin.transient(SINK, h=40, power=40, source_size=[0.018, 0.02], source_at=[0.03, 0.025], times=times)
    assert history["t_source"] == approx((nodes[back] + skin[..., None]).max(axis=(0, 1)), rel=0.03)


def test_a_source_begins_as_on_a_half_space():
    times = np.array([1e-3, 4e-3])
    history = finfin.transient(SINK, h=40, power=40, source_size=[0.018, 0.02], r_jc=0.5, times=times)
    assert history["t_source"] == approx(2 * 40 / 3.6e-4 / 200 * np.sqrt(ALPHA * times / np.pi), abs=1e-3 * 40)
    assert history["t_junction"] - history["t_source"] == approx(20)


@pytest.mark.parametrize(
    "load",
    [
        {"power": 15},
        {"power_steps": [[0, 45], [6, 0]], "period": 18},
        {"power_steps": [[0, 30], [200, 0]], "period": 400},
    ],
)
def test_still_air_and_radiation_follow_the_temperature(load):
    """The metal conducts so well that it is one lump, whose loss `solve` gives."""
    sink, theta = (
        {**SINK, "k": 1e6, "count": 8, "flow": "natural", "emissivity": 0.8},
        np.linspace(0.001, 3.5, 300) ** 4,
    )
    loss, capacity = finfin.solve(sink, t_base=theta).total_heat_rate, 2700 * 900 * 0.09 * (8 * 25e-6 + 2.4e-4)
    (_, on), *off = load.get("power_steps", [[0, load.get("power")]])

    def rate(t, y):
        return (on * (not off or t % load["period"] < off[0][0]) - np.interp(y, theta, loss)) / capacity

    times = np.array([3.0, 100, 350, 905])
    lump = solve_ivp(rate, (0, 905), [0.0], t_eval=times, rtol=1e-8, atol=1e-8, max_step=2).y[0]
    assert finfin.transient(sink, **load, times=times)["t_base"] == approx(lump, rel=1e-3)


def test_a_glowing_fin_cools_as_a_lump():
    history = finfin.transient(
        PLATE, h=0, emissivity=1, t_surroundings=-273.15, power=0, t_initial=726.85, times=[10, 1000]
    )
    assert history["t_tip"] + 273.15 == approx(
        (1e-9 + 3 * SIGMA * history["time"] / (2700 * 900 * 0.001)) ** (-1 / 3), rel=1e-4
    )


@pytest.mark.parametrize("name", ["chip-sink", "amplifier", "fan-sink"])
def test_the_foster_network_gives_the_step_response(cli, name):
    path = ROOT / "cases" / f"{name}.yaml"
    assert cli(f"transient {path} --times 1s --spice z.cir --plot h.png").code == 0
    r, c = (
        np.array(re.findall(rf"(?m)^{letter}\d+ \w+ \w+ (\S+)$", Path("z.cir").read_text()), float) for letter in "RC"
    )
    steady, history = finfin.solve(path), finfin.transient(path, times="0.3s:3h:40:log")
    rise = history[history["peak"]["result"]] - steady.inputs["t_ambient"]
    assert steady.total_heat_rate * -np.expm1(-history["time"][:, None] / (r * c)) @ r == approx(rise, rel=0.01)


@pytest.mark.parametrize(
    ("flags", "says"),
    [
        ("--times 1", "Give a material"),
        ("--material fr4 --times 1", "specific_heat: .* Give it"),
        ("--material cu", "Add --times"),
        ("--material cu --times -1", "negative"),
        ("--material cu --times 0:1:20000", "limit is 10,000"),
        ("--material cu --times 1,2min", "only the last"),
        ("--material cu --times 1 --model 2d", "one-dimensional"),
        ("--material cu --times 1 --period 2", "repeats power_steps"),
        ("--material cu --times 1e4 --power -1e5", "absolute zero"),
        ("--material cu --times 1 --tip ambient --spice a.cir", "held tip"),
    ],
)
def test_refusals(cli, flags, says):
    run = cli(f"transient case.yaml {flags}")
    assert (run.code, bool(re.search(says, run.err))) == (2, True), run.err


def test_a_schedule_has_no_steady_state_and_its_limit_is_stated():
    steps = [[time, time % 2] for time in range(1500)]
    with pytest.raises(finfin.InputError, match="finfin transient"):
        finfin.solve(PLATE, h=5, power_steps=steps)
    with pytest.raises(finfin.InputError, match="1,000 changes"):
        finfin.transient(PLATE, h=5, emissivity=0.5, power_steps=steps, times=[1400])


def test_check_covers_every_assumption():
    audit = finfin.check(RECT, **METAL)
    effects = {each["code"]: each for each in audit["effects"]}
    assert audit["time_constant"] == approx(2700 * 900 / 30 / (80 / 0.24 + (np.pi / 0.2) ** 2), rel=1e-6)
    rising = finfin.solve(RECT, h_points=[[0, 20], [0.1, 60]]).heat_rate / finfin.solve(RECT).heat_rate - 1
    assert effects["h-rising"]["change"] == approx(rising)
    assert all(effects[code]["note"] for code in ("k-slope", "fluid", "base", "generation", "steady"))


def test_h_in_a_straight_line_is_airys_equation():
    scale = (2 * 800 / 0.24) ** (1 / 3)
    (ai, ai_slope, bi, bi_slope), (_, ai_tip, _, bi_tip) = airy(0.0), airy(0.1 * scale)
    heat = -0.24 * 70 * scale * (bi_tip * ai_slope - ai_tip * bi_slope) / (bi_tip * ai - ai_tip * bi)
    result = finfin.solve(RECT, h_points=[[0, 0], [0.2, 160]])
    assert (result.heat_rate, result.efficiency) == approx((heat, heat / (40 * 0.2 * 70)), rel=1e-9)
    assert finfin.transient(result, **METAL, times=[1e6])["heat_rate"] == approx(heat, rel=1e-6)


@pytest.mark.parametrize("name", SHAPES)
def test_level_points_are_one_h_on_every_profile(name):
    plain = finfin.solve(fin(name, tip="convective"))
    height = plain.m_height / plain.m
    level = finfin.solve(plain, h_points=[[x * height, 40] for x in (0, 0.37, 1)])
    assert (level.heat_rate, level.efficiency, level.t_tip) == approx(
        (plain.heat_rate, plain.efficiency, plain.t_tip), rel=1e-7
    )


@pytest.mark.parametrize(
    ("shape", "section", "perimeter"),
    [
        (
            {"profile": "frustum", "height": 0.05, "diameter": 0.01, "tip_diameter": 0.002},
            lambda x: np.pi / 4 * (0.01 - 0.16 * x) ** 2,
            lambda x: np.pi * (0.01 - 0.16 * x),
        ),
        (
            {"profile": "annular", "height": 0.05, "inner_radius": 0.01, "thickness": 0.002},
            lambda x: 0.004 * np.pi * (0.01 + x),
            lambda x: 4 * np.pi * (0.01 + x),
        ),
        (
            {
                "profile": "sphere-polar",
                "inner_radius": 0.049,
                "outer_radius": 0.051,
                "polar_start": 30,
                "polar_end": 30 + 180 / np.pi,
            },
            lambda x: 2e-4 * np.pi * np.sin(np.pi / 6 + 20 * x),
            lambda x: 0.20008 * np.pi * np.sin(np.pi / 6 + 20 * x),
        ),
    ],
)
def test_a_kinked_h_on_other_shapes(shape, section, perimeter):
    points, x = [[0, 90], [0.02, 10], [0.05, 200]], np.linspace(0, 0.05, 51)

    def rates(x, y):
        return np.array([-y[1] / (30 * section(x)), -np.interp(x, *np.transpose(points)) * perimeter(x) * y[0]])

    heat = solve_bvp(rates, lambda a, b: np.array([a[0] - 70, b[1]]), x, np.ones((2, 51)), tol=1e-8, max_nodes=10**5).y[
        1, 0
    ]
    assert finfin.solve(shape, k=30, h_points=points, t_base=70, t_ambient=0).heat_rate == approx(heat, rel=1e-7)
    with pytest.raises(finfin.InputError, match="short of the tip"):
        finfin.solve(shape, k=30, h_points=points[:2], t_base=70, t_ambient=0)


def test_how_long_until_it_is_too_hot(cli):
    limit = 20 + 300 * stepped_by_heat(np.array(12.5), 50)
    case = {**PLATE, "h": 50, "power": 300, "expect": {"t_base": f"<= {limit}", "t_tip": "<= 500", "efficiency": 2}}
    assert [each["time"] for each in finfin.transient(case, times=[600])["limits"]] == [approx(12.5, rel=1e-4), None]
    run = cli("transient hot.json --times 10min --strict", {"hot.json": json.dumps(case)})
    assert (run.code, "passed at 12.5 s" in run.out, "over-limit" in run.err) == (1, True, True)
    assert cli("transient hot.json --times 12s --strict").code == 0


def test_sources_share_a_schedule_in_proportion():
    def sources(*powers):
        return [{"power": p, "size": [0.01, 0.01], "at": [x, 0.03]} for p, x in zip(powers, (0.02, 0.07), strict=True)]

    case = {**SINK, "h": 40, "r_jc": 0.5}
    late = finfin.transient(case, sources=sources(1, 3), power_steps=[[0, 100], [10, 40]], times=[1e4])
    assert late["t_junction"] == approx(finfin.solve(case, sources=sources(10, 30)).t_junction, rel=1e-6)


def test_a_power_of_theta_in_a_warming_stream_is_refused():
    with pytest.raises(finfin.InputError, match="h_exponent: in time"):
        finfin.transient(ROOT / "cases" / "fan-sink.yaml", h_exponent=0.25, times=[1])
