"""The operations of a plan or a task file in the order that it has."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message
from buildorder.model.plan import Operation, Plan
from buildorder.model.shop import Shop
from buildorder.sequencing.costs import seconds_of
from buildorder.sequencing.plan_order import edited_steps
from buildorder.sequencing.search import cheapest_options
from buildorder.sequencing.shop_work import ShopWork
from buildorder.sequencing.task_file import TaskFile
from buildorder.sequencing.timing import time_steps

SAME_SECONDS = 0.005
"""A plan's file gives times to a hundredth."""


class Evaluated(NamedTuple):
    name: str
    operations: tuple[Operation, ...]
    cost: float
    warnings: tuple[Wording, ...]


def evaluate_plan(plan: Plan, path: Path, shop: Shop) -> Evaluated:
    """Raises InputError if an edit has broken a constraint."""
    if not plan.steps:
        return Evaluated(plan.name, (), 0.0, (message("evaluate-no-steps"),))
    timed = time_steps(edited_steps(plan, path), shop)
    warnings = list(timed.warning_messages)
    planned = [each.join for each in sorted(plan.operations, key=lambda each: each.step) if each.join]
    if planned and planned != [step.id for step in timed.steps]:
        warnings.append(message("evaluate-order-edited"))
    listed = seconds_of(plan.operations)
    if plan.operations and plan.shop == shop.name and abs(listed - timed.seconds) > SAME_SECONDS:
        warnings.append(message("evaluate-times-differ", listed_seconds=listed))
    if plan.locked:
        warnings.append(message("evaluate-locked-units"))
    return Evaluated(plan.name, timed.operations, timed.cost, tuple(warnings))


def evaluate_tasks(file: TaskFile, shop: Shop) -> Evaluated:
    """With the cheapest set-ups for that order. Raises InputError if it breaks a constraint."""
    work = ShopWork(file, shop)
    listed = range(len(work.entries))
    if fault := work.problem.fault(listed):
        remedy = "Correct the order of the tasks, or let `buildorder sequence` find one"
        raise InputError(file.path, f"the order breaks a constraint: {fault}", remedy)
    operations = tuple(work.operations(cheapest_options(work.problem, listed)))
    cost = round(work.costs.money(operations), 4)
    return Evaluated(file.contents.name or file.path.stem, operations, cost, tuple(work.warnings))
