"""How far a method can be trusted."""

from collections.abc import Mapping

import xarray

from ._command import call_for_json
from ._dataset import dataset_of, points_of
from ._json import Json
from ._progress import Progress
from ._server import Server
from ._simulate import server_of
from ._spec import spec_of
from ._stored import flags_of

ERRORS = ["meanError", "sampleError"]


def _called(name: str, spec: Json, server: Server | str | None, workers: int | None, progress: Progress) -> Json:
    if server is None:
        return call_for_json([name, "-", *flags_of({"workers": workers})], spec, progress)
    return dict(server_of(server, None, workers).call(name, **spec))


def _as_result(point: Json) -> None:
    """Makes each part of a comparison an observable of its own."""
    for name, found in list(point["observables"].items()):
        parts = {
            name: {
                "mean": found["lbit"],
                "stderr": found["lbitStderr"],
                "windowChange": found.get("lbitWindowChange"),
                "windowsHolding": found.get("lbitWindowsHolding"),
            },
            f"{name}_reference": {
                "mean": found["exact"],
                "stderr": found["exactStderr"],
                "windowChange": found.get("windowChange"),
                "windowsHolding": found.get("windowsHolding"),
            },
            **{f"{name}_{error}": {"mean": found[error]} for error in ERRORS},
        }
        for part, entry in parts.items():
            point["observables"][part] = {"stderr": None} | {key: v for key, v in entry.items() if v is not None}
            if name in point.get("axes", {}):
                point["axes"][part] = point["axes"][name]
            if name in point.get("withoutTime", []):
                point["withoutTime"].append(part)


def compare(
    spec: Mapping[str, object] | str | None = None,
    /,
    *,
    server: Server | str | None = None,
    workers: int | None = None,
    progress: Progress = None,
    **keys: object,
) -> xarray.Dataset:
    """A method against the full H, on the same realisations. It takes the keys of `simulate`, and `reference`.

    `NAME` is by the tested method, and `NAME_reference` under the full H. `NAME_meanError` is the relative error of the
    mean, and `NAME_sampleError` that of one realisation.
    """
    found = _called("compare", spec_of(spec, keys), server, workers, progress)
    for point in points_of(found):
        _as_result(point)
    dataset = dataset_of(found)
    dataset.attrs["reference"] = ", ".join(dict.fromkeys(point["reference"] for point in points_of(found)))
    endings = tuple(f"_{error}_stderr" for error in ERRORS)
    return dataset.drop_vars([name for name in dataset.data_vars if str(name).endswith(endings)])


def diagnose(
    spec: Mapping[str, object] | str | None = None,
    /,
    *,
    server: Server | str | None = None,
    workers: int | None = None,
    progress: Progress = None,
    **keys: object,
) -> Json:
    """Whether H_eff can be trusted for a spec, as the dict that `lbit diagnose` prints in JSON. `plot` draws it."""
    return _called("diagnose", spec_of(spec, keys), server, workers, progress)
