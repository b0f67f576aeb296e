"""Placed meshes, ready for queries. Parts are known by their index; everything is in the product's frame."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache, cached_property
from hashlib import blake2b
from typing import TypeVar

import numpy as np

from buildorder.geometry import kernels
from buildorder.geometry.boxes import BoxIndex, Line, Outlines
from buildorder.geometry.forest import Forest
from buildorder.geometry.surface import Surface, main_directions, square_frame
from buildorder.geometry.vectors import cross
from buildorder.model.product import Floats
from buildorder.runtime.cache import Memo
from buildorder.runtime.jit import kernel
from buildorder.runtime.threads import usable_cores

POSE_STEPS = np.array([1e6, 1e6, 1e6, 1e4])
"""Relative poses are told apart to a millionth of a radian and a tenth of a micron."""
Given = TypeVar("Given")
Found = TypeVar("Found")
WORKER = "geometry"
LANES = min(4, usable_cores())
"""Threads that share the geometry's work."""


@cache
def workers() -> ThreadPoolExecutor:
    """The threads; kernels release the interpreter's lock."""
    return ThreadPoolExecutor(LANES, thread_name_prefix=WORKER)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=workers.cache_clear)  # threads do not survive a fork


@contextmanager
def in_workers(job: Callable[[Given], Found], each: Iterable[Given]) -> Iterator[Iterator[Found]]:
    """The results in order. Whatever has not begun when the block is left is cancelled."""
    futures = [workers().submit(job, one) for one in each]
    try:
        yield (future.result() for future in futures)
    finally:
        for future in futures:
            future.cancel()


def rounded(values: Floats) -> bytes:
    """Part of a key, which noise in the last digits does not change. Round values miss the borders between steps."""
    return np.rint(values * 1e5 + 0.123).astype(np.int64).tobytes()


