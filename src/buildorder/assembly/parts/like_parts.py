"""How large parts are, and which parts and groups are alike."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.model.bitsets import members
from buildorder.model.plan import Vector
from buildorder.model.product import Floats

MESHING_NOISE = 0.004
"""Two meshes of one curved solid differ by up to this share in area and spread."""
SAME_POSE = 1e-4
"""In mm and radians."""


def like_parts(scene: Scene) -> list[PartIndex]:
    """For each part, the index of the first part with the same size, area, volume, moments and hand."""
    firsts: list[PartIndex] = []
    measures = np.empty((0, 6))
    known: dict[Surface, PartIndex] = {}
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


def _are_twins(scene: Scene, one: PartIndex, other: PartIndex) -> bool:
    key = ("congruent", scene.surfaces[one].digest, scene.surfaces[other].digest)
    return scene.memo(key, lambda: _congruent(scene, one, other))


def _congruent(scene: Scene, one: PartIndex, other: PartIndex) -> bool:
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


def size_of(scene: Scene, group: PartSet) -> Vector:
    """The sides of a group's box, square to its largest part, longest first."""
    parts = list(members(group))
    sides = scene.surfaces[parts[0]].size
    if len(parts) > 1:
        largest = scene.largest(parts)
        frame = scene.turned(largest, scene.surfaces[largest].frame)
        sides = np.sort(np.ptp(scene.extents(frame, parts).reshape(-1, 3), axis=0))[::-1]
    length, width, height = (round(float(side), 2) for side in sides)
    return length, width, height


def are_copies(scene: Scene, numbers: Sequence[int], one: PartSet, other: PartSet) -> bool:
    """Does a rigid motion lay each part of one group on a like part of the other? Like parts share a number.

    In doubt, no.
    """
    own, theirs = list(members(one)), list(members(other))

    like = {kind: np.array([part for part in theirs if numbers[part] == kind]) for kind in {numbers[p] for p in own}}

    def lies_on(part: PartIndex, twin: PartIndex, motion: Floats) -> bool:
        pose = scene.inverses[twin] @ motion @ scene.poses[part]
        is_instance = scene.surfaces[part] is scene.surfaces[twin] and np.abs(pose - np.eye(4)).max() < SAME_POSE
        return is_instance or scene.lies_on(part, twin, pose, TOLERANCES.copy_mm)

    def lands(part: PartIndex, motion: Floats) -> bool:
        centre, twins = motion[:3, :3] @ scene.centres[part] + motion[:3, 3], like[numbers[part]]
        near = twins[np.linalg.norm(scene.centres[twins] - centre, axis=1) < TOLERANCES.copy_mm]
        return any(lies_on(part, twin, motion) for twin in near.tolist())

    # Instances of one shape give the motion outright. Otherwise it is fitted to where each item lies on average.
    largest = sorted(own, key=lambda part: -scene.surfaces[part].area)[:3]
    motions = [
        scene.poses[b] @ scene.inverses[a] for a in largest for b in theirs if scene.surfaces[a] is scene.surfaces[b]
    ]
    kinds = sorted({numbers[part] for part in own})
    start, end = (
        np.array([scene.centres[[part for part in group if numbers[part] == kind]].mean(axis=0) for kind in kinds])
        for group in (own, theirs)
    )
    left, _, right = np.linalg.svd((end - end.mean(axis=0)).T @ (start - start.mean(axis=0)))
    for turn in (np.eye(3), left @ np.diag([1, 1, np.linalg.det(left @ right)]) @ right):
        motions.append(np.eye(4))
        motions[-1][:3, :3], motions[-1][:3, 3] = turn, end.mean(axis=0) - turn @ start.mean(axis=0)
    return any(all(lands(part, motion) for part in own) for motion in motions)
