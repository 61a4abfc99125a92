# Bare numbers are SI, degrees Celsius and degrees of angle.
format: 1
name: "Air-cooler tube"
profile: radial-rect
height: 0.0159
thickness: 0.000406
inner_diameter: 0.028640308252921427
k: 205.0
t_ambient: 27.0
t_base: 80.0
tip: adiabatic
pitch: 0.002309
tube_length: 3.0
flow: tube-bank
max_velocity: 10.55
fluid_k: 0.0263
fluid_density: 1.161
fluid_viscosity: 1.85e-05
fluid_cp: 1007.0
