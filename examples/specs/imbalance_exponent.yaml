# The exponent of the imbalance in the random-field Heisenberg ring, after Luitz, Laflorencie and Alet
# (arXiv:1511.05141).
# "deno task gallery imbalance_exponent" runs these commands:
#   lbit run examples/specs/imbalance_exponent.yaml --out study-gallery/imbalance_exponent
#   lbit fit study-gallery/imbalance_exponent --from 10 --to 100
#   lbit plot study-gallery/imbalance_exponent --value-axis log -o study-gallery/imbalance_exponent_decay.svg
#   lbit plot study-gallery/imbalance_exponent --fit --from 10 --to 100 --against disorder -o study-gallery/imbalance_exponent.svg
model: xxz
anisotropy: 1
initial: random
method: exact
observables: imbalance
times: log:1:100:17
realizations: 300
seed: 1
sweep:
  size: [12, 16]
  disorder: [1.5, 2, 2.5, 3, 4, 6]
