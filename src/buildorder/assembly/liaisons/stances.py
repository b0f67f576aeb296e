"""How steadily parts stand, and which way up a product is used."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.scene import Scene
from buildorder.model.bitsets import members
from buildorder.model.product import Floats

TIPPING = 5.0
"""Work whose middle is higher than so many half-widths of what it stands on needs a hand to steady it."""
STEADIER = 2.0
"""A product is taken to stand along Y and not along Z, as CAD systems differ, if it is so many times steadier so."""
FOOT_SHARE = 0.05
"""Feet reach to within this share of the product's height from its lowest point."""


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


def upright(survey: Survey, graph: LiaisonGraph, product: PartSet) -> Floats:
    """As the user says; or on what is named as its base or its feet; or as drawn, if it stands so."""
    words = survey.vocabulary
    if (stated := graph.stated.upright) is not None:
        return stated
    scene, parts = survey.scene, list(members(product & ~graph.fastener_parts or product))
    is_square = np.abs(scene.frame).max(axis=1).min() > 1 - 1e-6
    stances = Stances(scene, np.eye(3) if not is_square else scene.frame)
    drawn = sorted(range(6), key=lambda way: -round(float(stances.ups[way] @ (0.1, 0.5, 1.0)), 3))
    named = [
        p for p in parts if words.ends_with(survey.parts[p].name, "base") or words.find("foot", survey.parts[p].name)
    ]
    tipping = stances.tipping(parts)
    for way in drawn if named else ():
        heights = scene.extents(stances.ups[way][None])[:, :, 0]
        low, high = heights[parts, 0].min(), heights[parts, 1].max()
        if heights[named, 0].min() - low <= FOOT_SHARE * (high - low) and heights[named, 1].max() < (low + high) / 2:
            return stances.ups[way]
    along_z, along_y = drawn[:2]
    if tipping[along_z] <= TIPPING and tipping[along_z] <= max(1.0, STEADIER * tipping[along_y]):
        return stances.ups[along_z]
    return stances.ups[along_y if tipping[along_y] <= TIPPING else min(drawn, key=lambda way: round(tipping[way], 1))]
