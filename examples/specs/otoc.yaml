# The light cone of the out-of-time-order correlator at infinite temperature.
# "deno task gallery otoc" runs these commands:
#   lbit run examples/specs/otoc.yaml --out study-gallery/otoc
#   lbit fit study-gallery/otoc
#   lbit plot study-gallery/otoc --fit -o study-gallery/otoc.svg
size: 100
disorder: 6
interaction: 0.1
initial: infinite-temperature
observables: otoc
times: log:0.1:1e20:43
tolerance: 1e-3
realizations: 400
seed: 1
