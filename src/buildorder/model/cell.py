"""A robot cell, as the [cell] table of a shop file gives it.

The cell's frame has Z up and the table at Z = 0. The docstrings here are also the help that editors show.
"""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import Field

from buildorder.model.plan import JoinKind
from buildorder.model.table import Table

Amount = Annotated[float, Field(ge=0, le=1e6)]
Size = Annotated[float, Field(ge=0.001, le=1e6)]
Coordinate = Annotated[float, Field(ge=-1e6, le=1e6)]
Triple = tuple[Coordinate, Coordinate, Coordinate]
BUILT_IN_ARMS = ("gantry", "six-axis")


class Arm(Table):
    """A robot, and where it stands."""

    urdf: str
    """`gantry`, `six-axis`, a URDF file (from the shop file's folder) or a package:// address."""
    flange: str = "flange"
    """The link that carries the tool, which points along that link's Z axis."""
    at_mm: Triple = (0.0, 0.0, 0.0)
    turn_degrees: Triple = (0.0, 0.0, 0.0)
    """Roll, pitch and yaw, about the cell's X, Y and Z."""
    home: tuple[Coordinate, ...] = ()
    """Where it waits, with the tool pointing down: degrees or mm for each joint from the base to the flange."""
    accelerations: tuple[Size, ...] = ()
    """Degrees or mm per second squared for each joint. If left out, each reaches its speed in 0.4 s."""
    speed_share: Annotated[float, Field(ge=0.001, le=1)] = 1.0
    """How much of the URDF's joint speeds is used."""
    payload_kg: Size = 10.0
    repeatability_mm: Amount = 0.05
    changer_mm: Triple | None = None
    """Where the flange goes for another tool. Without it the tool changes where the arm waits, as on a turret."""
    change_seconds: Amount = 1.5
    grippers: tuple[str, ...] = ()
    """Those that it can take; empty for all."""


class Gripper(Table):
    """An end effector: a round body on the flange, and beyond it two fingers, a cup, a bit or a socket."""

    kind: Literal["jaws", "suction", "driver", "socket"]
    """Drivers carry and turn screws by their recess, and sockets nuts and hex heads. Both come in every size."""
    body_diameter_mm: Size = 40.0
    body_length_mm: Size = 100.0
    reach_mm: Size = 50.0
    """From the body to the tip."""
    seconds: Amount = 0.3
    """To grip, or to let go."""
    opening_mm: Size = 80.0
    """Jaws: the widest gap between the fingers."""
    finger_mm: tuple[Size, Size] = (3.0, 10.0)
    """Jaws: a finger's thickness and width."""
    force_n: Size = 60.0
    """Jaws: on each finger."""
    friction: Annotated[float, Field(gt=0, le=2)] = 0.6
    """Jaws: between finger and part."""
    sizes_mm: Annotated[tuple[Size, ...], Field(min_length=1)] = (10.0,)
    """Suction: the cups' diameters. Each is a tool of its own."""
    vacuum_kpa: Annotated[float, Field(gt=0, le=101)] = 70.0
    tighten_seconds: Amount = 1.0
    """Drivers and sockets."""


class Carrier(Table):
    """A bed on a post that holds the work's base, swivels it and turns it over."""

    at_mm: Triple = (0.0, 0.0, 300.0)
    """The middle of the bed's top. The bed is as large as the work."""
    post_diameter_mm: Size = 60.0
    swivel_seconds: Amount = 1.5
    """To turn about the vertical. Any other turn takes operations.turn_over."""
    repeatability_mm: Amount = 0.05


class Magazine(Table):
    """A stand that presents one piece at a time at the middle of its top."""

    at_mm: Triple
    """The middle of its top."""
    size_mm: tuple[Size, Size] = (200.0, 200.0)
    takes: tuple[JoinKind, ...] = ()
    """The kinds of piece that it holds; empty for whatever no other magazine names."""


class Obstacle(Table):
    """A box that the arms must keep clear of."""

    at_mm: Triple
    """Its middle."""
    size_mm: tuple[Size, Size, Size]
    turn_degrees: Triple = (0.0, 0.0, 0.0)


class Variation(Table):
    """What makes an insertion miss. Each limit, and each repeatability, is taken as three standard deviations."""

    position_mm: Amount = 0.1
    """How far a hole or a peg may lie from its place on its part."""
    size_mm: Amount = 0.05
    """How far its diameter or width may be off."""
    grip_mm: Amount = 0.1
    """How far a piece may lie off its place in the gripper."""
    tilt_degrees: Annotated[float, Field(ge=0, le=45)] = 0.2
    friction: Annotated[float, Field(gt=0, le=2)] = 0.3
    """Between the parts."""
    risky_above: Annotated[float, Field(ge=0, le=1)] = 0.01
    """An insertion that is more likely to jam gets a check and a retry."""
    check_seconds: Amount = 0.3


class Cell(Table):
    """The arms, and where they find parts and tools."""

    arm: Arm
    """It fetches and fits the parts."""
    second_arm: Arm | None = None
    """It holds what would otherwise fall."""
    grippers: Annotated[dict[str, Gripper], Field(min_length=1)]
    magazines: Annotated[dict[str, Magazine], Field(min_length=1)]
    carrier: Carrier = Carrier()
    obstacles: dict[str, Obstacle] = Field(default_factory=dict)
    variation: Variation = Variation()
    clearance_mm: Annotated[float, Field(ge=1, le=100)] = 5.0
    """What a free move keeps between the arm, with all that it carries, and anything else."""
    approach_mm_per_s: Size = 250.0
    """Of straight moves to and from a part."""
    insert_mm_per_s: Size = 100.0
    density_kg_per_m3: Size = 2700.0
    """Of parts, for what a gripper can carry. Fasteners are taken as steel."""

    @property
    def arms(self) -> dict[str, Arm]:
        """By their keys in the file."""
        return {"arm": self.arm} | ({"second_arm": self.second_arm} if self.second_arm else {})
