"""How many designs a search may try. That depends on what one design costs to solve."""

from __future__ import annotations

from typing import NamedTuple

from finfin.core.case import Case
from finfin.core.solve import rows_together


class Effort(NamedTuple):
    # For `size`.
    scan: int  # values over the whole range
    whole_numbers: int  # up to this many counts are all tried
    zoom_points: int  # put into each gap that is looked at again
    zoom_rounds: int
    # For `optimize`.
    samples: int
    starts: int  # of SLSQP
    iterations: int
    difference_step: float  # for slopes, as a fraction of a range
    polish_directions: int
    polish_attempts: int


def effort_for(case: Case, variables: int, is_by_circuitry: bool) -> Effort:
    """Designs with different rows or circuits are marched apart, so they cannot be solved together."""
    together = 1 if is_by_circuitry else rows_together(case)
    if together > 1:
        quick = Effort(
            scan=97,
            whole_numbers=388,
            zoom_points=15,
            zoom_rounds=9,
            samples=256,
            starts=3,
            iterations=80,
            difference_step=1e-6,
            polish_directions=48,
            polish_attempts=60,
        )
        if together > 10_000:  # hundreds of designs cost little more than one
            return quick._replace(
                scan=401, whole_numbers=20_000, samples=1024, polish_directions=200, polish_attempts=150
            )
        return quick
    singly = Effort(
        scan=49,
        whole_numbers=49,
        zoom_points=1,
        zoom_rounds=24,
        samples=24 * variables,
        starts=2,
        iterations=80,
        difference_step=2e-5,
        polish_directions=4 * variables,
        polish_attempts=30,
    )
    if case.model == "2d":  # each design needs a mesh
        singly = singly._replace(zoom_rounds=6, samples=6 * variables, starts=1, iterations=15, polish_attempts=0)
    if case.model == "2d" or is_by_circuitry:
        return singly._replace(scan=13, whole_numbers=13)
    return singly
