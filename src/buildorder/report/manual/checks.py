"""What the planner checked, and with what result."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from buildorder.model.plan import Plan, Step, Verdict
from buildorder.report.figures import millimetres
from buildorder.report.manual.pages import Page

TITLES = {"collision": "Collisions", "access": "Tool and hand access", "gravity": "Gravity"}
MEANINGS = {
    "collision": "On points sampled from the surfaces, no part goes more than {tolerance}\u00a0mm deeper into another "
    "than in the finished model, but for threads and where a page says so.",
    "access": "A tool, fingers or tweezers reach the part.",
    "gravity": "The parts stay put without being held. Where they do not, the page says what to hold.",
}
WORST_FIRST: tuple[Verdict, ...] = ("failed", "not checked", "passed")


@dataclass(frozen=True)
class Check:
    """One kind of check over a whole plan."""

    title: str
    meaning: str
    counts: tuple[tuple[Verdict, int], ...]
    """Of joins."""
    failed_on: tuple[int, ...]
    """Page numbers."""


def summary(plan: Plan, pages: Sequence[Page]) -> list[Check]:
    """A check of which a step says nothing counts as not made."""
    found = []
    for name in _names(plan.steps) if plan.steps else ():
        counts = Counter(_verdict(step, name) for step in plan.steps)
        failed_on = [n for n, page in enumerate(pages, start=1) if _worst(page.steps, name) == "failed"]
        made = counts["not checked"] < len(plan.steps)
        meaning = MEANINGS.get(name, "").format(tolerance=millimetres(plan.tolerance_mm)) if made else ""
        tally = tuple((verdict, counts[verdict]) for verdict in reversed(WORST_FIRST) if counts[verdict])
        found.append(Check(_title(name), meaning, tally, tuple(failed_on)))
    return found


def on_page(page: Page) -> list[tuple[str, Verdict]]:
    """Each check's title, with its worst result among the page's joins."""
    return [(_title(name), _worst(page.steps, name)) for name in _names(page.steps)] if page.joins else []


def _names(steps: Sequence[Step]) -> list[str]:
    return list(dict.fromkeys([*TITLES, *(name for step in steps for name, _ in step.checks)]))


def _title(name: str) -> str:
    return TITLES.get(name, name.capitalize())


def _verdict(step: Step, name: str) -> Verdict:
    return dict(step.checks).get(name, "not checked")


def _worst(steps: Sequence[Step], name: str) -> Verdict:
    return min((_verdict(step, name) for step in steps), key=WORST_FIRST.index, default="passed")
