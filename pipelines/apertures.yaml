# Two openings in a sound-hard wall along the x axis, lit from below and heard above.
model: sound-hard
geometry: aperture
simulate:
  shape: slit:0.3@-0.6,0+slit:0.5@0.7,0
  noise: 0.02
  layout:
    { wavenumbers: [4, 20], source_directions_deg: [50, 90, 130], receivers: 32, receiver_aperture_deg: [20, 160] }
initial: slit:0.4@-0.5,0.05+slit:0.4@0.6,0.05
out: ../results/apertures
