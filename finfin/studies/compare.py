"""The same conditions on several profiles, perhaps with the same amount of metal."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from finfin.core.case import Case, Remark
from finfin.core.fin.profiles import PROFILES
from finfin.core.hardware.parts.spacing import SPACINGS
from finfin.core.numerics.numbers import or_else
from finfin.core.solution import Solution
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.policy import VARYING
from finfin.readers.raw_case import Layer, RawCase, Statement
from finfin.readers.resolve.fates import Ledger
from finfin.readers.resolve.lookups import plan_of
from finfin.readers.resolve.question import Question
from finfin.studies.batch import solve_raw_cases
from finfin.studies.evaluate import evaluate
from finfin.studies.row_block import Block
from finfin.studies.stations import Stations
from finfin.vocabulary.inputs import INPUTS
from finfin.vocabulary.names import listed

DEFAULT_PROFILES = ("rect", "tri", "para", "convex")

# Kraus, Aziz and Welty, Example 1.2. Spines are given its thickness as their diameter.
TEXTBOOK = {
    "height": "10 cm",
    "thickness": "8 mm",
    "diameter": "8 mm",
    "k": "30 W/m·K",
    "h": "40 W/m²·K",
    "t_base": "90 °C",
    "t_ambient": "20 °C",
}


def _over_the_book(raw_case: RawCase, says_so: bool) -> RawCase:
    """Return the case with whatever it lacks taken from the book's example."""
    needed = {need.name for need in plan_of(raw_case).needs}
    taken = {key: Statement(key, text, "") for key, text in TEXTBOOK.items() if key in needed}
    notes = []
    if taken and says_so:
        inputs = listed(f"{key} {each.value}" for key, each in taken.items())
        notes.append(Remark("from-the-book", f"Example 1.2 of Kraus, Aziz and Welty supplies {inputs}.", True))
    return raw_case._replace(layers=(Layer(taken, notes=tuple(notes)), *raw_case.layers))


def _resized(case: Case, factor: float) -> dict[str, Any]:
    """The inputs that multiply a fin's volume by `factor`, keeping its height and its proportions."""
    profile = PROFILES[case.profile]
    if case.branches or profile.is_hollow:
        raise InputError("--same volume cannot scale a shell or a branched fin. Size it with `finfin size`.")
    scale = factor if "thickness" in profile.needs or profile.family != "spine" else np.sqrt(factor)
    keys = ("thickness", "tip_thickness", "diameter", "tip_diameter", "side", "angle", "perimeter")
    resized = {key: case.given[key] * scale for key in keys if key in case.given}
    if case.area is not None:
        resized["area"] = case.area * factor
    if case.sides is not None:
        resized["sides"] = [side * scale for side in case.sides]
    if case.points is not None:
        resized["points"] = [(distance, size * scale) for distance, size in case.points]
    return resized


def _without_confirmation(case: Case) -> Case:
    """A spacing that only confirms the count and the wall's size would not agree with another thickness."""
    confirmed = case.count is not None and or_else(case.wall_width, case.tube_length) is not None
    return case.replace(**dict.fromkeys(SPACINGS)) if confirmed else case


def _array_factor(solution: Solution, wanted: float) -> float:
    """Return the factor on each fin's volume. A fin's thickness may change the size of the plate, or the count."""
    factor = 1.0
    case = _without_confirmation(solution.case)
    for _ in range(40):
        values = solution.values
        if abs(values["total_volume"] / wanted - 1) < 1e-12:
            return factor
        assert solution.balance is not None
        fins = solution.balance.assembly.geometry.count * values["volume"]
        factor *= (wanted - values["total_volume"] + fins) / fins if fins else 0.0
        if not factor > 0:
            break
        solution = evaluate(Question(case.replace(**_resized(case, factor)))).solution
    raise InputError(
        "--same volume finds no thickness that gives this array the first one's. Check its plate and count."
    )


def _with_same_volume(raw_cases: list[RawCase | InputError]) -> list[RawCase | InputError]:
    solved = dict(solve_raw_cases(raw_cases, Ledger(), alone=True).in_order())
    if 0 not in solved:
        lost = InputError("--same volume needs the first fin's volume, and that fin could not be solved.")
        return [raw_case if row not in solved else lost for row, raw_case in enumerate(raw_cases)]
    if not all(solution.case.has_fins for solution in solved.values()):
        raise InputError("--same volume scales fins, and one of these cases has none. Leave it out.")
    resized = list(raw_cases)
    for row, solution in list(solved.items())[1:]:
        raw_case, factor = raw_cases[row], solved[0].values["volume"] / solution.values["volume"]
        arrays = ["count" in each.values for each in (solved[0], solution)]
        assert isinstance(raw_case, RawCase)
        try:
            if solution.per_metre != solved[0].per_metre:
                raise InputError("--same volume cannot match a fin solved per metre to one that is not. Give width.")
            if not np.isfinite(factor):
                raise InputError("--same volume needs a volume, and an infinite fin has none. Give height.")
            if any(arrays) and not all(arrays):
                raise InputError("--same volume cannot match an array to a lone fin. Give both a count, or neither.")
            if all(arrays):
                factor = _array_factor(solution, solved[0].values["total_volume"])
            resized[row] = raw_case.judged_by(VARYING).having(_resized(solution.case, factor))
        except InputError as error:
            resized[row] = error.within(raw_case.place or solution.case.profile)
    return resized


def compare(
    raw_cases: Sequence[RawCase | InputError],
    profiles: Sequence[str],
    same: str | None,
    ledger: Ledger,
    samples: Stations = 0,
    has_no_file: bool = False,
) -> Block:
    """Solve each case in turn, on each of the profiles if any are named."""
    if same is not None and same.strip().casefold() != "volume":
        raise InputError("--same: only the volume can be matched. Write --same volume.")
    try:
        names = [values.word(profile, INPUTS["profile"]) for profile in profiles]
    except InputError as error:
        raise InputError(f"--profiles: {error}") from None
    rows: list[RawCase | InputError] = []
    for raw_case in raw_cases:
        if isinstance(raw_case, RawCase) and names:
            shared = raw_case.judged_by(VARYING).shared()
            rows += [shared.having({"profile": name}) for name in names]
        else:
            rows.append(raw_case)
    if has_no_file:
        has_flags = any(layer.statements for each in raw_cases if isinstance(each, RawCase) for layer in each.layers)
        rows = [_over_the_book(each, has_flags) if isinstance(each, RawCase) else each for each in rows]
    block = solve_raw_cases(_with_same_volume(rows) if same else rows, ledger, samples, alone=True)
    if names:
        block.compares_profiles = True
        block.varied["profile"] = [
            name for raw_case in raw_cases for name in (names if isinstance(raw_case, RawCase) else [None])
        ]
    return block
