"""The cheapest order of the tasks in a file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from buildorder.api._checks import check_choice, check_effort, check_keep
from buildorder.formats.documents import as_document
from buildorder.formats.documents.sequences import OrderEntry, PlacedTaskEntry, SequenceDocument
from buildorder.messages import say_all
from buildorder.model.errors import InputError, OutputError
from buildorder.model.message import Message, message, verbatim
from buildorder.model.plan import Plan
from buildorder.runtime.atomic_files import write_file
from buildorder.runtime.budget import Budget, Wait

if TYPE_CHECKING:
    from buildorder.sequencing.posing import Posed
    from buildorder.sequencing.problem import Order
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
    cut_short: bool = False
    """The time limit ended the search, so another run may give another result."""
    warning_messages: tuple[Message, ...] = ()
    _text_for: Callable[[Path], str] | None = field(default=None, repr=False, compare=False)

    @property
    def order(self) -> tuple[str, ...]:
        return self.orders[0].order

    @property
    def cost(self) -> float:
        return self.orders[0].cost

    def document(self) -> dict[str, Any]:
        """As `sequence --json` prints it."""
        record = SequenceDocument(
            order=self.order,
            cost=self.cost,
            lower_bound=self.lower_bound,
            proved=self.proved,
            method=self.method,
            unit=self.unit,
            shop=self.shop,
            warnings=self.warnings,
            cut_short=self.cut_short,
            warning_messages=list(self.warning_messages),
            orders=[_order_entry(each) for each in self.orders],
        )
        return as_document(record)

    def write(self, path: str | PathLike[str]) -> None:
        """Write the best order of a task file or table as a task file, to be edited and evaluated."""
        if self._text_for is None:
            raise OutputError(path, "only the order of a task file or a table can be written", "Use --json instead")
        write_file(Path(path), self._text_for(Path(path)))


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

    The search goes on until it has a proof, has made `iterations` rounds, or is cut short by `time_limit`. It returns
    the `keep` best distinct orders that it met. Raises InputError if the file cannot be used or allows no order.
    """
    budget = Budget(wait=Wait(time_limit))
    from buildorder.sequencing.search import search
    from buildorder.sequencing.sources import source_path

    check_effort(time_limit, seed, iterations)
    check_choice("method", method, get_args(Method))
    check_choice("minimise", minimise, get_args(Objective))
    check_keep(keep, MOST_KEPT, "orders")
    path = source_path(path)
    posed, shop_file = _pose(path, shop, minimise, encoding)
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
    return SequenceResult(
        tuple(_described(order, posed) for order in found.orders),
        _plain(found.lower_bound),
        found.proved,
        found.method,
        posed.unit,
        posed.shop,
        say_all(posed.warnings),
        found.cut_short,
        tuple(map(verbatim, posed.warnings)),
        partial(posed.work.ordered_text, found.best, shop_file) if posed.work and shop_file else None,
    )


def _pose(path: Path, shop: ShopSource, minimise: Objective, encoding: str | None) -> tuple[Posed, Path | None]:
    """The problem, and the file of its shop if it has one."""
    from buildorder.api.shop import shop as read_shop
    from buildorder.api.tasks.shops import shop_for
    from buildorder.sequencing.posing import Posed, pose_plan, pose_tasks
    from buildorder.sequencing.published import read_process_case, read_sop
    from buildorder.sequencing.sources import ProcessCase, read_source, shop_source

    unused = () if shop is None else (message("sequence-shop-unused"),)
    if path.suffix.lower() == ".sop":
        return Posed(read_sop(path, encoding), warnings=unused), None
    source = read_source(path, encoding)
    if isinstance(source, ProcessCase):
        return Posed(*read_process_case(source.document, path), warnings=unused), None
    if isinstance(source, Plan):
        return pose_plan(source, path, shop_for(source, path, shop)), None
    shop_file = shop_source(source, path, shop)
    return pose_tasks(source, read_shop(shop_file), minimise), shop_file


def _described(order: Order, posed: Posed) -> RankedOrder:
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


def _order_entry(ranked: RankedOrder) -> OrderEntry:
    tasks = tuple(
        PlacedTaskEntry(
            task=each.task,
            change_over=each.change_over,
            cost=each.cost,
            machine=each.machine,
            tool=each.tool,
            up=each.up,
        )
        for each in ranked.tasks
    )
    return OrderEntry(order=ranked.order, cost=ranked.cost, tasks=tasks)
