"""An assembly plan. Parts are named by id; lengths are millimetres in the product's frame.

A field that ends in `_message` or `_messages` is the same as the English text beside it, as data. A plan that an
earlier version wrote has only the text.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal

from buildorder.model.edition import AS_PLANNED, Edition
from buildorder.model.message import Message

Vector = tuple[float, float, float]
Pose = tuple[tuple[float, ...], ...]
"""Four rows of four."""

FastenerKind = Literal["screw", "set_screw", "nut", "washer", "insert", "pin", "rivet"]
JoinKind = Literal["part", "subassembly", "bolt", "screw", "set_screw", "nut", "washer", "insert", "pin", "rivet"]
"""A screw or a nut is turned tight in its step. A bolt is only pushed in, and a nut that is only laid in is a part."""
Verdict = Literal["passed", "failed", "not checked"]
MadeRole = Literal["made", "profile", "extrusion", "sheet", "timber", "glazing"]
"""A profile is metal tube, angle or bar. An extrusion has T-slots."""
BoughtRole = Literal[
    "bought", "motor", "bearing", "bush", "magnet", "circuit_board", "electrical", "retaining_ring", "flexible"
]
Role = Literal[MadeRole, BoughtRole, FastenerKind, "support"]
"""What a part is. A support only serves the printing of another part."""
Bond = Literal["weld", "press", "thread", "glue", "fix"]
"""What joins two parts with no fastener. `fix` is a means that the model does not show, such as a wood screw."""
Attachment = Literal[Bond, "screws", "implied", "snap", "ring", "pivot", "trapped", "rests"]
"""What secures a piece to the rest."""


@dataclass(frozen=True)
class PlanPart:
    """A placed part that has geometry."""

    id: str
    name: str
    path: tuple[str, ...] = ()
    """The designer's subassemblies that hold it, outermost first."""


@dataclass(frozen=True)
class Item:
    """A line of the bill of materials: pieces that are alike. Each part is in exactly one piece of one item."""

    number: int
    label: str
    """What to call one piece: "lid", "M3x12 screw", "bearing 608"."""
    kind: str
    """`part`, `bought`, `unit` (the user's), `locked`, or a fastener's kind."""
    pieces: tuple[tuple[str, ...], ...]
    """The parts of each piece: one, or all of a unit's."""
    size_mm: Vector
    """One piece's box, longest side first."""
    detail: str = ""
    """More about it: "socket head, 2.5 mm hex"."""
    label_message: Message | None = None
    """None where the label is the designer's own name."""
    detail_message: Message | None = None
    bought_message: Message | None = None
    """Why the shop does not make it. None for a part that it makes."""
    role: Role | None = None
    role_message: Message | None = None
    """The evidence for the role."""
    names: tuple[str, ...] = ()
    """The designer's names for its pieces, where the label is not just that."""
    labelled: bool = False
    """The label is the user's own."""
    part_number: str = ""
    """From the user's parts list, as the next three are."""
    material: str = ""
    supplier: str = ""
    price: float | None = None
    """Of one piece."""


@dataclass(frozen=True)
class Fastener:
    """A part whose shape and place show that it fastens others."""

    part: str
    kind: FastenerKind
    diameter_mm: float
    """Nominal: the thread or shank that it has, or fits."""
    length_mm: float
    """As a catalogue gives it: under the head, but overall for a countersunk screw and for all other kinds."""
    size: str
    """"M3x12", "M5", "4x20"."""
    axis: Vector
    """Unit length. From tip to head for a screw; for other kinds, the way that it comes off where that is known."""
    origin: Vector
    """The middle of the fastener, on its axis."""
    head: str | None = None
    """`socket`, `hex`, `button`, `pan`, `countersunk` or `round`."""
    drive: str | None = None
    """`hex_socket`, `hex`, `square`, `slot`, `cross` or `torx`; None where the model shows none."""
    drive_mm: float | None = None
    """Across the flats of a hex or square drive."""
    holds: tuple[str, ...] = ()
    """The parts that it clamps or passes through, from the head down, washers included."""
    threads_into: tuple[str, ...] = ()
    evidence: str = ""
    evidence_message: Message | None = None


@dataclass(frozen=True)
class Implied:
    """A fastener that the model lacks, and that its holes call for."""

    kind: Literal["screw", "nut", "t_nut", "insert"]
    size: str
    holds: tuple[str, ...]
    """The parts that it ties together, from the screw's head down."""
    evidence: str
    step: str = ""
    """The id of the step that fits it."""
    diameter_mm: float = 0.0
    length_mm: float = 0.0
    """Under a screw's head; 0 for a nut or an insert."""
    origin: Vector | None = None
    """Where it bears."""
    axis: Vector | None = None
    """From the screw's tip to its head."""
    threads_into: str | None = None
    """The last of `holds`, unless an assumed nut takes the screw."""
    countersunk: bool = False
    confirmed: bool = False
    """The user says that it is right. If not, it is assumed."""
    evidence_message: Message | None = None


