"""Counting orders: split the problem into modules, and give each prime one to the cheapest method that can do it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from math import factorial, prod
from typing import Literal, NamedTuple

from buildorder.precedence import bounds
from buildorder.precedence.cases import Feasibility, disjoint_cases, sufficient_arcs, without_symmetry
from buildorder.precedence.decompose import LARGEST_TO_SPLIT, decompose
from buildorder.precedence.exact.turns import count_exactly
from buildorder.precedence.folding import fold
from buildorder.precedence.modules import Module, core, grouped, interleavings, product, single
from buildorder.precedence.poset import essential_arcs
from buildorder.precedence.quota import OverQuotaError, Quota
from buildorder.precedence.rules import Problem
from buildorder.precedence.tally import Tally, added, multiplied

Method = Literal["auto", "oracle", "exact", "estimate"]
EXACT_SHARE = {"auto": 0.7, "exact": 0.95}
"""Of the work, what the exact methods may use before bounds and an estimate take over."""
EXACT_WAIT_SHARE = {"auto": 0.85, "exact": 0.97}
"""Of the wait. It is more than their share of the work, so that only a slow machine meets it."""
MOST_FOR_BOUNDS = 3.0
"""More work than this tightens the bounds very little."""
SPLIT_PRICE = 1e-5
"""For each task and arc, the work of splitting a problem into modules, or of making one ready to be counted."""
BIT_PRICE = 1e-10
"""And more for each of them, for each task in the problem, as sets of tasks grow long."""
FEW_CASES = 256
FEW_LINKS = 3


class Reduction(NamedTuple):
    """A module, and the ways to interleave its parts."""

    module: Module
    factor: Tally


@dataclass(frozen=True)
class Working:
    """A count, and how it came about."""

    tally: Tally
    reductions: list[Reduction] = field(default_factory=list)
    twins: list[list[int]] = field(default_factory=list)
    """Groups of tasks that were counted in one order, for all their orders."""

    @property
    def methods(self) -> str:
        """Their names, as results give them."""
        return " + ".join(sorted(self.tally.methods - {"reductions"})) or "reductions"


def count_problem(problem: Problem | None, method: Method, quota: Quota, seed: int = 0) -> Working:
    """Count, or bound and perhaps estimate, the orders. None stands for a problem that has none."""
    if problem and not is_affordable(problem, quota):
        lower, upper = bounds.rough_bounds(problem)
        return Working(Tally(lower if problem.is_plain else 0, upper << len(problem.links), frozenset(["bounds"])))
    problem, twins = without_symmetry(problem) if problem and method != "oracle" else (problem, [])
    if problem is None:
        return Working(Tally.exactly(0, "contradiction"))
    if method == "oracle":
        return _oracle(problem, quota)
    modules = [module for module in decompose(problem).walk() if module.parts] if problem.size else []
    factors = _prime_factors([module for module in modules if module.kind == "prime"], method, quota, seed)
    reductions = [Reduction(each, factors.get(each) or Tally.exactly(interleavings(each))) for each in modules]
    symmetry = Tally.exactly(prod(factorial(len(group)) for group in twins), "reductions")
    return Working(multiplied([symmetry, *(reduction.factor for reduction in reductions)]), reductions, twins)


def is_affordable(problem: Problem, quota: Quota) -> bool:
    """Whether there is work enough even to split a large problem into modules. If so, it is charged."""
    if problem.size + len(problem.arcs) / 4 <= bounds.LARGEST_TO_CLOSE:
        return True
    work = (SPLIT_PRICE + BIT_PRICE * problem.size) * (problem.size + len(problem.arcs))
    if is_enough := work <= quota.left / 2 and (problem.is_plain or problem.size <= LARGEST_TO_SPLIT):
        quota.budget.spend(work)
    return is_enough


def _oracle(problem: Problem, quota: Quota) -> Working:
    if not problem.is_plain:
        with suppress(OverQuotaError):
            turn = quota.share(0.8)
            return Working(
                added([Tally.exactly(0, "cases"), *(_oracle(c, turn).tally for c in disjoint_cases(problem, turn))])
            )
        return Working(_ruled_bounds(problem, "oracle", quota))
    tasks = [single(task) for task in range(problem.size)]
    rest, arcs, folded = fold(tasks, essential_arcs(problem.size, problem.arcs))
    reductions = [Reduction(module, Tally.exactly(interleavings(module))) for module in folded]
    if len(rest) > 1:
        quotient = Problem(len(rest), tuple(arcs))
        lower, upper = bounds.oracle_bounds(quotient, [module.size for module in rest], quota)
        reductions.append(Reduction(grouped("prime", rest, quotient), Tally(lower, upper, frozenset(["bounds"]))))
    return Working(multiplied([Tally.exactly(1, "reductions"), *(each.factor for each in reductions)]), reductions)


def _prime_factors(primes: list[Module], method: Method, quota: Quota, seed: int) -> dict[Module, Tally]:
    """Equal modules, as of a subassembly that is used twice, are counted once."""
    cores = {module: core(module) for module in sorted(primes, key=lambda module: len(module.parts))}
    distinct = {problem: module for module, problem in cores.items()}
    exact: dict[Problem, Tally] = {}
    if method in EXACT_SHARE:
        turn = replace(quota, budget=quota.budget.share(EXACT_SHARE[method]).ending_by(EXACT_WAIT_SHARE[method]))
        for place, problem in enumerate(distinct, 1):
            with suppress(OverQuotaError):
                exact[problem] = _exact(problem, turn.share(1 if place == len(distinct) else 0.5))
    factors = {module: exact[problem] for module, problem in cores.items() if problem in exact}
    unsolved = [module for module in cores if module not in factors]
    for place, module in enumerate(unsolved):
        turn = quota.share(module.size**2 / sum(each.size**2 for each in unsolved[place:]))
        factors[module] = _approximate(module, method, turn, (seed, place))
    return factors


def _exact(problem: Problem, quota: Quota) -> Tally:
    """Rules that come to a few cases are worth trying that way too, as each case may split into easy modules."""
    if problem.size > LARGEST_TO_SPLIT or not is_affordable(problem, quota):
        raise OverQuotaError
    quota.budget.spend(SPLIT_PRICE * (problem.size + len(problem.arcs)))
    upper = bounds.quick_bounds(replace(problem, rules=frozenset(), links=frozenset()))[1]
    if problem.is_plain:
        return Tally.exactly(*count_exactly(problem, upper, quota))
    with suppress(OverQuotaError):
        return Tally.exactly(*count_exactly(problem, upper, quota.share(0.1)))
    with suppress(OverQuotaError):
        cases = list(islice(disjoint_cases(problem, quota.share(0.2)), FEW_CASES + 1))
        if len(cases) <= FEW_CASES:
            turn = quota.share(0.6)
            return added([Tally.exactly(0, "cases"), *(_exact_plain(case, turn) for case in cases)])
    return Tally.exactly(*count_exactly(problem, upper, quota))


def _exact_plain(problem: Problem, quota: Quota) -> Tally:
    quota.spend(SPLIT_PRICE * (problem.size + len(problem.arcs)))
    modules = list(decompose(problem).walk())
    easy = Tally.exactly(product([interleavings(module) for module in modules if module.kind != "prime"]))
    return multiplied([easy, *(_exact(core(module), quota) for module in modules if module.kind == "prime")])


def _approximate(module: Module, method: Method, quota: Quota, seed: tuple[int, int]) -> Tally:
    problem = core(module)
    wants_estimate = method != "exact" and quota.compiler is not None and problem.size <= bounds.LARGEST_TO_CLOSE
    if wants_estimate and 0 < len(problem.links) <= FEW_LINKS:
        with suppress(OverQuotaError):
            cases = list(disjoint_cases(problem, quota, links_only=True))
            turns = (quota.share(1 / left) for left in range(len(cases), 0, -1))
            counts = (count_problem(c, "estimate", turn, seed[0]).tally for c, turn in zip(cases, turns, strict=True))
            return added([Tally.exactly(0, "cases"), *counts])
    estimated, for_bounds = None, min(quota.left / 2, MOST_FOR_BOUNDS)
    if wants_estimate and not problem.links:
        with quota.loading():
            from buildorder.precedence import estimate, gibbs

            gibbs.load()
        estimated = estimate.estimate(problem, quota.share(0.75), seed)
    turn = quota.part(for_bounds)
    tally = _plain_bounds(module, turn) if problem.is_plain else _ruled_bounds(problem, "exact", turn)
    return replace(tally, estimate=estimated, methods=tally.methods | {"estimate"}) if estimated else tally


def _plain_bounds(module: Module, quota: Quota) -> Tally:
    """The Oracle's bounds, tightened by stopping its changes as early as the exact methods can take over."""
    assert module.quotient is not None
    sizes = [part.size for part in module.parts]
    lower, upper = bounds.quick_bounds(core(module))
    for add_arcs, turn in ((True, quota.share(0.5)), (False, quota)):
        with suppress(OverQuotaError):
            for step in list(bounds.coarsenings(module.quotient, sizes, turn, add_arcs=add_arcs))[::-2]:
                bound = step.factor * _exact_plain(step.problem(), turn).lower
                lower, upper = (max(lower, bound), upper) if add_arcs else (lower, min(upper, bound))
    return Tally(lower, upper, frozenset(["bounds"]))


def _ruled_bounds(problem: Problem, method: Method, quota: Quota) -> Tally:
    """Above, the arcs alone, for each way to share steps. Below, with arcs that are enough to keep the rules."""
    lower = 0
    with suppress(OverQuotaError):
        if (witness := Feasibility(problem, quota.share(0.5)).witness()) is None:
            return Tally.exactly(0, "contradiction")
        narrower = sufficient_arcs(problem, witness)
        lower = count_problem(narrower, method, quota.share(0.5)).tally.lower if narrower else 1
    upper = count_problem(Problem(problem.size, problem.arcs), method, quota).tally.upper
    return Tally(lower, upper << len(problem.links), frozenset(["bounds"]))
