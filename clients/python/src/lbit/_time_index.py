"""A time axis on which a time may repeat, as it does where a drive moves several to one period."""

from typing import Any

import numpy
import pandas
import xarray
from xarray.core.indexes import PandasIndex
from xarray.core.indexing import IndexSelResult


class TimeIndex(PandasIndex):
    """Selects among the distinct times, in rising order. The rows of a time that repeats are all the same."""

    __slots__ = ()

    def sel(self, labels: dict[Any, Any], method: Any = None, tolerance: Any = None) -> IndexSelResult:
        if method is None:
            return super().sel(labels)
        distinct, first = numpy.unique(self.index, return_index=True)
        found = PandasIndex(pandas.Index(distinct), self.dim).sel(labels, method, tolerance).dim_indexers[self.dim]
        if isinstance(found, xarray.DataArray | xarray.Variable):
            return IndexSelResult({self.dim: found.copy(data=first[found.data])})
        return IndexSelResult({self.dim: first[found]})


def with_time_index(dataset: xarray.Dataset) -> xarray.Dataset:
    """The usual index cannot find the nearest time where some repeat."""
    if "time" not in dataset.indexes or dataset.indexes["time"].is_unique:
        return dataset
    return dataset.drop_indexes("time").set_xindex("time", TimeIndex)
