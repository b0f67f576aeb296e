"""What a step has to tell the builder, beyond what goes where."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import IN_POCKET
from buildorder.assembly.indices import PartSet
from buildorder.assembly.ordering.holding import Holds
from buildorder.assembly.ordering.precedence import Reason
from buildorder.assembly.selection.joins import Join
from buildorder.model.bitsets import members
from buildorder.model.message import Message, Parts, message
from buildorder.model.plan import Attachment

REASONS: tuple[Reason, ...] = ("rule", "tool", "path", "hand", "secure", "bare", "rests", "joint")
"""The most telling first."""


class StepNotes:
    def __init__(self, checks: MotionChecks) -> None:
        survey = checks.survey
        self._parts, self._graph, self._attachments = survey.parts, checks.graph, checks.attachments
        self._rings = {(ring.part, ring.host): ring for ring in survey.retaining_rings.values()}

    def on_turning(self, join: Join, second_tool: str | None) -> Iterator[Message]:
        """For a fastener that is turned. `second_tool` is the shop's name for what holds its partner."""
        access, partner = join.move.access, join.partner
        if not access:
            yield message("note-no-room-for-tool")
        elif access.tool in ("key", "spanner"):
            yield message("note-use-key" if access.tool == "key" else "note-use-spanner")
        if partner and not join.counter:
            yield message("note-no-room-to-hold", kind=partner.kind)
        elif partner and join.counter and join.counter.tool != "pocket":
            yield message(
                "note-keep-from-turning", kind=partner.kind, has_tool=bool(second_tool), tool=second_tool or ""
            )

    def on_placing(self, join: Join, *, tweezers: bool) -> Iterator[Message]:
        found = self._graph.fasteners.get(join.move.moving)
        if found and found.kind == "screw" and not found.threads_into:
            yield message("note-nothing-to-thread-into")
        if found and found.in_slot and join.move.access != IN_POCKET:
            yield message("note-start-t-nut")
        if found and found.kind == "insert":
            yield message("note-insert")
        if (screwing := join.move.path.screwing) and screwing.lead < 0:
            yield message("note-left-hand-thread")
        if join.is_out_of_reach:
            yield message("note-reach-under")
        if join.move.path.on_trust:
            yield message("note-on-trust")
        for ring in filter(None, map(self._rings.get, join.move.path.deforms)):
            yield message("note-e-clip" if ring.sideways is not None else "note-circlip", on_shaft=ring.on_shaft)
        if tweezers:
            yield message("note-use-tweezers")
        if join.clash_mm is not None:
            one, other = (self._named(1 << part) for part in join.move.path.clashes[0])
            yield message("note-clash", part=one, other=other, depth_mm=join.clash_mm)

    def _stock(self, one: PartSet, other: PartSet) -> str:
        """What decides how two sets of parts can be fixed together."""
        parts = self._graph.roles.parts
        if (one | other) & parts("motor", "circuit_board", "electrical", "bought"):
            return "device"
        if (one | other) & parts("timber"):
            return "timber"
        if one & parts("extrusion") and other & parts("extrusion"):
            return "extrusion"
        return (
            "other" if (one | other) & ~parts("profile", "sheet") or not (one | other) & parts("profile") else "metal"
        )

    def on_attaching(self, join: Join, attachment: Attachment | None) -> Iterator[Message]:
        """How a body is bonded, and what its kind needs."""
        moving, roles = join.move.moving, self._graph.roles
        if attachment in ("weld", "glue", "fix"):
            others = self._attachments.by_bond(moving, attachment) & join.present
            pairs = ((part, other) for part in members(moving) for other in members(others))
            is_stated = any(pair in self._attachments.stated for pair in pairs)
            if attachment == "weld":
                yield message("note-weld", stated=is_stated)
            elif attachment == "fix":
                yield message("note-fix", stock=self._stock(self._attachments.by_bond(others, "fix") & moving, others))
            elif not is_stated:
                yield message("note-glue")
        if not moving & ~roles.parts("magnet"):
            yield message("note-polarity")
        if attachment == "press" and not moving & ~roles.parts("bearing"):
            yield message("note-press-bearing", in_housing=bool(self._attachments.host.get(moving, 0) & join.present))

    def on_holding(self, holds: Holds, later: PartSet) -> Iterator[Message]:
        """`later` has the parts of the group that are still to come."""
        graph = self._graph
        if holds.while_turning:
            yield message("note-turn-over-drop", parts=self._named(holds.while_turning))
        if holds.while_carrying:
            yield message("note-carry-drop", parts=self._named(holds.while_carrying))
        if not (falling := holds.once_placed):
            return
        if graph.joints_at(falling, later) or not falling & ~graph.fastener_parts:
            yield message("note-hold-until-tight", parts=self._named(falling))
        elif graph.around(falling) & later or any(each.parts & later for each in graph.implied_at(falling, -1)):
            yield message("note-hold-until-next", parts=self._named(falling))
        else:
            yield message("note-nothing-holds", parts=self._named(falling))

    def why(self, followers: Sequence[tuple[Reason, PartSet]]) -> Message:
        """From what the later steps that wait for this one move, each with its reason."""
        if not followers:
            return message("why-free")
        reason, moving = min(followers, key=lambda each: REASONS.index(each[0]))
        largest = max(self._graph.pieces(moving), key=self._graph.bulk)
        return message("why-before", parts=self._named(largest), reason=reason)

    def _named(self, parts: PartSet) -> Parts:
        """One part for each piece. Fasteners, and what is set into another, are named only if there is nothing else."""
        graph, host = self._graph, self._attachments.host
        whole = graph.whole(parts & ~graph.fastener_parts or parts)
        pieces = [piece for piece in graph.pieces(whole) if not host.get(piece, 0) & whole] or graph.pieces(whole)
        return Parts(tuple(self._parts[next(members(piece))].id for piece in pieces))
