"""Do rigid bodies stay where they are under gravity? A linear program over the forces at their contacts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog, nnls
from scipy.sparse import csc_array, hstack, identity

from buildorder.model.product import Floats

GROUND = -1
UNBALANCED = 0.004
"""A body falls if the contacts leave more than this share of its weight unbalanced."""
WALL = 0.05
"""A face steeper than this has no friction. Otherwise the program would squeeze a loose pin until it held."""


@dataclass(frozen=True, eq=False)
class Mass:
    """A body's weight, in any unit, its centre of gravity, and a length by which its moments are judged."""

    weight: float
    centre: Floats
    size: float


@dataclass(frozen=True, eq=False)
class Bearing:
    """Where `other` (which may be GROUND) pushes on `body`: (k, 3) points and unit normals."""

    body: int
    other: int
    points: Floats
    normals: Floats


def falling(masses: Sequence[Mass], bearings: Sequence[Bearing], up: Floats, friction: float) -> list[int]:
    """The bodies that no set of contact forces can keep still. Friction cones are taken as pyramids."""
    if not bearings:
        return list(range(len(masses)))
    rows, blocks = 6 * len(masses), []
    heaviest = max(mass.weight for mass in masses)
    for bearing in bearings:
        points, forces = _cone_edges(bearing, up, friction)
        block = np.zeros((rows, len(points)))
        for body, sign in ((bearing.body, 1), (bearing.other, -1)):
            if body != GROUND:
                mass = masses[body]
                wrench = np.hstack([forces, np.cross(points - mass.centre, forces) / mass.size])
                block[6 * body : 6 * body + 6] = sign * wrench.T * min(heaviest / mass.weight, 1e4)
        blocks.append(block)
    matrix, load = np.hstack(blocks), np.tile(np.r_[up, 0, 0, 0], len(masses))
    if len(masses) == 1:
        # The same question, whether the load lies in a cone, and far quicker for six rows.
        return [0] if nnls(matrix, load, maxiter=1000)[1] > UNBALANCED else []
    # What is left unbalanced is charged by weight, so that a light part takes the blame for nothing but itself.
    charge = np.repeat([0.2 + mass.weight / heaviest for mass in masses], 6)
    columns = hstack([csc_array(matrix), identity(rows), -identity(rows)])
    result = linprog(np.r_[np.full(matrix.shape[1], 1e-7), charge, charge], A_eq=columns, b_eq=load, method="highs-ds")
    if result.x is None:
        return list(range(len(masses)))
    slack = result.x[-2 * rows :].reshape(2, -1, 6).sum(axis=(0, 2))
    return np.flatnonzero(slack > UNBALANCED).tolist()


def _cone_edges(bearing: Bearing, up: Floats, friction: float) -> tuple[Floats, Floats]:
    """Four forces at each point. One edge of the pyramid points up the slope, so that the limit there is exact."""
    rise = bearing.normals @ up
    # Meshing tilts a wall a little, and a large enough force on it would then carry anything.
    normals = bearing.normals - np.outer(np.where(np.abs(rise) > WALL, 0, rise), up)
    rise = normals @ up
    uphill = up - rise[:, None] * normals
    level = np.linalg.norm(uphill, axis=1) < 1e-6
    uphill[level] = np.cross(up, np.eye(3)[np.abs(up).argmin()])
    uphill /= np.linalg.norm(uphill, axis=1, keepdims=True)
    sideways, rough = np.cross(normals, uphill), np.abs(rise) > WALL
    edges = [normals[rough] + sign * friction * along[rough] for along in (uphill, sideways) for sign in (1, -1)]
    return np.vstack([*[bearing.points[rough]] * 4, bearing.points[~rough]]), np.vstack([*edges, normals[~rough]])


def outline(points: Floats, normals: Floats, frame: Floats) -> tuple[Floats, Floats]:
    """A few of a contact's points that bear as all do: the outermost among those that face each way."""
    cells = np.round(normals @ frame.T * 1.4) @ (1, 3, 9)
    steps = np.array([(x, y, z) for x in (0, 1) for y in (-1, 0, 1) for z in (-1, 0, 1) if (x, y, z) > (0, 0, 0)])
    along = points @ (steps @ frame).T
    kept: list[int] = []
    for cell in np.unique(cells):
        rows = np.flatnonzero(cells == cell)
        ways = slice(None) if len(rows) > 0.3 * len(points) else (np.abs(steps).sum(axis=1) == 1)
        kept += [*rows[along[rows][:, ways].argmin(axis=0)], *rows[along[rows][:, ways].argmax(axis=0)]]
    rows = np.unique(kept)
    return points[rows], normals[rows]
