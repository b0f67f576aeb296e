"""Directions and lines, on bare arrays."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from buildorder.model.product import Floats

PARALLEL = 1 - 2e-6  # the cosine of about a tenth of a degree
SQUARE = 2e-3  # the cosine, when two directions are that near to a right angle


def parallel(first: Floats, second: Floats) -> bool:
    """Of unit vectors, either way round."""
    return bool(abs(first @ second) > PARALLEL)


def square(first: Floats, second: Floats) -> bool:
    return bool(abs(first @ second) < SQUARE)


def vector(values: Iterable[float], digits: int = 9) -> tuple[float, float, float]:
    """Three numbers as a record holds them: plain floats, rounded, and never minus zero."""
    x, y, z = (round(float(value), digits) + 0.0 for value in values)
    return x, y, z


def unit(vectors: ArrayLike) -> Floats:
    """Each along the last axis, scaled to length one. A zero vector stays zero."""
    vectors = np.asarray(vectors)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def off_axis(points: Floats, origin: Floats, axis: Floats) -> Floats:
    """The vector from a line to each point."""
    offsets = points - origin
    return offsets - (offsets @ axis)[..., None] * axis


def distinct(directions: Iterable[Floats], *, signed: bool = True, cosine: float = PARALLEL) -> list[Floats]:
    """The first of each set of unit vectors that are nearer to each other than `cosine`."""
    kept: list[Floats] = []
    for direction in directions:
        if not any((direction @ other if signed else abs(direction @ other)) > cosine for other in kept):
            kept.append(direction)
    return kept


def fan(axis: Floats, count: int = 16) -> Floats:
    """(count, 3): directions spread evenly round an axis."""
    first = unit(np.cross(axis, np.eye(3)[np.argmin(np.abs(axis))]))
    angles = (np.arange(count) + 0.3) * 2 * np.pi / count
    return np.cos(angles)[:, None] * first + np.sin(angles)[:, None] * np.cross(axis, first)


def cross(one: Floats, other: Floats) -> Floats:
    """Of two single vectors, for which NumPy's takes twenty times as long."""
    (a, b, c), (x, y, z) = one.tolist(), other.tolist()
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])


def across(axis: Floats) -> Floats:
    """(2, 3) unit vectors square to the axis and to each other."""
    x, y, z = axis
    sign = 1.0 if z >= 0 else -1.0
    scale = -1 / (sign + z)
    return np.array(
        [[1 + sign * x * x * scale, sign * x * y * scale, -sign * x], [x * y * scale, sign + y * y * scale, -y]]
    )


def circle_centre(points: Floats, axis: Floats) -> Floats:
    """Of the circle that fits points best, as they are seen along an axis."""
    plane, middle = across(axis), points.mean(axis=0)
    flat = (points - middle) @ plane.T
    solution = np.linalg.lstsq(np.column_stack([2 * flat, np.ones(len(flat))]), (flat**2).sum(axis=1), rcond=None)[0]
    return np.asarray(middle + solution[:2] @ plane)
