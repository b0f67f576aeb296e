"""A valid order at once, with no compiled code."""

from __future__ import annotations

from itertools import islice, product

import numpy as np

from buildorder.model.errors import InputError
from buildorder.sequencing.jobs import Jobs, Picks

MOST_CHOICES = 200
"""How many choices of alternatives are tried, where the first ones contradict themselves."""


def first_order(jobs: Jobs) -> Picks:
    """Always take the ready task that is cheapest to turn to. Raises InputError if there is no valid order."""
    if not jobs.has_conditions:
        return _nearest_first(jobs)
    least_bound_first = [sorted(group, key=lambda task: len(jobs.conditional[task])) for group in jobs.groups]
    refusals = []
    for choice in islice(product(*least_bound_first), MOST_CHOICES):
        try:
            settled, own = jobs.settled(choice)
            return own[_nearest_first(settled)]
        except InputError as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _nearest_first(jobs: Jobs) -> Picks:
    excess = jobs.cost - np.minimum.reduceat(jobs.cost, jobs.first[:-1])[jobs.job]
    price = np.full(len(excess), np.inf)
    picks, done, state = [], 0, jobs.outside
    to_check = list(range(jobs.count))
    for _ in range(jobs.count):
        for job in to_check:
            if not done >> job & 1 and jobs.is_ready(job, done):
                options = slice(jobs.first[job], jobs.first[job + 1])
                price[options] = excess[options]
        option = int((price + jobs.change[state, jobs.state]).argmin())
        if price[option] == np.inf:
            stuck = [jobs.name(job) for job in range(jobs.count) if not done >> job & 1]
            named = ", ".join(stuck[:8]) + (" and others" if len(stuck) > 8 else "")
            raise InputError(
                "precedence", f"each of {named} waits for another of them", "Drop one of their constraints"
            )
        job, state = int(jobs.job[option]), jobs.state[option]
        picks.append(option)
        done |= 1 << job
        price[jobs.first[job] : jobs.first[job + 1]] = np.inf
        to_check = jobs.unblocks[job]
    return np.array(picks)
