"""What the critics say of a design. Parts are named by id; lengths are millimetres in the model's frame."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from buildorder.model.message import Message
from buildorder.model.plan import Vector

Severity = Literal["error", "warning", "note"]
"""An error cannot be made or built as drawn. A warning is probably a mistake, or costly. A note is advice."""
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
"""The gravest first."""
IDEAL_SECONDS = 3.0
"""Boothroyd and Dewhurst's time for a part that is easy to handle and to insert."""


@dataclass(frozen=True)
class Measure:
    """A measured value, beside the limit that it breaks."""

    quantity: str
    value: float
    limit: float
    unit: str = "mm"
    bound: Literal["at least", "at most", "equal to"] = "at least"
    quantity_message: Message | None = None

    def __str__(self) -> str:
        value, limit = (f"{number:g} {self.unit}".rstrip() for number in (self.value, self.limit))
        return f"{self.quantity} {value}, should be {self.bound} {limit}"


@dataclass(frozen=True)
class Place:
    """One spot at which a finding holds."""

    parts: tuple[str, ...] = ()
    """The part that is at fault first."""
    faces: tuple[int, ...] = ()
    """Of a machined part, by their numbers in the file."""
    point: Vector | None = None
    measured: Measure | None = None


@dataclass(frozen=True)
class Finding:
    """One fault, in all the places where like parts have it. The words are about the first place, the worst."""

    key: str
    """The rule and the names of what it concerns, with no numbering or measured value: it outlives a revision."""
    rule: str
    severity: Severity
    message: str
    suggestion: str
    places: tuple[Place, ...]
    saves_seconds: float | None = None
    saves_money: float | None = None
    """Estimated, for one product, if the suggestion is followed in every place."""
    overruled: str | None = None
    """The user's reason. Such a finding is kept, but fails nothing."""
    message_message: Message | None = None
    suggestion_message: Message | None = None

    @property
    def parts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(part for place in self.places for part in place.parts))

    @property
    def faces(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(face for place in self.places for face in place.faces))

    @property
    def measured(self) -> Measure | None:
        return self.places[0].measured

    def document(self) -> dict[str, Any]:
        """As plain data for JSON."""
        from buildorder.formats.documents.findings import finding_document

        return finding_document(self)


@dataclass(frozen=True)
class Efficiency:
    """Boothroyd and Dewhurst's index: the time that an ideal design would take, over this one's."""

    percent: float
    least_pieces: int
    pieces: int
    seconds: float
    method: str
    method_message: Message | None = None


@dataclass(frozen=True)
class Critique:
    """All that was found in one design. Findings are sorted: the gravest first, the overruled last."""

    name: str
    kind: Literal["assembly", "part"]
    shop: str
    currency: str
    findings: tuple[Finding, ...]
    efficiency: Efficiency | None = None
    not_checked: tuple[str, ...] = ()
    """Whole sentences on what the critics did not look at, and how to have it checked."""
    warnings: tuple[str, ...] = ()
    """About the input, such as an overrule that no longer meets a finding."""
    not_checked_messages: tuple[Message, ...] = ()
    warning_messages: tuple[Message, ...] = ()
    cut_short: bool = False
    """The time limit came before some parts were parted, or some rules checked. There may be more to find."""

    def standing(self, severity: Severity = "note") -> tuple[Finding, ...]:
        """The findings that are at least this grave, and are not overruled."""
        grave = SEVERITIES[: SEVERITIES.index(severity) + 1]
        return tuple(each for each in self.findings if each.severity in grave and each.overruled is None)

    def document(self) -> dict[str, Any]:
        """What `--json` prints. `findings` holds those that stand, and `overruled` the others."""
        from buildorder.formats.documents.findings import findings_document

        return findings_document(self)
