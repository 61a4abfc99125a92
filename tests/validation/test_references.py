"""Whole sinks and exchangers against simulations, measurements and a catalogue."""

import pytest
from validation.table import FAMILIES, RUNS, ratios

import finfin


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_is_within_its_band(family):
    for name, (low, high) in FAMILIES[family][1].items():
        own = ratios(family, name)
        assert low <= own.min() <= own.max() <= high


def test_every_reference_is_in_a_family():
    assert {run["family"] for run in RUNS} == set(FAMILIES)


@pytest.mark.parametrize("family", [family for family in FAMILIES if family.startswith("simulated")])
def test_the_stated_uncertainty_covers_the_simulations(family):
    for run in (run for run in RUNS if run["family"] == family):
        doubt = finfin.solve(**run["case"]).uncertainty
        low, high = finfin.solve(**run["case"], h_factor=[1 - doubt, 1 + doubt]).total_heat_rate
        assert low <= run["reference"]["total_heat_rate"] * 1.02, run["run"]  # the simulations' own error
        assert high >= run["reference"]["total_heat_rate"] * 0.98, run["run"]
