"""Where a plan's time goes. Every figure is an estimate from the shop's standard times."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from buildorder.messages.quantities import duration
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan
from buildorder.report.manual.pages import Page

ROUGH_FROM_SECONDS, ROUGH_TO_SECONDS = 30, 5
SETTING_UP = ("place", "clamp", "machine_setup")
HEADINGS = {
    **{kind: kind for kind in ("assemble", "fasten", "tool_change", "turn_over")},
    **dict.fromkeys((*SETTING_UP, "move"), "setting_up"),
}
"""The heading that each kind of operation goes under. Any other is one of the user's, and goes under its own name."""


@dataclass(frozen=True)
class Share:
    """The operations under one heading."""

    heading: Message
    count: int
    seconds: float


def shares(plan: Plan) -> list[Share]:
    """They add up to the plan's time."""
    headings = {kind: message("manual-time-heading", heading=heading) for kind, heading in HEADINGS.items()}
    times: dict[Message, list[float]] = {heading: [] for heading in headings.values()}
    for operation in plan.operations:
        heading = headings.get(operation.kind) or message("manual-time-extra", name=operation.kind.replace("_", " "))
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


def rough(seconds: float) -> Message:
    """An estimate, which claims no single seconds unless it is short."""
    return duration(seconds if seconds < ROUGH_FROM_SECONDS else ROUGH_TO_SECONDS * round(seconds / ROUGH_TO_SECONDS))


def how_good(plan: Plan) -> Message | None:
    """What is known of how far the order is from the quickest."""
    if plan.order_proved:
        return message("manual-order-proved")
    if plan.lower_bound_seconds is None:
        return None
    return message("manual-order-bounded", bound=duration(int(plan.lower_bound_seconds)))
