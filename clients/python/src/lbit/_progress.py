"""Shows how far a run has come."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

Watcher = Callable[[float], object]
Progress = bool | Watcher | None

BAR = "lbit {percentage:3.0f}%|{bar}| {elapsed}, {remaining} left"
# A shorter run shows no bar.
QUIET_SECONDS = 1


@contextmanager
def watching(progress: Progress) -> Iterator[Watcher]:
    """Gives a function that takes the finished share. With None there is a bar in a terminal or a notebook."""
    if callable(progress):
        yield progress
        return
    if progress is None:
        progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    with tqdm(total=1, bar_format=BAR, delay=QUIET_SECONDS, miniters=0, leave=False, disable=not progress) as bar:
        yield lambda share: bar.update(share - bar.n)
