"""The compiled loops that move random points about the order polytope. Importing this loads Numba.

A point gives each task a time between 0 and 1 that keeps the arcs. Arrays of points are (task, point), so that the
inner loops run over points, which the processor does several at a time.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from buildorder.runtime.jit import kernel

Points: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Streams: TypeAlias = NDArray[np.uint64]
MOVE_PRICE = 2.8e-9
"""The work of moving one task of one point."""


class Neighbours:
    """For side 0 the tasks just before each task, and for side 1 those just after, as arrays."""

    def __init__(self, size: int) -> None:
        self.counts = np.zeros((2, size), np.int64)
        self.tasks = np.zeros((2, size, 4), np.int64)

    def put(self, side: int, task: int, neighbours: Iterable[int]) -> None:
        """Replace one list."""
        row = list(neighbours)
        if len(row) > self.tasks.shape[2]:
            self.tasks = np.pad(self.tasks, ((0, 0), (0, 0), (0, len(row))))
        self.counts[side, task], self.tasks[side, task, : len(row)] = len(row), row


@cache
def load() -> None:
    """Load the code."""
    points, tasks, neighbours = np.zeros((1, 1)), np.zeros(1, np.int64), Neighbours(1)
    move(points, tasks, neighbours.counts, neighbours.tasks, np.zeros(1, np.uint64), 0, 1)
    room(points, 0, neighbours.counts, neighbours.tasks, np.zeros(1), np.zeros(1))
    resample(points, tasks, np.ones(1), 0.5)


@kernel
def room(points: Points, task: int, counts: Indices, neighbours: Indices, low: Points, high: Points) -> None:
    """Fill in, for each point, the times between which the task may lie."""
    for point in range(len(low)):
        low[point], high[point] = 0.0, 1.0
    for place in range(counts[0, task]):
        times = points[neighbours[0, task, place]]
        for point in range(len(low)):
            low[point] = max(low[point], times[point])
    for place in range(counts[1, task]):
        times = points[neighbours[1, task, place]]
        for point in range(len(low)):
            high[point] = min(high[point], times[point])


@kernel
def move(
    points: Points, tasks: Indices, counts: Indices, neighbours: Indices, streams: Streams, start: int, stop: int
) -> None:
    """In each round from `start` to `stop`, give each of these tasks in turn a new time, uniform within its room.

    The random number depends only on the point's stream, the round and the task (SplitMix64), so it can be had again.
    """
    low, high = np.empty(len(streams)), np.empty(len(streams))
    for turn in range(start, stop):
        for task in tasks:
            room(points, task, counts, neighbours, low, high)
            offset = np.uint64(turn * len(points) + task) * np.uint64(0x9E3779B97F4A7C15)
            times = points[task]
            for point in range(len(streams)):
                bits = streams[point] + offset
                bits = (bits ^ bits >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
                bits = (bits ^ bits >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
                uniform = (np.int64(bits >> np.uint64(12)) + 0.5) * 2.0**-52
                times[point] = low[point] + uniform * (high[point] - low[point])


@kernel
def resample(points: Points, tasks: Indices, weights: Points, offset: float) -> None:
    """Copy points over others until each appears in proportion to its weight. The weights have mean 1."""
    spares, gaps = np.empty(len(weights) + 1, np.int64), np.empty(len(weights), np.int64)
    spare_count = gap_count = 0
    reached = offset
    for point in range(len(weights)):
        copies = int(reached + weights[point]) - int(reached)
        reached += weights[point]
        if copies == 0:
            gaps[gap_count] = point
            gap_count += 1
        for _ in range(copies - 1):
            spares[spare_count] = point
            spare_count += 1
    for task in tasks:
        times = points[task]
        for place in range(min(spare_count, gap_count)):
            times[gaps[place]] = times[spares[place]]
