"""What the search is asked, and what it answers. Tasks and set-up states are numbered from 0."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

Method = Literal["auto", "enumerate", "exact", "beam", "local"]


@dataclass(frozen=True)
class Option:
    """One way to do a task: in this set-up state (a machine, tool and orientation), at this cost."""

    state: int
    cost: float = 0.0


@dataclass(frozen=True)
class Task:
    """Something to do once, in one of its options."""

    name: str
    options: tuple[Option, ...]
    after: tuple[int, ...] = ()
    """All of these come first. An alternative that is not chosen binds nothing."""
    after_any: tuple[tuple[int, ...], ...] = ()
    """Of each set, at least one comes first. Here an alternative stands for whichever of its group is chosen."""


@dataclass(frozen=True, eq=False)
class Problem:
    """An order costs its options, the change-overs between their states, and a start and an end.

    No cost is negative or infinite: a way that is not open is left out of a task's options.
    """

    tasks: tuple[Task, ...]
    change: NDArray[np.float64]
    """(states, states): from the row's state to the column's."""
    start: NDArray[np.float64]
    """(states,): to begin in each state."""
    end: NDArray[np.float64]
    """(states,): to finish from each state."""
    alternatives: tuple[tuple[int, ...], ...] = ()
    """Exactly one task of each group is done. A group's tasks have the same `after_any`."""

    @classmethod
    def of(
        cls,
        tasks: Sequence[Task],
        change: ArrayLike,
        start: ArrayLike = 0.0,
        end: ArrayLike = 0.0,
        alternatives: Sequence[Sequence[int]] = (),
    ) -> Problem:
        """Build a problem from lists. One number for `start` or `end` serves every state."""
        matrix = np.array(change, dtype=float, ndmin=2)
        first, last = (np.broadcast_to(costs, len(matrix)).astype(float) for costs in (start, end))
        return cls(tuple(tasks), matrix, first, last, tuple(tuple(group) for group in alternatives))

    def __post_init__(self) -> None:
        states = len(self.change)
        if self.change.shape != (states, states) or not self.start.shape == self.end.shape == (states,):
            raise ValueError("change must be square, and start and end as long as its side")
        own = np.array([option.cost for task in self.tasks for option in task.options])
        if not all(
            np.isfinite(costs).all() and (costs >= 0).all() for costs in (self.change, self.start, self.end, own)
        ):
            raise ValueError("costs must be finite and not negative")
        for task in self.tasks:
            if not task.options or not all(0 <= option.state < states for option in task.options):
                raise ValueError(f"{task.name} needs options, in states from 0 to {states - 1}")
            if not all(0 <= other < len(self.tasks) for others in (task.after, *task.after_any) for other in others):
                raise ValueError(f"{task.name} waits for a task that does not exist")
        grouped = [task for group in self.alternatives for task in group]
        if len(set(grouped)) < len(grouped):
            raise ValueError("a task is in two groups of alternatives")
        if any(len({self.tasks[task].after_any for task in group}) != 1 for group in self.alternatives):
            raise ValueError("alternatives must have the same after_any")

    def groups(self) -> list[tuple[int, ...]]:
        """The sets of which exactly one task is done: the alternatives, and each other task alone."""
        group_of = {task: group for group in self.alternatives for task in group}
        return list(dict.fromkeys(group_of.get(task, (task,)) for task in range(len(self.tasks))))

    def cost(self, tasks: Sequence[int], options: Sequence[int]) -> float:
        """The cost of doing the tasks in this order, each in the option of that number."""
        chosen = [self.tasks[task].options[option] for task, option in zip(tasks, options, strict=True)]
        if not chosen:
            return 0.0
        changes = sum(self.change[a.state, b.state] for a, b in pairwise(chosen))
        ends = self.start[chosen[0].state] + self.end[chosen[-1].state]
        return round(float(sum(option.cost for option in chosen) + changes + ends), 9)

    def fault(self, tasks: Sequence[int]) -> str | None:
        """The first constraint that an order breaks, in words; None if it is valid."""
        names = [task.name for task in self.tasks]
        place = {task: position for position, task in enumerate(tasks)}
        if len(place) < len(tasks):
            return f"{next(names[task] for at, task in enumerate(tasks) if place[task] != at)} is done twice"
        group_place: dict[int, int] = {}
        for group in self.groups():
            done = [task for task in group if task in place]
            if not done:
                return f"{' or '.join(names[task] for task in group)} is not done"
            if len(done) > 1:
                return f"{names[done[0]]} and {names[done[1]]} are alternatives, and both are done"
            group_place |= dict.fromkeys(group, place[done[0]])
        for position, task in enumerate(tasks):
            for other in self.tasks[task].after:
                if place.get(other, -1) >= position:
                    return f"{names[task]} must come after {names[other]}"
            for others in self.tasks[task].after_any:
                if not any(group_place[other] < position for other in others):
                    return f"{names[task]} must come after one of {', '.join(names[other] for other in others)}"
        return None


@dataclass(frozen=True)
class Order:
    """A valid order."""

    tasks: tuple[int, ...]
    options: tuple[int, ...]
    """For each place in the order, which of that task's options is used."""
    cost: float


@dataclass(frozen=True)
class Result:
    """What a search found, and how far from the best it can be."""

    orders: tuple[Order, ...]
    """Cheapest first. They differ in more than the order of tasks within one set-up."""
    lower_bound: float
    """No valid order costs less."""
    proved: bool
    """The first order is the cheapest that there is. Of the others, nothing is proved."""
    method: str
    """The methods that ran."""
    cut_short: bool = False
    """The clock ended the search, so another run may give another result."""

    @property
    def best(self) -> Order:
        return self.orders[0]

    @property
    def cost(self) -> float:
        return self.best.cost
