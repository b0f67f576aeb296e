"""Groups that must leave together: sets that are closed under blocking along one direction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.relaxations import AWKWARD, Relaxation
from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.indices import DirectionId, PartIndex, PartSet
from buildorder.model.bitsets import members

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
                for part in members(fresh):
                    group |= graph.whole(blocking.glance(part, direction, (fixed | held) & ~group)) | tied[part] & fixed
                glanced |= fresh
                continue
            for part in members(todo):
                if not blocking.is_free(1 << part, direction, held):
                    stuck[direction] |= 1 << part
                    return 0
            for part in members(todo):
                group |= graph.whole(blocking.blockers(part, direction, fixed & ~group))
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
    """What is left when every joint that can be undone is; and for each part, all that must go with it."""
    fixed, together = rest, list(whole)
    for joint in partitioner.graph.joints_at(rest, rest):
        if released := partitioner.release(joint, rest, relaxation):
            fixed &= ~sum(move.moving for move in released)
        elif relaxation.joints and joint.recognised.kind != "pin":
            together.append(joint.hardware | joint.clamped)
    together += [parts for parts, _ in partitioner.rules.subassemblies if rest & ~parts]
    tied = dict.fromkeys(members(rest), 0)
    for parts in together:
        for part in members(parts & rest):
            tied[part] |= parts & rest
    return fixed, tied
