# After Example 4 of Cheng, Dong and Zhao: the frames show the cushion gain detail as the degree rises.
# docs/three-dimensions.md says how the paper's noise levels and weights translate. For the default strategy on the
# same data, add --strategy auto.
# The method's own error keeps the misfit above three times the noise, so the run ends with status 3.
model: sound-soft
simulate:
  shape: cushion
  noise: 0.004
  layout:
    dimension: 3
    wavenumbers: [4]
    source_directions_deg: [[90, 0], [90, 180]]
    receivers: 800
    receiver_radius: 5
initial: sphere:0.3@0.2,-0.6,0.3
strategy:
  extends: homothetic
  weight: { name: fixed, value: 2.0e-7 }
out: ../results/homothetic-4-degrees
