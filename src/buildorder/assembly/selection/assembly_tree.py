"""Choosing how to build a group: its base, its subassemblies and theirs, and the order of each."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.relaxations import ORDINARY
from buildorder.assembly.disassembly.search import Strategy, take_apart
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.ordering.problem import FALL_SECONDS, OrderingProblem, Schedule
from buildorder.assembly.ordering.schedule import Scheduler
from buildorder.assembly.parts.fasteners.fastener import TURNED
from buildorder.assembly.selection.bases import candidates, merits
from buildorder.assembly.selection.copies import Copies, Copy

FEW_PIECES, MOST_COMPARED = 60, 150
"""A group of up to so many pieces is tried on three bases, and on two. A larger one is taken apart in one way only."""
SETTING_UP_SECONDS = 12.0
"""About the least that any group takes beside its joins: to fetch it, take up a tool, and put it aside."""
AWKWARD_SECONDS, FREE_PENALTY = 8.0, 0.4
"""What an unnatural motion counts as, for each unit of its penalty beyond what any motion may have."""
BROKEN_SECONDS = 15.0
"""For each module that is not built as one; half as much for a subassembly that is no module."""
BASE_SECONDS, BASE_SHARE = 10.0, 0.12
"""A base with 1/e of the best one's merit is taken only if it saves so many seconds, and this share of the time."""


@dataclass(frozen=True, eq=False)
class AssemblyTree:
    """One group's joins in order, and the trees of the subassemblies in it, by their parts."""

    group: PartSet
    problem: OrderingProblem
    schedule: Schedule
    subassemblies: dict[PartSet, AssemblyTree]

    @property
    def disassembly(self) -> DisassemblyOrder:
        return self.problem.disassembly

    @property
    def added(self) -> list[PartSet]:
        """The pieces and subassemblies that go onto the base, in turn."""
        return [self.disassembly.moves[move].moving for move, _ in self.schedule.order]

    @property
    def locked(self) -> PartSet:
        """The parts that could not be parted."""
        return sum(tree.disassembly.base for tree in self.walk() if tree.disassembly.deadlock)

    def walk(self) -> Iterator[AssemblyTree]:
        """All trees in the order of the work: each after its subassemblies."""
        for parts in self.added:
            if inner := self.subassemblies.get(parts):
                yield from inner.walk()
        yield self


Rated = tuple[tuple[int, ...], float, AssemblyTree]
"""A draft, after its faults and its effort."""


