"""A solved case, as Python sees it."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from finfin.core.fin.members import family_tree
from finfin.core.numerics.numbers import Num
from finfin.core.results.performance import TRANSMISSION, is_unbounded
from finfin.core.solution import Solution
from finfin.errors import InputError
from finfin.readers import values
from finfin.readers.resolve.question import Question
from finfin.readers.written_inputs import plain_number, written_inputs
from finfin.studies.evaluate import Answer, evaluate
from finfin.studies.quantities import value_of
from finfin.studies.variants.defaults import assumptions_in, prices_of
from finfin.vocabulary import kinds
from finfin.vocabulary.results import RESULTS


class ResultWarning(dict[str, Any]):
    """A warning: `code` and `message`, as keys like JSON's or as attributes.

    For arrays, `message` is that of the first element that it applies to, and `where` is a mask.
    """

    def __init__(self, code: str, message: str, where: Any) -> None:
        super().__init__(code=code, message=message)
        self.code, self.message, self.where = code, message, where


class Result:
    """Every result is an attribute, in SI and °C: a float, or a read-only array of the inputs' broadcast shape.

    A result that the case does not have, or that is undefined, is None; within an array it is NaN.
    """

    efficiency: Any
    heat_rate: Any
    effectiveness: Any
    resistance: Any
    t_base: Any
    t_tip: Any

    __slots__ = ("_answer", "_binding", "_kept", "_notes", "_shape", "_solution", "_varied")

    def __init__(
        self,
        answer: Answer,
        shape: tuple[int, ...] = (),
        varied: Sequence[str] = (),
        notes: Sequence[str] = (),
        binding: Sequence[str] = (),
        kept: Mapping[str, str] | None = None,
    ) -> None:
        self._kept = dict(kept or {})
        self._answer, self._solution, self._shape = answer, answer.solution, shape
        self._varied, self._notes, self._binding = varied, tuple(notes), tuple(binding)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy or a pickle holds the question, and evaluates it again."""
        question = self._answer.question._replace(statements={})
        return _evaluated_again, (question, self._shape, self._varied, self._notes, self._binding, self._kept)

    def _shaped(self, value: Num) -> Any:
        if value is None or not self._shape:
            return None if value is None or math.isnan(value) else float(value)
        return np.broadcast_to(np.reshape(value, self._shape) if np.ndim(value) else value, self._shape)

    def __getattr__(self, name: str) -> Any:
        if name not in RESULTS:
            raise AttributeError(f"a Result has no {name!r}; `finfin manual results` lists what it has")
        return self._shaped(value_of(self._solution, name))

    def __dir__(self) -> list[str]:
        return [*(name for name in vars(Result) if not name.startswith("_")), *RESULTS]

    def __repr__(self) -> str:
        if self._shape:
            return f"<Result {self.profile}, shape {self._shape}>"
        if not self._solution.case.has_fins:
            return f"<Result {self.hardware}: sink_resistance={self.sink_resistance}, t_source={self.t_source}>"
        return f"<Result {self.profile}: efficiency={self.efficiency}, heat_rate={self.heat_rate}, t_tip={self.t_tip}>"

    def _repr_html_(self) -> str | None:
        """Return the report, for a notebook. An array of results has only its plain form."""
        from finfin.report.text.detail import MORE_IN_FULL, detail
        from finfin.report.text.page import Paragraph, as_markdown
        from finfin.report.text.signoff import limits_page, worst_case_page
        from finfin.report.text.web_page import as_html

        if self._shape:
            return None
        page = detail(self._solution, self.name, self._us, full=False) + limits_page(self._answer, self._us)
        page = [item for item in page if item is not MORE_IN_FULL]
        if self._solution.case.worst_case:
            page += worst_case_page(self._solution, self._us)
        page += [Paragraph(f"Warning: {each.message}") for each in self.warnings]
        return as_html(as_markdown([*page, *(Paragraph(f"Note: {each}") for each in self.notes)]))

    @property
    def kept(self) -> dict[str, str]:
        """Your own cells of the catalogue's row that `optimize` chose."""
        return dict(self._kept)

    @property
    def name(self) -> str | None:
        return self._answer.name

    @property
    def profile(self) -> str:
        return str(self._solution.case.profile)

    @property
    def hardware(self) -> str:
        """The kind of hardware that the case was named as, or was found to be."""
        return self._solution.case.origin.hardware

    @property
    def method(self) -> str:
        """exact, numerical or 2d."""
        return self._solution.method

    @property
    def per_metre(self) -> bool:
        return self._solution.per_metre

    @property
    def inputs(self) -> dict[str, Any]:
        """The case as understood. `finfin.solve(**result.inputs)` gives the same result."""
        return self._inputs(typed_only=False)

    def _inputs(self, typed_only: bool) -> dict[str, Any]:
        return written_inputs(
            self._solution.case,
            self._varied,
            lambda value, key: self._shaped(value) if np.ndim(value) else plain_number(value, key),
            typed_only,
        )

    @property
    def warnings(self) -> list[ResultWarning]:
        return [
            ResultWarning(message.code, message.text(int(np.argmax(message.rows))), self._shaped(message.rows) != 0)
            for message in self._solution.warnings
        ]

    @property
    def passed(self) -> Any:
        """Whether every expectation holds; None if the case has none."""
        passed = self._answer.passed
        return None if passed is None else self._shaped(passed) != 0

    @property
    def notes(self) -> tuple[str, ...]:
        """The notes on how the case was read, and those of `size` or `optimize` on the design."""
        return (*self._notes, *(note.text(int(np.argmax(note.rows))) for note in self._solution.notes))

    @property
    def assumptions(self) -> list[dict[str, Any]]:
        """The defaults that were taken, each with the answer that its other value gives, as JSON has them."""
        return assumptions_in(prices_of(self._single("assumptions")))

    @property
    def binding(self) -> tuple[str, ...]:
        """The bounds and constraints that hold an optimised design back."""
        return self._binding

    @property
    def transmission_matrix(self) -> Any:
        """Γ, with two last axes of length 2; None if the fin has none, or it overflows."""
        entries = [np.broadcast_to(self._solution.values[name], math.prod(self._shape)) for name in TRANSMISSION]
        matrix = np.stack(entries, axis=-1)
        finite = np.isfinite(matrix).all(axis=-1, keepdims=True)
        return np.where(finite, matrix, np.nan).reshape(*self._shape, 2, 2) if finite.any() else None

    @property
    def members(self) -> list[dict[str, Any]]:
        """The trunk and each branch, with the index of its parent; empty for a lone fin."""
        return [
            {"name": case.name, "profile": case.profile, "parent": parent}
            | {name: self._shaped(value) for name, value in state.items()}
            for (case, parent), state in zip(family_tree(self._solution.case), self._solution.members, strict=False)
        ]

    @property
    def sources(self) -> list[dict[str, Any]]:
        """`name`, `t_source` and `t_junction` of each of several sources."""
        return [
            {"name": source.name} | {name: self._shaped(value) for name, value in own.items()}
            for source, own in zip(self._solution.case.sources, self._solution.sources, strict=True)
        ]

    def temperature(self, distance: Any) -> Any:
        """°C at a distance from the base, in metres or with its unit. Distances broadcast against the inputs."""
        if not self._solution.case.has_fins:
            raise InputError("distance: this case has no fins to be along. Use t_base and t_source.")
        try:
            text = isinstance(distance, str) or values.carries_unit(distance)
            given = np.asarray(values.quantity(distance, kinds.LENGTH).value if text else distance, dtype=float)
            shape = np.broadcast_shapes(given.shape, self._shape)
        except (TypeError, ValueError) as error:
            raise InputError(f"distance: {error}") from None
        # Each distance is paired with its row, and those of one row are gathered in one column.
        rows = math.prod(self._shape)
        owners = np.broadcast_to(np.arange(rows).reshape(self._shape), shape).ravel()
        order = np.argsort(owners, kind="stable").reshape(rows, -1).T
        table, reach = np.broadcast_to(given, shape).ravel()[order], self._solution.reach
        endless = is_unbounded(self._solution.case)
        if not np.all((table >= 0) & (endless | (table <= reach * (1 + 1e-12)))):
            raise InputError("distance: it must lie on the fin, from 0 to its height. A bare number is in metres.")
        found = np.empty(math.prod(shape))
        found[order] = self._solution.temperature(table) if table.size else table
        return found.reshape(shape) if shape else float(found[0])

    @property
    def _us(self) -> bool:
        return self._solution.case.units == "us"

    def _single(self, purpose: str) -> Solution:
        if self._shape:
            raise InputError(f"{purpose} takes one fin, and this result is an array of them. Solve one alone.")
        return self._solution

    def explain(self) -> str:
        """The report and the worked calculation, as markdown."""
        from finfin.report.text.detail import detail
        from finfin.report.text.page import as_markdown
        from finfin.report.working.explain import explain

        solution = self._single("explain")
        return as_markdown(detail(solution, self.name, self._us) + explain(solution, self._us))

    def plot(self, path: str | os.PathLike[str] | None = None) -> Any:
        """Draw the fin or the sink to a png, svg or pdf file. With no path, return the matplotlib figure."""
        from finfin.report.pictures.canvas import Figures
        from finfin.report.pictures.solved import plot_solution

        figures = Figures()
        plot_solution(figures if path is None else path, self._single("plot"), self.name, self._us)
        return figures[0] if figures else None

    def drawing(self, path: str | os.PathLike[str]) -> None:
        """Draw a sink with its dimensions, for a supplier, to a png, svg or pdf file."""
        from finfin.report.pictures.dimensions import draw_with_dimensions

        draw_with_dimensions(path, self._single("drawing"), self.name, self._us)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a case file that solves to this result."""
        from finfin.report.data.saved_case import save_case

        save_case(path, self._single("save").case, self.name, self._varied)


def _evaluated_again(question: Question, *rest: Any) -> Result:
    return Result(evaluate(question), *rest)
