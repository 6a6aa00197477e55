# The decay of tilted spins in the Heisenberg chain, after Serbyn, Papić and Abanin (arXiv:1408.4105).
# "deno task gallery tilted_spins" runs these commands:
#   lbit run examples/specs/tilted_spins.yaml --out study-gallery/tilted_spins
#   lbit run examples/specs/tilted_spins.yaml --size 100 --method cluster --sweep window=8,10 -n 20 --out study-gallery/tilted_spins_long
#   deno run -A examples/root_mean_square.ts study-gallery/tilted_spins.svg study-gallery/tilted_spins study-gallery/tilted_spins_long
model: xxz
size: 12
boundary: open
disorder: 8
anisotropy: 1
initial: random-bloch
method: exact
observables: magnetizationX
times: log:1:1e8:17
realizations: 200
seed: 1
