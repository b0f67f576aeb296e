"""Whether a part is sheet: its thickness, and the flanges and bends of one of its two skins."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import across, off_axis, parallel, unit
from buildorder.model.product import Floats, Ints

THICKEST_SHEET_MM = 4.0  # a thicker flat part is plate, which is as likely milled
THICKEST_PLATE_MM = 50.0
THICKEST_BENT_MM = 12.0
SLENDERNESS, PLATE_SLENDERNESS = 8.0, 4.0  # the least size over thickness
SKIN_SHARE, PLATE_SKIN_SHARE = 0.6, 0.3  # of all the area, in the two skins
STRAY_SHARE = 0.05  # of all the area, in faces that are neither skin nor cut edge
LEAST_ROLLED_MM = 25.0  # the radius of the smallest usual rolls
CLOSED_DEGREES = 358.0
MOST_EMBOSSED = 12  # the largest flat faces, on which embosses are looked for
DEEPEST_EMBOSS = 10.0  # in thicknesses. Anything deeper is drawn in a die.


@dataclass(frozen=True)
class Bend:
    """A cylinder of the skin between two flanges. Openings may part it into several faces."""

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
    """One has no faces where a rolled shape runs to the sheet's edge."""
    normals: tuple[Floats, ...]
    """Of each flange."""
    bends: tuple[Bend, ...]
    opposite: dict[int, int]
    """For each face of either skin, the face behind it."""
    embosses: tuple[tuple[int, ...], ...] = ()
    """The faces, on both sides, of each shape that is pressed out of a flange."""

    @property
    def is_plate(self) -> bool:
        return not self.bends and self.thickness > THICKEST_SHEET_MM


def find_sheet(body: Body) -> Sheet | None:
    broad = [face for face in body.meshed if body.faces[face].surface == "plane" or _may_be_rolled(body, face)]
    if not broad:
        return None
    largest = max(broad, key=lambda face: body.faces[face].area)
    behind, through = _behind(body)
    rough, back = float(np.median(through[largest])), int(np.bincount(behind[largest]).argmax())
    if not rough <= THICKEST_PLATE_MM or body.size < PLATE_SLENDERNESS * rough:
        return None
    seed = body.faces[largest]
    thickness = float((seed.origin - body.samples[back, 0]) @ seed.axis)
    thickness = abs(seed.radius - body.faces[back].radius) if seed.radius else thickness
    even = np.abs(through - thickness) < 0.03 * thickness + 2 * body.solid.deflection
    opposite = {}
    for face in body.meshed:
        other = int(np.bincount(behind[face, even[face]]).argmax()) if even[face].mean() > 0.6 else face
        shape, twin = body.faces[face], body.faces[other]
        if other != face and shape.surface == twin.surface in ("plane", "cylinder") and parallel(shape.axis, twin.axis):
            opposite[face] = other
    embosses = _embosses(body, opposite, through, thickness) if thickness <= THICKEST_SHEET_MM else []
    pressed = {face for faces in embosses for face in faces}
    skins = body.connected(set(opposite) - pressed, ("smooth",))
    skin, other_skin = (next((group for group in skins if each in group), []) for each in (largest, back))
    both = {*skin, *other_skin}
    if not skin or not _is_all_sheet(body, both, pressed, thickness):
        return None
    if (folded := _folded(body, skin, thickness)) is None:
        return None
    flanges, normals, bends = folded
    is_thin = body.size >= SLENDERNESS * thickness and body.area(both | pressed) >= SKIN_SHARE * body.area(body.meshed)
    if (bends and (thickness > THICKEST_BENT_MM or not is_thin)) or thickness <= 0:
        return None
    return Sheet(thickness, flanges, normals, bends, {face: opposite[face] for face in both}, tuple(embosses))


def _may_be_rolled(body: Body, face: int) -> bool:
    return body.faces[face].surface == "cylinder" and body.faces[face].radius >= LEAST_ROLLED_MM


