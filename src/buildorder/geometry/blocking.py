"""Who blocks whom along a straight line (Wilson and Latombe's blocking graph), worked out lazily.

Sets of parts are Python integers used as bit sets.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy

import numpy as np

from buildorder.geometry.boxes import Line
from buildorder.geometry.collisions import AT_REST, EVERY_POINT, Encounters
from buildorder.geometry.scene import Scene
from buildorder.model.bitsets import bit_set, members, union
from buildorder.model.product import Floats

SAME_DIRECTION = np.cos(np.radians(0.03))
"""Directions nearer than this are one: they part by 0.05 mm over 100 mm."""
QUICK_POINTS = 96
"""So many points of each part are tried on the calling thread, before the rest are shared out."""
WALL_SHARE, LEAST_SLACK_MM = 0.225, 0.018
"""Between two thin parts the tolerance shrinks to this share of the thicker wall, but not below the meshes' error."""
FLANK = 2
"""A thread or a hook stands out by so many times the depth that a point reaches inside it."""

Allowance = Callable[[int, int], float]
"""How deeply a mover and an obstacle may overlap, in mm, before the tolerance is counted."""
DrawnThrough = Callable[[int, int], bool]
"""Does the model show a mover right through an obstacle? Then only their depth is checked, and not their walls."""


