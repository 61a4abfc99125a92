"""What follows when a requirement is broken. Every command judges every requirement, by one of these policies."""

from typing import Literal, NamedTuple, TypeAlias

Consequence: TypeAlias = Literal["fail", "warn", "note"]


class Policy(NamedTuple):
    expect: Consequence
    junction: Consequence  # of passing a t_junction that is a limit
    refuses_a_bad_expect: bool  # otherwise an `expect` that cannot be read gets a note


# The case is solved as it was typed.
SOLVING = Policy(expect="fail", junction="fail", refuses_a_bad_expect=True)
# Its inputs are changed, so `expect` describes another design. The device's limit still holds.
VARYING = Policy(expect="note", junction="fail", refuses_a_bad_expect=False)
# The answer is about the model or the measurements, and not about whether the design passes.
INSPECTING = Policy(expect="note", junction="warn", refuses_a_bad_expect=True)
FITTING = INSPECTING._replace(refuses_a_bad_expect=False)
