"""What `count`, `orders`, `interview` and `draw` print."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from buildorder.formats.documents.keys import INLINE, OPTIONAL, Digits, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.message import Message


@dataclass(frozen=True, kw_only=True)
class CountDocument:
    """The number of orders. The bounds are proved, and meet if it is exact."""

    format: int = constant(FORMATS["count"])
    exact: bool
    count: Digits | None
    """Null unless it is exact."""
    lower: Digits
    upper: Digits
    ln_estimate: float | None
    """The natural logarithm of the count, or of its estimate."""
    ln_interval: tuple[float, float] | None
    """The 95% interval of an estimate."""
    method: str
    search: Literal["enumeration", "exact", "heuristic"]
    """How to look for the cheapest order."""
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""


@dataclass(frozen=True, kw_only=True)
class ShareEntry:
    """The share of the orders in which `first` precedes `second`."""

    first: str
    second: str
    value: float | None
    """Null if only bounds are known."""
    low: float
    high: float
    basis: str
    """`exact`; `estimate`, with a 95% interval; or `bounds`, which are proved."""
    cut_short: bool = False
    """The time limit ended the work early, so another run may give another result."""


@dataclass(frozen=True, kw_only=True)
class CountAnswers:
    """A count, with whatever else was asked for."""

    orders: CountDocument = field(metadata=INLINE)
    tasks: int
    share: ShareEntry | None = field(default=None, metadata=OPTIONAL)
    changed: CountDocument | None = field(default=None, metadata=OPTIONAL)
    """With the constraints that were added, and without those that were dropped."""
    explanation: tuple[str, ...] | None = field(default=None, metadata=OPTIONAL)
    explanation_messages: tuple[Message, ...] | None = field(default=None, metadata=OPTIONAL)


@dataclass(frozen=True, kw_only=True)
class OrdersDocument:
    """Valid orders, listed or drawn at random."""

    format: int = constant(FORMATS["orders"])
    orders: Sequence[Sequence[str | tuple[str, ...]]]
    """Tasks that share a step stand in a list."""
    complete: bool
    """Whether these are all the orders."""


@dataclass(frozen=True, kw_only=True)
class InterviewDocument:
    """The orders that the answers so far allow."""

    orders: CountDocument = field(metadata=INLINE)
    file: str
    complete: bool
    """No question is left."""


@dataclass(frozen=True, kw_only=True)
class DrawingDocument:
    """Where a task graph was drawn."""

    format: int = constant(FORMATS["draw"])
    file: str
    tasks: int
