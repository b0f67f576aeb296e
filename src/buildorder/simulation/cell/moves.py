"""Checked and timed moves of one arm, while all else stands still."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from buildorder.geometry.poses import UP, legs, pose_at, shifted
from buildorder.model.message import Message, message
from buildorder.model.product import Floats
from buildorder.simulation.cell.colliders import Obstacles, hit_among
from buildorder.simulation.cell.detours import detour
from buildorder.simulation.cell.grasps import TOUCH
from buildorder.simulation.cell.product import CellProduct
from buildorder.simulation.cell.records import CellMotion, State, Stuck
from buildorder.simulation.cell.robot import Robot
from buildorder.simulation.cell.site import Site
from buildorder.simulation.cell.timing import timed
from buildorder.simulation.cell.tools import EndEffector

KNOT = 10.0
"""mm between the points of a straight move for which the joints are solved."""
ALONG, SIDEWAYS = 4.0, 1.0
"""mm between checks on a straight move: along the tool's axis, where no collider is shorter, and in any other way."""
LIFTS = (120.0, 300.0)
"""Arcs of these heights are tried before a search."""
MOST_CHECKS = 20_000
"""A free move that would need more, as it sweeps 30,000 clearances, is not taken."""


class Mover:
    """Each method raises Stuck if it cannot do what is asked."""

    def __init__(self, site: Site, work: CellProduct, state: State, arm: int, seed: int) -> None:
        self.site, self.state, self.arm, self.seed = site, state, arm, seed
        self.robot, self.hand = site.robots[arm], state.hands[arm]
        self._attached = [*self.hand.colliders, *work.colliders(self.hand.carries.parts, self.hand.carries.pose)]
        self._colliders = [*self.robot.links, *self._attached]
        self._around = Obstacles([*site.around(state, arm), *work.colliders(state.waiting.parts, state.waiting.pose)])
        self._work = Obstacles(work.colliders(state.work.parts, state.work.pose))
        links, last = self.robot.link_joints, len(self.robot.names)
        self._moving = np.r_[links > 0, np.ones(len(self._attached), dtype=bool)]
        self._metal = self._moving & (np.arange(len(self._colliders)) < len(links) + len(self.hand.colliders))
        # A tool is mounted on the last link, and may lie against the one before it.
        far = [
            (link, len(links) + each) for link in (links < last - 1).nonzero()[0] for each in range(len(self._attached))
        ]
        self._pairs = np.vstack([self.robot.own_pairs, np.array(far, dtype=int).reshape(-1, 2)])

    def straight(self, kind: str, poses: Floats, knots: Floats, speed: float, *, fitting: bool = False) -> CellMotion:
        """Through joint values that `line` gave. If `fitting`, what is carried may meet the work, as was planned."""
        travel = poses[-1, :3, 3] - poses[0, :3, 3]
        turn = float(np.linalg.norm(poses[-1, :3, :3] - poses[0, :3, :3]))
        axial = np.linalg.norm(np.cross(travel, poses[0, :3, 2])) + 100 * turn < 0.05
        self._check(
            self.robot.poses(_refined(knots, ALONG if axial else SIDEWAYS), self._attached), TOUCH, fitting=fitting
        )
        return self._motion(kind, knots, float(np.linalg.norm(travel) + 20 * turn) / speed)

    def along(self, kind: str, knots: Floats, seconds: float) -> CellMotion:
        """The same for any curve, in no less than some time."""
        self._check(self.robot.poses(_refined(knots, SIDEWAYS), self._attached), TOUCH)
        return self._motion(kind, knots, seconds)

    def repeat(self, motion: CellMotion) -> None:
        """Is a straight move, made for another state, clear in this one?"""
        assert motion.joints is not None
        self._check(self.robot.poses(motion.joints, self._attached), TOUCH)
        self.stand(motion.end)

    def stand(self, joints: Floats) -> None:
        """Is there room to begin or end a free move here?"""
        self._check(self.robot.poses(joints[None], self._attached), self.site.cell.clearance_mm)

    def free(self, kind: str, goal: Floats, place: Message) -> list[CellMotion]:
        """Straight in joint space if that is clear, else in an arc, else by search."""
        start = self.hand.joints
        if np.abs(goal - start).max() < 1e-7:
            return []
        self.stand(start)
        self.stand(goal)
        clear = (way for way in self._guesses(start, goal) if all(self._is_free(*ends) for ends in pairwise(way)))
        limits = np.array([self.robot.low, self.robot.high])
        corners = next(clear, None) or detour(start, goal, limits, self.robot.speeds, self._is_free, self.seed)
        if corners is None:
            raise Stuck("no path", message("cell-no-path", place=place))
        return [self._motion(kind, np.array(ends)) for ends in pairwise(corners)]

    def _guesses(self, start: Floats, goal: Floats) -> Iterator[list[Floats]]:
        yield [start, goal]
        for lift in LIFTS:
            raised = [
                self.robot.solve(shifted(self.robot.flange(joints), lift * UP), joints, 20)
                for joints in ((start + goal) / 2, start, goal)
            ]
            yield from ([start, via, goal] for via in raised if via is not None)

    def _is_free(self, start: Floats, goal: Floats) -> bool:
        """Nothing moves further between two checks than twice the clearance, so no obstacle is stepped over."""
        margin = self.site.cell.clearance_mm
        rough = self.robot.poses(np.linspace(start, goal, 9), self._attached)
        boxes = np.array([collider.form.box for collider in self._colliders])
        middles = (rough[..., :3, :3] @ boxes[:, 0, :, None])[..., 0] + rough[..., :3, 3]
        turns = np.linalg.norm(np.diff(rough[..., :3, :3], axis=0), axis=(2, 3)) / np.sqrt(2)
        strides = np.linalg.norm(np.diff(middles, axis=0), axis=2) + turns * np.linalg.norm(boxes[:, 1], axis=1)
        count = int(np.ceil(8 * strides.max() / (1.6 * margin))) + 2
        if count > MOST_CHECKS:
            return False
        try:
            self._check(rough, margin)
            self._check(self.robot.poses(np.linspace(start, goal, count), self._attached), margin)
        except Stuck:
            return False
        return True

    def _check(self, poses: Floats, margin: float, *, fitting: bool = False) -> None:
        hit = None
        for obstacles, which in ((self._work, self._metal if fitting else self._moving), (self._around, self._moving)):
            movers = [collider for collider, chosen in zip(self._colliders, which, strict=True) if chosen]
            hit = hit or obstacles.hit(movers, poses[:, which], margin)
        if hit := hit or hit_among(self._colliders, poses, self._pairs, margin):
            raise Stuck("no room", message("cell-would-hit", mover=hit[0].name, obstacle=hit[1].name), hit[1].parts)

    def _motion(self, kind: str, knots: Floats, least_seconds: float = 0.0) -> CellMotion:
        times, joints = timed(knots, self.robot.speeds, self.robot.accelerations, least_seconds)
        state = self.state.with_hand(self.arm, replace(self.hand, joints=knots[0]))
        return CellMotion(kind, state, float(times[-1]), self.arm, times, joints)


