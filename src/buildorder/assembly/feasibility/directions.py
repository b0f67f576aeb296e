"""The straight ways out that the geometry suggests for a group, most natural first."""

from __future__ import annotations

from dataclasses import dataclass
from hashlib import blake2b

import numpy as np

from buildorder.assembly.indices import DirectionId, PartIndex, PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.scene import rounded
from buildorder.model.bitsets import members
from buildorder.model.product import Floats

ALIGNED = 0.999
"""The cosine of 2.5 degrees, within which two lines are taken to be parallel."""
MOST_NEIGHBOURS = 3
"""So many parts on each side, those with the most contact, suggest directions."""


@dataclass(frozen=True)
class Direction:
    """A direction in which to leave, and how unnatural it is: 0 to lift off a face, about 1.2 to slide across one."""

    id: DirectionId
    penalty: float


class Directions:
    """Candidates come from the parts' own faces and axes, their neighbours', the contacts and the product's frame."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, blocking: Blocking) -> None:
        self._survey, self._scene, self._graph, self._blocking = survey, survey.scene, graph, blocking
        self._known: dict[tuple[PartSet, PartSet, bool], list[Direction]] = {}
        self._lines: dict[PartIndex, list[DirectionId]] = {}

    def along_axis(self, found: RecognisedFastener, group: PartSet) -> list[Direction]:
        """A fastener's own directions: a screw only head first, and a nut on a screw only off its tip."""
        out = self._blocking.direction(found.axis)
        on_screw = found.on is not None and found.on in self._survey.fasteners and found.kind != "insert"
        if found.head or on_screw:
            return [Direction(out, 0.0)]
        if found.kind == "set_screw":
            return [Direction(out, 0.0), Direction(out ^ 1, 1.0)]
        push = self._bearing(1 << found.part, group & ~(1 << found.part))[0]
        out ^= int(push @ found.axis < 0)
        return [Direction(out, 0.0), Direction(out ^ 1, 0.0 if abs(push @ found.axis) < 0.05 else 0.5)]

    def candidates(self, moving: PartSet, rest: PartSet, *, thorough: bool = False) -> list[Direction]:
        """Every candidate for parting `moving` from `rest`."""
        key = (moving, rest & self._graph.around(moving), thorough)
        if key not in self._known:
            self._known[key] = self._remembered(moving, key[1], thorough)
        return self._known[key]

    def _remembered(self, moving: PartSet, touching: PartSet, thorough: bool) -> list[Direction]:
        """Between runs a direction is known by its vector, and a part by its shape and place."""
        graph, scene, blocking = self._graph, self._scene, self._blocking
        axes = self._fastener_axes(moving, touching)
        content = blake2b(rounded(np.array([*scene.frame, *axes])), digest_size=16)
        for part in members(moving | touching):
            content.update(scene.place_keys[part] + bytes([moving >> part & 1, graph.fastener_parts >> part & 1]))

        def rank() -> tuple[Floats, list[float]]:
            ranked = self._ranked(moving, touching, axes, thorough)
            return blocking.vectors[[each.id for each in ranked]], [each.penalty for each in ranked]

        vectors, penalties = scene.memo(("directions", content.digest(), thorough, self._survey.tolerance), rank)
        return [
            Direction(blocking.direction(vector), penalty) for vector, penalty in zip(vectors, penalties, strict=True)
        ]

    def _ranked(self, moving: PartSet, touching: PartSet, axes: list[Floats], thorough: bool) -> list[Direction]:
        graph, scene, blocking = self._graph, self._scene, self._blocking
        push, spread, areas = self._bearing(moving, touching)
        nearest = sorted(areas, key=lambda part: -areas[part])
        own = [part for part in nearest if moving >> part & 1] or [
            max(members(moving), key=lambda p: graph.bulk(1 << p))
        ]
        others = [part for part in nearest if not moving >> part & 1]
        most, each = (3 * MOST_NEIGHBOURS, 7) if thorough else (MOST_NEIGHBOURS, 4)
        lines = [blocking.direction(vector) & ~1 for vector in (*axes, *scene.frame)]
        lines += [line for part in (*own[:most], *others[:most]) for line in self._own_lines(part)[:each]]
        if thorough and spread.any():
            extra = [*np.linalg.eigh(spread)[1].T, *([push / np.linalg.norm(push)] if push.any() else [])]
            lines += [blocking.direction(vector) & ~1 for vector in extra]
        directions = [line ^ side for line in dict.fromkeys(lines) for side in (0, 1)]
        vectors = blocking.vectors[directions]
        penalties = self._penalties(moving, touching, vectors, axes)
        # Among equals: square to the part and to the product, and outwards.
        outward = scene.centres[list(members(moving))].mean(axis=0) - scene.centres[others[:1] or own[:1]].mean(axis=0)
        penalties += 0.05 * (np.abs(vectors @ scene.frame.T).max(axis=1) < ALIGNED)
        penalties += 0.15 * (np.abs(vectors @ scene.axes(own[0])[:3].T).max(axis=1) < ALIGNED)
        penalties += 0.02 * (1 - vectors @ outward / (np.linalg.norm(outward) + 1e-6))
        possible = vectors @ push > -0.6 if not thorough else np.ones(len(penalties), dtype=bool)
        return [
            Direction(directions[row], float(penalties[row]))
            for row in np.argsort(penalties.round(3), kind="stable")
            if possible[row]
        ]

    def penalty(self, moving: PartSet, rest: PartSet, direction: DirectionId) -> float:
        """How unnatural one direction is."""
        touching = rest & self._graph.around(moving)
        vectors = self._blocking.vectors[[direction]]
        return float(self._penalties(moving, touching, vectors, self._fastener_axes(moving, touching))[0])

    def _penalties(self, moving: PartSet, touching: PartSet, vectors: Floats, axes: list[Floats]) -> Floats:
        """It is natural to lift off a face, slide out of a guide or follow the screws; not to slide sideways."""
        graph = self._graph
        bodies = touching & ~graph.fastener_parts or touching
        contacts = [
            contact
            for part in members(moving)
            for other in members(graph.neighbours[part] & bodies)
            if (contact := self._survey.contacts[part].get(other)) and contact.area
        ]
        astray = 0.3 * (np.abs(vectors @ np.array(axes).T) < ALIGNED).mean(axis=1) if axes else np.zeros(len(vectors))
        if not contacts:
            return astray + 0.2
        pushes = np.array([contact.push / contact.area for contact in contacts])
        spreads = np.array([contact.spread / contact.area for contact in contacts])
        weights = np.array([contact.area**0.5 / (1 + 3 * max(contact.gap, 0)) for contact in contacts])
        lift, facing = pushes @ vectors.T, np.einsum("ij,cjk,ik->ci", vectors, spreads, vectors)
        sideways = np.sqrt(np.maximum((pushes**2).sum(axis=1)[:, None] - lift**2, 0))
        guided, against = np.maximum(1 - facing - sideways, 0), np.maximum(facing - lift, 0) / 2
        merits = np.maximum(lift, 0) + 0.95 * guided - 0.2 * sideways - 3 * against
        best = merits[weights >= 0.15 * weights.max()].max(axis=0)
        return np.maximum(1 - 0.4 * best - 0.6 * weights @ merits / weights.sum(), 0) + astray

    def _own_lines(self, part: PartIndex) -> list[DirectionId]:
        if part not in self._lines:
            self._lines[part] = [self._blocking.direction(axis) & ~1 for axis in self._scene.axes(part)]
        return self._lines[part]

    def _fastener_axes(self, moving: PartSet, touching: PartSet) -> list[Floats]:
        """Of the screws and pins that tie the two sides together in the finished product."""
        graph = self._graph
        joints = filter(None, map(graph.joints.get, graph.pieces(graph.around(moving) & graph.fastener_parts)))
        return [
            joint.recognised.axis
            for joint in joints
            if joint.passed & moving and (joint.passed | joint.fastener) & touching
            and joint.recognised.kind != "set_screw"
        ]  # fmt: skip

    def _bearing(self, moving: PartSet, rest: PartSet) -> tuple[Floats, Floats, dict[PartIndex, float]]:
        """The mean normal and its second moment over all contacts between the two, and each part's share of area."""
        push, spread = np.zeros(3), np.zeros((3, 3))
        areas: dict[PartIndex, float] = {}
        for part in members(moving):
            for other in members(self._graph.neighbours[part] & rest):
                contact = self._survey.contacts[part].get(other)
                area = contact.area if contact else 0.0
                areas[part], areas[other] = areas.get(part, 0.0) + area, areas.get(other, 0.0) + area
                if contact:
                    push, spread = push + contact.push, spread + contact.spread
        total = sum(areas.values()) / 2 + 1e-9
        return push / total, spread / total, areas
