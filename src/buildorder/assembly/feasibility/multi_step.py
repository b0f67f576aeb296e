"""Ways out in several moves: slides, and turns about the axes that the geometry suggests.

The search is best-first over poses. From each it slides or turns as far as it can, asks along the way whether one
straight move now leads out, and goes on from the end of the move and from a few stops on it.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import count, groupby, pairwise

import numpy as np

from buildorder.assembly.feasibility.directions import Directions
from buildorder.assembly.feasibility.moves import RemovalPath
from buildorder.assembly.indices import DirectionId, PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.collisions import AT_REST, EVERY_POINT, Encounters
from buildorder.geometry.poses import about, shifted
from buildorder.model.bitsets import bit_set, members
from buildorder.model.product import Floats
from buildorder.runtime.budget import Budget

TEST_WORK = 2**-12
"""The work of one quick collision test of a few pairs of parts."""
FEW_PAIRS = 6
SLIDING_TESTS, TURNING_TESTS = 2500, 6000
"""The most for one group: with slides only, and then with turns too."""
MOST_MOVES = 4
"""In one path, the last straight one included."""
MOST_LINES = 4
"""Along which a group is slid: the three of its own frame, and the most natural other one."""
STOPS = ((1.0, 0.0), (0.5, 0.3), (0.75, 1.2), (0.25, 1.2))
"""Shares of a move from which to go on, each with a penalty that puts that off."""
LOOKS = (45, 6, 4)
"""Places along the first, second and third move from which a way out is looked for."""
TURN_STEP = np.radians(2)
"""A turn is checked, and written, in steps this small, so that it does not matter which point it is taken about."""
MOST_TURN_STEPS = 45
"""A quarter turn."""
LEAST_SLIDE = 3.0
"""In tolerances: less than this is only the slack that parts are allowed."""
QUICK = 300
"""Points of each part that are used while searching. The path that is found is then checked with all."""

Trail = tuple[Floats, ...]


@dataclass(frozen=True, eq=False)
class _Motion:
    direction: DirectionId
    pivot: Floats | None = None
    """For a turn about `direction`: a point on its axis, which moves with the group."""
    penalty: float = 1.0


class MultiStepPaths:
    """Remembers its searches, so that a group is not searched again among the same neighbours."""

    def __init__(self, survey: Survey, graph: LiaisonGraph, blocking: Blocking, directions: Directions) -> None:
        self._scene, self._contacts = survey.scene, survey.contacts
        self._graph, self._blocking, self._directions = graph, blocking, directions
        self._failed: set[tuple[PartSet, PartSet, bool]] = set()
        self._found: dict[tuple[PartSet, PartSet], RemovalPath] = {}
        self._legs: dict[Hashable, tuple[PartSet, PartSet]] = {}

    def find(self, moving: PartSet, rest: PartSet, budget: Budget, *, turns: bool) -> RemovalPath | None:
        """None means that none was found, not that none exists. With `turns`, slides alone have been tried."""
        scene, blocking = self._scene, self._blocking
        own = scene.boxes[list(members(moving))]
        low, high = own[:, 0].min(axis=0), own[:, 1].max(axis=0)
        size, centre = float(np.linalg.norm(high - low)), (low + high) / 2 @ scene.frame
        near = rest & bit_set(scene.within(low - size, high + size))
        if (moving, near, turns) in self._failed or not near or (moving, rest) in self._found or not budget.left:
            return self._found.get((moving, rest))
        candidates = [each.id for each in self._directions.candidates(moving, rest, thorough=True)]
        largest = scene.largest(members(moving))
        square = [blocking.direction(axis) for axis in scene.turned(largest, scene.surfaces[largest].frame)]
        lines = list(dict.fromkeys(line & ~1 for line in (*square, *candidates)))[:MOST_LINES]
        slides = [_Motion(line ^ side, None, 1.0 + 0.5 * (line not in lines[:3])) for line in lines for side in (0, 1)]
        pivots = enumerate(self._pivots(moving, centre) if turns else ())
        about = [
            _Motion(line ^ side, pivot, 1.0 + 0.7 * rank)
            for rank, pivot in pivots
            for line in lines[:3]
            for side in (0, 1)
        ]
        pairs, every = self._pairs(moving, near), cache(partial(self._pairs, moving, rest))
        price = TEST_WORK * (1 + len(pairs) // FEW_PAIRS) ** 0.5  # most pairs are far apart, and soon settled
        share = budget.part((TURNING_TESTS if turns else SLIDING_TESTS) * price)
        if path := _PoseSearch(blocking, pairs, every, centre, size, share, price).run(slides, about):
            self._found[moving, rest] = path
        elif not budget.wait.cut_short:
            self._failed.add((moving, near, turns))
        return path

    def turn_aside(self, moving: PartSet, rest: PartSet, direction: DirectionId, travel: float) -> RemovalPath | None:
        """So far along a direction, and then out at a right angle."""
        heading, pose = self._blocking.vectors[direction], np.eye(4)
        pose[:3, 3] = travel * heading
        if not self._is_open((moving, direction, travel), moving, rest, np.eye(4), heading, travel):
            return None
        first, second = self._scene.square_to(heading)
        for angle in (0, 180, 90, 270, 45, 225, 135, 315):
            side = np.cos(np.radians(angle)) * first + np.sin(np.radians(angle)) * second
            if self._is_open((moving, direction, travel, angle), moving, rest, pose, side, np.inf):
                return RemovalPath(self._blocking.direction(side), (pose,))
        return None

    def _is_open(
        self, leg: Hashable, moving: PartSet, rest: PartSet, start: Floats, heading: Floats, length: float
    ) -> bool:
        """Is one straight leg free? What blocks it and what does not are kept under `leg`."""
        blocked, cleared = self._legs.get(leg, (0, 0))
        if not blocked & rest and rest & ~cleared:
            near = self._swept(moving, start, heading, length) & rest & ~cleared
            encounters = self._pairs(moving, near)
            obstacles = encounters.pairs[:, 1]
            for points in (QUICK, EVERY_POINT):
                if not blocked & rest:
                    verdicts = encounters.sliding(start, heading, length, first_only=True, points=points)
                    blocked |= bit_set(obstacles[verdicts == 1].tolist())
            cleared |= rest & ~bit_set(obstacles[verdicts != 0].tolist())
            self._legs[leg] = (blocked, cleared)
        return not blocked & rest

    def blockers(self, moving: PartSet, path: RemovalPath, among: PartSet) -> PartSet:
        """All of `among` that lie on a path."""
        heading, last = self._blocking.vectors[path.direction], path.poses[-1]
        near = self._swept(moving, last, heading, np.inf)
        for start, end in pairwise((AT_REST, *path.poses)) if among & ~near else ():
            near |= bit_set(self._scene.on_the_way(list(members(moving)), start, end))
        if not (encounters := self._pairs(moving, among & near)):
            return 0
        hit = np.any(list(_hits(self._blocking, encounters, path, first_only=False)), axis=0)
        return bit_set(encounters.pairs[hit, 1].tolist())

    def _swept(self, moving: PartSet, start: Floats, heading: Floats, length: float) -> PartSet:
        """The parts whose boxes lie in the way of a slide."""
        end = shifted(start, heading * min(length, 4 * self._scene.diameter))
        return bit_set(self._scene.on_the_way(list(members(moving)), start, end))

    def _pivots(self, moving: PartSet, centre: Floats) -> list[Floats]:
        """Points to turn about: the middle of the group, and that of its main bearing."""
        contacts = self._contacts
        bearings = [c for part in members(moving) for other, c in contacts[part].items() if not moving >> other & 1]
        main = max(bearings, key=lambda contact: contact.area, default=None)
        if main and main.area and np.linalg.norm(main.middle - centre) > 4 * self._blocking.tolerance:
            return [centre, main.middle]
        return [centre]

    def _pairs(self, moving: PartSet, among: PartSet) -> Encounters:
        """Those that touch first."""
        touching, parts = self._graph.around(moving), list(members(moving))
        others = [*members(among & touching), *members(among & ~touching)]
        return self._blocking.encounters([(part, other) for other in others for part in parts])


def _hits(blocking: Blocking, pairs: Encounters, path: RemovalPath, *, first_only: bool) -> Iterator[np.ndarray]:
    """For each leg of a path, which pairs collide; with all their points."""
    yield pairs.sliding(path.poses[-1], blocking.vectors[path.direction], np.inf, first_only=first_only) == 1
    for start, end in pairwise((AT_REST, *path.poses)):
        yield pairs.on_leg(start, end, first_only=first_only)


@dataclass(frozen=True, eq=False)
class _PoseSearch:
    """`near` has the pairs that a move may run into, and `pairs` all that the way out must clear."""

    blocking: Blocking
    near: Encounters
    pairs: Callable[[], Encounters]
    centre: Floats
    size: float
    budget: Budget
    price: float
    """The work of one quick test."""

    def run(self, slides: list[_Motion], turns: list[_Motion]) -> RemovalPath | None:
        order = count()
        queue: list[tuple[float, int, Trail, tuple[_Motion, ...]]]
        queue = sorted((move.penalty, next(order), (), (move,)) for move in (*turns, *slides))
        seen = set()
        while queue and not self.budget.is_over():
            penalty, _, trail, moves = heapq.heappop(queue)
            last, turned = moves[-1], any(move.pivot is not None for move in moves)
            poses = self._poses(trail[-1] if trail else np.eye(4), last)
            if not poses:
                continue
            legs = [(pose,) if last.pivot is None else tuple(poses[: at + 1]) for at, pose in enumerate(poses)]
            # Slides alone have been tried by the time that turns are.
            outwards = [
                move.direction for move in slides if last.pivot is not None or move.direction | 1 != last.direction | 1
            ]
            looks = legs[:: -max(1, len(legs) // LOOKS[len(moves) - 1])][::-1]
            if (turned or not turns) and (path := self._way_out([trail + leg for leg in looks], outwards)):
                return path
            for share, delay in STOPS if len(moves) < MOST_MOVES - 1 else ():
                onward = trail + legs[round(share * (len(legs) - 1))]
                if (cell := self._cell(onward[-1])) not in seen:
                    seen.add(cell)
                    for move in (*turns, *slides) if turned or not turns else turns:
                        if (move.pivot is None, move.direction | 1) != (last.pivot is None, last.direction | 1):
                            heapq.heappush(queue, (penalty + delay + move.penalty, next(order), onward, (*moves, move)))
        return None

    def _way_out(self, trails: list[Trail], directions: list[DirectionId]) -> RemovalPath | None:
        """From the middle of the first stretch along which one is open."""
        for direction in directions:
            for is_open, stretch in groupby(trails, key=lambda trail: self._slides(trail[-1], direction, np.inf)):
                found = list(stretch) if is_open else []
                for trail in (found[len(found) // 2], found[-1]) if found else ():
                    self.budget.spend(20 * self.price)
                    if not any(
                        hit.any()
                        for hit in _hits(self.blocking, self.pairs(), RemovalPath(direction, trail), first_only=True)
                    ):
                        return RemovalPath(direction, trail)
        return None

    def _cell(self, pose: Floats) -> tuple[float, ...]:
        middle = pose[:3, :3] @ self.centre + pose[:3, 3]
        return (*np.round(middle / (4 * self.blocking.tolerance)), *np.round(pose[:3, :3].ravel() * 12))

    def _poses(self, start: Floats, move: _Motion) -> list[Floats]:
        """Evenly along a move, as far as it goes."""
        vector = self.blocking.vectors[move.direction]
        if move.pivot is not None:
            return self._turn(start, move.pivot, vector)
        travel, least = self._travel(start, move.direction), LEAST_SLIDE * self.blocking.tolerance
        poses = np.tile(start, (min(LOOKS[0], int(travel / least)), 1, 1))
        poses[:, :3, 3] += np.outer(np.linspace(0, travel, len(poses) + 1)[1:], vector)
        return list(poses)

    def _travel(self, pose: Floats, direction: DirectionId) -> float:
        """How far the group can slide, less the slack that it is allowed, by halving."""
        tolerance, most = self.blocking.tolerance, self.size
        for points in (QUICK, EVERY_POINT):
            low, high = LEAST_SLIDE * tolerance, most
            if not self._slides(pose, direction, low, points):
                return 0.0
            while high - low > tolerance / 2:
                # Few points find the end roughly, from near to far; all of them then move it back a little.
                middle = (low + high) / 2
                middle = min(middle, 4 * low) if points == QUICK else max(middle, 4 * high - 3 * most - 1)
                low, high = (middle, high) if self._slides(pose, direction, middle, points) else (low, middle)
            most = low - tolerance
            if self._slides(pose, direction, most, EVERY_POINT):
                break
        return most

    def _slides(self, pose: Floats, direction: DirectionId, length: float, points: int = QUICK) -> bool:
        self.budget.spend(self.price if points == QUICK else 8 * self.price)
        heading = self.blocking.vectors[direction]
        return bool(self.near.sliding(pose, heading, length, first_only=True, points=points).max() < 1)

    def _turn(self, pose: Floats, pivot: Floats, axis: Floats) -> list[Floats]:
        """Up to a quarter turn, or the first collision."""
        step = np.eye(4)
        step[:3, :3] = about(axis, np.degrees(TURN_STEP))
        step[:3, 3] = pivot - step[:3, :3] @ pivot
        poses = []
        for number in range(1, MOST_TURN_STEPS + 1):
            poses.append(pose := pose @ step)
            if number % 3 == 0:
                self.budget.spend(self.price)
                if self.near.overlapping(pose, QUICK).any():
                    break
        while len(poses) > 3 and self.near.overlapping(poses[-1]).any():
            self.budget.spend(4 * self.price)
            poses.pop()
        return poses if len(poses) > 3 else []
