"""Humid air from CoolProp, for the second methods."""

import numpy as np
from CoolProp.CoolProp import PropsSI
from CoolProp.HumidAirProp import HAPropsSI

_CELSIUS = np.linspace(0.02, 45, 400)
_SATURATED = HAPropsSI("W", "T", _CELSIUS + 273.15, "P", 101325, "R", 1)
LATENT = PropsSI("H", "T", 283.15, "Q", 1, "Water") - PropsSI("H", "T", 283.15, "Q", 0, "Water")


def content(celsius, humidity):
    return HAPropsSI("W", "T", celsius + 273.15, "P", 101325, "R", humidity)


def excess_water(t, water):
    return np.maximum(water - np.interp(t, _CELSIUS, _SATURATED), 0)


def gain(celsius, humidity):
    """What a surface at t gains, for each unit of h."""
    water = content(celsius, humidity)
    cp = HAPropsSI("C", "T", celsius + 273.15, "P", 101325, "W", water)
    return lambda t: celsius - t + LATENT / cp * excess_water(t, water)
