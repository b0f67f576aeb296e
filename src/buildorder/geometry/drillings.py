"""The drilled holes and milled slots of a mesh, found fast enough to look at every shape in every plan.

`cylinders` measures whole faces, pegs too. Here a hole counts even if it is a teardrop, is slit, or has a thread.
"""

from __future__ import annotations

import math

import numpy as np

from buildorder.geometry.surface import Surface
from buildorder.model.product import Floats, Ints
from buildorder.runtime.jit import inner_kernel, kernel

BENDS = (math.cos(math.radians(40)), math.cos(math.radians(0.5)))
"""Cosines. Facets of one cylinder meet at an angle between these; a chamfer's and a plane's do not."""
OUT_OF_ROUND = 0.02
"""Of the radius: how far a corner may lie from the cylinder."""
LEAN = 0.15
"""The sine by which a facet may lean along the axis, as those beside a cross hole do."""
WHOLE, HALF = 0.45, 0.72
"""The length of the mean normal: 0 for a whole cylinder, 0.45 for five eighths of one, and 0.64 for a half."""
FEWEST_FACETS = 6
SAME_MM = 0.05
"""The two ends of one slot agree this well in width and level."""
FACING, ASKEW = 0.9, 1.02
"""They face each other within this cosine, and are at most so many times as far apart as they are ahead."""
LONGEST_SLOT = 12
"""Widths. Round ends that lie further apart belong to a window, or to two notches."""


def drillings(surface: Surface, narrowest: float, widest: float) -> Floats:
    """(n, 8) in the shape's own frame: centre, axis, diameter and length. A slot counts as a hole at its middle."""
    triangles = np.ascontiguousarray(surface.triangles, dtype=np.int32)
    vertices = np.ascontiguousarray(surface.vertices, dtype=np.float64)
    return _holes(_arcs(vertices, triangles, surface.normals, surface.areas, narrowest / 2, widest / 2))


@kernel
def _twins(triangles: Ints, vertices: int) -> Ints:
    """For each edge, numbered 3 * triangle + corner, the same edge of the next triangle; or -1."""
    twins, earlier = np.full(triangles.size, -1, np.int32), np.empty(triangles.size, np.int32)
    ends, latest = np.empty(triangles.size, np.int32), np.full(vertices, -1, np.int32)
    for row in range(len(triangles)):
        for corner in range(3):
            one, other, edge = triangles[row, corner], triangles[row, (corner + 1) % 3], 3 * row + corner
            low, high = min(one, other), max(one, other)
            known = latest[low]
            while known >= 0 and ends[known] != high:
                known = earlier[known]
            if known >= 0:
                twins[edge], twins[known] = known, edge
            else:
                ends[edge], earlier[edge], latest[low] = high, latest[low], edge
    return twins


Vector = tuple[float, float, float]


@inner_kernel
def _from(origin: Vector, rows: Floats, row: int) -> Vector:
    return rows[row, 0] - origin[0], rows[row, 1] - origin[1], rows[row, 2] - origin[2]


@inner_kernel
def _row(rows: Floats, row: int) -> Vector:
    return rows[row, 0], rows[row, 1], rows[row, 2]


@inner_kernel
def _dot(one: Vector, other: Vector) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]


@inner_kernel
def _plus(one: Vector, times: float, other: Vector) -> Vector:
    return one[0] + times * other[0], one[1] + times * other[1], one[2] + times * other[2]


