"""A product as the cell sees it: colliders to keep clear of, pieces to carry, and what would fall."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.feasibility.gravity import Stability
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.purchased import RigidUnit
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.study import BONDS
from buildorder.model.bitsets import bit_set, members
from buildorder.model.message import Parts
from buildorder.model.plan import Fastener, Plan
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
    indices: list[int]
    gripped: list[int]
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

    def __init__(self, survey: Survey, plan: Plan, density: float) -> None:
        self.survey, self.scene, self._density = survey, survey.scene, density
        self.index = {part.id: number for number, part in enumerate(survey.parts)}
        forms = {part.shape: Form("mesh", given=part.shape) for part in survey.parts}
        self._colliders = {part.id: Collider(Parts((part.id,)), forms[part.shape], part.pose) for part in survey.parts}
        self._fasteners = {fastener.part: fastener for fastener in plan.fasteners}
        wholes = [RigidUnit(self.bits(unit.parts), unit.name, "", unit.reason) for unit in plan.units]
        self.structure = LiaisonGraph(survey, wholes, self.bits(entry.part for entry in plan.left_out))

    def stability(self, plan: Plan) -> Stability:
        """What a plan snaps or glues together stays together."""
        stability = Stability(self.structure)
        for step in plan.steps:
            for one, other in step.deforms:
                stability.stick(self.bits([one]), self.bits([other]))
            if any(extra.name in BONDS for extra in step.extras):
                stability.stick(self.bits(step.moving), self.bits(step.onto))
        return stability

    def bits(self, parts: Iterable[str]) -> int:
        return bit_set(self.index[part] for part in parts)

    def ids(self, bits: int) -> tuple[str, ...]:
        return tuple(self.survey.parts[part].id for part in members(bits))

    def colliders(self, parts: Iterable[str], pose: Floats | None = None) -> list[Collider]:
        return [self._colliders[part] if pose is None else self._colliders[part].moved(pose) for part in parts]

    def vertices(self, parts: Iterable[str]) -> Floats:
        return np.vstack([self.scene.vertices[self.index[part]] for part in parts])

    def piece(self, parts: Sequence[str], stability: Stability) -> Piece:
        """A subassembly is taken by what is fastened to its largest part."""
        scene, indices = self.scene, [self.index[part] for part in parts]
        surfaces = [scene.surfaces[part] for part in indices]
        densities = [STEEL_KG_PER_M3 if part in self._fasteners else self._density for part in parts]
        masses = 1e-9 * np.array(densities) * [max(each.volume, 0.05 * each.area) for each in surfaces]
        centres = [scene.placed(part, each.mass_centre) for part, each in zip(indices, surfaces, strict=True)]
        firm = stability.cluster(self.structure.piece_of[scene.largest(indices)], self.bits(parts))
        gripped = sorted(members(firm & self.bits(parts)), key=lambda part: -scene.surfaces[part].area)
        found = self.structure.fasteners.get(self.bits(parts))
        fastener = self._fasteners.get(self.survey.parts[found.part].id) if found else None
        total = float(masses.sum())
        centre = masses @ np.array(centres) / total
        return Piece(tuple(parts), indices, gripped[:MOST_GRIPPED], total, centre, self.vertices(parts), fastener)

    def cast(self, parts: Iterable[int], starts: Floats, heading: Floats, length: float) -> tuple[Floats, np.ndarray]:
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
