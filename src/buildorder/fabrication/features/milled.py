"""Sorts the faces that are not holes into milled features."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from buildorder.fabrication.features.holes import describe_hole
from buildorder.fabrication.features.measures import directions_of, measured
from buildorder.fabrication.features.prisms import Prisms
from buildorder.fabrication.features.solid_queries import SEEN_SHARE, Body
from buildorder.geometry.vectors import PARALLEL, distinct, fan, off_axis, parallel, vector
from buildorder.model.features import Feature, Kind
from buildorder.model.product import Floats

STROKE_TRAITS = ("rounded", "open", "obround")  # of the regular cuts, only such slots may be a letter's stroke
CHAMFER_SHARE = 0.12  # of the part's diagonal: a wider slope is a face of its own, except on a plain block
ENGRAVING_MM = 1.0  # the deepest
LETTERING_MM = 3.0  # the same, for a stroke with many turns
STROKE_MM = 4.0  # the widest


def find_cuts(body: Body, free: set[int], *, from_block: bool = True) -> list[Feature]:
    """Takes the faces of all that it recognises out of `free`."""
    prisms = Prisms(body)
    prisms.block &= from_block
    outside = [face for face in sorted(free) if from_block and body.on_box(face)]
    features = [
        measured(body, Feature("face", tuple(group), axis=vector(body.faces[group[0]].axis)))
        for group in body.surfaces(outside)
    ]
    loose: list[int] = []
    fragments = []
    pieces = []
    for whole in _fragments(body, free - set(outside)):
        # Two cuts into a block may have walls in one plane.
        apart = prisms.block and not prisms.classify(frozenset(whole))
        pieces += _fragments(body, set(whole), across_seams=False) if apart else [whole]
    for fragment in pieces:
        bevels = prisms.bevels(fragment)
        features += [measured(body, Feature("chamfer", tuple(bevel))) for bevel in bevels]
        fragments.append(sorted(set(fragment).difference(*bevels)))
    for group in prisms.join(fragments):
        prism = prisms.classify(frozenset(group))
        if prism and prism.kind == "hole":
            features.append(describe_hole(body, sorted(group, key=lambda face: body.faces[face].surface == "plane")))
        elif prism and (prism.kind != "chamfer" or _is_chamfer(body, group, prisms.block)):
            found = measured(body, Feature(prism.kind, tuple(group), prism.traits, axis=vector(prism.axis)))
            if not prism.whole and len(body.surfaces(group)) == 1:  # too little is left to plan it as such a cut
                found = measured(body, Feature("contour", tuple(group), (*prism.traits, prism.kind), axis=found.axis))
            if prisms.block or (found.directions and not found.together):
                features.append(found)
            else:
                loose += group
        else:
            loose += group
    loose = _take_edge_work(body, loose, features, prisms.block)
    for group in _fragments(body, set(loose)):
        features += _by_direction(body, group)
    features = _gather(body, features)
    free -= {face for feature in features for face in feature.faces}
    return features


def _fragments(body: Body, faces: set[int], across_seams: bool = True) -> list[list[int]]:
    """Faces that must be of one cut: they meet in a hollow edge or blend, or continue each other."""
    left, groups = set(faces), []
    for face in sorted(faces):
        if face not in left:
            continue
        left.remove(face)
        group = [face]
        for member in group:
            for other, edge in body.edges[member]:
                blended = edge.turn == "smooth" and (
                    _dished(body, member) or _dished(body, other) or (across_seams and body.same_surface(member, other))
                )
                if other in left and (edge.turn == "concave" or blended):
                    left.remove(other)
                    group.append(other)
        groups.append(sorted(group))
    return groups


def _dished(body: Body, face: int) -> bool:
    if body.faces[face].surface != "other":
        return body.faces[face].hollow
    points, normals = body.samples[face], body.normals[face]
    return bool(((points - points.mean(axis=0)) * (normals - normals.mean(axis=0))).sum() < 0)


def _is_chamfer(body: Body, faces: list[int], block: bool) -> bool:
    """A narrow slope that stands in for a convex edge."""
    edges = [edge for face in faces for other, edge in body.edges[face] if other not in faces]
    perimeter = sum(float(np.linalg.norm(np.diff(edge.points, axis=0), axis=1).sum()) for edge in edges)
    narrow = 2 * body.area(faces) < CHAMFER_SHARE / 2 * body.size * perimeter
    return (block or narrow) and all(edge.turn != "concave" for edge in edges)


def _take_edge_work(body: Body, loose: list[int], features: list[Feature], block: bool) -> list[int]:
    """Add the rounded and bevelled edges to `features`, and return the other faces."""
    rounds, bevels = [], []
    for face in loose:
        shape = body.faces[face]
        turns = [edge.turn for other, edge in body.edges[face] if not body.same_surface(face, other)]
        if "concave" in turns or shape.surface == "plane":
            continue
        if shape.surface == "cone":
            low, high = body.span([face], shape.axis)
            if 0.3 < shape.half_angle < 1.3 and high - low < CHAMFER_SHARE / 3 * body.size:
                bevels.append(face)
        elif not _dished(body, face) and (turns.count("smooth") >= 2 or (block and "smooth" in turns)):
            narrow = shape.radius < CHAMFER_SHARE * body.size or block
            if narrow and (shape.surface != "sphere" or shape.area < 2 * shape.radius**2):
                rounds.append(face)
    for group in body.connected(rounds, ("smooth",)):
        radius = max(body.faces[face].radius for face in group)
        if not radius:  # splines alone: a free surface
            rounds = [face for face in rounds if face not in group]
            continue
        cylinders = [body.faces[face].axis for face in group if body.faces[face].surface == "cylinder"]
        axis = (
            vector(cylinders[0])
            if len(cylinders) == len(group) and len(distinct(cylinders, signed=False)) == 1
            else None
        )
        whole = measured(body, Feature("fillet", tuple(sorted(group)), (), {"radius": radius}, axis=axis))
        if whole.directions and not whole.together:
            features.append(whole)
        else:
            parts = _by_direction(body, group)
            features += [
                replace(each, kind="fillet", traits=(), sizes={**each.sizes, "radius": radius}) for each in parts
            ]
    for group in body.connected(bevels, ("smooth",)):
        features.append(measured(body, Feature("chamfer", tuple(sorted(group)))))
    return [face for face in loose if face not in rounds and face not in bevels]


def _by_direction(body: Body, group: list[int]) -> list[Feature]:
    """Part a tangle of faces into what each direction reaches, the most first."""
    features: list[Feature] = []
    left = set(group)
    candidates = directions_of(body, group)
    while left:
        faces = sorted(left)
        merits = [_merit(body, faces, direction) for direction in candidates]
        if max(merits) <= 0:
            break
        direction = candidates[int(np.argmax(merits))]
        seen = [face for face in faces if body.seen(direction)[face] >= SEEN_SHARE]
        left -= set(seen)
        for piece in body.connected(seen):
            features += _named(body, piece, direction)
    for piece in body.connected(left):
        rest = measured(body, Feature("surface", tuple(sorted(piece))))
        if rest.directions:
            features.append(rest)
        else:
            features += [
                measured(body, Feature("surface", tuple(each), ("undercut",))) for each in body.surfaces(piece)
            ]
    return features


def _merit(body: Body, faces: list[int], direction: Floats) -> float:
    """The area reached. Floors and walls count for more than slopes, the part's own axes for more than others,
    and most of all the two broad sides, which are set up in any case.
    """
    seen, total = body.seen(direction), 0.0
    for face in faces:
        if seen[face] >= SEEN_SHARE:
            lean = np.abs(body.normals[face] @ direction)
            total += body.faces[face].area * (1.1 if lean.min() > PARALLEL else 1.0 if lean.max() < 0.01 else 0.5)
    broadside = parallel(direction, body.frame[np.argmin(np.round(body.extents, 3))])
    return total * (2.0 if broadside else 1.0 if body.aligned(direction) else 0.4)


def _named(body: Body, faces: list[int], direction: Floats) -> list[Feature]:
    """What faces that one direction reaches amount to, with the bosses that stand among them."""
    floors = [face for face in faces if (body.normals[face] @ direction).min() > PARALLEL]
    features = []
    for walls in body.connected(set(faces) - set(floors)) if floors else ():
        if _stands_free(body, walls, direction):
            faces = [face for face in faces if face not in walls]
            round_one = next((body.faces[f] for f in walls if body.faces[f].surface == "cylinder"), None)
            sizes = {}
            if round_one and all(body.turns_about(face, round_one.origin, direction) for face in walls):
                sizes["diameter"] = 2 * round_one.radius
            features.append(
                Feature("boss", tuple(sorted(walls)), ("round",) if sizes else (), sizes, axis=vector(direction))
            )
    walls = [face for face in faces if face not in floors]
    upright = [face for face in walls if np.abs(body.normals[face] @ direction).max() < 0.2]
    kind: Kind = "step" if features else "face"
    if walls:
        spots = floors or walls
        starts = (body.samples[spots, ::6] + body.lift * body.normals[spots, ::6]).reshape(-1, 3)
        own = np.isin(body.solid.triangle_faces, faces)
        struck = np.array([body.rays.triangle(starts, way) for way in fan(direction)])
        shut = (struck >= 0) & own[struck]
        if not floors and body.area(upright) < 0.5 * body.area(walls):
            if all(body.faces[face].surface == "plane" for face in faces) and _is_chamfer(body, faces, False):
                return [measured(body, Feature("chamfer", tuple(sorted(faces))))]
            kind = "surface"
        elif shut.mean() > 0.85:
            kind = "pocket" if floors else "passage"
        elif (shut & np.roll(shut, len(shut) // 2, axis=0)).mean() > 0.35:
            kind = "slot"
        else:
            kind = "step" if floors else "contour"
    features.append(Feature(kind, tuple(sorted(faces)), axis=vector(direction)))
    return [measured(body, feature) for feature in features]


def _stands_free(body: Body, walls: list[int], direction: Floats) -> bool:
    """Whether walls face outward all round."""
    weights = np.array([body.faces[face].area for face in walls])[:, None, None]
    level = off_axis(body.normals[walls], np.zeros(3), direction)
    spread = off_axis(body.samples[walls], body.samples[walls].mean(axis=(0, 1)), direction)
    total = (np.linalg.norm(level, axis=2, keepdims=True) * weights).sum()
    return bool(
        (level * spread * weights).sum() > 0 and np.linalg.norm((level * weights).sum(axis=(0, 1))) < 0.15 * total
    )


def _gather(body: Body, features: list[Feature]) -> list[Feature]:
    """Make one feature of a word's letters, and of the pieces of an outline."""
    letters = [
        feature
        for feature in features
        if feature.kind in ("pocket", "slot", "step", "boss")
        and (feature.kind == "boss" or not feature.traits or feature.traits[0] in STROKE_TRAITS)
        and feature.sizes["depth"] <= (LETTERING_MM if len(feature.faces) >= 10 else ENGRAVING_MM)
        and feature.sizes["width"] <= min(STROKE_MM, feature.sizes["length"] / 4)
        and feature.directions
    ]
    merged = [feature for feature in features if feature not in letters]
    for direction in distinct(np.array(feature.directions[0]) for feature in letters):
        word = [feature for feature in letters if np.array(feature.directions[0]) @ direction > PARALLEL]
        if len(word) == 1 and len(word[0].faces) < 8:
            merged += word
        else:
            faces = tuple(sorted(face for feature in word for face in feature.faces))
            merged.append(measured(body, Feature("engraving", faces, axis=vector(direction))))
    outlines = [feature for feature in merged if feature.kind == "contour" and feature.axis and not feature.traits]
    merged = [feature for feature in merged if feature not in outlines]
    for direction in distinct(np.array(feature.axis) for feature in outlines):
        faces = tuple(f for feature in outlines if np.array(feature.axis) @ direction > PARALLEL for f in feature.faces)
        for piece in body.connected(faces):
            merged.append(measured(body, Feature("contour", tuple(sorted(piece)), axis=vector(direction))))
    return merged
