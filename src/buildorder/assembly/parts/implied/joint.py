"""One way to put a screw on a line, and the length that suits it. Heights rise from the head towards the tip."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.implied.lines import Line
from buildorder.assembly.parts.implied.screw import Evidence
from buildorder.assembly.parts.implied.seats import Seat
from buildorder.assembly.parts.implied.walls import Wall
from buildorder.standards.fasteners import Proportions, screw_lengths

# Plain numbers are diameters of the screw.
ENGAGEMENT = 1.5
"""The usual depth of thread: between the 1 of steel and the 2 of aluminium and plastics."""
LEAST_SHARE = 0.6
"""Of a nut's height, or of a diameter, or of a thinner wall: the least thread that holds."""
SOLD = (1.2, 30)
"""Screws are seldom sold shorter or longer."""
SLACK_MM = 0.05
"""What the mesh may take from a depth."""


@dataclass(frozen=True, eq=False)
class Joint:
    """In mm."""

    line: Line
    seat: Seat
    size: Proportions
    walls: Sequence[Wall]
    """Those that the screw passes."""
    evidence: Evidence
    anchor: Wall | None
    """What it threads into, if that is modelled."""
    start: float
    end: float
    """The heights between which there is thread, or a nut."""
    floor: float
    """The height that the tip cannot pass."""
    either_end: bool = False

    @property
    def diameter(self) -> float:
        return self.size.thread.diameter_mm

    @cached_property
    def parts(self) -> tuple[PartIndex, ...]:
        """From the head down, with the one that it threads into."""
        return tuple(dict.fromkeys(wall.part for wall in (*self.walls, self.anchor) if wall))

    @property
    def grip(self) -> float:
        return self.start - self.seat.height

    @cached_property
    def length(self) -> float:
        """One that is sold, and neither bottoms out nor barely bites; or 0. It fills a nut if there is room."""
        diameter, depth = self.diameter, self.end - self.start
        least = max(self.grip + LEAST_SHARE * min(depth, diameter), SOLD[0] * diameter) - SLACK_MM
        most = min(self.floor - self.seat.height, SOLD[1] * diameter) + SLACK_MM
        has_nut = self.evidence in ("empty_nut", "nut_pocket", "through_holes")
        best = self.grip + (depth if has_nut else min(depth, ENGAGEMENT * diameter))
        for preferred in (True, False):
            sold = screw_lengths(unified=self.size.thread.is_unified, preferred=preferred)
            if fitting := [each for each in sold if least <= each <= most]:
                # Of two that are as near, the longer.
                return min(fitting, key=lambda each: (has_nut and each < best - SLACK_MM, abs(each - best - SLACK_MM)))
        return 0.0
