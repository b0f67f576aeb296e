"""A task graph while it is being read, and the checks that every reader shares."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike

from buildorder.formats.toml.spelling import close_names
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Wording, verbatim
from buildorder.model.tasks import AllOf, AnyOf, Arc, Before, Rule, TaskGraph, comparisons
from buildorder.precedence.arcs import find_cycle
from buildorder.runtime.limits import CONSTRAINTS, TASKS

MOST_NAMED = 40  # tasks or lines of a cycle


def at(line: int | None) -> str:
    """The start of a message about a line."""
    return f"line {line}: " if line else ""


class Draft:
    """Collects names and constraints, each with the line that gave it."""

    def __init__(self, source: str | PathLike[str], names: Iterable[str] = ()) -> None:
        self.source = str(source)
        self.index: dict[str, int] = {}
        self.arcs: dict[Arc, int | None] = {}
        self.rules: list[Rule] = []
        self.warnings: list[Wording] = []
        self._most_tasks, self._constraints_left = TASKS.most, CONSTRAINTS.most
        for name in names:
            self.declare(name)

    def error(self, line: int | None, cause: str, remedy: str) -> InputError:
        """An error about a line of this file."""
        return InputError(self.source, at(line) + cause, remedy)

    def declare(self, name: str, line: int | None = None) -> int:
        """Add a task that must be new."""
        if name in self.index:
            raise self.error(line, f"the task {name!r} is listed twice", "Give each task one entry and its own name")
        return self.mention(name)

    def mention(self, name: str) -> int:
        """The task of this name, added if it is new."""
        task = self.index.setdefault(name, len(self.index))
        if task >= self._most_tasks:
            raise TASKS.error(self.source)
        return task

    def spend(self, constraints: int) -> None:
        """Count constraints against the limit, before they are made."""
        self._constraints_left -= constraints
        if self._constraints_left < 0:
            raise CONSTRAINTS.error(self.source)

    def find(self, name: str, line: int | None = None) -> int:
        """The task of this name, which must be known."""
        if name not in self.index:
            close = close_names(name, self.index)
            hint = f"The nearest known name is {close[0]!r}: correct it, or add the task" if close else "Add the task"
            raise self.error(line, f"no task is called {name[:200]!r}", hint)
        return self.index[name]

    def add_arc(self, first: int, second: int, line: int | None = None) -> None:
        """Require one task before another."""
        self.spend(1)
        self.arcs.setdefault((first, second), line)

    def require(self, rule: Rule, line: int | None = None) -> None:
        """Add a constraint, as plain arcs where it is no more than that. Its maker has called `spend`."""
        if isinstance(rule, AllOf) or (isinstance(rule, AnyOf) and len(rule.parts) == 1):
            for part in rule.parts:
                self.require(part, line)
        elif isinstance(rule, Before) and not rule.or_together:
            self.arcs.setdefault((rule.first, rule.second), line)
        else:
            self.rules.append(rule)

    def finish(
        self,
        times: Sequence[float] | None = None,
        columns: Mapping[str, tuple[str, ...]] | None = None,
        cycle_time: float | None = None,
    ) -> TaskGraph:
        """The graph, unless it has no tasks or its arcs form a cycle."""
        names = tuple(self.index)
        if not names:
            raise self.error(None, "holds no tasks", "List at least one")
        if cycle := find_cycle(len(names), self.arcs):
            arcs = list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
            lines = sorted({line for arc in arcs if (line := self.arcs[arc])})
            where = (
                f" ({'lines' if len(lines) > 1 else 'line'} {', '.join(_shortened(list(map(str, lines))))})"
                if lines
                else ""
            )
            ring = " < ".join(_shortened([names[task] for task in [*cycle, cycle[0]]]))
            raise self.error(None, f"these tasks form a cycle: {ring}{where}", "Remove or reverse one of these arcs")
        graph = TaskGraph(
            names,
            tuple(self.arcs),
            tuple(self.rules),
            None if times is None else tuple(times),
            columns or {},
            cycle_time,
            self.source,
        )
        return with_warnings(graph, self.warnings)


def with_warnings(graph: TaskGraph, warnings: Sequence[Wording]) -> TaskGraph:
    """The graph with these in place of its own, as records and in words."""
    return replace(graph, warnings=say_all(warnings), warning_messages=tuple(map(verbatim, warnings)))


def _shortened(words: list[str]) -> list[str]:
    return words if len(words) <= MOST_NAMED else [*words[: MOST_NAMED - 2], "...", words[-1]]


def check(graph: TaskGraph) -> TaskGraph:
    """Refuse a graph made in code for what a file would be refused for."""
    draft = Draft(graph.source, graph.names)
    compared = ((each.first, each.second) for rule in graph.rules for each in comparisons(rule))
    if not all(0 <= task < len(graph.names) for pair in (*graph.arcs, *compared) for task in pair):
        raise draft.error(None, "a constraint names a task that is not there", "Use indices into `names`")
    draft.arcs = dict.fromkeys(graph.arcs)
    draft.finish()
    return graph
