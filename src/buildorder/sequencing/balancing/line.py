"""A line's tasks in whole units of time, what bounds their stations, and a first assignment."""

from __future__ import annotations

from bisect import bisect_right, insort
from collections.abc import Sequence
from functools import cached_property
from graphlib import TopologicalSorter
from heapq import heappop, heappush

import numpy as np
from numpy.typing import NDArray

from buildorder.sequencing.jobs import inverted

Ints = NDArray[np.int64]
Stations = list[list[int]]
MEASURES_KEPT = 6
"""How many of the bin-packing measures the search checks at every station."""


class Line:
    """Task times, and for each task those that must be at its station or an earlier one."""

    def __init__(self, times: Sequence[int], before: Sequence[Sequence[int]]) -> None:
        self.times = np.array(times, np.int64)
        self.before = [sorted(set(others)) for others in before]
        self.later = inverted(self.before, len(times))

    @cached_property
    def reverse(self) -> Line:
        """The line from its other end, which is often the easier one."""
        return Line(self.times.tolist(), self.later)

    @cached_property
    def followers(self) -> NDArray[np.bool_]:
        """(tasks, tasks): the column's task must follow the row's."""
        followers = np.zeros((len(self.times),) * 2, bool)
        for task in TopologicalSorter(dict(enumerate(self.later))).static_order():
            followers[task] = followers[self.later[task]].any(axis=0)
            followers[task, self.later[task]] = True
        return followers

    @cached_property
    def work_from(self) -> Ints:
        """Each task's time with that of all its followers."""
        return self.times + np.array([self.times[row].sum() for row in self.followers])

    @cached_property
    def longest_first(self) -> list[int]:
        """A valid order that prefers long tasks, and among equal ones those that hold up the most work."""
        return self.ranked(self.times + self.work_from / (1.0 + self.times.sum()))

    @cached_property
    def outranks(self) -> NDArray[np.bool_]:
        """(tasks, tasks), by places in `longest_first`: the row's task is no shorter and has the other's followers.

        Of two that are alike, the earlier outranks the later.
        """
        order = self.longest_first
        leaders = np.ascontiguousarray(self.followers[order].T)
        covers = np.array([leaders[self.later[task]].all(axis=0) for task in order]).T
        as_good = covers & (self.times[order][:, None] >= self.times[order])
        return np.ascontiguousarray(as_good & (~as_good.T | ~np.tri(len(order), dtype=bool)))

    def ranked(self, priority: Sequence[float] | NDArray[np.float64]) -> list[int]:
        """A valid order that always takes the ready task of the highest priority."""
        missing = [len(others) for others in self.before]
        ready = sorted((-priority[task], task) for task, count in enumerate(missing) if not count)
        order = []
        while ready:
            order.append(heappop(ready)[1])
            for task in self.later[order[-1]]:
                missing[task] -= 1
                if not missing[task]:
                    heappush(ready, (-priority[task], task))
        return order

    def greedy(self, cycle: int) -> Stations:
        """Fill each station in turn with the longest ready task that fits."""
        times = self.times.tolist()
        missing = [len(others) for others in self.before]
        ready = sorted((times[task], -task) for task, count in enumerate(missing) if not count)
        stations: Stations = [[]]
        room = cycle
        while ready:
            if ready[0][0] > room:
                stations.append([])
                room = cycle
            task = -ready.pop(bisect_right(ready, (room, 0)) - 1)[1]
            stations[-1].append(task)
            room -= times[task]
            for other in self.later[task]:
                missing[other] -= 1
                if not missing[other]:
                    insort(ready, (times[other], -other))
        return stations

    def stations_from(self, cycle: int) -> Ints:
        """For each task, the fewest stations that it and its followers need."""
        sizes, capacities = measures(self.times, cycle)
        sums = sizes + np.array([sizes[row].sum(axis=0) for row in self.followers])
        needed = (-(-sums // capacities)).max(axis=1, initial=1)
        for task in TopologicalSorter(dict(enumerate(self.later))).static_order():
            for other in self.later[task]:
                apart = self.times[task] + self.times[other] > cycle
                needed[task] = max(needed[task], needed[other] + apart)
        return needed

    def fewest_stations(self, cycle: int) -> int:
        """A lower bound, from bin packing and from what comes before and after each task."""
        sizes, capacities = measures(self.times, cycle)
        packing = (-(-sizes.sum(axis=0) // capacities)).max()
        return int(max(packing, (self.stations_from(cycle) + self.reverse.stations_from(cycle) - 1).max()))


def measures(times: Ints, cycle: int) -> tuple[Ints, Ints]:
    """Other sizes for the tasks, (tasks, measures), and a station's capacity in each. The first is time itself.

    What fits a station by time fits it by every measure: they are Fekete and Schepers's dual feasible functions.
    Those that need the most stations are kept.
    """
    values, which, counts = np.unique(times, return_inverse=True, return_counts=True)
    small = np.unique(np.append(values[2 * values <= cycle], 0))
    small = small[:: 1 + len(small) // 200, None]
    # Tasks under a threshold count for nothing, and those that leave less room than it for a whole station.
    rounded = np.where(values < small, 0, np.where(values > cycle - small, cycle, values))
    sizes, capacities = [rounded], [np.full(len(small), cycle)]
    for parts in range(1, 21):
        whole, rest = np.divmod(rounded * (parts + 1), cycle)
        sizes.append(np.where(rest == 0, whole * parts, whole * (parts + 1)))
        capacities.append(np.full(len(small), parts * (parts + 1)))
    # Of each kind only the best threshold, as neighbouring ones say much the same.
    needs = [size @ counts / capacity for size, capacity in zip(sizes, capacities, strict=True)]
    kinds = sorted(range(len(needs)), key=lambda kind: -needs[kind].max())[: MEASURES_KEPT - 1]
    columns = [values, *(sizes[kind][needs[kind].argmax()] for kind in kinds)]
    return np.stack(columns, axis=1)[which], np.array([cycle, *(capacities[kind][0] for kind in kinds)])
