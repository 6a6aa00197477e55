"""One run, here or on a server."""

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
from ._stored import Path, flags_of, word_of


def _on_server(server: Server, spec: Json, progress: Progress) -> xarray.Dataset:
    """As a job, which has progress and no limit of time; or as a plain call, rather than wait behind other jobs."""
    if any(status["state"] in OPEN_STATES for status in server.call("job.list")):
        try:
            return dataset_of(server.call("simulate", **spec))
        except ServerError as error:
            if error.code != PAST_A_LIMIT:
                raise
    try:
        job = server.submit(spec)
    except ServerError as error:
        if error.code != UNAVAILABLE:
            raise
        return dataset_of(server.call("simulate", **spec))
    try:
        result = job.wait(progress).result()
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
    **keys: object,
) -> xarray.Dataset:
    """Runs a spec or a sweep, and returns its means `NAME` and their errors `NAME_stderr`.

    Args:
        spec: Keys to start from, such as the `spec` of an earlier result.
        server: The URL of an `lbit serve`. By default the local `lbit` command runs.
        out: A directory that also stores each realisation. The same call resumes it, and more realisations extend it.
        workers: The threads; by default one for each core.
        progress: Whether to show a bar, or a function that takes the finished share.
        keys: Those of a spec, such as `size=48, disorder=6`. A list may be a NumPy array.
    """
    whole = spec_of(spec, keys)
    local = {"out": None if out is None else word_of(out), "workers": workers}
    if server is None:
        return dataset_of(call_for_json(["run", "-", *flags_of(local)], whole, progress))
    for key, value in local.items():
        if value is not None:
            raise InputError(f"{key} must be left out with a server, which chooses it; got {value!r}", key)
    return _on_server(server if isinstance(server, Server) else Server(server), whole, progress)
