"""Choosing the order in which tasks are integrated away, which is to choose a tree decomposition.

Width alone predicts the work badly, so each order is played through on a sketch of the factors that it would make.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import comb, inf, log, prod
from random import Random
from typing import NamedTuple

from buildorder.model.bitsets import members
from buildorder.precedence.poset import Poset
from buildorder.precedence.rules import Problem

CASE_PRODUCTS = 600
"""A case is handled in Python, which takes as long as this many compiled products of terms."""
HOPELESS = 1e16
SKETCH_PRICE, RELATIVE_PRICE = 6e-6, 3e-7
"""The work of sketching a factor, for each task in it, and for each that is left before or after its own."""


@dataclass(frozen=True)
class TreePlan:
    """An order of integration, with each task's neighbours when its turn comes."""

    poset: Poset
    order: tuple[int, ...]
    neighbours: tuple[int, ...]
    products: float
    """A guess at the number of products of terms."""

    @cached_property
    def slots(self) -> dict[int, int]:
        """A small number for each task, different from those of its neighbours."""
        slots: dict[int, int] = {}
        for task, neighbours in zip(reversed(self.order), reversed(self.neighbours), strict=True):
            taken = {slots[neighbour] for neighbour in members(neighbours)}
            slots[task] = next(slot for slot in count() if slot not in taken)
        return slots

    @cached_property
    def width(self) -> int:
        """The number of slots."""
        return max(self.slots.values()) + 1


class _Sketch(NamedTuple):
    """What is known of a factor without computing it."""

    scope: int
    heirs: dict[int, int]
    """For each task of the scope, the set of the integrated tasks whose exponents it may have. -1 is the limit 1."""
    compared: dict[int, int]
    """For each task, the set of those that it precedes in some cases only."""
    terms: float
    cases: float
    products: float


class Offer(NamedTuple):
    """How far the search for a plan has come."""

    best: TreePlan | None
    """None until there is one with any hope."""
    tries: int
    """The orders that have been tried to their end."""
    work: float
    """Since the last offer."""


def plans(problem: Problem, seed: int = 0) -> Iterator[Offer]:
    """Try orders for ever. One try can take seconds, so there is an offer after each task of it."""
    posets = [problem.poset(), problem.reversed().poset()]
    random = Random(seed)
    best, best_taste = None, None
    for attempt in count():
        if best_taste is None or attempt < 8 or attempt % 3 == 0:
            noise = 0.0 if attempt < 4 else random.random()
            growth = attempt // 2 % 2 if attempt < 4 else random.random()
            taste = _Taste(attempt % 2, growth, [noise * random.gauss() for _ in range(problem.size)])
        else:
            rate = random.choice((0.03, 0.1, 0.3))
            leanings = [each + (random.gauss(0, 1.5) if random.random() < rate else 0) for each in best_taste.leanings]
            taste = best_taste._replace(leanings=leanings)
        for plan, work in _greedy(posets[taste.direction], taste, best.products if best else HOPELESS):
            if plan:
                best, best_taste = plan, taste
            yield Offer(best, attempt, work)


class _Taste(NamedTuple):
    """How a greedy run chooses the next task."""

    direction: int
    growth: float
    """From 0, for the task that makes the smallest factor, to 1, for the one that enlarges its factors least."""
    leanings: list[float]


def _greedy(poset: Poset, taste: _Taste, most_products: float) -> Iterator[tuple[TreePlan | None, float]]:
    """The work of choosing each task. With the last comes the plan, if it needs at most so many products."""
    remaining = poset.everything
    sketches: list[list[_Sketch]] = [[] for _ in range(len(poset))]
    offers: dict[int, tuple[float, _Sketch]] = {}
    queue: list[tuple[float, int]] = []
    order, neighbours, products = [], [], 0.0
    changed = remaining
    while remaining:
        work = 0.0
        for task in members(changed):
            sketch = _integrated(poset, task, remaining, sketches[task])
            relatives = (poset.before[task] | poset.after[task]) & remaining
            work += SKETCH_PRICE * (1 + sketch.scope.bit_count()) + RELATIVE_PRICE * relatives.bit_count()
            largest = max((each.terms for each in sketches[task]), default=1.0)
            score = log(sketch.terms + sketch.products / 10) - taste.growth * log(largest) + taste.leanings[task]
            offers[task] = score + sketch.scope.bit_count() / 2, sketch
            heapq.heappush(queue, (offers[task][0], task))
        score, task = heapq.heappop(queue)
        while task not in offers or offers[task][0] != score:
            score, task = heapq.heappop(queue)
        _, sketch = offers.pop(task)
        products += sketch.products
        if products > most_products:
            yield None, work
            return
        order.append(task)
        neighbours.append(sketch.scope)
        remaining ^= 1 << task
        changed = sketch.scope
        for other in members(changed):
            sketches[other] = [*(each for each in sketches[other] if not each.scope >> task & 1), sketch]
        yield None if remaining else TreePlan(poset, tuple(order), tuple(neighbours), products), work


def _integrated(poset: Poset, task: int, remaining: int, meeting: list[_Sketch]) -> _Sketch:
    """The factor that integrating this task would leave."""
    later, earlier = poset.next_after(task, remaining), poset.next_before(task, remaining)
    is_last = not later
    scope = later | earlier
    if scope.bit_count() > 16:
        return _Sketch(scope, {}, {}, HOPELESS, HOPELESS, inf)
    heirs: dict[int, int] = {}
    compared: dict[int, int] = {}
    terms, cases, products = 1.0, 1.0, 0.0
    for sketch in meeting:
        scope |= sketch.scope
        for mine, theirs in ((heirs, sketch.heirs), (compared, sketch.compared)):
            for key, tasks in theirs.items():
                mine[key] = mine.get(key, 0) | tasks
        terms, cases = terms * sketch.terms, cases * sketch.cases
        products += terms + cases * CASE_PRODUCTS
        cases = min(cases, _most_cases(compared))
        terms = min(terms, cases**0.5 * _most_terms(heirs))
    later |= compared.pop(task, 0)
    for other in compared:
        earlier |= (compared[other] >> task & 1) << other
        compared[other] &= ~(1 << task)
    legacy = heirs.pop(task, 0) | 1 << task
    for heir in [*members(later | earlier), *([-1] if is_last else [])]:
        heirs[heir] = heirs.get(heir, 0) | legacy
    for other in members(later | earlier):
        rivals = later | earlier if earlier >> other & 1 else later
        rivals &= ~(poset.before[other] | poset.after[other] | 1 << other)
        compared[other] = compared.get(other, 0) | rivals
    given = poset.next_after(task, remaining) | poset.next_before(task, remaining)
    limits = given.bit_count() + is_last + ((later | earlier) & ~given).bit_count() / 2
    products += limits * (terms + cases * CASE_PRODUCTS)
    cases = min(cases * limits, _most_cases(compared))
    terms = min(terms * limits, cases**0.5 * _most_terms(heirs))
    return _Sketch(scope & ~(1 << task), heirs, compared, terms, cases, products)


def _most_cases(compared: dict[int, int]) -> float:
    return float(prod(1 + tasks.bit_count() for tasks in compared.values())) ** 0.75


def _most_terms(heirs: dict[int, int]) -> float:
    """The ways to share out the exponents that more than one heir may have. The last heir gets what is left."""
    once = contested = 0
    for tasks in heirs.values():
        contested |= once & tasks
        once |= tasks
    spans = sorted(span for tasks in heirs.values() if (span := (tasks & contested).bit_count()))[:-1]
    return float(min(prod(span + 1 for span in spans), comb(contested.bit_count() + len(spans), len(spans))))
