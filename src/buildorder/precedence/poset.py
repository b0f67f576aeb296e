"""Partial orders on bit sets. A set of tasks is a Python integer whose bit i stands for task i."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from buildorder.model.bitsets import bit_set, members
from buildorder.model.tasks import Arc
from buildorder.precedence.arcs import successors, topological_order


def components(tasks: int, linked: Sequence[int]) -> list[int]:
    """The connected parts of a set, where `linked[task]` is the set of a task's neighbours."""
    return traced_components(tasks, linked)[0]


def traced_components(tasks: int, linked: Sequence[int]) -> tuple[list[int], int]:
    """The same, and how many tasks had to be visited, which is few where most are linked."""
    parts, visits = [], 0
    while tasks:
        part = frontier = tasks & -tasks
        while frontier and part != tasks:
            task = frontier.bit_length() - 1
            new = linked[task] & tasks & ~part
            part |= new
            frontier ^= new | 1 << task
        parts.append(part)
        visits += (part ^ frontier).bit_count()
        tasks ^= part
    return parts, visits


def essential_arcs(size: int, arcs: Collection[Arc]) -> list[Arc]:
    """The arcs that no others imply (the transitive reduction). There must be no cycle."""
    order = topological_order(size, arcs)
    place = {task: place for place, task in enumerate(order)}
    following = successors(size, arcs)
    users = [0] * size
    for _, second in arcs:
        users[second] += 1
    reach: dict[int, int] = {}  # dropped after its last use, so that a long graph takes little memory
    kept = []
    for task in reversed(order):
        reached = 0
        for later in sorted(following[task], key=place.__getitem__):
            if not reached >> later & 1:
                kept.append((task, later))
                reached |= reach[later]
            users[later] -= 1
            if not users[later]:
                del reach[later]
        if users[task]:
            reach[task] = reached | 1 << task
    return sorted(kept)


@dataclass(frozen=True)
class Poset:
    """For each task, the sets of all tasks that must come before it and after it."""

    before: tuple[int, ...]
    after: tuple[int, ...]

    @classmethod
    def from_arcs(cls, size: int, arcs: Collection[Arc]) -> Poset:
        """The transitive closure of arcs that have no cycle."""
        order = topological_order(size, arcs)
        following = successors(size, arcs)
        before, after = [0] * size, [0] * size
        for task in order:
            for later in following[task]:
                before[later] |= before[task] | 1 << task
        for task in reversed(order):
            for later in following[task]:
                after[task] |= after[later] | 1 << later
        return cls(tuple(before), tuple(after))

    def __len__(self) -> int:
        return len(self.before)

    @property
    def everything(self) -> int:
        """The set of all tasks."""
        return (1 << len(self)) - 1

    def precedes(self, first: int, second: int) -> bool:
        """Whether every order has the first task before the second."""
        return bool(self.after[first] >> second & 1)

    def next_after(self, task: int, among: int) -> int:
        """The tasks of a set that follow this one with none of the set between."""
        return _nearest(self.after[task] & among, self.after, rising=True)

    def next_before(self, task: int, among: int) -> int:
        """The tasks of a set that precede this one with none of the set between."""
        return _nearest(self.before[task] & among, self.before, rising=False)

    def arcs_among(self, tasks: Sequence[int]) -> tuple[Arc, ...]:
        """The essential arcs among some tasks, which are numbered anew by their place in the list."""
        place, among = {task: place for place, task in enumerate(tasks)}, bit_set(tasks)
        return tuple((place[task], place[later]) for task in tasks for later in members(self.next_after(task, among)))


def _nearest(tasks: int, beyond: Sequence[int], *, rising: bool) -> int:
    """Strike out whatever lies beyond another task. It is quickest if tasks are numbered in a valid order."""
    unseen = tasks
    while unseen:
        task = ((unseen & -unseen) if rising else unseen).bit_length() - 1
        tasks &= ~beyond[task]
        unseen &= tasks & ~(1 << task)
    return tasks
