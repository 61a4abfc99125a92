"""The table of inputs. It yields the flags, the checks, the CSV columns, the schema and the help."""

import math
from typing import NamedTuple

from finfin.core.flows import CORRELATIONS, WORDS
from finfin.core.fluids.moist_air import HUMIDITIES
from finfin.core.hardware import HARDWARE
from finfin.core.hardware.parts.spacing import SPACINGS
from finfin.vocabulary import kinds as k
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import Table, spellings
from finfin.vocabulary.packages import PACKAGES


class Limits(NamedTuple):
    phrase: str  # completes "it must be ..."
    low: float = -math.inf
    high: float = math.inf
    low_open: bool = False
    high_open: bool = False
    whole: bool = False


ANY = Limits("a finite number")
POSITIVE = Limits("greater than zero", 0, low_open=True)
NOT_NEGATIVE = Limits("zero or more", 0)
_ABSOLUTE = Limits("from absolute zero, -273.15 °C, to a million degrees", -273.15, 1e6)
_WHOLE = Limits("a whole number, 1 or more", 1, whole=True)
_POLAR = Limits("from 0 to 180 degrees", 0, 180)


_ON_ONE_LINE = ("fan", "sink_curve", "junction_zth")  # lists of pairs that a flag or a cell may hold too


class Input(NamedTuple):
    name: str
    group: str
    help: str
    kind: Kind | None = None
    limits: Limits = POSITIVE
    synonyms: tuple[str, ...] = ()
    form: str = "number"  # or text, word, switch, list, interval, couple, point, box, pairs, branches, sources, expect
    words: tuple[tuple[str, ...], ...] = ()  # a word's choices, each followed by its other spellings

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def nests(self) -> bool:
        return self.form in ("pairs", "branches", "sources", "expect") and self.name not in _ON_ONE_LINE

    @property
    def has_a_flag(self) -> bool:
        """--units is an option of the output, which overrides this input."""
        return not self.nests and self.name != "units"

    @property
    def choices(self) -> list[str]:
        return [word[0] for word in self.words]


def _row(
    name: str, kind: Kind | str, help: str, synonyms: str = "", limits: Limits = POSITIVE, words: str = ""
) -> Input:
    if isinstance(kind, Kind):
        return Input(name, "", help, kind, limits, tuple(synonyms.split()))
    choices = tuple(tuple(word.split("|")) for word in words.split())
    return Input(name, "", help, None, limits, tuple(synonyms.split()), form=kind, words=choices)


_FLOWS = " ".join("|".join([name, *others]) for name, others in WORDS.items())
_PACKAGES = " ".join("|".join([each.name, *each.synonyms]) for each in PACKAGES.values())
_HARDWARE = " ".join("|".join([kind.name, *kind.aliases]) for kind in HARDWARE.values())

