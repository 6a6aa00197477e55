"""Prints the seconds that NumPy takes, on one core, for the density of free particles: eigh, and a product for each time.

Usage: free.py SEED. The lattice is 31x31 at W = 5, and the times are 1, 10 and 100. It is the best of three.
"""
import sys
import time

import baseline  # noqa: F401  It sets up OpenBLAS, and must come before NumPy.
import numpy as np

LENGTH = 31
fields = np.random.default_rng(int(sys.argv[1])).uniform(-5, 5, LENGTH**2)
ring, chain = (np.roll(np.eye(LENGTH), 1, 0), np.eye(LENGTH, k=1))
bonds = np.kron(np.eye(LENGTH), ring) + np.kron(chain, np.eye(LENGTH))
occupied = np.arange(LENGTH**2) % LENGTH % 2 == 0
laps = []
for _ in range(3):
    start = time.perf_counter()
    energies, orbitals = np.linalg.eigh(np.diag(fields) - (bonds + bonds.T) / 2)
    for t in (1, 10, 100):
        waves = (orbitals * np.exp(-1j * energies * t)) @ orbitals[occupied].T
        density = (np.abs(waves) ** 2).sum(axis=1)
    laps.append(time.perf_counter() - start)
print(min(laps))
