"""Choosing among stock sizes and a catalogue's parts, at several operating points, and between two goals."""

import itertools
import json
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import finfin

FIN = {"profile": "rect", "height": 0.1, "thickness": 0.008, "k": 200, "h": 40, "t_base": 90, "t_ambient": 20}
FILES = {
    "a.yaml": "{power: 8, junction_resistance: 2, t_junction: 125, t_ambient: 25}",
    "parts.csv": "Part,sink_resistance,price\nA,9.5,$0.80\nB,6.2,$1.90\nC,7.4,$1.20\nD,3.1,$4.50\nE,,$0.10\nF,2,ask\n",
    "points.csv": "name,power,t_ambient,t_junction\nbench,8,25,125\ncar,7,55,125\n",
}
CHEAPEST = "optimize a.yaml --from parts.csv --keep Part,price --minimize price"


def heat(height, thickness, k=200):
    m = np.sqrt(80 / (k * thickness))
    return 70 * k * thickness * m * np.tanh(m * height)


@pytest.mark.parametrize("seed", range(5))
def test_a_choice_from_lists_is_the_best_of_all_their_combinations(seed):
    rng = np.random.default_rng(seed)
    heights, thicknesses = rng.uniform(0.02, 0.15, 5), rng.uniform(5e-4, 5e-3, 4)
    able = [pair for pair in itertools.product(heights, thicknesses) if heat(*pair) >= 200]
    vary = {"height": heights, "thickness": thicknesses}
    best = finfin.optimize(FIN, vary=vary, minimize="volume", subject_to="heat_rate >= 200")
    assert best.volume == approx(min(height * thickness for height, thickness in able))


def test_a_list_mixes_with_a_range():
    vary = {"k": "30,400,200", "height": "1cm:30cm", "thickness": "0.2mm:20mm"}
    best = finfin.optimize(FIN, vary=vary, maximize="heat_rate", subject_to="volume <= 200 cm3")
    assert (best.inputs["k"], best.m_height) == approx((400, 1.4192), rel=1e-3)


def test_the_cheapest_part_and_the_runners_up(cli):
    (result,) = cli(f"{CHEAPEST} --format json", FILES).results
    assert [each["label"] for each in result["design"]["ranking"]] == ["A", "C", "B", "D"]
    assert "2 of the choices could not be judged" in result["warnings"][0]["message"]
    assert cli(f"{CHEAPEST} --with points.csv --get sink_resistance").out.split() == ["7.4", "7.4"]
    assert cli(f"{CHEAPEST} --subject-to price>=1.5 --get Part").out == "B\n"
    chosen = finfin.optimize(
        "a.yaml", candidates="parts.csv", operating_points="points.csv", keep=["Part", "price"], minimize="price"
    )
    assert chosen.kept == {"Part": "C", "price": "$1.20"}


def test_if_no_part_will_do_the_nearest_is_named(cli):
    run = cli(f"{CHEAPEST} --power 40", FILES)
    assert (run.code, run.out, "The nearest (D) has t_junction = 229 °C" in run.err) == (1, "", True)


def test_a_part_with_no_rating_does_not_borrow_the_cases(cli):
    files = FILES | {"a.yaml": FILES["a.yaml"].replace("}", ", sink_resistance: 1}")}
    assert cli(f"{CHEAPEST} --get Part", files).out == "A\n"


def test_a_catalogue_is_never_overwritten(cli):
    assert cli(f"{CHEAPEST} -o parts.csv", FILES).code == cli(f"{CHEAPEST} --save parts.csv").code == 2


def test_a_range_meets_each_operating_points_own_limit(cli):
    files = FILES | {"points.csv": "name,power,t_ambient,t_junction\nbench,8,25,125\ncar,2,55,70\n"}
    command = (
        "optimize a.yaml --with points.csv --vary sink_resistance=1:20 --maximize sink_resistance --get t_junction"
    )
    assert list(map(float, cli(command, files).out.split())) == approx([25 + 8 * 7.5, 70], rel=1e-6)


