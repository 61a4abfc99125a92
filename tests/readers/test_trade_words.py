"""What engineers really type: each way gives the number that the plain way does."""

import json
import math
import re

import pytest
from conftest import BASE
from CoolProp.CoolProp import PropsSI
from pytest import approx

import finfin

FINS = {"profile": "rect", "height": 0.025, "thickness": 0.001, "width": 0.06, "wall_width": 0.06, "k": 200}
SINK = {**FINS, "count": 18, "wall_thickness": 0.004, "t_ambient": 25, "power": 40}
CURVE = [[0, 32], [0.003, 22], [0.005, 13], [0.0075, 0]]
SINK_FILE = json.dumps(SINK)


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("pitch", "11 FPI", 0.0254 / 11),
        ("pitch", "14.5/in", 0.0254 / 14.5),
        ("pitch", "394 /m", 1 / 394),
        ("pitch", "8 fins per inch", 0.003175),
        ("pitch", "400 FPM", 0.0025),
        ("pitch", "1/8 in", 0.003175),
        ("contact_resistance", "1e-4 Km2/W", 1e-4),
        ("contact_resistance", "2 °Ccm2/W", 2e-4),
        ("contact_resistance", "50 Kmm2/W", 5e-5),
        ("k", "200 W/°Cm", 200),
        ("k", "200 W/Km", 200),
        ("h", "40 W/Km2", 40),
        ("h", "40 W/°Cm²", 40),
        ("thickness", "2 oz", 7e-5),
        ("thickness", "1/2 oz copper", 1.75e-5),
        ("emissivity", "Black anodized", 0.85),
        ("emissivity", "bare", 0.04),
    ],
)
def test_units(key, typed, value):
    inputs = {**FINS, "h": 40, "t_base": 90, "t_ambient": 20, "pitch": 0.004, key: typed}
    assert finfin.solve(**inputs).inputs[key] == approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("flow_rate", "20 Nm3/h"),
        ("flow_rate", "20 nm³/h"),
        ("k", "2 W/cm"),
        ("height", "5 Nm"),
        ("t_ambient", "90¼C"),
    ],
)
def test_units_that_would_mislead(key, typed):
    with pytest.raises(finfin.InputError, match=key):
        finfin.solve({**SINK, "flow": "ducted", "flow_rate": 0.003}, **{key: typed})


def test_a_catalogues_words_in_a_file_in_flags_and_in_a_sheet(cli):
    words = {
        "profile": "rect",
        "sink_length": "60 mm",
        "sink_width": "60 mm",
        "sink_height": "29 mm",
        "fin_thickness": "1 mm",
    }
    words |= {"base_thickness": "4 mm", "fpi": 7.5, "k": 200, "h": 40, "tdp": 40, "ambient": 25}
    words |= {"source_area": "20 x 15 mm", "tim_resistance": "0.2 C/W", "theta_jc": 0.5}
    plain = finfin.solve(SINK, h=40, source_size=[0.02, 0.015], interface_resistance=6e-5, junction_resistance=0.5)
    files = {"a.yaml": json.dumps(words), "a.csv": ",".join(words) + "\n" + ",".join(map(str, words.values()))}
    for source in (*files, " ".join(f"--{key} '{value}'" for key, value in words.items())):
        assert float(cli(f"solve {source} --get t_junction", files).out) == approx(plain.t_junction, rel=1e-12)
    sized = cli("size a.yaml --vary sink_length --target t_source=50 --format json").results[0]
    assert (sized["t_source"], sized["inputs"]["width"] > 0.06) == (approx(50), True)


def test_a_twins_unit_in_a_heading_a_cell_a_range_and_an_array(cli):
    files = {
        "s.yaml": SINK_FILE,
        "a.csv": "k,tim_resistance (K/W)\n200,0.1\n200,0.3\n",
        "b.csv": "k,tim_resistance\n200,0.1 K/W\n200,10.8 C-cm2/W\n",
    }
    flags = " ".join(f"--{key} {value}" for key, value in SINK.items() if key != "k")
    for command in (
        f"solve a.csv {flags}",
        f"solve b.csv {flags}",
        "sweep s.yaml --vary interface_resistance=0.1K/W,0.3K/W",
    ):
        assert list(map(float, cli(f"{command} --h 40 --get resistance_interface", files).out.split())) == approx(
            [0.1, 0.3]
        )
    assert finfin.solve(SINK, h=40, interface_resistance=["0.1 K/W", "0.3 K/W"]).resistance_interface == approx(
        [0.1, 0.3]
    )


