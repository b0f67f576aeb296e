"""Exactly uniform orders of graphs too hard to count, by coupling from the past (Propp and Wilson, 1996).

Moves with the same random numbers keep one point below another. So a run from all times 0 and a run from all times 1
enclose the run from any start, even one begun infinitely long ago. Once they agree on the order, that order is fair.
"""

from __future__ import annotations

from collections.abc import Iterator
from random import Random

import numpy as np

from buildorder.model.bitsets import members
from buildorder.precedence import gibbs
from buildorder.precedence.quota import Quota
from buildorder.precedence.rules import Problem, join, substitute

LARGEST_BATCH = 128


def kept_orders(problem: Problem, wanted: int, tries: int | None, quota: Quota, random: Random) -> Iterator[list[int]]:
    """Of so many uniform orders of the arcs, those that keep the rules. Raises OverQuotaError."""
    poset, neighbours = problem.poset(), gibbs.Neighbours(problem.size)
    for task in range(problem.size):
        neighbours.put(0, task, members(poset.next_before(task, poset.everything)))
        neighbours.put(1, task, members(poset.next_after(task, poset.everything)))
    batch = min(wanted if problem.is_plain else 4 * wanted, LARGEST_BATCH)
    for _ in range(0, tries or wanted, batch):
        streams = np.array([random.getrandbits(64) for _ in range(batch)], np.uint64)
        for order in _orders(problem.size, neighbours, streams, quota).T.tolist():
            if _keeps_rules(problem, order):
                yield [1 << task for task in order]


def _keeps_rules(problem: Problem, order: list[int]) -> bool:
    place = {task: place for place, task in enumerate(order)}
    return substitute(join(True, problem.rules), lambda atom: place[atom.first] < place[atom.second]) is True


def _orders(size: int, neighbours: gibbs.Neighbours, streams: gibbs.Streams, quota: Quota) -> gibbs.Indices:
    """An order in each column, one for each stream of random numbers."""
    tasks = np.arange(size)
    both = np.concatenate([streams, streams])
    stride = 1 + 2**22 // (size * len(both))
    rounds = 32
    while True:
        points = np.zeros((size, len(both)))
        lowest, highest = points[:, : len(streams)], points[:, len(streams) :]
        highest[:] = 1.0
        for start in range(-rounds, 0, stride):
            quota.spend(gibbs.MOVE_PRICE * points.size * min(stride, -start))
            gibbs.move(points, tasks, neighbours.counts, neighbours.tasks, both, start, min(start + stride, 0))
        orders = np.argsort(lowest, axis=0)
        if (np.take_along_axis(highest, orders[:-1], 0) < np.take_along_axis(lowest, orders[1:], 0)).all():
            return orders
        rounds *= 2
