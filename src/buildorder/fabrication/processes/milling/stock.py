"""The block that a milled part is cut from."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.process_plan import RawStock
from buildorder.fabrication.processes.setups import (
    for_sawing,
)
from buildorder.fabrication.records import block, mm
from buildorder.fabrication.work import (
    SawWork,
)
from buildorder.model.message import Message, message
from buildorder.model.product import Floats

THICKEST_EXCESS = 2.0  # stock that is thicker than this many times the need is not used,
EXCESS_MM = 4.0  # with this much more for thin parts
ON_EDGE_PENALTY = 1.3  # of the volume: plate is used on edge only if that saves much
SPARSE_SHARE, SPARSE_KG = 0.25, 20.0  # so little of so heavy a block suggests another way of making the part


@dataclass(frozen=True, eq=False)
class Block:
    stock: RawStock
    sizes: Floats
    """(3,): along the part's own axes."""
    thin: int
    """Which of those runs through the stock's thickness."""

    @property
    def broad(self) -> Floats:
        """(2,): the sides of the broad faces."""
        return np.delete(self.sizes, self.thin)


def block_for(extents: Floats, context: Context) -> Block:
    """The least stock that holds a part of these (3,) sizes, with enough to face and to grip."""
    general = context.general
    if options := list(_stocked(extents, context)):
        _, name, thin, sizes = min(options, key=lambda option: option[0])
        why = message("stock-thinnest", face_mm=mm(general.face_mm), grip_mm=mm(general.grip_mm))
    else:
        name, thin = "", int(np.argmin(extents))
        sizes = np.ceil(extents + 2 * general.sawn_mm + general.face_mm * (np.arange(3) == thin) - 1e-6)
        why = message("stock-no-plate", material=context.material_name)
    ordered = (*sorted(np.delete(sizes, thin).tolist(), reverse=True), float(sizes[thin]))
    described = message("stock-sawn-block", sides=block(*ordered))
    if name:
        described = message("stock-plate", sides=block(*ordered), thickness_mm=mm(ordered[2]), stock=name)
    stock = RawStock("plate" if name else "block", described, ordered, float(np.prod(sizes)), name or None, why)
    return Block(stock, sizes, thin)


def _stocked(extents: Floats, context: Context) -> Iterator[tuple[float, str, int, Floats]]:
    """For each stock that would do: its weighted volume, its name, the axis through it, and the block's sizes."""
    general = context.general
    for thin in np.argsort(extents, kind="stable")[:2].tolist():
        need = extents[thin] + general.face_mm + general.grip_mm
        narrow = min((axis for axis in range(3) if axis != thin), key=lambda axis: extents[axis])
        penalty = ON_EDGE_PENALTY if extents[thin] > extents.min() + 1e-6 else 1
        for name, stock, thickness in context.stock("plate", "square"):
            sizes = np.ceil(extents + 2 * general.sawn_mm - 1e-6)
            sizes[thin] = thickness
            width = thickness if stock.form == "square" else stock.width_mm or math.inf
            if (
                need - 1e-6 <= thickness <= THICKEST_EXCESS * need + EXCESS_MM
                and sizes[narrow] <= width
                and sizes.max() <= (stock.length_mm or math.inf)
            ):
                sizes[narrow] = thickness if stock.form == "square" else sizes[narrow]
                yield float(np.prod(sizes)) * penalty, name, thin, sizes


def block_to_size(extents: Floats, shop: str) -> Block:
    """For a shop that cannot face it."""
    ordered = tuple(sorted(extents.round(3).tolist(), reverse=True))
    described, why = message("stock-sized-block", sides=block(*ordered)), message("stock-no-mill", shop=shop)
    stock = RawStock("block", described, ordered, float(np.prod(extents)), None, why)
    return Block(stock, extents, int(np.argmin(extents)))


def sawing(blank: Block) -> SawWork:
    """Two cuts take it from the corner of a plate."""
    (width, length), thickness = sorted(blank.broad.tolist()), float(blank.sizes[blank.thin])
    return SawWork(
        need="blank",
        what=message("work-blank", sides=block(length, width, thickness)),
        clamping=for_sawing(width),
        count=2,
        length=length + width,
        area=(length + width) * thickness,
    )


def waste_warnings(stock_mm3: float, part_mm3: float, density_kg_per_m3: float) -> list[Message]:
    mass = stock_mm3 * 1e-9 * density_kg_per_m3
    if part_mm3 < SPARSE_SHARE * stock_mm3 and mass > SPARSE_KG:
        return [message("route-sparse", percent=round(100 * (1 - part_mm3 / stock_mm3)), mass_kg=round(mass))]
    return []
