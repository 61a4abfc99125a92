"""Every profile against a direct integration, and the closed forms against mpmath at the extremes."""

import math

import mpmath as mp
import numpy as np
import pytest
from pytest import approx
from reference import BLUNT, CONDITIONS, CUSPS, DISC, PIN, RECT, SHAPES, SHARP, Geometry, fin, integrate, power_law

import finfin
from finfin.core.fin.profiles import PROFILES

TIPS = [
    {"tip": "adiabatic"},
    {"tip": "convective", "h_tip": 300.0},
    {"tip": "temperature", "t_tip": 110.0},
    {"tip": "ambient", "contact_resistance": 0.0},
]
EXACT = [name for name in SHAPES if PROFILES[name.partition("/")[0]].exact]
LENGTHS = [1e-9, 1e-5, 0.019, 0.021, 0.19, 0.21, 1, 7, 60, 710, 1e5]


def agrees(case, tolerance=1e-9, cusp=False):
    fractions = (0.03, 0.4, 0.93)
    result, expected = finfin.solve(**case), integrate(case, fractions)
    height = result.m_height / result.m
    assert result.heat_rate == approx(expected["heat_rate"], rel=tolerance)
    assert result.efficiency == approx(expected["efficiency"], rel=tolerance)
    assert result.heat_tip == approx(expected["heat_tip"], rel=tolerance, abs=1e-20)
    assert result.t_tip == approx(case["t_ambient"] if cusp else expected["t_tip"], abs=100 * tolerance)
    assert result.temperature(height * np.array(fractions)) == approx(expected["temperatures"], abs=100 * tolerance)


def test_the_reference_covers_every_profile():
    """A sheet is not one-dimensional, so it has a reference of its own."""
    assert {name.partition("/")[0] for name in SHAPES} | {"curvilinear"} == set(PROFILES) - {"continuous"}


@pytest.mark.parametrize("tip", TIPS, ids=lambda tip: tip["tip"])
@pytest.mark.parametrize("name", BLUNT)
def test_blunt_fins_match_integration(name, tip):
    agrees(fin(name, **tip))


@pytest.mark.parametrize("name", SHARP)
def test_sharp_fins_match_integration(name):
    agrees(fin(name, tip="convective"), cusp=name in CUSPS)


@pytest.mark.parametrize("name", ["rect", "tri", "radial-hyper", "wedge", "tube", "tube-arc", "sphere-band"])
@pytest.mark.parametrize("h_back", [0.0, 130.0])
def test_unequal_faces(name, h_back):
    agrees(fin(name, h_back=h_back))


@pytest.mark.parametrize("name", ["rect", "cone", "radial-rect"])
def test_contact_and_a_hotter_fluid(name):
    agrees(fin(name, contact_resistance=2e-4, t_ambient=400.0, tip="convective"))


def test_edges_and_contact_under_a_held_tip():
    agrees(fin("rect", edges=True, contact_resistance=2e-4, tip="temperature", t_tip=5.0))


@pytest.mark.parametrize("name", [name for name in SHAPES if "tube-" not in name and "sphere-" not in name])
def test_volume_and_area_match_quadrature(name):
    from scipy.integrate import quad

    shape, result = Geometry(fin(name)), finfin.solve(**fin(name))
    options = {"points": shape.kinks or None, "epsrel": 1e-11, "epsabs": 0}
    assert result.volume == approx(quad(lambda x: shape.at(x)[0], 0, shape.height, **options)[0], rel=1e-9)
    assert result.surface_area == approx(quad(lambda x: sum(shape.at(x)[1:]), 0, shape.height, **options)[0], rel=1e-9)


def test_shell_volumes():
    a, b, cos = 0.03, 0.033, lambda degrees: math.cos(math.radians(degrees))
    assert finfin.solve(**fin("tube-arc")).volume == approx(math.pi * (b * b - a * a) * 0.2 * 100 / 360, rel=1e-12)
    sphere = 4 / 3 * math.pi * (b**3 - a**3)
    assert finfin.solve(**fin("sphere-band")).volume == approx(sphere * (cos(30) - cos(100)) / 2 / 3, rel=1e-12)
    assert finfin.solve(**fin("sphere-polar")).volume == approx(sphere * (cos(25) - cos(100)) / 2, rel=1e-12)


