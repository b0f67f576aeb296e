"""The work on a solid bench: what would go through it, and what cannot be reached."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartSet
from buildorder.model.bitsets import members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

THROUGH_MM = 3.0
"""The work may rock on a part that reaches this far below the rest."""
BELOW = -0.75
"""The cosine from which something comes from below."""
HAND_MM = 60.0
"""The room that fingers need under the work, beside the piece that they hold."""
MANY_PARTS = 40
"""More are looked up sooner by a mask than one by one."""


class Bench:
    """Its top is level with the lowest body of the work."""

    def __init__(self, checks: MotionChecks) -> None:
        self._graph, self._blocking = checks.graph, checks.blocking
        self._heights: dict[Vector, Floats] = {}

    def heights(self, up: Vector) -> Floats:
        """(n, 2) each part's lowest and highest point."""
        if up not in self._heights:
            self._heights[up] = self._blocking.heights(self._blocking.direction(np.array(up)))
        return self._heights[up]

    def level(self, work: PartSet, up: Vector) -> float:
        """The lowest point of some parts. Screws that stand out below are not counted."""
        lows, bodies = self.heights(up)[:, 0], work & ~self._graph.fastener_parts or work
        if bodies.bit_count() > MANY_PARTS:
            return float(lows[self._blocking.mask(bodies)].min())
        return min(lows.item(part) for part in members(bodies))

    def goes_through(self, moving: PartSet, level: float, up: Vector) -> bool:
        """Would a body end up below the bench's top?"""
        return bool(moving & ~self._graph.fastener_parts) and self.level(moving, up) < level - THROUGH_MM

    def is_out_of_reach(self, moving: PartSet, comes_from: Vector, level: float, up: Vector) -> bool:
        """Does it come from below, with no room for that between the work and the bench?"""
        if not is_below(comes_from, up):
            return False
        low, high = self.level(moving, up), max(self.heights(up).item(part, 1) for part in members(moving))
        return low - level < high - low + HAND_MM


def is_below(comes_from: Vector, up: Vector) -> bool:
    return comes_from[0] * up[0] + comes_from[1] * up[1] + comes_from[2] * up[2] < BELOW
