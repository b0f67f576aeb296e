"""The room that a part leaves for a cutter, from its outline at each level as the tool sees it.

A cutter fits where its axis stays outside that outline, offset by its radius.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from buildorder.fabrication.features.solid_queries import SAMPLES, Body, Mask
from buildorder.geometry.vectors import PARALLEL, unit
from buildorder.geometry.volumes import CrossSection, covered, frame_of, grown, rectangle, shadow
from buildorder.model.product import Floats

MOST_LEVELS = 24  # at which the outline is drawn
SLOPE_LEVELS = 6  # more, evenly spaced, for what is neither floor nor wall
OPPOSITE = 0.85  # the cosine within which an obstacle stands across a gap, and not round a corner
BAND_MM = 0.02  # a path's length is the area of so wide a band along it, over that width
FEELERS = 24  # rays from each point of a slope
GRAZING = 0.35  # the cosine beyond which a ray says more of the mesh than of the part
CHUNK = 400_000  # pairs of a point and an edge that are tried at once


class Room:
    """From one direction. Levels rise toward the tool."""

    def __init__(self, body: Body, up: Floats) -> None:
        self.body, self.up, self._axes = body, up, frame_of(up, body.frame)[:, :3]
        self._corners = (body.solid.vertices @ self._axes)[body.solid.triangles]
        self._roofs = self._corners[body.triangle_normals @ up > 1e-4]
        heights, self._hair = self._roofs[..., 2], 10 * body.slack
        flats = np.unique(heights[np.ptp(heights, axis=1) < body.slack, 0].round(3))
        flats = flats[np.unique(np.linspace(0, len(flats) - 1, min(len(flats), MOST_LEVELS)).astype(int))]
        low, high = self._corners[..., 2].min(), self._corners[..., 2].max()
        is_sloped = (np.ptp(heights, axis=1) > (high - low) / SLOPE_LEVELS).any()
        self._tops = np.unique([*flats, *np.linspace(high, low, SLOPE_LEVELS if is_sloped else 1, endpoint=False)])
        self._outlines: dict[float, CrossSection] = {}
        self._edges = cache(self._edges_at)

    def outline(self, level: float) -> CrossSection:
        """All that stands above a level."""
        level = round(level, 4)
        if level not in self._outlines:
            known = min((each for each in self._outlines if each > level), default=math.inf)
            own = shadow(self._roofs[self._roofs[..., 2].min(axis=1) <= known], level)
            self._outlines[level] = (own + self._outlines[known] if known < math.inf else own).simplify(self.body.slack)
        return self._outlines[level]

    def _edges_at(self, level: float) -> Floats:
        """(n, 2, 2)."""
        loops = [np.stack([loop, np.roll(loop, -1, axis=0)], axis=1) for loop in self.outline(level).to_polygons()]
        return np.concatenate([np.empty((0, 2, 2)), *loops])

    def widest(self, faces: Sequence[int], most: float) -> tuple[Floats, Mask]:
        """(faces, samples): the largest cutter that touches each point, up to `most`; and whether a gap limits it."""
        body = self.body
        points = body.samples[list(faces)].reshape(-1, 3) @ self._axes
        outward = unit((body.normals[list(faces)].reshape(-1, 3) @ self._axes)[:, :2])
        lift = 2 * body.solid.deflection + 2 * body.slack
        starts = points[:, :2] + lift * outward
        radii, is_gap = np.full(len(points), most / 2), np.zeros(len(points), dtype=bool)
        levels = self._tops[np.searchsorted(self._tops, points[:, 2]).clip(max=len(self._tops) - 1)]
        for level in np.unique(levels)[::-1].tolist():
            rows, edges = np.flatnonzero(levels == level), self._edges(level - self._hair)
            low, high = starts[rows].min(axis=0) - most, starts[rows].max(axis=0) + most
            edges = edges[((edges.max(axis=1) > low) & (edges.min(axis=1) < high)).all(axis=1)]
            for some in np.array_split(rows, 1 + len(rows) * len(edges) // CHUNK) if len(edges) else ():
                found, facing = _tangent_circles(starts[some], outward[some], edges)
                radii[some], is_gap[some] = (
                    np.minimum(found + lift / 2, most / 2),
                    (facing > OPPOSITE) & (found < most / 2),
                )
        return 2 * radii.reshape(-1, SAMPLES), is_gap.reshape(-1, SAMPLES)

    def largest_ball(self, faces: Sequence[int]) -> Floats:
        """(faces,): the radius of a ball that touches most of each face, and cuts into nothing."""
        body = self.body
        points, normals = (
            body.samples[list(faces), ::2].reshape(-1, 1, 3),
            body.normals[list(faces), ::2].reshape(-1, 1, 3),
        )
        scatter = unit(np.random.default_rng(0).normal(size=(FEELERS, 3)))
        sideways = unit(scatter - normals * (normals * scatter).sum(axis=2, keepdims=True))
        cosines = np.linspace(GRAZING, 1.0, FEELERS)[:, None]
        headings = cosines * normals + np.sqrt(1 - cosines**2) * sideways
        starts = np.broadcast_to(points + body.slack * normals, headings.shape)
        struck, distances = body.rays.cast(starts.reshape(-1, 3), headings.reshape(-1, 3))
        distances[(struck >= 0) & ((body.triangle_normals[struck] * headings.reshape(-1, 3)).sum(axis=1) > 0)] = np.inf
        radii = (distances.reshape(-1, FEELERS) / (2 * cosines.T)).min(axis=1).reshape(len(faces), -1)
        return np.quantile(radii, 0.6, axis=1, method="higher")

    def floor(self, faces: Sequence[int]) -> Floor:
        levels: dict[float, list[Floats]] = {}
        for face in faces:
            corners = self._corners[self.body.rows(face)]
            levels.setdefault(round(float(corners[..., 2].max()), 3), []).append(corners[..., :2])
        return Floor(
            [(covered(np.concatenate(own)), self.outline(level + self._hair)) for level, own in levels.items()]
        )

    def is_floor(self, face: int) -> bool:
        return bool((self.body.normals[face] @ self.up).min() >= PARALLEL)


class Floor:
    """Flat areas that are to be cleared, each with the outline of what stands above it."""

    def __init__(self, areas: Sequence[tuple[CrossSection, CrossSection]]) -> None:
        self._areas = [(area, walls) for area, walls in areas if not area.is_empty()]
        self.area = sum(area.area() for area, _ in self._areas)
        self._reach, self.path = cache(self._reach_of), cache(self._path)

    def _reach_of(self, diameter: float) -> list[tuple[CrossSection, CrossSection]]:
        """For each area: where the cutter's axis can be, and the walls near it."""
        found, radius = [], diameter / 2 - BAND_MM
        for area, walls in self._areas:
            box = np.reshape(area.bounds(), (2, 2))
            near = walls ^ rectangle(box[0] - 2 * diameter, box[1] + 2 * diameter)
            found.append((grown(area, radius) - grown(near, radius), near))
        return found

    def left_by(self, diameter: float) -> Floor:
        """What a cutter does not reach."""
        pairs = zip(self._areas, self._reach(diameter), strict=True)
        return Floor([(area - grown(axis, diameter / 2 + BAND_MM), walls) for (area, walls), (axis, _) in pairs])

    def _path(self, diameter: float, step: float) -> float:
        """Once along the walls, and then to and fro over all that that leaves."""
        length = 0.0
        for (area, _), (axis, near) in zip(self._areas, self._reach(diameter), strict=True):
            along = axis ^ grown(near, diameter / 2)
            rest = (area ^ grown(axis, diameter / 2)) - grown(near, diameter)
            length += along.area() / BAND_MM + rest.area() / step
        return length


