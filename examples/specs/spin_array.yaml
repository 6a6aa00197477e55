# XY spins on a square array with random fields, from a checkerboard, as in superconducting processors.
# An exchange of 2 is a hopping of 1.
# "deno task gallery spin_array" runs these commands:
#   lbit run examples/specs/spin_array.yaml --out study-gallery/spin_array
#   lbit plot study-gallery/spin_array -o study-gallery/spin_array.svg
model: xxz
size: 10x10
boundary: open
exchange: 2
anisotropy: 0
initial: checkerboard
method: cluster
window: 3x3
observables: imbalance
times: log:0.1:100:19
realizations: 150
seed: 1
sweep:
  disorder: [10, 25, 50]
