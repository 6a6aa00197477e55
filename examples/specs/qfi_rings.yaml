# The growth of the QFI on rings, as in Fig. 2(a) of arXiv:1810.04178.
# "deno task gallery qfi_rings" runs these commands:
#   lbit run examples/specs/qfi_rings.yaml --out study-gallery/qfi_rings
#   lbit fit study-gallery/qfi_rings
#   lbit plot study-gallery/qfi_rings --time-axis loglog --fit -o study-gallery/qfi_rings.svg
disorder: 6
observables: qfi
times: log:10:1e12:12
targetError: 0.004
seed: 1
sweep:
  size: [16, 48, 480]
  interaction: [0, 0.1]
