"""Rounds of beam search and annealing, each round larger than the last. Importing this loads Numba.

All budgets are counts of work, so the clock can cut the rounds short but never changes them.
"""

from __future__ import annotations

import numpy as np

from buildorder.sequencing.assignment import arborescence_cost, leaving_prices
from buildorder.sequencing.beam import Beam
from buildorder.sequencing.bounds import Bounds, arc_costs, path_bounds, plain_bounds
from buildorder.sequencing.rebuild import Rebuilder
from buildorder.sequencing.record import Record

FIRST_WORK = 2_000_000
"""What each method may do in the first round. A unit is an inner step of a few nanoseconds."""
MOST_WORK = 256_000_000
WORK_A_CALL = 4_000_000
"""How much compiled code does between two looks at the clock."""


class Rounds:
    """The state that one round hands to the next."""

    def __init__(self, record: Record, bounds: Bounds, seed: int) -> None:
        self.record, self.jobs = record, record.jobs
        self.random = np.random.default_rng(seed)
        if self.jobs.is_path:
            arcs = arc_costs(self.jobs)
            leave = leaving_prices(arcs)
            bounds = path_bounds(self.jobs, arcs, leave)
            arcs -= leave[:, None]
            arcs -= arcs.min(axis=0)
            record.raise_bound(bounds.base + arborescence_cost(arcs))
        self.beam = None if self.jobs.has_conditions else Beam(self.jobs, bounds)
        self.local = Rebuilder(self.jobs)
        self.width = 2

    def run_beam(self, number: int) -> None:
        """One pass, as wide as the round's work allows."""
        record = self.record
        record.methods["beam"] = None
        if self.beam:
            picks, bound, work = self.beam.run(self.width, record)
            if picks is not None:
                record.offer(picks)
            record.raise_bound(bound)
        else:  # with the best order's choice of alternatives, which proves nothing about other choices
            settled, own = self.jobs.settled(self.jobs.task[record.best].tolist())
            picks, _, work = Beam(settled, plain_bounds(settled)).run(self.width, record)
            if picks is not None:
                record.offer(own[picks])
        self.width = int(self.width * min(max(_work(number + 1) / max(work, 1), 1), 64))

    def run_local(self, number: int) -> None:
        """Anneal once, from the best order."""
        record = self.record
        record.methods["local"] = None
        picks, best = record.best.copy(), record.best.copy()
        steps = max(8, _work(number) // WORK_A_CALL)
        hot, cold = self.local.temperatures(self.jobs, picks)
        for temperature in hot * (cold / hot) ** np.linspace(0, 1, steps):
            self.local.walk(picks, best, temperature, _work(number) // steps, self.random)
            record.offer(best)
            if record.proved or record.out_of_time():
                return
        for order in (picks, best):
            record.offer(self.jobs.cheapest_picks(self.jobs.task[order]))


def _work(number: int) -> int:
    return min(FIRST_WORK * 2 ** min(number, 30), MOST_WORK)
