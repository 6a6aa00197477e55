# The imbalance of a long Heisenberg ring from the Néel state, and its running exponent.
# "deno task gallery heisenberg" runs these commands:
#   lbit run examples/specs/heisenberg.yaml --out study-gallery/heisenberg
#   lbit fit study-gallery/heisenberg --from 30 --to 1000
#   lbit plot study-gallery/heisenberg --fit --from 30 --to 1000 -o study-gallery/heisenberg.svg
#   lbit run examples/specs/heisenberg.yaml --window 12 --sweep disorder=4,6 --times 1,10,100,1e3,1e4,1e6 -n 64 --out study-gallery/heisenberg_12
#   lbit plot study-gallery/heisenberg_12 -o study-gallery/heisenberg_12.svg
model: xxz
anisotropy: 1
size: 100
initial: neel
method: cluster
window: 10
observables: imbalance
times: log:1:1e6:13
timeAverage: 0.3
targetError: 0.003
seed: 1
sweep:
  disorder: [2, 3, 4, 6, 10]
