# Bare numbers are SI, degrees Celsius and degrees of angle.
format: 1
name: "T-fin"
profile: rect
height: 0.03
thickness: 0.003
width: 0.1
material: aluminium-6061-t6
k: 167.0
density: 2710.0
h: 60.0
t_ambient: 25.0
t_base: 72.12914485459262
tip: adiabatic
branches:
  - {"name": "arm", "profile": "rect", "height": 0.02, "thickness": 0.0015, "width": 0.1, "material": "aluminium-6061-t6", "k": 167.0, "density": 2710.0, "h": 60.0, "tip": "convective", "count": 2}