# fmt: off
_GROUPS = {
    "Shape": (
        _row("name", "text", "A label for the case.", "label title case"),
        _row("units", "word", "The units of the report. Bare numbers, JSON and CSV stay in SI.",
             words="si|metric us|imperial|ip"),
        _row("hardware", "word",
             "The kind of thing that the case is; `finfin hardware` lists the kinds. By default finfin tells it from"
             " the inputs.",
             words=_HARDWARE),
        _row("profile", "word", "The fin's shape; `finfin profiles` lists them.", "shape"),
        _row("height", k.LENGTH, "The distance from the fin's base to its tip.", "L fin_height"),
        _row("thickness", k.LENGTH, "The fin's thickness at its base.", "fin_thickness base_thickness delta δ"),
        _row("width", k.LENGTH, "The fin's length along the wall. Without it, a straight fin is solved per metre.",
             "w fin_width"),
        _row("length", k.LENGTH, "This is the width if a height is given too. Otherwise it is the height.",
             "fin_length"),
        _row("diameter", k.LENGTH, "A pin's diameter at its base.", "D dia base_diameter"),
        _row("radius", k.LENGTH, "A pin's radius, in place of its diameter.", "pin_radius"),
        _row("tip_thickness", k.LENGTH, "The thickness at the tip of a tapered fin.", limits=NOT_NEGATIVE),
        _row("tip_diameter", k.LENGTH, "The diameter at the tip of a tapered pin.", limits=NOT_NEGATIVE),
        _row("exponent", k.NUMBER, "The exponent of a power-law profile, from 0 to 2.",
             limits=Limits("from 0 to 2", 0, 2)),
        _row("inner_radius", k.LENGTH,
             "The radius at a radial fin's base, which is the tube's outside; or a shell's inner radius.",
             "ri r1 r_inner"),
        _row("outer_radius", k.LENGTH, "The radius of a radial fin's rim, or a shell's outer radius.", "ro r2 r_outer"),
        _row("inner_diameter", k.LENGTH,
             "The tube's outside diameter, where the fins stand; or a shell's inner diameter.",
             "di d_inner tube_diameter tube_od tube_outer_diameter tube_outside_diameter"),
        _row("outer_diameter", k.LENGTH, "The diameter of a radial fin's rim, or a shell's outer diameter.",
             "do d_outer fin_od fin_outer_diameter"),
        _row("points", "pairs", "The fin's outline, as [[distance from base, thickness or diameter], ...]."),
    ),
    "Rarer shapes": (
        _row("area", k.AREA, "The area of a uniform cross-section.", "cross_section Ac"),
        _row("perimeter", k.LENGTH, "The perimeter of a uniform cross-section."),
        _row("sides", "list", "The three sides of a pyramid's base, as 3mm,4mm,5mm."),
        _row("side", k.LENGTH, "One side of a regular pyramid's base."),
        _row("faces", k.NUMBER, "The number of faces of a regular pyramid.",
             limits=Limits("a whole number, 3 or more", 3, whole=True)),
        _row("angle", k.ANGLE, "The angle of a wedge, a tube-arc or a sphere-band.",
             limits=Limits("above 0 and at most 360 degrees", 0, 360, low_open=True)),
        _row("half_angle", k.ANGLE, "The half-angle of a sphere-cone.",
             limits=Limits("between 0 and 180 degrees", 0, 180, True, True)),
        _row("polar_start", k.ANGLE, "The angle from the pole at which a spherical shell starts.", limits=_POLAR),
        _row("polar_end", k.ANGLE, "The angle from the pole at which it ends.", limits=_POLAR),
        _row("coordinates", "word", "The coordinate system of a curvilinear fin.",
             words="elliptic-cylinder parabolic-cylinder bicylinder prolate-spheroid oblate-spheroid"),
        _row("scale", k.LENGTH, "The scale length of that system."),
        _row("along", "interval",
             "The coordinate that heat flows along, with its values at the base and the tip, as theta,90,20."),
        _row("across", "interval",
             "The coordinate across the fin, with its values at the face under h_back and the face under h."),
        _row("span", "interval", "The third coordinate, with its values at the two ends. Both ends are insulated."),
    ),
    "Material and conditions": (
        _row("material", "text",
             "The fin's material, which supplies its properties; `finfin materials` lists them."),
        _row("k", k.CONDUCTIVITY, "The fin's thermal conductivity.",
             "conductivity thermal_conductivity lambda λ k_fin"),
        _row("density", k.DENSITY, "The fin's density, which gives its mass.", "rho ρ"),
        _row("h", k.FILM, "The heat transfer coefficient on the fins.",
             "htc heat_transfer_coefficient film_coefficient convection_coefficient h_o h_outside "
             "outside_heat_transfer_coefficient", NOT_NEGATIVE),
        _row("h_back", k.FILM, "The h on the second face, or on a shell's inner face. Default: h.",
             limits=NOT_NEGATIVE),
        _row("t_ambient", k.TEMPERATURE, "The temperature of the air or other fluid that meets the fins.",
             "T_inf T∞ T_infinity T_amb ambient ambient_temperature T_fluid fluid_temperature T_air "
             "T_infty air_temperature dry_bulb", _ABSOLUTE),
        _row("t_base", k.TEMPERATURE, "The temperature of the wall, on the fins' side.",
             "Tb base_temperature base_temp T_wall wall_temperature surface_temperature", _ABSOLUTE),
        _row("power", k.POWER, "The heat that passes through the wall, in place of t_base.",
             "heat_load tdp dissipation power_dissipation power_dissipated dissipated_power heat_input P_d P_tot", ANY),
        _row("t_source", k.TEMPERATURE,
             "The temperature of the heat source or of the fluid inside, in place of t_base.",
             "source_temperature t_inside inside_temperature", _ABSOLUTE),
        _row("tip", "word", "What happens at the fin's tip. Default: adiabatic.",
             "tip_condition", words="adiabatic|insulated convective|convection|convecting corrected|corrected-length "
                   "temperature|fixed|prescribed|fixed-temperature ambient infinite|infinitely-long"),
        _row("h_tip", k.FILM, "The h on a convective tip. Default: h.", limits=NOT_NEGATIVE),
        _row("t_tip", k.TEMPERATURE, "The temperature at which the tip is held, with tip: temperature.",
             "tip_temperature", _ABSOLUTE),
        _row("contact_resistance", k.JOINT, "The resistance of the joint at each fin's root, per unit area.",
             limits=NOT_NEGATIVE),
    ),
    "Beyond the textbook model": (
        _row("edges", "switch", "Count a straight fin's two edges."),
        _row("slant", "switch", "Count the true sloping area."),
        _row("emissivity", k.NUMBER,
             "The surface's emissivity, or its finish: anodised, painted or bare.",
             "emittance finish", Limits("from 0 to 1", 0, 1)),
        _row("t_surroundings", k.TEMPERATURE, "The temperature of what the fin radiates to. Default: t_ambient.",
             "T_surr T_sur surroundings", _ABSOLUTE),
        _row("k_slope", k.PER_KELVIN, "k becomes k(1 + k_slope(T - t_ambient)).", limits=ANY),
        _row("h_exponent", k.NUMBER, "h becomes h |θ/θ_base|^h_exponent.",
             limits=Limits("above -1 (below that a fin has several steady states) and at most 10", -1, 10, True)),
        _row("h_points", "pairs", "An h that varies along the fin, as [[distance from base, h], ...]."),
        _row("generation", k.GENERATION, "The heat released within the fin, per unit volume.", "heat_generation", ANY),
        _row("model", "word", "With 2d, the temperature may also vary across the thickness. Default: 1d.",
             words="1d 2d"),
        _row("branches", "branches", "Fins that stand on this fin's tip."),
    ),
    "Arrays": (
        _row("count", k.NUMBER, "The number of fins.",
             "N fins fin_count number_of_fins", Limits("a whole number, zero or more", 0, whole=True)),
        _row("pitch", k.PITCH, "The distance from the centre of one fin to the next. 11 FPI is read too.", "fin_pitch"),
        _row("wall_area", k.AREA, "The wall's whole area, with the parts that the fins cover."),
        _row("wall_width", k.LENGTH, "The wall's width, across the fins and the flow.",
             "sink_width base_width plate_width"),
        _row("tube_length", k.LENGTH, "The finned length of one tube. Default: 1 m.",
             "length_of_tube face_width finned_length"),
        _row("wall_thickness", k.LENGTH, "The thickness of the plate or the tube wall under the fins.",
             "plate_thickness sink_base_thickness tube_wall"),
        _row("wall_k", k.CONDUCTIVITY, "The conductivity of the plate or the tube. Default: k."),
        _row("wall_density", k.DENSITY, "The density of the plate or the tube. Default: density."),
        _row("interface_resistance", k.JOINT,
             "The resistance of the paste or pad under the device: in K/W, or per unit area.",
             "tim_resistance", NOT_NEGATIVE),
        _row("source_area", k.AREA,
             "The area of a square heat source. If the fins have no width, the source is a strip along them."),
        _row("gap", k.LENGTH, "The clear space between neighbouring roots, in place of pitch.",
             "channel_width space_between_fins"),
        _row("side_margin", k.LENGTH, "The bare plate outside each of a sink's two outer fins. Default: 0.",
             limits=NOT_NEGATIVE),
        _row("fins_per_inch", k.NUMBER, "The number of fins in an inch, in place of pitch.", "fpi"),
        _row("wall_length", k.LENGTH,
             "The wall's length along the flow. Under straight fins it is the same as their width.",
             "sink_length base_length flow_length plate_length"),
        _row("overall_height", k.LENGTH, "The height of the plate and the fins together, in place of height.",
             "sink_height total_height"),
        _row("sink_size", "box",
             "The length along the fins, the width and the whole height, as 100 x 60 x 29 mm.",
             "heatsink_size sink_dimensions"),
        _row("wall_material", "text",
             "The material of the plate or the tube, which supplies wall_k and wall_density.",
             "base_material plate_material"),
    ),
    "Pins, tubes and coils": (
        _row("rows", k.NUMBER, "The number of rows of pins or tubes, along the flow.", "tube_rows", _WHOLE),
        _row("tubes", k.NUMBER, "The number of tubes in each row. Default: 1.", "tubes_per_row", _WHOLE),
        _row("row_pitch", k.LENGTH, "The distance from one row of tubes or pins to the next, along the flow.",
             "longitudinal_pitch"),
        _row("face_height", k.LENGTH, "The height of a coil's face, which sets tubes by the tube_pitch.",
             "finned_height"),
        _row("face_size", "couple", "The width and the height of a coil's face, as 900 x 180 mm."),
        _row("tube_id", k.LENGTH, "The tube's bore, in place of wall_thickness.",
             "tube_inner_diameter tube_inside_diameter tube_bore"),
        _row("layout", "word", "How the rows line up. Default: staggered for tubes, inline for pins.",
             "arrangement", words="staggered|triangular inline|aligned|square"),
        _row("h_inside", k.FILM, "The h of a fluid on the wall's other side. finfin works it out from inside_flow.",
             "inside_h h_in h_i inside_heat_transfer_coefficient"),
        _row("inside_flow", k.LIQUID_FLOW,
             "The whole flow that enters the tubes, as a volume or a mass flow. It enters at t_inside.",
             "inside_flow_rate tube_side_flow"),
        _row("inside_mass_flow", k.MASS_FLOW, "The mass flow in the tubes. An inside_flow in kg/s means the same."),
        _row("inside_fluid", "text",
             "The fluid in the tubes: water (the default), steam, 30% propylene glycol, air, or a CoolProp name.",
             "tube_side_fluid"),
        _row("inside_pressure", k.ABSOLUTE_PRESSURE,
             "The pressure in the tubes: absolute, or in psig or barg. Default: 1 atm."),
        _row("circuits", k.NUMBER,
             "The number of parallel paths through the tubes. Default: one for each tube of a row.",
             "feeds", _WHOLE),
        _row("collar_resistance", k.JOINT,
             "The resistance between the fins' collars and the tube, per unit of the tube's outside area.",
             limits=NOT_NEGATIVE),
        _row("fouling", k.JOINT, "The resistance of the dirt on the fins and tubes, per unit of their outside area.",
             "outside_fouling", NOT_NEGATIVE),
        _row("inside_fouling", k.JOINT, "The resistance of the scale in the tubes, per unit of the bore's area.",
             limits=NOT_NEGATIVE),
        _row("inside_k", k.CONDUCTIVITY, "Overrides the conductivity of the fluid in the tubes."),
        _row("inside_density", k.DENSITY, "Overrides the density of the fluid in the tubes."),
        _row("inside_viscosity", k.VISCOSITY, "Overrides the dynamic viscosity of the fluid in the tubes."),
        _row("inside_cp", k.HEAT_CAPACITY, "Overrides the specific heat of the fluid in the tubes."),
        _row("humidity", k.NUMBER, "The air's relative humidity, as 60% or 0.6.",
             "rh relative_humidity", Limits("from 0 to 1, or from 0% to 100%", 0, 1)),
        _row("dew_point", k.TEMPERATURE, "The air's dew point, in place of humidity.", "t_dew", _ABSOLUTE),
        _row("wet_bulb", k.TEMPERATURE, "The air's wet-bulb temperature, in place of humidity.",
             "t_wet_bulb wet_bulb_temperature", _ABSOLUTE),
    ),
    "Heat sources": (
        _row("source_size", "couple", "A source's sides along and across the fins, as 20mm,15mm."),
        _row("source_at", "couple",
             "The source's centre, from the upstream or lower edge and from one side. Default: the plate's centre.",
             "source_position"),
        _row("sources", "sources",
             "Several heat sources, in place of power. Each has its power, its size, and at or count."),
        _row("pad_resistance", k.RESISTANCE,
             "The resistance of the whole pad. An interface_resistance in K/W means the same.",
             limits=NOT_NEGATIVE),
        _row("interface_thickness", k.LENGTH,
             "The thickness of the paste or pad. With interface_k, it replaces interface_resistance.",
             "tim_thickness"),
        _row("interface_k", k.CONDUCTIVITY, "The conductivity of the paste or pad.", "tim_k"),
        _row("junction_resistance", k.RESISTANCE, "The device's resistance from its junction to its case.",
             "r_jc theta_jc rth_jc junction_case_resistance junction_to_case junction_to_pad", NOT_NEGATIVE),
    ),
    "From the device": (
        _row("sink_resistance", k.RESISTANCE, "The sink's rating in a catalogue, from its face to the ambient.",
             "heatsink r_sa theta_sa rth_sa"),
        _row("sink_mass", k.MASS,
             "A rated sink's mass. With a material or specific_heat, the sink warms up as one lump."),
        _row("sink_area", k.AREA, "The sink's whole cooled area. With h, it gives a rating of 1/(h·area)."),
        _row("junction_to_ambient", k.RESISTANCE, "The bare part's whole resistance, with no sink.",
             "r_ja theta_ja rth_ja"),
        _row("package", "word", "The device's package, which supplies a typical source_size and junction_to_ambient.",
             words=_PACKAGES),
        _row("devices", k.NUMBER,
             "The number of identical devices. The power and the other device inputs are then each one's.",
             limits=Limits("a whole number from 1 to 200", 1, 200, whole=True)),
        _row("sink_curve", "pairs",
             "The sink's rating at several air speeds, as [[velocity, K/W], ...]. sink_resistance takes this too."),
        _row("t_junction", k.TEMPERATURE,
             "The junction's highest allowed temperature. finfin finds the power or the sink if one is left out.",
             "Tj Tj_max junction_temperature max_junction_temperature", _ABSOLUTE),
        _row("board_resistance", k.RESISTANCE,
             "The resistance of a second path from the device to the ambient, such as its circuit board.",
             "r_jb_a r_board"),
        _row("spreader_size", "couple",
             "The two sides of a block, lid or vapour chamber under the sources: along and across the fins."),
        _row("spreader_thickness", k.LENGTH, "The spreader's thickness."),
        _row("spreader_material", "text", "The spreader's material, which supplies its k, density and specific heat."),
        _row("spreader_k", k.CONDUCTIVITY,
             "The spreader's conductivity. For a vapour chamber, give the effective one."),
        _row("spreader_resistance", k.JOINT, "The resistance of the spreader's joint to the plate, per unit area.",
             limits=NOT_NEGATIVE),
        _row("spreader_density", k.DENSITY, "The spreader's density. Default: the plate's."),
        _row("spreader_specific_heat", k.HEAT_CAPACITY, "The spreader's specific heat. Default: the plate's."),
    ),
    "h from the flow": (
        _row("flow", "word", "How the fluid moves over the fins. finfin then works out h.", "convection", words=_FLOWS),
        _row("velocity", k.SPEED, "The speed of the stream as it approaches.", "speed", NOT_NEGATIVE),
        _row("max_velocity", k.SPEED, "The speed in a tube bank's narrowest gap."),
        _row("channel_velocity", k.SPEED, "The speed between the fins in a duct, in place of velocity."),
        _row("flow_rate", k.FLOW, "The flow through the duct, at its inlet. 0.1 kg/s and 40 SCFM are read too.",
             "airflow"),
        _row("fan", "pairs",
             "The fan's curve: [[flow_rate, pressure], ...], a file of those two columns, or a data sheet's two "
             "ends.",
             "fan_curve"),
        _row("tube_pitch", k.LENGTH, "The distance from one tube to the next in a row, across the flow.",
             "transverse_pitch"),
        _row("fluid", "text",
             "The fluid over the fins: air (the default), water, 30% propylene glycol, or a CoolProp name.",
             "coolant"),
        _row("pressure", k.ABSOLUTE_PRESSURE, "The absolute pressure of that fluid. Default: 1 atm."),
        _row("fluid_k", k.CONDUCTIVITY, "Overrides the fluid's conductivity."),
        _row("fluid_density", k.DENSITY, "Overrides the fluid's density."),
        _row("fluid_viscosity", k.VISCOSITY, "Overrides the fluid's dynamic viscosity."),
        _row("fluid_cp", k.HEAT_CAPACITY, "Overrides the fluid's specific heat."),
        _row("fluid_expansion", k.PER_KELVIN, "Overrides the fluid's expansion coefficient."),
        _row("orientation", "word",
             "Which way the sink stands in still or slow air. sideways has level fins on an upright plate. Default: "
             "upright.",
             words="upright|vertical fins-up|face-up|facing-up fins-down|face-down|facing-down|upside-down "
                   "sideways|on-its-side"),
        _row("back", "word", "Whether the plate's other side is cooled too. Default: insulated.",
             words="insulated|adiabatic exposed|open"),
        _row("duct_height", k.LENGTH, "The duct's height above the plate's fin side. Default: the fins' height."),
        _row("duct_width", k.LENGTH, "The duct's width. Default: the sink's width."),
        _row("correlation", "word", "The correlation for h; `finfin flows` lists those of each flow.",
             words=CORRELATIONS),
        _row("h_factor", k.NUMBER, "Multiplies the flow's h, for a margin or to match a test."),
        _row("mass_flow", k.MASS_FLOW, "The mass flow over the fins, in place of flow_rate.", "mass_flow_rate mdot"),
        _row("upstream_power", k.POWER, "The heat that the stream took up before it reached this sink.",
             limits=NOT_NEGATIVE),
        _row("fan_units", "text", "The units of a fan curve's bare numbers, as CFM,inH2O."),
        _row("fan_size", k.LENGTH,
             "The side of the square opening that a fan blows down through. Default: the whole top."),
        _row("fan_opening", "couple",
             "The two sides of that opening, along and across the fins. fan_size takes this too."),
        _row("fan_density", k.DENSITY, "The density of the gas in which the fan was rated. Default: 1.2 kg/m³."),
        _row("fans", k.NUMBER, "The number of like fans that stand side by side. Default: 1.", "fan_count", _WHOLE),
        _row("fan_speed", k.NUMBER, "The fan's speed as a share of its rated speed, as 70% or 0.7.",
             limits=Limits("a share of the rated speed up to 200%, such as 70%", 0, 2, low_open=True)),
        _row("system_loss", "point", "One point of the loss in filters and grilles, as [flow_rate, pressure]."),
        _row("altitude", k.DISTANCE,
             "The height above sea level, which sets the pressure by the standard atmosphere.",
             "elevation", Limits("from -2,000 to 20,000 m", -2000, 20000)),
    ),
    "The sun and a box": (
        _row("sunlight", k.FLUX, "The sunlight that falls on the sink, or on its box. Full sun is about 1000 W/m².",
             "solar_irradiance irradiance", NOT_NEGATIVE),
        _row("absorptivity", k.NUMBER, "The share of the sunlight that the surface absorbs.",
             "solar_absorptivity absorptance", Limits("from 0 to 1", 0, 1)),
        _row("sunlit_area", k.AREA,
             "The area that faces the sun. Default: the sink's plate, or the most that the box can show."),
        _row("box_size", "box", "The width, depth and height of a box round the sink, as 300 x 200 x 400 mm.",
             "enclosure_size"),
        _row("box_emissivity", k.NUMBER,
             "The emissivity of the box's outside, or its finish: painted, anodised or bare.",
             "box_finish", Limits("from 0 to 1", 0, 1)),
        _row("box_material", "text", "The material of the box's walls, which supplies box_k. Default: thin metal."),
        _row("box_k", k.CONDUCTIVITY, "The conductivity of the box's walls."),
        _row("box_thickness", k.LENGTH, "The thickness of the box's walls."),
        _row("box_mounting", "word", "What the box is fixed to. That face is insulated. Default: floor.",
             words="floor wall free"),
        _row("box_power", k.POWER, "The heat that other parts release in the box.", limits=NOT_NEGATIVE),
        _row("vent_area", k.AREA, "The free area of each of the box's two vents, one low and one high.",
             limits=NOT_NEGATIVE),
        _row("box_flow", k.FLOW, "The flow of room air that a fan blows through the box.", limits=NOT_NEGATIVE),
    ),
    "Read by the hardware": (
        _row("liquid_temperature", k.TEMPERATURE, "This is t_inside in tubes, and t_ambient in a cold plate.",
             limits=_ABSOLUTE),
        _row("inlet_temperature", k.TEMPERATURE,
             "This is t_ambient. On tubes it could mean either stream, and is refused.",
             limits=_ABSOLUTE),
        _row("liquid_flow", k.LIQUID_FLOW, "This is inside_flow in tubes, and flow_rate in a cold plate."),
        _row("liquid_mass_flow", k.MASS_FLOW, "This is inside_mass_flow in tubes, and mass_flow in a cold plate."),
        _row("liquid_pressure", k.ABSOLUTE_PRESSURE, "This is inside_pressure in tubes, and pressure in a cold plate."),
        _row("liquid_h", k.FILM, "This is h_inside in tubes, and h in a cold plate."),
        _row("fin_diameter", k.LENGTH, "This is outer_diameter on a tube, and diameter on a pin."),
    ),
    "In time": (
        _row("specific_heat", k.HEAT_CAPACITY, "The fin's specific heat. A material supplies it.", "cp heat_capacity"),
        _row("wall_specific_heat", k.HEAT_CAPACITY,
             "The specific heat of the plate or the tube. Default: specific_heat."),
        _row("t_initial", k.TEMPERATURE, "The temperature of all the metal at time 0. Default: t_ambient.",
             "initial_temperature", _ABSOLUTE),
        _row("power_steps", "pairs", "A power that changes, as [[time, power], ...]. Each is held until the next."),
        _row("junction_zth", "pairs",
             "A data sheet's Foster terms from the junction to its case, as [[K/W, time constant], ...].",
             "zth_jc"),
        _row("initial_power", k.POWER, "The power at which the case has run steadily before time 0.", limits=ANY),
        _row("period", k.TIME, "The time after which power_steps repeat."),
    ),
    "Testing": (
        _row("worst_case", "switch",
             "Judge each limit at the worst corner of the tolerances, and list what each costs."),
        _row("expect", "expect", "Results that the case must give.", "expected"),
    ),
}
# fmt: on

