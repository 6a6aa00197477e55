"""From a result, as lbit gives it, to arrays with named axes."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy
import xarray
from numpy.typing import ArrayLike, NDArray

from ._json import Json
from ._time_index import with_time_index

Ticks = dict[str, list[Any]]
Archive = Mapping[str, NDArray[Any]]

BOTH_WINDOWS = 2


@dataclass
class Block:
    """What one point of a sweep has of one variable."""

    name: str
    ticks: Ticks
    values: ArrayLike


def points_of(result: Json) -> list[Json]:
    points: list[Json] = result.get("points", [result])
    return points


def _ticks_of(point: Json, observable: str) -> Ticks:
    times = {} if observable in point.get("withoutTime", []) else {"time": [float(time) for time in point["times"]]}
    return {**times, **point.get("axes", {}).get(observable, {})}


def _averages(point: Json, marked: set[str]) -> Iterator[Block]:
    """`marked` names the observables that have a `windowsHolding` at any point of the sweep."""
    yield Block("realizations", {}, point["realizations"])
    for observable, found in point["observables"].items():
        ticks = _ticks_of(point, observable)
        for name, estimate in [(observable, found), (f"{observable}_windowChange", found.get("windowChange"))]:
            if estimate is not None:
                yield Block(name, ticks, estimate["mean"])
                yield Block(f"{name}_stderr", ticks, numpy.nan if estimate["stderr"] is None else estimate["stderr"])
        if observable in marked and "windowChange" in found:
            others = {axis: own for axis, own in ticks.items() if axis != "time"}
            yield Block(f"{observable}_windowsHolding", others, found.get("windowsHolding", BOTH_WINDOWS))
        if "lostWeight" in found:
            yield Block(f"{observable}_lostWeight", {"time": ticks["time"]}, found["lostWeight"])
        for statistic, estimate in found.get("statistics", {}).items():
            for suffix, part in [("", "value"), ("_stderr", "stderr")]:
                # A null becomes NaN.
                yield Block(f"{observable}_{statistic}{suffix}", ticks, numpy.array(estimate[part], dtype=float))


def _realizations(point: Json, archive: Archive, prefix: str) -> Iterator[Block]:
    numbers = archive[f"{prefix}realizations"].copy()
    if "seeds" in point:
        # Pooled runs each count from 0, so those of a later seed are numbered on from the earlier ones.
        seeds = archive[f"{prefix}seeds"]
        first = 0
        for run in point["seeds"]:
            numbers[seeds == run["seed"]] += first
            first += run["realizations"]
        yield Block("seed", {"realization": numbers.tolist()}, seeds)
    for observable in point["observables"]:
        ticks = {"realization": numbers.tolist(), **_ticks_of(point, observable)}
        for name in [observable, f"{observable}_windowChange"]:
            if prefix + name in archive:
                yield Block(f"{name}_each", ticks, archive[prefix + name])


def _swept_ticks(result: Json, places: list[Json]) -> Ticks:
    keys = result["spec"].get("sweep", {})
    values = {key: list(dict.fromkeys(place[key] for place in places if key in place)) for key in keys}
    return {key: ticks for key, ticks in values.items() if ticks}


def _shared_ticks(blocks: list[Block]) -> Ticks:
    """An axis stays as it is where all agree on it. Otherwise it has every tick of any, in rising order."""
    shared: Ticks = {}
    for block in blocks:
        for axis, ticks in block.ticks.items():
            if shared.setdefault(axis, ticks) != ticks:
                shared[axis] = sorted({*shared[axis], *ticks})
    return shared


def _positions(ticks: list[Any], among: list[Any]) -> NDArray[numpy.intp]:
    return numpy.arange(len(ticks)) if ticks == among else numpy.searchsorted(among, ticks)


def dataset_of(result: Json, archive: Archive | None = None) -> xarray.Dataset:
    """With the `.npz` archive of the same run, it also has each realisation."""
    points = points_of(result)
    places = result.get("coordinates", [{}])
    marked = {name for point in points for name, found in point["observables"].items() if "windowsHolding" in found}
    blocks = [list(_averages(point, marked)) for point in points]
    if archive is not None:
        prefixes = [name.removesuffix("realizations") for name in archive if name.endswith("realizations")]
        for own, point, prefix in zip(blocks, points, prefixes, strict=True):
            own.extend(_realizations(point, archive, prefix))
    swept = _swept_ticks(result, places)
    axes = swept | _shared_ticks([block for own in blocks for block in own])
    variables: dict[str, tuple[list[str], NDArray[Any]]] = {}
    for place, own in zip(places, blocks, strict=True):
        # A point that does not read a key, as method lbit reads no window, holds for each of its values.
        corner = [[ticks.index(place[key])] if key in place else range(len(ticks)) for key, ticks in swept.items()]
        for block in own:
            if block.name not in variables:
                names = [*swept, *block.ticks]
                blank = 0 if block.name == "realizations" else numpy.nan
                variables[block.name] = (names, numpy.full([len(axes[name]) for name in names], blank))
            inner = [_positions(ticks, axes[axis]) for axis, ticks in block.ticks.items()]
            variables[block.name][1][numpy.ix_(*map(numpy.array, corner), *inner)] = block.values
    # Texts, so that `to_netcdf` can save them.
    attributes = {
        "spec": json.dumps(result["spec"]),
        "warnings": json.dumps(result["warnings"]),
        "version": result["version"],
    }
    return with_time_index(xarray.Dataset(variables, axes, attributes))
