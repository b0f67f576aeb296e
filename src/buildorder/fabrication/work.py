"""What a process asks of a shop: one frozen record for each kind of work. Lengths are millimetres."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from buildorder.fabrication.rules import Flag, Need
from buildorder.fabrication.tolerances import LOOSE, ToleranceBand
from buildorder.model.message import Message
from buildorder.model.plan import Vector
from buildorder.model.product import Floats
from buildorder.model.route import Region
from buildorder.standards.threads import Thread

STOCK_RANK = -1
"""Of the clamping in which the blank is sawn from the stock."""
FloorPath = Callable[[float, float], float]
"""From a cutter's diameter and its step sideways, how far it travels to clear a floor once."""


@dataclass(frozen=True)
class Clamping:
    """One way that the work lies. To go between two of the same name, the work is not turned."""

    name: Message
    up: Vector
    """The direction, in the model, that faces the tool."""
    rank: int
    """Lower ranks come first. Among equals the search decides."""
    spinning: bool = False
    """The work turns, as in a lathe."""
    grip_mm: float = 0.0
    """How wide the vice or chuck must open."""
    size_mm: tuple[float, ...] | None = None
    """Of the work, where that is not the blank's size."""
    locate_on: Message | None = None
    datum_faces: tuple[int, ...] = ()
    note: Message | None = None
    """For whoever sets the fixture."""
    round_work: bool = False
    axis_level: bool = False
    """Round work lies on its side."""
    on_mandrel: bool = False
    grip_depth_mm: float | None = None
    """How much of the work's height the jaws may take, where that is limited."""
    needs_fixture: bool = True
    overhangs: bool = False
    """Long work may stand out of a saw or a drill press, on a support."""
    live: bool = False
    """The work stands still in the lathe's chuck, and the tool spins."""


@dataclass(frozen=True)
class Sizes:
    """Work as the rules' scripts judge it and their motions time it.

    A user's script may meet any need with any motion, so every kind of work gives its sizes in these same terms.
    """

    diameter: float = 0.0
    """Of a hole; or of spinning work where the cut starts."""
    inner_diameter: float = 0.0
    depth: float = 0.0
    length: float = 0.0
    """Of the path to follow."""
    room: float = math.inf
    """The largest cutter that gets in."""
    radius: float = math.inf
    """The tightest hollow curve."""
    floor_area: float = 0.0
    wall_area: float = 0.0
    count: int = 1
    """Of separate cuts."""
    thread: Thread | None = None
    outline: Floats | None = None
    path: FloorPath | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Work:
    """One thing to make. Faces are places in the solid."""

    clamping: Clamping
    need: Need | None = None
    """Which of the rules' scripts may meet it; None for work that its process times."""
    what: Message | None = None
    """For the sheet: "Ø6 × 20 deep". Without it, the work is called by its features."""
    features: tuple[str, ...] = ()
    faces: tuple[int, ...] = ()
    region: Region | None = None
    """Its axis, levels and boundary; None for work on the raw stock, or on a pattern that is laid flat."""
    wanted: ToleranceBand = LOOSE
    flags: frozenset[Flag] = frozenset()
    volume: float = 0.0
    bulk: Literal["open", "enclosed"] | None = None
    """For work whose volume no formula gives. What is enclosed removes no more than fits between its walls."""
    shared_by: int = 1
    """How many pieces one such cut serves."""
    key: object = field(default_factory=object)
    """Stays the same in an amended copy."""
    after: tuple[object, ...] = ()
    """The keys of work that it follows. Where one of those is not made, nor is this."""

    @property
    def sizes(self) -> Sizes:
        return Sizes()


@dataclass(frozen=True, eq=False, kw_only=True)
class HoleWork(Work):
    """A straight stretch of a hole: plain, tapped or a counterbore."""

    diameter: float
    """Of a tapped hole, the tap drill's."""
    depth: float
    inner_diameter: float = 0.0
    """Of what is there already, such as the hole under a counterbore."""
    wall_area: float = 0.0
    thread: Thread | None = None

    @property
    def sizes(self) -> Sizes:
        return Sizes(self.diameter, self.inner_diameter, self.depth, wall_area=self.wall_area, thread=self.thread)


