"""What a line has to do: a plan's steps or a file's tasks, each with its time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message, verbatim
from buildorder.model.plan import Plan
from buildorder.model.shop import Shop
from buildorder.sequencing.plan_order import edited_steps, step_tasks
from buildorder.sequencing.problem import Option, Task
from buildorder.sequencing.shop_work import ShopWork
from buildorder.sequencing.task_file import TaskFile
from buildorder.sequencing.timing import time_steps

MOST_TASKS = 5000
"""The search keeps tables of every pair."""
MOST_SECONDS = 1e10
"""Of all tasks together, so that microseconds fit a machine word."""


@dataclass(frozen=True)
class Workload:
    """Raises InputError if there is nothing to balance, or too much."""

    path: Path
    name: str
    tasks: list[Task]
    seconds: list[float]
    """To a microsecond."""
    warnings: tuple[Wording, ...]
    cycle: float | None = None
    """In seconds. None if the stations are given, and the cycle is to be found."""
    in_order: bool = False
    """The tasks' own order is valid, and is kept if it makes as good a line."""

    def __post_init__(self) -> None:
        if not any(self.seconds):
            if blank := next((each for each in map(verbatim, self.warnings) if each.code == "tasks-blank-time"), None):
                cause = f"line {dict(blank.arguments)['line']} gives no time"
                raise InputError(self.path, cause, "Give every task one; write 0 if it takes none")
            remedy = "Add a column headed 'time', with a value for every task"
            raise InputError(self.path, "gives no task a time", remedy)
        if len(self.seconds) > MOST_TASKS or sum(self.seconds) > MOST_SECONDS:
            cause = f"has over {MOST_TASKS:,} tasks, or over {MOST_SECONDS:g} s of work"
            raise InputError(self.path, cause, "Balance a section of the line at a time")

    def at_cycle(self, given: float | None) -> Workload:
        """With the cycle that is given; or else the file's own; or else the longest task. Raises InputError."""
        longest = max(self.seconds)
        if not (cycle := given or self.cycle):
            assumption = message("balance-cycle-assumed", cycle_seconds=longest)
            return replace(self, cycle=longest, warnings=(*self.warnings, assumption))
        if longest > round(cycle, 6):
            name = self.tasks[self.seconds.index(longest)].name
            cause = f"the task {name} takes {longest:.10g} s, more than the cycle"
            raise InputError(self.path, cause, f"Split the task, or give a cycle of at least {longest:.10g} s")
        return replace(self, cycle=cycle)


def plan_workload(plan: Plan, path: Path, shop: Shop) -> Workload:
    timed = time_steps(edited_steps(plan, path) if plan.steps else [], shop)
    seconds = [0.0] * len(timed.steps)
    for operation in timed.operations:
        seconds[operation.step] += operation.seconds or 0.0
    warnings = (*timed.warning_messages, message("balance-change-overs-kept"))
    return Workload(path, plan.name, step_tasks(timed.steps, path), _rounded(seconds), warnings, in_order=True)


def task_workload(file: TaskFile, path: Path, shop: Callable[[], Shop]) -> Workload:
    """The shop is read only if some task has no time of its own."""
    entries = file.contents.tasks
    if all(entry.seconds is not None for entry in entries):
        seconds = [entry.seconds or 0.0 for entry in entries]
    else:
        seconds = [min(work.seconds or 0.0 for _, work in ways) for ways in ShopWork(file, shop()).ways]
    tasks = [Task(entry.name, (Option(0),), *waits) for entry, waits in zip(entries, file.waits(), strict=True)]
    return Workload(path, path.name, tasks, _rounded(seconds), file.warnings, file.cycle)


def _rounded(seconds: list[float]) -> list[float]:
    return [round(each, 6) for each in seconds]
