"""How much a search may do. Work decides the result; the clock only ends a wait, and the result then says so.

Work is counted by each search in its own steps (collision tests, states, iterations), and charged at a fixed price for
each. The prices are set so that one unit of work takes about a second on a present-day core. They never depend on the
machine, so a search that the clock did not cut short gives the same result everywhere.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext

from buildorder.runtime import clock

WORK_A_SECOND = 0.9
"""Of a time limit. The rest allows for reading, and for prices that are right only on average."""
MOST_WORK = 1e9
"""Stands in for an infinite time limit, which could not be shared out."""
GRACE_SHARE, LEAST_GRACE_SECONDS = 0.1, 0.75
"""A command ends within a fifth of its limit after it, or 2 s. This much is for work, and the rest for writing."""


class Wait:
    """The longest that the user will wait. `interrupt` is called at each look at the clock, and may raise."""

    def __init__(self, seconds: float = math.inf, interrupt: Callable[[], object] | None = None) -> None:
        self._whole: Wait | None = None
        self.restart(seconds, interrupt)

    def restart(self, seconds: float, interrupt: Callable[[], object] | None = None) -> None:
        """Begin afresh, for a later question to the same searches."""
        self.cut_short = False
        """Something stopped early for lack of time. Such a result says so, and is never cached."""
        self._deadline, self._interrupt = clock.now() + seconds, interrupt
        self._half = seconds / 2

    def is_over(self) -> bool:
        """Ask only where a yes makes you stop early, since it marks the result as cut short."""
        if self._interrupt:
            self._interrupt()
        if is_over := clock.now() > self._deadline:
            self.end()
        return is_over

    def is_pressing(self) -> bool:
        """Is half of it gone? The rest is then for what must be done, and a yes too marks the result as cut short."""
        if is_pressing := self.is_over() or self._deadline - clock.now() < self._half:
            self._mark()
        return is_pressing

    def end(self) -> None:
        """Note that the time is up, as when a solver that was given `seconds_left` says so."""
        self._deadline = -math.inf
        self._mark()

    def _mark(self) -> None:
        wait: Wait | None = self
        while wait:
            wait.cut_short, wait = True, wait._whole

    @property
    def seconds_left(self) -> float:
        """Only to hand on as the time limit of a child process or a solver. Never choose a method by it."""
        return max(0.0, self._deadline - clock.now())

    def share(self, fraction: float) -> Wait:
        """A wait that ends sooner. If it cuts something short, this one says so too, but goes on."""
        part = Wait((self._deadline - clock.now()) * fraction, self._interrupt)
        part._whole = self
        return part

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Stop the clock while code is compiled, so that a first run finds what later runs do."""
        left = self._deadline - clock.now()
        try:
            with self._whole.paused() if self._whole else nullcontext():
                yield
        finally:
            self._deadline = clock.now() + left

    @contextmanager
    def sparing(self, seconds: float) -> Iterator[None]:
        """Stop the clock for whatever is done within, once only so many seconds are left."""
        spared = min(seconds, self._deadline - clock.now())
        try:
            yield
        finally:
            self._deadline = max(self._deadline, clock.now() + spared)


class TimeLimit(Wait):
    """That of a whole command. Its searches end by `seconds`.

    The limit itself is over only after some grace, which is for work that a result needs, such as a part's route.
    """

    def __init__(self, seconds: float = math.inf) -> None:
        self._grace = 0.0 if math.isinf(seconds) else max(GRACE_SHARE * seconds, LEAST_GRACE_SECONDS)
        super().__init__(seconds + self._grace)

    def search(self, most: float = math.inf, interrupt: Callable[[], object] | None = None) -> Wait:
        """The wait for a search that begins now."""
        wait = Wait(min(most, self._deadline - self._grace - clock.now()), interrupt)
        wait._whole = self
        return wait

    def part(self, fraction: float) -> TimeLimit:
        """For the first of several jobs. What it does not use is left for the others."""
        part = TimeLimit()
        part._whole, part._grace = self, self._grace * fraction
        part.restart(self.seconds_left * fraction)
        return part

    @property
    def whole(self) -> TimeLimit:
        """The command's own, of which this may be a part."""
        return self._whole.whole if isinstance(self._whole, TimeLimit) else self

    @contextmanager
    def followed_by(self, share: float) -> Iterator[None]:
        """Round work whose result takes this share of its time to write out."""
        start = clock.now()
        yield
        self.keep_back(share * (clock.now() - start))

    def keep_back(self, seconds: float) -> None:
        """End so much earlier, since there is that much more to do afterwards. It comes out of the grace first."""
        self._deadline, self._grace = self._deadline - seconds, max(0.0, self._grace - seconds)
        if isinstance(self._whole, TimeLimit):
            self._whole.keep_back(seconds)


class Budget:
    """Some work, within a wait. What a part of a budget spends is spent from the whole too."""

    def __init__(self, work: float = math.inf, wait: Wait | None = None, whole: Budget | None = None) -> None:
        self.work, self.spent = work, 0.0
        self.wait, self._whole = wait or Wait(), whole

    @classmethod
    def of(cls, time_limit: float) -> Budget:
        """For a search that must share out its work: as much as an idle machine does within the limit."""
        return cls(min(time_limit * WORK_A_SECOND, MOST_WORK), Wait(time_limit))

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

    def ending_by(self, fraction: float) -> Budget:
        """The same work, within this fraction of the wait, so that on a slow machine what follows still has a turn."""
        return Budget(self.left, self.wait.share(fraction), self)
