"""What a search knows so far: its best orders, its lower bound and its budget."""

from __future__ import annotations

import math
from collections.abc import Hashable
from itertools import groupby

from buildorder.model.message import message
from buildorder.runtime.budget import Budget
from buildorder.runtime.progress import Progress, tell
from buildorder.sequencing.jobs import ROUNDING, Jobs, Picks


class Record:
    """Every method offers its orders and its bounds here."""

    def __init__(self, jobs: Jobs, keep: int, budget: Budget, progress: Progress | None = None) -> None:
        self.jobs = jobs
        self.keep = keep
        self.budget = budget
        self.progress = progress
        self.ranked: list[tuple[float, Hashable, Picks]] = []
        self.lower_bound = 0.0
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
        if not self.ranked:
            return math.inf
        slack = self._slack(self.cost)
        return self.cost - max(self.jobs.grain - slack, slack)

    @property
    def proved(self) -> bool:
        return self.lower_bound >= self.cost - self._slack(self.cost)

    @property
    def reported_bound(self) -> float:
        """The lower bound, without the noise of arithmetic. One that is wrongly above the cost is left to be seen."""
        is_cost = abs(self.lower_bound - self.cost) <= self._slack(self.cost)
        return self.cost if is_cost else round(self.lower_bound, 9)

    def is_finished(self) -> bool:
        """There is a proof, or else the budget is over."""
        return self.proved or self.budget.is_over()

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
        if cost < before < math.inf:
            tell(self.progress, message("sequence-progress", cost=cost))

    def raise_bound(self, bound: float) -> None:
        """Learn that no order costs less than this."""
        if grain := self.jobs.grain:
            bound = math.ceil((bound - self._slack(bound)) / grain) * grain
        self.lower_bound = max(self.lower_bound, bound)

    def bound_improvements(self, bound: float) -> None:
        """Learn from a search that looked only for orders cheaper than the best: none of those costs less than this.

        It says nothing of the best order itself, so that one's cost is the bound where it is the lower.
        """
        self.raise_bound(min(bound, self.cost))

    @staticmethod
    def _slack(cost: float) -> float:
        return ROUNDING + abs(cost) * 1e-12

    def _outline(self, picks: Picks) -> Hashable:
        """Which tasks are done in each set-up, in turn."""
        runs = groupby(
            zip(self.jobs.state[picks].tolist(), self.jobs.task[picks].tolist(), strict=True), lambda p: p[0]
        )
        return tuple(frozenset(run) for _, run in runs)
