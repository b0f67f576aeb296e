"""A product as the cell sees it: parts to keep clear of, and pieces to carry."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.indices import PartIndex
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.model.bitsets import members
from buildorder.model.message import Parts
from buildorder.model.plan import Fastener
from buildorder.model.product import Floats
from buildorder.simulation.cell.colliders import Collider, Form

STEEL_KG_PER_M3 = 7850.0
GRAVITY_M_PER_S2 = 9.81
MOST_GRIPPED = 3
"""Grasps are sought on so many of a group's largest parts."""


@dataclass(frozen=True, eq=False)
class Piece:
    """Parts that move as one, in the product's frame."""

    parts: tuple[str, ...]
    indices: list[PartIndex]
    gripped: list[PartIndex]
    """The parts by which it may be taken."""
    kilograms: float
    mass_centre: Floats
    vertices: Floats
    fastener: Fastener | None

    @property
    def newtons(self) -> float:
        return GRAVITY_M_PER_S2 * self.kilograms

    @property
    def middle(self) -> Floats:
        return (self.vertices.min(axis=0) + self.vertices.max(axis=0)) / 2


class CellProduct:
    """It serves every plan of the product that has the same units."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, fasteners: Sequence[Fastener], density: float) -> None:
        """`density` is that of the parts that are no fasteners, in kg/m³."""
        self.parts, self.scene, self._graph, self._density = survey.parts, survey.scene, graph, density
        self.index, self.part_set, self.ids = survey.index, survey.part_set, survey.ids
        forms = {part.shape: Form("mesh", given=part.shape) for part in survey.parts}
        self._colliders = {part.id: Collider(Parts((part.id,)), forms[part.shape], part.pose) for part in survey.parts}
        self._fasteners = {fastener.part: fastener for fastener in fasteners}

    def colliders(self, parts: Iterable[str], pose: Floats | None = None) -> list[Collider]:
        return [self._colliders[part] if pose is None else self._colliders[part].moved(pose) for part in parts]

    def vertices(self, parts: Iterable[str]) -> Floats:
        return np.vstack([self.scene.vertices[self.index[part]] for part in parts])

    def piece(self, parts: Sequence[str], gravity: GravityCheck) -> Piece:
        """A subassembly is taken by what is fastened to its largest part."""
        scene, indices = self.scene, [self.index[part] for part in parts]
        surfaces = [scene.surfaces[part] for part in indices]
        densities = [STEEL_KG_PER_M3 if part in self._fasteners else self._density for part in parts]
        masses = 1e-9 * np.array(densities) * [each.material for each in surfaces]
        centres = [scene.placed(part, each.mass_centre) for part, each in zip(indices, surfaces, strict=True)]
        firm = gravity.cluster(self._graph.piece_of[scene.largest(indices)], self.part_set(parts))
        gripped = sorted(members(firm & self.part_set(parts)), key=lambda part: -scene.surfaces[part].area)
        found = self._graph.fasteners.get(self.part_set(parts))
        fastener = self._fasteners.get(self.parts[found.part].id) if found else None
        total = float(masses.sum())
        centre = masses @ np.array(centres) / total
        return Piece(tuple(parts), indices, gripped[:MOST_GRIPPED], total, centre, self.vertices(parts), fastener)

    def cast(
        self, parts: Iterable[PartIndex], starts: Floats, heading: Floats, length: float
    ) -> tuple[Floats, np.ndarray]:
        """How far parallel rays go before they enter one of some parts (inf for none), and which part that is."""
        distances, met = np.full(len(starts), np.inf), np.full(len(starts), -1)
        if len(starts):
            ends = np.vstack([starts, starts + length * heading]) @ self.scene.frame.T
            headings = np.tile(heading, (len(starts), 1))
            for part in sorted(set(parts).intersection(self.scene.within(ends.min(axis=0), ends.max(axis=0)))):
                distance = self.scene.cast(part, starts, headings)[:, 0]
                met[distance < distances] = part
                distances = np.minimum(distances, distance)
        return distances, met
