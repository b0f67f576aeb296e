"""Subassemblies that are exact copies of each other. One is planned, and its plan is carried over to the rest."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move, RemovalPath, ToolAccess
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.implied_joints import ImpliedJoint
from buildorder.assembly.ordering.join_facts import as_written
from buildorder.assembly.ordering.problem import Choice, OrderingProblem, Schedule
from buildorder.geometry.poses import inverse
from buildorder.model.bitsets import bit_set, members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

MOST_ANCHORS = 12
"""Of the instances of a group's rarest shape: so many are tried as the one that corresponds."""
SAME_SEAT_MM = 0.01
Access = TypeVar("Access", ToolAccess, ToolAccess | None)


@dataclass(frozen=True, eq=False)
class Copy:
    """How a group that has been planned is laid on another."""

    checks: MotionChecks
    original: PartSet
    twin: dict[PartIndex, PartIndex]
    motion: Floats
    implied: dict[ImpliedJoint, ImpliedJoint] = field(default_factory=dict)
    _turned: dict[Vector, Vector] = field(default_factory=dict)

    def parts(self, some: PartSet) -> PartSet:
        """Those outside the group are dropped, as they are not there while it is built."""
        return bit_set([self.twin[part] for part in members(some & self.original)]) if some else 0

    def pose(self, poses: Floats) -> Floats:
        """The same motions, in the copy's place."""
        return np.asarray(self.motion @ poses @ self._back)

    def vector(self, direction: Vector) -> Vector:
        if direction not in self._turned:
            self._turned[direction] = as_written(self.motion[:3, :3] @ direction)
        return self._turned[direction]

    def access(self, access: Access) -> Access:
        return ToolAccess(access.tool, self.parts(access.blockers)) if access and access.blockers else access

    def problem(self, problem: OrderingProblem) -> OrderingProblem:
        own = problem.disassembly
        deadlock = own.deadlock and replace(
            own.deadlock, trapped=self.parts(own.deadlock.trapped), blockers=self.parts(own.deadlock.blockers)
        )
        moves = tuple(map(self._move, own.moves))
        needs = [replace(each, hand=self.access(each.hand)) for each in problem.needs]
        choices = problem.choices
        if not np.allclose(self.motion[:3, :3], np.eye(3)):
            choices = [{self.vector(up): self._choice(each, up) for up, each in ways.items()} for ways in choices]
        disassembly = DisassemblyOrder(self.parts(own.base), moves, deadlock, own.slid, own.rung)
        return OrderingProblem(disassembly, needs, choices, problem.tasks)

    def schedule(self, schedule: Schedule) -> Schedule:
        return replace(schedule, order=tuple((move, self.vector(up)) for move, up in schedule.order))

    @cached_property
    def _back(self) -> Floats:
        return inverse(self.motion)

    def _choice(self, choice: Choice, up: Vector) -> Choice:
        assert choice.facts.comes_from
        facts = replace(choice.facts, comes_from=self.vector(choice.facts.comes_from))
        return Choice(facts, choice.setup._replace(up=self.vector(up)), choice.seconds, choice.falls, choice.strain)

    def _move(self, move: Move) -> Move:
        implied = tuple(
            replace(each, joint=self.implied[each.joint], blockers=self.parts(each.blockers)) for each in move.implied
        )
        tools = self.access(move.access), self.access(move.counter)
        return Move(self.parts(move.moving), self._path(move.path), *tools, move.penalty, implied)

    def _path(self, path: RemovalPath) -> RemovalPath:
        blocking, turn, twin = self.checks.blocking, self.motion[:3, :3], self.twin
        heading = turn @ blocking.vectors[path.direction]
        screwing = path.screwing and replace(
            path.screwing, origin=turn @ path.screwing.origin + self.motion[:3, 3], heading=heading
        )
        deforms, clashes = (tuple((twin[a], twin[b]) for a, b in each) for each in (path.deforms, path.clashes))
        poses, flexible = tuple(map(self.pose, path.poses)), self.parts(path.flexible)
        return RemovalPath(blocking.direction(heading), poses, deforms, flexible, clashes, path.on_trust, screwing)


class Copies:
    """Only instances count: the same meshes in the same places, and joined in the same way."""

    def __init__(self, checks: MotionChecks, ruled: PartSet) -> None:
        """No group with any of `ruled` in it is a copy or has one, since the user's rules may tell them apart."""
        self._checks, self._graph, self._scene, self._ruled = checks, checks.graph, checks.survey.scene, ruled
        self._originals: dict[Hashable, list[PartSet]] = defaultdict(list)

    def of(self, group: PartSet) -> Copy | None:
        """None if no earlier group is like it. It is then an original itself."""
        if group & self._ruled or group in self._graph.products:
            return None
        shapes = Counter(self._scene.surfaces[part] for part in members(group))
        rarest = min(shapes, key=lambda surface: (shapes[surface], -surface.area, surface.digest))
        alike = self._originals[frozenset(shapes.items())]
        for original in alike:
            first, anchors = (
                [p for p in members(each) if self._scene.surfaces[p] is rarest] for each in (original, group)
            )
            for anchor in anchors[:MOST_ANCHORS]:
                if copy := self._laid(original, first[0], group, anchor):
                    return copy
        alike.append(group)
        return None

    def _laid(self, original: PartSet, first: PartIndex, group: PartSet, anchor: PartIndex) -> Copy | None:
        scene, twin = self._scene, {}
        places = {scene.pair_key(first, part): part for part in members(original)}
        for part in members(group):
            if (own := places.pop(scene.pair_key(anchor, part), None)) is None:
                return None
            twin[own] = part
        copy = Copy(self._checks, original, twin, scene.poses[anchor] @ scene.inverses[first])
        is_alike = all(self._joins(own, original, twin) == self._joins(part, group, None) for own, part in twin.items())
        pairs = list(self._implied(copy, group)) if is_alike else []
        copy.implied.update(pairs)
        counts = {len(self._graph.implied_at(each, each)) for each in (original, group)}
        return copy if is_alike and counts == {len(pairs)} else None

    def _joins(self, part: PartIndex, group: PartSet, twin: dict[PartIndex, PartIndex] | None) -> Hashable:
        """All that the plan of a group takes from one part, beside its shape and place."""
        graph, found = self._graph, self._checks.survey.fasteners.get(part)
        piece, bonded = graph.piece_of[part], self._checks.attachments.bonded[part]
        sets = [graph.neighbours[part] & ~piece, bonded]
        sets += [bit_set(found.holds), bit_set(found.threads_into)] if found else []
        named = [frozenset(twin[each] if twin else each for each in members(some & group)) for some in sets]
        return graph.roles.of[part].role, piece.bit_count(), found and found.size, *named

    def _implied(self, copy: Copy, group: PartSet) -> Iterator[tuple[ImpliedJoint, ImpliedJoint]]:
        theirs: dict[PartSet, list[ImpliedJoint]] = defaultdict(list)
        for joint in self._graph.implied_at(group, group):
            theirs[joint.parts].append(joint)
        for own in self._graph.implied_at(copy.original, copy.original):
            seat = copy.motion[:3, :3] @ own.screw.seat + copy.motion[:3, 3]
            for joint in theirs[copy.parts(own.parts)]:
                if np.abs(joint.screw.seat - seat).max() < SAME_SEAT_MM and joint.size == own.size:
                    yield own, joint
                    break
