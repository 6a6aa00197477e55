"""lbit's errors and warnings as Python's own."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class LbitError(Exception):
    """A run could not be made."""


class InputError(LbitError, ValueError):
    """Bad input. `key` names the key at fault, as lbit spells it."""

    def __init__(self, message: str, key: str | None = None) -> None:
        super().__init__(message)
        self.key = key


class ServerError(LbitError):
    """A server refused a call, or could not be reached. `code` is its JSON-RPC code, if it answered."""

    def __init__(self, message: str, code: int | None = None) -> None:
        super().__init__(message)
        self.code = code


class LbitWarning(UserWarning):
    """A result may be poor, or a key was not read."""


def warn(texts: Iterable[str]) -> None:
    """Points each warning at the user's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for text in texts:
        warnings.warn(text, LbitWarning, stacklevel=level)
