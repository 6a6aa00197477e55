# The gap ratio of the random-field Heisenberg ring, after Luitz, Laflorencie and Alet (arXiv:1411.0660).
# "deno task gallery gap_ratio" runs these commands:
#   lbit spectrum examples/specs/gap_ratio.yaml --out study-gallery/gap_ratio
#   lbit plot study-gallery/gap_ratio --against disorder --key-axis log -o study-gallery/gap_ratio.svg
model: xxz
anisotropy: 1
observables: gapRatio
targetError: 0.002
seed: 1
sweep:
  size: [10, 12, 14]
  disorder: [1, 2, 2.5, 3, 4, 10]
