"""Circlips and E-clips, by their shape: a flat open ring that sits in a round groove of one other part."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.geometry.contacts import Contacts
from buildorder.geometry.profile import radial_rays
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import circle_centre, off_axis, unit
from buildorder.model.product import Floats

THICKEST_MM, THINNESS, ROUNDNESS = 4.0, 0.2, 0.7
"""DIN 471, 472 and 6799 give no thicker ring up to 200 mm. Then its most thickness and least breadth, in widths."""
RAYS = 72
OPENING = (1 / RAYS, 0.45)
"""The share of its circle that is open."""
SIDEWAYS_OPENING = 0.6
"""A ring whose mouth is this share of its groove is pushed on from the side. DIN 6799 gives about 0.83."""
GROOVE_PLAY_MM = 0.4
"""A groove is at most this much wider than its ring, on each side."""
LEAST_POINTS, MOST_POINTS = 6, 600
"""Of the ring's sample points: so many must lie in the groove, of so many that are tried."""
OUT_OF_ROUND = 0.3
"""The share by which the groove's root may seem to vary, as its middle is found from a few points."""


@dataclass(frozen=True, eq=False)
class RetainingRing:
    """In the product's frame."""

    part: PartIndex
    host: PartIndex
    """The shaft or the housing that has the groove."""
    on_shaft: bool
    axis: Floats
    sideways: Floats | None
    """For an E-clip, the direction in which it is pulled off."""
    seat_mm: float
    """The diameter with which it bears: its bore on a shaft, and its outside in a housing."""
    groove_mm: float
    """The diameter of the groove's root."""


def find_retaining_rings(scene: Scene, contacts: Contacts) -> dict[PartIndex, RetainingRing]:
    found = {}
    for part, surface in enumerate(scene.surfaces):
        width, breadth, thickness = surface.size
        is_flat = 0 < thickness <= min(THICKEST_MM, THINNESS * width) and breadth >= ROUNDNESS * width
        if is_flat and scene.memo(("open ring", surface.digest), partial(_is_open_ring, scene, part)):
            seated = (_in_groove(scene, part, host) for host in contacts[part])
            if ring := next(filter(None, seated), None):
                found[part] = ring
    return found


def _mid_plane(scene: Scene, part: PartIndex) -> tuple[Floats, Floats]:
    """The middle of a flat part's box, and the direction in which it is thin."""
    surface = scene.surfaces[part]
    along = surface.vertices @ surface.frame.T
    middle = (along.min(axis=0) + along.max(axis=0)) / 2 @ surface.frame
    return scene.placed(part, middle), scene.turned(part, surface.frame[np.ptp(along, axis=0).argmin()])


def _round_about(scene: Scene, part: PartIndex, centre: Floats, axis: Floats) -> tuple[Floats, Floats]:
    """The headings of rays that go out from a point, and what `Scene.cast` gives for them."""
    starts, headings = radial_rays(centre, axis, np.zeros(1), RAYS)
    return headings, scene.cast(part, starts, headings)


def _is_open_ring(scene: Scene, part: PartIndex) -> bool:
    first, sense, _ = _round_about(scene, part, *_mid_plane(scene, part))[1].T
    return not (sense > 0).any() and bool(OPENING[0] <= np.isinf(first).mean() <= OPENING[1])


def _in_groove(scene: Scene, part: PartIndex, host: PartIndex) -> RetainingRing | None:
    middle, axis = _mid_plane(scene, part)
    points = scene.placed(part, scene.surfaces[part].samples[0][:MOST_POINTS])
    points = middle + off_axis(points, middle, axis)
    reach, between = scene.surfaces[part].size[2] / 2 + GROOVE_PLAY_MM, np.ones(len(points), dtype=bool)
    for side in (axis, -axis):
        first, sense, _ = scene.cast(host, points, np.tile(side, (len(points), 1))).T
        between &= (first < reach) & (sense < 0)
    if between.sum() < LEAST_POINTS:
        return None
    centre = circle_centre(points[between], axis)
    radii = np.linalg.norm(points - centre, axis=1)
    on_shaft = bool(np.median(radii[between]) < np.median(radii))
    headings, hits = _round_about(scene, host, centre, axis)
    root = hits[:, 2 if on_shaft else 0]
    if not np.isfinite(root).all() or np.ptp(root) >= OUT_OF_ROUND * root.mean():
        return None
    centre = circle_centre(centre + root[:, None] * headings, axis)
    headings, hits = _round_about(scene, part, centre, axis)
    if (gap := np.isinf(hits[:, 0])).all():
        return None
    mouth = 2 * hits[~gap, 2].max() * np.sin(np.pi * gap.mean())
    is_e_clip = on_shaft and mouth >= SIDEWAYS_OPENING * 2 * root.mean()
    sideways = _along_own_line(scene, part, -unit(headings[gap].sum(axis=0))) if is_e_clip else None
    seat = hits[~gap, 0].min() if on_shaft else hits[~gap, 2].max()
    return RetainingRing(part, host, on_shaft, axis, sideways, 2 * float(seat), 2 * float(root.mean()))


def _along_own_line(scene: Scene, part: PartIndex, rough: Floats) -> Floats:
    """The rays give a direction only to their spacing. A line of the part's own that lies so near is the true one."""
    lines = np.vstack([scene.axes(part), scene.turned(part, scene.surfaces[part].moments[1])])
    near = (line * np.sign(line @ rough) for line in lines if abs(line @ rough) > np.cos(2 * np.pi / RAYS))
    return next(near, rough)
