"""Runs lbit from Python, by its command or on its server, and returns xarray Datasets.

>>> import lbit
>>> result = lbit.simulate(size=24, disorder=6, observables="qfi", realizations=10)
>>> result.qfi.sel(time=1e6), result.qfi_stderr.sel(time=1e6)
"""

from importlib.metadata import version

from ._checks import compare, diagnose
from ._errors import InputError, LbitError, LbitWarning, ServerError
from ._figures import Figure, fit, plot
from ._server import Job, Server
from ._simulate import simulate, spectrum
from ._state import State, state
from ._stored import open_run

__version__ = version("lbit")
__all__ = [
    "Figure",
    "InputError",
    "Job",
    "LbitError",
    "LbitWarning",
    "Server",
    "ServerError",
    "State",
    "compare",
    "diagnose",
    "fit",
    "open_run",
    "plot",
    "simulate",
    "spectrum",
    "state",
]
