"""The shortest way to reach one part: a best-first walk down the AND/OR graph, always into the side that holds it."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from buildorder.assembly.disassembly.free_groups import closed_groups
from buildorder.assembly.disassembly.partition import Partitioner, Relaxation
from buildorder.assembly.export.items import tidy
from buildorder.assembly.feasibility.moves import Move, RemovalPath
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.parts.purchased import RigidUnit
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.assembly.study import Study
from buildorder.model.bitsets import members
from buildorder.model.errors import InputError

RULES = Relaxation(regret=9, firm=False, backing=True)
MOST_NODES = 40
"""Subassemblies that are expanded."""


def left_whole(study: Study, product: AssemblyTree, target: int) -> list[RigidUnit]:
    """The units of a plan for service: the groups that need not come apart for one part to come out."""
    survey, structure = study.survey, study.structure
    if not structure.placed >> target & 1:
        raise InputError(
            survey.parts[target].id, "is left out of the product, so nothing is in its way", "Name another part"
        )
    piece, known = structure.piece_of[target], {whole.parts: whole for whole in study.wholes}
    wholes = [whole for whole in study.wholes if not whole.parts & structure.placed]
    for group in _groups_to_reach(Partitioner(study.workshop, OrderRules()), product, piece):
        if group in known:
            wholes.append(known[group])
        elif group.bit_count() > 1 and not (group & piece and group & product.locked):
            largest = survey.scene.largest(members(group))
            name = f"{tidy(survey.parts[largest].name)} with its {group.bit_count() - 1} other parts"
            wholes.append(RigidUnit(group, name, f"it stays whole while {survey.parts[target].id} comes out", "user"))
    return wholes


def _groups_to_reach(cutter: Partitioner, product: AssemblyTree, target: int) -> list[int]:
    """The product, divided into as few groups as were found to free a piece. Each fastener that comes out is one."""
    structure = cutter.structure
    best = _along_build(product, target)
    order = count()
    queue: list[tuple[float, int, int, tuple[int, ...]]] = [(0.0, 0, product.group, ())]
    fewest = {product.group: 0}
    for _ in range(MOST_NODES):
        if not queue or cutter.workshop.out_of_time:
            break
        _, _, rest, gone = heapq.heappop(queue)
        for moves in _cuts(cutter, rest, target) if len(gone) + 2 < len(best) else ():
            sides = [*(move.moving for move in moves), rest & ~sum(move.moving for move in moves)]
            left = next(side for side in sides if side & target)
            parted = (*gone, *(side for side in sides if side != left))
            if _is_free(cutter, left, target):
                best = min(best, [*parted, left], key=len)
            elif len(parted) < fewest.get(left, len(best)):
                fewest[left] = len(parted)
                guess = len(parted) + _in_the_way(cutter, left, target) + structure.count(left) / 1000
                heapq.heappush(queue, (guess, next(order), left, parted))
    return best


def _along_build(build: AssemblyTree, target: int) -> list[int]:
    """What undoing the plan itself gives: it always works, and is seldom short."""
    level = build.joins.level
    found = next((number for number, move in enumerate(level.moves) if move.moving & target), -1)
    later = [move.moving for move in level.moves[found + 1 :]]
    holder = level.moves[found].moving if found >= 0 else level.base
    inner = _along_build(build.subassemblies[holder], target) if holder in build.subassemblies else [holder]
    return [group for group in (*later, build.group & ~sum(later) & ~holder, *inner) if group]


def _is_free(cutter: Partitioner, group: int, target: int) -> bool:
    """Its inserts may stay in it."""
    fasteners = cutter.structure.fasteners
    return all(
        piece in fasteners and fasteners[piece].kind == "insert" for piece in cutter.structure.pieces(group & ~target)
    )


def _blockers(cutter: Partitioner, rest: int, target: int) -> list[int]:
    ways = cutter.ways(target, rest, RULES)[:4]
    return [cutter.workshop.blockers(target, RemovalPath(way.direction), rest & ~target) for way in ways]


def _in_the_way(cutter: Partitioner, rest: int, target: int) -> int:
    """A guess at the steps that are left."""
    structure = cutter.structure
    bodies = rest & ~structure.fastener_parts
    blocking = min(
        (structure.count(structure.whole(each & bodies)) for each in _blockers(cutter, rest, target)), default=0
    )
    return 2 * blocking + len(structure.leads(target, rest))


def _cuts(cutter: Partitioner, rest: int, target: int) -> Iterator[Sequence[Move]]:
    """The target by itself; groups that leave it behind; and groups that take it with them."""
    structure = cutter.structure
    found = structure.fasteners.get(target)
    lead = structure.shaft_of(found) & rest if found else 0
    if moves := cutter.cut(lead or target, rest, replace(RULES, connected=False)):
        yield moves
    near = structure.around(target) & rest
    for blockers in _blockers(cutter, rest, target):
        near |= blockers
    near = structure.whole(near | structure.around(near) & rest)
    far = max(structure.pieces(rest & ~target), key=structure.bulk)
    anchor = target if not found else structure.piece_of[next(members(structure.around(target) & rest or target))]
    seen = set()
    for held, seeds in ((anchor, near), (far, anchor)):
        for bodies, way in closed_groups(cutter, rest, held, RULES, seeds):
            if bodies not in seen and (moves := cutter.cut(bodies, rest, RULES, [way])):
                seen.add(bodies)
                yield moves
