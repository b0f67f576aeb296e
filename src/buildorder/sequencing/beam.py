"""Compiled beam search: the dynamic program over done-sets, keeping only the most promising states of each layer.

Whatever a pass drops bounds what it may have missed, so a pass that drops nothing is a proof.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from buildorder.model.bitsets import bit_set
from buildorder.runtime.jit import kernel
from buildorder.sequencing.bounds import Bounds
from buildorder.sequencing.jobs import Jobs, Picks, packed, words
from buildorder.sequencing.record import Record

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Sets = NDArray[np.uint64]
MOST_BYTES = 500e6
STEP_PRICE = 5e-9
"""The work of one inner step of a pass."""
ONE = np.uint64(1)
DE_BRUIJN = np.uint64(0x03F79D71B4CB0A89)
BIT_OF = np.argsort([((0x03F79D71B4CB0A89 << bit) % 2**64) >> 58 for bit in range(64)])
"""Multiplying a single bit by DE_BRUIJN gives each bit its own top six bits; this table turns them back."""


class Costs(NamedTuple):
    """See Jobs and Bounds."""

    first: Ints
    job: Ints
    state: Ints
    change: Floats
    excess: Floats
    chain: Floats
    tail: Floats
    finish: float
    zone_of: Ints
    """For each state; -1 outside all zones."""
    zone_jobs: Sets
    zone_entry: Floats
    eager: Sets
    """For each state, the jobs that may as well be done there at once."""
    job_keys: Sets
    state_keys: Sets


class Precedence(NamedTuple):
    needs: Sets
    any_starts: Ints
    any_sets: Sets
    unblocks_starts: Ints
    unblocks: Ints


class Layer(NamedTuple):
    """Partial orders of equal length."""

    done: Sets
    ready: Sets
    key: Sets
    """A hash of `done`."""
    state: Ints
    cost: Floats


class Beam:
    """Passes of any width over one problem that has no conditional arcs."""

    def __init__(self, jobs: Jobs, bounds: Bounds) -> None:
        self.jobs, self.bounds = jobs, bounds
        count, states = jobs.count, jobs.outside + 1
        zone_of = np.full(states, -1)
        for number, zone in enumerate(bounds.zones):
            zone_of[list(zone.states)] = number
        eager = [0] * states
        for option in np.flatnonzero((bounds.excess == 0) & bounds.eager):
            eager[jobs.state[option]] |= 1 << int(jobs.job[option])
        keys = np.random.default_rng(0).integers(2**64, size=count + states, dtype=np.uint64)
        self.costs = Costs(
            *(jobs.first, jobs.job, jobs.state, bounds.change, bounds.excess, bounds.chain, bounds.tail, bounds.finish),
            zone_of,
            words([zone.jobs for zone in bounds.zones], count),
            np.array([zone.entry for zone in bounds.zones]),
            words(eager, count),
            keys[:count],
            keys[count:],
        )
        any_starts = np.cumsum([0, *map(len, jobs.any_sets)], dtype=np.int64)
        any_sets = words([each for sets in jobs.any_sets for each in sets], count)
        self.precedence = Precedence(words(jobs.needs, count), any_starts, any_sets, *packed(jobs.unblocks))
        ready = words([bit_set(job for job in range(count) if jobs.is_ready(job, 0))], count)
        self.root = Layer(np.zeros_like(ready), ready, np.zeros(1, np.uint64), np.array([jobs.outside]), np.zeros(1))
        self.widest = int(MOST_BYTES / (8.5 * count + 250))

    def run(self, width: int, record: Record) -> tuple[Picks | None, float, int]:
        """An order that is cheaper than the record's if one is met, a lower bound on all such, and the steps made."""
        ceiling = record.worth_finding - self.bounds.base
        layer, dropped, steps = self.root, np.inf, 0
        history = []
        for _ in range(self.jobs.count):
            parents, options, costs, lowest, tried = _children(self.costs, layer, width, ceiling)
            dropped, steps = min(dropped, lowest), steps + tried
            record.budget.spend(STEP_PRICE * tried)
            if record.budget.is_over():
                return None, 0.0, steps
            if not len(parents):
                return None, self.bounds.base + dropped, steps
            history.append((parents, options))
            layer = Layer(*_advance(self.costs, self.precedence, layer, parents, options), costs)
        totals = layer.cost + self.bounds.change[layer.state, self.jobs.outside]
        node, picks = totals.argmin(), []
        for parents, options in reversed(history):
            picks.append(options[node])
            node = parents[node]
        return np.array(picks[::-1], np.int64), self.bounds.base + min(dropped, totals.min()), steps


