"""How much a search may do. Work decides the result; the clock only ends a wait, and the result then says so.

Work is counted by each search in its own steps (collision tests, states, iterations), and charged at a fixed price for
each. The prices are set so that one unit of work takes about a second on a present-day core. They never depend on the
machine, so a search that the clock did not cut short gives the same result everywhere.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from buildorder.runtime import clock


class Wait:
    """The longest that the user will wait. `interrupt` is called at each look at the clock, and may raise."""

    def __init__(self, seconds: float = math.inf, interrupt: Callable[[], object] | None = None) -> None:
        self.cut_short = False
        """Something stopped early for lack of time. Such a result says so, and is never cached."""
        self._deadline, self._interrupt = clock.now() + seconds, interrupt

    def is_over(self) -> bool:
        """Ask only where a yes makes you stop early, since it marks the result as cut short."""
        if self._interrupt:
            self._interrupt()
        self.cut_short = self.cut_short or clock.now() > self._deadline
        return self.cut_short

    @property
    def seconds_left(self) -> float:
        """Only to hand on as the time limit of a child process or a solver. Never choose a method by it."""
        return max(0.0, self._deadline - clock.now())

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock while code is compiled, so that a first run finds what later runs do."""
        start = clock.now()
        try:
            yield
        finally:
            self._deadline += clock.now() - start


class Budget:
    """Some work, within a wait. What a part of a budget spends is spent from the whole too."""

    def __init__(self, work: float = math.inf, wait: Wait | None = None, whole: Budget | None = None) -> None:
        self.work, self.spent = work, 0.0
        self.wait, self._whole = wait or Wait(), whole

    @property
    def left(self) -> float:
        """The work that remains."""
        return max(0.0, min(self.work - self.spent, self._whole.left if self._whole else math.inf))

    @property
    def cut_short(self) -> bool:
        return self.wait.cut_short

    def spend(self, work: float) -> None:
        self.spent += work
        if self._whole:
            self._whole.spend(work)

    def is_over(self) -> bool:
        """The work is used up, or else the wait."""
        return not self.left or self.wait.is_over()

    def part(self, work: float) -> Budget:
        """At most this much of what is left."""
        return Budget(min(work, self.left), self.wait, self)

    def share(self, fraction: float) -> Budget:
        """This fraction of what is left."""
        return self.part(self.left * fraction)
