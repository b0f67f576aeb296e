"""The round holes and pegs of meshed parts, and which of them lie on one line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.model.links import components
from buildorder.model.product import Floats

Rows = NDArray[np.integer]

SMOOTH = np.cos(np.radians(40))
"""Facets of one cylinder meet at less than this; a chamfer's do not."""
LEVEL = np.cos(np.radians(1.5))
FEWEST_FACETS = 12
MOST_OPEN = 0.2
"""The mean normal of a whole cylinder is 0. With this much, a sixth of it is cut away."""
OUT_OF_ROUND = 0.02
PARALLEL = np.cos(np.radians(2))


@dataclass(frozen=True, eq=False)
class Round:
    """A cylindrical face that goes all round, or nearly. In the product's frame."""

    part: int
    centre: Floats
    axis: Floats
    diameter: float
    length: float
    hollow: bool

    def end(self, sign: float) -> Floats:
        return self.centre + sign * self.length / 2 * self.axis

    def offset(self, point: Floats) -> float:
        """A point's distance from the axis."""
        apart = point - self.centre
        return float(np.linalg.norm(apart - (apart @ self.axis) * self.axis))

    def shared(self, other: Round) -> float:
        """The length that two parallel ones have in common; negative for the gap between them."""
        apart = abs(float((other.centre - self.centre) @ self.axis))
        return min((self.length + other.length) / 2 - apart, self.length, other.length)


def rounds_of(scene: Scene, part: int) -> list[Round]:
    surface = scene.surfaces[part]
    rows = scene.memo(("rounds", surface.digest), partial(cylinders, surface))
    centres, axes = scene.placed(part, rows[:, :3]), scene.turned(part, rows[:, 3:6])
    return [
        Round(part, centre, axis, diameter, length, bool(hollow))
        for centre, axis, (diameter, length, hollow) in zip(centres, axes, rows[:, 6:].tolist(), strict=True)
    ]


def in_line(first: Sequence[Round], second: Sequence[Round], share: float, gap: float) -> list[tuple[Round, Round]]:
    """Parallel pairs whose axes are within `share`, and whose ends within `gap`, of the smaller diameter."""
    if not first or not second:
        return []
    (here, axes, own), (there, other_axes, theirs) = (
        (
            np.array([each.centre for each in side]),
            np.array([each.axis for each in side]),
            np.array([(each.diameter, each.length) for each in side]),
        )
        for side in (first, second)
    )
    apart = there[None] - here[:, None]
    along = np.einsum("ijk,ik->ij", apart, axes)
    aside = np.linalg.norm(apart - along[..., None] * axes[:, None], axis=2)
    smaller = np.minimum(own[:, :1], theirs[:, 0])
    near = (np.abs(axes @ other_axes.T) > PARALLEL) & (aside <= share * smaller)
    near &= np.abs(along) - (own[:, 1:] + theirs[:, 1]) / 2 <= gap * smaller
    return [(first[row], second[column]) for row, column in np.argwhere(near)]


def cylinders(surface: Surface) -> Floats:
    """(n, 9) in the shape's own frame: centre, axis, diameter, length, and 1 for a hole or 0 for a peg."""
    one, other = neighbours(surface)
    cosines = np.einsum("ij,ij->i", surface.normals[one], surface.normals[other])
    concave = np.einsum("ij,ij->i", surface.middles[other] - surface.middles[one], surface.normals[one]) > 0
    found = []
    for hollow in (True, False):
        linked = (cosines > LEVEL) | ((cosines > SMOOTH) & (concave == hollow))
        patches = patches_of(len(surface.areas), one[linked], other[linked])
        # A fillet or a shallow cone hangs on to the cylinder, so part them again by the axis that most of it has.
        axes = _axes(surface.normals, surface.areas, patches)
        walls = np.abs(np.einsum("ij,ij->i", surface.normals, axes[patches])) < 0.08
        linked &= walls[one] & walls[other]
        found.append(_fitted(surface, patches_of(len(surface.areas), one[linked], other[linked]), hollow))
    return np.vstack(found)


