"""Looking into the AND/OR graph of a planned product, a node at a time."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.queries.and_or import PLAIN, AndOr, CutShortError
from buildorder.model.errors import InputError
from buildorder.model.plan import Plan
from buildorder.model.shop import Shop
from buildorder.runtime.budget import Wait
from buildorder.sequencing.costs import ShopCosts

FEW_PIECES = 12
"""A node of more has too many halves to try them all."""
WHOLE_PIECES, WHOLE_SPLITS = 8, 80
"""A graph of no more is given whole."""
Ids = tuple[str, ...]


@dataclass(frozen=True)
class SplitShown:
    """One way to make a subassembly of two others, which are named by their keys."""

    moving: str
    onto: str
    moving_parts: Ids
    onto_parts: Ids
    planned: bool
    """The plan makes it this way."""


@dataclass(frozen=True)
class NodeShown:
    """A node. Fasteners go with the joins that they cross, and are not among its parts."""

    key: str
    parts: Ids
    pieces: int
    joins: tuple[SplitShown, ...] | None
    """None unless it was opened."""
    complete: bool
    """Every split was tried. If not, only the plan's own and those that take off one piece were."""


@dataclass(frozen=True)
class Excerpt:
    """The opened nodes, the product first, and those that their joins lead to."""

    nodes: tuple[NodeShown, ...]
    trees: str | None
    """The number of assembly trees in decimal, if this is the whole graph."""


class Explorer:
    """Keeps what it has found. With `merge`, like parts are interchangeable, and share nodes."""

    def __init__(self, checks: MotionChecks, rules: OrderRules, shop: Shop, plan: Plan, *, merge: bool) -> None:
        self._survey, self._liaisons, self._wait = checks.survey, checks.graph, Wait()
        self._graph = graph = AndOr(Partitioner(checks, rules, self._wait), ShopCosts(shop), merge=merge)
        sides = ([self._survey.part_set(ids) & graph.root for ids in (step.moving, step.onto)] for step in plan.steps)
        # The plan's own sets stand for their like, so that its joins can be found among the graph's.
        self._planned = {graph.node(moving | onto): (moving, onto) for moving, onto in sides if moving and onto}
        self._found: dict[PartSet, tuple[list[tuple[PartSet, PartSet]], bool]] = {}

    def excerpt(self, opened: Sequence[str] | None = None, *, time_limit: float = 10.0) -> Excerpt:
        """With the nodes of these keys opened. By default a small graph is opened whole, and a large one at its top."""
        self._wait.restart(time_limit)
        graph, liaisons = self._graph, self._liaisons
        root = graph.node(graph.root)
        if not root:
            raise InputError("the product", "it holds nothing but fasteners", "Open an assembly")
        if opened is None and liaisons.count(root) <= WHOLE_PIECES:
            whole = self._excerpt(root, None)
            if sum(len(node.joins or ()) for node in whole.nodes) <= WHOLE_SPLITS:
                return whole
        return self._excerpt(root, {f"{root:x}"} if opened is None else set(opened))

    def _excerpt(self, root: PartSet, opened: set[str] | None) -> Excerpt:
        graph, ids = self._graph, self._survey.ids
        met, nodes = [root], []
        for node in met:
            pieces = self._liaisons.count(node)
            if pieces > 1 and opened is not None and f"{node:x}" not in opened:
                nodes.append(NodeShown(f"{node:x}", ids(node), pieces, None, False))
                continue
            splits, complete = self._splits(node)
            joins: dict[frozenset[PartSet], SplitShown] = {}
            for moving, onto in splits:
                one, other = graph.node(moving), graph.node(onto)
                planned = (moving, onto) == self._planned.get(node)
                join = SplitShown(f"{one:x}", f"{other:x}", ids(moving), ids(onto), planned)
                joins.setdefault(frozenset((one, other)), join)
                met += [each for each in dict.fromkeys((one, other)) if each not in met]
            nodes.append(NodeShown(f"{node:x}", ids(node), pieces, tuple(joins.values()), complete))
        trees = None
        if all(node.complete for node in nodes):
            with suppress(CutShortError):
                trees = str(graph.trees(root))
        return Excerpt(tuple(nodes), trees)

    def _splits(self, node: PartSet) -> tuple[list[tuple[PartSet, PartSet]], bool]:
        """Pairs of what moves and what it joins, the plan's first; and whether those are all."""
        if node in self._found:
            return self._found[node]
        graph, liaisons = self._graph, self._liaisons
        found = [self._planned[node]] if node in self._planned else []
        if liaisons.count(node) <= FEW_PIECES:
            with suppress(CutShortError):
                self._found[node] = found + [(split.moving, split.onto) for split in graph.splits(node)], True
                return self._found[node]
        for piece in liaisons.pieces(node):
            if self._wait.is_over():
                return found, False
            rest = node & ~piece
            hangs_together = graph.bodies.connected_to(next(liaisons.pieces(rest)), rest) == rest
            if hangs_together and graph.partitioner.cut(piece, graph.bodies.with_joints(node), PLAIN):
                found.append((piece, rest))
        self._found[node] = found, False
        return self._found[node]
