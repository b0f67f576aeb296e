"""Parts that are hard to hold, or that give under the vice and the cutter."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from buildorder.critics.faults import Fault, at_most
from buildorder.critics.part.workpiece import SLACK_MM, Workpiece
from buildorder.critics.registry import critic
from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import PARALLEL, across, vector
from buildorder.messages.quantities import length, significant
from buildorder.model.message import message

GRIPPED_SHARE = 0.05
"""Of the box's side, the least flat area that a jaw can hold by."""


@critic("part-slender", needs="route")
def slender(work: Workpiece) -> Iterator[Fault]:
    spindle, limit = work.study.spindle, work.limits.slenderest_diameters
    if not (spindle and work.traits.spins):
        return
    diameter = 2 * float(np.median(spindle.outer))
    if spindle.length > limit * diameter + SLACK_MM:
        found = message("dfm-slender", length=length(spindle.length), diameter_mm=significant(diameter))
        words = found, message("dfm-slender-remedy", diameter_mm=spindle.length / limit)
        measured = at_most(message("dfm-measure-length"), spindle.length / diameter, limit, "diameters")
        yield work.fault("part-slender", "warning", [], words, work.place([], None, measured))


@critic("part-hard-to-hold", needs="route")
def hard_to_hold(work: Workpiece) -> Iterator[Fault]:
    if bare := [each.number for each in work.route.setups if each.lacks_fixture]:
        words = message("dfm-no-fixture", setups=bare), message("dfm-no-fixture-remedy")
        yield work.fault("part-hard-to-hold", "warning", [], words, work.place([]))
    elif work.traits.faced_from_block and len(work.route.setups) > 1 and not _has_grip(work.body):
        words = message("dfm-no-grip"), message("dfm-no-grip-remedy")
        yield work.fault("part-hard-to-hold", "warning", [], words, work.place([]))


def _has_grip(body: Body) -> bool:
    """Are there flat faces of some size that look opposite ways?"""
    planes = [face for face in body.faces if face.surface == "plane"]
    if not planes:
        return False
    normals, areas = np.array([face.axis for face in planes]), np.array([face.area for face in planes])
    cosines = normals @ normals.T
    gripped = np.minimum((cosines > PARALLEL) @ areas, (cosines < -PARALLEL) @ areas).max()
    return bool(gripped >= GRIPPED_SHARE * np.prod(np.sort(body.extents)[:2]))


@critic("part-deflects", needs="stress")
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
    limit, quantity = limits.most_deflection_mm, message("dfm-measure-deflection")
    if gives.squeeze_mm > limit:
        found = message("dfm-squeezed", force_n=limits.clamping_n, deflection=length(gives.squeeze_mm))
        remedy = message("dfm-squeezed-remedy", force_n=limits.clamping_n * limit / gives.squeeze_mm)
        place = work.place([], None, at_most(quantity, gives.squeeze_mm, limit))
        yield work.fault("part-deflects", "warning", ["clamping"], (found, remedy), place)
    if gives.cut_mm > limit:
        found = message("dfm-bent", force_n=limits.cutting_n, deflection=length(gives.cut_mm))
        remedy = message("dfm-bent-remedy", force_n=limits.cutting_n * limit / gives.cut_mm)
        place = work.place(gives.cut_faces, np.array(gives.cut_at), at_most(quantity, gives.cut_mm, limit))
        yield work.fault("part-deflects", "warning", ["cutting"], (found, remedy), place)
