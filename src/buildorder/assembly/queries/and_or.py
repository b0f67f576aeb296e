"""The AND/OR graph of a product: each feasible subassembly, and every way of splitting it in two.

A node is a set of bodies. Screws, with their washers and nuts, are no nodes: a node has the joints that lie wholly
inside it, and a split undoes those that cross it. Nodes are expanded when they are first asked about.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.relaxations import AWKWARD, Relaxation
from buildorder.assembly.feasibility.moves import Move, ToolAccess
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.ordering.join_facts import facts_of
from buildorder.assembly.ordering.precedence import Needs
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.model.bitsets import flood, members
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of

PLAIN = Relaxation(AWKWARD, connected=False, firm=False, backing=True)
BLIND = replace(PLAIN, access=False, joints=False, thorough=True)
RESORTS = (
    BLIND,
    replace(BLIND, bend=True),
    replace(BLIND, clash=True),
    replace(BLIND, multi_step=True),
    *(replace(BLIND, snap=depth) for depth in TOLERANCES.snap_depths_mm),
)
"""Tried in turn on a node that no plain split parts."""


class CutShortError(Exception):
    """The graph could not be expanded within the time limit."""


@dataclass(frozen=True, eq=False)
class Split:
    """`moving` joins `onto`; `moves` undoes that, fasteners first."""

    moving: PartSet
    onto: PartSet
    moves: tuple[Move, ...]


class Bodies:
    """The pieces that are nodes of the graph, and which of them touch or are fastened together."""

    def __init__(self, survey: Survey, graph: LiaisonGraph) -> None:
        self.graph, self._likeness = graph, survey.likeness
        self._joints = {joint.hardware: joint.clamped for joint in graph.joints.values() if joint.clamped}
        for piece, found in graph.fasteners.items():
            if found.kind == "insert" and found.threads_into:
                self._joints[piece] = graph.whole(1 << found.threads_into[0])
        self.all = graph.placed & ~sum(self._joints)
        self._near = {piece: graph.around(piece) & self.all for piece in graph.pieces(self.all)}
        for clamped in self._joints.values():
            for piece in graph.pieces(clamped & self.all):
                self._near[piece] |= clamped & self.all & ~piece
        for piece in self._near:
            self._near[piece] = graph.whole(self._near[piece])

    def with_joints(self, bodies: PartSet) -> PartSet:
        """Some bodies, and the fasteners that hold nothing else."""
        placed = self.graph.placed
        return bodies | sum(joint & placed for joint, clamped in self._joints.items() if not clamped & placed & ~bodies)

    def near(self, bodies: PartSet) -> PartSet:
        found = 0
        for piece in self.graph.pieces(bodies):
            found |= self._near[piece]
        return found & ~bodies

    def liaisons(self) -> list[tuple[PartSet, PartSet]]:
        """Each pair once."""
        return [(one, other) for one in self._near for other in self.graph.pieces(self.near(one)) if one < other]

    def connected_to(self, start: PartSet, bodies: PartSet) -> PartSet:
        """All of some bodies that hang together with `start`."""
        return flood(start, self.near, bodies)

    def halves(self, bodies: PartSet) -> Iterator[PartSet]:
        """Each connected set that holds the first piece, and leaves the rest connected; the larger sets first."""
        stack = [(next(self.graph.pieces(bodies)), 0)]
        while stack:
            inside, barred = stack.pop()
            rest = bodies & ~inside
            # What is barred from this half must lie in one island of the other, and all other islands join this one.
            other = self.connected_to(self.graph.piece_of[(barred or rest).bit_length() - 1], rest) if rest else 0
            if not rest or barred & ~other:
                continue
            if barred:
                inside = bodies & ~other
            if piece := next(self.graph.pieces(self.near(inside) & bodies & ~barred), 0):
                stack += [(inside, barred | piece), (inside | piece, barred)]
            else:
                yield inside

    def signature(self, bodies: PartSet) -> Hashable:
        """Equal for sets in which like parts touch in the same way (by three rounds of colour refinement)."""
        likeness, pieces = self._likeness, list(self.graph.pieces(bodies))
        colours = {piece: hash(tuple(sorted(likeness[part] for part in members(piece)))) for piece in pieces}
        for _ in range(3):
            colours = {
                piece: hash(
                    (colour, *sorted(colours[other] for other in self.graph.pieces(self._near[piece] & bodies)))
                )
                for piece, colour in colours.items()
            }
        return tuple(sorted(colours.values()))


class AndOr:
    """With `merge`, one node stands for all that have its signature."""

    def __init__(self, partitioner: Partitioner, costs: ShopCosts, *, merge: bool) -> None:
        self.partitioner, self.costs, self.merge, self.graph = partitioner, costs, merge, partitioner.graph
        self.bodies = Bodies(partitioner.checks.survey, self.graph)
        self.root = self.bodies.all & self.graph.products[-1]
        """Of several products, the largest."""
        self._splits: dict[PartSet, list[Split]] = {}
        self._first: dict[Hashable, PartSet] = {}
        self._stand_ins: dict[PartSet, PartSet] = {}
        self._met: set[PartSet] = set()
        self._last_joins: set[frozenset[PartSet]] = set()
        self._trees: dict[PartSet, int] = {}
        self._cheapest: dict[PartSet, tuple[float, Split | None]] = {}

    def node(self, bodies: PartSet) -> PartSet:
        """The node that stands for a set."""
        if self.merge and bodies not in self._stand_ins:
            self._stand_ins[bodies] = self._first.setdefault(self.bodies.signature(bodies), bodies)
        return self._stand_ins.get(bodies, bodies)

    def splits(self, bodies: PartSet) -> list[Split]:
        """None for a single piece, or for a set that is locked. Raises CutShortError."""
        if bodies not in self._splits:
            found: list[Split] = []
            for relaxation in (PLAIN, *RESORTS) if self.graph.has_several(bodies) else ():
                if found := [
                    split for half in self.bodies.halves(bodies) if (split := self._split(half, bodies, relaxation))
                ]:
                    break
            self._splits[bodies] = found
        return self._splits[bodies]

    def trees(self, bodies: PartSet) -> int:
        """The number of ways to build a set by joining two subassemblies at a time. A locked set counts as a piece."""
        node = self.node(bodies)
        if node not in self._trees:
            pairs = {tuple(sorted((self.node(split.moving), self.node(split.onto)))) for split in self.splits(node)}
            total = 0
            for one, other in pairs:
                ways = self.trees(one)
                total += ways * (ways + 1) // 2 if one == other else ways * self.trees(other)
            self._trees[node] = total or 1
        return self._trees[node]

    @property
    def subassemblies(self) -> int:
        """The nodes that have been met, single pieces and the product included."""
        return len({self.node(bodies) for bodies in (self.root, *self._met)})

    @property
    def most_trees(self) -> int:
        """The product has at least as many trees as any of its subassemblies, and one for each of its own splits."""
        return max(1, len(self._last_joins), *self._trees.values())

    def cheapest(self, bodies: PartSet) -> tuple[float, Split | None]:
        """The least time for a set, and its last join. Tool changes and turn-overs are left out."""
        if bodies not in self._cheapest:
            options = [
                (round(self._least(split.moving) + self._least(split.onto) + self._seconds(split), 6), number, split)
                for number, split in enumerate(self.splits(bodies))
            ]
            self._cheapest[bodies] = (min(options)[0], min(options)[2]) if options else (0.0, None)
        return self._cheapest[bodies]

    def cheapest_joins(self, bodies: PartSet) -> list[Split]:
        """The cheapest tree of a set, in an order in which it can be built."""
        split = self.cheapest(bodies)[1]
        return [*self.cheapest_joins(split.moving), *self.cheapest_joins(split.onto), split] if split else []

    @property
    def locked(self) -> list[PartSet]:
        """The sets met so far that have several pieces, and no split."""
        return [bodies for bodies, splits in self._splits.items() if not splits and self.graph.has_several(bodies)]

    def _least(self, bodies: PartSet) -> float:
        return self.cheapest(self.node(bodies))[0]

    def _seconds(self, split: Split) -> float:
        """The join with its fasteners; and where two subassemblies meet, setting one up and putting it aside."""
        costs, needs = self.costs, Needs(hand=ToolAccess("fingers", 0))
        earlier, seconds = self.bodies.with_joints(split.onto), 0.0
        for move in reversed(split.moves):
            seconds += costs.join(facts_of(self.partitioner.checks, move, needs, earlier)).seconds or 0.0
            earlier |= move.moving
        if all(self.graph.has_several(side) for side in (split.moving, split.onto)):
            setup = Setup(costs.hand, None)
            seconds += seconds_of([*costs.start(setup, costs.hand), *costs.end(setup)])
        return seconds

    def _split(self, half: PartSet, bodies: PartSet, relaxation: Relaxation) -> Split | None:
        if self.partitioner.wait.is_over():
            raise CutShortError
        moving, onto = sorted((half, bodies & ~half), key=lambda side: (self.graph.count(side), self.graph.bulk(side)))
        if relaxation.multi_step and self.graph.count(moving, most=3) > 2:
            return None
        for one, other in ((moving, onto), (onto, moving))[: 1 + self.partitioner.rules.directed]:
            if moves := self.partitioner.cut(one, self.bodies.with_joints(bodies), relaxation):
                self._met |= {one, other}
                if bodies == self.root:
                    self._last_joins.add(frozenset((self.node(one), self.node(other))))
                return Split(one, other, tuple(moves))
        return None
