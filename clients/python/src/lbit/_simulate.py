"""One run or one spectrum, here or on a server."""

import os
import tempfile
from collections.abc import Mapping
from contextlib import suppress

import xarray

from ._command import call_for_json
from ._dataset import dataset_of
from ._errors import InputError, LbitError, ServerError
from ._json import Json
from ._progress import Progress
from ._rpc import PAST_A_LIMIT, UNAVAILABLE
from ._server import OPEN_STATES, Server
from ._spec import spec_of
from ._stored import Path, flags_of, with_realizations, word_of

LEVEL_OBSERVABLES = ["gapRatio", "eigenstateEntropy"]


def _by_command(
    name: str, spec: Json, out: Path | None, workers: int | None, progress: Progress, each: bool
) -> xarray.Dataset:
    if each and out is None:
        with tempfile.TemporaryDirectory() as folder:
            return _by_command(name, spec, os.path.join(folder, "run"), workers, progress, each)
    arguments = [name, "-", *flags_of({"out": None if out is None else word_of(out), "workers": workers})]
    if each:
        return with_realizations(arguments, spec, progress)
    return dataset_of(call_for_json(arguments, spec, progress))


def server_of(server: Server | str, out: Path | None, workers: int | None) -> Server:
    for key, value in {"out": None if out is None else word_of(out), "workers": workers}.items():
        if value is not None:
            raise InputError(f"{key} must be left out with a server, which chooses it; got {value!r}", key)
    return server if isinstance(server, Server) else Server(server)


def _on_server(server: Server, spec: Json, progress: Progress, each: bool) -> xarray.Dataset:
    """As a job, which has progress and no limit of time; or as a plain call, rather than wait behind other jobs."""
    if not each and any(status["state"] in OPEN_STATES for status in server.call("job.list")):
        try:
            return dataset_of(server.call("simulate", **spec))
        except ServerError as error:
            if error.code != PAST_A_LIMIT:
                raise
    try:
        job = server.submit(spec)
    except ServerError as error:
        if error.code != UNAVAILABLE or each:
            raise
        return dataset_of(server.call("simulate", **spec))
    try:
        result = job.wait(progress).result(each)
    except LbitError as error:
        code = error.code if isinstance(error, ServerError) else None
        raise ServerError(f"{error}\nWhat was finished is kept as {job!r}.", code) from None
    except BaseException:
        with suppress(ServerError):
            job.delete()
        raise
    with suppress(ServerError):
        job.delete()
    return result


def simulate(
    spec: Mapping[str, object] | str | None = None,
    /,
    *,
    server: Server | str | None = None,
    out: Path | None = None,
    workers: int | None = None,
    progress: Progress = None,
    each: bool = False,
    **keys: object,
) -> xarray.Dataset:
    """Runs a spec or a sweep, and returns its means `NAME` and their errors `NAME_stderr`.

    Args:
        spec: Keys to start from, such as the `spec` of an earlier result.
        server: The URL of an `lbit serve`. By default the local `lbit` command runs.
        out: A directory that also stores each realisation. The same call resumes it, and more realisations extend it.
        workers: The threads; by default one for each core.
        progress: Whether to show a bar, or a function that takes the finished share.
        each: Whether to add the values of each realisation, as `NAME_each`. The errors of a fit need them.
        keys: Those of a spec, such as `size=48, disorder=6`. A list may be a NumPy array.
    """
    whole = spec_of(spec, keys)
    if server is None:
        return _by_command("run", whole, out, workers, progress, each)
    return _on_server(server_of(server, out, workers), whole, progress, each)


def spectrum(
    spec: Mapping[str, object] | str | None = None,
    /,
    *,
    server: Server | str | None = None,
    out: Path | None = None,
    workers: int | None = None,
    progress: Progress = None,
    each: bool = False,
    **keys: object,
) -> xarray.Dataset:
    """The `gapRatio` of the levels and the `eigenstateEntropy`, with their errors. It takes what `simulate` does."""
    whole = spec_of(spec, keys)
    if server is None:
        return _by_command("spectrum", whole, out, workers, progress, each)
    chosen = server_of(server, out, workers)
    try:
        if not each:
            return dataset_of(chosen.call("spectrum", **whole))
    except ServerError as error:
        if error.code != PAST_A_LIMIT:
            raise
    # A job may take longer than a call, and keeps each realisation.
    # It is a spectrum if it has only those observables.
    asked = [name for name in LEVEL_OBSERVABLES if name in whole.get("observables", [])]
    job = {name: value for name, value in whole.items() if name not in ["method", "window"]}
    return _on_server(chosen, job | {"observables": asked or LEVEL_OBSERVABLES}, progress, each)
