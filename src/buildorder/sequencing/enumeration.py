"""Trying every order, where there are few."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from buildorder.model.errors import InputError
from buildorder.sequencing.jobs import Jobs
from buildorder.sequencing.record import Record

TASK_PRICE = 8e-6
"""The work of costing one task of one order."""


def all_orders(jobs: Jobs) -> Iterator[list[int]]:
    """Each valid order of tasks once, for each choice of alternatives."""
    for choice in product(*jobs.groups):
        chosen = jobs
        tasks = list(choice)
        if jobs.has_conditions:
            try:
                chosen, own = jobs.settled(choice)
            except InputError:  # this choice contradicts itself
                continue
            tasks = [choice[jobs.job[own[option]]] for option in chosen.first[:-1]]
        for order in _job_orders(chosen):
            yield [tasks[job] for job in order]


def _job_orders(jobs: Jobs) -> Iterator[list[int]]:
    order: list[int] = []
    done = 0
    ready = [[job for job in range(jobs.count) if jobs.is_ready(job, 0)]]
    untried = [iter(ready[0])]
    while untried:
        job = next(untried[-1], None)
        if job is None:
            if len(order) == jobs.count:
                yield order
            untried.pop()
            ready.pop()
            done ^= 1 << order.pop() if order else 0
            continue
        order.append(job)
        done |= 1 << job
        freed = (other for other in jobs.unblocks[job] if not done >> other & 1 and jobs.is_ready(other, done))
        ready.append(sorted({*ready[-1], *freed} - {job}))
        untried.append(iter(ready[-1]))


def enumerate_orders(record: Record) -> None:
    """Cost every order with its best options. That is a proof, unless the budget ends first."""
    record.methods["enumerate"] = None
    for tasks in all_orders(record.jobs):
        if record.budget.is_over():
            return
        record.budget.spend(TASK_PRICE * len(tasks))
        record.offer(record.jobs.cheapest_picks(tasks))
    record.raise_bound(record.cost)
