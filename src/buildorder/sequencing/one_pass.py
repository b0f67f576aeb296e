"""An order for a problem that is too large to search, in a time that grows only with its size."""

from __future__ import annotations

import math
from collections import defaultdict, deque

from buildorder.sequencing.jobs import inverted
from buildorder.sequencing.problem import Order, Problem, Result

LARGEST_TO_SEARCH = 10_000
"""Tasks. The search's tables grow with their square."""


def in_one_pass(problem: Problem) -> Result | None:
    """Each set-up is kept while any task is ready for it. None for a problem with choices among its constraints."""
    tasks = problem.tasks
    if problem.alternatives or any(task.after_any for task in tasks):
        return None
    later, waiting = inverted([task.after for task in tasks], len(tasks)), [len(task.after) for task in tasks]
    ready: dict[int, deque[tuple[int, int]]] = defaultdict(deque)

    def release(number: int) -> None:
        for place, option in enumerate(tasks[number].options):
            ready[option.state].append((number, place))

    for number in (number for number, count in enumerate(waiting) if not count):
        release(number)
    chosen: dict[int, int] = {}
    costs = problem.start
    while ready:
        queue = ready[state := min(ready, key=costs.__getitem__)]
        while queue:
            number, place = queue.popleft()
            if number not in chosen:
                chosen[number], costs = place, problem.change[state]
                for other in later[number]:
                    waiting[other] -= 1
                    if not waiting[other]:
                        release(other)
        del ready[state]
    if len(chosen) < len(tasks):  # a cycle, which the search names
        return None
    order = Order(tuple(chosen), tuple(chosen.values()), problem.cost(list(chosen), list(chosen.values())))
    least = math.fsum(min(option.cost for option in task.options) for task in tasks)
    least = float(least + problem.start.min() + problem.end.min())
    is_proved = math.isclose(order.cost, least)
    return Result((order,), order.cost if is_proved else least, is_proved, "greedy")
