"""What goes into a library and comes out of it, as plain data."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from buildorder.library.conditions import Facts
from buildorder.model.message import Message

Kind = Literal["part", "product"]
OPITZ = "opitz"
OPEN = "?"
"""Stands in a code for a digit that could not be worked out."""


@dataclass(frozen=True)
class Digit:
    """One place of a code, explained."""

    name: str
    code: str
    means: str
    because: str
    means_message: Message | None = None
    """None where the scheme gives the words."""
    because_message: Message | None = None
    """None where `because` lists attributes with their values."""


@dataclass(frozen=True)
class Entry:
    """A stored part or product, at its newest revision. Time and cost are its first-ranked plan's estimates."""

    name: str
    kind: Kind
    revision: int
    code: str | None
    """None for a product."""
    size_mm: tuple[float, float, float]
    material: str | None
    routing: str | None
    seconds: float | None
    cost: float | None
    currency: str | None
    complete: bool | None
    """Whether the plan leaves nothing unmade or locked; None without a plan."""
    hand_edits: int


@dataclass(frozen=True)
class Match:
    """A stored part beside the one that was asked about. Likeness is a score for ranking, not a probability."""

    entry: Entry
    likeness: float
    shape_distance: float
    feature_distance: float | None
    """None where either is only a mesh."""
    size_ratio: float
    """The stored one's size over the other's."""


@dataclass(frozen=True)
class Family:
    """It is named by its first member: S12 for a shape family, R12 for a routing family."""

    name: str
    shared: str
    """The digits that its codes have in common; or its routing."""
    members: tuple[Entry, ...]


@dataclass(frozen=True)
class Revision:
    number: int
    added: str
    """In UTC, as ISO 8601 writes it."""
    source: str
    note: str


@dataclass(frozen=True)
class RankedPlan:
    """A route or an assembly plan of one revision."""

    rank: int
    added: str
    origin: str
    """How it came about."""
    attributes: Facts
    origin_message: Message | None = None


@dataclass(frozen=True)
class Use:
    """A part in a product."""

    name: str
    revision: int
    quantity: int


@dataclass(frozen=True)
class NewPlan:
    """A plan to store. `practice` and `settings` are what a route needs to be adapted later.

    For a product, `practice` is the parts.glb that belongs beside its plan.
    """

    origin: Message = field(compare=False)
    facts: Facts
    document: bytes
    practice: bytes | None = None
    settings: bytes | None = None


@dataclass(frozen=True)
class NewRevision:
    """A part or a product to store."""

    name: str
    kind: Kind
    source: str
    digest: str
    """Equal for designs that are the same."""
    facts: Facts
    vector: bytes
    gaps: tuple[Message, ...] = ()
    """What could not be worked out, and why."""
    geometry: bytes | None = None
    side_file: str | None = None
    plans: tuple[NewPlan, ...] = ()
    note: str = ""
    own_attributes: Facts = field(default_factory=dict)
