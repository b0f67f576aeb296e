"""Compiled local search for path problems: exchange neighbouring stretches, where precedence allows it.

That replaces three arcs and reverses nothing. Each step shakes the tour at one place, mends it with exchanges
among cheap arcs, and keeps the outcome as in annealing.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from buildorder.runtime.jit import kernel
from buildorder.sequencing.jobs import Jobs, Picks, packed

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
NEIGHBOURS = 20
SHAKE_REACH = 30
"""Places. A longer shake seldom keeps the precedence, and is seldom mended."""


class Graph(NamedTuple):
    """The jobs, and last the outside, which stands at place 0 of a tour."""

    arcs: Floats
    nearest: Ints
    """(nodes, neighbours): each node's cheapest successors, the cheapest first."""
    before_starts: Ints
    before: Ints
    later_starts: Ints
    later: Ints


class Tour(NamedTuple):
    nodes: Ints
    """By place, with the outside at both ends."""
    place: Ints
    waiting: Ints
    """A stack of the nodes whose arcs have changed; its last entry is its height."""
    is_waiting: Ints
    spare: Ints


class Exchanger:
    """Improves orders of one path problem that has no "at least one" sets."""

    def __init__(self, jobs: Jobs, reduced_arcs: Floats, random: np.random.Generator) -> None:
        shuffled = reduced_arcs + 1e-9 * random.random(reduced_arcs.shape)
        nearest = np.ascontiguousarray(np.argsort(shuffled, axis=1)[:, :NEIGHBOURS])
        self.graph = Graph(reduced_arcs, nearest, *packed([*jobs.before, []]), *packed([*jobs.later, []]))

    def temperatures(self, jobs: Jobs, picks: Picks) -> Floats:
        """Hot, mild, cool and cold, on the scale of what the order's arcs cost above the cheapest."""
        tour = np.concatenate([[jobs.count], picks, [jobs.count]])
        excess = self.graph.arcs[tour[:-1], tour[1:]]
        scale = float(np.median(excess[excess > 1e-9])) if excess.max() > 1e-9 else 1.0
        return scale * np.array([14, 1.6, 0.7, 0.4])

    def walk(self, picks: Picks, best: Picks, temperature: float, steps: int, random: np.random.Generator) -> None:
        """Move `picks` about at one temperature, and keep the cheapest order that is met in `best`."""
        size = len(picks) + 1
        nodes, best_nodes = (np.concatenate([[size - 1], order, [size - 1]]) for order in (picks, best))
        scratch = (np.zeros(size + 1, np.int64) for _ in range(3))
        saving = self.graph.arcs[nodes[:-1], nodes[1:]].sum() - self.graph.arcs[best_nodes[:-1], best_nodes[1:]].sum()
        _walk(self.graph, Tour(nodes, np.argsort(nodes[:-1]), *scratch), best, saving, temperature, steps, random)
        picks[:] = nodes[1:-1]


@kernel
def _may_exchange(graph: Graph, tour: Tour, first: int, second: int, third: int) -> bool:
    """Whether the stretches after the first and second places, up to the next place each, may change over."""
    nodes, place = tour.nodes, tour.place
    if third - second <= second - first:
        for at in range(second + 1, third + 1):
            for entry in range(graph.before_starts[nodes[at]], graph.before_starts[nodes[at] + 1]):
                if first < place[graph.before[entry]] <= second:
                    return False
    else:
        for at in range(second, first, -1):
            for entry in range(graph.later_starts[nodes[at]], graph.later_starts[nodes[at] + 1]):
                if second < place[graph.later[entry]] <= third:
                    return False
    return True