@kernel
def _lowest_bit(word: np.uint64) -> int:
    return BIT_OF[((word & (~word + ONE)) * DE_BRUIJN) >> np.uint64(58)]


@kernel
def _first_common(some: Sets, row: int, others: Sets, other_row: int) -> int:
    for word in range(some.shape[1]):
        common = some[row, word] & others[other_row, word]
        if common != 0:
            return 64 * word + _lowest_bit(common)
    return -1


@kernel
def _has_more(some: Sets, row: int, others: Sets, other_row: int) -> bool:
    for word in range(some.shape[1]):  # noqa: SIM110
        if some[row, word] & ~others[other_row, word]:
            return True
    return False


@kernel
def _children(
    costs: Costs, layer: Layer, width: int, ceiling: float
) -> tuple[NDArray[np.int32], NDArray[np.int32], Floats, float, int]:
    """The best ways on from a layer, as parents, options and costs; the least bound of those dropped; the steps.

    Children with the same done-set and state meet in a hash table, by a 64-bit key, and the cheaper one stays.
    """
    first, job_of, state_of, change, excess, chain, tail, finish = costs[:8]
    zone_of, zone_jobs, zone_entry, eager, job_keys, state_keys = costs[8:]
    done, ready = layer.done, layer.ready
    room = min(2 * width, len(done) * len(job_of) + 1)
    parents, options, keys = np.empty(room, np.int32), np.empty(room, np.int32), np.empty(room, np.uint64)
    paid, bound, guide = np.empty(room), np.empty(room), np.empty(room)
    slots = 4
    while slots < 2 * room:
        slots *= 2
    table = np.full(slots, -1, np.int32)
    listed = np.empty(len(first), np.int64)
    chain_from, chain_node = np.zeros(len(change)), np.full(len(change), -1)
    kept, steps, cutoff, dropped = 0, 0, np.inf, np.inf

    for node in range(len(done)):
        here, count = layer.state[node], 0
        for word in range(ready.shape[1]):
            rest = ready[node, word]
            while rest:
                listed[count] = 64 * word + _lowest_bit(rest)
                rest &= rest - ONE
                count += 1
        entries = finish
        for zone in range(len(zone_entry)):
            if _has_more(zone_jobs, zone, done, node):
                entries += zone_entry[zone]
        forced = _first_common(ready, node, eager, here) if len(chain) else -1
        steps += 20 + count

        for place in range(count if forced < 0 else 1):
            job = listed[place] if forced < 0 else forced
            for option in range(first[job], first[job + 1]):
                to = state_of[option]
                if forced >= 0 and (to != here or excess[option] > 0):
                    continue
                arrived = layer.cost[node] + change[here, to]
                cost = least = promise = arrived + excess[option]
                if len(chain):
                    at_once = _first_common(ready, node, eager, to)
                    if at_once >= 0 and (at_once != job or excess[option] > 0):
                        continue
                    if chain_node[to] != node:
                        chain_node[to], chain_from[to] = node, 0.0
                        for other in range(count):
                            chain_from[to] = max(chain_from[to], chain[listed[other], to])
                        steps += count
                    by_chain, by_zones = max(chain_from[to] - excess[option], tail[option]), entries
                    if zone_of[to] >= 0 and _has_more(zone_jobs, zone_of[to], done, node):
                        by_zones -= zone_entry[zone_of[to]]
                    least, promise = cost + max(by_chain, by_zones), cost + by_chain + by_zones
                    steps += 4
                if least > ceiling:
                    continue
                if promise >= cutoff:
                    dropped = min(dropped, least)
                    continue

                key = layer.key[node] ^ job_keys[job] ^ state_keys[to]
                slot = np.int64(key >> ONE) & (slots - 1)
                while table[slot] >= 0 and keys[table[slot]] != key:
                    slot = (slot + 1) & (slots - 1)
                child = table[slot]
                steps += 10
                if child < 0:
                    child = table[slot] = kept
                    kept += 1
                elif paid[child] <= cost:
                    continue
                parents[child], options[child], keys[child] = node, option, key
                paid[child], bound[child], guide[child] = cost, least, promise
                if kept == room:
                    kept, cutoff, lowest = _thin(parents, options, keys, paid, bound, guide, kept, width, table)
                    dropped = min(dropped, lowest)
    if kept > width:
        kept, cutoff, lowest = _thin(parents, options, keys, paid, bound, guide, kept, width, table)
        dropped = min(dropped, lowest)
    return parents[:kept].copy(), options[:kept].copy(), paid[:kept], dropped, steps


