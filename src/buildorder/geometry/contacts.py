"""Which parts touch, how closely, and how deeply they overlap at rest."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from buildorder.geometry.scene import Scene, workers
from buildorder.geometry.surface import AREA_SAMPLES
from buildorder.model.product import Floats

SLIVER = 0.004
"""The share of a part's sample points that must lie at a depth before the overlap is trusted to be that deep."""
PLAY = 0.6
"""mm that a loose part may settle before it bears."""


@dataclass(frozen=True)
class Contact:
    """How one part lies against another."""

    gap: float
    """The least distance in mm; negative where they overlap."""
    overlap: float
    """The depth that more than a sliver of either surface reaches inside the other."""
    area: float
    """mm² of surface that faces the other across little more than `gap`."""
    push: Floats
    """The summed area vector with which the other part bears on this one."""
    spread: Floats
    """(3, 3) second moment of the bearing normals, by area. A part can slide along a null direction."""
    buried: float
    """The share of this part's surface that lies on or in the other."""
    points: Floats
    """(k, 3) the points at which the two bear, or would if they settled a little, in the product's frame."""
    normals: Floats
    """(k, 3) the direction in which the other part pushes this one at each."""

    @property
    def middle(self) -> Floats:
        """Of the bearing points, of which there are some if `area` is not 0."""
        return self.points.mean(axis=0)


Contacts = list[dict[int, Contact]]
"""`contacts[a][b]` is how a lies against b."""


def find_contacts(scene: Scene, reach: float, tolerance: float) -> Contacts:
    """Measure every pair of parts that comes within `reach` mm."""
    low, high = scene.boxes[:, 0], scene.boxes[:, 1]
    pairs = [
        (one, one + 1 + int(offset))
        for one in range(len(scene))
        for offset in np.flatnonzero(
            ((low[one + 1 :] <= high[one] + reach) & (high[one + 1 :] >= low[one] - reach)).all(1)
        )
    ]
    contacts: Contacts = [{} for _ in range(len(scene))]
    measured = workers().map(lambda pair: _measure(scene, pair[0], pair[1], reach, tolerance), pairs)
    for (one, other), both in zip(pairs, measured, strict=True):
        if both:
            contacts[one][other], contacts[other][one] = both
    return contacts


def _measure(scene: Scene, one: int, other: int, reach: float, tolerance: float) -> tuple[Contact, Contact] | None:
    sides = [(one, other, *scene.gaps(one, other, reach)), (other, one, *scene.gaps(other, one, reach))]
    gap = min(float(gaps.min()) for _, _, gaps, _ in sides)
    if gap == np.inf:
        return None
    overlap, bearings, buried, stops = 0.0, [], [], []
    for part, obstacle, gaps, normals in sides:
        rank = int(SLIVER * len(gaps))
        overlap = max(overlap, -float(np.partition(gaps, rank)[rank]))
        close = np.flatnonzero(gaps <= max(gap, 0) + tolerance)
        own = scene.turned(part, scene.surfaces[part].samples[1][close])
        facing = np.einsum("ij,ij->i", own, scene.turned(obstacle, normals[close])) < -0.7
        bearings.append((-own[facing], scene.surfaces[part].area / AREA_SAMPLES))
        near = np.flatnonzero(gaps <= max(gap, 0) + PLAY)
        points, outward = (
            scene.surfaces[part].samples[0][near],
            scene.turned(part, scene.surfaces[part].samples[1][near]),
        )
        facing = np.einsum("ij,ij->i", outward, scene.turned(obstacle, normals[near])) < -0.7
        stops.append((scene.placed(part, points[facing]), outward[facing] * (-1 if part == one else 1)))
        buried.append(float((own.any(axis=1) & (gaps[close] <= tolerance)).sum() / AREA_SAMPLES))
    # The smaller part's samples lie closer together, so they describe the contact better.
    finer = int(bearings[1][1] < bearings[0][1])
    if not len(bearings[finer][0]):
        finer = 1 - finer
    normals, weight = bearings[finer]
    points, pushes = (np.vstack(column) for column in zip(*stops, strict=True))
    normals = -normals if finer else normals
    push = normals.sum(axis=0) * weight
    area, spread = len(normals) * weight, normals.T @ normals * weight
    return (
        Contact(gap, overlap, area, push, spread, buried[0], points, pushes),
        Contact(gap, overlap, area, -push, spread, buried[1], points, -pushes),
    )
