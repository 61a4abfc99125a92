"""One row of the table of profiles."""

from collections.abc import Callable
from typing import NamedTuple

from finfin.core.case import Case
from finfin.core.fin.shapes.base import Shape
from finfin.core.messages import refuse
from finfin.core.numerics.numbers import Num


class Profile(NamedTuple):
    name: str
    title: str
    family: str  # straight, radial, spine or shell
    outline: str
    needs: tuple[str, ...]
    build: Callable[[Case], Shape]
    takes: tuple[str, ...] = ()  # optional inputs that not every profile has a use for
    aliases: tuple[str, ...] = ()
    exact: bool = True  # `build` gives an ExactShape
    arrays: bool = True  # its shape can be built for many rows at once
    constant: bool = False  # the section never changes
    sloping: bool = True  # `slant` changes its area
    round: bool = False  # a spine that is a solid of revolution

    @property
    def is_hollow(self) -> bool:
        """Whether its second face is the inside of a tube or a shell."""
        return self.family == "shell" and self.name != "wedge"


def inner_radius(case: Case) -> Num:
    return case.inner_diameter / 2 if case.inner_radius is None else case.inner_radius


def radii(case: Case) -> tuple[Num, Num]:
    inner, outer = inner_radius(case), case.outer_diameter / 2 if case.outer_radius is None else case.outer_radius
    refuse(
        outer <= inner,
        "outer_radius" if case.outer_radius is not None else "outer_diameter",
        "the outer radius ({outer:.10g} m) must be greater than the inner ({inner:.10g} m). "
        "Check that neither is a diameter taken for a radius.",
        outer=outer,
        inner=inner,
    )
    return inner, outer
