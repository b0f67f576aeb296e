"""Room for tools and fingers. Each is a bundle of rays, and a part that one of them meets is in the way."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b

import numpy as np

from buildorder.assembly.feasibility.moves import IN_POCKET, ImpliedAccess, ToolAccess
from buildorder.assembly.indices import DirectionId, PartIndex, PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.implied_joints import ImpliedJoint
from buildorder.assembly.parts.fasteners.fastener import TURNED, RecognisedFastener
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.scene import Scene, rounded
from buildorder.model.bitsets import bit_set, members, union
from buildorder.model.product import Floats
from buildorder.model.shop import Shop

SPOKES = 24
"""Directions in which a handle may lie: one every 15 degrees."""
SWING = 2
"""A key or spanner must swing so many spokes each way: 60 degrees in all, from one flat to the next."""
LIFT = TOLERANCES.tool_lift_mm
FINGER, SPAN = 80.0, 100.0
"""mm: how far back from its tip a finger needs room, and the widest that two can pinch."""


@dataclass(frozen=True)
class ToolSizes:
    """In mm. Keys, sockets and spanners are sized from the fastener, in the proportions of ISO 2936 and 2725."""

    driver_shaft: float = 100.0
    driver_handle: float = 28.0
    finger: float = 14.0
    tweezers: float = 4.0
    keys: bool = True
    """Whether L-shaped keys and open spanners can be swung, beside straight drivers and sockets."""

    @staticmethod
    def of(shop: Shop) -> ToolSizes:
        """From the shop's longest driver, and the width of its hand or gripper."""
        hand = shop.tools[shop.assembly.hand]
        shafts = [tool.length_mm for tool in shop.tools.values() if tool.kind == "screwdriver" and tool.length_mm]
        finger = hand.diameter_mm or ToolSizes.finger
        return ToolSizes(
            driver_shaft=max(shafts, default=ToolSizes.driver_shaft),
            finger=finger,
            tweezers=min(finger, ToolSizes.tweezers) if hand.kind == "hand" else finger,
            keys=any(tool.kind in ("hex_key", "spanner") for tool in shop.tools.values()),
        )


