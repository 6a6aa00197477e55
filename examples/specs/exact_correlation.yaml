# The correlation C_x under the full H, at weak and at strong disorder, as in the supplement of arXiv:1810.04178.
# "deno task gallery exact_correlation" runs these commands:
#   lbit run examples/specs/exact_correlation.yaml --out study-gallery/exact_correlation
#   lbit plot study-gallery/exact_correlation --sites 3 --value-axis linear -o study-gallery/exact_correlation.svg
interaction: 0.1
method: exact
observables: correlation
sites: [2, 3]
times: log:0.1:1e10:23
realizations: 500
seed: 1
sweep:
  size: [8, 10, 12]
  disorder: [1, 6]
