"""Modular decomposition: the Oracle's reductions first, as they are quick, then every module that they miss."""

from __future__ import annotations

from collections import defaultdict

from buildorder.model.bitsets import bit_set, members
from buildorder.precedence.folding import fold
from buildorder.precedence.modules import Kind, Module, grouped, single
from buildorder.precedence.poset import Poset, components, essential_arcs
from buildorder.precedence.rules import Problem, renumbered, scope

LARGEST_TO_SPLIT = 20_000
"""Modules. The sets of all that lies before and after each of more would fill the memory."""


def decompose(problem: Problem) -> Module:
    """The tree of modules. Each rule belongs to one prime module, in which its tasks are parts by themselves."""
    tasks = [single(task) for task in range(problem.size)]
    modules, arcs, _ = fold(tasks, essential_arcs(problem.size, problem.arcs), list(members(problem.ruled)))
    if len(modules) == 1:
        return modules[0]
    place = {module.task: place for place, module in enumerate(modules)}
    links = frozenset((place[first], place[second]) for first, second in problem.links)
    rest = Problem(len(modules), tuple(arcs), renumbered(problem.rules, place), links)
    if rest.size > LARGEST_TO_SPLIT:
        return grouped("prime", modules, rest)
    splitter = _Splitter(rest)

    splits = []
    pending = [splitter.poset.everything]
    for tasks_of_module in pending:
        kind, parts = splitter.split(tasks_of_module)
        splits.append((tasks_of_module, kind, parts))
        pending.extend(part for part in parts if part.bit_count() > 1)
    built = {1 << vertex: module for vertex, module in enumerate(modules)}
    for whole, kind, parts in reversed(splits):
        quotient = splitter.quotient(parts) if kind == "prime" else None
        built[whole] = grouped(kind, [built[part] for part in parts], quotient)
    return built[splitter.poset.everything]


class _Splitter:
    """Splits sets of tasks, which are numbered in a valid order, into their largest modules."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.poset: Poset = problem.poset()
        self.ruled = problem.ruled
        self.scopes = {rule: scope(rule) for rule in problem.rules}
        self.tied = [0] * problem.size
        for tasks in self.scopes.values():
            for task in members(tasks):
                self.tied[task] |= tasks
        self.related = [b | a | t for b, a, t in zip(self.poset.before, self.poset.after, self.tied, strict=True)]

    def split(self, tasks: int) -> tuple[Kind, list[int]]:
        ruled = tasks & self.ruled
        # Shared steps give a module no fixed length, so it cannot stand as a chain in a larger one.
        if not (ruled and self.problem.links):
            if len(parts := components(tasks, self.related)) > 1:
                return "parallel", parts
            if len(parts := self.in_series(tasks)) > 1:
                return "series", parts
        parts = self.modules_without(ruled, tasks) if ruled else self.largest_modules(tasks)
        return "prime", sorted(parts, key=lambda part: part & -part)

    def in_series(self, tasks: int) -> list[int]:
        """Cut wherever all tasks so far precede all the rest, and no rule spans the cut."""
        parts = []
        rest = after_all = whole = tasks
        for task in members(tasks):
            rest ^= 1 << task
            after_all &= self.poset.after[task] & ~self.tied[task]
            if after_all == rest:
                parts.append(whole ^ rest)
                whole = rest
        return parts

    def modules_without(self, pivots: int, tasks: int) -> list[int]:
        """Each pivot by itself, and the largest modules that hold no pivot, by refining a partition."""
        before, after = self.poset.before, self.poset.after
        parts = [1 << pivot for pivot in members(pivots)]
        pending = [tasks ^ pivots]
        while pending:
            part = pending.pop()
            outside = tasks ^ part
            alike: dict[tuple[int, int], int] = defaultdict(int)
            for task in members(part):
                alike[before[task] & outside, after[task] & outside] |= 1 << task
            for group in alike.values():
                (parts if len(alike) == 1 or group.bit_count() == 1 else pending).append(group)
        return parts

    def largest_modules(self, tasks: int) -> list[int]:
        """For a set that is neither in series nor in parallel, where the largest modules do not overlap."""
        inside = lowest = tasks & -tasks
        outside = 0
        parts = self.modules_without(lowest, tasks)
        for part in parts:
            if not part & inside:
                grown = self.smallest_module(inside | part, tasks, outside)
                if grown == tasks:
                    outside |= part
                else:
                    inside = grown
        return [inside, *(part for part in parts if part & outside)]

    def smallest_module(self, seed: int, tasks: int, outside: int) -> int:
        """The smallest module that holds the seed. One that reaches `outside` is known to be the whole."""
        before, after = self.poset.before, self.poset.after
        first = (seed & -seed).bit_length() - 1
        module = unseen = seed
        while unseen:
            task = unseen.bit_length() - 1
            tell_apart = (before[task] ^ before[first] | after[task] ^ after[first]) & tasks & ~module
            if tell_apart & outside:
                return tasks
            module |= tell_apart
            unseen ^= tell_apart | 1 << task
        return module

    def quotient(self, parts: list[int]) -> Problem:
        firsts = [next(members(part)) for part in parts]
        place, among = {task: place for place, task in enumerate(firsts)}, bit_set(firsts)
        rules = renumbered((rule for rule, tasks in self.scopes.items() if tasks & among), place)
        links = frozenset((place[first], place[second]) for first, second in self.problem.links if first in place)
        return Problem(len(parts), self.poset.arcs_among(firsts), rules, links)
