"""The grasps with which an arm could take a piece to its place, the likeliest first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from buildorder.geometry.poses import about, frame, legs, shifted
from buildorder.geometry.vectors import distinct, unit
from buildorder.model.cell import Cell, Gripper
from buildorder.model.product import Floats
from buildorder.simulation.cell.colliders import Collider, Obstacles
from buildorder.simulation.cell.holds import Holds, Rejections
from buildorder.simulation.cell.product import CellProduct, Piece
from buildorder.simulation.cell.robot import Robot
from buildorder.simulation.cell.tools import Grasp, cup_name

TOUCH = 0.1
"""mm that a tool keeps from the work on straight moves."""
SCREENED = 8
"""Candidates of one gripper and one direction that are checked against the meshes."""
GIVEN = 2
"""Of those, how many are offered."""
LATE_BLOCKER_WEIGHT = 5
"""A part that stops a grasp which the rays had passed is blamed as if it had stopped so many rays."""
SAME_WAY = 0.995
"""The cosine of about 6 degrees. Directions that are nearer give much the same grasps."""
FROM_BELOW = 0.1
"""No tool points upwards by a greater sine."""


@dataclass(frozen=True, eq=False)
class GraspNeed:
    """What a grasp must allow, in the product's frame."""

    piece: Piece
    among: tuple[str, ...]
    """The parts that the tool must keep clear of."""
    path: list[Floats]
    """The piece's poses, from its place outwards."""
    out: Floats
    """The side from which the tool had best come."""
    keep_clear: Sequence[Collider] = ()


class GraspSearch:
    """Keeps what it has learnt of one piece, as the work is tried in several poses."""

    def __init__(self, work: CellProduct, cell: Cell, robot: Robot, want: GraspNeed) -> None:
        self.work, self.robot, self.want, self.rejections = work, robot, want, Rejections()
        self.grippers = {name: cell.grippers[name] for name in robot.arm.grippers or cell.grippers}
        self._holds = Holds(work, want.piece, [work.index[part] for part in want.among], self.rejections)
        self._own = Obstacles(work.colliders(want.piece.parts))
        self._others = Obstacles([*work.colliders(want.among), *want.keep_clear])
        self._known: dict[tuple[str, bytes], list[Grasp]] = {}

    @cached_property
    def corners(self) -> Floats:
        """Of the work, with the piece in its place."""
        return self.work.vertices([*self.want.among, *self.want.piece.parts])

    def grasps(self, turn: Floats, mounted: str, *, turned: bool) -> Iterator[Grasp]:
        """With the work under a (3, 3) rotation. Tools that need no change come first. `turned` asks for a driver."""
        rest, up = turn.T @ self.robot.rest[:3, :3], turn[2]
        if turned:
            for name, gripper in self.grippers.items():
                found = self._holds.driver(name, gripper, self.want.out, rest[:, 0])
                yield from filter(self._is_clear, found if gripper.kind in ("driver", "socket") else ())
            return
        kits = [
            (cup_name(name, size) if gripper.kind == "suction" else name, name, gripper, size)
            for name, gripper in self.grippers.items()
            for size in {"suction": gripper.sizes_mm, "jaws": (0.0,)}.get(gripper.kind, ())
        ]
        for approach in self._approaches(rest, up):
            turns = [frame(approach, closing) for closing in self._closings(approach, rest[:, 0])]
            for label, name, gripper, size in sorted(kits, key=lambda kit: kit[0] != mounted):
                for each in turns if gripper.kind == "jaws" else [frame(approach, rest[:, 0])]:
                    yield from self._screened(label, name, gripper, size, each, up)

    def _screened(self, label: str, name: str, gripper: Gripper, size: float, turn: Floats, up: Floats) -> list[Grasp]:
        key = (label, (np.vstack([turn, up]).round(6) + 0.0).tobytes())
        if key not in self._known:
            if gripper.kind == "jaws":
                found = self._holds.jaws(name, gripper, turn, up)
            else:
                found = self._holds.suction(name, gripper, size, turn, up)
            self._known[key] = list(islice(filter(self._is_clear, islice(_apart(found), SCREENED)), GIVEN))
        return self._known[key]

    def _approaches(self, rest: Floats, up: Floats) -> list[Floats]:
        """Along the piece's own way in; from above; then slanting and sideways."""
        if not self.robot.can_tilt:
            return [rest[:, 2]]
        out, axes = self.want.out, self._axes()
        side = frame(out, axes[np.abs(axes @ out).round(2).argmin()])[:, 0]
        sides = [about(out, degrees) @ side for degrees in (0, 90, 180, 270)]
        ways = [out, up, *sides, *(unit(out + each) for each in sides), *axes[:3], *-axes[:3]]
        ways = [way for way in distinct(ways, cosine=SAME_WAY) if way @ up >= -FROM_BELOW]
        return [-way for way in ways if way is out or not self._holds.is_hidden(-way)]

    def _closings(self, approach: Floats, roll: Floats) -> list[Floats]:
        """Across the piece's own faces, then all round."""
        if not self.robot.can_roll:
            return [roll]
        square = [frame(approach, axis)[:, 0] for axis in self._axes() if abs(axis @ approach) < 0.1]
        first = square[0] if square else frame(approach, roll)[:, 0]
        ways = [*square[:3], *(about(approach, degrees) @ first for degrees in (0, 90, 45, 135, 22, 67, 112, 157))]
        return [way if way @ roll >= -1e-6 else -way for way in distinct(ways, signed=False, cosine=SAME_WAY)]

    def _axes(self) -> Floats:
        scene, part = self.work.scene, self.want.piece.gripped[0]
        return np.vstack([scene.turned(part, scene.surfaces[part].frame), scene.axes(part)])

    def _is_clear(self, grasp: Grasp) -> bool:
        """The tool alone: on the piece, along the piece's path, and as it draws back."""
        tool, at, zero = grasp.tool, grasp.pose[None], np.zeros(3)
        if self._own.hit_by(tool.closed, at, TOUCH):
            return False
        back = [grasp.pose, shifted(grasp.pose, -(withdrawal(grasp, self.corners) + 1) * grasp.approach)]
        drawn = legs(back, zero, 0, 8.0)[0]
        hit = self._others.hit_by(tool.open, at, TOUCH) or self._others.hit_by(tool.open, drawn, TOUCH)
        for leg in legs(self.want.path, self.want.piece.middle, tool.length, 8.0):
            hit = hit or self._others.hit_by(tool.closed, leg @ grasp.pose, TOUCH)
        for part in hit[1].parts if hit else ():
            self.rejections.blockers[part] += LATE_BLOCKER_WEIGHT
        return not hit and not self._own.hit_by(tool.open, drawn, TOUCH)


def withdrawal(grasp: Grasp, vertices: Floats) -> float:
    """How far a tool must draw back for its tip to be beyond all of some vertices."""
    return max(0.0, float(grasp.tip @ grasp.approach - (vertices @ grasp.approach).min()))


def _apart(grasps: Iterator[Grasp]) -> Iterator[Grasp]:
    """Pass over those that lie where an earlier one did. The more there are, the further apart they must be."""
    tips: list[Floats] = []
    for grasp in grasps:
        if all(np.linalg.norm(grasp.tip - tip) > 0.4 * len(tips) for tip in tips):
            tips.append(grasp.tip)
            yield grasp
