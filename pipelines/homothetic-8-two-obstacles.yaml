# After Example 8 of Cheng, Dong and Zhao: two obstacles with rough centres given.
# docs/three-dimensions.md says how the paper's noise levels and weights translate. For the default strategy on the
# same data, add --strategy auto.
# The method's own error keeps the misfit above three times the noise, so the run ends with status 3.
model: sound-soft
simulate:
  shape: pinched-ball@-1.5,0.5,0.3+cushion@1.5,-0.3,-0.2
  noise: 0.004
  layout:
    dimension: 3
    wavenumbers: [5]
    source_directions_deg: [[90, 0], [90, 180], [90, 90], [90, 270], [0, 0], [180, 0]]
    receivers: 800
    receiver_radius: 8
initial: sphere:0.4@-1.3,0.4,0.2+sphere:0.4@1.3,-0.2,-0.1
modes: 6
strategy:
  extends: homothetic
  method: { name: two-step, step: 0.05, iterations: 30 }
  weight: { name: fixed, value: 2.0e-7 }
out: ../results/homothetic-8-two-obstacles
