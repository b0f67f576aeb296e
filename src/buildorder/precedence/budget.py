"""The time and memory that a search may use."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from buildorder.model.errors import InputError

DEFAULT_MEMORY_MB = 2000.0
RESIDENT_MB = 250.0
"""Python, NumPy and the compiler take about this much, which the tables cannot have."""
LEAST_TABLE_MB = 16.0


class OutOfTimeError(Exception):
    """A method gave up. With more time it might succeed."""


class OutOfMemoryError(OutOfTimeError):
    """A method gave up, and more time would not help."""


class _Clock:
    """Seconds, less those spent loading compiled code."""

    def __init__(self) -> None:
        self.stopped = 0.0

    def now(self) -> float:
        return time.monotonic() - self.stopped


@dataclass(frozen=True)
class Budget:
    """A deadline, and room for tables."""

    seconds: float
    """What it began with. Work that must repeat for equal seeds is sized by this, not by the clock."""
    deadline: float
    table_bytes: int
    may_compile: bool
    say: Callable[[str], None]
    clock: _Clock = field(default_factory=_Clock)

    @classmethod
    def start(
        cls,
        seconds: float,
        memory_mb: float = DEFAULT_MEMORY_MB,
        *,
        may_compile: bool = True,
        progress: Callable[[str], None] | None = None,
    ) -> Budget:
        """A budget that runs from now. Raises InputError if a limit makes no sense."""
        if not seconds > 0:
            raise InputError("time limit", f"{seconds} is not a positive number", "Give it in seconds")
        if not 0 < memory_mb < math.inf:
            raise InputError("memory limit", f"{memory_mb} is not a positive number", "Give it in megabytes")
        seconds = min(seconds, 1e9)
        table_bytes = int(max(memory_mb - RESIDENT_MB, LEAST_TABLE_MB) * 1e6)
        return cls(seconds, time.monotonic() + seconds, table_bytes, may_compile, progress or (lambda _: None))

    def left(self) -> float:
        """Seconds to the deadline."""
        return max(0.0, self.deadline - self.clock.now())

    def check(self, table_bytes: float = 0) -> None:
        """Raise if the time is up, or tables of this size would not fit."""
        if table_bytes > self.table_bytes:
            raise OutOfMemoryError
        if not self.left():
            raise OutOfTimeError

    def within(self, seconds: float) -> Budget:
        """A part of this budget that runs from now."""
        seconds = min(seconds, self.seconds)
        return replace(self, seconds=seconds, deadline=min(self.deadline, self.clock.now() + seconds))

    def share(self, fraction: float) -> Budget:
        """This fraction of the time that is left."""
        return replace(self.within(self.left() * fraction), seconds=self.seconds * fraction)

    def beside(self, table_bytes: int) -> Budget:
        """What remains while other tables of this size are held."""
        return replace(self, table_bytes=self.table_bytes - table_bytes)

    @contextmanager
    def loading(self) -> Iterator[None]:
        """Stop the clock while compiled code loads, so that a first run finds what later runs do."""
        notice = threading.Timer(2.0, self.say, ["loading compiled code (the first run also compiles it)"])
        notice.start()
        started = time.monotonic()
        try:
            yield
        finally:
            notice.cancel()
            self.clock.stopped += time.monotonic() - started