def test_each_row_is_sized_and_one_that_cannot_be_keeps_its_place(cli):
    files = {"a.yaml": json.dumps(FIN), "p.csv": "Part,k\nA,200\nB,1\nC,100\n"}
    run = cli("size a.yaml --with p.csv --keep Part --vary height=1cm:20cm --target heat_rate=300 --get height", files)
    first, missing, last = run.out.split()
    assert (heat(float(first), 0.008), heat(float(last), 0.008, 100)) == approx((300, 300))
    assert (missing, run.code, "failed: B:" in run.err) == ("null", 1, True)
    table = cli("size a.yaml --with p.csv --keep Part --vary height=1cm:20cm --target heat_rate=300").out
    assert ("FAIL" in table, "ERROR" in table) == (True, False)


def test_every_design_of_a_trade_off_is_schmidts_fin():
    vary = {"height": "1cm:30cm", "thickness": "0.2mm:20mm"}
    limits = ["volume >= 100 cm3", "volume <= 800 cm3"]
    designs = finfin.optimize(FIN, vary=vary, maximize="heat_rate", minimize="volume", subject_to=limits, designs=4)
    assert [each.volume for each in designs] == approx([1e-4, 2e-4, 4e-4, 8e-4], rel=1e-5)
    assert [each.m_height for each in designs] == approx([1.4192] * 4, rel=2e-3)


def test_the_goals_are_taken_in_the_order_that_they_were_typed(cli):
    command = "optimize case.yaml --vary height=2cm,4cm,8cm {} --get height"
    assert cli(command.format("--maximize heat_rate --minimize volume")).out.split() == ["0.02", "0.04", "0.08"]
    assert cli(command.format("--minimize volume --maximize heat_rate --plot t.svg")).out.split() == [
        "0.08",
        "0.04",
        "0.02",
    ]


def test_a_choice_among_fans_files(cli):
    files = {"a.yaml": cli("example fan-sink").out}
    files |= {
        f"{name}.csv": f"Flow (L/s),Pressure (Pa)\n0,{10 * size}\n{2 * size},0\n" for name, size in (("q", 2), ("l", 5))
    }
    swept = cli("sweep a.yaml --vary fan=q.csv,l.csv --get t_source", files).out.split()
    assert cli("optimize a.yaml --vary fan=q.csv,l.csv --minimize t_source --get fan,t_source").out.split() == [
        "l.csv",
        swept[1],
    ]
    assert cli("sweep a.yaml --vary fan=q.csv,l.csv -o l.csv").code == 2


def test_a_result_in_a_notebook():
    result = finfin.solve(FIN, name="<script>x</script>")
    assert ("<script>" in result._repr_html_(), "<table>" in result._repr_html_()) == (False, True)
    assert result.plot()._repr_png_().startswith(b"\x89PNG")


def test_flat_columns():
    swept = finfin.table(finfin.sweep(FIN, vary={"height": [0.02, 0.05], "thickness": [0.001, 0.002, 0.004]}))
    assert swept["heat_rate"] == approx(heat(np.array(swept["height"]), np.array(swept["thickness"])))
    mixed = finfin.table([finfin.solve(FIN, h=[40, 50]), finfin.solve(sink_resistance=2, power=5, t_ambient=20)])
    assert ({len(column) for column in mixed.values()}, mixed["t_base"], mixed["h"]) == (
        {3},
        [90, 90, 30],
        [40, 50, None],
    )


def test_the_design_is_saved_at_its_hardest_operating_point(cli):
    cli(f"{CHEAPEST} --with points.csv --save chosen.yaml", FILES)
    assert finfin.solve("chosen.yaml").t_junction == approx(55 + 7 * (2 + 7.4))


