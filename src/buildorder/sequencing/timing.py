"""From an assembly plan's steps to the timed operations of a shop."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from buildorder.model.message import Message, Wording, message
from buildorder.model.plan import Operation, Step, Vector
from buildorder.model.shop import Shop
from buildorder.sequencing.costs import Setup, ShopCosts, cosine, seconds_of

SAME_UP = 0.99985
"""The cosine of one degree: work that is turned by less lies as it did."""


@dataclass(frozen=True)
class Timed:
    """Steps as one shop would do them."""

    steps: tuple[Step, ...]
    """With that shop's tools, and turned where it cannot reach them as they lay."""
    operations: tuple[Operation, ...]
    seconds: float
    cost: float
    warning_messages: tuple[Message, ...]


def bases(steps: Sequence[Step]) -> list[tuple[str, ...]]:
    """For each step, the first piece of the work that it adds to. The order of the list does not matter."""
    base_of: dict[frozenset[str], tuple[str, ...]] = {}
    for step in sorted(steps, key=lambda step: len(step.onto)):
        base_of[frozenset(step.onto + step.moving)] = base_of.setdefault(frozenset(step.onto), step.onto)
    return [base_of[frozenset(step.onto)] for step in steps]


def arrives_from(step: Step) -> Vector:
    """The direction from which the moving group makes its last move; straight down if nothing says otherwise."""
    if step.facts.comes_from and any(step.facts.comes_from):
        return step.facts.comes_from
    for pose in reversed(step.path):
        unturned = all(abs(pose[axis][axis] - 1) < 1e-9 for axis in range(3))
        if unturned and any(offset := (pose[0][3], pose[1][3], pose[2][3])):
            return offset
    return step.up


def after_join(costs: ShopCosts, step: Step) -> list[Operation]:
    """What follows a step's join wherever the step stands."""
    return [*costs.closing(step, step.tool), *map(costs.extra, step.extras)]


def time_steps(steps: Sequence[Step], shop: Shop) -> Timed:
    """Every operation that the steps take in this order, from fetching the first base to taking the product away.

    Turning to another subassembly moves the present work aside, and fetches and clamps the other.
    """
    costs = ShopCosts(shop)
    operations: list[Operation] = []
    done: list[Step] = []
    lacking: dict[Wording, None] = {}
    work: tuple[str, ...] | None = None
    setup, up = Setup(None, None), (0.0, 0.0, 1.0)

    def add(more: Iterable[Operation], number: int, parts: tuple[str, ...] = ()) -> None:
        operations.extend(
            replace(each, step=number, parts=parts if each.kind == "place" else each.parts) for each in more
        )

    for number, (step, base) in enumerate(zip(steps, bases(steps), strict=True)):
        direction = arrives_from(step)
        wanted = step.up if costs.side(direction, step.up) else direction
        if base != work or cosine(wanted, up) < SAME_UP:
            up = wanted
        join = costs.join(step.facts, costs.side(direction, wanted) or "above")
        before, setup = setup, Setup(join.tool, up)
        if base == work:
            add(costs.change(before, setup), number)
        else:
            add(costs.end(before) if work else [], number - 1)
            add(costs.start(setup, costs.hand if work else None), number, step.onto)
        work = base
        done.append(replace(step, tool=join.tool, up=wanted))
        add([replace(join, parts=step.moving, join=step.id), *after_join(costs, done[-1])], number)
        lacking |= dict.fromkeys(costs.tooling(facts).lacking for facts in (step.facts, *step.implied_facts))
    add(costs.end(setup) if work else [], len(steps) - 1)

    warnings = []
    if missing := [tool for tool in lacking if tool]:
        warnings.append(message("timing-tools-lacking", shop=shop.name, tools=missing))
    if turned := sum(old.up != new.up for old, new in zip(steps, done, strict=True)):
        warnings.append(message("timing-work-turned", shop=shop.name, steps=turned))
    cost = round(costs.money(operations), 4)
    return Timed(tuple(done), tuple(operations), seconds_of(operations), cost, tuple(warnings))
