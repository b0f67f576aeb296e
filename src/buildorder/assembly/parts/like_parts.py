"""Which parts are alike, whatever their pose and whether or not the file says so."""

from __future__ import annotations

import numpy as np

from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface

MESHING_NOISE = 0.004
"""Two meshes of one curved solid differ by up to this share in area and spread."""


def like_parts(scene: Scene) -> list[int]:
    """For each part, the index of the first part with the same size, area, volume, moments and hand."""
    firsts: list[int] = []
    measures = np.empty((0, 6))
    known: dict[Surface, int] = {}
    for part, surface in enumerate(scene.surfaces):
        if surface in known:
            continue
        reach = np.linalg.norm(surface.vertices - surface.centre, axis=1).max()
        measure = np.array([surface.area**0.5, abs(surface.volume) ** (1 / 3), reach, *surface.moments[0]])
        near = (np.abs(measures - measure) <= MESHING_NOISE * measure + 1e-6).all(axis=1)
        twins = (firsts[row] for row in np.flatnonzero(near) if _are_twins(scene, firsts[row], part))
        known[surface] = next(twins, part)
        if known[surface] == part:
            firsts.append(part)
            measures = np.vstack([measures, measure])
    return [known[surface] for surface in scene.surfaces]


def _are_twins(scene: Scene, one: int, other: int) -> bool:
    key = ("congruent", scene.surfaces[one].digest, scene.surfaces[other].digest)
    return scene.memo(key, lambda: _congruent(scene, one, other))


def _congruent(scene: Scene, one: int, other: int) -> bool:
    """Lay one part on the other by their principal axes. This tells left from right, and finds a single extra hole."""
    first, second = scene.surfaces[one], scene.surfaces[other]
    spreads = first.moments[0]
    if (np.diff(spreads) < 0.03 * spreads[1:]).any():
        return True  # about as wide one way as another: the axes are arbitrary, so the measures must do
    frames = [axes * np.linalg.det(axes) for axes in (first.moments[1], second.moments[1])]
    slack = 0.1 + 0.002 * spreads[2]
    for signs in ((1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)):
        pose = np.eye(4)
        pose[:3, :3] = frames[1].T @ np.diag(signs) @ frames[0]
        pose[:3, 3] = second.centre - pose[:3, :3] @ first.centre
        if scene.lies_on(one, other, pose, slack) and scene.lies_on(
            other, one, np.linalg.inv(pose).astype(float), slack
        ):
            return True
    return False
