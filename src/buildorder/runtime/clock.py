"""The one place that reads the time. Call it as `clock.now()`, so that a test can put a slower or faster one here."""

from __future__ import annotations

import time


def now() -> float:
    """Seconds from some fixed moment."""
    return time.perf_counter()  # on Windows, the other clocks tick only every 16 ms


class Stopwatch:
    """Measures how long something took, for a report. No decision may rest on it."""

    def __init__(self) -> None:
        self._start = now()

    @property
    def seconds(self) -> float:
        return now() - self._start
