"""finfin ÷ each reference, by family:  python tests/validation/table.py

references.jsonl holds the cases and their figures. The manual's page of validation gives each family's origin.
"""

import json
from pathlib import Path

import numpy as np

import finfin

# The kind of each family, and the ratios that the tests allow it for each result.
FAMILIES = {
    "3-D conduction": ("simulated", {"t_source": (0.95, 1.05)}),
    "3-D channel in water": ("simulated", {"t_source": (0.9, 1.1)}),
    "simulated, still air, upright": ("simulated", {"total_heat_rate": (0.82, 1.18)}),
    "simulated, still air, fins-up": ("simulated", {"total_heat_rate": (0.82, 1.18)}),
    "measured by Leung": ("measured; ε assumed", {"total_heat_rate": (0.68, 1.3)}),
    "measured by Da Silva": ("measured; ε assumed", {"total_heat_rate": (0.68, 1.3)}),
    "Fischer's catalogue": ("published; conditions assumed", {"total_heat_rate": (0.8, 1.2)}),
    "simulated, shrouded": ("simulated", {"total_heat_rate": (0.88, 1.12), "pressure_drop": (0.88, 1.12)}),
    "simulated, bypass": ("simulated", {"total_heat_rate": (0.84, 1.16), "pressure_drop": (0.25, 1.3)}),
    "Kays and London, channels, laminar": ("measured", {"total_heat_rate": (0.85, 1.25)}),
    "Kays and London, channels, turbulent": ("measured", {"total_heat_rate": (0.8, 1.22)}),
    "Kays and London, pins": ("measured", {"h_correlation": (0.82, 1.18), "pressure_drop": (0.7, 1.55)}),
    "Kays and London, finned tubes": ("measured", {"h_correlation": (0.72, 1.15), "pressure_drop": (0.8, 1.55)}),
    "Kays and London, coils": ("measured", {"h_correlation": (0.8, 1.2), "pressure_drop": (0.8, 1.55)}),
}
RUNS = [json.loads(line) for line in Path(__file__).with_name("references.jsonl").read_text("utf-8").splitlines()]


def ratios(family, name):
    """A temperature is compared as its rise."""
    found = []
    for run in (run for run in RUNS if run["family"] == family and name in run["reference"]):
        zero = run["case"]["t_ambient"] * name.startswith("t_")
        found.append((getattr(finfin.solve(**run["case"]), name) - zero) / (run["reference"][name] - zero))
    return np.array(found)


def table():
    text = "| Family | Kind | Result | Cases | Mean | Least | Greatest |\n|---|---|---|--:|--:|--:|--:|\n"
    for family, (kind, bands) in FAMILIES.items():
        for name in bands:
            own, label = ratios(family, name), family.removeprefix("simulated, ").removeprefix("measured by ")
            figures = " | ".join(f"{each:.2f}" for each in (own.mean(), own.min(), own.max()))
            text += f"| {label[0].upper()}{label[1:]} | {kind} | `{name}` | {len(own)} | {figures} |\n"
    return text


if __name__ == "__main__":
    print(table(), end="")
