"""Groups that must leave together: sets that are closed under blocking along one direction."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from buildorder.assembly.disassembly.partition import Partitioner, Relaxation
from buildorder.assembly.feasibility.directions import Direction
from buildorder.model.bitsets import members

MOST_WAYS = 6
"""The directions that each piece suggests for a group that holds it."""


def closed_groups(
    cutter: Partitioner, rest: int, anchor: int, rules: Relaxation, among: int = -1
) -> Iterator[tuple[int, Direction]]:
    """Sets of bodies that nothing outside them blocks, each with its way out.

    Each grows from a piece of `among`; none holds the anchor.
    """
    structure, workshop = cutter.structure, cutter.workshop
    blocking = workshop.yielding.blocking(rules.snap) if rules.snap else structure.blocking
    fixed, tied = rest, dict.fromkeys(members(rest), 0)
    for lead in structure.leads(rest, rest):
        if released := cutter.release(lead, rest, rules):
            fixed &= ~sum(move.moving for move in released)
        elif rules.joints and structure.fasteners[lead].kind != "pin":
            joint = (lead | structure.grips[lead] | structure.rings.get(lead, 0)) & rest
            for part in members(joint):
                tied[part] |= joint
    for parts, _ in cutter.wishes.subassemblies:
        if rest & ~parts:
            for part in members(parts & rest):
                tied[part] |= parts & rest
    seeds = list(structure.pieces(among & fixed & ~anchor & ~structure.fastener_parts))
    most = None if rules.thorough else MOST_WAYS
    tries = [(way, seed) for seed in seeds for way in cutter.ways(seed, rest, replace(rules, regret=9))[:most]]
    stuck: dict[int, int] = {}
    seen = set()

    def closure(seed: int, direction: int) -> int:
        """Nothing if it takes in a part that is known to drag the anchor along."""
        held = stuck.setdefault(direction, anchor)
        group, glanced, done = seed, 0, 0
        while todo := group & ~done:
            if group & held or workshop.out_of_time:
                return 0
            # Most groups turn out to be held, and a glance at each of their parts is enough to show it.
            if fresh := group & ~glanced:
                for part in members(fresh):
                    group |= (
                        structure.whole(blocking.glance(part, direction, (fixed | held) & ~group)) | tied[part] & fixed
                    )
                glanced |= fresh
                continue
            for part in members(todo):
                if not blocking.is_free(1 << part, direction, held):
                    stuck[direction] |= 1 << part
                    return 0
            for part in members(todo):
                group |= structure.whole(blocking.blockers(part, direction, fixed & ~group))
            done |= todo
            if group == done and rules.connected:
                group |= rest & ~structure.reach(anchor, rest & ~group) & fixed
        return 0 if group & held else group

    for way, seed in sorted(tries, key=lambda each: round(each[0].regret, 1)):
        bodies = closure(seed, way.direction) & ~structure.fastener_parts
        if not bodies:
            stuck[way.direction] |= seed
        elif (bodies, way.direction) not in seen:
            seen.add((bodies, way.direction))
            if (regret := workshop.directions.regret(bodies, rest & ~bodies, way.direction)) <= rules.regret:
                yield bodies, Direction(way.direction, regret)
