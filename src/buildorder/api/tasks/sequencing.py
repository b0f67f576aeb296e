"""The cheapest order of the tasks in a file."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from buildorder.api._checks import check_choice, check_effort, check_keep
from buildorder.model.errors import InputError, OutputError
from buildorder.model.plan import Plan
from buildorder.runtime.atomic_files import write_file
from buildorder.runtime.budget import Budget, Wait

if TYPE_CHECKING:
    from buildorder.sequencing.costs import Setup
    from buildorder.sequencing.problem import Order, Problem
    from buildorder.sequencing.sources import ShopSource

Method = Literal["auto", "enumerate", "exact", "beam", "local"]
Objective = Literal["time", "cost"]
MOST_KEPT = 100


@dataclass(frozen=True)
class PlacedTask:
    """A task in an order, with how it is done."""

    task: str
    change_over: float
    """The cost of getting ready for it."""
    cost: float
    machine: str | None = None
    tool: str | None = None
    up: str | None = None


@dataclass(frozen=True)
class RankedOrder:
    """One valid order."""

    cost: float
    """Of the tasks, their change-overs, and the end."""
    tasks: tuple[PlacedTask, ...]

    @property
    def order(self) -> tuple[str, ...]:
        return tuple(each.task for each in self.tasks)


@dataclass(frozen=True)
class SequenceResult:
    """The best orders found, and how far from the cheapest the first can be."""

    orders: tuple[RankedOrder, ...]
    lower_bound: float
    proved: bool
    """No order is cheaper than the first."""
    method: str
    unit: str
    """Of the costs: "s", a currency, or "" for a file's own."""
    shop: str | None
    warnings: tuple[str, ...]
    _text_for: Callable[[Path], str] | None = field(default=None, repr=False, compare=False)

    @property
    def order(self) -> tuple[str, ...]:
        return self.orders[0].order

    @property
    def cost(self) -> float:
        return self.orders[0].cost

    def document(self) -> dict[str, Any]:
        """As `sequence --json` prints it."""
        keys = ("order", "cost", "lower_bound", "proved", "method", "unit", "shop", "warnings")
        orders = [{"order": each.order, **asdict(each)} for each in self.orders]
        return {"format": 1, **{key: getattr(self, key) for key in keys}, "orders": orders}

    def write(self, path: str | PathLike[str]) -> None:
        """Write the best order of a task file or table as a task file, to be edited and evaluated."""
        if self._text_for is None:
            raise OutputError(path, "only the order of a task file or a table can be written", "Use --json instead")
        write_file(Path(path), self._text_for(Path(path)))


@dataclass(frozen=True)
class _Posed:
    problem: Problem
    setups: Sequence[Setup] = ()
    unit: str = ""
    shop: str | None = None
    warnings: tuple[str, ...] = ()
    text_for: Callable[[Order, Path], str] | None = None


def sequence(
    path: str | PathLike[str],
    *,
    shop: str | PathLike[str] | None = None,
    minimise: Objective = "time",
    method: Method = "auto",
    keep: int = 1,
    time_limit: float = 10.0,
    iterations: int | None = None,
    seed: int = 0,
    encoding: str | None = None,
    progress: Callable[[str], None] | None = None,
) -> SequenceResult:
    """Order the tasks of a task file, a table, a plan.json, a .sop file or a process-planning case.

    The search goes on until it has a proof, has made `iterations` rounds, or reaches `time_limit`. It returns the
    `keep` best distinct orders that it met. Raises InputError if the file cannot be used or allows no order.
    """
    budget = Budget(wait=Wait(time_limit))
    from buildorder.sequencing.search import search
    from buildorder.sequencing.sources import source_path

    check_effort(time_limit, seed, iterations)
    check_choice("method", method, get_args(Method))
    check_choice("minimise", minimise, get_args(Objective))
    check_keep(keep, MOST_KEPT, "orders")
    path = source_path(path)
    posed = _pose(path, shop, minimise, encoding)
    try:
        found = search(
            posed.problem,
            budget,
            seed=seed,
            method=method,
            iterations=iterations,
            stall=None,
            keep=keep,
            progress=progress,
        )
    except InputError as error:
        raise InputError(path, error.cause, error.remedy) from error
    orders = tuple(_described(order, posed) for order in found.orders)
    text_for = posed.text_for
    return SequenceResult(
        *(orders, _plain(found.lower_bound), found.proved, found.method, posed.unit, posed.shop, posed.warnings),
        (lambda target: text_for(found.best, target)) if text_for else None,
    )


