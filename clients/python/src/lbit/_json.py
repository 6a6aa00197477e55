"""JSON as lbit writes it."""

import json
from typing import Any

Json = dict[str, Any]

LARGEST_WHOLE = 2**53


def _whole_or_float(text: str) -> int | float:
    return int(text) if abs(int(text)) <= LARGEST_WHOLE else float(text)


def parsed(text: bytes) -> Any:
    """A time such as 1e20 comes as plain digits. As an int it would not fit NumPy's integers."""
    return json.loads(text, parse_int=_whole_or_float)
