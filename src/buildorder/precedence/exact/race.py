"""Choosing among the exact methods. No cheap test tells which will win, so each gets turns of growing length."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING, Any

from buildorder.precedence.budget import Budget, OutOfMemoryError, OutOfTimeError
from buildorder.precedence.exact.done_sets import DoneSets
from buildorder.precedence.exact.elimination import Algebra, integrate
from buildorder.precedence.exact.polynomials import PlainAlgebra
from buildorder.precedence.exact.tree_plan import TreePlan, plans
from buildorder.precedence.rules import Problem

if TYPE_CHECKING:
    from buildorder.precedence.exact.sweep import Sweep

DYNAMIC_PROGRAM = "dynamic program"
TREE_DECOMPOSITION = "tree decomposition"

PLAIN_MOVES = 6000
"""About 20 ms of the Python program: a small part of what loading the compiled one takes."""
PLAIN_WORK = 5e6
"""A plan of less work is integrated in Python sooner than the compiled code loads."""
WORK_PER_SECOND = 2e8
FIRST_TURN_SECONDS = 0.03
OVERESTIMATE = 300.0
"""How far a plan's work may be overstated. A plan within this factor of the time that is left is worth a try."""


def count_exactly(problem: Problem, upper: int, budget: Budget) -> tuple[int, str]:
    """The count, which must be at most `upper`, and the method that found it. Raises OutOfTimeError."""
    is_loaded = budget.may_compile and f"{__package__}.kernels" in sys.modules
    programs = [DoneSets(problem), DoneSets(problem.reversed())]
    for program in programs:
        with suppress(OutOfTimeError):
            return program.count(budget, PLAIN_MOVES / 20 if is_loaded else PLAIN_MOVES), DYNAMIC_PROGRAM
    budget.check()
    planner = _Planner(problem)
    if problem.is_plain and not is_loaded:
        planner.improve(budget, 4)
        if planner.best and planner.best.work < PLAIN_WORK:
            with suppress(OutOfTimeError):
                turn = budget.within(1.0)
                return integrate(planner.best, PlainAlgebra(problem.size, upper, turn), turn), TREE_DECOMPOSITION
    directions = [each for each in (problem, problem.reversed()) if each.has_only_waiting_rules]
    if not budget.may_compile or not directions:
        return _race_in_python(programs, planner, upper, budget)
    return _race_compiled(directions, planner, upper, budget)


class _Planner:
    """The best plan so far, and how long it has been tried."""

    def __init__(self, problem: Problem) -> None:
        self.offers: Iterator[TreePlan | None] = plans(problem) if problem.is_plain else iter(())
        self.best: TreePlan | None = None
        self.tried_seconds = 0.0

    def improve(self, budget: Budget, tries: int | None = None) -> None:
        for offer in islice(self.offers, tries if budget.left() else 0):
            if offer is not self.best:
                self.best, self.tried_seconds = offer, 0.0
            if not budget.left():
                break

    @property
    def seconds(self) -> float:
        return self.best.work / WORK_PER_SECOND if self.best else float("inf")

    def attempt(self, algebra: Callable[[TreePlan, Budget], Algebra[Any]], turn: Budget) -> int | None:
        if self.best is None or turn.left() < 1.5 * self.tried_seconds:
            return None
        self.tried_seconds = turn.left()
        try:
            return integrate(self.best, algebra(self.best, turn), turn)
        except OutOfMemoryError:
            self.tried_seconds = float("inf")
        except OutOfTimeError:
            pass
        return None


def _race_in_python(programs: list[DoneSets], planner: _Planner, upper: int, budget: Budget) -> tuple[int, str]:
    seconds, size = FIRST_TURN_SECONDS, len(programs[0].poset)
    while programs:
        planner.improve(budget.within(seconds))
        if planner.seconds < budget.left() / 10:
            count = planner.attempt(lambda _, turn: PlainAlgebra(size, upper, turn), budget.within(4 * seconds))
            if count is not None:
                return count, TREE_DECOMPOSITION
        for program in list(programs):
            try:
                return program.count(budget.within(seconds).beside(budget.table_bytes // 2)), DYNAMIC_PROGRAM
            except OutOfMemoryError:
                programs.remove(program)
            except OutOfTimeError:
                budget.check()
        seconds *= 2
    raise OutOfMemoryError


def _race_compiled(directions: list[Problem], planner: _Planner, upper: int, budget: Budget) -> tuple[int, str]:
    size = directions[0].size
    with budget.loading():
        from buildorder.precedence.exact import compiled_polynomials, sweep

        sweep.load(size)

    def algebra(plan: TreePlan, turn: Budget) -> Algebra[Any]:
        with budget.loading():
            compiled_polynomials.load()
        return compiled_polynomials.CompiledAlgebra(size, plan.width, upper, turn)

    sweeps = [sweep.Sweep(direction) for direction in directions]
    seconds = FIRST_TURN_SECONDS
    while True:
        if finished := _advance(sweeps, budget.within(seconds)):
            sweeps.clear()
            return finished.count(upper, budget), DYNAMIC_PROGRAM
        budget.check()
        if not sweeps and planner.seconds > OVERESTIMATE**2 * budget.left():
            raise OutOfMemoryError
        is_promising = planner.seconds < OVERESTIMATE * budget.left()
        planner.improve(budget.within(seconds / (3 if is_promising else 20)))
        if planner.seconds < (10 if sweeps else OVERESTIMATE) * seconds:
            room = budget.beside(sum(each.table_bytes for each in sweeps))
            if (count := planner.attempt(algebra, room.within(2 * seconds))) is not None:
                return count, TREE_DECOMPOSITION
        seconds *= 2


def _advance(sweeps: list[Sweep], turn: Budget) -> Sweep | None:
    """Push on whichever direction looks shorter, and drop those that outgrow the memory. Returns one that is done."""
    while sweeps and turn.left():
        sweeps.sort(key=lambda each: each.outlook())
        try:
            sweeps[0].advance(turn.table_bytes - sum(each.table_bytes for each in sweeps[1:]))
        except OutOfMemoryError:
            sweeps.pop()
            continue
        if sweeps[0].explored:
            return sweeps[0]
    return None
