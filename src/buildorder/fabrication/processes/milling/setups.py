"""How a block lies: on each broad side, and then as its features need."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.processes.setups import (
    Clampings,
    among,
    fewest,
    on_table,
)
from buildorder.fabrication.tolerances import Requirements
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.product import Floats

OUTLINE_DIAMETERS = 5.0  # an end mill cuts the sides in the first setup, if they are no deeper
USUAL_END_MILL_MM = 20.0  # where the shop gives no sizes


def first_side(body: Body, asked: Requirements, broad: Sequence[Feature], normal: Floats) -> Floats:
    """The first setup makes the face that the second rests on: the first datum, or else the larger face."""
    primary = asked.datums[min(asked.datums)] if asked.datums else ()

    def as_seat(way: Floats) -> tuple[bool, float]:
        faces = {face for each in broad if among(way, [np.array(each.axis)]) for face in each.faces}
        return bool(faces.intersection(primary)), round(body.area(faces), 3)

    return max((normal, -normal), key=as_seat)


def outline_reach(context: Context) -> float:
    """The tallest side that is cut from above, and needs no setup of its own."""
    mills = [size for tool in context.shop.tools.values() if tool.kind == "end_mill" for size in tool.sizes_mm]
    return OUTLINE_DIAMETERS * max(mills, default=USUAL_END_MILL_MM)


def from_raw_stock(
    part: RecognisedPart, asked: Requirements, first: Floats, choices: Sequence[Sequence[Floats]], grip_mm: float
) -> Clampings:
    """`first` is up while the vice holds the raw stock; then the other side; then one direction of each choice."""
    ways = fewest(choices, [first, -first])
    raw, *rest = (on_table(part, asked, way, min(place, 2)) for place, way in enumerate(ways))
    raw = replace(raw, locate_on=message("setup-raw-stock"), datum_faces=(), note=None, grip_depth_mm=grip_mm)
    return Clampings([raw, *rest])


def from_finished_faces(part: RecognisedPart, asked: Requirements, choices: Sequence[Sequence[Floats]]) -> Clampings:
    """For work that comes at its finished size: one direction of each choice, in any order."""
    return Clampings(on_table(part, asked, way, 0) for way in fewest(choices))
