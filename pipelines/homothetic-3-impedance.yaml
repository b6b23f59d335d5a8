# After Example 3 of Cheng, Dong and Zhao: a cushion with an impedance, from intensities.
# docs/three-dimensions.md says how the paper's noise levels and weights translate. For the default strategy on the
# same data, add --strategy auto.
# The method's own error keeps the misfit above three times the noise, so the run ends with status 3.
model: impedance
impedance: 2
field: total
simulate:
  shape: cushion
  noise: 0.003
  layout:
    dimension: 3
    wavenumbers: [6.6]
    source_points: [[4, 0, 0], [-4, 0, 0]]
    receivers: 800
    quantity: intensity
initial: sphere:0.6@0,-0.1,0.1
strategy:
  extends: homothetic
  weight: { name: fixed, value: 2.0e-5 }
out: ../results/homothetic-3-impedance
