"""What a shop does between tasks, and for each join: the cost model that the search and `evaluate` share."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, NamedTuple

from buildorder.formats.toml.reading import suggestion
from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message
from buildorder.model.plan import Extra, Facts, Operation, Step, Vector
from buildorder.model.shop import Shop, Side, Timing, Tool
from buildorder.sequencing.problem import Problem, Task

SIZE_SLACK_MM = 0.12
"""A drive is modelled a little over or under the size of its tool."""
TIGHTENED = ("screw", "set_screw", "nut")
TIMED_BONDS = ("weld", "glue", "fix")
"""The attachments that take an operation of their own, which goes by the same name."""


class Setup(NamedTuple):
    """The state of the shop while a task is done."""

    tool: str | None
    """None for bare hands."""
    up: Hashable
    """How the work lies. Setups whose values differ are a turn-over apart."""
    machine: str | None = None
    """None for the assembly station."""


@dataclass(frozen=True)
class Tooling:
    """How a shop makes one kind of join."""

    tool: str | None
    """Its name, with its size; None for bare hands."""
    entry: Tool
    operation: str
    lacking: Wording = ""
    """What the shop would need to buy, if anything. The time assumes that it has."""


def seconds_of(operations: Iterable[Operation]) -> float:
    return round(sum(operation.seconds or 0.0 for operation in operations), 6)


def cosine(first: Vector, second: Vector) -> float:
    return sum(a * b for a, b in zip(first, second, strict=True)) / (math.hypot(*first) * math.hypot(*second))


class ShopCosts:
    """A shop's timed operations. Their `step` is left at 0."""

    def __init__(self, shop: Shop) -> None:
        self.shop = shop
        self.timings = shop.timings
        self.hand = None if shop.tools[shop.assembly.hand].kind == "hand" else shop.assembly.hand
        """What carries parts and turns the work over. The shop starts with no tool, which is also None."""
        self.standard, self._joins = cache(self._standard), cache(self._join)

    def _standard(self, kind: str, tool: str | None = None, machine: str | None = None) -> Operation:
        """One of the shop's named operations."""
        if kind not in self.timings:
            remedy = f"{suggestion(kind, self.timings)}. Or give its seconds, or add it to [extra_operations]"
            raise InputError(self.shop.name, f"the shop has no time for the operation {kind!r}", remedy)
        at_machine: Mapping[Any, Timing] = self.shop.machine_operations if machine else {}
        seconds = self.shop.seconds(at_machine.get(kind) or self.timings[kind])
        if kind == "tool_change" and machine and (own := self.shop.machines[machine].tool_change_seconds) is not None:
            seconds = own
        return Operation(kind, tool=tool, seconds=round(seconds, 3), machine=machine)

    def extra(self, extra: Extra) -> Operation:
        """A user's operation. It needs no change of tool."""
        seconds = self.standard(extra.name).seconds if extra.seconds is None else extra.seconds
        return Operation(extra.name, seconds=seconds, note=extra.note)

    def start(self, setup: Setup, holding: str | None = None) -> list[Operation]:
        """Fetch and clamp the base. After other work has ended, the shop is `holding` its hand."""
        fetch = self.standard("place", self.hand)
        return [*self._take(self.hand, holding), fetch, *self._settle(setup)]

    def first_grip(self) -> list[Operation]:
        """The shop takes up its hand once, before any work."""
        return self._take(self.hand, None)

    def change(self, old: Setup, new: Setup) -> list[Operation]:
        """From one task's setup to the next one's."""
        if old.machine != new.machine:
            return [*self.end(old), *self._settle(new)]
        if old.up == new.up:
            return self._take(new.tool, old.tool, new.machine)
        turn = self.standard("turn_over", self.hand, new.machine)
        if new.machine:  # the cutter stays in the spindle
            return [turn, *self._take(new.tool, old.tool, new.machine)]
        return [*self._take(self.hand, old.tool), turn, *self._take(new.tool, self.hand)]

    def end(self, setup: Setup) -> list[Operation]:
        """Take the work away."""
        if setup.machine:  # which is free meanwhile
            return [replace(self.standard("move", self.hand, setup.machine), machine=None)]
        return [*self._take(self.hand, setup.tool), self.standard("move", self.hand)]

    def _settle(self, setup: Setup) -> list[Operation]:
        clamp = self.standard("clamp", self.hand, setup.machine)
        if not setup.machine:
            return [clamp, *self._take(setup.tool, self.hand)]
        seconds = self.shop.machines[setup.machine].setup_seconds
        ready = Operation("machine_setup", seconds=seconds, machine=setup.machine)
        return [ready, clamp, *self._take(setup.tool, None, setup.machine)]

    def _take(self, tool: str | None, holding: str | None, machine: str | None = None) -> list[Operation]:
        return [] if tool == holding else [self.standard("tool_change", tool, machine)]

    def problem(
        self,
        tasks: Sequence[Task],
        setups: Sequence[Setup],
        *,
        holding: str | None = None,
        alternatives: Sequence[Sequence[int]] = (),
        price: Callable[[Iterable[Operation]], float] = seconds_of,
    ) -> Problem:
        """The problem of ordering tasks whose options' states are places in `setups`."""
        change = [[price(self.change(old, new)) for new in setups] for old in setups]
        start = [price(self.start(setup, holding)) for setup in setups]
        return Problem.of(tasks, change, start, [price(self.end(setup)) for setup in setups], alternatives)

    def money(self, operations: Iterable[Operation]) -> float:
        """What the operations cost at the shop's hourly rates."""
        rates, total = self.shop.rates, 0.0
        for operation in operations:
            attended = operation.kind not in self.timings or self.timings[operation.kind].attended
            place = self.shop.machines[operation.machine].per_hour if operation.machine else rates.station_per_hour
            total += (operation.seconds or 0.0) / 3600 * (place + rates.labour_per_hour * attended)
        return total

    def side(self, comes_from: Vector, up: Vector) -> Side | None:
        """From where a piece arrives when the work lies this way up; None if the shop cannot reach from there."""
        height, steep = cosine(comes_from, up), math.cos(math.radians(self.shop.assembly.above_degrees)) - 1e-9
        side: Side = "above" if height >= steep else "below" if height <= -steep else "side"
        return side if side in self.shop.assembly.reaches_from else None

    def tooling(self, facts: Facts) -> Tooling:
        """The first tool that suits the join, preferring one of the right size; or else the hand."""
        drive = facts.drive or ("hex" if facts.kind == "nut" else None)
        needs = {facts.kind, "press_fit"} if facts.press_fit else {facts.kind}
        suited = [
            _sized(name, tool, facts.drive_mm)
            for name, tool in self.shop.tools.items()
            if needs.intersection(tool.fits) and (not tool.drives or drive in tool.drives)
        ]
        # A tool for any drive does not stand in for a missing size.
        suited = [each for each in suited if bool(each.entry.drives) == bool(suited[0].entry.drives)]
        if suited:
            return min(suited, key=lambda each: bool(each.lacking))
        hand = self.shop.tools[self.shop.assembly.hand]
        if facts.kind in TIGHTENED:
            return Tooling(self.hand, hand, "fasten", message("timing-tool-for", kind=facts.kind))
        return Tooling(self.hand, hand, "assemble")

    def join(self, facts: Facts, side: Side = "above") -> Operation:
        """Fetch one piece and fit it."""
        return self._joins(facts, side)

    def closing(self, step: Step, holding: str | None) -> list[Operation]:
        """After a step's join: its weld or glue, and its implied fasteners. Then the tool is taken up again."""
        handling, facts, tool = self.shop.handling, step.facts, holding
        seconds = (
            handling.weld_seconds + facts.seam_mm / handling.weld_mm_per_s,
            handling.glue_seconds,
            handling.fix_seconds,
        )
        bonds = zip(TIMED_BONDS, seconds, strict=True)
        found = [Operation(kind, seconds=round(each, 2)) for kind, each in bonds if kind == facts.attachment]
        for each in step.implied_facts:
            fitting = self.join(each, self.side(each.comes_from or step.up, step.up) or "above")
            found += [*self._take(fitting.tool, tool), fitting]
            tool = fitting.tool
        return found + self._take(holding, tool)

    def _join(self, facts: Facts, side: Side) -> Operation:
        tooling, handling = self.tooling(facts), self.shop.handling
        size = facts.size_mm
        added = (
            (handling.orient_seconds * facts.symmetry_degrees / 360, True),
            (handling.small_seconds, size and max(size) < handling.small_mm),
            (handling.thin_seconds, size and min(size) < handling.thin_mm),
            (handling.large_seconds, size and max(size) > handling.large_mm),
            (handling.flexible_seconds, facts.flexible),
            (handling.press_seconds, facts.press_fit),
            (handling.obstructed_seconds, facts.obstructed),
            (handling.hidden_seconds, facts.hidden),
            (handling.hold_seconds, facts.hold),
            (handling.side_seconds, side == "side"),
            (handling.below_seconds, side == "below"),
        )
        seconds = seconds_of([self.standard(tooling.operation)]) + sum(more for more, applies in added if applies)
        kind = "assemble" if tooling.operation == "assemble" else "fasten"
        return Operation(kind, tool=tooling.tool, seconds=round(seconds, 2))


def sized_name(name: str, size_mm: float) -> str:
    """What one tool of a set is called."""
    return f"{size_mm:g} mm {name}"


def _sized(name: str, tool: Tool, drive_mm: float | None) -> Tooling:
    if not tool.sizes_mm or drive_mm is None:
        return Tooling(None if tool.kind == "hand" else name, tool, tool.operation)
    size = min(tool.sizes_mm, key=lambda size: abs(size - drive_mm))
    if abs(size - drive_mm) <= max(SIZE_SLACK_MM, 0.025 * size):
        return Tooling(sized_name(name, size), tool, tool.operation)
    wanted = sized_name(name, round(drive_mm, 1))
    return Tooling(wanted, tool, tool.operation, wanted)
