"""The parts of a case that are present or absent as a whole. `Case` gives each of them, or None."""

from typing import NamedTuple

from finfin.core.numerics.numbers import Num


class Spreader(NamedTuple):
    """A block between the sources and the plate, centred on it. What was left out is the plate's."""

    size: tuple[float, float]  # along the fins, and across
    thickness: Num
    k: Num
    joint: Num  # m²·K/W, to the plate
    density: Num  # None if the case has none
    specific_heat: Num

    @property
    def area(self) -> Num:
        return self.size[0] * self.size[1]

    @property
    def volume(self) -> Num:
        return self.area * self.thickness

    @property
    def heat_capacity(self) -> Num:
        """J/m³·K."""
        return self.density * self.specific_heat


class InsideFlow(NamedTuple):
    """A fluid that runs through the tubes in one phase."""

    key: str  # the input that gives its amount
    amount: Num  # m³/s at its inlet, or kg/s
    fluid: str

    @property
    def is_by_mass(self) -> bool:
        return self.key == "inside_mass_flow"