@dataclass(frozen=True, eq=False, kw_only=True)
class HoleFormWork(Work):
    """A stretch of a hole that is not straight: a countersink, a cone or a radius."""

    diameter: float
    depth: float
    inner_diameter: float = 0.0
    wall_area: float
    radius: float = math.inf
    room: float = math.inf

    @property
    def sizes(self) -> Sizes:
        rim = math.pi * self.diameter
        return Sizes(
            self.diameter, self.inner_diameter, self.depth, rim, self.room, self.radius, wall_area=self.wall_area
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class OuterThreadWork(Work):
    thread: Thread
    length: float

    @property
    def sizes(self) -> Sizes:
        return Sizes(self.thread.diameter_mm, depth=self.length, length=self.length, thread=self.thread)


@dataclass(frozen=True, eq=False, kw_only=True)
class FaceWork(Work):
    """A layer that is taken off a whole side."""

    depth: float
    length: float
    width: float

    @property
    def sizes(self) -> Sizes:
        return Sizes(depth=self.depth, length=self.length, floor_area=self.length * self.width)


@dataclass(frozen=True, eq=False, kw_only=True)
class PocketWork(Work):
    """A space that is cleared down to floors and out to walls: a pocket, slot, step or outline."""

    depth: float
    room: float
    floor_area: float
    wall_area: float
    path: FloorPath | None = None
    is_rest: bool = False
    """It is what a larger cutter has left."""

    @property
    def sizes(self) -> Sizes:
        return Sizes(
            depth=self.depth, room=self.room, floor_area=self.floor_area, wall_area=self.wall_area, path=self.path
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class CornerWork(Work):
    """The inside corners that a pocket's cutter leaves."""

    count: int
    depth: float
    radius: float
    """Of round corners, their own; of sharp ones, that which the cutter leaves."""
    left_by_mm: float
    """The largest diameter that that cutter may have."""
    room: float = math.inf
    wall_area: float = 0.0

    @property
    def sizes(self) -> Sizes:
        return Sizes(depth=self.depth, room=self.room, radius=self.radius, wall_area=self.wall_area, count=self.count)


@dataclass(frozen=True, eq=False, kw_only=True)
class SlopeWork(Work):
    """Faces that are neither floor nor wall."""

    depth: float
    area: float
    radius: float
    room: float

    @property
    def sizes(self) -> Sizes:
        along = self.area / (math.pi / 2 * self.radius) if "floor_fillet" in self.flags else 0.0
        return Sizes(depth=self.depth, length=along, room=self.room, radius=self.radius, wall_area=self.area)


@dataclass(frozen=True, eq=False, kw_only=True)
class ProfileWork(Work):
    """A path that a tool follows: a chamfer, lettering, a T-slot, teeth, an eased edge or a sheet's outline."""

    length: float
    depth: float
    count: int = 1
    room: float = math.inf
    wall_area: float = 0.0

    @property
    def sizes(self) -> Sizes:
        return Sizes(depth=self.depth, length=self.length, room=self.room, wall_area=self.wall_area, count=self.count)


@dataclass(frozen=True, eq=False, kw_only=True)
class TurnWork(Work):
    """A cut along spinning work."""

    diameter: float
    """Where the cut starts."""
    length: float
    outline: Floats | None = None
    """The finished radius at even steps over `length`; None for one plain diameter."""
    wall_area: float = 0.0
    roughly: Message | None = None
    """As `what`, without the details that roughing passes over."""

    @property
    def sizes(self) -> Sizes:
        return Sizes(self.diameter, length=self.length, wall_area=self.wall_area, outline=self.outline)


@dataclass(frozen=True, eq=False, kw_only=True)
class PlungeWork(Work):
    """A cut across spinning work: an end face, a groove or parting off."""

    diameter: float
    depth: float
    """How far the tool is fed."""
    width: float
    """Of the band that goes."""
    inner_diameter: float = 0.0
    """Of the hole, for a recess in one."""
    area: float = 0.0
    """Of the faces that it finishes."""

    @property
    def sizes(self) -> Sizes:
        return Sizes(self.diameter, self.inner_diameter, self.depth, self.width, floor_area=self.area)


@dataclass(frozen=True, eq=False, kw_only=True)
class SawWork(Work):
    length: float
    area: float
    count: int = 1

    @property
    def sizes(self) -> Sizes:
        return Sizes(length=self.length, wall_area=self.area, count=self.count)


@dataclass(frozen=True, eq=False, kw_only=True)
class BendWork(Work):
    """Strokes of a press, or passes through rolls."""

    thickness: float
    count: int = 1

    @property
    def sizes(self) -> Sizes:
        return Sizes(depth=self.thickness, count=self.count)


@dataclass(frozen=True, eq=False, kw_only=True)
class TimedWork(Work):
    """An operation that its process times itself, with no script and no cutting formula. `what` is its whole line."""

    name: str
    """The `process` of its line."""
    machine: str | None
    """The kind of machine that does it; None for the bench."""
    seconds: float
    basis: Message
    """How the time was reckoned."""
    stage: int = 20
    """Among those of the rules' processes."""


def flags(**values: object) -> frozenset[Flag]:
    return frozenset(name for name, value in values.items() if value)  # type: ignore[misc]
