"""Parting one set of bodies from the rest, with the fasteners that must come out first."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.directions import Direction
from buildorder.assembly.feasibility.moves import Move, RemovalPath
from buildorder.assembly.feasibility.tool_access import TURNED
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.model.bitsets import members


@dataclass(frozen=True)
class Relaxation:
    """What a cut may resort to. The defaults describe an ordinary step."""

    regret: float = 0.5
    """How unnatural a direction may be."""
    access: bool = True
    """Tools must have room."""
    joints: bool = True
    """Each screw that crosses the cut must come out, and not merely lose its nut."""
    connected: bool = True
    """Both sides must hang together."""
    firm: bool = True
    """Nor may the rest be left joined only by a glancing touch."""
    backing: bool = False
    """A screw or nut may turn aside once it is off."""
    thorough: bool = False
    """Try every direction that the geometry suggests."""
    bend: bool = False
    snap: float = 0.0
    clash: bool = False
    detour: bool = False
    only: int | None = None
    """The one direction to try."""


class Partitioner:
    """Tries cuts. It changes nothing: the caller applies the moves."""

    def __init__(self, workshop: MotionChecks, wishes: OrderRules) -> None:
        self.workshop, self.wishes = workshop, wishes
        self.structure = workshop.structure

    def cut(self, target: int, rest: int, rules: Relaxation, ways: list[Direction] | None = None) -> list[Move] | None:
        """The moves, in the order of taking apart, that end with `target` leaving `rest`; or None."""
        structure = self.structure
        if target in structure.grips and not (rules.snap or rules.clash):
            return self.release(target, rest, rules)
        # Fasteners are many and mostly come out, so the bodies alone are the quick test.
        bodies = rest & ~target & ~structure.fastener_parts
        ways = ways or self.ways(target, rest, rules)
        if not (rules.bend or rules.snap or rules.clash or rules.detour):
            ways = [
                way
                for way in ways
                if not any(structure.blocking.known(p, way.direction) & bodies for p in members(target))
            ]
        if not ways:
            return None
        if rules.connected and rules.firm and not self.workshop.groups.stay_firm(target, rest & ~target):
            return None
        opened = self._open_joints(target, rest, rules)
        if opened is None:
            return None
        moves, rest = opened
        moving = target | self._riders(target, rest)
        rest &= ~moving
        if not rest or not self.wishes.allow(moving, rest, built_apart=structure.count(target, most=2) > 1):
            return None
        if rules.connected and not (structure.hangs_together(moving) and structure.stays_together(moving, rest)):
            return None
        tail = self._leave(moving, rest, ways, rules)
        return None if tail is None else moves + tail

    def release(self, lead: int, rest: int, rules: Relaxation) -> list[Move] | None:
        """Undo one joint, if the user's wishes allow it."""
        moves = self.workshop.joints.release(lead, rest, access=rules.access, backing=rules.backing)
        for move in moves or ():
            rest &= ~move.moving
            if not rest or not self.wishes.allow(move.moving, rest):
                return None
            heading = self.structure.blocking.vectors[move.exit.direction]
            if any(side @ heading < 0.99 for side in self.wishes.sides(move.moving)):
                return None
        return moves

    def ways(self, target: int, rest: int, rules: Relaxation) -> list[Direction]:
        """The directions that the rules let a target try."""
        structure, directions = self.structure, self.workshop.directions
        if wished := {structure.blocking.direction(side) for side in self.wishes.sides(target)}:
            return [Direction(wished.pop(), 0.0)] if len(wished) == 1 and not rules.detour else []
        ways = directions.ways(target, rest & ~target, thorough=rules.thorough)
        if found := structure.fasteners.get(target):
            # A nut may be slid into a slot. A washer or a screw that went in sideways would be silly.
            sideways = 0.5 if found.kind == "nut" else 50.0
            axial = [
                Direction(way.direction ^ flip, way.regret + flip * sideways)
                for flip in (0, 1)
                for way in directions.along_axis(found, rest)
            ]
            ways = sorted(
                axial + [Direction(way.direction, way.regret + sideways) for way in ways], key=lambda way: way.regret
            )
        elif rules.only is not None:
            return [Direction(rules.only, 0.0)]
        return [way for way in ways if way.regret <= rules.regret and rules.only in (None, way.direction)]

    def _open_joints(self, target: int, rest: int, rules: Relaxation) -> tuple[list[Move], int] | None:
        """Undo the joints that cross the cut, and all those of a lone piece, so that it is fitted bare."""
        structure, moves = self.structure, []
        lone = structure.count(target, most=2) == 1
        waiting = [lead for lead in structure.leads(target, rest) if lone or structure.grips[lead] & rest & ~target]
        while waiting:
            before = len(waiting)
            for lead in list(waiting):
                if released := self.release(lead, rest, rules):
                    moves += released
                    rest &= ~sum(move.moving for move in released)
                    waiting.remove(lead)
                elif len(waiting) > 8 and rules.joints and self._ties(lead, target, rest):
                    return None  # one screw seldom covers another, and in so large a joint it is not worth the search
            if len(waiting) == before:
                break
        for lead in waiting:
            if self._ties(lead, target, rest):
                if rules.joints:
                    return None
                nuts = self.workshop.joints.unscrew_nuts(lead, rest, backing=rules.backing)
                moves += nuts
                rest &= ~sum(move.moving for move in nuts)
        return moves, rest

    def _ties(self, lead: int, target: int, rest: int) -> bool:
        """A plain pin only locates, and stays in one side."""
        found = self.structure.fasteners[lead]
        return bool(self.structure.grips[lead] & rest & ~target) and (found.kind != "pin" or bool(found.head))

    def _riders(self, target: int, rest: int) -> int:
        """The fasteners that leave with the target: its inserts, and whatever only it holds."""
        structure, riders = self.structure, 0
        others = rest & ~target & ~structure.fastener_parts
        if target & structure.fastener_parts and structure.count(target) == 1:
            return 0
        for lead in structure.leads(target, rest):
            if not structure.grips[lead] & others:
                riders |= lead | structure.rings.get(lead, 0) & rest
        for piece in structure.pieces(structure.around(target) & rest & structure.fastener_parts & ~riders):
            found = structure.fasteners[piece]
            if found.kind == "insert" and found.threads_into:
                riders |= piece * (target >> found.threads_into[0] & 1)
            elif not (structure.around(piece) & others or structure.shaft_of(found) & rest & ~riders & ~piece):
                riders |= piece
        return riders

    def _leave(self, moving: int, rest: int, ways: list[Direction], rules: Relaxation) -> list[Move] | None:
        workshop, blocking = self.workshop, self.structure.blocking
        exit_: RemovalPath | None = None
        if rules.bend:
            exit_ = workshop.yielding.bend(moving, rest, ways)
        elif rules.snap:
            exit_ = workshop.yielding.snap(moving, rest, ways, rules.snap)
        elif rules.clash:
            exit_ = workshop.yielding.withdraw(moving, rest, ways)
        elif rules.detour:
            exit_ = workshop.detours.find(moving, rest)
        else:
            # Other joints are undone to make way for a body, but not for a fastener.
            fixed = rest if moving in self.structure.fasteners else rest & ~self.structure.fastener_parts
            for way in ways:
                if blocking.is_free(moving, way.direction, fixed):
                    moves = self._clear_fasteners(moving, way.direction, rest, rules)
                    if moves is not None:
                        return [*moves, self.move(moving, RemovalPath(way.direction), rest)]
        return [self.move(moving, exit_, rest)] if exit_ else None

    def move(self, moving: int, exit_: RemovalPath, rest: int) -> Move:
        """One way out, with its tool or its regret."""
        found, access = self.structure.fasteners.get(moving), self.workshop.access
        if not found or found.kind not in TURNED:
            return Move(moving, exit_, regret=self.workshop.directions.regret(moving, rest, exit_.direction))
        reach = access.hold(moving, rest) if found.kind == "nut" else access.tool(moving, rest)
        return Move(moving, exit_, reach, access.counter(moving, rest))

    def _clear_fasteners(self, moving: int, direction: int, rest: int, rules: Relaxation) -> list[Move] | None:
        """Take out other joints whose screws or nuts stand in the way."""
        structure, moves = self.structure, []
        while blockers := self.workshop.blockers(moving, RemovalPath(direction), rest & structure.fastener_parts):
            piece = next(structure.pieces(blockers))
            lead = piece if piece in structure.grips else structure.shaft_of(structure.fasteners[piece])
            released = self.release(lead, rest | moving, rules) if lead & rest and lead in structure.grips else None
            if not released or any(move.moving & moving for move in released):
                return None
            moves += released
            rest &= ~sum(move.moving for move in released)
        return moves
