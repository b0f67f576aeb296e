"""The work on a solid bench: how steadily it lies, what can reach it, and which way up the product is used."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.geometry.scene import Scene
from buildorder.model.bitsets import members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

TIPPING = 5.0
"""Work whose middle is higher than so many half-widths of what it stands on needs a hand to steady it."""
STEADIER = 2.0
"""A product is taken to stand along Y and not along Z, as CAD systems differ, if it is so many times steadier so."""
FOOT_SHARE = 0.05
"""Feet reach to within this share of the product's height from its lowest point."""
THROUGH_MM = 3.0
"""The work may rock on a part that reaches this far below the rest."""
BELOW = -0.75
"""The cosine from which something comes from below."""
HAND_MM = 60.0
"""The room that fingers need under the work, beside the piece that they hold."""


class Stances:
    """How steadily some parts stand on the bench, judged by their boxes in one frame."""

    def __init__(self, scene: Scene, frame: Floats) -> None:
        self.ups = [sign * axis for axis in frame for sign in (1, -1)]
        self._boxes = scene.boxes if frame is scene.frame else scene.extents(frame)
        self._areas = np.array([surface.area for surface in scene.surfaces])

    def tipping(self, parts: list[PartIndex]) -> list[float]:
        """For each of `ups`: the height of the parts' middle, in half-widths of what they stand on."""
        boxes, areas = self._boxes[parts], self._areas[parts]
        middle = areas @ boxes.mean(axis=1) / areas.sum()
        slack = 0.02 * np.linalg.norm(boxes[:, 1].max(axis=0) - boxes[:, 0].min(axis=0))
        found = []
        for axis in range(3):
            for heights in (boxes[:, 0, axis] - middle[axis], middle[axis] - boxes[:, 1, axis]):
                feet = boxes[heights <= heights.min() + slack]
                room = np.delete(np.minimum(feet[:, 1].max(axis=0) - middle, middle - feet[:, 0].min(axis=0)), axis)
                found.append(float(-heights.min() / max(room.min(), 1e-6)))
        return found


class Bench:
    """Its top is level with the lowest body of the work."""

    def __init__(self, checks: MotionChecks) -> None:
        self._checks, self._graph, self._blocking = checks, checks.graph, checks.blocking
        self._heights: dict[Vector, Floats] = {}

    def heights(self, up: Vector) -> Floats:
        """(n, 2) each part's lowest and highest point."""
        if up not in self._heights:
            self._heights[up] = self._blocking.heights(self._blocking.direction(np.array(up)))
        return self._heights[up]

    def level(self, work: PartSet, up: Vector) -> float:
        """The lowest point of some parts. Screws that stand out below are not counted."""
        lows = self.heights(up)[:, 0]
        return min(lows.item(part) for part in members(work & ~self._graph.fastener_parts or work))

    def goes_through(self, moving: PartSet, level: float, up: Vector) -> bool:
        """Would a body end up below the bench's top?"""
        return bool(moving & ~self._graph.fastener_parts) and self.level(moving, up) < level - THROUGH_MM

    def is_out_of_reach(self, moving: PartSet, comes_from: Vector, level: float, up: Vector) -> bool:
        """Does it come from below, with no room for that between the work and the bench?"""
        if not is_below(comes_from, up):
            return False
        low, high = self.level(moving, up), max(self.heights(up).item(part, 1) for part in members(moving))
        return low - level < high - low + HAND_MM

    def upright(self, product: PartSet) -> Floats:
        """As the user says; or on what is named as its base or its feet; or as drawn, if it stands so."""
        survey, words = self._checks.survey, self._checks.survey.vocabulary
        if (stated := self._graph.stated.upright) is not None:
            return stated
        scene, parts = survey.scene, list(members(product & ~self._graph.fastener_parts or product))
        is_square = np.abs(scene.frame).max(axis=1).min() > 1 - 1e-6
        stances = Stances(scene, np.eye(3) if not is_square else scene.frame)
        drawn = sorted(range(6), key=lambda way: -round(float(stances.ups[way] @ (0.1, 0.5, 1.0)), 3))
        named = [
            p
            for p in parts
            if words.ends_with(survey.parts[p].name, "base") or words.find("foot", survey.parts[p].name)
        ]
        tipping = stances.tipping(parts)
        for way in drawn if named else ():
            heights = scene.extents(stances.ups[way][None])[:, :, 0]
            low, high = heights[parts, 0].min(), heights[parts, 1].max()
            if (
                heights[named, 0].min() - low <= FOOT_SHARE * (high - low)
                and heights[named, 1].max() < (low + high) / 2
            ):
                return stances.ups[way]
        along_z, along_y = drawn[:2]
        if tipping[along_z] <= TIPPING and tipping[along_z] <= max(1.0, STEADIER * tipping[along_y]):
            return stances.ups[along_z]
        return stances.ups[
            along_y if tipping[along_y] <= TIPPING else min(drawn, key=lambda way: round(tipping[way], 1))
        ]


def is_below(comes_from: Vector, up: Vector) -> bool:
    return comes_from[0] * up[0] + comes_from[1] * up[1] + comes_from[2] * up[2] < BELOW
