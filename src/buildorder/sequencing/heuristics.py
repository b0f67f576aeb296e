"""Rounds of beam search and annealing, each round larger than the last. Importing this loads Numba.

Every round is a count of steps, so the clock can cut the rounds short but never changes them.
"""

from __future__ import annotations

import math

import numpy as np

from buildorder.sequencing.assignment import arborescence_cost, leaving_prices
from buildorder.sequencing.beam import Beam
from buildorder.sequencing.bounds import Bounds, arc_costs, path_bounds, plain_bounds
from buildorder.sequencing.exchange import Exchanger
from buildorder.sequencing.rebuild import Rebuilder
from buildorder.sequencing.record import Record

FIRST_STEPS = 2_000_000
"""The annealing of the first round, in inner steps."""
STEP_PRICE = 8e-9
"""The work of one inner step of annealing."""
DOUBLINGS = 6
"""After these, the rounds grow only slowly: several annealings find more than one long one."""
STEPS_A_CALL = 2_000_000
"""How much compiled code does between two looks at the budget."""
BEAM_SHARE = 0.2
"""Of the annealing's steps, while the beam neither finds better orders nor nears a proof."""
LEAST_WIDENING, MOST_WIDENING = 3, 64


class Rounds:
    """The state that one round hands to the next."""

    def __init__(self, record: Record, bounds: Bounds, seed: int) -> None:
        self.record, self.jobs = record, record.jobs
        self.random = np.random.default_rng(seed)
        self.local: Exchanger | Rebuilder = Rebuilder(self.jobs)
        if self.jobs.is_path:
            arcs = arc_costs(self.jobs)
            leave = leaving_prices(arcs)
            bounds = path_bounds(self.jobs, arcs, leave)
            arcs -= leave[:, None]
            arcs -= arcs.min(axis=0)
            record.raise_bound(bounds.base + max(arborescence_cost(arcs), arborescence_cost(arcs.T)))
            if not any(self.jobs.any_sets):
                self.local = Exchanger(self.jobs, arcs, self.random)
        self.beam = None if self.jobs.has_conditions else Beam(self.jobs, bounds)
        self.width, self.beam_steps = 0, 0
        """Of the last pass."""
        self.beam_credit, self.beam_share = 0.0, 1.0
        self.beam_is_spent = False
        """A wider pass would not fit in memory."""

    def run_beam(self, number: int, *, alone: bool = False) -> None:
        """One pass, if its share of the steps has grown to allow a wider one."""
        record = self.record
        self.beam_credit += self.beam_share * _steps(number)
        widening = min(self.beam_credit / max(self.beam_steps, 1), MOST_WIDENING)
        if self.beam_is_spent or (widening < LEAST_WIDENING and not alone):
            return
        beam, own = self.beam, np.arange(len(self.jobs.cost))
        if beam is None:  # keep the best order's choice of alternatives, which proves nothing about other choices
            settled, own = self.jobs.settled(self.jobs.task[record.best].tolist())
            beam = Beam(settled, plain_bounds(settled))
        record.methods["beam"] = None
        self.width = min(max(2, int(self.width * max(widening, LEAST_WIDENING))), beam.widest)
        picks, bound, self.beam_steps = beam.run(self.width, record)
        before, gap = record.cost, record.cost - record.lower_bound
        if picks is not None:
            record.offer(own[picks])
        if beam is self.beam:
            record.bound_improvements(bound)
        self.beam_credit = max(0.0, self.beam_credit - self.beam_steps)
        useful = record.cost < before or record.cost - record.lower_bound < 0.8 * gap
        self.beam_share = 1.0 if useful else BEAM_SHARE
        self.beam_is_spent = self.width == beam.widest

    def run_local(self, number: int) -> None:
        """Anneal once from the best order: in turn so hot that it is forgotten, and mildly enough to refine it."""
        record = self.record
        record.methods["local"] = None
        picks, best = record.best.copy(), record.best.copy()
        calls = max(8, _steps(number) // STEPS_A_CALL)
        steps = _steps(number) // calls
        hot, mild, cool, cold = self.local.temperatures(self.jobs, picks)
        for temperature in np.geomspace(mild, cold, calls) if number % 2 else np.geomspace(hot, cool, calls):
            self.local.walk(picks, best, temperature, steps, self.random)
            record.budget.spend(STEP_PRICE * steps)
            record.offer(best)
            if record.is_finished():
                return
        for order in (picks, best):
            record.offer(self.jobs.cheapest_picks(self.jobs.task[order]))


def _steps(number: int) -> int:
    return FIRST_STEPS << min(number, DOUBLINGS + int(math.log2(1 + number // 12)))
