"""Do the tasks fit so many stations? A compiled beam search that fills one station after another.

A station's load is listed only if no ready task could be added, and none could replace one that is no longer and has
no other followers (Jackson's rule). Some best line is made of such loads, so a pass that drops none is a proof.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from buildorder.runtime.budget import Budget
from buildorder.runtime.jit import kernel
from buildorder.sequencing.balancing.line import Ints, Line, Stations, measures
from buildorder.sequencing.jobs import packed

Sets = NDArray[np.uint64]
Floats = NDArray[np.float64]
ONE = np.uint64(1)
MOST_BYTES = 400e6
MOST_LOADS = 500_000
COUNT, DROPPED, UNFINISHED = range(3)
"""Places in a tally: the children, whether any was dropped, and whether any listing of loads was left unfinished."""
STEPS_A_CALL = 5_000_000
"""How much compiled code does between two looks at the budget."""
STEP_PRICE, CALL_PRICE = 2.5e-8, 8e-5
"""The work of one inner step, and of calling the compiled code and thinning out what it lists."""


class Tasks(NamedTuple):
    """Numbered so that each comes after its predecessors."""

    sizes: Ints
    """(tasks, measures); the first measure is time."""
    capacities: Ints
    stations_from: Ints
    later_starts: Ints
    later: Ints
    outranks: NDArray[np.bool_]
    burden: Floats
    """How much it helps to have the task done."""


class Children(NamedTuple):
    done: Sets
    parent: Ints
    burden_left: Floats
    tally: Ints
    """By COUNT, DROPPED and UNFINISHED."""


class Pass(NamedTuple):
    """With no stations, and neither limit reached, the tasks cannot fit."""

    stations: Stations | None
    too_narrow: bool
    too_brief: bool


class Packer:
    """Searches one line from its start, at one cycle time."""

    def __init__(self, line: Line, cycle: int) -> None:
        self.order = order = line.longest_first
        number, times = np.argsort(order), line.times[order]
        sizes, capacities = measures(times, cycle)
        later = packed([number[line.later[task]].tolist() for task in order])
        stations_from = line.stations_from(cycle)[order]
        self.tasks = Tasks(np.ascontiguousarray(sizes), capacities, stations_from, *later, line.outranks, np.zeros(0))
        self.share = times / cycle
        self.urgency = line.work_from[order] / max(1, int(line.times.sum()))

    def fit(self, stations: int, width: int, tries: int, random: np.random.Generator, budget: Budget) -> Pass:
        """Keep `width` partial lines at each station, and give each `tries` steps to list its loads."""
        # Little idle time comes first. Beyond that, long tasks and those that hold up others are best done early.
        for_length, for_urgency = 10 ** random.uniform(-3.5, -1.2, 2)
        burden = self.share * (1 + for_length * self.share + for_urgency * self.urgency)
        tasks = self.tasks._replace(burden=burden)
        words = (len(self.order) + 63) // 64
        width = min(width, int(MOST_BYTES / (8 * (words + 1) * (stations + 12))))
        layers = [(np.zeros((1, words), np.uint64), np.zeros(1, np.int64))]
        room = 3 * width + min(tries // 2, MOST_LOADS)
        found = Children(
            np.empty((room, words), np.uint64), np.empty(room, np.int64), np.empty(room), np.zeros(3, np.int64)
        )
        for left in range(stations, 0, -1):
            done, node, cutoff, found.tally[COUNT] = layers[-1][0], 0, np.inf, 0
            while node < len(done):
                if budget.is_over():
                    return Pass(None, too_narrow=False, too_brief=True)
                node, steps = _expand(tasks, done, node, left, width, tries, cutoff, found)
                budget.spend(CALL_PRICE + STEP_PRICE * steps)
                if node == len(done) or found.tally[COUNT] >= 2 * width:
                    cutoff = min(cutoff, _thin(found, width))
            layers.append((found.done[: found.tally[COUNT]].copy(), found.parent[: found.tally[COUNT]].copy()))
            finished = np.flatnonzero(np.bitwise_count(layers[-1][0]).sum(axis=1) == len(self.order))
            if len(finished):
                return Pass(self._traced(layers, finished[0]), too_narrow=False, too_brief=False)
            if not found.tally[COUNT]:
                break
        return Pass(None, bool(found.tally[DROPPED]), bool(found.tally[UNFINISHED]))

    def _traced(self, layers: list[tuple[Sets, Ints]], node: int) -> Stations:
        stations = []
        for (earlier, _), (done, parents) in zip(layers[-2::-1], layers[:0:-1], strict=True):
            load = np.unpackbits((done[node] ^ earlier[parents[node]]).view(np.uint8), bitorder="little")
            stations.append([self.order[task] for task in np.flatnonzero(load)])
            node = parents[node]
        return stations[::-1]


def _thin(found: Children, width: int) -> float:
    """Keep the best `width` different children. Returns the burden from which others need not be listed."""
    count = found.tally[COUNT]
    done, burden = found.done[:count], found.burden_left[:count]
    ranked = np.lexsort((*done.T, burden.round(9)))
    fresh = np.ones(count, bool)
    fresh[1:] = (done[ranked[1:]] != done[ranked[:-1]]).any(axis=1)
    kept = ranked[fresh][:width]
    cutoff = burden[kept[-1]] if fresh.sum() > width else np.inf
    for column in found[:3]:
        column[: len(kept)] = column[kept]
    found.tally[COUNT] = len(kept)
    found.tally[DROPPED] |= cutoff < np.inf
    return float(cutoff)


@kernel
def _expand(
    tasks: Tasks, done: Sets, node: int, left: int, width: int, tries: int, cutoff: float, found: Children
) -> tuple[int, int]:
    """List the next station's loads for each partial line in turn. Returns the first still to do, and the steps."""
    sizes, capacities, stations_from, later_starts, later, _, burden = tasks
    count = len(sizes)
    missing, lead_time, candidates = np.empty(count, np.int64), np.empty(count, np.int64), np.empty(count, np.int64)
    spare = np.empty(len(capacities), np.int64)
    steps = 0
    while node < len(done) and steps < STEPS_A_CALL and found.tally[COUNT] < 2 * width:
        missing[:], lead_time[:] = 0, 0
        for measure in range(len(spare)):
            spare[measure] = (left - 1) * capacities[measure]
        listed, burden_left, hopeless = 0, 0.0, False
        for task in range(count):
            if done[node, task >> 6] >> np.uint64(task & 63) & ONE:
                continue
            for measure in range(len(spare)):
                spare[measure] -= sizes[task, measure]
            burden_left += burden[task]
            finish = lead_time[task] + sizes[task, 0]
            if finish <= capacities[0]:
                candidates[listed] = task
                listed += 1
            hopeless = hopeless or stations_from[task] >= left + (finish <= capacities[0])
            for entry in range(later_starts[task], later_starts[task + 1]):
                missing[later[entry]] += 1
                lead_time[later[entry]] = max(lead_time[later[entry]], finish)
        if not hopeless:
            steps += _list_loads(
                tasks, candidates[:listed], missing, spare, left, tries, burden_left, cutoff, done, node, found
            )
        steps += count
        node += 1
    return node, steps