class TreeSearch:
    """Finds trees for one shop and one set of rules."""

    def __init__(self, scheduler: Scheduler, rules: OrderRules) -> None:
        self.scheduler, self.rules, self.checks, self.wait = scheduler, rules, scheduler.checks, scheduler.wait
        self.graph, self._survey, self._modules = self.checks.graph, self.checks.survey, self.checks.modules
        self.partitioner = Partitioner(self.checks, rules, self.wait, scheduler.knots)
        self._on_bench = scheduler.gravity is not None
        self._drafts: dict[PartSet, list[AssemblyTree]] = {}
        self._copies = Copies(self.checks, rules.named | (scheduler.gravity.told if scheduler.gravity else 0))
        self.copied: dict[AssemblyTree, tuple[AssemblyTree, Copy]] = {}
        """For each tree that was carried over from another: that one, and how."""
        self._finished: dict[AssemblyTree, AssemblyTree] = {}

    def draft(self, group: PartSet) -> AssemblyTree:
        """The best of a few bases, each ordered quickly."""
        if group not in self._drafts and (copy := self._copies.of(group)):
            self._drafts[group] = [self._carried_over(self.draft(copy.original), copy)]
            self.checks.note_freed(group)
        if group not in self._drafts:
            merit, tried = merits(self.checks, self.rules, group), dict[Hashable, Rated]()
            self._try(group, merit, self._disassemblies(group, merit, tried), tried)
            best = min(tried.values(), key=lambda each: each[:2])[2]
            if self._must_be_held(best) and self.graph.count(group) <= MOST_COMPARED and not self.wait.is_pressing():
                # A subassembly that is no module may well fall apart. Its parts may do better one by one.
                one_by_one = Strategy(best.disassembly.base, firm=False, invents=False)
                self._try(group, merit, [take_apart(self.partitioner, group, one_by_one)], tried)
            if self._is_awkward_apart(best) and self.graph.count(group) <= FEW_PIECES and not self.wait.is_pressing():
                # The base may be the very jig that its loose parts need.
                in_place = Strategy(best.disassembly.base, firm=False, invents=False, in_place=True)
                self._try(group, merit, [take_apart(self.partitioner, group, in_place)], tried)
            self._drafts[group] = [tree for _, _, tree in sorted(tried.values(), key=lambda each: each[:2])]
        return self._drafts[group][0]

    def rivals(self, group: PartSet) -> list[AssemblyTree]:
        """The drafts that lost, the best first."""
        self.draft(group)
        return self._drafts[group][1:]

    def on_other_bases(self, group: PartSet, most: int) -> list[AssemblyTree]:
        """Drafts on the likeliest bases that have not been tried, with no step but ordinary ones."""
        bases = self._other_bases(merits(self.checks, self.rules, group), self._drafts[group], most)
        return [self._tree(group, each) for each in self._ordinary(group, bases)]

    def finish(self, tree: AssemblyTree) -> AssemblyTree:
        """Search each group's order with full effort."""
        if tree not in self._finished:
            moves = (move for each in tree.walk() for move in each.disassembly.moves)
            for one, other in (pair for move in moves for pair in move.path.deforms):
                if gravity := self.scheduler.gravity:
                    gravity.stick(1 << one, 1 << other)
            original, copy = self.copied.get(tree, (tree, None))
            self._finished[tree] = (
                self._carried_over(self.finish(original), copy, tree) if copy else self._ordered(tree)
            )
        return self._finished[tree]

    def _carried_over(self, tree: AssemblyTree, copy: Copy, draft: AssemblyTree | None = None) -> AssemblyTree:
        """A `draft` of the copy has the same moves."""
        inner = {}
        for parts, each in tree.subassemblies.items():
            own = copy.parts(parts)
            inner[own] = self._carried_over(each, copy, draft.subassemblies[own] if draft else None)
            self._drafts.setdefault(own, [inner[own]])
        problem = draft.problem if draft else copy.problem(tree.problem)
        carried = AssemblyTree(copy.parts(tree.group), problem, copy.schedule(tree.schedule), inner)
        self.copied[carried] = tree, copy
        return carried

    def _ordered(self, tree: AssemblyTree) -> AssemblyTree:
        scheduler, problem, schedule = self.scheduler, tree.problem, tree.schedule
        if not schedule.proved or scheduler.method != "auto":
            schedule = scheduler.schedule(problem, quick=False)
        if self._on_bench:
            schedule = replace(schedule, lower_bound=scheduler.lower_bound(problem))
        inner = {parts: self.finish(each) for parts, each in tree.subassemblies.items()}
        return replace(tree, schedule=schedule, subassemblies=inner)

    def effort(self, tree: AssemblyTree) -> float:
        """The time; and on a bench, seconds for whatever a builder would find odd."""
        trees = list(tree.walk())
        seconds = sum(self.scheduler.seconds(each.problem, each.schedule) + each.schedule.strain for each in trees)
        if not self._on_bench:
            return seconds
        made = {each.group & ~self.graph.fastener_parts for each in trees}
        broken = sum(
            group not in made and not any(group & each.disassembly.base and not group & ~each.group for each in trees)
            for group in self._modules.all
            if not group & ~tree.group
        )
        moves = [move for each in trees for move in each.disassembly.moves]
        awkward = sum(max(move.penalty - FREE_PENALTY, 0) + bool(move.path.poses) for move in moves)
        invented = sum(map(self._is_invented, made))
        return seconds + AWKWARD_SECONDS * awkward + BROKEN_SECONDS * (broken + invented / 2)

    def faults(self, tree: AssemblyTree) -> tuple[int, ...]:
        """Locked parts; then steps that need force or bending; then those with no room for a tool."""
        moves = [move for each in tree.walk() for move in each.disassembly.moves]
        return tree.locked.bit_count(), sum(move.path.is_forced for move in moves), sum(map(self._is_blind, moves))

    def _try(
        self,
        group: PartSet,
        merit: dict[PartSet, float],
        orders: Iterable[DisassemblyOrder],
        tried: dict[Hashable, Rated],
    ) -> None:
        """Add those that are new to what has been `tried`."""
        for found in orders:
            if (outline := (found.base, *((move.moving, move.path.direction) for move in found.moves))) not in tried:
                tree = self._tree(group, found)
                seconds = self.effort(tree)
                tried[outline] = self.faults(tree), seconds + self._handicap(merit, found.base, seconds), tree
            if self.wait.is_pressing():
                break

    def _handicap(self, merit: dict[PartSet, float], base: PartSet, seconds: float) -> float:
        is_rated = self._on_bench and base in merit
        return (BASE_SECONDS + BASE_SHARE * seconds) * math.log(max(merit.values()) / merit[base]) if is_rated else 0.0

    def _could_win(self, merit: dict[PartSet, float], base: PartSet, best: Rated) -> bool:
        """On a bench, another base is worth trying only if the best so far wastes more than that base's handicap."""
        faults, seconds, tree = best
        if not self._on_bench or any(faults) or self.rules.directed:
            return True
        least = sum(min(way.seconds for way in ways.values()) for each in tree.walk() for ways in each.problem.choices)
        return self._handicap(merit, base, least) + SETTING_UP_SECONDS * sum(1 for _ in tree.walk()) < seconds - least

    def _must_be_held(self, tree: AssemblyTree) -> bool:
        has_invented = any(map(self._is_invented, tree.subassemblies))
        return has_invented and sum(each.schedule.strain for each in tree.walk()) >= FALL_SECONDS

    def _is_awkward_apart(self, tree: AssemblyTree) -> bool:
        """Is one of its modules more trouble on the bench than it would be to give that module up?"""
        return any(
            each.schedule.strain > BROKEN_SECONDS and not self._is_invented(parts)
            for parts, each in tree.subassemblies.items()
        )

    def _other_bases(self, merit: dict[PartSet, float], trees: Iterable[AssemblyTree], most: int) -> list[PartSet]:
        likeness = self._survey.likeness
        shapes = {likeness[piece.bit_length() - 1]: piece for piece in reversed(merit)}
        for tree in trees:
            shapes.pop(likeness[tree.disassembly.base.bit_length() - 1], None)
        return [piece for piece in merit if piece in shapes.values()][:most]

    def _ordinary(self, group: PartSet, bases: Iterable[PartSet]) -> Iterator[DisassemblyOrder]:
        found = (take_apart(self.partitioner, group, Strategy(base, highest=ORDINARY)) for base in bases)
        return (each for each in found if not each.deadlock)

    def _tree(self, group: PartSet, found: DisassemblyOrder) -> AssemblyTree:
        inner = {move.moving: self.draft(move.moving) for move in found.moves if self.graph.has_several(move.moving)}
        problem = self.scheduler.ordering_problem(found, self.rules)
        if len(found.moves) > MOST_COMPARED:  # there is nothing to compare it with, so any order will do for now
            order = tuple((move, next(iter(problem.choices[move]))) for task in problem.tasks for move in task.moves)
            return AssemblyTree(group, problem, Schedule(order, 0.0, proved=False), inner)
        return AssemblyTree(group, problem, self.scheduler.schedule(problem, quick=True), inner)

    def _disassemblies(
        self, group: PartSet, merit: dict[PartSet, float], tried: dict[Hashable, Rated]
    ) -> Iterator[DisassemblyOrder]:
        """From each strategy that is worth trying. Few are, for a large group."""
        size = self.graph.count(group)
        most = 3 if size <= FEW_PIECES else 2 if size <= MOST_COMPARED else 1
        strategies = list(map(Strategy, candidates(self.checks, self.rules, group, merit, most)))
        if self._on_bench and size == 2 and not self.rules.directed:
            del strategies[1:]  # either piece has the other's way out, in reverse
        if not self._on_bench and most > 1:
            vectors = [sign * axis for axis in self._survey.scene.frame for sign in (1, -1)]
            strategies += [Strategy(strategies[0].base, self.checks.blocking.direction(each)) for each in vectors]
        for strategy in strategies:
            if tried and not self._could_win(merit, strategy.base, min(tried.values(), key=lambda each: each[:2])):
                continue
            found = take_apart(self.partitioner, group, strategy)
            # What has to be forced in any case is forced early the second time, so that nothing is built round it.
            forced = tuple(move for move in found.moves if move.path.deforms or move.path.clashes)
            if forced and any(move.path.poses or self._is_blind(move) for move in found.moves):
                yield take_apart(self.partitioner, group, replace(strategy, forced=forced))
            yield found
            if strategy is not strategies[0]:
                continue
            if found.slid and most > 1:
                yield take_apart(self.partitioner, group, replace(strategy, slides=False))
            if self._on_bench and most > 2 and any(self._is_invented(move.moving) for move in found.moves):
                yield take_apart(self.partitioner, group, replace(strategy, firm=False))

    def _is_invented(self, group: PartSet) -> bool:
        """A subassembly of several bodies that is no module."""
        bodies = group & ~self.graph.fastener_parts
        return bodies not in self._modules and self.graph.has_several(bodies)

    def _is_blind(self, move: Move) -> bool:
        """A fastener that is turned where no tool has room."""
        found = self.graph.fasteners.get(move.moving)
        return bool(found and found.kind in TURNED and move.access is None)
