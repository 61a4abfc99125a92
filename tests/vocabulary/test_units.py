"""Quantities as people type them. The expected values are the definitions of the units."""

import pytest
from pytest import approx

from finfin import InputError
from finfin.vocabulary import kinds as k
from finfin.vocabulary.materials import MATERIALS, SOURCES, material_named
from finfin.vocabulary.units import read_quantity, read_unit

INCH, FOOT, BTU_AN_HOUR = 0.0254, 0.3048, 1055.05585262 / 3600

TYPED = [
    (k.LENGTH, 0.008, "0.008|8e-3|8E-3 m|8mm|8 MM|.8 cm|0,8 cm|8000 µm|8000 μm|8 000 um|+8 millimetres|0,008|8 mm."),
    (k.LENGTH, 0.008, "8×10⁻³ m|8 x 10^-3|8*10**-3 m|８ｍｍ|8\u00a0mm|“8 mm”|8 [mm]|8,0e-3|8. mm"),
    (k.LENGTH, 1.5 * INCH, "1.5 in|1 1/2 in|1-1/2\"|1½ in.|3/2 inch|1.5″|1500 mil|1/8 ft|1.5''"),
    (k.LENGTH, 18 * INCH, "1 ft 6 in|1' 6\"|1'-6\"|1.5 feet"),
    (k.NUMBER, 1234.5, "1,234.5|1.234,5|1 234,5|1'234.5|1234,50|01234.5"),
    (k.NUMBER, 0.85, "85%|85 %|0,850"),
    (
        k.TEMPERATURE,
        90,
        "90|90C|90 °C|90 ºC|90℃|90 degC|90 deg. C|90 degrees Celsius|90 ° C|90 oC|194 F|194°f|363.15 K|653.67 R",
    ),
    (k.TEMPERATURE, -40, "−40 °F|–40|-40 deg F|233.15 kelvin"),
    (
        k.CONDUCTIVITY,
        30,
        "30 W/mK|30 w/mk|30 W/m/K|30 W/(m·K)|30 W m⁻¹ K⁻¹|30 Wm-1K-1|30 W/m°C|0.03 W/mmK|30 W/m-degC|30 W per m K",
    ),
    (
        k.CONDUCTIVITY,
        BTU_AN_HOUR / FOOT * 1.8,
        "1 Btu/hr-ft-°F|1 BTU/(h·ft·F)|12 Btu·in/hr·ft²·°F|1 Btu/hrftF|1 Btu/h.ft.R",
    ),
    (k.CONDUCTIVITY, 1.163, "1 kcal/m-hr-C|1 kcal/mh°C|1 kcal/(h m K)"),
    (
        k.FILM,
        40,
        "40 W/m2K|40 W/m²·K|40 W/m^2-K|40 W/m**2/K|40 W/K/m2|4 mW/cm2K|0.04 kW/m2°C|40 W/sq.m K|"
        "40 W m^-2 K^-1|40 J/s m2 K",
    ),
    (k.JOINT, 1e-4, "1e-4 m2K/W|1 cm2K/W|1 K·cm²/W|100 mm2-C/W|0.1 m2K/kW|1 °C-cm^2/W"),
    (k.AREA, INCH**2, "1 in2|1 sq in|6.4516 cm²|1 square inch"),
    (k.FLOW, FOOT**3 / 60, "1 CFM|1 ft3/min|0.4719474432 L/s|1.69901079552 m³/h|28.316846592 l/min"),
    (k.SPEED, 2.032, "400 LFM|400 ft/min|2.032 m/s|2.032 ms-1|7.3152 km/h"),
    (k.PRESSURE, 249.08891, "1 inH2O|1 in. w.g.|1 in H₂O|25.4 mmH2O|25.4 mmAq|0.24908891 kPa"),
    (k.VISCOSITY, 1e-3, "1 cP|1 mPa·s|0.001 kg/ms|0.001 N s/m2|0.001 Pa-s"),
    (k.DENSITY, 2700, "2.7 g/cm3|2.7 g/cc|2700 kg m-3"),
    (k.PER_KELVIN, 0.0018, "0.0018/K|0.0018 1/K|0.0018 K-1|0.001 /°F|0.18 %/C|1800 ppm/K"),
    (k.ANGLE, 90, "90°|90 deg|90 degrees|1.5707963267948966 rad"),
    (k.POWER, 1e6, "1 MW|1e9 mW|1000 kw"),
]


@pytest.mark.parametrize(
    ("kind", "value", "text"), [(kind, value, text) for kind, value, texts in TYPED for text in texts.split("|")]
)
def test_spellings(kind, value, text):
    assert read_quantity(text, kind).value == approx(value, rel=1e-13)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        (k.FILM, "1,500", "ambiguous.*1500 or 1.500"),
        (k.LENGTH, "12,700 mm", "ambiguous"),
        (k.LENGTH, "8 W", '"8 W" is a power, not a length. Write it like 8 mm'),
        (k.FILM, "40 W/m2", "not a heat transfer coefficient"),
        (k.FILM, "40 W/mK", "is a conductivity"),
        (k.AREA, "5 mm", "is a length"),
        (k.TEMPERATURE, "90°", "is an angle"),
        (k.TEMPERATURE, "90 mK", "not a temperature"),
        (k.POWER, "5 mw", "milli or mega"),
        (k.LENGTH, "8 furlongs", "does not know"),
        (k.LENGTH, "1.2.3", "not one number"),
        (k.LENGTH, "1/0", "divides by zero"),
        (k.LENGTH, "1e999", "too large"),
        *(
            (k.LENGTH, text, "")
            for text in ("nan", "inf", ".inf", "", "1:30", "0x10", "10-20", "1 2", "8 mm 3", "2*4", "1/2/3")
        ),
    ],
)
def test_refusals(kind, text, message):
    with pytest.raises(InputError, match=message or None):
        read_quantity(text, kind)


@pytest.mark.parametrize("kind", k.KINDS, ids=lambda kind: kind.noun)
def test_every_unit_that_is_shown_or_suggested_can_be_typed(kind):
    assert read_unit(kind.si, kind).size == 1
    for unit in (kind.shown, kind.us):
        assert read_unit(unit, kind).from_si(read_quantity(f"3 {unit}", kind).value) == approx(3)
    for example in kind.example.replace(" or ", ", ").split(", "):
        assert read_quantity(example, kind).value > 0


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("aluminium", "Aluminum|AL|pure aluminium"),
        ("aluminium-6061-t6", "6061|Al 6061-T6|aluminum_6061|AA6061|6061-T6 aluminium|EN AW-6061"),
        ("aluminium-a380", "A380|die-cast aluminum|aluminium 380"),
        ("stainless-304", "SS304|304 stainless steel|AISI 304|stainless steel|Stainless Steel (304)"),
        ("stainless-316", "316L|ss 316|SUS316"),
        ("carbon-steel", "steel|Mild steel|carbon_steel"),
    ],
)
def test_material_spellings(name, spellings):
    assert {material_named(text).name for text in spellings.split("|")} == {name}


@pytest.mark.parametrize("text", ["aluminium 304", "6061-T4", "steel 6061", "copper alloy", "coper"])
def test_another_grade_is_never_taken_for_a_built_in_one(text):
    with pytest.raises(InputError, match="not a built-in material"):
        material_named(text)


def test_every_material_has_a_source():
    assert {material.source for material in MATERIALS.values()} == set(SOURCES)
