"""The table of results: the names that expectations, targets and columns may use."""

from typing import NamedTuple

from finfin.core.devices import DEVICE_RESULTS, device_and_key, plain_name
from finfin.core.fluids.moist_air import HUMIDITIES
from finfin.core.hardware.parts.spacing import SPACINGS
from finfin.core.hardware.parts.walls import INSIDE_FLOWS
from finfin.core.path.links import JUNCTION, LINKS
from finfin.errors import InputError
from finfin.vocabulary import kinds as k
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.kinds import Kind
from finfin.vocabulary.names import Table, did_you_mean, fold, quoted, spellings


class Output(NamedTuple):
    name: str
    kind: Kind
    label: str
    symbol: str = ""
    needs: tuple[str, ...] = ()  # inputs, any of which brings it about; none if every case may have it
    group: str = ""


_ARRAY, _METAL, _FLOW = ("count", *SPACINGS), ("density", "material"), ("flow",)
_TRANSIENT = ("`finfin transient`",)
LIKELY = "--likely"
_CONTACTS = ("contact_resistance", "collar_resistance")
_BARE_PART = ("junction_to_ambient", "package")
_BOX = ("box_size",)
_WET = HUMIDITIES
_CHAIN = ("t_source", *(key for link in (JUNCTION, *LINKS) for key in link.needs if key != "flow"))

