"""Loading compiled code in the middle of a timed search."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable

Progress = Callable[[str], None]
LOADING_SECONDS = 0.7
"""About what it takes to load Numba and kernels that are already compiled."""
COMPILING_SECONDS = 2.0
"""Loading that takes longer is compiling."""


def load_kernels(load: Callable[[], object], progress: Progress | None) -> float:
    """Call `load`. Returns the seconds spent in compiling, which are not to count against a time limit."""
    notice = threading.Timer(COMPILING_SECONDS, progress or str, ["compiling (only the first run does this)"])
    began = time.monotonic()
    notice.start()
    try:
        load()
    finally:
        notice.cancel()
    spent = time.monotonic() - began
    return spent - LOADING_SECONDS if spent > COMPILING_SECONDS else 0.0
