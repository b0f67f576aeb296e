"""Which parts of a partial assembly would fall. Its base is taken to be held, and all parts to be equally dense."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.contacts import Contact, outline
from buildorder.geometry.scene import rounded
from buildorder.geometry.statics import FRICTION, GROUND, Bearing, Mass, falling, mass_of
from buildorder.model.bitsets import bit_set, members
from buildorder.model.product import Floats

MOST_BODIES, PATCH_BODIES = 12, 4
"""That are judged together. A larger heap is judged in patches of neighbours, each with the others held."""
WIDTH_IN_GAPS = 3.0
"""A contact bears across a gap if it is so many times as wide: the part can shift by the gap to either side."""
BONDS = ("glue", "bond", "weld", "solder")
"""Operations after which parts stick."""


class GravityCheck:
    """Remembers each group of loose bodies that it has judged."""

    def __init__(self, checks: MotionChecks, friction: float = FRICTION) -> None:
        survey, graph = checks.survey, checks.graph
        self._graph, self._blocking, self.friction = graph, checks.blocking, friction
        self._scene = survey.scene
        self._contacts = [
            {other: each for other, each in own.items() if not piece >> other & 1 and _bears(each)}
            for own, piece in zip(survey.contacts, graph.piece_of, strict=True)
        ]
        self._tolerance = survey.tolerance
        self._masked = (0, np.empty(0, dtype=np.int64))
        self._placing, self._limits = (0, 0, b""), (friction, survey.tolerance)
        self._bodies = ~graph.fastener_parts
        self._heights: dict[bytes, Floats] = {}
        self._verdicts: dict[Hashable, PartSet] = {}
        self.told = 0
        """The parts that it has been told stick to something."""
        self._masses: dict[PartSet, Mass] = {}
        self.judged = 0
        """How many loose bodies have been asked about, as a measure of work."""
        self._stuck = list(checks.attachments.bonded)
        for found in survey.fasteners.values():
            for other in found.threads_into:
                self._stuck[found.part] |= 1 << other
                self._stuck[other] |= 1 << found.part
        self._ties: list[list[_Tie]] = [[] for _ in survey.parts]
        for tie in _ties(graph):
            for part in members(tie.parts & ~graph.in_units):
                self._ties[part].append(tie)
            for piece in graph.pieces(tie.parts & graph.in_units):
                self._ties[piece.bit_length() - 1].append(tie)
        self._linked = bit_set(part for part, own in enumerate(self._stuck) if own or self._ties[part])

    def stick(self, one: PartSet, other: PartSet) -> None:
        """Say that two sets of parts are snapped, pressed or glued together where they touch."""
        self.told |= one
        self._linked |= one | other
        for these, those in ((one, other), (other, one)):
            for part in members(these):
                self._stuck[part] |= self._graph.neighbours[part] & those

    def cluster(self, start: PartSet, present: PartSet, known: PartSet = 0) -> PartSet:
        """All of `present` that is fastened to `start`. The search does not go on through `known`."""
        whole, stuck, ties = self._graph.whole, self._stuck, self._ties
        reached = fresh = start | whole(start) & present
        while fresh:
            near = 0
            for part in members(fresh & self._linked):
                near |= stuck[part]
                for parts, every, some in ties[part]:
                    if present & some and present & every == every:
                        near |= parts
            fresh = whole(near & ~reached) & present
            reached |= fresh
            fresh &= ~known
        return reached

    def grown(self, held: PartSet, added: PartSet, present: PartSet) -> PartSet:
        """A cluster, once `added` is among `present`."""
        left = added & ~held
        while left:
            joined = self.cluster(left & -left, present, held)
            held, left = held | (joined if joined & held else 0), left & ~joined
        return held

    def falls(self, watched: PartSet, present: PartSet, held: PartSet, up: Floats, *, lifted: bool = False) -> PartSet:
        """The parts that fall, among the loose heaps that `watched` belongs to. `held` is the base's cluster.

        Unless the work is `lifted`, the bench bears whatever lies as low as `held` does.
        """
        fallen = 0
        bench = None if lifted or not watched & ~held else self._floor(held, up)
        watched &= ~held
        while watched:
            bodies = self._patch(watched & -watched, present, present & ~held)
            watched, self.judged = watched & ~sum(bodies), self.judged + len(bodies)
            fallen |= self._judge(bodies, present, up, bench)
        return fallen

    def _patch(self, start: PartSet, present: PartSet, loose: PartSet) -> tuple[PartSet, ...]:
        """The loose bodies that lie on or under one of them, or the nearest few if there are many."""
        bodies = [self.cluster(start, present)]
        taken = bodies[0]
        for body in bodies:
            while len(bodies) <= MOST_BODIES and (near := self._graph.around(body) & loose & ~taken):
                bodies.append(self.cluster(near & -near, present))
                taken |= bodies[-1]
        return tuple(
            sorted(bodies[: None if len(bodies) <= MOST_BODIES else PATCH_BODIES], key=lambda body: body & -body)
        )

    def is_fastened(self, moving: PartSet, present: PartSet) -> bool:
        """Is a group screwed, pressed or stuck to the rest as soon as it is there?"""
        return bool(self.cluster(moving, present | moving, present) & present)

    def stays(self, moving: PartSet, present: PartSet, up: Floats) -> bool:
        """Would a loose group stay where it is put, if all the rest were held?"""
        bench, scene = self._floor(present, up), self._scene
        standing = self._standing(moving, up, bench)
        if self._placing[:2] != (moving, present):  # it is asked for each way up in turn
            touching = self._graph.around(moving) & present
            places = b"".join(scene.place_keys[part] for group in (moving, touching) for part in members(group))
            self._placing = moving, present, blake2b(places, digest_size=16).digest()
        feet = tuple(part in standing for part in members(moving)) if standing else moving.bit_count()
        key = ("stays", self._placing[2], feet, rounded(up), *self._limits)
        return scene.memo(key, lambda: not self._judge((moving,), present | moving, up, bench))

    def _standing(self, heap: PartSet, up: Floats, bench: float | None) -> tuple[PartIndex, ...]:
        """The parts that rest on the bench."""
        if bench is None:
            return ()
        lows, tolerance = self._lows(up), self._tolerance
        return tuple([p for p in members(heap & self._bodies) if abs(lows.item(p) - bench) <= tolerance])

    def _lows(self, up: Floats) -> Floats:
        blocking = self._blocking
        if up.tobytes() not in self._heights:
            self._heights[up.tobytes()] = blocking.heights(blocking.direction(up))[:, 0].copy()
        return self._heights[up.tobytes()]

    def _floor(self, parts: PartSet, up: Floats) -> float:
        """Screws and nuts that stand out below are taken to hang free, as when the work lies on blocks."""
        bodies = parts & ~self._graph.fastener_parts or parts
        if bodies != self._masked[0]:
            self._masked = (bodies, np.flatnonzero(self._blocking.mask(bodies)))
        return float(self._lows(up)[self._masked[1]].min())

    def _on_bench(self, part: PartIndex, number: int, up: Floats) -> Bearing:
        points = self._scene.vertices[part]
        points = points[points @ up <= self._lows(up)[part] + self._tolerance]
        return Bearing(number, GROUND, *outline(points, np.tile(up, (len(points), 1)), self._scene.frame))

    def _judge(self, bodies: tuple[PartSet, ...], present: PartSet, up: Floats, bench: float | None) -> PartSet:
        heap = sum(bodies)
        standing = self._standing(heap, up, bench)
        key = (bodies, self._graph.around(heap) & present, standing, up.tobytes())
        if key not in self._verdicts:
            owner = {part: number for number, body in enumerate(bodies) for part in members(body)}
            pairs = [
                (part, other)
                for part, number in owner.items()
                for other in self._contacts[part]
                if present >> other & 1 and owner.get(other, GROUND) < number
            ]

            def solve() -> list[int]:
                contacts = [
                    (owner[part], owner.get(other, GROUND), self._contacts[part][other]) for part, other in pairs
                ]
                bearings = [Bearing(body, other, each.points, each.normals) for body, other, each in contacts]
                bearings += [self._on_bench(part, owner[part], up) for part in standing]
                return falling([self._mass(body) for body in bodies], bearings, up, self.friction)

            scene, first = self._scene, next(iter(owner))
            layout = tuple((scene.pair_key(first, part), number, part in standing) for part, number in owner.items())
            bearing = tuple((scene.pair_key(part, other), owner[part], owner.get(other)) for part, other in pairs)
            content = ("falls", layout, bearing, scene.direction_key(first, up), *self._limits)
            self._verdicts[key] = sum(bodies[number] for number in scene.memo(content, solve))
        return self._verdicts[key]

    def _mass(self, body: PartSet) -> Mass:
        if body not in self._masses:
            self._masses[body] = mass_of(self._scene, list(members(body)))
        return self._masses[body]


def _bears(contact: Contact) -> bool:
    """Faces bear across a clearance. Edges and small spots that are apart miss each other as soon as a part shifts."""
    widest = min(TOLERANCES.touch_mm, max(contact.area**0.5 / WIDTH_IN_GAPS, TOLERANCES.interference_mm))
    return len(contact.points) > 0 and contact.gap <= widest


class _Tie(NamedTuple):
    """A joint holds `parts` together once `every` one of these is there, and `some` one of those."""

    parts: PartSet
    every: PartSet
    some: PartSet


def _ties(graph: LiaisonGraph) -> Iterator[_Tie]:
    """A plain pin is none, as it only locates."""
    for joint in (each for each in graph.joints.values() if each.recognised.kind != "pin"):
        threads = joint.fastener if joint.recognised.kind == "rivet" else bit_set(joint.recognised.threads_into)
        yield _Tie(joint.hardware | joint.clamped, joint.fastener, threads)
    yield from (_Tie(each.parts, each.parts, each.parts) for each in graph.implied)
