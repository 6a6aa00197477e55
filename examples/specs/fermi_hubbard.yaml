# Two spins of fermions in a quasiperiodic lattice, from a charge-density wave: a setting like arXiv:1501.05661.
# Energies are in units of the hopping J, and disorder is that paper's Δ.
model: hubbard
size: 60
boundary: open
potential: aubry-andre
waveNumber: 0.721
hopping: 1
interaction: 4.7
initial: cdw
method: cluster
window: 8
observables: imbalance
times: linear:0:30:61
realizations: 40
seed: 1
sweep:
  disorder: [3, 5, 8]