def _behind(body: Body) -> tuple[Ints, Floats]:
    """(faces, samples): the face that lies straight behind each sample, and how far."""
    normals = body.normals.reshape(-1, 3)
    depth = np.repeat(
        [4 * body.slack if face.surface == "plane" else 2 * body.solid.deflection for face in body.faces],
        body.samples.shape[1],
    )
    struck, distances = body.rays.cast(body.samples.reshape(-1, 3) - depth[:, None] * normals, -normals + 1e-12)
    behind = body.solid.triangle_faces[struck].reshape(len(body.faces), -1)
    return behind, (distances + depth).reshape(behind.shape)


def _is_all_sheet(body: Body, skins: set[int], pressed: set[int], thickness: float) -> bool:
    rest = [face for face in body.meshed if face not in skins and face not in pressed]
    edges = [face for face in rest if any(other in skins for other, _ in body.edges[face])]
    stray = body.area(rest) - body.area(edges) + body.area(f for f in edges if _is_broad(body, f, skins, thickness))
    whole, sheet = body.area(body.meshed), body.area(skins | pressed)
    is_full = abs(sheet / 2 * thickness / body.solid.volume - 1) <= 0.1
    return sheet >= PLATE_SKIN_SHARE * whole and stray <= STRAY_SHARE * whole and is_full


def _embosses(body: Body, opposite: dict[int, int], through: Floats, thickness: float) -> list[tuple[int, ...]]:
    """Islands that stand out of a flange, are hollow behind, and could not be folded out of it."""
    flats = sorted((f for f in opposite if body.faces[f].surface == "plane"), key=lambda face: -body.faces[face].area)
    found: list[tuple[int, ...]] = []
    for face in flats[:MOST_EMBOSSED]:
        plane, pair = body.faces[face], {face, opposite[face]}
        if any(face in faces for faces in found):
            continue
        islands = body.connected(set(body.meshed) - pair)
        islands.sort(key=lambda group: -float(np.linalg.norm(np.ptp(body.points_of(group), axis=0))))
        for group in islands[1:]:
            height = body.span(group, plane.axis)[1] - plane.origin @ plane.axis
            if not 0.2 * thickness < height <= DEEPEST_EMBOSS * thickness or _is_folded(body, group, opposite):
                continue
            if any(group[0] in faces for faces in found):
                continue
            under = [each for each in islands[1:] if each is not group and _lies_within(body, each, group, plane.axis)]
            faces = [*group, *(each for island in under for each in island)]
            is_thin = (through[faces] < 1.5 * thickness).mean(axis=1) > 0.6
            leans = body.normals[faces] @ plane.axis
            is_sunk = ((body.samples[faces] - plane.origin) @ plane.axis > body.slack - thickness) & (leans < -0.1)
            areas = np.array([body.faces[each].area for each in faces])
            is_hollow = areas @ is_sunk.mean(axis=1) > 0.5 * areas @ (leans > 0.1).mean(axis=1)
            if is_hollow and areas @ is_thin > 0.7 * areas.sum():
                found.append(tuple(sorted(faces)))
    return found


def _is_folded(body: Body, faces: list[int], opposite: dict[int, int]) -> bool:
    """As a tab is: its broad faces are planes, and cylinders about one direction, and it has a cut edge."""
    axes = [body.faces[face].axis for face in faces if face in opposite and body.faces[face].surface == "cylinder"]
    is_simple = all(body.faces[face].surface in ("plane", "cylinder") for face in faces)
    return bool(axes) and is_simple and all(parallel(axes[0], axis) for axis in axes)


def _lies_within(body: Body, inner: list[int], outer: list[int], normal: Floats) -> bool:
    plane = across(normal)
    small, large = body.points_of(inner) @ plane.T, body.points_of(outer) @ plane.T
    return bool((small.min(axis=0) > large.min(axis=0) - 0.1).all() and (small.max(axis=0) < large.max(0) + 0.1).all())