def solved_at(lengths, case, scale):
    """`scale` is (P/A)·height² at the base, so that h = k·(m·height)²/scale."""
    return finfin.solve(**{**case, "k": 1.0, "h": np.square(lengths) / scale, "t_base": 1.0, "t_ambient": 0.0})


@pytest.mark.parametrize("spine", [False, True])
@pytest.mark.parametrize("exponent", [0.01, 0.5, 1, 1.5, 1.9, 1.95, 1.985, 2])
def test_sharp_power_laws_at_the_extremes(exponent, spine):
    size = {"profile": "spine-power-law", "diameter": 4.0} if spine else {"profile": "power-law", "thickness": 2.0}
    result = solved_at(LENGTHS, {**size, "height": 1.0, "exponent": exponent}, 1)
    efficiency, ratio = np.array([power_law(exponent * (1 + spine), exponent * spine, n, 0) for n in LENGTHS]).T
    assert result.efficiency == approx(efficiency, rel=1e-11, abs=0)
    assert result.t_tip == approx(ratio, rel=1e-9, abs=1e-30)
    assert np.all(result.efficiency <= 1)


@pytest.mark.parametrize("held", [False, True])
@pytest.mark.parametrize("spine", [False, True])
@pytest.mark.parametrize(
    ("exponent", "tip"),
    [(1, 1e-9), (1, 0.5), (1, 1 - 1e-9), (1, 40), (0.005, 0.5), (0.5, 0.1), (1.93, 0.01), (1.987, 0.3), (2, 1e-4)],
)
def test_cut_power_laws_at_the_extremes(exponent, tip, spine, held):
    size = {"profile": "power-law", "thickness": 2.0, "tip_thickness": 2.0 * tip}
    size = {"profile": "spine-power-law", "diameter": 4.0, "tip_diameter": 4.0 * tip} if spine else size
    lengths = LENGTHS if exponent < 1.9 or exponent == 2 else [1e-9, 0.19, 0.21, 1, 1e5]
    result = solved_at(
        lengths, {**size, "height": 1.0, "exponent": exponent, "tip": "ambient" if held else "adiabatic"}, 1
    )
    with mp.workdps(80):
        end = mp.mpf(tip) ** (1 / mp.mpf(exponent))
        expected = [power_law(exponent * (1 + spine), exponent * spine, n / abs(1 - end), end, held) for n in lengths]
    efficiency, ratio = np.array(expected).T
    assert result.efficiency == approx(efficiency, rel=1e-9, abs=0)
    assert (result.heat_tip / result.heat_rate if held else result.t_tip) == approx(ratio, rel=1e-9, abs=1e-30)


@pytest.mark.parametrize("exponent", [0, 1, 2])
@pytest.mark.parametrize("inner", [1e-7, 0.01, 1, 1e3, 1e9])
def test_narrow_and_wide_rings(inner, exponent):
    case = {"profile": "radial-power-law", "inner_radius": inner, "height": 1.0, "thickness": 2.0, "exponent": exponent}
    result = solved_at(LENGTHS, case, 1)
    with mp.workdps(80):
        efficiency, ratio = np.array(
            [power_law(1 - exponent, 1, mp.mpf(n) * inner, 1 + 1 / mp.mpf(inner)) for n in LENGTHS]
        ).T
    assert result.efficiency == approx(efficiency, rel=1e-10, abs=0)
    assert result.t_tip == approx(ratio, rel=1e-9, abs=1e-30)


@pytest.mark.parametrize("inner", [1e-6, 0.01, 1, 1e3, 1e8])
def test_the_triangular_ring_at_the_extremes(inner):
    """Against the collocation solver, on the same shape as a table."""
    lengths = [*LENGTHS, 20.4, 20.6]
    result = solved_at(lengths, {"profile": "radial-tri", "inner_radius": inner, "height": 1.0, "thickness": 2.0}, 1)
    table = solved_at(lengths, {"profile": "radial-table", "inner_radius": inner, "points": [[0, 2], [1, 0]]}, 1)
    assert result.efficiency == approx(table.efficiency, rel=1e-9, abs=0)
    assert result.t_tip == approx(table.t_tip, abs=1e-9)
    assert result.temperature(0.3) == approx(table.temperature(0.3), abs=1e-8)


