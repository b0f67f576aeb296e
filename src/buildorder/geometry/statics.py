"""Do rigid bodies stay where they are under gravity? A linear program over the forces at their contacts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog, nnls
from scipy.sparse import csc_array, hstack, identity

from buildorder.geometry.scene import Scene
from buildorder.model.product import Floats
from buildorder.runtime.jit import kernel

GROUND = -1
FRICTION = 0.3
"""Low for dry metals and plastics, so that a part which is said to stay does."""
FEW_BODIES = 12
AT_ONCE = 150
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


def mass_of(scene: Scene, parts: list[int]) -> Mass:
    """Of parts that move as one. All are taken to be equally dense."""
    surfaces = [scene.surfaces[part] for part in parts]
    weights = np.array([max(surface.volume, 0.05 * surface.area) for surface in surfaces])
    centres = np.array([scene.placed(part, s.mass_centre) for part, s in zip(parts, surfaces, strict=True)])
    size = float(np.linalg.norm(np.ptp(scene.boxes[parts].reshape(-1, 3), axis=0))) / 2
    return Mass(float(weights.sum()), weights @ centres / weights.sum(), size)


def falling(masses: Sequence[Mass], bearings: Sequence[Bearing], up: Floats, friction: float) -> list[int]:
    """The bodies that no set of contact forces can keep still. Friction cones are taken as pyramids."""
    if not any(len(each.points) for each in bearings):
        return list(range(len(masses)))
    rows, heaviest = 6 * len(masses), max(mass.weight for mass in masses)
    table = np.array([(*mass.centre, mass.size, min(heaviest / mass.weight, 1e4)) for mass in masses])
    sides = np.repeat([(each.body, each.other) for each in bearings], [len(each.points) for each in bearings], axis=0)
    points, normals = np.vstack([each.points for each in bearings]), np.vstack([each.normals for each in bearings])
    forces = np.zeros((4 * len(points), rows))
    grips = np.concatenate([np.full(len(each.points), 0.0 if _pinches(each, up) else friction) for each in bearings])
    matrix = forces[: _fill_forces(points, normals, sides, table, np.array(up, dtype=float), grips, forces)].T
    blocks, load = matrix.reshape(len(masses), 6, -1), np.array([*up, 0, 0, 0])
    # Whether the program is feasible is whether the load lies in a cone, which least squares answers far sooner for a
    # few bodies. A body that falls counts as held while the rest are judged.
    borne = _borne(sides, normals @ up)
    alone = [body for body in range(len(masses)) if body not in borne or _unbalanced(blocks[[body]], load).any()]
    rest = [body for body in range(len(masses)) if body not in alone]
    while 1 < len(rest) <= FEW_BODIES and (left := _unbalanced(blocks[rest], load)).any():
        alone.append(rest.pop(int(left.round(6).argmax())))
    if len(rest) <= FEW_BODIES:
        return sorted(alone)
    matrix, load = blocks[rest].reshape(-1, matrix.shape[1]), np.tile(load, len(rest))
    # What is left unbalanced is charged by weight, so that a light part takes the blame for nothing but itself.
    charge = np.repeat([0.2 + masses[body].weight / heaviest for body in rest], 6)
    columns = hstack([csc_array(matrix), identity(len(load)), -identity(len(load))])
    result = linprog(np.r_[np.full(matrix.shape[1], 1e-7), charge, charge], A_eq=columns, b_eq=load, method="highs-ds")
    if result.x is None:
        return list(range(len(masses)))
    slack = result.x[-2 * len(load) :].reshape(2, -1, 6).sum(axis=(0, 2))
    return sorted(alone + [body for body, unbalanced in zip(rest, slack, strict=True) if unbalanced > UNBALANCED])


def _pinches(bearing: Bearing, up: Floats) -> bool:
    """Does it bear from above and from below, as a bore does? With friction, the program would squeeze the body."""
    rises = bearing.normals @ up
    return bool(rises.min(initial=0) < -WALL and rises.max(initial=0) > WALL)


def _borne(sides: np.ndarray, rises: Floats) -> set[int]:
    """The bodies that something bears from below, and so on down to the ground.

    The program alone would let the others hang by friction, squeezing each other with a force that nothing supplies.
    """
    resting = {*map(tuple, sides[rises > WALL].tolist()), *map(tuple, sides[rises < -WALL, ::-1].tolist())}
    borne = {GROUND}
    while fresh := {upper for upper, lower in resting if lower in borne} - borne:
        borne |= fresh
    return borne


def _unbalanced(blocks: Floats, load: Floats) -> Floats:
    """For (k, 6, n) forces on k bodies: the share of each one's weight that is left over; all 0 if they balance."""
    matrix, loads = blocks.reshape(-1, blocks.shape[2]), np.tile(load, len(blocks))
    acting = matrix[:, matrix.any(axis=0)]
    try:
        left = _left_over(acting, loads)
    except RuntimeError:  # it did not converge
        left = loads
    return np.linalg.norm(left.reshape(-1, 6), axis=1) * (np.linalg.norm(left) > UNBALANCED)


