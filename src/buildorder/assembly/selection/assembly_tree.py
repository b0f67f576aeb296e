"""Choosing how to build a group: its base, its subassemblies and theirs, and the order of each."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.search import ORDINARY, Strategy, take_apart
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move
from buildorder.assembly.feasibility.tool_access import TURNED
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.ordering.polish import like_together, steadied
from buildorder.assembly.ordering.schedule import OrderingProblem, Schedule, Scheduler
from buildorder.assembly.selection.bases import candidates, merits

MOST_COMPARED = 150
"""A group of more pieces is taken apart in one way only."""
REGRET_SECONDS = 8.0
BROKEN_SECONDS = 15.0
"""For each of the designer's subassemblies that is not built as one; half as much for one of the planner's."""
BASE_SECONDS, BASE_SHARE = 3.0, 0.08
"""A base with 1/e of the best one's merit is taken only if it saves so many seconds, and this share of the time."""


@dataclass(frozen=True, eq=False)
class AssemblyTree:
    """One group's level in order, and the builds of the subassemblies in it, by their parts."""

    group: int
    joins: OrderingProblem
    schedule: Schedule
    subassemblies: dict[int, AssemblyTree]

    def walk(self) -> Iterator[AssemblyTree]:
        """All builds in the order of the work: each after its subassemblies."""
        for move, _ in self.schedule.order:
            if inner := self.subassemblies.get(self.joins.level.moves[move].moving):
                yield from inner.walk()
        yield self

    @property
    def locked(self) -> int:
        """The parts that could not be parted."""
        return sum(build.joins.level.base for build in self.walk() if build.joins.level.jam)


