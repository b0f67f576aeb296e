"""Which parts of the work would fall, and so need holding."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartSet
from buildorder.assembly.queries.stored_plan import gravity_as_planned
from buildorder.geometry.poses import between, pose_at
from buildorder.model.plan import Plan, Step
from buildorder.model.product import Floats

LEVEL = 0.1
"""The sine of the steepest slope that counts as level."""
MOST_WEIGHED = 4
"""Of the bodies that fall, so many of the largest are considered for the second arm."""


class Gravity:
    """`held` is always what the carrier and the arms hold; whatever is fastened to that is held too."""

    def __init__(self, checks: MotionChecks, plan: Plan) -> None:
        self.check, survey = gravity_as_planned(checks, plan), checks.survey
        self._graph, self._blocking, self._part_set = checks.graph, checks.blocking, survey.part_set
        self._sides = (*survey.scene.frame, *(0.0 - survey.scene.frame))
        """The product's six directions."""

    def falling(self, present: PartSet, held: PartSet, up: Floats, *, lifted: bool = False) -> PartSet:
        """What does not stay put, less what only rattles in an enclosure. Unless `lifted`, the bed bears too."""
        held, up = self.check.cluster(held, present), up.round(6) + 0.0
        falls = self.check.falls(present, present, held, up, lifted=lifted)
        return sum(body for body in self._bodies(falls, present) if not self._is_caged(body, present & ~falls, up))

    def loose_in_turn(self, present: PartSet, held: PartSet, start: Floats, end: Floats) -> PartSet:
        """What falls on the way from one (3, 3) rotation of the work to another, looked at every 90 degrees."""
        loose = 0
        for pose in between(pose_at((0, 0, 0), start), pose_at((0, 0, 0), end), np.zeros(3), 1.0, 1.6)[1:]:
            loose |= self.falling(present, held, pose[2, :3], lifted=True) | self._slides(present, held, pose[2, :3])
        return loose

    def largest_first(self, parts: PartSet, present: PartSet) -> list[PartSet]:
        """The rigid bodies that some parts belong to."""
        return sorted(self._bodies(parts, present), key=lambda body: -self._graph.bulk(body))[:MOST_WEIGHED]

    def until_safe(
        self, body: PartSet, present: PartSet, held: PartSet, up: Floats, later: Sequence[Step]
    ) -> list[Step]:
        """The steps during which a body must still be held."""
        for count, step in enumerate(later, start=1):
            present |= self._part_set(step.moving)
            if not self.falling(present, held, up) & body:
                return list(later[:count])
        return list(later)

    def _bodies(self, parts: PartSet, present: PartSet) -> list[PartSet]:
        bodies: list[PartSet] = []
        while left := parts & ~sum(bodies):
            bodies.append(self.check.cluster(left & -left, present))
        return bodies

    def _slides(self, present: PartSet, held: PartSet, up: Floats) -> PartSet:
        """Loose bodies with a level or falling way out. Friction may hold them at rest, but not as the work moves."""
        ways = [way for way in self._sides if way @ up < LEVEL]
        return sum(
            body
            for body in self._bodies(present & ~self.check.cluster(held, present), present)
            if any(self._blocking.is_free(body, self._blocking.direction(way), present & ~body) for way in ways)
        )

    def _is_caged(self, body: PartSet, among: PartSet, up: Floats) -> bool:
        ways = [0.0 - up, up, *self._sides]
        return not any(self._blocking.is_free(body, self._blocking.direction(way), among) for way in ways)
