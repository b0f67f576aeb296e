"""What prints badly, the best way up: overhangs, long bridges, thin walls and small holes."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from buildorder.critics.faults import Fault, at_least, at_most, few
from buildorder.critics.part.workpiece import SLACK_MM, Workpiece
from buildorder.critics.registry import critic
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.processes.printing.lying import Lying, Spots
from buildorder.messages.quantities import significant
from buildorder.model.findings import Measure, Place
from buildorder.model.message import message

WALL_LINES = 2
"""A wall of fewer lines is weak, and a slicer may leave it out."""
SMALLEST_HOLE_MM = 2.0
"""A smaller hole closes up as it is printed."""
LEAST_MM2, LEAST_SPOTS = 10.0, 4
"""A smaller patch is an edge or a letter."""
FACING = 0.9
"""The cosine within which two faces are the sides of one wall, and not a wedge."""


@critic("print-overhang", "print-bridge", "print-thin-wall", "print-small-hole", needs="route")
def print_faults(work: Workpiece) -> Iterator[Fault]:
    if (job := work.route.print_job) is None:
        return
    settings, body = work.context.shop.printing, work.body
    spots = Spots.of(body)
    lying = Lying(body, spots, np.array(job.frame.z), settings)

    def where(chosen: NDArray[np.bool_], measured: Measure | None = None) -> Place:
        faces = [] if body.solid.is_mesh else np.unique(spots.faces[chosen]).tolist()
        points = spots.points[chosen]
        return work.place(faces, points[np.linalg.norm(points - points.mean(axis=0), axis=1).argmin()], measured)

    def is_patch(chosen: NDArray[np.bool_]) -> bool:
        return bool(chosen.sum() >= max(LEAST_SPOTS, LEAST_MM2 / spots.each_mm2))

    is_bridge = (lying.drops > 0) & np.isfinite(lying.spans) & lying.is_flat
    if is_patch(hanging := (lying.drops > 0) & ~is_bridge):
        found = message("dfm-print-overhang", area_mm2=significant(hanging.sum() * spots.each_mm2, 2))
        words = found, message("dfm-print-overhang-remedy", degrees=settings.overhang_degrees)
        saved = [each for each in work.route.operations if each.process == "remove supports"]
        yield work.fault("print-overhang", "note", [], words, where(hanging), saved)
    if is_patch(is_bridge):
        span = float(np.median(lying.spans[is_bridge]))
        words = (
            message("dfm-print-bridge", span_mm=round(span)),
            message("dfm-print-bridge-remedy", span_mm=settings.bridge_mm),
        )
        yield work.fault(
            "print-bridge",
            "note",
            [],
            words,
            where(is_bridge, at_most(message("dfm-measure-width"), span, settings.bridge_mm)),
        )
    struck, through = body.rays.cast(spots.points - body.slack * spots.normals, -spots.normals)
    least = WALL_LINES * (settings.line_mm - settings.layer_mm * (1 - np.pi / 4))
    is_wall = ((body.triangle_normals[struck] * spots.normals).sum(axis=1) < -FACING) & (np.abs(lying.leans) < 0.7)
    if is_patch(thin := is_wall & (through < least - 0.05)):
        thickness = float(np.median(through[thin]))
        words = (
            message("dfm-print-thin", thickness_mm=significant(thickness, 2)),
            message("dfm-print-thin-remedy", thickness_mm=round(least, 1)),
        )
        yield work.fault(
            "print-thin-wall",
            "warning",
            [],
            words,
            where(thin, at_least(message("dfm-measure-thickness"), thickness, least)),
        )
    if small := [each for each in work.holes if each.sizes["diameter"] < SMALLEST_HOLE_MM - SLACK_MM]:
        found = message("dfm-print-small-hole", holes=few(name_of(each.id) for each in small))
        measured = at_least(
            message("dfm-measure-diameter"), min(each.sizes["diameter"] for each in small), SMALLEST_HOLE_MM
        )
        place = work.place([face for each in small for face in each.faces], None, measured)
        yield work.fault(
            "print-small-hole",
            "warning",
            [],
            (found, message("dfm-print-small-hole-remedy", diameter_mm=SMALLEST_HOLE_MM)),
            place,
        )
