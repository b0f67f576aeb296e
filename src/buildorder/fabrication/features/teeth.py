"""The teeth of a gear, pulley or spline: like gaps that stand evenly round an axis."""

from __future__ import annotations

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import off_axis, vector
from buildorder.model.features import Feature

FEWEST = 8


def gather_teeth(body: Body, cuts: list[Feature]) -> list[Feature]:
    """The cuts, with each ring of gaps as one feature."""
    for axis in body.frame:
        gaps = [
            cut
            for cut in cuts
            if cut.kind in ("slot", "step", "contour", "passage")
            and np.abs(body.normals[list(cut.faces)] @ axis).max() < 0.02
            and all(body.reaches(cut.faces, way) for way in (axis, -axis))
        ]
        for first in gaps:
            alike = [cut for cut in gaps if abs(body.area(cut.faces) / body.area(first.faces) - 1) < 0.01]
            if len(alike) >= FEWEST and first is alike[0] and (teeth := _ring(body, alike, axis)):
                cuts = [cut for cut in cuts if cut not in alike] + [teeth]
    return cuts


def _ring(body: Body, gaps: list[Feature], axis: np.ndarray) -> Feature | None:
    middles = np.array([body.points_of(gap.faces).mean(axis=0) for gap in gaps])
    outward = off_axis(middles, middles.mean(axis=0), axis)
    radii = np.linalg.norm(outward, axis=1)
    if np.ptp(radii) > 0.05 * radii.mean() or (body.rays.triangle(middles + 0.02 * outward, outward) >= 0).any():
        return None
    faces = tuple(sorted(face for gap in gaps for face in gap.faces))
    reach = np.linalg.norm(off_axis(body.points_of(faces), middles.mean(axis=0), axis), axis=1)
    sizes = {
        "count": len(gaps),
        "diameter": 2 * reach.max(),
        "depth": np.ptp(reach),
        "length": np.ptp(body.span(faces, axis)),
    }
    return Feature("teeth", faces, (), sizes, (vector(axis), vector(-axis)), axis=vector(axis))
