"""The order of an assembly plan that may have been edited by hand, and the constraints on it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.plan import Extra, Plan, Step
from buildorder.model.shop import Operations
from buildorder.sequencing.costs import TIMED_BONDS, Setup, ShopCosts, seconds_of
from buildorder.sequencing.problem import Option, Problem, Task
from buildorder.sequencing.timing import bases

REPLAN = "Undo the edit, or plan the product again"


def step_tasks(steps: Sequence[Step], path: Path) -> list[Task]:
    """The steps as tasks with their constraints, each with one free option.

    A subassembly is finished before it is fitted. Steps that have no ids can only stay as they were planned.
    """
    named = [step.id for step in steps if step.id]
    if repeated := [name for name, times in Counter(named).items() if times > 1]:
        raise InputError(path, f"two steps have the id {repeated[0]!r}", REPLAN)
    numbers = {step.id: number for number, step in enumerate(steps)}
    base_of = bases(steps)
    steps_on: dict[tuple[str, ...], list[int]] = {}
    for number, base in enumerate(base_of):
        steps_on.setdefault(base, []).append(number)
    makes = {frozenset(step.onto + step.moving): number for number, step in enumerate(steps)}

    def known(names: Sequence[str], step: Step) -> tuple[int, ...]:
        if unknown := [name for name in names if name not in numbers]:
            cause = f"{step.id} waits for {unknown[0]!r}, and no step has that id"
            raise InputError(path, cause, suggestion(unknown[0], named))
        return tuple(numbers[name] for name in names)

    tasks = []
    for number, step in enumerate(steps):
        after = list(known(step.after, step))
        if (last := makes.get(frozenset(step.moving))) is not None:
            after += steps_on[base_of[last]]
        if len(named) < len(steps) and (previous := makes.get(frozenset(step.onto))) is not None:
            after.append(previous)
        after_any = tuple(known(names, step) for names in step.after_any)
        tasks.append(Task(step.id or f"step {number + 1}", (Option(0),), tuple(after), after_any))
    return tasks


def edited_steps(plan: Plan, path: Path) -> list[Step]:
    """The steps in the order that the file means, with operations that were added by hand as extras.

    Either list may have been reordered: the operations' `step` numbers still tell the order that was planned.
    Raises InputError if the order breaks a constraint.
    """
    steps = _with_added_operations(plan, path)
    listed = [step.id for step in steps]
    joins = [operation for operation in plan.operations if operation.join]
    worked = [str(operation.join) for operation in joins]
    planned = [str(operation.join) for operation in sorted(joins, key=lambda operation: operation.step)]
    if joins and (odd := (Counter(worked) - Counter(listed)) + (Counter(listed) - Counter(worked))):
        cause = f"{next(iter(odd))} is not once in `steps` and once in `operations`"
        raise InputError(path, cause, "Undo the edit; or empty `operations`, which are then worked out from the steps")
    if worked not in (listed, planned):
        if listed != planned:
            raise InputError(path, "`steps` and `operations` were reordered differently", "Reorder only one of them")
        steps.sort(key=lambda step: worked.index(step.id))
    placed = {part for step in steps for part in step.moving + step.onto} | {each.part for each in plan.left_out}
    if unplaced := [part.id for part in plan.parts if part.id not in placed]:
        raise InputError(path, f"no step places {unplaced[0]}", REPLAN)
    tasks = step_tasks(steps, path)
    base_of = {frozenset(step.onto + step.moving): base for step, base in zip(steps, bases(steps), strict=True)}
    unfitted = set(base_of.values()) - {base_of.get(frozenset(step.moving)) for step in steps}
    if len(unfitted) > max(1, len(plan.separate)):
        raise InputError(path, "the steps do not join into one product: one is missing, or its parts differ", REPLAN)
    labelled = [replace(task, name=_label(task.name, step)) for task, step in zip(tasks, steps, strict=True)]
    if fault := Problem.of(labelled, [[0]]).fault(range(len(steps))):
        raise InputError(path, f"the order breaks a constraint: {fault}", "Move that step later")
    return steps


def _label(name: str, step: Step) -> str:
    return name if step.moving[0] in name else f"{name} ({step.moving[0]})"


def _own_operations(step: Step) -> list[str]:
    """The kinds of those that follow its join and are not standard."""
    return [*(each for each in TIMED_BONDS if each == step.facts.attachment), *(extra.name for extra in step.extras)]


def _with_added_operations(plan: Plan, path: Path) -> list[Step]:
    """An operation that is neither standard nor one of its step's extras follows the join that stands before it."""
    steps = list(plan.steps)
    if not all(step.moving and step.onto and any(step.up) for step in steps):
        raise InputError(path, "a step lacks its parts or its `up`", REPLAN)
    if any([len(row) for row in pose] != [4] * 4 for step in steps for pose in step.path):
        raise InputError(path, "a step's `path` has a pose that is not four rows of four", REPLAN)
    numbers = {step.id: number for number, step in enumerate(steps)}
    expected = Counter(name for step in steps for name in _own_operations(step))
    added = Counter(operation.kind for operation in plan.operations) - expected
    number, own = 0, Counter[str]()
    for operation in plan.operations:
        if operation.join in numbers:
            number = numbers[str(operation.join)]
            own = Counter(_own_operations(steps[number]))
        elif own[operation.kind]:
            own[operation.kind] -= 1
        elif added[operation.kind] and operation.kind not in Operations.model_fields:
            added[operation.kind] -= 1
            extra = Extra(operation.kind, operation.seconds, operation.note)
            steps[number] = replace(steps[number], extras=(*steps[number].extras, extra))
    if any((extra.seconds or 0) < 0 for step in steps for extra in step.extras):
        raise InputError(path, "an operation has a negative time", REPLAN)
    return steps


def step_problem(
    steps: Sequence[Step], times: Sequence[float], costs: ShopCosts, path: Path
) -> tuple[Problem, list[Setup]]:
    """The problem of reordering steps that keep their tools and their ways up, and what its states are."""
    states = [(base, Setup(step.tool, step.up)) for base, step in zip(bases(steps), steps, strict=True)]
    numbers = {state: number for number, state in enumerate(dict.fromkeys(states))}
    tasks = [
        replace(task, options=(Option(numbers[state], seconds),))
        for task, state, seconds in zip(step_tasks(steps, path), states, times, strict=True)
    ]
    change = [
        [
            seconds_of(costs.change(old, new) if work == other else costs.end(old) + costs.start(new, costs.hand))
            for other, new in numbers
        ]
        for work, old in numbers
    ]
    setups = [setup for _, setup in numbers]
    start, end = ([seconds_of(ends(setup)) for setup in setups] for ends in (costs.start, costs.end))
    return Problem.of(tasks, change, start, end), setups
