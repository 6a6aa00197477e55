# The growth of the entanglement entropy in the random-field XXZ chain, after Bardarson, Pollmann and Moore
# (arXiv:1202.5532). The first command compares H_eff with H on 10 spins, and the third takes H_eff to 100.
# "deno task gallery entanglement_growth" runs these commands:
#   lbit compare examples/specs/entanglement_growth.yaml --format json > study-gallery/entanglement_growth.json
#   lbit plot study-gallery/entanglement_growth.json -o study-gallery/entanglement_growth.svg
#   lbit run examples/specs/entanglement_growth.yaml --size 100 --sweep anisotropy=0.01,0.1,0.2 --target-error 0.02 --out study-gallery/entanglement_growth
#   lbit fit study-gallery/entanglement_growth --from 1e4 --to 1e8
#   lbit plot study-gallery/entanglement_growth --time-factor anisotropy -o study-gallery/entanglement_growth_long.svg
model: xxz
size: 10
boundary: open
disorder: 5
initial: random
observables: [entropy, numberVariance]
times: log:0.1:1e8:19
realizations: 1000
seed: 1
sweep:
  anisotropy: [0, 0.01, 0.1, 0.2]
