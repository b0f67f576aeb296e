"""The product as pieces to be joined: what arrives whole, what touches what, and what each fastener ties together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
from scipy.spatial import KDTree

from buildorder.assembly.parts.fasteners.fastener import SHAFTED, RecognisedFastener
from buildorder.assembly.parts.purchased import RigidUnit
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.blocking import Blocking
from buildorder.model.bitsets import bit_set, flood, members
from buildorder.model.errors import InputError

TOUCH = 0.85
"""Parts this near, in mm, locate each other: it covers the clearance of a loose fit."""
APART = 0.03
"""What lies further than this share of the product's size from the rest, and outside its box, is no part of it."""
APART_MM = 3.0
THREAD_DEPTH = 0.11
"""Of the nominal diameter: how deep a fastener cuts into what it threads into."""
MARGIN = 0.9
"""Only this share of the tolerance is used, since points are samples."""


@dataclass(frozen=True)
class Bridge:
    """Parts that touch nothing else, and the nearest part of the rest."""

    parts: int
    nearest: int
    gap: float


class LiaisonGraph:
    """Sets of parts are bit sets. A piece is one part, or all of a bought unit."""

    def __init__(self, survey: Survey, wholes: Sequence[RigidUnit], excluded: int = 0) -> None:
        self.survey = survey
        count = len(survey.parts)
        self.bought = sum(unit.parts for unit in wholes if unit.reason == "bought")
        self.piece_of = [1 << part for part in range(count)]
        for unit in wholes:
            for part in members(unit.parts):
                self.piece_of[part] = unit.parts
        self._united = bit_set(part for unit in wholes for part in members(unit.parts))
        self.excluded = self.whole(excluded)
        if self.excluded.bit_count() == count:
            raise InputError("leave_out", "this leaves out every part", "Name fewer")
        self.fasteners: dict[int, RecognisedFastener] = {}
        """By piece, for each piece that is a fastener. Those inside a servo or the like play no part in the order."""
        for found in survey.fasteners.values():
            piece = self.piece_of[found.part]
            if piece.bit_count() == 1 or (found.kind == "screw" and all(p in survey.fasteners for p in members(piece))):
                self.fasteners[piece] = found
        self.fastener_parts = sum(self.fasteners)
        self.joints = {
            piece: self._joint(piece, found) for piece, found in self.fasteners.items() if found.kind in SHAFTED
        }
        """For each screw, pin and rivet: all that it passes through, bears on or threads into."""
        self.rings: dict[int, int] = {}
        """For each screw: its nuts and washers."""
        self.grips = {lead: joint & ~self.fastener_parts for lead, joint in self.joints.items()}
        """For each screw, pin and rivet, and each nut on a rod: the bodies that it ties together."""
        self._gather_joints()
        self._leads_at = [0] * count
        for lead, gripped in self.grips.items():
            for part in members(gripped):
                self._leads_at[part] |= lead
        self.neighbours = [0] * count
        self._link_contacts()
        self.floating: list[Bridge] = []
        self.loose: list[Bridge] = []
        self.placed = self._link_islands()
        """All parts but the loose ones and those that the user excludes."""
        tolerance = MARGIN * survey.tolerance
        self.blocking = Blocking(survey.scene, self._allowances() + tolerance, tolerance)

    def pieces(self, group: int) -> Iterator[int]:
        """The pieces in a group."""
        while group:
            piece = self.piece_of[(group & -group).bit_length() - 1]
            yield piece
            group &= ~piece

    def count(self, group: int, most: int | None = None) -> int:
        """The number of pieces in a group, counting no further than `most`."""
        if not group & self._united:
            return group.bit_count() if most is None else min(group.bit_count(), most)
        return sum(1 for _ in islice(self.pieces(group), most))

    def shaft_of(self, found: RecognisedFastener) -> int:
        """The screw that a nut, washer or insert sits on; 0 if there is none."""
        return self.piece_of[found.on] if found.on is not None and self.piece_of[found.on] in self.joints else 0

    def leads(self, bodies: int, among: int) -> list[int]:
        """The keys of `grips` in `among` that hold any of these bodies."""
        found = 0
        for part in members(bodies):
            found |= self._leads_at[part]
        return list(self.pieces(found & among))

    def whole(self, parts: int) -> int:
        """The pieces that these parts belong to."""
        for part in members(parts & self._united):
            parts |= self.piece_of[part]
        return parts

    def around(self, group: int) -> int:
        """The parts that touch a group."""
        touching = 0
        for part in members(group):
            touching |= self.neighbours[part]
        return touching & ~group

    def reach(self, start: int, group: int) -> int:
        """All of a group that hangs together with `start`."""
        return flood(start, self.around, group)

    def hangs_together(self, group: int) -> bool:
        """Is it one connected set?"""
        return self.reach(group & -group, group) == group

    def stays_together(self, leaving: int, rest: int) -> bool:
        """Are the parts that touched `leaving` still connected, through the rest?"""
        wanted = self.around(leaving) & rest
        return bool(wanted) and not wanted & ~flood(wanted & -wanted, self.around, rest, wanted)

    def islands(self, group: int) -> list[int]:
        """A group's connected sets."""
        found = []
        while group:
            found.append(self.reach(group & -group, group))
            group &= ~found[-1]
        return found

    def bulk(self, group: int) -> float:
        """A measure of size, in mm², that does not depend on wall thickness or pose."""
        return sum(self.survey.scene.surfaces[part].area for part in members(group))

    def _joint(self, piece: int, found: RecognisedFastener) -> int:
        return self.whole(bit_set((*found.holds, *found.threads_into))) & ~piece

    def _gather_joints(self) -> None:
        for piece, found in self.fasteners.items():
            shaft = self.shaft_of(found)
            if shaft and found.kind == "insert":
                self.grips[shaft] |= self.whole(bit_set(found.threads_into)) & ~self.fastener_parts
            elif shaft:
                self.rings[shaft] = self.rings.get(shaft, 0) | piece
            elif found.kind == "nut" and found.on is not None:
                self.grips[piece] = self._joint(piece, found) & ~self.fastener_parts

    def _link(self, one: int, other: int) -> None:
        self.neighbours[one] |= 1 << other
        self.neighbours[other] |= 1 << one

    def _link_contacts(self) -> None:
        fasteners = self.survey.fasteners
        for part, contacts in enumerate(self.survey.contacts):
            self.neighbours[part] |= self.piece_of[part] & ~(1 << part)
            for other, contact in contacts.items():
                if contact.gap <= TOUCH:
                    self._link(part, other)
            if part in fasteners:
                for other in fasteners[part].threads_into + (
                    fasteners[part].holds if fasteners[part].kind in SHAFTED else ()
                ):
                    self._link(part, other)

    def _link_islands(self) -> int:
        """Tie each island to the nearest part of the main one, nearest first, until only loose ones are left."""
        scene = self.survey.scene
        islands = sorted(self.islands((1 << len(scene)) - 1 & ~self.excluded), key=lambda island: -self.bulk(island))
        main = islands.pop(0)
        best = self._nearest(main, islands) if islands else []
        while islands:
            boxes = scene.boxes[list(members(main))]
            low, high = boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)
            limit = max(APART_MM, APART * float(np.linalg.norm(high - low)))
            centres = [scene.boxes[list(members(island))].mean(axis=(0, 1)) for island in islands]
            belongs = [
                gap <= limit or ((low < at) & (at < high)).all() for (gap, _, _), at in zip(best, centres, strict=True)
            ]
            if not any(belongs):
                break
            row = min(np.flatnonzero(np.array(belongs)), key=lambda row: best[row][0])
            island, (gap, own, other) = islands.pop(row), best.pop(row)
            self._link(own, other)
            self.floating.append(Bridge(island, other, gap))
            main |= island
            best = [min(pair) for pair in zip(best, self._nearest(island, islands), strict=True)]
        self.loose = [Bridge(island, other, gap) for island, (gap, _, other) in zip(islands, best, strict=True)]
        return main

    def _nearest(self, group: int, islands: list[int]) -> list[tuple[float, int, int]]:
        """For each island: its distance from the group, and the part of each that comes nearest."""
        points, owners = self._cloud(group)
        tree, found = KDTree(points, balanced_tree=False), []
        for island in islands:
            own_points, own = self._cloud(island)
            distances, rows = tree.query(own_points, eps=0.1)
            nearest = (float(distances.min()), int(own[distances.argmin()]), int(owners[rows[distances.argmin()]]))
            touches = [
                (c.gap, p, o) for p in members(island) for o, c in self.survey.contacts[p].items() if group >> o & 1
            ]
            found.append(min([nearest, *touches]))
        return found

    def _cloud(self, group: int) -> tuple[np.ndarray, np.ndarray]:
        scene, parts = self.survey.scene, list(members(group))
        clouds = [scene.placed(part, scene.surfaces[part].samples[0][:600]) for part in parts]
        return np.vstack(clouds), np.repeat(parts, [len(cloud) for cloud in clouds])

    def _allowances(self) -> np.ndarray:
        """(n, n) how deeply each pair may overlap before the tolerance: as at rest, or by a thread's depth."""
        allowed = np.zeros((len(self.survey.parts),) * 2)
        for part, contacts in enumerate(self.survey.contacts):
            for other, contact in contacts.items():
                allowed[part, other] = contact.overlap
        for found in self.survey.fasteners.values():
            width = min(found.diameter, float(self.survey.scene.surfaces[found.part].size[1]))
            for other in found.threads_into:
                allowed[found.part, other] = max(allowed[found.part, other], THREAD_DEPTH * width)
        return np.maximum(allowed, allowed.T)
