"""Where work lies in the model: its frame, levels and boundary."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.features.turned import Spindle
from buildorder.geometry.vectors import parallel, unit, vector
from buildorder.model.product import Floats
from buildorder.model.route import Frame, Point, Region

DIGITS = 3
"""A region is given to a micron, as features are."""
STRAIGHT_MM = 1e-4
"""A turned outline whose slope changes by less from one station to the next runs straight on."""


def frame_along(axes: Floats, up: ArrayLike, origin: ArrayLike = (0.0, 0.0, 0.0)) -> Frame:
    """Its `z` is `up`, and its `x` is as near as may be to one of the part's (3, 3) `axes`."""
    z = unit(up)
    nearest = axes[np.argmin(np.abs(axes @ z).round(6))]
    x = unit(nearest - z * (nearest @ z))
    return Frame(vector(np.asarray(origin), DIGITS + 1), vector(x), vector(np.cross(z, x)), vector(z))


def setup_frame(body: Body, spindle: Spindle | None, up: ArrayLike) -> Frame:
    """The work's zero: the middle of the free end of round work; or else a top corner of the part's box."""
    frame = frame_along(body.frame, up)
    x, y, z = _rows(frame)
    if spindle and parallel(spindle.axis, z):
        end = spindle.length if spindle.axis @ z > 0 else 0.0
        return frame_along(body.frame, up, spindle.origin + end * spindle.axis)
    return frame_along(body.frame, up, z * body.top(z) - x * body.top(-x) - y * body.top(-y))


def round_region(
    body: Body, features: Sequence[str], faces: Sequence[int], centre: ArrayLike, up: ArrayLike, diameter: float
) -> Region:
    """Faces about a line through `centre`."""
    frame = frame_along(body.frame, up, centre)
    return Region(tuple(features), frame, _levels(body, faces, frame), round(float(diameter), DIGITS))


def bounded_region(body: Body, features: Sequence[str], faces: Sequence[int], up: ArrayLike) -> Region:
    """Faces of any shape. Edges that run along the tool, or lie behind each other, are not repeated."""
    frame, own = frame_along(body.frame, up), set(faces)
    across, runs = _rows(frame)[:2].T, dict[tuple[Point, ...], None]()
    for edge in (edge for face in faces for other, edge in body.edges[face] if other not in own):
        run = _points(edge.points @ across)
        if len(set(run)) > 1:
            runs[min(run, run[::-1])] = None
    return Region(tuple(features), frame, _levels(body, faces, frame), boundary=tuple(runs))


def layer_region(body: Body, features: Sequence[str], up: ArrayLike, depth: float) -> Region:
    """So much stock, on top of the part's box."""
    frame = frame_along(body.frame, up)
    x, y, z = _rows(frame)
    left, right, near, far = -body.top(-x), body.top(x), -body.top(-y), body.top(y)
    corners = _points([(left, near), (right, near), (right, far), (left, far), (left, near)])
    return Region(tuple(features), frame, _pair(body.top(z), body.top(z) + depth), boundary=(corners,))


def slice_region(features: Sequence[str], frame: Frame, low: float, high: float, diameter: float) -> Region:
    """A disc of round stock."""
    return Region(tuple(features), frame, _pair(low, high), round(float(diameter), DIGITS))


def turned_region(features: Sequence[str], frame: Frame, radii: Floats, step: float) -> Region:
    """An outline whose `radii` are at even steps from the frame's origin, away from the tool's end."""
    levels = -step * (np.arange(len(radii)) + 0.5)
    corners = np.ones(len(radii), dtype=bool)
    corners[1:-1] = np.abs(np.diff(radii, 2)) > STRAIGHT_MM
    whole = slice_region(features, frame, -step * len(radii), 0.0, 2 * radii.max())
    return replace(whole, profile=_points(np.column_stack([levels, radii])[corners]))


def _rows(frame: Frame) -> Floats:
    return np.array([frame.x, frame.y, frame.z])


def _levels(body: Body, faces: Sequence[int], frame: Frame) -> tuple[float, float]:
    zero = float(np.dot(frame.origin, frame.z))
    low, high = body.span(faces, np.array(frame.z))
    return _pair(low - zero, high - zero)


def _pair(first: float, second: float) -> tuple[float, float]:
    return round(float(first), DIGITS) + 0.0, round(float(second), DIGITS) + 0.0


def _points(points: ArrayLike) -> tuple[Point, ...]:
    return tuple(_pair(*point) for point in np.asarray(points).tolist())
