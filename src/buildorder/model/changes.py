"""What one revision of a design changed."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from buildorder.model.findings import Finding
from buildorder.model.message import Message

ChangeKind = Literal["added", "removed", "changed", "moved", "renamed"]


@dataclass(frozen=True)
class Change:
    """A part or a step that differs. Ids are those of the old and the new revision."""

    kind: Literal["added", "removed", "changed", "moved", "renamed"]
    name: str
    old: str | None
    new: str | None
    detail: str = ""
    name_message: Message | None = None
    """None where the name is the designer's own."""
    detail_message: Message | None = None


@dataclass(frozen=True)
class Figure:
    """A total, before and after. Times and costs are estimates."""

    name: str
    old: float
    new: float
    unit: str = ""


@dataclass(frozen=True)
class Changes:
    """Findings are matched by their keys or their parts, and those that are overruled are left out."""

    old: str
    new: str
    parts: tuple[Change, ...]
    """For a single part: its features."""
    steps: tuple[Change, ...]
    """For a single part: its operations."""
    figures: tuple[Figure, ...]
    new_findings: tuple[Finding, ...]
    """With those that have become graver, or have spread to more places."""
    fixed_findings: tuple[Finding, ...]
    kept_findings: tuple[Finding, ...]
    warnings: tuple[str, ...] = ()
    warning_messages: tuple[Message, ...] = ()
    cut_short: bool = False
    """The time limit ended the work on either revision."""

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        from buildorder.formats.documents.findings import diff_document

        return diff_document(self)
