"""A running `lbit serve`, and its jobs."""

import base64
import io
import os
import pathlib
import time
from collections.abc import Mapping
from typing import Any

import numpy
import pandas
import xarray

from ._dataset import dataset_of
from ._errors import LbitError, warn
from ._fits import table_of
from ._json import Json
from ._progress import Progress, watching
from ._rpc import Connection
from ._spec import plain_keys, spec_of

OPEN_STATES = ["queued", "running"]
# The seconds between two looks at a job grow from the first to the last.
FIRST_PAUSE = 0.02
LAST_PAUSE = 1.0


class Server:
    """The token defaults to the variable LBIT_TOKEN. `timeout` is the seconds to wait for one answer."""

    def __init__(self, url: str, token: str | None = None, timeout: float | None = 600) -> None:
        self._connection = Connection(url, (token or os.environ.get("LBIT_TOKEN") or "").strip(), timeout)

    def __repr__(self) -> str:
        return f"Server({self._connection.url!r})"

    def call(self, method: str, /, **params: object) -> Any:
        """The plain result of any method, such as `diagnose` or `compare`, with its warnings raised."""
        result = self._connection.call(method, plain_keys(params))
        if isinstance(result, dict):
            warn(result.get("warnings", []))
        return result

    def submit(self, spec: Mapping[str, object] | str | None = None, /, **keys: object) -> "Job":
        """Queues a run, which goes on whatever becomes of this process."""
        return Job(self, self.call("job.submit", **spec_of(spec, keys))["id"])

    def jobs(self) -> "list[Job]":
        """All that it has, oldest first."""
        return [Job(self, status["id"]) for status in self.call("job.list")]


class Job:
    """A run that a server stores. `Job(server, id)` finds it again."""

    def __init__(self, server: Server, id: str) -> None:
        self.server = server
        self.id = id

    def __repr__(self) -> str:
        return f"Job({self.server!r}, {self.id!r})"

    def status(self) -> Json:
        """Its `state`, the realisations `done` and in `total`, and its `error` if it failed."""
        return dict(self.server.call("job.status", id=self.id))

    def wait(self, progress: Progress = None) -> "Job":
        """Returns when it is done, and raises if it fails or is cancelled. Ctrl-C ends only the wait."""
        pause = FIRST_PAUSE
        with watching(progress) as watcher:
            while (status := self.status())["state"] in OPEN_STATES:
                watcher(status["done"] / max(1, status["total"]))
                time.sleep(pause)
                pause = min(1.5 * pause, LAST_PAUSE)
            if status["state"] != "done":
                ending = f"failed: {status['error']}" if "error" in status else f"was {status['state']}"
                raise LbitError(f"After {status['done']} of {status['total']} realisations, job {self.id} {ending}")
            watcher(1)
        return self

    def result(self, realizations: bool = False) -> xarray.Dataset:
        """What it has finished so far; on request with each realisation, as `NAME_each`."""
        result = self.server.call("job.result", id=self.id)
        if not realizations:
            return dataset_of(result)
        packed = self.server._connection.call("job.export", {"id": self.id, "format": "npz"})
        with numpy.load(io.BytesIO(base64.b64decode(packed["base64"]))) as archive:
            return dataset_of(result, archive)

    def fit(self, start: float | None = None, end: float | None = None, **options: object) -> pandas.DataFrame:
        """As `lbit.fit`."""
        return table_of(self.server.call("job.fit", id=self.id, **{"from": start, "to": end}, **options))

    def save(self, path: str | os.PathLike[str], **options: object) -> None:
        """Writes a .csv, .npz or .h5 file, or with the options of `job.export`, an .svg, .pdf or .png figure."""
        file = pathlib.Path(path).expanduser()
        ending = file.suffix[1:].lower()
        packed = self.server.call("job.export", id=self.id, format="hdf5" if ending == "h5" else ending, **options)
        file.write_bytes(base64.b64decode(packed["base64"]))

    def cancel(self) -> None:
        """Stops it, and keeps what it has finished."""
        self.server.call("job.cancel", id=self.id)

    def delete(self) -> None:
        """Stops it, and removes its files from the server."""
        self.server.call("job.delete", id=self.id)
