"""The part of a step's path that is worth showing, and what kind of motion it is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from buildorder.geometry.poses import moved_points
from buildorder.model.plan import Plan, Step
from buildorder.model.product import Floats
from buildorder.report.manual.bodies import Bodies, bounds, frame_along
from buildorder.report.manual.pages import Page

STILL_MM = 1e-6
NO_TURN, VISIBLE_TURN = 1e-6, 1e-3
"""In radians: the noise of arithmetic, and the least turn that a sentence mentions."""
OFF_CENTRE = 0.15
"""In sizes of the moving group: an arrow nearer than this to its middle stays in the middle."""
LONGEST_RUN = 8.0
"""In sizes of the moving group: from farther off, it and its place cannot both be seen well."""


@dataclass(frozen=True, eq=False)
class Motion:
    """The last stretch of a path, in the product's frame."""

    poses: Floats
    """(n, 4, 4), ending with the identity."""
    centre: Floats
    """Of the moving group's box, at rest."""
    away: Floats
    """The unit direction that the group comes from."""
    reach: float
    """From the centre to the group's leading face."""
    gap: float
    """The free space before that face at the first pose."""
    size: float
    """The diagonal of the group's box."""
    aim: Floats
    """From the centre sideways to where the group meets its place, which is where its arrow belongs."""

    @cached_property
    def turns(self) -> bool:
        return not _face_alike(self.poses, self.poses[-1], VISIBLE_TURN)

    @property
    def straight(self) -> bool:
        return len(self.poses) == 2 and not self.turns


class Motions:
    """Works out the motions of one product's steps."""

    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies

    def on_page(self, page: Page) -> list[Motion]:
        """One motion for each join. Parts that go to one place wait in a row: the screw behind its washer."""
        motions: list[Motion] = []
        waiting: list[Floats] = []
        for join in page.joins:
            motions.append(self.of_step(join.step, waiting))
            waiting.append(moved_points(self._bodies.points(join.step.moving), motions[-1].poses[0]))
        return motions

    def of_step(self, step: Step, waiting: Sequence[Floats] = ()) -> Motion:
        """Keep every bend of the path, and begin its first leg just outside what lies around that leg."""
        box = self._bodies.box(step.moving)
        centre, size = box.mean(axis=0), _diagonal(box)
        poses = _corners(np.array(step.path, dtype=float).reshape(-1, 4, 4), centre)
        leg = moved_points(centre, poses[0]) - moved_points(centre, poses[1])
        length = float(np.linalg.norm(leg))
        away = leg / length if length > STILL_MM else np.array(step.up, dtype=float)
        frame = frame_along(away)
        own = moved_points(self._bodies.points(step.moving), poses[1]) @ frame
        low, high = bounds(own)
        middle = moved_points(centre, poses[1]) @ frame
        boxes = self._bodies.boxes(step.onto)
        gap = float(np.clip(0.13 * _diagonal(bounds(boxes.reshape(-1, 3))), 0.33 * size, 1.5 * size))
        if _face_alike(poses[0], poses[1]):
            offsets = np.abs(boxes.mean(axis=1) @ frame - middle)
            spans = (boxes[:, 1] - boxes[:, 0]) @ np.abs(frame) / 2 + 0.65 * (high - low)
            beside = np.flatnonzero((offsets <= spans)[:, :2].all(axis=1))
            near = [self._bodies.points([step.onto[row] for row in beside])] if len(beside) else []
            tops = [_top(frame.T @ points.T, low, high, 0.15) for points in near]
            tops += [_top(frame.T @ points.T, low, high, -0.01) - 0.5 * gap for points in waiting]
            run = float(np.clip(max(tops, default=low[2]) - low[2], 0, LONGEST_RUN * size))
            poses[0] = poses[1]
            poses[0, :3, 3] += away * (run + gap)
        return Motion(poses, centre, away, float(middle[2] - low[2]), gap, size, self._aim(step, box, away))

    def roughly(self, step: Step) -> Motion:
        """For the exploded view of a step that no page shows: straight, and from its box alone."""
        box, first = self._bodies.box(step.moving), np.array(step.path[:2], dtype=float)
        leg, size = first[0, :3, 3] - first[1, :3, 3], _diagonal(box)
        away = leg / length if (length := np.linalg.norm(leg)) > STILL_MM else np.array(step.up, dtype=float)
        reach, poses = float((box[1] - box[0]) @ np.abs(away)) / 2, np.array([np.eye(4), np.eye(4)])
        poses[0, :3, 3] = away * (2 * reach + size)
        return Motion(poses, box.mean(axis=0), away, reach, size / 2, size, np.zeros(3))

    def _aim(self, step: Step, box: Floats, away: Floats) -> Floats:
        """A plate that goes onto a pin is guided at its hole, not at its middle."""
        if not step.touches or step.facts.kind not in ("part", "subassembly"):
            return np.zeros(3)
        other = self._bodies.box(step.touches)
        shift = (np.maximum(box[0], other[0]) + np.minimum(box[1], other[1])) / 2 - box.mean(axis=0)
        shift -= away * (shift @ away)
        return shift if np.linalg.norm(shift) > OFF_CENTRE * _diagonal(box) else np.zeros(3)

    def exploded(self, plan: Plan, motions: Sequence[Motion]) -> dict[str, Floats]:
        """A shift for each part: back the way that it came, beyond whatever it rests on."""
        shifts = {part: np.zeros(3) for part in self._bodies.ids}
        for step, motion in zip(plan.steps, motions, strict=True):
            under = np.array([shifts[part] for part in step.touches] or [np.zeros(3)])
            heights = under @ motion.away
            travel = float(np.linalg.norm(moved_points(motion.centre, motion.poses[0]) - motion.centre))
            own = min(travel - 0.4 * motion.gap, 2 * motion.reach + motion.gap)
            shift = under[0] + motion.away * (heights.max(initial=0) - heights[0] + max(own, 0.6 * motion.gap))
            # A subassembly's own parts must not be pushed back into what it is fitted to.
            shift -= motion.away * min(float(shifts[part] @ motion.away) for part in step.moving)
            for part in step.moving:
                shifts[part] = shifts[part] + shift
        return shifts


def _corners(poses: Floats, centre: Floats) -> Floats:
    """Drop the poses that lie on a straight line between their neighbours."""
    kept = [poses[0]]
    for pose, following in pairwise(poses[1:]):
        one, other = np.diff([moved_points(centre, each) for each in (kept[-1], pose, following)], axis=0)
        in_line = one @ other >= (1 - 1e-9) * np.linalg.norm(one) * np.linalg.norm(other)
        if not (in_line and _face_alike(kept[-1], pose) and _face_alike(following, pose)):
            kept.append(pose)
    return np.array([*kept, poses[-1]])


def _face_alike(poses: Floats, other: Floats, radians: float = NO_TURN) -> bool:
    return bool(np.abs(poses[..., :3, :3] - other[:3, :3]).max() <= radians)


def _top(points: Floats, low: Floats, high: Floats, margin: float) -> float:
    """The greatest z among points, (3, n), that lie over or under a box."""
    x, y, z = points
    room = margin * (high - low)
    (left, front, _), (right, back, _) = low - room, high + room
    return float(z[(x >= left) & (x <= right) & (y >= front) & (y <= back)].max(initial=-np.inf))


def _diagonal(box: Floats) -> float:
    return float(np.linalg.norm(box[1] - box[0]))
