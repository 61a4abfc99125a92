"""The signs that compare a result with a value, in `expect`, `--target` and `--subject-to` alike."""

import re
from typing import NamedTuple

_SIGN = r"<=|=<|>=|=>|==|[<>=≤≥]"


class Comparison(NamedTuple):
    subject: str  # what stands before the sign
    sense: str  # <=, >= or =
    strict: bool  # the limit itself is left out
    amount: str


def comparison(text: str) -> Comparison | None:
    """Text split at its first sign; None if it has none."""
    sign = re.search(_SIGN, text)
    if sign is None:
        return None
    sense = "<=" if set(sign[0]) & set("<≤") else ">=" if set(sign[0]) & set(">≥") else "="
    return Comparison(text[: sign.start()].strip(), sense, sign[0] in ("<", ">"), text[sign.end() :].strip())
