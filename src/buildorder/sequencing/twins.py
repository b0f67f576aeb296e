"""Interchangeable tasks, such as the screws of one lid, are searched as one."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from buildorder.sequencing.bounds import detours_never_pay
from buildorder.sequencing.jobs import inverted
from buildorder.sequencing.problem import Option, Problem, Task


def merge_twins(problem: Problem) -> tuple[Problem, list[list[int]]]:
    """A problem with the same least cost, and the original tasks that each of its tasks stands for.

    Twins have the same options and constraints. Where staying in a state is free and no detour pays, any twin can
    move beside the one that has the cheapest option, so some cheapest order has them together.
    """
    tasks = problem.tasks
    later = inverted([set(task.after) for task in tasks], len(tasks))
    # The first of two twins may be what frees another task, and then it cannot wait for the second.
    apart = {other for task in tasks for others in task.after_any for other in others}
    apart.update(*problem.alternatives)
    families: dict[Hashable, list[int]] = {}
    for number, task in enumerate(tasks):
        likeness = (task.options, frozenset(task.after), task.after_any, tuple(later[number]))
        families.setdefault(number if number in apart else likeness, []).append(number)
    if len(families) == len(tasks) or not detours_never_pay(problem):
        return problem, [[number] for number in range(len(tasks))]

    merged = list(families.values())
    new = {old: number for number, family in enumerate(merged) for old in family}

    def joined(family: list[int]) -> Task:
        task = tasks[family[0]]
        return Task(
            task.name,
            tuple(Option(option.state, option.cost * len(family)) for option in task.options),
            tuple(sorted({new[other] for other in task.after})),
            tuple(tuple(new[other] for other in others) for others in task.after_any),
        )

    alternatives = tuple(tuple(new[task] for task in group) for group in problem.alternatives)
    return replace(problem, tasks=tuple(map(joined, merged)), alternatives=alternatives), merged