@dataclass(frozen=True)
class Unit:
    """Parts that arrive as one piece."""

    parts: tuple[str, ...]
    reason: Literal["bought", "user", "locked"]
    name: str
    evidence: str
    blockers: tuple[str, ...] = ()
    """For a locked unit, the parts that stand in the way."""
    name_message: Message | None = None
    """None where the name is the designer's or the user's own."""
    evidence_message: Message | None = None


@dataclass(frozen=True)
class LeftOut:
    """A part that no step places."""

    part: str
    reason: Literal["user", "loose", "duplicate", "hidden", "alternative", "support"]
    """The user says so; it lies apart; it is a second copy in the same place; the CAD file marks it as hidden; it
    could be used in place of one that is built; or it only serves the printing of another."""
    evidence: str = ""
    evidence_message: Message | None = None


@dataclass(frozen=True)
class Subassembly:
    """A group that is built apart, then fitted as one."""

    name: str
    parts: tuple[str, ...]
    same_as: tuple[str, ...] = ()
    """If it is a copy of an earlier one, that one's parts. The subassemblies in a copy are copies too."""


@dataclass(frozen=True)
class Facts:
    """What any shop needs to know of a join to choose its tool and time it."""

    kind: JoinKind = "part"
    size_mm: Vector | None = None
    """The moving group's box."""
    symmetry_degrees: float = 720.0
    """The turn after which it looks the same end for end, plus that about its axis: a washer 180, a screw 360."""
    comes_from: Vector | None = None
    """The direction, seen from its place, from which it arrives. None if the path's last move says so."""
    drive: str | None = None
    drive_mm: float | None = None
    """As for a Fastener."""
    press_fit: bool = False
    flexible: bool = False
    obstructed: bool = False
    """There is little room for the hand or tool."""
    hidden: bool = False
    """Its place cannot be seen."""
    hold: bool = False
    """Something must be held meanwhile."""
    attachment: Attachment | None = None
    """None for a fastener, and in a plan that does not say."""
    seam_mm: float = 0.0
    """The length that is welded."""


@dataclass(frozen=True)
class Extra:
    """An operation that the user adds, such as glue, cure, test or inspect."""

    name: str
    seconds: float | None = None
    """None for the shop's time."""
    note: str = ""


@dataclass(frozen=True)
class Remark:
    """What the user has to say where some parts first come into the work."""

    parts: tuple[str, ...]
    text: str = ""
    torque_nm: float | None = None
    picture: str | None = None
    """The name of one of the plan's pictures."""
    before: bool = False
    """It is read before the step."""
    safety: bool = False


@dataclass(frozen=True)
class Picture:
    """A picture of the user's."""

    name: str
    kind: str
    """`png`, `jpeg`, `gif` or `webp`."""
    base64: str


@dataclass(frozen=True)
class Step:
    """A join of two groups that exist by then. A group that no earlier step made is a single piece."""

    moving: tuple[str, ...]
    onto: tuple[str, ...]
    path: tuple[Pose, ...]
    """Poses of the moving group, from clear of `onto` to the identity."""
    up: Vector
    """The direction of the product's frame that points up on the bench during this step."""
    touches: tuple[str, ...] = ()
    """The parts of `onto` that the moving group comes to rest against, the main one first."""
    tool: str | None = None
    """"2.5 mm hex key"; None for bare hands."""
    deforms: tuple[tuple[str, str], ...] = ()
    """Pairs of parts that snap or press past each other."""
    flexible: tuple[str, ...] = ()
    """Parts of either group that bend out of the way; their collisions are not checked."""
    notes: tuple[str, ...] = ()
    """Whole sentences for the builder."""
    id: str = ""
    """What `after` and `after_any` call this step."""
    after: tuple[str, ...] = ()
    """The steps that must all come first. Any order that keeps `after` and `after_any` is free of collisions."""
    after_any: tuple[tuple[str, ...], ...] = ()
    """Of each of these sets of steps, at least one must come first."""
    facts: Facts = Facts()
    extras: tuple[Extra, ...] = ()
    """Done right after the join."""
    checks: tuple[tuple[str, Verdict], ...] = ()
    why: str = ""
    """Why it comes where it does."""
    also_free: tuple[Vector, ...] = ()
    """Other directions from which it could arrive."""
    remarks: tuple[Remark, ...] = ()
    other_tools: tuple[str, ...] = ()
    """Needed beside `tool`: one that keeps a bolt or its nut from turning, or tweezers."""
    note_messages: tuple[Message, ...] = ()
    why_message: Message | None = None
    other_tool_messages: tuple[Message, ...] = ()
    wordings: tuple[tuple[str, str], ...] = ()
    """Pairs of a message's code and the user's own text, which replaces that message in this step."""
    implied_facts: tuple[Facts, ...] = ()
    """For each of the plan's `implied` that this step fits."""
    on_trust: bool = False
    """The user says that it goes in this way. Its collisions are not checked."""


