"""How to make one part. Times are estimated seconds, and costs estimated money, for one piece of the lot.

Each sentence has a neighbour that holds it as a message. Where the neighbour is empty, the sentence is shown as it is.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from buildorder.model.message import Message
from buildorder.model.plan import Vector

Point = tuple[float, float]
StockForm = Literal["plate", "round", "sheet", "board", "block", "hex", "profile", "filament"]
Cause = Literal["hidden", "too large", "too small", "tolerance", "unrecognised", "other"]


@dataclass(frozen=True)
class Blank:
    """The stock that one piece is made from."""

    form: StockForm
    description: str
    size_mm: tuple[float, ...]
    """Diameter and length of round stock, or size across the flats and length; else length, width and thickness."""
    volume_mm3: float
    stocked: str | None = None
    """The shop's entry that it comes from; None if it must be bought."""
    mass_kg: float = 0.0
    cost: float = 0.0
    why: str = ""
    description_message: Message | None = None
    why_message: Message | None = None
    section: str = ""
    """Of what is sawn from lengths: "30 × 30 × 3 angle"."""
    section_message: Message | None = None


@dataclass(frozen=True)
class Cut:
    """The figures of a cutting operation. Those that do not apply are None."""

    seconds: float
    """With the tool at work."""
    length_mm: float | None = None
    """Travelled at the feed, in all."""
    feed_mm_per_min: float | None = None
    diameter_mm: float | None = None
    """At which the speed is reckoned: the tool's, or the mean one of work that spins."""
    speed_m_per_min: float | None = None
    rpm: float | None = None
    feed_mm_per_rev: float | None = None
    depth_mm: float | None = None
    """Of one pass."""
    passes: int | None = None
    coolant: str = ""
    limit: str = ""
    """What holds the figures below those of the table."""
    limit_message: Message | None = None


@dataclass(frozen=True)
class Choice:
    """Why an operation is what it is."""

    rule: str
    figures: str = ""
    rejected: tuple[str, ...] = ()
    rule_message: Message | None = None
    figures_message: Message | None = None
    rejected_messages: tuple[Message, ...] = ()


@dataclass(frozen=True)
class Frame:
    """A point and three unit directions, right-handed, in the model's frame. `z` points toward the tool."""

    origin: Vector
    x: Vector
    y: Vector
    z: Vector


@dataclass(frozen=True)
class Region:
    """Where an operation cuts. Levels and points are millimetres in `frame`."""

    features: tuple[str, ...]
    frame: Frame
    levels_mm: tuple[float, float]
    """The lowest and the highest, along `z`."""
    diameter_mm: float | None = None
    """Of a finished hole, thread or turned surface, which is round about `z`."""
    boundary: tuple[tuple[Point, ...], ...] = ()
    """Runs of (x, y): the edges at which its faces end, as the tool sees them. Empty for what is round."""
    profile: tuple[Point, ...] = ()
    """(level, radius) along a turned outline, from the free end."""


@dataclass(frozen=True)
class Cutter:
    """The tool of an operation, as figures."""

    name: str
    """Its entry in the shop's tools."""
    kind: str
    diameter_mm: float | None = None
    """None for a tool that is taken to suit the feature. A tap has its thread's."""
    reach_mm: float | None = None
    """None if the shop does not give it."""
    thread: str | None = None
    """A tap's, such as "M5" or "1/4-20 UNC"."""
    pitch_mm: float | None = None


@dataclass(frozen=True)
class RouteOperation:
    """One numbered line of the route sheet."""

    number: int
    process: str
    """A process of the rules; or `setup`, `move`, or one of the shop's bench operations."""
    description: str
    seconds: float
    """In all, with the tool change and the moves between cuts."""
    cost: float
    machine: str | None = None
    setup: int | None = None
    tool: str | None = None
    tool_change_seconds: float = 0.0
    cut: Cut | None = None
    features: tuple[str, ...] = ()
    faces: tuple[int, ...] = ()
    """By their numbers in the file."""
    removed_mm3: float = 0.0
    why: tuple[Choice, ...] = ()
    description_message: Message | None = None
    cutter: Cutter | None = None
    """What `tool` names. Users edit `tool`, so that wins when a file is read."""
    tool_axis: Vector | None = None
    """The direction, in the model, from the work toward the tool; on a lathe, out of the chuck."""
    regions: tuple[Region, ...] = ()
    needs: tuple[str, ...] = ()
    """The needs of the rules that it meets, such as `hole` or `corners`."""
    holds_tolerance: bool = False
    """It is the last cut on something that has a tolerance of its own."""
    service: str | None = None
    """The shop's service, for work that is sent out."""
    lot_seconds: float = 0.0
    lot_cost: float = 0.0
    """What is spent once for the whole lot. One piece's share of each is within `seconds` and `cost`."""
    live_tool: bool = False
    """The work stands still in the lathe, and the tool spins."""


