"""Stored runs: their realisations, their fitted laws and their figures."""

import os
import re
import tempfile
from collections.abc import Mapping

import numpy
import pandas
import xarray

from ._command import call, call_for_json
from ._dataset import dataset_of
from ._fits import table_of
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


def open_run(*directories: Path, realizations: bool = True, **options: object) -> xarray.Dataset:
    """What stored runs hold so far. Several directories are joined as by `lbit report`.

    Each realisation's values are `NAME_each`. `realizations=False` leaves them out, for a run too large for memory.
    The options are `statistics`, such as `["median"]`, and `over`, such as `(1e3, 1e6)`. With `over` the values are
    means over those times, and the realisations are left out.
    """
    report = ["report", *map(word_of, directories), *flags_of(options)]
    if not realizations or options.get("over") is not None:
        return dataset_of(call_for_json(report))
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "run.npz")
        result = call_for_json([*report, f"--npz={path}"])
        with numpy.load(path) as archive:
            return dataset_of(result, archive)


def fit(
    *directories: Path, start: float | None = None, end: float | None = None, **options: object
) -> pandas.DataFrame:
    """The laws of growth and decay from the time `start` to `end`. The options are `observables` and `distances`.

    Each row is a fitted number. The slope of a line also has its `intercept` and `goodness`, a running exponent its
    `time`, and a number from the method `cluster` or `corrected` its `windowChange`.
    """
    flags = flags_of({"start": start, "end": end, **options})
    return table_of(call_for_json(["fit", *map(word_of, directories), *flags]))


def plot(*directories: Path, output: Path, **options: object) -> None:
    """Draws stored runs into an SVG, PDF or PNG file.

    The options are the flags of `lbit plot`, such as `against="disorder"`, `over=(1e6, 1e12)` or `fit=True`, with
    `start` and `end` for the fit's window, and `observables` and `labels` as lists.
    """
    call(["plot", *map(word_of, directories), f"--output={word_of(output)}", *flags_of(options)], progress=None)
