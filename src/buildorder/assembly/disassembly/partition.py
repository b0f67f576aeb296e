"""Parting one set of bodies from the rest, with the fasteners that must come out first."""

from __future__ import annotations

from buildorder.assembly.disassembly.relaxations import Relaxation
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.feasibility.moves import ImpliedAccess, Move, RemovalPath
from buildorder.assembly.indices import DirectionId, PartSet
from buildorder.assembly.liaisons.fastened_joints import FastenedJoint
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.parts.fasteners.fastener import TURNED
from buildorder.assembly.parts.retaining_rings import RetainingRing
from buildorder.model.bitsets import bit_set, union
from buildorder.runtime.budget import Budget, Wait

AS_RULED = 0.99
"""The cosine within which a fastener's axis keeps a direction that the user lays down."""
NUT_SIDEWAYS, OTHER_SIDEWAYS = 0.5, 50.0
"""Penalties. A nut may be slid into a slot; a washer or a screw that went in sideways would be silly."""
MANY_SCREWS = 8
"""One screw seldom covers another, and among more than so many it is not worth the search."""
KNOT_SHARE, LEAST_KNOT_WORK = 0.4, 0.25
"""One knot gets this share of the work that is left for ways out in several moves, but enough for a keyhole."""


class Partitioner:
    """Tries cuts, within the user's rules. It changes nothing: the caller applies the moves.

    `knots` is for all the searches in several moves.
    """

    def __init__(self, checks: MotionChecks, rules: OrderRules, wait: Wait, knots: Budget | None = None) -> None:
        self.checks, self.rules, self.wait = checks, rules, wait
        self._knots = self._knot = knots or Budget(wait=wait)
        self.graph, self.blocking = checks.graph, checks.blocking
        self._rings = {1 << part: ring for part, ring in checks.survey.retaining_rings.items()}

    def begin_knot(self) -> None:
        """Give the searches in several moves their share, until something comes off."""
        self._knots.work = max(self._knots.work, self._knots.spent + LEAST_KNOT_WORK / KNOT_SHARE)
        self._knot = self._knots.share(KNOT_SHARE)

    def cut(
        self, target: PartSet, rest: PartSet, relaxation: Relaxation, directions: list[Direction] | None = None
    ) -> list[Move] | None:
        """The moves, in the order of taking apart, that end with `target` leaving `rest`; or None."""
        graph = self.graph
        if relaxation.on_trust and target & ~self.rules.trusted:
            return None
        is_forced = relaxation.snap or relaxation.clash or relaxation.on_trust
        if target in graph.joints and not is_forced:
            return self.release(graph.joints[target], rest, relaxation)
        own = [joint for joint in graph.joints_at(target, rest) if not joint.clamped & rest & ~target]
        axles = union(joint.hardware for joint in own if joint.open_seats) & rest
        directions = directions or self.directions(target | axles, rest, relaxation)
        is_rigid = not (relaxation.bend or is_forced or self._seated_ring(target, rest))
        if is_rigid and not relaxation.multi_step:
            # Fasteners are many and mostly come out, so the bodies alone are the quick test.
            bodies, known = rest & ~target & ~graph.fastener_parts, self.blocking.known
            directions = [each for each in directions if not known(target, each.id) & bodies]
        if not directions:
            return None
        if relaxation.connected and relaxation.firm and not self._stays_whole(target, rest & ~target):
            return None
        if relaxation.access and not self._has_room_for_implied(target, rest):
            return None
        if graph.has_several(target):
            return self._part(target, rest, relaxation, directions, own)
        # A lone piece is fitted bare, but for the screws that sit in it alone, if it can go in with those.
        fittings = [joint for joint in own if joint.open_seats or self.checks.phases.is_fitting(joint)]
        prepared = self._part(target, rest, relaxation, directions, fittings) if fittings else None
        return prepared or self._part(target, rest, relaxation, directions, [])

    def _stays_whole(self, target: PartSet, rest: PartSet) -> bool:
        """Or else something would be put in place before the part that is to hold it."""
        return self.checks.groups.stay_firm(target, rest) and self.checks.attachments.stay_attached(target, rest)

    def _has_room_for_implied(self, target: PartSet, rest: PartSet) -> bool:
        """Modelled screws that stand in the way are not counted, as they may yet come out."""
        graph, tools = self.graph, self.checks.tools
        bodies = rest & ~graph.fastener_parts
        return all(tools.for_implied(joint, bodies) for joint in graph.implied_between(target, rest & ~target))

    def _part(
        self,
        target: PartSet,
        rest: PartSet,
        relaxation: Relaxation,
        directions: list[Direction],
        kept: list[FastenedJoint],
    ) -> list[Move] | None:
        """The `kept` joints leave with the target."""
        graph, opened = self.graph, self._open_joints(target, rest, relaxation, kept)
        if opened is None:
            return None
        moves, rest = opened
        moving = target | self._riders(target, rest)
        rest &= ~moving
        if not rest or not self.rules.allow(moving, rest):
            return None
        if relaxation.connected and not (graph.hangs_together(moving) and graph.stays_together(moving, rest)):
            return None
        tail = self._leave(moving, rest, directions, relaxation)
        return None if tail is None else moves + tail

    def release(self, joint: FastenedJoint, rest: PartSet, relaxation: Relaxation) -> list[Move] | None:
        """Undo one joint, if the user's rules allow it."""
        moves = self.checks.unfastening.release(joint, rest, access=relaxation.access, backing=relaxation.backing)
        for move in moves or ():
            rest &= ~move.moving
            if not rest or not self.rules.allow(move.moving, rest):
                return None
            heading = self.blocking.vectors[move.path.direction]
            if any(side @ heading < AS_RULED for side in self.rules.sides(move.moving)):
                return None
        return moves

    def directions(self, target: PartSet, rest: PartSet, relaxation: Relaxation) -> list[Direction]:
        """Those that a target may try."""
        if ruled := {self.blocking.direction(side) for side in self.rules.sides(target)}:
            return [Direction(ruled.pop(), 0.0)] if len(ruled) == 1 and not relaxation.multi_step else []
        suggested = self.checks.directions
        found = suggested.candidates(target, rest & ~target, thorough=relaxation.thorough)
        if fastener := self.graph.fasteners.get(target):
            sideways = NUT_SIDEWAYS if fastener.kind == "nut" else OTHER_SIDEWAYS
            axial = suggested.along_axis(fastener, rest)
            backwards = [Direction(each.id ^ 1, each.penalty + sideways) for each in axial]
            across = [Direction(each.id, each.penalty + sideways) for each in found]
            found = sorted(axial + backwards + across, key=lambda each: each.penalty)
        elif ring := self._seated_ring(target, rest):
            found = self.checks.forced.ring_directions(ring)
        elif threads := self.checks.screwed.between(target, rest & ~target):
            along = self.blocking.direction(threads[0].axis)
            found = [Direction(along, 0.0), Direction(along ^ 1, 0.0)]
        elif relaxation.only is not None:
            return [Direction(relaxation.only, 0.0)]
        return [each for each in found if each.penalty <= relaxation.penalty and relaxation.only in (None, each.id)]

    def move(self, moving: PartSet, path: RemovalPath, rest: PartSet) -> Move:
        """One way out, with its tool or its penalty."""
        found, tools = self.graph.fasteners.get(moving), self.checks.tools
        implied = tuple(
            tools.for_implied(joint, moving | rest) or ImpliedAccess(joint, is_reversed=False, blockers=0)
            for joint in self.graph.implied_between(moving, rest)
        )
        if not found or found.kind not in TURNED:
            penalty = 0.0 if path.screwing else self.checks.directions.penalty(moving, rest, path.direction)
            return Move(moving, path, penalty=penalty, implied=implied)
        access = tools.hold(moving, rest) if found.kind == "nut" else tools.tool(moving, rest)
        return Move(moving, path, access, tools.counter(moving, rest), implied=implied)

    def _seated_ring(self, piece: PartSet, rest: PartSet) -> RetainingRing | None:
        """If the piece is a retaining ring, and its groove is in `rest`."""
        ring = self._rings.get(piece)
        return ring if ring and rest >> ring.host & 1 else None

    def _open_joints(
        self, target: PartSet, rest: PartSet, relaxation: Relaxation, kept: list[FastenedJoint]
    ) -> tuple[list[Move], PartSet] | None:
        """Undo the target's joints, but for those that are `kept`."""
        moves = []
        waiting = [joint for joint in self.graph.joints_at(target, rest) if joint not in kept]
        waiting.sort(key=lambda joint: joint.recognised.kind == "pin")  # dowels locate a part before its screws hold it
        while waiting:
            before = len(waiting)
            for joint in list(waiting):
                if released := self.release(joint, rest, relaxation):
                    moves += released
                    rest &= ~sum(move.moving for move in released)
                    waiting.remove(joint)
                elif len(waiting) > MANY_SCREWS and relaxation.joints and _ties(joint, rest & ~target):
                    return None
            if len(waiting) == before:
                break
        for joint in waiting:
            if _ties(joint, rest & ~target):
                if relaxation.joints or (not relaxation.strands and self._has_thread_in(joint, target)):
                    return None
                nuts = self.checks.unfastening.unscrew_nuts(joint, rest, backing=relaxation.backing)
                moves += nuts
                rest &= ~sum(move.moving for move in nuts)
        return moves, rest

    def _has_thread_in(self, joint: FastenedJoint, target: PartSet) -> bool:
        """If so, and the target left, the screw would be fitted before its thread."""
        threads = self.graph.whole(bit_set(joint.recognised.threads_into)) & ~joint.nuts_and_washers
        return any(
            target & self.checks.attachments.host.get(piece, piece) or target & piece
            for piece in self.graph.pieces(threads)
        )

    def _riders(self, target: PartSet, rest: PartSet) -> PartSet:
        """The fasteners that leave with the target: its inserts, and whatever only it holds."""
        graph, riders = self.graph, 0
        others = rest & ~target & ~graph.fastener_parts
        if target in graph.fasteners:
            return 0
        for joint in graph.joints_at(target, rest):
            if not joint.clamped & others:
                riders |= joint.hardware & rest
        for piece in graph.pieces(graph.around(target) & rest & graph.fastener_parts & ~riders):
            found = graph.fasteners[piece]
            is_on_screw = graph.shaft_of(found) & rest & ~riders & ~piece
            if host := self.checks.attachments.host.get(piece):
                rides = bool(host & target) and (found.kind == "insert" or not is_on_screw)
            else:
                rides = not (graph.around(piece) & others or is_on_screw)
            if rides:
                riders |= piece
        return riders

    def _leave(
        self, moving: PartSet, rest: PartSet, directions: list[Direction], relaxation: Relaxation
    ) -> list[Move] | None:
        forced = self.checks.forced
        if relaxation.on_trust:
            path: RemovalPath | None = RemovalPath(directions[0].id, on_trust=True)
        elif ring := self._seated_ring(moving, rest):
            path = forced.spring_off(ring, rest, directions)
        elif relaxation.bend:
            path = forced.bend(moving, rest, directions)
        elif relaxation.snap:
            path = forced.snap(moving, rest, directions, relaxation.snap)
        elif relaxation.clash:
            path = forced.withdraw(moving, rest, directions)
        elif relaxation.multi_step:
            if self.checks.screwed.between(moving, rest) or self.wait.is_pressing():
                return None
            path = self.checks.multi_step.find(moving, rest, self._knot, turns=relaxation.turns)
        else:
            return self._leave_straight(moving, rest, directions, relaxation)
        path = path and self.checks.screwed.turned(moving, path, rest)
        return [self.move(moving, path, rest)] if path else None

    def _leave_straight(
        self, moving: PartSet, rest: PartSet, directions: list[Direction], relaxation: Relaxation
    ) -> list[Move] | None:
        """Other joints are undone to make way for a body, but not for a fastener."""
        fixed = rest if moving in self.graph.fasteners else rest & ~self.graph.fastener_parts
        for direction in directions:
            if self.blocking.is_free(moving, direction.id, fixed):
                moves = self._clear_fasteners(moving, direction.id, rest, relaxation)
                left = rest & ~sum(move.moving for move in moves or ())
                if moves is not None and (path := self.checks.screwed.turned(moving, RemovalPath(direction.id), left)):
                    return [*moves, self.move(moving, path, rest)]
        return None

    def _clear_fasteners(
        self, moving: PartSet, direction: DirectionId, rest: PartSet, relaxation: Relaxation
    ) -> list[Move] | None:
        """Take out other joints whose screws or nuts stand in the way."""
        graph, moves = self.graph, []
        while blockers := self.checks.blockers(moving, RemovalPath(direction), rest & graph.fastener_parts):
            joint = graph.joint_of(next(graph.pieces(blockers)))
            released = self.release(joint, rest | moving, relaxation) if joint and joint.fastener & rest else None
            if not released or any(move.moving & moving for move in released):
                return None
            moves += released
            rest &= ~sum(move.moving for move in released)
        return moves


def _ties(joint: FastenedJoint, others: PartSet) -> bool:
    """Does it hold the target to any of the others? A plain pin only locates, and stays in one side."""
    return bool(joint.clamped & others) and (joint.recognised.kind != "pin" or bool(joint.recognised.head))
