"""Turning general constraints into plain ones: by symmetry, by cases that share no order, or by one valid order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from buildorder.model.bitsets import members
from buildorder.model.tasks import Arc
from buildorder.precedence.exact.done_sets import DoneSets, State
from buildorder.precedence.quota import Quota
from buildorder.precedence.rules import Atom, Formula, Problem, atoms, renumbered, scope, settled, substitute

CASE_PRICE = 3e-6
"""The work of settling one case, for each of its tasks, arcs and comparisons."""


def without_symmetry(problem: Problem) -> tuple[Problem | None, list[list[int]]]:
    """Put tasks that the rules name but cannot tell apart, such as a part's screws, in one fixed order.

    Returns the narrower problem and those groups. Each of its orders stands for all permutations within the groups.
    """
    if not problem.rules or problem.links:
        return problem, []
    poset = problem.poset()
    rules_of: dict[int, set[Formula]] = defaultdict(set)
    for rule in problem.rules:
        for task in members(scope(rule)):
            rules_of[task].add(rule)
    alike = defaultdict(list)
    for task in sorted(rules_of):
        with_a_blank = renumbered(rules_of[task], [*range(task), -1, *range(task + 1, problem.size)])
        alike[poset.before[task], poset.after[task], with_a_blank].append(task)
        alike[poset.before[task], poset.after[task], frozenset(rules_of[task])].append(task)
    groups, used = [], set[int]()
    for first, *others in alike.values():
        group = [first, *(other for other in others if _are_twins(first, other, rules_of, problem.size))]
        if len(group) > 1 and used.isdisjoint(group):
            groups.append(group)
            used.update(group)
    if not groups:
        return problem, []
    chains = [arc for group in groups for arc in pairwise(group)]
    return settled(problem.size, [*problem.arcs, *chains], problem.rules), groups


def _are_twins(first: int, second: int, rules_of: dict[int, set[Formula]], size: int) -> bool:
    swapped = list(range(size))
    swapped[first], swapped[second] = second, first
    rules = rules_of[first] | rules_of[second]
    return renumbered(rules, swapped) == rules


def disjoint_cases(problem: Problem, quota: Quota, *, links_only: bool = False) -> Iterator[Problem]:
    """Plain problems whose orders, together, are this one's, each once. Or problems that only have no links.

    One pair at a time is taken one way round, the other way round and, if it is linked, as one task.
    """
    pending: list[Problem | None] = [problem]
    while pending:
        if (case := pending.pop()) is None:
            continue
        comparisons = sum(1 for rule in case.rules for _ in atoms(rule))
        quota.spend(CASE_PRICE * (case.size + len(case.arcs) + comparisons))
        if not case.links and (links_only or not case.rules):
            yield case
            continue
        first, second = min(case.links) if case.links else _commonest_pair(case)
        for arc in ((first, second), (second, first)):
            pending.append(settled(case.size, [*case.arcs, arc], case.rules, case.links))
        if case.links:
            pending.append(_merged(case, first, second))


def _commonest_pair(problem: Problem) -> Arc:
    weights: dict[Arc, float] = defaultdict(float)
    for rule in problem.rules:
        pairs = [(min(atom[:2]), max(atom[:2])) for atom in atoms(rule)]
        for pair in pairs:
            weights[pair] += 1 / len(pairs) ** 2
    return max(sorted(weights), key=weights.__getitem__)


def _merged(problem: Problem, first: int, second: int) -> Problem | None:
    new = [first if task == second else task - (task > second) for task in range(problem.size)]
    arcs, links = ([(new[a], new[b]) for a, b in pairs] for pairs in (problem.arcs, problem.links))
    return settled(problem.size - 1, arcs, renumbered(problem.rules, new), links)


class Feasibility:
    """Tells whether a begun order can be finished. Only the tasks that rules name matter to that."""

    def __init__(self, problem: Problem, quota: Quota) -> None:
        self.program = DoneSets(problem)
        self.ruled = problem.ruled
        self.quota = quota

    def can_finish(self, state: State) -> bool:
        """Raises OverQuotaError."""
        return not state[1] or self.program.has_order((state[0] & self.ruled, state[1]), self.quota)

    def witness(self) -> list[int] | None:
        """A valid order of the tasks that rules name, as a set for each step. None if there is none."""
        state, steps = (self.ruled, self.program.start[1]), []
        if not self.can_finish(state):
            return None
        while state[0]:
            step, state = next(move for move in self.program.moves(state) if self.can_finish(move[1]))
            steps.append(step)
        return steps


def sufficient_arcs(problem: Problem, witness: list[int]) -> Problem | None:
    """A plain problem whose orders all keep the rules, for the reasons that the witness does.

    None if the witness needs shared steps.
    """
    step_of = {task: place for place, step in enumerate(witness) for task in members(step)}
    arcs = list(problem.arcs)
    pending = list(problem.rules)

    def is_kept(rule: Formula) -> bool:
        return substitute(rule, lambda atom: step_of[atom.first] < step_of[atom.second]) is True

    if not all(map(is_kept, pending)):
        return None
    for rule in pending:
        if isinstance(rule, Atom):
            arcs.append((rule.first, rule.second))
        elif rule.needs_all:
            pending.extend(rule.parts)
        else:
            pending.append(min(filter(is_kept, rule.parts), key=lambda part: sorted(atoms(part))))
    return Problem(problem.size, tuple(sorted(set(arcs))))
