"""cell.json: a plan carried out in a robot cell."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from buildorder.formats.documents.keys import INLINE, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.message import Message


@dataclass(frozen=True, kw_only=True)
class FailureEntry:
    """Why the cell cannot do a step."""

    cause: Literal["no grasp", "no room", "out of reach", "no path", "flexible", "out of time"]
    text: str
    text_message: Message | None = None
    blockers: Sequence[str] = ()
    """The parts that were in the way, the most often met first."""


@dataclass(frozen=True, kw_only=True)
class JammingEntry:
    """An estimate for one insertion, at its tightest."""

    chance: float
    clearance_mm: float
    """On each side."""
    lead_in_mm: float
    """The width of the chamfers of both parts."""
    risky: bool


@dataclass(frozen=True, kw_only=True)
class CellStep:
    """What came of one step of the plan, or of loading the base for it."""

    step: int
    """From 0."""
    base: bool
    id: str
    moving: list[str]
    done: bool
    failure: FailureEntry | None
    tool: str | None
    seconds: float
    held: list[str]
    """What the second arm holds when the step ends."""
    unheld: list[str]
    """What would begin to fall, and no arm holds."""
    loose_in_turn: list[str]
    """What would fall out as the work is turned for this step."""
    untightened: bool
    """A gripper placed the screw or nut, as no driver or socket could."""
    jogged: bool
    """The arm found no way back to where it waits."""
    taken_as_rigid: bool
    jamming: JammingEntry | None
    planning_seconds: float
    number: int = 0
    """That of its step in the manual. A step there may hold several joins."""


@dataclass(frozen=True, kw_only=True)
class CellTotals:
    """One plan, simulated."""

    origin: str
    """Where the plan came from."""
    origin_message: Message | None = None
    complete: bool
    """The cell needs no help."""
    step_count: int
    steps_done: int
    steps_needing_help: int
    seconds: float
    """If nothing jams."""
    expected_seconds: float
    """With each retry, by its chance."""
    planner_seconds: float | None
    planner_shop: str | None


@dataclass(frozen=True, kw_only=True)
class CellRun:
    """One of the plans that were simulated, with the steps that failed."""

    totals: CellTotals = field(metadata=INLINE)
    failures: list[CellStep]


@dataclass(frozen=True, kw_only=True)
class CellDocument:
    """The best plan's steps, and the totals of all that were simulated."""

    format: int = constant(FORMATS["cell"])
    name: str
    shop: str
    arms: int
    carrier_holds_all: bool
    best: CellTotals = field(metadata=INLINE)
    locked: list[str]
    steps: list[CellStep]
    rules: str
    """The constraints that the cell's failures added, as TOML."""
    ranked: list[CellRun]
    warnings: list[str]
    warning_messages: Sequence[Message] = ()
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""
