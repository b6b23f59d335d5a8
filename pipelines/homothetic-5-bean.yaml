# After Example 5 of Cheng, Dong and Zhao: a bean with a deep hollow, from intensities.
# docs/three-dimensions.md says how the paper's noise levels and weights translate. For the default strategy on the
# same data, add --strategy auto.
# The method's own error keeps the misfit above three times the noise, so the run ends with status 3.
model: sound-soft
field: total
simulate:
  shape: bean
  noise: 0.003
  layout:
    dimension: 3
    wavenumbers: [5]
    source_points: [[4, 0, 0], [-4, 0, 0], [0, 4, 0], [0, -4, 0]]
    receivers: 800
    quantity: intensity
# From the paper's first guess, sphere:0.3@0.1,-0.5,0.1, the iteration does not converge.
initial: sphere:0.5@0.1,-0.1,0.1
strategy:
  extends: homothetic
  weight: { name: fixed, value: 2.0e-5 }
out: ../results/homothetic-5-bean
