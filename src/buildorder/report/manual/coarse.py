"""Fewer triangles for the pictures of a large machine. The plan and parts.glb keep the fine meshes."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

import numpy as np

from buildorder.model.plan import Plan
from buildorder.model.product import Product, Shape

MOST_TRIANGLES = 500_000
"""Placed. A browser with no graphics card draws so many in about a second."""
CELL_SHARES = (0.005, 0.01, 0.02)
"""Of the width of the piece that a part is in, tried in turn. A piece is shown about 200 pixels wide."""
FEWEST_TRIANGLES = 3000
"""A shape with fewer, in all its copies, is not worth it."""
WORTH_SHARE = 0.7
"""Nor is one of which more than this is left."""


def coarsened(product: Product, plan: Plan) -> Product:
    """The product itself, unless it has too many triangles. Vendors' chips and connectors have most of them."""
    copies = Counter(part.shape for part in product.parts)
    if not plan.steps or sum(count * len(shape.triangles) for shape, count in copies.items()) <= MOST_TRIANGLES:
        return product
    width_of = {part: item.size_mm[1] for item in plan.items for piece in item.pieces for part in piece}
    widths: dict[Shape, float] = {}
    for part in product.parts:
        if copies[part.shape] * len(part.shape.triangles) >= FEWEST_TRIANGLES:
            widths[part.shape] = min(widths.get(part.shape, np.inf), width_of[part.id])
    for share in CELL_SHARES:
        coarse = {shape: _clustered(shape, share * width) for shape, width in widths.items() if width}
        if sum(count * len(coarse.get(shape, shape).triangles) for shape, count in copies.items()) <= MOST_TRIANGLES:
            break
    parts = (replace(part, shape=coarse.get(part.shape, part.shape)) for part in product.parts)
    return replace(product, parts=tuple(parts))


def _clustered(shape: Shape, cell: float) -> Shape:
    """The corners in each cell of a grid become one: the sharpest, so that edges stay where they are."""
    vertices, triangles = shape.vertices, shape.triangles
    normals = np.cross(
        vertices[triangles[:, 1]] - vertices[triangles[:, 0]], vertices[triangles[:, 2]] - vertices[triangles[:, 0]]
    )
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    sums = [np.bincount(triangles.ravel(), np.repeat(column, 3), len(vertices)) for column in normals.T]
    flatness = np.linalg.norm(sums, axis=0) / np.bincount(triangles.ravel(), minlength=len(vertices)).clip(1)
    order = np.argsort(flatness, kind="stable")
    cells = ((vertices[order] - vertices.min(axis=0)) / cell).astype(np.int64) @ (1, 2**21, 2**42)
    _, firsts, cluster = np.unique(cells, return_index=True, return_inverse=True)
    merged = np.empty(len(vertices), dtype=np.int64)
    merged[order] = order[firsts][cluster]
    left = merged[triangles]
    left = left[(left != left[:, [1, 2, 0]]).all(axis=1)]
    if len(left) > WORTH_SHARE * len(triangles) or not len(left):
        return shape
    used, renumbered = np.unique(left, return_inverse=True)
    return Shape(vertices[used], renumbered.reshape(-1, 3).astype(np.int32), shape.solid)
