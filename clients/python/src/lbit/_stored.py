"""Stored runs and their realisations."""

import os
import re
import tempfile
from collections.abc import Mapping

import numpy
import xarray

from ._command import call_for_json
from ._dataset import dataset_of
from ._json import Json
from ._progress import Progress
from ._spec import plain_keys

Path = str | os.PathLike[str]

# The options whose flags are not simply their names, or do not take a list with commas.
FLAGS = {"observables": "observe", "labels": "label", "start": "from", "end": "to"}
SPANS = ["over", "xRange", "yRange", "colourRange"]


def word_of(path: Path) -> str:
    """A path that cannot be taken for a flag."""
    text = os.path.expanduser(path)
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def flags_of(options: Mapping[str, object]) -> list[str]:
    flags = []
    for name, value in plain_keys(options).items():
        flag = "--" + FLAGS.get(name, re.sub("([A-Z])", r"-\1", name).lower())
        items = [str(item) for item in (value if isinstance(value, list) else [value])]
        if isinstance(value, bool):
            flags += [flag] if value else []
        elif name == "labels":
            flags += [f"{flag}={item}" for item in items]
        else:
            flags.append(f"{flag}={(':' if name in SPANS else ',').join(items)}")
    return flags


def with_realizations(arguments: list[str], spec: Json | None = None, progress: Progress = False) -> xarray.Dataset:
    """The result of a command that takes `--npz`, with each realisation."""
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "run.npz")
        result = call_for_json([*arguments, f"--npz={path}"], spec, progress)
        with numpy.load(path) as archive:
            return dataset_of(result, archive)


def open_run(*directories: Path, realizations: bool = True, **options: object) -> xarray.Dataset:
    """What stored runs hold so far. Several directories are joined as by `lbit report`.

    Each realisation's values are `NAME_each`. `realizations=False` leaves them out, for a run too large for memory.
    The options are `statistics`, such as `["median"]`, and `over`, such as `(1e3, 1e6)`. With `over` the values are
    means over those times, and the realisations are left out.
    """
    report = ["report", *map(word_of, directories), *flags_of(options)]
    if not realizations or options.get("over") is not None:
        return dataset_of(call_for_json(report))
    return with_realizations(report)
