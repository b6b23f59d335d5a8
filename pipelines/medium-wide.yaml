# Three beads in a region 13 wavelengths across: 2500 cosines, fitted without a Jacobian. It takes about a minute.
model: medium
region_radius: 1
simulate:
  shape: three-beads
  noise: 0.05
  layout:
    wavenumbers: [10, 20, 40]
    sources: 16
    receivers: 96
out: ../results/medium-wide
