"""What the shop's tools and machines cannot do for a part, or do only at a price. The route has tried them all."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from buildorder.critics.faults import Fault, at_least, at_most, listed, mm
from buildorder.critics.part.workpiece import Workpiece
from buildorder.model.findings import Measure
from buildorder.model.route import Unmade

CUTTING = ("mill", "lathe", "drill_press", "grinder", "laser")
LOOKS = 150
"""Directions from which a face is looked for before it is called hidden."""


def unmade(work: Workpiece) -> Iterator[Fault]:
    if too_large := [each for each in work.route.unmade if each.cause == "too large"]:
        yield _too_large(work, too_large[0])
    for each in work.route.unmade:
        faces = work.faces(each.faces)
        if each.cause == "unrecognised":
            work.not_checked.append(f"{len(faces)} faces of {work.route.name} that fit no feature.")
        elif each.cause == "tolerance":
            yield _too_tight(work, each, faces)
        elif each.cause == "hidden":
            yield _unreachable(work, each, faces)
        elif each.cause == "too small":
            remedy, measured = _widening(work, faces)
            words = (f"The shop has no cutter for {each.feature}: {each.reason}.", remedy)
            yield work.fault(
                "feature-too-small", "error", [work.called(faces)], words, work.place(faces, None, measured)
            )
        elif each.cause == "other":
            words = (
                f"The shop cannot make {each.feature}: {each.reason}.",
                "Redraw it, or have that work done outside.",
            )
            subject = work.called(faces) if faces else each.feature
            yield work.fault("feature-unmade", "error", [subject], words, work.place(faces))


def _too_large(work: Workpiece, refused: Unmade) -> Fault:
    kind = "lathe" if work.route.kind == "turned" else "laser" if work.route.kind == "sheet" else "mill"
    rooms = [each.work_mm for each in work.context.shop.machines.values() if each.kind == kind and each.work_mm]
    size, room = sorted(work.route.size_mm), sorted(max(rooms, key=math.prod, default=(0.0, 0.0, 0.0)))
    side, limit = max(zip(size, room, strict=True), key=lambda pair: pair[0] - pair[1])
    measured = at_most("side", side, limit) if rooms and side > limit else None
    within = (
        f" within {' × '.join(f'{each:g}' for each in reversed(room))} mm, stock included" if measured else " smaller"
    )
    message = f"The part is {' × '.join(f'{each:.4g}' for each in reversed(size))} mm: {refused.reason}."
    words = (message, f"Make it{within}; or split it, or have it made outside.")
    return work.fault("part-too-large", "error", [], words, work.place([], None, measured))


def _too_tight(work: Workpiece, refused: Unmade, faces: Sequence[int]) -> Fault:
    size = max((2 * work.body.faces[face].radius for face in faces), default=0.0) or work.body.size
    wanted = work.asked.of(faces, size)
    band = min(wanted.place, wanted.upper - wanted.lower if wanted.stated else math.inf)
    machines = work.context.shop.machines.values()
    held = sorted(each.tolerance_mm for each in machines if each.tolerance_mm and each.kind in CUTTING)
    limit = next((each for each in held if each > band), None)
    remedy = f"Widen it to {limit:g} mm or more" if limit else "Widen it"
    words = (
        f"On {refused.feature}, {refused.reason.removeprefix('it is routed, but ')}.",
        f"{remedy} if the function allows; or have it finished outside.",
    )
    measured = at_least("tolerance", band, limit) if limit else None
    return work.fault("tolerance-too-tight", "error", [work.called(faces)], words, work.place(faces, None, measured))


def _unreachable(work: Workpiece, refused: Unmade, faces: Sequence[int]) -> Fault:
    """A hole is made along its axis; any other face may yet be seen from some odd direction."""
    name, place = work.called(faces), work.place(faces)
    if name.endswith("hole") or _hidden_share(work, faces) > 0.1:
        words = (f"{refused.feature.capitalize()}: {refused.reason}.", "Open it to one side, or split the part there.")
        return work.fault("feature-unreachable", "error", [name], words, place)
    message = f"{refused.feature.capitalize()} is not reached from any direction that the part's faces suggest."
    remedy = "Remove the overhang; or plan for a tilted setup, a five-axis mill or an undercutting tool."
    return work.fault("feature-unreachable", "warning", [name], (message, remedy), place)


def _hidden_share(work: Workpiece, faces: Sequence[int]) -> float:
    """Of the faces' sample points, those that no line from outside meets."""
    body = work.body
    normals = body.normals[list(faces)].reshape(-1, 3)
    starts = body.samples[list(faces)].reshape(-1, 3) + body.lift * normals
    heights, turns = 1 - (2 * np.arange(LOOKS) + 1) / LOOKS, np.arange(LOOKS) * np.pi * (3 - 5**0.5)
    ways = np.column_stack([np.sqrt(1 - heights**2) * np.cos(turns), np.sqrt(1 - heights**2) * np.sin(turns), heights])
    free = body.rays.triangle(np.repeat(starts, LOOKS, axis=0), np.tile(ways, (len(starts), 1))) < 0
    return float(1 - (free.reshape(-1, LOOKS) & (normals @ ways.T > 0)).any(axis=1).mean()) if len(starts) else 1.0


