"""Building a bounding-box tree of triangles, in the arrays that kernels.py describes and searches."""

from __future__ import annotations

import math

import numpy as np

from buildorder.model.product import Floats, Ints
from buildorder.runtime.jit import inner_kernel, kernel

LEAF = 4
BINS = 12


@kernel
def build_tree(corners: Floats, nodes: Floats, links: Ints, deepest: int) -> int:
    """Sort `corners` in place, fill `nodes` and `links` (2m rows are enough), and return how many rows were used.

    Below the depth `deepest`, nodes are simply halved.
    """
    links[0, 0], links[0, 1] = 0, len(corners)
    used, node, depths = 1, 0, np.zeros(len(nodes), np.int32)
    low, high, bins, costs = np.empty(3), np.empty(3), np.empty((BINS + 1, 7)), np.empty(BINS)
    while node < used:
        first, count = links[node, 0], links[node, 1]
        _describe(corners, first, count, nodes[node], low, high)
        if count > LEAF:
            axis, cut = _best_cut(corners, first, count, low, high, bins, costs)
            middle = first
            for row in range(first, first + count):
                if corners[row, axis] + corners[row, 3 + axis] + corners[row, 6 + axis] < cut:
                    for column in range(9):
                        corners[row, column], corners[middle, column] = corners[middle, column], corners[row, column]
                    middle += 1
            if middle == first or middle == first + count or depths[node] > deepest:
                middle = first + count // 2
            links[used, 0], links[used, 1] = first, middle - first
            links[used + 1, 0], links[used + 1, 1] = middle, first + count - middle
            links[node, 0], links[node, 1] = used, 0
            depths[used : used + 2] = depths[node] + 1
            used += 2
        node += 1
    return used


@inner_kernel
def _best_cut(
    corners: Floats, first: int, count: int, low: Floats, high: Floats, bins: Floats, costs: Floats
) -> tuple[int, float]:
    """The axis, and the sum of a triangle's three coordinates below which it goes to the first child.

    It makes the children's surface areas, times their triangles, least. CAD meshes have long thin triangles, for which
    halving the box gives children that overlap. A row of `bins` is a box and a count; the last is scratch.
    """
    best, best_axis, best_cut = np.inf, 0, np.inf
    for axis in range(3):
        width = 3 * (high[axis] - low[axis]) / BINS
        if width < 1e-6:
            continue
        for number in range(BINS):
            _clear(bins, number)
        for row in range(first, first + count):
            place = corners[row, axis] + corners[row, 3 + axis] + corners[row, 6 + axis] - 3 * low[axis]
            number = max(0, min(int(place / width), BINS - 1))
            bins[number, 6] += 1
            for along in range(3):
                a, b, c = corners[row, along], corners[row, 3 + along], corners[row, 6 + along]
                bins[number, along] = min(bins[number, along], a, b, c)
                bins[number, 3 + along] = max(bins[number, 3 + along], a, b, c)
        _clear(bins, BINS)
        for number in range(BINS - 1, 0, -1):
            costs[number] = _gather(bins, number)
        _clear(bins, BINS)
        for number in range(1, BINS):
            cost = costs[number] + _gather(bins, number - 1)
            if cost < best:
                best, best_axis, best_cut = cost, axis, 3 * low[axis] + number * width
    return best_axis, best_cut


@inner_kernel
def _clear(bins: Floats, number: int) -> None:
    for along in range(3):
        bins[number, along], bins[number, 3 + along] = np.inf, -np.inf
    bins[number, 6] = 0.0


@inner_kernel
def _gather(bins: Floats, number: int) -> float:
    """Add a bin to the scratch row, and give that row's cost."""
    for along in range(3):
        bins[BINS, along] = min(bins[BINS, along], bins[number, along])
        bins[BINS, 3 + along] = max(bins[BINS, 3 + along], bins[number, 3 + along])
    bins[BINS, 6] += bins[number, 6]
    x, y, z = bins[BINS, 3] - bins[BINS, 0], bins[BINS, 4] - bins[BINS, 1], bins[BINS, 5] - bins[BINS, 2]
    return (x * y + y * z + z * x) * bins[BINS, 6]


@inner_kernel
def _describe(corners: Floats, first: int, count: int, node: Floats, low: Floats, high: Floats) -> None:
    """Fill one row of `nodes`, and the box of the triangles' centres."""
    for axis in range(3):
        node[axis], node[3 + axis], node[6 + axis], node[9 + axis] = np.inf, -np.inf, 0.0, 0.0
        low[axis], high[axis] = np.inf, -np.inf
    total = 0.0
    for row in range(first, first + count):
        nx, ny, nz = _normal(corners, row)
        area = math.sqrt(nx * nx + ny * ny + nz * nz) + 1e-30
        total += area
        node[9] += nx / 2
        node[10] += ny / 2
        node[11] += nz / 2
        for axis in range(3):
            a, b, c = corners[row, axis], corners[row, 3 + axis], corners[row, 6 + axis]
            node[axis] = min(node[axis], a, b, c)
            node[3 + axis] = max(node[3 + axis], a, b, c)
            centre = (a + b + c) / 3
            node[6 + axis] += centre * area
            low[axis], high[axis] = min(low[axis], centre), max(high[axis], centre)
    node[12] = 0.0
    for axis in range(3):
        node[6 + axis] /= total
        node[12] += max(node[6 + axis] - node[axis], node[3 + axis] - node[6 + axis]) ** 2
        node[axis] -= 1e-7
        node[3 + axis] += 1e-7


@inner_kernel
def _normal(corners: Floats, row: int) -> tuple[float, float, float]:
    """Outward, and as long as twice the area. kernels.py has its own, as no kernel calls into another file."""
    ux, uy, uz = corners[row, 3] - corners[row, 0], corners[row, 4] - corners[row, 1], corners[row, 5] - corners[row, 2]
    vx, vy, vz = corners[row, 6] - corners[row, 0], corners[row, 7] - corners[row, 1], corners[row, 8] - corners[row, 2]
    return uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
