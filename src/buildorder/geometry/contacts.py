"""Which parts touch, how closely, and how deeply they overlap at rest."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np

from buildorder.geometry.scene import Scene, in_workers
from buildorder.model.product import Floats
from buildorder.runtime.jit import kernel
from buildorder.runtime.limits import NEIGHBOURS

SLIVER = 0.004
"""The share of a part's sample points that must lie at a depth before the overlap is trusted to be that deep."""
PLAY = 0.6
"""mm that a loose part may settle before it bears."""
FACING = -0.7
"""The cosine between the normals of two faces that bear on each other, at most."""
_STEPS = np.array(sorted((step for step in product((-1.0, 0, 1), repeat=3) if step > (0, 0, 0)), key=np.linalg.norm))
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


def find_contacts(
    scene: Scene, reach: float, tolerance: float, on_measured: Callable[[float], None] = lambda _: None
) -> Contacts:
    """Measure every pair of parts that comes within `reach` mm.

    `on_measured` is often told what further share of the work is done. It may raise, to end the work.
    """
    keys = {}
    for one, (low, high) in enumerate(scene.boxes):
        for other in (each for each in scene.within(low - reach, high + reach) if one < each):
            keys[one, other] = ("contact", scene.pair_key(one, other), reach, tolerance)
        on_measured(0.0)
        NEIGHBOURS.check(len(keys), "the product")
    unknown = {key: pair for pair, key in keys.items() if key not in scene.memo}
    with in_workers(lambda pair: _measure(scene, pair[0], pair[1], reach, tolerance), unknown.values()) as measured:
        for key, found in zip(unknown, measured, strict=True):
            scene.memo[key] = found
            on_measured(1 / len(unknown))
    contacts: Contacts = [{} for _ in range(len(scene))]
    for (one, other), key in keys.items():
        on_measured(0.0)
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
    sides = scene.gaps(one, other, reach, PLAY), scene.gaps(other, one, reach, PLAY)
    if (gap := min(float(gaps.min()) for gaps, _ in sides)) == np.inf:
        return None
    surfaces, pose = (scene.surfaces[one], scene.surfaces[other]), scene.inverses[one] @ scene.poses[other]
    own, theirs = (
        _bearing(*surface.samples, *side, pose, surface_number == 1, max(gap, 0.0), tolerance)
        for surface_number, (surface, side) in enumerate(zip(surfaces, sides, strict=True))
    )
    points, pushes = outline(np.vstack([own[0], theirs[0]]), np.vstack([own[1], theirs[1]]), surfaces[0].frame)
    # The smaller part's samples lie closer together, so they describe the contact better.
    weights = [surface.area / surface.area_samples for surface in surfaces]
    normals, weight = min(zip((own[2], theirs[2]), weights, strict=True), key=lambda each: (not len(each[0]), each[1]))
    area, push, spread = len(normals) * weight, normals.sum(axis=0) * weight, normals.T @ normals * weight
    buried = own[3] / surfaces[0].area_samples, theirs[3] / surfaces[1].area_samples
    overlap = max(_overlap(gaps) for gaps, _ in sides) if gap < 0 else 0.0
    return Contact(gap, overlap, area, push, spread, buried[0], points, pushes), buried[1]


def _overlap(gaps: Floats) -> float:
    sunk, rank = gaps[gaps < 0], int(SLIVER * len(gaps))
    return -float(np.partition(sunk, rank)[rank]) if len(sunk) > rank else 0.0


@kernel
def _bearing(
    points: Floats, outward: Floats, gaps: Floats, across: Floats, pose: Floats, is_other: bool, gap: float,
    tolerance: float,
) -> tuple[Floats, Floats, Floats, int]:  # fmt: skip
    """What the samples of one of two parts show, in the frame of the first. `pose` leads there from the other's.

    The points that would bear after some play, with their pushes on the first part; the pushes of those that bear now;
    and how many lie on or in the obstacle.
    """
    stops, pushes, firm = np.empty_like(points), np.empty_like(points), np.empty_like(points)
    found, bearing, buried, turned = 0, 0, 0, np.empty(3)
    for row in range(len(points)):
        if gaps[row] > gap + PLAY or not (outward[row, 0] or outward[row, 1] or outward[row, 2]):
            continue
        buried += gaps[row] <= tolerance
        mine, theirs, cosine = (across, outward, 0.0) if is_other else (outward, across, 0.0)
        for k in range(3):
            turned[k] = pose[k, 0] * theirs[row, 0] + pose[k, 1] * theirs[row, 1] + pose[k, 2] * theirs[row, 2]
            cosine += turned[k] * mine[row, k]
        if cosine < FACING:
            x, y, z = points[row, 0], points[row, 1], points[row, 2]
            for k in range(3):
                placed = pose[k, 0] * x + pose[k, 1] * y + pose[k, 2] * z + pose[k, 3]
                stops[found, k] = placed if is_other else points[row, k]
                firm[bearing, k] = pushes[found, k] = turned[k] if is_other else -outward[row, k]
            found, bearing = found + 1, bearing + (gaps[row] <= gap + tolerance)
    return stops[:found], pushes[:found], firm[:bearing], buried


def outline(points: Floats, normals: Floats, frame: Floats) -> tuple[Floats, Floats]:
    """A few of a contact's points that bear as all do: the outermost among those that face each way."""
    kept = np.zeros(len(points) + 1, dtype=np.bool_)
    kept[_outermost(points, normals, frame, _STEPS @ frame)] = True
    return points[kept[:-1]], normals[kept[:-1]]


@kernel
def _outermost(points: Floats, normals: Floats, frame: Floats, lines: Floats) -> np.ndarray:
    """Rows, or -1. Of the normals' 27 cells, a well filled one is measured along all `lines`, and others along 3."""
    cells, counts = np.full(len(points), 13), np.zeros(27)
    for row in range(len(points)):
        for k in range(3):
            cosine = normals[row, 0] * frame[k, 0] + normals[row, 1] * frame[k, 1] + normals[row, 2] * frame[k, 2]
            cells[row] += 3**k * int(np.rint(1.4 * cosine))
        counts[cells[row]] += 1
    reaches, rows = np.full((27, len(lines), 2), -np.inf), np.full((27, len(lines), 2), -1)
    for row, cell in enumerate(cells):
        for line in range(len(lines) if counts[cell] > 0.3 * len(points) else 3):
            along = points[row, 0] * lines[line, 0] + points[row, 1] * lines[line, 1] + points[row, 2] * lines[line, 2]
            for end, reach in enumerate((along, -along)):
                if reach > reaches[cell, line, end]:
                    reaches[cell, line, end], rows[cell, line, end] = reach, row
    return rows
