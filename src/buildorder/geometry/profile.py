"""A part seen as a turned one: its axis, and its inner and outer radius at each height and angle."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.geometry.vectors import across
from buildorder.model.product import Floats

SLICES = 96
ANGLES = 48
MOST_WOBBLE = 0.3
"""Threads, knurls and flats stay below this; brackets and boxes do not."""
SNAP = np.cos(np.radians(4))
"""A principal axis this near to a face's direction is taken to be that direction."""


@dataclass(frozen=True, eq=False)
class Profile:
    """Radii in mm, by slice (rising along `axis`) and angle. `origin` and `axis` are in the shape's own frame."""

    origin: Floats
    """On the axis, half way along the part."""
    axis: Floats
    length: float
    outer: Floats
    """(SLICES, ANGLES); 0 where a ray from the axis meets nothing."""
    inner: Floats
    """The same for the hole round the axis; 0 where the axis runs through material."""
    wobble: float
    """0 for a surface of revolution, and towards 1 the more that its faces look round the axis."""
    corners: Floats
    """(n, 2) each vertex's height and radius."""

    @property
    def heights(self) -> Floats:
        """Of the slices, from `origin`."""
        return (np.arange(SLICES) + 0.5 - SLICES / 2) * self.length / SLICES

    def flipped(self) -> Profile:
        """The same part, seen from its other end."""
        outer, inner = self.outer[::-1], self.inner[::-1]
        return replace(self, axis=-self.axis, outer=outer, inner=inner, corners=self.corners * (-1, 1))


def profile_of(scene: Scene, part: int) -> Profile | None:
    """As `measure_profile`, once for each shape."""
    return scene.memo(("profile", scene.surfaces[part].digest), lambda: measure_profile(scene, part))


def measure_profile(scene: Scene, part: int) -> Profile | None:
    """Slice a part across the axis that it is roundest about. None if it is nothing like round."""
    surface = scene.surfaces[part]
    wobble, centre, axis = _roundest_axis(surface)
    if wobble > MOST_WOBBLE:
        return None
    along = (surface.vertices - centre) @ axis
    length, origin = float(np.ptp(along)), centre + axis * (along.min() + along.max()) / 2
    heights = (np.arange(SLICES) + 0.5 - SLICES / 2) * length / SLICES
    starts, headings = radial_rays(scene.placed(part, origin), scene.turned(part, axis), heights, ANGLES)
    first, sense, last = scene.cast(part, starts, headings).T.reshape(3, SLICES, ANGLES)
    offsets = surface.vertices - origin
    corners = np.column_stack([offsets @ axis, np.linalg.norm(offsets @ across(axis).T, axis=1)])
    return Profile(origin, axis, length, last, np.where(sense > 0, 0.0, first), wobble, corners)


def radial_rays(origin: Floats, axis: Floats, heights: Floats, count: int) -> tuple[Floats, Floats]:
    """Starts and headings of `count` rays out from the axis at each height."""
    angles = (np.arange(count) + 0.37) * 2 * np.pi / count
    headings = np.column_stack([np.cos(angles), np.sin(angles)]) @ across(axis)
    return np.repeat(origin + heights[:, None] * axis, count, axis=0), np.tile(headings, (len(heights), 1))


def _roundest_axis(surface: Surface) -> tuple[float, Floats, Floats]:
    candidates = list(surface.axes[:4])
    candidates += [axis for axis in surface.moments[1] if np.abs(surface.axes @ axis).max() < SNAP]
    return min((_fit_centre(surface, axis) for axis in candidates), key=lambda fit: fit[0])


def _fit_centre(surface: Surface, axis: Floats) -> tuple[float, Floats, Floats]:
    """The normals of a turned surface all meet its axis: find the line that they come nearest to meeting."""
    plane = across(axis)
    places, normals = (surface.middles - surface.centre) @ plane.T, surface.normals @ plane.T
    sideways = np.column_stack([normals[:, 1], -normals[:, 0]])
    misses = np.einsum("ij,ij->i", places, sideways)
    scale = surface.moments[0].max()
    weights, centre = surface.areas, np.zeros(2)
    for _ in range(3):
        weighted = sideways * weights[:, None]
        centre = np.linalg.solve(weighted.T @ sideways + 1e-9 * surface.area * np.eye(2), weighted.T @ misses)
        weights = surface.areas / (1 + ((misses - sideways @ centre) / (0.05 * scale)) ** 2)
    radii = np.linalg.norm(places - centre, axis=1) + 1e-9
    wobble = float(surface.areas @ np.minimum(np.abs(misses - sideways @ centre) / radii, 1) / surface.area)
    return wobble, surface.centre + centre @ plane, axis
