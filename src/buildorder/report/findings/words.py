"""What the terminal and the page both say of findings."""

from __future__ import annotations

from collections import Counter

from buildorder.messages.quantities import money
from buildorder.model.findings import IDEAL_SECONDS, SEVERITIES, Critique, Efficiency, Finding, Measure
from buildorder.model.message import Message, message

LEAST_SAVING_SECONDS = 0.5
"""Less would be shown as none."""


def tally(critique: Critique) -> Message:
    """As in "1 error, 3 warnings, 2 overruled"."""
    counts = Counter(each.severity for each in critique.standing())
    entries = [
        message("findings-of-severity", severity=each, count=counts[each]) for each in SEVERITIES if counts[each]
    ]
    entries = entries or [message("findings-none")]
    if overruled := len(critique.findings) - counts.total():
        entries.append(message("findings-overruled", count=overruled))
    return message("findings-tally", entries=entries)


def measurement(measure: Measure) -> Message:
    """As in "overlap 0.6 mm, should be at most 0.1 mm"."""
    value, limit = (
        message("finding-amount", number=number, unit=measure.unit, has_unit=bool(measure.unit))
        for number in (measure.value, measure.limit)
    )
    quantity, bound = measure.quantity_message or measure.quantity, measure.bound.replace(" ", "_")
    return message("finding-measurement", quantity=quantity, value=value, bound=bound, limit=limit)


def saving(finding: Finding, currency: str) -> Message | None:
    amounts = []
    if finding.saves_seconds and finding.saves_seconds >= LEAST_SAVING_SECONDS:
        amounts.append(message("finding-seconds", seconds=finding.saves_seconds))
    if finding.saves_money:
        amounts.append(money(finding.saves_money, currency))
    return message("finding-saving", amounts=amounts) if amounts else None


def efficiency_figures(efficiency: Efficiency) -> Message:
    return message(
        "findings-efficiency",
        percent=efficiency.percent,
        least=efficiency.least_pieces,
        pieces=efficiency.pieces,
        ideal_seconds=IDEAL_SECONDS,
        seconds=efficiency.seconds,
    )
