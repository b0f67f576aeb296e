"""Who blocks whom along a straight line (Wilson and Latombe's blocking graph), worked out lazily.

Sets of parts are Python integers used as bit sets.
"""

from __future__ import annotations

from copy import copy

import numpy as np

from buildorder.geometry import kernels
from buildorder.geometry.scene import LANES, Scene, workers
from buildorder.model.bitsets import members
from buildorder.model.product import Floats
from buildorder.runtime.jit import kernel

SAME_DIRECTION = np.cos(np.radians(0.03))
"""Directions nearer than this are one: they part by 0.05 mm over 100 mm."""
_IDENTITY = np.eye(4)
EVERY_POINT = 1_000_000
QUICK_POINTS = 96
"""So many points of each part are tried on the calling thread, before the rest are shared out."""


class Blocking:
    """A direction is a small integer, and `direction ^ 1` is its opposite.

    One part blocks another if, on the way out, they overlap more deeply than `allowed[a, b]`.
    """

    def __init__(self, scene: Scene, allowed: Floats, tolerance: float) -> None:
        self.scene = scene
        self.allowed = allowed
        self.tolerance = tolerance
        self._vectors: list[Floats] = [np.empty((0, 3))]  # in a list, which `with_allowances` shares
        self._numbers: dict[bytes, int] = {}
        self._extents: dict[int, Floats] = {}
        self._glanced: dict[tuple[int, int], int] = {}
        self._way_keys: dict[tuple[int, int], bytes] = {}
        self._in_line: dict[tuple[int, int], int] = {}
        self._tested: dict[tuple[int, int], int] = {}
        self._blocked: dict[tuple[int, int], int] = {}

    @property
    def vectors(self) -> Floats:
        """(k, 3) by direction."""
        return self._vectors[0]

    def direction(self, vector: Floats) -> int:
        """The number of a unit vector."""
        key = vector.tobytes()
        if key not in self._numbers:
            self._numbers[key] = self._number(vector)
        return self._numbers[key]

    def _number(self, vector: Floats) -> int:
        if len(self.vectors):
            cosines = self.vectors @ vector
            if cosines.max() > SAME_DIRECTION:
                return int(cosines.argmax())
        self._vectors[0] = np.vstack([self.vectors, vector, -vector])
        return len(self.vectors) - 2

    def heights(self, direction: int) -> Floats:
        """(n, 2) each part's least and greatest coordinate along a direction."""
        along = self._boxes(direction)[:, :, 0]
        return -along[:, ::-1] if direction & 1 else along

    def mask(self, parts: int) -> np.ndarray:
        """(n,) booleans for a bit set."""
        packed = np.frombuffer(parts.to_bytes(len(self.scene) // 8 + 1, "little"), dtype=np.uint8)
        return np.unpackbits(packed, count=len(self.scene), bitorder="little").astype(bool)

    def known(self, part: int, direction: int) -> int:
        """The blockers that have been found so far."""
        return self._blocked.get((part, direction), 0)

    def blockers(self, part: int, direction: int, among: int) -> int:
        """All of `among` that block a part."""
        self._test(part, direction, among, first_only=False)
        return self.known(part, direction) & among

    def glance(self, part: int, direction: int, among: int) -> int:
        """Those of `among` that a few points show to block a part. There may be more."""
        fresh = among & ~self._glanced.get((part, direction), 0)
        self._glanced[part, direction] = self._glanced.get((part, direction), 0) | among
        self._test(part, direction, fresh, first_only=False, quick=True)
        return self.known(part, direction) & among

    def is_free(self, group: int, direction: int, among: int) -> bool:
        """Can the group leave `among` this way?"""
        parts = list(members(group))
        if any(self.known(part, direction) & among for part in parts):
            return False
        for quick in (True, False):
            for part in parts:
                self._test(part, direction, among, first_only=True, quick=quick)
                if self.known(part, direction) & among:
                    return False
        return True

    def with_allowances(self, allowed: Floats) -> Blocking:
        """The same directions and boxes, under other limits."""
        other = copy(self)
        other.allowed, other._tested, other._blocked, other._glanced = allowed, {}, {}, {}
        return other

    def in_line(self, pairs: np.ndarray, start: Floats, heading: Floats) -> np.ndarray:
        """For (k, 2) pairs of mover and obstacle: false if their boxes cannot meet on a straight line."""
        if not np.allclose(start[:3, :3], np.eye(3)):
            return np.ones(len(pairs), dtype=bool)
        direction = self.direction(heading)
        boxes = self._boxes(direction)
        movers = boxes[pairs[:, 0], :, 1:] + self._axes(direction & ~1)[1:] @ start[:3, 3]
        obstacles = boxes[pairs[:, 1], :, 1:]
        return np.asarray(((movers[:, 0] < obstacles[:, 1]) & (movers[:, 1] > obstacles[:, 0])).all(axis=1))

    def overlaps(self, pairs: np.ndarray, pose: Floats, points: int = EVERY_POINT) -> np.ndarray:
        """For (k, 2) pairs of mover and obstacle: do they overlap too deeply with the movers at `pose`?"""
        spans, poses = self._sides(pairs, pose, points)
        scene, verdicts = self.scene, np.zeros(len(pairs), dtype=np.bool_)
        allowed = self.allowed[pairs[:, 0], pairs[:, 1]]
        kernels.overlaps(*scene.forest.trees, scene.forest.points, spans, poses, allowed, verdicts)
        return verdicts

    def collisions(
        self,
        pairs: np.ndarray,
        start: Floats,
        heading: Floats,
        length: float,
        *,
        first_only: bool,
        points: int = EVERY_POINT,
    ) -> np.ndarray:
        """For (k, 2) pairs of mover and obstacle: 1 if they collide, 0 if not, -1 if that was not settled.

        The movers begin at the pose `start` and travel `length` mm along `heading`.
        """
        scene, movers, obstacles = self.scene, pairs[:, 0], pairs[:, 1]
        spans, poses = self._sides(pairs, start, points)
        back = -scene.inverses[movers, :3, :3] @ (heading @ start[:3, :3])
        headings = np.stack([scene.inverses[obstacles, :3, :3] @ heading, back], axis=1)
        quick = points < EVERY_POINT
        lanes = 1 if quick else LANES
        stop, verdicts = np.array([first_only], dtype=np.int32), np.full((len(pairs), lanes), -1, dtype=np.int32)
        job = (*scene.forest.trees, scene.forest.points, spans, poses, headings)
        limits = (self.allowed[movers, obstacles], float(length), self.tolerance)
        others = [
            workers().submit(kernels.sweep, *job, *limits, lane, lanes, stop, verdicts) for lane in range(1, lanes)
        ]
        kernels.sweep(*job, *limits, 0, lanes, stop, verdicts)
        for other in others:
            other.result()
        return np.where(verdicts.max(axis=1) == 1, 1, -1 if quick else verdicts.min(axis=1))

    def _sides(self, pairs: np.ndarray, pose: Floats, points: int) -> tuple[np.ndarray, Floats]:
        """The `spans` and `poses` that the kernels take."""
        scene, movers, obstacles = self.scene, pairs[:, 0], pairs[:, 1]
        forward = scene.inverses[obstacles] @ pose @ scene.poses[movers]
        back = scene.inverses[movers] @ (pose if pose is _IDENTITY else np.linalg.inv(pose)) @ scene.poses[obstacles]
        spans = scene.spans(pairs.ravel().tolist()).reshape(-1, 2, 3)
        spans[:, :, 2] = spans[:, ::-1, 2].copy()
        spans[:, :, 1] = np.minimum(spans[:, :, 1], spans[:, :, 0] + points)
        return spans, np.stack([forward, back], axis=1)

    def _test(self, part: int, direction: int, among: int, *, first_only: bool, quick: bool = False) -> None:
        open_ = among & self._may_block(part, direction) & ~self._tested.get((part, direction), 0)
        if not open_:
            return
        scene, vector = self.scene, self.vectors[direction]
        keys = {}
        for obstacle in members(open_):
            # One part's way out is the other's in reverse, so the pair is known by the same one of them in both.
            swap = scene.surfaces[obstacle].digest < scene.surfaces[part].digest
            one, other, way = (obstacle, part, direction ^ 1) if swap else (part, obstacle, direction)
            if (one, way) not in self._way_keys:
                self._way_keys[one, way] = scene.direction_key(one, self.vectors[way])
            limits = round(self.allowed.item(part, obstacle), 4), self.tolerance
            key = ("blocks", scene.pair_key(one, other), self._way_keys[one, way], limits)
            if key in scene.memo:
                self._record(part, obstacle, direction, scene.memo[key])
            else:
                keys[obstacle] = key
        if not keys or (first_only and self.known(part, direction) & among):
            return
        heights = self.heights(direction)
        pairs = np.array([(part, obstacle) for obstacle in sorted(keys, key=lambda obstacle: heights[obstacle, 0])])
        verdicts = self.collisions(
            pairs, _IDENTITY, vector, np.inf, first_only=first_only, points=QUICK_POINTS if quick else EVERY_POINT
        )
        for obstacle, verdict in zip(pairs[:, 1].tolist(), verdicts.tolist(), strict=True):
            if verdict >= 0:
                scene.memo[keys[obstacle]] = bool(verdict)
                self._record(part, obstacle, direction, bool(verdict))

    def _record(self, part: int, obstacle: int, direction: int, blocks: bool) -> None:
        for key, bit in (((part, direction), 1 << obstacle), ((obstacle, direction ^ 1), 1 << part)):
            self._tested[key] = self._tested.get(key, 0) | bit
            if blocks:
                self._blocked[key] = self._blocked.get(key, 0) | bit

    def _may_block(self, part: int, direction: int) -> int:
        """The parts whose boxes lie in the way."""
        if (part, direction) not in self._in_line:
            ahead = np.empty(len(self.scene), dtype=np.bool_)
            _boxes_ahead(self._boxes(direction), part, bool(direction & 1), self.tolerance / 2, ahead)
            self._in_line[part, direction] = int.from_bytes(np.packbits(ahead, bitorder="little").tobytes(), "little")
        return self._in_line[part, direction]

    def _boxes(self, direction: int) -> Floats:
        """(n, 2, 3) extents along the direction's line, and along two of the product's directions across it."""
        line = direction & ~1
        if line not in self._extents:
            self._extents[line] = self.scene.extents(self._axes(line))
        return self._extents[line]

    def _axes(self, line: int) -> Floats:
        return np.array([self.vectors[line], *self.scene.square_to(self.vectors[line])])


@kernel
def _boxes_ahead(boxes: Floats, part: int, backwards: bool, margin: float, out: np.ndarray) -> None:
    """Mark the (n, 2, 3) boxes that one of them meets by more than `margin` as it travels along the first axis."""
    low, high = boxes[part, 0] + margin, boxes[part, 1] - margin
    for other in range(len(boxes)):
        meets = boxes[other, 0, 0] < high[0] if backwards else boxes[other, 1, 0] > low[0]
        for axis in (1, 2):
            meets = meets and boxes[other, 0, axis] <= high[axis] and boxes[other, 1, axis] >= low[axis]
        out[other] = meets and other != part
