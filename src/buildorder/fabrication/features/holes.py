"""Holes and ring grooves: stacks of faces about one axis."""

from __future__ import annotations

import math

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import off_axis, parallel, vector
from buildorder.model.features import Feature, Section
from buildorder.model.product import Floats

WHOLE_DEGREES = 340.0
BROKEN_DEGREES = 200.0  # a wall that other cuts have opened is still a hole's if this much of it stands
GAP_DIAMETERS = 5.0  # pieces of one bore that lie farther apart are drilled each from its own side
COUNTERSINK_RATIO = 1.4  # a cone that widens a hole by less only breaks its edge


def find_rings(body: Body, free: set[int]) -> list[Feature]:
    """Grooves between an outer and an inner cylinder, as for an O-ring. Takes their faces out of `free`."""
    walls = body.surfaces(face for face in sorted(free) if body.faces[face].surface == "cylinder")
    found = []
    for inner in (group for group in walls if not body.faces[group[0]].hollow):
        core = body.faces[inner[0]]
        low, high = body.span(inner, core.axis)
        around = [
            group
            for group in walls
            if body.faces[group[0]].hollow
            and body.faces[group[0]].radius > core.radius
            and body.turns_about(group[0], core.origin, core.axis)
            and body.span(group, core.axis)[0] < high - body.slack
            and body.span(group, core.axis)[1] > low + body.slack
        ]
        if not around or any(
            edge.turn == "smooth" and other not in inner for f in inner for other, edge in body.edges[f]
        ):
            continue
        outer = min(around, key=lambda group: body.faces[group[0]].radius)
        beside = {other for face in inner + outer for other, edge in body.edges[face] if edge.turn == "concave"}
        faces = {*inner, *outer, *beside}
        floors = body.surfaces(sorted(beside))
        if len(floors) > 1 or not faces <= free or not all(body.turns_about(f, core.origin, core.axis) for f in beside):
            continue
        free -= faces
        radius = body.faces[outer[0]].radius
        low, high = body.span(faces, core.axis)
        sizes = {"diameter": 2 * radius, "inner_diameter": 2 * core.radius, "width": radius - core.radius}
        axis = body.faces[floors[0][0]].axis if floors else core.axis
        sizes["depth"] = high - low
        found.append(Feature("groove", tuple(sorted(faces)), ("ring",), sizes, axis=vector(axis)))
    return found


def find_holes(body: Body, free: set[int]) -> list[Feature]:
    """Takes the holes' faces out of `free`."""
    hollow = [
        face for face in sorted(free) if body.faces[face].hollow and body.faces[face].surface in ("cylinder", "cone")
    ]
    hollow.sort(key=lambda face: (body.faces[face].surface != "cylinder", round(body.faces[face].radius, 4)))
    holes = []
    for group in body.surfaces(hollow):
        for wall in _runs(body, [face for face in group if face in free]):
            if set(wall) <= free and _is_bore(body, wall) and (faces := _stack(body, wall, free)):
                free -= set(faces)
                holes.append(describe_hole(body, faces))
    return holes


def _runs(body: Body, group: list[int]) -> list[list[int]]:
    """Pieces of one cylinder, parted where material or a long gap lies between them."""
    if not group:
        return []
    face = body.faces[group[0]]
    group = sorted(group, key=lambda each: body.span([each], face.axis))
    runs = [[group[0]]]
    for each in group[1:]:
        end, start = body.span(runs[-1], face.axis)[1], body.span([each], face.axis)[0]
        apart = start - end > GAP_DIAMETERS * 2 * face.radius
        if not apart and start - end > body.slack:
            radial = off_axis(body.samples[each], face.origin, face.axis)
            ring = face.origin + 0.9 * radial + face.axis * (end - face.origin @ face.axis - body.slack)
            apart = bool((body.rays.cast(ring, face.axis)[1] < start - end).any())
        if apart:
            runs.append([])
        runs[-1].append(each)
    return runs


def _is_bore(body: Body, wall: list[int]) -> bool:
    face = body.faces[wall[0]]
    arc = body.arc(wall, face.origin, face.axis)
    if arc < BROKEN_DEGREES:
        return False
    sides = [(other, edge) for each in wall for other, edge in body.edges[each] if other not in wall]
    if arc < WHOLE_DEGREES and any(
        e.turn != "convex" and not body.turns_about(o, face.origin, face.axis) for o, e in sides
    ):
        return False
    middle = face.origin + face.axis * (np.mean(body.span(wall, face.axis)) - face.origin @ face.axis)
    return not body.inside(middle)[0]


def _stack(body: Body, wall: list[int], free: set[int]) -> list[int]:
    """The wall with its floors, cones and wider or narrower bores; empty if something stands on the floor."""
    origin, axis = body.faces[wall[0]].origin, body.faces[wall[0]].axis

    def widest(face: int) -> float:
        return float(np.linalg.norm(off_axis(body.points[face], origin, axis), axis=1).max())

    def is_floor(face: int) -> bool:
        rim = [other for other, edge in body.edges[face] if edge.turn != "convex"]
        ringed = all(body.faces[other].hollow and body.turns_about(other, origin, axis) for other in rim)
        return bool(rim) and ringed and widest(face) <= max(map(widest, rim)) + 5 * body.slack

    def is_wall(face: int) -> bool:
        radial = off_axis(body.samples[face], origin, axis)
        if (radial * body.normals[face]).sum() >= 0:
            return False
        if body.faces[face].surface != "cylinder" or body.same_surface(face, wall[0]):
            return True
        pieces = [other for other in free if body.same_surface(other, face)]
        return any(face in run and _is_bore(body, run) for run in _runs(body, pieces))

    stack = list(wall)
    for face in stack:
        for other, edge in body.edges[face]:
            if other in free and other not in stack and body.turns_about(other, origin, axis):
                if is_floor(other) if body.faces[other].surface == "plane" else is_wall(other):
                    stack.append(other)
                elif edge.turn == "concave" and face in wall and widest(other) <= widest(face) + 5 * body.slack:
                    return []
    return stack


