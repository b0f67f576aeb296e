"""Holes that are alike and lie on a line, a circle or a grid."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from buildorder.geometry.vectors import unit
from buildorder.model.features import Feature, Pattern
from buildorder.model.product import Floats

SLACK_MM = 0.02


def find_patterns(features: Iterable[Feature]) -> list[Pattern]:
    alike: dict[object, list[Feature]] = defaultdict(list)
    for hole in features:
        if hole.kind == "hole" and hole.axis and hole.origin:
            level = round(float(np.dot(hole.origin, hole.axis)), 1)
            sizes = tuple(round(size, 2) for size in hole.sizes.values())
            alike[hole.traits, sizes, tuple(np.round(hole.axis, 3) + 0.0), level].append(hole)
    patterns = []
    for holes in alike.values():
        if len(holes) >= 3:
            points, ids = np.array([hole.origin for hole in holes]), tuple(hole.id for hole in holes)
            if found := _grid(points, np.array(holes[0].axis), ids) or _circle(points, ids):
                patterns.append(found)
    return patterns


def _levels(values: Floats) -> Floats | None:
    """The distinct values, if they are evenly spaced."""
    ordered = np.sort(values)
    levels = ordered[np.r_[True, np.diff(ordered) > SLACK_MM]]
    return levels if len(levels) < 3 or np.ptp(np.diff(levels)) < SLACK_MM else None


def _grid(points: Floats, axis: Floats, ids: tuple[str, ...]) -> Pattern | None:
    offsets = points[1:] - points[0]
    along = unit(offsets[np.argmin(np.linalg.norm(offsets, axis=1))])
    columns, rows = _levels(points @ along), _levels(points @ np.cross(axis, along))
    if columns is None or rows is None or len(columns) * len(rows) != len(points) or len(columns) < 2:
        return None
    pitch = float(columns[1] - columns[0])
    if len(rows) == 1:
        return Pattern("line", ids, {"pitch": pitch})
    return Pattern(
        "grid", ids, {"columns": len(columns), "rows": len(rows), "pitch": pitch, "row_pitch": float(rows[1] - rows[0])}
    )


def _circle(points: Floats, ids: tuple[str, ...]) -> Pattern | None:
    offsets = points - points[0]
    centre = np.linalg.lstsq(2 * offsets, (offsets**2).sum(axis=1), rcond=1e-6)[0]
    radii = np.linalg.norm(offsets - centre, axis=1)
    nearest = np.sort(np.linalg.norm(points[:, None] - points, axis=2), axis=1)[:, 1]
    if np.ptp(radii) > SLACK_MM or np.ptp(nearest) > SLACK_MM:
        return None
    angle = 2 * np.degrees(np.arcsin(min(nearest[0] / 2 / radii[0], 1)))
    return Pattern("circle", ids, {"diameter": 2 * float(radii.mean()), "angle": float(angle)})
