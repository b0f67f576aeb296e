"""Which parts lie round a fastener's axis, and how closely."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from buildorder.geometry.profile import radial_rays
from buildorder.geometry.scene import Scene
from buildorder.model.product import Floats

HEIGHTS = 64
RAYS = 12


@dataclass(frozen=True)
class Passage:
    """A fastener's way through one part. Heights are along its axis, from its middle."""

    part: int
    low: float
    high: float
    length: float
    """How much of that stretch has material round it."""
    bore: float
    """The hole's least diameter; 0 where no hole is modelled."""


def passages(
    scene: Scene, origin: Floats, axis: Floats, low: float, high: float, reach: float, among: Iterable[int]
) -> list[Passage]:
    """The parts with material on opposite sides of the axis within `reach`, between two heights. Highest first."""
    step = (high - low) / HEIGHTS
    heights = low + (np.arange(HEIGHTS) + 0.5) * step
    starts, headings = radial_rays(origin, axis, heights, RAYS)
    found = []
    for part in among:
        first, sense, _ = scene.cast(part, starts, headings).T.reshape(3, HEIGHTS, RAYS)
        radii = np.where(sense > 0, 0.0, first)
        near = radii <= reach
        around = (near & np.roll(near, RAYS // 2, axis=1)).any(axis=1)
        if around.any():
            bore = 2 * float(np.percentile(radii[around].min(axis=1), 25))
            stretch = heights[around]
            found.append(Passage(part, stretch[0] - step / 2, stretch[-1] + step / 2, around.sum() * step, bore))
    return sorted(found, key=lambda passage: (-round((passage.high + passage.low) / step), passage.bore))
