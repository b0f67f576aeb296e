"""What a search knows so far: its best orders, its lower bound and its time."""

from __future__ import annotations

import math
import time
from collections.abc import Hashable
from itertools import groupby

from buildorder.sequencing.jobs import ROUNDING, Jobs, Picks
from buildorder.sequencing.loading import Progress


class Record:
    """Every method offers its orders and its bounds here."""

    def __init__(self, jobs: Jobs, keep: int, deadline: float, progress: Progress | None) -> None:
        self.jobs = jobs
        self.keep = keep
        self.deadline = deadline
        self.progress = progress
        self.ranked: list[tuple[float, Hashable, Picks]] = []
        self.lower_bound = 0.0
        self.timed_out = False
        self.methods: dict[str, None] = {}
        """Those that ran, in order."""

    @property
    def cost(self) -> float:
        return self.ranked[0][0] if self.ranked else math.inf

    @property
    def best(self) -> Picks:
        return self.ranked[0][2]

    @property
    def worth_finding(self) -> float:
        """The highest cost that would be an improvement."""
        slack = self._slack(self.cost)
        return self.cost - max(self.jobs.grain - slack, slack)

    @property
    def proved(self) -> bool:
        return self.lower_bound >= self.cost - self._slack(self.cost)

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def out_of_time(self) -> bool:
        self.timed_out = self.timed_out or not self.seconds_left
        return self.timed_out

    def offer(self, picks: Picks) -> None:
        """Keep a valid order if it is among the best. Of equal ones, the earlier stays ahead."""
        cost, before = round(self.jobs.total(picks), 9), self.cost
        if len(self.ranked) == self.keep and cost >= self.ranked[-1][0]:
            return
        outline = self._outline(picks)
        if any(outline == other and known <= cost for known, other, _ in self.ranked):
            return
        others = [entry for entry in self.ranked if entry[1] != outline]
        self.ranked = sorted([*others, (cost, outline, picks.copy())], key=lambda entry: entry[0])[: self.keep]
        if cost < before and self.progress:
            self.progress(f"searching: best so far {cost:,.10g}")

    def raise_bound(self, bound: float) -> None:
        """Learn that no order that is cheaper than the best one costs less than this."""
        bound = min(bound, self.cost)
        if grain := self.jobs.grain:
            bound = math.ceil((bound - self._slack(bound)) / grain) * grain
        self.lower_bound = max(self.lower_bound, bound)

    @staticmethod
    def _slack(cost: float) -> float:
        return ROUNDING + abs(cost) * 1e-12

    def _outline(self, picks: Picks) -> Hashable:
        """Which tasks are done in each set-up, in turn."""
        runs = groupby(
            zip(self.jobs.state[picks].tolist(), self.jobs.task[picks].tolist(), strict=True), lambda p: p[0]
        )
        return tuple(frozenset(run) for _, run in runs)
