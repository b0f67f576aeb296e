"""What `critique` and `diff` share: options, and findings on the terminal."""

from __future__ import annotations

import shutil
import textwrap
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from buildorder.messages import say
from buildorder.model.findings import SEVERITIES, Finding
from buildorder.model.message import Wording, message
from buildorder.report.findings.words import measurement, saving

MOST_NAMED = 6
INDENT = " " * 9


class Threshold(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"
    NEVER = "never"

    def is_met_by(self, findings: Sequence[Finding], *, cut_short: bool) -> bool:
        """A check that was not finished does not pass."""
        if self is Threshold.NEVER:
            return False
        grave = SEVERITIES[: list(Threshold).index(self) + 1]
        return cut_short or any(each.severity in grave and each.overruled is None for each in findings)


ReviewOption = Annotated[
    Path | None,
    typer.Option("--review", metavar="FILE", help="Overrules, loads and your own rules. Default: MODEL.review.toml."),
]


def paragraph(wording: Wording, indent: str = INDENT) -> list[str]:
    width = min(shutil.get_terminal_size((120, 24)).columns, 120)
    text = " ".join(say(wording).split())
    return textwrap.wrap(text, max(width, 40), initial_indent=indent, subsequent_indent=indent, break_long_words=False)


def finding_lines(finding: Finding, currency: str) -> list[str]:
    """Its key, which is what an overrule names, heads it."""
    heading = say(message("finding-severity", severity=finding.severity)).ljust(len(INDENT) - 1) + f" {finding.key}"
    if finding.places[1:]:
        heading += f"  ({say(message('finding-places', count=len(finding.places)))})"
    entries = []
    if finding.overruled is not None:
        entries.append(message("finding-line-overruled", reason=finding.overruled))
    else:
        if finding.measured:
            entries.append(message("finding-line-measured", measurement=measurement(finding.measured)))
        entries.append(
            message("finding-line-remedy", remedy=finding.suggestion, saving=saving(finding, currency) or "")
        )
        if names := [str(each) for each in finding.faces or finding.parts]:
            label = message("finding-faces" if finding.faces else "finding-parts")
            more = max(0, len(names) - MOST_NAMED)
            entries.append(message("finding-line-names", label=label, names=names[:MOST_NAMED], more=more))
    return [heading, *paragraph(finding.message), *(line for each in entries for line in paragraph(each))]