def _pose(path: Path, shop: ShopSource, minimise: Objective, encoding: str | None) -> _Posed:
    from buildorder.formats.shop_file import FOLDER, load_shop
    from buildorder.sequencing.published import read_process_case, read_sop
    from buildorder.sequencing.shop_work import ShopWork
    from buildorder.sequencing.sources import ProcessCase, read_source, shop_source
    from buildorder.sequencing.task_file import task_file_text

    unused = ("The file has its own costs, so the shop is not used.",) if shop is not None else ()
    if path.suffix.lower() == ".sop":
        return _Posed(read_sop(path, encoding), warnings=unused)
    source = read_source(path, encoding)
    if isinstance(source, ProcessCase):
        return _Posed(*read_process_case(source.document, path), warnings=unused)
    shop_file = shop_source(source, path, shop)
    if isinstance(source, Plan):
        return _pose_plan(source, path, shop_file)
    work = ShopWork(source, where := load_shop(shop_file), minimise)

    def text_for(order: Order, target: Path) -> str:
        name = shop_file.stem if shop_file.parent == FOLDER else os.path.relpath(shop_file, target.parent)
        return task_file_text(work.as_planned(order, name))

    warnings = list(work.warnings)
    if not work.has_setups and not work.problem.alternatives:
        warnings.append("Every order costs the same. Give the tasks a tool, an orientation (up) or a machine.")
    unit = "s" if minimise == "time" else where.rates.currency
    return _Posed(work.problem, work.setups, unit, where.name, tuple(warnings), text_for)


def _pose_plan(plan: Plan, path: Path, shop_file: Path) -> _Posed:
    from buildorder.formats.shop_file import load_shop
    from buildorder.sequencing.costs import ShopCosts, seconds_of
    from buildorder.sequencing.plan_order import edited_steps, step_problem
    from buildorder.sequencing.timing import time_steps

    if not plan.steps:
        raise InputError(path, "has no steps to order", "Give the plan of a product with several parts")
    costs = ShopCosts(load_shop(shop_file))
    timed = time_steps(edited_steps(plan, path), costs.shop)
    joins = [operation for operation in timed.operations if operation.join is not None]
    times = [seconds_of([join, *map(costs.extra, step.extras)]) for join, step in zip(joins, timed.steps, strict=True)]
    limits = "The steps keep their bases and ways up, and gravity is not checked. `plan --shop` weighs those too."
    return _Posed(*step_problem(timed.steps, times, costs, path), "s", costs.shop.name, (*timed.warnings, limits))


def _described(order: Order, posed: _Posed) -> RankedOrder:
    problem, placed = posed.problem, []
    changes = problem.start
    for task, number in zip(order.tasks, order.options, strict=True):
        option = problem.tasks[task].options[number]
        tool, up, machine = posed.setups[option.state] if posed.setups else (None, None, None)
        way = ", ".join(f"{round(each, 2) + 0:g}" for each in up) if isinstance(up, tuple) else str(up or "") or None
        change_over = _plain(changes[option.state])
        placed.append(PlacedTask(problem.tasks[task].name, change_over, _plain(option.cost), machine, tool, way))
        changes = problem.change[option.state]
    return RankedOrder(_plain(order.cost), tuple(placed))


def _plain(cost: float) -> float:
    """A whole number stays one."""
    cost = round(float(cost), 6)
    return int(cost) if cost.is_integer() else cost
