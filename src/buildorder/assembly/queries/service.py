"""The shortest way to reach one part: a best-first walk down the AND/OR graph, always into the side that holds it."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from buildorder.assembly.disassembly.free_groups import free_groups
from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.relaxations import AWKWARD, Relaxation
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import Move, RemovalPath
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.parts.names import tidy
from buildorder.assembly.parts.units import RigidUnit
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.model.bitsets import members
from buildorder.model.errors import InputError
from buildorder.model.message import Parts, message
from buildorder.runtime.budget import Wait

RELAXATION = Relaxation(AWKWARD, firm=False, backing=True)
MOST_NODES = 40
"""Subassemblies that are expanded."""


def left_whole(checks: MotionChecks, product: AssemblyTree, target: PartIndex, wait: Wait) -> list[RigidUnit]:
    """The units of a plan for service: the groups that need not come apart for one part to come out."""
    survey, graph = checks.survey, checks.graph
    if not graph.placed >> target & 1:
        raise InputError(
            survey.parts[target].id, "is left out of the product, so nothing is in its way", "Name another part"
        )
    piece, known = graph.piece_of[target], {unit.parts: unit for unit in graph.units}
    units = [unit for unit in graph.units if not unit.parts & graph.placed]
    for group in _groups_to_reach(Partitioner(checks, OrderRules(), wait), product, piece):
        if group in known:
            units.append(known[group])
        elif group.bit_count() > 1 and not (group & piece and group & product.locked):
            name = message("unit-left-whole", name=tidy(survey.largest(group).name), more=group.bit_count() - 1)
            evidence = message("unit-stays-whole", part=Parts(survey.ids(1 << target)))
            units.append(RigidUnit(group, name, evidence, "user"))
    return units


def _groups_to_reach(partitioner: Partitioner, product: AssemblyTree, target: PartSet) -> list[PartSet]:
    """The product, divided into as few groups as were found to free a piece. Each fastener that comes out is one."""
    graph = partitioner.graph
    best = _along_tree(product, target)
    order = count()
    queue: list[tuple[float, int, PartSet, tuple[PartSet, ...]]] = [(0.0, 0, product.group, ())]
    fewest = {product.group: 0}
    for _ in range(MOST_NODES):
        if not queue or partitioner.wait.is_over():
            break
        _, _, rest, gone = heapq.heappop(queue)
        for moves in _cuts(partitioner, rest, target) if len(gone) + 2 < len(best) else ():
            sides = [*(move.moving for move in moves), rest & ~sum(move.moving for move in moves)]
            left = next(side for side in sides if side & target)
            parted = (*gone, *(side for side in sides if side != left))
            if _is_free(partitioner, left, target):
                best = min(best, [*parted, left], key=len)
            elif len(parted) < fewest.get(left, len(best)):
                fewest[left] = len(parted)
                guess = len(parted) + _in_the_way(partitioner, left, target) + graph.count(left) / 1000
                heapq.heappush(queue, (guess, next(order), left, parted))
    return best


def _along_tree(tree: AssemblyTree, target: PartSet) -> list[PartSet]:
    """What undoing the plan itself gives: it always works, and is seldom short."""
    disassembly = tree.disassembly
    found = next((number for number, move in enumerate(disassembly.moves) if move.moving & target), -1)
    later = [move.moving for move in disassembly.moves[found + 1 :]]
    holder = disassembly.moves[found].moving if found >= 0 else disassembly.base
    inner = _along_tree(tree.subassemblies[holder], target) if holder in tree.subassemblies else [holder]
    return [group for group in (*later, tree.group & ~sum(later) & ~holder, *inner) if group]


def _is_free(partitioner: Partitioner, group: PartSet, target: PartSet) -> bool:
    """Its inserts may stay in it."""
    fasteners = partitioner.graph.fasteners
    return all(
        piece in fasteners and fasteners[piece].kind == "insert" for piece in partitioner.graph.pieces(group & ~target)
    )


def _blockers(partitioner: Partitioner, rest: PartSet, target: PartSet) -> list[PartSet]:
    directions = partitioner.directions(target, rest, RELAXATION)[:4]
    return [partitioner.checks.blockers(target, RemovalPath(each.id), rest & ~target) for each in directions]


def _in_the_way(partitioner: Partitioner, rest: PartSet, target: PartSet) -> int:
    """A guess at the steps that are left."""
    graph = partitioner.graph
    bodies = rest & ~graph.fastener_parts
    blocking = min(
        (graph.count(graph.whole(each & bodies)) for each in _blockers(partitioner, rest, target)), default=0
    )
    return 2 * blocking + len(graph.joints_at(target, rest))


def _cuts(partitioner: Partitioner, rest: PartSet, target: PartSet) -> Iterator[Sequence[Move]]:
    """The target by itself; groups that leave it behind; and groups that take it with them."""
    graph = partitioner.graph
    found = graph.fasteners.get(target)
    screw = graph.shaft_of(found) & rest if found else 0
    if moves := partitioner.cut(screw or target, rest, replace(RELAXATION, connected=False)):
        yield moves
    near = graph.around(target) & rest
    for blockers in _blockers(partitioner, rest, target):
        near |= blockers
    near = graph.whole(near | graph.around(near) & rest)
    far = max(graph.pieces(rest & ~target), key=graph.bulk)
    anchor = target if not found else graph.piece_of[next(members(graph.around(target) & rest or target))]
    seen = set()
    for held, seeds in ((anchor, near), (far, anchor)):
        for bodies, direction in free_groups(partitioner, rest, held, RELAXATION, seeds):
            if bodies not in seen and (moves := partitioner.cut(bodies, rest, RELAXATION, [direction])):
                seen.add(bodies)
                yield moves
