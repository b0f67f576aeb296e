"""One arm in its place: forward and inverse kinematics. Joint values are radians and metres."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from buildorder.geometry.poses import placed
from buildorder.model.cell import Arm
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.model.product import Floats
from buildorder.runtime.extras import need
from buildorder.simulation.cell.colliders import Collider, hit_among
from buildorder.simulation.cell.robot_files import find_urdf
from buildorder.simulation.cell.urdf import Chain, read_urdf

pin = need("pinocchio", "robot")
RAMP_SECONDS = 0.4
"""The time in which a joint reaches its speed, where the shop gives no accelerations."""
EXACT = np.array([1e-6] * 3 + [2e-5] * 3)
"""How near a solution brings the flange: metres, then radians."""
RESTARTS = 6
"""Random starts of the solver. A six-axis arm has at most eight ways to a pose, and few are wanted."""
LARGEST_STEP = 0.5
"""Of any joint in one iteration."""
JUMP = 0.35
"""A joint that must move further between two near poses is passing a singularity."""


class Robot:
    """`key` is the arm's key in the shop file."""

    def __init__(self, key: str, arm: Arm) -> None:
        self.key, self.arm, self.path = key, arm, find_urdf(arm.urdf)
        chain = read_urdf(self.path, arm.flange)
        self._model, self._flange = _model_of(chain)
        self._data = self._model.createData()
        self.base = placed(arm.at_mm, arm.turn_degrees)
        joints = chain.joints
        self.names = [joint.name for joint in joints]
        self.origins, self.mount = [joint.origin for joint in joints], chain.mount
        self.links = [
            Collider(message("cell-link", link=each.link, second_arm=key != "arm"), each.form, each.pose)
            for each in chain.shapes
        ]
        self.link_joints = np.array([each.joint for each in chain.shapes])
        self.low, self.high = np.array([joint.low for joint in joints]), np.array([joint.high for joint in joints])
        self.slides = np.array([joint.slides for joint in joints])
        self.axes = np.array([joint.axis for joint in joints])
        self.speeds = np.array([joint.speed for joint in joints]) * arm.speed_share
        self.accelerations = self._given("accelerations", self.speeds / RAMP_SECONDS)
        self.home = self._given("home", np.clip(0.0, self.low, self.high))
        for name in np.array(self.names)[(self.home < self.low - 1e-9) | (self.home > self.high + 1e-9)]:
            raise InputError(f"cell.{key}.home", f"it is beyond the limits of the joint {str(name)!r}", "Correct it")
        self.rest = self.flange(self.home)
        """The flange's pose at home."""
        self.own_pairs = self._own_pairs()

    @property
    def can_tilt(self) -> bool:
        return int((~self.slides).sum()) >= 3 and len(self.names) >= 6

    @property
    def can_roll(self) -> bool:
        return len(self.names) >= 4 and not self.slides.all()

    def frames(self, path: Floats) -> Floats:
        """(n, joints + 2, 4, 4) in the cell, for (n, joints) values: the base, each joint, and the flange."""
        frames = np.empty((len(path), len(self.names) + 2, 4, 4))
        for row, values in enumerate(path):
            pin.forwardKinematics(self._model, self._data, values)
            for joint in range(len(self.names) + 1):
                frames[row, joint] = self._data.oMi[joint].homogeneous
        frames[:, :-1, :3, 3] *= 1000
        frames[:, -1] = frames[:, -2] @ self.mount
        return self.base @ frames

    def flange(self, values: Floats) -> Floats:
        return self.frames(values[None])[0, -1]

    def poses(self, path: Floats, attached: Sequence[Collider] = ()) -> Floats:
        """(n, links + attached, 4, 4) for its links, and for colliders that are given in the flange's frame."""
        owners = np.r_[self.link_joints, np.full(len(attached), -1)].astype(int)
        return self.frames(path)[:, owners] @ np.array([collider.pose for collider in (*self.links, *attached)])

    def solutions(self, pose: Floats, near: Floats, seed: int) -> Iterator[Floats]:
        """Distinct joint values that put the flange at a pose: from `near`, from home, then from random starts."""
        random, found = np.random.default_rng(seed), list[Floats]()
        starts = [near, self.home, *(random.uniform(self.low, self.high) for _ in range(RESTARTS))]
        for start in starts[:1] if self.slides.all() else starts:
            values = self.solve(pose, start, 50)
            if values is not None:
                nearer = values - np.where(self.slides, 0, 2 * np.pi * np.round((values - near) / (2 * np.pi)))
                values = np.where((nearer > self.low + JUMP) & (nearer < self.high - JUMP), nearer, values)
                if all(np.abs(values - other).max() > 0.05 for other in found):
                    found.append(values)
                    yield values

    def follow(self, poses: Floats, start: Floats) -> Floats | None:
        """(n, joints) through (n, 4, 4) near poses, the first of which is that of `start`; None if it cannot."""
        path = [start]
        for pose in poses[1:]:
            values = self.solve(pose, path[-1], 8)
            if values is None or np.abs(values - path[-1]).max() > JUMP:
                return None
            path.append(values)
        return np.array(path)

    def solve(self, pose: Floats, start: Floats, iterations: int) -> Floats | None:
        """Damped least squares, within the joint limits."""
        target = np.linalg.solve(self.base, pose)
        values, model, data = start, self._model, self._data
        for _ in range(iterations):
            jacobian = pin.computeFrameJacobian(model, data, values, self._flange, pin.LOCAL_WORLD_ALIGNED)
            jacobian, now = jacobian.reshape(6, -1), pin.updateFramePlacement(model, data, self._flange)
            shift = target[:3, 3] / 1000 - now.translation
            error = np.concatenate([shift, pin.log3(target[:3, :3] @ now.rotation.T)])
            if (np.abs(error) < EXACT).all():
                return values
            damping = 0.01 * (error @ error) + 1e-9
            step = np.linalg.solve(jacobian.T @ jacobian + damping * np.eye(len(values)), jacobian.T @ error)
            moved = values + step * min(1.0, LARGEST_STEP / (np.abs(step).max() + 1e-30))
            moved = np.minimum(np.maximum(moved, self.low), self.high)
            if np.abs(moved - values).max() < 1e-8:
                return None
            values = moved
        return None

    def _given(self, key: str, default: Floats) -> Floats:
        values = getattr(self.arm, key)
        if values and len(values) != len(self.names):
            cause = f"it has {len(values)} values, and the arm has {len(self.names)} joints"
            raise InputError(f"cell.{self.key}.{key}", cause, f"Give one for each of {', '.join(self.names)}")
        return np.array(values) * np.where(self.slides, 0.001, np.pi / 180) if values else default

    def _own_pairs(self) -> np.ndarray:
        """(k, 2) links that must not meet: all but neighbours, and those that touch at home as they were drawn."""
        poses = self.poses(self.home[None])
        pairs = [
            pair
            for pair in combinations(range(len(self.links)), 2)
            if np.ptp(self.link_joints[list(pair)]) > 1
            and not hit_among([self.links[each] for each in pair], poses[:, pair], np.array([(0, 1)]), 1.0)
        ]
        return np.array(pairs, dtype=int).reshape(-1, 2)


def _model_of(chain: Chain) -> tuple[Any, int]:
    """Pinocchio's model, in metres, and the number of its flange's frame."""

    def in_metres(pose: Floats) -> Any:
        return pin.SE3(pose[:3, :3], pose[:3, 3] / 1000)

    model, last = pin.Model(), 0
    for joint in chain.joints:
        kind = pin.JointModelPrismaticUnaligned if joint.slides else pin.JointModelRevoluteUnaligned
        last = model.addJoint(last, kind(*joint.axis), in_metres(joint.origin), f"joint {last + 1}")
    return model, model.addFrame(pin.Frame("flange", last, 0, in_metres(chain.mount), pin.FrameType.OP_FRAME))
