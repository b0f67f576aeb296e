"""Where on a line a screw's head could bear. Heights rise from the head towards the tip."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from buildorder.assembly.parts.implied.holes import DIAMETERS_MM
from buildorder.assembly.parts.implied.walls import is_enclosed
from buildorder.geometry.soundings import Stretch

# Plain numbers are diameters of the hole under the head.
SHOULDER = 1.3
"""The least step on which a head bears: the counterbore for M12 is 1.36 times its coarse clearance hole."""
COUNTERSINK = 1.5
"""A cone that opens this wide takes a head, which is 1.65 and more. A smaller one is a chamfer."""
FLAT_HEADS = (0.75, 2.0)
"""The flare of a countersink. Heads have 82° to 120°, or 0.87 to 1.73; a funnel has less, and a leaning face more."""
HEAD_HEIGHT = 0.45
"""Button and pan heads are the lowest, at 0.55 of the screw."""
HEAD_SIDE = 1.1
"""Twice the distance at which a wall on one side leaves no room for any head. Models often let a head graze one."""
COUNTERBORE = 2.6
"""A recess up to this wide is made for a head, with its washer."""
ROUND = 1.07
"""Of a recess's width: what three quarters of a round one's wall lie within. A hexagon's lie further out."""
TOUCHING_MM = 0.1


@dataclass(frozen=True)
class Seat:
    """In mm."""

    first: int
    """The stretch of the hole under the head."""
    height: float
    bore: float
    room: float
    """The width that is free for the head."""
    countersunk: bool
    counterbored: bool

    @property
    def is_sunk(self) -> bool:
        return self.countersunk or self.counterbored


def seats(stretches: Sequence[Stretch]) -> Iterator[Seat]:
    """Each mouth of a hole with room above it."""
    for first, hole in enumerate(stretches):
        if not DIAMETERS_MM[0] <= hole.width <= DIAMETERS_MM[1]:
            continue
        # In thin sheet a countersink is all the hole that there is.
        if hole.is_cone and (
            hole.flare > 0 or any(_leads_into(hole, each) for each in stretches[first + 1 : first + 2])
        ):
            continue
        top = first
        while top and _leads_into(stretches[top - 1], stretches[top]):
            top -= 1
        mouth = stretches[top]
        countersunk = mouth.width - 2 * mouth.flare * (mouth.end - mouth.start) >= COUNTERSINK * hole.width
        countersunk &= FLAT_HEADS[0] < -mouth.flare < FLAT_HEADS[1] and is_enclosed(mouth)
        crown = mouth.start - (TOUCHING_MM if countersunk else HEAD_HEIGHT * hole.width)
        room, counterbored = inf, False
        for number in range(top - 1, -1, -1):
            above = stretches[number]
            if above.end <= crown or (countersunk and above.part != hole.part and not above.clear):
                break
            if above.is_cone and above.flare > 0 and above.start < crown and above.end < mouth.start - TOUCHING_MM:
                break  # a roof that closes in above the head
            room = min(room, above.width if above.clear >= HEAD_SIDE * hole.width else 0)
            counterbored |= above.part == hole.part and above.usual < min(ROUND * above.width, COUNTERBORE * hole.width)
        if room >= SHOULDER * hole.width:
            yield Seat(first, mouth.start, hole.width, room, countersunk, counterbored)


def _leads_into(cone: Stretch, hole: Stretch) -> bool:
    """Is it a chamfer or a countersink at that hole's mouth?"""
    narrows = cone.is_cone and cone.flare < 0 and cone.width < inf and hole.width < SHOULDER * cone.width
    return narrows and hole.part == cone.part and hole.start - cone.end < TOUCHING_MM
