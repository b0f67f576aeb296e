"""nests.json: the nests that hold a plan's work. Steps count from 0, as in plan.json."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.formats.documents.keys import Pose, Triple, constant
from buildorder.formats.json_documents import FORMATS


@dataclass(frozen=True, kw_only=True)
class NestEntry:
    """What holds a piece of work while it stays one way up."""

    file: str | None
    steps: list[int]
    up: Triple
    base: list[str]
    base_name: str
    size_mm: Triple
    depth_mm: float
    play_mm: float | None
    """Null if the base can slide out."""
    turns: bool
    seated: bool
    pieces: int
    openings: list[int]
    """The steps for which it is kept open."""
    lifted: list[int]
    """The steps for which the work must be lifted out."""
    pose: Pose
    """From the STL's frame to the product's."""


@dataclass(frozen=True, kw_only=True)
class NestsDocument:
    """One nest for each time that a piece of work is put down another way up."""

    format: int = constant(FORMATS["nests"])
    name: str
    complete: bool
    """Every nest locates its base and bears it."""
    clearance_mm: float
    nests: list[NestEntry]
