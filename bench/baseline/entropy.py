"""The baseline of the entropy under H_eff: 16 open chains of 80 sites, at the cuts whose worst error is about 0.01.

Usage: entropy.py SEED. Prints JSON: the `spec` for lbit, the `seconds` of the entropies, and their `mean`.
"""
import json
import sys
import time

import baseline  # noqa: F401  It sets up OpenBLAS, and must come before NumPy.
import numpy as np
from entanglement import entropy
from model import Model

SITES = 80
TIMES = np.logspace(-1, 9, 21).tolist()

fields = np.random.default_rng(int(sys.argv[1])).uniform(-6, 6, (16, SITES))
seconds, values = 0.0, []
for row in fields:
    chain = Model((SITES,), ("open",), row, 0.1)
    state = *chain.anderson, chain.couplings, chain.cdw, chain.x < SITES // 2
    start = time.perf_counter()
    values.append([entropy(*state, t, 1e-4, 1e-7)[0] for t in TIMES])
    seconds += time.perf_counter() - start
spec = {"size": [SITES], "boundary": "open", "fields": fields.tolist(), "times": TIMES, "observables": ["entropy"]}
print(json.dumps({"spec": spec, "seconds": seconds, "mean": np.mean(values, 0).tolist()}))
