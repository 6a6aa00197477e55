# The entropy and the QFI under H_eff and under H, as in Fig. 1 of arXiv:1810.04178.
# "deno task gallery against_exact" runs these commands:
#   lbit compare examples/specs/against_exact.yaml --format json > study-gallery/against_exact.json
#   lbit plot study-gallery/against_exact.json -o study-gallery/against_exact.svg
disorder: 6
observables: [entropy, qfi]
times: log:0.1:1e12:27
tolerance: 1e-4
realizations: 500
seed: 1
sweep:
  size: [8, 10, 12]
  interaction: [0.01, 0.1]
