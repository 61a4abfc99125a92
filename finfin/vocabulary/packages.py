"""Common packages of power devices. The figures are typical, and a part's own data sheet is better."""

from typing import NamedTuple


class Package(NamedTuple):
    name: str
    tab: tuple[float, float]  # m: the metal that touches the sink. Each is rounded from memory, and unconfirmed
    junction_to_ambient: float  # K/W
    source: str  # of that resistance
    synonyms: tuple[str, ...] = ()


_BLOG = "Geoffrey Hunter's pages on component packages (gbmhunter/blog)"
_SMALLEST_PAD = "International Rectifier's note AN-994, the maximum on the smallest pad"
_TRIAC = "Philips's Z0103 data sheet"
_ROWS = (
    Package("TO-220", (0.013, 0.010), 70.0, _BLOG, ("TO-220AB", "TO-220AC")),
    Package("TO-247", (0.017, 0.014), 45.0, "a maker's table of thermal resistances, at studylib.net", ("TO-3P",)),
    Package("TO-3", (0.025, 0.020), 30.0, _BLOG, ("TO-204",)),
    Package("TO-264", (0.021, 0.017), 35.0, "unconfirmed"),
    Package("TO-126", (0.008, 0.006), 100.0, "unconfirmed", ("SOT-32",)),
    Package("TO-92", (0.0045, 0.0045), 150.0, _TRIAC, ("SOT-54",)),
    Package("D2PAK", (0.008, 0.009), 47.7, _SMALLEST_PAD, ("TO-263", "DDPAK")),
    Package("DPAK", (0.0055, 0.0055), 77.3, _SMALLEST_PAD, ("TO-252",)),
    Package("SOT-223", (0.003, 0.002), 86.0, _SMALLEST_PAD),
)
PACKAGES = {row.name: row for row in _ROWS}
