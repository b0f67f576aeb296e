"""Where on a line a screw's head could bear. Heights rise from the head towards the tip."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

from buildorder.assembly.parts.implied.lines import DIAMETERS_MM
from buildorder.geometry.soundings import Stretch

# Plain numbers are diameters of the hole under the head.
SHOULDER = 1.3
"""The least step on which a head bears: the counterbore for M12 is 1.36 times its coarse clearance hole."""
COUNTERSINK = 1.5
"""A cone that opens this wide takes a head, which is 1.65 and more. A smaller one is a chamfer."""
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


def seats(stretches: Sequence[Stretch]) -> Iterator[Seat]:
    for first, hole in enumerate(stretches):
        if not DIAMETERS_MM[0] <= hole.width <= DIAMETERS_MM[1] or hole.flare > 0 and hole.is_cone:
            continue
        if hole.is_cone and _runs_on(hole, stretches[first + 1 : first + 2]):
            continue
        top = first
        while (
            top
            and stretches[top - 1].is_cone
            and stretches[top - 1].flare < 0
            and _runs_on(stretches[top - 1], [stretches[top]])
        ):
            top -= 1
        height, cone = stretches[top].start, stretches[top]
        mouth = cone.width - 2 * cone.flare * (cone.end - cone.start) if cone.is_cone else hole.width
        countersunk = mouth >= COUNTERSINK * hole.width
        room, counterbored, reach = inf, False, height - (TOUCHING_MM if countersunk else HEAD_HEIGHT * hole.width)
        for number in range(top - 1, -1, -1):
            above = stretches[number]
            if above.end <= reach or (countersunk and above.part != hole.part):
                break
            room = min(room, above.width if above.clear >= HEAD_SIDE * hole.width else 0)
            counterbored |= above.part == hole.part and above.usual < min(ROUND * above.width, COUNTERBORE * hole.width)
        if room >= SHOULDER * hole.width:
            yield Seat(first, height, hole.width, room, countersunk, counterbored)


def _runs_on(cone: Stretch, following: Sequence[Stretch]) -> bool:
    """Does a cone lead into more of its part's hole?"""
    return any(
        each.part == cone.part and each.start - cone.end < TOUCHING_MM and each.width < SHOULDER * cone.width
        for each in following
    )