_GROUPS: dict[str, tuple[Output, ...]] = {
    "One fin": (
        Output("efficiency", k.NUMBER, "Efficiency", "η"),
        Output("heat_rate", k.POWER, "Heat rate", "q"),
        Output("effectiveness", k.NUMBER, "Effectiveness", "ε"),
        Output("resistance", k.RESISTANCE, "Resistance", "R"),
        Output("t_base", k.TEMPERATURE, "Base temperature"),
        Output("t_root", k.TEMPERATURE, "Root temperature"),
        Output("t_tip", k.TEMPERATURE, "Tip temperature"),
        Output("heat_tip", k.POWER, "Heat through the tip"),
        Output("heat_convected", k.POWER, "Heat convected", needs=("emissivity",)),
        Output("heat_radiated", k.POWER, "Heat radiated", needs=("emissivity",)),
        Output("radiated_share", k.NUMBER, "Radiated share of all heat shed", needs=("emissivity",)),
        Output("heat_generated", k.POWER, "Heat generated", needs=("generation", "branches")),
        Output("heat_latent", k.POWER, "Latent heat", needs=_WET),
        Output("wet_share", k.NUMBER, "Wet share of the surface", needs=_WET),
        Output("condensate_rate", k.CONDENSATE, "Condensate, in all", needs=_WET),
        Output("surface_area", k.AREA, "Surface area"),
        Output("volume", k.VOLUME, "Volume"),
        Output("mass", k.MASS, "Mass", needs=_METAL),
        Output("m", k.PER_LENGTH, "Fin parameter", "m"),
        Output("m_height", k.NUMBER, "m·height"),
        Output("biot", k.NUMBER, "Biot number", "Bi"),
        Output("infinite_height", k.LENGTH, "As good as infinite from"),
        Output("estimated_error", k.NUMBER, "Estimated relative error"),
    ),
    "The array": (
        Output("count", k.NUMBER, "Fins", "N", _ARRAY),
        Output("total_heat_rate", k.POWER, "Total heat rate", needs=_ARRAY),
        Output("overall_efficiency", k.NUMBER, "Overall efficiency", needs=_ARRAY),
        Output("overall_effectiveness", k.NUMBER, "Overall effectiveness", needs=_ARRAY),
        Output("total_resistance", k.RESISTANCE, "Total resistance", needs=_ARRAY),
        Output("gap", k.LENGTH, "Gap", needs=_ARRAY),
        Output("coverage", k.NUMBER, "Share of the wall under fins", needs=_ARRAY),
        Output("total_surface_area", k.AREA, "Total surface area", needs=_ARRAY),
        Output("total_volume", k.VOLUME, "Total volume", needs=_ARRAY),
        Output("total_mass", k.MASS, "Total mass", needs=(*_METAL, "sink_mass")),
        Output("t_source", k.TEMPERATURE, "Source temperature", needs=_CHAIN + _ARRAY),
        Output("source_resistance", k.RESISTANCE, "Source to ambient", needs=_ARRAY),
        Output("sink_resistance", k.RESISTANCE, "The sink's own resistance", needs=_ARRAY),
        Output("heat_board", k.POWER, "Heat into the board", needs=("board_resistance",)),
        Output("ua", k.CONDUCTANCE, "Overall conductance, UA", needs=_ARRAY),
        Output("total_heat_latent", k.POWER, "Total latent heat", needs=_WET),
        Output("total_heat_sensible", k.POWER, "Total sensible heat", needs=_WET),
        Output("t_junction", k.TEMPERATURE, "Junction temperature", needs=(*JUNCTION.needs, "t_junction", *_BARE_PART)),
        Output("shr", k.NUMBER, "Sensible heat ratio", needs=_WET),
        Output("mass_per_length", k.MASS_PER_LENGTH, "Mass per length", needs=_METAL),
        Output("sun_heat_rate", k.POWER, "Heat from the sun", needs=("sunlight",)),
        Output("t_box_air", k.TEMPERATURE, "Air in the box", needs=_BOX),
        Output("box_rise", k.DIFFERENCE, "Rise of the air in the box", needs=_BOX),
        Output("t_box_wall", k.TEMPERATURE, "Outside of the box", needs=_BOX),
        Output("overall_height", k.LENGTH, "Overall height", needs=("wall_thickness",)),
    ),
    "From source to ambient": (
        *(Output(link.result, k.RESISTANCE, link.label, needs=link.needs) for link in (JUNCTION, *LINKS)),
        Output("resistance_contact", k.RESISTANCE, "Root contact", needs=_CONTACTS),
        Output("resistance_fins", k.RESISTANCE, "Fins and bare wall", needs=(*_CHAIN, *_CONTACTS)),
    ),
    "Inside the tubes": (
        Output("t_inside_outlet", k.TEMPERATURE, "Inside outlet", needs=INSIDE_FLOWS),
        Output("h_inside", k.FILM, "Inside film coefficient", needs=INSIDE_FLOWS),
        Output("inside_velocity", k.LIQUID_SPEED, "Speed in the tubes", needs=INSIDE_FLOWS),
        Output("inside_reynolds", k.NUMBER, "Reynolds number in the tubes", needs=INSIDE_FLOWS),
        Output("inside_pressure_drop", k.LIQUID_PRESSURE, "Inside pressure drop", needs=INSIDE_FLOWS),
        Output("inside_condensate", k.CONDENSATE, "Steam condensed", needs=("inside_fluid",)),
        Output("fin_gain", k.NUMBER, "Heat with fins ÷ without", needs=("h_inside", "inside_fluid", *INSIDE_FLOWS)),
    ),
    "In time": (
        Output("time", k.TIME, "Time", needs=_TRANSIENT),
        Output("stored_energy", k.ENERGY, "Stored energy", needs=_TRANSIENT),
    ),
    "The flow": (
        Output("h", k.FILM, "Film coefficient", "h", _FLOW),
        Output("h_correlation", k.FILM, "h of the correlation", needs=_FLOW),
        Output("reynolds", k.NUMBER, "Reynolds number", "Re", _FLOW),
        Output("channel_reynolds", k.NUMBER, "Reynolds number on the hydraulic diameter", needs=_FLOW),
        Output("rayleigh", k.NUMBER, "Rayleigh number", "Ra", _FLOW),
        Output("elenbaas", k.NUMBER, "Elenbaas number", "El", _FLOW),
        Output("prandtl", k.NUMBER, "Prandtl number", "Pr", _FLOW),
        Output("nusselt", k.NUMBER, "Nusselt number", "Nu", _FLOW),
        Output("gap_velocity", k.SPEED, "Speed between the fins", needs=_FLOW),
        Output("flow_rate", k.FLOW, "Flow rate", needs=_FLOW),
        Output("pressure_drop", k.PRESSURE, "Pressure drop", "Δp", _FLOW),
        Output("bypass_share", k.NUMBER, "Share that bypasses the fins", needs=_FLOW),
        Output("t_outlet", k.TEMPERATURE, "Outlet temperature", needs=_FLOW),
        Output("t_channel_outlet", k.TEMPERATURE, "Leaving the fins, before mixing", needs=_FLOW),
        Output("wet_bulb_outlet", k.TEMPERATURE, "Outlet wet bulb", needs=_WET),
        Output("humidity_outlet", k.NUMBER, "Outlet humidity", needs=_WET),
        Output("uncertainty", k.NUMBER, "Uncertainty of h", needs=_FLOW),
    ),
}

