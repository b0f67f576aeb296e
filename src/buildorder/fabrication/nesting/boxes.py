"""Packing boxes on one sheet, by its largest free rectangles (Jylänki, 2010)."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from buildorder.model.product import Floats
from buildorder.model.route import Point

SLACK_MM = 1e-6
MOST_BOXES = 3000  # on one sheet. Smaller pieces than that are not nested one by one.
Box = tuple[int, float, float, bool]
"""Its kind, its lowest corner, and whether it is turned by a right angle."""


def fill(sizes: Floats, counts: NDArray[np.int64], room: Point) -> list[Box]:
    """As many as fit, from one end, so that the offcut is a strip. The best of a few orders and ways to turn."""
    orders = {tuple(np.argsort(-key, kind="stable").tolist()) for key in (sizes.prod(axis=1), sizes.max(axis=1))}
    tries = [_filled(sizes, counts, room, order, lean) for order in sorted(orders) for lean in (0.0, 1.0, -1.0)]

    def merit(boxes: list[Box]) -> tuple[float, float]:
        area = sum(float(sizes[kind].prod()) for kind, *_ in boxes)
        return round(area, 3), -max(x + sizes[kind, int(turned)] for kind, x, _, turned in boxes)

    return max(tries, key=merit)


def _filled(sizes: Floats, counts: NDArray[np.int64], room: Point, order: tuple[int, ...], lean: float) -> list[Box]:
    """`lean` is how much a box's own reach along the sheet counts against a place."""
    free, boxes = np.array([[0.0, 0.0, *room]]), list[Box]()
    for kind in order:
        ways = np.array([sizes[kind], sizes[kind, ::-1]])
        for _ in range(min(int(counts[kind]), MOST_BOXES - len(boxes))):
            rows, turns = np.nonzero(((free[:, 2:] - free[:, :2])[:, None] >= ways - SLACK_MM).all(axis=2))
            if not len(rows):
                break
            best = np.lexsort((free[rows, 1], free[rows, 0] + lean * ways[turns, 0]))[0]
            low = free[rows[best], :2]
            boxes.append((kind, float(low[0]), float(low[1]), bool(turns[best])))
            free = _without(free, np.r_[low, low + ways[turns[best]]], float(sizes.min()))
    return boxes


def _without(free: Floats, box: Floats, least: float) -> Floats:
    """The largest rectangles that are left round a box."""
    is_cut = ((free[:, :2] < box[2:] - SLACK_MM) & (free[:, 2:] > box[:2] + SLACK_MM)).all(axis=1)
    pieces = np.repeat(free[is_cut][None], 4, axis=0)
    for side in range(4):
        pieces[side, :, (side + 2) % 4] = box[side]
    new, kept = pieces.reshape(-1, 4), free[~is_cut]
    new = np.unique(new[(new[:, 2:] - new[:, :2] >= least - SLACK_MM).all(axis=1)], axis=0)
    every = np.concatenate([new, kept])
    holds = ((every[None, :, :2] <= new[:, None, :2]) & (every[None, :, 2:] >= new[:, None, 2:])).all(axis=2)
    return np.concatenate([kept, new[holds.sum(axis=1) == 1]])
