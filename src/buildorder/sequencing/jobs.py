"""A problem as the searches see it: jobs that are each done once, and flat arrays of their options.

A job is a task, or a group of alternatives whose options are pooled. Sets of jobs are the bits of Python integers.
An order is an array of option numbers, called its picks.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import chain, pairwise

import numpy as np
from numpy.typing import NDArray

from buildorder.model.bitsets import bit_set, members
from buildorder.model.errors import InputError
from buildorder.sequencing.problem import Problem

Picks = NDArray[np.int64]
ROUNDING = 1e-7
"""Costs that differ by less are equal."""


def packed(lists: Sequence[Sequence[int]]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Lists for compiled code: list i is values[starts[i]:starts[i + 1]]."""
    starts = np.cumsum([0, *map(len, lists)], dtype=np.int64)
    return starts, np.fromiter(chain.from_iterable(lists), np.int64)


def words(sets: Sequence[int], jobs: int) -> NDArray[np.uint64]:
    """Sets for compiled code: (sets, words) with 64 jobs in a word."""
    width = (jobs + 63) // 64
    data = bytearray(b"".join(each.to_bytes(8 * width, "little") for each in sets))
    return np.frombuffer(data, "<u8").reshape(len(sets), width)


def inverted(lists: Sequence[Iterable[int]], size: int) -> list[list[int]]:
    """For each value below `size`, the lists that hold it."""
    holders: list[list[int]] = [[] for _ in range(size)]
    for holder, values in enumerate(lists):
        for value in values:
            holders[value].append(holder)
    return holders


