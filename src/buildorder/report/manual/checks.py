"""What the planner checked, and with what result."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from buildorder.messages.quantities import length
from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Plan, Step, Verdict
from buildorder.report.manual.pages import Page
from buildorder.report.manual.phrases import step_link

CHECKS = ("collision", "access", "gravity")
"""Those that every plan is asked for. A plan may hold others, which go by their own names."""
MOST_LINKS = 12
WORST_FIRST: tuple[Verdict, ...] = ("failed", "not checked", "passed")


@dataclass(frozen=True)
class Check:
    """One kind of check over a whole plan."""

    title: Message
    meaning: Message | None
    counts: tuple[tuple[Verdict, int], ...]
    """Of joins."""
    failures: Message | None
    """Points to the pages on which it failed."""


def summary(plan: Plan, pages: Sequence[Page]) -> list[Check]:
    """A check of which a step says nothing counts as not made."""
    found = []
    for name in _names(plan.steps) if plan.steps else ():
        counts = Counter(_verdict(step, name) for step in plan.steps)
        failed_on = [n for n, page in enumerate(pages, start=1) if _worst(page.steps, name) == "failed"]
        meaning = None
        if name in CHECKS and counts["not checked"] < len(plan.steps):
            meaning = message("manual-check-meaning", check=name, tolerance=length(plan.tolerance_mm))
        tally = tuple((verdict, counts[verdict]) for verdict in reversed(WORST_FIRST) if counts[verdict])
        found.append(Check(_title(name), meaning, tally, _see(failed_on) if failed_on else None))
    return found


def on_page(page: Page) -> list[tuple[Message, Verdict]]:
    """Each check's title, with its worst result among the page's joins."""
    return [(_title(name), _worst(page.steps, name)) for name in _names(page.steps)] if page.joins else []


def _see(numbers: Sequence[int]) -> Message:
    links: list[Wording] = [step_link(number) for number in numbers[:MOST_LINKS]]
    if rest := numbers[MOST_LINKS:]:
        links.append(message("manual-more-steps", count=len(rest)))
    return message("manual-see-steps", steps=links)


def _names(steps: Sequence[Step]) -> list[str]:
    return list(dict.fromkeys([*CHECKS, *(name for step in steps for name, _ in step.checks)]))


def _title(name: str) -> Message:
    return message("manual-check-title", check=name)


def _verdict(step: Step, name: str) -> Verdict:
    return dict(step.checks).get(name, "not checked")


def _worst(steps: Sequence[Step], name: str) -> Verdict:
    return min((_verdict(step, name) for step in steps), key=WORST_FIRST.index, default="passed")
