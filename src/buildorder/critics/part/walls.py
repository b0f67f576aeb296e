"""Too little material: thin walls, holes near an edge, and parts that are hard to hold."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from buildorder.critics.faults import Fault, at_least, at_most, mm
from buildorder.critics.part.workpiece import Workpiece
from buildorder.fabrication.features.solid_queries import SAMPLES
from buildorder.fabrication.wording import NO_FIXTURE
from buildorder.geometry.vectors import PARALLEL, across
from buildorder.model.features import Feature, Section, vector
from buildorder.model.product import Floats

INSIDE_MM = 0.01
"""Rays start this far under the surface."""
SPOKES = 72
WIDEST_HOLE_MM = 25.0
"""A wider hole needs no more wall than one of this size."""
TALL = 3.0
"""A wall is at least this many times its thickness each way; less is a ridge."""
FINE = ("thread", "engraving", "teeth", "chamfer", "fillet", "edge")
GRIPPED_SHARE = 0.05
"""Of the box's side, the least flat area that a jaw can hold by."""


def thin_places(work: Workpiece) -> Iterator[Fault]:
    near = list(_holes_near_edges(work))
    yield from near
    yield from _thin_walls(work, {face for fault in near for face in work.faces(fault.place.faces[:1])})


def _thinnest(work: Workpiece) -> float:
    return work.limits.thinnest_wall_mm * (2 if work.context.material.group in ("plastic", "wood") else 1)


def _holes_near_edges(work: Workpiece) -> Iterator[Fault]:
    seen = set()
    for hole in (feature for feature in work.study.features if feature.kind == "hole"):
        found = [wall for section in hole.sections if section.straight and (wall := _wall(work, hole, section))]
        if not found:
            continue
        thickness, section, face, point = min(found, key=lambda wall: wall[0])
        other = work.feature_of.get(face)
        beyond = 2 * work.body.faces[face].radius if other and other.kind == "hole" else 0.0
        diameter = min(section.diameter, beyond or WIDEST_HOLE_MM, WIDEST_HOLE_MM)
        limit = max(work.limits.hole_to_edge_diameters * diameter, _thinnest(work))
        limit = work.study.sheet.thickness if work.study.sheet and work.route.kind == "sheet" else limit
        pair = frozenset((hole.id, other.id if other else ""))
        if thickness < limit - 0.02 and pair not in seen:
            seen.add(pair)
            beside = other.id if other and other.kind in ("hole", "pocket", "slot", "passage") else "the edge"
            message = (
                f"{hole.id.capitalize()} (Ø{section.diameter:.4g}) leaves only {mm(thickness)} of wall to {beside}."
            )
            remedy = (
                f"Move it {mm(limit - thickness)} further off, or make it smaller: so thin a wall bulges or breaks out."
            )
            place = work.place([*section.faces, face], point, at_least("wall", thickness, limit))
            yield work.fault("hole-near-edge", "warning", [work.called(section.faces)], (message, remedy), place)


