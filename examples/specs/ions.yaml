# Spins whose exchange falls as a power of the distance, from the Néel state: a setting like arXiv:1508.07026.
# In a strong transverse field its Ising coupling J σˣσˣ acts as J (σ⁺σ⁻ + σ⁻σ⁺), which is an exchange of 2 J. J is 1.
# "deno task gallery ions" runs these commands:
#   lbit run examples/specs/ions.yaml --out study-gallery/ions
#   lbit plot study-gallery/ions -o study-gallery/ions.svg
model: xxz
size: 16
boundary: open
exchange: 2
anisotropy: 0
hoppingExponent: 1.13
initial: neel
method: cluster
window: 12
observables: imbalance
times: linear:0:10:41
realizations: 150
seed: 1
sweep:
  disorder: [4, 8, 16]
