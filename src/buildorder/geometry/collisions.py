"""Do some moving parts run into some that rest, along one leg of a path?"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.geometry import kernels
from buildorder.geometry.scene import LANES, Scene, workers
from buildorder.model.product import Floats

EVERY_POINT = 1_000_000
AT_REST = np.eye(4)


class Encounters:
    """Pairs of a mover and an obstacle.

    `limits` has, for each: the depth that it may overlap, the slack beyond that, and how far aside an edge may give.
    """

    def __init__(self, scene: Scene, pairs: Sequence[tuple[int, int]], limits: Sequence[tuple[float, ...]]) -> None:
        self.pairs, self._scene = np.array(pairs, dtype=np.int64).reshape(-1, 2), scene
        spans = scene.spans([part for pair in pairs for part in pair]).reshape(-1, 2, 3)
        depths = np.array(limits, dtype=np.float64).reshape(-1, 3)
        self._job = (*scene.forest.trees, scene.forest.points, scene.poses, self.pairs, spans, depths)

    def __len__(self) -> int:
        return len(self.pairs)

    def sliding(
        self, start: Floats, heading: Floats, length: float, *, first_only: bool, points: int = EVERY_POINT
    ) -> np.ndarray:
        """As `between`, for movers that travel `length` mm along `heading`. It may be infinite."""
        end = start.copy()
        end[:3, 3] += heading * min(length, 4 * self._scene.diameter + float(np.abs(start[:3, 3]).sum()))
        return self.between(start, end, first_only=first_only, points=points)

    def between(self, start: Floats, end: Floats, *, first_only: bool, points: int = EVERY_POINT) -> np.ndarray:
        """For each pair: 1 if it collides, 0 if not, -1 if that was not settled, as by only some `points` of each part.

        Each point goes in a straight line from one pose of the movers to the other, so a turn must be small.
        """
        quick = points < EVERY_POINT
        lanes = 1 if quick else LANES
        stop, verdicts = np.array([first_only], dtype=np.int32), np.full((len(self), lanes), -1, dtype=np.int32)
        job = (*self._job, start, end, points)
        others = [workers().submit(kernels.sweep, *job, lane, lanes, stop, verdicts) for lane in range(1, lanes)]
        kernels.sweep(*job, 0, lanes, stop, verdicts)
        for other in others:
            other.result()
        if quick:
            return np.where(verdicts[:, 0] == 1, 1, -1)
        return np.where(verdicts.max(axis=1) == 1, 1, verdicts.min(axis=1))

    def overlapping(self, pose: Floats, points: int = EVERY_POINT) -> np.ndarray:
        """For each pair: does it overlap too deeply, with the movers at `pose`?"""
        verdicts = np.zeros(len(self), dtype=np.bool_)
        kernels.overlaps(*self._job, pose, points, verdicts)
        return verdicts

    def on_leg(self, start: Floats, end: Floats, *, first_only: bool) -> np.ndarray:
        """For each pair: does it collide on a slide or a small turn? Many small turns could each sink a little more."""
        hit = self.between(start, end, first_only=first_only) == 1
        return hit if np.allclose(start[:3, :3], end[:3, :3]) else hit | self.overlapping(end)
