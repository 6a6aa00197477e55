"""Data frames, graphs and sparse matrices as the tables that a spec takes. lbit alone knows what the columns mean."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy
import pandas

from ._errors import warn

TABLE_KEYS = ["fields", "background", "weights", "bonds"]
# An index under one of these names says where each row belongs, and so is a column like any other.
PLACES = ["site", "x", "y", "z", "i", "j", "source", "target"]


def _cell(value: object) -> Any:
    """A missing number becomes an empty cell, which lbit refuses by its row and column."""
    if isinstance(value, tuple | list):
        return [_cell(item) for item in value]
    if isinstance(value, bool | numpy.bool_):
        return bool(value)
    if isinstance(value, Real):
        return None if math.isnan(value) else str(value) if math.isinf(value) else float(value)
    return None if value is None or value is pandas.NA else str(value)


def _from_frame(frame: pandas.DataFrame, key: str) -> dict[str, Any]:
    if all(name in PLACES and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    table = {
        "columns": [str(name) for name in frame.columns],
        "data": [_cell(row) for row in frame.itertuples(index=False, name=None)],
    }
    # The rows of an adjacency matrix have the labels of its columns, though perhaps in another order.
    if key == "bonds" and len(frame.index) == len(frame.columns) and set(frame.index) == set(frame.columns):
        table["index"] = _cell(list(frame.index))
    return table


def _from_networkx(graph: Any) -> list[Any]:
    """A graph, or a view of its edges. The keys of a multigraph's edges are left out."""
    edges = getattr(graph, "edges", graph)
    if isinstance(edges, Mapping):
        return [_edge(ends[:2], attributes) for ends, attributes in edges.items()]
    rows = [(*row[:2], *row[3:]) if getattr(edges, "keys", False) is True else row for row in edges]
    return [_edge(row[:2], row[2]) if isinstance(row[-1], Mapping) else _cell(row) for row in rows]


def _edge(ends: tuple[object, ...], attributes: Mapping[object, object]) -> dict[str, Any]:
    cells = {str(name): _cell(value) for name, value in attributes.items()}
    return cells | {"source": _cell(ends[0]), "target": _cell(ends[1])}


def _warn_of_jz(names: Iterable[str]) -> None:
    if any(name.lower().replace("_", "") in ["jz", "jzz"] for name in names):
        warn(["Jz multiplies the model's own J Δ, or V. For the couplings as written, give model='xxz', anisotropy=1."])


def as_table(value: Any, key: str) -> Any:
    """None if the value is no such thing. NetworkX and SciPy are not imported, so they need not be installed."""
    if isinstance(value, pandas.Series) and value.index.name == "site":
        value = value.to_frame("h")
    if isinstance(value, pandas.DataFrame):
        table = _from_frame(value, key)
        _warn_of_jz(table["columns"])
        return table
    if key != "bonds":
        return None
    if any(kind.__module__.startswith("networkx") for kind in type(value).__mro__):
        edges = _from_networkx(value)
        _warn_of_jz({name for edge in edges if isinstance(edge, dict) for name in edge})
        return edges
    if hasattr(value, "tocoo"):
        entries = value.tocsr().tocoo()
        return [_cell(entry) for entry in zip(entries.row, entries.col, entries.data * 1.0) if entry[2] != 0]
    return None
