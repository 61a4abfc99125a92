"""Tolerances, each device's limit, operating points, a baseline, and what is sent on."""

import html
import itertools
import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from junitparser import JUnitXml
from pytest import approx

import finfin
from finfin.studies.variants import worst_case

DEVICE = {"power": "18 W +- 10%", "junction_resistance": 0.45, "interface_resistance": "1 K/W ± 0.3 K/W"}
DEVICE |= {"sink_resistance": 2, "t_ambient": "45 C +- 5 K"}
SINK = {"sink_size": "100 x 60 x 29 mm", "count": 9, "thickness": 0.0015, "wall_thickness": 0.004, "material": "6063"}
SINK |= {"flow": "natural", "emissivity": 0.85, "power": 15, "t_ambient": 25}
SOURCES = [
    {"name": "Q1", "power": 18, "junction_resistance": 0.437, "t_junction": 150},
    {"name": "BR", "power": 9, "junction_resistance": 3, "t_junction": 110},
]
TWO = {"sources": SOURCES, "sink_resistance": 1.2, "t_ambient": 45}


def test_the_worst_corner_and_what_each_tolerance_costs(cli):
    (result,) = cli("solve a.yaml --worst-case --format json", {"a.yaml": json.dumps(DEVICE)}).results
    assert [result[f"t_junction{end}"] for end in ("", "_worst", "_best")] == approx([107.1, 124.25, 91.03])
    costs = {each["input"]: each["cost"] for each in result["worst_case"]["costs"]}
    assert costs == approx({"power": 1.8 * 3.45, "pad_resistance": 5.4, "t_ambient": 5})
    assert result["worst_case"]["root_sum_of_squares"] == approx(math.hypot(*costs.values()))


def test_a_limit_that_only_the_nominal_meets(cli):
    files = {"a.yaml": json.dumps(DEVICE | {"t_junction": 115})}
    nominal = cli("solve a.yaml", files)
    assert (nominal.code, "tolerance-breaks-limit" in nominal.err, "tolerances can break" in nominal.out) == (
        0,
        True,
        True,
    )
    assert (
        cli("solve a.yaml --worst-case").code == cli("sweep a.yaml --vary sink_resistance=1,2 --worst-case").code == 1
    )


@pytest.mark.parametrize("seed", range(4))
def test_the_search_finds_the_worst_of_all_the_corners(seed):
    rng = np.random.default_rng(seed)
    keys = ["thickness", "wall_thickness", "power", "t_ambient", "emissivity"]
    shares = dict(zip(keys, rng.uniform(0.02, 0.15, 5), strict=True))
    typed = {key: f"{SINK[key]} +- {100 * share}%" for key, share in shares.items()}
    signs = np.array(list(itertools.product((-1, 1), repeat=5))).T
    corners = finfin.solve(
        SINK, **{key: SINK[key] * (1 + shares[key] * sign) for key, sign in zip(keys, signs, strict=True)}
    )
    result = finfin.solve(SINK, **typed)
    assert result.t_source_worst == approx(corners.t_source.max())
    assert corners.t_source.min() - 0.02 < result.t_source_best <= corners.t_source.min() + 1e-7


def test_a_peak_inside_a_range_is_found():
    fin = {"profile": "rect", "height": 0.025, "width": 0.1, "count": 9, "wall_width": 0.06, "k": 200, "t_ambient": 25}
    fin |= {"flow": "natural", "t_base": 80}
    scanned = finfin.solve(fin, thickness=np.linspace(1e-4, 2.1e-3, 401)).total_heat_rate
    assert 0 < scanned.argmax() < 400
    assert finfin.solve(fin, thickness="1.1 mm +- 1 mm").total_heat_rate_best == approx(scanned.max(), rel=1e-4)


def test_twenty_tolerances_take_hundreds_of_rows(monkeypatch):
    sizes, results_with = [], worst_case.results_with

    def counted(case, *rest):
        sizes.append(len(case.sources[0].power))
        return results_with(case, *rest)

    monkeypatch.setattr(worst_case, "results_with", counted)
    sources = [{"power": "2 W +- 10%"} for _ in range(20)]
    assert finfin.solve(sources=sources, sink_resistance=1, t_ambient=20).t_source_worst == approx(64)
    assert sum(sizes) < 400


def test_a_corner_that_cannot_be_solved_fails():
    result = finfin.solve(SINK | {"t_junction": 1000}, count=30, thickness="1.5 mm +- 1 mm", worst_case=True)
    assert (result.passed, "refused-corner" in [each.code for each in result.warnings]) == (False, True)


