"""Groups that hold together by themselves, and so can be built apart."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.purchased import tree_groups
from buildorder.geometry.vectors import cross
from buildorder.model.bitsets import flood, members

FIRM_GAP = 0.35
FIRM_SHARE = 0.012
"""Parts locate each other firmly if this share of the smaller one's surface bears."""


class Groups:
    """The designer's subassemblies, as far as they hang together."""

    def __init__(self, structure: LiaisonGraph) -> None:
        self.structure = structure
        self.names: dict[int, str] = {}
        """By set of parts, without fasteners. An outer group stands before those inside it."""
        tree = tree_groups(structure.survey)
        for path in sorted(tree, key=len):
            bodies = structure.whole(tree[path]) & structure.placed & ~structure.fastener_parts
            islands = [island for island in self.firm_islands(bodies) if structure.count(island) > 1]
            for island in islands:
                self.names[island] = (path[-1].name if island == bodies else "") or self.names.get(island, "")
        self.names = dict(sorted(self.names.items(), key=lambda each: -each[0].bit_count()))

    def name(self, group: int) -> str:
        """The designer's name for a group that is most of one of their subassemblies, and nothing else."""
        bodies = group & ~self.structure.fastener_parts
        fitting = [known for known in self.names if not bodies & ~known and 2 * bodies.bit_count() > known.bit_count()]
        return self.names[fitting[-1]] if fitting else ""

    def firm_islands(self, bodies: int) -> list[int]:
        """The sets whose parts bear on each other, or are fastened to each other."""
        found = []
        while bodies:
            found.append(flood(bodies & -bodies, self.firm_with, bodies))
            bodies &= ~found[-1]
        return found

    def stay_firm(self, leaving: int, rest: int) -> bool:
        """Do the bodies that `leaving` held firmly still hold each other without it?"""
        bodies = rest & ~self.structure.fastener_parts
        wanted = self.firm_with(leaving) & bodies
        return not wanted & ~flood(wanted & -wanted, self.firm_with, bodies, wanted)

    def firm_with(self, parts: int) -> int:
        """The parts that these hold firmly, themselves included."""
        near = 0
        for part in members(parts):
            near |= self._firm[part]
        return near

    def _roll(self, one: int, other: int) -> bool:
        """Are they two wheels, side by side? Gears in mesh touch well, but do not hold each other."""
        scene, wheels = self.structure.survey.scene, []
        for part in (one, other):
            if (spindle := scene.surfaces[part].spindle) is None:
                return False
            wheels.append((scene.turned(part, spindle), scene.surfaces[part].swing))
        (axis, radius), (other_axis, other_radius) = wheels
        apart = np.linalg.norm(cross(scene.centres[one] - scene.centres[other], axis))
        return bool(abs(axis @ other_axis) > 0.98 and apart > 0.8 * (radius + other_radius))

    @cached_property
    def _firm(self) -> list[int]:
        structure, surfaces = self.structure, self.structure.survey.scene.surfaces
        firm = list(structure.piece_of)
        for part, contacts in enumerate(structure.survey.contacts):
            for other, contact in contacts.items():
                if other < part or contact.gap > FIRM_GAP:
                    continue
                smaller = min(surfaces[part].area, surfaces[other].area)
                buried = max(contact.buried, structure.survey.contacts[other][part].buried)
                bears = contact.area >= FIRM_SHARE * smaller or buried >= 2 * FIRM_SHARE
                bodies = not structure.fastener_parts & (1 << part | 1 << other)
                if bears and not (bodies and self._roll(part, other)):
                    firm[part] |= 1 << other
                    firm[other] |= 1 << part
        for gripped in structure.grips.values():
            for part in members(gripped):
                firm[part] |= gripped
        return firm
