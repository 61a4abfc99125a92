"""A sink in the sun, in a box, downstream of another, and behind fans as they are installed."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from CoolProp.HumidAirProp import HAPropsSI
from ht import Nu_vertical_plate_Churchill
from pytest import approx
from scipy.optimize import fsolve

import finfin

SINK = {"sink_size": "60 x 60 x 29 mm", "count": 10, "thickness": 0.001, "wall_thickness": 0.004, "material": "6063"}
SINK |= {"t_ambient": 25, "power": 10}
BOX = {"box_size": [0.2, 0.15, 0.12], "box_emissivity": 0.9}
SUN = {"sunlight": 1000, "absorptivity": 0.8}
COOLINGS = [{"h": 20}, {"flow": "natural", "emissivity": 0.85}, {"flow": "ducted", "flow_rate": 0.003}]
COIL = {"hardware": "coil", "tube_length": 0.9, "tubes": 7, "rows": 3, "tube_pitch": 0.0254, "row_pitch": 0.022}
COIL |= {"tube_od": 0.0102, "wall_thickness": 9e-4, "thickness": 3e-4, "pitch": 0.003, "k": 200, "t_ambient": 27}
COIL |= {"flow": "tube-bank", "flow_rate": 0.24, "t_inside": 7, "inside_flow": 2.4e-4}


@pytest.mark.parametrize("cooling", COOLINGS)
def test_the_sun_warms_the_metal_as_more_power_would_but_passes_through_no_device(cooling):
    sunlit = finfin.solve(SINK | cooling | SUN, junction_resistance=2)
    heated = finfin.solve(SINK | cooling, power=10 + 800 * 0.06**2)
    assert (sunlit.total_heat_rate, sunlit.sun_heat_rate) == approx((10, 800 * 0.06**2))
    assert (sunlit.t_base, sunlit.total_resistance) == approx((heated.t_base, heated.total_resistance))
    assert sunlit.t_junction - sunlit.t_source == approx(20)
    assert finfin.solve(sunlit, power=None, t_junction=sunlit.t_junction).total_heat_rate == approx(10)


@pytest.mark.parametrize("cooling", COOLINGS)
def test_a_sink_that_is_off_is_warmed_by_the_sun_alone(cooling):
    assert finfin.solve(SINK | cooling | SUN, power=0).t_base == approx(finfin.solve(SINK | cooling, power=2.88).t_base)


def test_the_sink_that_is_needed_in_the_sun():
    needed = finfin.solve(SUN, sunlit_area=0.01, power=12, t_junction=110, junction_resistance=2, t_ambient=36)
    assert needed.sink_resistance == approx((74 - 24) / (12 + 8))


def test_a_sealed_box_against_a_second_solution():
    def conductance(one, other):
        kelvin = (one + other) / 2
        k, viscosity, density, prandtl = (
            PropsSI(key, "T", kelvin, "P", 101325, "air") for key in ("L", "V", "D", "PRANDTL")
        )
        grashof = 9.80665 * abs(one - other) / kelvin * (density / viscosity) ** 2
        level = 0.03 / 0.7
        rayleigh = grashof * level**3 * prandtl
        top = max(0.54 * rayleigh**0.25, 0.15 * rayleigh ** (1 / 3)) * k / level * 0.03
        return top + Nu_vertical_plate_Churchill(prandtl, grashof * 0.12**3) * k / 0.12 * 0.084

    def misses(kelvins):
        air, wall = kelvins
        outside = conductance(wall, 298.15) * (wall - 298.15) + 0.9 * 5.670374e-8 * 0.114 * (wall**4 - 298.15**4)
        return conductance(air, wall) * (air - wall) - 0.65 * 20, outside - 20

    box = finfin.solve(BOX, box_power=20, t_ambient=25)
    assert (box.box_rise, box.t_box_wall - 25) == approx(fsolve(misses, [340, 315]) - 298.15, rel=2e-3)


@pytest.mark.parametrize("cooling", COOLINGS)
def test_a_sink_in_a_box_meets_the_boxs_air_and_walls(cooling):
    boxed = finfin.solve(SINK | cooling | BOX, junction_resistance=1)
    walls = {"t_surroundings": boxed.t_box_wall} if "emissivity" in cooling else {}
    assert boxed.t_base == approx(finfin.solve(SINK | cooling | walls, t_ambient=boxed.t_box_air).t_base)
    assert finfin.solve(boxed, power=None, t_junction=boxed.t_junction).total_heat_rate == approx(10, rel=1e-6)
    assert boxed.t_source_low < boxed.t_source < boxed.t_source_high


def test_a_box_at_its_limits():
    empty = BOX | {"t_ambient": 25, "box_power": 20}
    assert finfin.solve(empty, box_power=0).box_rise == approx(0, abs=1e-6)
    assert finfin.solve(empty, vent_area=0).box_rise == approx(finfin.solve(empty).box_rise)
    assert finfin.solve(empty, box_flow=10).box_rise < 0.01
    plastic = finfin.solve(empty, box_k=0.2, box_thickness=0.003)
    assert plastic.t_box_wall == approx(finfin.solve(empty).t_box_wall)
    assert plastic.box_rise - finfin.solve(empty).box_rise == approx(20 * 0.003 / (0.2 * 0.114), rel=0.1)
    rises = finfin.solve(empty, vent_area=np.array([1e-4, 1e-3, 1e-2])).box_rise
    assert np.all(np.diff(rises) < 0)
    assert rises[1] == approx(finfin.solve(empty, vent_area=1e-3).box_rise)


@pytest.mark.parametrize(
    ("more", "says"),
    [
        (BOX | {"box_size": [0.05, 0.2, 0.02]}, "too small"),
        ({"box_size": [0.2, 0.2, 0.2]}, "box_emissivity"),
        ({"sunlight": 800}, "absorptivity"),
        ({"upstream_power": 5}, "upstream_power"),
        (BOX | {"humidity": 0.5}, "warms the air"),
        ({"fans": 2}, "fans"),
    ],
)
def test_what_cannot_be_placed_is_refused_by_name(more, says):
    with pytest.raises(finfin.InputError, match=says):
        finfin.solve(SINK | {"h": 20} | more)


def test_heat_from_upstream_leaves_with_the_stream():
    air = {"flow": "ducted", "mass_flow": 0.004, "fluid_cp": 1000}
    assert finfin.solve(SINK | air, upstream_power=30).t_outlet == approx(25 + 40 / 4)


def test_the_air_that_leaves_the_fins():
    tight = finfin.solve(SINK, flow="ducted", flow_rate=0.003)
    assert tight.t_channel_outlet == approx(tight.t_outlet)
    loose = finfin.solve(tight, duct_width=0.1)
    assert loose.t_outlet < loose.t_channel_outlet < loose.t_base


def test_the_fan_laws():
    ducted = SINK | {"flow": "ducted", "fluid_density": 1.2}
    installed = finfin.solve(ducted, fan=[[0, 40], [0.008, 0]], fan_count=2, fan_speed="50%", system_loss=["4 L/s", 3])
    flow = installed.flow_rate
    assert installed.pressure_drop + 3 * (flow / 0.004) ** 2 == approx(10 * (1 - flow / 0.008))


def test_fouling_is_in_series_with_each_film():
    given = COIL | {"flow": None, "flow_rate": None, "inside_flow": None}
    fouled = finfin.solve(given, h=50, fouling=0.005, h_inside=2000, inside_fouling=5e-4)
    assert fouled.total_heat_rate == approx(finfin.solve(given, h=40, h_inside=1000).total_heat_rate)


def test_a_coils_schedule():
    wet = finfin.solve(COIL, wet_bulb=21)
    kelvin = HAPropsSI("B", "T", wet.t_outlet + 273.15, "R", wet.humidity_outlet, "P", 101325)
    assert wet.wet_bulb_outlet == approx(kelvin - 273.15, abs=0.03)
    assert wet.shr == approx(1 - wet.total_heat_latent / wet.total_heat_rate)
    assert 1.2 < wet.pressure_drop / finfin.solve(COIL).pressure_drop <= 1.4
    assert finfin.solve(wet, expect={"duty": ">= 1 kW"}).passed
    assert not finfin.solve(wet, expect={"duty": "<= 1 kW"}).passed
    assert finfin.solve(wet, expect={"duty": "<= -1 kW"}).passed


def test_a_fan_meets_the_wet_drop():
    wet = finfin.solve(COIL | {"flow_rate": None}, wet_bulb=21, fan=[[0, 60], [0.5, 0]], fluid_density=1.2)
    assert wet.pressure_drop == approx(60 * (1 - wet.flow_rate / 0.5), rel=1e-5)


def test_the_inside_fluid_by_its_properties():
    oil = finfin.solve(COIL, t_inside=150, inside_k=0.13, inside_density=850, inside_viscosity=0.01, inside_cp=2000)
    assert oil.total_heat_rate == approx(2.4e-4 * 850 * 2000 * (150 - oil.t_inside_outlet))
    assert (oil.warnings, "Fewer circuits" in str(oil.notes)) == ([], True)


PLAIN_BOX = {"box_size": "300 x 200 x 400 mm", "box_emissivity": 0.9, "box_power": 30, "t_ambient": 20}


def test_vents_that_are_larger_than_their_box_are_refused():
    with pytest.raises(finfin.InputError, match="vent_area: two vents of 15 m² do not fit"):
        finfin.solve(PLAIN_BOX, vent_area=15)


@pytest.mark.parametrize(("plastic", "k"), [("ABS", 0.25), ("polycarbonate", 0.2)])
def test_a_box_of_a_common_plastic(plastic, k):
    named = finfin.solve(PLAIN_BOX, box_material=plastic, box_thickness=0.003)
    assert named.t_box_air == finfin.solve(PLAIN_BOX, box_k=k, box_thickness=0.003).t_box_air
    with pytest.raises(finfin.InputError, match="give box_k in its place"):
        finfin.solve(PLAIN_BOX, box_material="wood", box_thickness=0.003)


RADIATING = {"sink_size": "100 x 60 x 29 mm", "count": 9, "thickness": 0.0015, "wall_thickness": 0.004, "k": 200}
RADIATING |= {"flow": "natural", "emissivity": 0.85}


def test_with_no_heat_a_box_and_its_sink_are_at_the_rooms_temperature():
    result = finfin.solve(PLAIN_BOX | RADIATING, power=0, box_power=0, t_ambient=[-20, 20, 61.3])
    assert [*result.t_base, *result.t_box_air] == approx([-20, 20, 61.3] * 2, abs=1e-11)


def test_a_sink_that_is_switched_off_joins_one_with_a_little_power():
    """It takes heat from the air and radiates that to the cooler walls, so its share of radiation has no value."""
    off, barely = (finfin.solve(PLAIN_BOX | RADIATING, power=power) for power in (0, 1e-4))
    assert off.t_box_wall < off.t_base < off.t_box_air
    assert (off.t_base, off.t_box_air) == approx((barely.t_base, barely.t_box_air), abs=2e-3)
