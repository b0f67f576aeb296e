"""Listing orders lazily, and drawing them uniformly. An order is a list of steps, and a step is a set of tasks."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from random import Random

from buildorder.model.bitsets import bit_set, members
from buildorder.precedence.arcs import successors
from buildorder.precedence.cases import Feasibility, without_symmetry
from buildorder.precedence.decompose import LARGEST_TO_SPLIT, decompose
from buildorder.precedence.exact.done_sets import DoneSets
from buildorder.precedence.modules import Module, core
from buildorder.precedence.quota import OverQuotaError, Quota
from buildorder.precedence.rules import Problem
from buildorder.runtime.budget import Budget, Wait

FIRST_TURN = 0.15
"""The dynamic program gets this much work in each direction before drawing turns to random points."""
TRY_PRICE = 4e-5
"""The work that one random point is taken to need, in sharing the turns between the two."""


def plain_orders(problem: Problem) -> Iterator[list[int]]:
    """As `all_orders`, for arcs alone, and with a task for each step. No start is a dead end."""
    following, waiting = successors(problem.size, problem.arcs), [0] * problem.size
    for _, later in problem.arcs:
        waiting[later] += 1
    ready = [-task for task in reversed(range(problem.size)) if not waiting[task]]  # the lowest last
    order, place = list[int](), len(ready) - 1
    while place >= 0 or order:
        if place >= 0:
            order.append(-ready.pop(place))
            for later in following[order[-1]]:
                waiting[later] -= 1
                if not waiting[later]:
                    insort(ready, -later)
            place = len(ready) - 1
            if not ready:
                yield list(order)
        else:
            for later in following[order[-1]]:
                if not waiting[later]:
                    del ready[bisect_left(ready, -later)]
                waiting[later] += 1
            insort(ready, last := -order.pop())
            place = bisect_left(ready, last) - 1


def all_orders(problem: Problem, seconds_each: float) -> Iterator[list[int]]:
    """Every order once, those with low indices early first. Raises OverQuotaError if the next takes too long."""
    feasibility = Feasibility(problem, Quota(Budget(wait=Wait(seconds_each))))
    program = feasibility.program
    if not feasibility.can_finish(program.start):
        return
    order: list[int] = []
    stack = [program.moves(program.start)]
    while stack:
        feasibility.quota.check()
        step, state = next((move for move in stack[-1] if feasibility.can_finish(move[1])), (0, program.start))
        if not step:
            stack.pop()
            del order[-1:]
        elif state[0]:
            order.append(step)
            stack.append(program.moves(state))
        else:
            yield [*order, step]
            feasibility.quota = Quota(Budget(wait=Wait(seconds_each)))


def drawn_orders(problem: Problem, number: int, quota: Quota, seed: int) -> list[list[int]]:
    """Independent, exactly uniform orders; none if there are none. Raises OverQuotaError."""
    narrower, twins = without_symmetry(problem)
    if narrower is None or not (
        narrower.is_plain or (test := Feasibility(narrower, quota)).can_finish(test.program.start)
    ):
        return []
    random = Random(seed)
    modules = list(decompose(narrower).walk())
    shuffles = {module: _shuffles(module, number, quota, random) for module in modules if module.kind in ("N", "prime")}
    orders = []
    for _ in range(number):
        quota.check()
        made: dict[Module, list[int]] = {}
        for module in modules:
            parts = [made.pop(part) for part in module.parts]
            steps = list(chain.from_iterable(parts)) if parts else [1 << module.task]
            if module.kind == "parallel":
                steps = _interleaved(parts, random)
            elif module in shuffles:
                steps = [sum(steps[place] for place in members(step)) for step in next(shuffles[module])]
            made[module] = steps
        swap = {a: b for group in twins for a, b in zip(group, random.sample(group, len(group)), strict=True)}
        steps = made[modules[-1]]
        orders.append([bit_set(swap.get(task, task) for task in members(step)) for step in steps] if swap else steps)
    return orders


def _interleaved(parts: list[list[int]], random: Random) -> list[int]:
    """The shorter parts go to random places in the longest."""
    steps, *others = sorted(parts, key=len, reverse=True)
    for other in others:
        for place, step in zip(sorted(random.sample(range(len(steps) + len(other)), len(other))), other, strict=True):
            steps.insert(place, step)
    return steps


def _shuffles(module: Module, number: int, quota: Quota, random: Random) -> Iterator[list[int]]:
    """Uniform orders of a module's core."""
    if (problem := core(module)).size > LARGEST_TO_SPLIT:
        raise OverQuotaError
    programs = [DoneSets(problem), DoneSets(problem.reversed())]
    work = FIRST_TURN
    while True:
        for program in programs:
            with suppress(OverQuotaError):
                program.count(quota.part(work).beside(quota.table_bytes // 2))
                return (program.draw(random)[:: 1 if program is programs[0] else -1] for _ in range(number))
        quota.check()
        if not problem.links:
            with quota.loading():
                from buildorder.precedence import coupling, gibbs

                gibbs.load()
            # Rules may let so few random points through that the dynamic program is the quicker after all.
            tries = None if problem.is_plain else max(int(work / TRY_PRICE), 20 * number)
            found = list(islice(coupling.kept_orders(problem, number, tries, quota, random), number))
            if len(found) == number:
                return iter(found)
        work *= 4
