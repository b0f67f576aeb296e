"""The cell's arms and furniture, and what each arm must keep clear of."""

from __future__ import annotations

from dataclasses import replace
from itertools import compress

import numpy as np

from buildorder.geometry.poses import placed, pose_at
from buildorder.messages import say
from buildorder.model.cell import Cell, Magazine
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.plan import JoinKind
from buildorder.model.product import Floats
from buildorder.simulation.cell.colliders import Collider, Obstacles, form
from buildorder.simulation.cell.records import Hand, State
from buildorder.simulation.cell.robot import Robot

SEAT = 0.5
"""mm between a bed or a magazine and the lowest point of what lies on it."""
PLATE = 8.0
"""The thickness of beds and magazines."""
TABLE_MM = (1e5, 1e5, 100.0)
"""Far wider than any arm reaches."""
CARRIER = message("cell-carrier")


class Site:
    """Raises InputError if a robot cannot be read, or does not fit where it waits."""

    def __init__(self, cell: Cell) -> None:
        self.cell = cell
        self.robots = [Robot(key, arm) for key, arm in cell.arms.items()]
        self.start = State(tuple(Hand(robot.home) for robot in self.robots))
        self.furniture = _stand(CARRIER, cell.carrier.at_mm, cell.carrier.post_diameter_mm)
        for name, magazine in cell.magazines.items():
            called = message("cell-magazine", name=name)
            self.furniture += _stand(called, magazine.at_mm, min(*magazine.size_mm, 100) / 2)
            self.furniture.append(_plate(called, magazine.at_mm, magazine.size_mm))
        for name, each in cell.obstacles.items():
            pose = placed(each.at_mm, each.turn_degrees)
            self.furniture.append(Collider(message("cell-obstacle", name=name), form("box", *each.size_mm), pose))
        self.table = Collider(message("cell-table"), form("box", *TABLE_MM), pose_at((0, 0, -TABLE_MM[2] / 2)))
        self.furniture.append(self.table)
        for arm, robot in enumerate(self.robots):
            moving = robot.link_joints > 0
            links, poses = list(compress(robot.links, moving)), robot.poses(robot.home[None])
            if hit := Obstacles(self.around(self.start, arm)).hit(links, poses[:, moving], cell.clearance_mm):
                cause = f"there {say(hit[0].label)} meets {say(hit[1].label)}"
                raise InputError(f"cell.{robot.key}.home", cause, "Give other joint values, or move one of the two")

    def magazine(self, kind: JoinKind) -> tuple[str, Magazine] | None:
        """The first that names this kind, or else the first that names none."""
        magazines = self.cell.magazines.items()
        suited = [entry for entry in magazines if kind in entry[1].takes]
        return next(iter(suited + [entry for entry in magazines if not entry[1].takes]), None)

    def side_of(self, arm: int) -> Floats:
        """The level axis of the cell that points most nearly from the carrier to an arm."""
        towards = (self.robots[arm].base[:3, 3] - self.cell.carrier.at_mm)[:2]
        axis = int(np.abs(towards).argmax())
        return np.eye(3)[axis] * (np.sign(towards[axis]) or 1.0)

    def seat(self, vertices: Floats, turn: Floats, at: tuple[float, float, float]) -> tuple[Floats, Floats]:
        """The pose that sets a body, so turned, on the middle of a bed; and its size then."""
        points = turn @ vertices.T
        low, high = points.min(axis=1), points.max(axis=1)
        foot = np.array([*(low + high)[:2] / 2, low[2] - SEAT])
        return pose_at(at - foot, turn), high - low

    def bed(self, size: Floats) -> tuple[Collider, ...]:
        return (_plate(CARRIER, self.cell.carrier.at_mm, (round(size[0], 1) + 0.1, round(size[1], 1) + 0.1)),)

    def around(self, state: State, arm: int) -> list[Collider]:
        """All but the parts: furniture, and the other arm with its tool."""
        colliders = [*self.furniture, *state.bed]
        for other, (robot, hand) in enumerate(zip(self.robots, state.hands, strict=True)):
            if other != arm:
                poses = robot.poses(hand.joints[None], hand.colliders)[0]
                pairs = zip((*robot.links, *hand.colliders), poses, strict=True)
                colliders += [replace(collider, pose=pose) for collider, pose in pairs]
        return colliders


def _plate(name: Message, top: tuple[float, float, float], size: tuple[float, float]) -> Collider:
    return Collider(name, form("box", *size, PLATE), pose_at((top[0], top[1], top[2] - PLATE / 2)))


def _stand(name: Message, top: tuple[float, float, float], diameter: float) -> list[Collider]:
    """A post, unless the plate lies on the table."""
    if (height := top[2] - PLATE) <= 0:
        return []
    return [Collider(name, form("cylinder", diameter, height), pose_at((top[0], top[1], height / 2)))]
