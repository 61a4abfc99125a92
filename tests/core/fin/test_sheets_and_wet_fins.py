"""A continuous sheet against finite elements, and wet fins against the full equation with CoolProp's air."""

import numpy as np
import pytest
import skfem
from conftest import checked_steps
from CoolProp.HumidAirProp import HAPropsSI
from pytest import approx
from scipy import sparse
from scipy.integrate import solve_bvp
from skfem.helpers import dot, grad
from wet_references import gain

import finfin
from finfin.core.fluids import moist_air

SHEET = {"profile": "continuous", "inner_diameter": 0.01, "thickness": 1.2e-4, "k": 200, "t_base": 7, "t_ambient": 27}


def by_elements(tube_pitch, row_pitch, layout, h, humidity=0, cells=40):
    """Heat into one tube's share, on a quarter of it. A staggered cell's slanting edge is joined to itself."""
    a, b = sorted((tube_pitch / 2, row_pitch / (1 + (layout == "inline"))))
    corner, top = (b, b) if layout == "inline" else ((b * b - a * a) / (2 * b), (b * b + a * a) / (2 * b))
    u = np.linspace(0, 1, cells + 1)
    edge = np.array([np.r_[a + 0 * u[:-1], a * (1 - u)], np.r_[corner * u[:-1], corner + (top - corner) * u]])
    points = edge[..., None] * (0.005 / np.hypot(*edge))[:, None] ** (1 - u)
    n = np.arange(points[0].size).reshape(points[0].shape)
    quads = np.array([each.ravel() for each in (n[:-1, :-1], n[1:, :-1], n[1:, 1:], n[:-1, 1:])])
    basis, same = skfem.Basis(skfem.MeshQuad(points.reshape(2, -1), quads), skfem.ElementQuad1()), n.copy()
    if layout == "staggered":
        same[cells:, -1] = np.minimum(n[cells:, -1], n[cells:, -1][::-1])
    unknown = np.unique(same.ravel(), return_inverse=True)[1]
    join = sparse.coo_matrix((np.ones(n.size), (n.ravel(), unknown))).tocsr()
    forms = (lambda u, v, _: 200 * 1.2e-4 * dot(grad(u), grad(v)), lambda u, v, _: 2 * h * u * v)
    conduction, film = (join.T @ skfem.BilinearForm(form).assemble(basis) @ join for form in forms)
    t, gained = np.full(film.shape[0], 7.0), gain(27, humidity)
    for _ in range(8 if humidity else 1):
        slope = conduction - film @ sparse.diags((gained(t + 1e-4) - gained(t)) / 1e-4)
        t += skfem.solve(*skfem.condense(slope.tocsr(), film @ gained(t) - conduction @ t, D=unknown[n[:, 0]]))
    return -4 * (film @ gained(t)).sum(), t[unknown[n[cells, -1]]]


@pytest.mark.parametrize("h", [0.01, 60, 900])
@pytest.mark.parametrize(
    "cell",
    [
        (0.0254, 0.022, "staggered"),
        (0.06, 0.009, "staggered"),
        (0.02, 0.08, "staggered"),
        (0.012, 0.012, "inline"),
        (0.075, 0.025, "inline"),
    ],
)
def test_a_sheet_matches_finite_elements(cell, h):
    (coarse, _), (fine, corner) = (by_elements(*cell, h, cells=cells) for cells in (20, 40))
    result = finfin.solve(SHEET, **dict(zip(("tube_pitch", "row_pitch", "layout"), cell, strict=True)), h=h)
    assert result.heat_rate == approx((4 * fine - coarse) / 3, rel=1e-4)
    assert result.t_tip == approx(corner, abs=0.03)


@pytest.mark.parametrize("humidity", [0.35, 0.45, 0.9])
@pytest.mark.parametrize("cell", [(0.0254, 0.022, "staggered"), (0.0254, 0.0508, "inline")])
def test_a_wet_sheet_matches_finite_elements(cell, humidity):
    result = finfin.solve(SHEET, tube_pitch=cell[0], row_pitch=cell[1], layout=cell[2], h=60, humidity=humidity)
    assert result.heat_rate == approx(by_elements(*cell, 60, humidity, 24)[0], rel=0.01)


def test_a_sheet_at_its_limits_and_beside_schmidt():
    coil = {**SHEET, "tube_pitch": 0.0254, "row_pitch": 0.022}
    efficiency = finfin.solve(coil, h=[0, 1e-9, 1e7, 1e12]).efficiency
    assert efficiency[:2] == approx(1)
    disc = finfin.solve(SHEET, profile="annular", height=1.0, h=[1e7, 1e12])
    assert finfin.solve(coil, h=[1e7, 1e12]).heat_rate == approx(disc.heat_rate, rel=1e-6)
    assert {"q", "η_Schmidt"} <= {*checked_steps(finfin.solve(coil, h=60).explain())}
    with pytest.raises(finfin.InputError, match="would touch"):
        finfin.solve(coil, h=60, row_pitch=0.004)


@pytest.mark.parametrize("pressure", [7e4, 101325])
def test_moist_air_matches_coolprop(pressure):
    t = np.linspace(0.1, 60, 13)
    assert moist_air.saturated(t, pressure)[0] == approx(
        HAPropsSI("W", "T", t + 273.15, "P", pressure, "R", 1), rel=0.009
    )
    assert moist_air.MoistAir(0.015, pressure).cp == approx(
        HAPropsSI("C", "T", 300, "P", pressure, "W", 0.015), rel=0.002
    )


@pytest.mark.parametrize(("humidity", "wet"), [(0.2, (0, 0)), (0.4, (0.05, 0.95)), (0.95, (1, 1))])
@pytest.mark.parametrize("tip_thickness", [3e-4, 1e-4])
def test_dry_partly_wet_and_wet(humidity, wet, tip_thickness):
    gained, x = gain(27, humidity), np.linspace(0, 0.03, 200)

    def rates(x, y):
        return np.array([-y[1] / (200 * np.interp(x, [0, 0.03], [3e-4, tip_thickness])), 2 * 40 * gained(y[0])])

    heat = solve_bvp(rates, lambda a, b: np.array([a[0] - 7, b[1]]), x, np.array([7 + 0 * x, 0 * x]), tol=1e-4).y[1, 0]
    fin = {"profile": "trap", "height": 0.03, "thickness": 3e-4, "tip_thickness": tip_thickness, "k": 200, "h": 40}
    result = finfin.solve(fin, t_base=7, t_ambient=27, humidity=humidity)
    assert (result.heat_rate, result.efficiency) == approx((heat, heat / (-2.4 * gained(7))), rel=0.005)
    assert wet[0] - 1e-9 <= result.wet_share <= wet[1] + 1e-9
    assert result.condensate_rate == approx(-result.heat_latent / 2.484e6, rel=1e-3)
    dew = HAPropsSI("D", "T", 300.15, "P", 101325, "R", humidity) - 273.15
    assert finfin.solve(result, dew_point=dew, power=heat).t_base == approx(7, abs=0.1)


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"t_base": -5, "humidity": 0.5}, "frost"),
        ({"dew_point": 30}, "above t_ambient"),
        ({"humidity": 60}, "100%"),
        ({"humidity": 1, "t_ambient": 99}, "steam"),
    ],
)
def test_refusals(change, says):
    with pytest.raises(finfin.InputError, match=says):
        finfin.solve({**SHEET, "profile": "annular", "height": 0.01, "h": 40}, **change)