@dataclass(frozen=True)
class RouteSetup:
    """One clamping."""

    number: int
    machine: str | None
    up: Vector
    """The direction, in the model, that faces the tool."""
    name: str
    workholding: str
    locate_on: str = ""
    datum_faces: tuple[int, ...] = ()
    name_message: Message | None = None
    workholding_message: Message | None = None
    locate_on_message: Message | None = None
    frame: Frame | None = None
    """`z` is `up`. The origin is on top of the part: on its axis if it is round, or else at a corner of its box."""
    spinning: bool = False
    """The work turns, as in a lathe."""
    saws_stock: bool = False
    """The raw stock is held for sawing the blank, so `up` says nothing of the part."""
    fixture: str | None = None
    """The shop's entry that holds the work."""
    lacks_fixture: bool = False
    """The work must be held, and no fixture of the shop does it."""
    axis_level: bool = False
    """Round work lies on its side."""
    on_mandrel: bool = False
    grip_depth_mm: float | None = None
    """How much of the work's height the jaws may take, where that is limited."""


@dataclass(frozen=True)
class Unmade:
    """Something that this shop cannot do. The rest is routed without it."""

    feature: str
    reason: str
    faces: tuple[int, ...] = ()
    cause: Cause = "other"
    """The kind of `reason`: `too large` for the machines or fixtures, `too small` for the cutters."""
    feature_message: Message | None = None
    reason_message: Message | None = None
    features: tuple[str, ...] = ()
    """The ids of all the features that `feature` speaks of."""


@dataclass(frozen=True)
class Question:
    """What the designer must answer before the part is made. The text says what the route does meanwhile."""

    about: Literal["corners", "too small", "thread"]
    text: str
    features: tuple[str, ...] = ()
    faces: tuple[int, ...] = ()
    extra_cost: float | None = None
    """What it adds to a piece to make it just as it is drawn; None if the shop has no way, or no price."""
    radius_mm: float | None = None
    """With which the route leaves the corners."""
    text_message: Message | None = None


@dataclass(frozen=True)
class Alternative:
    """The route of another process, which was not taken."""

    kind: str
    cost: float
    seconds: float
    complete: bool
    """It leaves nothing unmade, so its cost can be compared."""
    cheaper_from_lot: int | None = None
    cheaper_up_to_lot: int | None = None
    """Estimated from how each route's cost divides between the lot and the piece."""


@dataclass(frozen=True)
class PrintJob:
    """How a printed part lies on the bed, and what it takes."""

    frame: Frame
    """`z` is up, and the origin is on the bed, at a corner of the part's box."""
    size_mm: Vector
    layers: int
    part_mm3: float
    support_mm3: float
    """Of filament."""
    per_plate: int


@dataclass(frozen=True)
class Requirement:
    """A tolerance, tied to features."""

    text: str
    features: tuple[str, ...]
    faces: tuple[int, ...]
    source: str
    gauge: str | None
    """What checks it; None for a basic or reference dimension."""
    text_message: Message | None = None


@dataclass(frozen=True)
class BendLine:
    """A bend, as it is marked on the flat pattern."""

    feature: str
    start: Point
    end: Point
    degrees: float
    radius_mm: float
    allowance_mm: float
    up: bool
    """Toward someone who looks at the pattern."""


@dataclass(frozen=True)
class Stroke:
    """One edge of a flat pattern."""

    curve: Literal["line", "circle", "other"]
    points: tuple[Point, ...]


@dataclass(frozen=True)
class FlatPattern:
    """A sheet part before it is bent. Its box starts at the origin."""

    thickness_mm: float
    k_factor: float
    size_mm: Point
    strokes: tuple[Stroke, ...]
    bends: tuple[BendLine, ...]
    """In the order in which to make them."""


