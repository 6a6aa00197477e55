"""From Python's values to those of JSON. What they mean is left for lbit to check."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Set
from typing import Any

import numpy

from ._errors import InputError
from ._json import Json
from ._tables import TABLE_KEYS, as_table


def camel_case(name: str) -> str:
    """A path such as `terms.long_range.strength` holds a name of the user's own, and stays as it is."""
    if name.startswith("terms."):
        return name
    return re.sub(r"(?<=[a-z])_([a-z])", lambda found: found[1].upper(), name)


def plain(value: object, key: str) -> Any:
    if isinstance(value, numpy.floating):
        value = float(value)
    elif hasattr(value, "__array__"):
        # A masked entry becomes null, which lbit refuses.
        value = numpy.asanyarray(value).tolist()
    if isinstance(value, Mapping) and key == "terms":
        return {str(name): plain(item, key) for name, item in value.items() if item is not None}
    if isinstance(value, Mapping):
        # The names in a table are the user's own, and an empty cell must stay to be refused.
        return {str(name): plain(item, key) for name, item in value.items()} if key in TABLE_KEYS else plain_keys(value)
    if isinstance(value, list | tuple | range) or (key == "bonds" and isinstance(value, Set | Iterator)):
        return [plain(item, key) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{key} must hold finite numbers; got {value}", key)
    if isinstance(value, bool) and key == "initial":
        return int(value)
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(f"{key} must be a real number, a text, a list or an array; got {value!r:.60}", key)


def plain_keys(keys: Mapping[str, object]) -> Json:
    """A key may be spelled `other_region` or `otherRegion`, and one that is None is left out."""
    found: Json = {}
    for given, value in keys.items():
        name = camel_case(str(given))
        if value is None:
            continue
        if name in found:
            raise InputError(f"{name} must be given once; got it in two spellings", name)
        table = as_table(value, name) if name in TABLE_KEYS else None
        found[name] = plain(value, name) if table is None else table
    return found


def spec_of(base: Mapping[str, object] | str | None, keys: Mapping[str, object]) -> Json:
    """The keys override the base, which may be the JSON text that a result keeps. None takes a key away."""
    given: object = base
    if isinstance(given, numpy.ndarray) and given.size == 1:
        # An .npz archive holds its spec as an array of one text.
        given = given.item()
    try:
        start = json.loads(given) if isinstance(given, str | bytes) else {} if given is None else given
    except ValueError:
        start = None
    if not isinstance(start, Mapping):
        raise InputError(f"spec must be a dict of keys, or its JSON text; got {base!r:.60}", "spec")
    overridden = {camel_case(name) for name in keys}
    return {name: value for name, value in plain_keys(start).items() if name not in overridden} | plain_keys(keys)
