"""Everything that the searches ask about one product. Each part of it remembers its answers."""

from __future__ import annotations

import time
from collections.abc import Callable

from buildorder.assembly.feasibility.directions import Directions
from buildorder.assembly.feasibility.moves import RemovalPath
from buildorder.assembly.feasibility.multi_step import Detours
from buildorder.assembly.feasibility.snap_fits import Yielding
from buildorder.assembly.feasibility.tool_access import Access, ToolSizes
from buildorder.assembly.feasibility.unfastening import Joints
from buildorder.assembly.liaisons.graph import LiaisonGraph
from buildorder.assembly.liaisons.rigid_groups import Groups
from buildorder.model.bitsets import members


class MotionChecks:
    """`deadline` is on the clock of `time.monotonic`."""

    def __init__(
        self, structure: LiaisonGraph, sizes: ToolSizes, deadline: float, interrupt: Callable[[], None] | None = None
    ) -> None:
        self.structure = structure
        self.deadline, self._interrupt = deadline, interrupt
        self.directions = Directions(structure)
        self.access = Access(structure, sizes)
        self.yielding = Yielding(structure)
        self.groups = Groups(structure)
        self.detours = Detours(structure, self.directions, deadline)
        self.joints = Joints(self.directions, self.access, self.yielding, self.detours)

    def restart(self, seconds: float, interrupt: Callable[[], None] | None) -> None:
        """Give a later question its own time."""
        self.deadline, self._interrupt = time.monotonic() + seconds, interrupt

    @property
    def out_of_time(self) -> bool:
        if self._interrupt:
            self._interrupt()
        return time.monotonic() > self.deadline

    def blockers(self, moving: int, exit_: RemovalPath, among: int) -> int:
        """All of `among` that a rigid group would run into on its way out."""
        if exit_.poses:
            return self.detours.blockers(moving, exit_, among)
        found = 0
        for part in members(moving):
            found |= self.structure.blocking.blockers(part, exit_.direction, among & ~found)
        return found
