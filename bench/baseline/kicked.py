"""The baseline of circuits: a kicked Ising chain of 20 spins as a state vector in NumPy, on one core.

Usage: kicked.py SEED. Prints JSON as full.py does. The kick acts on five spins at a time, by one product with a
32 x 32 matrix, which is the fastest form that we found in NumPy.
"""
import json
import sys
import time

import baseline  # noqa: F401  It sets up OpenBLAS, and must come before NumPy.
import numpy as np

SPINS, GROUP = 20, 5
KICK, ISING = 1.5, 0.8
PERIODS = [1, 10, 100, 300]

fields = np.random.default_rng(int(sys.argv[1])).uniform(-6, 6, SPINS)
# Spin i is bit i of a state's index, and a bit of 1 is up.
sz = np.stack([(np.arange(2**SPINS) >> i) % 2 - 0.5 for i in range(SPINS)], axis=1)
diagonal = np.exp(-1j * (sz @ fields + 4 * ISING * np.einsum("si,si->s", sz[:, :-1], sz[:, 1:])))
one = np.array([[np.cos(KICK), -1j * np.sin(KICK)], [-1j * np.sin(KICK), np.cos(KICK)]])
group = one
for _ in range(GROUP - 1):
    group = np.kron(group, one)
state = np.zeros(2**SPINS, complex)
state[int("01" * (SPINS // 2), 2)] = 1

begun, mean = time.perf_counter(), []
for before, after in zip([0, *PERIODS], PERIODS):
    for _ in range(after - before):
        # Each product turns the lowest five spins and makes them the highest.
        for _ in range(SPINS // GROUP):
            state = (group @ state.reshape(-1, 2**GROUP).T).ravel()
        state *= diagonal
    mean.append((abs(state) ** 2 @ sz).tolist())
seconds = time.perf_counter() - begun

spec = {
    "size": [SPINS],
    "boundary": "open",
    "model": "spins",
    "fields": fields.tolist(),
    "terms": {"kick": {"operator": "X", "strength": KICK}, "ising": {"operator": "ZZ", "strength": ISING}},
    "steps": [["kick"], ["ising", "fields"]],
    "times": PERIODS,
    "observables": ["magnetization"],
    "method": "exact",
}
print(json.dumps({"spec": spec, "seconds": seconds, "mean": mean}))
