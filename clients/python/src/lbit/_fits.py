"""Fitted laws as a table."""

import pandas

from ._json import Json

# The columns that come last, in this order. Each is there only if some row has it.
DETAILS = [
    "intercept",
    "intercept_stderr",
    "goodness",
    "time",
    "windowChange",
    "windowChange_stderr",
    "intercept_windowChange",
    "intercept_windowChange_stderr",
]


def _flattened(fit: Json) -> Json:
    """A part such as `intercept: {value, stderr}` becomes the cells `intercept` and `intercept_stderr`."""
    cells: Json = {}
    for name, part in fit.items():
        if isinstance(part, dict):
            cells |= {name if key == "value" else f"{name}_{key}": cell for key, cell in _flattened(part).items()}
        else:
            cells[name] = part
    return cells


def table_of(fitted: Json) -> pandas.DataFrame:
    """A row for each fitted number, led by the swept keys."""
    places = fitted.get("coordinates", [{}])
    points = zip(places, fitted["points"], strict=True)
    table = pandas.DataFrame([place | _flattened(fit) for place, point in points for fit in point["fits"]])
    details = [name for name in DETAILS if name in table]
    numbers = [name for name in ["value", "stderr", "from", "to", *details] if name in table]
    return table[[*table.columns.drop(details), *details]].astype(dict.fromkeys(numbers, float))
