"""Building a product in an order that is given, or saying what forbids it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from buildorder.assembly.disassembly.relaxations import AWKWARD, Relaxation
from buildorder.assembly.feasibility.moves import DisassemblyOrder, Move, RemovalPath
from buildorder.assembly.indices import PartSet
from buildorder.assembly.ordering.problem import OrderingProblem, Schedule
from buildorder.assembly.parts.survey import Survey
from buildorder.assembly.selection.assembly_tree import AssemblyTree, TreeSearch
from buildorder.assembly.selection.outline import Outline
from buildorder.model.message import Message, Parts, message

STRAIGHT = Relaxation(AWKWARD, thorough=True)
"""Any straight way, but no screw or washer sideways."""


@dataclass(eq=False)
class ForbiddenError(Exception):
    """A join that cannot be made where the order has it."""

    cause: Literal["path", "tool", "adrift", "rule"]
    moving: PartSet
    blockers: PartSet = 0

    def explained(self, survey: Survey) -> Message:
        moving = Parts((survey.largest(self.moving).id,))
        blockers = survey.listed(self.blockers) if self.blockers else message("forbidden-by-anything")
        return message("forbidden", cause=self.cause, part=moving, blockers=blockers)


class Follower:
    """Nothing is forced, bent or turned that the planner's own trees do not force, bend or turn."""

    def __init__(self, search: TreeSearch, planned: AssemblyTree) -> None:
        self.search, self.scheduler, self.checks = search, search.scheduler, search.checks
        self.graph, self._partitioner = search.graph, search.partitioner
        self._planned = {tree.group: tree for tree in planned.walk()}
        self._known: dict[PartSet, list[tuple[Move, PartSet]]] = defaultdict(list)
        """For each set of parts: the moves that were found for it, each with what was there by then."""
        for tree in (each for draft in (planned, *search.rivals(planned.group)) for each in draft.walk()):
            earlier = tree.disassembly.base
            for move in tree.disassembly.moves:
                self._known[move.moving].append((move, earlier))
                earlier |= move.moving

    def follow(self, outline: Outline) -> AssemblyTree:
        """Raises ForbiddenError."""
        inner = {each.group: self.follow(each) for each in outline.added if each.added or each.base in self._planned}
        order, planned = [each.group for each in outline.added], self._planned.get(outline.group)
        if planned and order == [each.group for each in Outline.of(planned).added]:
            return replace(planned, subassemblies=inner)
        if not self.search.rules.may_start(outline.base, outline.group):
            raise ForbiddenError("rule", outline.base)
        moves, earlier = [], outline.base
        for moving in order:
            moves.append(self._move(moving, earlier))
            earlier |= moving
        found = (tree.disassembly for tree in self._planned.values())
        deadlock = next((each.deadlock for each in found if each.base == outline.base), None)
        problem = self.scheduler.ordering_problem(
            DisassemblyOrder(outline.base, tuple(moves), deadlock), self.search.rules
        )
        return AssemblyTree(earlier, problem, self._schedule(problem, planned), inner)

    def _move(self, moving: PartSet, earlier: PartSet) -> Move:
        graph, known = self.graph, self._known[moving]
        if not self.search.rules.allow(moving, earlier):
            raise ForbiddenError("rule", moving)
        if self.scheduler.gravity and not graph.around(moving) & earlier:
            raise ForbiddenError("adrift", moving, graph.around(moving))
        path = next(self._paths(moving, earlier), None)
        if path is None:
            raise ForbiddenError("path", moving, self._blockers(moving, earlier))
        move = self._partitioner.move(moving, path, earlier)
        if known and (access := known[0][0].access) and not move.access:
            raise ForbiddenError("tool", moving, access.blockers & earlier)
        if known and not move.counter and all(each.counter for each, _ in known):
            tools = self.checks.tools
            if other := tools.partner(moving, earlier):
                handiest = tools.tool(other, 0)
                raise ForbiddenError("tool", other, handiest.blockers & earlier if handiest else 0)
        return move

    def _paths(self, moving: PartSet, earlier: PartSet) -> Iterator[RemovalPath]:
        """The planner's own way if it is plain, then any straight one, then the planner's awkward ones."""
        usable = [
            move.path
            for move, among in self._known[moving]
            if not self.checks.blockers(moving, move.path, earlier & ~among)
        ]
        yield from (path for path in usable if not (path.poses or path.is_forced))
        for direction in self._partitioner.directions(moving, earlier, STRAIGHT):
            if self.checks.blocking.is_free(moving, direction.id, earlier):
                yield from filter(None, [self.checks.screwed.turned(moving, RemovalPath(direction.id), earlier)])
        for path in usable:
            yield replace(
                path,
                deforms=tuple(pair for pair in path.deforms if earlier >> pair[1] & 1),
                clashes=tuple(pair for pair in path.clashes if earlier >> pair[1] & 1),
                flexible=path.flexible & (earlier | moving),
            )

    def _blockers(self, moving: PartSet, earlier: PartSet) -> PartSet:
        """On the way that was planned, or else on the most natural one."""
        if known := self._known[moving]:
            return self.checks.blockers(moving, known[0][0].path, earlier & ~known[0][1])
        directions = self._partitioner.directions(moving, earlier, STRAIGHT)
        return self.checks.blockers(moving, RemovalPath(directions[0].id), earlier) if directions else 0

    def _schedule(self, problem: OrderingProblem, planned: AssemblyTree | None) -> Schedule:
        """With the best ways up."""
        moves, bound = problem.disassembly.moves, self.scheduler.lower_bound(problem)
        if planned and {move.moving for move in planned.disassembly.moves} == {move.moving for move in moves}:
            bound = min(bound, planned.schedule.lower_bound)  # the planner's order may allow what this one does not
        return replace(self.scheduler.as_it_stands(problem), lower_bound=bound)