_UNSURE = ("t_source", "t_junction", "total_heat_rate", "pressure_drop")
# The ends of the likely range: each one's result, and whether it is the greater.
ENDS = {f"{name}_{end}": (name, end == "high") for name in _UNSURE for end in ("low", "high")}
_PLAIN = {row.name: row for rows in _GROUPS.values() for row in rows}
_GROUPS["The likely range"] = tuple(
    Output(
        end, _PLAIN[name].kind, f"{_PLAIN[name].label}, {'top' if high else 'bottom'} of likely range", needs=(LIKELY,)
    )
    for end, (name, high) in ENDS.items()
)

# The corners of the tolerances: each one's result, and whether it is the worst.
CORNERS = {f"{name}_{end}": (name, end == "worst") for name in _UNSURE for end in ("worst", "best")}
_GROUPS["The worst case"] = tuple(
    Output(end, _PLAIN[name].kind, f"{_PLAIN[name].label}, {'worst' if worst else 'best'} case", needs=("worst_case",))
    for end, (name, worst) in CORNERS.items()
)
RESULTS = Table({row.name: row._replace(group=group) for group, rows in _GROUPS.items() for row in rows})
RESULT_SPELLINGS = spellings(
    dict.fromkeys(RESULTS, ())
    | {"efficiency": ("eta", "η"), "heat_rate": ("q", "heat"), "t_tip": ("tip_temperature",), "biot": ("Bi",)}
    | {
        "total_heat_rate": ("total_heat", "duty"),
        "t_junction": ("junction_temperature", "Tj"),
        "sink_resistance": ("heatsink", "r_sa", "theta_sa", "rth_sa"),
        "reynolds": ("Re",),
        "rayleigh": ("Ra",),
        "nusselt": ("Nu",),
    }
)


def result_named(typed: str) -> str:
    if parts := device_and_key(typed):
        if (key := result_named(parts[1])) not in DEVICE_RESULTS:
            raise InputError(f"{quoted(typed)} is not a result. A source's own are t_source and t_junction.")
        return f"sources.{parts[0]}.{key}"
    name = RESULT_SPELLINGS.get(fold(typed))
    if name is None:
        cure = did_you_mean(typed, RESULT_SPELLINGS, "`finfin manual results` lists them.")
        raise InputError(f"{quoted(typed)} is not a result. {cure}")
    return name


def kind_of(name: str) -> Kind:
    """Return the kind of a result or an input. Anything else is a plain number."""
    row = RESULTS.get(plain_name(name)) or INPUTS.get(plain_name(name))
    return row.kind if row and row.kind else k.NUMBER


def si_unit(kind: Kind, per_metre: bool) -> str:
    """Return the unit of a bare number of this kind, in a fin that may be solved per metre."""
    return kind.si + ({-1: "/m", 1: "·m"}.get(kind.per_metre, "") if per_metre else "")


def si_unit_of(name: str, per_metre: bool) -> str:
    return si_unit(kind_of(name), per_metre)


def absent(name: str) -> str:
    """Why a case has no value for a result, and what would give it one."""
    if parts := device_and_key(name):
        return f"this case has no {name}. Check that one of its sources is named {quoted(parts[0])}."
    needs = RESULTS[name].needs
    if name in CORNERS:
        return f"this case has no {name}. It comes with {CORNERS[name][0]}."
    if name in ENDS:
        return f"this case has no {name}. It comes with {ENDS[name][0]} and a flow: a given h has no known error."
    if name == "sink_resistance":
        return "this case has no sink_resistance. A sink, a plate or an array has one, unless a fluid is inside it."
    if name == "total_mass":
        return "total_mass needs an array (count or pitch) and a material or density."
    if needs and (needs != _FLOW or name in ("h", "h_correlation", "prandtl", "nusselt", "uncertainty")):
        return f"this case has no {name}. It comes with {' or '.join(needs)}."
    return f"this kind of case has no {name}. `finfin manual results` says which have."
