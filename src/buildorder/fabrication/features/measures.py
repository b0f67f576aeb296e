"""A milled feature's sizes, and the directions from which a tool can reach it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from buildorder.fabrication.features.solid_queries import SEEN_SHARE, Body
from buildorder.geometry.vectors import PARALLEL, distinct, parallel, square, unit, vector
from buildorder.model.features import Feature
from buildorder.model.product import Floats

MOST_SLANTS = 8  # directions that are tried beside the part's six
SLENDEREST = 8.0  # a cutter's length in diameters
TOGETHER_SHARE = 0.8


def frame_across(frame: Floats, axis: Floats) -> tuple[Floats, Floats]:
    """Two directions square to an axis and to each other, along a (3, 3) frame if they can be."""
    first = unit(np.cross(axis, frame[np.argmin(np.round(np.abs(frame @ axis), 6))]))
    return first, np.cross(axis, first)


def directions_of(body: Body, faces: list[int]) -> list[Floats]:
    """The directions worth trying: the part's six, then those that the largest faces suggest."""
    slants: list[Floats] = []
    for face in sorted(faces, key=lambda face: -body.faces[face].area)[: 3 * MOST_SLANTS]:
        shape = body.faces[face]
        if shape.surface in ("plane", "cylinder", "cone") and not body.aligned(shape.axis):
            slants += [shape.axis] if shape.surface == "plane" else [shape.axis, -shape.axis]
    return [*body.sides, *distinct(slants)[:MOST_SLANTS]]


def sharp_corners(body: Body, faces: tuple[int, ...], direction: Floats) -> list[float]:
    """The lengths of the inside corners that a cutter from this direction must leave round."""
    lengths = []
    for face in faces:
        for other, edge in body.edges[face]:
            if edge.turn == "concave" and edge.curve == "line" and other > face and other in faces:
                run = edge.points[-1] - edge.points[0]
                if abs(unit(run) @ direction) > 0.5:
                    lengths.append(float(np.linalg.norm(run)))
    return lengths


def has_hard_corners(body: Body, faces: tuple[int, ...], direction: Floats) -> bool:
    """Whether an inside corner is sharp, or too tight for a cutter of its depth."""
    for face in faces:
        shape = body.faces[face]
        upright = shape.hollow and shape.surface == "cylinder" and parallel(shape.axis, direction)
        if upright and np.ptp(body.span([face], direction)) > SLENDEREST * 2 * shape.radius:
            return True
    return bool(sharp_corners(body, faces, direction))


def slope_area(body: Body, faces: tuple[int, ...], direction: Floats) -> float:
    """The area that is neither floor nor wall from this direction, and so needs a ball-nosed or a form cutter."""
    leans = {face: np.abs(body.normals[face] @ direction) for face in faces}
    return body.area(face for face, lean in leans.items() if lean.min() < PARALLEL and lean.max() > 0.02)


def measured(body: Body, feature: Feature) -> Feature:
    """The feature with its directions, and with its sizes as seen from the first of them."""
    faces = list(feature.faces)
    own = [] if feature.axis is None else [np.array(feature.axis), -np.array(feature.axis)]
    candidates = distinct([*own, *(directions_of(body, faces) if len(faces) < 4 or not own else body.sides)])
    ways = [way for way in candidates if body.reaches(faces, way)]

    def awkwardness(way: Floats) -> tuple[float, ...]:
        floor = body.area(face for face in faces if body.normals[face, 0] @ way > PARALLEL)
        low, high = body.span(faces, way)
        slopes = slope_area(body, feature.faces, way) > 0.3 * body.area(faces)
        return (
            not body.aligned(way),
            slopes,
            has_hard_corners(body, feature.faces, way),
            not floor,
            round(high - low, 3),
        )

    ways.sort(key=awkwardness)
    together = not ways
    if together:
        ways = _together(body, faces, candidates)
    axis = ways[0] if ways else own[0] if own else body.sides[0]
    if feature.kind in ("passage", "groove") and own:
        axis = own[0]
    sizes = sizes_from(body, feature, axis) | dict(feature.sizes)
    return replace(feature, sizes=sizes, directions=tuple(map(vector, ways)), together=together and bool(ways))


def _together(body: Body, faces: list[int], candidates: list[Floats]) -> list[Floats]:
    """A few directions that between them reach nearly all of every face; none if there are none."""
    masks = [body.seen_samples(way)[faces] for way in candidates]
    covered, chosen = np.zeros_like(masks[0]), []
    while covered.mean(axis=1).min() < SEEN_SHARE:
        gains = [
            (mask & ~covered).sum() * (1 if body.aligned(way) else 0.5)
            for mask, way in zip(masks, candidates, strict=True)
        ]
        if max(gains) < 1:
            break
        covered |= masks[int(np.argmax(gains))]
        chosen.append(candidates[int(np.argmax(gains))])
    return chosen if covered.mean(axis=1).min() >= TOGETHER_SHARE else []


def sizes_from(body: Body, feature: Feature, axis: Floats) -> dict[str, float]:
    """Length and width across `axis`, depth along it, and the least radii of hollow corners."""
    faces = list(feature.faces)
    points = body.points_of(faces)
    walls = [face for face in faces if np.abs(body.normals[face] @ axis).max() < 0.2]
    flats = [face for face in walls if body.faces[face].surface == "plane" and square(body.faces[face].axis, axis)]
    first, second = frame_across(body.frame, axis)
    if flats and feature.kind != "step":
        first = body.faces[max(flats, key=lambda face: body.faces[face].area)].axis
        second = np.cross(axis, first)
    width, length = sorted(float(np.ptp(points @ way)) for way in (first, second))
    sizes = {"length": length, "width": width, "depth": float(np.ptp(points @ axis))}
    if feature.kind == "chamfer":
        edges = [edge.points for face in faces for other, edge in body.edges[face] if other not in faces]
        half = sum(float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()) for points in edges) / 2
        area = body.area(faces)
        run = half if body.faces[faces[0]].surface == "cone" else (half + max(half**2 - 4 * area, 0) ** 0.5) / 2
        if feature.axis is not None:
            run = float(np.ptp(points @ np.array(feature.axis)))
        return {"length": run, "width": area / (run or 1)}
    if feature.kind == "face":
        return {"length": length, "width": width}
    if walls and (gaps := gaps_before(body, walls, feature.faces)).size and feature.kind != "boss":
        sizes["width"] = min(width or np.inf, float(np.median(gaps)))
    for face in faces:
        shape = body.faces[face]
        if shape.hollow and shape.surface in ("cylinder", "torus"):
            name = "corner_radius" if shape.surface == "cylinder" and parallel(shape.axis, axis) else "floor_radius"
            sizes[name] = min(sizes.get(name, np.inf), shape.radius)
    return sizes


def gaps_before(body: Body, walls: list[int], among: tuple[int, ...] | None = None) -> Floats:
    """For samples of the walls, the distance to a face that stands squarely opposite."""
    normals = body.normals[walls].reshape(-1, 3)
    lifts = np.repeat(
        [body.slack if body.faces[face].surface == "plane" else body.lift for face in walls], len(normals) // len(walls)
    )
    struck, distances = body.rays.cast(body.samples[walls].reshape(-1, 3) + lifts[:, None] * normals, normals)
    opposite = (struck >= 0) & ((body.triangle_normals[struck] * normals).sum(axis=1) < -0.95)
    if among is not None:
        opposite &= np.isin(body.solid.triangle_faces[struck], among)
    return (distances + lifts)[opposite]
