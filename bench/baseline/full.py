"""The baselines of the full Hamiltonian: the Heisenberg chain as a physicist evolves it with SciPy, on one core.

Usage: full.py WORKLOAD SEED. Prints JSON: the `spec` for lbit, the `seconds` of the evolution and of the densities
(building H is not counted), and the `mean` density. Early times go by expm_multiply, and late ones by eigh.
"""
import json
import sys
import time
from itertools import combinations

import baseline  # noqa: F401  It sets up OpenBLAS, and must come before NumPy.
import numpy as np
from scipy.sparse import csr_matrix, diags
from scipy.sparse.linalg import expm_multiply

EARLY = [1, 3, 10, 20]
LATE = np.logspace(-1, 9, 21).tolist()
WORKLOADS = {  # sites, window, realisations, times
    "exact-20": (20, None, 1, EARLY),
    "cluster-early": (40, 12, 8, EARLY),
    "cluster-late": (100, 10, 8, LATE),
    "cluster-late-12": (40, 12, 2, LATE),
    "exact-late-14": (14, None, 1, LATE),
}


def window_hamiltonian(fields: np.ndarray, first: int, length: int):
    """H of some sites of an open chain whose others stay in the Néel state, the occupations, and the initial state."""
    neel = 1 - np.arange(len(fields)) % 2
    own = neel[first : first + length]
    masks = np.sort([sum(1 << site for site in up) for up in combinations(range(length), own.sum())])
    n = masks[:, None] >> np.arange(length) & 1
    levels = fields[first : first + length].copy()
    for end, outside in ((0, first - 1), (-1, first + length)):
        levels[end] += neel[outside] - 0.5 if 0 <= outside < len(fields) else 0
    rows, bonds = np.nonzero(n[:, 1:] != n[:, :-1])
    hops = csr_matrix((np.full(len(rows), 0.5), (rows, np.searchsorted(masks, masks[rows] ^ 3 << bonds))))
    diagonal = (n - 0.5) @ levels + ((n[:, 1:] - 0.5) * (n[:, :-1] - 0.5)).sum(1)
    return hops + diags(diagonal), n, np.searchsorted(masks, own @ (1 << np.arange(length)))


def evolve(h, start: int, times: list) -> list:
    if max(times) >= 100:
        energies, vectors = np.linalg.eigh(h.toarray())
        return [vectors @ (np.exp(-1j * energies * t) * vectors[start]) for t in times]
    states = [(np.arange(h.shape[0]) == start).astype(complex)]
    for step in np.diff([0, *times]):
        states.append(expm_multiply(-1j * step * h, states[-1]))
    return states[1:]


def density(fields: np.ndarray, window: int, times: list):
    last = len(fields) - window
    stretches = [(first, window, 1) for first in range(last + 1)] + [(first, window - 1, -1) for first in range(1, last + 1)]
    seconds, total = 0.0, np.zeros((len(times), len(fields)))
    for first, length, sign in stretches:
        h, n, start = window_hamiltonian(fields, first, length)
        begun = time.perf_counter()
        total[:, first : first + length] += sign * abs(np.array(evolve(h, start, times))) ** 2 @ n
        seconds += time.perf_counter() - begun
    return seconds, total


if __name__ == "__main__":
    sites, window, count, times = WORKLOADS[sys.argv[1]]
    fields = np.random.default_rng(int(sys.argv[2])).uniform(-6, 6, (count, sites))
    seconds, values = zip(*(density(row, window or sites, times) for row in fields))
    method = {"method": "cluster", "window": [window]} if window else {"method": "exact"}
    spec = {"size": [sites], "boundary": "open", "model": "xxz", "anisotropy": 1, "fields": fields.tolist(), "times": times}
    print(json.dumps({
        "spec": spec | method | {"observables": ["density"]},
        "seconds": sum(seconds),
        "mean": np.mean(values, 0).tolist(),
    }))
