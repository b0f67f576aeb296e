"""How a piece of stock differs from the part: by probes on the part's faces, and by points through the whole."""

from __future__ import annotations

import numpy as np

from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.geometry.rays import Rays
from buildorder.geometry.vectors import off_axis, unit
from buildorder.geometry.volumes import Volume, bounds, inverse, mesh_of, normals_of
from buildorder.model.product import Floats
from buildorder.standards.fits import general_deviation

TOLERANCE_MM = 0.05  # the finest general tolerance of ISO 2768; the mesh's own error is added
PROBES = 40_000  # over the whole part, by area
LEAST_PROBES = 40  # on a face
POINTS = 400_000  # through the stock, to estimate volumes
HEADING = unit(np.array([0.43, 0.57, 0.7]))  # askew, so that rays seldom run along a face
STEPS = 1.2207440846057595 ** -np.arange(1.0, 4)  # these fill a box more evenly than random points do


class Remains:
    """What is left of the stock, ready for rays."""

    def __init__(self, volume: Volume) -> None:
        vertices, triangles = mesh_of(volume)
        self.rays = Rays(vertices, triangles) if len(triangles) else None
        self.normals = normals_of(vertices[triangles])

    def holds(self, points: Floats) -> np.ndarray:
        if self.rays is None or not len(points):
            return np.zeros(len(points), dtype=bool)
        # A ray that grazes a sliver may err, so three vote.
        votes = np.zeros(len(points), dtype=int)
        for heading in (HEADING, np.roll(HEADING, 1) * [-1, 1, -1], np.roll(HEADING, 2) * [1, -1, -1]):
            struck = self.rays.triangle(points, heading)
            votes += (struck >= 0) & (self.normals[struck] @ heading > 0)
        return votes >= 2

    def distances(self, points: Floats, headings: Floats) -> Floats:
        return np.full(len(points), np.inf) if self.rays is None else self.rays.cast(points, headings)[1]


class Probes:
    """Points on the part's faces. Each has a tolerance: less than that of material too much or too little is right."""

    def __init__(self, study: RecognisedPart, tolerance_class: str) -> None:
        body = self.body = study.body
        holes = {face for each in study.features if each.kind == "hole" for face in each.faces}
        whole, random = body.area(body.meshed), np.random.default_rng(0)
        parts = []
        for place in body.meshed:
            face, rows = body.faces[place], body.rows(place)
            count = max(LEAST_PROBES, round(PROBES * face.area / whole))
            areas = np.cumsum(body.triangle_areas[rows])
            picked = rows.start + np.searchsorted(areas, (np.arange(count) + 0.5) / count * areas[-1])
            corners = body.solid.vertices[body.solid.triangles[picked]]
            points = np.einsum("nc,ncx->nx", random.dirichlet((1, 1, 1), count), corners)
            normals, tolerance = body.triangle_normals[picked], TOLERANCE_MM + 1.5 * body.solid.deflection
            if face.surface == "cylinder" and place in holes:
                radial = off_axis(points, face.origin, face.axis)
                points, normals = points - radial + face.radius * unit(radial), unit(radial) * (1 - 2 * face.hollow)
                # A stocked drill may be off by the general tolerance.
                tolerance = general_deviation(tolerance_class, 2 * face.radius) / 2 + 0.005
                tolerance = max(tolerance, TOLERANCE_MM) + 6e-4 * face.radius
            parts.append((points, normals, *(np.full(count, each) for each in (place, tolerance, face.area / count))))
        self.points, self.normals, self.faces, self.tolerances, self.areas = map(
            np.concatenate, zip(*parts, strict=True)
        )
        # Near an edge, a probe that is pushed in or out may pass through the next face, and then tells nothing.
        inward, outward = self.points - self.offsets, self.points + self.offsets
        self._can_gouge = self._stays(inward, inside=True)
        self._can_leave = self._stays(outward, inside=False)

    @property
    def offsets(self) -> Floats:
        return self.normals * self.tolerances[:, None]

    def _stays(self, points: Floats, inside: bool) -> np.ndarray:
        """Whether points lie on one side of the part's surface, and not near any of it."""
        good = self.body.inside(points) == inside
        for heading in np.vstack([self.body.frame, -self.body.frame]):
            good &= self.body.rays.cast(points, heading)[1] > np.minimum(
                0.5 * self.tolerances, 1.2 * self.body.solid.deflection
            )
        return good

    def gouged(self, remains: Remains) -> np.ndarray:
        return self._can_gouge & ~remains.holds(self.points - self.offsets)

    def left(self, remains: Remains) -> np.ndarray:
        return self._can_leave & remains.holds(self.points + self.offsets)

    def depths(self, remains: Remains, chosen: np.ndarray, sign: int) -> Floats:
        """How far from chosen probes the remains end, outward or inward, but not beyond the part's next face."""
        headings = sign * self.normals[chosen]
        starts = self.points[chosen] + headings * self.tolerances[chosen, None]
        reach = np.minimum(remains.distances(starts, headings), self.body.rays.cast(starts, headings)[1])
        return self.tolerances[chosen] + np.where(np.isfinite(reach), reach, 0.0)


def differences(study: RecognisedPart, result: Volume, blank: Volume) -> tuple[float, float]:
    """Estimates of the volume that is left outside the part, and of that which is missing from it."""
    body = study.body
    box = bounds(blank.transform(inverse(np.column_stack([body.frame.T, np.zeros(3)]))))
    low, high = np.minimum(box[0], body.box[0]), np.maximum(box[1], body.box[1])
    points = (low + ((0.5 + np.arange(POINTS)[:, None] * STEPS) % 1) * (high - low)) @ body.frame
    wanted, found, each = body.inside(points), Remains(result).holds(points), float(np.prod(high - low)) / POINTS
    return float((found & ~wanted).sum() * each), float((wanted & ~found).sum() * each)
