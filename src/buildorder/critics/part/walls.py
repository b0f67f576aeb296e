"""Too little material: thin walls, and holes near an edge."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from buildorder.critics.faults import Fault, at_least
from buildorder.critics.part.workpiece import Workpiece
from buildorder.critics.registry import critic
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.solid_queries import SAMPLES, Body
from buildorder.geometry.vectors import across
from buildorder.messages.quantities import length, significant
from buildorder.model.features import Feature, Section
from buildorder.model.message import message
from buildorder.model.product import Floats

INSIDE_MM = 0.01
"""Rays start this far under the surface."""
SPOKES = 72
"""Rays round a bore, at each of three depths."""
MESH_MM = 0.02
"""A wall that is measured on the mesh may seem thinner than it is by this much."""
WIDEST_HOLE_MM = 25.0
"""A wider hole needs no more wall than one of this size."""
TALL = 3.0
"""A wall is at least this many times its thickness each way; less is a ridge."""
FINE = ("thread", "engraving", "teeth", "chamfer", "fillet", "edge")
"""Features that are thin by design."""


@critic("hole-near-edge", "wall-thin", needs="route")
def thin_places(work: Workpiece) -> Iterator[Fault]:
    if work.traits.layered:
        return
    near = list(_holes_near_edges(work))
    yield from near
    yield from _thin_walls(work, {face for fault in near for face in work.faces(fault.place.faces[:1])})


def _thinnest(work: Workpiece) -> float:
    return work.limits.thinnest_wall_mm * (2 if work.context.material.group in ("plastic", "wood") else 1)


def _holes_near_edges(work: Workpiece) -> Iterator[Fault]:
    seen = set()
    for hole in work.holes:
        walls = [wall for section in hole.sections if section.straight and (wall := _wall(work.body, hole, section))]
        if not walls:
            continue
        thickness, section, face, point = min(walls, key=lambda wall: wall[0])
        other = work.feature_of.get(face)
        beyond = 2 * work.body.faces[face].radius if other and other.kind == "hole" else 0.0
        diameter = min(section.diameter, beyond or WIDEST_HOLE_MM, WIDEST_HOLE_MM)
        limit = max(work.limits.hole_to_edge_diameters * diameter, _thinnest(work))
        limit = work.study.sheet.thickness if work.study.sheet and work.traits.wall_is_stock else limit
        pair = frozenset((hole.id, other.id if other else ""))
        if thickness < limit - MESH_MM and pair not in seen:
            seen.add(pair)
            is_opening = other and other.kind in ("hole", "pocket", "slot", "passage")
            found = message(
                "dfm-near-edge",
                hole=name_of(hole.id),
                diameter_mm=significant(section.diameter, 4),
                wall=length(thickness),
                beside=name_of(other.id) if other and is_opening else message("dfm-the-edge"),
            )
            words = found, message("dfm-near-edge-remedy", distance=length(limit - thickness))
            place = work.place([*section.faces, face], point, at_least(message("dfm-measure-wall"), thickness, limit))
            yield work.fault("hole-near-edge", "warning", [work.key_of(section.faces)], words, place)


def _wall(body: Body, hole: Feature, section: Section) -> tuple[float, Section, int, Floats] | None:
    """The least wall that runs along most of a bore, with the face beyond it and a point in it."""
    axis, origin = np.array(hole.axis), np.array(hole.origin)
    angles = np.arange(SPOKES) * 2 * np.pi / SPOKES
    spokes = np.column_stack([np.cos(angles), np.sin(angles)]) @ across(axis)
    depths = section.start + (section.end - section.start) * np.array([0.2, 0.5, 0.8])
    starts = origin - depths[:, None, None] * axis + (section.diameter / 2 + INSIDE_MM) * spokes
    headings = np.tile(spokes, (3, 1))
    struck, distances = body.rays.cast(starts.reshape(-1, 3), headings)
    faces = body.solid.triangle_faces[struck]
    # Where a hole breaks into another on purpose, the wall thins to nothing; and a tube's wall is no edge.
    meets = {other for face in hole.faces for other, _ in body.edges[face]}
    spared = meets | set(hole.faces) | {int(f) for f in set(faces) if body.turns_about(int(f), origin, axis)}
    leaves = (np.einsum("ij,ij->i", body.triangle_normals[struck], headings) > 0.9) & (struck >= 0)
    walls = np.where(leaves & ~np.isin(faces, list(spared)), distances + INSIDE_MM, np.inf).reshape(3, SPOKES)
    along = np.sort(walls, axis=0)[1]
    spoke = int(along.argmin())
    if not np.isfinite(along[spoke]):
        return None
    level = int(np.argsort(walls[:, spoke])[1])
    point = starts[level, spoke] + along[spoke] / 2 * spokes[spoke]
    return float(along[spoke]), section, int(faces[level * SPOKES + spoke]), point


def _thin_walls(work: Workpiece, reported: set[int]) -> Iterator[Fault]:
    """From points all over each face, straight through the material to a face that looks the other way."""
    if not work.traits.cut_from_solid:
        return
    body, limit = work.body, _thinnest(work)
    normals = body.normals.reshape(-1, 3)
    struck, distances = body.rays.cast(body.samples.reshape(-1, 3) - INSIDE_MM * normals, -normals)
    opposed = (np.einsum("ij,ij->i", body.triangle_normals[struck], normals) < -0.95) & (struck >= 0)
    walls = np.where(opposed, distances + INSIDE_MM, np.inf).reshape(-1, SAMPLES)
    beyond = body.solid.triangle_faces[struck].reshape(-1, SAMPLES)
    for face in body.meshed:
        thin = np.flatnonzero(walls[face] < limit - MESH_MM)
        feature = work.feature_of.get(face)
        if len(thin) < SAMPLES / 4 or face in reported or (feature and feature.kind in FINE):
            continue
        sample = thin[np.argsort(walls[face, thin])[len(thin) // 2]]
        thickness, other = float(walls[face, sample]), int(beyond[face, sample])
        points = body.samples[face, thin] - body.samples[face, thin].mean(axis=0)
        breadth = 12**0.5 * np.linalg.svd(points, compute_uv=False)[1] / len(thin) ** 0.5
        if breadth >= TALL * thickness and other not in reported and not body.same_surface(face, other):
            reported |= {face, other}
            owner = name_of(feature.id) if feature else message("dfm-the-part")
            found = message("dfm-thin-wall", feature=owner, wall=length(thickness))
            words = found, message("dfm-thin-wall-remedy", wall=length(limit))
            measured = at_least(message("dfm-measure-wall"), thickness, limit)
            place = work.place([face, other], body.samples[face, sample], measured)
            yield work.fault("wall-thin", "warning", [work.key_of([face])], words, place)
