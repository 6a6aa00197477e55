"""Runs lbit from Python, by its command or on its server, and returns xarray Datasets.

>>> import lbit
>>> result = lbit.simulate(size=24, disorder=6, observables="qfi", realizations=10)
>>> result.qfi.sel(time=1e6), result.qfi_stderr.sel(time=1e6)
"""

from importlib.metadata import version

from ._errors import InputError, LbitError, LbitWarning, ServerError
from ._server import Job, Server
from ._simulate import simulate, spectrum
from ._state import State, state
from ._stored import fit, open_run, plot

__version__ = version("lbit")
__all__ = [
    "InputError",
    "Job",
    "LbitError",
    "LbitWarning",
    "Server",
    "ServerError",
    "State",
    "fit",
    "open_run",
    "plot",
    "simulate",
    "spectrum",
    "state",
]
