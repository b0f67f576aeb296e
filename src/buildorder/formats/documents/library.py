"""What the `library` commands print where they have no result of their own. `result_document` adds the `format`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class FailedInput:
    """A file that could not be added."""

    input: str
    error: str


@dataclass(frozen=True, kw_only=True)
class AddedDesigns:
    """What came of adding several files."""

    added: list[dict[str, Any]]
    """For each, what adding it alone prints."""
    failed: list[FailedInput]


@dataclass(frozen=True, kw_only=True)
class ExportedPlan:
    """The file to open."""

    file: str


@dataclass(frozen=True, kw_only=True)
class RemovedEntry:
    """The name of the entry that was deleted."""

    removed: str


@dataclass(frozen=True, kw_only=True)
class StoredScheme:
    """A coding scheme's name, and how many parts it coded."""

    scheme: str
    parts: int


@dataclass(frozen=True, kw_only=True)
class AttributeMeanings:
    """What searches and coding schemes can use."""

    attributes: Mapping[str, str]
