"""Choosing the search from the number of orders that the constraints allow."""

from __future__ import annotations

import math
from itertools import islice

from buildorder.sequencing.enumeration import all_orders
from buildorder.sequencing.jobs import Jobs, Picks

FEW_ORDERS = 60
"""So many are costed one by one in less time than it takes to set up any search."""
MODERATE_ORDERS = 1e15
FEW_JOBS = 40
"""Jobs that share set-ups are often ordered exactly up to here, however many orders they have."""
EXACT_WORK = 3_000_000
"""Jobs times options times beam width, for the try at a proof that comes before any compiled code."""


def has_few_orders(jobs: Jobs) -> bool:
    return sum(1 for _ in islice(all_orders(jobs), FEW_ORDERS + 1)) <= FEW_ORDERS


def exact_width(jobs: Jobs, picks: Picks) -> int:
    """How wide a beam the exact search is worth at first; 0 if the heuristics should start at once."""
    width = EXACT_WORK // (jobs.count * len(jobs.cost))
    shares_setups = not jobs.is_path and jobs.count <= FEW_JOBS
    if fits_exact_search(jobs) and (shares_setups or _ln_orders(jobs, picks) <= math.log(MODERATE_ORDERS)):
        return 2 ** int(math.log2(width))
    return 0


def fits_exact_search(jobs: Jobs) -> bool:
    """Whether the exact search reaches its first orders within a fraction of a second."""
    return jobs.count * len(jobs.cost) <= EXACT_WORK // 16


def _ln_orders(jobs: Jobs, picks: Picks) -> float:
    """Knuth's rough estimate: the product of the numbers of ready jobs along one order."""
    ready = {job for job in range(jobs.count) if jobs.is_ready(job, 0)}
    done, logarithm = 0, 0.0
    for job in jobs.job[picks].tolist():
        logarithm += math.log(len(ready))
        done |= 1 << job
        ready.remove(job)
        ready.update(other for other in jobs.unblocks[job] if not done >> other & 1 and jobs.is_ready(other, done))
    return logarithm
