"""When the trade does each kind of work: heat and force first, then the frame, and what is delicate late."""

from __future__ import annotations

from enum import IntEnum, auto

from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.attachments import Attachments
from buildorder.assembly.liaisons.fastened_joints import FastenedJoint
from buildorder.assembly.liaisons.frames import is_clip
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.modules import Modules
from buildorder.assembly.parts.survey import Survey
from buildorder.model.bitsets import union


class Phase(IntEnum):
    """The earliest first. Where geometry or the user's rules say otherwise, they win."""

    WELD = auto()
    INSERT = auto()
    PRESS = auto()
    """Bearings and bushes, and the leads that later parts will cover."""
    MAGNET = auto()
    FITTING = auto()
    """Screws that sit in one part and join nothing, as contacts and stops do."""
    FRAME = auto()
    BUILD = auto()
    DELICATE = auto()
    """Boards, switches and glazing, with the clips that keep them."""
    MOUNT = auto()
    """What fixes the product to something else."""


class Phases:
    def __init__(self, survey: Survey, graph: LiaisonGraph, attachments: Attachments, modules: Modules) -> None:
        self._survey, self._graph, self._attachments = survey, graph, attachments
        self._welded, self._frames = union(modules.weldments), union(modules.frames)
        self._delicate = graph.roles.parts("circuit_board", "electrical", "glazing")
        self._known: dict[PartSet, Phase] = {}

    def of(self, group: PartSet) -> Phase:
        """Of a piece, or of a group as it is fitted."""
        if group not in self._known:
            self._known[group] = self._of_group(group) if self._graph.has_several(group) else self._of_piece(group)
        return self._known[group]

    def is_fitting(self, joint: FastenedJoint) -> bool:
        return joint.recognised.kind == "screw" and not joint.mounts and self._graph.count(joint.clamped, most=2) == 1

    def _of_group(self, group: PartSet) -> Phase:
        if self._attachments.by_bond(group, "weld") & ~group:
            return Phase.WELD
        if group & self._graph.roles.parts("circuit_board", "electrical"):
            return Phase.DELICATE
        main = max(self._graph.pieces(group & ~self._graph.fastener_parts or group), key=self._graph.bulk)
        return Phase.BUILD if main & self._welded else self.of(main)

    def _of_piece(self, piece: PartSet) -> Phase:
        graph, hosted = self._graph, piece in self._attachments.host
        if found := graph.fasteners.get(piece):
            if found.kind == "insert":
                return Phase.INSERT
            if joint := graph.joint_of(piece):
                return self._of_joint(joint)
            return Phase.PRESS if hosted else Phase.BUILD
        if piece & self._welded:
            return Phase.WELD
        if hosted:
            return Phase.MAGNET if piece & graph.roles.parts("magnet") else Phase.PRESS
        if piece & self._frames:
            return Phase.FRAME
        delicate = graph.around(piece) & self._delicate
        if piece & graph.roles.parts("flexible") and delicate and graph.around(piece) & ~self._delicate:
            return Phase.PRESS
        if piece & self._delicate or is_clip(self._survey, piece.bit_length() - 1, graph.roles.parts("glazing")):
            return Phase.DELICATE
        joints = graph.joints_at(piece, -1)
        is_clamp = all(self._mounts(each) and graph.bulk(each.clamped) > 2 * graph.bulk(piece) for each in joints)
        return Phase.MOUNT if joints and is_clamp and not graph.implied_at(piece, -1) else Phase.BUILD

    def _mounts(self, joint: FastenedJoint) -> bool:
        """It ends in nothing, or in a T-nut whose slot is not in the model."""
        graph = self._graph
        nuts = (each for each in graph.pieces(joint.nuts_and_washers) if graph.fasteners[each].in_slot)
        return joint.mounts or any(not graph.around(nut) & ~graph.fastener_parts for nut in nuts)

    def _of_joint(self, joint: FastenedJoint) -> Phase:
        if self._mounts(joint) and not self._graph.has_several(joint.clamped):
            return Phase.MOUNT
        return Phase.FITTING if self.is_fitting(joint) else Phase.BUILD
