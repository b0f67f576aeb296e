"""Rigid poses as (4, 4) arrays."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import scipy  # which loads `spatial` at its first use
from numpy.typing import ArrayLike

from buildorder.geometry.vectors import unit
from buildorder.model.product import Floats

CHORD_MM = 0.02
"""A point that turns may be taken along chords which stray from its circle by this much."""
UP = np.array([0.0, 0.0, 1.0])


def pose_at(place: ArrayLike, turn: ArrayLike | None = None) -> Floats:
    """From a position and a (3, 3) rotation."""
    pose = np.eye(4)
    pose[:3, 3] = place
    if turn is not None:
        pose[:3, :3] = turn
    return pose


def placed(place: ArrayLike, degrees: ArrayLike) -> Floats:
    """From a position, and a roll, pitch and yaw."""
    return pose_at(place, scipy.spatial.transform.Rotation.from_euler("xyz", degrees, degrees=True).as_matrix())


def inverse(pose: Floats) -> Floats:
    return pose_at(-pose[:3, 3] @ pose[:3, :3], pose[:3, :3].T)


def moved_points(points: Floats, pose: Floats) -> Floats:
    return points @ pose[:3, :3].T + pose[:3, 3]


def shifted(pose: Floats, by: Floats) -> Floats:
    moved = pose.copy()
    moved[:3, 3] += by
    return moved


def frame(z: Floats, towards: Floats) -> Floats:
    """(3, 3) whose third column is `z`, and whose first is as near to `towards` as it can be."""
    x = towards - (towards @ z) * z
    if x @ x < 1e-6:
        return frame(z, np.eye(3)[np.abs(z).argmin()])
    x = unit(x)
    return np.column_stack([x, np.cross(z, x), z])


def tipped(direction: Floats, onto: Floats) -> Floats:
    """(3, 3) the least turn that takes one unit vector onto another."""
    return scipy.spatial.transform.Rotation.align_vectors(onto, direction)[0].as_matrix()


def about(axis: Floats, degrees: float) -> Floats:
    """(3, 3) for a unit vector."""
    skew = np.cross(np.eye(3), axis)
    return np.eye(3) + np.sin(np.radians(degrees)) * skew + (1 - np.cos(np.radians(degrees))) * skew @ skew


def turn_step(radius: float) -> float:
    """In radians: the largest steps in which points within a radius may be turned. A quarter turn at most."""
    return float(min(np.pi / 2, np.sqrt(8 * CHORD_MM / max(radius, CHORD_MM))))


def between(start: Floats, end: Floats, centre: Floats, radius: float, spacing: float) -> Floats:
    """(n, 4, 4) from one pose of a body to another, while its `centre` moves in a line and it turns evenly.

    No point within `radius` of the centre moves further than `spacing` from one to the next.
    """
    first, last = (pose[:3, :3] @ centre + pose[:3, 3] for pose in (start, end))
    turn = scipy.spatial.transform.Rotation.from_matrix(start[:3, :3].T @ end[:3, :3]).as_rotvec()
    length = np.linalg.norm(last - first) + radius * np.linalg.norm(turn)
    shares = np.linspace(0, 1, max(2, int(np.ceil(length / spacing)) + 1))[:, None]
    poses = np.tile(np.eye(4), (len(shares), 1, 1))
    poses[:, :3, :3] = start[:3, :3] @ scipy.spatial.transform.Rotation.from_rotvec(shares * turn).as_matrix()
    poses[:, :3, 3] = first + shares * (last - first) - poses[:, :3, :3] @ centre
    return poses


def legs(path: list[Floats], centre: Floats, radius: float, spacing: float) -> list[Floats]:
    """`between` for each two poses of a path that differ."""
    moves = [(start, end) for start, end in pairwise(path) if np.abs(start - end).max() > 1e-7]
    return [between(start, end, centre, radius, spacing) for start, end in moves]
