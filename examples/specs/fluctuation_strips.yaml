# The decay of the temporal fluctuations on strips, as in Fig. 4(b) of arXiv:1810.04178.
# "deno task gallery fluctuation_strips" runs these commands:
#   lbit run examples/specs/fluctuation_strips.yaml --out study-gallery/fluctuation_strips
#   lbit fit study-gallery/fluctuation_strips --from 1e2 --to 1e5
#   lbit fit study-gallery/fluctuation_strips --from 1e5
#   lbit plot study-gallery/fluctuation_strips -o study-gallery/fluctuation_strips.svg
disorder: 25
observables: fluctuation
times: log:1:1e8:17
realizations: 400
seed: 1
sweep:
  size: [6x3, 10x5, 20x10]
  interaction: [0, 0.1]
