"""The time and cost of a plan as it stands."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from buildorder.model.errors import InputError
from buildorder.model.plan import Operation, Plan

if TYPE_CHECKING:
    from buildorder.model.shop import Shop
    from buildorder.sequencing.task_file import TaskFile


@dataclass(frozen=True)
class Evaluation:
    """A plan's operations in one shop. The times are that shop's estimates."""

    name: str
    shop: str
    operations: tuple[Operation, ...]
    seconds: float
    cost: float
    currency: str
    warnings: tuple[str, ...] = ()

    @property
    def by_kind(self) -> dict[str, tuple[int, float]]:
        """Where the time goes: for each kind of operation, how many there are and their seconds."""
        totals: dict[str, tuple[int, float]] = {}
        for operation in self.operations:
            number, seconds = totals.get(operation.kind, (0, 0.0))
            totals[operation.kind] = (number + 1, round(seconds + (operation.seconds or 0), 6))
        return totals

    def document(self) -> dict[str, Any]:
        """As `evaluate --json` prints it."""
        by_kind = {kind: {"count": number, "seconds": seconds} for kind, (number, seconds) in self.by_kind.items()}
        return {"format": 1, **asdict(self), "by_kind": by_kind}


def evaluate(
    plan: Plan | str | PathLike[str], *, shop: str | PathLike[str] | None = None, encoding: str | None = None
) -> Evaluation:
    """Time a plan, a plan.json or a task file in the order that it has, working out every change-over afresh.

    `shop` is a shop file or a built-in shop's name; by default the one that the plan is for.
    Raises InputError if the file cannot be used or its order breaks a constraint.
    """
    from buildorder.sequencing.sources import ProcessCase, read_source, shop_for, source_path

    path = Path("plan") if isinstance(plan, Plan) else source_path(plan)
    source = plan if isinstance(plan, Plan) else read_source(path, encoding)
    if isinstance(source, ProcessCase) or path.suffix.lower() == ".sop":
        raise InputError(path, "is a problem, not a plan", "Find its cheapest order with `buildorder sequence`")
    where = shop_for(source, path, shop)
    return _of_plan(source, path, where) if isinstance(source, Plan) else _of_tasks(source, where)


def _of_plan(plan: Plan, path: Path, shop: Shop) -> Evaluation:
    from buildorder.sequencing.costs import seconds_of
    from buildorder.sequencing.plan_order import edited_steps
    from buildorder.sequencing.timing import time_steps

    if not plan.steps:
        return _evaluation(plan.name, shop, (), ["The plan has no steps."])
    timed = time_steps(edited_steps(plan, path), shop)
    warnings = list(timed.warnings)
    planned = [each.join for each in sorted(plan.operations, key=lambda each: each.step) if each.join]
    if planned and planned != [step.id for step in timed.steps]:
        warnings.append("The edited order keeps the plan's constraints. Gravity was not checked again.")
    listed = seconds_of(plan.operations)
    if plan.operations and plan.shop == shop.name and abs(listed - timed.seconds) > 0.005:
        warnings.append(
            f"The file's operations add up to {listed:g} s. They were worked out again from its steps and shop."
        )
    if plan.locked:
        warnings.append("The plan is incomplete: assembling its locked units is not timed.")
    return _evaluation(plan.name, shop, timed.operations, warnings)


def _of_tasks(file: TaskFile, shop: Shop) -> Evaluation:
    from buildorder.sequencing.search import cheapest_options
    from buildorder.sequencing.shop_work import ShopWork

    work = ShopWork(file, shop)
    listed = range(len(work.entries))
    if fault := work.problem.fault(listed):
        remedy = "Correct the order of the tasks, or let `buildorder sequence` find one"
        raise InputError(file.path, f"the order breaks a constraint: {fault}", remedy)
    operations = work.operations(cheapest_options(work.problem, listed))
    return _evaluation(file.contents.name or file.path.stem, work.costs.shop, operations, work.warnings)


def _evaluation(name: str, shop: Shop, operations: Iterable[Operation], warnings: Iterable[str]) -> Evaluation:
    from buildorder.sequencing.costs import ShopCosts, seconds_of

    done = tuple(operations)
    cost = round(ShopCosts(shop).money(done), 4)
    return Evaluation(name, shop.name, done, seconds_of(done), cost, shop.rates.currency, tuple(warnings))
