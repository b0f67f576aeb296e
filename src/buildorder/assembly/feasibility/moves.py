"""What taking a group apart yields. Sets of parts are bit sets, and motions lead outwards."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.model.product import Floats


@dataclass(frozen=True, eq=False)
class RemovalPath:
    """A way out: through `poses`, if there are any, then straight on along `direction` until clear."""

    direction: int
    poses: tuple[Floats, ...] = ()
    deforms: tuple[tuple[int, int], ...] = ()
    """Pairs of a moving and a resting part that snap past each other."""
    flexible: int = 0
    """Parts of either side that bend out of the way."""
    clashes: tuple[tuple[int, int], ...] = ()
    """Pairs that are modelled deep inside each other."""


@dataclass(frozen=True)
class ToolAccess:
    """One way to bring a tool or a hand to a part."""

    tool: str
    """`driver`, `key`, `socket`, `spanner`, `fingers`, `tweezers`, or `pocket` for a nut that cannot turn."""
    blockers: int
    """The parts that must not be there yet."""


@dataclass(frozen=True, eq=False)
class Move:
    """A piece or a subassembly leaves the rest."""

    moving: int
    exit: RemovalPath
    reach: ToolAccess | None = None
    """For a fastener that is turned: the tool that fits. None if there is room for none."""
    counter: ToolAccess | None = None
    """For the second of a bolt and its nut: what holds the first."""
    regret: float = 0.0
    """How unnatural the motion is; see `directions.Way`."""


@dataclass(frozen=True)
class Deadlock:
    """Why a group could not be parted."""

    trapped: int
    blockers: int
    out_of_time: bool


@dataclass(frozen=True, eq=False)
class DisassemblyOrder:
    """A group as a base and what is added to it, in an order that works."""

    base: int
    moves: tuple[Move, ...]
    jam: Deadlock | None = None
    """Set if the base is a locked unit."""
    plain: bool = True
    """Every move was an ordinary one, so that another strategy would find the same."""
    rung: int = 0
    """The highest on the ladder of `disassembly` that was needed."""
