"""Lower bounds on what the jobs that are left must still cost."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from buildorder.model.bitsets import bit_set
from buildorder.sequencing.jobs import ROUNDING, Jobs, words
from buildorder.sequencing.problem import Problem

MOST_STATES_CHECKED = 800
"""Looking for detours takes the cube of the states. Beyond this many, the search assumes that some pay."""


@dataclass(frozen=True, eq=False)
class Zone:
    """States of which one must be visited for the sake of some jobs. No two zones share a state."""

    states: frozenset[int]
    jobs: int
    entry: float
    """The least that it costs to come in from elsewhere."""


@dataclass(frozen=True, eq=False)
class Bounds:
    """The costs with all that every order pays taken out: an order costs `base` plus its changes and excesses."""

    base: float
    change: NDArray[np.float64]
    """(states + 1, states + 1), not negative."""
    excess: NDArray[np.float64]
    """(options,), not negative."""
    eager: bool
    """A ready job that has no excess in the present state may as well be done now."""
    chain: NDArray[np.float64]
    """(jobs, states + 1): the least to pay from a state to the end, for the dearest chain that starts with the job.
    A path problem has no rows."""
    tail: NDArray[np.float64]
    """(options,): the same, once the job has been done in this option."""
    zones: tuple[Zone, ...]
    finish: float
    """The cheapest end."""

    @property
    def lowest(self) -> float:
        """No order costs less."""
        entries = sum(zone.entry for zone in self.zones) + self.finish
        return self.base + float(self.chain[:, -1].max(initial=entries))


@lru_cache(maxsize=2)
def detours_never_pay(problem: Problem) -> bool:
    """Staying in a state is free, and the change-overs, start and end keep the triangle inequality."""
    change, start, end = problem.change, problem.start, problem.end
    if len(change) > MOST_STATES_CHECKED or change.diagonal().any():
        return False
    if (start[:, None] + change < start - ROUNDING).any() or (change + end < end[:, None] - ROUNDING).any():
        return False
    direct = change - ROUNDING
    dearest = direct.max(axis=1)
    for via in range(len(change)):
        near = np.flatnonzero(change[:, via] < dearest)  # from other states, this detour cannot be the cheaper way
        if (change[near, via, None] + change[via] < direct[near]).any():
            return False
    return True


def setup_bounds(jobs: Jobs) -> Bounds:
    """Bounds for jobs that share states: each pays its cheapest option, and some change-overs cannot be avoided."""
    least = np.minimum.reduceat(jobs.cost, jobs.first[:-1])
    excess = jobs.cost - least[jobs.job]
    eager = detours_never_pay(jobs.problem)
    finish = float(jobs.change[jobs.state, jobs.outside].min())
    chain = np.full((jobs.count, jobs.outside + 1), finish)
    tail = np.full(len(excess), finish)
    if eager:  # only then does leaving out the other jobs never raise the cost
        for job in reversed(jobs.topological):
            options = slice(jobs.first[job], jobs.first[job + 1])
            states = jobs.state[options]
            tail[options] = jobs.change[states, jobs.outside]
            if jobs.later[job]:
                tail[options] = chain[np.array(jobs.later[job])[:, None], states].max(axis=0)
            chain[job] = (jobs.change[:, states] + excess[options] + tail[options]).min(axis=1)
    return Bounds(float(least.sum()), jobs.change, excess, eager, chain, tail, _zones(jobs), finish)


def _zones(jobs: Jobs) -> tuple[Zone, ...]:
    """Take the jobs' sets of states, narrowest first, as long as they do not overlap."""
    states = jobs.state.tolist()
    allowed = [frozenset(states[jobs.first[job] : jobs.first[job + 1]]) for job in range(jobs.count)]
    in_use = {*states, jobs.outside}
    zones = []
    taken: set[int] = set()
    for zone in sorted(dict.fromkeys(allowed), key=len):
        if taken.isdisjoint(zone):
            entry = float(jobs.change[np.ix_(list(in_use - zone), list(zone))].min())
            if entry > 0:
                taken |= zone
                zones.append(Zone(zone, bit_set(job for job, own in enumerate(allowed) if own <= zone), entry))
    return tuple(zones)


def arc_costs(jobs: Jobs) -> NDArray[np.float64]:
    """For a path problem, (jobs + 1, jobs + 1): the change-over from job to job, the last being the outside.

    It is infinite where precedence keeps the second from directly following the first.
    """
    count = jobs.count
    ancestors = np.unpackbits(words(jobs.ancestors, count).view(np.uint8), axis=1, bitorder="little")
    earlier = ancestors[:, :count].astype(bool)
    barred = np.eye(count + 1, dtype=bool)
    barred[:count, :count] |= earlier | earlier.T
    for job, others in enumerate(jobs.before):
        barred[others, job] = False
        barred[count, job] = bool(others or jobs.any_sets[job])
        barred[job, count] = bool(jobs.later[job])
    states = np.append(jobs.state, jobs.outside)
    return np.where(barred, np.inf, jobs.change[np.ix_(states, states)])


def path_bounds(jobs: Jobs, arcs: NDArray[np.float64], leave: NDArray[np.float64] | None = None) -> Bounds:
    """Bounds for a path problem, where each job is left once and entered once.

    Any prices for leaving give a bound; those of the assignment problem give the best.
    """
    leave = arcs.min(axis=1) if leave is None else leave
    enter = (arcs - leave[:, None]).min(axis=0)
    reduced = arcs - leave[:, None] - enter
    possible = np.isfinite(reduced)
    states = np.append(jobs.state, jobs.outside)
    change = np.zeros_like(jobs.change)
    change[np.ix_(states, states)] = np.where(possible, reduced, reduced[possible].max() + 1)
    base = float(leave.sum() + enter.sum() + jobs.cost.sum())
    nothing = np.zeros(jobs.count)
    return Bounds(base, change, nothing, False, np.zeros((0, len(change))), nothing, (), 0.0)


def plain_bounds(jobs: Jobs) -> Bounds:
    """The best bounds that need no compiled code."""
    if jobs.is_path:
        return path_bounds(jobs, arc_costs(jobs))
    return setup_bounds(jobs)
