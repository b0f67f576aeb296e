"""What can be built from the parts that have arrived.

A join is allowed if both sides are to hand, and the product can still be finished round what they make: that is, if
the result is a node of the AND/OR graph. Each such question is answered by taking the product apart, so the graph is
never built.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.relaxations import ORDINARY
from buildorder.assembly.disassembly.search import Strategy, take_apart
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.parts.patterns import all_matching, matching
from buildorder.assembly.queries.and_or import Bodies
from buildorder.assembly.queries.floor import built_groups
from buildorder.model.bitsets import bit_set, members
from buildorder.model.floor import Floor
from buildorder.model.message import Message, message
from buildorder.model.plan import Plan
from buildorder.model.product import Part
from buildorder.runtime.budget import Wait


@dataclass(frozen=True)
class PossibleJoin:
    """Two groups, and the fasteners that go with their join. `moving` is empty where only fasteners are added."""

    moving: PartSet
    onto: PartSet
    fasteners: PartSet
    instruction: Message


def arrived_and_built(
    parts: Sequence[Part],
    plan: Plan,
    floor: Floor,
    have: Iterable[str] | None,
    missing: Iterable[str],
    done: Iterable[str],
) -> tuple[PartSet, list[PartSet]]:
    """What is to hand, and the groups that are put together, from the floor file and from the user's names."""
    index = {part.id: number for number, part in enumerate(parts)}
    built = [bit_set(index[part] for part in group) for group in built_groups(plan, floor)]
    if named := _parts_named(done, parts, plan):
        built = [named | sum(built)]
    absent = _parts_named(missing, parts, plan) | bit_set(index[part] for part in floor.missing if part in index)
    return sum(built) | (-1 if have is None else _parts_named(have, parts, plan)) & ~absent, built


def _parts_named(patterns: Iterable[str], parts: Sequence[Part], plan: Plan) -> PartSet:
    """A name may also be a label of the bill of materials, or several names with commas between them."""
    index, found = {part.id: number for number, part in enumerate(parts)}, 0
    lines = {item.label.casefold(): 0 for item in plan.items}
    for item in plan.items:
        lines[item.label.casefold()] |= bit_set(index[part] for piece in item.pieces for part in piece)
    for pattern in [patterns] if isinstance(patterns, str) else patterns:
        whole = pattern.casefold() in lines or matching(pattern, parts)
        for name in [pattern] if whole else filter(None, map(str.strip, pattern.split(","))):
            found |= matching(name, parts) or lines.get(name.casefold()) or all_matching(name, parts)
    return found


class BuildableNow:
    """The plan gives the parts their labels, and the order in which joins are tried."""

    def __init__(self, checks: MotionChecks, plan: Plan, wait: Wait) -> None:
        self._checks, self._graph, self._survey, self._wait = checks, checks.graph, checks.survey, wait
        self._bodies, index = Bodies(checks.survey, checks.graph), checks.survey.index
        self._labels = {
            index[part]: item.label_message or item.label
            for item in plan.items
            for piece in item.pieces
            for part in piece
        }
        self._order = [index[part] for step in plan.steps for part in (step.onto[0], step.moving[0])]
        # What the product must resort to in any case is allowed here too.
        rung, locked = self._effort(Partitioner(checks, OrderRules(), wait), self._graph.products, None)
        self._highest = max(rung, ORDINARY)
        self.locked = 0 if wait.cut_short else locked
        """The parts that cannot be put together, whatever is done next."""

    def joins(self, arrived: PartSet) -> Iterator[PossibleJoin]:
        """One after another, until no more are allowed or the wait is over."""
        graph, bodies = self._graph, self._bodies
        pieces = dict.fromkeys([*(graph.piece_of[part] for part in self._order), *graph.pieces(bodies.all)])
        groups = [piece for piece in pieces if not piece & ~(arrived & bodies.all)]
        for group in groups:
            if (own := bodies.with_joints(group) & ~group) and not own & ~arrived:
                yield PossibleJoin(
                    0, group, own, message("next-fit", fasteners=self._counted(own), to=self._named(group))
                )
        built: list[PartSet] = []
        refused: set[PartSet] = set()
        while pair := next(
            (each for each in self._pairs(groups, arrived) if self._allows(sum(each), built, refused)), None
        ):
            built.append(sum(pair))
            groups = [built[-1] if group == pair[0] else group for group in groups if group != pair[1]]
            moving, onto = sorted(pair, key=lambda side: (side.bit_count() > 1 and side in built, graph.bulk(side)))
            fasteners = self._fasteners(moving, onto)
            instruction = message(
                "next-join", moving=self._named(moving), to=self._named(onto), fasteners=self._counted(fasteners)
            )
            yield PossibleJoin(moving, onto, fasteners, instruction)

    def _pairs(self, groups: list[PartSet], arrived: PartSet) -> Iterator[tuple[PartSet, PartSet]]:
        for at, group in enumerate(groups):
            # A glancing touch, such as that of teeth in mesh, joins only what nothing else would.
            near = self._bodies.near(group)
            near &= self._checks.groups.firm_with(group) & ~group or near
            yield from (
                (other, group) for other in groups[:at] if other & near and not self._fasteners(group, other) & ~arrived
            )

    def _fasteners(self, one: PartSet, other: PartSet) -> PartSet:
        with_joints = self._bodies.with_joints
        return with_joints(one | other) & ~with_joints(one) & ~with_joints(other)

    def _allows(self, group: PartSet, built: list[PartSet], refused: set[PartSet]) -> bool:
        if group in refused or self._wait.is_over():
            return False
        rules = OrderRules(subassemblies=tuple((each, "") for each in (group, *reversed(built))))
        product = [each for each in self._graph.products if each & group]
        _, locked = self._effort(Partitioner(self._checks, rules, self._wait), product, self._highest)
        if locked & ~self.locked:
            refused.add(group)
        return group not in refused

    def _effort(self, partitioner: Partitioner, groups: list[PartSet], highest: int | None) -> tuple[int, PartSet]:
        """The highest rung of the ladder that some groups need, and their parts that stay locked."""
        graph, waiting, rung, locked = self._graph, list(groups), 0, 0
        for group in waiting:
            base = max(graph.pieces(group & ~graph.fastener_parts or group), key=graph.bulk)
            found = take_apart(partitioner, group, Strategy(base, highest=highest))
            rung, locked = max(rung, found.rung), locked | (found.base if found.deadlock else 0)
            waiting += filter(graph.has_several, (move.moving for move in found.moves))
        return rung, locked

    def _named(self, group: PartSet) -> Message:
        largest = self._survey.largest(group).id
        label = self._labels[self._survey.index[largest]]
        if len({self._labels[part] for part in members(group)}) > 1:
            return message("next-group", label=label)
        copies = len({self._graph.piece_of[part] for part, other in self._labels.items() if other == label})
        return message("next-piece", label=label, copies=copies, id=largest)

    def _counted(self, fasteners: PartSet) -> list[Message]:
        counts = Counter(self._labels[next(members(piece))] for piece in self._graph.pieces(fasteners))
        return [message("item-counted", count=count, label=label) for label, count in counts.items()]