class Jobs:
    """The flat form of a problem that has at least one task. Raises InputError if its arcs form a cycle."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.groups = problem.groups()
        self.count = len(self.groups)
        self.job_of = {task: job for job, group in enumerate(self.groups) for task in group}

        rows = [
            (job, task, number, option.state, option.cost)
            for job, group in enumerate(self.groups)
            for task in group
            for number, option in enumerate(problem.tasks[task].options)
        ]
        table = np.array(rows).T
        self.job, self.task, self.number, self.state = np.ascontiguousarray(table[:4], np.int64)
        self.cost = np.ascontiguousarray(table[4], np.float64)
        self.first = np.searchsorted(self.job, np.arange(self.count + 1)).astype(np.int64)
        """Job j has the options from first[j] up to first[j + 1]."""
        self.options_of_task = inverted([(task,) for task in self.task.tolist()], len(problem.tasks))

        self.outside = len(problem.change)
        """One more state, in which every order begins and ends."""
        self.change = np.zeros((self.outside + 1, self.outside + 1))
        self.change[:-1, :-1], self.change[-1, :-1], self.change[:-1, -1] = problem.change, problem.start, problem.end
        self.change[-1, -1] = problem.start.min() + problem.end.min()
        self._read_precedence()

    def _read_precedence(self) -> None:
        tasks = self.problem.tasks
        self.conditional: list[list[int]] = [[] for _ in tasks]
        """For each task, earlier tasks whose arc holds only for some choices of alternatives."""
        arcs: list[set[int]] = []
        any_sets: list[set[int]] = []
        for job, group in enumerate(self.groups):
            common = set.intersection(*(set(tasks[task].after) for task in group))
            whole = {self.job_of[other] for other in common if common.issuperset(self.groups[self.job_of[other]])}
            for task in group:
                self.conditional[task] = [
                    other for other in tasks[task].after if self.job_of[other] not in whole | {job}
                ]
            sets = {
                bit_set(self.job_of[other] for other in others) & ~(1 << job) for others in tasks[group[0]].after_any
            }
            arcs.append(whole | {each.bit_length() - 1 for each in sets if each.bit_count() == 1})
            any_sets.append(sets)
        try:
            self.topological = list(TopologicalSorter(dict(enumerate(arcs))).static_order())
        except CycleError as error:
            cycle = " before ".join(self.name(job) for job in error.args[1])
            raise InputError("precedence", f"no order can have {cycle}", "Drop one of these constraints") from error

        self.ancestors = [0] * self.count
        self.before: list[list[int]] = [[] for _ in arcs]
        """Each job's direct predecessors, without those that others imply."""
        for job in self.topological:
            implied = 0
            for other in arcs[job]:
                implied |= self.ancestors[other]
            self.before[job] = sorted(other for other in arcs[job] if not implied >> other & 1)
            self.ancestors[job] = implied | bit_set(arcs[job])
        self.later = inverted(self.before, self.count)
        """Each job's direct successors."""
        self.needs = [bit_set(others) for others in self.before]
        self.any_sets = [
            sorted(each for each in sets if not each & self.ancestors[job]) for job, sets in enumerate(any_sets)
        ]

    def name(self, job: int) -> str:
        return " or ".join(self.problem.tasks[task].name for task in self.groups[job])

    @cached_property
    def is_path(self) -> bool:
        """Each job has one state, which is its own: the sequential ordering problem."""
        return len(self.state) == self.count == len(set(self.state.tolist()))

    @cached_property
    def has_conditions(self) -> bool:
        return any(self.conditional)

    @cached_property
    def unblocks(self) -> list[list[int]]:
        """For each job, those that may become ready when it is done."""
        waits = [{*self.before[job], *chain(*map(members, sets))} for job, sets in enumerate(self.any_sets)]
        return inverted(waits, self.count)

    @cached_property
    def grain(self) -> float:
        """A step of which every cost is a multiple, so that a cheaper order is cheaper by at least that; or 0."""
        hundredths = np.concatenate([self.change.ravel(), self.cost]) * 100
        whole = np.round(hundredths)
        if whole.max() > 1e15 or np.abs(hundredths - whole).max() > 1e-9:
            return 0.0
        return float(np.gcd.reduce(whole.astype(np.int64))) / 100

    def is_ready(self, job: int, done: int) -> bool:
        """Whether the job may follow these, conditional arcs apart."""
        return not self.needs[job] & ~done and all(each & done for each in self.any_sets[job])

    def total(self, picks: Picks) -> float:
        states = np.concatenate([[self.outside], self.state[picks], [self.outside]])
        return float(self.change[states[:-1], states[1:]].sum() + self.cost[picks].sum())

    def cheapest_picks(self, tasks: Sequence[int]) -> Picks:
        """The best options for tasks in a given order: a shortest path through one layer of options a task."""
        layers = [np.array(self.options_of_task[task]) for task in tasks]
        if all(len(layer) == 1 for layer in layers):
            return np.concatenate(layers)
        costs = [self.change[self.outside, self.state[layers[0]]] + self.cost[layers[0]]]
        for previous, layer in pairwise(layers):
            ways = self.change[self.state[previous]]
            ways += costs[-1][:, None]
            costs.append(ways.min(axis=0)[self.state[layer]] + self.cost[layer])
        picks, state = [], self.outside
        for layer, so_far in zip(reversed(layers), reversed(costs), strict=True):
            picks.append(layer[(so_far + self.change[self.state[layer], state]).argmin()])
            state = self.state[picks[-1]]
        return np.array(picks[::-1])

    def settled(self, tasks: Iterable[int]) -> tuple[Jobs, Picks]:
        """The problem without conditional arcs that is left when the alternatives that have any are these tasks.

        Also gives, for each of its options, the same option's number here.
        """
        chosen = set(tasks)
        involved = {
            self.job_of[task] for later, others in enumerate(self.conditional) if others for task in (later, *others)
        }
        kept = [task for task in range(len(self.problem.tasks)) if task in chosen or self.job_of[task] not in involved]
        renumbered = {task: new for new, task in enumerate(kept)}
        stand_in = {self.job_of[task]: new for task, new in renumbered.items()}
        remaining = tuple(
            replace(
                task,
                after=tuple(renumbered[other] for other in task.after if other in renumbered),
                after_any=tuple(tuple(stand_in[self.job_of[other]] for other in others) for others in task.after_any),
            )
            for task in (self.problem.tasks[old] for old in kept)
        )
        groups = [group for group in self.problem.alternatives if self.job_of[group[0]] not in involved]
        alternatives = tuple(tuple(renumbered[task] for task in group) for group in groups)
        jobs = Jobs(replace(self.problem, tasks=remaining, alternatives=alternatives))
        own = [self.options_of_task[kept[task]][number] for task, number in zip(jobs.task, jobs.number, strict=True)]
        return jobs, np.array(own)
