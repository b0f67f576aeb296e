"""Where a plan's time goes. Every figure is an estimate from the shop's standard times."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from buildorder.model.plan import Plan
from buildorder.report.figures import duration
from buildorder.report.manual.pages import Page

SETTING_UP = ("place", "clamp", "machine_setup")
HEADINGS = {
    "assemble": "Placing parts",
    "fasten": "Fastening",
    "tool_change": "Tool changes",
    "turn_over": "Turning the work",
    **dict.fromkeys((*SETTING_UP, "move"), "Setting up"),
}
"""Any other operation is one of the user's, and goes under its own name."""


@dataclass(frozen=True)
class Share:
    """The operations under one heading."""

    heading: str
    count: int
    seconds: float


def shares(plan: Plan) -> list[Share]:
    """They add up to the plan's time."""
    times: dict[str, list[float]] = {heading: [] for heading in HEADINGS.values()}
    for operation in plan.operations:
        heading = HEADINGS.get(operation.kind, operation.kind.replace("_", " ").capitalize())
        times.setdefault(heading, []).append(operation.seconds or 0.0)
    return [Share(heading, len(each), sum(each)) for heading, each in times.items() if sum(each)]


def page_seconds(plan: Plan, pages: Sequence[Page]) -> list[float]:
    """For one copy of each page's group. The page that only sets the first piece down gets the setting up."""
    setting_up: dict[int, float] = defaultdict(float)
    working: dict[int, float] = defaultdict(float)
    for operation in plan.operations:
        (setting_up if operation.kind in SETTING_UP else working)[operation.step] += operation.seconds or 0.0
    seconds = []
    for number, page in enumerate(pages):
        if not page.joins and plan.steps:
            seconds.append(setting_up.pop(pages[number + 1].joins[0].number, 0.0))
        else:
            seconds.append(sum(setting_up[join.number] + working[join.number] for join in page.joins))
    return seconds


def how_good(plan: Plan) -> str:
    """What is known of how far the order is from the quickest."""
    if plan.order_proved:
        return "By these times, no order of the same joins is quicker (proved)."
    if plan.lower_bound_seconds is None:
        return ""
    bound = duration(int(plan.lower_bound_seconds))
    return f"This is the quickest order found. By these times, no order of the same joins takes less than {bound}."
