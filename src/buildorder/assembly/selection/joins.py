"""The joins of the tree that was chosen, each with the last things that the geometry is asked about it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import astuple, dataclass

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import Move, ToolAccess
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.ordering.holding import Holds, holds_of
from buildorder.assembly.parts.fasteners.fastener import TURNED, RecognisedFastener
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.copies import Copy
from buildorder.geometry.poses import turn_step
from buildorder.geometry.vectors import off_axis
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


class Joins:
    """Those of a copy are carried over from its original."""

    def __init__(self, search: TreeSearch) -> None:
        self._scheduler, self._copied = search.scheduler, search.copied
        self._known: dict[AssemblyTree, tuple[list[Join], PartSet]] = {}

    def of(self, tree: AssemblyTree) -> list[Join]:
        return self._with_secure(tree)[0]

    def _with_secure(self, tree: AssemblyTree) -> tuple[list[Join], PartSet]:
        """And all of the group that is secure or held at the end."""
        if tree not in self._known and tree in self._copied:
            original, copy = self._copied[tree]
            joins, secure = self._with_secure(original)
            self._known[tree] = list(_carried_over(joins, copy, tree)), copy.parts(secure)
        elif tree not in self._known:
            graph, gravity = self._scheduler.checks.graph, self._scheduler.gravity
            inner = {parts: self._with_secure(each)[1] for parts, each in tree.subassemblies.items()}
            holds, secure = holds_of(graph, gravity, tree.disassembly, tree.schedule, inner) if gravity else (None, 0)
            self._known[tree] = list(self._measured(tree, holds)), secure
        return self._known[tree]

    def _measured(self, tree: AssemblyTree, holds: list[Holds] | None) -> Iterator[Join]:
        checks, wait, bench = self._scheduler.checks, self._scheduler.wait, self._scheduler.bench
        present = tree.disassembly.base
        for place, (number, up) in enumerate(tree.schedule.order):
            move, facts = tree.disassembly.moves[number], tree.problem.choices[number][up].facts
            level, clashes = bench.level(present, up), move.path.clashes
            is_under = bench.goes_through(move.moving, level, up) or bench.is_out_of_reach(
                move.moving, facts.comes_from or up, level, up
            )
            partner = checks.tools.partner(move.moving, present) if facts.kind in TURNED else 0
            could_vary = move.moving not in checks.graph.fasteners and not move.path.screwing
            yield Join(
                number,
                move,
                up,
                present,
                _poses(checks, move, tree.group & ~move.moving),
                _touches(checks, move.moving, present),
                _also_free(checks, move, present) if could_vary and not wait.is_over() else [],
                holds[place] if holds else None,
                checks.graph.fasteners.get(partner),
                move.counter or checks.tools.hold(partner, present) if partner else None,
                checks.forced.clash_depth(*clashes[0]) if clashes else None,
                holds is not None and is_under,
            )
            present |= move.moving


def _carried_over(joins: list[Join], copy: Copy, tree: AssemblyTree) -> Iterator[Join]:
    present, fasteners = tree.disassembly.base, copy.checks.survey.fasteners
    for join, (number, up) in zip(joins, tree.schedule.order, strict=True):
        move, holds = tree.disassembly.moves[number], join.holds
        yield Join(
            number,
            move,
            up,
            present,
            np.concatenate([copy.pose(join.poses[:-1]), join.poses[-1:]]),
            [copy.twin[part] for part in join.touches],
            [copy.motion[:3, :3] @ each for each in join.also_free],
            Holds(*map(copy.parts, astuple(holds))) if holds else holds,
            join.partner and fasteners[copy.twin[join.partner.part]],
            copy.access(join.counter),
            join.clash_mm,
            join.is_out_of_reach,
        )
        present |= move.moving


def _poses(checks: MotionChecks, move: Move, others: PartSet) -> Floats:
    """They start beyond all the rest of the group, so they serve in any order of the steps."""
    blocking, scene, path = checks.blocking, checks.survey.scene, move.path
    heading, parts = blocking.vectors[path.direction], list(members(move.moving))
    poses = [np.eye(4), *path.poses]
    if path.screwing:  # between two poses, the middle of the group's box goes straight
        middle = scene.extents(np.eye(3), parts).reshape(-1, 3)
        aside = off_axis((middle.min(axis=0) + middle.max(axis=0)) / 2, path.screwing.origin, heading)
        poses = path.screwing.poses(turn_step(float(np.linalg.norm(aside))))
    start = poses[-1].copy()
    lowest = scene.extents((heading @ start[:3, :3])[None], parts)[:, 0, 0].min() + heading @ start[:3, 3]
    clearing = max(blocking.heights(path.direction, np.flatnonzero(blocking.mask(others)))[:, 1].max() - lowest, 0)
    start[:3, 3] += heading * (clearing + max(CLEAR_MM, CLEAR_SHARE * scene.diameter))
    return np.array([start, *reversed(poses)])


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
