"""The Oracle's three reductions (Miller, 1990): series, parallel and N."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence
from random import Random
from typing import NamedTuple

from buildorder.model.tasks import Arc
from buildorder.precedence.arcs import topological_order
from buildorder.precedence.modules import Kind, Module, grouped


class Folded(NamedTuple):
    """What no reduction fits, in a valid order; the arcs among that; and each reduction, in turn."""

    modules: list[Module]
    arcs: list[Arc]
    reductions: list[Module]


def fold(modules: Sequence[Module], arcs: Collection[Arc], keep: Collection[int] = ()) -> Folded:
    """Reduce for as long as a pattern fits. No arc may be implied by others. Vertices in `keep` stay as they are."""
    return _Folding(modules, arcs, keep).run()


class _Folding:
    """Looks at a vertex again only when its arcs change, so the whole takes nearly linear time."""

    def __init__(self, modules: Sequence[Module], arcs: Collection[Arc], keep: Collection[int]) -> None:
        self.modules = dict(enumerate(modules))
        self.keep = set(keep)
        self.parents: list[set[int]] = [set() for _ in modules]
        self.children: list[set[int]] = [set() for _ in modules]
        # A vertex's fingerprint is the xor of a random mark for each parent and child. Twins have equal ones.
        random = Random(0)
        self.marks = [(random.getrandbits(60), random.getrandbits(60)) for _ in modules]
        self.fingerprints = [0] * len(modules)
        self.by_fingerprint: dict[int, int] = {}
        self.queue = deque(range(len(modules)))
        self.queued = set(self.queue)
        self.reductions: list[Module] = []
        for first, second in arcs:
            self.toggle(first, second)

    def run(self) -> Folded:
        while self.queue:
            vertex = self.queue.popleft()
            self.queued.remove(vertex)
            if vertex in self.modules and vertex not in self.keep:
                for reduction in (self.series, self.parallel, self.n_pattern):
                    if reduction(vertex):
                        break
        arcs = [(vertex, child) for vertex in self.modules for child in sorted(self.children[vertex])]
        order = [vertex for vertex in topological_order(len(self.parents), arcs) if vertex in self.modules]
        place = {vertex: place for place, vertex in enumerate(order)}
        return Folded([self.modules[v] for v in order], [(place[a], place[b]) for a, b in arcs], self.reductions)

    def series(self, vertex: int) -> bool:
        pairs = [(parent, vertex) for parent in self.parents[vertex]] if len(self.parents[vertex]) == 1 else []
        pairs += [(vertex, child) for child in self.children[vertex]] if len(self.children[vertex]) == 1 else []
        for a, b in pairs:
            if len(self.children[a]) == len(self.parents[b]) == 1 and self.keep.isdisjoint((a, b)):
                self.contract("series", (a, b))
                return True
        return False

    def parallel(self, vertex: int) -> bool:
        twin = self.by_fingerprint.get(self.fingerprints[vertex], vertex)
        is_other = twin != vertex and twin in self.modules
        if is_other and self.parents[twin] == self.parents[vertex] and self.children[twin] == self.children[vertex]:
            self.contract("parallel", (twin, vertex))
            return True
        self.by_fingerprint[self.fingerprints[vertex]] = vertex
        return False

    def n_pattern(self, vertex: int) -> bool:
        """The vertex may be any of the four, so look for d, which has two parents, in each place."""
        parents, children = self.parents, self.children
        places = [vertex, *children[vertex]] if len(children[vertex]) <= 2 else [vertex]
        if len(parents[vertex]) == 1:
            places += [sibling for a in parents[vertex] if len(children[a]) == 2 for sibling in children[a]]
        for d in places:
            if len(parents[d]) != 2:
                continue
            b, a = sorted(parents[d], key=lambda parent: len(children[parent]))
            if len(children[b]) != 1 or len(children[a]) != 2:
                continue
            (c,) = children[a] - {d}
            fits = len(parents[c]) == 1 and parents[a] == parents[b] and children[c] == children[d]
            if fits and self.keep.isdisjoint((a, b, c, d)):
                self.contract("N", (a, b, c, d))
                return True
        return False

    def contract(self, kind: Kind, vertices: tuple[int, ...]) -> None:
        """Put one vertex, with the parents of the first and the children of the last, in place of these."""
        first, last = vertices[0], vertices[-1]
        survivor = first if len(self.parents[first]) >= len(self.children[last]) else last  # fewer arcs to move
        new_arcs = []
        if kind != "parallel" and survivor == first:
            new_arcs = [(first, child) for child in self.children[last]]
        elif kind != "parallel":
            new_arcs = [(parent, last) for parent in self.parents[first]]
        module = grouped(kind, [self.modules.pop(vertex) for vertex in vertices])
        for vertex in vertices:
            if vertex != survivor:
                for parent in list(self.parents[vertex]):
                    self.toggle(parent, vertex)
                for child in list(self.children[vertex]):
                    self.toggle(vertex, child)
        for arc in new_arcs:
            self.toggle(*arc)
        self.modules[survivor] = module
        self.reductions.append(module)
        self.revisit(survivor)

    def toggle(self, first: int, second: int) -> None:
        """Add the arc if it is absent, and remove it if it is there."""
        self.children[first] ^= {second}
        self.parents[second] ^= {first}
        self.fingerprints[first] ^= self.marks[second][0]
        self.fingerprints[second] ^= self.marks[first][1]
        self.revisit(first)
        self.revisit(second)

    def revisit(self, vertex: int) -> None:
        if vertex not in self.queued:
            self.queued.add(vertex)
            self.queue.append(vertex)
