"""Exact search with didppy: a dynamic program over the jobs that are left and the present state."""

from __future__ import annotations

import math
from typing import Any

import didppy as dp
import numpy as np

from buildorder.model.bitsets import members
from buildorder.runtime.signals import nothing_to_clean_up
from buildorder.sequencing.bounds import Bounds
from buildorder.sequencing.jobs import Jobs
from buildorder.sequencing.record import Record

MOST_NODES = 10_000_000
"""The most states in one pass, which keeps the memory near 1 GB."""
MOVE_PRICE = 1.7e-7
"""The work of trying one option in one state."""
LONGEST_SECONDS = 1e9
"""didppy takes no infinite time limit."""


def solve_exactly(record: Record, bounds: Bounds, widest: int | None = None) -> None:
    """Run beams of doubling width, up to `widest`, until one drops no state and so proves its order.

    didppy cannot be stopped by a count of states, so it is given only the widths that the budget is sure to pay for.
    """
    record.methods["exact"] = None
    jobs, model = record.jobs, _model(record.jobs, bounds)
    state_price = MOVE_PRICE * len(jobs.cost)
    widest = min(widest or MOST_NODES, max(1, MOST_NODES // max(jobs.count, 16)))
    width = 0
    while width < widest and not record.is_finished():
        # A beam expands at most its width for each job, and the narrower ones together as many again.
        affordable = record.budget.left / (2 * jobs.count * state_price)
        first = min(max(1, 2 * width), widest)
        if affordable < first:
            return
        width = widest if affordable >= widest else 2 ** int(math.log2(affordable))
        record.budget.spend(state_price * _run_beams(record, model, bounds.base, first, width))


def _run_beams(record: Record, model: Any, base: float, narrowest: int, widest: int) -> int:
    """Returns the number of states that were expanded."""
    solver = dp.CABS(
        model,
        primal_bound=record.worth_finding - base,
        time_limit=min(record.budget.wait.seconds_left, LONGEST_SECONDS),
        initial_beam_size=narrowest,
        max_beam_size=widest,
        quiet=True,
    )
    finished = False
    while not finished:
        with nothing_to_clean_up():
            solution, finished = solver.search_next()
        if solution.transitions:
            record.offer(np.array([int(transition.name) for transition in solution.transitions]))
    if solution.is_optimal or solution.is_infeasible:  # infeasible: nothing is cheaper than the order in hand
        record.bound_improvements(math.inf)
    elif solution.best_bound is not None:
        record.bound_improvements(base + solution.best_bound)
    if solution.time_out:
        record.budget.wait.end()
    return int(solution.expanded)


def _model(jobs: Jobs, bounds: Bounds) -> Any:
    model = dp.Model(float_cost=True)
    job_type = model.add_object_type(number=jobs.count)
    state_type = model.add_object_type(number=jobs.outside + 1)
    left = model.add_set_var(object_type=job_type, target=list(range(jobs.count)))
    state = model.add_element_var(object_type=state_type, target=jobs.outside)
    change = model.add_float_table(bounds.change.tolist())
    model.add_base_case([left.is_empty()], cost=change[state, jobs.outside])

    def job_set(these: int) -> Any:
        return model.create_set_const(object_type=job_type, value=list(members(these)))

    conditions = _Conditions(model, jobs, left) if jobs.has_conditions else None
    for job, group in enumerate(jobs.groups):
        ready = [left.contains(job), *([left.isdisjoint(job_set(jobs.needs[job]))] if jobs.needs[job] else [])]
        ready += [~job_set(each).issubset(left) for each in jobs.any_sets[job]]
        eager = bounds.eager and not (conditions and conditions.involve(job))
        for task in group:
            allowed, bars = conditions.of(task) if conditions else ([], [])
            for option in jobs.options_of_task[task]:
                to, excess = int(jobs.state[option]), float(bounds.excess[option])
                effects = [(left, left.remove(job)), (state, to), *bars]
                cost = change[state, to] + excess + dp.FloatExpr.state_cost()
                model.add_transition(dp.Transition(str(option), cost, ready + allowed, effects))
                if eager and not excess:
                    at_once = dp.Transition(str(option), dp.FloatExpr.state_cost(), [state == to, *ready], effects)
                    model.add_transition(at_once, forced=True)

    entries = dp.FloatExpr(bounds.finish)
    for zone in bounds.zones:
        inside = model.create_set_const(object_type=state_type, value=list(zone.states)).contains(state)
        entries += (inside | left.isdisjoint(job_set(zone.jobs))).if_then_else(0.0, zone.entry)
    model.add_dual_bound(entries)
    if bounds.eager:
        chain = model.add_float_table(bounds.chain.tolist())
        model.add_dual_bound(left.is_empty().if_then_else(0.0, chain.max(left, state)))
    return model


class _Conditions:
    """Arcs between single alternatives. Doing a task bars those that would have had to come before it."""

    def __init__(self, model: Any, jobs: Jobs, left: Any) -> None:
        self.model, self.jobs, self.left = model, jobs, left
        self.task_type = model.add_object_type(number=len(jobs.problem.tasks))
        self.barred = model.add_set_var(object_type=self.task_type, target=[])

    def involve(self, job: int) -> bool:
        group = self.jobs.groups[job]
        return any(
            others and (task in group or set(others) & set(group)) for task, others in enumerate(self.jobs.conditional)
        )

    def of(self, task: int) -> tuple[list[Any], list[Any]]:
        """The task's preconditions and effects: it is not barred, and leaves every job a way to be done."""
        jobs = self.jobs
        barred = self.barred | self._tasks(jobs.conditional[task])
        allowed = [~self.barred.contains(task)]
        for job in sorted({jobs.job_of[other] for other in jobs.conditional[task]}):
            allowed.append(~self.left.contains(job) | ~self._tasks(jobs.groups[job]).issubset(barred))
        # Barring a finished job's tasks too lets equal states meet.
        return allowed, [(self.barred, barred | self._tasks(jobs.groups[jobs.job_of[task]]))]

    def _tasks(self, tasks: Any) -> Any:
        return self.model.create_set_const(object_type=self.task_type, value=list(tasks))