@pytest.mark.parametrize("search", ["size --target t_source=80", "optimize --minimize total_mass"])
def test_a_search_draws_the_design_that_it_finds(cli, search):
    files = {"a.yaml": cli("example fan-sink").out}
    height = float(cli(f"{search} a.yaml --vary height=12mm:40mm --drawing d.svg --get height", files).out)
    assert f"{1000 * height + 4:.4g}" in Path("d.svg").read_text()


def test_the_report_says_how_the_fans_are_installed(cli):
    files = {"a.yaml": cli("example fan-sink").out}
    report = " ".join(cli("solve a.yaml --fans 2 --fan-speed 70% --system-loss '10 L/s, 15 Pa'", files).out.split())
    assert "from 2 fans at 70% of their rated speed, through a system that loses 15 Pa at 10 L/s" in report


@pytest.mark.parametrize("typed", ["3000 rpm", "70"])
def test_a_fans_speed_is_a_share(cli, typed):
    run = cli(f"solve a.yaml --fan-speed '{typed}'", {"a.yaml": cli("example fan-sink").out})
    assert (run.code, "share of the rated speed" in run.err, "70%" in run.err) == (2, True, True)


STOCK = "Part,k,Price ($/m),Stock\nA,400,9,no\nB,300,7,Yes\nC,200,3,yes\nD,100,,yes\n"
FROM_STOCK = "optimize case.yaml --from stock.csv --keep Part,price,Stock --get Part"


@pytest.mark.parametrize("a_range", ["", "--vary height=1cm:5cm"])
@pytest.mark.parametrize(
    ("condition", "part"), [("Stock = yes", "B"), ("price <= 5", "C"), ("Price ($/m) <= 8", "B"), ("price = 3.0", "C")]
)
def test_a_kept_column_is_a_constraint_with_or_without_a_range(cli, a_range, condition, part):
    run = cli(f"{FROM_STOCK} --maximize heat_rate {a_range} --subject-to '{condition}'", {"stock.csv": STOCK})
    assert (run.code, run.out) == (0, f"{part}\n")


@pytest.mark.parametrize("a_range", ["", "--vary height=1cm:5cm"])
def test_no_part_meets_a_constraint_on_its_column(cli, a_range):
    run = cli(f"{FROM_STOCK} --maximize heat_rate {a_range} --subject-to 'price <= 1'", {"stock.csv": STOCK})
    assert (run.code, run.out, "price <= 1" in run.err) == (1, "", True)


@pytest.mark.parametrize("sheet", ["Weight\nA,400,900 g\nB,300,700 g\n", "Weight (g)\nA,400,900\nB,300,700\n"])
def test_a_constraint_is_in_the_unit_of_its_column(cli, sheet):
    files = {"stock.csv": f"Part,k,{sheet}"}
    command = "optimize case.yaml --from stock.csv --keep Part,Weight --maximize heat_rate --get Part --subject-to"
    assert cli(f"{command} Weight<=800g", files).out == "B\n"
    run = cli(f"{command} Weight<=1kg")
    assert (run.code, "cannot compare Weight" in run.err) == (2, True)


@pytest.mark.parametrize("seed", range(3))
def test_a_catalogues_trade_off_has_every_part_that_no_other_beats(cli, seed):
    rng = np.random.default_rng(seed)
    parts = [*zip(rng.uniform(1, 9, 30).round(4), rng.uniform(1, 2, 30).round(4), strict=True), (0.1, 500.0)]
    unbeaten = [own for own in parts if not any(each != own and all(np.less_equal(each, own)) for each in parts)]
    sheet = "sink_resistance,price\n" + "".join(f"{rating},{price}\n" for rating, price in parts)
    command = "optimize a.yaml --from p.csv --keep price --minimize t_junction --minimize price --get sink_resistance"
    run = cli(f"{command} --points {len(unbeaten)}", FILES | {"p.csv": sheet})
    assert (list(map(float, run.out.split())), run.err) == (sorted((each for each, _ in unbeaten), reverse=True), "")
