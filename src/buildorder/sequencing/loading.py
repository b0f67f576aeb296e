"""Loading compiled code in the middle of a timed search."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

Progress = Callable[[str], None]
LOADING_SECONDS = 0.9
"""About what it takes to load Numba and kernels that are already compiled."""
LEAST_SECONDS = 0.1
"""Compiled code that has been loaded gets this long, even if the loading took all the time."""


def load_kernels(load: Callable[[], object], progress: Progress | None) -> float:
    """Call `load`. Returns the seconds spent in compiling, which are not to count against a time limit."""
    from numba.core import event

    class Compiling(event.TimingListener):
        announced = False

        def on_start(self, started: Any) -> None:
            if progress and not self.announced:
                self.announced = True
                progress("compiling (only the first run does this)")
            super().on_start(started)

    with event.install_listener("numba:compile", Compiling()) as listener:
        load()
    return float(listener.duration) if listener.done else 0.0
