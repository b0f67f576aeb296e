"""Placed meshes, ready for queries. Parts are known by their index; everything is in the product's frame."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache, cached_property
from hashlib import blake2b

import numpy as np

from buildorder.geometry import kernels
from buildorder.geometry.surface import Surface, main_directions, square_frame
from buildorder.model.memo import Memo
from buildorder.model.product import Floats

POSE_STEPS = np.array([1e6, 1e6, 1e6, 1e4])
"""Relative poses are told apart to a millionth of a radian and a tenth of a micron."""
LANES = min(4, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
"""Threads that share the geometry's work."""


@cache
def workers() -> ThreadPoolExecutor:
    """The threads; kernels release the interpreter's lock."""
    return ThreadPoolExecutor(LANES, thread_name_prefix="geometry")


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=workers.cache_clear)  # threads do not survive a fork


class Scene:
    """One tree and one set of sample points for each distinct surface, and a rigid pose for each part."""

    def __init__(self, surfaces: Sequence[Surface], poses: Floats, memo: Memo | None = None) -> None:
        self.memo = Memo() if memo is None else memo
        self._pair_keys: dict[tuple[int, int], bytes] = {}
        self.surfaces = list(surfaces)
        self.poses = np.asarray(poses, dtype=np.float64)
        self.inverses = np.linalg.inv(self.poses)
        distinct = list(dict.fromkeys(surfaces))
        trees = list(workers().map(_tree, distinct))
        spans, node, triangle, point = {}, 0, 0, 0
        for surface, (nodes, links, corners, points) in zip(distinct, trees, strict=True):
            links[:, 0] += np.where(links[:, 1] > 0, triangle, node).astype(np.int32)
            spans[surface] = (point, point + len(points), node)
            node, triangle, point = node + len(nodes), triangle + len(corners), point + len(points)
        self.nodes, self.links, self.corners, self.points = (np.vstack(column) for column in zip(*trees, strict=True))
        self.spans = np.array([spans[surface] for surface in surfaces], dtype=np.int32)
        """(n, 3): each part's first and last row of `points`, and its tree's root."""
        self.vertices = [self.placed(part, surface.vertices) for part, surface in enumerate(surfaces)]
        self.centres = np.array([self.placed(part, surface.centre) for part, surface in enumerate(surfaces)])

    def __len__(self) -> int:
        return len(self.surfaces)

    def pair_key(self, part: int, other: int) -> bytes:
        """Equal for pairs of the same two shapes that lie alike."""
        if (part, other) not in self._pair_keys:
            pose = np.rint((self.inverses[part] @ self.poses[other])[:3] * POSE_STEPS + 0.123).astype(np.int64)
            content = self.surfaces[part].digest + self.surfaces[other].digest + pose.tobytes()
            self._pair_keys[part, other] = blake2b(content, digest_size=16).digest()
        return self._pair_keys[part, other]

    def direction_key(self, part: int, direction: Floats) -> bytes:
        """Equal for directions that are the same to their parts."""
        return np.rint(direction @ self.poses[part, :3, :3] * 1e5 + 0.123).astype(np.int32).tobytes()

    def largest(self, parts: Iterable[int]) -> int:
        """The first of those with the most surface."""
        return max(parts, key=lambda part: self.surfaces[part].area)

    def placed(self, part: int, points: Floats) -> Floats:
        """Points of a part's own frame, in the product's."""
        return points @ self.poses[part, :3, :3].T + self.poses[part, :3, 3]

    def turned(self, part: int, directions: Floats) -> Floats:
        """Directions of a part's own frame, in the product's."""
        return directions @ self.poses[part, :3, :3].T

    def axes(self, part: int) -> Floats:
        """(k, 3) directions that the part's shape suggests, strongest first."""
        return self.turned(part, self.surfaces[part].axes)

    @cached_property
    def frame(self) -> Floats:
        """The three square directions, as rows, that most of the product follows."""
        axes = [self.axes(part)[:3] for part in range(len(self))]
        weights = [np.sqrt(s.area) * 0.7 ** np.arange(len(a)) for s, a in zip(self.surfaces, axes, strict=True)]
        return square_frame(main_directions(np.vstack(axes), np.concatenate(weights), most=12))

    @cached_property
    def boxes(self) -> Floats:
        """(n, 2, 3) each part's low and high corner in `frame`."""
        return self.extents(self.frame)

    @cached_property
    def diameter(self) -> float:
        """The distance between two far-apart points: near the largest, and the same however the product is turned."""
        points = np.vstack(self.vertices)
        far, distance = self.centres.mean(axis=0), 0.0
        for _ in range(3):
            distances = np.linalg.norm(points - far, axis=1)
            far, distance = points[distances.argmax()], float(distances.max())
        return distance

    def within(self, low: Floats, high: Floats) -> list[int]:
        """The parts whose boxes meet a box in `frame`."""
        meets = self._bounds < np.concatenate([high, -low])[:, None]
        return list(np.logical_and.reduce(meets).nonzero()[0].tolist())

    @cached_property
    def _bounds(self) -> Floats:
        return np.ascontiguousarray(np.hstack([self.boxes[:, 0], -self.boxes[:, 1]]).T)

    def square_to(self, axis: Floats) -> tuple[Floats, Floats]:
        """Two unit vectors square to an axis and to each other, which turn with the product."""
        first = np.cross(axis, self.frame[np.abs(self.frame @ axis).round(3).argmin()])
        first /= np.linalg.norm(first)
        return first, np.cross(axis, first)

    def extents(self, directions: Floats) -> Floats:
        """(n, 2, k) each part's least and greatest coordinate along k directions."""
        along = directions @ self._stacked[0]
        starts = self._stacked[1]
        return np.stack([np.minimum.reduceat(along, starts, axis=1).T, np.maximum.reduceat(along, starts, axis=1).T], 1)

    @cached_property
    def _stacked(self) -> tuple[Floats, np.ndarray]:
        starts = np.cumsum([0, *(len(vertices) for vertices in self.vertices[:-1])])
        return np.ascontiguousarray(np.vstack(self.vertices).T), starts

    def cast(self, part: int, starts: Floats, headings: Floats) -> Floats:
        """(n, 3) for rays against one part: the first crossing's distance and sense, and the last one's distance."""
        turn, shift = self.inverses[part, :3, :3], self.inverses[part, :3, 3]
        out = np.empty((len(starts), 3))
        root = int(self.spans[part, 2])
        kernels.cast(self.nodes, self.links, self.corners, root, starts @ turn.T + shift, headings @ turn.T, out)
        return out

    def gaps(self, part: int, other: int, reach: float) -> tuple[Floats, Floats]:
        """Each sample point's gap to another part (negative inside, inf beyond `reach`), and that part's normal."""
        first, last, _ = self.spans[part]
        out = self._gaps(self.points[first:last], other, self.inverses[other] @ self.poses[part], reach)
        return out[:, 0], out[:, 1:]

    def deepest(self, part: int, other: int) -> float:
        """How far one part reaches into another, from many more points than usual, set where they overlap."""
        surface, pose = self.surfaces[part], self.inverses[other] @ self.poses[part]
        theirs = self.placed(other, self.surfaces[other].samples[0][self.gaps(other, part, 1.0)[0] < 0])
        own = surface.samples[0][self.gaps(part, other, 1.0)[0] < 0]
        inside = np.vstack([own, (theirs - self.poses[part, :3, 3]) @ self.poses[part, :3, :3]])
        if not len(inside):
            return 0.0
        points = surface.points_within(inside.min(axis=0) - 1, inside.max(axis=0) + 1)
        return max(0.0, -float(self._gaps(np.vstack([own, points]), other, pose, 1.0)[:, 0].min(initial=0)))

    def lies_on(self, part: int, other: int, pose: Floats, slack: float) -> bool:
        """Does `pose`, from one shape's own frame to the other's, put its surface within `slack` of the other's?"""
        first, last, _ = self.spans[part]
        return all(
            np.abs(self._gaps(self.points[first:end], other, pose, slack)[:, 0]).max() <= slack
            for end in (first + 50, min(first + 1500, last))
        )

    def _gaps(self, points: Floats, part: int, pose: Floats, reach: float) -> Floats:
        out = np.zeros((len(points), 4))
        kernels.gaps(self.nodes, self.links, self.corners, int(self.spans[part, 2]), points, pose, float(reach), out)
        return out


def _tree(surface: Surface) -> tuple[np.ndarray, ...]:
    corners = surface.corners.reshape(-1, 9).copy()
    nodes, links = np.empty((2 * len(corners), 13)), np.empty((2 * len(corners), 2), dtype=np.int32)
    used = kernels.build_tree(corners, nodes, links)
    _ = surface.frame  # every part's is needed, and here the threads share the work
    return nodes[:used], links[:used], corners, surface.samples[0]
