"""Whether a part is sheet: its thickness, and the flanges and bends of one of its two skins."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import parallel, vector
from buildorder.model.features import Feature

THICKEST_FLAT_MM = 4.0  # a thicker flat part is plate, and is milled
THICKEST_BENT_MM = 12.0
SLENDERNESS = 8.0  # the least size over thickness
SKIN_SHARE = 0.6  # of all the area, in the two skins
STRAY_SHARE = 0.05  # of all the area, in faces that are neither skin nor cut edge


@dataclass(frozen=True)
class Bend:
    """A cylinder of the skin between two flanges."""

    faces: tuple[int, ...]
    flanges: tuple[int, int]
    radius: float
    """Inside."""
    angle: float
    """Radians, from flat."""
    toward_skin: bool
    """This skin is the inside of the bend."""


@dataclass(frozen=True)
class Sheet:
    """One skin: flanges, the largest first, and the bends between them."""

    thickness: float
    flanges: tuple[tuple[int, ...], ...]
    bends: tuple[Bend, ...]
    opposite: dict[int, int]
    """For each face of either skin, the face behind it."""


def find_sheet(body: Body) -> Sheet | None:
    flats = [face for face in body.meshed if body.faces[face].surface == "plane"]
    if not flats:
        return None
    largest = max(flats, key=lambda face: body.faces[face].area)
    normals = body.normals.reshape(-1, 3)
    depth = np.repeat(
        [4 * body.slack if face.surface == "plane" else 2 * body.solid.deflection for face in body.faces],
        body.samples.shape[1],
    )
    struck, distances = body.rays.cast(body.samples.reshape(-1, 3) - depth[:, None] * normals, -normals + 1e-12)
    behind = body.solid.triangle_faces[struck].reshape(len(body.faces), -1)
    through = (distances + depth).reshape(behind.shape)
    rough = float(np.median(through[largest]))
    if not rough <= THICKEST_BENT_MM or body.size < SLENDERNESS * rough:
        return None
    back = int(np.bincount(behind[largest]).argmax())
    thickness = float((body.faces[largest].origin - body.samples[back, 0]) @ body.faces[largest].axis)
    opposite = {}
    for face in body.meshed:
        right = np.abs(through[face] - thickness) < 0.03 * thickness + 2 * body.solid.deflection
        other = int(np.bincount(behind[face, right]).argmax()) if right.mean() > 0.6 else face
        shape, twin = body.faces[face], body.faces[other]
        if other != face and shape.surface == twin.surface in ("plane", "cylinder") and parallel(shape.axis, twin.axis):
            opposite[face] = other
    skin = next((group for group in body.connected(opposite, ("smooth",)) if largest in group), [])
    both = {*skin, *next((group for group in body.connected(opposite, ("smooth",)) if back in group), [])}
    edges = [face for face in body.meshed if face not in both and any(other in both for other, _ in body.edges[face])]
    broad = [face for face in edges if _is_broad(body, face, both, thickness)]
    stray = body.area(body.meshed) - body.area(both) - body.area(edges) + body.area(broad)
    if body.area(both) < SKIN_SHARE * body.area(body.meshed) or stray > STRAY_SHARE * body.area(body.meshed):
        return None
    if abs(body.area(both) / 2 * thickness / body.solid.volume - 1) > 0.1:
        return None
    planes = body.connected((face for face in skin if body.faces[face].surface == "plane"), ("smooth",))
    flanges = sorted((tuple(group) for group in planes), key=lambda group: -body.area(group))
    bends = []
    for group in body.connected((face for face in skin if body.faces[face].surface == "cylinder"), ("smooth",)):
        touching = {other for face in group for other, edge in body.edges[face] if edge.turn == "smooth"}
        joined = [place for place, flange in enumerate(flanges) if touching.intersection(flange)]
        if len(joined) != 2 or len(body.surfaces(group)) > 1:
            return None
        shape = body.faces[group[0]]
        angle = math.acos(
            np.clip(body.faces[flanges[joined[0]][0]].axis @ body.faces[flanges[joined[1]][0]].axis, -1, 1)
        )
        radius = shape.radius if shape.hollow else max(shape.radius - thickness, 0.0)
        bends.append(Bend(tuple(group), (joined[0], joined[1]), radius, angle, shape.hollow))
    if not bends and thickness > THICKEST_FLAT_MM:
        return None
    return Sheet(thickness, tuple(flanges), tuple(bends), {face: opposite[face] for face in both})


def _is_broad(body: Body, face: int, skins: set[int], thickness: float) -> bool:
    """Whether a face stands off the skin beside it by more than a cut edge does."""
    flat = next(
        (other for other, _ in body.edges[face] if other in skins and body.faces[other].surface == "plane"), None
    )
    perimeter = sum(float(np.linalg.norm(np.diff(edge.points, axis=0), axis=1).sum()) for _, edge in body.edges[face])
    return flat is not None and 2 * body.faces[face].area > 1.5 * thickness * perimeter


def find_sheet_features(body: Body, free: set[int], sheet: Sheet) -> list[Feature]:
    """Flanges, bends, and the cut edges that reach from skin to skin. Takes their faces out of `free`."""

    def with_back(faces: tuple[int, ...]) -> tuple[int, ...]:
        found = {*faces, *(face for face, other in sheet.opposite.items() if other in faces)} & free
        free.difference_update(found)
        return tuple(sorted(found))

    features = []
    for flange in sheet.flanges:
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
    rims = [
        face
        for face in sorted(free)
        if all(any(other in skin for other, _ in body.edges[face]) for skin in (front, back))
    ]
    loops = sorted(body.connected(rims), key=lambda loop: -float(np.linalg.norm(np.ptp(body.points_of(loop), axis=0))))
    for place, loop in enumerate(loops):
        beside = next(other for face in loop for other, _ in body.edges[face] if other in front)
        normal = body.normals[beside, 0]
        sizes = {"perimeter": body.area(loop) / sheet.thickness, "depth": sheet.thickness}
        ways = (vector(normal), vector(-normal))
        features.append(Feature("passage" if place else "edge", tuple(sorted(loop)), ("cut",), sizes, ways))
        free -= set(loop)
    return features
