"""One realisation's basis, Hamiltonian and wave function."""

import json
import os
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import NDArray

from ._command import call
from ._json import Json
from ._progress import Progress
from ._spec import spec_of
from ._stored import flags_of

if TYPE_CHECKING:
    import scipy.sparse


@dataclass(frozen=True, eq=False)
class State:
    """The arrays of `lbit state`. The manual's page on spectra gives the order of the basis, and its signs."""

    spec: Json
    fields: NDArray[Any]
    times: NDArray[Any]
    basis: NDArray[Any]
    """The occupation of each site, with a row for each configuration."""
    hamiltonian: "scipy.sparse.csr_matrix"
    psi: NDArray[Any]
    """A row for each time, with the amplitude of each configuration."""
    down: NDArray[Any] | None
    """The particles of spin down in `basis`, in the Fermi-Hubbard model."""
    driven: NDArray[Any] | None
    """The diagonal of the operator that a drive modulates."""


def state(
    spec: Mapping[str, object] | str | None = None,
    /,
    *,
    realization: int = 0,
    progress: Progress = None,
    **keys: object,
) -> State:
    """Evolves one realisation under the full H, and returns its basis, its sparse H, and the state at each time."""
    # It takes long to load, and nothing else needs it.
    import scipy.sparse

    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "state.npz")
        call(["state", "-", *flags_of({"npz": path, "realization": realization})], spec_of(spec, keys), progress)
        with numpy.load(path) as arrays:
            return State(
                spec=json.loads(arrays["spec"].item()),
                fields=arrays["fields"],
                times=arrays["times"],
                basis=arrays["basis"],
                hamiltonian=scipy.sparse.load_npz(path),
                psi=arrays["psi"],
                down=arrays.get("down"),
                driven=arrays.get("driven"),
            )