@inner_kernel
def _cylinder_at(vertices: Floats, triangles: Ints, edge: int, twin: int) -> tuple[Vector, Vector, float]:
    """A point of the axis, the axis and the radius of the cylinder along an edge through both its triangles."""
    start = _row(vertices, triangles[edge // 3, edge % 3])
    axis = _from(start, vertices, triangles[edge // 3, (edge + 1) % 3])
    axis = _plus((0.0, 0.0, 0.0), 1 / math.sqrt(_dot(axis, axis)), axis)
    one = _from(start, vertices, triangles[edge // 3, (edge + 2) % 3])
    other = _from(start, vertices, triangles[twin // 3, (twin + 2) % 3])
    one, other = _plus(one, -_dot(one, axis), axis), _plus(other, -_dot(other, axis), axis)
    first, second, both = _dot(one, one), _dot(other, other), _dot(one, other)
    scale = 0.5 / (first * second - both * both)
    inward = _plus(_plus((0.0, 0.0, 0.0), scale * second * (first - both), one), scale * first * (second - both), other)
    return _plus(start, 1.0, inward), axis, math.sqrt(_dot(inward, inward))


@inner_kernel
def _lies_on(vertices: Floats, triangles: Ints, row: int, centre: Vector, axis: Vector, radius: float) -> bool:
    for corner in range(3):
        point = _from(centre, vertices, triangles[row, corner])
        if abs(_dot(point, point) - _dot(point, axis) ** 2 - radius**2) > 2 * OUT_OF_ROUND * radius**2:
            return False
    return True


@kernel
def _arcs(vertices: Floats, triangles: Ints, normals: Floats, areas: Floats, least: float, most: float) -> Floats:
    """(n, 11) hollow faces that go half way round or more: centre, axis, diameter, length and mean normal.

    Each is grown from a hollow edge, over the triangles whose corners lie on the cylinder which that edge suggests.
    """
    twins, seeds = _twins(triangles, len(vertices)), np.full(len(triangles), -1, np.int32)
    taken, queue = np.zeros(len(triangles), np.bool_), np.empty(len(triangles), np.int32)
    arcs, found = np.empty((len(triangles) // FEWEST_FACETS + 1, 11)), 0
    for edge in range(len(twins)):
        twin = twins[edge]
        one, other = edge // 3, twin // 3
        if twin < edge or taken[one] or taken[other] or (seeds[one] >= 0 and seeds[one] == seeds[other]):
            continue
        if not BENDS[0] < _dot(_row(normals, one), _row(normals, other)) < BENDS[1]:
            continue
        beyond = _from(_row(vertices, triangles[one, edge % 3]), vertices, triangles[other, (twin + 2) % 3])
        if _dot(beyond, _row(normals, one)) <= 0:
            continue
        centre, axis, radius = _cylinder_at(vertices, triangles, edge, twin)
        if not least <= radius <= most:
            continue
        queue[0], seeds[one], count, done = one, edge, 1, 0
        low, high, area, leaning, mean = np.inf, -np.inf, 0.0, 0.0, (0.0, 0.0, 0.0)
        while done < count:
            row, done = queue[done], done + 1
            area, mean = area + areas[row], _plus(mean, areas[row], _row(normals, row))
            leaning += areas[row] * abs(_dot(_row(normals, row), axis))
            for corner in range(3):
                height = _dot(_from(centre, vertices, triangles[row, corner]), axis)
                low, high, beside = min(low, height), max(high, height), twins[3 * row + corner] // 3
                if beside < 0 or seeds[beside] == edge or taken[beside]:
                    continue
                normal = _row(normals, beside)
                faces_in = _dot(normal, _from(centre, vertices, triangles[beside, 0])) < -BENDS[0] * radius
                is_upright = abs(_dot(normal, axis)) < LEAN
                if faces_in and is_upright and _lies_on(vertices, triangles, beside, centre, axis, radius):
                    queue[count], seeds[beside], count = beside, edge, count + 1
        # A band round a ball or a fillet leans all over.
        if count >= FEWEST_FACETS and _dot(mean, mean) < (HALF * area) ** 2 and leaning < LEAN / 5 * area:
            taken[queue[:count]] = True
            centre = _plus(centre, (low + high) / 2, axis)
            for k in range(3):
                arcs[found, k], arcs[found, 3 + k], arcs[found, 8 + k] = centre[k], axis[k], mean[k] / area
            arcs[found, 6], arcs[found, 7], found = 2 * radius, high - low, found + 1
    return arcs[:found]


@kernel
def _holes(arcs: Floats) -> Floats:
    """The arcs that are nearly whole, and each pair of halves that face each other, as `drillings` gives them."""
    holes, found = np.empty((len(arcs), 8)), 0
    normals = arcs[:, 8:]
    for row in range(len(arcs)):
        centre, axis, normal = _row(arcs, row), _row(arcs[:, 3:], row), _row(normals, row)
        size, mate, travel = math.sqrt(_dot(normal, normal)), row, 0.0
        if size >= WHOLE:
            mate, travel = -1, LONGEST_SLOT * arcs[row, 6]
            for other in range(len(arcs)):
                apart = _from(centre, arcs, other)
                ahead = _dot(apart, normal) / size
                is_like = abs(arcs[other, 6] - arcs[row, 6]) < SAME_MM and abs(_dot(apart, axis)) < SAME_MM
                faces = _dot(normal, _row(normals, other)) < -FACING * size**2
                is_ahead = -SAME_MM < ahead < travel and _dot(apart, apart) < (ASKEW * ahead) ** 2 + SAME_MM**2
                if is_like and faces and is_ahead:
                    mate, travel = other, ahead
        if mate >= row:
            for k in range(8):
                holes[found, k] = (arcs[row, k] + arcs[mate, k]) / 2 if k < 3 else arcs[row, k]
            found += 1
    return holes[:found]
