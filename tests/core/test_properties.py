"""Laws that hold for any fin, tried on seeded random ones."""

import numpy as np
import pytest
from pytest import approx
from reference import BLUNT, PIN, RECT, SHAPES, Geometry, fin

import finfin

SCALABLE = ("height", "thickness", "width", "diameter", "tip_thickness", "tip_diameter", "inner_radius", "outer_radius")


@pytest.fixture
def rng():
    return np.random.default_rng(1945)


@pytest.mark.parametrize(
    "name", [name for name in BLUNT if "table" not in name and not name.startswith(("tube-", "sphere-"))]
)
def test_heat_in_equals_heat_shed(name, rng):
    h, k = 10 ** rng.uniform(0, 2.5, 8), 10 ** rng.uniform(1, 2.6, 8)
    result, shape = finfin.solve(**fin(name, h=h, k=k, tip="convective")), Geometry(fin(name))
    nodes, weights = np.polynomial.legendre.leggauss(60)
    x = shape.height * (nodes + 1) / 2
    perimeters = np.array([sum(shape.at(shape.height - each)[1:]) for each in x])
    shed = h * ((weights * perimeters * shape.height / 2) @ (result.temperature(x[:, None]) - 20))
    assert result.heat_rate == approx(shed + h * shape.at(0)[0] * (result.t_tip - 20), rel=1e-9)


def test_units_do_not_change_the_answer(rng):
    import pint

    units = pint.UnitRegistry()
    for _ in range(20):
        height, thickness, k, h, t_base = rng.uniform([0.01, 0.001, 10, 5, 40], [0.2, 0.01, 400, 300, 300]).tolist()
        us = {
            "height": f"{units.Quantity(height, 'm').m_as('ft')!r} ft",
            "thickness": f"{units.Quantity(thickness, 'm').m_as('thou')!r} mil",
            "k": f"{units.Quantity(k, 'W/m/K').m_as('Btu_it/hour/ft/delta_degF')!r} Btu/hr-ft-°F",
            "h": f"{units.Quantity(h, 'W/m^2/K').m_as('kcal_it/hour/m^2/K')!r} kcal/m2hC",
            "t_base": f"{units.Quantity(t_base, 'degC').m_as('degR')!r} R",
        }
        si = {"height": height, "thickness": thickness, "k": k, "h": h, "t_base": t_base}
        assert finfin.solve(RECT, **us).heat_rate == approx(finfin.solve(RECT, **si).heat_rate, rel=1e-12)


@pytest.mark.parametrize("tip", ["adiabatic", "convective", "ambient"])
def test_a_taper_that_tends_to_none_tends_to_the_constant_section(tip):
    taper = np.array([1e-3, -1e-3, 1e-6, -1e-9, 1e-12, 1e-15, 0])
    pairs = [
        (RECT, {"profile": "trap", "tip_thickness": 0.008 * (1 - taper)}),
        (RECT, {"profile": "power-law", "exponent": 2, "tip_thickness": 0.008 * (1 - taper)}),
        (PIN, {"profile": "frustum", "tip_diameter": 0.0092 * (1 - taper)}),
    ]
    for constant, changes in pairs:
        ratio = finfin.solve(constant, tip=tip, **changes).heat_rate / finfin.solve(constant, tip=tip).heat_rate
        assert np.all(np.abs(ratio - 1) <= np.abs(taper) + 1e-13)


@pytest.mark.parametrize("name", SHAPES)
def test_efficiency_falls_from_one_as_h_rises(name):
    efficiency = finfin.solve(**fin(name, h=np.geomspace(1e-18, 1e11, 59))).efficiency
    assert efficiency[0] == approx(1, abs=1e-12)
    assert np.all((efficiency > 0) & (efficiency <= 1))
    assert np.all(np.diff(efficiency) < 1e-12)


@pytest.mark.parametrize("name", [name for name in SHAPES if not {"points", "area", "sides", "side"} & {*SHAPES[name]}])
def test_similar_fins_have_the_same_efficiency(name, rng):
    scale = 10 ** rng.uniform(-3, 3, 4)
    scaled = {key: value * scale for key, value in SHAPES[name].items() if key in SCALABLE}
    assert finfin.solve(**fin(name, h=40 / scale, **scaled)).efficiency == approx(
        finfin.solve(**fin(name)).efficiency, rel=1e-11
    )


@pytest.mark.parametrize("name", SHAPES)
def test_arrays_and_power_and_inputs_all_give_the_same_fin(name, rng):
    h = 10 ** rng.uniform(-3, 4, 5)
    together = finfin.solve(**fin(name, h=h))
    alone = [finfin.solve(**fin(name, h=each)) for each in h]
    assert together.heat_rate == approx([each.heat_rate for each in alone], rel=1e-12)
    assert finfin.solve(together, power=together.heat_rate).t_base == approx(90, rel=1e-9)
    assert finfin.solve(**alone[0].inputs).heat_rate == alone[0].heat_rate
