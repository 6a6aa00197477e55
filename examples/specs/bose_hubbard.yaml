# The number entropy of half a chain, from one boson on each site: a setting like arXiv:1805.09819.
# Energies are in units of the hopping J.
# "deno task gallery bose_hubbard" runs these commands:
#   lbit run examples/specs/bose_hubbard.yaml --out study-gallery/bose_hubbard
#   lbit plot study-gallery/bose_hubbard -o study-gallery/bose_hubbard.svg
model: bose-hubbard
size: 40
boundary: open
potential: aubry-andre
hopping: 1
interaction: 2.87
initial: repeat:1
method: cluster
window: 6
observables: numberEntropy
times: log:0.1:100:19
realizations: 300
seed: 1
sweep:
  disorder: [4, 8.9, 16]
