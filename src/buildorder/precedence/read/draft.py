"""A task graph while it is being read, and the checks that every reader shares."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike

from buildorder.model.errors import InputError
from buildorder.model.tasks import AllOf, AnyOf, Arc, Before, Rule, TaskGraph, comparisons
from buildorder.precedence.arcs import find_cycle


def at(line: int | None) -> str:
    """The start of a message about a line."""
    return f"line {line}: " if line else ""


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that is spelt most like this one."""
    from difflib import get_close_matches

    folded = {each.casefold(): each for each in known}
    matches = get_close_matches(name.casefold(), folded, n=1, cutoff=0.0)
    return folded[matches[0]] if matches else None


class Draft:
    """Collects names and constraints, each with the line that gave it."""

    def __init__(self, source: str | PathLike[str], names: Iterable[str] = ()) -> None:
        self.source = str(source)
        self.index: dict[str, int] = {}
        self.arcs: dict[Arc, int | None] = {}
        self.rules: list[Rule] = []
        self.warnings: list[str] = []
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
        return self.index.setdefault(name, len(self.index))

    def find(self, name: str, line: int | None = None) -> int:
        """The task of this name, which must be known."""
        if name not in self.index:
            close = nearest(name, self.index)
            hint = f"The nearest known name is {close!r}: correct it, or add the task" if close else "Add the task"
            raise self.error(line, f"no task is called {name!r}", hint)
        return self.index[name]

    def add_arc(self, first: int, second: int, line: int | None = None) -> None:
        """Require one task before another."""
        self.arcs.setdefault((first, second), line)

    def require(self, rule: Rule, line: int | None = None) -> None:
        """Add a constraint, as plain arcs where it is no more than that."""
        if isinstance(rule, AllOf) or (isinstance(rule, AnyOf) and len(rule.parts) == 1):
            for part in rule.parts:
                self.require(part, line)
        elif isinstance(rule, Before) and not rule.or_together:
            self.add_arc(rule.first, rule.second, line)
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
            where = f" (line{'s' * (len(lines) > 1)} {', '.join(map(str, lines))})" if lines else ""
            ring = " < ".join(names[task] for task in [*cycle, cycle[0]])
            raise self.error(None, f"these tasks form a cycle: {ring}{where}", "Remove or reverse one of these arcs")
        return TaskGraph(
            names,
            tuple(self.arcs),
            tuple(self.rules),
            None if times is None else tuple(times),
            columns or {},
            cycle_time,
            self.source,
            tuple(self.warnings),
        )


def check(graph: TaskGraph) -> TaskGraph:
    """Refuse a graph made in code for what a file would be refused for."""
    draft = Draft(graph.source, graph.names)
    compared = ((each.first, each.second) for rule in graph.rules for each in comparisons(rule))
    if not all(0 <= task < len(graph.names) for pair in (*graph.arcs, *compared) for task in pair):
        raise draft.error(None, "a constraint names a task that is not there", "Use indices into `names`")
    draft.arcs = dict.fromkeys(graph.arcs)
    draft.finish()
    return graph
