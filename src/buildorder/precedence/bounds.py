"""Proven bounds for plain problems. Adding arcs can only lose orders, and removing arcs can only gain them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice
from math import ceil, exp, factorial, floor, fsum, lgamma, log, prod
from typing import NamedTuple

from buildorder.model.bitsets import bit_set, members
from buildorder.model.tasks import Arc
from buildorder.precedence.arcs import successors, topological_order
from buildorder.precedence.folding import fold
from buildorder.precedence.modules import Module, as_chains, interleavings, product
from buildorder.precedence.poset import Poset, essential_arcs
from buildorder.precedence.quota import OverQuotaError, Quota
from buildorder.precedence.rules import Problem

LARGEST_TO_COARSEN = 1500
LARGEST_TO_CLOSE = 5000
"""Tasks. With more, a transitive closure and the division of their factorial take seconds."""
ROUNDING = 1e-6
"""More than the error of a logarithm of a million's factorial."""
MERGED_PER_ROUND = 1 / 16
ARC_PRICE, PAIR_PRICE = 3e-5, 1e-7
"""The work of one round of coarsening, for each arc and for each pair of vertices."""


class Coarsening(NamedTuple):
    """A simpler problem whose count, times `factor`, is a bound."""

    factor: int
    quotient: Problem
    sizes: list[int]

    def problem(self) -> Problem:
        """The quotient with each vertex as a chain."""
        return as_chains(self.quotient, self.sizes)


def quick_bounds(problem: Problem) -> tuple[int, int]:
    """Bounds in about the time of one transitive closure."""
    if problem.size > LARGEST_TO_CLOSE:
        return rough_bounds(problem)
    (lower, upper), (other_lower, other_upper) = _one_way(problem), _one_way(problem.reversed())
    return max(lower, other_lower), min(upper, other_upper)


def rough_bounds(problem: Problem) -> tuple[int, int]:
    """From one pass over the arcs, to three digits."""
    levels, subtrees = _levels_and_subtrees(problem)
    ln_lower = fsum(lgamma(size + 1) for size in levels)
    return _rounded(ln_lower, floor), _rounded(lgamma(problem.size + 1) - fsum(map(log, subtrees)), ceil)


def _rounded(ln: float, outward: Callable[[float], int]) -> int:
    tens = max(int(ln / log(10)) - 2, 0)
    return max(outward(exp(ln - tens * log(10)) * (1 + (ROUNDING if outward is ceil else -ROUNDING))) * 10**tens, 1)


def _one_way(problem: Problem) -> tuple[int, int]:
    """Below: the tasks level by level, or the hook inequality of Björner and Wachs. Above: a forest of the arcs."""
    (levels, subtrees), permutations = _levels_and_subtrees(problem), factorial(problem.size)
    by_hooks = permutations // product([after.bit_count() + 1 for after in problem.poset().after])
    return max(by_hooks, prod(map(factorial, levels))), permutations // product(subtrees)


def _levels_and_subtrees(problem: Problem) -> tuple[list[int], list[int]]:
    """How many tasks each level has; and each task's subtree, in a forest of the arcs."""
    following = successors(problem.size, problem.arcs)
    order = topological_order(problem.size, problem.arcs)
    level, parent = [0] * problem.size, {}
    for task in order:
        for later in following[task]:
            if level[later] <= level[task]:
                level[later], parent[later] = level[task] + 1, task
    subtree = [1] * problem.size
    for task in reversed(order):
        if task in parent:
            subtree[parent[task]] += subtree[task]
    return list(Counter(level).values()), subtree


def oracle_bounds(quotient: Problem, sizes: Sequence[int], quota: Quota) -> tuple[int, int]:
    """Bounds on the interleavings of chains of these sizes, by changing arcs until the Oracle's patterns fit."""
    lower, upper = quick_bounds(as_chains(quotient, sizes))
    with suppress(OverQuotaError):
        if steps := list(coarsenings(quotient, sizes, quota, add_arcs=True)):
            lower = max(lower, steps[-1].factor)
        if steps := list(coarsenings(quotient, sizes, quota, add_arcs=False)):
            upper = min(upper, steps[-1].factor)
    return lower, upper


def coarsenings(quotient: Problem, sizes: Sequence[int], quota: Quota, *, add_arcs: bool) -> Iterator[Coarsening]:
    """Ever smaller problems, down to one vertex. Each round makes twins of the most alike pairs, and folds."""
    factor = 1
    while 1 < quotient.size <= LARGEST_TO_COARSEN:
        quota.spend(ARC_PRICE * len(quotient.arcs) + PAIR_PRICE * quotient.size**2)
        arcs = _with_twins(quotient, sizes, add_arcs)
        modules = [Module("task", size, vertex) for vertex, size in enumerate(sizes)]
        modules, arcs, reductions = fold(modules, essential_arcs(len(sizes), arcs))
        factor *= prod(map(interleavings, reductions))
        quotient, sizes = Problem(len(modules), tuple(arcs)), [module.size for module in modules]
        yield Coarsening(factor, quotient, sizes)


def _with_twins(quotient: Problem, sizes: Sequence[int], add_arcs: bool) -> list[Arc]:
    """Arcs in which some pairs stand alike to all else, as each has gained or lost what only one of them had."""
    poset = quotient.poset()
    before, after = list(poset.before), list(poset.after)
    by_size = [(size, bit_set(v for v, each in enumerate(sizes) if each == size)) for size in set(sizes)]

    def weight(vertices: int) -> int:
        return sum(size * (vertices & alike).bit_count() for size, alike in by_size)

    def change(pair: Arc) -> float:
        """The comparisons of tasks that change, each of less account the more a task has on that side."""
        total, others = 0.0, ~bit_set(pair)
        for u, v in (pair, pair[::-1]):
            for side in (before, after):
                only = weight(side[u] & ~side[v] & others)
                total += only * sizes[v if add_arcs else u] / (weight(side[u] & side[v]) + only + sizes[u])
        return total

    unchanged = poset.everything
    wanted = 1 + int(quotient.size * MERGED_PER_ROUND)
    for u, v in sorted(_near_pairs(quotient), key=change):
        pair = 1 << u | 1 << v
        if pair & ~unchanged or after[u] & before[v] or after[v] & before[u]:
            continue
        earlier = (before[u] | before[v] if add_arcs else before[u] & before[v]) & ~pair
        later = (after[u] | after[v] if add_arcs else after[u] & after[v]) & ~pair
        for side, own, other in ((before, earlier, later), (after, later, earlier)):
            for vertex in members(poset.everything & ~pair):
                side[vertex] = side[vertex] | own | pair if other >> vertex & 1 else side[vertex] & ~pair
            side[u], side[v] = own | side[u] & pair, own | side[v] & pair
        unchanged ^= pair
        if not (wanted := wanted - 1):
            break
    return list(Poset(tuple(before), tuple(after)).arcs_among(range(quotient.size)))


def _near_pairs(quotient: Problem) -> list[Arc]:
    """Pairs that an arc joins, or that share a parent or a child. A large family gives only some of its pairs."""
    pairs = set(quotient.arcs)
    for arcs in (quotient.arcs, quotient.reversed().arcs):
        for family in successors(quotient.size, arcs):
            pairs.update(islice(combinations(sorted(family), 2), 3 * len(family)))
    return sorted(pairs)