def _left_over(forces: Floats, loads: Floats) -> Floats:
    """The loads, less the nearest sum of the forces' columns with no negative weight.

    Few columns take part, so it is solved for those that promise most, and more are taken in while any would help.
    """
    left, used = loads, np.empty(0, dtype=np.int64)
    sizes = np.sqrt(np.einsum("ij,ij->j", forces, forces))
    while np.linalg.norm(left) > UNBALANCED / 10:
        promise = left @ forces / sizes
        fresh = np.flatnonzero(promise > 1e-9)
        if not len(fresh):
            break
        if len(fresh) > AT_ONCE:
            fresh = fresh[np.argsort(-promise[fresh], kind="stable")[:: len(fresh) // AT_ONCE]]
        used = np.concatenate([used, fresh])
        weights = nnls(forces[:, used], loads, maxiter=200 * len(loads))[0]
        before, left, used = left, loads - forces[:, used] @ weights, used[weights > 0]
        if left @ left > before @ before - 1e-12:
            break
    return left


@kernel
def _fill_forces(
    points: Floats, normals: Floats, sides: np.ndarray, table: Floats, up: Floats, grips: Floats, out: Floats
) -> int:
    """Fill a row of `out` with each edge of each friction pyramid, as it acts on every body. Returns their number.

    `table` has each body's centre, size and scale. One edge points up the slope, so that the limit there is exact.
    """
    count = 0
    for row in range(len(points)):
        nx, ny, nz = normals[row, 0], normals[row, 1], normals[row, 2]
        rise = nx * up[0] + ny * up[1] + nz * up[2]
        rough = abs(rise) > WALL
        if not rough:  # meshing tilts a wall a little, and a large enough force on it would then carry anything
            nx, ny, nz = nx - rise * up[0], ny - rise * up[1], nz - rise * up[2]
        ux, uy, uz = up[0] - rise * nx, up[1] - rise * ny, up[2] - rise * nz
        if ux * ux + uy * uy + uz * uz < 1e-12:
            ux, uy, uz = (0.0, nz, -ny) if abs(nx) < 0.6 else (ny, -nx, 0.0)
        scale = grips[row] / math.sqrt(ux * ux + uy * uy + uz * uz) if rough else 0.0
        ux, uy, uz = scale * ux, scale * uy, scale * uz
        for _ in range(4 if scale else 1):
            fx, fy, fz = nx + ux, ny + uy, nz + uz
            ux, uy, uz = ny * uz - nz * uy, nz * ux - nx * uz, nx * uy - ny * ux
            for side in range(2):
                body = sides[row, side]
                if body != GROUND:
                    x, y, z = (
                        points[row, 0] - table[body, 0],
                        points[row, 1] - table[body, 1],
                        points[row, 2] - table[body, 2],
                    )
                    weight, at = (1 - 2 * side) * table[body, 4], 6 * body
                    out[count, at], out[count, at + 1], out[count, at + 2] = weight * fx, weight * fy, weight * fz
                    weight /= table[body, 3]
                    out[count, at + 3] = weight * (y * fz - z * fy)
                    out[count, at + 4] = weight * (z * fx - x * fz)
                    out[count, at + 5] = weight * (x * fy - y * fx)
            count += 1
    return count
