"""The CSV columns of each release. They keep their places, and any newer one comes after them."""

from __future__ import annotations

from collections.abc import Collection

_INPUTS = """profile height thickness width diameter tip_thickness tip_diameter exponent inner_radius outer_radius
inner_diameter outer_diameter area perimeter sides side faces angle half_angle polar_start polar_end coordinates
scale along across span material k density h h_back t_ambient t_base power t_source tip h_tip t_tip
contact_resistance edges slant emissivity t_surroundings k_slope h_exponent generation model branches count pitch
wall_area wall_width tube_length wall_thickness wall_k wall_density interface_resistance source_area flow velocity
max_velocity flow_rate tube_pitch fluid pressure fluid_k fluid_density fluid_viscosity fluid_cp fluid_expansion"""
_RESULTS = """efficiency heat_rate effectiveness resistance t_base t_root t_tip heat_tip heat_convected heat_radiated
radiated_share heat_generated surface_area volume mass m m_height biot infinite_height estimated_error count
total_heat_rate overall_efficiency overall_effectiveness total_resistance gap coverage total_surface_area
total_volume total_mass t_source source_resistance resistance_interface resistance_plate resistance_spreading
resistance_contact resistance_fins h h_correlation reynolds rayleigh elenbaas prandtl nusselt gap_velocity flow_rate
pressure_drop"""
_OTHERS = "name per_metre method temperatures passed warnings error"
_OF_THE_SECOND = """h_points fins_per_inch wall_length overall_height wall_material rows tubes row_pitch layout
h_inside humidity dew_point source_size source_at sources pad_resistance interface_thickness interface_k
junction_resistance orientation back duct_height duct_width correlation h_factor mass_flow fan_units fan_density
altitude specific_heat wall_specific_heat t_initial power_steps period heat_latent wet_share condensate_rate ua
total_heat_latent t_junction resistance_junction resistance_inside time stored_energy bypass_share t_outlet
humidity_outlet uncertainty"""
_OF_THE_THIRD = """hardware inside_flow inside_mass_flow inside_fluid inside_pressure circuits wet_bulb
sink_resistance sink_curve board_resistance spreader_size spreader_thickness spreader_material spreader_k
spreader_resistance spreader_density spreader_specific_heat fan_size fan_opening heat_board total_heat_sensible
resistance_inside_stream resistance_spreader t_inside_outlet inside_velocity inside_reynolds inside_pressure_drop
t_source_low t_source_high t_junction_low t_junction_high total_heat_rate_low total_heat_rate_high pressure_drop_low
pressure_drop_high"""


def _was_in_the_first(column: str, keys: Collection[str]) -> bool:
    """Return whether 0.1.0 wrote this column for cases with these inputs, where it would have one at all."""
    if column == "resistance_spreading":
        return "source_area" in keys
    if column == "resistance_fins":
        return any(key in keys for key in ("interface_resistance", "wall_thickness", "t_source", "contact_resistance"))
    return column in f"{_INPUTS} {_RESULTS} {_OTHERS}".split()


def age_of(column: str, keys: Collection[str]) -> int:
    """Return 0 for a column of 0.1.0, 1 for one of 0.2.0, 2 for one of 0.3.0, and 3 for a later one."""
    if _was_in_the_first(column, keys):
        return 0
    if column in f"{_RESULTS} {_OF_THE_SECOND}".split():
        return 1
    return 2 if column in _OF_THE_THIRD.split() else 3