class _PlacedVertices:
    """By part, in the product's frame. They are not kept, as a machine has many copies of each shape."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def __getitem__(self, part: int) -> Floats:
        return self._scene.placed(part, self._scene.surfaces[part].vertices)


class Scene:
    """One tree and one set of sample points for each distinct surface, and a rigid pose for each part."""

    def __init__(
        self,
        surfaces: Sequence[Surface],
        poses: Floats,
        memo: Memo | None = None,
        on_prepared: Callable[[], object] = lambda: None,
    ) -> None:
        """`on_prepared` is called after each new surface. It may raise, to end the work."""
        self.memo = Memo() if memo is None else memo
        self._pair_keys: dict[tuple[int, int], bytes] = {}
        self.surfaces = list(surfaces)
        self.poses = np.ascontiguousarray(poses, dtype=np.float64)
        self.inverses = np.linalg.inv(self.poses)
        self.forest = Forest(surfaces)
        self._spans = np.full((len(surfaces), 3), -1, dtype=np.int32)
        with in_workers(self._prepare, [each for each in dict.fromkeys(surfaces) if each.is_new]) as prepared:
            for _ in prepared:
                on_prepared()
        self.vertices = _PlacedVertices(self)
        self.areas = np.array([surface.area for surface in surfaces])
        own = np.array([surface.centre for surface in surfaces])
        self.centres = np.einsum("nij,nj->ni", self.poses[:, :3, :3], own) + self.poses[:, :3, 3]

    def __len__(self) -> int:
        return len(self.surfaces)

    def _prepare(self, surface: Surface) -> None:
        """All that is sure to be asked of a shape that no earlier run has seen. Here the threads share the work."""
        self.forest.span(surface)
        _ = surface.frame

    def span(self, part: int) -> tuple[int, int, int]:
        """As in `Forest`."""
        return self.forest.span(self.surfaces[part])

    def spans(self, parts: list[int]) -> np.ndarray:
        """(k, 3) the same for several. The threads share the trees that are still to be built."""
        if (found := self._spans[parts]).min(initial=0) >= 0:
            return found
        is_main = not threading.current_thread().name.startswith(WORKER)  # a worker would wait for itself
        if is_main and len(missing := self.forest.missing(self.surfaces[part] for part in parts)) > 1:
            list(workers().map(self.forest.span, missing))
        self._spans[parts] = [self.span(part) for part in parts]
        return self._spans[parts]

    @cached_property
    def place_keys(self) -> list[bytes]:
        """Equal for parts of one shape in one place."""
        return [surface.digest + pose.tobytes() for surface, pose in zip(self.surfaces, self.poses, strict=True)]

    def pair_key(self, part: int, other: int) -> bytes:
        """Equal for pairs of the same two shapes that lie alike."""
        if (part, other) not in self._pair_keys:
            pose = np.empty((3, 4), dtype=np.int64)
            _pose_steps(self.inverses[part], self.poses[other], POSE_STEPS, pose)
            content = self.surfaces[part].digest + self.surfaces[other].digest + pose.tobytes()
            self._pair_keys[part, other] = blake2b(content, digest_size=16).digest()
        return self._pair_keys[part, other]

    def direction_key(self, part: int, direction: Floats) -> bytes:
        """Equal for directions that are the same to their parts."""
        return rounded(direction @ self.poses[part, :3, :3])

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
        far, distance = self.centres.mean(axis=0), 0.0
        for _ in range(3):
            farthest = self._outlines.farthest(far)
            far, distance = farthest, float(np.linalg.norm(farthest - far))
        return distance

    def within(self, low: Floats, high: Floats) -> list[int]:
        """The parts whose boxes meet a box in `frame`."""
        return self._index.within(low, high)

    def beside(self, start: Floats, stretch: Floats, reach: float) -> list[int]:
        """The parts whose boxes come within about `reach` of a stretch of a line."""
        start = self.frame @ start
        return self._index.within(start - reach, start + reach, self.frame @ stretch)

    def on_the_way(self, parts: Sequence[int], start: Floats, end: Floats) -> list[int]:
        """The parts whose boxes the box round some parts meets, as it goes from one pose to another."""
        own = self.boxes[list(parts)]
        middle, half = (own[:, 0].min(axis=0) + own[:, 1].max(axis=0)) / 2, np.ptp(own.reshape(-1, 3), axis=0) / 2
        turns = [self.frame @ pose[:3, :3] @ self.frame.T for pose in (start, end)]
        first, last = (turn @ middle + self.frame @ pose[:3, 3] for turn, pose in zip(turns, (start, end), strict=True))
        half = np.maximum(*(np.abs(turn) @ half for turn in turns)) + np.abs(turns[1] - turns[0]) @ half
        return self._index.within(first - half, first + half, last - first)

    def line(self, heading: Floats) -> Line:
        """How far parts reach along a direction, and along two of the product's directions across it."""
        return Line(self._outlines, self._index, np.array([heading, *self.square_to(heading)]), self.frame)

    @cached_property
    def _index(self) -> BoxIndex:
        return BoxIndex(self.boxes)

    def square_to(self, axis: Floats) -> tuple[Floats, Floats]:
        """Two unit vectors square to an axis and to each other, which turn with the product."""
        first = cross(axis, self.frame[np.abs(self.frame @ axis).round(3).argmin()])
        first /= np.linalg.norm(first)
        return first, cross(axis, first)

    def extents(self, directions: Floats, parts: Sequence[int] | None = None) -> Floats:
        """(n, 2, k) the least and greatest coordinate along k directions, of each part or of some."""
        return self._outlines.extents(directions, np.arange(len(self)) if parts is None else np.array(parts, np.int64))

    @cached_property
    def _outlines(self) -> Outlines:
        return Outlines(self.surfaces, self.poses)

    def cast(self, part: int, starts: Floats, headings: Floats) -> Floats:
        """(n, 3) for rays against one part: the first crossing's distance and sense, and the last one's distance."""
        turn, shift = self.inverses[part, :3, :3], self.inverses[part, :3, 3]
        out = np.empty((len(starts), 3))
        kernels.cast(*self.forest.trees, self.span(part)[2], starts @ turn.T + shift, headings @ turn.T, out)
        return out

    def gaps(self, part: int, other: int, reach: float, band: float = np.inf) -> tuple[Floats, Floats]:
        """Each sample point's gap to another part (negative inside, inf beyond `reach`), and that part's normal.

        A gap that exceeds the least by more than `band` may be given as inf too.
        """
        first, last, _ = self.span(part)
        out = self._gaps(self.forest.points[first:last], other, self.inverses[other] @ self.poses[part], reach, band)
        return out[:, 0], out[:, 1:]

    def distance(self, part: int, other: int) -> float:
        """Between two parts that lie apart, from a few points of each."""
        return min(
            float(self._gaps(self.surfaces[a].few_samples, b, self.inverses[b] @ self.poses[a], np.inf)[:, 0].min())
            for a, b in ((part, other), (other, part))
        )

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
        first, last, _ = self.span(part)
        return all(
            np.abs(self._gaps(self.forest.points[first:end], other, pose, slack)[:, 0]).max() <= slack
            for end in (first + 50, min(first + 1500, last))
        )

    def _gaps(self, points: Floats, part: int, pose: Floats, reach: float, band: float = np.inf) -> Floats:
        out = np.zeros((len(points), 4))
        kernels.gaps(*self.forest.trees, self.span(part)[2], points, pose, float(reach), band, out)
        return out


@kernel
def _pose_steps(inverse: Floats, pose: Floats, steps: Floats, out: np.ndarray) -> None:
    """Fill `out` (3, 4) with the product of two poses, in whole steps for each column."""
    for row in range(3):
        for column in range(4):
            value = 0.0
            for inner in range(4):
                value += inverse[row, inner] * pose[inner, column]
            out[row, column] = np.rint(value * steps[column] + 0.123)
