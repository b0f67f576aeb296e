"""removal.json: what a route leaves of its stock."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from buildorder.formats.documents.keys import Triple, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.message import Message


@dataclass(frozen=True, kw_only=True)
class FaultEntry:
    """Something that is cut and should not be, that is left, or that is struck."""

    kind: Literal["gouge", "left", "holder", "tool", "fixture"]
    operation: int | None
    features: list[str]
    depth_mm: float | None
    at_mm: Triple | None
    message: str
    message_message: Message | None = None


@dataclass(frozen=True, kw_only=True)
class CutEntry:
    """What one operation removes."""

    number: int
    setup: int | None
    description: str
    tool: str | None
    removed_mm3: float


@dataclass(frozen=True, kw_only=True)
class HoldingEntry:
    """How the work is held in one setup. The forces are rough estimates."""

    setup: int
    fixture: str
    position: str | None
    position_message: Message | None = None
    contacts_mm: list[Triple] | None
    cutting_n: float
    clamping_n: float | None
    most_n: float | None
    holds: bool | None
    """Null if it was not checked."""
    problems: list[str]
    problem_messages: Sequence[Message] = ()
    not_checked: str | None
    not_checked_message: Message | None = None


@dataclass(frozen=True, kw_only=True)
class RemovalDocument:
    """A route's stock, taken through its operations."""

    format: int = constant(FORMATS["removal"])
    name: str
    purpose: str
    complete: bool
    """No fault was found."""
    stock_mm3: float
    part_mm3: float
    result_mm3: float
    left_mm3: float
    gouged_mm3: float
    difference: float | None
    """What is left or gouged, as a share of what should be removed."""
    faults: list[FaultEntry]
    operations: list[CutEntry]
    workholding: list[HoldingEntry]
    not_checked: list[str]
    warnings: list[str]
    not_checked_messages: Sequence[Message] = ()
    warning_messages: Sequence[Message] = ()
