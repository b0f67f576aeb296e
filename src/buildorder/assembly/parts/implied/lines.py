"""The lines on which a product's holes lie, and what lies along each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.fasteners.fastener import SHAFTED
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.drillings import drillings
from buildorder.geometry.scene import Scene, workers
from buildorder.geometry.soundings import Sounder, Stretch
from buildorder.geometry.vectors import cross
from buildorder.model.product import Floats

DIAMETERS_MM = (1.2, 27.0)
"""From the tap drill of M1.6 to the clearance hole of M24."""
SAME_LINE_MM = 0.05
SAME_AXIS = np.cos(np.radians(0.5))
REACH = 1.6
"""Diameters of the hole, from its axis. Counterbores, nut pockets and the lips of T-slots lie within it."""
LONGEST = 30
"""Diameters. Few screws are sold longer."""


@dataclass(frozen=True, eq=False)
class Line:
    """Heights are in mm from `origin` along `axis`."""

    origin: Floats
    axis: Floats
    holes: list[tuple[float, float, float]]
    """The height of each hole's middle, its diameter, and its travel if it is a slot."""
    stretches: list[Stretch]

    def reversed(self) -> Line:
        holes = [(-height, diameter, travel) for height, diameter, travel in self.holes]
        return Line(self.origin, -self.axis, holes, [each.reversed() for each in reversed(self.stretches)])


def holes_of(survey: Survey, parts: Sequence[PartIndex]) -> Floats:
    """(n, 10) as `drillings` gives them but in the product's frame, and then the part."""
    scene, fasteners = survey.scene, survey.fasteners
    bodies = [part for part in parts if part not in fasteners]
    keys = {part: ("drillings", scene.surfaces[part].digest) for part in bodies}
    unknown = {key: scene.surfaces[part] for part, key in keys.items() if key not in scene.memo}
    for key, rows in zip(unknown, workers().map(lambda s: drillings(s, *DIAMETERS_MM), unknown.values()), strict=True):
        scene.memo[key] = rows
    found = [np.empty((0, 10))]
    for part in parts:
        if (ring := fasteners.get(part)) and ring.kind not in SHAFTED and ring.on is None:
            found.append(np.array([[*ring.origin, *ring.axis, ring.diameter, ring.length, 0, part]]))
        elif part in keys and len(rows := scene.memo[keys[part]]):
            centres, axes = scene.placed(part, rows[:, :3]), scene.turned(part, rows[:, 3:6])
            found.append(np.column_stack([centres, axes, rows[:, 6:], np.full(len(rows), part)]))
    return np.vstack(found)


def lines_through(scene: Scene, holes: Floats, parts: Sequence[PartIndex]) -> Iterator[Line]:
    """One for all the holes that share an axis, with what there is of `parts` along it."""
    sounder, waiting = Sounder(scene, parts), np.ones(len(holes), dtype=bool)
    centres, axes = np.ascontiguousarray(holes[:, :3]), np.ascontiguousarray(holes[:, 3:6])
    for row in np.argsort(holes[:, 6].round(2), kind="stable").tolist():
        if not waiting[row]:
            continue
        origin, axis = centres[row], axes[row]
        apart = centres - origin
        heights = apart @ axis
        on_line = np.einsum("ij,ij->i", apart, apart) - heights**2 < SAME_LINE_MM**2
        rows = np.flatnonzero(on_line & waiting & (np.abs(axes @ axis) > SAME_AXIS))
        waiting[rows] = False
        own = list(zip(heights[rows].tolist(), holes[rows, 6].tolist(), holes[rows, 8].tolist(), strict=True))
        low = min(height - LONGEST * diameter for height, diameter, _ in own)
        high = max(height + LONGEST * diameter for height, diameter, _ in own)
        reach = REACH * max(diameter for _, diameter, _ in own)
        yield Line(origin, axis, own, sounder.along(origin, _frame(scene, int(holes[row, 9]), axis), low, high, reach))


def _frame(scene: Scene, part: PartIndex, axis: Floats) -> Floats:
    """(3, 3) rows that end with the axis, and follow the part's faces."""
    faces = scene.turned(part, scene.surfaces[part].frame)
    first = cross(axis, faces[np.abs(faces @ axis).round(3).argmin()])
    first /= (first @ first) ** 0.5
    return np.array([first, cross(axis, first), axis])
