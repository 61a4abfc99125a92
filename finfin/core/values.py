"""The names of the results, so that mypy sees a misspelt one. A test holds them to the table of results."""

from typing import TypedDict

from finfin.core.numerics.numbers import Num


class Values(TypedDict, total=False):
    efficiency: Num
    heat_rate: Num
    effectiveness: Num
    resistance: Num
    t_base: Num
    t_root: Num
    t_tip: Num
    heat_tip: Num
    heat_convected: Num
    heat_radiated: Num
    radiated_share: Num
    total_radiated: Num  # no result: the heat that a box's walls take from the whole
    heat_generated: Num
    surface_area: Num
    volume: Num
    mass: Num
    m: Num
    m_height: Num
    biot: Num
    infinite_height: Num
    estimated_error: Num
    count: Num
    total_heat_rate: Num
    overall_efficiency: Num
    overall_effectiveness: Num
    total_resistance: Num
    gap: Num
    coverage: Num
    total_surface_area: Num
    total_volume: Num
    total_mass: Num
    t_source: Num
    source_resistance: Num
    resistance_interface: Num
    resistance_plate: Num
    resistance_spreading: Num
    resistance_contact: Num
    resistance_fins: Num
    h: Num
    h_correlation: Num
    reynolds: Num
    rayleigh: Num
    elenbaas: Num
    prandtl: Num
    nusselt: Num
    gap_velocity: Num
    flow_rate: Num
    pressure_drop: Num
    transmission_11: Num
    transmission_12: Num
    transmission_21: Num
    transmission_22: Num
    overall_height: Num
    t_junction: Num
    resistance_junction: Num
    t_outlet: Num
    bypass_share: Num
    uncertainty: Num
    ua: Num
    resistance_inside: Num
    heat_latent: Num
    total_heat_latent: Num
    condensate_rate: Num
    wet_share: Num
    humidity_outlet: Num
    sink_resistance: Num
    heat_board: Num
    resistance_spreader: Num
    total_heat_sensible: Num
    t_inside_outlet: Num
    h_inside: Num
    inside_velocity: Num
    inside_reynolds: Num
    inside_pressure_drop: Num
    resistance_inside_stream: Num
    inside_condensate: Num
    fin_gain: Num
    channel_reynolds: Num
    resistance_inside_fouling: Num
    shr: Num
    wet_bulb_outlet: Num
    t_channel_outlet: Num
    sun_heat_rate: Num
    mass_per_length: Num
    t_box_air: Num
    box_rise: Num
    t_box_wall: Num
    time: Num
    stored_energy: Num
