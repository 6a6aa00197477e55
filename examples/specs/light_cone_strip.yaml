# The light cone of a strip, as in Fig. 3(c) of arXiv:1810.04178.
# "deno task gallery light_cone_strip" runs these commands:
#   lbit run examples/specs/light_cone_strip.yaml --out study-gallery/light_cone_strip
#   lbit plot study-gallery/light_cone_strip -o study-gallery/light_cone_strip.svg
size: 10x5
disorder: 25
interaction: 0.1
observables: correlation
times: log:0.1:1e14:31
tolerance: 1e-5
realizations: 1000
seed: 1
