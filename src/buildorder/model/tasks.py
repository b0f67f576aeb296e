"""Tasks and the constraints on their order. A task is known by its index in `TaskGraph.names`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from buildorder.model.message import Message

Arc: TypeAlias = tuple[int, int]
"""The first task comes before the second."""


@dataclass(frozen=True)
class Before:
    """`first < second`; with `or_together`, `first <= second`: before it, or both as one step."""

    first: int
    second: int
    or_together: bool = False


@dataclass(frozen=True)
class AllOf:
    """Every part holds."""

    parts: tuple[Rule, ...]


@dataclass(frozen=True)
class AnyOf:
    """At least one part holds."""

    parts: tuple[Rule, ...]


@dataclass(frozen=True)
class Not:
    """The part does not hold."""

    part: Rule


Rule: TypeAlias = Before | AllOf | AnyOf | Not


def after_any(task: int, options: Iterable[int]) -> Rule:
    """The rule that at least one of the options comes before the task."""
    return AnyOf(tuple(Before(option, task) for option in options))


def comparisons(rule: Rule) -> Iterator[Before]:
    """Every `<` and `<=` in the rule."""
    if isinstance(rule, Before):
        yield rule
    else:
        for part in (rule.part,) if isinstance(rule, Not) else rule.parts:
            yield from comparisons(part)


def holds(rule: Rule, step_of: Sequence[int] | Mapping[int, int]) -> bool:
    """Whether the rule is kept when each task is done at the given step."""
    if isinstance(rule, Before):
        first, second = step_of[rule.first], step_of[rule.second]
        return first < second or (rule.or_together and first == second)
    if isinstance(rule, Not):
        return not holds(rule.part, step_of)
    combine = all if isinstance(rule, AllOf) else any
    return combine(holds(part, step_of) for part in rule.parts)


@dataclass(frozen=True)
class TaskGraph:
    """Tasks, each done once, one step after another. Only tasks that `<=` links can share a step."""

    names: tuple[str, ...]
    arcs: tuple[Arc, ...] = ()
    """Free of cycles, but perhaps implied by each other."""
    rules: tuple[Rule, ...] = ()
    """The constraints that are not plain arcs. All must hold."""
    times: tuple[float, ...] | None = None
    """Seconds for each task, if the file gives them."""
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict, hash=False)
    """A table's further columns, such as tool or machine: the header as written, and one text for each task."""
    cycle_time: float | None = None
    """The line's cycle time, if the file gives one."""
    source: str = field(default="tasks", compare=False)
    """What messages call this graph: its file."""
    warnings: tuple[str, ...] = field(default=(), compare=False)
    """What had to be assumed in reading the file."""
    warning_messages: tuple[Message, ...] = field(default=(), compare=False)

    def allows(self, order: Sequence[int]) -> bool:
        """Whether this order, of one task a step, holds every task once and keeps every constraint."""
        if sorted(order) != list(range(len(self.names))):
            return False
        step_of = {task: step for step, task in enumerate(order)}
        return all(step_of[a] < step_of[b] for a, b in self.arcs) and all(holds(rule, step_of) for rule in self.rules)
