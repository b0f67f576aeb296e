"""What the builder must hold in each step of an order, so that nothing falls."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from buildorder.assembly.feasibility.gravity import GravityCheck
from buildorder.assembly.feasibility.moves import DisassemblyOrder
from buildorder.assembly.indices import PartSet
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.ordering.schedule import Schedule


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
    for number, way_up in schedule.order:
        moving, up = disassembly.moves[number].moving, np.array(way_up)
        turning = gravity.falls(present, present, held, up, lifted=True) if last_up not in (None, way_up) else 0
        carrying = gravity.falls(moving, moving, carried[moving], up, lifted=True) if moving in carried else 0
        held = gravity.grown(held | turning | carrying, moving, present | moving)
        placed = gravity.falls(moving | graph.around(moving) & present, present | moving, held, up)
        found.append(Holds(turning, carrying, placed))
        present, held, last_up = present | moving, held | placed, way_up
    return found, held | gravity.cluster(disassembly.base, present)