@kernel
def _exchange(graph: Graph, tour: Tour, first: int, second: int, third: int) -> float:
    """Change the stretches over, and mark the nodes at the cuts. Returns the rise in cost."""
    nodes, place, waiting, is_waiting, spare = tour
    arcs = graph.arcs
    rise = arcs[nodes[first], nodes[second + 1]] + arcs[nodes[third], nodes[first + 1]]
    rise += arcs[nodes[second], nodes[third + 1]]
    for cut in (first, second, third):
        rise -= arcs[nodes[cut], nodes[cut + 1]]
        if not is_waiting[nodes[cut]]:
            is_waiting[nodes[cut]], waiting[waiting[-1]] = 1, nodes[cut]
            waiting[-1] += 1
    for at in range(first + 1, third + 1):
        spare[at + third - second if at <= second else at - second + first] = nodes[at]
    for at in range(first + 1, third + 1):
        nodes[at], place[spare[at]] = spare[at], at
    return rise


@kernel
def _mend(graph: Graph, tour: Tour) -> tuple[float, int]:
    """Make exchanges that pay, starting from the marked nodes. Returns the rise in cost and the steps."""
    arcs, nearest = graph.arcs, graph.nearest
    nodes, place, waiting, is_waiting, _ = tour
    size, rise, steps = len(place), 0.0, 0
    while waiting[-1]:
        waiting[-1] -= 1
        node = waiting[waiting[-1]]
        is_waiting[node] = 0
        one = place[node]
        follower = nodes[one + 1]
        most, cuts = 1e-9, (0, 0, 0)
        for rank in range(nearest.shape[1]):
            gain = arcs[node, follower] - arcs[node, nearest[node, rank]]
            if gain <= 0:
                break
            two = (place[nearest[node, rank]] or size) - 1
            loose = nodes[two]
            gain += arcs[loose, nodes[two + 1]]
            for other_rank in range(nearest.shape[1]):
                target = nearest[loose, other_rank]
                so_far = gain - arcs[loose, target]
                if so_far <= 0:
                    break
                steps += 1
                three = (place[target] or size) - 1
                if (one < two) + (two < three) + (three < one) != 2:
                    continue  # the three new arcs would close two loops
                so_far += arcs[nodes[three], target] - arcs[nodes[three], follower]
                if so_far > most:
                    first, third = min(one, two, three), max(one, two, three)
                    second = one + two + three - first - third
                    steps += 10
                    if _may_exchange(graph, tour, first, second, third):
                        most, cuts = so_far, (first, second, third)
        steps += 10
        if cuts[2]:
            rise += _exchange(graph, tour, cuts[0], cuts[1], cuts[2])
            steps += 20 + (cuts[2] - cuts[0]) // 2
    return rise, steps


@kernel
def _shake(graph: Graph, tour: Tour, around: int, random: np.random.Generator) -> float:
    """Make one exchange near a place, whatever it costs. Returns the rise in cost."""
    size = len(tour.place)
    reach = float(min(size, SHAKE_REACH))
    for _ in range(30):
        second = around + int((random.random() - 0.5) * reach)
        first = second - 1 - int(random.random() ** 2 * reach)
        third = second + 1 + int(random.random() ** 2 * reach)
        if first >= 0 and third < size and _may_exchange(graph, tour, first, second, third):
            return _exchange(graph, tour, first, second, third)
        reach *= 0.95
    return 0.0


@kernel
def _walk(
    graph: Graph,
    tour: Tour,
    best: Picks,
    above_best: float,
    temperature: float,
    steps: int,
    random: np.random.Generator,
) -> None:
    nodes, place = tour.nodes, tour.place
    size = len(place)
    kept = nodes.copy()
    while steps > 0:
        around, rise = int(random.random() * size), 0.0
        for _ in range(2 + int(random.random() * 2)):
            rise += _shake(graph, tour, around, random)
        mended, spent = _mend(graph, tour)
        rise += mended
        steps -= spent + 100 + size // 4
        if rise <= -temperature * np.log(random.random()):
            above_best += rise
            for at in range(size):
                kept[at] = nodes[at]
        else:
            for at in range(size):
                nodes[at], place[kept[at]] = kept[at], at
        if above_best < -1e-9:
            above_best = 0.0
            for at in range(size - 1):
                best[at] = nodes[at + 1]