class TreeSearch:
    """Builds groups for one shop and one set of wishes."""

    def __init__(self, scheduler: Scheduler, wishes: OrderRules) -> None:
        self.scheduler, self.wishes, self.workshop = scheduler, wishes, scheduler.workshop
        self.structure = self.workshop.structure
        self._cutter = Partitioner(self.workshop, wishes)
        self._drafts: dict[int, list[AssemblyTree]] = {}

    def draft(self, group: int) -> AssemblyTree:
        """The best of a few bases, each ordered quickly."""
        if group not in self._drafts:
            tried: list[tuple[tuple[int, ...], float, AssemblyTree]] = []
            merit, seen = merits(self.workshop, self.wishes, group), set()
            for level in self._levels(group, merit):
                if (outline := (level.base, *((move.moving, move.exit.direction) for move in level.moves))) in seen:
                    continue
                seen.add(outline)
                build = self._build(group, level)
                faults, seconds = self.faults(build), self.effort(build)
                if self._bench and level.base in merit:
                    seconds += (BASE_SECONDS + BASE_SHARE * seconds) * math.log(max(merit.values()) / merit[level.base])
                tried.append((faults, seconds, build))
                if self.workshop.out_of_time:
                    break
            self._drafts[group] = [build for _, _, build in sorted(tried, key=lambda each: each[:2])]
        return self._drafts[group][0]

    def rivals(self, group: int) -> list[AssemblyTree]:
        """The drafts that lost, the best first."""
        self.draft(group)
        return self._drafts[group][1:]

    def on_other_bases(self, group: int, most: int) -> list[AssemblyTree]:
        """Drafts on the likeliest bases that have not been tried, with no step but ordinary ones."""
        likeness, merit = self.structure.survey.likeness, merits(self.workshop, self.wishes, group)
        shapes = {likeness[piece.bit_length() - 1]: piece for piece in reversed(merit)}
        for build in self._drafts[group]:
            shapes.pop(likeness[build.joins.level.base.bit_length() - 1], None)
        bases = [piece for piece in merit if piece in shapes.values()][:most]
        levels = (take_apart(self._cutter, group, Strategy(base, highest=ORDINARY)) for base in bases)
        return [self._build(group, level) for level in levels if not level.jam]

    def finish(self, build: AssemblyTree) -> AssemblyTree:
        """Search each level's order with full effort, and tidy it."""
        joins, schedule = build.joins, build.schedule
        if not schedule.proved or self.scheduler.method != "auto":
            schedule = self.scheduler.schedule(joins, quick=False)
        if self._bench:
            schedule = replace(schedule, lower_bound=self.scheduler.lower_bound(joins))
        schedule = like_together(self.structure, joins, schedule)
        if stability := self.scheduler.stability:
            for move in joins.level.moves:
                for pair in move.exit.deforms:
                    stability.stick(*(1 << part for part in pair))
            schedule = steadied(stability, self.scheduler, joins, schedule)
        inner = {parts: self.finish(each) for parts, each in build.subassemblies.items()}
        return replace(build, schedule=schedule, subassemblies=inner)

    @property
    def _bench(self) -> bool:
        return self.scheduler.stability is not None

    def _build(self, group: int, level: DisassemblyOrder) -> AssemblyTree:
        inner = {m.moving: self.draft(m.moving) for m in level.moves if self.structure.count(m.moving, most=2) > 1}
        joins = self.scheduler.joins(level, self.wishes)
        if len(level.moves) > MOST_COMPARED:  # there is nothing to compare it with, so any order will do for now
            order = tuple((move, next(iter(choices))) for move, choices in enumerate(joins.choices))
            return AssemblyTree(group, joins, Schedule(order, 0.0, proved=False), inner)
        return AssemblyTree(group, joins, self.scheduler.schedule(joins, quick=True), inner)

    def _levels(self, group: int, merit: dict[int, float]) -> Iterator[DisassemblyOrder]:
        """From each strategy that is worth trying. Few are, for a large group."""
        structure, size = self.structure, self.structure.count(group)
        most = 3 if size <= 60 else 2 if size <= MOST_COMPARED else 1
        strategies = list(map(Strategy, candidates(self.workshop, self.wishes, group, merit, most)))
        if self._bench and size == 2 and not self.wishes.directed:
            del strategies[1:]  # either piece has the other's way out, in reverse
        if not self._bench and most > 1:
            ways = [
                structure.blocking.direction(sign * axis) for axis in structure.survey.scene.frame for sign in (1, -1)
            ]
            strategies += [Strategy(strategies[0].base, way) for way in ways]
        for strategy in strategies:
            level = take_apart(self._cutter, group, strategy)
            # What has to be forced in any case is forced early the second time, so that nothing is built round it.
            forced = tuple(move for move in level.moves if move.exit.deforms or move.exit.clashes)
            if forced and any(move.exit.poses or self._is_blind(move) for move in level.moves):
                yield take_apart(self._cutter, group, replace(strategy, forced=forced))
            yield level
            if not level.plain and most > 1 and strategy is strategies[0]:
                yield take_apart(self._cutter, group, replace(strategy, slides=False))
            invents = any(self._is_invented(move.moving) for move in level.moves)
            if invents and self._bench and most > 2 and strategy is strategies[0]:
                yield take_apart(self._cutter, group, replace(strategy, firm=False))

    def _is_invented(self, group: int) -> bool:
        """A subassembly of several bodies that the designer did not draw as one."""
        bodies = group & ~self.structure.fastener_parts
        return bodies not in self.workshop.groups.names and self.structure.count(bodies, most=2) > 1

    def _is_blind(self, move: Move) -> bool:
        found = self.structure.fasteners.get(move.moving)
        return bool(found and found.kind in TURNED and move.reach is None)

    def effort(self, build: AssemblyTree) -> float:
        """The time; and on a bench, seconds for whatever a builder would find odd."""
        builds = list(build.walk())
        seconds = sum(self.scheduler.seconds(each.joins, each.schedule, shun_holding=True) for each in builds)
        if not self._bench:
            return seconds
        bodies = ~self.structure.fastener_parts
        made = {each.group & bodies for each in builds}
        designed = [group for group in self.workshop.groups.names if not group & ~build.group]
        broken = sum(
            group not in made and not any(group & each.joins.level.base and not group & ~each.group for each in builds)
            for group in designed
        )
        regret = sum(
            max(move.regret - 0.4, 0) + bool(move.exit.poses) for each in builds for move in each.joins.level.moves
        )
        invented = sum(map(self._is_invented, made))
        return seconds + REGRET_SECONDS * regret + BROKEN_SECONDS * (broken + invented / 2)

    def faults(self, build: AssemblyTree) -> tuple[int, ...]:
        """Locked parts; then steps that need force or bending; then those with no room for a tool."""
        moves = [move for each in build.walk() for move in each.joins.level.moves]
        return (
            build.locked.bit_count(),
            sum(bool(move.exit.deforms or move.exit.flexible or move.exit.clashes) for move in moves),
            sum(map(self._is_blind, moves)),
        )
