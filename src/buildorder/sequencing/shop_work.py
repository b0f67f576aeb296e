"""A task file's work in one shop: the problem that it poses, and the operations of any order."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Literal

from buildorder.formats.shop_file import FOLDER
from buildorder.formats.toml.reading import suggestion
from buildorder.messages.quantities import shortened
from buildorder.model.message import Single, message
from buildorder.model.plan import Operation
from buildorder.model.shop import Machine, Shop, Tool
from buildorder.runtime.places import seen_from
from buildorder.sequencing.costs import Setup, ShopCosts, seconds_of, sized_name
from buildorder.sequencing.problem import Option, Order, Problem, Task
from buildorder.sequencing.task_file import Contents, TaskEntry, TaskFile, task_file_text

Objective = Literal["time", "cost"]
MOST_NAMED = 6
"""Of the tools or machines that a shop lacks, in a warning."""


class ShopWork:
    """Raises InputError if the shop cannot do a task."""

    def __init__(self, file: TaskFile, shop: Shop, minimise: Objective = "time") -> None:
        self.file, self.entries = file, file.contents.tasks
        self.warnings = list(file.warnings)
        if all(entry.seconds == 0 for entry in self.entries):
            self.warnings.append(message("tasks-no-times"))
        self.tools = dict(shop.tools)
        self.tools |= {sized_name(name, size): tool for name, tool in shop.tools.items() for size in tool.sizes_mm}
        if strangers := _strangers((entry.tool for entry in self.entries), self.tools):
            self.warnings.append(message("tasks-unknown-tools", shop=shop.name, tools=_named(strangers)))
        if strangers := _strangers((entry.machine for entry in self.entries), shop.machines):
            self.warnings.append(message("tasks-unknown-machines", shop=shop.name, machines=_named(strangers)))
        machines = shop.machines | dict.fromkeys(strangers, Machine(kind="other"))
        self.costs = ShopCosts(shop.model_copy(update={"machines": machines}))
        self.ups = list(dict.fromkeys(up for entry in self.entries for up in entry.up)) or [""]
        self.has_setups = any(entry.tool or entry.up or entry.machine or entry.operation for entry in self.entries)
        """Without any, there is nothing to fetch, clamp or change, and every order costs the same."""
        self.ways = [self._ways(number, entry) for number, entry in enumerate(self.entries)]
        self.setups = list(dict.fromkeys(setup for ways in self.ways for setup, _ in ways))
        self.problem = self._problem(minimise)

    def operations(self, order: Order) -> list[Operation]:
        """All that the shop does, with `step` as the place in the order."""
        operations: list[Operation] = []
        before = None
        for place, (task, option) in enumerate(zip(order.tasks, order.options, strict=True)):
            setup, work = self.ways[task][option]
            ahead = self.costs.change(before, setup) if before else self.costs.start(setup)
            behind = self.costs.end(setup) if place == len(order.tasks) - 1 else []
            operations += [
                replace(each, step=place) for each in ([*ahead, work, *behind] if self.has_setups else [work])
            ]
            before = setup
        return operations

    def ordered_text(self, order: Order, shop_file: Path, target: Path) -> str:
        """A task file in this order, which names its shop so that it is found from `target`."""
        shop = shop_file.stem if shop_file.parent == FOLDER else seen_from(target.parent, shop_file)
        return task_file_text(self._as_planned(order, shop))

    def _as_planned(self, order: Order, shop: str) -> Contents:
        """The task file in this order, with the chosen setups and without the alternatives that were passed over."""
        done = {self.entries[task].name for task in order.tasks}
        chosen = {
            name: next(iter(done.intersection(group))) for group in self.file.contents.alternatives for name in group
        }
        tasks = []
        for task, option in zip(order.tasks, order.options, strict=True):
            entry, setup = self.entries[task], self.ways[task][option][0]
            update = {key: (value,) if value else () for key, value in setup._asdict().items()}
            after = tuple(name for name in entry.after if name in done)
            after_any = tuple(tuple(chosen.get(name, name) for name in names) for names in entry.after_any)
            tasks.append(entry.model_copy(update={**update, "after": after, "after_any": after_any}))
        return self.file.contents.model_copy(update={"tasks": tuple(tasks), "shop": shop, "alternatives": ()})

    def _ways(self, number: int, entry: TaskEntry) -> list[tuple[Setup, Operation]]:
        ways: list[tuple[Setup, Operation]] = []
        for name in entry.tool or (self.costs.shop.assembly.hand,):
            tool = self.tools.get(name)
            takes = tool.machines if tool else ()
            held = None if (tool and tool.kind == "hand") or (entry.machine and not entry.tool) else name
            kind, seconds = self._timing(number, entry, name, tool)
            for machine in entry.machine or takes or (None,):
                if not takes or machine in takes or self.costs.shop.machines[str(machine)].kind == "other":
                    work = Operation(kind, tool=held, seconds=seconds, join=entry.name, machine=machine)
                    ways += [(Setup(held, up, machine), work) for up in entry.up or self.ups]
        if not ways:
            cause = f"no {' or '.join(entry.machine)} takes the {' or '.join(entry.tool)}"
            raise self.file.error(("tasks", number, "machine"), cause, "Choose another, or correct the shop's tool")
        return ways

    def _timing(self, number: int, entry: TaskEntry, name: str, tool: Tool | None) -> tuple[str, float]:
        """The task's kind of operation and its seconds: its own, or else the shop's for its operation or its tool."""
        if entry.seconds is not None:
            return entry.operation or "task", entry.seconds
        kind = entry.operation
        if kind is None and tool is None:
            raise self.file.error(("tasks", number, "tool"), f"the shop has no {name!r}", suggestion(name, self.tools))
        if kind is None and tool and (tool.fits or tool.operation != "fasten"):
            kind = tool.operation
        elif kind is None and name == self.costs.shop.assembly.hand:
            kind = "assemble"
        if kind is None:
            raise self.file.error(("tasks", number), f"the shop has no time for the {name}", "Give the task's seconds")
        if kind not in self.costs.timings:
            cause = f"the shop {self.costs.shop.name} has no time for {kind!r}"
            raise self.file.error(("tasks", number, "operation"), cause, suggestion(kind, self.costs.timings))
        return kind, seconds_of([self.costs.standard(kind)])

    def _problem(self, minimise: Objective) -> Problem:
        price = seconds_of if minimise == "time" else self.costs.money
        numbers = {entry.name: number for number, entry in enumerate(self.entries)}
        states = {setup: state for state, setup in enumerate(self.setups)}
        tasks = [
            Task(entry.name, tuple(Option(states[setup], price([work])) for setup, work in ways), *waits)
            for entry, ways, waits in zip(self.entries, self.ways, self.file.waits(), strict=True)
        ]
        groups = [[numbers[name] for name in group] for group in self.file.contents.alternatives]
        try:
            if not self.has_setups:
                return Problem.of(tasks, [[0]], alternatives=groups)
            return self.costs.problem(tasks, self.setups, alternatives=groups, price=price)
        except ValueError as error:
            raise self.file.error(("alternatives",), str(error), "Correct the groups") from error


def _strangers(choices: Iterable[Iterable[str]], known: Container[str]) -> list[str]:
    """The tools or machines that the tasks name and the shop lacks."""
    return [name for name in dict.fromkeys(chain.from_iterable(choices)) if name not in known]


def _named(strangers: Iterable[str]) -> tuple[Single, ...]:
    return shortened(map(repr, strangers), MOST_NAMED)
