"""Looking into the AND/OR graph of a planned product, a node at a time, and listing its liaisons."""

from __future__ import annotations

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from buildorder.api.assembly.planning import PlanResult
from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.queries.and_or import PLAIN, AndOr, Bodies, OutOfTime
from buildorder.assembly.study import Study
from buildorder.model.errors import InputError

FEW_PIECES = 12
"""A node of more has too many halves to try them all."""
WHOLE_PIECES, WHOLE_SPLITS = 8, 80
"""A graph of no more is given whole."""
Ids = tuple[str, ...]


@dataclass(frozen=True)
class Join:
    """One way to make a subassembly of two others, which are named by their keys."""

    moving: str
    onto: str
    moving_parts: Ids
    onto_parts: Ids
    planned: bool
    """The plan makes it this way."""


@dataclass(frozen=True)
class Subassembly:
    """A node. Fasteners go with the joins that they cross, and are not among its parts."""

    key: str
    parts: Ids
    pieces: int
    joins: tuple[Join, ...] | None
    """None unless it was opened."""
    complete: bool
    """Every split was tried. If not, only the plan's own and those that take off one piece were."""


@dataclass(frozen=True)
class Excerpt:
    """The opened nodes, the product first, and those that their joins lead to."""

    nodes: tuple[Subassembly, ...]
    trees: str | None
    """The number of assembly trees in decimal, if this is the whole graph."""


class Explorer:
    """Keeps what it has found. With `merge`, like parts are interchangeable, and share nodes."""

    def __init__(self, result: PlanResult, *, merge: bool = True) -> None:
        planner = result._planner
        assert planner
        self._study = study = Study(planner.study.survey, planner.settings, planner.requests, planner.study.wholes)
        wishes = OrderRules.joined([rule.wishes for rule in planner.requests.rules], study.structure.whole)
        self._graph = graph = AndOr(Partitioner(study.workshop, wishes), study.scheduler.costs, merge=merge)
        bit = {part.id: 1 << index for index, part in enumerate(study.survey.parts)}
        sides = ([sum(bit[id_] for id_ in ids) & graph.root for ids in (s.moving, s.onto)] for s in result.plan.steps)
        # The plan's own sets stand for their like, so that its joins can be found among the graph's.
        self._planned = {graph.node(moving | onto): (moving, onto) for moving, onto in sides if moving and onto}
        self._found: dict[int, tuple[list[tuple[int, int]], bool]] = {}

    def excerpt(self, opened: Sequence[str] | None = None, *, time_limit: float = 10.0) -> Excerpt:
        """With the nodes of these keys opened. By default a small graph is opened whole, and a large one at its top."""
        self._study.workshop.deadline = time.monotonic() + time_limit
        graph, structure = self._graph, self._study.structure
        root = graph.node(graph.root)
        if not root:
            raise InputError("the product", "it holds nothing but fasteners", "Open an assembly")
        if opened is None and structure.count(root) <= WHOLE_PIECES:
            whole = self._excerpt(root, None)
            if sum(len(node.joins or ()) for node in whole.nodes) <= WHOLE_SPLITS:
                return whole
        return self._excerpt(root, {f"{root:x}"} if opened is None else set(opened))

    def _excerpt(self, root: int, opened: set[str] | None) -> Excerpt:
        graph, ids = self._graph, self._study.survey.ids
        met, nodes = [root], []
        for node in met:
            pieces = self._study.structure.count(node)
            if pieces > 1 and opened is not None and f"{node:x}" not in opened:
                nodes.append(Subassembly(f"{node:x}", ids(node), pieces, None, False))
                continue
            splits, complete = self._splits(node)
            joins: dict[frozenset[int], Join] = {}
            for moving, onto in splits:
                one, other = graph.node(moving), graph.node(onto)
                planned = (moving, onto) == self._planned.get(node)
                join = Join(f"{one:x}", f"{other:x}", ids(moving), ids(onto), planned)
                joins.setdefault(frozenset((one, other)), join)
                met += [each for each in dict.fromkeys((one, other)) if each not in met]
            nodes.append(Subassembly(f"{node:x}", ids(node), pieces, tuple(joins.values()), complete))
        trees = None
        if all(node.complete for node in nodes):
            with suppress(OutOfTime):
                trees = str(graph.trees(root))
        return Excerpt(tuple(nodes), trees)

    def _splits(self, node: int) -> tuple[list[tuple[int, int]], bool]:
        """Pairs of what moves and what it joins, the plan's first; and whether those are all."""
        if node in self._found:
            return self._found[node]
        graph, structure, workshop = self._graph, self._study.structure, self._study.workshop
        found = [self._planned[node]] if node in self._planned else []
        if structure.count(node) <= FEW_PIECES:
            with suppress(OutOfTime):
                self._found[node] = found + [(split.moving, split.onto) for split in graph.splits(node)], True
                return self._found[node]
        for piece in structure.pieces(node):
            if workshop.out_of_time:
                return found, False
            rest = node & ~piece
            hangs_together = graph.bodies.reach(next(structure.pieces(rest)), rest) == rest
            if hangs_together and graph.cutter.cut(piece, graph.bodies.with_joints(node), PLAIN):
                found.append((piece, rest))
        self._found[node] = found, False
        return self._found[node]


def liaisons_of(result: PlanResult) -> list[tuple[str, str]]:
    """The pairs of pieces that touch or are fastened together, each piece by the id of its first part."""
    assert result._planner
    study = result._planner.study
    structure, bodies = study.structure, Bodies(Partitioner(study.workshop, OrderRules()))
    return [
        (study.survey.ids(piece)[0], study.survey.ids(other)[0])
        for piece in structure.pieces(bodies.all)
        for other in structure.pieces(bodies.near(piece))
        if piece < other
    ]
