"""What can be built from the parts that have arrived.

A join is allowed if both sides are to hand, and the product can still be finished round what they make: that is, if
the result is a node of the AND/OR graph. Each such question is answered by taking the product apart, so the graph is
never built.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from buildorder.assembly.disassembly.partition import Partitioner
from buildorder.assembly.disassembly.search import ORDINARY, Strategy, take_apart
from buildorder.assembly.feasibility.checks import MotionChecks
from buildorder.assembly.liaisons.order_rules import OrderRules
from buildorder.assembly.queries.and_or import Bodies
from buildorder.model.bitsets import members


@dataclass(frozen=True)
class Joining:
    """Two groups, and the fasteners that go with their join. `moving` is empty where only fasteners are added."""

    moving: int
    onto: int
    fasteners: int
    text: str


class Progress:
    """`labels` has what to call each part."""

    def __init__(self, workshop: MotionChecks, labels: Mapping[int, str]) -> None:
        self.workshop, self.structure, self.labels = workshop, workshop.structure, labels
        self.bodies = Bodies(Partitioner(workshop, OrderRules()))
        # What the product must resort to in any case is allowed here too.
        rung, locked = self._effort(Partitioner(workshop, OrderRules()), self.structure.placed, None)
        self._highest = max(rung, ORDINARY)
        self.locked = 0 if workshop.out_of_time else locked
        """The parts that cannot be put together, whatever is done next."""

    def joins(self, arrived: int, order: Sequence[int]) -> Iterator[Joining]:
        """One after another, until no more are allowed or time is up. `order` has the parts as the plan uses them."""
        structure, bodies = self.structure, self.bodies
        pieces = dict.fromkeys([*(structure.piece_of[part] for part in order), *structure.pieces(bodies.all)])
        groups = [piece for piece in pieces if not piece & ~(arrived & bodies.all)]
        for group in groups:
            if (own := bodies.with_joints(group) & ~group) and not own & ~arrived:
                yield Joining(0, group, own, f"Fit {self._counted(own)} to {self._named(group)}.")
        built: list[int] = []
        refused: set[int] = set()
        while pair := next(
            (each for each in self._pairs(groups, arrived) if self._allows(sum(each), built, refused)), None
        ):
            built.append(sum(pair))
            groups = [built[-1] if group == pair[0] else group for group in groups if group != pair[1]]
            moving, onto = sorted(pair, key=lambda side: (side.bit_count() > 1 and side in built, structure.bulk(side)))
            fasteners = self._fasteners(moving, onto)
            using = f", with {self._counted(fasteners)}" if fasteners else ""
            yield Joining(moving, onto, fasteners, f"Join {self._named(moving)} to {self._named(onto)}{using}.")

    def _pairs(self, groups: list[int], arrived: int) -> Iterator[tuple[int, int]]:
        for at, group in enumerate(groups):
            # A glancing touch, such as that of teeth in mesh, joins only what nothing else would.
            near = self.bodies.near(group)
            near = self.workshop.groups.firm_with(group) & ~group or near
            yield from (
                (other, group)
                for other in groups[:at]
                if other & near & self.bodies.near(group) and not self._fasteners(group, other) & ~arrived
            )

    def _fasteners(self, one: int, other: int) -> int:
        return self.bodies.with_joints(one | other) & ~self.bodies.with_joints(one) & ~self.bodies.with_joints(other)

    def _allows(self, group: int, built: list[int], refused: set[int]) -> bool:
        if group in refused or self.workshop.out_of_time:
            return False
        cutter = Partitioner(
            self.workshop, OrderRules(subassemblies=tuple((each, "") for each in (group, *reversed(built))))
        )
        if self._effort(cutter, self.structure.placed, self._highest)[1] & ~self.locked:
            refused.add(group)
        return group not in refused

    def _effort(self, cutter: Partitioner, group: int, highest: int | None) -> tuple[int, int]:
        """The highest rung of the ladder that a group needs, and its parts that stay locked."""
        structure = self.structure
        base = max(structure.pieces(group & ~structure.fastener_parts or group), key=structure.bulk)
        level = take_apart(cutter, group, Strategy(base, highest=highest))
        rung, locked = level.rung, level.base if level.jam else 0
        for move in level.moves:
            if structure.count(move.moving, most=2) > 1:
                inner = self._effort(cutter, move.moving, highest)
                rung, locked = max(rung, inner[0]), locked | inner[1]
        return rung, locked

    def _named(self, group: int) -> str:
        survey = self.structure.survey
        largest = survey.scene.largest(members(group))
        label = self.labels[largest]
        if len({self.labels[part] for part in members(group)}) > 1:
            return f"the {label} with what is on it"
        shared = len({self.structure.piece_of[part] for part, other in self.labels.items() if other == label}) > 1
        return f"the {label}" + f" ({survey.parts[largest].id})" * shared

    def _counted(self, fasteners: int) -> str:
        counts = Counter(self.labels[next(members(piece))] for piece in self.structure.pieces(fasteners))
        return ", ".join(f"{number} × {label}" for label, number in counts.items())
