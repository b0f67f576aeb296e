"""The route's blank, placed round the part."""

from __future__ import annotations

from itertools import permutations

import numpy as np

from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.processes import traits_of
from buildorder.geometry.vectors import PARALLEL
from buildorder.geometry.volumes import Volume, block, disc, frame_of, manifold, slab
from buildorder.model.errors import InputError
from buildorder.model.plan import Vector
from buildorder.model.route import Route


def first_up(route: Route) -> Vector:
    """The side of the part that is cut first."""
    return next((each.up for each in route.setups if not each.saws_stock), (0.0, 0.0, 1.0))


def place_stock(route: Route, study: RecognisedPart, proud: float) -> Volume:
    """It stands `proud` millimetres above the part on the side that is cut first, and is centred across that.

    A board has one corner at the part's, as only two of its sides are sawn.
    """
    body, sizes, traits = study.body, route.stock.size_mm, traits_of(route.kind)
    first, is_bar = np.array(first_up(route)), route.stock.form in ("round", "hex")
    if len(sizes) != (2 if is_bar else 3) or not all(0 < size < 1e6 for size in sizes):
        raise InputError("stock", f"{list(sizes)} is not the size of {route.stock.form} stock", "Correct size_mm")
    if is_bar:
        if not (spindle := study.spindle):
            raise InputError("stock", "it is round, and the part has no turning axis", "Check that this is its route")
        sign = 1.0 if first @ spindle.axis > -PARALLEL else -1.0
        end = spindle.origin + spindle.axis * spindle.length if sign > 0 else spindle.origin
        top = float(np.clip(sizes[1] - spindle.length, 0.0, proud))
        section, axes = disc(sizes[0] / 2), body.frame
        if route.stock.form == "hex" and spindle.hexagon:
            section = manifold.CrossSection.circle(sizes[0] / np.sqrt(3), 6).rotate(30)
            axes = body.faces[spindle.hexagon[0]].axis[None]
        return slab(section, top - sizes[1], top).transform(frame_of(sign * spindle.axis, axes, end))

    local = body.frame @ first
    thin = int(np.abs(local).argmax())
    faced = traits.faced_from_block and abs(local[thin]) > PARALLEL

    def misfit(option: tuple[float, ...]) -> tuple[float, bool, float]:
        spare = np.array(option) - body.extents
        return round(-float(spare.clip(max=0).sum()), 2), faced and option[thin] != sizes[2], float(spare @ spare)

    size = np.array(min(permutations(sizes), key=misfit))
    spare = size - body.extents
    low = body.box[0] - (0.0 if traits.sawn_from_lengths else spare / 2)
    if faced:
        ahead = min(spare[thin], proud)
        low[thin] = body.box[0, thin] - (spare[thin] - ahead if local[thin] > 0 else ahead)
    return block(low, low + size).transform(np.column_stack([body.frame.T, np.zeros(3)]))
