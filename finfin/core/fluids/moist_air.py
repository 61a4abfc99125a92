"""Water vapour in air, both taken as ideal gases. A content is kg of vapour to each kg of dry air."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from finfin.core.case import Case
from finfin.core.fluids.properties import pressure_of
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num, anywhere

HUMIDITIES = ("humidity", "dew_point", "wet_bulb")  # the ways to give it
_RATIO = 0.621945  # of the molar masses
_CP_AIR = 1006  # J/kg·K
_CP_VAPOUR = 1860


def saturation_pressure(celsius: Num) -> tuple[Num, Num]:
    """Return the saturation pressure over liquid water in Pa, by Buck's formula, and the slope of its logarithm."""
    t = np.minimum(np.maximum(celsius, -100.0), 200.0)
    lead, part = 18.678 - t / 234.5, t / (257.14 + t)
    return 611.21 * np.exp(lead * part), lead * 257.14 / (257.14 + t) ** 2 - part / 234.5


def saturated(celsius: Num, pressure: Num) -> tuple[Num, Num]:
    """The content of saturated air, and its slope."""
    vapour, slope = saturation_pressure(celsius)
    vapour = np.minimum(vapour, 0.99 * pressure)
    content = _RATIO * vapour / (pressure - vapour)
    return content, content * slope * pressure / (pressure - vapour)


def relative_humidity(content: Num, celsius: Num, pressure: Num) -> Num:
    return pressure * content / (_RATIO + content) / saturation_pressure(celsius)[0]


def latent_heat(celsius: Num) -> Num:
    """J/kg."""
    return 2.501e6 - 2370 * np.minimum(np.maximum(celsius, 0.0), 100.0)


def humid_cp(content: Num) -> Num:
    """J/K, for each kg of dry air."""
    return _CP_AIR + _CP_VAPOUR * content


def is_humid(case: Case) -> bool:
    return case.humidity is not None or case.dew_point is not None or case.wet_bulb is not None


def humidity_key(case: Case) -> str:
    return next(key for key in HUMIDITIES if key in case.given)


def _vapour_pressure(case: Case, pressure: Num) -> Num:
    if case.humidity is not None:
        return case.humidity * saturation_pressure(case.t_ambient)[0]
    text = "it is above t_ambient ({ambient:g} °C), and air cannot hold so much water. Lower it."
    if case.dew_point is not None:
        refuse(case.dew_point > case.t_ambient + 1e-9, "dew_point", text, ambient=case.t_ambient)
        return saturation_pressure(case.dew_point)[0]
    # The air, cooled by the water that it takes up, would be saturated at its wet bulb.
    depression = case.t_ambient - case.wet_bulb
    refuse(depression < -1e-9, "wet_bulb", text, ambient=case.t_ambient)
    heat = latent_heat(case.wet_bulb)
    content = (heat * saturated(case.wet_bulb, pressure)[0] - _CP_AIR * depression) / (heat + _CP_VAPOUR * depression)
    refuse(content < 0, "wet_bulb", "even dry air at t_ambient has a higher one. Check both, and their units.")
    return pressure * content / (_RATIO + content)


class MoistAir(NamedTuple):
    content: Num
    pressure: Num

    @classmethod
    def of(cls, case: Case) -> MoistAir:
        pressure = pressure_of(case)
        vapour = _vapour_pressure(case, pressure)
        text = "the air would be mostly steam, which this model of a wet fin does not cover. Give a lower dew_point."
        refuse(vapour > 0.5 * pressure, humidity_key(case), text)
        return cls(_RATIO * vapour / (pressure - vapour), pressure)

    @property
    def cp(self) -> Num:
        """The specific heat, for each kg of dry air."""
        return humid_cp(self.content)

    def wet_bulb(self, celsius: Num) -> Num:
        """Return the wet bulb of this air at that temperature, by Newton's method."""
        t = celsius
        for _ in range(25):
            held, slope = saturated(t, self.pressure)
            miss = latent_heat(t) * (held - self.content) - self.cp * (celsius - t)
            t = t - miss / (latent_heat(t) * slope + self.cp)
        return t

    def cleared(self, celsius: Num) -> tuple[Num, Num]:
        """Return the air's temperature and content after any excess over saturation has condensed and warmed it."""
        t = celsius
        for _ in range(30 if anywhere(self.content > saturated(celsius, self.pressure)[0]) else 0):
            (held, slope), rate = saturated(t, self.pressure), latent_heat(celsius) / self.cp
            t = np.maximum(t + (celsius + rate * (self.content - held) - t) / (1 + rate * slope), celsius)
        return t, np.minimum(self.content, saturated(t, self.pressure)[0])
