"""A shop: what it has, how long its operations take and what an hour costs.

The docstrings here are also the help that editors show from the JSON Schema.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from buildorder.model.cell import Cell
from buildorder.model.design_limits import DesignLimits
from buildorder.model.name_hints import NameHints
from buildorder.model.table import Table

Amount = Annotated[float, Field(ge=0, le=1e9)]
Size = Annotated[float, Field(gt=0, le=1e9)]
Drive = Literal["hex_socket", "hex", "square", "slot", "cross", "torx"]
Side = Literal["above", "side", "below"]
Group = Literal["aluminium", "steel", "stainless", "cast_iron", "copper", "titanium", "plastic", "wood", "other"]
Fitted = Literal["bolt", "screw", "set_screw", "nut", "washer", "insert", "pin", "rivet", "press_fit"]


@dataclass(frozen=True)
class Kinds:
    """The kinds of machine and of tool that a file may name."""

    machines: tuple[str, ...]
    tools: tuple[str, ...]


COMMON_KINDS = Kinds(
    machines=("furnace", "other"),
    tools=("hand", "gripper", "screwdriver", "hex_key", "socket", "spanner", "press", "riveter", "other"),
)
"""Those of assembly and of heat treatment. Each way of making a part lists its own."""


class Rates(Table):
    """What an hour costs."""

    currency: str = "USD"
    labour_per_hour: Amount = 0.0
    """Paid while an operation is attended."""
    station_per_hour: Amount = 0.0
    """The bench or cell, with overheads. Work on a machine pays that machine's rate instead."""


class Timing(Table):
    """An operation takes its seconds, plus its travel at the speed in [motion]."""

    seconds: Amount = 0.0
    travel_mm: Amount = 0.0
    attended: bool = True
    """False if no labour is paid meanwhile."""


class Motion(Table):
    """How fast the arm or hand travels."""

    speed_mm_per_s: Size = 1000.0


class Operations(Table):
    """The operations that every plan is made of."""

    tool_change: Timing
    """Take, exchange or put down a tool."""
    place: Timing
    """Fetch the first part, or the workpiece, to the fixture."""
    clamp: Timing
    """Clamp it there."""
    turn_over: Timing
    """Reclamp the work another way up."""
    move: Timing
    """Take the work away: to the output bin, aside, or to another machine."""
    assemble: Timing
    """Fetch a part and put it in place."""
    fasten: Timing
    """Fetch a fastener and tighten it."""


class Assembly(Table):
    """What holds parts, and from where it can reach the work."""

    hand: str = "hand"
    """The tool that carries parts and turns the work over."""
    reaches_from: tuple[Side, ...] = ("above",)
    above_degrees: Annotated[float, Field(ge=0, lt=90)] = 5.0
    """How far from vertical still counts as above, or as below."""
    fixture_holds_all: bool = False
    """True if whatever is placed stays there, so that plans may ignore gravity."""


class Handling(Table):
    """Seconds that are added to a join, for the piece and for its place."""

    orient_seconds: Amount = 0.0
    """For each 360 degrees of symmetry: a ball has 0, a washer 180, a screw 360, an odd bracket 720."""
    small_mm: Amount = 0.0
    """A piece whose longest side is shorter is small."""
    small_seconds: Amount = 0.0
    thin_mm: Amount = 0.0
    """A piece whose shortest side is shorter is thin."""
    thin_seconds: Amount = 0.0
    large_mm: Size = 1e9
    """A piece whose longest side is longer is large."""
    large_seconds: Amount = 0.0
    flexible_seconds: Amount = 0.0
    """A spring, belt, seal or cable."""
    press_seconds: Amount = 0.0
    """A press or snap fit."""
    obstructed_seconds: Amount = 0.0
    """There is little room for the hand or tool."""
    hidden_seconds: Amount = 0.0
    """The place cannot be seen."""
    hold_seconds: Amount = 0.0
    """Something must be held meanwhile."""
    side_seconds: Amount = 0.0
    """The piece comes from the side."""
    below_seconds: Amount = 0.0
    """The piece comes from below."""
    weld_seconds: Amount = 45.0
    """To clamp a piece, check that it is square, and tack it."""
    weld_mm_per_s: Size = 4.0
    """Along a seam, with the stops between beads."""
    glue_seconds: Amount = 15.0
    fix_seconds: Amount = 40.0
    """To fix a piece by a means that the model does not show, such as wood screws or a corner connector."""


