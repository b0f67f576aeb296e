"""Findings in words, for the terminal and the page."""

from __future__ import annotations

from collections import Counter

from buildorder.model.findings import SEVERITIES, Critique, Efficiency, Finding


def tally(critique: Critique) -> str:
    """As in "1 error, 3 warnings, 2 overruled"."""
    counts = Counter(each.severity for each in critique.standing())
    words = [f"{counts[each]} {each}{'s' * (counts[each] != 1)}" for each in SEVERITIES if counts[each]]
    overruled = len(critique.findings) - counts.total()
    return ", ".join((words or ["no findings"]) + [f"{overruled} overruled"] * bool(overruled))


def saving(finding: Finding, currency: str) -> str:
    """Empty if none is known."""
    amounts = [f"{finding.saves_seconds:,.0f} s"] if finding.saves_seconds and finding.saves_seconds >= 0.5 else []
    amounts += [f"{finding.saves_money:,.2f} {currency}"] if finding.saves_money else []
    return f"Saves about {' and '.join(amounts)} a piece (estimated)." if amounts else ""


def efficiency_text(efficiency: Efficiency) -> str:
    return (
        f"{efficiency.percent:.0f}% at most: {efficiency.least_pieces} of {efficiency.pieces} pieces are needed, "
        f"at an ideal 3 s each, against {efficiency.seconds:,.0f} s (estimated)"
    )
