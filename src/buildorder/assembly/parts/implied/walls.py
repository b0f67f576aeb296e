"""The bores that a screw would run through, going down a line from its seat."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from buildorder.assembly.indices import PartIndex
from buildorder.assembly.parts.implied.sizes import LEAST_PILOT
from buildorder.geometry.soundings import Stretch

# Plain numbers are diameters of the screw.
WIDEST_BORE = 1.7
"""A wider hole does not guide the screw. Those for heat-set inserts are the widest that have to do with it."""
OFF_CENTRE = 0.55
"""Twice the distance from the axis within which material stops the screw."""
STEP = 0.1
"""A bore that changes by more is another one."""
GAP, GAP_MM = 2.0, 6.0
"""The air between parts that are clamped is play, or washers that are not modelled: less than both, or than 1."""
HOLLOW = 15
"""The most air between two walls of one part, such as a tube or a fork."""
ENCLOSED = 1.25
"""Of a hole's width: what three quarters of its wall lie within, if it can hold a thread."""


@dataclass
class Wall:
    """One part's bore of one size, with its chamfers. In mm."""

    part: PartIndex
    top: float
    bottom: float
    bore: float
    is_enclosed: bool
    """All round, as a slot is not."""
    last: int
    """Its last stretch."""
    is_cone: bool = False
    """It only narrows, or only widens."""
    is_far: bool = False
    """There is more air above it than a clamped joint has."""

    @property
    def can_be_tapped(self) -> bool:
        return self.is_enclosed and not self.is_cone

    @property
    def depth(self) -> float:
        return self.bottom - self.top


def stops(stretch: Stretch, diameter: float) -> bool:
    return stretch.clear < OFF_CENTRE * diameter or stretch.width < LEAST_PILOT * diameter


def is_enclosed(stretch: Stretch) -> bool:
    return stretch.usual < ENCLOSED * stretch.width


def widest_gap(diameter: float) -> float:
    return min(GAP * diameter, max(GAP_MM, diameter))


def walls_from(stretches: Sequence[Stretch], first: int, diameter: float) -> tuple[list[Wall], Stretch | None]:
    """The walls that follow each other from one stretch on, and the stretch that stops the screw."""
    walls: list[Wall] = []
    reached, gap, met = stretches[first].start, widest_gap(diameter), set()
    for number in range(first, len(stretches)):
        each = stretches[number]
        if stops(each, diameter):
            return walls, each
        if each.width > WIDEST_BORE * diameter:
            if is_enclosed(each) and each.start - reached < gap:
                reached = each.end  # a spacer, or a counterbore
                met.add(each.part)
            continue
        if walls and _is_more_of(walls[-1], each, diameter):
            _extend(walls[-1], each, number)
            walls[-1].is_cone &= each.flare * stretches[number - 1].flare > 0  # if not, it is a modelled thread
        else:
            is_far = each.start - reached > (HOLLOW * diameter if each.part in met else gap)
            walls.append(
                Wall(each.part, each.start, each.end, each.width, is_enclosed(each), number, each.is_cone, is_far)
            )
        reached = each.end
        met.add(each.part)
    return walls, None


def _is_more_of(wall: Wall, stretch: Stretch, diameter: float) -> bool:
    is_like = wall.is_cone or stretch.is_cone or abs(stretch.width - wall.bore) < STEP * diameter
    return is_like and wall.part == stretch.part and stretch.start - wall.bottom < STEP * diameter


def _extend(wall: Wall, stretch: Stretch, number: int) -> None:
    if wall.is_cone or not stretch.is_cone:
        wall.bore = min(wall.bore, stretch.width)
    wall.is_cone &= stretch.is_cone
    wall.bottom, wall.last = stretch.end, number
    wall.is_enclosed |= is_enclosed(stretch)
