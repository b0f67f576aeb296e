"""Do rigid bodies stay where they are under gravity? They do if forces at their contacts can balance the weights."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.geometry.scene import Scene
from buildorder.model.product import Floats
from buildorder.runtime.jit import inner_kernel, kernel

GROUND = -1
FRICTION = 0.3
"""Low for dry metals and plastics, so that a part which is said to stay does."""
AT_ONCE = 64
"""So many promising forces are picked from all, and then tried among themselves."""
UNBALANCED = 0.004
"""A body falls if the contacts leave more than this share of its weight unbalanced."""
WALL = 0.05
"""A face steeper than this has no friction. Otherwise the solver would squeeze a loose pin until it held."""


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
    weights = np.array([surface.material for surface in surfaces])
    centres = np.array([scene.placed(part, s.mass_centre) for part, s in zip(parts, surfaces, strict=True)])
    size = float(np.linalg.norm(np.ptp(scene.boxes[parts].reshape(-1, 3), axis=0))) / 2
    return Mass(float(weights.sum()), weights @ centres / weights.sum(), size)


def falling(masses: Sequence[Mass], bearings: Sequence[Bearing], up: Floats, friction: float) -> list[int]:
    """The bodies that no set of contact forces can keep still. Friction cones are taken as pyramids."""
    if not any(len(each.points) for each in bearings):
        return list(range(len(masses)))
    heaviest = max(mass.weight for mass in masses)
    table = np.array([(*mass.centre, mass.size, min(heaviest / mass.weight, 1e4)) for mass in masses])
    sides = np.array([(each.body, each.other, len(each.points)) for each in bearings])
    points, normals = (np.concatenate(each) for each in zip(*((b.points, b.normals) for b in bearings), strict=True))
    stays = _staying(points, normals, sides, table, np.array(up, dtype=float), float(friction))
    return list(np.flatnonzero(~stays).tolist())


@kernel
def _staying(
    points: Floats, normals: Floats, sides: np.ndarray, table: Floats, up: Floats, friction: float
) -> np.ndarray:
    """`sides` has each bearing's two bodies and its number of points, and `table` each body's centre, size and scale.

    Bodies stay if their load lies in the cone of the forces, which least squares with no negative weight tells. Each is
    judged alone, and then all together. One that falls counts as held while the rest are judged.
    """
    count = len(table)
    forces, bodies = np.zeros((4 * len(points), 2, 6)), np.empty((4 * len(points), 2), np.int64)
    rises = np.zeros((len(sides), 2), np.bool_)
    first, columns = 0, 0
    for bearing in range(len(sides)):
        rows, first = range(first, first + sides[bearing, 2]), first + sides[bearing, 2]
        for row in rows:
            rise = normals[row, 0] * up[0] + normals[row, 1] * up[1] + normals[row, 2] * up[2]
            rises[bearing, 0] |= rise > WALL
            rises[bearing, 1] |= rise < -WALL
        # A bore bears from above and from below. With friction, the solver would squeeze the body in it.
        grip = 0.0 if rises[bearing, 0] and rises[bearing, 1] else friction
        for row in rows:
            columns = _add_forces(points[row], normals[row], sides[bearing], table, up, grip, forces, bodies, columns)
    forces, bodies, stays = forces[:columns], bodies[:columns], _borne(sides, rises, count)
    judged = np.zeros(count, np.bool_)
    for body in range(count):
        judged[body] = True
        stays[body] = stays[body] and _worst(forces, bodies, judged, up) < 0
        judged[body] = False
    while np.count_nonzero(stays) > 1:
        worst = _worst(forces, bodies, stays, up)
        if worst < 0:
            break
        stays[worst] = False
    return stays


@kernel
def _borne(sides: np.ndarray, rises: np.ndarray, count: int) -> np.ndarray:
    """The bodies that something bears from below, and so on down to the ground.

    The solver alone would let the others hang by friction, squeezing each other with a force that nothing supplies.
    """
    borne = np.zeros(count + 1, np.bool_)
    borne[GROUND] = True
    for _ in range(count):
        for bearing in range(len(sides)):
            for side in range(2):
                borne[sides[bearing, side]] |= rises[bearing, side] and borne[sides[bearing, 1 - side]]
    return borne[:count]


@inner_kernel
def _add_forces(
    point: Floats, normal: Floats, sides: np.ndarray, table: Floats, up: Floats, grip: float,
    forces: Floats, bodies: np.ndarray, count: int,
) -> int:  # fmt: skip
    """Add each edge of one point's friction pyramid after the first `count` forces, as it acts on the two bodies.

    One edge points up the slope, so that the limit there is exact. Returns the new count.
    """
    nx, ny, nz = normal[0], normal[1], normal[2]
    rise = nx * up[0] + ny * up[1] + nz * up[2]
    rough = abs(rise) > WALL
    if not rough:  # meshing tilts a wall a little, and a large enough force on it would then carry anything
        nx, ny, nz = nx - rise * up[0], ny - rise * up[1], nz - rise * up[2]
    ux, uy, uz = up[0] - rise * nx, up[1] - rise * ny, up[2] - rise * nz
    if ux * ux + uy * uy + uz * uz < 1e-12:
        ux, uy, uz = (0.0, nz, -ny) if abs(nx) < 0.6 else (ny, -nx, 0.0)
    scale = grip / math.sqrt(ux * ux + uy * uy + uz * uz) if rough else 0.0
    ux, uy, uz = scale * ux, scale * uy, scale * uz
    for _ in range(4 if scale else 1):
        fx, fy, fz = nx + ux, ny + uy, nz + uz
        ux, uy, uz = ny * uz - nz * uy, nz * ux - nx * uz, nx * uy - ny * ux
        for side in range(2):
            bodies[count, side] = body = sides[side]
            if body != GROUND:
                x, y, z = point[0] - table[body, 0], point[1] - table[body, 1], point[2] - table[body, 2]
                weight, out = (1 - 2 * side) * table[body, 4], forces[count, side]
                out[0], out[1], out[2] = weight * fx, weight * fy, weight * fz
                weight /= table[body, 3]
                out[3], out[4], out[5] = (
                    weight * (y * fz - z * fy),
                    weight * (z * fx - x * fz),
                    weight * (x * fy - y * fx),
                )
        count += 1
    return count


@kernel
def _worst(forces: Floats, bodies: np.ndarray, judged: np.ndarray, up: Floats) -> int:
    """The judged body with most of its weight left over, if the others are held; -1 if they all balance."""
    starts, size = np.full(len(judged) + 1, -1), 0
    for body in range(len(judged)):
        if judged[body]:
            starts[body], size = size, size + 6
    load = np.zeros(size)
    for row in range(size):
        load[row] = up[row % 6] if row % 6 < 3 else 0.0
    columns, rows, count = np.zeros_like(forces), np.zeros_like(bodies), 0
    for column in range(len(forces)):
        length = 0.0
        for side in range(2):
            for k in range(6 if starts[bodies[column, side]] >= 0 else 0):
                length += forces[column, side, k] ** 2
        for side in range(2 if length else 0):
            start = starts[bodies[column, side]]
            rows[count, side] = max(start, 0)
            for k in range(6 if start >= 0 else 0):
                columns[count, side, k] = forces[column, side, k] / math.sqrt(length)
        count += length > 0
    left = _left_over(columns[:count], rows[:count], load)
    worst, most = -1, 0.0
    for body in range(len(judged) if _dot(left, left) > UNBALANCED**2 else 0):
        own = left[starts[body] : starts[body] + 6]
        if judged[body] and _dot(own, own) > most * (1 + 1e-6):
            worst, most = body, _dot(own, own)
    return worst


@inner_kernel
def _dot(one: Floats, other: Floats) -> float:
    total = 0.0
    for k in range(len(one)):
        total += one[k] * other[k]
    return total


@inner_kernel
def _promise(columns: Floats, rows: np.ndarray, column: int, left: Floats) -> float:
    total = 0.0
    for side in range(2):
        for k in range(6):
            total += columns[column, side, k] * left[rows[column, side] + k]
    return total


@kernel
def _left_over(columns: Floats, rows: np.ndarray, load: Floats) -> Floats:
    """The load, less the nearest sum of the unit columns with no negative weight (Lawson and Hanson's method).

    Each column is two runs of six numbers, which start at its `rows`. Those in use are kept as `basis` (orthonormal
    rows) times `triangle`.
    """
    size, left = len(load), load.copy()
    basis, triangle, weights, aims = (
        np.zeros((size + 1, size)),
        np.zeros((size + 1, size + 1)),
        np.zeros(size + 1),
        np.zeros(size + 1),
    )
    promises, picked = np.empty(len(columns)), np.empty(AT_ONCE, np.int64)
    used, count, least = 0, 0, 0.0
    for _ in range(30 * size):
        best, most = -1, least
        for column in picked[:count]:
            promise = _promise(columns, rows, column, left)
            if promise > most:
                best, most = column, promise
        if best < 0:
            best, count = _pick(columns, rows, left, promises, picked)
            if best < 0:
                break
            least = promises[best] / 20
        if not _take_in(columns[best], rows[best], basis, triangle, used):
            break
        weights[used] = 0.0
        used = _settle(basis, triangle, weights, aims, load, used + 1)
        for row in range(size):
            left[row] = load[row]
        for number in range(used):
            along = _dot(basis[number], load)
            for row in range(size):
                left[row] -= along * basis[number, row]
        if used == size or _dot(left, left) < (UNBALANCED / 10) ** 2:
            break
    return left


@inner_kernel
def _pick(columns: Floats, rows: np.ndarray, left: Floats, promises: Floats, picked: np.ndarray) -> tuple[int, int]:
    """The column that promises most, or -1 if none would help; and how many other good ones are now in `picked`."""
    best, most, good, count = -1, 1e-9, 0, 0
    for column in range(len(columns)):
        promises[column] = _promise(columns, rows, column, left)
        if promises[column] > most:
            best, most = column, promises[column]
    for promise in promises:
        good += promise > most / 4
    stride = good // len(picked) + 1
    for column in range(len(columns)):
        if promises[column] > most / 4:
            good -= 1
            if good % stride == 0:
                picked[count], count = column, count + 1
    return best, count


@inner_kernel
def _take_in(column: Floats, rows: np.ndarray, basis: Floats, triangle: Floats, used: int) -> bool:
    """Add a column after those in use, unless they span it."""
    fresh = basis[used]
    fresh[:] = 0.0
    triangle[:, used] = 0.0
    for side in range(2):
        for k in range(6):
            fresh[rows[side] + k] += column[side, k]
    for _ in range(2):  # once leaves too much rounding
        for number in range(used):
            along = _dot(basis[number], fresh)
            triangle[number, used] += along
            for row in range(len(fresh)):
                fresh[row] -= along * basis[number, row]
    triangle[used, used] = length = math.sqrt(_dot(fresh, fresh))
    for row in range(len(fresh)):
        fresh[row] /= length
    return length > 1e-10


@inner_kernel
def _settle(basis: Floats, triangle: Floats, weights: Floats, aims: Floats, load: Floats, used: int) -> int:
    """Move the weights toward the best fit, and drop each column whose weight reaches 0. Returns how many stay."""
    while used:
        share, spent = 1.0, -1
        for number in range(used - 1, -1, -1):
            later = _dot(triangle[number, number + 1 : used], aims[number + 1 : used])
            aims[number] = (_dot(basis[number], load) - later) / triangle[number, number]
            if aims[number] < 0 and weights[number] / (weights[number] - aims[number]) < share:
                share, spent = weights[number] / (weights[number] - aims[number]), number
        for number in range(used):
            weights[number] += share * (aims[number] - weights[number])
        if spent < 0:
            break
        used -= 1
        for number in range(spent, used):
            weights[number] = weights[number + 1]
            for row in range(used + 1):
                triangle[row, number] = triangle[row, number + 1]
        for number in range(spent, used):  # plane rotations make it a triangle again
            length = math.hypot(triangle[number, number], triangle[number + 1, number])
            cosine, sine = triangle[number, number] / length, triangle[number + 1, number] / length
            _rotate(triangle[number], triangle[number + 1], cosine, sine)
            _rotate(basis[number], basis[number + 1], cosine, sine)
    return used


@inner_kernel
def _rotate(one: Floats, other: Floats, cosine: float, sine: float) -> None:
    for k in range(len(one)):
        one[k], other[k] = cosine * one[k] + sine * other[k], cosine * other[k] - sine * one[k]
