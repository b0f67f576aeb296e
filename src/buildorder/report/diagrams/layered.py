"""A layered layout of an acyclic graph, after Sugiyama: columns, then rows that cross few arcs, then straight arcs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean

from buildorder.model.tasks import Arc
from buildorder.precedence.arcs import successors, topological_order

SWEEPS = 12
BEND_HEIGHT = 0.3
"""The room that an arc takes where it passes a column, in rows."""


@dataclass(frozen=True)
class Layout:
    """Vertices past the tasks are the points where long arcs pass a column."""

    columns: list[int]
    rows: list[float]
    routes: dict[Arc, list[int]]


def lay_out(size: int, arcs: Sequence[Arc]) -> Layout:
    """Give each task a column, so that arcs point right, and a row."""
    columns, routes = _columns(size, arcs), {}
    for first, second in arcs:
        passed = range(columns[first] + 1, columns[second])
        routes[first, second] = [first, *range(len(columns), len(columns) + len(passed)), second]
        columns += passed
    hops = [hop for route in routes.values() for hop in pairwise(route)]
    right, left = successors(len(columns), hops), successors(len(columns), [(b, a) for a, b in hops])
    layers: list[list[int]] = [[] for _ in range(max(columns) + 1)]
    for vertex, column in enumerate(columns):
        layers[column].append(vertex)
    heights = [1.0 if vertex < size else BEND_HEIGHT for vertex in range(len(columns))]
    rows = [0.0] * len(columns)
    for layer in layers:
        _place(layer, dict.fromkeys(layer, 0.0), heights, rows)
    for sweep in range(2 * SWEEPS):
        for layer in layers[:: -1 if sweep % 2 else 1]:
            wishes = {}
            for vertex in layer:
                beside = (right if sweep % 2 else left)[vertex] if sweep < SWEEPS else left[vertex] + right[vertex]
                wishes[vertex] = fmean([rows[other] for other in beside] or [rows[vertex]])
            layer.sort(key=wishes.__getitem__)
            _place(layer, wishes, heights, rows)
    top = min(rows)
    return Layout(columns, [row - top for row in rows], routes)


def _columns(size: int, arcs: Sequence[Arc]) -> list[int]:
    """As early as may be, and then later where that shortens more arcs than it lengthens."""
    order, following = topological_order(size, arcs), successors(size, arcs)
    columns, incoming = [0] * size, [0] * size
    for task in order:
        for later in following[task]:
            columns[later] = max(columns[later], columns[task] + 1)
            incoming[later] += 1
    for task in reversed(order):
        if len(following[task]) > incoming[task]:
            columns[task] = min(columns[later] for later in following[task]) - 1
    return columns


def _place(layer: list[int], wishes: dict[int, float], heights: list[float], rows: list[float]) -> None:
    """The rows nearest to the wishes that keep the order and do not overlap. Those that collide move as a block."""
    blocks: list[tuple[float, int]] = []
    offsets, reached = [], 0.0
    for vertex in layer:
        offsets.append(reached + heights[vertex] / 2)
        reached += heights[vertex]
        total, count = wishes[vertex] - offsets[-1], 1
        while blocks and blocks[-1][0] / blocks[-1][1] > total / count:
            more, others = blocks.pop()
            total, count = total + more, count + others
        blocks.append((total, count))
    shifts = [total / count for total, count in blocks for _ in range(count)]
    for vertex, offset, shift in zip(layer, offsets, shifts, strict=True):
        rows[vertex] = offset + shift
