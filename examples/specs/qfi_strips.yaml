# The growth of the QFI on strips, as in Fig. 2(b) of arXiv:1810.04178.
# "deno task gallery qfi_strips" runs these commands:
#   lbit run examples/specs/qfi_strips.yaml --out study-gallery/qfi_strips
#   lbit fit study-gallery/qfi_strips
#   lbit plot study-gallery/qfi_strips --time-axis loglog --fit -o study-gallery/qfi_strips.svg
disorder: 25
observables: qfi
times: log:10:1e12:12
targetError: 0.004
seed: 1
sweep:
  size: [6x3, 10x5, 20x10]
  interaction: [0, 0.1]