def test_base_thickness_keeps_its_released_meaning_on_a_lone_fin(cli):
    run = cli("solve a.yaml --get thickness", {"a.yaml": BASE + "cases: [{base_thickness: 2 mm}]"})
    assert (run.out, "base_thickness" in run.err) == ("0.002\n", False)


def test_a_mass_flow_of_glycol():
    result = finfin.solve(SINK, flow="ducted", flow_rate="36 kg/h", fluid="30% Propylene Glycol", power=1000)
    cp = PropsSI("C", "T", 298.15, "P", 101325, "INCOMP::MPG-30%")
    assert result.t_outlet == approx(25 + 1000 / (0.01 * cp))
    assert finfin.solve(result, fluid="MEG-50%").inputs["fluid"] == "INCOMP::MEG-50%"


@pytest.mark.parametrize(("fluid", "ambient", "power"), [("Cyclopentane", 35, 3), ("50% ethylene glycol", 92, 5)])
def test_a_search_keeps_a_liquid_in_its_phase_and_its_range(fluid, ambient, power):
    pin = {"profile": "pin", "height": 0.03, "diameter": 0.005, "k": 200, "flow": "crossflow", "velocity": 1}
    found = finfin.solve(pin, fluid=fluid, t_ambient=ambient, power=power)
    assert (finfin.solve(found, t_base=found.t_base).heat_rate, found.h > 1000, found.warnings) == (
        approx(power),
        True,
        [],
    )
    assert "held at that edge" in finfin.solve(found, power=40 * power).warnings[-1].message


@pytest.mark.parametrize(
    ("text", "more"),
    [
        ("Flow (L/s),Pressure (Pa)\n7.5,-0.3\n3,22\n5,13\n-0.01,32\n3,22\n", ""),
        ("My fan\nStatic pressure [Pa];Air flow [L/s]\n32;0\n22;3\n13;5\n0;7,5\n", ""),
        ("flow_lpm\tpressure_pa\n0\t32\n180\t22\n300\t13\n450\t0\n", ""),
        ("rpm,Q (L/s),dp (Pa),Messages\n900,0,32,stall\n900,3,22,\n900,5,13,\n900,7.5,0,\n", ""),
        ("0 32\n3 22\n5 13\n7.5 0\n", "--fan-units L/s,Pa"),
    ],
)
def test_a_fans_file(cli, text, more):
    files = {"job/a.yaml": json.dumps({**SINK, "flow": "ducted", "fan": "f.csv"}), "job/f.csv": text}
    expected = finfin.solve(SINK, flow="ducted", fan=CURVE).flow_rate
    for command in ("solve job", "solve job/a.yaml --fan job/f.csv"):
        assert float(cli(f"{command} {more} --get flow_rate", files).out) == approx(expected)
    assert cli(f"solve job/a.yaml {more} -o job/f.csv").code == cli(f"check job/a.yaml {more} -o job/f.csv").code == 2


def test_a_fans_file_with_no_units_is_refused(cli):
    assert (
        "f.csv:1: it has no units"
        in cli("solve s.yaml --flow ducted --fan f.csv", {"s.yaml": SINK_FILE, "f.csv": "0,1\n9,0"}).err
    )


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("s.yaml --h 40 --interface-resistance 0.2", "write 0.2 K/W"),
        ("s.yaml --h 40 --base-thickness 2mm", "wall_thickness"),
        ("case.yaml --t-ambient 293.15 --t-base 363", "293.15 K"),
        ("case.yaml --profile annular --di 24.8mm --do 25.4mm --thickness 0.01mm", "bore"),
        ("case.yaml --material copper --k 237 --density 2700", "those of aluminium"),
    ],
)
def test_a_note_guesses_what_was_meant_and_does_not_fail_strict(cli, command, says):
    run = cli(f"solve {command} --strict --format json", {"s.yaml": SINK_FILE})
    assert (run.code, says in run.err, says in str(run.results[0]["notes"])) == (0, True, True)


@pytest.mark.parametrize(
    ("typed", "hint", "never"),
    [
        ("junction_temp_max", "t.junction", "t_tip"),
        ("die_area_total", "die_area_total", "mean area"),
        ("pad_thickness", "interface_thickness", "tip_"),
        ("heatsink_width", "wall_width", "mean width"),
        ("rib_thickness", "input-list", "Did you"),
        ("heigth", "mean height", "input-list"),
        ("spacing", "gap .* pitch", "Did you"),
    ],
)
def test_a_hint_never_leads_to_a_wrong_answer(cli, typed, hint, never):
    for said in (cli("solve a.yaml", {"a.yaml": f"{BASE}{typed}: 1"}).err, cli(f"solve case.yaml --{typed} 1").err):
        assert re.search(hint, said.replace("--", ""))
        assert never not in said


