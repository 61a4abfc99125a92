"""Surfaces and channels in a fluid that only their own warmth moves. `rise` is their excess over it."""

from __future__ import annotations

import numpy as np

from finfin.core.fluids.properties import Fluid
from finfin.core.numerics.numbers import Num, anywhere, ramp, where

GRAVITY = 9.80665


def rayleigh(fluid: Fluid, rise: Num, length: Num) -> Num:
    return GRAVITY * np.abs(fluid.expansion * rise) * length**3 * fluid.prandtl / fluid.kinematic**2


def upright_plate(fluid: Fluid, rise: Num, length: Num) -> Num:
    """h of a lone upright face, by Churchill and Chu. It holds for any Ra.

    Nu = (0.825 + 0.387 Ra^⅙/(1 + (0.492/Pr)^(9/16))^(8/27))²
    """
    slowed = (1 + (0.492 / fluid.prandtl) ** (9 / 16)) ** (8 / 27)
    return (0.825 + 0.387 * rayleigh(fluid, rise, length) ** (1 / 6) / slowed) ** 2 * fluid.k / length


def laminar_plate(fluid: Fluid, rise: Num, length: Num) -> Num:
    """The same by their laminar form, which is closer below Ra = 1e8, and errs low beyond 1e9.

    Nu = 0.68 + 0.67 Ra^¼/(1 + (0.492/Pr)^(9/16))^(4/9)
    """
    number = rayleigh(fluid, rise, length)
    return (0.68 + 0.67 * number**0.25 / (1 + (0.492 / fluid.prandtl) ** (9 / 16)) ** (4 / 9)) * fluid.k / length


def narrow_plate(fluid: Fluid, rise: Num, length: Num) -> Num:
    """Return h on a fin's tip or edge. It is laminar, and joins the large plate's between Ra = 1e8 and 1e9."""
    h = laminar_plate(fluid, rise, length)
    number = rayleigh(fluid, rise, length)
    if not anywhere(number > 1e8):
        return h
    return h + ramp(number, 1e8, 1e9) * (upright_plate(fluid, rise, length) - h)


def level_plate(fluid: Fluid, rise: Num, length: Num, free_to_leave: Num) -> Num:
    """h of a level face, by McAdams. `length` is its area over its perimeter.

    Nu = max(0.54 Ra^¼, 0.15 Ra^⅓) where the fluid is free to leave it, as from a hot top; otherwise 0.27 Ra^¼.
    """
    number = rayleigh(fluid, rise, length)
    quarter = number**0.25
    return where(free_to_leave, np.maximum(0.54 * quarter, 0.15 * np.cbrt(number)), 0.27 * quarter) * fluid.k / length


def level_fin(fluid: Fluid, rise: Num, height: Num, length: Num) -> Num:
    """Mean h of a fin that lies as a shelf, with one face up and one down. Its edge on the wall is not counted."""
    shelf = height * length / (2 * height + length)
    return (level_plate(fluid, rise, shelf, True) + level_plate(fluid, rise, shelf, False)) / 2


def level_rod(fluid: Fluid, rise: Num, diameter: Num) -> Num:
    """h of a long level cylinder, by Churchill and Chu, for Ra from 1e-5 to 1e12.

    Nu = (0.6 + 0.387 Ra^⅙/(1 + (0.559/Pr)^(9/16))^(8/27))²
    """
    slowed = (1 + (0.559 / fluid.prandtl) ** (9 / 16)) ** (8 / 27)
    return (0.6 + 0.387 * rayleigh(fluid, rise, diameter) ** (1 / 6) / slowed) ** 2 * fluid.k / diameter


def popiel(grashof: Num, prandtl: Num, slenderness: Num) -> Num:
    """An upright cylinder's h over that of a flat plate of its height, by Popiel. Laminar.

    1 + B (√32 Gr^−¼ height/diameter)^C, where B and C are fits in Pr.
    """
    scale = 0.0571322 + 0.20305 * prandtl**-0.43
    power = 0.9165 - 0.0043 * np.sqrt(prandtl) + 0.01333 * np.log(prandtl) + 0.0004809 / prandtl
    return 1 + scale * (np.sqrt(32) * np.maximum(grashof, 1.0) ** -0.25 * slenderness) ** power


def draught(fluid: Fluid, rise: Num, gap: Num, height: Num, mouth: Num) -> Num:
    """W/K that the developed laminar flow through one channel carries, if its mouth is that long.

    ρ c_p g β θ s³ mouth/(12 ν (1 + s/H)), where the last factor allows for the floor's drag.
    """
    lift = fluid.density * fluid.cp * GRAVITY * np.abs(fluid.expansion * rise)
    return lift * gap**3 * mouth / (12 * fluid.kinematic * (1 + gap / height))


def bar_cohen_rohsenow(elenbaas: Num) -> Num:
    """Nu on the gap between upright isothermal plates, by Bar-Cohen and Rohsenow. Laminar.

    (576/El² + 2.873/√El)^−½
    """
    return elenbaas / np.sqrt(576 + 2.873 * elenbaas**1.5)


def vdi_finned_tube(rayleigh_number: Num, gap: Num, diameter: Num) -> Num:
    """Nu of discs on a level tube, by the VDI Heat Atlas. Both numbers are on the tube's diameter plus one height.

    0.24 (Ra s/d)^⅓, for Ra·s/d from about 1e3 to 1e7.
    """
    return 0.24 * np.cbrt(rayleigh_number * gap / diameter)
