"""Which parts of a partial assembly would fall. Its base is taken to be held, and all parts to be equally dense."""

from __future__ import annotations

from collections.abc import Hashable
from hashlib import blake2b

import numpy as np

from buildorder.assembly.liaisons.graph import TOUCH, LiaisonGraph
from buildorder.geometry.contacts import outline
from buildorder.geometry.scene import rounded
from buildorder.geometry.statics import GROUND, Bearing, Mass, falling
from buildorder.model.bitsets import members
from buildorder.model.product import Floats

FRICTION = 0.3
INTERFERENCE = 0.04
"""Parts that overlap by more mm than this all round are pressed together."""
MOST_BODIES = 30
"""In one linear program. In a larger heap each body is judged with the others held."""


class Stability:
    """Remembers each group of loose bodies that it has judged."""

    def __init__(self, structure: LiaisonGraph, friction: float = FRICTION) -> None:
        self.structure, self.friction = structure, friction
        self._scene, self._contacts = structure.survey.scene, structure.survey.contacts
        self._masked = (0, np.empty(0, dtype=np.int64))
        self._placing, self._limits = (0, 0, b""), (friction, structure.survey.tolerance)
        self._bodies = ~structure.fastener_parts
        self._heights: dict[bytes, Floats] = {}
        self._verdicts: dict[Hashable, int] = {}
        self._masses: dict[int, Mass] = {}
        self._stuck = list(structure.piece_of)
        for part, contacts in enumerate(self._contacts):
            for other in contacts:
                if self._is_stuck(part, other):
                    self._stuck[part] |= 1 << other
                    self._stuck[other] |= 1 << part

    def stick(self, one: int, other: int) -> None:
        """Say that two sets of parts are snapped, pressed or glued together where they touch."""
        for these, those in ((one, other), (other, one)):
            for part in members(these):
                self._stuck[part] |= self.structure.neighbours[part] & those

    def cluster(self, start: int, present: int, known: int = 0) -> int:
        """All of `present` that is fastened to `start`. The search does not go on through `known`."""
        reached = fresh = start
        while fresh:
            near = 0
            for part in members(fresh):
                near |= self._stuck[part]
            for lead in self._joints_at(fresh, present):
                near |= lead | self.structure.grips[lead] | self.structure.rings.get(lead, 0)
            fresh = near & present & ~reached
            reached |= fresh
            fresh &= ~known
        return reached

    def grown(self, held: int, added: int, present: int) -> int:
        """A cluster, once `added` is among `present`."""
        for piece in self.structure.pieces(added):
            if not piece & held and (joined := self.cluster(piece, present, held)) & held:
                held |= joined
        return held

    def falls(self, watched: int, present: int, held: int, up: Floats, *, lifted: bool = False) -> int:
        """The parts that fall, among the loose heaps that `watched` belongs to. `held` is the base's cluster.

        Unless the work is `lifted`, the bench bears whatever lies as low as `held` does.
        """
        fallen = 0
        bench = None if lifted or not watched & ~held else self._floor(held, up)
        watched &= ~held
        while watched:
            heap = self.structure.reach(self.cluster(watched & -watched, present), present & ~held)
            watched &= ~heap
            bodies: list[int] = []
            while left := heap & ~sum(bodies):
                bodies.append(self.cluster(left & -left, present))
            for judged in [bodies] if len(bodies) <= MOST_BODIES else [[body] for body in bodies]:
                fallen |= self._judge(tuple(judged), present, up, bench)
        return fallen

    def is_fastened(self, moving: int, present: int) -> bool:
        """Is a group screwed, pressed or stuck to the rest as soon as it is there?"""
        return bool(self.cluster(moving, present | moving, present) & present)

    def stays(self, moving: int, present: int, up: Floats) -> bool:
        """Would a loose group stay where it is put, if all the rest were held?"""
        bench, scene = self._floor(present, up), self._scene
        standing = self._standing(moving, up, bench)
        if self._placing[:2] != (moving, present):  # it is asked for each way up in turn
            touching = self.structure.around(moving) & present
            places = b"".join(scene.place_keys[part] for group in (moving, touching) for part in members(group))
            self._placing = moving, present, blake2b(places, digest_size=16).digest()
        feet = tuple(part in standing for part in members(moving)) if standing else moving.bit_count()
        key = ("stays", self._placing[2], feet, rounded(up), *self._limits)
        return scene.memo(key, lambda: not self._judge((moving,), present | moving, up, bench))

    def _standing(self, heap: int, up: Floats, bench: float | None) -> tuple[int, ...]:
        """The parts that rest on the bench."""
        if bench is None:
            return ()
        lows, tolerance = self._lows(up), self.structure.survey.tolerance
        return tuple([p for p in members(heap & self._bodies) if abs(lows.item(p) - bench) <= tolerance])

    def _lows(self, up: Floats) -> Floats:
        blocking = self.structure.blocking
        if up.tobytes() not in self._heights:
            self._heights[up.tobytes()] = blocking.heights(blocking.direction(up))[:, 0].copy()
        return self._heights[up.tobytes()]

    def _floor(self, parts: int, up: Floats) -> float:
        """Screws and nuts that stand out below are taken to hang free, as when the work lies on blocks."""
        bodies = parts & ~self.structure.fastener_parts or parts
        if bodies != self._masked[0]:
            self._masked = (bodies, np.flatnonzero(self.structure.blocking.mask(bodies)))
        return float(self._lows(up)[self._masked[1]].min())

    def _on_bench(self, part: int, number: int, up: Floats) -> Bearing:
        points = self._scene.vertices[part]
        points = points[points @ up <= self._lows(up)[part] + self.structure.survey.tolerance]
        return Bearing(number, GROUND, *outline(points, np.tile(up, (len(points), 1)), self._scene.frame))

    def _joints_at(self, parts: int, present: int) -> list[int]:
        """The joints that these parts are in, and that are done up."""
        structure = self.structure
        leads = set(structure.leads(parts, present))
        for piece in structure.pieces(parts & structure.fastener_parts):
            leads.add(piece if piece in structure.grips else structure.shaft_of(structure.fasteners[piece]) & present)
        return [lead for lead in leads if lead and self._is_done_up(lead, present)]

    def _is_done_up(self, lead: int, present: int) -> bool:
        found = self.structure.fasteners[lead]
        if found.kind in ("pin", "rivet"):
            return found.kind == "rivet"
        return any(present >> part & 1 for part in found.threads_into)

    def _is_stuck(self, part: int, other: int) -> bool:
        fasteners, contact = self.structure.survey.fasteners, self._contacts[part][other]
        if part in fasteners and other in fasteners[part].threads_into:
            return True
        if contact.overlap <= INTERFERENCE or part in fasteners or other in fasteners:
            return False
        return bool(np.linalg.norm(contact.push) <= 0.5 * contact.area)

    def _judge(self, bodies: tuple[int, ...], present: int, up: Floats, bench: float | None) -> int:
        heap = sum(bodies)
        standing = self._standing(heap, up, bench)
        key = (bodies, self.structure.around(heap) & present, standing, up.tobytes())
        if key not in self._verdicts:
            owner = {part: number for number, body in enumerate(bodies) for part in members(body)}
            pairs = [
                (part, other)
                for part, number in owner.items()
                for other, contact in self._contacts[part].items()
                if present >> other & 1
                and len(contact.points)
                and contact.gap <= TOUCH
                and owner.get(other, GROUND) < number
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

    def _mass(self, body: int) -> Mass:
        if body not in self._masses:
            self._masses[body] = self._weighed(body)
        return self._masses[body]

    def _weighed(self, body: int) -> Mass:
        parts = list(members(body))
        surfaces = [self._scene.surfaces[part] for part in parts]
        weights = np.array([max(surface.volume, 0.05 * surface.area) for surface in surfaces])
        centres = np.array([self._scene.placed(part, s.mass_centre) for part, s in zip(parts, surfaces, strict=True)])
        size = float(np.linalg.norm(np.ptp(self._scene.boxes[parts].reshape(-1, 3), axis=0))) / 2
        return Mass(float(weights.sum()), weights @ centres / weights.sum(), size)
