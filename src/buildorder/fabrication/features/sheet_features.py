"""The features of a sheet part: flanges, bends, embosses and cut edges."""

from __future__ import annotations

import math

import numpy as np

from buildorder.fabrication.features.measures import frame_across
from buildorder.fabrication.features.sheet import Sheet
from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import vector
from buildorder.model.features import Feature

SQUARE_EDGE = 0.05  # the sine by which the edge of plate may lean, and still be cut by a beam


def find_sheet_features(body: Body, free: set[int], sheet: Sheet) -> list[Feature]:
    """Flanges, bends, and the cut edges that reach from skin to skin. Takes their faces out of `free`."""

    def with_back(faces: tuple[int, ...]) -> tuple[int, ...]:
        found = {*faces, *(face for face, other in sheet.opposite.items() if other in faces)} & free
        free.difference_update(found)
        return tuple(sorted(found))

    features = []
    for faces in sheet.embosses:
        free -= set(faces)
        features.append(_emboss(body, faces, sheet))
    for flange in filter(None, sheet.flanges):
        normal = body.faces[flange[0]].axis
        sizes = {"thickness": sheet.thickness, "area": body.area(flange)}
        ways = (vector(normal), vector(-normal))
        features.append(Feature("flange", with_back(flange), (), sizes, ways, axis=ways[0]))
    for bend in sheet.bends:
        axis = body.faces[bend.faces[0]].axis
        low, high = body.span(bend.faces, axis)
        sizes = {"angle": math.degrees(bend.angle), "radius": bend.radius, "length": high - low}
        features.append(Feature("bend", with_back(bend.faces), (), sizes, axis=vector(axis)))
    front = {face for group in (*sheet.flanges, *(bend.faces for bend in sheet.bends)) for face in group}
    back = set(sheet.opposite) - front
    rims = [face for face in sorted(free) if _is_cut_edge(body, face, sheet, front, back)]
    loops = sorted(body.connected(rims), key=lambda loop: -float(np.linalg.norm(np.ptp(body.points_of(loop), axis=0))))
    for place, loop in enumerate(loops):
        beside = [other for face in loop for other, _ in body.edges[face] if other in front]
        normal = body.normals[beside[0], 0] if beside else sheet.normals[0]
        sizes = {"perimeter": body.area(loop) / sheet.thickness, "depth": sheet.thickness}
        ways = (vector(normal), vector(-normal))
        features.append(Feature("passage" if place else "edge", tuple(sorted(loop)), ("cut",), sizes, ways))
        free -= set(loop)
    return features


def _is_cut_edge(body: Body, face: int, sheet: Sheet, front: set[int], back: set[int]) -> bool:
    """Flat work may have a chamfer beside its edge. A bevel on thin sheet is too small to matter."""
    touched = [any(other in skin for other, _ in body.edges[face]) for skin in (front, back)]
    if sheet.bends or (all(touched) and not sheet.is_plate):
        return all(touched)
    normal = sheet.normals[0]
    is_square = np.abs(body.normals[face] @ normal).max() < SQUARE_EDGE
    return bool(is_square and body.reaches([face], normal) and body.reaches([face], -normal))


def _emboss(body: Body, faces: tuple[int, ...], sheet: Sheet) -> Feature:
    """Its axis is the way in which it stands out."""
    beside = [other for face in faces for other, _ in body.edges[face] if other in sheet.opposite]
    plane = max(
        (body.faces[each] for each in beside), key=lambda each: body.span(faces, each.axis)[1] - each.origin @ each.axis
    )
    width, length = sorted(np.ptp(body.points_of(faces) @ np.array(frame_across(body.frame, plane.axis)).T, axis=0))
    sizes = {"length": length, "width": width, "depth": body.span(faces, plane.axis)[1] - plane.origin @ plane.axis}
    return Feature("emboss", faces, (), sizes, (vector(plane.axis), vector(-plane.axis)), axis=vector(plane.axis))


def is_of_outline(body: Body, hole: Feature, sheet: Sheet) -> bool:
    """Whether what looks like a hole is an emboss, or a round relief that opens into a cut edge."""
    if any(hole.faces[0] in faces for faces in sheet.embosses):
        return True
    beside = {other for face in hole.faces for other, _ in body.edges[face]} - set(hole.faces)
    on_bend = any(body.faces[face].surface == "cylinder" for face in beside.intersection(sheet.opposite))
    return hole.traits == ("through",) and (on_bend or not beside.issubset(sheet.opposite))
