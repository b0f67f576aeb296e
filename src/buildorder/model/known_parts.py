"""What is remembered of a design's parts, so that each keeps its id in the next revision."""

from __future__ import annotations

from dataclasses import dataclass

Triple = tuple[float, float, float]


@dataclass(frozen=True)
class KnownPart:
    """Lengths are mm. `centre`, `low` and `high` are in the part's own frame."""

    id: str
    name: str
    path: tuple[str, ...]
    volume: float
    area: float
    spread: Triple
    """Of its surface, along its principal axes."""
    centre: Triple
    low: Triple
    high: Triple
    pose: tuple[Triple, Triple, Triple, Triple]
    """Its own three axes and its origin, in the product's frame."""
    former_names: tuple[str, ...] = ()
    gone: bool = False
    """The latest revision lacks it. No other part gets its id."""


KnownParts = tuple[KnownPart, ...]
