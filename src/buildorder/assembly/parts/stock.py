"""The shapes that stock is sold in, as a part's own mesh shows them: sheet, bar, tube, extrusion and timber."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from buildorder.geometry.surface import Surface
from buildorder.model.product import Floats

Section = Literal["sheet", "board", "bar", "beam", "hollow", "round_tube", "slotted", "plain_extrusion"]
"""`hollow` is square tube, angle or channel. A board is a thick sheet, and a beam a thick bar."""
SQUARE, FLAT = 0.05, 0.999
"""The sine within which a facet lies along an axis, and the cosine from which it faces one."""
FACE_SHARE, SIDE_SHARE = 0.68, 0.85
"""Of all the surface: the least that a plate's two faces have, and the least that runs along a length of stock."""
LEAST_WIDTH, LEAST_LENGTH = 4, 4
"""A plate is so many times as wide as it is thick, and a bar or a round tube so many times as long as it is wide."""
THICKEST_METAL_MM, THICKEST_BOARD_MM = 14.0, 40.0
"""Frames are seldom made of thicker solid metal, nor of thinner wood."""
SOLID, HOLLOW = 0.82, 0.6
"""Shares of its box: the least that a bar fills, with its mitres and notches, and the most that a section does."""
WALL_MM, WALL_SHARE = (0.7, 10.0), 0.2
"""The walls of rolled and drawn sections, and the most that they are of the width."""
SLOTTED_OUTLINE = 2.05
"""An extrusion's section has an outline at least so many times as long as its box's. A tube's has less than twice."""
SQUAT, WIDEST_MM = 3.0, 120.0
"""A section is at most so many times as wide as it is deep, and no deeper than this. Others are housings."""
EXTRUSIONS_MM = ((15, 15), (20, 20), (20, 40), (20, 60), (20, 80), (30, 30), (30, 60), (40, 40), (40, 80))
"""Sections that are sold with T-slots. Designers often draw them solid."""
SAME_MM = 0.15


@dataclass(frozen=True, eq=False)
class Stock:
    """In the shape's own frame."""

    section: Section
    axis: Floats
    """Along a length, or through a plate."""


def stock_of(surface: Surface) -> Stock | None:
    """None for a shape that was not just cut from stock."""
    if surface.volume <= 0:
        return None
    frame, along = surface.frame, surface.vertices @ surface.frame.T
    sides, facing = np.ptp(along, axis=0), np.abs(surface.normals @ frame.T)
    thin, middle, long = np.argsort(sides, kind="stable")
    thickness, width, length = sides[[thin, middle, long]]
    fill, shares = surface.volume / sides.prod(), surface.areas / surface.area

    outermost = np.abs(surface.middles @ frame.T - (along.max(axis=0) + along.min(axis=0)) / 2) > sides / 2 - SAME_MM
    skin = (facing > FLAT) & outermost
    is_long = length >= LEAST_LENGTH * width
    if is_long and fill >= SOLID and shares @ skin[:, [thin, middle]].any(axis=1) >= FACE_SHARE:
        return Stock(_solid_section(thickness, width), frame[long])
    if width >= LEAST_WIDTH * thickness and thickness <= THICKEST_BOARD_MM and shares @ skin[:, thin] >= FACE_SHARE:
        return Stock("sheet" if thickness <= THICKEST_METAL_MM else "board", frame[thin])

    runs = shares @ (facing < SQUARE)
    axis = int(runs.argmax())
    across, wall = [each for each in range(3) if each != axis], 2 * surface.volume / surface.area
    narrow = sides[across].min()
    if runs[axis] < SIDE_SHARE or fill > HOLLOW or sides[axis] < narrow - SAME_MM:
        return None
    if not WALL_MM[0] <= wall <= min(WALL_MM[1], WALL_SHARE * narrow) or sides[across].max() > min(
        SQUAT * narrow, WIDEST_MM
    ):
        return None
    is_slotted = runs[axis] * surface.area >= SLOTTED_OUTLINE * 2 * sides[across].sum() * sides[axis]
    if not is_slotted and shares @ (facing[:, across] > FLAT).any(axis=1) < SIDE_SHARE / 2:
        return Stock("round_tube", frame[axis]) if is_long and surface.spindle is not None else None
    return Stock("slotted" if is_slotted else "hollow", frame[axis]) if is_long or not is_slotted else None


def _solid_section(thickness: float, width: float) -> Section:
    if any(max(abs(thickness - one), abs(width - other)) <= SAME_MM for one, other in EXTRUSIONS_MM):
        return "plain_extrusion"
    return "bar" if thickness <= THICKEST_METAL_MM else "beam"