def test_null_is_left_out_but_an_empty_value_is_a_slip(cli):
    cases = BASE + "width: 0.5\ncases: [{}, {width: null}]"
    assert [each["per_metre"] for each in cli("solve a.yaml --format json", {"a.yaml": cases}).results] == [False, True]
    assert "has no value" in cli("solve a.yaml", {"a.yaml": BASE + "width:\n"}).err


def test_sums_in_goals_and_constraints():
    vary = {"height": "5mm:40mm", "wall_thickness": "1mm:10mm"}
    sink = {**SINK, "h": 40, "source_area": 1e-4}
    best = finfin.optimize(
        sink, vary=vary, minimize="t_source - t-ambient", subject_to="height + 2*wall-thickness <= 27 mm"
    )
    assert best.inputs["height"] + 2 * best.inputs["wall_thickness"] == approx(0.027)
    rise = finfin.size(sink, vary="power", target="t_source - t_base = 18 F")
    assert rise.t_source - rise.t_base == approx(10)
    with pytest.raises(finfin.InputError, match="adds a length to a mass"):
        finfin.optimize(sink, vary=vary, minimize="height + total_mass")


def test_temperatures_at_distances(cli):
    m = math.sqrt(80 / 0.24)
    (result,) = cli("solve case.yaml --at 3cm,5cm --format json").results
    assert result["temperatures"] == [
        [x, approx(20 + 70 * math.cosh(m * (0.1 - x)) / math.cosh(m * 0.1))] for x in (0.03, 0.05)
    ]
    assert "beyond the tip" in cli("solve case.yaml --at 3").err


def test_a_raw_case_like_an_earlier_one_is_still_checked(cli):
    like = [
        BASE,
        BASE.replace("0.1", "0.2"),
        BASE.replace("0.1", "-1"),
        BASE.replace("30", "30 W"),
        BASE.replace("rect", "tri"),
    ]
    first, second, *bad, other = cli("solve a.yaml --format json", {"a.yaml": "---\n".join(like)}).results
    assert [each["volume"] for each in (first, second, other)] == approx([8e-4, 16e-4, 4e-4])
    assert [each["error"].split(": ")[:2] for each in bad] == [["a.yaml:18", "height"], ["a.yaml:28", "k"]]


@pytest.mark.parametrize(
    ("typed", "result", "expected"),
    [
        (
            "power dissipated: 8 W\njunction to case: 3 ℃\\W\nmax junction temperature: 125\nair temperature: 25",
            "sink_resistance",
            100 / 8 - 3,
        ),
        (
            "profile: circular\ntube OD: 3 cm\nfin OD: 6 cm\nthickness: 2 mm\nspace between fins: 3 mm\nk: 1e9\n"
            "surface temperature: 120\nT_infty: 20\nho: 60",
            "total_heat_rate",
            6000 * 200 * 3.141592653589793 * (2 * (0.03**2 - 0.015**2) + 0.03 * 0.003),
        ),
    ],
)
def test_plain_words_are_read(cli, typed, result, expected):
    assert float(cli(f"solve a.yaml --get {result}", {"a.yaml": typed}).out) == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("more", "says", "never"),
    [
        ("Rth: 1", "sink_resistance", "humidity"),
        ("fins per metre: 200", "pitch: 200 fins/m", "Did you"),
        ("fin efficiency: 0.9", "is a result", "Did you"),
        ("count: 8\ninner_radius: 0.012\nouter_radius: 0.015", "not its bore", "Remove it or"),
        ("count: 8\ninner_radius: 0.012\nvelocity: 10", "no model of a forced flow", "ducted"),
        ("count: 8\ninner_radius: 0.012\ntube_length: 2", "the fins' width", "Remove it"),
    ],
)
def test_a_strangers_word_is_led_to_the_right_input(cli, more, says, never):
    said = cli("solve a.yaml", {"a.yaml": BASE + more}).err
    assert says in said
    assert never not in said


def test_a_plate_with_no_back_is_noted(cli):
    plate = "solve --hardware plate --length 0.2 --width 0.1 --thickness 0.002 --k 200 --h 10 --power 5 --t-ambient 20"
    assert "one-face" in cli(plate).err
    assert "one-face" not in cli(f"{plate} --back insulated").err


def test_straight_fins_at_so_many_a_metre(cli):
    typed = BASE.replace("rect", "straight") + "spacing: 50 fins/m\nwall_width: 1"
    run = cli("solve a.yaml --columns count,profile --format csv", {"a.yaml": typed})
    assert (run.out.split()[1], "taken-as-rect" in run.err) == ("50,rect", True)