@kernel
def _thin(
    parents: NDArray[np.int32],
    options: NDArray[np.int32],
    keys: Sets,
    paid: Floats,
    bound: Floats,
    guide: Floats,
    count: int,
    width: int,
    table: NDArray[np.int32],
) -> tuple[int, float, float]:
    """Keep the `width` most promising children. Gives their number, the worst promise kept and the least bound lost."""
    cutoff = _smallest(guide[:count].copy(), width - 1)
    ties = width
    for child in range(count):
        ties -= guide[child] < cutoff
    table[:] = -1
    kept, dropped = 0, np.inf
    for child in range(count):
        ties -= guide[child] == cutoff
        if guide[child] > cutoff or (guide[child] == cutoff and ties < 0):
            dropped = min(dropped, bound[child])
            continue
        parents[kept], options[kept], keys[kept] = parents[child], options[child], keys[child]
        paid[kept], bound[kept], guide[kept] = paid[child], bound[child], guide[child]
        slot = np.int64(keys[kept] >> ONE) & (len(table) - 1)
        while table[slot] >= 0:
            slot = (slot + 1) & (len(table) - 1)
        table[slot] = kept
        kept += 1
    return kept, cutoff, dropped


@kernel
def _smallest(values: Floats, rank: int) -> float:
    """Hoare's selection, which compiles in a fraction of the time that np.partition takes."""
    low, high = 0, len(values) - 1
    while low < high:
        pivot, left, right = values[(low + high) // 2], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        if right < rank:
            low = left
        if rank < left:
            high = right
    return values[rank]


@kernel
def _advance(
    costs: Costs, precedence: Precedence, layer: Layer, parents: NDArray[np.int32], options: NDArray[np.int32]
) -> tuple[Sets, Sets, Sets, Ints]:
    """The children's done-sets, ready sets, keys and states."""
    needs, any_starts, any_sets, unblocks_starts, unblocks = precedence
    shape = (len(parents), layer.done.shape[1])
    done, ready = np.empty(shape, np.uint64), np.empty(shape, np.uint64)
    keys, states = np.empty(len(parents), np.uint64), np.empty(len(parents), np.int64)
    for child in range(len(parents)):
        parent, job = parents[child], costs.job[options[child]]
        for word in range(shape[1]):
            done[child, word], ready[child, word] = layer.done[parent, word], layer.ready[parent, word]
        done[child, job >> 6] |= ONE << np.uint64(job & 63)
        ready[child, job >> 6] ^= ONE << np.uint64(job & 63)
        keys[child], states[child] = layer.key[parent] ^ costs.job_keys[job], costs.state[options[child]]
        for entry in range(unblocks_starts[job], unblocks_starts[job + 1]):
            other = unblocks[entry]
            bit = ONE << np.uint64(other & 63)
            free = not done[child, other >> 6] & bit and not _has_more(needs, other, done, child)
            for each in range(any_starts[other], any_starts[other + 1]):
                free = free and _first_common(any_sets, each, done, child) >= 0
            if free:
                ready[child, other >> 6] |= bit
    return done, ready, keys, states
