"""The teeth of a gear, pulley or spline, and knurls: like gaps that stand evenly round an axis."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.features.turned import KNURL_DEPTH_MM, KNURL_DEPTH_SHARE, KNURL_FACES, Spindle
from buildorder.geometry.vectors import across, off_axis, unit, vector
from buildorder.model.features import Feature
from buildorder.model.product import Floats

FEWEST = 8
GEAR_DEPTH = (1.9, 2.6)  # in modules: an involute tooth is 2.25 deep, and a pulley's or a spline's far less
MODULES_MM = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10)  # the usual ones
KNURL_LANDS = 0.3  # of its area: with more left of the cylinder, it is a pulley or a spline


def find_knurls(body: Body, free: set[int], spindle: Spindle) -> list[Feature]:
    """Bands of many small, shallow faces all round. Takes their faces out of `free`."""
    shallow = []
    for face in sorted(free):
        radii = spindle.radii(body.points[face])
        deepest = min(KNURL_DEPTH_MM, KNURL_DEPTH_SHARE * 2 * radii.max())
        if np.ptp(radii) <= deepest and not body.turns_about(face, spindle.origin, spindle.axis):
            shallow.append(face)
    bands: list[list[int]] = []
    for face in sorted(shallow, key=lambda face: spindle.span(body, (face,))):
        if not bands or spindle.span(body, (face,))[0] > spindle.span(body, tuple(bands[-1]))[1] + body.slack:
            bands.append([])
        bands[-1].append(face)
    knurls = []
    for faces in (band for band in bands if len(band) >= KNURL_FACES):
        (low, high), radii = spindle.span(body, tuple(faces)), spindle.radii(body.points_of(faces))
        outward = unit(off_axis(body.samples[faces], spindle.origin, spindle.axis))
        covered = float(((body.normals[faces] * outward).sum(2).mean(1) * [body.faces[f].area for f in faces]).sum())
        if covered >= (1 - KNURL_LANDS) * 2 * np.pi * radii.mean() * (high - low) and np.ptp(radii) <= KNURL_DEPTH_MM:
            free -= set(faces)
            sizes = {"diameter": 2 * radii.max(), "length": high - low, "depth": np.ptp(radii)}
            is_straight = np.abs(body.normals[faces] @ spindle.axis).mean() < 0.1
            ways = (vector(spindle.axis), vector(-spindle.axis))
            traits = ("straight" if is_straight else "diamond",)
            knurls.append(Feature("knurl", tuple(sorted(faces)), traits, sizes, ways, axis=ways[0]))
    return knurls


def find_teeth(body: Body, free: set[int], spindle: Spindle) -> list[Feature]:
    """Gaps between turned lands, with whatever the cutter leaves where it runs out. Takes their faces out of `free`."""
    rings: dict[int, list[list[int]]] = defaultdict(list)
    for gap in body.connected(free):
        root = float(spindle.radii(body.points_of(gap)).min())
        key = next((key for key in rings if abs(key / 1000 - root) < 0.005 * root), round(1000 * root))
        rings[key].append(gap)
    found = []
    for gaps in (each for each in rings.values() if len(each) >= FEWEST):
        middles = np.array([body.points_of(gap).mean(axis=0) for gap in gaps])
        outward = unit(off_axis(middles, spindle.origin, spindle.axis))
        x, y = (outward @ across(spindle.axis).T).T
        angles = np.sort(np.arctan2(y, x))
        is_even = np.ptp(np.diff(angles, append=angles[0] + 2 * np.pi)) < 0.2 * 2 * np.pi / len(gaps)
        if is_even and (body.rays.triangle(middles + body.lift * outward, outward) < 0).mean() > 0.8:
            own = tuple(face for gap in gaps for face in gap)
            root, (low, high) = spindle.radii(body.points_of(own)).min(), spindle.span(body, own)
            parted = [  # from its gap, by a cross hole
                face
                for face in free.difference(own)
                if spindle.radii(body.points[face]).min() > root
                and low - body.lift < spindle.span(body, (face,))[0] < spindle.span(body, (face,))[1] < high + body.lift
                and body.faces[face].area < body.area(gaps[0])
            ]
            faces = tuple(sorted((*own, *parted)))
            free -= set(faces)
            found.append(_teeth(body, faces, len(gaps), spindle.origin, spindle.axis))
    return found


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


def _ring(body: Body, gaps: list[Feature], axis: Floats) -> Feature | None:
    middles = np.array([body.points_of(gap.faces).mean(axis=0) for gap in gaps])
    outward = off_axis(middles, middles.mean(axis=0), axis)
    radii = np.linalg.norm(outward, axis=1)
    if np.ptp(radii) > 0.05 * radii.mean() or (body.rays.triangle(middles + 0.02 * outward, outward) >= 0).any():
        return None
    faces = tuple(sorted(face for gap in gaps for face in gap.faces))
    return _teeth(body, faces, len(gaps), middles.mean(axis=0), axis)


def _teeth(body: Body, faces: tuple[int, ...], count: int, origin: Floats, axis: Floats) -> Feature:
    reach = np.linalg.norm(off_axis(body.points_of(faces), origin, axis), axis=1)
    sizes = {
        "count": count,
        "diameter": 2 * reach.max(),
        "depth": np.ptp(reach),
        "length": np.ptp(body.span(faces, axis)),
    }
    module = sizes["diameter"] / (count + 2)
    if GEAR_DEPTH[0] <= sizes["depth"] / module <= GEAR_DEPTH[1]:
        usual = min(MODULES_MM, key=lambda each: abs(each - module))
        sizes["module"] = usual if abs(usual / module - 1) < 0.03 else module
    ways = [way for way in (axis, -axis) if body.seen(way)[list(faces)].mean() > 0.8] or [axis, -axis]
    return Feature("teeth", faces, (), sizes, tuple(map(vector, ways)), axis=vector(axis))
