"""Which parts lie round a fastener's axis, and how closely."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from buildorder.geometry.profile import Profile, radial_rays
from buildorder.geometry.scene import Scene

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
    scene: Scene, own: int, profile: Profile, low: float, high: float, reach: float, among: Iterable[int]
) -> list[Passage]:
    """The parts with material on opposite sides of one's axis within `reach`, between two heights. Highest first."""
    step = (high - low) / HEIGHTS

    def measure(part: int) -> tuple[float, float, float, float] | None:
        heights = low + (np.arange(HEIGHTS) + 0.5) * step
        starts, headings = radial_rays(profile.origin, profile.axis, heights, RAYS)
        hits = scene.cast(part, scene.placed(own, starts), scene.turned(own, headings))
        first, sense, _ = hits.T.reshape(3, HEIGHTS, RAYS)
        radii = np.where(sense > 0, 0.0, first)
        near = radii <= reach
        around = (near & np.roll(near, RAYS // 2, axis=1)).any(axis=1)
        if not around.any():
            return None
        bore, stretch = 2 * float(np.percentile(radii[around].min(axis=1), 25)), heights[around].tolist()
        return stretch[0] - step / 2, stretch[-1] + step / 2, len(stretch) * step, bore

    line = (profile.axis.tobytes(), low, high, reach)
    measured = {
        part: scene.memo(("passage", scene.pair_key(own, part), line), partial(measure, part)) for part in among
    }
    found = [Passage(part, *figures) for part, figures in measured.items() if figures]
    return sorted(found, key=lambda passage: (-round((passage.high + passage.low) / step), passage.bore))
