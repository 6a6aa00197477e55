"""Recomputes from the files of `lbit state` what lbit prints, and what the manual says that they hold."""
import json
import sys
from functools import reduce

import numpy as np
import scipy.linalg
import scipy.sparse


def lowering_operators(spec, basis, down):
    """a on each mode as a matrix on all its states, and the place of each configuration among those."""
    counts = basis if down is None else np.hstack([basis - down, down])
    levels = counts.max() + 1
    one = scipy.sparse.diags(np.sqrt(np.arange(1, levels)), 1)
    passed = scipy.sparse.diags((-1.0 if spec["model"] in ("fermions", "hubbard") else 1.0) ** np.arange(levels))
    modes = counts.shape[1]
    factors = [[passed] * i + [one] + [scipy.sparse.identity(levels)] * (modes - i - 1) for i in range(modes)]
    return [reduce(scipy.sparse.kron, own[::-1]).tocsr() for own in factors], counts @ levels ** np.arange(modes)


def manual_hamiltonian(spec, fields, bonds, lowering):
    sites = len(fields)
    spins = [lowering[k : k + sites] for k in range(0, len(lowering), sites)]
    one = scipy.sparse.identity(lowering[0].shape[0])
    n = [sum(a[i].T @ a[i] for a in spins) for i in range(sites)]
    hops = sum(a[i].T @ a[j] + a[j].T @ a[i] for a in spins for i, j, *_ in bonds)
    if spec["model"] == "xxz":
        z = [count - one / 2 for count in n]
        pairs = spec["anisotropy"] * sum(z[i] @ z[j] for i, j, *_ in bonds)
        return spec["exchange"] * (hops / 2 + pairs) + sum(h * own for h, own in zip(fields, z))
    if spec["model"] == "fermions":
        pairs = sum(n[i] @ n[j] for i, j, *_ in bonds)
    else:
        pairs = sum(count @ (count - one) / 2 for count in n)
    return -spec["hopping"] * hops + spec["interaction"] * pairs + sum(h * own for h, own in zip(fields, n))


def evolved(spec, h, driven, first, time):
    if driven is None:
        return scipy.linalg.expm(-1j * time * h) @ first
    from scipy.integrate import solve_ivp

    def slope(t, psi):
        return -1j * (h @ psi + spec["drive"]["amplitude"] * np.cos(spec["drive"]["frequency"] * t) * driven * psi)

    return solve_ivp(slope, (0, time), first + 0j, "DOP853", rtol=1e-11, atol=1e-12).y[:, -1] if time else first


def gaps(path, bonds, initial):
    file = np.load(path)
    spec, basis, psi = json.loads(file["spec"].item()), file["basis"], file["psi"]
    h = scipy.sparse.load_npz(path).toarray()
    lowering, places = lowering_operators(spec, basis, file.get("down"))
    first = (places == initial).astype(float)
    expected = [evolved(spec, h, file.get("driven"), first, time) for time in file["times"]]
    return {
        "isRising": bool((np.diff(places) > 0).all()),
        "hamiltonian": abs(manual_hamiltonian(spec, file["fields"], bonds, lowering)[places][:, places] - h).max(),
        "psi": abs(psi - expected).max(),
        "density": (abs(psi) ** 2 @ basis).tolist(),
    }


print(json.dumps([gaps(*case) for case in json.load(sys.stdin)]))
