"""Undoing one fastened joint: the nut, its washers, the screw, then what lay under its head."""

from __future__ import annotations

from dataclasses import dataclass, replace

from buildorder.assembly.feasibility.directions import Directions
from buildorder.assembly.feasibility.moves import IN_POCKET, Move, RemovalPath
from buildorder.assembly.feasibility.multi_step import MultiStepPaths
from buildorder.assembly.feasibility.snap_fits import ForcedPaths
from buildorder.assembly.feasibility.tool_access import ToolClearance
from buildorder.assembly.indices import DirectionId, PartSet
from buildorder.assembly.liaisons.fastened_joints import FastenedJoint
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.fasteners.fastener import SHAFTED, TURNED
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.blocking import Blocking


@dataclass(frozen=True, eq=False)
class Unfastening:
    """With `backing`, a piece may turn aside once it is off."""

    graph: LiaisonGraph
    blocking: Blocking
    directions: Directions
    tools: ToolClearance
    forced: ForcedPaths
    multi_step: MultiStepPaths

    def release(self, joint: FastenedJoint, rest: PartSet, *, access: bool, backing: bool) -> list[Move] | None:
        """The moves that take a joint out of `rest`, or None. With `access`, there must be room for the tools."""
        fastener, found, tools = joint.fastener, joint.recognised, self.tools
        turned = found.kind in TURNED
        own = tools.tool(fastener, rest & ~fastener) if turned else None
        tip_side, head_side = self._sides(joint, rest)
        nuts = [piece for piece in tip_side if self.graph.fasteners[piece].kind == "nut"]
        pocketed = bool(nuts) and tools.pocket(nuts[0], rest)
        if not pocketed and nuts and own is None and found.drive == "hex" and tools.pocket(fastener, rest):
            own = IN_POCKET
        if access and turned and own is None:
            return None
        moves = [] if pocketed else self.unscrew_nuts(joint, rest, backing=backing)
        rest &= ~sum(move.moving for move in moves)
        kept = [nut for nut in nuts if nut & rest]
        counter = tools.hold(kept[0], rest) if kept else None
        if access and any(not self.graph.around(nut) & rest & ~self.graph.fastener_parts for nut in kept):
            return None  # it would wait for its screw in mid-air
        if access and (any(move.access is None for move in moves if move.moving in nuts) or (kept and not counter)):
            return None
        path = self._axial(fastener, rest, backing)
        if path is None and found.kind in ("pin", "rivet"):
            path = self.forced.snap_pin(joint, rest, self.directions.along_axis(found, rest))
        if path is None and (path := self._out_of_clash(joint, rest, brushing=backing)) is None:
            return None
        moves.append(Move(fastener, path, own, counter))
        rest &= ~fastener
        for piece in head_side + tip_side:
            if piece & rest and (path := self._axial(piece, rest, backing)):
                moves.append(Move(piece, path, IN_POCKET if pocketed and piece in nuts else counter))
                rest &= ~piece
        return moves

    def unscrew_nuts(self, joint: FastenedJoint, rest: PartSet, *, backing: bool) -> list[Move]:
        """Take off as much as will come off the tip of a screw, which stays where it is."""
        moves = []
        for piece in self._sides(joint, rest)[0]:
            path = self._axial(piece, rest, backing or self.graph.fasteners[piece].in_slot)
            if path is None:
                break
            rest &= ~piece
            move = Move(piece, path)
            if self.graph.fasteners[piece].kind == "nut":
                move = replace(move, access=self.tools.tool(piece, rest), counter=self.tools.counter(piece, rest))
            moves.append(move)
        return moves

    def _out_of_clash(self, joint: FastenedJoint, rest: PartSet, *, brushing: bool) -> RemovalPath | None:
        """No order mends a screw that is drawn inside another fastener or its own parts, so that is accepted.

        With `brushing`, its head may also press past a part that it touches, or push a lead aside.
        """
        graph, screw, rest = self.graph, joint.fastener, rest & ~joint.fastener
        directions = self.directions.along_axis(joint.recognised, rest)[:1]

        def is_free(but: PartSet) -> bool:
            return self.blocking.is_free(screw, directions[0].id, rest & ~but)

        path = self.forced.withdraw(screw, rest, directions) if is_free(joint.passed | graph.fastener_parts) else None
        if path is None and brushing and is_free(graph.whole(graph.around(screw))):
            path = self.forced.snap(screw, rest, directions, TOLERANCES.snap_depths_mm[0])
        return self.forced.past_leads(screw, rest, directions[0].id) if path is None and brushing else path

    def _sides(self, joint: FastenedJoint, rest: PartSet) -> tuple[list[PartSet], list[PartSet]]:
        """The nuts and washers beyond what a screw clamps, and those under its head; the outermost first."""
        fasteners, axis = self.graph.fasteners, joint.recognised.axis
        pieces = sorted(self.graph.pieces(joint.nuts_and_washers & rest), key=lambda p: fasteners[p].origin @ axis)
        tip_side = [piece for piece in pieces if fasteners[piece].axis @ axis < 0]
        return tip_side, [piece for piece in reversed(pieces) if piece not in tip_side]

    def _axial(self, piece: PartSet, rest: PartSet, backing: bool) -> RemovalPath | None:
        directions = self.directions.along_axis(self.graph.fasteners[piece], rest)
        for direction in directions:
            if self.blocking.is_free(piece, direction.id, rest & ~piece):
                return RemovalPath(direction.id)
        return self._back_out(piece, directions[0].id, rest & ~piece) if backing else None

    def _back_out(self, piece: PartSet, direction: DirectionId, rest: PartSet) -> RemovalPath | None:
        """Along the axis until a screw's tip is out of its hole, or a nut is off its screw; then sideways."""
        found, travel = self.graph.fasteners[piece], 0.0
        if found.kind in SHAFTED:
            travel = found.length
        elif found.on is not None and rest >> found.on & 1:
            screw, own = self.blocking.heights(direction, [found.on, found.part])
            travel = screw[1] - own[0]
        return self.multi_step.turn_aside(piece, rest, direction, float(travel + TOLERANCES.off_mm))