def _widening(work: Workpiece, faces: Sequence[int]) -> tuple[str, Measure | None]:
    feature = work.feature_of.get(faces[0]) if faces else None
    kind, quantity = ("drill", "diameter") if feature and feature.kind == "hole" else ("end_mill", "width")
    sizes = [size for tool in work.context.shop.tools.values() if tool.kind == kind for size in tool.sizes_mm]
    own = feature.sizes.get(quantity) if feature else None
    if own and sizes and own < min(sizes):
        remedy = f"Widen it to {min(sizes):g} mm, the shop's smallest {kind.replace('_', ' ')}."
        return remedy, at_least(quantity, own, min(sizes))
    return "Make it wider or shallower, or give it a stocked cutter's size.", None


def costly(work: Workpiece) -> Iterator[Fault]:
    """Features that send the part to a slotter, a spark eroder or a grinder."""
    mills = sorted(
        size for tool in work.context.shop.tools.values() if tool.kind == "end_mill" for size in tool.sizes_mm
    )
    for operation in work.route.operations:
        faces, features = work.faces(operation.faces), listed(operation.features)
        name, place = work.called(faces), work.place(faces)
        how = "spark eroded" if operation.process == "spark erode" else "cut on the slotter"
        if operation.process in ("shape", "spark erode") and any("corner" in each.rule for each in operation.why):
            depth = max(
                (each.sizes.get("depth", 0.0) for each in work.study.features if each.id in operation.features),
                default=0,
            )
            cutter = next((size for size in mills if size >= depth / 5), None)
            radius = f"a radius of {cutter / 2:g} mm or more, for the Ø{cutter:g} end mill" if cutter else "a radius"
            words = (f"No cutter clears the inside corners of {features}, so they are {how}.", f"Give them {radius}.")
            yield work.fault("corner-sharp", "warning", [name], words, place, [operation])
        elif operation.process == "spark erode":
            remedy, measured = _widening(work, faces)
            words = (f"No cutter is fine or long enough for {features}, which is {how}.", remedy)
            yield work.fault(
                "feature-too-small", "warning", [name], words, work.place(faces, None, measured), [operation]
            )
        elif operation.process == "grind":
            words = (
                f"What is asked of {features} takes grinding.",
                "Ease the tolerance or finish, if its function allows.",
            )
            yield work.fault("tolerance-costly", "note", [name], words, place, [operation])


def deep_holes(work: Workpiece) -> Iterator[Fault]:
    limit = work.limits.deepest_hole_diameters
    for hole in work.study.features:
        straight = [each for each in hole.sections if each.straight]
        if hole.kind == "hole" and straight:
            bore = min(straight, key=lambda each: each.diameter)
            depth = bore.end - bore.start
            if depth > limit * bore.diameter + 0.01:
                message = (
                    f"{hole.id.capitalize()} is {mm(depth)} deep at Ø{bore.diameter:.4g}: a drill wanders, and clogs."
                )
                remedy = f"Open it to Ø{depth / limit:.1f}, or counterbore all but {mm(limit * bore.diameter)} of it."
                place = work.place(bore.faces, None, at_most("depth", depth / bore.diameter, limit, "diameters"))
                yield work.fault("hole-too-deep", "warning", [work.called(bore.faces)], (message, remedy), place)