def describe_hole(body: Body, faces: list[int]) -> Feature:
    """A hole's sections, from the mouth by which most of it is made."""
    curved = [face for face in faces if body.faces[face].surface != "plane"]
    first = body.faces[curved[0]]
    options = [_sections(body, curved, first.origin, axis) for axis in (first.axis, -first.axis)]
    floors = [face for face in faces if face not in curved]

    def merit(place: int) -> tuple[float, ...]:
        axis = first.axis * (1, -1)[place]
        sections = options[place][1]
        seen = sum(body.faces[face].area * body.seen(axis)[face] for face in faces) / body.area(faces)
        return not closed(1 - place), round(seen, 1), round(sections[0].diameter, 3), float(axis @ (0.1, 0.2, 1))

    def closed(place: int) -> bool:
        """Whether the far end is shut, when the hole is entered this way."""
        axis = first.axis * (1, -1)[place]
        mouth, sections = options[place]
        last = max(sections, key=lambda section: section.end)
        depth = mouth @ axis - last.end
        floor = any(body.faces[f].axis @ axis > 0 and body.span([f], axis)[0] < depth + body.slack for f in floors)
        return floor or last.end_diameter < 0.2 * last.start_diameter

    place = max((0, 1), key=merit)
    axis, (mouth, sections), blind = first.axis * (1, -1)[place], options[place], closed(place)
    straight = [section for section in sections if section.straight]
    bore = min(straight or sections, key=lambda section: section.diameter)
    traits = ["blind" if blind else "through"]
    sizes = {
        "diameter": bore.diameter,
        "depth": max(each.end for each in (straight if blind and straight else sections)),
    }
    if blind and max(sections, key=lambda section: section.end).straight:
        traits.append("flat-bottomed")
    if not straight:
        traits.append("conical")
    for section in straight:
        if bore.start < section.start and section.end < bore.end:
            traits.append("grooved")
        elif section.diameter > bore.diameter + body.slack and "counterbored" not in traits:
            traits.append("counterbored")
            sizes |= {"counterbore_diameter": section.diameter, "counterbore_depth": section.end - section.start}
    for section, beside in ((sections[0], sections[1:2]), (sections[-1], [] if blind else sections[-2:-1])):
        if beside and not section.straight and beside[0].straight and body.faces[section.faces[0]].surface == "cone":
            if section.diameter < COUNTERSINK_RATIO * beside[0].diameter:
                traits.append("chamfered")
            else:
                traits.append("countersunk")
                sizes.setdefault("countersink_diameter", section.diameter)
                sizes.setdefault("countersink_angle", 2 * math.degrees(body.faces[section.faces[0]].half_angle))
    ways = [way for way in ([axis] if blind else [axis, -axis]) if body.reaches(faces, way)]
    together = not ways and not blind and bool((body.seen(axis)[faces] + body.seen(-axis)[faces] > 0.85).all())
    if not ways:  # a recess or a hidden counterbore is a matter for a special tool
        ways = [way for way in ([axis] if blind else [axis, -axis]) if body.reaches(bore.faces, way)]
    return Feature(
        "hole",
        tuple(sorted(faces)),
        tuple(dict.fromkeys(traits)),
        sizes,
        tuple(map(vector, [axis, -axis] if together else ways)),
        together,
        origin=vector(mouth),
        axis=vector(axis),
        sections=tuple(sections),
    )


def _sections(body: Body, faces: list[int], origin: Floats, axis: Floats) -> tuple[Floats, list[Section]]:
    """The middle of the mouth at the end that `axis` points to, and the sections from there inward."""
    top = body.span(faces, axis)[1]
    sections = []
    for group in body.surfaces(faces):
        points = body.points_of(group)
        depths, diameters = top - points @ axis, 2 * np.linalg.norm(off_axis(points, origin, axis), axis=1)
        ends = [round(float(diameters[at]), 4) for at in (depths.argmin(), depths.argmax())]
        if body.faces[group[0]].surface == "cylinder":
            ends = [round(2 * body.faces[group[0]].radius, 4)] * 2
        sections.append(
            Section(round(float(depths.min()), 4), round(float(depths.max()), 4), ends[0], ends[1], tuple(group))
        )
    return origin + axis * (top - origin @ axis), sorted(sections, key=lambda each: (each.start, each.end))


def coaxial(body: Body, hole: Feature, origin: Floats, axis: Floats) -> bool:
    if hole.origin is None or hole.axis is None:
        return False
    apart = np.linalg.norm(off_axis(np.array(hole.origin), origin, axis))
    return parallel(np.array(hole.axis), axis) and bool(apart < 5 * body.slack)
