"""Which of a plan's steps can be done now, given what is done and what is missing. This needs no geometry."""

from __future__ import annotations

from collections.abc import Collection, Iterable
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
    """What the floor file names, and this plan has no part or no step for."""


def standing(plan: Plan, floor: Floor) -> Standing:
    """Any order of the steps as they become ready is as free of collisions as the plan's own."""
    steps = {step.id: step for step in plan.steps}
    done, unplaced = _done(plan, floor)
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
        (*unplaced, *(name for name in floor.missing if name not in parts)),
    )


def marked(plan: Plan, floor: Floor, steps: Collection[str], *, is_done: bool) -> dict[str, str]:
    """All that is done once some steps are ticked or unticked. Each has its base, or "" if that is unknown."""
    (done, unplaced), own = _done(plan, floor), _bases(plan)
    wanted = [*(name for name in floor.done if name in done), *(name for name in own if name in done), *steps]
    kept = {name: floor.onto.get(name, "") for name in unplaced} | {name: own.get(name, "") for name in wanted}
    return {name: base for name, base in kept.items() if is_done or name not in steps}


def built_groups(plan: Plan, floor: Floor) -> list[set[str]]:
    """The sets of parts that the steps which are done have put together."""
    done, whole = _done(plan, floor)[0], zip(plan.steps, bases(plan.steps), strict=True)
    groups = _united({*step.moving, *base} for step, base in whole if step.id in done)
    return list({id(group): group for group in groups.values()}.values())


def _bases(plan: Plan) -> dict[str, str]:
    return {step.id: base[0] for step, base in zip(plan.steps, bases(plan.steps), strict=True)}


def _done(plan: Plan, floor: Floor) -> tuple[set[str], list[str]]:
    """The plan's steps whose two sides are together; and what the builder has done that these do not account for."""
    own = _bases(plan)
    ticked = {name: floor.onto.get(name) or own.get(name, "") for name in floor.done}
    built = _united({name, base} for name, base in ticked.items() if base)
    done = {name for name, base in own.items() if base in built.get(name, ())}
    known = _united({name, own[name]} for name in done)
    return done, [name for name, base in ticked.items() if base not in known.get(name, ())]


def _united(sets: Iterable[set[str]]) -> dict[str, set[str]]:
    """For each part, all that these sets join it to."""
    groups: dict[str, set[str]] = {}
    for each in sets:
        largest = max((groups.get(part, set()) for part in each), key=len)
        fresh = each.union(*(groups[part] for part in each - largest if part in groups)) - largest
        largest |= fresh
        groups.update(dict.fromkeys(fresh, largest))
    return groups