def _wall(work: Workpiece, hole: Feature, section: Section) -> tuple[float, Section, int, Floats] | None:
    """The least wall that runs along most of a bore, with the face beyond it and a point in it."""
    body, axis, origin = work.body, np.array(hole.axis), np.array(hole.origin)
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
    if work.route.kind == "sheet":
        return
    body, limit = work.body, _thinnest(work)
    normals = body.normals.reshape(-1, 3)
    struck, distances = body.rays.cast(body.samples.reshape(-1, 3) - INSIDE_MM * normals, -normals)
    opposed = (np.einsum("ij,ij->i", body.triangle_normals[struck], normals) < -0.95) & (struck >= 0)
    walls = np.where(opposed, distances + INSIDE_MM, np.inf).reshape(-1, SAMPLES)
    beyond = body.solid.triangle_faces[struck].reshape(-1, SAMPLES)
    for face in body.meshed:
        thin = np.flatnonzero(walls[face] < limit - 0.02)
        feature = work.feature_of.get(face)
        if len(thin) < SAMPLES / 4 or face in reported or (feature and feature.kind in FINE):
            continue
        sample = thin[np.argsort(walls[face, thin])[len(thin) // 2]]
        thickness, other = float(walls[face, sample]), int(beyond[face, sample])
        points = body.samples[face, thin] - body.samples[face, thin].mean(axis=0)
        breadth = 12**0.5 * np.linalg.svd(points, compute_uv=False)[1] / len(thin) ** 0.5
        if breadth >= TALL * thickness and other not in reported and not body.same_surface(face, other):
            reported |= {face, other}
            message = (
                f"A wall of {feature.id if feature else 'the part'} is {mm(thickness)} thick: it will chatter and bend."
            )
            place = work.place([face, other], body.samples[face, sample], at_least("wall", thickness, limit))
            yield work.fault(
                "wall-thin", "warning", [work.called([face])], (message, f"Thicken it to {mm(limit)}."), place
            )


def hard_to_hold(work: Workpiece) -> Iterator[Fault]:
    spindle, limit = work.study.spindle, work.limits.slenderest_diameters
    if spindle and work.route.kind == "turned":
        diameter = 2 * float(np.median(spindle.outer))
        if spindle.length > limit * diameter + 0.01:
            message = f"The part is {mm(spindle.length)} long at Ø{diameter:.3g}: it springs away from the tool."
            remedy = f"Thicken it to Ø{spindle.length / limit:.1f}, or make it of drawn bar that needs no turning."
            measured = at_most("length", spindle.length / diameter, limit, "diameters")
            yield work.fault("part-slender", "warning", [], (message, remedy), work.place([], None, measured))
    bare = [str(each.number) for each in work.route.setups if each.workholding.startswith(NO_FIXTURE)]
    if bare:
        words = (f"No fixture of the shop holds the part in setup {', '.join(bare)}.", "Add flats or lugs to clamp by.")
        yield work.fault("part-hard-to-hold", "warning", [], words, work.place([]))
    elif work.route.kind == "milled" and len(work.route.setups) > 1 and not _has_grip(work):
        message = "The part has no two flat, parallel sides for a vice, once it is off its stock."
        words = (message, "Add two flats, or plan for shaped jaws or a fixture, which the route does not price.")
        yield work.fault("part-hard-to-hold", "warning", [], words, work.place([]))


def _has_grip(work: Workpiece) -> bool:
    """Are there flat faces of some size that look opposite ways?"""
    planes = [face for face in work.body.faces if face.surface == "plane"]
    if not planes:
        return False
    normals, areas = np.array([face.axis for face in planes]), np.array([face.area for face in planes])
    cosines = normals @ normals.T
    gripped = np.minimum((cosines > PARALLEL) @ areas, (cosines < -PARALLEL) @ areas).max()
    return bool(gripped >= GRIPPED_SHARE * np.prod(np.sort(work.body.extents)[:2]))


def deflection(work: Workpiece) -> Iterator[Fault]:
    """By finite elements, held across its width. Raises InputError if the part cannot be meshed."""
    from buildorder.simulation.stress.clamping import clamp_and_cut
    from buildorder.simulation.stress.materials import elastic_for

    body, limits, material = work.body, work.limits, work.context.material
    thin, wide, _ = body.frame[np.argsort(body.extents)]
    if spindle := work.study.spindle:
        wide, thin = across(spindle.axis)
    gives = clamp_and_cut(
        body.solid,
        elastic_for(work.context.material_name, material.group, material.density_kg_per_m3),
        across=vector(wide),
        clamping_n=limits.clamping_n,
        cutting_n=vector(limits.cutting_n * (wide + thin) / 2**0.5),
        subject=work.route.name,
    )
    limit = limits.most_deflection_mm
    if gives.squeeze_mm > limit:
        message = f"A vice at {limits.clamping_n:g} N squeezes the part by {mm(gives.squeeze_mm)} (estimated)."
        remedy = f"Add a web across it, or clamp with under {limits.clamping_n * limit / gives.squeeze_mm:.0f} N."
        place = work.place([], None, at_most("deflection", gives.squeeze_mm, limit))
        yield work.fault("part-deflects", "warning", ["clamping"], (message, remedy), place)
    if gives.cut_mm > limit:
        message = f"A cutting force of {limits.cutting_n:g} N bends the part by {mm(gives.cut_mm)} (estimated)."
        remedy = f"Thicken or rib it there, or cut with under {limits.cutting_n * limit / gives.cut_mm:.0f} N."
        place = work.place(gives.cut_faces, np.array(gives.cut_at), at_most("deflection", gives.cut_mm, limit))
        yield work.fault("part-deflects", "warning", ["cutting"], (message, remedy), place)
