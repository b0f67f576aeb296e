"""What is packed as one box: a piece in its smallest box, or two like pieces that are turned into each other."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from buildorder.geometry.volumes import CrossSection, grown, rectangle
from buildorder.model.product import Floats
from buildorder.model.route import Placement, Point

ROWS = 48  # in which an outline's two sides are taken, to slide another against it
LEAST_GAIN = 0.03  # of the box: less is not worth an odd angle, or a pair
MOST_ANGLES = 8  # the longest sides of a piece's hull, which are tried along the sheet


@dataclass(frozen=True)
class Bundle:
    """Its pieces lie in a box at the origin. `size` has the gap to the next box in it."""

    pieces: tuple[Placement, ...]
    size: Point

    def placed(self, x: float, y: float, turned: bool, gap: float) -> list[Placement]:
        if not turned:
            return [replace(each, at=_point(each.at[0] + x, each.at[1] + y)) for each in self.pieces]
        right = x + self.size[1] - gap
        return [
            Placement(each.item, (each.degrees + 90) % 360, _point(right - each.at[1], y + each.at[0]))
            for each in self.pieces
        ]


def _point(x: float, y: float) -> Point:
    return round(float(x), 4) + 0.0, round(float(y), 4) + 0.0


def _box(region: CrossSection) -> Floats:
    return np.reshape(region.bounds(), (2, 2))


def _boxed(item: int, outline: CrossSection, places: list[tuple[float, Floats]], gap: float) -> Bundle:
    boxes = np.concatenate([_box(outline.rotate(degrees)) + at for degrees, at in places])
    pieces = tuple(Placement(item, degrees % 360, _point(*(at - boxes.min(axis=0)))) for degrees, at in places)
    return Bundle(pieces, _point(*(np.ptp(boxes, axis=0) + gap)))


def _fits(bundle: Bundle, room: Point) -> bool:
    return all(side <= most + 1e-6 for side, most in zip(sorted(bundle.size), sorted(room), strict=True))


def _angles(outline: CrossSection) -> list[float]:
    hull = outline.hull().to_polygons()[0]
    sides = np.roll(hull, -1, axis=0) - hull
    longest = sides[np.argsort(-np.linalg.norm(sides, axis=1), kind="stable")[:MOST_ANGLES]]
    return list(dict.fromkeys(round(-math.degrees(math.atan2(y, x)), 3) % 90 for x, y in longest.tolist()))


def alone(item: int, outline: CrossSection, room: Point, gap: float) -> Bundle:
    """As it is drawn, unless another angle makes its box clearly smaller."""
    drawn, *others = (_boxed(item, outline, [(degrees, np.zeros(2))], gap) for degrees in (0.0, *_angles(outline)))
    best = min((each for each in others if _fits(each, room)), key=lambda each: math.prod(each.size), default=drawn)
    return best if math.prod(best.size) < (1 - LEAST_GAIN) * math.prod(drawn.size) else drawn


def in_pairs(single: Bundle, outline: CrossSection, count: int, room: Point, gap: float) -> list[tuple[Bundle, int]]:
    """So many pieces, as pairs wherever a pair's box is smaller than two single ones."""
    item, pairs = single.pieces[0].item, []
    if count > 1 and outline.area() < 0.85 * math.prod(side - gap for side in single.size):
        padded = grown(outline, gap / 2)
        angles = dict.fromkeys([single.pieces[0].degrees, *_angles(outline)[:3]])
        for degrees in (angle + turn for angle in angles for turn in (0, 90, 180, 270)):
            pairs.append(
                _boxed(item, outline, [(degrees, np.zeros(2)), (degrees + 180, _slid(padded.rotate(degrees)))], gap)
            )
    best = min((each for each in pairs if _fits(each, room)), key=lambda each: math.prod(each.size), default=None)
    if best is None or math.prod(best.size) > 2 * (1 - LEAST_GAIN) * math.prod(single.size):
        return [(single, count)]
    return [(best, count // 2), (single, count % 2)]


def _slid(padded: CrossSection) -> Floats:
    """Where a half-turned copy lies, when it is pushed in from the right at the height that gives the least box."""
    (left, low), (right, high) = _box(padded)
    step = (high - low) / ROWS
    rows = [padded ^ rectangle((left, low + row * step), (right, low + (row + 1) * step)) for row in range(ROWS)]
    reach = np.array([left if row.is_empty() else row.bounds()[2] for row in rows])
    options = []
    for rise in range(1 - ROWS // 2, ROWS // 2):
        own, other = reach[max(rise, 0) : ROWS + min(rise, 0)], reach[::-1][max(-rise, 0) : ROWS - max(rise, 0)]
        x = float((own + other).max())
        width = max(right, x - left) - min(left, x - right)
        options.append((width * (ROWS + abs(rise)), x, low + high + rise * step))
    return np.array(min(options)[1:])
