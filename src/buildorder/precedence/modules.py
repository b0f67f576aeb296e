"""Modules: groups of tasks to which every other task stands in one and the same way.

The orders of a module are its parts' own orders, times the ways to interleave the parts as if each were a chain.
So the count of a whole graph is the product of the interleavings of all its modules.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from math import comb, prod
from typing import Literal

from buildorder.precedence.rules import Problem, renumbered

Kind = Literal["task", "series", "parallel", "N", "prime"]


@dataclass(eq=False, slots=True)
class Module:
    """A task, or a group of smaller modules. The parts of an N are a, b, c and d, with a < c, a < d and b < d."""

    kind: Kind
    size: int
    task: int
    """The lowest index of its tasks."""
    parts: tuple[Module, ...] = field(default=(), repr=False)
    quotient: Problem | None = None
    """For a prime module, the constraints among its parts. Rules name only parts that are single tasks."""

    def walk(self) -> Iterator[Module]:
        """This module and all within it, each after its parts."""
        modules = [self]
        for module in modules:
            modules.extend(module.parts)
        return reversed(modules)


def single(task: int) -> Module:
    """The module of one task."""
    return Module("task", 1, task)


def grouped(kind: Kind, parts: Sequence[Module], quotient: Problem | None = None) -> Module:
    """The module of these parts."""
    return Module(kind, sum(part.size for part in parts), min(part.task for part in parts), tuple(parts), quotient)


def interleavings(module: Module) -> int:
    """The factor of a module that is not prime."""
    sizes = [part.size for part in module.parts]
    if module.kind == "parallel":
        return prod(map(comb, accumulate(sizes), sizes))
    return sum(n_terms(*sizes)) if module.kind == "N" else 1


def n_terms(a: int, b: int, c: int, d: int) -> Iterator[int]:
    """The interleavings of an N of four chains in which 0, 1, ... tasks of b come after the last of a."""
    term = comb(a - 1 + b, b) * comb(c + d, d)
    for late in range(b):
        yield term
        term = term * (b - late) * (c + d + late + 1) // ((a - 1 + b - late) * (d + late + 1))
    yield term


def as_chains(quotient: Problem, sizes: Sequence[int]) -> Problem:
    """The problem in which each part has become a chain of its size. Its tasks are numbered part by part."""
    starts = [0, *accumulate(sizes)]
    arcs = [(starts[first + 1] - 1, starts[second]) for first, second in quotient.arcs]
    for start, end in pairwise(starts):
        arcs += pairwise(range(start, end))
    links = frozenset((starts[first], starts[second]) for first, second in quotient.links)
    return Problem(starts[-1], tuple(sorted(arcs)), renumbered(quotient.rules, starts), links)


def core(module: Module) -> Problem:
    """The problem whose orders are the interleavings of an N or a prime module."""
    return as_chains(module.quotient or Problem(4, ((0, 2), (0, 3), (1, 3))), [part.size for part in module.parts])


def product(factors: Sequence[int]) -> int:
    """Multiply in pairs, which is much quicker than in a row when the result is long."""
    while len(factors) > 1:
        factors = [prod(factors[place : place + 2]) for place in range(0, len(factors), 2)]
    return prod(factors)
