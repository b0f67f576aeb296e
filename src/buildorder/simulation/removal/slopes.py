"""Ball, chamfer and form tools on sloping faces: each follows the face wherever it can stand against it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.geometry.vectors import PARALLEL, unit
from buildorder.geometry.volumes import (
    HAIR,
    Volume,
    areas_of,
    grown,
    hull_of,
    manifold,
    normals_of,
    shadow,
    slab,
    within,
)
from buildorder.model.product import Floats
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.removal.sweep import Engagement, Sweep

STEEPEST = 0.005  # the upward part of the normal of the steepest face that is no wall
FEELERS = 40  # rays from the centre of the ball
FIT_SHARE = 0.9  # of the radius: the mesh's chords bring a face that the ball just fits this near


def follow_slopes(engagement: Engagement, faces: Sequence[int], sweep: Sweep) -> None:
    body, frame = engagement.study.body, engagement.frame
    top = float(engagement.room(frame)[1, 2])
    solid, roofs = body.solid, engagement.corners(frame)
    roofs = roofs[normals_of(roofs)[:, 2] > 1e-4]
    for face in faces:
        rows = solid.triangles[body.rows(face)]
        corners = within(frame, solid.vertices[rows])
        normals = normals_of(corners)
        sloping = (normals[:, 2] > STEEPEST) & (areas_of(corners) > 1e-12)
        if not sloping.any() or normals[sloping, 2].min() >= PARALLEL:
            continue
        middles = solid.vertices[rows].mean(axis=1)
        outward = body.triangle_normals[body.rows(face)]
        reached = sloping & (body.rays.triangle(middles + body.lift * outward, engagement.up) < 0)
        radius = (engagement.cutter.diameter or 0.0) / 2 if engagement.cutter.kind == "ball_mill" else 0.0
        if radius and body.faces[face].hollow:
            reached &= _ball_fits(engagement, middles, outward, radius, face)
        if not reached.any():
            continue
        above = _columns(rows[reached], within(frame, solid.vertices), top)
        # What overhangs the face stays, with all that is under it.
        beside = (roofs.max(axis=1) > corners.min(axis=(0, 1))) & (roofs.min(axis=1) < corners.max(axis=(0, 1)))
        overhang = shadow(roofs[beside[:, :2].all(axis=1)], corners[..., 2].max() + HAIR)
        if not overhang.is_empty():
            above -= slab(grown(overhang, -2 * HAIR), corners[..., 2].min() - 1, top + 1)
        sweep.volumes.append(above.transform(frame))
        size = engagement.cutter.diameter or 0.0
        centres = hull_of(corners[reached] + radius * normals[reached, None])
        holder = engagement.cutter.holder_radius(size) if size else 0.0
        tip = float(corners[reached][..., 2].min())
        sweep.passes.append(ToolPass(frame, tip, centres, radius, engagement.cutter.stick_out(size), holder))


def _ball_fits(engagement: Engagement, points: Floats, outward: Floats, radius: float, face: int) -> np.ndarray:
    """Whether a ball that touches a hollow face at each point stays clear of that face elsewhere."""
    body = engagement.study.body
    headings = unit(np.random.default_rng(0).normal(size=(FEELERS, 3)))
    centres = np.repeat(points + radius * outward, FEELERS, axis=0)
    struck, distances = body.rays.cast(centres, np.tile(headings, (len(points), 1)))
    near = (distances < FIT_SHARE * radius - body.solid.deflection) & (body.solid.triangle_faces[struck] == face)
    return ~near.reshape(-1, FEELERS).any(axis=1)


def _columns(rows: np.ndarray, vertices: Floats, top: float) -> Volume:
    """The space from a hair under some upward triangles, which share vertices, to a height."""
    used, triangles = np.unique(rows, return_inverse=True)
    triangles, count = triangles.reshape(-1, 3), len(used)
    floor = vertices[used] - [0, 0, HAIR]
    edges = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2)
    start, end = edges[~np.isin(edges[:, 0] * count + edges[:, 1], edges[:, 1] * count + edges[:, 0])].T
    sides = [np.column_stack([start, end, end + count]), np.column_stack([start, end + count, start + count])]
    points = np.vstack([floor, np.column_stack([floor[:, :2], np.full(count, top)])])
    mesh = manifold.Mesh64(points, np.vstack([triangles[:, ::-1], triangles + count, *sides]).astype(np.uint64))
    return manifold.Manifold(mesh)
