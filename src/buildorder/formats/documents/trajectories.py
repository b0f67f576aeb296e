"""trajectories.json: a simulated run as timed joint values. Kits and groups are named by their index."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from buildorder.formats.documents.keys import OPTIONAL, Pose, constant
from buildorder.formats.json_documents import FORMATS


@dataclass(frozen=True, kw_only=True)
class ArmEntry:
    """A robot, with the limits of its joints."""

    name: str
    urdf: str
    """In trajectories.json, a file of your own is named from that file's folder."""
    flange: str
    base: Pose
    joints: list[str]
    speeds: list[float]
    accelerations: list[float]


@dataclass(frozen=True, kw_only=True)
class KitSolid:
    """One solid of a tool, a fixture or the furniture."""

    name: str
    shape: Literal["box", "cylinder", "tube"]
    size: list[float]
    pose: Pose


@dataclass(frozen=True, kw_only=True)
class GroupEntry:
    """Parts that lie as they do in the product."""

    parts: tuple[str, ...]
    pose: Pose
    """From the product's frame to the cell's; for what an arm carries, to its flange's."""


@dataclass(frozen=True, kw_only=True)
class ArmAtStart:
    """One arm as a motion begins."""

    joints: list[float]
    tool: str
    kit: int
    carries: int | None


@dataclass(frozen=True, kw_only=True)
class MotionEntry:
    """One arm moves, or time passes, while all else stays as it is."""

    kind: str
    step: int
    start: float
    seconds: float
    arm: int
    arms: list[ArmAtStart]
    work: int | None
    waiting: int | None
    bed: int
    times: list[float] | None = field(default=None, metadata=OPTIONAL)
    """From 0. Only if an arm moves."""
    joints: list[list[float]] | None = field(default=None, metadata=OPTIONAL)
    """The moving arm's, at each of the times."""
    retry: list[MotionEntry] | None = field(default=None, metadata=OPTIONAL)
    """Only for a check: what to run if it fails."""


@dataclass(frozen=True, kw_only=True)
class TrajectoriesDocument:
    """All that a replay needs beside the URDFs and parts.glb."""

    format: int = constant(FORMATS["trajectories"])
    seconds: float
    arms: list[ArmEntry]
    furniture: int
    kits: list[list[KitSolid]]
    groups: list[GroupEntry]
    motions: list[MotionEntry]
