"""A product as web/src/findings/main.ts draws it."""

from __future__ import annotations

from typing import Any

import numpy as np

from buildorder.model.product import Floats, Product
from buildorder.report.manual.scene import PALETTE, packed_meshes, rounded
from buildorder.report.meshes import centred_meshes


def middle_of(product: Product) -> Floats:
    corners = np.vstack([[part.vertices.min(axis=0), part.vertices.max(axis=0)] for part in product.parts])
    return (corners.min(axis=0) + corners.max(axis=0)) / 2


def pale_model(product: Product, origin: Floats) -> dict[str, Any]:
    """All in one pale colour, so that the findings' colours stand out."""
    meshes, placements = centred_meshes(product)
    parts = []
    for placement in placements:
        pose = placement.pose.copy()
        pose[:3, 3] -= origin
        spread = 0.8 * pose[:3, 3]
        parts.append(
            {"mesh": placement.mesh, "pose": rounded(pose.T, 7), "colour": PALETTE[0], "exploded": rounded(spread)}
        )
    sizes = [[len(mesh.vertices), len(mesh.triangles)] for mesh in meshes]
    return {"meshes": sizes, "bytes": packed_meshes(meshes), "parts": parts}
