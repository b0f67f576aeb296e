"""The fewest stations for a cycle time, and the shortest cycle for a number of stations."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import count, islice
from typing import TYPE_CHECKING

import numpy as np

from buildorder.model.message import message
from buildorder.runtime.budget import Budget
from buildorder.runtime.kernel_loading import loading_kernels
from buildorder.runtime.progress import Progress, tell
from buildorder.sequencing.balancing.line import Line, Stations

if TYPE_CHECKING:
    from buildorder.sequencing.balancing.loads import Packer

FEW_TASKS = 45
FIRST_WIDTH, FIRST_TRIES = 2, 8000
BISECTING_ROUNDS = 6
"""Later rounds try only the next shorter cycle, since a pass that fails costs more than one that succeeds."""
BOUND_PRICE = 1e-4
"""For each task, the work of bounding the stations at one cycle, or of preparing the passes at it."""


@dataclass(frozen=True)
class Effort:
    """When to stop. An iteration is a round of passes from both ends, with twice the work of the last."""

    budget: Budget
    seed: int = 0
    iterations: int | None = None
    progress: Progress | None = None
    enough: int = 0
    """A result as good as this need not be bettered."""


@dataclass(frozen=True)
class Assignment:
    """Each station's tasks, in a valid order."""

    stations: Stations
    lower_bound: int
    """On what was minimised: the number of stations, or the cycle."""


def fewest_stations(line: Line, cycle: int, effort: Effort) -> Assignment:
    """No task may be longer than the cycle."""
    search = _Search(line, effort)
    best, least = search.greedy(cycle), line.fewest_stations(cycle)
    for _ in search.rounds():
        while len(best) > max(least, effort.enough):
            tell(effort.progress, message("balance-progress-stations", stations=len(best), least=least))
            found = search.fit(cycle, len(best) - 1)
            if found.stations:
                best = found.stations
            elif found.impossible:
                least = len(best)
            else:
                break
        else:
            break
    return Assignment(best, least)


def shortest_cycle(line: Line, stations: int, effort: Effort) -> Assignment:
    """With at most so many stations. Some task must take time."""
    search = _Search(line, effort)
    total = int(line.times.sum())
    cycles = range(max(int(line.times.max()), math.ceil(total / stations)), total + 1)
    best = search.greedy(cycles[bisect_left(cycles, True, key=lambda cycle: len(search.greedy(cycle)) <= stations)])
    least, high = cycles.start, cycle_of(line, best)
    while least < high and not effort.budget.is_over():
        effort.budget.spend(BOUND_PRICE * len(line.times))
        middle = (least + high) // 2  # what does not fit one cycle fits no shorter one
        least, high = (middle + 1, high) if line.fewest_stations(middle) > stations else (least, middle)
    for number in search.rounds():
        low = max(least, effort.enough)
        while low <= (high := cycle_of(line, best) - 1) and not effort.budget.is_over():
            tell(effort.progress, message("balance-progress-cycle", gap_percent=100 * ((high + 1) / least - 1)))
            cycle = (low + high) // 2 if number < BISECTING_ROUNDS else high
            found = search.fit(cycle, stations)
            if found.stations:
                best = found.stations
            else:
                low = cycle + 1
                least = low if found.impossible else least
        if cycle_of(line, best) <= max(least, effort.enough):
            break
    return Assignment(best, least)


def cycle_of(line: Line, stations: Stations) -> int:
    return max(int(line.times[tasks].sum()) for tasks in stations)


@dataclass(frozen=True)
class _Found:
    stations: Stations | None = None
    impossible: bool = False


class _Search:
    def __init__(self, line: Line, effort: Effort) -> None:
        self.line, self.effort, self.budget = line, effort, effort.budget
        self.random = np.random.default_rng(effort.seed)
        self.packers = lru_cache(maxsize=1)(self._packers)
        self.width, self.tries = float(FIRST_WIDTH), float(FIRST_TRIES)
        self.too_narrow = self.too_brief = False
        self.is_small = len(line.times) <= FEW_TASKS and line.times.sum() < 2**28

    def rounds(self) -> Iterator[int]:
        """Between rounds the work doubles, in whichever of its two limits held the search back."""
        for number in islice(count(), self.effort.iterations):
            if self.budget.is_over():
                return
            yield number
            growth = math.sqrt(2) if self.too_narrow and self.too_brief else 2
            self.width = min(self.width * growth**self.too_narrow, 1e8)
            self.tries = min(self.tries * growth**self.too_brief, 2e7)
            self.too_narrow = self.too_brief = False

    def greedy(self, cycle: int) -> Stations:
        return min(self.line.greedy(cycle), _backwards(self.line.reverse.greedy(cycle)), key=len)

    def fit(self, cycle: int, stations: int) -> _Found:
        """Exact search, until it first fails to settle the question; then a pass from each end of the line."""
        if self.is_small:
            from buildorder.sequencing.balancing.exact import fit_exactly

            found = _Found(*fit_exactly(self.line, cycle, stations, self.budget))
            if found.stations or found.impossible:
                return found
            self.is_small = False
        for backwards, packer in enumerate(self.packers(cycle)):
            made = packer.fit(stations, int(self.width), int(self.tries), self.random, self.budget)
            if made.stations:
                return _Found(_backwards(made.stations) if backwards else made.stations)
            if not made.too_narrow and not made.too_brief:
                return _Found(impossible=True)
            self.too_narrow |= made.too_narrow
            self.too_brief |= made.too_brief
        return _Found()

    def _packers(self, cycle: int) -> tuple[Packer, Packer]:
        with loading_kernels(self.budget.wait, self.effort.progress):
            warm_up()
        from buildorder.sequencing.balancing.loads import Packer

        self.budget.spend(BOUND_PRICE * len(self.line.times))
        return Packer(self.line, cycle), Packer(self.line.reverse, cycle)


@cache
def warm_up() -> None:
    """Load or compile the kernels."""
    from buildorder.sequencing.balancing.loads import Packer

    Packer(Line([1], [[]]), 1).fit(1, 1, 10, np.random.default_rng(0), Budget())


def _backwards(stations: Stations) -> Stations:
    return [tasks[::-1] for tasks in reversed(stations)]