def _folded(
    body: Body, skin: list[int], thickness: float
) -> tuple[tuple[tuple[int, ...], ...], tuple[Floats, ...], tuple[Bend, ...]] | None:
    """A skin's flanges, their normals, and its bends. None if it is no tree of such, or a closed tube."""
    groups = body.connected((face for face in skin if body.faces[face].surface == "plane"), ("smooth",))
    curves = body.connected((face for face in skin if body.faces[face].surface == "cylinder"), ("smooth",))

    def beside(curve: Sequence[int]) -> list[list[int]]:
        touching = {other for face in curve for other, edge in body.edges[face] if edge.turn == "smooth"}
        return [group for group in groups if touching.intersection(group)]

    for curve in curves:  # tabs that a notch parts, and that one bend holds, move as one
        for first, second in combinations(beside(curve), 2):
            if first in groups and second in groups and body.same_surface(first[0], second[0]):
                first += second
                groups.remove(second)
    groups.sort(key=lambda group: -body.area(group))
    normals = [body.faces[group[0]].axis for group in groups]
    bends: list[Bend] = []
    for curve in curves:
        shape, joined = body.faces[curve[0]], [groups.index(each) for each in beside(curve)]
        arc = body.arc(curve, shape.origin, shape.axis)
        is_rolled = shape.radius >= LEAST_ROLLED_MM and arc < CLOSED_DEGREES
        if len(joined) > 2 or len(body.surfaces(curve)) > 1 or (len(joined) < 2 and not is_rolled):
            return None
        angle, ends = _sweep(body, curve)
        for end in sorted(ends, key=lambda end: max((end @ normals[at] for at in joined), default=0))[
            : 2 - len(joined)
        ]:
            joined.append(len(groups))
            groups.append([])
            normals.append(end)
        radius = shape.radius if shape.hollow else max(shape.radius - thickness, 0.0)
        between = math.acos(np.clip(normals[joined[0]] @ normals[joined[1]], -1, 1))
        angle = math.tau - between if angle > math.pi + 0.05 else between
        bend = Bend(tuple(curve), (joined[0], joined[1]), radius, angle, shape.hollow)
        twin = next((b for b in bends if b.flanges == bend.flanges and body.same_surface(b.faces[0], curve[0])), None)
        if twin:
            bends[bends.index(twin)] = replace(twin, faces=twin.faces + bend.faces)
        else:
            bends.append(bend)
    return tuple(map(tuple, groups)), tuple(normals), tuple(bends)


def _sweep(body: Body, curve: list[int]) -> tuple[float, Floats]:
    """The angle that a piece of a cylinder covers, and the (2, 3) normals at its ends."""
    shape = body.faces[curve[0]]
    radial = unit(off_axis(body.points_of(curve), shape.origin, shape.axis))
    plane = across(shape.axis)
    middles = unit(off_axis(body.samples[curve].reshape(-1, 3), shape.origin, shape.axis))
    x, y = plane @ middles.mean(axis=0)
    angles = (np.arctan2(radial @ plane[1], radial @ plane[0]) - math.atan2(y, x) + math.pi) % math.tau
    return float(np.ptp(angles)), radial[[angles.argmin(), angles.argmax()]] * (-1 if shape.hollow else 1)


def _is_broad(body: Body, face: int, skins: set[int], thickness: float) -> bool:
    """Whether a face stands off the skin beside it by more than a cut edge does, or a rounded one."""
    flat = next(
        (other for other, _ in body.edges[face] if other in skins and body.faces[other].surface == "plane"), None
    )
    perimeter = sum(float(np.linalg.norm(np.diff(edge.points, axis=0), axis=1).sum()) for _, edge in body.edges[face])
    return flat is not None and 2 * body.faces[face].area > 1.6 * thickness * perimeter