@dataclass(frozen=True)
class Operation:
    """One thing that the shop does."""

    kind: str
    """`place` (a base is fetched), `clamp`, `tool_change`, `turn_over`, `assemble`, `fasten`, `move` (the work is
    taken away), `machine_setup`, or the name of an extra operation."""
    step: int = 0
    """The 0-based step that it belongs to or prepares."""
    parts: tuple[str, ...] = ()
    tool: str | None = None
    """The tool in use, or for a tool change the new one. None for bare hands."""
    seconds: float | None = None
    join: str | None = None
    """For the operation that carries out a step or a task, that one's id."""
    machine: str | None = None
    note: str = ""
    note_message: Message | None = None


@dataclass(frozen=True)
class ToolName:
    """One of the shop's tools."""

    name: str
    name_message: Message | None = None


@dataclass(frozen=True)
class OrderCount:
    """How many orders the plan's joins allow. Counts are decimal strings."""

    exact: bool
    count: str | None
    lower: str
    upper: str
    ln_estimate: float | None = None
    assumptions: str = ""
    assumptions_message: Message | None = None


@dataclass(frozen=True)
class Plan:
    """How to assemble one product."""

    name: str
    source: str
    unit: str
    unit_origin: str
    tolerance_mm: float
    """How much deeper than at rest two parts may overlap on the way."""
    parts: tuple[PlanPart, ...]
    items: tuple[Item, ...]
    fasteners: tuple[Fastener, ...]
    units: tuple[Unit, ...]
    left_out: tuple[LeftOut, ...]
    subassemblies: tuple[Subassembly, ...]
    steps: tuple[Step, ...]
    """In assembly order. A subassembly's own steps come before the step that fits it."""
    operations: tuple[Operation, ...]
    warnings: tuple[str, ...] = ()
    seconds: float | None = None
    lower_bound_seconds: float | None = None
    """No order of the same joins takes less."""
    order_proved: bool = False
    shop: str | None = None
    """The name of the shop that the times are for."""
    shop_file: str | None = None
    """Its file, unless it is built in. plan.json names this, and `constraints_file`, from its own folder."""
    cost: float | None = None
    currency: str | None = None
    orders: OrderCount | None = None
    conflicts: tuple[tuple[str, ...], ...] = ()
    """Sets of the user's rules for which no order was found. The last rule of each was given up."""
    removes: str | None = None
    """For a service plan: the part that the steps, done backwards, take out."""
    pictures: tuple[Picture, ...] = ()
    constraints_file: str | None = None
    warning_messages: tuple[Message, ...] = ()
    conflict_messages: tuple[tuple[Message, ...], ...] = ()
    cut_short: bool = False
    """The time limit ended a search. Only such a plan can depend on the speed of the machine."""
    separate: tuple[tuple[str, ...], ...] = ()
    """Where the file holds several products that do not touch: the parts of each, in the order of the work."""
    implied: tuple[Implied, ...] = ()
    upright: Vector | None = None
    """The direction that points up when the finished product stands as it is used."""
    edition: Edition = AS_PLANNED
    tools: tuple[ToolName, ...] = ()
    """Those that the steps name."""
    shop_copy: dict[str, Any] | None = field(default=None, repr=False, hash=False)
    """All of the shop, unless it is built in. It is used where `shop_file` is not found."""

    @property
    def locked(self) -> tuple[Unit, ...]:
        """The units for which no way apart was found."""
        return tuple(unit for unit in self.units if unit.reason == "locked")

    @property
    def complete(self) -> bool:
        """Nothing is locked, and few parts are loose, pressed or bent."""
        loose = sum(entry.reason == "loose" for entry in self.left_out)
        exceptions = loose + sum(bool(step.deforms or step.flexible) for step in self.steps)
        return not self.locked and exceptions <= max(2, len(self.parts) / 4)
