"""Which parts of the work would fall, and so need holding. Sets of parts are bit sets."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.assembly.feasibility.gravity import Stability
from buildorder.geometry.poses import between, pose_at
from buildorder.model.plan import Step
from buildorder.model.product import Floats
from buildorder.simulation.cell.product import CellProduct

LEVEL = 0.1
"""The sine of the steepest slope that counts as level."""
MOST_WEIGHED = 4
"""Of the bodies that fall, so many of the largest are considered for the second arm."""


class Gravity:
    """`held` is always what the carrier and the arms hold; whatever is fastened to that is held too."""

    def __init__(self, work: CellProduct, stability: Stability) -> None:
        self.work, self.stability, self._blocking = work, stability, work.structure.blocking

    def falling(self, present: int, held: int, up: Floats, *, lifted: bool = False) -> int:
        """What does not stay put, less what only rattles in an enclosure. Unless `lifted`, the bed bears too."""
        held, up = self.stability.cluster(held, present), up.round(6) + 0.0
        falls = self.stability.falls(present, present, held, up, lifted=lifted)
        return sum(body for body in self._bodies(falls, present) if not self._is_caged(body, present & ~falls, up))

    def loose_in_turn(self, present: int, held: int, start: Floats, end: Floats) -> int:
        """What falls on the way from one (3, 3) rotation of the work to another, looked at every 90 degrees."""
        loose = 0
        for pose in between(pose_at((0, 0, 0), start), pose_at((0, 0, 0), end), np.zeros(3), 1.0, 1.6)[1:]:
            loose |= self.falling(present, held, pose[2, :3], lifted=True) | self._slides(present, held, pose[2, :3])
        return loose

    def largest_first(self, parts: int, present: int) -> list[int]:
        """The rigid bodies that some parts belong to."""
        return sorted(self._bodies(parts, present), key=lambda body: -self.work.structure.bulk(body))[:MOST_WEIGHED]

    def until_safe(self, body: int, present: int, held: int, up: Floats, later: Sequence[Step]) -> list[Step]:
        """The steps during which a body must still be held."""
        for count, step in enumerate(later, start=1):
            present |= self.work.bits(step.moving)
            if not self.falling(present, held, up) & body:
                return list(later[:count])
        return list(later)

    def _bodies(self, parts: int, present: int) -> list[int]:
        bodies: list[int] = []
        while left := parts & ~sum(bodies):
            bodies.append(self.stability.cluster(left & -left, present))
        return bodies

    def _slides(self, present: int, held: int, up: Floats) -> int:
        """Loose bodies with a level or falling way out. Friction may hold them at rest, but not as the work moves."""
        ways = [way for way in (*self.work.scene.frame, *(0.0 - self.work.scene.frame)) if way @ up < LEVEL]
        return sum(
            body
            for body in self._bodies(present & ~self.stability.cluster(held, present), present)
            if any(self._blocking.is_free(body, self._blocking.direction(way), present & ~body) for way in ways)
        )

    def _is_caged(self, body: int, among: int, up: Floats) -> bool:
        ways = [0.0 - up, up, *self.work.scene.frame, *(0.0 - self.work.scene.frame)]
        return not any(self._blocking.is_free(body, self._blocking.direction(way), among) for way in ways)
