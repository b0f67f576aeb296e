"""Task files: tasks with their tools, orientations and machines, as TOML or as a table."""

from __future__ import annotations

import itertools
import json
import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from buildorder.formats.toml.reading import Key, read_toml, suggestion
from buildorder.model.errors import InputError
from buildorder.model.message import Wording
from buildorder.model.shop import Amount
from buildorder.model.table import Table
from buildorder.model.tasks import AllOf, AnyOf, Before, Not, Rule, TaskGraph
from buildorder.runtime.limits import CONSTRAINTS, TASKS


def _as_tuple(value: object) -> object:
    return tuple(value) if isinstance(value, list) else (value,) if isinstance(value, str) else value


Names = Annotated[tuple[str, ...], BeforeValidator(_as_tuple)]
"""One name, or a list of them."""
COLUMNS = {
    "tool": r"tools?|cutters?",
    "up": r"up|orientations?|directions?|faces?|sides?|set-?ups?",
    "machine": r"machines?",
    "group": r"alternatives?( group)?",
}
"""The headers of a table's columns that bear on its order's cost."""


class TaskEntry(Table):
    """One task. Where several tools, ways up or machines are listed, any one will do."""

    name: Annotated[str, Field(min_length=1)]
    seconds: Amount | None = None
    operation: str | None = None
    tool: Names = ()
    up: Names = ()
    machine: Names = ()
    after: Names = ()
    after_any: tuple[tuple[str, ...], ...] = ()


class Contents(Table):
    format: Literal[1] = 1
    name: str = ""
    shop: str | None = None
    tasks: Annotated[tuple[TaskEntry, ...], Field(min_length=1)]
    alternatives: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class TaskFile:
    """What a file says, in which every name of a task is known."""

    path: Path
    contents: Contents
    error: Callable[[Key, str, str], InputError]
    """Makes an error about a key, with its line if that is known."""
    warnings: tuple[Wording, ...] = ()
    cycle: float | None = None
    """The line's cycle time, if the file gives one."""

    def waits(self) -> list[tuple[tuple[int, ...], tuple[tuple[int, ...], ...]]]:
        """Each task's `after` and `after_any`, by number."""
        number = {task.name: place for place, task in enumerate(self.contents.tasks)}.__getitem__
        return [
            (tuple(map(number, task.after)), tuple(tuple(map(number, names)) for names in task.after_any))
            for task in self.contents.tasks
        ]


def read_task_file(path: Path) -> TaskFile:
    """The TOML form."""
    file = read_toml(path)
    contents = file.validate(Contents)
    TASKS.check(len(contents.tasks), path)
    names: dict[str, TaskEntry] = {}
    for number, task in enumerate(contents.tasks):
        if names.setdefault(task.name, task) is not task:
            raise file.error(("tasks", number, "name"), f"{task.name!r} is listed twice", "Give each its own name")
    uses: list[tuple[Key, Sequence[str]]] = [
        (("alternatives", at), each) for at, each in enumerate(contents.alternatives)
    ]
    for number, task in enumerate(contents.tasks):
        if task.after:
            uses.append((("tasks", number, "after"), task.after))
        uses += [(("tasks", number, "after_any"), others) for others in task.after_any]
    for key, used in uses:
        if not used:
            raise file.error(key, "a list is empty", "Name its tasks, or remove it")
        if unknown := [name for name in used if name not in names]:
            raise file.error(key, f"no task is called {unknown[0]!r}", suggestion(unknown[0], names))
    return TaskFile(path, contents, file.error)


