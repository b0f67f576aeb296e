"""Groups that must leave together: sets that are closed under blocking along one direction."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.relaxations import AWKWARD, Relaxation
from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.indices import DirectionId, PartIndex, PartSet

MOST_DIRECTIONS = 6
"""That each piece suggests for a group that holds it."""


def free_groups(
    partitioner: Partitioner,
    rest: PartSet,
    anchor: PartSet,
    relaxation: Relaxation,
    among: PartSet = -1,
    whole: Sequence[PartSet] = (),
) -> Iterator[tuple[PartSet, Direction]]:
    """Sets of bodies that nothing outside them blocks, each with its way out.

    Each grows from a piece of `among`; none holds the anchor, or only some of a group that is to stay `whole`.
    """
    graph, checks = partitioner.graph, partitioner.checks
    blocking = checks.forced.blocking(relaxation.snap) if relaxation.snap else checks.blocking
    fixed, tied = _without_free_joints(partitioner, rest, relaxation, whole)
    seeds = list(graph.pieces(among & fixed & ~anchor & ~graph.fastener_parts))
    most, any_way = None if relaxation.thorough else MOST_DIRECTIONS, replace(relaxation, penalty=AWKWARD)
    tries = [(each, seed) for seed in seeds for each in partitioner.directions(seed, rest, any_way)[:most]]
    stuck: dict[DirectionId, PartSet] = {}
    seen = set()

    def closure(seed: PartSet, direction: DirectionId) -> PartSet:
        """Nothing if it takes in a part that is known to drag the anchor along."""
        held = stuck.setdefault(direction, anchor)
        group, glanced, done = seed, 0, 0
        while todo := group & ~done:
            if group & held or partitioner.wait.is_over():
                return 0
            # Most groups turn out to be held, and a glance at each of their parts is enough to show it.
            if fresh := group & ~glanced:
                for piece in graph.pieces(fresh):
                    group |= graph.whole(blocking.glance(piece, direction, (fixed | held) & ~group))
                    group |= tied[piece.bit_length() - 1] & fixed
                    if group & held:
                        stuck[direction] |= piece if blocking.known(piece, direction) & held else 0
                        return 0
                glanced |= fresh
                continue
            for piece in graph.pieces(todo):
                if not blocking.is_free(piece, direction, held):
                    stuck[direction] |= piece
                    return 0
            for piece in graph.pieces(todo):
                group |= graph.whole(blocking.blockers(piece, direction, fixed & ~group))
            done |= todo
            if group == done and relaxation.connected:
                group |= rest & ~graph.connected_to(anchor, rest & ~group) & fixed
        return 0 if group & held else group

    for direction, seed in sorted(tries, key=lambda each: round(each[0].penalty, 1)):
        bodies = closure(seed, direction.id) & ~graph.fastener_parts
        if not bodies:
            stuck[direction.id] |= seed
        elif (bodies, direction.id) not in seen:
            seen.add((bodies, direction.id))
            if (penalty := checks.directions.penalty(bodies, rest & ~bodies, direction.id)) <= relaxation.penalty:
                yield bodies, Direction(direction.id, penalty)


def _without_free_joints(
    partitioner: Partitioner, rest: PartSet, relaxation: Relaxation, whole: Sequence[PartSet]
) -> tuple[PartSet, dict[PartIndex, PartSet]]:
    """What is left when every joint that can be undone is; and by its last part, all that must go with a piece."""
    fixed, together = rest, list(whole)
    for joint in partitioner.graph.joints_at(rest, rest):
        if released := partitioner.release(joint, rest, relaxation):
            fixed &= ~sum(move.moving for move in released)
        elif relaxation.joints and joint.recognised.kind != "pin":
            together.append(joint.hardware | joint.clamped)
    together += [parts for parts, _ in partitioner.rules.subassemblies if rest & ~parts]
    tied: dict[PartIndex, PartSet] = defaultdict(int)
    for parts in together:
        for piece in partitioner.graph.pieces(parts & rest):
            tied[piece.bit_length() - 1] |= parts & rest
    return fixed, tied
