# Two spins of fermions in a quasiperiodic lattice, from a charge-density wave, after Schreiber et al.
# (arXiv:1501.05661). Energies are in units of the hopping, and disorder is the amplitude of the second lattice.
# "deno task gallery fermi_hubbard" runs these commands:
#   lbit run examples/specs/fermi_hubbard.yaml --out study-gallery/fermi_hubbard
#   lbit report study-gallery/fermi_hubbard --over 15:30
#   lbit plot study-gallery/fermi_hubbard -o study-gallery/fermi_hubbard.svg
model: hubbard
size: 60
boundary: open
potential: aubry-andre
waveNumber: 0.721
hopping: 1
initial: random-cdw
method: cluster
window: 8
observables: imbalance
times: linear:0:30:61
realizations: 40
seed: 1
sweep:
  disorder: [3, 5, 8]
  interaction: [0, 4.7]
