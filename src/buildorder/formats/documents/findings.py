"""findings.json, and what `diff` prints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from buildorder.formats.documents.keys import INLINE, OPTIONAL, as_document, constant
from buildorder.formats.json_documents import FORMATS
from buildorder.model.changes import Change, Changes
from buildorder.model.findings import Critique, Efficiency, Finding, Measure
from buildorder.model.message import Message


@dataclass(frozen=True, kw_only=True)
class FindingEntry:
    """One fault, with the parts and faces of all its places, and the measure of the worst."""

    finding: Finding = field(metadata=INLINE)
    parts: list[str]
    faces: list[int]
    measured: Measure | None


@dataclass(frozen=True, kw_only=True)
class FindingsDocument:
    """All that was found in one design."""

    format: int = constant(FORMATS["findings"])
    name: str
    kind: Literal["assembly", "part"]
    shop: str
    currency: str
    findings: list[FindingEntry]
    """Those that stand, the gravest first."""
    overruled: list[FindingEntry]
    efficiency: Efficiency | None = None
    not_checked: Sequence[str] = ()
    """Whole sentences on what the critics did not look at, and how to have it checked."""
    warnings: Sequence[str] = ()
    """About the input, such as an overrule that no longer meets a finding."""
    not_checked_messages: Sequence[Message] = ()
    warning_messages: Sequence[Message] = ()
    cut_short: bool = False
    """The time limit ended some of the work, so there may be more to find."""


@dataclass(frozen=True, kw_only=True)
class FigureEntry:
    """A total, before and after. Times and costs are estimates."""

    old: float
    new: float
    unit: str


@dataclass(frozen=True, kw_only=True)
class DiffDocument:
    """What one revision of a design changed. A single part has `setups`, and an assembly the other counts."""

    format: int = constant(FORMATS["diff"])
    old: str
    new: str
    parts: list[Change]
    """For a single part: its features."""
    steps: list[Change]
    """For a single part: its operations."""
    part_count: FigureEntry | None = field(default=None, metadata=OPTIONAL)
    fastener_count: FigureEntry | None = field(default=None, metadata=OPTIONAL)
    step_count: FigureEntry
    turn_overs: FigureEntry | None = field(default=None, metadata=OPTIONAL)
    setups: FigureEntry | None = field(default=None, metadata=OPTIONAL)
    seconds: FigureEntry
    cost: FigureEntry
    findings: dict[Literal["new", "fixed", "kept"], list[FindingEntry]]
    warnings: list[str]
    warning_messages: Sequence[Message] = ()
    cut_short: bool = False
    """The time limit ended some of the work, so there may be more to find."""


def finding_document(finding: Finding) -> dict[str, Any]:
    return as_document(_finding_entry(finding))


def findings_document(critique: Critique) -> dict[str, Any]:
    record = FindingsDocument(
        name=critique.name,
        kind=critique.kind,
        shop=critique.shop,
        currency=critique.currency,
        findings=[_finding_entry(each) for each in critique.standing()],
        overruled=[_finding_entry(each) for each in critique.findings if each.overruled is not None],
        efficiency=critique.efficiency,
        not_checked=list(critique.not_checked),
        warnings=list(critique.warnings),
        not_checked_messages=list(critique.not_checked_messages),
        warning_messages=list(critique.warning_messages),
        cut_short=critique.cut_short,
    )
    return as_document(record)


def diff_document(changes: Changes) -> dict[str, Any]:
    figures = {each.name: FigureEntry(old=each.old, new=each.new, unit=each.unit) for each in changes.figures}
    record = DiffDocument(
        old=changes.old,
        new=changes.new,
        parts=list(changes.parts),
        steps=list(changes.steps),
        part_count=figures.get("part_count"),
        fastener_count=figures.get("fastener_count"),
        step_count=figures["step_count"],
        turn_overs=figures.get("turn_overs"),
        setups=figures.get("setups"),
        seconds=figures["seconds"],
        cost=figures["cost"],
        findings={
            "new": [_finding_entry(each) for each in changes.new_findings],
            "fixed": [_finding_entry(each) for each in changes.fixed_findings],
            "kept": [_finding_entry(each) for each in changes.kept_findings],
        },
        warnings=list(changes.warnings),
        warning_messages=list(changes.warning_messages),
        cut_short=changes.cut_short,
    )
    return as_document(record)


def _finding_entry(finding: Finding) -> FindingEntry:
    return FindingEntry(
        finding=finding, parts=list(finding.parts), faces=list(finding.faces), measured=finding.measured
    )