INPUTS = Table({row.name: row._replace(group=group) for group, rows in _GROUPS.items() for row in rows})
SPELLINGS = spellings({name: row.synonyms for name, row in INPUTS.items()})

# Inputs that say the same thing in different ways. One from a flag displaces the others from a file.
ALTERNATIVES = (
    ("t_base", "power", "t_source", "power_steps"),
    ("inner_radius", "inner_diameter"),
    ("sink_resistance", "sink_curve", "sink_area"),
    ("fan_size", "fan_opening"),
    ("inside_flow", "inside_mass_flow"),
    ("outer_radius", "outer_diameter"),
    ("h", "flow", "h_points"),
    ("velocity", "max_velocity", "flow_rate", "fan", "mass_flow", "channel_velocity"),
    ("wall_area", "wall_width", "tube_length"),
    SPACINGS,
    ("height", "overall_height"),
    ("source_area", "source_size"),
    ("interface_resistance", "pad_resistance", "interface_thickness"),
    ("pressure", "altitude"),
    ("vent_area", "box_flow"),
    ("t_initial", "initial_power"),
    HUMIDITIES,
    ("sides", "side"),
    ("sides", "faces"),
)

# An input that is typed in its twin's unit is that twin.
TWINS = {
    "interface_resistance": "pad_resistance",
    "flow_rate": "mass_flow",
    "source_area": "source_size",
    "sink_resistance": "sink_curve",
    "fan_size": "fan_opening",
    "inside_flow": "inside_mass_flow",
    "liquid_flow": "liquid_mass_flow",
}

# What most cases need, which is all that `--help` shows of them.
COMMONEST = {
    "A fin": "profile height thickness width diameter material k h t_base t_ambient tip",
    "A sink, besides": "sink_size count wall_thickness power flow velocity emissivity",
}
