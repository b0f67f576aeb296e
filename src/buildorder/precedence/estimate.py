"""An estimate of the count, by sequential Monte Carlo on the order polytope.

The tasks are added one at a time, in random order, to crowds of random points. A new task multiplies the volume by
the mean length of the room that the points leave it. The points are then resampled by that length, and moved.
Each crowd gives an unbiased estimate of the volume, and the spread among crowds gives the interval.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from math import lgamma, sqrt

import numpy as np
from numpy.typing import NDArray

from buildorder.model.bitsets import members
from buildorder.precedence import gibbs
from buildorder.precedence.quota import OverQuotaError, Quota
from buildorder.precedence.rules import Atom, Formula, Problem, atoms, scope
from buildorder.precedence.tally import Estimate
from buildorder.runtime.budget import Wait

CROWDS = 16
MARGIN_FACTOR = 2.3
"""Student's t for 95% and 15 degrees of freedom is 2.13. The rest allows for errors that are not quite normal."""
ROUNDS = 2
"""Moves of every task after each addition."""
TASK_PRICE = 3e-4
"""The work that Python does to add one task to all crowds."""
PASS_SHARES = (1 / 64, 1 / 8, 55 / 64)
"""Of the points that the work pays for. The small passes give an estimate if the wait ends early."""
FEWEST_POINTS = 16
FINE_ENOUGH = 0.01


def estimate(problem: Problem, quota: Quota, seed: Sequence[int]) -> Estimate | None:
    """For a problem with no links. None if there is too little work left, or if no random point keeps the rules."""
    moves_per_point = CROWDS * (ROUNDS * problem.size**2 / 2 + 30 * problem.size + 20 * len(problem.rules) ** 2)
    point_price = gibbs.MOVE_PRICE * moves_per_point
    most = min(quota.left / point_price, quota.table_bytes / (32 * CROWDS * problem.size))
    if most < FEWEST_POINTS / 3:
        return None
    best = None
    with suppress(OverQuotaError):
        for points in sorted({max(int(min(most, 2**16) * part), FEWEST_POINTS) for part in PASS_SHARES}):
            best = _Crowds(problem, points, np.random.default_rng([*seed, points])).run(quota.budget.wait) or best
            quota.budget.spend(point_price * points + TASK_PRICE * problem.size)
            if best and best.margin < FINE_ENOUGH:
                break
    return best


class _Crowds:
    def __init__(self, problem: Problem, points: int, random: np.random.Generator) -> None:
        self.problem, self.poset, self.random = problem, problem.poset(), random
        self.points = np.zeros((CROWDS, problem.size, points))
        self.streams = random.integers(2**64, size=(CROWDS, points), dtype=np.uint64)
        self.neighbours = gibbs.Neighbours(problem.size)
        self.ln_volumes = np.zeros(CROWDS)
        self.turn = 0

    def run(self, wait: Wait) -> Estimate | None:
        """The pass was sized to its work, so only the wait ends it early. Raises OverQuotaError then."""
        order = self.random.permutation(self.problem.size)
        present = 0
        for place, task in enumerate(map(int, order)):
            if wait.is_over():
                raise OverQuotaError
            present |= 1 << task
            self.connect(task, present)
            low, high = self.room(task)
            self.points[:, task] = low
            if not self.weigh(high - low, order[: place + 1]):
                return None
            self.move(order[place::-1], ROUNDS)
        rules = sorted(self.problem.rules, key=lambda rule: sorted(atoms(rule)))
        for place, rule in enumerate(rules):
            if wait.is_over():
                raise OverQuotaError
            if not self.weigh(self.keeps(rule).astype(float), order):
                return None
            self.move_within(rules[: place + 1])
        # A crowd's error is a product of many small ones, so it is about log-normal: Cox's interval for such a mean.
        variance = float(self.ln_volumes.var(ddof=1))
        error = sqrt(variance / CROWDS + variance**2 / (2 * (CROWDS - 1)))
        ln = lgamma(self.problem.size + 1) + float(self.ln_volumes.mean()) + variance / 2
        return Estimate(ln, MARGIN_FACTOR * error + 1e-9)

    def connect(self, task: int, present: int) -> None:
        """Renew the neighbours of a new task, and of those beside it."""
        nearest = (self.poset.next_before, self.poset.next_after)
        for side in (0, 1):
            beside = list(members(nearest[side](task, present)))
            self.neighbours.put(side, task, beside)
            for other in beside:
                self.neighbours.put(1 - side, other, members(nearest[1 - side](other, present)))

    def room(self, task: int) -> tuple[gibbs.Points, gibbs.Points]:
        low, high = np.empty(self.streams.shape), np.empty(self.streams.shape)
        for crowd, points in enumerate(self.points):
            gibbs.room(points, task, self.neighbours.counts, self.neighbours.tasks, low[crowd], high[crowd])
        return low, high

    def weigh(self, weights: gibbs.Points, present: gibbs.Indices) -> bool:
        """Multiply each crowd's volume by its mean weight, and resample. False if a crowd dies out."""
        means = weights.mean(axis=1)
        if not (means > 0).all():
            return False
        self.ln_volumes += np.log(means)
        for points, relative, offset in zip(
            self.points, weights / means[:, None], self.random.random(CROWDS), strict=True
        ):
            gibbs.resample(points, present, relative, offset)
        return True

    def move(self, tasks: gibbs.Indices, rounds: int) -> None:
        tasks, counts, neighbours = np.ascontiguousarray(tasks), self.neighbours.counts, self.neighbours.tasks
        for points, streams in zip(self.points, self.streams, strict=True):
            gibbs.move(points, tasks, counts, neighbours, streams, self.turn, self.turn + rounds)
        self.turn += rounds

    def move_within(self, rules: Sequence[Formula]) -> None:
        """Move every task, and take back each move that breaks one of these rules."""
        rules_of: dict[int, list[Formula]] = {}
        for rule in rules:
            for task in members(scope(rule)):
                rules_of.setdefault(task, []).append(rule)
        self.move(np.array([task for task in range(self.problem.size) if task not in rules_of], np.int64), ROUNDS)
        for task, own in rules_of.items():
            before = self.points[:, task].copy()
            self.move(np.array([task], np.int64), 1)
            np.copyto(self.points[:, task], before, where=~np.all([self.keeps(rule) for rule in own], axis=0))

    def keeps(self, rule: Formula) -> NDArray[np.bool_]:
        if isinstance(rule, Atom):
            return self.points[:, rule.first] < self.points[:, rule.second]
        parts = np.array([self.keeps(part) for part in rule.parts])
        return np.asarray(parts.all(axis=0) if rule.needs_all else parts.any(axis=0))
