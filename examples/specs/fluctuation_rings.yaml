# The decay of the temporal fluctuations on rings, as in Fig. 4(a) of arXiv:1810.04178.
# "deno task gallery fluctuation_rings" runs these commands:
#   lbit run examples/specs/fluctuation_rings.yaml --out study-gallery/fluctuation_rings
#   lbit fit study-gallery/fluctuation_rings --from 1e2 --to 1e5
#   lbit fit study-gallery/fluctuation_rings --from 1e5
#   lbit plot study-gallery/fluctuation_rings -o study-gallery/fluctuation_rings.svg
disorder: 6
observables: fluctuation
times: log:1:1e12:25
realizations: 500
seed: 1
sweep:
  size: [16, 48, 1000]
  interaction: [0, 0.1]