def test_tolerances_in_a_sheet_a_saved_case_and_a_search(cli):
    sheet = "power (kW),t_ambient (F),sink_resistance\n0.01 +- 10%,50 ± 9,2\n0.01,50,2\n"
    assert list(map(float, cli("solve a.csv --get t_source_worst", {"a.csv": sheet}).out.split())) == approx([37, 30])
    sized = finfin.size(DEVICE, vary="power", target="t_junction_worst=125")
    assert sized.inputs["power"] == approx(75 / 3.75 / 1.1)
    sized.save("saved.yaml")
    assert finfin.solve("saved.yaml").t_junction_worst == approx(125)
    best = finfin.optimize(DEVICE, t_junction=125, worst_case=True, vary={"power": "1:50"}, maximize="total_heat_rate")
    assert best.inputs["power"] == approx(75 / 3.75 / 1.1, rel=1e-6)


@pytest.mark.parametrize(
    ("more", "says"),
    [
        ({"power": "1 +- 2 +- 3"}, "two tolerances"),
        ({"sink_resistance": "1 +- 2"}, "out of range"),
        ({"t_junction": "99 +- 2"}, "lower end"),
    ],
)
def test_a_tolerance_that_cannot_be_followed_is_refused(more, says):
    with pytest.raises(finfin.InputError, match=says):
        finfin.solve(DEVICE | more)


def test_each_device_by_its_name(cli):
    run = cli("sweep a.yaml --vary sources.br.power=3,12 --get sources.BR.t_junction", {"a.yaml": json.dumps(TWO)})
    assert (list(map(float, run.out.split())), run.code) == (approx([45 + 25.2 + 9, 45 + 36 + 36]), 1)
    assert "sources.BR.t_junction: wanted <= 110" in run.err
    sized = finfin.size(TWO, vary="sources.BR.power", target="sources.BR.t_junction=110")
    assert sized.sources[1]["t_junction"] == approx(110)
    best = finfin.optimize(TWO, vary={"sources.BR.power": "1:30"}, maximize="total_heat_rate")
    assert best.total_heat_rate == approx(18 + (65 - 21.6) / 4.2, rel=1e-6)
    assert finfin.solve(TWO, expect={"sources.Q1.t_source": "<= 70"}).passed is False
    assert float(cli("solve a.yaml --sources.BR.power 2 --get t_base").out) == approx(45 + 20 * 1.2)
    assert "The sources are Q1 and BR" in cli("sweep a.yaml --vary sources.X.power=3,12").err


def test_the_sink_that_every_device_allows():
    needed = finfin.solve(sources=SOURCES, t_junction=200, t_ambient=45)
    assert needed.sink_resistance == approx((110 - 45 - 27) / 27)


def test_a_device_on_a_plate_is_varied_on_arrays():
    placed = [each | {"size": [0.01, 0.01], "at": [x, 0.03]} for each, x in zip(SOURCES, (0.03, 0.07), strict=True)]
    case = SINK | {"power": None, "sources": placed}
    swept = finfin.sweep(case, vary={"sources.BR.power": [0, 4]}, columns=["t_junction"])
    alone = [finfin.solve(case, sources=[placed[0], placed[1] | {"power": each}]).t_junction for each in (0, 4)]
    assert swept["t_junction"] == approx(alone, rel=1e-4)


def test_every_row_of_one_file_meets_every_row_of_the_next(cli):
    files = {"job/a.yaml": "{sink_resistance: 2, power: 5, t_ambient: 0}", "job/p.csv": "name,power\nidle,1\nfull,10\n"}
    files["t.csv"] = "name,t_ambient (F)\ncold,32\nhot,104\n"
    run = cli("solve job --with job/p.csv --with t.csv --format json", files)
    assert [each["name"] for each in run.results] == ["idle, cold", "idle, hot", "full, cold", "full, hot"]
    assert ([each["t_base"] for each in run.results], run.err.count("note")) == (approx([2, 42, 20, 60]), 0)
    assert cli("solve job/a.yaml --with t.csv -o t.csv").code == 2


def test_a_baseline(cli):
    cli("solve a.yaml -o before.json", {"a.yaml": json.dumps(TWO)})
    assert cli("solve a.yaml --baseline before.json").code == 0
    moved = cli("solve a.yaml --baseline before.json --sink-resistance 1.25")
    assert (moved.code, bool(re.search(r"sink_resistance +1.2 K/W +1.25 K/W", moved.out))) == (1, True)
    assert cli("solve a.yaml --baseline before.json --sink-resistance 1.25 --drift 1.4K").code == 0
    assert cli("solve a.yaml --baseline before.json --sink-resistance 1.25 --drift 1.3K").code == 1
    for flags in ("--name other", "--drift 2", "-o before.json"):
        assert cli(f"solve a.yaml --baseline before.json {flags}").code == 2
    assert "not JSON" in cli("solve a.yaml --baseline a.json", {"a.json": '{"format": 1, "res'}).err


