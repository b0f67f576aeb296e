"""What a shop needs to know of each move to choose its tool and time it."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.feasibility.moves import Move
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.ordering.precedence import Needs
from buildorder.assembly.parts.fasteners.fastener import TURNED, RecognisedFastener
from buildorder.assembly.parts.like_parts import size_of
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import vector
from buildorder.model.bitsets import bit_set, members
from buildorder.model.plan import Facts, JoinKind, Vector
from buildorder.model.product import Floats

PLAN_DECIMALS = 6
TIPPING = 5.0
"""Work whose middle is higher than so many half-widths of what it stands on needs a hand to steady it."""


def as_written(values: Floats) -> Vector:
    """As it is written in a plan."""
    return vector(values, PLAN_DECIMALS)


def facts_of(checks: MotionChecks, move: Move, needs: Needs, earlier: PartSet) -> Facts:
    """`earlier` is what is in place by then."""
    graph, blocking, scene = checks.graph, checks.blocking, checks.survey.scene
    found = graph.fasteners.get(move.moving)
    kind: JoinKind = found.kind if found else "subassembly" if graph.has_several(move.moving) else "part"
    if found and found.kind in TURNED and not bit_set(found.threads_into) & earlier:
        kind = "part" if found.kind == "nut" else "bolt"  # what it screws to comes later, if at all
    turned = kind in TURNED and not (move.access and move.access.tool == "pocket")
    access = move.access if found and found.kind in TURNED else needs.hand
    last = move.path.poses[0][:3, 3] if move.path.poses and np.allclose(move.path.poses[0][:3, :3], np.eye(3)) else None
    return Facts(
        kind,
        size_of(scene, move.moving),
        _symmetry(scene, move.moving, found),
        as_written(blocking.vectors[move.path.direction] if last is None else last / np.linalg.norm(last)),
        found.drive if found else None,
        found.drive_mm if found else None,
        press_fit=bool(move.path.deforms),
        flexible=bool(move.path.flexible or not move.moving & ~checks.flexible_parts),
        obstructed=(turned or access is needs.hand) and (not access or access.tool in ("key", "spanner", "tweezers")),
    )


def _symmetry(scene: Scene, moving: PartSet, found: RecognisedFastener | None) -> float:
    if found:
        return 360.0 if found.head or found.kind in ("set_screw", "insert") else 180.0
    if moving.bit_count() > 1:
        return 720.0
    spreads = scene.surfaces[next(members(moving))].moments[0]
    return (720.0, 360.0, 0.0)[int((np.diff(spreads) < 0.01 * spreads[1:]).sum())]


class Stances:
    """How steadily some parts stand on the bench, judged by their boxes in one frame."""

    def __init__(self, scene: Scene, frame: Floats) -> None:
        self.ups = [sign * axis for axis in frame for sign in (1, -1)]
        self._boxes = scene.boxes if frame is scene.frame else scene.extents(frame)
        self._areas = np.array([surface.area for surface in scene.surfaces])

    def tipping(self, parts: list[PartIndex]) -> list[float]:
        """For each of `ups`: the height of the parts' middle, in half-widths of what they stand on."""
        boxes, areas = self._boxes[parts], self._areas[parts]
        middle = areas @ boxes.mean(axis=1) / areas.sum()
        slack = 0.02 * np.linalg.norm(boxes[:, 1].max(axis=0) - boxes[:, 0].min(axis=0))
        found = []
        for axis in range(3):
            for heights in (boxes[:, 0, axis] - middle[axis], middle[axis] - boxes[:, 1, axis]):
                feet = boxes[heights <= heights.min() + slack]
                room = np.delete(np.minimum(feet[:, 1].max(axis=0) - middle, middle - feet[:, 0].min(axis=0)), axis)
                found.append(float(-heights.min() / max(room.min(), 1e-6)))
        return found
