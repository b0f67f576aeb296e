"""Undoing one fastened joint: the nut, its washers, the screw, then what lay under its head."""

from __future__ import annotations

from dataclasses import replace

from buildorder.assembly.feasibility.directions import Directions
from buildorder.assembly.feasibility.moves import Move, RemovalPath, ToolAccess
from buildorder.assembly.feasibility.multi_step import Detours
from buildorder.assembly.feasibility.snap_fits import Yielding
from buildorder.assembly.feasibility.tool_access import TURNED, Access

SLACK = 0.5
"""mm beyond which a piece is off."""


class Joints:
    """A joint is known by its lead: a screw, pin or rivet, or a nut on a rod."""

    def __init__(self, directions: Directions, access: Access, yielding: Yielding, detours: Detours) -> None:
        self.directions, self.access, self.yielding, self.detours = directions, access, yielding, detours
        self.structure = directions.structure

    def release(self, lead: int, rest: int, *, access: bool, backing: bool) -> list[Move] | None:
        """The moves that take a joint out of `rest`, or None.

        With `access`, there must be room for the tools. With `backing`, a piece may turn aside once it is off.
        """
        structure, found = self.structure, self.structure.fasteners[lead]
        turned = found.kind in TURNED
        own = self.access.tool(lead, rest & ~lead) if turned else None
        tip_side, head_side = self._rings(lead, rest)
        nuts = [ring for ring in tip_side if structure.fasteners[ring].kind == "nut"]
        pocketed = bool(nuts) and self.access.pocket(nuts[0], rest)
        if not pocketed and nuts and own is None and found.drive == "hex" and self.access.pocket(lead, rest):
            own = ToolAccess("pocket", 0)
        if access and turned and own is None:
            return None
        moves = [] if pocketed else self.unscrew_nuts(lead, rest, backing=backing)
        rest &= ~sum(move.moving for move in moves)
        kept = [nut for nut in nuts if nut & rest]
        counter = self.access.hold(kept[0], rest) if kept else None
        if access and (any(move.reach is None for move in moves if move.moving in nuts) or (kept and not counter)):
            return None
        exit_ = self._axial(lead, rest, backing)
        if exit_ is None and found.kind in ("pin", "rivet"):
            exit_ = self.yielding.snap_pin(lead, rest, self.directions.along_axis(found, rest))
        if exit_ is None:
            return None
        moves.append(Move(lead, exit_, own, counter))
        rest &= ~lead
        for ring in head_side + tip_side:
            if ring & rest and (exit_ := self._axial(ring, rest, backing)):
                moves.append(Move(ring, exit_, ToolAccess("pocket", 0) if pocketed and ring in nuts else counter))
                rest &= ~ring
        return moves

    def unscrew_nuts(self, lead: int, rest: int, *, backing: bool) -> list[Move]:
        """Take off as much as will come off the tip of a screw, which stays where it is."""
        moves = []
        for ring in self._rings(lead, rest)[0]:
            exit_ = self._axial(ring, rest, backing)
            if exit_ is None:
                break
            rest &= ~ring
            move = Move(ring, exit_)
            if self.structure.fasteners[ring].kind == "nut":
                move = replace(move, reach=self.access.tool(ring, rest), counter=self.access.counter(ring, rest))
            moves.append(move)
        return moves

    def _rings(self, lead: int, rest: int) -> tuple[list[int], list[int]]:
        """The nuts and washers beyond what a screw clamps, and those under its head; the outermost first."""
        fasteners = self.structure.fasteners
        axis = fasteners[lead].axis
        rings = sorted(
            self.structure.pieces(self.structure.rings.get(lead, 0) & rest),
            key=lambda ring: fasteners[ring].origin @ axis,
        )
        tip_side = [ring for ring in rings if fasteners[ring].axis @ axis < 0]
        return tip_side, [ring for ring in reversed(rings) if ring not in tip_side]

    def _axial(self, piece: int, rest: int, backing: bool) -> RemovalPath | None:
        ways = self.directions.along_axis(self.structure.fasteners[piece], rest)
        for way in ways:
            if self.structure.blocking.is_free(piece, way.direction, rest & ~piece):
                return RemovalPath(way.direction)
        return self._back_out(piece, ways[0].direction, rest & ~piece) if backing else None

    def _back_out(self, piece: int, direction: int, rest: int) -> RemovalPath | None:
        """Along the axis until a screw's tip is out of its hole, or a ring is off its screw; then sideways."""
        structure, found = self.structure, self.structure.fasteners[piece]
        heights = structure.blocking.heights(direction)
        if piece in structure.joints:
            travel = found.length + SLACK
        elif found.on is not None and rest >> found.on & 1:
            travel = heights[found.on, 1] - heights[found.part, 0] + SLACK
        else:
            travel = SLACK
        return self.detours.turn_aside(piece, rest, direction, float(travel))