@dataclass(frozen=True)
class Stick:
    """Lengths of stock that are cut alike."""

    stock: str
    length_mm: float
    count: int
    pieces: tuple[tuple[str, float], ...]
    """Each piece's name and length."""
    offcut_mm: float
    stock_message: Message | None = None


@dataclass(frozen=True)
class Placement:
    """One piece of a nest. Its pattern is turned about the origin, and then moved."""

    item: int
    """Its number in the product; 1 for a part by itself."""
    degrees: float
    at: Point


@dataclass(frozen=True)
class Nest:
    """Sheets that are cut alike, or a printer's plates that are filled alike."""

    form: Literal["sheet", "filament"]
    material: str
    thickness_mm: float | None
    size_mm: Point
    count: int
    used_mm: Point
    """The corner that the pieces take. The rest is an offcut."""
    yield_percent: float
    """The pieces' share of that corner."""
    placements: tuple[Placement, ...]


@dataclass(frozen=True)
class CarriedEdit:
    """What became of an edit by hand when its route was adapted."""

    edit: str
    carried: bool
    note: str = ""
    """Why it was not carried; or what to check."""
    edit_message: Message | None = None
    note_message: Message | None = None


@dataclass(frozen=True)
class Difference:
    """A line in which a route departs from an earlier one."""

    kind: Literal["added", "removed", "changed"]
    number: int | None
    earlier_number: int | None
    now: str
    was: str = ""
    now_message: Message | None = None
    was_message: Message | None = None


@dataclass(frozen=True)
class Variant:
    """The stored route that a route starts from."""

    part: str
    revision: int
    likeness: float
    edits: tuple[CarriedEdit, ...]
    differences: tuple[Difference, ...]
    stored_seconds: float
    stored_cost: float
    afresh_seconds: float
    afresh_cost: float
    """Of this part, planned with no regard to the stored route."""


@dataclass(frozen=True)
class Route:
    """From stock to a finished part."""

    name: str
    kind: Literal["milled", "turned", "sheet", "wooden", "profile", "printed"]
    why_kind: str
    shop: str
    material: str
    lot: int
    general_tolerance: str
    size_mm: Vector
    volume_mm3: float
    stock: Blank
    setups: tuple[RouteSetup, ...]
    operations: tuple[RouteOperation, ...]
    unmade: tuple[Unmade, ...]
    seconds: float
    cost: float
    """With the stock."""
    currency: str
    order_proved: bool
    """No other order or choice of machines for these operations and setups costs less."""
    basis: str
    tolerances: tuple[Requirement, ...] = ()
    datums: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    flat_pattern: FlatPattern | None = None
    cut_list: tuple[Stick, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    variant: Variant | None = None
    why_kind_message: Message | None = None
    basis_message: Message | None = None
    assumption_messages: tuple[Message, ...] = ()
    warning_messages: tuple[Message, ...] = ()
    tolerance_class: Literal["f", "m", "c", "v"] | None = None
    """The ISO 2768 class that `general_tolerance` names."""
    cut_short: bool = False
    """The time limit ended the search for the order, so another run may give another."""
    questions: tuple[Question, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    print_job: PrintJob | None = None
    nests: tuple[Nest, ...] = ()
    """For a lot of several pieces."""


@dataclass(frozen=True)
class MadePart:
    """A line of the bill of materials that the shop makes."""

    item: int
    quantity: int
    """In one product."""
    route: Route


@dataclass(frozen=True)
class BoughtPart:
    item: int
    name: str
    quantity: int
    reason: str
    reason_message: Message | None = None


@dataclass(frozen=True)
class Stage:
    """A stretch of the plan from raw stock to product."""

    kind: Literal["make", "assemble"]
    description: str
    seconds: float
    cost: float
    item: int | None = None
    steps: tuple[int, ...] = ()
    """The assembly plan's steps, from 0."""
    description_message: Message | None = None


@dataclass(frozen=True)
class Making:
    """A whole product, from raw stock. Times and costs are for one product."""

    name: str
    shop: str
    lot: int
    made: tuple[MadePart, ...]
    bought: tuple[BoughtPart, ...]
    stages: tuple[Stage, ...]
    cut_list: tuple[Stick, ...]
    unmade: tuple[Unmade, ...]
    seconds: float
    cost: float
    """Bought parts are not priced."""
    currency: str
    warnings: tuple[str, ...] = ()
    warning_messages: tuple[Message, ...] = ()
    nests: tuple[Nest, ...] = ()
    """Of all the made parts together, for the whole lot."""