def _tangent_circles(points: Floats, normals: Floats, edges: Floats) -> tuple[Floats, Floats]:
    """The radius of the largest circle that touches each point from its normal's side, and crosses no edge.

    And the cosine between that normal and the way to whatever stops the circle.
    """
    to_ends = edges[None, :, 0] - points[:, None]
    ahead, squares = np.einsum("pex,px->pe", to_ends, normals), (to_ends**2).sum(axis=2)
    runs = edges[:, 1] - edges[:, 0]
    lengths = np.linalg.norm(runs, axis=1)
    along = unit(runs)
    outward = np.column_stack([along[:, 1], -along[:, 0]])
    gaps, turned = -np.einsum("pex,ex->pe", to_ends, outward), normals @ outward.T
    with np.errstate(divide="ignore", invalid="ignore"):
        by_ends = np.where(ahead > 0, squares / (2 * ahead), np.inf)
        by_sides = np.where((gaps > 0) & (turned < 1 - 1e-9), gaps / (1 - turned), np.inf)
        touch = by_sides * (normals @ along.T) - np.einsum("pex,ex->pe", to_ends, along)
        by_sides[~((touch >= 0) & (touch <= lengths))] = np.inf
        facing = np.where(by_ends < by_sides, ahead / np.sqrt(squares), np.sqrt(((1 - turned) / 2).clip(0)))
    radii = np.minimum(by_ends, by_sides)
    rows, nearest = np.arange(len(points)), radii.argmin(axis=1)
    return radii[rows, nearest], facing[rows, nearest]