class ToolClearance:
    """For each fastener, the ways to reach it, the handiest first."""

    def __init__(self, scene: Scene, graph: LiaisonGraph, blocking: Blocking, sizes: ToolSizes) -> None:
        self._scene, self._graph, self._blocking, self.sizes = scene, graph, blocking, sizes
        self._known: dict[PartSet, list[ToolAccess]] = {}
        self._wheels: dict[bytes, Floats] = {}
        self._pockets: dict[PartSet, PartSet] = {}
        self._implied: dict[ImpliedJoint, list[ImpliedAccess]] = {}

    def tool(self, piece: PartSet, among: PartSet) -> ToolAccess | None:
        """The handiest tool for which `among` leaves room."""
        if piece not in self._known:
            self._known[piece] = self._accesses(piece, self._graph.fasteners[piece])
        return next((each for each in self._known[piece] if not each.blockers & among), None)

    def for_implied(self, joint: ImpliedJoint, among: PartSet) -> ImpliedAccess | None:
        """The way in for a screw that the model lacks, from its own end or else from the other."""
        if joint not in self._implied:
            self._implied[joint] = list(self._implied_accesses(joint))
        return next((each for each in self._implied[joint] if not each.blockers & among), None)

    def _implied_accesses(self, joint: ImpliedJoint) -> Iterator[ImpliedAccess]:
        """Its head is not known, so only the screw itself and the short arm of a key must have room."""
        screw, radius = joint.screw, joint.screw.nominal.diameter / 2
        ends = [(screw.seat, screw.axis), (screw.seat - screw.grip * screw.axis, -screw.axis)]

        def in_the_way(end: int, length: float) -> PartSet:
            seat, axis = ends[end]
            return union(self._hits(*self._column(seat + LIFT * axis, axis, [radius], length), joint.parts))

        for length in (screw.length + self.sizes.driver_shaft / 2, screw.length + 2 * radius):
            for end in (0, 1) if screw.either_end else (0,):
                nut = in_the_way(1 - end, 2 * radius) if screw.nut == "nut" else 0
                yield ImpliedAccess(joint, bool(end), in_the_way(end, length) | nut)

    def partner(self, piece: PartSet, among: PartSet) -> PartSet:
        """The bolt of a nut, or a nut of a bolt, that would turn with it; 0 if `among` has none."""
        graph = self._graph
        joint = graph.joints.get(piece)
        others = joint.nuts_and_washers if joint else graph.shaft_of(graph.fasteners[piece])
        turned = (each for each in graph.pieces(others & among) if graph.fasteners[each].kind in TURNED)
        return next((each for each in turned if not graph.fasteners[each].in_slot), 0)

    def counter(self, piece: PartSet, among: PartSet) -> ToolAccess | None:
        """What holds a piece's partner while the piece is turned. None if it has none, or there is no room."""
        other = self.partner(piece, among)
        return self.hold(other, among) if other else None

    def hold(self, piece: PartSet, among: PartSet) -> ToolAccess | None:
        """What keeps a piece from turning: its pocket, or else a tool. None if there is no room for one."""
        found = self._graph.fasteners[piece]
        if (found.kind == "nut" or found.drive == "hex") and self.pocket(piece, among):
            return IN_POCKET
        return self.tool(piece, among)

    def pocket(self, piece: PartSet, among: PartSet) -> bool:
        """Do the parts round a nut, or a hexagon head, keep it from turning?"""
        if piece not in self._pockets:
            self._pockets[piece] = self._walls(piece)
        return bool(self._pockets[piece] & among)

    def _walls(self, piece: PartSet) -> PartSet:
        found = self._graph.fasteners[piece]
        if found.in_slot:
            return self._graph.around(piece) & ~self._graph.fastener_parts
        offsets = self._scene.vertices[found.part] - found.origin
        corners = float(np.linalg.norm(np.cross(offsets, found.axis), axis=1).max())
        hosts = self._graph.around(piece) & ~self._graph.fastener_parts & ~(0 if found.on is None else 1 << found.on)
        top, height = self._flats(found)
        starts, spokes = np.tile(top - height / 2 * found.axis, (SPOKES, 1)), self._spokes(found.axis)

        def nearest(host: PartIndex) -> float:
            key = ("wall", self._scene.place_keys[host], rounded(starts[0]), rounded(spokes[:2]))
            return self._scene.memo(key, lambda: float(self._scene.cast(host, starts, spokes)[:, 0].min()))

        return bit_set(host for host in members(hosts) if nearest(host) < 1.03 * corners)

    def hand(self, moving: PartSet, direction: DirectionId, among: PartSet) -> ToolAccess | None:
        """What brings a part home: a finger behind it, two that pinch it, or else tweezers behind it."""
        heading = self._blocking.vectors[direction]
        parts = list(members(moving))
        last = parts[self._blocking.heights(direction, parts)[:, 1].argmax()]
        points = self._scene.placed(last, self._scene.surfaces[last].few_samples)
        points = points[np.argsort(-(points @ heading).round(1), kind="stable")[:4]]
        flat = self._scene.centres[last] - points[0]
        points = np.vstack([points[0] + flat - (flat @ heading) * heading, points])

        def accesses() -> Iterator[ToolAccess]:
            finger = self.sizes.finger
            yield from (ToolAccess("fingers", self._probe(point, heading, finger, moving)) for point in points)
            yield from (ToolAccess("fingers", blockers) for blockers in self._pinches(last, heading, moving))
            # A point at a rim lies too near the wall, so each is also tried a little toward the middle and away.
            inward = points[0] - points[1:]
            inward *= self.sizes.tweezers / np.linalg.norm(inward, axis=1, keepdims=True).clip(1e-9)
            inward -= np.outer(inward @ heading, heading)
            for point in (*points, *(points[1:] + inward), *(points[1:] - inward)):
                yield ToolAccess("tweezers", self._probe(point, heading, self.sizes.tweezers, moving))

        return next((each for each in accesses() if not each.blockers & among), None)

    def _probe(self, point: Floats, heading: Floats, width: float, own: PartSet) -> PartSet:
        """What lies in the way of a finger whose tip is at a point. A tip is round, so it is widest a little back."""
        rays = self._column(point + heading * width / 2, heading, [width / 2], FINGER)
        return union(self._hits(*rays, own, sunk=False))

    def _pinches(self, part: PartIndex, heading: Floats, own: PartSet) -> Iterator[PartSet]:
        """What lies in the way of two fingers on opposite sides of a part's trailing end, as of a tube on its rod."""
        vertices, width = self._scene.vertices[part], self.sizes.finger
        heights = vertices @ heading
        level = heights.max() - min(width, float(np.ptp(heights)) - LIFT)
        for across in self._spokes(heading)[: SPOKES // 2 : SPOKES // 4]:
            centre, sides = self._scene.centres[part], vertices @ across
            if np.ptp(sides) <= SPAN:
                middle = centre + (level - centre @ heading) * heading - (centre @ across) * across
                offsets = sides.min() - width / 2 - LIFT, sides.max() + width / 2 + LIFT
                yield union([self._probe(middle + offset * across, heading, width, own) for offset in offsets])

    def _accesses(self, piece: PartSet, found: RecognisedFastener) -> list[ToolAccess]:
        if found.in_slot:
            return [ToolAccess("fingers", 0)]
        joint = self._graph.joint_of(piece)
        own = piece | (joint.nuts_and_washers if joint else 0) | (0 if found.on is None else 1 << found.on)
        top, height = self._flats(found)
        if found.kind == "nut" or found.drive == "hex":
            return self._outer_accesses(found, top, height, own)
        return self._inner_accesses(found, top, own)

    def _flats(self, found: RecognisedFastener) -> tuple[Floats, float]:
        """The middle of the top of a nut or of a screw's head, and its height."""
        heights = (self._scene.vertices[found.part] - found.origin) @ found.axis
        height = found.length if found.kind == "nut" else float(np.ptp(heights)) - found.length
        return found.origin + heights.max() * found.axis, height

    def _inner_accesses(self, found: RecognisedFastener, top: Floats, own: PartSet) -> list[ToolAccess]:
        """A driver or a key, in a recess."""
        axis, sizes = found.axis, self.sizes
        flats = found.drive_mm or (0.5 if found.kind == "set_screw" else 0.8) * found.diameter
        start, radius = top + LIFT * axis, 0.5 * flats
        shaft = union(self._hits(*self._column(start, axis, [radius], sizes.driver_shaft), own))
        radii = [sizes.driver_handle / 4, sizes.driver_handle / 2]
        handle = union(self._hits(*self._column(start + sizes.driver_shaft * axis, axis, radii, 90.0), own))
        accesses = [ToolAccess("driver", shaft | handle)]
        if (shaft | handle) and sizes.keys and found.drive in ("hex_socket", "torx", None):
            short, long = 8 + 4 * flats, 35 + 10 * flats
            for upright, level in ((long, short), (short, long)):
                stem = union(self._hits(*self._column(start, axis, [radius], upright + flats), own))
                arms = self._fan(start + upright * axis, axis, level, own)
                accesses += [ToolAccess("key", stem | blockers) for blockers in _sectors(arms, SWING)]
        return accesses

    def _outer_accesses(self, found: RecognisedFastener, top: Floats, height: float, own: PartSet) -> list[ToolAccess]:
        """A socket or a spanner, over flats."""
        axis, flats = found.axis, found.drive_mm or 1.7 * found.diameter
        start, radius, length = top - 0.5 * height * axis, 0.66 * flats + 0.6, 22 + 0.6 * flats
        socket = union(self._hits(*self._column(start, axis, [radius / 2, radius], length), own))
        extension = self._column(start + length * axis, axis, [radius / 2, radius], self.sizes.driver_shaft)
        accesses = [ToolAccess("socket", socket | union(self._hits(*extension, own)))]
        if accesses[0].blockers and self.sizes.keys:
            handles = self._fan(start, axis, 50 + 8 * flats, own)
            jaws = _sectors(self._fan(start, axis, 0.95 * flats, own), SPOKES // 4, distinct=False)
            swings = _sectors(handles, SWING - 1, distinct=False)  # turned over, a spanner needs only half the swing
            both = sorted({one | other for one, other in zip(jaws, swings, strict=True)}, key=int.bit_count)
            accesses += [ToolAccess("spanner", blockers) for blockers in both]
            ratchet = self._fan(start + length * axis, axis, 50 + 8 * flats, own)
            accesses += [ToolAccess("socket", socket | blockers) for blockers in _sectors(ratchet, 1)]
        return accesses

    def _spokes(self, axis: Floats) -> Floats:
        """(SPOKES, 3), starting from one of the product's own directions so that its pose makes no difference."""
        key = np.rint(axis * 1e6).astype(np.int32).tobytes()
        if key not in self._wheels:
            first, second = self._scene.square_to(axis)
            angles = np.arange(SPOKES) * 2 * np.pi / SPOKES
            self._wheels[key] = np.outer(np.cos(angles), first) + np.outer(np.sin(angles), second)
        return self._wheels[key]

    def _column(self, start: Floats, axis: Floats, radii: list[float], length: float) -> tuple[Floats, Floats, float]:
        ring = self._spokes(axis)[::3]
        starts = np.vstack([start, *(start + radius * ring for radius in radii)])
        return starts, np.tile(axis, (len(starts), 1)), length

    def _fan(self, centre: Floats, axis: Floats, length: float, own: PartSet) -> list[PartSet]:
        return self._hits(np.tile(centre, (SPOKES, 1)), self._spokes(axis), length, own)

    def _hits(
        self, starts: Floats, headings: Floats, length: float, own: PartSet, *, sunk: bool = True
    ) -> list[PartSet]:
        """For each ray, the parts that it runs into. With `sunk`, one that `own` is modelled inside does not count."""
        scene = self._scene
        ends = np.concatenate([starts, starts + length * headings])
        framed = ends @ scene.frame.T
        touching = self._graph.around(own) if sunk else 0
        hits, rays = [0] * len(starts), blake2b(rounded(ends), digest_size=16).digest()

        def meeting(part: PartIndex, touches: int) -> list[int]:
            distance, sense, _ = scene.cast(part, starts, headings).T
            met = (distance < length) & (sense < 0) if touches and sense[0] > 0 else (distance < length) | (sense > 0)
            return list(np.flatnonzero(met).tolist())

        for part in members(bit_set(scene.within(framed.min(axis=0), framed.max(axis=0))) & ~own):
            key = ("rays", scene.place_keys[part], rays, touches := touching >> part & 1)
            for ray in scene.memo(key, partial(meeting, part, touches)):
                hits[ray] |= 1 << part
        return hits


def _sectors(spokes: list[PartSet], side: int, *, distinct: bool = True) -> list[PartSet]:
    """What lies in the sector round each spoke; if `distinct`, each set once, the emptiest first."""
    sectors = [
        union([spokes[(middle + offset) % SPOKES] for offset in range(-side, side + 1)]) for middle in range(SPOKES)
    ]
    return sorted(set(sectors), key=lambda parts: (parts.bit_count(), parts)) if distinct else sectors
