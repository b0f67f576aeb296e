"""Choosing among the exact methods. No cheap test tells which will win, so each gets turns of growing work."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from math import inf
from typing import TYPE_CHECKING, Any

from buildorder.precedence.exact.done_sets import DoneSets
from buildorder.precedence.exact.elimination import Algebra, integrate
from buildorder.precedence.exact.polynomials import PlainAlgebra
from buildorder.precedence.exact.tree_plan import Offer, TreePlan, plans
from buildorder.precedence.quota import OverQuotaError, Quota, TablesFullError
from buildorder.precedence.rules import Problem

if TYPE_CHECKING:
    from buildorder.precedence.exact.sweep import Sweep

DYNAMIC_PROGRAM = "dynamic program"
TREE_DECOMPOSITION = "tree decomposition"

PYTHON_TURN = 0.02
"""The work that each direction gets in Python at first: a small part of what loading the compiled code takes."""
BRIEF_PYTHON_TURN = 0.001
"""The same, once the count has loaded that code."""
PYTHON_SHARE = 0.1
"""Of a small budget, the most that one such turn takes from the compiled code."""
PYTHON_PRODUCTS, PYTHON_INTEGRAL_TURN = 5e6, 1.0
"""A plan of fewer products is integrated in Python, within this work, sooner than the compiled code loads."""
FIRST_PLANS, FIRST_PLANNING = 4, 0.05
"""The most orders of integration, and the most work, to learn whether there is so small a plan."""
PRODUCT_PRICE = 5e-9
"""The work that one of a plan's guessed products is expected to take."""
FIRST_TURN = 0.03
OVERESTIMATE = 300.0
"""How far a plan's work may be overstated. A plan within this factor of the work that is left is worth a try."""


def count_exactly(problem: Problem, upper: int, quota: Quota) -> tuple[int, str]:
    """The count, which must be at most `upper`, and the method that found it. Raises OverQuotaError."""
    is_loaded = bool(quota.compiler and quota.compiler.is_used)
    spare = quota.left * PYTHON_SHARE if quota.compiler else inf
    programs = [DoneSets(problem), DoneSets(problem.reversed())]
    for program in programs:
        with suppress(OverQuotaError):
            turn = quota.part(min(BRIEF_PYTHON_TURN if is_loaded else PYTHON_TURN, spare))
            return program.count(turn), DYNAMIC_PROGRAM
    quota.check()
    planner = _Planner(problem)
    if problem.is_plain and not is_loaded:
        planner.improve(quota.part(min(FIRST_PLANNING, spare)), FIRST_PLANS)
        if planner.best and planner.best.products < PYTHON_PRODUCTS:
            with suppress(OverQuotaError):
                turn = quota.part(min(PYTHON_INTEGRAL_TURN, spare))
                return integrate(planner.best, PlainAlgebra(problem.size, upper, turn), turn), TREE_DECOMPOSITION
    directions = [each for each in (problem, problem.reversed()) if each.has_only_waiting_rules]
    if not quota.compiler or not directions:
        return _turns_in_python(programs, planner, upper, quota)
    quota.check()
    return _compiled_turns(directions, planner, upper, quota)


class _Planner:
    """The best plan so far, and with how much work it has been tried."""

    def __init__(self, problem: Problem) -> None:
        self.offers: Iterator[Offer] = plans(problem) if problem.is_plain else iter(())
        self.best: TreePlan | None = None
        self.tried_with = 0.0

    def improve(self, turn: Quota, tries: float = inf) -> None:
        """Go on until the turn is over, or so many orders have been tried in all."""
        while not turn.budget.is_over() and (offer := next(self.offers, None)):
            turn.budget.spend(offer.work)
            if offer.best is not self.best:
                self.best, self.tried_with = offer.best, 0.0
            if offer.tries >= tries:
                return

    @property
    def expected_work(self) -> float:
        return self.best.products * PRODUCT_PRICE if self.best else inf

    def attempt(self, algebra: Callable[[TreePlan, Quota], Algebra[Any]], turn: Quota) -> int | None:
        if self.best is None or turn.left < 1.5 * self.tried_with:
            return None
        self.tried_with = turn.left
        try:
            return integrate(self.best, algebra(self.best, turn), turn)
        except TablesFullError:
            self.tried_with = inf
        except OverQuotaError:
            pass
        return None


def _turns_in_python(programs: list[DoneSets], planner: _Planner, upper: int, quota: Quota) -> tuple[int, str]:
    work, size = FIRST_TURN, len(programs[0].poset)
    while programs:
        planner.improve(quota.part(work))
        if planner.expected_work < quota.left / 10:
            count = planner.attempt(lambda _, turn: PlainAlgebra(size, upper, turn), quota.part(4 * work))
            if count is not None:
                return count, TREE_DECOMPOSITION
        for program in list(programs):
            try:
                return program.count(quota.part(work).beside(quota.table_bytes // 2)), DYNAMIC_PROGRAM
            except TablesFullError:
                programs.remove(program)
            except OverQuotaError:
                quota.check()
        work *= 2
    raise TablesFullError


def _compiled_turns(directions: list[Problem], planner: _Planner, upper: int, quota: Quota) -> tuple[int, str]:
    size = directions[0].size
    with quota.loading():
        from buildorder.precedence.exact import compiled_polynomials, sweep

        sweep.load(size)

    def algebra(plan: TreePlan, turn: Quota) -> Algebra[Any]:
        with quota.loading():
            compiled_polynomials.load()
        return compiled_polynomials.CompiledAlgebra(size, plan.width, upper, turn)

    sweeps = [sweep.Sweep(direction) for direction in directions]
    work = FIRST_TURN
    while True:
        if finished := _advance(sweeps, quota.part(work)):
            sweeps.clear()
            return finished.count(upper, quota), DYNAMIC_PROGRAM
        quota.check()
        if not sweeps and planner.expected_work > OVERESTIMATE**2 * quota.left:
            raise TablesFullError
        is_promising = planner.expected_work < OVERESTIMATE * quota.left
        planner.improve(quota.part(work / (3 if is_promising else 20)))
        if planner.expected_work < (10 if sweeps else OVERESTIMATE) * work:
            room = quota.beside(sum(each.table_bytes for each in sweeps))
            if (count := planner.attempt(algebra, room.part(2 * work))) is not None:
                return count, TREE_DECOMPOSITION
        work *= 2


def _advance(sweeps: list[Sweep], turn: Quota) -> Sweep | None:
    """Push on whichever direction looks shorter, and drop those that outgrow the memory. Returns one that is done."""
    while sweeps and not turn.budget.is_over():
        sweeps.sort(key=lambda each: each.outlook())
        try:
            sweeps[0].advance(turn.beside(sum(each.table_bytes for each in sweeps[1:])))
        except TablesFullError:
            sweeps.pop()
            continue
        if sweeps[0].explored:
            return sweeps[0]
    return None
