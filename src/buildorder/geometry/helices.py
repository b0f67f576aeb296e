"""The screw threads that a mesh models in full: each flank is one strip that winds round an axis."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from buildorder.geometry.cylinders import neighbours, patches_of
from buildorder.geometry.surface import Surface
from buildorder.geometry.vectors import across, circle_centre
from buildorder.model.product import Floats

FLANK = (0.2, 1 - 1e-6)
"""How far a flank's normal points along the axis. That of a square thread does nearly, and that of a shoulder quite."""
LEAST_LEAD_MM = 0.2
"""That of M1 is 0.25."""
LEAST_TURN = 0.2
"""The lugs of a twist-off lid go a quarter of the way round."""
DEEPEST = 0.5
"""Of its outer radius. The flights of an auger and the blades of a fan are deeper."""
BAND, WAVER = 0.2, 0.1
"""A helix is fitted to the corners within this share of the depth, and they lie within this share of its lead."""
FEWEST_CORNERS = 6
OUTLIER = 3
"""A corner that misses the fit by so many times the usual miss is left out."""
LEVEL_MM = 1e-3
"""Corners this near to the first or the last lie on an end face."""


@dataclass(frozen=True, eq=False)
class Helix:
    """In mm. Heights are along `axis`, from `origin`."""

    origin: Floats
    axis: Floats
    lead: float
    """The advance in one turn: positive for a right-hand thread."""
    radii: tuple[float, float]
    heights: tuple[float, float]

    def placed(self, pose: Floats) -> Helix:
        return replace(self, origin=pose[:3, :3] @ self.origin + pose[:3, 3], axis=pose[:3, :3] @ self.axis)


def helices(surface: Surface, axis: Floats) -> list[Helix]:
    """Those along a direction, in the shape's own frame: one for each start of each thread."""
    along, (one, other) = surface.normals @ axis, neighbours(surface)
    is_flank = (FLANK[0] < along) & (along < FLANK[1])
    linked = is_flank[one] & is_flank[other]
    patches = patches_of(len(along), one[linked], other[linked])
    strips = (surface.vertices[np.unique(surface.triangles[patches == each])] for each in range(1, patches.max() + 1))
    return [found for corners in strips if (found := _fitted(corners, axis))]


def _fitted(corners: Floats, axis: Floats) -> Helix | None:
    """The corners at one radius of a flank lie on a helix. Those of a chamfer or a fillet lie on a circle."""
    if np.ptp(along := corners @ axis) < LEAST_TURN * LEAST_LEAD_MM:
        return None
    plane, chosen = across(axis), np.ones(len(corners), dtype=bool)
    is_within = (along > along.min() + LEVEL_MM) & (along < along.max() - LEVEL_MM)
    for _ in range(4):
        origin = circle_centre(corners[chosen], axis)
        flat = (corners - origin) @ plane.T
        radii = np.linalg.norm(flat, axis=1)
        inner, edge, outer = np.percentile(radii, (5, 75, 95))
        chosen = (np.abs(radii - edge) <= BAND * (outer - inner)) & is_within
        if chosen.sum() < FEWEST_CORNERS:
            return None
    rows = np.flatnonzero(chosen)[along[chosen].argsort()]
    turns = np.unwrap(np.arctan2(flat[rows, 1], flat[rows, 0])) / (2 * np.pi)
    if np.ptp(turns) < LEAST_TURN or outer - inner > DEEPEST * outer:
        return None
    terms = np.column_stack([turns, radii[rows] - edge, np.ones(len(rows))])  # a flank also rises with its radius
    misses = np.zeros(len(rows))
    for _ in range(3):  # where a chamfer cuts the flank, corners lie off the helix
        best = misses <= OUTLIER * np.median(misses)
        fit = np.linalg.lstsq(terms[best], along[rows][best], rcond=1e-4)[0]
        misses = np.abs(terms @ fit - along[rows])
    if abs(lead := float(fit[0])) < LEAST_LEAD_MM or np.median(misses) > WAVER * abs(lead):
        return None
    low, high = (float(each - origin @ axis) for each in (along.min(), along.max()))
    return Helix(origin, axis, lead, (float(inner), float(outer)), (low, high))
