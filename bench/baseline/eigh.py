"""Prints the seconds that numpy.linalg.eigh takes, on one core, for H of a half-filled ring. Usage: eigh.py MODEL_JSON."""
import json
import sys
import time

import baseline  # noqa: F401  It sets up OpenBLAS, and must come before NumPy.
import numpy as np
from model import Fock, Model

fields = np.array(json.loads(sys.argv[1])["fields"])
ring = Model((len(fields),), ("periodic",), fields, 0.1)
matrix = Fock(ring, ring.cdw).h
start = time.perf_counter()
np.linalg.eigh(matrix)
print(time.perf_counter() - start)
