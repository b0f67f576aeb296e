"""Relaxations of a path problem, which bound its cost and tell good arcs from bad."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from buildorder.runtime.jit import kernel

Floats = NDArray[np.float64]


@kernel
def leaving_prices(arcs: Floats) -> Floats:
    """The rows' dual values in the cheapest assignment of a successor to each job, by shortest augmenting paths.

    SciPy's solver does not give them. `arcs` is square, and some assignment avoids its infinite entries.
    """
    size = len(arcs)
    leave, enter = np.zeros(size), np.zeros(size + 1)
    row_of, came_from = np.full(size + 1, -1), np.full(size + 1, -1)
    for row in range(size):
        column, row_of[size] = size, row
        distance, reached = np.full(size + 1, np.inf), np.full(size + 1, 0)
        while row_of[column] >= 0:
            reached[column] = 1
            source, step, nearest = row_of[column], np.inf, -1
            for other in range(size):
                if not reached[other]:
                    through = arcs[source, other] - leave[source] - enter[other]
                    if through < distance[other]:
                        distance[other], came_from[other] = through, column
                    if distance[other] < step or (distance[other] == step and row_of[other] < 0):
                        step, nearest = distance[other], other
            for other in range(size + 1):
                if reached[other]:
                    leave[row_of[other]] += step
                    enter[other] -= step
                else:
                    distance[other] -= step
            column = nearest
        while column != size:
            row_of[column] = row_of[came_from[column]]
            column = came_from[column]
    return leave


def arborescence_cost(arcs: Floats) -> float:
    """The cheapest arcs by which every job is reached from the last one (Chu, Liu and Edmonds)."""
    arcs = arcs.copy()
    root = len(arcs) - 1
    total = 0.0
    settled = np.zeros(len(arcs), bool)
    settled[root] = True
    for start in range(root):
        trail = [start]
        while not settled[trail[-1]]:
            node = trail[-1]
            source = int(arcs[:, node].argmin())
            total += arcs[source, node]
            arcs[:, node] -= arcs[source, node]
            if source not in trail:
                trail.append(source)
                continue
            cycle = trail[trail.index(source) + 1 :]  # it shrinks into `source`
            del trail[-len(cycle) :]
            arcs[source], arcs[:, source] = arcs[[source, *cycle]].min(axis=0), arcs[:, [source, *cycle]].min(axis=1)
            arcs[cycle], arcs[source, source], settled[cycle] = np.inf, np.inf, True
        settled[trail] = True
    return float(total)
