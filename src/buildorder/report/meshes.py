"""The distinct meshes of a product, made ready for single-precision graphics."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from buildorder.model.product import Floats, Product


@dataclass(frozen=True, eq=False)
class Mesh:
    """A shape moved so that the middle of its box is the origin, where float32 is finest."""

    vertices: NDArray[np.float32]
    """(n, 3), little-endian."""
    triangles: NDArray[np.uint32]
    """(m, 3), little-endian."""


@dataclass(frozen=True, eq=False)
class Placement:
    """Where one part's mesh lies."""

    mesh: int
    pose: Floats
    """(4, 4) from the centred mesh to the product's frame."""


def centred_meshes(product: Product) -> tuple[list[Mesh], list[Placement]]:
    """Each distinct shape once, and a placement for each part, in the product's order."""
    meshes: list[Mesh] = []
    known: dict[int, tuple[int, Floats]] = {}
    placements = []
    for part in product.parts:
        shape = part.shape
        if id(shape) not in known:
            centre = (shape.vertices.min(axis=0) + shape.vertices.max(axis=0)) / 2
            known[id(shape)] = len(meshes), centre
            meshes.append(Mesh((shape.vertices - centre).astype("<f4"), shape.triangles.astype("<u4")))
        index, centre = known[id(shape)]
        pose = np.array(part.pose, dtype=np.float64)
        pose[:3, 3] += pose[:3, :3] @ centre
        placements.append(Placement(index, pose))
    return meshes, placements
