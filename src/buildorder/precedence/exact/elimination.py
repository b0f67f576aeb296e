"""Counting thin graphs by integrating along a tree decomposition.

Give each task a time between 0 and 1. The times that keep the arcs fill a share count / n! of the unit cube
(Stanley, 1986), and that volume is integrated one task at a time, as Kangas, Koivisto and Salonen (2020) do.
A task's time runs from its latest predecessor to its earliest successor. So its integral is a sum with one case for
each neighbour that may be the limit, and in that case the neighbour inherits the task's exponent, plus one.

What the integrated tasks leave behind is a `_Factor`: a polynomial in their neighbours' times for each case.
Cases state only the comparisons that arose, not a whole order of the neighbours, which keeps them few.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, Protocol, TypeAlias, TypeVar

from buildorder.model.bitsets import members
from buildorder.precedence.exact.tree_plan import TreePlan
from buildorder.precedence.quota import Quota

Polynomial = TypeVar("Polynomial")
Case: TypeAlias = tuple[int, ...]
"""For each slot, the set of slots whose tasks come later. Tasks that meet in a factor have different slots."""
CASE_BYTES = 600
PAIR_PRICE, LIMIT_PRICE = 3e-6, 6e-6
"""The work of joining two cases, and of one limit of one case's integral, without their polynomials."""


class Limit(NamedTuple):
    """An end of an integral: the time of the task in a slot, or 1 for slot None. The lower end 0 adds nothing."""

    slot: int | None
    is_lower: bool


class Algebra(Protocol[Polynomial]):
    """Polynomials with a variable for each slot."""

    def one(self) -> Polynomial:
        """The constant 1."""

    def sum_of_products(self, pairs: Iterable[tuple[Polynomial, Polynomial]]) -> Polynomial:
        """Multiply each pair, and add up."""

    def sum_of_integrals(self, slot: int, terms: Iterable[tuple[Polynomial, Limit]]) -> Polynomial:
        """Take each antiderivative in one variable at its limit, and add up, with lower limits negative."""

    def orders(self, constant: Polynomial) -> int:
        """The count, from the volume."""


@dataclass
class _Factor(Generic[Polynomial]):
    scope: int
    cases: dict[Case, Polynomial]


def integrate(plan: TreePlan, algebra: Algebra[Polynomial], quota: Quota) -> int:
    """The number of orders. Raises OverQuotaError."""
    poset, slots = plan.poset, plan.slots
    factors: list[_Factor[Polynomial]] = []
    for task, neighbours in zip(plan.order, plan.neighbours, strict=True):
        bag = neighbours | 1 << task
        given = [0] * plan.width
        for member in members(bag):
            given[slots[member]] = sum(1 << slots[later] for later in members(poset.after[member] & bag))
        cases = {tuple(given): algebra.one()}
        meeting = sorted((factor for factor in factors if factor.scope >> task & 1), key=lambda f: len(f.cases))
        factors = [factor for factor in factors if not factor.scope >> task & 1]
        while meeting:
            cases = _multiply(cases, meeting.pop(0).cases, algebra, quota)
        factors.append(_Factor(neighbours, _integrate(cases, slots[task], algebra, quota)))
    volume = algebra.one()
    for factor in factors:
        volume = algebra.sum_of_products((volume, constant) for constant in factor.cases.values())
    return algebra.orders(volume)


def _multiply(
    left: dict[Case, Polynomial], right: dict[Case, Polynomial], algebra: Algebra[Polynomial], quota: Quota
) -> dict[Case, Polynomial]:
    pairs: dict[Case, list[tuple[Polynomial, Polynomial]]] = defaultdict(list)
    for done, (other, second) in enumerate(right.items(), 1):
        quota.spend(PAIR_PRICE * len(left), CASE_BYTES * len(pairs) + 64 * done * len(left))
        for case, first in left.items():
            if (both := _refined(case, other)) is not None:
                pairs[both].append((first, second))
    return {case: algebra.sum_of_products(each) for case, each in pairs.items()}


def _integrate(
    cases: dict[Case, Polynomial], slot: int, algebra: Algebra[Polynomial], quota: Quota
) -> dict[Case, Polynomial]:
    terms: dict[Case, list[tuple[Polynomial, Limit]]] = defaultdict(list)
    for case, polynomial in cases.items():
        later, earlier = case[slot], sum(1 << other for other, after in enumerate(case) if after >> slot & 1)
        rest = tuple(0 if other == slot else after & ~(1 << slot) for other, after in enumerate(case))
        limits = [] if later else [(Limit(None, False), [0] * len(case))]
        for upper in members(later):
            is_earliest = [later ^ 1 << upper if other == upper else 0 for other in range(len(case))]
            limits.append((Limit(upper, False), is_earliest))
        for lower in members(earlier):
            is_latest = [1 << lower if other != lower and earlier >> other & 1 else 0 for other in range(len(case))]
            limits.append((Limit(lower, True), is_latest))
        quota.spend(LIMIT_PRICE * len(limits), CASE_BYTES * len(terms))
        for limit, condition in limits:
            if (refined := _refined(rest, condition)) is not None:
                terms[refined].append((polynomial, limit))
    return {case: algebra.sum_of_integrals(slot, each) for case, each in terms.items()}


def _refined(case: Case, more: Sequence[int]) -> Case | None:
    """The case with more comparisons and all that follows from them. None if they contradict it."""
    for slot, later in enumerate(more):
        if later & ~case[slot]:
            for other in members(later):
                later |= case[other]
            if later >> slot & 1:
                return None
            case = tuple(
                after | later if other == slot or after >> slot & 1 else after for other, after in enumerate(case)
            )
    return case
