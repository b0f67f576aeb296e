"""What `sequence`, `evaluate` and `balance` print."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from buildorder.formats.documents.keys import INLINE, OPTIONAL, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.message import Message
from buildorder.model.plan import Operation


@dataclass(frozen=True, kw_only=True)
class PlacedTaskEntry:
    """A task in an order, with how it is done."""

    task: str
    change_over: float
    """The cost of getting ready for it."""
    cost: float
    machine: str | None = None
    tool: str | None = None
    up: str | None = None


@dataclass(frozen=True, kw_only=True)
class OrderEntry:
    """One valid order."""

    order: tuple[str, ...]
    cost: float
    """Of the tasks, their change-overs, and the end."""
    tasks: tuple[PlacedTaskEntry, ...]


@dataclass(frozen=True, kw_only=True)
class SequenceDocument:
    """The best orders found. `order` and `cost` are the first one's."""

    format: int = constant(FORMATS["sequence"])
    order: tuple[str, ...]
    cost: float
    lower_bound: float
    proved: bool
    """No order is cheaper than the first."""
    method: str
    unit: str
    """Of the costs: "s", a currency, or "" for a file's own."""
    shop: str | None
    warnings: tuple[str, ...]
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""
    warning_messages: Sequence[Message] = ()
    orders: list[OrderEntry]


@dataclass(frozen=True, kw_only=True)
class Total:
    """All the operations of one kind."""

    count: int
    seconds: float


@dataclass(frozen=True, kw_only=True)
class EvaluationDocument:
    """The estimated time and cost of one plan in one shop."""

    format: int = constant(FORMATS["evaluate"])
    name: str
    shop: str
    operations: tuple[Operation, ...]
    seconds: float
    cost: float
    currency: str
    warnings: tuple[str, ...] = ()
    warning_messages: tuple[Message, ...] = ()
    by_kind: dict[str, Total]


@dataclass(frozen=True, kw_only=True)
class Evaluations:
    """One plan, or several side by side."""

    first: EvaluationDocument = field(metadata=INLINE)
    plans: list[EvaluationDocument] | None = field(default=None, metadata=OPTIONAL)
    """Only with several plans or shops. The other keys are the first one's."""


@dataclass(frozen=True, kw_only=True)
class BalanceDocument:
    """Stations in a row. No task is at an earlier station than one that it waits for."""

    format: int = constant(FORMATS["balance"])
    stations: tuple[tuple[str, ...], ...]
    loads: tuple[float, ...]
    cycle: float
    minimised: Literal["stations", "cycle"]
    lower_bound: float
    """On what was minimised."""
    proved: bool
    efficiency: float
    """The share of the line's time in which it works."""
    warnings: tuple[str, ...]
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""
    warning_messages: Sequence[Message] = ()
