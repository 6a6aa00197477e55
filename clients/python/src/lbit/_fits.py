"""Fitted laws as a table."""

import pandas

from ._json import Json


def table_of(fitted: Json) -> pandas.DataFrame:
    """A row for each fitted number, led by the swept keys."""
    places = fitted.get("coordinates", [{}])
    rows = [place | fit for place, point in zip(places, fitted["points"], strict=True) for fit in point["fits"]]
    return pandas.DataFrame(rows).astype(dict.fromkeys(["value", "stderr", "from", "to"], float) if rows else {})
