"""What `critique` and `diff` share: options, and findings on the terminal."""

from __future__ import annotations

import shutil
import textwrap
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from buildorder.model.findings import SEVERITIES, Finding
from buildorder.report.findings.words import saving

MOST_NAMED = 6
INDENT = " " * 9


class Threshold(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"
    NEVER = "never"

    def is_met_by(self, findings: Sequence[Finding]) -> bool:
        grave = SEVERITIES[: list(Threshold).index(self) + 1] if self is not Threshold.NEVER else ()
        return any(each.severity in grave and each.overruled is None for each in findings)


ReviewOption = Annotated[
    Path | None,
    typer.Option("--review", metavar="FILE", help="Overrules, loads and your own rules. Default: MODEL.review.toml."),
]


def paragraph(text: str, indent: str = INDENT) -> list[str]:
    width = min(shutil.get_terminal_size((120, 24)).columns, 120)
    text = " ".join(text.split())
    return textwrap.wrap(text, max(width, 40), initial_indent=indent, subsequent_indent=indent, break_long_words=False)


def finding_lines(finding: Finding, currency: str) -> list[str]:
    """Its key, which is what an overrule names, heads it."""
    places = f"  ({len(finding.places)} places)" if finding.places[1:] else ""
    lines = [f"{finding.severity:<9}{finding.key}{places}", *paragraph(finding.message)]
    if finding.overruled is not None:
        return [*lines, *paragraph(f"Overruled: {finding.overruled}")]
    lines += paragraph(f"Measured: {finding.measured}.") if finding.measured else []
    lines += paragraph(f"Remedy: {finding.suggestion} {saving(finding, currency)}")
    label, names = ("Faces", list(map(str, finding.faces))) if finding.faces else ("Parts", list(finding.parts))
    more = f" and {len(names) - MOST_NAMED} more" if names[MOST_NAMED:] else ""
    return lines + (paragraph(f"{label}: {', '.join(names[:MOST_NAMED])}{more}") if names else [])
