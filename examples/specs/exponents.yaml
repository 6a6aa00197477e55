# The exponent of the temporal fluctuations against the disorder, as in the supplement of arXiv:1810.04178.
# "deno task gallery exponents" runs these commands:
#   lbit run examples/specs/exponents.yaml --out study-gallery/exponents
#   lbit fit study-gallery/exponents --from 1e3
#   lbit plot study-gallery/exponents --fit --from 1e3 --against disorder --key-axis log -o study-gallery/exponents.svg
#   lbit localization -W 6 --seed 1
#   lbit localization -W 20 --seed 1
#   lbit localization -W 100 --seed 1
size: 200
interaction: 0.1
observables: fluctuation
times: log:1:1e12:25
realizations: 500
seed: 1
sweep:
  disorder: [6, 10, 20, 50, 100]
  initial: [cdw, lbit-superposition]
