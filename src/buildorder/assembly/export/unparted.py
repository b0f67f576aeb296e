"""The plan of a product that there was no time to measure: all its parts are one locked unit."""

from __future__ import annotations

import numpy as np

from buildorder.assembly.export.parts import plan_parts
from buildorder.assembly.settings import TOLERANCES
from buildorder.geometry.vectors import vector
from buildorder.messages import say, say_all
from buildorder.model.message import message
from buildorder.model.plan import Item, Plan, Unit
from buildorder.model.product import Product
from buildorder.model.shop import Shop


def unparted_plan(product: Product, shop: Shop) -> Plan:
    ids = tuple(part.id for part in product.parts)
    name, why = message("unit-locked", name=product.name, more=len(ids) - 1), message("unit-cut-short")
    bought = message("bought-unit", reason="locked")
    item = Item(1, say(name), "locked", (ids,), _size(product), label_message=name, bought_message=bought)
    warnings = (*product.warning_messages, message("plan-unmeasured", count=len(ids)))
    return Plan(
        product.name,
        product.source,
        product.unit,
        product.unit_origin,
        TOLERANCES.overlap_range_mm[0],
        plan_parts(product.parts),
        items=(item,),
        fasteners=(),
        units=(Unit(ids, "locked", say(name), say(why), (), name, why),),
        left_out=(),
        subassemblies=(),
        steps=(),
        operations=(),
        warnings=say_all(warnings),
        seconds=0.0,
        shop=shop.name,
        cost=0.0,
        currency=shop.rates.currency,
        warning_messages=warnings,
        cut_short=True,
    )


def _size(product: Product) -> tuple[float, float, float]:
    """Of the box round the parts' own boxes, longest side first."""
    shapes = dict.fromkeys(part.shape for part in product.parts)
    own = {shape: (shape.vertices.min(axis=0), shape.vertices.max(axis=0)) for shape in shapes}
    boxes, poses = np.array([own[part.shape] for part in product.parts]), np.array([p.pose for p in product.parts])
    middles = np.einsum("nij,nj->ni", poses[:, :3, :3], boxes.mean(axis=1)) + poses[:, :3, 3]
    halves = np.einsum("nij,nj->ni", np.abs(poses[:, :3, :3]), np.ptp(boxes, axis=1) / 2)
    return vector(np.sort((middles + halves).max(axis=0) - (middles - halves).min(axis=0))[::-1], 1)
