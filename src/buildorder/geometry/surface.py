"""What one mesh tells about itself: size, moments, main directions and sample points. All in its own frame."""

from __future__ import annotations

from functools import cached_property
from hashlib import blake2b

import numpy as np

from buildorder.geometry.vectors import across, cross
from buildorder.model.product import Floats, Ints
from buildorder.runtime.cache import Memo

AREA_SAMPLES, FEWEST_AREA_SAMPLES, SPACING_MM = 2000, 250, 0.2
"""Points on a part's faces. A small part gets fewer, as no contact is judged more finely than this spacing."""
EDGE_SHARE, CORNER_SHARE = 0.4, 2
"""Points on its edges, and the most on its corners, as shares of those."""
THINNEST_MM = 0.05
"""What encloses less, or nothing, weighs as a sheet of this thickness does."""
FLAT = np.cos(np.radians(0.2))
"""Neighbouring triangles whose normals agree this well lie in one plane."""
SHARP = np.cos(np.radians(28))
"""Those that agree less meet at an edge of the part; the rest are facets of one curved face."""


class Surface:
    """Measures of a triangle mesh, each worked out when first asked for."""

    def __init__(self, vertices: Floats, triangles: Ints, seed: int = 0, memo: Memo | None = None) -> None:
        self.seed, self._memo = seed, Memo() if memo is None else memo
        self.digest = blake2b(b"%d %b %b" % (seed, vertices.tobytes(), triangles.tobytes()), digest_size=16).digest()
        self.vertices = vertices
        self.triangles = triangles
        self.is_new = ("bulk", self.digest) not in self._memo
        """No earlier run has measured it."""
        self.area, self.centre, self.volume = self._memo(("bulk", self.digest), self._bulk)
        self.area_samples = on_faces = max(FEWEST_AREA_SAMPLES, round(min(self.area / SPACING_MM**2, AREA_SAMPLES)))
        self.most_samples = on_faces + round(EDGE_SHARE * on_faces) + min(len(vertices), CORNER_SHARE * on_faces)
        self.material = max(self.volume, THINNEST_MM * self.area)
        """In mm³, for its weight."""
        self.wall = 2 * self.volume / self.area if self.volume > 0 else np.inf
        """In mm: how thick it is, if it is thin."""

    def _bulk(self) -> tuple[float, Floats, float]:
        area = float(self.areas.sum())
        centre = self.areas @ self.middles / area
        return area, centre, float(np.einsum("ij,ij", self.middles - centre, self._doubled) / 6)

    @cached_property
    def corners(self) -> Floats:
        """(m, 3, 3) for each triangle."""
        return self.vertices[self.triangles]

    @cached_property
    def _doubled(self) -> Floats:
        return np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])

    @cached_property
    def areas(self) -> Floats:
        return np.linalg.norm(self._doubled, axis=1) / 2 + 1e-30

    @cached_property
    def normals(self) -> Floats:
        return self._doubled / (2 * self.areas[:, None])

    @cached_property
    def middles(self) -> Floats:
        return (self.corners[:, 0] + self.corners[:, 1] + self.corners[:, 2]) / 3

    @cached_property
    def mass_centre(self) -> Floats:
        """Of the solid; `centre` is that of its skin, and stands in where the mesh encloses nothing."""
        cones = np.einsum("ij,ij->i", self.middles - self.centre, self.normals) * self.areas / 3
        return self.centre + 0.75 * cones @ (self.middles - self.centre) / self.material

    @cached_property
    def moments(self) -> tuple[Floats, Floats]:
        """The surface's spread (mm, rising) along its principal axes, and those axes as rows."""
        return self._memo(("moments", self.digest), self._moments)

    def _moments(self) -> tuple[Floats, Floats]:
        corners, middles = self.corners - self.centre, self.middles - self.centre
        weights = self.areas / (12 * self.area)
        flat = corners.reshape(-1, 3)
        second = (flat * np.repeat(weights, 3)[:, None]).T @ flat + 9 * (middles * weights[:, None]).T @ middles
        values, vectors = np.linalg.eigh(second)
        return np.sqrt(np.maximum(values, 0)), vectors.T

    @cached_property
    def spindle(self) -> Floats | None:
        """The axis about which the surface spreads evenly, as a wheel or a shaft does; None if there is none."""
        spreads, axes = self.moments
        alike = np.diff(spreads) < 0.04 * spreads[1:]
        return axes[0 if alike[1] else 2] if alike.any() else None

    @cached_property
    def swing(self) -> float:
        """The greatest radius about the spindle; 0 if there is none."""
        if self.spindle is None:
            return 0.0
        return float(np.linalg.norm(np.cross(self.vertices - self.centre, self.spindle), axis=1).max())

    @cached_property
    def _edges(self) -> tuple[Floats, Floats, Floats]:
        """For each edge between two triangles: its start, its vector, and the cosine between their normals."""
        starts, ends = self.triangles.ravel().astype(np.int64), self.triangles[:, [1, 2, 0]].ravel().astype(np.int64)
        keys = np.minimum(starts, ends) * len(self.vertices) + np.maximum(starts, ends)
        order = np.argsort(keys, kind="stable")
        shared = keys[order[1:]] == keys[order[:-1]]
        one, other = order[:-1][shared], order[1:][shared]
        cosines = np.einsum("ij,ij->i", self.normals[one // 3], self.normals[other // 3])
        return self.vertices[starts[one]], self.vertices[ends[one]] - self.vertices[starts[one]], cosines

    @cached_property
    def axes(self) -> Floats:
        """(k, 3) unit directions that the shape suggests, strongest first: of flat faces, cylinders and long edges."""
        return self._memo(("axes", self.digest), self._axes)

    def _axes(self) -> Floats:
        _, vectors, cosines = self._edges
        bent = cosines < FLAT
        lengths = np.linalg.norm(vectors[bent], axis=1) + 1e-30
        # An edge stands for the strip of surface that bends round it.
        bends = np.arccos(np.clip(cosines[bent], 0, 1))
        weights = lengths * bends
        directions = np.vstack([self.normals, vectors[bent] / lengths[:, None]])
        return main_directions(directions, np.r_[self.areas / self.area, weights / (weights.sum() + 1e-30)], most=7)

    @cached_property
    def frame(self) -> Floats:
        """Three square directions, as rows, that follow the shape's faces."""
        return self._memo(("frame", self.digest), lambda: square_frame(np.vstack([self.axes, self.moments[1]])))

    @cached_property
    def size(self) -> Floats:
        """The sides of the box in `frame`, longest first."""
        return np.sort(np.ptp(self.vertices @ self.frame.T, axis=0))[::-1]

    @cached_property
    def roundness(self) -> float:
        """The summed bend of the smooth edges, in mm. For a round wire it is the area over the radius."""
        return self._memo(("bends", self.digest), self._bends)[0]

    @cached_property
    def smooth_share(self) -> float:
        """How much of all the surface's bending is smooth, and not at sharp edges."""
        return self.roundness / (self._memo(("bends", self.digest), self._bends)[1] + 1e-30)

    def _bends(self) -> tuple[float, float]:
        _, vectors, cosines = self._edges
        bends = np.linalg.norm(vectors, axis=1) * np.arccos(np.clip(cosines, -1, 1))
        return float(bends[cosines > np.cos(np.radians(50))].sum()), float(bends.sum())

    @cached_property
    def samples(self) -> tuple[Floats, Floats]:
        """(n, 3) points on faces, sharp edges and corners in random order, and each one's outward normal.

        Only those spread evenly over the faces have a normal; for the others it is zero.
        """
        random = np.random.default_rng(self.seed)
        faces = _spread(self.areas, self.area_samples)
        shares = random.dirichlet(np.ones(3), len(faces))
        points = [np.einsum("ij,ijk->ik", shares, self.corners[faces])]
        starts, vectors, cosines = self._edges
        sharp = np.flatnonzero(cosines < SHARP)
        if len(sharp):
            edges = sharp[_spread(np.linalg.norm(vectors[sharp], axis=1), round(EDGE_SHARE * len(faces)))]
            points.append(starts[edges] + vectors[edges] * random.random((len(edges), 1)))
        points.append(self.vertices[random.permutation(len(self.vertices))[: CORNER_SHARE * len(faces)]])
        everything = np.vstack(points)
        normals = np.zeros_like(everything)
        normals[: len(faces)] = self.normals[faces]
        order = random.permutation(len(everything))
        return everything[order], normals[order]

    @cached_property
    def few_samples(self) -> Floats:
        """The first 200 of those points."""
        return self._memo(("few samples", self.digest), lambda: self.samples[0][:200].copy())

    def points_within(self, low: Floats, high: Floats) -> Floats:
        """Up to a few thousand points of the surface that lie in a box."""
        near = np.flatnonzero(((self.corners.max(axis=1) >= low) & (self.corners.min(axis=1) <= high)).all(axis=1))
        if not len(near):
            return np.empty((0, 3))
        random = np.random.default_rng(self.seed)
        faces = random.permutation(near[_spread(self.areas[near], 20 * AREA_SAMPLES)])
        points = np.einsum("ij,ijk->ik", random.dirichlet(np.ones(3), len(faces)), self.corners[faces])
        return points[((points >= low) & (points <= high)).all(axis=1)][: 2 * AREA_SAMPLES]


def _spread(weights: Floats, count: int) -> Ints:
    """Pick rows in proportion to their weights, at even intervals so that no large one is missed."""
    totals = np.cumsum(weights)
    return np.searchsorted(totals, (np.arange(count) + 0.5) / count * totals[-1]).astype(np.int32)


def main_directions(directions: Floats, weights: Floats, most: int) -> Floats:
    """The heaviest clusters among unit vectors, taking a vector and its opposite as one."""
    signed = directions * np.where(directions @ (0.4231, 0.5717, 0.7029) < 0, -1.0, 1.0)[:, None]
    cells = (np.round(signed * 500).astype(np.int64) + 500) @ (1, 1024, 1024**2)
    _, cluster = np.unique(cells, return_inverse=True)
    totals = np.bincount(cluster, weights)
    found: list[Floats] = []
    for heavy in np.argsort(-totals, kind="stable")[: 3 * most]:
        if len(found) == most or (found and totals[heavy] < 0.004 * weights.sum()):
            break
        members = cluster == heavy
        mean = weights[members] @ signed[members]
        if not mean.any():
            continue
        mean /= np.linalg.norm(mean)
        if all(abs(mean @ known) < np.cos(np.radians(1)) for known in found):
            found.append(mean)
    return np.array(found).reshape(-1, 3)


def square_frame(directions: Floats) -> Floats:
    """A right-handed frame, as rows, from the first direction and the first that is square to it."""
    first = directions[0]
    second = next((other for other in directions if abs(other @ first) < 0.02), across(first)[0])
    second = second - (second @ first) * first
    second /= np.linalg.norm(second)
    return np.array([first, second, cross(first, second)])
