"""Plain walks over a list of arcs."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterable

from buildorder.model.tasks import Arc


def successors(size: int, arcs: Iterable[Arc]) -> list[list[int]]:
    """For each task, the tasks that its arcs lead to."""
    lists: list[list[int]] = [[] for _ in range(size)]
    for first, second in arcs:
        lists[first].append(second)
    return lists


def topological_order(size: int, arcs: Collection[Arc]) -> list[int]:
    """An order that keeps every arc. It lacks the tasks that are on a cycle or after one."""
    following = successors(size, arcs)
    waiting = [0] * size
    for _, second in arcs:
        waiting[second] += 1
    order = [task for task in range(size) if not waiting[task]]
    for task in order:
        for later in following[task]:
            waiting[later] -= 1
            if not waiting[later]:
                order.append(later)
    return order


def find_cycle(size: int, arcs: Collection[Arc]) -> list[int]:
    """The tasks of a short cycle in order, from the one with the lowest index. Empty if there is none."""
    stuck = set(range(size)).difference(topological_order(size, arcs))
    if not stuck:
        return []
    earlier = {second: first for first, second in arcs if first in stuck}
    start, seen = min(stuck), set()
    while start not in seen:
        seen.add(start)
        start = earlier[start]
    following = successors(size, arcs)
    reached_from: dict[int, int] = {}
    queue = deque([start])
    while start not in reached_from:
        task = queue.popleft()
        for later in following[task]:
            if later not in reached_from:
                reached_from[later] = task
                queue.append(later)
    cycle = [reached_from[start]]
    while cycle[-1] != start:
        cycle.append(reached_from[cycle[-1]])
    cycle.reverse()
    lowest = cycle.index(min(cycle))
    return cycle[lowest:] + cycle[:lowest]