@kernel
def _list_loads(
    tasks: Tasks,
    candidates: Ints,
    missing: Ints,
    spare: Ints,
    left: int,
    tries: int,
    burden_left: float,
    cutoff: float,
    done: Sets,
    node: int,
    found: Children,
) -> int:
    """Take or pass over each candidate in turn, depth first. Returns the steps made.

    `spare` is, by each measure, what the later stations have over when this one takes nothing.
    """
    sizes, capacities, stations_from, later_starts, later, outranks, burden = tasks
    count = len(candidates)
    time_ahead, shortest_ahead = np.zeros(count + 1, np.int64), np.full(count + 1, capacities[0] + 1)
    for at in range(count - 1, -1, -1):
        time_ahead[at] = time_ahead[at + 1] + sizes[candidates[at], 0]
        shortest_ahead[at] = min(shortest_ahead[at + 1], sizes[candidates[at], 0])
    # For each task taken: its place among the candidates, and the idle time allowed and the tasks passed before it.
    taken, idle_before, passed_before = np.empty(count, np.int64), np.empty(count, np.int64), np.empty(count, np.int64)
    passed = np.empty(count, np.int64)
    depth, passes, at, room, most_idle = 0, 0, 0, capacities[0], spare[0] + capacities[0]
    steps = 0
    while steps < tries and found.tally[COUNT] < len(found.done):
        steps += 1
        while at < count and missing[candidates[at]] and stations_from[candidates[at]] < left:
            at += 1
        least_idle = room if shortest_ahead[at] > room else max(0, room - time_ahead[at])
        if at == count or least_idle > most_idle:
            if at == count and room <= most_idle:
                fits = True
                for measure in range(1, len(spare)):
                    total = spare[measure]
                    for level in range(depth):
                        total += sizes[candidates[taken[level]], measure]
                    fits = fits and total >= 0
                if fits and burden_left >= cutoff:
                    found.tally[DROPPED] = 1
                elif fits:
                    child = found.tally[COUNT]
                    for word in range(done.shape[1]):
                        found.done[child, word] = done[node, word]
                    for level in range(depth):
                        task = candidates[taken[level]]
                        found.done[child, task >> 6] |= ONE << np.uint64(task & 63)
                    found.parent[child], found.burden_left[child] = node, burden_left
                    found.tally[COUNT] += 1
            if depth == 0:
                return steps
            depth -= 1  # put the last task back, and pass it over instead
            at, most_idle, passes = taken[depth], idle_before[depth], passed_before[depth]
            task = candidates[at]
            room, burden_left = room + sizes[task, 0], burden_left + burden[task]
            for entry in range(later_starts[task], later_starts[task + 1]):
                missing[later[entry]] += 1
        else:
            task = candidates[at]
            if not missing[task] and sizes[task, 0] <= room:
                taken[depth], idle_before[depth], passed_before[depth] = at, most_idle, passes
                for other in passed[:passes]:
                    if outranks[other, task]:
                        most_idle = min(most_idle, sizes[other, 0] - sizes[task, 0] - 1)
                for entry in range(later_starts[task], later_starts[task + 1]):
                    missing[later[entry]] -= 1
                room, burden_left = room - sizes[task, 0], burden_left - burden[task]
                depth, at = depth + 1, at + 1
                continue
        at += 1
        if stations_from[task] >= left:
            most_idle = -1
        elif not missing[task]:
            passed[passes] = task
            passes += 1
            most_idle = min(most_idle, sizes[task, 0] - 1)
            for level in range(depth):
                other = candidates[taken[level]]
                if outranks[task, other]:
                    most_idle = min(most_idle, sizes[task, 0] - sizes[other, 0] - 1)
    found.tally[UNFINISHED] = 1
    return steps
