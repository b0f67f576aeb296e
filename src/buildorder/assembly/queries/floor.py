"""Which of a plan's steps can be done now, given what is done and what is missing. This needs no geometry."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.model.floor import Floor
from buildorder.model.plan import Plan
from buildorder.sequencing.timing import bases


@dataclass(frozen=True)
class Standing:
    """Step ids, in the plan's order. Each step is in one of the four."""

    done: tuple[str, ...]
    ready: tuple[str, ...]
    later: dict[str, tuple[str, ...]]
    """With the steps that each waits for directly. No missing part holds those up."""
    held_up: dict[str, tuple[str, ...]]
    """With the missing parts that each waits for."""
    unknown: tuple[str, ...]
    """What the floor file names, and this plan does not have."""


def standing(plan: Plan, floor: Floor) -> Standing:
    """Any order of the steps as they become ready is as free of collisions as the plan's own."""
    steps = {step.id: step for step in plan.steps}
    done = steps.keys() & floor.done
    missing = set(floor.missing).difference(*built_groups(plan, floor))
    lacks: dict[str, set[str]] = {name: set() for name in done}
    for step, base in zip(plan.steps, bases(plan.steps), strict=True):
        if step.id not in done:
            # Of `onto`, only the base is needed here: the steps that bring the rest are in `after` if they matter.
            own = missing.intersection((*step.moving, *base))
            choices = [min((lacks[name] for name in one if name in lacks), key=len) for one in step.after_any]
            lacks[step.id] = own.union(*(lacks[name] for name in step.after), *choices)
    waits: dict[str, tuple[str, ...]] = {}
    for step in plan.steps:
        if step.id not in done and not lacks[step.id]:
            firsts = [next(name for name in waits if name in one) for one in step.after_any if done.isdisjoint(one)]
            waits[step.id] = tuple(name for name in (*step.after, *firsts) if name not in done)
    parts = {part.id for part in plan.parts}
    return Standing(
        tuple(name for name in steps if name in done),
        tuple(name for name in waits if not waits[name]),
        {name: others for name, others in waits.items() if others},
        {name: tuple(sorted(lacks[name])) for name in steps if lacks[name]},
        (*(name for name in floor.done if name not in steps), *(name for name in floor.missing if name not in parts)),
    )


def built_groups(plan: Plan, floor: Floor) -> list[set[str]]:
    """The sets of parts that the steps which are done have put together."""
    groups: list[set[str]] = []
    for step, base in zip(plan.steps, bases(plan.steps), strict=True):
        if step.id in floor.done:
            joined = {*step.moving, *base}
            met = [group for group in groups if group & joined]
            groups = [*(group for group in groups if not group & joined), joined.union(*met)]
    return groups
