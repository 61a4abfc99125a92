# Bare numbers are SI, degrees Celsius and degrees of angle.
format: 1
name: "Natural-convection sink"
profile: rect
height: 0.018603333089758253
thickness: 0.001
width: 0.18
material: aluminium-6063-t5
k: 209.0
density: 2700.0
t_ambient: 30.0
t_base: 80.0
tip: adiabatic
emissivity: 0.85
count: 15
wall_width: 0.12
flow: natural