def test_a_passing_test_shows_its_margin(cli):
    cli("sweep a.yaml --vary t_ambient=45,60 --junit r.xml", {"a.yaml": json.dumps(TWO)})
    (suite,) = JUnitXml.fromfile("r.xml")
    passing, failing = suite
    assert (suite.time > 0, passing.name, failing.is_passed) == (True, "t_ambient = 45 °C", False)
    assert "5.6 K below the limit" in passing.system_out


def test_a_review_holds_the_case_that_redoes_it(cli):
    case = TWO | {"name": "<b>x</b>", "t_ambient": "45 +- 2", "expect": {"t_base": "<= 80"}, "worst_case": True}
    cli("solve a.yaml -o r.html", {"a.yaml": json.dumps(case)})
    page = Path("r.html").read_text("utf-8")
    again = html.unescape(re.findall(r"(?s)<code[^>]*>(.*?)</code>", page)[-1])
    first, second = (cli(f"solve {name} --format json", {"b.yaml": again}).results[0] for name in ("a.yaml", "b.yaml"))
    assert (second["t_junction_worst"], len(second["expectations"])) == (first["t_junction_worst"], 3)
    assert ("<b>" in page, "0.437" in page, "3.6 K" in page) == (False, True, True)


def test_a_drawing_and_a_picture_for_each_case(cli):
    cases = [SINK | {"name": name, "thickness": "1.5 mm +- 0.1"} for name in ("../a", "A")]
    assert cli("solve a.yaml --drawing d-{name}.svg --plot {name}.png", {"a.yaml": json.dumps(cases)}).code == 0
    assert sorted(path.name for path in Path().glob("*.*g")) == ["A-2.png", "a.png", "d-A-2.svg", "d-a.svg"]
    drawing = Path("d-a.svg").read_text("utf-8")
    mass = 2700 * (0.06 * 0.004 + 9 * 0.0015 * 0.025)
    assert all(text in drawing for text in ("1.5 ± 0.1", "6063", "anodised", f"{mass:.3f} kg/m"))
    assert "is a lone fin" in cli("solve case.yaml --drawing d.pdf").err


@pytest.mark.parametrize("name", ["steel-fin", "kraus-1-3", "kraus-1-4", "engine-cylinder"])
def test_the_working_in_us_units_reaches_the_same_heat(cli, name):
    case = cli(f"example {name}").out
    for result in cli("solve a.yaml --format json", {"a.yaml": case}).results:
        btu = result["heat_rate"] * 3.412141633 * (0.3048 if result["per_metre"] else 1)
        working = cli("solve a.yaml --explain --units us").out
        assert any(float(each) == approx(btu, rel=1e-4) for each in re.findall(r"= ([\d.]+) Btu/hr", working))
        assert not re.search(r"\d (W|m²|°C|K/W)\b", working)


@pytest.mark.parametrize(
    ("command", "owners"),
    [
        ("check case.yaml --baseline b.json", "solve and sweep"),
        ("solve case.yaml --from parts.csv", "optimize"),
        ("solve case.yaml --times 1s", "transient"),
    ],
)
def test_another_commands_flag_leads_to_that_command(cli, command, owners):
    run = cli(command)
    assert (run.code, f"It is only for finfin {owners}." in run.err) == (2, True)


def test_a_table_of_cases_shows_the_junction_that_only_their_sources_have(cli):
    run = cli("solve a.yaml --with p.csv", {"a.yaml": json.dumps(TWO), "p.csv": "name,t_ambient\ncool,20\nwarm,30\n"})
    assert ("Junction" in run.out, f"{20 + 27 * 1.2 + 9 * 3:.2f} °C" in run.out) == (True, True)


def test_a_sweep_is_repeated_at_each_operating_point(cli):
    files = {"a.yaml": json.dumps(TWO), "p.csv": "Site,t_ambient\ncellar,20\nroof,50\n"}
    run = cli("sweep a.yaml --with p.csv --keep Site --vary sink_resistance=1,2 --format json", files)
    assert [each["t_base"] for each in run.results] == approx([47, 74, 77, 104])
    assert [each["kept"]["Site"] for each in run.results] == ["cellar", "cellar", "roof", "roof"]
    assert (run.code, "point 4: roof: sources.BR.t_junction" in run.err, "point 3" in run.err) == (1, True, False)
    assert cli("sweep a.yaml --with p.csv --keep Site --vary sink_resistance=1,2 -o p.csv").code == 2


