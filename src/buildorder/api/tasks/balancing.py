"""Dividing tasks, or a plan's steps, among the stations of a line."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from buildorder.api._checks import check_drawing, check_effort
from buildorder.model.errors import InputError
from buildorder.model.plan import Plan
from buildorder.runtime.atomic_files import write_file
from buildorder.runtime.budget import Budget, Wait

if TYPE_CHECKING:
    from buildorder.sequencing.problem import Task
    from buildorder.sequencing.sources import ShopSource

MOST_TASKS = 5000
MOST_SECONDS = 1e10
"""Of all tasks together, so that microseconds fit a machine word."""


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
        if self.minimised == "stations":
            return "proved fewest" if self.proved else f"best found; at least {self.lower_bound:g} are needed"
        return "proved shortest" if self.proved else f"best found; at least {self.lower_bound:.10g} s is needed"

    def document(self) -> dict[str, Any]:
        """As `balance --json` prints it."""
        keys = ("stations", "loads", "cycle", "minimised", "lower_bound", "proved", "efficiency", "warnings")
        return {"format": 1, **{key: getattr(self, key) for key in keys}}

    def write(self, path: str | PathLike[str]) -> None:
        """Draw the station loads as SVG."""
        from buildorder.report.diagrams.station_loads import station_loads_svg

        check_drawing(path)
        stations = [list(zip(*each, strict=True)) for each in zip(self.stations, self.task_seconds, strict=True)]
        caption = f"Stations: {len(stations)} ({self.verdict}). Cycle: {self.cycle:.10g} s."
        if self.minimised == "cycle":
            caption = f"Stations: {len(stations)}. Cycle: {self.cycle:.10g} s ({self.verdict})."
        caption += f" Efficiency: {self.efficiency:.1%}."
        write_file(Path(path), station_loads_svg(self.name, caption, stations, self.cycle))


@dataclass(frozen=True)
class _Work:
    tasks: list[Task]
    seconds: list[float]
    warnings: tuple[str, ...]
    cycle: float | None = None
    plan: Plan | None = None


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
    path = source_path(path)
    work = _read(path, shop, encoding)
    seconds, warnings = [round(each, 6) for each in work.seconds], work.warnings
    if not any(seconds):
        raise InputError(path, "gives no task a time", "Add a column headed 'time', with a value for every task")
    if len(seconds) > MOST_TASKS or sum(seconds) > MOST_SECONDS:
        cause = f"has over {MOST_TASKS:,} tasks, or over {MOST_SECONDS:g} s of work"
        raise InputError(path, cause, "Balance a section of the line at a time")
    longest = max(seconds)
    if cycle is None and stations is None:
        cycle = work.cycle or longest
        if not work.cycle:
            warnings += (f"With no --cycle or --stations, the cycle is the longest task's {longest:.10g} s.",)
    if cycle is not None and longest > round(cycle, 6):
        cause = f"the task {work.tasks[seconds.index(longest)].name} takes {longest:.10g} s, more than the cycle"
        raise InputError(path, cause, f"Split the task, or give a cycle of at least {longest:.10g} s")
    effort = Effort(budget, seed, iterations, progress)
    try:
        held, bound = balance_tasks(
            work.tasks, seconds, cycle, stations, effort, in_order=work.plan is not None, relaxed_work=time_limit / 2
        )
    except InputError as error:
        raise InputError(path, error.cause, error.remedy) from error
    title = work.plan.name if work.plan else path.name
    names = tuple(tuple(work.tasks[task].name for task in tasks) for tasks in held)
    times = tuple(tuple(seconds[task] for task in tasks) for tasks in held)
    if cycle is None:
        return Balance(title, names, times, round(max(map(math.fsum, times)), 6), "cycle", bound, warnings)
    return Balance(title, names, times, cycle, "stations", bound, warnings)


def _read(path: Path, shop: ShopSource, encoding: str | None) -> _Work:
    from buildorder.sequencing.plan_order import edited_steps, step_tasks
    from buildorder.sequencing.problem import Option, Task
    from buildorder.sequencing.shop_work import ShopWork
    from buildorder.sequencing.sources import ProcessCase, read_source, shop_for
    from buildorder.sequencing.timing import time_steps

    source = read_source(path, encoding)
    if isinstance(source, Plan):
        timed = time_steps(edited_steps(source, path) if source.steps else [], shop_for(source, path, shop))
        seconds = [0.0] * len(timed.steps)
        for operation in timed.operations:
            seconds[operation.step] += operation.seconds or 0.0
        assumption = "Each step's time includes the change-overs that it has in the plan's own order."
        return _Work(step_tasks(timed.steps, path), seconds, (*timed.warnings, assumption), plan=source)
    if isinstance(source, ProcessCase) or source.contents.alternatives:
        remedy = "Keep one of each; `buildorder sequence -o` does so for a task file"
        raise InputError(path, "has alternative operations", remedy)
    entries = source.contents.tasks
    if all(entry.seconds is not None for entry in entries):
        seconds = [entry.seconds or 0.0 for entry in entries]
    else:
        seconds = [
            min(work.seconds or 0.0 for _, work in ways) for ways in ShopWork(source, shop_for(source, path, shop)).ways
        ]
    tasks = [Task(entry.name, (Option(0),), *waits) for entry, waits in zip(entries, source.waits(), strict=True)]
    return _Work(tasks, seconds, source.warnings, source.cycle)
