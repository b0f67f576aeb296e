"""Threads that are modelled as helices."""

from __future__ import annotations

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import off_axis, unit, vector
from buildorder.model.features import Feature
from buildorder.model.product import Floats

THREAD_TURNS = 1.5  # the fewest


def find_threads(body: Body, free: set[int]) -> list[Feature]:
    """Modelled threads: free-form flanks that wind about a cylinder's axis. Takes their faces out of `free`."""
    threads = []
    flanks = [face for face in sorted(free) if body.faces[face].surface == "other"]
    lands = {other for face in flanks for other, _ in body.edges[face] if body.faces[other].surface == "cylinder"}
    for land in sorted(lands):
        origin, axis = body.faces[land].origin, body.faces[land].axis
        wound = {face: lead for face in flanks if face in free and (lead := _lead(body, face, origin, axis))}
        if land not in free or not wound:
            continue
        beside = {other for face in wound for other, _ in body.edges[face] if other in free}
        beside = {
            face for face in beside if body.faces[face].surface == "cylinder" and body.turns_about(face, origin, axis)
        }
        for faces in body.connected({*wound, *beside}):
            winding = [face for face in faces if face in wound]
            if not winding:
                continue
            pitch = _pitch(body, winding, axis) or float(np.median([wound[face] for face in winding]))
            low, high = body.span(winding, axis)
            if high - low < THREAD_TURNS * pitch or body.arc(winding, origin, axis) < 340:
                continue
            radial = off_axis(body.samples[winding], origin, axis)
            inner = bool((radial * body.normals[winding]).sum() < 0)
            radii = np.linalg.norm(off_axis(body.points_of(winding), origin, axis), axis=1)
            sizes = {
                "diameter": 2 * radii.max(),
                "minor_diameter": 2 * radii.min(),
                "pitch": pitch,
                "depth": high - low,
            }
            ends = [(way, origin + way * (end - origin @ way)) for way, end in ((axis, high), (-axis, -low))]
            ends.sort(key=lambda end: body.top(end[0]) - end[1] @ end[0])
            ends = [end for end in ends if body.rays.triangle(end[1] + end[0] * body.lift, end[0])[0] < 0] or ends[:1]
            near = {other for face in winding for other, _ in body.edges[face]} & free
            faces += [face for face in near - set(faces) if body.faces[face].area < pitch**2]  # where the groove stops
            faces += [f for f in set(flanks) & free - set(faces) if _lies_among(body, f, winding, origin, axis)]
            free -= set(faces)
            ways = tuple(vector(way) for way, _ in ends)
            traits = ("internal" if inner else "external",)
            threads.append(
                Feature("thread", tuple(sorted(faces)), traits, sizes, ways, origin=vector(ends[0][1]), axis=ways[0])
            )
    return threads


def _lies_among(body: Body, face: int, others: list[int], origin: Floats, axis: Floats) -> bool:
    """Within their radii and their length, as a flank that was not recognised does."""
    spans = [
        (radii.min(), radii.max(), *body.span(faces, axis))
        for faces in ([face], others)
        if (radii := np.linalg.norm(off_axis(body.points_of(faces), origin, axis), axis=1)).size
    ]
    return bool(np.abs(np.subtract(spans[0], spans[1])).max() < (spans[1][1] - spans[1][0]) * 2)


def _pitch(body: Body, flanks: list[int], axis: Floats) -> float:
    """Along the axis from a flank: across the groove one way, and through the tooth the other. 0 if too few agree."""
    points, normals = body.samples[flanks].reshape(-1, 3), body.normals[flanks].reshape(-1, 3)
    ways = np.sign(normals @ axis)[:, None] * axis
    pitches = sum(body.rays.cast(points + way * body.slack, way)[1] + body.slack for way in (ways, -ways))
    middle = float(np.median(pitches))
    return middle if np.isfinite(middle) and (np.abs(pitches / middle - 1) < 0.1).mean() > 0.5 else 0.0


def _lead(body: Body, face: int, origin: Floats, axis: Floats) -> float:
    """How far a screw surface about this axis advances in a turn; 0 for any other face."""
    # On such a surface, the normal's moment about the axis is in fixed proportion to its part along it.
    radial = off_axis(body.samples[face], origin, axis)
    moments, along = np.cross(radial, body.normals[face]) @ axis, body.normals[face] @ axis
    if np.abs(along).min() < 0.3 or np.ptp(along) > 0.4 or body.arc([face], origin, axis) < 80:
        return 0.0
    rough = abs(2 * np.pi * float(np.median(moments / along)))
    for _, edge in body.edges[face]:
        radii, rises = np.linalg.norm(off_axis(edge.points, origin, axis), axis=1), np.diff(edge.points @ axis)
        if edge.curve == "other" and np.ptp(radii) < 0.02 * radii.max() and abs(np.sign(rises).sum()) == len(rises):
            # The edge's points may lie turns apart, so the normals say how many turns there are, and its ends the rest.
            first, last = unit(off_axis(edge.points[[0, -1]], origin, axis))
            rise = float(rises.sum())
            part = np.arctan2(np.cross(first, last) @ axis, first @ last) / (2 * np.pi)
            part *= -np.sign(np.median(moments / along)) * np.sign(rise)
            turns = part + round(abs(rise) / (rough or np.inf) - part)
            return abs(rise) / turns if turns > 0.2 and rough < 2 * radii.max() else 0.0
    return 0.0
