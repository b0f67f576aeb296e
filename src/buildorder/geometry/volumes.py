"""Solids and flat regions, by Manifold."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import manifold3d as manifold
import numpy as np

from buildorder.geometry.vectors import unit
from buildorder.model.product import Floats, Ints

Volume = Any
"""A manifold3d.Manifold."""
CrossSection = Any
"""A manifold3d.CrossSection."""
SEGMENTS = 96  # of a circle, whose chords then stray by 0.05% of its radius
HAIR = 1e-3  # mm: faces that should coincide are kept this far apart, so that no film is left between them


def frame_of(up: Floats, axes: Floats | None = None, origin: Floats | None = None) -> Floats:
    """(3, 4) from a frame whose Z is `up`, and whose X is as near as may be to one of `axes`, to the model's."""
    axes = np.eye(3) if axes is None else axes
    nearest = axes[np.argmin(np.abs(axes @ up).round(6))]
    side = unit(nearest - up * (nearest @ up))
    return np.column_stack([side, np.cross(up, side), up, np.zeros(3) if origin is None else origin])


def inverse(frame: Floats) -> Floats:
    return np.column_stack([frame[:, :3].T, -frame[:, :3].T @ frame[:, 3]])


def within(frame: Floats, points: Floats) -> Floats:
    """The model's points, in a frame."""
    return (points - frame[:, 3]) @ frame[:, :3]


def bounds(volume: Volume) -> Floats:
    """(2, 3)."""
    return np.reshape(volume.bounding_box(), (2, 3))


def block(low: Sequence[float] | Floats, high: Sequence[float] | Floats) -> Volume:
    return manifold.Manifold.cube(tuple(np.subtract(high, low))).translate(tuple(low))


def slab(region: CrossSection, low: float, high: float) -> Volume:
    return region.extrude(high - low).translate((0, 0, low))


def joined(volumes: Iterable[Volume]) -> Volume:
    return manifold.Manifold.batch_boolean(list(volumes), manifold.OpType.Add)


def merged(regions: Iterable[CrossSection]) -> CrossSection:
    return manifold.CrossSection.batch_boolean(list(regions), manifold.OpType.Add)


def rectangle(low: Sequence[float] | Floats, high: Sequence[float] | Floats) -> CrossSection:
    return covered(np.array([[low, (high[0], low[1]), high, (low[0], high[1])]]))


def hull_of(points: Floats) -> CrossSection:
    return manifold.CrossSection.hull_points(np.ascontiguousarray(points[..., :2], dtype=float).reshape(-1, 2))


def disc(radius: float, centre: Sequence[float] | Floats = (0.0, 0.0)) -> CrossSection:
    return manifold.CrossSection.circle(radius, SEGMENTS).translate(tuple(centre))


def grown(region: CrossSection, distance: float) -> CrossSection:
    """With round corners; shrunk if the distance is negative."""
    if not distance or region.is_empty():
        return region
    if abs(distance) <= 10 * HAIR:
        return region.offset(distance, manifold.JoinType.Miter).simplify(HAIR / 4)
    return region.offset(distance, manifold.JoinType.Round, 2.0, SEGMENTS).simplify(HAIR / 4)


def outline_length(region: CrossSection) -> float:
    return sum(float(np.linalg.norm(loop - np.roll(loop, 1, axis=0), axis=1).sum()) for loop in region.to_polygons())


def covered(polygons: Floats) -> CrossSection:
    """The union of (n, corners, 2) polygons, whichever way each runs."""
    following = np.roll(polygons, -1, axis=1)
    areas = (polygons[..., 0] * following[..., 1] - polygons[..., 1] * following[..., 0]).sum(axis=1)
    turned = np.where((areas < 0)[:, None, None], polygons[:, ::-1], polygons)[np.abs(areas) > 1e-12]
    if not len(turned):
        return manifold.CrossSection()
    return manifold.CrossSection(list(np.ascontiguousarray(turned, dtype=float))).simplify(HAIR / 4)


def shadow(corners: Floats, level: float) -> CrossSection:
    """What the pieces above a level of (n, 3, 3) triangles cover, seen along Z."""
    corners = corners[corners[:, :, 2].max(axis=1) > level]
    following = np.roll(corners, -1, axis=1)
    high, next_high = corners[..., 2:] > level, following[..., 2:] > level
    rise = np.where(high != next_high, following[..., 2:] - corners[..., 2:], 1.0)
    crossing = corners + (following - corners) * (level - corners[..., 2:]) / rise
    # Each edge gives its two ends, cut off at the level. One that lies wholly below repeats the last one's end.
    starts, ends = np.where(high, corners, crossing), np.where(next_high, following, crossing)
    sunk, last = ~(high | next_high), np.roll(ends, 1, axis=1)
    outline = np.stack([np.where(sunk, last, starts), np.where(sunk, last, ends)], axis=2)
    return covered(outline.reshape(-1, 6, 3)[..., :2])


def normals_of(corners: Floats) -> Floats:
    return unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))


def areas_of(corners: Floats) -> Floats:
    return np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2


def mesh_of(volume: Volume) -> tuple[Floats, Ints]:
    mesh = volume.to_mesh64()
    return np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int32)
