"""The kinds of quantity, and the units that each is shown in."""

from typing import NamedTuple


class Kind(NamedTuple):
    noun: str
    si: str  # the unit of a bare number, and of machine formats
    shown: str  # the unit of SI tables
    us: str
    example: str
    per_metre: int = 0  # the power of length that it gains when a fin is solved per metre


def _kind(noun: str, si: str, us: str, example: str, shown: str = "", per_metre: int = 0) -> Kind:
    return Kind(noun, si, shown or si, us, example, per_metre)


NUMBER = _kind("a plain number", "", "", "0.8")
LENGTH = _kind("a length", "m", "in", "8 mm or 0.315 in", shown="mm")
DISTANCE = _kind("a length", "m", "ft", "1500 m or 5000 ft")
AREA = _kind("an area", "m²", "in²", "25 cm2 or 4 in2", shown="cm²", per_metre=-1)
VOLUME = _kind("a volume", "m³", "in³", "800 cm3 or 50 in3", shown="cm³", per_metre=-1)
MASS = _kind("a mass", "kg", "lb", "150 g or 0.3 lb", per_metre=-1)
PITCH = _kind("a length", "m", "in", "2.3 mm or 11 FPI", shown="mm")
TIME = _kind("a time", "s", "s", "20 ms, 10 s or 2 min")
ENERGY = _kind("an energy", "J", "Btu", "500 J", per_metre=-1)
ANGLE = _kind("an angle", "°", "°", "30 deg or 0.5 rad")
TEMPERATURE = _kind("a temperature", "°C", "°F", "90 C, 194 F or 363.15 K")
DIFFERENCE = _kind("a temperature difference", "K", "°R", "15 K or 27 F")
POWER = _kind("a power", "W", "Btu/hr", "40 W or 136 Btu/hr", per_metre=-1)
CONDUCTIVITY = _kind("a conductivity", "W/m·K", "Btu/hr·ft·°F", "200 W/m-K or 115 Btu/hr-ft-F")
FILM = _kind("a heat transfer coefficient", "W/m²·K", "Btu/hr·ft²·°F", "40 W/m2K or 7 Btu/hr-ft2-F")
RESISTANCE = _kind("a thermal resistance", "K/W", "°F·hr/Btu", "1.5 K/W", per_metre=1)
JOINT = _kind("a resistance per unit area", "m²·K/W", "hr·ft²·°F/Btu", "1e-4 m2K/W or 0.2 C-in2/W")
DENSITY = _kind("a density", "kg/m³", "lb/ft³", "2700 kg/m3 or 2.7 g/cm3")
PER_KELVIN = _kind("a change per degree", "1/K", "1/°F", "0.002 /K")
PER_LENGTH = _kind("a reciprocal length", "1/m", "1/ft", "18 /m")
FLUX = _kind("a power per unit area", "W/m²", "Btu/hr·ft²", "1000 W/m2 or 317 Btu/hr-ft2")
MASS_PER_LENGTH = _kind("a mass per unit length", "kg/m", "lb/ft", "1.2 kg/m or 0.8 lb/ft")
GENERATION = _kind("a power per unit volume", "W/m³", "Btu/hr·ft³", "50 kW/m3")
SPEED = _kind("a speed", "m/s", "LFM", "2 m/s or 400 LFM")
FLOW = _kind("a volume flow", "m³/s", "CFM", "2.4 L/s, 9 m3/h or 5 CFM", shown="L/s")
CONDUCTANCE = _kind("a conductance", "W/K", "Btu/hr·°F", "40 W/K", per_metre=-1)
CONDENSATE = _kind("a mass flow", "kg/s", "lb/hr", "1e-3 kg/s or 4 kg/h", shown="kg/h", per_metre=-1)
MASS_FLOW = _kind("a mass flow", "kg/s", "lb/hr", "0.1 kg/s or 800 lb/hr")
PRESSURE = _kind("a pressure", "Pa", "inH2O", "30 Pa, 1 atm or 0.12 inH2O")
LIQUID_SPEED = _kind("a speed", "m/s", "ft/s", "1.2 m/s or 4 ft/s")
LIQUID_FLOW = _kind("a volume flow", "m³/s", "gpm", "30 L/min or 8 gpm", shown="L/s")
LIQUID_PRESSURE = _kind("a pressure", "Pa", "psi", "30 kPa, 3 bar or 45 psi", shown="kPa")
ABSOLUTE_PRESSURE = _kind("a pressure", "Pa", "psi", "1 atm, 3 bar, 2 barg or 5 psig", shown="kPa")
VISCOSITY = _kind("a dynamic viscosity", "Pa·s", "lb/ft·hr", "1.85e-5 Pa s or 0.9 cP")
HEAT_CAPACITY = _kind("a specific heat", "J/kg·K", "Btu/lb·°F", "1007 J/kg-K")

KINDS = tuple(value for value in list(globals().values()) if isinstance(value, Kind))
