"""Welding triangle meshes and finding their edges, on bare arrays. Lengths are millimetres."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from buildorder.model.links import Indices, components
from buildorder.model.product import Floats, Shape

SEAM_MM = 1e-3  # open edges whose ends are this near are one edge; far below any real feature
SLIVER_MM = 1e-9  # a triangle no higher than this has no direction
SLIVER_ROUNDS = 8


def first_equal(rows: NDArray[np.float64] | Indices) -> Indices:
    """For each row of an (n, 3) array, the first row equal to it."""
    order = np.lexsort(rows.T)
    starts = np.ones(len(rows), dtype=bool)
    starts[1:] = (rows[order[1:]] != rows[order[:-1]]).any(axis=1)
    first = np.empty(len(rows), dtype=np.int64)
    first[order] = order[starts][np.cumsum(starts) - 1]
    return first


def half_edges(triangles: Indices) -> tuple[Indices, Indices, Indices]:
    """Tail, head and undirected edge number of the 3m half-edges. Half-edge h belongs to triangle h // 3."""
    tail, head = triangles.ravel(), triangles[:, [1, 2, 0]].ravel()
    keys = np.minimum(tail, head) * (int(tail.max(initial=0)) + 1) + np.maximum(tail, head)
    return tail, head, np.unique(keys, return_inverse=True)[1]


def open_edges(triangles: Indices) -> Indices:
    """(k, 2) tails and heads of the edges that only one triangle has."""
    tail, head, edge = half_edges(triangles)
    lone = np.bincount(edge)[edge] == 1
    return np.column_stack([tail[lone], head[lone]])


def is_turned_alike(triangles: Indices) -> bool:
    """Do the triangles at each shared edge pass it in opposite directions?"""
    tail, head, edge = half_edges(triangles)
    return bool((np.abs(np.bincount(edge, np.sign(head - tail))) <= 1).all())


def outer_skins(vertices: Floats, triangles: Indices) -> int:
    """How many of a closed mesh's connected skins are not those of hollows."""
    cones = np.einsum("ij,ij->i", vertices[triangles[:, 0]] - vertices[:1], normals(vertices, triangles))
    skins = components(len(vertices), triangles.ravel(), triangles[:, [1, 2, 0]].ravel())
    volumes = np.bincount(skins[triangles[:, 0]], cones)
    return int((volumes * volumes.sum() > 0).sum())


def weld(vertices: Floats, triangles: Indices, seam: float = SEAM_MM) -> Indices:
    """Renumber (m, 3) triangles to share equal vertices, and vertices on open edges within about `seam`."""
    triangles = without_collapsed(first_equal(vertices)[triangles])
    rim = np.unique(open_edges(triangles))
    if not len(rim):
        return triangles
    # Two near points can straddle a cell wall in one grid for each axis, so one of four shifted grids joins them.
    cells = [first_equal(np.floor(vertices[rim] / (2 * seam) + shift)) for shift in (0.1, 0.35, 0.6, 0.85)]
    merged = np.arange(len(vertices))
    merged[rim] = rim[components(len(rim), np.tile(np.arange(len(rim)), 4), np.concatenate(cells))]
    return without_collapsed(merged[triangles])


def without_collapsed(triangles: Indices) -> Indices:
    """The triangles that have three different corners."""
    return triangles[(triangles != triangles[:, [1, 2, 0]]).all(axis=1)]


def normals(vertices: Floats, triangles: Indices) -> Floats:
    """(m, 3) normals, each twice as long as its triangle's area."""
    a, b, c = vertices[triangles.T]
    return np.cross(b - a, c - a)


def volume(vertices: Floats, triangles: Indices) -> float:
    """Signed volume in cubic millimetres, taken about the mesh's middle so that gaps matter little."""
    corners = vertices[triangles[:, 0]]
    return float(((corners - corners.mean(axis=0)) * normals(vertices, triangles)).sum() / 6)


def as_shape(vertices: Floats, triangles: Indices, solid: bool) -> Shape | None:
    """A shape without slivers or unused vertices; None if nothing is left."""
    triangles = _without_slivers(vertices, triangles)
    if not len(triangles):
        return None
    used, renumbered = np.unique(triangles, return_inverse=True)
    return Shape(vertices[used], renumbered.reshape(-1, 3).astype(np.int32), solid)


def _slivers(vertices: Floats, triangles: Indices) -> tuple[Indices, Indices]:
    """The triangles without area, and for each the corner where its longest edge starts."""
    sides = np.linalg.norm(vertices[triangles[:, [1, 2, 0]]] - vertices[triangles], axis=2)
    flat = np.flatnonzero(np.linalg.norm(normals(vertices, triangles), axis=1) <= SLIVER_MM * sides.max(axis=1))
    return flat, sides[flat].argmax(axis=1)


def _without_slivers(vertices: Floats, triangles: Indices) -> Indices:
    """Remove triangles without area, splitting the neighbour across the long edge so that no crack opens."""
    for _ in range(SLIVER_ROUNDS):
        flat, starts = _slivers(vertices, triangles)
        if not len(flat):
            return triangles
        triangles = triangles.copy()
        tail, head, _ = half_edges(triangles)
        owner = {edge: h for h, edge in enumerate(zip(tail.tolist(), head.tolist(), strict=True))}
        changed: set[int] = set()
        for sliver, start in zip(flat.tolist(), starts.tolist(), strict=True):
            a, b, middle = np.roll(triangles[sliver], -start).tolist()
            across = owner.get((b, a))
            if across is not None and not {sliver, across // 3} & changed:
                far = triangles[across // 3, (across + 2) % 3]
                triangles[sliver], triangles[across // 3] = (b, middle, far), (middle, a, far)
                changed |= {sliver, across // 3}
        triangles = without_collapsed(triangles)
    return np.delete(triangles, _slivers(vertices, triangles)[0], axis=0)
