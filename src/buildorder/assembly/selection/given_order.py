"""Building a product in an order that is given, or saying what forbids it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from buildorder.assembly.disassembly.partition import Partitioner, Relaxation
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move, RemovalPath
from buildorder.assembly.ordering.polish import dropped_pieces
from buildorder.assembly.ordering.schedule import FALL_SECONDS, OrderingProblem, Schedule
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.outline import Outline

STRAIGHT = Relaxation(regret=9, thorough=True)
"""Any straight way, but no screw or washer sideways."""


@dataclass(eq=False)
class ForbiddenError(Exception):
    """A join that cannot be made where the order has it. Sets of parts are bit sets."""

    cause: Literal["path", "tool", "adrift", "wish"]
    moving: int
    blockers: int = 0


class Follower:
    """Nothing is forced, bent or turned that the planner's own builds do not force, bend or turn."""

    def __init__(self, builder: TreeSearch, planned: AssemblyTree) -> None:
        self.builder, self.scheduler, self.workshop = builder, builder.scheduler, builder.workshop
        self.structure, self._cutter = builder.structure, Partitioner(builder.workshop, builder.wishes)
        self._planned = {build.group: build for build in planned.walk()}
        self._known: dict[int, list[tuple[Move, int]]] = defaultdict(list)
        """For each set of parts: the moves that were found for it, each with what was there by then."""
        for build in (each for draft in (planned, *builder.rivals(planned.group)) for each in draft.walk()):
            earlier = build.joins.level.base
            for move in build.joins.level.moves:
                self._known[move.moving].append((move, earlier))
                earlier |= move.moving

    def follow(self, outline: Outline) -> AssemblyTree:
        """Raises ForbiddenError."""
        inner = {each.group: self.follow(each) for each in outline.added if each.added or each.base in self._planned}
        order, planned = [each.group for each in outline.added], self._planned.get(outline.group)
        if planned and order == [each.group for each in Outline.of(planned).added]:
            return replace(planned, subassemblies=inner)
        if not self.builder.wishes.may_start(outline.base, outline.group):
            raise ForbiddenError("wish", outline.base)
        moves, earlier = [], outline.base
        for moving in order:
            moves.append(self._move(moving, earlier))
            earlier |= moving
        levels = (build.joins.level for build in self._planned.values())
        jam = next((level.jam for level in levels if level.base == outline.base), None)
        joins = self.scheduler.joins(DisassemblyOrder(outline.base, tuple(moves), jam), self.builder.wishes)
        return AssemblyTree(earlier, joins, self._schedule(joins, planned), inner)

    def _move(self, moving: int, earlier: int) -> Move:
        structure, known = self.structure, self._known[moving]
        built_apart = structure.count(moving & ~structure.fastener_parts, most=2) > 1
        if not self.builder.wishes.allow(moving, earlier, built_apart=built_apart):
            raise ForbiddenError("wish", moving)
        if self.scheduler.stability and not structure.around(moving) & earlier:
            raise ForbiddenError("adrift", moving, structure.around(moving))
        exit_ = next(self._exits(moving, earlier), None)
        if exit_ is None:
            raise ForbiddenError("path", moving, self._blockers(moving, earlier))
        move = self._cutter.move(moving, exit_, earlier)
        if known and (reach := known[0][0].reach) and not move.reach:
            raise ForbiddenError("tool", moving, reach.blockers & earlier)
        if known and not move.counter and all(each.counter for each, _ in known):
            access = self.workshop.access
            if other := access.partner(moving, earlier):
                raise ForbiddenError("tool", other, getattr(access.tool(other, 0), "blockers", 0) & earlier)
        return move

    def _exits(self, moving: int, earlier: int) -> Iterator[RemovalPath]:
        """The planner's own way if it is plain, then any straight one, then the planner's awkward ones."""
        usable = [
            move.exit
            for move, among in self._known[moving]
            if not self.workshop.blockers(moving, move.exit, earlier & ~among)
        ]
        yield from (exit_ for exit_ in usable if not (exit_.poses or exit_.deforms or exit_.flexible or exit_.clashes))
        for way in self._cutter.ways(moving, earlier, STRAIGHT):
            if self.structure.blocking.is_free(moving, way.direction, earlier):
                yield RemovalPath(way.direction)
        for exit_ in usable:
            yield replace(
                exit_,
                deforms=tuple(pair for pair in exit_.deforms if earlier >> pair[1] & 1),
                clashes=tuple(pair for pair in exit_.clashes if earlier >> pair[1] & 1),
                flexible=exit_.flexible & (earlier | moving),
            )

    def _blockers(self, moving: int, earlier: int) -> int:
        """On the way that was planned, or else on the most natural one."""
        if known := self._known[moving]:
            return self.workshop.blockers(moving, known[0][0].exit, earlier & ~known[0][1])
        ways = self._cutter.ways(moving, earlier, STRAIGHT)
        return self.workshop.blockers(moving, RemovalPath(ways[0].direction), earlier) if ways else 0

    def _schedule(self, joins: OrderingProblem, planned: AssemblyTree | None) -> Schedule:
        """The ways up that are cheapest, as they were planned, or all the same: whichever drops least."""
        scheduler, moves = self.scheduler, joins.level.moves
        cheapest = scheduler.as_it_stands(joins)
        ups = [dict(cheapest.order)]
        if planned:
            was = {planned.joins.level.moves[move].moving: up for move, up in planned.schedule.order}
            ups.append({n: was[m.moving] for n, m in enumerate(moves) if was.get(m.moving) in joins.choices[n]})
        ups += [dict.fromkeys(range(len(moves)), up) for up in sorted(set.intersection(*map(set, joins.choices)))]
        bound = scheduler.lower_bound(joins)
        if planned and {move.moving for move in planned.joins.level.moves} == {move.moving for move in moves}:
            bound = min(bound, planned.schedule.lower_bound)  # the planner's order may allow what this one does not
        schedules = [Schedule(tuple((n, each.get(n, up)) for n, up in cheapest.order), bound, False) for each in ups]

        def effort(schedule: Schedule) -> float:
            dropped = dropped_pieces(scheduler.stability, joins, schedule) if scheduler.stability else 0
            return scheduler.seconds(joins, schedule, shun_holding=True) + FALL_SECONDS * dropped

        return min(schedules, key=effort)
