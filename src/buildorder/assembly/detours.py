"""Ways out in several moves: slides, and turns about the axes that the geometry suggests.

The search is best-first over poses. From each pose it asks whether one straight move now leads out; if not, it slides
or turns as far as it can each way, and keeps the end of each move and a few stops on the way.
"""

from __future__ import annotations

import heapq
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np
from scipy.spatial.transform import Rotation

from buildorder.assembly.directions import Directions
from buildorder.assembly.moves import Exit
from buildorder.assembly.structure import Structure
from buildorder.geometry.blocking import EVERY_POINT, bit_set, members
from buildorder.model.product import Floats

MOST_TRIES = 100
"""Slides and turns that are tried for one group."""
STOPS = ((1.0, 0.0), (0.5, 0.6), (0.75, 1.2), (0.25, 1.2))
"""Shares of a move at which to stop, each with a penalty that puts off going on from there."""
MOST_MOVES = 4
MOST_LINES = 4
TURN_STEP = np.radians(2)
"""A turn is checked, and written, in steps this small, so that it does not matter which point it is taken about."""
MOST_TURN_STEPS = 45
LEAST_SLIDE = 3.0
"""In tolerances: less than this is only the slack that parts are allowed."""
QUICK = 400
"""Points of each part that are used while searching. The path that is found is then checked with all."""


@dataclass(frozen=True, eq=False)
class _Pose:
    trail: tuple[Floats, ...]
    moves: int
    penalty: float

    @property
    def pose(self) -> Floats:
        return self.trail[-1] if self.trail else np.eye(4)


@dataclass(frozen=True, eq=False)
class _Slide:
    direction: int
    penalty: float = 1.0


@dataclass(frozen=True, eq=False)
class _Turn:
    pivot: Floats
    direction: int
    penalty: float = 1.3


_Move = _Slide | _Turn


