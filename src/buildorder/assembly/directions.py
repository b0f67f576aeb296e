"""The straight ways out that the geometry suggests for a group, most natural first."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from buildorder.assembly.fasteners.recognise import Found
from buildorder.assembly.structure import Structure
from buildorder.geometry.blocking import members
from buildorder.model.product import Floats

ALIGNED = 0.999
MOST_NEIGHBOURS = 3


@dataclass(frozen=True)
class Way:
    """A direction in which to leave, and how much less natural it is than the best (0 to about 3)."""

    direction: int
    regret: float


class Directions:
    """Candidates come from the parts' own faces and axes, their neighbours', the contacts and the product's frame."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self._known: dict[tuple[int, int, bool], list[Way]] = {}
        self._lines: dict[int, list[int]] = {}

    def along_axis(self, found: Found, group: int) -> list[Way]:
        """A fastener's own ways: a screw only head first, and a nut on a screw only off its tip."""
        out = self.structure.blocking.direction(found.axis)
        on_screw = found.on is not None and found.on in self.structure.survey.fasteners and found.kind != "insert"
        if found.head or on_screw:
            return [Way(out, 0.0)]
        if found.kind == "set_screw":
            return [Way(out, 0.0), Way(out ^ 1, 1.0)]
        push = self._bearing(1 << found.part, group & ~(1 << found.part))[0]
        out ^= int(push @ found.axis < 0)
        return [Way(out, 0.0), Way(out ^ 1, 0.0 if abs(push @ found.axis) < 0.05 else 0.5)]

    def ways(self, moving: int, rest: int, *, thorough: bool = False) -> list[Way]:
        """Every candidate for parting `moving` from `rest`."""
        key = (moving, rest & self.structure.around(moving), thorough)
        if key not in self._known:
            self._known[key] = self._ranked(moving, key[1], thorough)
        return self._known[key]

    def _ranked(self, moving: int, touching: int, thorough: bool) -> list[Way]:
        structure, scene, blocking = self.structure, self.structure.survey.scene, self.structure.blocking
        push, spread, areas = self._bearing(moving, touching)
        nearest = sorted(areas, key=lambda part: -areas[part])
        own = [part for part in nearest if moving >> part & 1] or [max(members(moving), key=lambda p: structure.bulk(1 << p))]
        others = [part for part in nearest if not moving >> part & 1]
        axes = self._fastener_axes(moving, touching)
        most, each = (3 * MOST_NEIGHBOURS, 7) if thorough else (MOST_NEIGHBOURS, 4)
        lines = [blocking.direction(vector) & ~1 for vector in (*axes, *scene.frame)]
        lines += [line for part in (*own[:most], *others[:most]) for line in self._own_lines(part)[:each]]
        if thorough and spread.any():
            extra = [*np.linalg.eigh(spread)[1].T, *([push / np.linalg.norm(push)] if push.any() else [])]
            lines += [blocking.direction(vector) & ~1 for vector in extra]
        directions = [line ^ side for line in dict.fromkeys(lines) for side in (0, 1)]
        vectors = blocking.vectors[directions]
        # Lift off the faces that bear, along the screws that hold, and not against faces that wrap round.
        against = np.einsum("ij,jk,ik->i", vectors, spread, vectors) - np.abs(vectors @ push)
        merit = vectors @ push - 2 * np.maximum(against, 0)
        merit += 0.15 * (np.abs(vectors @ scene.frame.T).max(axis=1) > ALIGNED)
        merit += 0.2 * (np.abs(vectors @ scene.axes(own[0])[:3].T).max(axis=1) > ALIGNED)
        if len(axes):
            merit += 0.8 * (np.abs(vectors @ np.array(axes).T) > ALIGNED).mean(axis=1)
        outward = scene.centres[list(members(moving))].mean(axis=0) - scene.centres[others[:1] or own[:1]].mean(axis=0)
        merit += 0.05 * vectors @ outward / (np.linalg.norm(outward) + 1e-6)
        possible = vectors @ push > -0.6 if not thorough else np.ones(len(merit), dtype=bool)
        order = [row for row in np.argsort(-merit.round(3), kind="stable") if possible[row]]
        return [Way(directions[row], float(merit[order[0]] - merit[row])) for row in order]

    def _own_lines(self, part: int) -> list[int]:
        if part not in self._lines:
            self._lines[part] = [self.structure.blocking.direction(axis) & ~1 for axis in self.structure.survey.scene.axes(part)]
        return self._lines[part]

    def _fastener_axes(self, moving: int, touching: int) -> list[Floats]:
        """Of the screws and pins that tie the two sides together in the finished product."""
        structure = self.structure
        ties = structure.pieces(structure.around(moving) & structure.fastener_parts)
        return [
            structure.fasteners[piece].axis
            for piece in ties
            if structure.joints.get(piece, 0) & moving and (structure.joints[piece] | piece) & touching
            and structure.fasteners[piece].kind != "set_screw"
        ]  # fmt: skip

    def _bearing(self, moving: int, rest: int) -> tuple[Floats, Floats, dict[int, float]]:
        """The mean normal and its second moment over all contacts between the two, and each part's share of area."""
        push, spread = np.zeros(3), np.zeros((3, 3))
        areas: dict[int, float] = {}
        for part in members(moving):
            for other in members(self.structure.neighbours[part] & rest):
                contact = self.structure.survey.contacts[part].get(other)
                area = contact.area if contact else 0.0
                areas[part], areas[other] = areas.get(part, 0.0) + area, areas.get(other, 0.0) + area
                if contact:
                    push, spread = push + contact.push, spread + contact.spread
        total = sum(areas.values()) / 2 + 1e-9
        return push / total, spread / total, areas
