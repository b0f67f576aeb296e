"""What taking a group apart yields. Motions lead outwards."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from buildorder.assembly.indices import DirectionId, PartIndex, PartSet
from buildorder.assembly.liaisons.implied_joints import ImpliedJoint
from buildorder.geometry.poses import about, pose_at
from buildorder.model.product import Floats

Pairs = tuple[tuple[PartIndex, PartIndex], ...]
"""Each of a moving and a resting part."""


@dataclass(frozen=True, eq=False)
class Screwing:
    """The turns with which a way out begins. In mm."""

    origin: Floats
    heading: Floats
    lead: float
    """Positive for a right-hand thread."""
    travel: float

    def poses(self, step: float) -> list[Floats]:
        """From rest until the thread is left, each at most `step` radians from the last."""
        angle, poses = 2 * np.pi * self.travel / self.lead, []
        for share in np.linspace(0, 1, int(abs(angle) / step) + 2):
            turn = about(self.heading, np.degrees(share * angle))
            poses.append(pose_at(self.origin - turn @ self.origin + share * self.travel * self.heading, turn))
        return poses


@dataclass(frozen=True, eq=False)
class RemovalPath:
    """A way out: through `poses`, if there are any, then straight on along `direction` until clear."""

    direction: DirectionId
    poses: tuple[Floats, ...] = ()
    deforms: Pairs = ()
    """Those that snap past each other."""
    flexible: PartSet = 0
    """Parts of either side that bend out of the way."""
    clashes: Pairs = ()
    """Those that are modelled deep inside each other."""
    on_trust: bool = False
    """The user says that it goes this way, whatever is in the way."""
    screwing: Screwing | None = None

    @property
    def is_forced(self) -> bool:
        """Rigid parts could not follow it."""
        return bool(self.deforms or self.flexible or self.clashes or self.on_trust)


@dataclass(frozen=True)
class ToolAccess:
    """One way to bring a tool or a hand to a part."""

    tool: Literal["driver", "key", "socket", "spanner", "fingers", "tweezers", "pocket"]
    """`pocket` is for a nut or a head that the parts round it keep from turning."""
    blockers: PartSet
    """The parts that must not be there yet."""


IN_POCKET = ToolAccess("pocket", 0)


@dataclass(frozen=True)
class ImpliedAccess:
    """One way to fit a screw that the model lacks."""

    joint: ImpliedJoint
    is_reversed: bool
    """It goes in from the end that was taken for its nut's."""
    blockers: PartSet

    @property
    def axis(self) -> Floats:
        """From its tip to its head."""
        return -self.joint.screw.axis if self.is_reversed else self.joint.screw.axis


@dataclass(frozen=True, eq=False)
class Move:
    """A piece or a subassembly leaves the rest."""

    moving: PartSet
    path: RemovalPath
    access: ToolAccess | None = None
    """For a fastener that is turned: the tool that fits. None if there is room for none."""
    counter: ToolAccess | None = None
    """For the second of a bolt and its nut: what holds the first."""
    penalty: float = 0.0
    """How unnatural the motion is; see `Direction`."""
    implied: tuple[ImpliedAccess, ...] = ()
    """For each implied screw that this move completes. One that has no room is given no blockers."""


@dataclass(frozen=True)
class Deadlock:
    """Why a group could not be parted."""

    trapped: PartSet
    blockers: PartSet
    cut_short: bool = False


@dataclass(frozen=True, eq=False)
class DisassemblyOrder:
    """A group as a base and what is added to it, in an order that works."""

    base: PartSet
    moves: tuple[Move, ...]
    deadlock: Deadlock | None = None
    """Set if the base is a locked unit."""
    slid: bool = False
    """A part was slid out sideways, where another strategy would have broken up a subassembly."""
    rung: int = 0
    """The highest on the ladder of relaxations that was needed."""