def test_an_exponent_that_tends_to_two_tends_to_the_euler_solution():
    exponents = 2 - np.array([1e-9, 1e-12, 1e-15, 0])
    result = finfin.solve(**{**RECT, "profile": "power-law", "exponent": exponents})
    assert result.efficiency == approx(2 / (1 + math.sqrt(1 + 4 * 10 / 3)), rel=1e-9)


@pytest.mark.parametrize("name", EXACT)
def test_limits_with_no_cooling_and_with_no_temperature_difference(name):
    still, usual = finfin.solve(**fin(name, h=0)), finfin.solve(**fin(name))
    assert (still.efficiency, still.heat_rate, still.t_tip, still.resistance) == (
        approx(1, abs=1e-13),
        0,
        approx(90),
        math.inf,
    )
    assert still.effectiveness == approx(usual.effectiveness / usual.efficiency, rel=1e-12)
    level = finfin.solve(**fin(name, t_base=0, t_ambient=0))
    assert (level.heat_rate, level.t_tip) == (0, 0)
    assert (level.efficiency, level.resistance) == approx((usual.efficiency, usual.resistance), rel=1e-12)


def test_an_uncooled_rod_between_two_temperatures_conducts():
    rod = finfin.solve(**{**RECT, "h": 0, "tip": "temperature", "t_tip": 40})
    assert rod.heat_rate == rod.heat_tip == approx(30 * 0.008 * 50 / 0.1)
    assert rod.temperature(0.05) == approx(65)
    assert rod.efficiency == approx(45 / 70)


def test_corrected_tips_are_longer_adiabatic_fins():
    corrected, longer = (finfin.solve(**PIN, tip="corrected"), integrate({**PIN, "height": 0.1023}, [0.1 / 0.1023]))
    assert (corrected.heat_rate, corrected.efficiency) == approx((longer["heat_rate"], longer["efficiency"]), rel=1e-9)
    assert corrected.t_tip == approx(longer["temperatures"][0], rel=1e-9)
    assert corrected.volume == approx(math.pi * 0.0046**2 * 0.1)
    wider = integrate({**DISC, "outer_radius": 0.12625})
    assert finfin.solve(**DISC, tip="corrected").heat_rate == approx(wider["heat_rate"], rel=1e-9)


def test_an_infinite_fin():
    area, perimeter = math.pi * 0.0046**2, math.pi * 0.0092
    m = math.sqrt(40 * perimeter / (30 * area))
    with_height = finfin.solve(**PIN, tip="infinite")
    assert (with_height.efficiency, with_height.t_tip) == approx((1 / (m * 0.1), 20 + 70 * math.exp(-m * 0.1)))
    endless = finfin.solve(profile="pin", diameter=0.0092, tip="infinite", **CONDITIONS)
    assert endless.heat_rate == approx(70 * math.sqrt(40 * perimeter * 30 * area), rel=1e-12)
    assert endless.temperature([0.001, 0.2]) == approx(20 + 70 * np.exp(-m * np.array([0.001, 0.2])), rel=1e-12)
    assert (endless.efficiency, endless.volume, endless.t_tip) == (None, None, 20)


@pytest.mark.parametrize("name", BLUNT)
def test_the_transmission_matrix_carries_base_to_tip(name):
    result = finfin.solve(**fin(name, tip="convective", h_tip=500, contact_resistance=1e-4))
    matrix = result.transmission_matrix
    assert matrix @ [70, result.heat_rate] == approx([result.t_tip - 20, result.heat_tip], rel=1e-8)
    assert np.linalg.det(matrix) == approx(1, rel=1e-8)


def test_no_transmission_matrix_for_a_sharp_tip_or_past_overflow():
    assert finfin.solve(**fin("tri")).transmission_matrix is None
    assert finfin.solve(**{**RECT, "h": 1e9}).transmission_matrix is None


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({}, set()),
        ({"k": 0.3}, {"thick-fin", "low-effectiveness"}),
        ({"height": 0.002}, {"low-effectiveness"}),
        ({"tip": "infinite"}, {"not-infinite"}),
        ({"profile": "tri", "tip": "ambient"}, {"tip-ignored"}),
        ({"height": 100}, {"implausible-size"}),
        ({"count": 5, "wall_width": 120}, {"implausible-size"}),
    ],
)
def test_warnings(changes, codes):
    assert {warning.code for warning in finfin.solve(**{**RECT, **changes}).warnings} == codes