def _refined(knots: Floats, spacing: float) -> Floats:
    places = np.linspace(0, len(knots) - 1, int(np.ceil(KNOT / spacing)) * (len(knots) - 1) + 1)
    return np.column_stack([np.interp(places, np.arange(len(knots)), column) for column in knots.T])


def line(robot: Robot, poses: Floats, start: Floats, place: Message) -> Floats:
    """Joint values along (n, 4, 4) poses of the flange."""
    if (knots := robot.follow(poses, start)) is None:
        raise Stuck("out of reach", message("cell-cannot-follow", place=place))
    return knots


def stroke(start: Floats, by: Floats) -> Floats:
    """(n, 4, 4) poses of the flange along a shift."""
    return legs([start, shifted(start, by)], np.zeros(3), 0, KNOT)[0]


class Track:
    """Motions so far, and the state in which they leave the cell."""

    def __init__(self, site: Site, work: CellProduct, state: State, seed: int) -> None:
        self.site, self.work, self.state, self.seed = site, work, state, seed
        self.motions: list[CellMotion] = []

    def branch(self) -> Track:
        """A copy, on which something can be tried."""
        other = Track(self.site, self.work, self.state, self.seed)
        other.motions = list(self.motions)
        return other

    def mover(self, arm: int, state: State | None = None) -> Mover:
        return Mover(self.site, self.work, state or self.state, arm, self.seed)

    def add(self, motions: Sequence[CellMotion]) -> None:
        """Straight moves are worked out ahead of their turn, so each takes the present state."""
        for motion in motions:
            self.motions.append(replace(motion, state=self.state))
            if motion.joints is not None:
                self.set_hand(motion.arm, joints=motion.joints[-1])

    def wait(self, kind: str, seconds: float, arm: int = 0) -> None:
        self.motions.append(CellMotion(kind, self.state, seconds, arm))

    def set_hand(self, arm: int, **changes: object) -> None:
        self.state = self.state.with_hand(arm, replace(self.state.hands[arm], **changes))  # type: ignore[arg-type]

    def go(self, arm: int, kind: str, goal: Floats, place: Message) -> None:
        self.add(self.mover(arm).free(kind, goal, place))

    def park(self, arm: int) -> None:
        self.go(arm, "park", self.site.robots[arm].home, message("cell-home"))

    def mount(self, arm: int, tool: EndEffector) -> None:
        """Take a tool, unless it is on already, and open it."""
        robot, hand = self.site.robots[arm], self.state.hands[arm]
        if hand.tool != tool.name:
            goal: Floats | None = robot.home
            if robot.arm.changer_mm:
                goal = next(robot.solutions(pose_at(robot.arm.changer_mm, robot.rest[:3, :3]), robot.home, 0), None)
            changer = message("cell-changer")
            if goal is None:
                raise Stuck("out of reach", message("cell-out-of-reach", place=changer))
            self.go(arm, "to changer", goal, changer)
            self.wait("tool change", robot.arm.change_seconds, arm)
        self.set_hand(arm, tool=tool.name, colliders=tool.open)


def backwards(motion: CellMotion, kind: str) -> CellMotion:
    assert motion.times is not None and motion.joints is not None
    return replace(motion, kind=kind, times=motion.seconds - motion.times[::-1], joints=motion.joints[::-1])
