"""The search for the cheapest order: which method runs when, and when it is enough."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import count, islice

import numpy as np

from buildorder.runtime.budget import Budget
from buildorder.runtime.kernel_loading import loading_kernels
from buildorder.runtime.progress import Progress
from buildorder.sequencing.bounds import Bounds, plain_bounds
from buildorder.sequencing.enumeration import enumerate_orders
from buildorder.sequencing.greedy import first_order
from buildorder.sequencing.jobs import Jobs, Picks
from buildorder.sequencing.method import exact_width, has_few_orders
from buildorder.sequencing.one_pass import LARGEST_TO_SEARCH, in_one_pass
from buildorder.sequencing.problem import Method, Option, Order, Problem, Result, Task
from buildorder.sequencing.record import Record
from buildorder.sequencing.twins import merge_twins
from buildorder.sequencing.variants import add_variants


def search(
    problem: Problem,
    budget: Budget,
    *,
    seed: int = 0,
    method: Method = "auto",
    iterations: int | None = 6,
    stall: int | None = 2,
    keep: int = 1,
    start: Sequence[int] | None = None,
    progress: Progress | None = None,
) -> Result:
    """Find the `keep` cheapest orders. There is always a valid one, however small the budget.

    The search ends at a proof, after `iterations` rounds of beam and local search, after `stall` rounds that bring
    nothing, or with the budget; with None for both counts it goes on to that. The first round takes about 20 ms, and
    each of the next six twice as long as the last. Unless it is cut short, equal arguments give equal results.
    `start` is a valid order of tasks to begin from, and wins ties. `progress` is told each new cost.
    Raises InputError if the constraints allow no order.
    """
    if not problem.tasks:
        return Result((Order((), (), 0.0),), 0.0, True, "enumerate")
    if start is not None and (fault := problem.fault(start)):
        raise ValueError(f"in the order to start from, {fault}")
    if len(problem.tasks) > LARGEST_TO_SEARCH and start is None and (found := in_one_pass(problem)):
        return found
    merged, families = merge_twins(problem)
    jobs = Jobs(merged)
    record = Record(jobs, keep, budget)
    if start is not None:
        family_of = {task: number for number, family in enumerate(families) for task in family}
        record.offer(jobs.cheapest_picks(list(dict.fromkeys(family_of[task] for task in start))))
    record.offer(jobs.cheapest_picks(jobs.task[first_order(jobs)].tolist()))
    bounds = plain_bounds(jobs)
    record.raise_bound(bounds.lowest)

    if method == "enumerate" or (method == "auto" and (keep > 1 or not record.proved) and has_few_orders(jobs)):
        enumerate_orders(record)
    else:
        record.progress = progress
        width = exact_width(jobs, record.best) if method == "auto" and not record.proved else 0
        _try_exactly(record, bounds, None if method == "exact" else width)
        if method != "exact" and iterations != 0 and not record.is_finished():
            with loading_kernels(budget.wait, progress):
                warm_up("setups" if not jobs.is_path else "path with sets" if any(jobs.any_sets) else "path")
            _improve(record, bounds, method, seed, iterations, stall)
        if keep > 1:
            add_variants(record)

    orders = tuple(_unmerged(problem, jobs, families, picks) for _, _, picks in record.ranked)
    lower_bound = orders[0].cost if record.reported_bound == record.cost else record.reported_bound
    return Result(orders, lower_bound, record.proved, " + ".join(record.methods) or "greedy", budget.cut_short)


def cheapest_options(problem: Problem, tasks: Sequence[int]) -> Order:
    """A valid order as it stands, with the options that make it cheapest."""
    jobs = Jobs(problem)
    return _unmerged(problem, jobs, [[task] for task in range(len(problem.tasks))], jobs.cheapest_picks(tasks))


def _try_exactly(record: Record, bounds: Bounds, widest: int | None) -> None:
    if widest != 0 and not record.is_finished():
        from buildorder.sequencing.exact import solve_exactly

        solve_exactly(record, bounds, widest)


@cache
def warm_up(kind: str = "setups") -> None:
    """Load or compile the kernels for one kind of problem, by solving a tiny one."""
    from buildorder.sequencing.heuristics import Rounds

    tasks = [Task(str(state), (Option(state),) * (2 if kind == "setups" else 1)) for state in range(4)]
    tasks[3] = replace(tasks[3], after_any=((0, 1),) if kind == "path with sets" else ())
    jobs = Jobs(Problem.of(tasks, np.arange(16).reshape(4, 4) % 7))
    record = Record(jobs, 1, Budget())
    record.offer(jobs.first[:-1])
    rounds = Rounds(record, plain_bounds(jobs), 0)
    rounds.run_beam(0)
    rounds.run_local(0)


def _improve(
    record: Record, bounds: Bounds, method: Method, seed: int, iterations: int | None, stall: int | None
) -> None:
    from buildorder.sequencing.heuristics import Rounds

    rounds = Rounds(record, bounds, seed)
    fruitless = 0
    for number in islice(count(), iterations):
        before = record.cost
        if record.is_finished():
            return
        if method != "local":
            rounds.run_beam(number, alone=method == "beam")
        if method == "beam" and rounds.beam_is_spent:
            return
        if method != "beam" and not record.is_finished():
            rounds.run_local(number)
        fruitless = 0 if record.cost < before else fruitless + 1
        if fruitless == stall:
            return


def _unmerged(problem: Problem, jobs: Jobs, families: list[list[int]], picks: Picks) -> Order:
    done = [(task, int(jobs.number[option])) for option in picks for task in families[jobs.task[option]]]
    tasks, options = zip(*done, strict=True)
    return Order(tasks, options, problem.cost(tasks, options))
