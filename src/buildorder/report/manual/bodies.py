"""The parts in their places: their boxes, and how one sits on another."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal

import numpy as np

from buildorder.model.product import Floats, Product, Shape

Seat = Literal["inside", "through", "around", "against"]
SLENDER = 1.5
"""Length over width. A rod goes through a plate, but a ball goes into it."""
LEAST_ENGAGED = 0.4
"""Parts only lie against each other unless they overlap by this share of the shorter's length or the inner's width."""
MOST_POINTS = 30_000
"""Enough for the outline of any group, to a pixel."""
CORNERS = np.array([[corner >> axis & 1 for axis in range(3)] for corner in range(8)])


class Bodies:
    """Everything is in the product's frame, and parts are named by id."""

    def __init__(self, product: Product) -> None:
        self.ids = [part.id for part in product.parts]
        self._parts, self._rows = product.parts, {part: row for row, part in enumerate(self.ids)}
        self._sizes = np.array([len(part.shape.vertices) for part in product.parts])
        self._edge_lists: dict[Shape, tuple[np.ndarray, np.ndarray]] = {}
        turned: dict[tuple[Shape, bytes], Floats] = {}
        keys = [(part.shape, part.pose[:3, :3].tobytes()) for part in product.parts]
        for key, part in zip(keys, product.parts, strict=True):
            if key not in turned:
                turned[key] = bounds(part.shape.vertices @ part.pose[:3, :3].T)
        self._boxes = np.array([turned[key] for key in keys]) + np.array([[part.pose[:3, 3]] for part in product.parts])

    def boxes(self, parts: Sequence[str]) -> Floats:
        """(n, 2, 3): each part's least and greatest corner."""
        return self._boxes[[self._rows[part] for part in parts]]

    def box(self, parts: Sequence[str]) -> Floats:
        """(2, 3): around them all."""
        return bounds(self.boxes(parts).reshape(-1, 3))

    def points(self, parts: Sequence[str]) -> Floats:
        """Their vertices. In a large group, the corners of its box stand for each part but the largest few."""
        rows = np.array([self._rows[part] for part in parts])
        if self._sizes[rows].sum() <= MOST_POINTS:
            return np.vstack([self._parts[row].vertices for row in rows])
        boxes = self._boxes[rows]
        order = np.argsort(-np.linalg.norm(boxes[:, 1] - boxes[:, 0], axis=1), kind="stable")
        exact = max(1, int(np.searchsorted(self._sizes[rows[order]].cumsum(), MOST_POINTS)))
        corners = boxes[order[exact:, None, None], CORNERS, np.arange(3)].reshape(-1, 3)
        return np.vstack([*(self._parts[row].vertices for row in rows[order[:exact]]), corners])

    def seat(self, moving: Sequence[str], target: str, away: Floats) -> Seat:
        """How a group that comes from `away` sits on a part, judged by cutting across both where they overlap."""
        frame = frame_along(away)
        own, other = (bounds(self.points(parts) @ away[:, None])[:, 0] for parts in (moving, [target]))
        low, high = max(own[0], other[0]), min(own[1], other[1])
        if high <= low:
            return "against"
        boxes = self.boxes(moving)
        reaches = np.abs(boxes.mean(axis=1) @ away - (low + high) / 2) - (boxes[:, 1] - boxes[:, 0]) @ np.abs(away) / 2
        cut = [part for part, reach in zip(moving, reaches, strict=True) if reach <= (high - low) / 2] or moving[:1]
        edges = [self._edges(parts, frame, low, high) for parts in (cut, [target])]
        for share in 0.51, 0.21, 0.81, 0.06, 0.96:
            level = low + share * (high - low)
            mine, theirs = (_section(*each, level) for each in edges)
            if mine is None or theirs is None:
                continue
            width = min(np.ptp(mine, axis=0).max(), np.ptp(theirs, axis=0).max())
            if high - low <= LEAST_ENGAGED * min(np.ptp(own), np.ptp(other), width):
                continue
            if (mine[0] > theirs[0]).all() and (mine[1] < theirs[1]).all():
                spare = 0.2 * np.ptp(other)
                sticks_out = own[0] < other[0] - spare and own[1] > other[1] + spare
                length, *across = np.ptp(bounds(self.points(moving) @ frame), axis=0)[::-1]
                return "through" if sticks_out and length > SLENDER * max(across) else "inside"
            if (mine[0] < theirs[0]).all() and (mine[1] > theirs[1]).all():
                return "around"
        return "against"

    def _edges(self, parts: Sequence[str], frame: Floats, low: float, high: float) -> tuple[Floats, Floats]:
        """(3, n) twice, in the frame: the ends of the edges that reach between two of its heights."""
        firsts, lasts = [], []
        for part in (self._parts[self._rows[each]] for each in parts):
            if part.shape not in self._edge_lists:
                starts, ends = part.shape.triangles.ravel(), part.shape.triangles[:, [1, 2, 0]].ravel()
                once = starts < ends if part.shape.solid else slice(None)
                self._edge_lists[part.shape] = starts[once].astype(np.intp), ends[once].astype(np.intp)
            points, (starts, ends) = frame.T @ part.vertices.T, self._edge_lists[part.shape]
            below, above = points[2] <= low, points[2] >= high
            between = np.flatnonzero(~(below[starts] & below[ends] | above[starts] & above[ends]))
            firsts.append(points.take(starts[between], axis=1))
            lasts.append(points.take(ends[between], axis=1))
        return np.hstack(firsts), np.hstack(lasts)


def _section(starts: Floats, ends: Floats, level: float) -> Floats | None:
    """(2, 2): the box of the points at which edges pass a height. None if none does."""
    crossing = np.flatnonzero((starts[2] > level) != (ends[2] > level))
    if not len(crossing):
        return None
    one, other = starts[:, crossing], ends[:, crossing]
    return bounds((one[:2] + (other[:2] - one[:2]) * ((level - one[2]) / (other[2] - one[2]))).T)


def bounds(points: Floats) -> Floats:
    """(2, d) from (n, d)."""
    columns = np.ascontiguousarray(points.T)  # many times faster than reducing over the rows
    return np.array([columns.min(axis=1), columns.max(axis=1)])


def frame_along(z: Floats) -> Floats:
    """(3, 3) whose columns are unit axes, the last along z."""
    crossed = np.array([[0, -z[2], z[1]], [z[2], 0, -z[0]], [-z[1], z[0], 0]])  # many times faster than np.cross
    x = crossed[:, np.abs(z).argmin()]
    x = x / np.linalg.norm(x)
    return np.array([x, crossed @ x, z]).T