class Blocking:
    """A direction is a small integer, and `direction ^ 1` is its opposite.

    One part blocks another if, on the way out, they overlap more deeply than their `allowance` and the tolerance, or if
    one goes through a wall of the other.
    """

    def __init__(self, scene: Scene, allowance: Allowance, tolerance: float) -> None:
        self.scene, self.allowance, self.tolerance = scene, allowance, tolerance
        self._drawn_through: DrawnThrough | None = None
        self._slacks = [max(WALL_SHARE * surface.wall, LEAST_SLACK_MM) for surface in scene.surfaces]
        self._vectors: list[Floats] = [np.empty((0, 3))]  # in a list, which `with_allowance` shares
        self._numbers: dict[bytes, int] = {}
        self._lines: dict[int, Line] = {}
        self._way_keys: dict[tuple[int, int], bytes] = {}
        self._in_line: dict[tuple[int, int], int] = {}
        self._group_ways: dict[tuple[int, int], _GroupWay] = {}
        self._glanced: dict[tuple[int, int], int] = {}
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

    def heights(self, direction: int, parts: Sequence[int] | np.ndarray | None = None) -> Floats:
        """(n, 2) the least and greatest coordinate along a direction, of each part or of some."""
        rows = np.arange(len(self.scene)) if parts is None else np.asarray(parts, dtype=np.int64)
        along = self._line(direction).heights(rows)
        return -along[:, ::-1] if direction & 1 else along

    def mask(self, parts: int) -> np.ndarray:
        """(n,) booleans for a bit set."""
        packed = np.frombuffer(parts.to_bytes(len(self.scene) // 8 + 1, "little"), dtype=np.uint8)
        return np.unpackbits(packed, count=len(self.scene), bitorder="little").astype(bool)

    def known(self, group: int, direction: int) -> int:
        """The blockers that have been found so far, of a part or a group that has been asked about."""
        if group.bit_count() == 1:
            return self._blocked.get((group.bit_length() - 1, direction), 0)
        return way.blocked if (way := self._group_ways.get((group, direction))) else 0

    def blockers(self, group: int, direction: int, among: int) -> int:
        """All of `among` that block a group."""
        return self._search(group, direction, among, first_only=False, quick=False)

    def glance(self, group: int, direction: int, among: int) -> int:
        """Those of `among` that a few points show to block a group. There may be more."""
        return self._search(group, direction, among, first_only=False, quick=True)

    def is_free(self, group: int, direction: int, among: int) -> bool:
        """Can the group leave `among` this way?"""
        return not any(self._search(group, direction, among, first_only=True, quick=each) for each in (True, False))

    def with_allowance(
        self, allowance: Allowance, tolerance: float | None = None, drawn_through: DrawnThrough | None = None
    ) -> Blocking:
        """The same directions and boxes, under other limits."""
        other = copy(self)
        other.allowance, other.tolerance, other._drawn_through = allowance, tolerance or self.tolerance, drawn_through
        other._tested, other._blocked, other._glanced, other._group_ways = {}, {}, {}, {}
        return other

    def encounters(self, pairs: Sequence[tuple[int, int]]) -> Encounters:
        """Pairs of a mover and an obstacle, ready to be tested along any path."""
        return Encounters(self.scene, pairs, [self._limits(*pair) for pair in pairs])

    def _limits(self, part: int, other: int) -> tuple[float, float, float]:
        depth, slack = self.allowance(part, other), min(self.tolerance, max(self._slacks[part], self._slacks[other]))
        is_through = self._drawn_through and self._drawn_through(part, other)
        return depth, slack, np.inf if is_through else slack + FLANK * depth

    def _search(self, group: int, direction: int, among: int, *, first_only: bool, quick: bool) -> int:
        """The blockers that are known afterwards. A group keeps what its parts have shown, as it may have hundreds."""
        if group.bit_count() == 1:
            return self._test(group.bit_length() - 1, direction, among, first_only=first_only, quick=quick)
        if (way := self._group_ways.get((group, direction))) is None:
            way = self._group_ways[group, direction] = _GroupWay()
        open_ = among & ~way.blocked & ~way.settled[quick] & ~way.settled[False]
        if first_only and open_:
            way.blocked |= union(self._blocked.get((part, direction), 0) for part in members(group))
        for part in members(group) if open_ else ():
            if first_only and way.blocked & among:
                break
            if self._may_block(part, direction) & open_:
                way.blocked |= self._test(part, direction, open_ & ~way.blocked, first_only=first_only, quick=quick)
        if not (first_only and way.blocked & among):
            way.settled[quick] |= open_
        return way.blocked & among

    def _test(self, part: int, direction: int, among: int, *, first_only: bool, quick: bool) -> int:
        way = part, direction
        if first_only and (found := self._blocked.get(way, 0) & among):
            return found
        open_ = among & self._may_block(part, direction) & ~self._tested.get(way, 0)
        if quick and open_:
            open_ &= ~self._glanced.get(way, 0)
        keys = self._unknown(part, direction, open_) if open_ else {}
        if keys and not (first_only and self._blocked.get(way, 0) & among):
            obstacles = list(keys)
            if first_only and obstacles[1:]:
                obstacles = [obstacles[row] for row in self.heights(direction, obstacles)[:, 0].argsort(kind="stable")]
            verdicts = self.encounters([(part, each) for each in obstacles]).sliding(
                AT_REST,
                self.vectors[direction],
                np.inf,
                first_only=first_only,
                points=QUICK_POINTS if quick else EVERY_POINT,
            )
            for obstacle, verdict in zip(obstacles, verdicts.tolist(), strict=True):
                if verdict >= 0:
                    self.scene.memo[keys[obstacle]] = bool(verdict)
                    self._record(part, obstacle, direction, bool(verdict))
            if quick and not (first_only and self._blocked.get(way, 0) & among):
                self._glanced[way] = self._glanced.get(way, 0) | open_
        return self._blocked.get(way, 0) & among

    def _unknown(self, part: int, direction: int, obstacles: int) -> dict[int, tuple[object, ...]]:
        """Record what like pairs have shown, and give the keys of the others."""
        scene, keys = self.scene, dict[int, tuple[object, ...]]()
        for obstacle in members(obstacles):
            # One part's way out is the other's in reverse, so the pair is known by the same one of them in both.
            swap = scene.surfaces[obstacle].digest < scene.surfaces[part].digest
            one, other, way = (obstacle, part, direction ^ 1) if swap else (part, obstacle, direction)
            if (one, way) not in self._way_keys:
                self._way_keys[one, way] = scene.direction_key(one, self.vectors[way])
            depth, slack, give = self._limits(part, obstacle)
            limits = round(depth, 4), slack, give < np.inf
            key = ("blocks", scene.pair_key(one, other), self._way_keys[one, way], limits)
            if key in scene.memo:
                self._record(part, obstacle, direction, scene.memo[key])
            else:
                keys[obstacle] = key
        return keys

    def _record(self, part: int, obstacle: int, direction: int, blocks: bool) -> None:
        for key, bit in (((part, direction), 1 << obstacle), ((obstacle, direction ^ 1), 1 << part)):
            self._tested[key] = self._tested.get(key, 0) | bit
            if blocks:
                self._blocked[key] = self._blocked.get(key, 0) | bit

    def _may_block(self, part: int, direction: int) -> int:
        """The parts whose boxes lie in the way."""
        if (found := self._in_line.get((part, direction))) is None:
            margin = min(self.tolerance, self._slacks[part]) / 2
            found = bit_set(self._line(direction).ahead(part, bool(direction & 1), margin))
            self._in_line[part, direction] = found
        return found

    def _line(self, direction: int) -> Line:
        if (line := direction & ~1) not in self._lines:
            self._lines[line] = self.scene.line(self.vectors[line])
        return self._lines[line]


class _GroupWay:
    """What is known of one group's way out along one direction."""

    __slots__ = ("blocked", "settled")

    def __init__(self) -> None:
        self.blocked = 0
        self.settled = [0, 0]
        """The obstacles that have been tried against all its parts: with every point, and at a glance."""
