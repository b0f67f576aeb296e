"""What the builder must hold in each step of an order, so that nothing falls."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.feasibility.moves import DisassemblyOrder
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.ordering.problem import Schedule
from buildorder.model.plan import Vector


@dataclass(frozen=True)
class Holds:
    """The parts that would fall in one step."""

    while_turning: PartSet = 0
    """As the work is turned over for it."""
    while_carrying: PartSet = 0
    """From the subassembly that is fitted."""
    once_placed: PartSet = 0

    def __bool__(self) -> bool:
        return bool(self.while_turning or self.while_carrying or self.once_placed)


def holds_of(
    graph: LiaisonGraph,
    gravity: GravityCheck,
    disassembly: DisassemblyOrder,
    schedule: Schedule,
    carried: Mapping[PartSet, PartSet],
) -> tuple[list[Holds], PartSet]:
    """For each step in turn; and all that is secure or held at the end. `carried` has that for each subassembly.

    What the builder has been asked to hold counts as held from then on.
    """
    present, last_up, found = disassembly.base, None, []
    held = gravity.cluster(present, present)
    for number, up in schedule.order:
        moving = disassembly.moves[number].moving
        holds, held = holds_in_step(graph, gravity, moving, present, held, carried.get(moving, 0), last_up, up)
        found.append(holds)
        present, last_up = present | moving, up
    return found, held | gravity.cluster(disassembly.base, present)


def holds_in_step(
    graph: LiaisonGraph,
    gravity: GravityCheck,
    moving: PartSet,
    present: PartSet,
    held: PartSet,
    secure: PartSet,
    last_up: Vector | None,
    way_up: Vector,
) -> tuple[Holds, PartSet]:
    """And all that is secure or held afterwards. `secure` is that of a subassembly, and 0 for a piece."""
    up = np.array(way_up)
    turning = gravity.falls(present, present, held, up, lifted=True) if last_up not in (None, way_up) else 0
    carrying = gravity.falls(moving, moving, secure, up, lifted=True) if secure else 0
    held = gravity.grown(held | turning | carrying, moving, present | moving)
    placed = gravity.falls(moving | graph.around(moving) & present, present | moving, held, up)
    return Holds(turning, carrying, placed), held | placed
