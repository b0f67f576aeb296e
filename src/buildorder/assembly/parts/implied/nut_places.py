"""Where a nut could lie under a wall: in the open, in a pocket, or in a T-slot."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

from buildorder.assembly.parts.fasteners.t_slots import T_SLOTS_MM, UNDERCUT
from buildorder.assembly.parts.implied.sizes import CLEARANCES
from buildorder.assembly.parts.implied.walls import Wall, is_enclosed, widest_gap
from buildorder.geometry.soundings import Stretch
from buildorder.standards.fasteners import Proportions

POCKETS = (0.97, 1.2)
"""Of a nut's flats: the width of a pocket that takes it and keeps it from turning."""
CORNERS = 1.09
"""Of a pocket's width: a hexagon's corners are measured at 1.12 or more, and a round hole has none."""
NUT_SIDE = 0.75
"""Of a nut's flats: twice the distance at which a wall on one side leaves no room. Models often let a nut graze one."""
SAME_WIDTH_MM = 0.05
LEAST_NUT_MM = 1.0
"""No T-nut is thinner."""
SLOT_DEPTHS = (0.6, 2.0)
"""Of the opening: from the profile's face to the slot's floor."""


def has_room(stretches: Sequence[Stretch], wall: Wall, size: Proportions) -> bool:
    for each in stretches[wall.last + 1 :]:
        if each.start > wall.bottom + size.nut_height:
            break
        if each.width < POCKETS[0] * size.nut_flats or each.clear < NUT_SIDE * size.nut_flats:
            return False
    return True


def pocket_under(stretches: Sequence[Stretch], wall: Wall, size: Proportions) -> Stretch | None:
    """A hexagon, or a slot from the side, in the wall's own part. It is at least half as deep as the nut."""
    first = None
    for each in stretches[wall.last + 1 :]:
        if each.part != wall.part or (first or each).start > wall.bottom + size.nut_height / 2:
            break
        if POCKETS[0] <= each.width / size.nut_flats <= POCKETS[1] and _holds_corners(each):
            first = first or each
            if each.end - first.start >= size.nut_height / 2:
                return first
        elif first:
            break
    return None


def _holds_corners(pocket: Stretch) -> bool:
    """Is it not round, and open to one side at most?"""
    return pocket.widest > CORNERS * pocket.width and pocket.usual < inf


def t_slot_under(stretches: Sequence[Stretch], wall: Wall, diameter: float) -> tuple[Wall, float] | None:
    """The lips of one in the next part, and the height of its floor.

    It is an opening that runs on sideways, with a wider space behind it. The edge of a panel may come near the line.
    """
    below = [each for each in stretches[wall.last + 1 :] if each.width < inf and each.part != wall.part]
    if not below or below[0].start - wall.bottom > widest_gap(diameter):
        return None
    face = lips = before = below[0]
    is_undercut = False
    for each in below:
        if each.part != face.part or is_enclosed(each):
            return None
        # Where the space behind the lips is wider than the line's reach, there is no stretch.
        is_undercut |= each.width > UNDERCUT * lips.width or each.start - before.end > LEAST_NUT_MM
        if each.width < CLEARANCES[0] * diameter:
            is_slot = is_undercut and T_SLOTS_MM[0] <= lips.width <= T_SLOTS_MM[1] and lips.widest == inf
            if is_slot and SLOT_DEPTHS[0] <= (each.start - face.start) / lips.width <= SLOT_DEPTHS[1]:
                return Wall(face.part, face.start, lips.end, lips.width, False, wall.last), each.start
            return None
        if not is_undercut and each.width <= lips.width + SAME_WIDTH_MM:
            lips = each
        before = each
    return None
