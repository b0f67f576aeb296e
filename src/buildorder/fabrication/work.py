"""What a part asks of a shop, in terms that the scripts can judge and the formulas can time."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

from buildorder.fabrication.rules import Flag, Need
from buildorder.fabrication.tolerances import ToleranceBand
from buildorder.model.plan import Vector
from buildorder.model.product import Floats
from buildorder.model.route import Blank, FlatPattern, Unmade

LOOSE = ToleranceBand(-1.0, 1.0, 18)


@dataclass(frozen=True)
class Clamping:
    """One way that the work lies."""

    name: str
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
    locate_on: str = ""
    datum_faces: tuple[int, ...] = ()
    note: str = ""
    round_work: bool = False


@dataclass(eq=False)
class Demand:
    """One thing to make. Lengths are millimetres; what does not apply is zero."""

    need: Need
    what: str
    """For the sheet: "Ø6 × 20 deep"."""
    clamping: Clamping
    features: tuple[str, ...] = ()
    faces: tuple[int, ...] = ()
    wanted: ToleranceBand = LOOSE
    flags: frozenset[Flag] = frozenset()
    diameter: float = 0.0
    """Of a hole; or of spinning work where the cut starts."""
    inner_diameter: float = 0.0
    """Of what is there already, such as the hole under a counterbore."""
    depth: float = 0.0
    length: float = 0.0
    """Of the path to follow."""
    width: float = math.inf
    """The largest cutter that gets in."""
    radius: float = math.inf
    """The tightest hollow curve."""
    floor_area: float = 0.0
    wall_area: float = 0.0
    volume: float = 0.0
    enclosed: bool = False
    """Walls stand all round, so it removes no more than fits between them."""
    count: int = 1
    """Of separate cuts."""
    thread: tuple[float, float] | None = None
    """Diameter and pitch."""
    outline: Floats | None = None
    """For turning: the finished radius at even steps over `length`."""
    shared_by: int = 1
    """How many pieces one such cut serves."""
    after: list[Demand] = field(default_factory=list)
    """Where one of these is not made, nor is this."""


@dataclass
class ProcessPlan:
    """What the planner for one kind of part hands on."""

    blank: Blank
    demands: list[Demand] = field(default_factory=list)
    unmade: list[Unmade] = field(default_factory=list)
    """With faces as places in the solid."""
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    flat_pattern: FlatPattern | None = None
    shared_by: int = 1
    """How many pieces are handled as one until they are sawn apart."""


def flags(**values: object) -> frozenset[Flag]:
    return frozenset(name for name, value in values.items() if value)  # type: ignore[misc]


def mm(value: float) -> str:
    """To a hundredth, without trailing zeros."""
    return f"{round(value, 2) + 0.0:g}"


def by(*sizes: float) -> str:
    return " × ".join(f"{round(size, 1):g}" for size in sizes)
