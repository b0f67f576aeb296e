"""The joins of the tree that was chosen, each with the last things that the geometry is asked about it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import Move, ToolAccess
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.ordering.holding import Holds, holds_of
from buildorder.assembly.ordering.schedule import Scheduler
from buildorder.assembly.parts.fasteners.fastener import TURNED, RecognisedFastener
from buildorder.assembly.selection.assembly_tree import AssemblyTree
from buildorder.model.bitsets import members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

CLEAR_MM, CLEAR_SHARE = 2.0, 0.02
"""A path starts this far beyond the work, or by this share of the product's size, so that the eye sees a gap."""
MOST_OTHER_DIRECTIONS = 4


@dataclass(frozen=True, eq=False)
class Join:
    """One step."""

    number: int
    """Its place in its group's disassembly order."""
    move: Move
    up: Vector
    present: PartSet
    poses: Floats
    """(n, 4, 4) from clear of the group to the finished place."""
    touches: list[PartIndex]
    """The parts that it comes to rest against: first those that it is attached to, and the broadest of those."""
    also_free: list[Floats]
    """Other directions from which it could arrive."""
    holds: Holds | None
    """None where gravity is not checked."""
    partner: RecognisedFastener | None
    """The bolt or nut that would turn with it."""
    counter: ToolAccess | None
    """What holds that partner. None if there is no room for anything."""
    clash_mm: float | None
    """How deep the first of the move's clashes is."""
    is_out_of_reach: bool
    """The bench is in its way, unless the work is lifted."""


def joins_of(scheduler: Scheduler, trees: Iterable[AssemblyTree]) -> Iterator[tuple[AssemblyTree, list[Join]]]:
    """Each group with its joins. Each tree comes after its subassemblies."""
    checks, gravity, wait, bench = scheduler.checks, scheduler.gravity, scheduler.wait, scheduler.bench
    secure: dict[PartSet, PartSet] = {}
    for tree in trees:
        disassembly, order = tree.disassembly, tree.schedule.order
        holds: list[Holds] | None = None
        if gravity:
            holds, secure[tree.group] = holds_of(checks.graph, gravity, disassembly, tree.schedule, secure)
        joins, present = [], disassembly.base
        for place, (number, up) in enumerate(order):
            move, facts = disassembly.moves[number], tree.problem.choices[number][up].facts
            turned, level = facts.kind in TURNED, bench.level(present, up)
            is_under = bench.goes_through(move.moving, level, up) or bench.is_out_of_reach(
                move.moving, facts.comes_from or up, level, up
            )
            partner = checks.tools.partner(move.moving, present) if turned else 0
            clashes = move.path.clashes
            is_body = move.moving not in checks.graph.fasteners
            joins.append(
                Join(
                    number,
                    move,
                    up,
                    present,
                    _poses(checks, move, tree.group & ~move.moving),
                    _touches(checks, move.moving, present),
                    _also_free(checks, move, present) if is_body and not wait.is_over() else [],
                    holds[place] if holds else None,
                    checks.graph.fasteners.get(partner),
                    move.counter or checks.tools.hold(partner, present) if partner else None,
                    checks.forced.clash_depth(*clashes[0]) if clashes else None,
                    bool(gravity) and is_under,
                )
            )
            present |= move.moving
        yield tree, joins


def _poses(checks: MotionChecks, move: Move, others: PartSet) -> Floats:
    """They start beyond all the rest of the group, so they serve in any order of the steps."""
    blocking, scene, path = checks.blocking, checks.survey.scene, move.path
    heading, parts = blocking.vectors[path.direction], list(members(move.moving))
    start = path.poses[-1].copy() if path.poses else np.eye(4)
    lowest = scene.extents((heading @ start[:3, :3])[None], parts)[:, 0, 0].min() + heading @ start[:3, 3]
    clearing = max(blocking.heights(path.direction, np.flatnonzero(blocking.mask(others)))[:, 1].max() - lowest, 0)
    start[:3, 3] += heading * (clearing + max(CLEAR_MM, CLEAR_SHARE * scene.diameter))
    return np.array([start, *reversed(path.poses), np.eye(4)])


def _touches(checks: MotionChecks, moving: PartSet, present: PartSet) -> list[PartIndex]:
    graph = checks.graph
    areas = dict.fromkeys(members(graph.around(moving) & present), 0.0)
    for part in members(moving):
        for other, contact in checks.survey.contacts[part].items():
            if other in areas:
                areas[other] += contact.area / (1 + 10 * max(contact.gap, 0))
    named_last = 0 if moving in graph.fasteners else graph.fastener_parts
    receiving = checks.attachments.host.get(moving, 0) or checks.attachments.attached(moving)
    return sorted(areas, key=lambda part: (named_last >> part & 1, not receiving >> part & 1, -round(areas[part], 3)))


def _also_free(checks: MotionChecks, move: Move, present: PartSet) -> list[Floats]:
    blocking, near = checks.blocking, present & checks.graph.around(move.moving)
    return [
        blocking.vectors[each.id]
        for each in checks.directions.candidates(move.moving, present)[:MOST_OTHER_DIRECTIONS]
        if each.id != move.path.direction
        and all(blocking.is_free(move.moving, each.id, among) for among in (near, present))
    ]
