# The couplings that H_eff keeps and drops, as in the supplement of arXiv:1810.04178.
# "deno task gallery discarded_couplings" runs these commands:
#   lbit diagnose examples/specs/discarded_couplings.yaml --size 16 --format json > study-gallery/discarded_couplings_16.json
#   lbit diagnose examples/specs/discarded_couplings.yaml --size 32 --format json > study-gallery/discarded_couplings_32.json
#   lbit diagnose examples/specs/discarded_couplings.yaml --size 64 --format json > study-gallery/discarded_couplings_64.json
#   lbit plot study-gallery/discarded_couplings_16.json study-gallery/discarded_couplings_32.json study-gallery/discarded_couplings_64.json -o study-gallery/discarded_couplings.svg
size: 32
disorder: 6
interaction: 0.1
realizations: 2000
seed: 1
