# The logarithmic light cone of a ring, as in Fig. 3(a) and (b) of arXiv:1810.04178.
# "deno task gallery light_cone" runs these commands:
#   lbit run examples/specs/light_cone.yaml --out study-gallery/light_cone
#   lbit fit study-gallery/light_cone --from 10 --distances 2:13
#   lbit plot study-gallery/light_cone --fit --from 10 --distances 2:13 -o study-gallery/light_cone.svg
#   lbit plot study-gallery/light_cone --sites 3,5,7,9,11 --y-range 1e-4:0.03 -o study-gallery/light_cone_peaks.svg
size: 48
disorder: 6
interaction: 0.1
observables: correlation
times: log:0.1:1e20:43
tolerance: 1e-5
realizations: 2000
seed: 1
