"""Choosing the search from the number of orders that the constraints allow."""

from __future__ import annotations

import math
from itertools import islice

from buildorder.model.tasks import TaskGraph
from buildorder.precedence.advice import search_for
from buildorder.sequencing.enumeration import all_orders
from buildorder.sequencing.jobs import Jobs, Picks

FEW_ORDERS = 60
"""So many are costed one by one in less time than it takes to set up any search."""
FEW_JOBS = 40
"""Jobs that share set-ups are often ordered exactly up to here, however many orders they have."""
EXACT_MOVES = 3_000_000
"""Jobs times options times beam width, for the try at a proof that comes before any compiled code."""


def has_few_orders(jobs: Jobs) -> bool:
    return sum(1 for _ in islice(all_orders(jobs), FEW_ORDERS + 1)) <= FEW_ORDERS


def exact_width(jobs: Jobs, picks: Picks) -> int:
    """How wide a beam the exact search is worth at first; 0 if the heuristics should start at once."""
    if not _fits_exact_search(jobs):
        return 0
    if jobs.is_path or jobs.count > FEW_JOBS:
        arcs = tuple((other, job) for job, others in enumerate(jobs.before) for other in others)
        graph = TaskGraph(tuple(map(jobs.name, range(jobs.count))), arcs)
        if search_for(graph, _rough_count(jobs, picks)) == "heuristic":
            return 0
    return 2 ** int(math.log2(EXACT_MOVES // (jobs.count * len(jobs.cost))))


def _fits_exact_search(jobs: Jobs) -> bool:
    """Whether the exact search reaches its first orders within a fraction of a second."""
    return jobs.count * len(jobs.cost) <= EXACT_MOVES // 16


def _rough_count(jobs: Jobs, picks: Picks) -> int:
    """Knuth's estimate of the orders, which takes no time: the product of the numbers of ready jobs along one order."""
    ready = {job for job in range(jobs.count) if jobs.is_ready(job, 0)}
    done, orders = 0, 1
    for job in jobs.job[picks].tolist():
        orders *= len(ready)
        done |= 1 << job
        ready.remove(job)
        ready.update(other for other in jobs.unblocks[job] if not done >> other & 1 and jobs.is_ready(other, done))
    return orders
