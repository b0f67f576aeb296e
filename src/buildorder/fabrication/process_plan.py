"""What a process hands on: the stock, the work, and what it cannot make."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeVar

from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.work import Work
from buildorder.model.features import Feature
from buildorder.model.message import Message, Wording
from buildorder.model.route import Cause, FlatPattern, PrintJob, StockForm

AnyWork = TypeVar("AnyWork", bound=Work)


@dataclass(frozen=True)
class RawStock:
    """What one piece is made from. A route's `Blank` is this, priced."""

    form: StockForm
    description: Message
    size_mm: tuple[float, ...]
    """Diameter and length of round stock; else length, width and thickness."""
    volume_mm3: float
    stocked: str | None
    """The shop's entry that it comes from; None if it must be bought."""
    why: Message
    section: Message | None = None
    """Of what is sawn from lengths."""

    @property
    def box_mm(self) -> tuple[float, ...]:
        """Its three sides, the length first."""
        return (self.size_mm[1], self.size_mm[0], self.size_mm[0]) if len(self.size_mm) == 2 else self.size_mm


@dataclass(frozen=True)
class Shortfall:
    """Something that cannot be made here. Faces are places in the solid."""

    subject: Wording
    reason: Message
    faces: tuple[int, ...] = ()
    cause: Cause = "other"
    features: tuple[str, ...] = ()


@dataclass(frozen=True)
class Query:
    """A question for the designer. Faces are places in the solid."""

    about: Literal["corners", "too small", "thread"]
    text: Message
    features: tuple[str, ...] = ()
    faces: tuple[int, ...] = ()
    extra_cost: float | None = None
    radius_mm: float | None = None


@dataclass
class ProcessPlan:
    stock: RawStock
    why: Message | None = None
    """Why the part is made in this way, where that is more than its form."""
    shortfalls: list[Shortfall] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
    queries: list[Query] = field(default_factory=list)
    flat_pattern: FlatPattern | None = None
    print_job: PrintJob | None = None
    shared_by: int = 1
    """How many pieces are handled as one until they are sawn apart."""
    per_sheet: int = 1
    """How many pieces a laser or a waterjet cuts from one loading."""
    makes_every_face: bool = False
    """The part is formed whole, so faces that fit no feature are made too."""
    _works: dict[object, Work] = field(default_factory=dict, init=False)

    @property
    def works(self) -> list[Work]:
        """In the order in which they were added."""
        return list(self._works.values())

    @property
    def bulk(self) -> list[Work]:
        """The work whose volume no formula gives."""
        return [work for work in self._works.values() if work.bulk]

    @property
    def volume(self) -> float:
        """All that the work removes."""
        return sum(work.volume for work in self._works.values())

    def add(self, work: AnyWork) -> AnyWork:
        self._works[work.key] = work
        return work

    def amend(self, work: Work, **changes: Any) -> None:
        """Change the plan's copy of some work. It keeps its place."""
        self.add(replace(self._works[work.key], **changes))

    def add_volume(self, work: Work, volume: float) -> None:
        self.amend(work, volume=self._works[work.key].volume + volume)

    def cannot_make(self, feature: Feature, reason: Message, cause: Cause, faces: tuple[int, ...] = ()) -> None:
        """Without `faces`, all of the feature is meant."""
        self.shortfalls.append(Shortfall(name_of(feature.id), reason, faces or feature.faces, cause, (feature.id,)))
