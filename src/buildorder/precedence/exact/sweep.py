"""The compiled dynamic program: take out a first task in every way, and split what remains into connected parts.

The method is that of Kangas, Hankala, Niinimäki and Koivisto (2016). Here the states and moves are found first, with
no arithmetic, and then read once for each prime.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from buildorder.model.bitsets import members
from buildorder.precedence.arcs import topological_order
from buildorder.precedence.exact import kernels, residues
from buildorder.precedence.poset import Poset, components
from buildorder.precedence.quota import Quota, TablesFullError
from buildorder.precedence.rules import Problem, renumbered, scope, waiting_task

BATCH = 1 << 14
"""Parts listed between two looks at the quota. They fit the processor's cache."""
LEAD_DISCOUNT = 0.4
PART_PRICE, WORD_PRICE = 5e-8, 2.5e-8
"""The work of listing one part and looking it up, and what is added for each 64 tasks."""
BATCH_PRICE = 4e-5
"""The work that Python does for each batch."""
SUM_PRICE = 4e-9
"""The work of reading one move for one prime."""
MOST_MOVES = 2**31 - 2 * BATCH


def load(size: int) -> None:
    """Load the code for problems of this size."""
    _load(min(_words(size), 3))


@cache
def _load(words: int) -> None:
    sweep, ample = Sweep(Problem(64 * words, tuple(pairwise(range(64 * words))))), Quota()
    while not sweep.explored:
        sweep.advance(ample)
    sweep.count(1, ample)


class Sweep:
    """A search from the first tasks to the last that can be left and taken up again.

    The problem should be connected. It may have rules of one kind only: a task comes after at least one of some others.
    """

    def __init__(self, problem: Problem) -> None:
        place = {task: place for place, task in enumerate(topological_order(problem.size, problem.arcs))}
        poset = Poset.from_arcs(problem.size, [(place[first], place[second]) for first, second in problem.arcs])
        rules = list(renumbered(problem.rules, place))
        closures = [after | 1 << task for task, after in enumerate(poset.after)]
        related = [before | after for before, after in zip(poset.before, poset.after, strict=True)]
        # Taking a task out can part the rest only if what follows it hangs together by this task alone.
        self.may_split = np.array([len(components(after, related)) != 1 for after in poset.after])
        for rule in rules:
            closures.append(0)
            for task in members(scope(rule)):
                closures[-1] |= closures[task]
                self.may_split[task] = True
        self.size = problem.size
        words = _words(self.size)
        self.width = (0,) * min(words, 3)
        self.closures = _rows(closures, words)
        self.waiting = np.array([waiting_task(rule) for rule in rules], np.int32)
        self.parts = np.empty((max(BATCH, 4 * self.size), words), np.uint64)
        self.ends_move = np.empty(len(self.parts), np.bool_)
        self.states = _rows([poset.everything], words)
        self.sizes = np.array([self.size], np.int32)
        self.part_counts = np.zeros(1, np.int32)
        self.slots = np.empty(0, np.int32)
        self.moves = np.empty(0, np.int32)
        self.found, self.expanded, self.move_count = 1, 0, 0

    @property
    def explored(self) -> bool:
        """Whether every state's moves are known."""
        return self.expanded == self.found

    @property
    def table_bytes(self) -> int:
        """The memory in use, or soon needed for the arithmetic."""
        return self.found * (self.states.strides[0] + 20) + self.slots.nbytes + 4 * self.move_count

    def outlook(self) -> float:
        """A guess at the work that is left, discounted for a lead so that two equal directions are not both run."""
        pending = self.sizes[self.expanded : self.found]
        return float(pending[:: len(pending) // 64 + 1].mean() * len(pending) / self.found**LEAD_DISCOUNT)

    def advance(self, quota: Quota) -> None:
        """Find the moves of one more batch of states, and charge them. Raises TablesFullError."""
        self.expanded, listed = kernels.branch(
            self.width,
            self.closures,
            self.may_split,
            self.waiting,
            self.states,
            first := self.expanded,
            self.found,
            self.parts,
            self.ends_move,
            self.part_counts,
        )
        quota.budget.spend(BATCH_PRICE + listed * (PART_PRICE + WORD_PRICE * self.states.shape[1]))
        if self.expanded == first:  # one state has more parts than a batch holds
            self.parts, self.ends_move = _grown(self.parts, 0), _grown(self.ends_move, 0)
            return
        self._reserve(listed, quota.table_bytes)
        moves = self.moves[self.move_count : self.move_count + listed]
        self.found = kernels.register(
            self.width, self.parts, self.ends_move, self.states, self.sizes, self.found, self.slots, moves
        )
        self.move_count += listed

    def count(self, upper: int, quota: Quota) -> int:
        """The number of orders, which must be at most `upper`, once all is explored. The search cannot go on after."""
        del self.states, self.slots
        sizes = self.sizes[: self.found]
        by_size = np.argsort(sizes.astype(np.min_scalar_type(self.size)), kind="stable").astype(np.int32)
        starts = np.zeros(self.found + 1, np.int32)
        np.cumsum(self.part_counts[: self.found], out=starts[1:])
        scratch = np.empty(self.found, np.uint64)
        primes, volumes = residues.primes_for(upper), []
        for prime in primes:
            quota.check()
            quota.budget.spend(SUM_PRICE * self.move_count)
            held = kernels.volume(by_size, sizes, starts, self.moves, kernels.moduli([prime], self.size)[0], scratch)
            volumes.append(kernels.remainder(int(held), prime))
        return residues.count_from_volume(volumes, primes, self.size)

    def _reserve(self, more: int, room: int) -> None:
        """Memory that is reserved costs nothing until it is written, but an array exists twice while it is copied."""
        needs_states, needs_moves = self.found + more > len(self.states), self.move_count + more > len(self.moves)
        needs_slots = 2 * (self.found + more) > len(self.slots)
        copied = max(
            needs_states * self.states.nbytes, needs_moves * self.moves.nbytes, needs_slots * self.slots.nbytes
        )
        if self.table_bytes + copied > room or self.move_count + more > MOST_MOVES:
            raise TablesFullError
        if needs_states:
            self.states = _grown(self.states, more)
            self.sizes, self.part_counts = _grown(self.sizes, more), _grown(self.part_counts, more)
        if needs_moves:
            self.moves = _grown(self.moves, more)
        if needs_slots:
            self.slots = np.empty(1 << (2 * (self.found + more)).bit_length(), np.int32)
            kernels.fill_slots(self.states, self.found, self.states.shape[1], self.slots)


def _words(size: int) -> int:
    return (size + 63) // 64


def _rows(sets: Sequence[int], words: int) -> NDArray[np.uint64]:
    data = b"".join(tasks.to_bytes(8 * words, "little") for tasks in sets)
    return np.frombuffer(data, "<u8").astype(np.uint64).reshape(-1, words)


def _grown(array: NDArray[Any], more: int) -> NDArray[Any]:
    grown = np.empty((3 * len(array) + more, *array.shape[1:]), array.dtype)
    grown[: len(array)] = array
    return grown
