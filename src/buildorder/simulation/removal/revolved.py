"""Regions of the half plane of radius and height, which become solids by turning about Z."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.geometry.volumes import HAIR, SEGMENTS, CrossSection, Volume, covered, normals_of
from buildorder.model.product import Floats

RADIUS, HEIGHT = 0, 1


def spun(region: CrossSection, frame: Floats) -> Volume:
    return region.revolve(SEGMENTS).transform(frame)


def outline(points: Sequence[tuple[float, float]]) -> CrossSection:
    return covered(np.array([points], dtype=float))


def traces(corners: Floats) -> Floats:
    """(n, 2, 2): the distinct edges of (m, 3, 3) triangles, as radius and height. Their ends lie on the true faces."""
    points = np.stack([np.hypot(corners[..., 0], corners[..., 1]), corners[..., 2]], axis=-1)
    edges = np.stack([points, np.roll(points, 1, axis=1)], axis=2).reshape(-1, 2, 2)
    edges = np.round(edges / (HAIR / 10)) * (HAIR / 10)
    backward = edges[:, 0, HEIGHT] > edges[:, 1, HEIGHT]
    return np.unique(np.where(backward[:, None, None], edges[:, ::-1], edges), axis=0)


def cleared(corners: Floats, coordinate: int, to: float) -> CrossSection:
    """What lies before those of (m, 3, 3) triangles that look toward a radius, or a height, as far as that."""
    middles, normals = corners.mean(axis=1), normals_of(corners)
    radii = np.hypot(middles[:, 0], middles[:, 1])
    ahead = (
        normals[:, 2] * (to - middles[:, 2])
        if coordinate == HEIGHT
        else (normals * middles)[:, :2].sum(axis=1) * (to - radii)
    )
    return dragged(traces(corners[ahead > 0]), coordinate, to)


def dragged(edges: Floats, coordinate: int, to: float) -> CrossSection:
    """What (n, 2, 2) edges pass over as their radius, or their height, goes to a value."""
    moved = edges[:, ::-1].copy()
    moved[..., coordinate] = to
    return covered(np.concatenate([edges, moved], axis=1))
