"""The AND/OR graph of a product: each feasible subassembly, and every way of splitting it in two.

A node is a set of bodies. Screws, with their washers and nuts, are no nodes: a node has the joints that lie wholly
inside it, and a split undoes those that cross it. Nodes are expanded when they are first asked about.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace

from buildorder.assembly.disassembly.partition import Partitioner, Relaxation
from buildorder.assembly.feasibility.moves import Move, ToolAccess
from buildorder.assembly.feasibility.snap_fits import SNAP_DEPTHS
from buildorder.assembly.ordering.join_facts import facts_of
from buildorder.assembly.ordering.precedence import Needs
from buildorder.model.bitsets import flood, members
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of

PLAIN = Relaxation(regret=9, connected=False, firm=False, backing=True)
BLIND = replace(PLAIN, access=False, joints=False, thorough=True)
RESORTS = (
    BLIND,
    replace(BLIND, bend=True),
    replace(BLIND, clash=True),
    replace(BLIND, detour=True),
    *(replace(BLIND, snap=depth) for depth in SNAP_DEPTHS),
)
"""Tried in turn on a node that no plain split parts."""


class OutOfTime(Exception):
    """The graph could not be expanded within the time limit."""


@dataclass(frozen=True, eq=False)
class Split:
    """`moving` joins `onto`; `moves` undoes that, fasteners first."""

    moving: int
    onto: int
    moves: tuple[Move, ...]


class Bodies:
    """The pieces that are nodes of the graph, and which of them touch or are fastened together."""

    def __init__(self, cutter: Partitioner) -> None:
        self.structure = structure = cutter.structure
        self._joints = {
            lead | structure.rings.get(lead, 0): gripped for lead, gripped in structure.grips.items() if gripped
        }
        for piece, found in structure.fasteners.items():
            if found.kind == "insert" and found.threads_into:
                self._joints[piece] = structure.whole(1 << found.threads_into[0])
        self.all = structure.placed & ~sum(self._joints)
        self._near = {piece: structure.around(piece) & self.all for piece in structure.pieces(self.all)}
        for gripped in self._joints.values():
            for piece in structure.pieces(gripped & self.all):
                self._near[piece] |= gripped & self.all & ~piece
        for piece in self._near:
            self._near[piece] = structure.whole(self._near[piece])

    def with_joints(self, bodies: int) -> int:
        """Some bodies, and the fasteners that hold nothing else."""
        placed = self.structure.placed
        return bodies | sum(joint & placed for joint, gripped in self._joints.items() if not gripped & placed & ~bodies)

    def near(self, bodies: int) -> int:
        found = 0
        for piece in self.structure.pieces(bodies):
            found |= self._near[piece]
        return found & ~bodies

    def reach(self, start: int, bodies: int) -> int:
        """All of some bodies that hang together with `start`."""
        return flood(start, self.near, bodies)

    def halves(self, bodies: int) -> Iterator[int]:
        """Each connected set that holds the first piece, and leaves the rest connected; the larger sets first."""
        stack = [(next(self.structure.pieces(bodies)), 0)]
        while stack:
            inside, barred = stack.pop()
            rest = bodies & ~inside
            # What is barred from this half must lie in one island of the other, and all other islands join this one.
            other = self.reach(self.structure.piece_of[(barred or rest).bit_length() - 1], rest) if rest else 0
            if not rest or barred & ~other:
                continue
            if barred:
                inside = bodies & ~other
            if piece := next(self.structure.pieces(self.near(inside) & bodies & ~barred), 0):
                stack += [(inside, barred | piece), (inside | piece, barred)]
            else:
                yield inside

    def signature(self, bodies: int) -> Hashable:
        """Equal for sets in which like parts touch in the same way (by three rounds of colour refinement)."""
        likeness, pieces = self.structure.survey.likeness, list(self.structure.pieces(bodies))
        colours = {piece: hash(tuple(sorted(likeness[part] for part in members(piece)))) for piece in pieces}
        for _ in range(3):
            colours = {
                piece: hash(
                    (colour, *sorted(colours[other] for other in self.structure.pieces(self._near[piece] & bodies)))
                )
                for piece, colour in colours.items()
            }
        return tuple(sorted(colours.values()))


class AndOr:
    """With `merge`, one node stands for all that have its signature."""

    def __init__(self, cutter: Partitioner, costs: ShopCosts, *, merge: bool) -> None:
        self.cutter, self.costs, self.merge, self.structure = cutter, costs, merge, cutter.structure
        self.bodies = Bodies(cutter)
        self.root = self.bodies.all
        self._splits: dict[int, list[Split]] = {}
        self._first: dict[Hashable, int] = {}
        self._stand_ins: dict[int, int] = {}
        self._met: set[int] = set()
        self._last_joins: set[frozenset[int]] = set()
        self._trees: dict[int, int] = {}
        self._cheapest: dict[int, tuple[float, Split | None]] = {}

    def node(self, bodies: int) -> int:
        """The node that stands for a set."""
        if self.merge and bodies not in self._stand_ins:
            self._stand_ins[bodies] = self._first.setdefault(self.bodies.signature(bodies), bodies)
        return self._stand_ins.get(bodies, bodies)

    def splits(self, bodies: int) -> list[Split]:
        """None for a single piece, or for a set that is locked. Raises OutOfTime."""
        if bodies not in self._splits:
            found: list[Split] = []
            for rules in (PLAIN, *RESORTS) if self.structure.count(bodies, most=2) > 1 else ():
                if found := [
                    split for half in self.bodies.halves(bodies) if (split := self._split(half, bodies, rules))
                ]:
                    break
            self._splits[bodies] = found
        return self._splits[bodies]

    def trees(self, bodies: int) -> int:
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

    def cheapest(self, bodies: int) -> tuple[float, Split | None]:
        """The least time for a set, and its last join. Tool changes and turn-overs are left out."""
        if bodies not in self._cheapest:
            options = [
                (round(self._least(split.moving) + self._least(split.onto) + self._seconds(split), 6), number, split)
                for number, split in enumerate(self.splits(bodies))
            ]
            self._cheapest[bodies] = (min(options)[0], min(options)[2]) if options else (0.0, None)
        return self._cheapest[bodies]

    def cheapest_joins(self, bodies: int) -> list[Split]:
        """The cheapest tree of a set, in an order in which it can be built."""
        split = self.cheapest(bodies)[1]
        return [*self.cheapest_joins(split.moving), *self.cheapest_joins(split.onto), split] if split else []

    @property
    def locked(self) -> list[int]:
        """The sets met so far that have several pieces, and no split."""
        return [
            bodies for bodies, splits in self._splits.items() if not splits and self.structure.count(bodies, most=2) > 1
        ]

    def _least(self, bodies: int) -> float:
        return self.cheapest(self.node(bodies))[0]

    def _seconds(self, split: Split) -> float:
        """The join with its fasteners; and where two subassemblies meet, setting one up and putting it aside."""
        costs, needs = self.costs, Needs(hand=ToolAccess("fingers", 0))
        earlier, seconds = self.bodies.with_joints(split.onto), 0.0
        for move in reversed(split.moves):
            seconds += costs.join(facts_of(self.cutter.workshop, move, needs, earlier)).seconds or 0.0
            earlier |= move.moving
        if all(self.structure.count(side, most=2) > 1 for side in (split.moving, split.onto)):
            setup = Setup(costs.hand, None)
            seconds += seconds_of([*costs.start(setup, costs.hand), *costs.end(setup)])
        return seconds

    def _split(self, half: int, bodies: int, rules: Relaxation) -> Split | None:
        if self.cutter.workshop.out_of_time:
            raise OutOfTime
        moving, onto = sorted(
            (half, bodies & ~half), key=lambda side: (self.structure.count(side), self.structure.bulk(side))
        )
        if rules.detour and self.structure.count(moving, most=3) > 2:
            return None
        for one, other in ((moving, onto), (onto, moving))[: 1 + self.cutter.wishes.directed]:
            if moves := self.cutter.cut(one, self.bodies.with_joints(bodies), rules):
                self._met |= {one, other}
                if bodies == self.root:
                    self._last_joins.add(frozenset((self.node(one), self.node(other))))
                return Split(one, other, tuple(moves))
        return None
