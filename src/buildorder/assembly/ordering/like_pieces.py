"""Putting like pieces next to each other in an order, so that one page shows them all."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from itertools import groupby

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartSet
from buildorder.assembly.ordering.problem import OrderingProblem, Schedule
from buildorder.model.bitsets import members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

Task = tuple[int, ...]


def kind_of(checks: MotionChecks, moving: PartSet) -> str:
    """Equal for like pieces, and for like subassemblies."""
    found = checks.graph.fasteners.get(moving)
    return repr(
        (found.kind, found.size, found.head) if found else sorted(checks.survey.likeness[p] for p in members(moving))
    )


def nearest_first(places: Floats) -> list[int]:
    """A tour of the rows, from the first."""
    left, tour = list(range(1, len(places))), [0]
    while left:
        distances = np.linalg.norm(places[left] - places[tour[-1]], axis=1)
        tour.append(left.pop(int(distances.round(3).argmin())))
    return tour


def like_together(checks: MotionChecks, problem: OrderingProblem, schedule: Schedule) -> Schedule:
    """For a fixture. Each run of one tool and one way up costs the same in any order."""
    centres, moves = checks.survey.scene.centres, problem.disassembly.moves
    task_at = {task.moves[-1]: task.moves for task in problem.tasks}
    tasks = [(task_at[move], up) for move, up in schedule.order if move in task_at]
    order: list[tuple[int, Vector]] = []
    done: set[int] = set()
    for (up, _), run in groupby(tasks, key=lambda each: (each[1], problem.choices[each[0][-1]][each[1]].setup)):
        waiting: dict[Hashable, list[Task]] = defaultdict(list)
        for task, _ in sorted(run):
            waiting[tuple(kind_of(checks, moves[move].moving) for move in task)].append(task)
        while waiting:
            # Whatever can be finished in one go comes first; then the order in which the geometry gave them.
            ready = {kind: [task for task in own if _is_ready(problem, task, done)] for kind, own in waiting.items()}
            kind = next((k for k in waiting if ready[k] == waiting[k]), None)
            kind = kind or min((k for k in waiting if ready[k]), key=lambda k: ready[k][0])
            places = centres[[next(members(moves[task[0]].moving)) for task in ready[kind]]]
            batch = [ready[kind][row] for row in nearest_first(places)]
            waiting[kind] = [task for task in waiting[kind] if task not in batch]
            if not waiting[kind]:
                del waiting[kind]
            # All the bolts, then all the nuts, saves changing tools.
            order += [(move, up) for row in zip(*batch, strict=True) for move in row]
            done.update(*batch)
    return replace(schedule, order=tuple(order))


def _is_ready(problem: OrderingProblem, task: Task, done: set[int]) -> bool:
    def there(move: int) -> bool:
        return move in done or move in task

    needs = [problem.needs[move] for move in task]
    return all(
        all(map(there, each.after)) and (not each.after_any or any(map(there, each.after_any))) for each in needs
    )
