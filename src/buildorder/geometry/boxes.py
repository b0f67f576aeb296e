"""The boxes of placed parts: how far each reaches along a direction, and which lie in a region or in a part's way."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.geometry.surface import Surface
from buildorder.model.product import Floats
from buildorder.runtime.jit import inner_kernel, kernel

BLOCK = 64
"""So many parts that lie near each other share a box, which a search tries first."""
HAIR_MM = 1e-9
"""Boxes are widened by this, so that that of a flat sheet meets itself."""
STILL = np.zeros(3)


class Outlines:
    """The vertices of each shape once, and the pose of each part."""

    def __init__(self, surfaces: Sequence[Surface], poses: Floats) -> None:
        shapes = list(dict.fromkeys(surfaces))
        ends = np.cumsum([0, *(len(each.vertices) for each in shapes)]).tolist()
        rows = {surface: (ends[number], ends[number + 1]) for number, surface in enumerate(shapes)}
        vertices = np.vstack([each.vertices for each in shapes], dtype=np.float64)
        self.arrays = vertices, np.array([rows[each] for each in surfaces]), np.ascontiguousarray(poses)

    def extents(self, directions: Floats, parts: np.ndarray) -> Floats:
        """(n, 2, k) the least and greatest coordinates of n parts along k directions."""
        out = np.empty((len(parts), 2, len(directions)))
        _extents(*self.arrays, parts, np.array(directions, dtype=np.float64, order="C"), out)
        return out

    def farthest(self, point: Floats) -> Floats:
        """The vertex that lies furthest from a point."""
        out = np.empty(3)
        _farthest(*self.arrays, point, out)
        return out


class BoxIndex:
    """`boxes` is (n, 2, 3): each part's low and high corner."""

    def __init__(self, boxes: Floats) -> None:
        self.boxes, middles = boxes + np.array([[-HAIR_MM], [HAIR_MM]]), boxes.mean(axis=1)
        boxes = self.boxes

        def in_blocks(parts: np.ndarray) -> list[np.ndarray]:
            if len(parts) <= BLOCK:
                return [parts]
            parts = parts[np.argsort(middles[parts, np.ptp(middles[parts], axis=0).argmax()], kind="stable")]
            half = -(-len(parts) // (2 * BLOCK)) * BLOCK
            return in_blocks(parts[:half]) + in_blocks(parts[half:])

        blocks = in_blocks(np.arange(len(boxes)))
        bounds = np.array([[boxes[each, 0].min(axis=0), boxes[each, 1].max(axis=0)] for each in blocks])
        self.arrays = boxes, np.concatenate(blocks), bounds

    def within(self, low: Floats, high: Floats, travel: Floats = STILL) -> list[int]:
        """The parts whose boxes meet a box, which may travel; rising."""
        return sorted(_swept(*self.arrays, low, high, travel, 1.0).tolist())


class Line:
    """How far parts reach along three square `axes`, each worked out when first asked for. The first is the line."""

    def __init__(self, outlines: Outlines, index: BoxIndex, axes: Floats, frame: Floats) -> None:
        count = len(index.boxes)
        self._index, self._headings = index, (frame @ axes[0], -frame @ axes[0])
        self._arrays = (*outlines.arrays, axes, np.zeros(count, dtype=np.bool_), np.zeros((count, 2, 3)))

    def heights(self, parts: np.ndarray) -> Floats:
        """(k, 2) least and greatest, along the line."""
        _fill(*self._arrays, parts)
        return self._arrays[-1][parts, :, 0]

    def ahead(self, part: int, backwards: bool, margin: float) -> list[int]:
        """The parts whose boxes that of a part meets by more than `margin`, as it travels along the line."""
        found = _ahead(*self._index.arrays, *self._arrays, part, self._headings[backwards], backwards, margin)
        return list(found.tolist())


@inner_kernel
def _reach(vertices: Floats, rows: np.ndarray, pose: Floats, directions: Floats, out: Floats) -> None:
    """Fill `out` (2, k) for one part."""
    for line in range(len(directions)):
        dx, dy, dz = directions[line, 0], directions[line, 1], directions[line, 2]
        x = dx * pose[0, 0] + dy * pose[1, 0] + dz * pose[2, 0]
        y = dx * pose[0, 1] + dy * pose[1, 1] + dz * pose[2, 1]
        z = dx * pose[0, 2] + dy * pose[1, 2] + dz * pose[2, 2]
        low, high = np.inf, -np.inf
        for row in range(rows[0], rows[1]):
            along = x * vertices[row, 0] + y * vertices[row, 1] + z * vertices[row, 2]
            if along < low:
                low = along
            if along > high:
                high = along
        shift = dx * pose[0, 3] + dy * pose[1, 3] + dz * pose[2, 3]
        out[0, line], out[1, line] = low + shift, high + shift


@kernel
def _extents(
    vertices: Floats, rows: np.ndarray, poses: Floats, parts: np.ndarray, directions: Floats, out: Floats
) -> None:
    for number, part in enumerate(parts):
        _reach(vertices, rows[part], poses[part], directions, out[number])


@kernel
def _fill(
    vertices: Floats, rows: np.ndarray, poses: Floats, axes: Floats, known: np.ndarray, extents: Floats,
    parts: np.ndarray,
) -> None:  # fmt: skip
    for part in parts:
        if not known[part]:
            _reach(vertices, rows[part], poses[part], axes, extents[part])
            known[part] = True


@kernel
def _farthest(vertices: Floats, rows: np.ndarray, poses: Floats, point: Floats, out: Floats) -> None:
    most, own = -1.0, np.empty(3)
    for part in range(len(rows)):
        pose, best = poses[part], -1
        for k in range(3):
            own[k] = 0.0
            for axis in range(3):
                own[k] += (point[axis] - pose[axis, 3]) * pose[axis, k]
        for row in range(rows[part, 0], rows[part, 1]):
            x, y, z = vertices[row, 0] - own[0], vertices[row, 1] - own[1], vertices[row, 2] - own[2]
            if x * x + y * y + z * z > most:
                most, best = x * x + y * y + z * z, row
        for k in range(3 if best >= 0 else 0):
            x, y, z = vertices[best, 0], vertices[best, 1], vertices[best, 2]
            out[k] = pose[k, 0] * x + pose[k, 1] * y + pose[k, 2] * z + pose[k, 3]


@inner_kernel
def _meets(boxes: Floats, row: int, low: Floats, high: Floats, heading: Floats, last: float) -> bool:
    """Does a box that travels by `last` times `heading`, which may be zero, meet one of `boxes`?"""
    first = 0.0
    for axis in range(3):
        enters, leaves = boxes[row, 0, axis] - high[axis], boxes[row, 1, axis] - low[axis]
        if abs(heading[axis]) > 1e-12:
            enters, leaves = enters / heading[axis], leaves / heading[axis]
            first, last = max(first, min(enters, leaves)), min(last, max(enters, leaves))
        elif enters >= 0 or leaves <= 0:
            return False
    return first <= last


@kernel
def _swept(
    boxes: Floats, order: np.ndarray, bounds: Floats, low: Floats, high: Floats, heading: Floats, last: float
) -> np.ndarray:
    found, count = np.empty(len(order), np.int64), 0
    for block in range(len(bounds)):
        if _meets(bounds, block, low, high, heading, last):
            for part in order[block * BLOCK : (block + 1) * BLOCK]:
                if _meets(boxes, part, low, high, heading, last):
                    found[count], count = part, count + 1
    return found[:count]


@kernel
def _ahead(
    boxes: Floats, order: np.ndarray, bounds: Floats,
    vertices: Floats, rows: np.ndarray, poses: Floats, axes: Floats, known: np.ndarray, extents: Floats,
    part: int, heading: Floats, backwards: bool, margin: float,
) -> np.ndarray:  # fmt: skip
    """The boxes in the product's frame pick a few parts, and their extents along the line then decide."""
    near, count = _swept(boxes, order, bounds, boxes[part, 0], boxes[part, 1], heading, np.inf), 0
    _fill(vertices, rows, poses, axes, known, extents, near)
    low, high = extents[part, 0], extents[part, 1]
    for other in near:
        meets = extents[other, 0, 0] < high[0] - margin if backwards else extents[other, 1, 0] > low[0] + margin
        for axis in (1, 2):
            meets &= extents[other, 0, axis] <= high[axis] - margin and extents[other, 1, axis] >= low[axis] + margin
        if meets and other != part:
            near[count], count = other, count + 1
    return near[:count]
