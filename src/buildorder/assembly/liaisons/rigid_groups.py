"""Which parts locate each other firmly, whether or not anything secures them."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.attachments import Attachments
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import cross
from buildorder.model.bitsets import components, flood, members

PARALLEL_WHEELS = 0.98
"""The cosine between the axes of two wheels that roll on each other."""
WHEELS_APART = 0.8
"""Their axes are at least this share of their two radii apart, since teeth overlap."""


class RigidGroups:
    """Which parts bear on each other by more than a glancing touch."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, attachments: Attachments) -> None:
        self._bodies, self._firm = ~graph.fastener_parts, _firm_neighbours(survey, graph)
        for part in range(len(self._firm)):
            self._firm[part] |= attachments.attached(1 << part)

    def firm_islands(self, bodies: PartSet) -> list[PartSet]:
        """The sets whose parts bear on each other, or are fastened to each other."""
        return components(bodies, self.firm_with)

    def stay_firm(self, leaving: PartSet, rest: PartSet) -> bool:
        """Do the bodies that `leaving` held firmly still hold each other without it?"""
        bodies = rest & self._bodies
        wanted = self.firm_with(leaving) & bodies
        return not wanted & ~flood(wanted & -wanted, self.firm_with, bodies, wanted)

    def firm_with(self, parts: PartSet) -> PartSet:
        """The parts that these hold firmly, themselves included."""
        near = 0
        for part in members(parts):
            near |= self._firm[part]
        return near


def _firm_neighbours(survey: Survey, graph: LiaisonGraph) -> list[PartSet]:
    firm, surfaces, share = list(graph.piece_of), survey.scene.surfaces, TOLERANCES.firm_share
    for part, contacts in enumerate(survey.contacts):
        for other, contact in contacts.items():
            if other < part or contact.gap > TOLERANCES.touch_mm:
                continue
            smaller = min(surfaces[part].area, surfaces[other].area)
            buried = max(contact.buried, survey.contacts[other][part].buried)
            bears = contact.area >= share * smaller or buried >= 2 * share
            if contact.gap > TOLERANCES.firm_gap_mm:  # a broad face settles on another, as a pane does on its tape
                bears = bool(np.linalg.norm(contact.push) >= 2 * share * smaller)
            are_bodies = not graph.fastener_parts & (1 << part | 1 << other)
            if bears and not (are_bodies and _roll(survey.scene, part, other)):
                firm[part] |= 1 << other
                firm[other] |= 1 << part
    return firm


def _roll(scene: Scene, one: PartIndex, other: PartIndex) -> bool:
    """Are they two wheels, side by side? Gears in mesh touch well, but do not hold each other."""
    wheels = []
    for part in (one, other):
        if (spindle := scene.surfaces[part].spindle) is None:
            return False
        wheels.append((scene.turned(part, spindle), scene.surfaces[part].swing))
    (axis, radius), (other_axis, other_radius) = wheels
    apart = np.linalg.norm(cross(scene.centres[one] - scene.centres[other], axis))
    return bool(abs(axis @ other_axis) > PARALLEL_WHEELS and apart > WHEELS_APART * (radius + other_radius))
