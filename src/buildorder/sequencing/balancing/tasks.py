"""Balancing tasks as users have them: with times in seconds, and with "at least one" constraints."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from buildorder.sequencing.balancing.levelling import levelled, unshuffled
from buildorder.sequencing.balancing.line import Line, Stations
from buildorder.sequencing.balancing.solve import Assignment, Effort, cycle_of, fewest_stations, shortest_cycle
from buildorder.sequencing.balancing.workload import Workload
from buildorder.sequencing.greedy import first_order
from buildorder.sequencing.jobs import Jobs
from buildorder.sequencing.problem import Option, Problem, Task

TICKS_A_SECOND = 10**6
RELAXED_WAIT_SHARE = 0.75
"""The most of the wait that the line without its "at least one" constraints takes, however slow the machine."""


def balance_tasks(work: Workload, stations: int | None, effort: Effort, relaxed_work: float) -> tuple[Stations, float]:
    """The stations, and a lower bound on whichever of the workload's cycle and `stations` is not given.

    With "at least one" constraints, the line is first balanced without them, for `relaxed_work`, which gives the bound.
    Raises InputError if the constraints allow no order.
    """
    tasks, cycle = work.tasks, work.cycle
    ticks = [round(each * TICKS_A_SECOND) for each in work.seconds]
    grain = math.gcd(*ticks) or 1
    times = [each // grain for each in ticks]

    longest = min(round(Fraction(cycle or 0) * TICKS_A_SECOND) // grain, sum(times))
    most = min(stations or 1, len(tasks))

    def solve(line: Line, effort: Effort) -> Assignment:
        return fewest_stations(line, longest, effort) if cycle else shortest_cycle(line, most, effort)

    _valid_order(tasks, range(len(tasks)))
    line = Line(times, [task.after for task in tasks])
    has_sets = any(task.after_any for task in tasks)
    first_turn = effort.budget.part(relaxed_work).ending_by(RELAXED_WAIT_SHARE) if has_sets else effort.budget
    found = solve(line, replace(effort, budget=first_turn))
    best, bound = found.stations, found.lower_bound
    if has_sets:  # that was a relaxation; now make one task of each set a plain predecessor
        order = _valid_order(tasks, [task for station in best for task in station])
        place = {task: at for at, task in enumerate(order)}
        earliest = [[min(others, key=place.__getitem__) for others in task.after_any] for task in tasks]
        line = Line(times, [[*task.after, *more] for task, more in zip(tasks, earliest, strict=True)])
        where = {task: station for station, held in enumerate(best) for task in held}
        if any(where[other] > where[task] for task, others in enumerate(earliest) for other in others):
            goal = bound if cycle else max(bound, cycle_of(line, best))
            best = solve(line, replace(effort, enough=goal)).stations
    count = len(best) if cycle else most
    best = levelled(line, best, count)
    if work.in_order and cycle_of(line, plain := unshuffled(times, count)) <= (longest or cycle_of(line, best)):
        best = plain
    return best, bound if cycle else bound * grain / TICKS_A_SECOND


def _valid_order(tasks: Sequence[Task], wanted: Sequence[int]) -> list[int]:
    """Always take the ready task that is wanted soonest."""
    place = {task: at for at, task in enumerate(wanted)}
    renumbered = [
        Task(
            tasks[task].name,
            (Option(0),),
            tuple(place[other] for other in tasks[task].after),
            tuple(tuple(place[other] for other in others) for others in tasks[task].after_any),
        )
        for task in wanted
    ]
    return [wanted[at] for at in first_order(Jobs(Problem.of(renumbered, [[0]])))]