def test_a_wider_tolerance_is_a_drift_of_the_worst_case(cli):
    files = {"a.yaml": json.dumps(DEVICE)}
    (result,) = cli("solve a.yaml --format json", files).results
    assert result["tolerances"] == approx({"power": 1.8, "pad_resistance": 0.3, "t_ambient": 5})
    cli("solve a.yaml --worst-case -o before.json")
    assert cli("solve a.yaml --worst-case --baseline before.json").code == 0
    run = cli("solve a.yaml --worst-case --baseline before.json --power '18 W +- 20%'")
    assert (run.code, "t_junction_worst: wanted" in run.err, "t_junction: wanted" in run.err) == (1, True, False)
    assert re.search(r"tolerance of power +± 1.8 W +± 3.6 W", run.out)


@pytest.mark.parametrize(
    ("typed", "margins"),
    [
        ("100 x 60 x 29 mm +- 0.5 mm", (0.5, 0.5, 0.5)),
        ("100 x 60 x 29 ± 0.5 mm", (0.5, 0.5, 0.5)),
        ("100 x 60 x 29 mm +- 0.5", (0.5, 0.5, 0.5)),
        ("10 cm x 60 x 29 mm +- 0.5", (0.5, 0.5, 0.5)),
        ("100 x 60 x 29 mm +- 1%", (1, 0.6, 0.29)),
        ("100 +- 2 x 60 x 29 mm", (2, None, None)),
        ("10 cm +- 2 mm x 60 x 29 mm +- 0.1 mm", (2, None, 0.1)),
        (["100 mm", "60 mm", "29 mm +- 1 mm"], (None, None, 1)),
    ],
)
def test_a_tolerance_on_the_sides_of_a_sink(cli, typed, margins):
    (result,) = cli("solve a.yaml --format json", {"a.yaml": json.dumps(SINK | {"sink_size": typed})}).results
    expected = {
        key: mm / 1000 for key, mm in zip(("width", "wall_width", "overall_height"), margins, strict=True) if mm
    }
    assert result["tolerances"] == approx(expected)
    assert result["t_source"] == approx(finfin.solve(SINK).t_source)


def test_the_sides_in_a_cell_take_the_unit_of_their_heading(cli):
    files = {"a.yaml": json.dumps(SINK), "p.csv": "sink_size (mm)\n100 x 60 x 29 +- 0.5\n"}
    (result,) = cli("solve a.yaml --with p.csv --format json", files).results
    assert (result["inputs"]["width"], result["tolerances"]["width"]) == approx((0.1, 0.0005))


@pytest.mark.parametrize(
    ("flag", "cause"),
    [("--source-size '20 x 20 mm +- 1 mm'", "take no tolerance"), ("--sink-size '9 x 6 cm +- 1%'", "3 items")],
)
def test_sides_that_cannot_have_a_tolerance(cli, flag, cause):
    run = cli(f"solve a.yaml {flag}", {"a.yaml": json.dumps(SINK)})
    assert (run.code, cause in run.err) == (2, True)


def test_a_coils_report_mentions_its_fouling(cli):
    report = cli("solve a.yaml --fouling 0.002", {"a.yaml": cli("example chilled-water-coil").out}).out
    assert "fouling of 0.002 m²·K/W" in " ".join(report.split())


@pytest.mark.parametrize(
    "command",
    [
        "sweep case.yaml --vary 'h=10 +- 10%,20'",
        "sweep case.yaml --vary 'height=1 cm ± 1 mm:5 cm:3'",
        "solve --sink-resistance '[[1 m/s, 6 +- 1], [2 m/s, 4]]' --velocity 1.5 --power 3 --t-ambient 20",
    ],
)
def test_a_tolerance_where_none_can_stand_is_refused_as_one(cli, command):
    run = cli(command)
    assert (run.code, "has a tolerance" in run.err) == (2, True)


@pytest.mark.parametrize("name", ["operating_points", "candidates", "baseline"])
def test_python_refuses_by_name_what_solve_does_not_take(name):
    with pytest.raises(finfin.InputError, match=f"^{name}: .*only"):
        finfin.solve(DEVICE, **{name: "file.csv"})


def test_flat_columns_have_each_devices_temperatures():
    columns = finfin.table(finfin.solve(TWO, t_ambient=[20, 30]))
    assert columns["sources.BR.t_junction"] == approx([ambient + 27 * 1.2 + 9 * 3 for ambient in (20, 30)])