class Tool(Table):
    """A hand tool, an end effector or a cutter; or a set of one in several sizes."""

    kind: str
    """One for assembly, or one that a process lists."""
    fits: tuple[Fitted, ...] = ()
    """What it puts in. The first tool that suits a join is used, and the hand where none does."""
    drives: tuple[Drive, ...] = ()
    """The drives that it turns; empty for any."""
    sizes_mm: tuple[Size, ...] = ()
    """Across the flats for keys, sockets and spanners; the diameter for cutters. Each size is a tool of its own."""
    threads: tuple[str, ...] = ()
    """Of a set of taps, such as "M8x1" or "1/4-20". Its `sizes_mm` stand for coarse metric threads."""
    operation: str = "fasten"
    """The entry of [operations] or [extra_operations] that times one use."""
    diameter_mm: Size | None = None
    """Of a driver's shaft."""
    length_mm: Size | None = None
    """A driver's shaft, a spanner's handle or a cutter's reach."""
    machines: tuple[str, ...] = ()
    """The machines that take it."""


class Machine(Table):
    """A machine tool."""

    kind: str
    """One that a process lists; or `furnace` or `other`."""
    per_hour: Amount = 0.0
    """Without labour."""
    setup_seconds: Amount = 0.0
    """To make it ready, each time that the work comes to it."""
    tool_change_seconds: Amount | None = None
    """Where it differs from operations.tool_change."""
    work_mm: tuple[Size, Size, Size] | None = None
    """The largest workpiece."""
    max_rpm: Size | None = None
    power_kw: Size | None = None
    tolerance_mm: Size | None = None
    """The closest that it holds."""
    thickness_mm: Size | None = None
    """The thickest sheet that a laser or a press brake takes."""
    materials: tuple[Group, ...] = ()
    """The groups of materials that it takes; empty for any."""


class Service(Table):
    """A process that is bought from another firm."""

    per_lot: Amount = 0.0
    per_piece: Amount = 0.0
    """For spark erosion, for each feature of a piece."""
    days: Amount = 5.0


class Fixture(Table):
    """Something that holds the work."""

    kind: Literal["vice", "chuck", "clamps", "jig", "other"]
    opening_mm: Size | None = None
    """The widest work that it grips."""
    machines: tuple[str, ...] = ()
    """Where it is used; empty for the assembly station."""


class Material(Table):
    """What parts are made of."""

    group: Group
    density_kg_per_m3: Size
    price_per_kg: Amount = 0.0
    cutting_speed_m_per_min: Size | None = None


class Stock(Table):
    """Raw material of one form, in several sizes."""

    form: Literal["plate", "sheet", "round", "square", "board"]
    materials: tuple[str, ...]
    sizes_mm: tuple[Size, ...]
    """Thicknesses, diameters or sides."""
    width_mm: Size | None = None
    length_mm: Size | None = None


class StockedFastener(Table):
    """A range of fasteners that the shop keeps."""

    kind: Literal["screw", "set_screw", "nut", "washer", "insert", "pin", "rivet"]
    diameters_mm: tuple[Size, ...]
    lengths_mm: tuple[Size, ...] = ()
    head: Literal["socket", "hex", "button", "pan", "countersunk", "round"] | None = None
    drive: Drive | None = None


class Shop(Table):
    """A buildorder shop file. Lengths are millimetres and times seconds."""

    format: Literal[1] = 1
    name: str = ""
    """What reports call the shop. The file's name if it is left out."""
    extends: str | None = None
    """A built-in shop, or another file, that gives whatever this file does not."""
    remove: tuple[str, ...] = ()
    """Entries of that shop which this one lacks, such as "tools.spanner"."""
    rates: Rates = Rates()
    motion: Motion = Motion()
    operations: Operations
    extra_operations: dict[str, Timing] = Field(default_factory=dict)
    """Further operations, under names of your own."""
    assembly: Assembly = Assembly()
    handling: Handling = Handling()
    tools: dict[str, Tool] = Field(default_factory=dict)
    machines: dict[str, Machine] = Field(default_factory=dict)
    fixtures: dict[str, Fixture] = Field(default_factory=dict)
    materials: dict[str, Material] = Field(default_factory=dict)
    stock: dict[str, Stock] = Field(default_factory=dict)
    fasteners: dict[str, StockedFastener] = Field(default_factory=dict)
    services: dict[str, Service] = Field(default_factory=dict)
    name_hints: NameHints = NameHints()
    """Words of your own that tell what a part is, beside the built-in ones."""
    design: DesignLimits = DesignLimits()
    cell: Cell | None = None

    @property
    def timings(self) -> dict[str, Timing]:
        """All operations, by name."""
        return dict(self.operations) | self.extra_operations

    def seconds(self, timing: Timing) -> float:
        return timing.seconds + timing.travel_mm / self.motion.speed_mm_per_s
