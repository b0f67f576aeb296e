"""Dividing tasks, or a plan's steps, among the stations of a line."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from buildorder.api._checks import check_drawing, check_effort
from buildorder.api.tasks.shops import shop_for
from buildorder.formats.documents import as_document
from buildorder.formats.documents.sequences import BalanceDocument
from buildorder.messages import say, say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message, verbatim
from buildorder.model.plan import Plan
from buildorder.runtime.atomic_files import write_file
from buildorder.runtime.budget import Budget, Wait

if TYPE_CHECKING:
    from buildorder.sequencing.balancing.workload import Workload
    from buildorder.sequencing.sources import ShopSource


@dataclass(frozen=True)
class Balance:
    """Stations in a row. No task is at an earlier station than one that it waits for."""

    name: str
    stations: tuple[tuple[str, ...], ...]
    """Each one's tasks, in a valid order."""
    task_seconds: tuple[tuple[float, ...], ...]
    cycle: float
    """The one that was asked for, or the shortest found."""
    minimised: Literal["stations", "cycle"]
    lower_bound: float
    """On what was minimised."""
    warnings: tuple[str, ...] = ()
    cut_short: bool = False
    """The time limit ended the search, so another run may give another result."""
    warning_messages: tuple[Message, ...] = ()

    @property
    def proved(self) -> bool:
        """No line has fewer stations; or, if the stations were given, a shorter cycle."""
        return self.lower_bound >= (len(self.stations) if self.minimised == "stations" else self.cycle)

    @property
    def loads(self) -> tuple[float, ...]:
        return tuple(round(math.fsum(seconds), 6) for seconds in self.task_seconds)

    @property
    def efficiency(self) -> float:
        """The share of the line's time in which it works."""
        return sum(self.loads) / (self.cycle * len(self.stations))

    @property
    def verdict(self) -> str:
        """What is known of the result's quality, in words."""
        return say(verdict_of(self))

    def document(self) -> dict[str, Any]:
        """As `balance --json` prints it."""
        record = BalanceDocument(
            stations=self.stations,
            loads=self.loads,
            cycle=self.cycle,
            minimised=self.minimised,
            lower_bound=self.lower_bound,
            proved=self.proved,
            efficiency=self.efficiency,
            warnings=self.warnings,
            cut_short=self.cut_short,
            warning_messages=list(self.warning_messages),
        )
        return as_document(record)

    def write(self, path: str | PathLike[str]) -> None:
        """Draw the station loads as SVG."""
        from buildorder.report.diagrams.station_loads import station_loads_svg

        check_drawing(path)
        stations = [list(zip(*each, strict=True)) for each in zip(self.stations, self.task_seconds, strict=True)]
        caption = message(
            "balance-caption",
            minimised=self.minimised,
            stations=len(stations),
            cycle_seconds=self.cycle,
            verdict=verdict_of(self),
            efficiency_percent=100 * self.efficiency,
        )
        write_file(Path(path), station_loads_svg(self.name, caption, stations, self.cycle))


def verdict_of(line: Balance) -> Message:
    if line.proved:
        return message("balance-proved", minimised=line.minimised)
    if line.minimised == "stations":
        return message("balance-least-stations", stations=line.lower_bound)
    return message("balance-least-cycle", cycle_seconds=line.lower_bound)


def balance(
    path: str | PathLike[str],
    *,
    cycle: float | None = None,
    stations: int | None = None,
    shop: str | PathLike[str] | None = None,
    time_limit: float = 10.0,
    iterations: int | None = None,
    seed: int = 0,
    encoding: str | None = None,
    progress: Callable[[str], None] | None = None,
) -> Balance:
    """Find the fewest stations for a `cycle` in seconds, or the shortest cycle for at most so many `stations`.

    With neither, the cycle is the file's own, or else the longest task. `shop` times a plan or a TOML task file.
    Raises InputError if the file cannot be used, or a task is longer than the cycle.
    """
    budget = Budget(wait=Wait(time_limit))
    from buildorder.sequencing.balancing.solve import Effort
    from buildorder.sequencing.balancing.tasks import balance_tasks
    from buildorder.sequencing.sources import source_path

    check_effort(time_limit, seed, iterations)
    if cycle is not None and stations is not None:
        raise InputError("--cycle and --stations", "both are given", "Give one, and the other is minimised")
    if cycle is not None and not 0 < cycle < math.inf:
        raise InputError("cycle", f"{cycle:g} is not a positive time", "Give it in seconds")
    if stations is not None and stations < 1:
        raise InputError("stations", f"{stations} is not positive", "Give a whole number from 1 up")
    work = _read(source_path(path), shop, encoding)
    work = replace(work, cycle=None) if stations else work.at_cycle(cycle)
    try:
        held, bound = balance_tasks(work, stations, Effort(budget, seed, iterations, progress), time_limit / 2)
    except InputError as error:
        raise InputError(work.path, error.cause, error.remedy) from error
    times = tuple(tuple(work.seconds[task] for task in tasks) for tasks in held)
    return Balance(
        work.name,
        tuple(tuple(work.tasks[task].name for task in tasks) for tasks in held),
        times,
        work.cycle or round(max(map(math.fsum, times)), 6),
        "stations" if work.cycle else "cycle",
        bound,
        say_all(work.warnings),
        budget.cut_short,
        tuple(map(verbatim, work.warnings)),
    )


def _read(path: Path, shop: ShopSource, encoding: str | None) -> Workload:
    from buildorder.sequencing.balancing.workload import plan_workload, task_workload
    from buildorder.sequencing.sources import ProcessCase, read_source

    source = read_source(path, encoding)
    if isinstance(source, Plan):
        return plan_workload(source, path, shop_for(source, path, shop))
    if isinstance(source, ProcessCase) or source.contents.alternatives:
        remedy = "Keep one of each; `buildorder sequence -o` does so for a task file"
        raise InputError(path, "has alternative operations", remedy)
    return task_workload(source, path, partial(shop_for, source, path, shop))
