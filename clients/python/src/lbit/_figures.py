"""Fitted laws and figures, of stored runs and of Datasets."""

import json
import os
import pathlib
import tempfile
from collections.abc import Mapping

import numpy
import pandas
import xarray

from ._command import call, call_for_json
from ._errors import InputError
from ._fits import table_of
from ._json import Json
from ._stored import Path, flags_of, word_of

Source = Path | xarray.Dataset | Mapping[str, object]


def _sent(dataset: xarray.Dataset, needs_each: bool) -> Json:
    """A Dataset as the command reads it. An axis that `sel` has cut down to one value becomes an axis again."""
    if "spec" not in dataset.attrs:
        raise InputError("the Dataset must have the attribute spec, which arithmetic on it drops", "data")
    whole = dataset.expand_dims([name for name, ticks in dataset.coords.items() if ticks.ndim == 0])
    variables = {}
    for name, variable in whole.data_vars.items():
        if variable.dtype.kind in "fiu" and (needs_each or not str(name).endswith("_each")):
            values = variable.values.astype(float).ravel()
            data = numpy.where(numpy.isfinite(values), values, numpy.array(None)).tolist()
            variables[name] = {"dims": variable.dims, "data": data}
    return {
        "spec": json.loads(dataset.attrs["spec"]),
        "warnings": json.loads(dataset.attrs.get("warnings", "[]")),
        "coords": {axis: whole[axis].values.tolist() for axis in whole.dims},
        "variables": variables,
    }


def _checked(source: object) -> None:
    if not isinstance(source, str | os.PathLike | xarray.Dataset | dict):
        raise InputError(f"data must be a stored run or a whole Dataset; got a {type(source).__name__}", "data")


def fit(*sources: Source, start: float | None = None, end: float | None = None, **options: object) -> pandas.DataFrame:
    """The laws of growth and decay from the time `start` to `end`. The options are `observables` and `distances`.

    It takes stored runs, or one Dataset. The errors need its realisations, as `simulate(each=True)` gives them.

    Each row is a fitted number. The slope of a line also has its `intercept` and `goodness`, a running exponent its
    `time`, and a number from the method `cluster` or `corrected` its `windowChange`.
    """
    flags = flags_of({"start": start, "end": end, **options})
    for source in sources:
        _checked(source)
    directories = [source for source in sources if isinstance(source, str | os.PathLike)]
    if len(directories) == len(sources):
        return table_of(call_for_json(["fit", *map(word_of, directories), *flags]))
    if len(sources) > 1 or not isinstance(sources[0], xarray.Dataset):
        raise InputError("fit takes stored runs, or one Dataset by itself", "data")
    return table_of(call_for_json(["fit", "-", *flags], _sent(sources[0], needs_each=True)))


class Figure:
    """The contents of an SVG, PDF or PNG file. A notebook shows it."""

    def __init__(self, data: bytes, format: str) -> None:
        self.data = data
        self.format = format

    def __repr__(self) -> str:
        return f"<lbit.Figure: {len(self.data)} bytes of {self.format.upper()}>"

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None


def plot(*sources: Source, output: Path | None = None, **options: object) -> Figure:
    """Draws stored runs, Datasets or diagnoses. `output` names an SVG, PDF or PNG file to write.

    The options are the flags of `lbit plot`, such as `against="disorder"`, `over=(1e6, 1e12)` or `fit=True`, with
    `start` and `end` for the fit's window, and `observables` and `labels` as lists.
    """
    needs_each = any(options.get(name) is not None for name in ["fit", "histogram", "over"])
    with tempfile.TemporaryDirectory() as folder:
        words = []
        for number, source in enumerate(sources):
            _checked(source)
            if isinstance(source, str | os.PathLike):
                words.append(word_of(source))
                continue
            words.append(os.path.join(folder, f"{number}.json"))
            sent = _sent(source, needs_each) if isinstance(source, xarray.Dataset) else source
            pathlib.Path(words[-1]).write_text(json.dumps(sent))
        file = os.path.join(folder, "figure.svg") if output is None else word_of(output)
        call(["plot", *words, f"--output={file}", *flags_of(options)], progress=None)
        return Figure(pathlib.Path(file).read_bytes(), pathlib.Path(file).suffix[1:].lower())