def neighbours(surface: Surface) -> tuple[Rows, Rows]:
    """The two triangles at each edge."""
    starts, ends = surface.triangles.ravel().astype(np.int64), surface.triangles[:, [1, 2, 0]].ravel().astype(np.int64)
    keys = np.minimum(starts, ends) * len(surface.vertices) + np.maximum(starts, ends)
    order = np.argsort(keys)
    shared = keys[order[1:]] == keys[order[:-1]]
    return order[:-1][shared] // 3, order[1:][shared] // 3


def patches_of(count: int, one: Rows, other: Rows) -> Rows:
    """Each triangle's patch. All the patches that are too small for a cylinder are patch 0."""
    labels = components(count, one.astype(np.int64), other.astype(np.int64))
    large = np.bincount(labels) >= FEWEST_FACETS
    return np.where(large, np.cumsum(large), 0)[labels]


def _sums(patches: Rows, rows: Floats) -> Floats:
    return np.column_stack([np.bincount(patches, column) for column in rows.T])


def _axes(normals: Floats, areas: Floats, patches: Rows) -> Floats:
    """For each patch, the direction that its normals are most nearly square to."""
    spreads = _sums(patches, ((normals * areas[:, None])[:, :, None] * normals[:, None]).reshape(-1, 9))
    return np.linalg.eigh(spreads.reshape(-1, 3, 3))[1][:, :, 0]


def _fitted(surface: Surface, patches: Rows, hollow: bool) -> Floats:
    """The patches that are cylinders."""
    areas = np.bincount(patches, surface.areas) + 1e-30
    closed = np.linalg.norm(_sums(patches, surface.normals * surface.areas[:, None]), axis=1) < MOST_OPEN * areas
    closed[0] = False
    rows = np.flatnonzero(closed[patches])
    if not len(rows):
        return np.empty((0, 9))
    rows = rows[np.argsort(patches[rows], kind="stable")]
    _, firsts, own = np.unique(patches[rows], return_index=True, return_inverse=True)
    normals, weights = surface.normals[rows], surface.areas[rows]
    axes = _axes(normals, weights, own)
    middles = _sums(own, surface.middles[rows]) / np.bincount(own)[:, None]
    owner, starts = np.repeat(own, 3), 3 * firsts
    points = surface.corners[rows].reshape(-1, 3) - middles[owner]
    heights = np.einsum("ij,ij->i", points, axes[owner])
    points -= heights[:, None] * axes[owner]
    # The circle through the corners, by least squares: |p|² = 2 c·p + k.
    terms = np.column_stack([2 * points, np.ones(len(points))])
    system = _sums(owner, (terms[:, :, None] * terms[:, None]).reshape(-1, 16)).reshape(-1, 4, 4)
    system[:, :3, :3] += axes[:, :, None] * axes[:, None]
    sides = _sums(owner, terms * np.einsum("ij,ij->i", points, points)[:, None])
    centres = np.linalg.solve(system + 1e-12 * np.eye(4), sides[..., None])[:, :3, 0]
    radial = points - centres[owner]
    radii = np.linalg.norm(radial, axis=1)
    radius = np.bincount(owner, radii) / np.bincount(owner)
    low, high = np.minimum.reduceat(heights, starts), np.maximum.reduceat(heights, starts)
    inward = np.bincount(own, np.einsum("ij,ij->i", radial[::3], normals) * weights) < 0
    true = np.maximum.reduceat(np.abs(radii - radius[owner]), starts) < OUT_OF_ROUND * radius
    true &= (inward == hollow) & (high - low > 0.05)
    centres += middles + axes * ((low + high) / 2)[:, None]
    return np.column_stack([centres, axes, 2 * radius, high - low, np.full(len(axes), float(hollow))])[true]
