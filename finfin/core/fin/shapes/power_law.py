"""A fin whose section, perimeter and thickness are powers of the distance from an apex or an axis."""

from typing import NamedTuple

import numpy as np

from finfin.core.fin.exact import bessel, gardner
from finfin.core.fin.exact.port import Port
from finfin.core.fin.shapes.base import ExactShape, Faces, Track
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num, piecewise, where


class Powers(NamedTuple):
    area: Num
    perimeter: Num
    thickness: Num


def taper(base: Num, tip: Num | None, exponent: Num, key: str) -> Num:
    """The reach of a curve that is cut where it comes to the size `tip`."""
    ratio = where(exponent == 0, 1.0, 0.0) if tip is None else tip / base
    refuse(
        (exponent == 0) & (ratio != 1),
        key,
        "with exponent 0 the section is constant, so it never reaches this size. "
        "Raise the exponent, or leave {name} out.",
        name=key,
    )
    reach = where(ratio == 1, -1e-30, where(ratio == 0, gardner.APEX, np.log(ratio) / exponent))
    refuse(
        reach > 60,
        key,
        "a curve of exponent {exponent:g} is too flat to flare that far. Raise the exponent, or use a table.",
        exponent=exponent,
    )
    return reach


class PowerLaw(ExactShape):
    """`reach` is the logarithm of the tip's distance from the apex over the root's."""

    def __init__(
        self, height: Num, section: Num, perimeter: Faces, half: Num, powers: Powers, reach: Num, slant: bool = False
    ) -> None:
        self.height, self.section, self.perimeter, self.half = height, section, perimeter, half
        self.powers, self.reach, self.slant = powers, reach, slant
        self.footprint, self.tip_area = section, section * np.exp(powers.area * reach)
        self.apex = height / np.abs(np.expm1(reach))
        self.rate = gardner.exponents(powers.area, powers.perimeter)[1]
        self.cusp = (reach == gardner.APEX) & (self.rate == 0)

    def _log_distance(self, distance: Num) -> Num:
        """ln ξ at a distance from the root."""
        fraction = np.clip(distance / self.height, 0, 1)
        return where(fraction == 1, self.reach, np.log1p(fraction * np.expm1(self.reach)))

    def half_thickness(self, distance: Num) -> Num:
        return self.half * np.exp(self.powers.thickness * self._log_distance(distance))

    def extension(self) -> "PowerLaw":
        growth = np.exp(self.reach)
        reach = np.log1p(self.half / (self.apex * growth))
        return PowerLaw(self.half, self.tip_area, self.perimeter.times(growth), self.half, self.powers, reach)

    def totals(self) -> tuple[Faces, Num]:
        def integral(power: Num) -> Num:
            return self.apex * np.abs(np.expm1((1 + power) * self.reach)) / (1 + power)

        area, perimeter, _ = self.powers
        return self.perimeter.times(integral(perimeter)), self.section * integral(area)

    def port(self, m: Num) -> Port:
        return gardner.port(self.powers.area, self.powers.perimeter, m * self.apex, self.reach)

    def field(self, m: Num, theta_root: Num, theta_tip: Num, distance: Num) -> Num:
        line = (*self.powers[:2], m * self.apex, self.reach, self._log_distance(distance))
        return piecewise(self.reach == gardner.APEX, _on_sharp, _on_cut, *line, theta_root, theta_tip)[0]

    def _followed(self) -> tuple[float, float]:
        """The reach that the numerical solver follows, and the power of ξ that it factors out."""
        if self.reach != gardner.APEX:
            return self.reach, 0.0
        sloping = min(1.0, self.powers.thickness) if self.slant else 1.0
        slowest = min(2 * self.rate or 1.0, sloping)
        return -36 / max(slowest, 1e-10), self.powers.perimeter + sloping

    def drift(self) -> float:
        reach, factored = self._followed()
        return -reach * factored

    def knots(self) -> Num:
        if self.reach != gardner.APEX:
            return super().knots()
        near = 0.5 ** np.arange(np.ceil(np.log2(-self._followed()[0])), 0, -1)
        return np.concatenate([[0.0], near, 1 - near[-2::-1], [1.0]])

    def locate(self, distance: Num) -> Num:
        return np.minimum(self._log_distance(distance) / self._followed()[0], 1)

    def distance(self, t: Num, plain: bool = False) -> Num:
        log = 2 * np.log1p(-t) if plain and self.reach == gardner.APEX else self._followed()[0] * t
        return self.height * np.expm1(log) / np.expm1(self.reach)

    def track(self, t: Num) -> Track:
        reach, factored = self._followed()
        return self._track(reach * t, self.apex * abs(reach), factored)

    def plain_track(self, t: Num) -> Track:
        """Towards a sharp tip ξ = (1 − t)², in which the usual profiles are smooth."""
        pointed = self.reach == gardner.APEX
        log = np.where(pointed, 2 * np.log1p(-t), self.reach * t)
        return self._track(log, self.apex * np.where(pointed, 2 / (1 - t), np.abs(self.reach)), 0.0)

    def plain_locate(self, distance: Num) -> Num:
        log = self._log_distance(distance)
        return np.where(self.reach == gardner.APEX, -np.expm1(log / 2), log / self.reach)

    def _track(self, log: Num, length: Num, factored: float) -> Track:
        """Return the track at ln ξ = `log`, where the distance grows by `length`·ξ for each unit of t."""
        area, perimeter, thickness = self.powers

        def power(exponent: Num) -> Num:
            return length * np.exp(exponent * log)

        face = power(1 + perimeter - factored)
        if self.slant:
            face = np.hypot(face, self.half * thickness / self.apex * power(perimeter + thickness - factored))
        front, back, edges = self.perimeter
        faces = Faces(front * face, back * face, edges * power(1 + thickness - factored))
        resistance = power(1 - area + factored) / self.section
        return Track(resistance, faces, self.section * power(1 + area - factored))


def _on_sharp(area: Num, perimeter: Num, n: Num, _: Num, here: Num, theta_root: Num, __: Num) -> tuple[Num]:
    return (theta_root * bessel.regular(*gardner.exponents(area, perimeter), n, -here)[1],)


def _on_cut(area: Num, perimeter: Num, n: Num, reach: Num, here: Num, theta_root: Num, theta_tip: Num) -> tuple[Num]:
    rest = np.sign(reach) * np.maximum(np.abs(reach - here), 1e-18 * np.abs(reach))
    near = gardner.port(area, perimeter, n, here)
    far = gardner.port(area, perimeter, n * np.exp(gardner.exponents(area, perimeter)[1] * here), rest)
    return (near.junction(far.times(np.exp((area + perimeter) / 2 * here)), theta_root, theta_tip),)