def from_graph(graph: TaskGraph) -> TaskFile:
    """A table, or any other task graph. Without times, only the change-overs count."""
    names, blank = graph.names, ("",) * len(graph.names)
    cells = {
        role: next((own for title, own in graph.columns.items() if re.fullmatch(form, title.strip(), re.I)), blank)
        for role, form in COLUMNS.items()
    }
    after, after_any = _waits(graph)
    tasks = tuple(
        TaskEntry.model_construct(
            name=name,
            seconds=graph.times[number] if graph.times else 0.0,
            tool=_choices(cells["tool"][number]),
            up=_choices(cells["up"][number]),
            machine=_choices(cells["machine"][number]),
            after=tuple(names[other] for other in after[number]),
            after_any=tuple(tuple(names[other] for other in others) for others in after_any[number]),
        )
        for number, name in enumerate(names)
    )
    groups: dict[str, list[str]] = {}
    for name, group in zip(names, cells["group"], strict=True):
        if _choices(group):
            groups.setdefault(group, []).append(name)

    def error(key: Key, cause: str, remedy: str) -> InputError:
        return InputError(graph.source, f"{names[int(key[1])]}: {cause}" if key[0] == "tasks" else cause, remedy)

    contents = Contents.model_construct(tasks=tasks, alternatives=tuple(map(tuple, groups.values())))
    return TaskFile(Path(graph.source), contents, error, graph.warning_messages, graph.cycle_time)


@lru_cache(maxsize=1024)
def _choices(cell: str) -> tuple[str, ...]:
    pieces = (piece.strip() for piece in re.split(r"[;|]|,(?!\d)|(?<!\d),|\sor\s", cell))
    return tuple(dict.fromkeys(piece for piece in pieces if piece not in ("", "-")))


def _waits(graph: TaskGraph) -> tuple[list[list[int]], list[list[tuple[int, ...]]]]:
    """For each task, those that must all come first, and the sets of which one must. Each task is a step of its own."""
    after: list[list[int]] = [[] for _ in graph.names]
    after_any: list[list[tuple[int, ...]]] = [[] for _ in graph.names]
    for first, second in graph.arcs:
        after[second].append(first)
    for clause in (clause for rule in graph.rules for clause in _clauses(rule, graph.source, negated=False)):
        waiting = {second for _, second in clause}
        if len(waiting) != 1:
            involved = ", ".join(graph.names[task] for task in sorted({task for arc in clause for task in arc}))
            cause = f"a constraint on {involved} leaves open which task has to wait"
            raise InputError(graph.source, cause, "Choose one of its cases, or write it as: C after A or B")
        if len(clause) == 1:
            after[waiting.pop()].append(clause[0][0])
        else:
            after_any[waiting.pop()].append(tuple(first for first, _ in clause))
    return after, after_any


def _clauses(rule: Rule, source: str, *, negated: bool) -> list[list[tuple[int, int]]]:
    """Lists of arcs, of each of which at least one must hold."""
    if isinstance(rule, Not):
        return _clauses(rule.part, source, negated=not negated)
    if isinstance(rule, Before):
        return [[(rule.second, rule.first) if negated else (rule.first, rule.second)]]
    parts = [_clauses(part, source, negated=negated) for part in rule.parts]
    if isinstance(rule, AnyOf if negated else AllOf):
        return [clause for part in parts for clause in part]
    size = math.prod(map(len, parts)) * sum(max(map(len, part), default=0) for part in parts)
    CONSTRAINTS.check(size, source, "has or-constraints that multiply out to")
    return [[arc for clause in chosen for arc in clause] for chosen in itertools.product(*parts)]


def task_file_text(contents: Contents) -> str:
    """TOML with a line for each task, so that the order can be changed by moving lines."""

    def pairs(table: dict[str, object]) -> list[str]:
        return [f"{key} = {json.dumps(_unwrapped(value), ensure_ascii=False)}" for key, value in table.items()]

    head = pairs({"format": 1, **contents.model_dump(include={"name", "shop"}, exclude_defaults=True)})
    rows = [f"  {{ {', '.join(pairs(task.model_dump(exclude_defaults=True)))} }}," for task in contents.tasks]
    return "\n".join([*head, "", "tasks = [", *rows, "]", ""]).replace("\x7f", "\\u007f")


def _unwrapped(value: object) -> object:
    """A lone name needs no list."""
    return value[0] if isinstance(value, tuple) and len(value) == 1 and isinstance(value[0], str) else value
