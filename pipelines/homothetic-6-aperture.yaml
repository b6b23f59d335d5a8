# After Example 6 of Cheng, Dong and Zhao: a cushion from intensities on the upper half of the sphere.
# docs/three-dimensions.md says how the paper's noise levels and weights translate. For the default strategy on the
# same data, add --strategy auto.
# The method's own error keeps the misfit above three times the noise, so the run ends with status 3.
model: sound-soft
field: total
simulate:
  shape: cushion
  noise: 0.003
  layout:
    dimension: 3
    wavenumbers: [4.5]
    source_points: [[4, 0, 0], [-4, 0, 0]]
    receivers: 400
    receiver_aperture_deg: [0, 90]
    quantity: intensity
initial: sphere:0.4@0.2,-0.3,-0.1
strategy:
  extends: homothetic
  weight: { name: fixed, value: 2.0e-5 }
out: ../results/homothetic-6-aperture