class Detours:
    """Remembers its failures, so that a group is not searched again among the same neighbours."""

    def __init__(self, structure: Structure, directions: Directions, deadline: float) -> None:
        self.structure, self.directions, self.deadline = structure, directions, deadline
        self._scene, self._blocking = structure.survey.scene, structure.blocking
        self._failed: set[tuple[int, int]] = set()

    def find(self, moving: int, rest: int) -> Exit | None:
        """None means that none was found, not that none exists."""
        key = (moving, self._near(moving, rest))
        if key in self._failed or not key[1]:
            return None
        ways = self.directions.ways(moving, rest, thorough=True)
        largest = max(members(moving), key=lambda part: self._scene.surfaces[part].area)
        square = [
            self._blocking.direction(axis) for axis in self._scene.turned(largest, self._scene.surfaces[largest].frame)
        ]
        lines = list(
            dict.fromkeys(line & ~1 for line in (ways[0].direction, *square, *(way.direction for way in ways)))
        )[:MOST_LINES]
        slides: list[_Move] = [_Slide(line ^ side) for line in lines for side in (0, 1)]
        turns = [_Turn(pivot, line ^ side) for pivot in self._pivots(moving) for line in lines[:3] for side in (0, 1)]
        for moves in (slides, [*slides, *turns]):
            if exit_ := self._search(moving, key[1], rest, lines, moves):
                return exit_
        self._failed.add(key)
        return None

    def _search(self, moving: int, close: int, rest: int, lines: list[int], moves: list[_Move]) -> Exit | None:
        near, pairs = self._pairs(moving, close), self._pairs(moving, rest)
        order = count()
        queue = [(move.penalty, next(order), _Pose((), 0, 0.0), move) for move in moves]
        heapq.heapify(queue)
        seen = set()
        for _ in range(MOST_TRIES):
            if not queue or time.monotonic() > self.deadline:
                break
            _, _, start, move = heapq.heappop(queue)
            for at in self._stops(moving, near, start, move):
                corner = at.pose[:3, :3] @ self._centre(moving) + at.pose[:3, 3]
                cell = (*np.round(corner / (4 * self._blocking.tolerance)), *np.round(at.pose[:3, :3].ravel() * 12))
                if cell in seen:
                    continue
                seen.add(cell)
                for direction in (line ^ side for line in lines for side in (0, 1)):
                    if self._slides(pairs, at.pose, direction, np.inf) and self._holds(
                        pairs, Exit(direction, at.trail)
                    ):
                        return Exit(direction, at.trail)
                for following in moves if at.moves < MOST_MOVES - 1 else ():
                    if type(following) is not type(move) or following.direction & ~1 != move.direction & ~1:
                        heapq.heappush(queue, (at.penalty + following.penalty, next(order), at, following))
        return None

    def blockers(self, moving: int, exit_: Exit, among: int) -> int:
        """All of `among` that lie on a path."""
        pairs = self._pairs(moving, among)
        hit = np.any(list(self._hits(pairs, exit_, first_only=False)), axis=0) if len(pairs) else []
        return bit_set(pairs[hit, 1].tolist())

    def _holds(self, pairs: np.ndarray, exit_: Exit) -> bool:
        return not any(hit.any() for hit in self._hits(pairs, exit_, first_only=True))

    def _hits(self, pairs: np.ndarray, exit_: Exit, *, first_only: bool) -> Iterator[np.ndarray]:
        """For each leg of a path, which pairs collide; with all their points."""
        heading = self._blocking.vectors[exit_.direction]
        yield self._blocking.collisions(pairs, exit_.poses[-1], heading, np.inf, first_only=first_only) == 1
        for start, end in pairwise((np.eye(4), *exit_.poses)):
            shift = end[:3, 3] - start[:3, 3]
            if np.allclose(start[:3, :3], end[:3, :3]):
                length = float(np.linalg.norm(shift))
                yield self._blocking.collisions(pairs, start, shift / length, length, first_only=first_only) == 1
            else:
                yield self._blocking.overlaps(pairs, end)

    def _stops(self, moving: int, pairs: np.ndarray, at: _Pose, move: _Move) -> Iterator[_Pose]:
        """The end of one move, and a few stops on the way."""
        vector, tolerance = self._blocking.vectors[move.direction], self._blocking.tolerance
        if isinstance(move, _Turn):
            trail = self._turn(pairs, at.pose, move.pivot, vector)
            legs = [(penalty, trail[:steps]) for share, penalty in STOPS if (steps := round(share * len(trail))) >= 4]
        else:
            size = float(np.linalg.norm(np.ptp(self._scene.boxes[list(members(moving))].reshape(-1, 3), axis=0)))
            travel, legs = self._travel(pairs, at.pose, move.direction, size), []
            for share, penalty in STOPS:
                if share * travel > LEAST_SLIDE * tolerance:
                    legs.append((penalty, [at.pose.copy()]))
                    legs[-1][1][0][:3, 3] += share * travel * vector
        for penalty, leg in legs:
            yield _Pose((*at.trail, *leg), at.moves + 1, at.penalty + move.penalty + penalty)

    def _travel(self, pairs: np.ndarray, pose: Floats, direction: int, most: float) -> float:
        """How far the group can slide, less the slack that it is allowed, by halving."""
        tolerance = self._blocking.tolerance
        for points in (QUICK, EVERY_POINT):
            low, high = LEAST_SLIDE * tolerance, most
            if not self._slides(pairs, pose, direction, low, points):
                return 0.0
            while high - low > tolerance / 2:
                middle = (
                    min((low + high) / 2, 4 * low)
                    if points == QUICK
                    else max((low + high) / 2, 4 * high - 3 * most - 1)
                )
                low, high = (middle, high) if self._slides(pairs, pose, direction, middle, points) else (low, middle)
            most = low - tolerance
            if self._slides(pairs, pose, direction, most, EVERY_POINT):
                break
        return most

    def _slides(self, pairs: np.ndarray, pose: Floats, direction: int, length: float, points: int = QUICK) -> bool:
        heading = self._blocking.vectors[direction]
        return not (self._blocking.collisions(pairs, pose, heading, length, first_only=True, points=points) == 1).any()

    def _turn(self, pairs: np.ndarray, pose: Floats, pivot: Floats, axis: Floats) -> list[Floats]:
        """The poses of a turn about a line that moves with the group, up to a quarter turn or the first collision."""
        step = np.eye(4)
        step[:3, :3] = Rotation.from_rotvec(axis * TURN_STEP).as_matrix()
        step[:3, 3] = pivot - step[:3, :3] @ pivot
        trail = []
        for _ in range(MOST_TURN_STEPS):
            pose = pose @ step
            if self._blocking.overlaps(pairs, pose, points=QUICK).any():
                break
            trail.append(pose)
        while trail and self._blocking.overlaps(pairs, trail[-1]).any():
            trail.pop()
        return trail

    def _pivots(self, moving: int) -> list[Floats]:
        """Points to turn about: the middle of the group, and that of its main bearing."""
        contacts = self.structure.survey.contacts
        pivots = [self._centre(moving)]
        bearings = [c for part in members(moving) for other, c in contacts[part].items() if not moving >> other & 1]
        if bearings and (main := max(bearings, key=lambda contact: contact.area)).area:
            if np.linalg.norm(main.middle - pivots[0]) > 4 * self._blocking.tolerance:
                pivots.append(main.middle)
        return pivots

    def _centre(self, moving: int) -> Floats:
        boxes = self._scene.boxes[list(members(moving))]
        return (boxes[:, 0].min(axis=0) + boxes[:, 1].max(axis=0)) / 2 @ self._scene.frame

    def _near(self, moving: int, rest: int) -> int:
        """The parts within the group's own size of it."""
        boxes = self._scene.boxes
        own = boxes[list(members(moving))]
        low, high = own[:, 0].min(axis=0), own[:, 1].max(axis=0)
        size = np.linalg.norm(high - low)
        close = ((boxes[:, 0] < high + size) & (boxes[:, 1] > low - size)).all(axis=1)
        return sum(1 << part for part in members(rest) if close[part])

    def _pairs(self, moving: int, among: int) -> np.ndarray:
        """(k, 2), those that touch first."""
        touching = self.structure.around(moving)
        others = [*members(among & touching), *members(among & ~touching)]
        return np.array([(part, other) for other in others for part in members(moving)], dtype=np.int64).reshape(-1, 2)
