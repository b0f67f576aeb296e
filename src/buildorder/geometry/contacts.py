"""Which parts touch, how closely, and how deeply they overlap at rest."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import numpy as np

from buildorder.geometry.scene import Scene, workers
from buildorder.geometry.surface import AREA_SAMPLES
from buildorder.model.product import Floats

SLIVER = 0.004
"""The share of a part's sample points that must lie at a depth before the overlap is trusted to be that deep."""
PLAY = 0.6
"""mm that a loose part may settle before it bears."""
_STEPS = np.array(sorted((step for step in product((-1, 0, 1), repeat=3) if step > (0, 0, 0)), key=np.linalg.norm))
"""Towards a cube's faces, edges and corners, each line once."""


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
    """(k, 3) the outermost points at which the two bear, or would if they settled a little, in the product's frame."""
    normals: Floats
    """(k, 3) the direction in which the other part pushes this one at each."""

    @property
    def middle(self) -> Floats:
        """Of the bearing points, of which there are some if `area` is not 0."""
        return (self.points.min(axis=0) + self.points.max(axis=0)) / 2


Contacts = list[dict[int, Contact]]
"""`contacts[a][b]` is how a lies against b."""


def find_contacts(scene: Scene, reach: float, tolerance: float) -> Contacts:
    """Measure every pair of parts that comes within `reach` mm."""
    near = (scene.within(low - reach, high + reach) for low, high in scene.boxes)
    pairs = [(one, other) for one, others in enumerate(near) for other in others if one < other]
    keys = {pair: ("contact", scene.pair_key(*pair), reach, tolerance) for pair in pairs}
    unknown = {key: pair for pair, key in keys.items() if key not in scene.memo}
    measured = workers().map(lambda pair: _measure(scene, pair[0], pair[1], reach, tolerance), unknown.values())
    for key, found in zip(unknown, measured, strict=True):
        scene.memo[key] = found
    contacts: Contacts = [{} for _ in range(len(scene))]
    for (one, other), key in keys.items():
        if found := scene.memo[key]:
            own, buried = found
            turn = scene.poses[one, :3, :3]
            push, spread, normals = turn @ own.push, turn @ own.spread @ turn.T, own.normals @ turn.T
            shared, points = (own.gap, own.overlap, own.area), scene.placed(one, own.points)
            contacts[one][other] = Contact(*shared, push, spread, own.buried, points, normals)
            contacts[other][one] = Contact(*shared, -push, spread, buried, points, -normals)
    return contacts


def _measure(scene: Scene, one: int, other: int, reach: float, tolerance: float) -> tuple[Contact, float] | None:
    """How the first part lies, in its own frame; and the other's `buried`."""
    sides = [(one, other, *scene.gaps(one, other, reach)), (other, one, *scene.gaps(other, one, reach))]
    gap = min(float(gaps.min()) for _, _, gaps, _ in sides)
    if gap == np.inf:
        return None
    overlap, bearings, buried, stops = 0.0, [], [], []
    for part, obstacle, gaps, normals in sides:
        rank = int(SLIVER * len(gaps))
        overlap = max(overlap, -float(np.partition(gaps, rank)[rank]))
        near = np.flatnonzero(gaps <= max(gap, 0) + PLAY)
        own, theirs = (scene.inverses[one] @ scene.poses[each] for each in (part, obstacle))
        points, outward = (column[near] @ own[:3, :3].T for column in scene.surfaces[part].samples)
        facing = np.einsum("ij,ij->i", outward, normals[near] @ theirs[:3, :3].T) < -0.7
        pushes = -outward if part == one else outward
        bearings.append(
            (pushes[facing & (gaps[near] <= max(gap, 0) + tolerance)], scene.surfaces[part].area / AREA_SAMPLES)
        )
        stops.append((points[facing] + own[:3, 3], pushes[facing]))
        buried.append(float((outward.any(axis=1) & (gaps[near] <= tolerance)).sum() / AREA_SAMPLES))
    # The smaller part's samples lie closer together, so they describe the contact better.
    normals, weight = min(bearings, key=lambda bearing: (not len(bearing[0]), bearing[1]))
    points, pushes = outline(
        np.vstack([each[0] for each in stops]), np.vstack([each[1] for each in stops]), scene.surfaces[one].frame
    )
    area, push, spread = len(normals) * weight, normals.sum(axis=0) * weight, normals.T @ normals * weight
    return Contact(gap, overlap, area, push, spread, buried[0], points, pushes), buried[1]


def outline(points: Floats, normals: Floats, frame: Floats) -> tuple[Floats, Floats]:
    """A few of a contact's points that bear as all do: the outermost among those that face each way."""
    cells = np.round(normals @ frame.T * 1.4) @ (1, 3, 9)
    along = points @ (_STEPS @ frame).T
    kept: list[int] = []
    for cell in np.unique(cells):
        rows = np.flatnonzero(cells == cell)
        reaches = along[rows, : None if len(rows) > 0.3 * len(points) else 3]
        kept += [*rows[reaches.argmin(axis=0)], *rows[reaches.argmax(axis=0)]]
    rows = np.unique(np.array(kept, dtype=np.int64))
    return points[rows], normals[rows]
