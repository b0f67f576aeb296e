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
ASKED = Field(json_schema_extra={"asked": True})
"""A file may leave it out, but a form for a new entry asks for it."""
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
    corner_radii_mm: tuple[Size, ...] = ()
    """Of a set of bull-nose cutters; empty for any."""
    threads: tuple[str, ...] = ()
    """Of a set of taps, such as "M8x1" or "1/4-20". Its `sizes_mm` stand for coarse metric threads."""
    operation: str = "fasten"
    """The entry of [operations] or [extra_operations] that times one use."""
    diameter_mm: Size | None = None
    """Of a driver's shaft."""
    length_mm: Size | None = None
    """A driver's shaft, a spanner's handle or a cutter's reach."""
    machines: tuple[str, ...] = ()
    """The machines that take it. A machine that no tool names takes those of the others of its kind."""


class Machine(Table):
    """A machine tool."""

    kind: str
    """One that a process lists; or `furnace` or `other`."""
    per_hour: Annotated[Amount, ASKED] = 0.0
    """Without labour."""
    attended: bool = True
    """False if no labour is paid while it runs, as for a printer."""
    setup_seconds: Annotated[Amount, ASKED] = 0.0
    """To make it ready, each time that a lot comes to it."""
    next_setup_seconds: Amount = 0.0
    """For each further setup of that lot: the fixture, the zero and the first piece."""
    program_seconds: Amount = 0.0
    """To write the program of one setup."""
    program_operation_seconds: Amount = 0.0
    """And more for each operation in it."""
    tool_change_seconds: Amount | None = None
    """Where it differs from operations.tool_change."""
    work_mm: tuple[Size, Size, Size] | None = None
    """The largest workpiece."""
    max_rpm: Size | None = None
    power_kw: Size | None = None
    tolerance_mm: Size | None = None
    """The closest that it holds."""
    thickness_mm: Size | None = None
    """The thickest sheet that a laser, a waterjet or a press brake takes."""
    thickness_by_group_mm: dict[Group, Size] = Field(default_factory=dict)
    """Where a group of materials has a limit of its own."""
    live_tools: bool = False
    """A lathe that also drills and mills off the axis, in the same chucking."""
    materials: tuple[Group, ...] = ()
    """The groups of materials that it takes; empty for any."""

    def thickest(self, group: Group) -> float | None:
        return self.thickness_by_group_mm.get(group, self.thickness_mm)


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
    price_per_kg: Annotated[Amount, ASKED] = 0.0
    """0 for no price, which a route and a quote then say."""
    cutting_speed_m_per_min: Size | None = None
    flow_mm3_per_s: Size | None = None
    """Of a filament: the most that the nozzle melts. A material that has this is printed."""
    other_names: tuple[str, ...] = ()
    """What drawings and parts lists also call it."""


class Stock(Table):
    """Raw material of one form, in several sizes."""

    form: Literal["plate", "sheet", "round", "square", "hex", "board"]
    materials: tuple[str, ...]
    sizes_mm: tuple[Size, ...]
    """Thicknesses, diameters, sides, or sizes across the flats."""
    width_mm: Size | None = None
    length_mm: Size | None = None


class StockedFastener(Table):
    """A range of fasteners that the shop keeps."""

    kind: Literal["screw", "set_screw", "nut", "washer", "insert", "pin", "rivet"]
    diameters_mm: tuple[Size, ...]
    lengths_mm: tuple[Size, ...] = ()
    head: Literal["socket", "hex", "button", "pan", "countersunk", "round"] | None = None
    drive: Drive | None = None
    price: Amount | None = None
    """Of one piece, for a quote whose parts list gives none."""


class Printing(Table):
    """How parts are sliced."""

    layer_mm: Size = 0.2
    line_mm: Size = 0.45
    """The width of one line of filament."""
    walls: Annotated[int, Field(ge=1, le=50)] = 3
    skin_layers: Annotated[int, Field(ge=1, le=100)] = 4
    """Solid layers under each top, and over each bottom."""
    infill_percent: Annotated[float, Field(ge=0, le=100)] = 20.0
    outer_wall_mm_per_s: Size = 40.0
    wall_mm_per_s: Size = 60.0
    infill_mm_per_s: Size = 80.0
    acceleration_mm_per_s2: Size = 1250.0
    least_layer_seconds: Amount = 8.0
    """A smaller layer is printed more slowly, so that it cools."""
    overhang_degrees: Annotated[float, Field(gt=0, lt=90)] = 50.0
    """From upright. A face that leans out further needs support."""
    bridge_mm: Amount = 20.0
    """The longest span that needs none."""


class Quoting(Table):
    """From cost to price."""

    margin_percent: Annotated[float, Field(ge=0, lt=100)] = 25.0
    """Of the price."""
    waste_percent: Amount = 10.0
    """Added to the stock, for ends of bars and for scrap."""
    hours_per_day: Annotated[float, Field(gt=0, le=24)] = 7.0
    """Of work on one order. A machine that needs nobody runs all day."""
    waiting_days: Amount = 5.0
    """For material, bought parts and a free machine."""


class Calibration(Table):
    """Factors on the times of routes. `buildorder shop calibrate` fits them to jobs that you have timed."""

    setup: Size = 1.0
    """Programming and setups."""
    cutting: Size = 1.0
    handling: Size = 1.0
    """Loading, tool changes and work at the bench."""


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
    machine_operations: dict[Literal["clamp", "turn_over", "move"], Timing] = Field(default_factory=dict)
    """What these take at a machine, where that differs. A file that sets one under [operations] only, sets both."""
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
    printing: Printing = Printing()
    quoting: Quoting = Quoting()
    calibration: Calibration = Calibration()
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
