"""The problem that a file poses, with what it takes to describe an order of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message
from buildorder.model.plan import Plan
from buildorder.model.shop import Shop
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of
from buildorder.sequencing.plan_order import edited_steps, step_problem
from buildorder.sequencing.problem import Problem
from buildorder.sequencing.shop_work import Objective, ShopWork
from buildorder.sequencing.task_file import TaskFile
from buildorder.sequencing.timing import after_join, time_steps


@dataclass(frozen=True)
class Posed:
    problem: Problem
    setups: Sequence[Setup] = ()
    """What each of the problem's states is, if the file says."""
    unit: str = ""
    """Of the costs: "s", a currency, or "" for a file's own."""
    shop: str | None = None
    warnings: tuple[Wording, ...] = ()
    work: ShopWork | None = None
    """Of a task file, whose order can be written as another."""


def pose_tasks(file: TaskFile, shop: Shop, minimise: Objective) -> Posed:
    work = ShopWork(file, shop, minimise)
    warnings = list(work.warnings)
    if not work.has_setups and not work.problem.alternatives:
        warnings.append(message("sequence-all-orders-equal"))
    unit = "s" if minimise == "time" else shop.rates.currency
    return Posed(work.problem, work.setups, unit, shop.name, tuple(warnings), work)


def pose_plan(plan: Plan, path: Path, shop: Shop) -> Posed:
    """The plan's steps, which keep their bases and ways up."""
    if not plan.steps:
        raise InputError(path, "has no steps to order", "Give the plan of a product with several parts")
    costs, timed = ShopCosts(shop), time_steps(edited_steps(plan, path), shop)
    joins = [operation for operation in timed.operations if operation.join is not None]
    times = [seconds_of([join, *after_join(costs, step)]) for join, step in zip(joins, timed.steps, strict=True)]
    warnings = (*timed.warning_messages, message("sequence-steps-kept"))
    return Posed(*step_problem(timed.steps, times, costs, path), "s", shop.name, warnings)
